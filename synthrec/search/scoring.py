"""The cost of a frame against a prototype under a path's adaptation.

Frames and prototypes each pass through the transforms of a class (see acoustics/metric.py), and only when
first needed. A transformed prototype lives in a slot until the noise floor changes.
"""

from typing import NamedTuple

import numpy as np

from synthrec.acoustics.metric import Metric
from synthrec.acoustics.model import (
    BEND,
    BEND_RATE,
    CLASS,
    FOLLOWING,
    GAIN,
    PREVIOUS,
    SLOPE,
    SLOPE_RATE,
    SOUND,
    Prototypes,
)
from synthrec.kernels.jit import inline
from synthrec.kernels.lanes import (
    LANES,
    choose,
    load,
    load_half,
    load_one,
    load_shorts,
    log,
    maximum,
    minimum,
    multiply_add,
    splat,
    store,
    store_half,
    swap_halves,
    total,
)
from synthrec.library.arrays import MASKINGS

MASKING_POWER = 0.7  # on the share of noise, so that the degrees of masking are narrower where there is little
_MASKING_EDGES = tuple((degree / MASKINGS) ** (1 / MASKING_POWER) for degree in range(1, MASKINGS))
BLOCK = 4  # frames transformed together, so that a component's matrix is fetched a quarter as often
MAX_DIMENSIONS = 3 * LANES
SHARE = 0  # the row of `Scores.spectra` beside SLOPE and BEND


class Frames(NamedTuple):
    features: np.ndarray  # float32 [frames + BLOCK, dimensions]
    floors: np.ndarray  # float32 [floors, padded channels], as power to the metric's exponent
    floor_of: np.ndarray  # int64 [frames]


class Scores(NamedTuple):
    """What scoring has worked out so far. A stamp is the value of a clock for which an entry holds."""

    frame_rows: np.ndarray  # float32 [components, BLOCK, width]
    frame_stamps: np.ndarray  # int64 [components]: the time of the first row
    stale: np.ndarray  # uint32 [components + 1]: those whose rows must be renewed
    mean_rows: np.ndarray  # float32 [slots, scored components, width]
    components: np.ndarray  # uint32 [slots, scored components]
    factors: np.ndarray  # float32, likewise
    slots: np.ndarray  # uint32 [voices * prototypes]
    slot_stamps: np.ndarray  # int64 [voices * prototypes]
    spectra: np.ndarray  # float32 [3, padded channels]: the SHARE that is speech, SLOPE and BEND
    mean: np.ndarray  # float32 [dimensions + 2 * LANES]


@inline
def transform_frames(metric: Metric, frames: Frames, scores: Scores, component: int, frame: int) -> None:
    size, width = metric.dimensions, metric.scales.shape[1]
    x, rows, at = frame * size, component * BLOCK * width, component * metric.transform.shape[1] * LANES
    for column in range(0, width, LANES):
        a = b = c = d = splat(0)
        for row in range(min(size, column + LANES)):  # the whitening is triangular
            weights, at = load_shorts(metric.transform, at), at + LANES
            a = multiply_add(load_one(frames.features, x + row), weights, a)
            b = multiply_add(load_one(frames.features, x + size + row), weights, b)
            c = multiply_add(load_one(frames.features, x + 2 * size + row), weights, c)
            d = multiply_add(load_one(frames.features, x + 3 * size + row), weights, d)
        scale = load(metric.scales, component * width + column)
        store(scores.frame_rows, rows + column, a * scale)
        store(scores.frame_rows, rows + width + column, b * scale)
        store(scores.frame_rows, rows + 2 * width + column, c * scale)
        store(scores.frame_rows, rows + 3 * width + column, d * scale)


@inline
def refresh(metric: Metric, frames: Frames, scores: Scores, slot: int, frame: int, now: int) -> None:
    """Makes sure that the frame, whose time is `now`, is transformed for the components of a slot."""
    for rank in range(scores.components.shape[1]):
        component = scores.components[slot, rank]
        if not 0 <= now - scores.frame_stamps[component] < BLOCK:
            scores.frame_stamps[component] = now
            transform_frames(metric, frames, scores, component, frame)


@inline
def _transform_vector(metric: Metric, vector: np.ndarray, component: int, out: np.ndarray, first: int) -> None:
    size, width, at = metric.dimensions, metric.scales.shape[1], component * metric.transform.shape[1] * LANES
    for column in range(0, width, LANES):
        even = odd = splat(0)
        for pair in range(min(size, column + LANES) // 2):  # the size is even
            even = multiply_add(load_one(vector, 2 * pair), load_shorts(metric.transform, at), even)
            odd = multiply_add(load_one(vector, 2 * pair + 1), load_shorts(metric.transform, at + LANES), odd)
            at += 2 * LANES
        own = component * width + column
        store(out, first + column, multiply_add(even + odd, load(metric.scales, own), load(metric.offsets, own)))


@inline
def _noisy_db(metric: Metric, power: np.ndarray, floor: np.ndarray) -> np.ndarray:
    return splat(4.342944819 / metric.exponent) * log(power + floor if metric.adds_noise else maximum(power, floor))


@inline
def _noisy_mean(
    metric: Metric,
    prototypes: Prototypes,
    floors: np.ndarray,
    scores: Scores,
    voice: int,
    prototype: int,
    floor_id: int,
) -> float:
    """Puts the noise under a corrected prototype and its two neighbours, and takes the dynamics from the results.

    Fills `scores.mean`, and returns the mean share of speech in the channels.
    """
    _, sounds, span = prototypes.power.shape
    channels, parts, power = len(metric.reducer), prototypes.parts, prototypes.power
    own, voiced = 3 * span * prototype, 3 * span * (voice * len(metric.sounding) + parts[prototype, CLASS])
    by_context, by_voice, showing = prototypes.corrections, prototypes.voice_corrections, splat(0)
    for at in range(0, span, LANES):
        floor = load(floors, floor_id * span + at)
        gain = load(by_context, own + GAIN * span + at) * load(by_voice, voiced + GAIN * span + at)
        speech = gain * load(power, (voice * sounds + parts[prototype, SOUND]) * span + at)
        share, level = speech / (speech + floor), _noisy_db(metric, speech, floor)
        showing = multiply_add(share, load(metric.presence, at), showing)
        store(scores.spectra, SHARE * span + at, share)
        store(scores.mean, at, level)
        if metric.slope_terms:
            speech = gain * load(power, (voice * sounds + parts[prototype, PREVIOUS]) * span + at)
            before = _noisy_db(metric, speech, floor)
            speech = gain * load(power, (voice * sounds + parts[prototype, FOLLOWING]) * span + at)
            after = _noisy_db(metric, speech, floor)
            slope = (after - before) * splat(prototypes.rates[prototype, SLOPE_RATE])
            correction = load(by_context, own + SLOPE * span + at) + load(by_voice, voiced + SLOPE * span + at)
            store(scores.spectra, SLOPE * span + at, multiply_add(share, correction, slope))
            bend = (after + before - level - level) * splat(prototypes.rates[prototype, BEND_RATE])
            correction = load(by_context, own + BEND * span + at) + load(by_voice, voiced + BEND * span + at)
            store(scores.spectra, BEND * span + at, multiply_add(share, correction, bend))
    if metric.slope_terms:
        slope = bend = splat(0)
        for channel in range(channels):
            weights = load(metric.reducer, channel * LANES)
            slope = multiply_add(load_one(scores.spectra, SLOPE * span + channel), weights, slope)
            bend = multiply_add(load_one(scores.spectra, BEND * span + channel), weights, bend)
        store(scores.mean, channels, slope)
        store(scores.mean, channels + metric.slope_terms, bend)
    return total(showing)


@inline
def set_mean(
    metric: Metric,
    prototypes: Prototypes,
    floors: np.ndarray,
    scores: Scores,
    voice: int,
    prototype: int,
    floor_id: int,
) -> int:
    """Puts the noisy prototype in `scores.mean`. Returns the condition, which weighs the components."""
    covered = max(1 - _noisy_mean(metric, prototypes, floors, scores, voice, prototype, floor_id), 0.0)
    masking = 0
    for edge in _MASKING_EDGES:
        masking += covered >= edge
    return prototypes.first_conditions[voice * len(metric.sounding) + prototypes.parts[prototype, CLASS]] + masking


@inline
def fill_slot(
    metric: Metric,
    prototypes: Prototypes,
    floors: np.ndarray,
    scores: Scores,
    voice: int,
    prototype: int,
    floor_id: int,
    slot: int,
) -> int:
    """The noisy prototype through the transforms of its class. Returns the condition."""
    class_id = prototypes.parts[prototype, CLASS]
    condition = set_mean(metric, prototypes, floors, scores, voice, prototype, floor_id)
    scored, width = scores.components.shape[1], metric.scales.shape[1]
    for rank in range(scored):
        component = metric.active[class_id, condition, rank]
        scores.components[slot, rank], scores.factors[slot, rank] = component, metric.factors[condition, component]
        _transform_vector(metric, scores.mean, component, scores.mean_rows, (slot * scored + rank) * width)
    return condition


@inline
def _coupled(metric: Metric, component: int, terms: np.ndarray, at: int) -> np.ndarray:
    """What the terms at `terms[at]` explain of the last vector of a transformed residual."""
    coupling, first = metric.coupling, component * (LANES // 2) * LANES
    even = odd = splat(0)
    for term in range(0, LANES // 2, 2):
        if term < 4 or metric.terms > 4:
            even = multiply_add(load_one(terms, at + term), load(coupling, first + term * LANES), even)
            odd = multiply_add(load_one(terms, at + term + 1), load(coupling, first + (term + 1) * LANES), odd)
    return even + odd


@inline
def _adapt(metric: Metric, unexplained: np.ndarray, terms: np.ndarray, at: int, row: int) -> None:
    """Moves the terms at `terms[at]` on by a frame, under a row of the schedule."""
    schedule, first = metric.schedule, 3 * LANES * row
    new = multiply_add(swap_halves(unexplained), load(schedule, first), load_half(terms, at))
    store_half(terms, at, minimum(maximum(new, load(schedule, first + LANES)), load(schedule, first + 2 * LANES)))


@inline
def score(
    metric: Metric, scores: Scores, slot: int, now: int, terms: np.ndarray, at: int, row: int
) -> tuple[np.float32, np.int64]:
    """The frame of the time `now` against a slot, under the adaptation at `terms[at]`, which it then moves on.

    Returns what `soften` turns into a cost, and the best component.
    """
    width, scored, first = metric.scales.shape[1], scores.components.shape[1], np.int64(scores.components[slot, 0])
    last, mean = width - LANES, slot * scored * width
    if metric.instant:
        x = (first * BLOCK + now - scores.frame_stamps[first]) * width
        plain = load(scores.frame_rows, x + last) - load(scores.mean_rows, mean + last)
        _adapt(metric, plain - _coupled(metric, first, terms, at), terms, at, row)
    best, winner, unexplained, old = np.float32(np.inf), first, splat(0), load_half(terms, at)
    for rank in range(scored):
        component = np.int64(scores.components[slot, rank])
        x, squares, adapted = (component * BLOCK + now - scores.frame_stamps[component]) * width, splat(0), splat(0)
        for column in range(0, MAX_DIMENSIONS, LANES):  # a fixed count, so that the loop unrolls
            if column < last:
                residual = load(scores.frame_rows, x + column) - load(scores.mean_rows, mean + column)
                squares = multiply_add(residual, residual, squares)
        if metric.terms:
            plain = load(scores.frame_rows, x + last) - load(scores.mean_rows, mean + last)
            adapted = plain - _coupled(metric, component, terms, at)
            squares = squares - old * (plain + adapted)
        value = total(squares)
        if metric.tail:
            value = (np.float32(metric.tail) + max(value, np.float32(0))) * scores.factors[slot, rank]
        better = value < best
        best, winner = choose(better, value, best), choose(better, component, winner)
        unexplained = choose(better, adapted, unexplained)
        mean += width
    if metric.terms:
        _adapt(metric, unexplained, terms, at, row)
    return best, winner


@inline
def squared_distance(
    metric: Metric,
    scores: Scores,
    class_id: int,
    slot: int,
    age: int,
    terms: np.ndarray,
    at: int,
    row: int,
    pace: np.ndarray,
) -> np.float32:
    """`score` under the Euclidean distance, for less work. `age` is that of the class's frame rows.

    The terms move `pace` times as far as in one frame.
    """
    width = metric.scales.shape[1]
    x, mean, last, squares = (class_id * BLOCK + age) * width, slot * width, width - LANES, splat(0)
    plain = load(scores.frame_rows, x + last) - load(scores.mean_rows, mean + last)
    adapted = plain - _coupled(metric, class_id, terms, at)
    for column in range(0, MAX_DIMENSIONS, LANES):
        if column >= last:
            break
        residual = load(scores.frame_rows, x + column) - load(scores.mean_rows, mean + column)
        squares = multiply_add(residual, residual, squares)
    squares = squares - load_half(terms, at) * (plain + adapted)
    _adapt(metric, adapted * pace, terms, at, row)
    return total(squares)


@inline
def follow(
    metric: Metric, frames: Frames, scores: Scores, component: int, frame: int, terms: np.ndarray, at: int, row: int
) -> None:
    """Moves the terms on as `score` does, but against `scores.mean` under one component, and without a cost."""
    size, last = metric.dimensions, (component + 1) * metric.scales.shape[1] - LANES
    first, even, odd = ((component + 1) * metric.transform.shape[1] - size) * LANES, splat(0), splat(0)
    for term in range(0, size, 2):
        residual = load_one(frames.features, frame * size + term) - load_one(scores.mean, term)
        even = multiply_add(residual, load_shorts(metric.transform, first + term * LANES), even)
        residual = load_one(frames.features, frame * size + term + 1) - load_one(scores.mean, term + 1)
        odd = multiply_add(residual, load_shorts(metric.transform, first + (term + 1) * LANES), odd)
    plain = (even + odd) * load(metric.scales, last) - load(metric.offsets, last)
    for _ in range(1 + metric.instant):
        _adapt(metric, plain - _coupled(metric, component, terms, at), terms, at, row)


@inline
def schedule_row(metric: Metric, class_id: int, speech_frames: int) -> int:
    return choose(metric.foreign[class_id], len(metric.schedule) - 1, np.int64(speech_frames))


@inline
def counted(metric: Metric, class_id: int, speech_frames: int) -> int:
    """A path's frames of speech after one more in this class, as far as the schedule goes."""
    return min(np.int64(speech_frames) + metric.sounding[class_id], len(metric.schedule) - 2)


@inline
def soften(metric: Metric, values: np.ndarray, count: int) -> None:
    """The results of `score` to costs, under the heavy tails of Student's t."""
    if metric.tail:
        scale, weight = splat(1 / metric.tail), splat(metric.tail_weight)
        for at in range(0, count, LANES):
            store(values, at, weight * log(maximum(load(values, at) * scale, splat(1e-30))))
