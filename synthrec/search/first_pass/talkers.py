"""Which speech is the nearest talker's, by its level. Speech that is far weaker is masked as background.

Each row of the scores gets its loudness and a threshold. A row under its threshold costs the background no more
than it costs the phone loop, so that it neither spoils a sentence, nor adds a word, nor delays the endpoint.

    near       the level of the loudest recent speech
    ambient    the level of weaker speech that was going on before that began, such as a television's

A talker's own weak words are as faint as a loud television. So the threshold is near the ambient level, and far
under the near one where there is none. A rise of the threshold also holds for the rows before it.
"""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.online import ONLINE
from synthrec.kernels.jit import inline
from synthrec.network.pdfs import LOUDNESS, RAW_BACKGROUND, THRESHOLD


class _Talkers(NamedTuple):
    speech_llr: float = 1.2  # nats of the phone loop over the background, in each of a few steps in a row
    speech_steps: int = 3
    # Without ambient speech
    far_db: float = 28.0  # the threshold lies so far under the near level
    pause_steps: int = 20  # without speech or sound over the threshold; a weaker talker may then be the nearest
    # With it
    ambient_window: tuple[int, int] = (125, 15)  # it is sought from and to so many steps ago
    ambient_steps: int = 25  # and must fill so many
    margin_db: float = 8.0  # the least by which it lies under the near level
    brief_ambient_steps: int = 5  # so few steps of ambient speech are enough
    brief_margin_db: float = 12.0  # if so far under the near level, where a talker's own first words seldom are
    parting_steps: int = 35  # speech before so long a pause was an earlier talker's turn, and is not ambient
    ambient_pause_steps: int = 70  # ambient speech has stopped after so long a pause
    # Its level varies. So the threshold lies over it, by a share of the room under the near talker's own weak words.
    own_range_db: float = 17.0
    headroom: float = 0.45
    hold_steps: int = 200  # the near level is forgotten so long after its talker was last heard
    # A row counts as loud as its neighbours, and almost as loud as those further off, which spares weak consonants.
    reach_steps: int = 1
    skirt_db: float = 12.0
    skirt_steps: int = 10  # after a loud row; before it, the look-ahead
    # The cost of the background in a masked row
    masked_cost: float = -0.5  # nats in a step, at the threshold
    cost_slope: float = 0.7  # for each dB over it
    min_cost: float = -3.0  # words that fit well cost less than the phone loop, which pays for each phone
    history_steps: int = 50  # before the earliest word of any path, from which rows are masked
    min_saving: float = 3.0  # nats; for less, rows are not searched again


TALKERS = _Talkers()
_RING = 128
_NEAR, _AMBIENT = range(_RING, _RING + 2)
_LAST_NEAR, _LAST_SOUND, _RUN = range(3)
_NONE = -1000.0  # dB


class TalkerState(NamedTuple):
    loudness_db: np.ndarray  # float32: a ring of the steps, which runs ahead of the scores
    speech_db: np.ndarray  # float32: a ring of the steps that are speech, else _NONE; and then _NEAR and _AMBIENT
    steps: np.ndarray  # int64: at which near speech and any sound were last heard; and the _RUN of speech so far


def start_talkers() -> TalkerState:
    loudness_db = np.full(_RING, _NONE, np.float32)
    return TalkerState(loudness_db, np.full(_AMBIENT + 1, _NONE, np.float32), np.zeros(3, np.int64))


@inline
def note_loudness(state: TalkerState, step: int, level_db: float) -> None:
    state.loudness_db[step % _RING] = level_db


@inline
def _speech_level(state: TalkerState, step: int, speech_llr: float) -> float:
    """The level that speech has held for the last few steps, which a click does not."""
    state.steps[_RUN] = (state.steps[_RUN] + 1) * (speech_llr >= TALKERS.speech_llr)
    level_db = state.loudness_db[step % _RING] if state.steps[_RUN] >= TALKERS.speech_steps else _NONE
    for before in range(step - TALKERS.speech_steps + 1, step):
        level_db = min(level_db, state.loudness_db[before % _RING])
    return level_db


@inline
def _seek_ambient(state: TalkerState, step: int) -> None:
    count = pause = 0
    loudest_db = _NONE
    for before in range(step - TALKERS.ambient_window[1], step - TALKERS.ambient_window[0], -1):
        is_speech = state.speech_db[before % _RING] > _NONE
        count += is_speech
        pause = (pause + 1) * (not is_speech)
        if pause > TALKERS.parting_steps:
            break
        loudest_db = max(loudest_db, state.speech_db[before % _RING])
    margin_db = TALKERS.margin_db if count >= TALKERS.ambient_steps else TALKERS.brief_margin_db
    if count >= TALKERS.brief_ambient_steps and loudest_db <= state.speech_db[_NEAR] - margin_db:
        state.speech_db[_AMBIENT] = loudest_db


@inline
def _track(state: TalkerState, step: int, speech_llr: float) -> None:
    levels_db = state.speech_db
    levels_db[step % _RING] = level_db = _speech_level(state, step, speech_llr)
    pause_steps = TALKERS.pause_steps if levels_db[_AMBIENT] == _NONE else TALKERS.ambient_pause_steps
    has_paused = step - state.steps[_LAST_SOUND] > pause_steps
    if has_paused or step - state.steps[_LAST_NEAR] > TALKERS.hold_steps:
        levels_db[_NEAR] = levels_db[_AMBIENT] = _NONE
    if level_db > _NONE or state.loudness_db[step % _RING] > levels_db[_NEAR] - TALKERS.far_db:
        state.steps[_LAST_SOUND] = step
    if level_db == _NONE:
        return
    if level_db > levels_db[_NEAR]:
        levels_db[_NEAR] = level_db
        _seek_ambient(state, step)
    if level_db > levels_db[_NEAR] - TALKERS.margin_db:
        state.steps[_LAST_NEAR] = step


@inline
def _masked_cost(scores: np.ndarray, background: int, row: int, later_row: int) -> float:
    over_db = scores[row, background + LOUDNESS] - scores[later_row, background + THRESHOLD]
    least = max(TALKERS.min_cost, -scores[row, background + RAW_BACKGROUND])  # a true pause stays as it is
    return max(TALKERS.masked_cost + TALKERS.cost_slope * over_db, least)


@inline
def track_talkers(state: TalkerState, step: int, row: np.ndarray, background: int) -> None:
    """Takes in the next step's scores, and fills in its LOUDNESS and THRESHOLD. The loudness must be noted ahead."""
    _track(state, step, row[background])
    loudest_db = _NONE
    for near in range(step - TALKERS.skirt_steps, step + ONLINE.look_ahead_steps + 1):
        skirt_db = TALKERS.skirt_db * (abs(near - step) > TALKERS.reach_steps)
        loudest_db = max(loudest_db, state.loudness_db[near % _RING] - skirt_db)
    row[background + LOUDNESS] = loudest_db
    near_db = state.speech_db[_NEAR]
    ambient_db = state.speech_db[_AMBIENT]
    ambient_db += TALKERS.headroom * max(near_db - TALKERS.own_range_db - ambient_db, 0)
    row[background + THRESHOLD] = max(near_db - TALKERS.far_db, ambient_db)


@inline
def mask_row(scores: np.ndarray, background: int, row: int, later_row: int) -> None:
    """By the threshold of a later row, or its own."""
    scores[row, background] = min(scores[row, background], _masked_cost(scores, background, row, later_row))


@inline
def has_risen(scores: np.ndarray, background: int, row: int) -> bool:
    return row > 0 and scores[row, background + THRESHOLD] > scores[row - 1, background + THRESHOLD]


@inline
def mask_earlier_rows(scores: np.ndarray, background: int, first_row: int, row: int) -> bool:
    """Masks the rows before this one by its threshold, if that is worth searching them again. Returns if it was."""
    saved = 0.0
    for before in range(first_row, row):
        saved += max(scores[before, background] - max(_masked_cost(scores, background, before, row), 0), 0)
    if saved < TALKERS.min_saving:
        return False
    for before in range(first_row, row):
        mask_row(scores, background, before, row)
    return True
