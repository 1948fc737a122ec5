"""The cost of a transformed frame against a transformed mean, under a path's adaptation.

A path's coefficients of adaptation are the half vector at `adaptation[at]`.
The last vector of a transformed residual is its projection: B'P r in one half, and G r in the other.
"""

import numpy as np

from synthrec.kernels.jit import inline
from synthrec.kernels.lanes import (
    LANES,
    choose,
    keep_if,
    load,
    load_half,
    load_one,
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
from synthrec.model.adaptation import CHANNEL, COEFFICIENTS
from synthrec.model.gaussians import PackedGaussians
from synthrec.search.pruning import NO_WINNER, cost_of, ranked
from synthrec.search.second_pass.score_cache import BLOCK, Frames, ScoreCache
from synthrec.search.second_pass.transforms import column_products, store_input

_MAX_DIMENSIONS = 3 * LANES


@inline
def _explained(gaussians: PackedGaussians, component: int, adaptation: np.ndarray, at: int) -> np.ndarray:
    """The part of a residual's projection that the coefficients account for."""
    first = component * COEFFICIENTS * LANES
    even = odd = splat(0)
    for index in range(0, COEFFICIENTS, 2):
        if index <= CHANNEL or gaussians.coefficients > CHANNEL + 1:
            row = first + index * LANES
            even = multiply_add(load_one(adaptation, at + index), load(gaussians.coupling, row), even)
            odd = multiply_add(load_one(adaptation, at + index + 1), load(gaussians.coupling, row + LANES), odd)
    return even + odd


@inline
def _adapt(gaussians: PackedGaussians, unexplained: np.ndarray, adaptation: np.ndarray, at: int, row: int) -> None:
    """Moves the coefficients on by a frame, under a row of the schedule."""
    rate = load(gaussians.schedule, 3 * row * LANES)
    low = load(gaussians.schedule, (3 * row + 1) * LANES)
    high = load(gaussians.schedule, (3 * row + 2) * LANES)
    moved = multiply_add(swap_halves(unexplained), rate, load_half(adaptation, at))
    store_half(adaptation, at, minimum(maximum(moved, low), high))


@inline
def set_residuals(gaussians: PackedGaussians, cache: ScoreCache, line: int, now: int, position: int) -> None:
    """Of the frame of the time `now` from a line, for `score`: under each component, their squares and projection."""
    width = gaussians.scales.shape[1]
    scored = cache.components.shape[1]
    last = width - LANES
    for rank in range(scored):
        component = cache.components[np.uint32(line), rank]
        frame = (np.int64(component) * BLOCK + now - cache.frame_stamps[component]) * width
        mean = (line * scored + rank) * width
        squares = splat(0)
        for column in range(0, _MAX_DIMENSIONS, LANES):  # a fixed count, so that the loop unrolls
            if column < last:
                residual = load(cache.frame_rows, frame + column) - load(cache.mean_rows, mean + column)
                squares = multiply_add(residual, residual, squares)
        first = 2 * LANES * (position * scored + rank)
        store(cache.residuals, first, squares)
        store(cache.residuals, first + LANES, load(cache.frame_rows, frame + last) - load(cache.mean_rows, mean + last))


@inline
def score(
    gaussians: PackedGaussians, cache: ScoreCache, line: int, position: int, adaptation: np.ndarray, at: int, row: int
) -> tuple[np.float32, np.int64]:
    """Scores the residuals that a line has in a position, and then adapts under a `row` of the schedule.

    Returns what `to_costs` turns into a cost, and the best component.
    """
    scored = cache.components.shape[1]
    components = cache.components[np.uint32(line)]
    first = 2 * LANES * scored * position
    if gaussians.adapts_first:
        unexplained = load(cache.residuals, first + LANES) - _explained(gaussians, components[0], adaptation, at)
        _adapt(gaussians, unexplained, adaptation, at, row)

    coefficients = load_half(adaptation, at)
    best = NO_WINNER
    best_unexplained = splat(0)
    for rank in range(scored):
        projection = load(cache.residuals, first + (2 * rank + 1) * LANES)
        unexplained = projection - _explained(gaussians, components[rank], adaptation, at)
        squares = load(cache.residuals, first + 2 * rank * LANES) - coefficients * (projection + unexplained)
        distance = max(total(squares), np.float32(0))
        value = ranked((np.float32(gaussians.dof) + distance) * cache.factors[np.uint32(line), rank], rank)
        best_unexplained = keep_if(value < best, unexplained, best_unexplained)
        best = min(best, value)
    _adapt(gaussians, best_unexplained, adaptation, at, row)
    return cost_of(best), np.int64(components[np.uint32(best)])


@inline
def squared_distance(
    gaussians: PackedGaussians,
    cache: ScoreCache,
    pdf: int,
    line: int,
    age: int,
    adaptation: np.ndarray,
    at: int,
    row: int,
    pace: np.ndarray,
) -> np.float32:
    """`score` under the Euclidean distance, for less work. `age` is the frame's place in the pdf's BLOCK.

    The coefficients move `pace` times as far as in one frame.
    """
    width = gaussians.scales.shape[1]
    last = width - LANES
    frame = (pdf * BLOCK + age) * width
    mean = line * width
    projection = load(cache.frame_rows, frame + last) - load(cache.mean_rows, mean + last)
    unexplained = projection - _explained(gaussians, pdf, adaptation, at)
    squares = splat(0)
    for column in range(0, _MAX_DIMENSIONS, LANES):
        if column >= last:
            break
        residual = load(cache.frame_rows, frame + column) - load(cache.mean_rows, mean + column)
        squares = multiply_add(residual, residual, squares)
    squares = squares - load_half(adaptation, at) * (projection + unexplained)
    _adapt(gaussians, unexplained * pace, adaptation, at, row)
    return total(squares)


@inline
def adapt_only(
    gaussians: PackedGaussians,
    frames: Frames,
    cache: ScoreCache,
    component: int,
    frame: int,
    adaptation: np.ndarray,
    at: int,
    row: int,
) -> None:
    """Adapts as `score` does, but against `cache.mean` under one component, and without working out a cost."""
    size = gaussians.dimensions
    for index in range(0, size, LANES):
        store_input(cache.pairs, index, load(frames.features, frame * size + index) - load(cache.mean, index))
    first = ((component + 1) * gaussians.transform.shape[1] - size // 2) * LANES  # of the projection's weights
    last = (component + 1) * gaussians.scales.shape[1] - LANES
    products = column_products(gaussians, cache.pairs, size // 2, first)
    projection = products * load(gaussians.scales, last) - load(gaussians.offsets, last)
    for _ in range(1 + gaussians.adapts_first):
        _adapt(gaussians, projection - _explained(gaussians, component, adaptation, at), adaptation, at, row)


@inline
def schedule_row(gaussians: PackedGaussians, pdf: int, speech_frames: int) -> int:
    return choose(gaussians.is_loud_noise[pdf], len(gaussians.schedule) - 1, np.int64(speech_frames))


@inline
def count_speech(gaussians: PackedGaussians, pdf: int, speech_frames: int) -> int:
    """A path's frames of speech after one more frame in this pdf, as far as the schedule goes."""
    return min(np.int64(speech_frames) + gaussians.is_speech[pdf], len(gaussians.schedule) - 2)


@inline
def to_costs(gaussians: PackedGaussians, values: np.ndarray, count: int) -> None:
    """Takes the logarithm that Student's t needs of the results of `score`, in place."""
    if gaussians.dof:
        inverse_dof = splat(1 / gaussians.dof)
        log_scale = splat(gaussians.log_scale)
        for at in range(0, count, LANES):
            store(values, at, log_scale * log(maximum(load(values, at) * inverse_dof, splat(1e-30))))
