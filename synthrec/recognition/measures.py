"""What confidence goes by: how a sentence's words and the whole of it compare with any speech, and with no speech.

Costs are those of the first pass, in nats a step. Nothing here depends on the grammar.
"""

import math
from typing import NamedTuple

import numpy as np

from synthrec.frontend.observation import VOICING_BAND_HZ
from synthrec.frontend.running import CENTRES_HZ, STEP_FRAMES
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.lanes import LANES, exp, least, load, minimum, splat, total
from synthrec.network.visits import Spans
from synthrec.recognition.engine import Engine, PrototypeTable
from synthrec.recognition.listener import Stretch
from synthrec.recognition.outline import Outline
from synthrec.search.coarse_scoring import neighbour_cost

MOST_EXCESS, MOST_LEAD, CLEAR_LEAD = 12.0, 10.0, 4.0
TYPICAL_FRAMES, MOST_FRAMES = 40, 400  # a longer stretch is no better evidence
RUN_EXCESS, RUN_UNIT = 1.0, 50.0  # a run of frames misfits as far as their excess is over this
GAP_LEAD, GAP_UNIT = 3.0, 50.0  # a pause holds speech as far as any speech leads the background by more than this
BEFORE_STEPS, AFTER_STEPS, EDGE_STEPS, SPEECH_LEAD = 20, 10, 2, 6.0
BESIDE_FRAMES, BESIDE_BELS = 8, 1.5
MOST_WEAKNESS, FAINT_LEAD, FAIR_WORST = 2.5, 1.5, 2.0
EXCESS, CONTEXT, RIVAL, DOUBT, LEAD, POWER, _COLUMNS = range(7)  # of each frame
_LOW, _HIGH = CENTRES_HZ.searchsorted(VOICING_BAND_HZ).tolist()


class Fit(NamedTuple):
    """Of a word, or of all the words of a sentence. The weighted ones are times the root of its length."""

    constant: float
    excess: float  # of its states over any speech
    context: float  # the part of that which the neighbours' terms add
    rival: float  # see rivals.py; 0 if it was not measured
    doubt: float  # the logarithm of how many classes fit about as well as the best
    lead: float  # of any speech over the background
    phoneme_excess: float  # with each phoneme counting alike
    worst_excess: float  # of a word's worst phoneme
    worst_run: float  # the root of the excess in its worst run of frames
    speed: float  # the mean of five frames over each phoneme's length
    unevenness: float  # the spread of the logarithms of a word's steady states' lengths, about the typical ones
    weakness: float  # of a word's loudest frame beside the sentence's, in bels
    faintness: float  # how far the lead falls short of a clear one
    log_length: float
    weighted: float
    weighted_excess: float
    weighted_rival: float
    weighted_doubt: float
    weighted_lead: float


class Setting(NamedTuple):
    """Of a sentence alone."""

    gap: float  # the root of the speech in its pauses, which the words leave out
    wide_gap: float  # the same without the root, up to a limit
    spotted: float  # 1 or 0
    surrounded: float  # from 0 to 1: speech just before or after a spotted sentence
    loud_before: float  # from 0 to 1: the words begin in the middle of a sound that is as loud as they are
    loud_after: float
    log_words: float  # within MOST_FRAMES
    inaudibility: float  # how far the lead falls short of a faint one
    relative_excess: float  # over one plus the lead
    relative_worst: float  # the same of the words' worst phonemes
    spotted_words: float  # products of other measures
    spotted_worst: float
    surrounded_excess: float


class Measures(NamedTuple):
    words: np.ndarray  # [words, fields of Fit]
    sentence: np.ndarray  # the fields of Fit, and then those of Setting


FIT_FIELDS, NO_RIVALS = len(Fit._fields), np.zeros(0, np.float32)
_WORST = Fit._fields.index("worst_excess")
_AVERAGED = Fit._fields.index("excess"), Fit._fields.index("faintness")  # a sentence has the mean of its words' there


class _Scene(NamedTuple):
    scores: np.ndarray  # of every row that was searched
    power: np.ndarray
    first_row: int
    pause: int
    is_spotted: bool
    rivals: np.ndarray  # float32 [frames], or empty


@inline
def _doubt(scores: np.ndarray, row: int, pause: int) -> float:
    first, lowest, summed = row * scores.shape[1], splat(scores[row, pause]), splat(0)
    for at in range(first, first + pause, LANES):
        lowest = minimum(lowest, load(scores, at))
    best = least(lowest)
    for at in range(first, first + pause, LANES):
        summed = summed + exp(splat(best) - load(scores, at))
    return math.log(total(summed) + math.exp(best - scores[row, pause]))


@inline
def _power(scene: _Scene, frame: int) -> float:
    summed = 1e-30
    for value in scene.power[frame, _LOW:_HIGH]:
        summed += value
    return summed


@inline
def _measure_frames(
    table: PrototypeTable, scene: _Scene, path: np.ndarray, start: int, end: int, out: np.ndarray
) -> None:
    for frame in range(start, end):
        row, prototype, own = scene.first_row + frame // STEP_FRAMES, path[frame], out[frame]
        own[CONTEXT] = neighbour_cost(table.neighbours, table.term[prototype], scene.scores, row)
        if scene.is_spotted and prototype in (path[start], path[end - 1]):
            own[CONTEXT] = min(own[CONTEXT], 0)  # its term is for a pause, but any speech may stand there
        own[EXCESS] = min(scene.scores[row, table.column[prototype]] + own[CONTEXT], MOST_EXCESS)
        own[RIVAL] = scene.rivals[frame] if len(scene.rivals) else 0
        is_new = frame == start or frame % STEP_FRAMES == 0
        own[DOUBT] = _doubt(scene.scores, row, scene.pause) if is_new else out[frame - 1, DOUBT]
        own[LEAD] = min(scene.scores[row, scene.pause], MOST_LEAD)
        own[POWER] = _power(scene, scene.first_row * STEP_FRAMES + frame)


@inline
def _mean(frames: np.ndarray, column: int, start: int, end: int) -> float:
    summed = 0.0
    for frame in range(start, end):
        summed += frames[frame, column]
    return summed / max(end - start, 1)


@inline
def _loudest(frames: np.ndarray, start: int, end: int) -> float:
    loudest = 1e-30
    for frame in range(start, end):
        loudest = max(loudest, frames[frame, POWER])
    return loudest


@inline
def _worst_run(frames: np.ndarray, start: int, end: int) -> float:
    run = worst = 0.0
    for frame in range(start, end):
        run = max(run + frames[frame, EXCESS] - RUN_EXCESS, 0)
        worst = max(worst, run)
    return math.sqrt(worst / RUN_UNIT)


@inline
def _unevenness(table: PrototypeTable, path: np.ndarray, start: int, end: int) -> float:
    summed = squares = 0.0
    count, first = 0, start
    for frame in range(start, end):
        if frame == end - 1 or path[frame + 1] != path[frame]:
            if not math.isnan(table.log_typical[path[frame]]):
                slowness = math.log(frame + 1 - first) - table.log_typical[path[frame]]
                summed, squares, count = summed + slowness, squares + slowness**2, count + 1
            first = frame + 1
    return math.sqrt(max(squares / max(count, 1) - (summed / max(count, 1)) ** 2, 0))


@inline
def _complete(row: np.ndarray, frames: int) -> None:
    """Fills in the fields that follow from the averaged ones and the length."""
    length, (excess, doubt, lead) = (
        min(frames, MOST_FRAMES) / TYPICAL_FRAMES,
        (row[1 + EXCESS], row[1 + DOUBT], row[1 + LEAD]),
    )
    root, row[0] = math.sqrt(length), 1
    rest = (
        max(CLEAR_LEAD - lead, 0.0),
        math.log(length),
        root,
        root * excess,
        root * row[1 + RIVAL],
        root * doubt,
        root * lead,
    )
    for at, value in enumerate(rest):
        row[_AVERAGED[1] + at] = value


@inline
def _measure_word(
    table: PrototypeTable, path: np.ndarray, frames: np.ndarray, phonemes: np.ndarray, loudest: float, row: np.ndarray
) -> None:
    start, end, mean, worst, speed = phonemes[0].start, phonemes[-1].end, 0.0, -MOST_EXCESS, 0.0
    for phoneme in phonemes:
        excess = _mean(frames, EXCESS, phoneme.start, phoneme.end)
        mean, worst, speed = mean + excess, max(worst, excess), speed + 5 / max(phoneme.end - phoneme.start, 1)
    for column in (EXCESS, CONTEXT, RIVAL, DOUBT, LEAD):
        row[1 + column] = _mean(frames, column, start, end)
    weakness = min(math.log10(loudest / _loudest(frames, start, end)), MOST_WEAKNESS)
    run, unevenness = _worst_run(frames, start, end), _unevenness(table, path, start, end)
    for at, value in enumerate((mean / len(phonemes), worst, run, speed / len(phonemes), unevenness, weakness)):
        row[2 + LEAD + at] = value
    _complete(row, max(end - start, 1))


@inline
def _speech_share(scene: _Scene, start: int, end: int) -> float:
    summed = 0.0
    for row in range(max(start, 0), min(end, len(scene.scores))):
        summed += min(max(scene.scores[row, scene.pause], 0), SPEECH_LEAD)
    return summed / (end - start) / SPEECH_LEAD


@inline
def _surrounded(scene: _Scene, words: np.ndarray) -> float:
    start, end = scene.first_row + words[0].start // STEP_FRAMES, scene.first_row + words[-1].end // STEP_FRAMES
    before = _speech_share(scene, start - BEFORE_STEPS, start - EDGE_STEPS)
    return max(before, _speech_share(scene, end + EDGE_STEPS, end + AFTER_STEPS))


@inline
def _loudness(scene: _Scene, start: int, loudest: float) -> float:
    """Of the quietest of a few frames: 1 if it is as loud as the loudest of the words, and 0 if far under that."""
    first, quietest = scene.first_row * STEP_FRAMES + start, loudest
    if first < 0 or first + BESIDE_FRAMES > len(scene.scores) * STEP_FRAMES - 1:
        return 0.0
    for frame in range(first, first + BESIDE_FRAMES):
        quietest = min(quietest, _power(scene, frame))
    return max(1 - math.log10(loudest / quietest) / BESIDE_BELS, 0.0)


@inline
def _gap(scene: _Scene, words: np.ndarray, frames: int) -> float:
    run = worst = 0.0
    word = 0
    for frame in range(frames):
        word += word < len(words) - 1 and frame >= words[word].end
        lead = min(scene.scores[scene.first_row + frame // STEP_FRAMES, scene.pause], MOST_LEAD)
        run = max(run + (-1 if words[word].start <= frame < words[word].end else lead - GAP_LEAD), 0)
        worst = max(worst, run / GAP_UNIT)
    return worst


@inline
def _setting(scene: _Scene, words: np.ndarray, frames: int, spoken: int, loudest: float, fit: np.ndarray) -> Setting:
    spotted, log_words = 1.0 * scene.is_spotted, math.log(max(len(words) * min(1, MOST_FRAMES / spoken), 1))
    gap, surrounded = (0.0, _surrounded(scene, words)) if scene.is_spotted else (_gap(scene, words, frames), 0.0)
    excess, worst, lead = fit[1 + EXCESS], fit[_WORST], fit[1 + LEAD]
    return Setting(
        gap=math.sqrt(gap),
        wide_gap=min(gap, 2.0),
        spotted=spotted,
        surrounded=surrounded,
        loud_before=_loudness(scene, words[0].start - BESIDE_FRAMES, loudest) * (1 - spotted),
        loud_after=_loudness(scene, words[-1].end, loudest) * (1 - spotted),
        log_words=log_words,
        inaudibility=max(FAINT_LEAD - lead, 0.0),
        relative_excess=excess / (1 + max(lead, 0)),
        relative_worst=worst / (1 + max(lead, 0)),
        spotted_words=spotted * log_words,
        spotted_worst=spotted * max(worst - FAIR_WORST, 0),
        surrounded_excess=surrounded * excess,
    )


@hot_kernel
def _measure(
    table: PrototypeTable, scene: _Scene, path: np.ndarray, spans: Spans, frames: np.ndarray, out: Measures
) -> None:
    words, spoken = spans.words, 0
    _measure_frames(table, scene, path, words[0].start, words[-1].end, frames)
    loudest = _loudest(frames, words[0].start, words[-1].end)
    for at, word in enumerate(words):
        _measure_word(
            table, path, frames, spans.phonemes[word.first_phoneme : word.end_phoneme], loudest, out.words[at]
        )
        length = max(word.end - word.start, 1)
        spoken += length
        for field in range(*_AVERAGED):
            out.sentence[field] += (out.words[at, field] - out.sentence[field]) * length / spoken
    _complete(out.sentence, spoken)
    for at, value in enumerate(_setting(scene, words, len(path), spoken, loudest, out.sentence)):
        out.sentence[FIT_FIELDS + at] = value


def measure(engine: Engine, stretch: Stretch, outline: Outline, rivals: np.ndarray = NO_RIVALS) -> Measures:
    """The outline must have words."""
    tape, path = stretch.tape, outline.prototypes
    scene = _Scene(
        tape.scores[: tape.searched],
        tape.power,
        stretch.first_row,
        tape.model.pause,
        engine.background == "spot",
        rivals,
    )
    measures = Measures(np.empty((len(outline.words), FIT_FIELDS)), np.zeros(FIT_FIELDS + len(Setting._fields)))
    _measure(engine.table, scene, path, outline.spans, np.empty((len(path), _COLUMNS)), measures)
    return measures
