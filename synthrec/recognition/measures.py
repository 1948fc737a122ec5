"""What confidence goes by: how a match's words and the whole of it compare with any speech, and with no speech.

Costs of the first pass are in nats a step. Nothing here depends on the grammar.
"""

import math
from typing import NamedTuple

import numpy as np

from synthrec.acoustics.adaptation import CHANNEL
from synthrec.frontend.running import STEP_FRAMES
from synthrec.kernels.jit import kernel
from synthrec.kernels.lanes import LANES, exp, least, load, minimum, splat, total
from synthrec.library.arrays import STEADY
from synthrec.recognition.engine import Engine
from synthrec.recognition.second_look import Match

MOST_EXCESS, MOST_LEAD, CLEAR_LEAD = 12.0, 10.0, 4.0
RIVAL_LIMITS, RIVAL_UNIT = (-15.0, 25.0), 5.0  # in the second look's costs
TYPICAL_FRAMES, MOST_FRAMES = 40, 400  # a longer stretch is no better evidence
GAP_LEAD, GAP_UNIT = 3.0, 50.0  # a pause holds speech as far as any speech leads the background by more than this
BEFORE_STEPS, AFTER_STEPS, EDGE_STEPS, SPEECH_LEAD = 20, 10, 2, 6.0


class Fit(NamedTuple):
    """Of a word, or of all the words of a sentence. The weighted ones are times the root of its length."""

    constant: float
    excess: float  # of its classes over any speech
    phoneme_excess: float  # the same with each phoneme counting alike
    worst_excess: float  # of a word's worst phoneme
    rival: float  # of its prototypes over the segment that the first pass likes best, under the full scores
    doubt: float  # the logarithm of how many classes fit about as well as the best
    lead: float  # of any speech over the background
    faintness: float  # how far that lead falls short of a clear one
    speed: float  # the mean of five frames over each phoneme's length
    unevenness: float  # the spread of the logarithms of a word's steady states' lengths, about the typical ones
    weakness: float  # of a word's loudest frame beside the sentence's level, in bels
    log_length: float
    weighted: float
    weighted_excess: float
    weighted_rival: float
    weighted_doubt: float
    weighted_lead: float


class Setting(NamedTuple):
    """Of a sentence alone."""

    gap: float  # speech in its pauses, which the words leave out
    spotted: float  # 1 or 0
    surrounded: float  # from 0 to 1: speech just before or after a spotted sentence
    channel: float  # how far its path had to bend the spectrum
    log_words: float  # within MOST_FRAMES


class Measures(NamedTuple):
    words: list[Fit]
    sentence: Fit
    setting: Setting


@kernel
def _rank(scores: np.ndarray, pause: int, rival_of: np.ndarray, doubts: np.ndarray, rivals: np.ndarray) -> None:
    """For each step, the doubt, and the prototype for the best class."""
    width = scores.shape[1]
    for step in range(len(doubts)):
        lowest, summed, column = splat(scores[step, pause]), splat(0), 0
        for at in range(0, pause, LANES):
            lowest = minimum(lowest, load(scores, step * width + at))
        best = least(lowest)
        for at in range(0, pause, LANES):
            summed = summed + exp(splat(best) - load(scores, step * width + at))
        while column < pause and scores[step, column] > best:
            column += 1
        doubts[step], rivals[step] = math.log(total(summed) + math.exp(best - scores[step, pause])), rival_of[column]


def _frame_measures(engine: Engine, match: Match, with_rival: bool) -> np.ndarray:
    """[frames, 4]: excess, rival, doubt and lead."""
    look, path, pause = match.look, match.path, engine.coarse_model.pause
    scores, steps = look.stretch.scores, np.arange(len(path.prototypes)) // STEP_FRAMES
    doubts, rivals, margins = np.empty(steps[-1] + 1), np.empty(steps[-1] + 1, np.uint32), np.zeros(steps[-1] + 1)
    _rank(scores, pause, engine.rival_of, doubts, rivals)
    if with_rival:
        metric, at = engine.acoustics.metric(look.observation.band), np.arange(0, len(steps), STEP_FRAMES)
        costs = engine.memory.decoder.score_each(metric, look.frames, at, path.voice, rivals, match.replay.terms)
        margins = np.clip(match.replay.costs[at] - costs, *RIVAL_LIMITS) / RIVAL_UNIT
    excesses = np.minimum(scores[steps, engine.column_of[path.prototypes]], MOST_EXCESS)
    return np.column_stack([excesses, margins[steps], doubts[steps], np.minimum(scores[steps, pause], MOST_LEAD)])


def _fit(frames: int, means: list[float], by_phoneme: list[float]) -> Fit:
    (excess, rival, doubt, lead), (mean, worst, speed, unevenness, weakness) = means, by_phoneme
    length = min(frames, MOST_FRAMES) / TYPICAL_FRAMES
    plain = excess, mean, worst, rival, doubt, lead, max(CLEAR_LEAD - lead, 0), speed, unevenness, weakness
    return Fit(1.0, *plain, math.log(length), *(value * length**0.5 for value in (1, *means)))


def _slowness(engine: Engine, match: Match) -> list[tuple[int, float]]:
    """The last frame of each steady state, and the logarithm of its length over the typical one."""
    ends = match.path.ends
    prototypes = match.path.prototypes[ends - 1]
    table = engine.acoustics.catalogue.prototypes[prototypes]
    logs = (
        np.log(np.diff(ends, prepend=0) / np.maximum(table["length_ms"] / 10, 1)) - engine.acoustics.stretch[prototypes]
    )
    steady = table["phase"] == STEADY
    return list(zip((ends[steady] - 1).tolist(), logs[steady].tolist(), strict=True))


def _spread(values: list[float]) -> float:
    count = max(len(values), 1)
    return max(sum(value * value for value in values) / count - (sum(values) / count) ** 2, 0) ** 0.5


def _setting(engine: Engine, match: Match, leads: np.ndarray) -> Setting:
    stretch, words = match.look.stretch, match.words
    counted = len(words) * min(1, MOST_FRAMES / sum(word.end - word.start for word in words))
    shared = float(np.abs(match.replay.terms[words[-1].end - 1, CHANNEL:]).mean()), math.log(max(counted, 1))
    if engine.background == "spot":
        start, end = (stretch.first_row + frame // STEP_FRAMES for frame in (words[0].start, words[-1].end))
        column = stretch.tape.scores[: stretch.tape.searched, engine.coarse_model.pause]
        before = column[max(start - BEFORE_STEPS, 0) : max(start - EDGE_STEPS, 0)].clip(0, SPEECH_LEAD).sum()
        after = column[end + EDGE_STEPS : end + AFTER_STEPS].clip(0, SPEECH_LEAD).sum()
        share = max(before / (BEFORE_STEPS - EDGE_STEPS), after / (AFTER_STEPS - EDGE_STEPS)) / SPEECH_LEAD
        return Setting(0.0, 1.0, float(share), *shared)
    evidence = leads - GAP_LEAD
    for word in words:
        evidence[word.start : word.end] = -1
    sums = np.append(0, evidence.cumsum())
    return Setting(math.sqrt((sums - np.minimum.accumulate(sums)).max() / GAP_UNIT), 0.0, 0.0, *shared)


def measure(engine: Engine, match: Match, with_rival: bool) -> Measures:
    """The match must have words."""
    rows, slowness = _frame_measures(engine, match, with_rival), _slowness(engine, match)
    sums = np.vstack([np.zeros(4), rows.cumsum(axis=0)])
    excesses, levels_db, table = sums[:, 0].tolist(), match.look.observation.voicing_db.tolist(), []
    places = np.searchsorted(
        [frame for frame, _ in slowness], [(word.start, word.end) for word in match.words]
    ).tolist()
    for word, (first, end) in zip(match.words, places, strict=True):
        own = [(excesses[b] - excesses[a]) / (b - a) for _, a, b in word.phonemes]
        speed = sum([5 / (b - a) for _, a, b in word.phonemes]) / len(own)
        weakness = min(max(-max(levels_db[word.start : word.end]) / 10, 0), 2)
        table.append((sum(own) / len(own), max(own), speed, _spread([log for _, log in slowness[first:end]]), weakness))
    starts, ends = np.array([(word.start, word.end) for word in match.words]).T
    lengths = ends - starts
    values = np.hstack([(sums[ends] - sums[starts]) / lengths[:, None], table])
    values = np.vstack([values, lengths @ values / lengths.sum()]).tolist()
    *words, sentence = (
        _fit(frames, row[:4], row[4:])
        for frames, row in zip([*lengths.tolist(), int(lengths.sum())], values, strict=True)
    )
    return Measures(words, sentence, _setting(engine, match, rows[:, 3]))
