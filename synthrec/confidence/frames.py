"""What each frame of an alignment gives to the features of confidence."""

import math
from typing import NamedTuple

import numpy as np

from synthrec.frontend.bands import VOICING_CHANNELS
from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.jit import inline
from synthrec.kernels.lanes import LANES, exp, least, load, minimum, splat, total
from synthrec.model.confidence import FEATURES
from synthrec.network.pdfs import RAW_BACKGROUND
from synthrec.search.first_pass.scoring import context_cost

PATH_LLR, CONTEXT_COST, COMPETITOR_LLR, ENTROPY, SPEECH_LLR, POWER, STILLNESS, FRAME_VALUES = range(8)
_LOW = VOICING_CHANNELS.start
_HIGH = VOICING_CHANNELS.stop


class PrototypeTable(NamedTuple):
    """How the first pass scores each prototype of the second."""

    column: np.ndarray  # uint32 [prototypes]
    context: np.ndarray  # uint32 [prototypes]: a row of `context_vectors`
    context_vectors: np.ndarray
    log_typical: np.ndarray  # float32 [prototypes]: of a steady state's length in frames; else nan
    is_vowel: np.ndarray  # bool [prototypes]


class Evidence(NamedTuple):
    """What the first pass's buffer holds of an utterance and of the time around it."""

    scores: np.ndarray  # of every row that was searched
    power: np.ndarray
    first_row: int  # of the utterance
    background: int  # the column
    speech_may_adjoin: bool
    competitor_llrs: np.ndarray  # float32: up to the end of the last word, or empty


@inline
def entropy(evidence: Evidence, row: int) -> float:
    first = row * evidence.scores.shape[1]
    background_cost = evidence.scores[row, evidence.background + RAW_BACKGROUND]
    lowest = splat(background_cost)
    for at in range(first, first + evidence.background, LANES):
        lowest = minimum(lowest, load(evidence.scores, at))
    best = least(lowest)
    likelihoods = splat(0)
    for at in range(first, first + evidence.background, LANES):
        likelihoods = likelihoods + exp(splat(best) - load(evidence.scores, at))
    return math.log(total(likelihoods) + math.exp(best - background_cost))


@inline
def voicing_power(evidence: Evidence, frame: int) -> float:
    """The frame counts from the start of the buffer."""
    summed = 1e-30
    for value in evidence.power[frame, _LOW:_HIGH]:
        summed += value
    return summed


@inline
def stillness(evidence: Evidence, frame: int) -> float:
    """The frame counts from the start of the buffer."""
    earlier = max(frame - FEATURES.stillness_frames, 0)
    summed = np.float32(0)
    for channel in range(_LOW, _HIGH):
        now = evidence.power[frame, channel]
        then = evidence.power[earlier, channel]
        summed += min(now, then) / (max(now, then) + np.float32(1e-30))
    return float(summed) / (_HIGH - _LOW)


@inline
def speech_llr(evidence: Evidence, frame: int, lane: int = RAW_BACKGROUND) -> float:
    return min(
        evidence.scores[evidence.first_row + frame // SUBSAMPLING, evidence.background + lane], FEATURES.max_speech_llr
    )


@inline
def fill_frames(
    table: PrototypeTable, evidence: Evidence, path: np.ndarray, start: int, end: int, out: np.ndarray
) -> None:
    for frame in range(start, end):
        row = evidence.first_row + frame // SUBSAMPLING
        prototype = path[frame]
        values = out[frame]
        values[CONTEXT_COST] = context_cost(table.context_vectors, table.context[prototype], evidence.scores, row)
        if evidence.speech_may_adjoin and prototype in (path[start], path[end - 1]):
            # The first and the last state have the context of a pause, but other speech may stand there.
            values[CONTEXT_COST] = min(values[CONTEXT_COST], 0)
        path_llr = evidence.scores[row, table.column[prototype]] + values[CONTEXT_COST]
        values[PATH_LLR] = min(path_llr, FEATURES.max_path_llr)
        values[COMPETITOR_LLR] = evidence.competitor_llrs[frame] if len(evidence.competitor_llrs) else 0
        is_new_row = frame == start or frame % SUBSAMPLING == 0
        values[ENTROPY] = entropy(evidence, row) if is_new_row else out[frame - 1, ENTROPY]
        values[SPEECH_LLR] = speech_llr(evidence, frame)
        values[POWER] = voicing_power(evidence, evidence.first_row * SUBSAMPLING + frame)
        values[STILLNESS] = stillness(evidence, evidence.first_row * SUBSAMPLING + frame)


@inline
def peak_power(frames: np.ndarray, start: int, end: int) -> float:
    peak = 1e-30
    for frame in range(start, end):
        peak = max(peak, frames[frame, POWER])
    return peak
