"""The cost of a frame against a prototype under a path's adaptation, and the kernels that need no search.

Frames and prototypes each pass through a class's transform (see network/metric.py), and only when first needed.
"""

from typing import NamedTuple

import numpy as np

from synthrec.acoustics.metric import Metric
from synthrec.acoustics.model import Prototypes
from synthrec.kernels.jit import inline, kernel
from synthrec.kernels.lanes import (
    LANES,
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

BLOCK = 4  # frames transformed together, so that a class's matrix is fetched a quarter as often
MAX_DIMENSIONS = 3 * LANES


class Frames(NamedTuple):
    features: np.ndarray  # float32 [frames + BLOCK, dimensions]
    floor: np.ndarray  # float32 [1 or frames, padded channels], as power


class Scores(NamedTuple):
    """What scoring has worked out so far. A stamp is the value of the clock for which a row holds."""

    frame_rows: np.ndarray  # float32 [classes, BLOCK, width]
    frame_stamps: np.ndarray  # int64 [classes]: the time of the first row
    stale: np.ndarray  # uint32 [classes + 1]: those whose rows must be renewed
    mean_rows: np.ndarray  # float32 [voices * prototypes, width]
    mean_stamps: np.ndarray  # int64 [voices * prototypes]
    spectra: np.ndarray  # float32 [4, padded channels]: level, slope, curvature, and the share that is speech
    mean: np.ndarray  # float32 [dimensions + 2 * LANES]


@inline
def transform_frames(metric: Metric, frames: Frames, scores: Scores, kind: int, frame: int) -> None:
    size, width = metric.dimensions, metric.scales.shape[1]
    x, rows, at = frame * size, kind * BLOCK * width, kind * metric.transform.shape[1] * LANES
    for column in range(0, width, LANES):
        a = b = c = d = splat(0)
        for row in range(min(size, column + LANES)):  # the whitening is triangular
            weights, at = load_shorts(metric.transform, at), at + LANES
            a = multiply_add(load_one(frames.features, x + row), weights, a)
            b = multiply_add(load_one(frames.features, x + size + row), weights, b)
            c = multiply_add(load_one(frames.features, x + 2 * size + row), weights, c)
            d = multiply_add(load_one(frames.features, x + 3 * size + row), weights, d)
        scale = load(metric.scales, kind * width + column)
        store(scores.frame_rows, rows + column, a * scale)
        store(scores.frame_rows, rows + width + column, b * scale)
        store(scores.frame_rows, rows + 2 * width + column, c * scale)
        store(scores.frame_rows, rows + 3 * width + column, d * scale)


@inline
def _transform_vector(metric: Metric, vector: np.ndarray, kind: int, out: np.ndarray, first: int) -> None:
    size, width, at = metric.dimensions, metric.scales.shape[1], kind * metric.transform.shape[1] * LANES
    for column in range(0, width, LANES):
        even = odd = splat(0)
        for pair in range(min(size, column + LANES) // 2):  # the size is even
            even = multiply_add(load_one(vector, 2 * pair), load_shorts(metric.transform, at), even)
            odd = multiply_add(load_one(vector, 2 * pair + 1), load_shorts(metric.transform, at + LANES), odd)
            at += 2 * LANES
        store(out, first + column, (even + odd) * load(metric.scales, kind * width + column))


@inline
def _noisy_db(power: np.ndarray, floor: np.ndarray, adds: bool) -> np.ndarray:
    return splat(4.342944819) * log(power + floor if adds else maximum(power, floor))


@inline
def transform_mean(
    metric: Metric,
    prototypes: Prototypes,
    frames: Frames,
    scores: Scores,
    voice: int,
    prototype: int,
    frame: int,
    through: int,
) -> None:
    """Puts the noise under a prototype and its two neighbours, and takes the dynamics from the results.

    The mean then passes through the transform of the class `through`.
    """
    _, sounds, span = prototypes.power.shape
    channels, parts, kind = len(metric.reducer), prototypes.parts, prototypes.parts[prototype, 3]
    for at in range(0, span, LANES):
        floor = load(frames.floor, min(frame, len(frames.floor) - 1) * span + at)
        power = load(prototypes.power, (voice * sounds + parts[prototype, 1]) * span + at)
        share = maximum(power / (power + floor), splat(metric.exposure[kind]))
        level = _noisy_db(power, floor, metric.adds_noise)
        corrected = multiply_add(share, load(metric.correction, 3 * kind * span + at), level)
        store(scores.spectra, at, corrected)
        store(scores.spectra, 3 * span + at, share)
        store(scores.mean, at, corrected)
        if metric.slope_terms:
            before = _noisy_db(
                load(prototypes.power, (voice * sounds + parts[prototype, 0]) * span + at), floor, metric.adds_noise
            )
            after = _noisy_db(
                load(prototypes.power, (voice * sounds + parts[prototype, 2]) * span + at), floor, metric.adds_noise
            )
            slope = (after - before) * splat(prototypes.rates[prototype, 0])
            bend = (after + before - level - level) * splat(prototypes.rates[prototype, 1])
            store(
                scores.spectra,
                span + at,
                multiply_add(share, load(metric.correction, (3 * kind + 1) * span + at), slope),
            )
            store(
                scores.spectra,
                2 * span + at,
                multiply_add(share, load(metric.correction, (3 * kind + 2) * span + at), bend),
            )
    if metric.slope_terms:
        slope = bend = splat(0)
        for channel in range(channels):
            weights = load(metric.reducer, channel * LANES)
            slope = multiply_add(load_one(scores.spectra, span + channel), weights, slope)
            bend = multiply_add(load_one(scores.spectra, 2 * span + channel), weights, bend)
        store(scores.mean, channels, slope)
        store(scores.mean, channels + metric.slope_terms, bend)
    _transform_vector(
        metric, scores.mean, through, scores.mean_rows, (voice * len(parts) + prototype) * metric.scales.shape[1]
    )


@inline
def _adapt(metric: Metric, kind: int, plain: np.ndarray, terms: np.ndarray, at: int, heard: int) -> np.ndarray:
    """Moves the terms at `terms[at]` on by a frame. Returns what they took off the distance before that."""
    coupling, first = metric.coupling, kind * (LANES // 2) * LANES
    even = odd = splat(0)
    for term in range(0, LANES // 2, 2):
        if term < 4 or metric.terms > 4:
            even = multiply_add(load_one(terms, at + term), load(coupling, first + term * LANES), even)
            odd = multiply_add(load_one(terms, at + term + 1), load(coupling, first + (term + 1) * LANES), odd)
    old, adapted, row = load_half(terms, at), plain - (even + odd), 3 * LANES * heard
    new = multiply_add(swap_halves(adapted), load(metric.schedule, row), old)
    store_half(
        terms, at, minimum(maximum(new, load(metric.schedule, row + LANES)), load(metric.schedule, row + 2 * LANES))
    )
    return old * (plain + adapted)


@inline
def distance(
    metric: Metric, scores: Scores, kind: int, x: int, mean: int, terms: np.ndarray, at: int, heard: int
) -> float:
    """The squared distance between a transformed frame and mean, under a path's adaptation."""
    last, squares = metric.scales.shape[1] - LANES, splat(0)
    for column in range(0, MAX_DIMENSIONS, LANES):  # a fixed count, so that the loop unrolls
        if column < last:
            residual = load(scores.frame_rows, x + column) - load(scores.mean_rows, mean + column)
            squares = multiply_add(residual, residual, squares)
    if metric.terms:
        plain = load(scores.frame_rows, x + last) - load(scores.mean_rows, mean + last)
        if metric.instant:
            _adapt(metric, kind, plain, terms, at, heard)
        squares = squares - _adapt(metric, kind, plain, terms, at, heard)
    return total(squares)


@inline
def soften(metric: Metric, distances: np.ndarray, count: int) -> None:
    """Squared distances to costs, under the heavy tails of Student's t."""
    if metric.tail:
        scale, weight = splat(1 / metric.tail), splat(metric.tail_weight)
        for at in range(0, count, LANES):
            store(distances, at, weight * log(multiply_add(maximum(load(distances, at), splat(0)), scale, splat(1))))


@kernel
def replay(
    metric: Metric,
    prototypes: Prototypes,
    frames: Frames,
    scores: Scores,
    clock: int,
    voice: int,
    path: np.ndarray,
    costs: np.ndarray,
    terms: np.ndarray,
    spectra: np.ndarray,
) -> None:
    """Scores one prototype a frame, reusing the means of the search that began at `clock`.

    Fills `costs` [frames + LANES]; `terms` [frames + 1, LANES], as each frame finds them; and, unless it
    is empty, `spectra` [frames, 4, padded channels] with the prototypes before adaptation.
    """
    width, heard, span, block = metric.scales.shape[1], 0, 4 * spectra.shape[2], 0
    for frame in range(len(path)):
        prototype = path[frame]
        kind, mean = prototypes.parts[prototype, 3], voice * len(prototypes.parts) + prototype
        entered = frame == 0 or prototype != path[frame - 1]
        if entered or frame - block == BLOCK:
            transform_frames(metric, frames, scores, kind, block := frame)
        if len(frames.floor) > 1 or (entered and (len(spectra) or scores.mean_stamps[mean] != clock)):
            transform_mean(metric, prototypes, frames, scores, voice, prototype, frame, kind)
        for at in range(0, span if len(spectra) else 0, LANES):
            store(spectra, frame * span + at, load(scores.spectra, at))
        store(terms, (frame + 1) * LANES, load(terms, frame * LANES))
        costs[frame] = distance(
            metric,
            scores,
            kind,
            (kind * BLOCK + frame - block) * width,
            mean * width,
            terms,
            (frame + 1) * LANES,
            heard,
        )
        heard = min(heard + metric.sounding[kind], len(metric.schedule) - 1)
    soften(metric, costs, len(path))
    for frame in range(len(path)):
        costs[frame] += metric.constant[prototypes.parts[path[frame], 3]]


@kernel
def survey(
    metric: Metric,
    prototypes: Prototypes,
    frames: Frames,
    scores: Scores,
    voice: int,
    chosen: np.ndarray,
    terms: np.ndarray,
    costs: np.ndarray,
) -> None:
    """Fills `costs` [chosen, padded frames], each frame under its own row of `terms`; the last row is scratch.

    `chosen` has rows of (prototype, class to score it in). Neighbours in one class share the frames' transform.
    """
    width, count, first = metric.scales.shape[1], len(terms) - 1, 0
    while first < len(chosen):
        kind, end = chosen[first, 1], first
        while end < len(chosen) and chosen[end, 1] == kind:
            transform_mean(metric, prototypes, frames, scores, voice, chosen[end, 0], 0, kind)
            end += 1
        for frame in range(count):
            if frame % BLOCK == 0:
                transform_frames(metric, frames, scores, kind, frame)
            x = (kind * BLOCK + frame % BLOCK) * width
            for index in range(first, end):
                store(terms, count * LANES, load(terms, frame * LANES))
                mean = (voice * len(prototypes.parts) + chosen[index, 0]) * width
                costs[index, frame] = distance(
                    metric, scores, kind, x, mean, terms, count * LANES, len(metric.schedule) - 1
                )
        first = end
    soften(metric, costs, costs.size)
    for index in range(len(chosen)):
        for at in range(index * costs.shape[1], (index + 1) * costs.shape[1], LANES):
            store(costs, at, load(costs, at) + splat(metric.constant[chosen[index, 1]]))
