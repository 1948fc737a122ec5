"""The cost of a transformed frame against a transformed mean, under a path's adaptation.

A path's coefficients of adaptation are the half vector at `adaptation[at]`.
The last vector of a transformed residual is its projection: B'P r in one half, and G r in the other.
"""

import numpy as np

from synthrec.kernels.jit import inline
from synthrec.kernels.lanes import (
    LANES,
    choose,
    load,
    load_half,
    load_two,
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
from synthrec.model.adaptation import COEFFICIENTS
from synthrec.model.gaussians import PackedGaussians
from synthrec.search.pruning import NO_WINNER, cost_of, ranked
from synthrec.search.second_pass.score_cache import BLOCK, Frames, ScoreCache
from synthrec.search.second_pass.transforms import column_products, store_input
from synthrec.settings import Settings

_MAX_DIMENSIONS = 3 * LANES
_USUAL_COMPONENTS = Settings.components  # `best_component` passes this as a constant, so that its loop unrolls
_GRAM, _ESTIMATE = range(2)  # the matrices of `PackedGaussians.coupling`


@inline
def _coupled(gaussians: PackedGaussians, component: int, matrix: int, adaptation: np.ndarray, at: int) -> np.ndarray:
    """One of a component's `coupling` matrices times the coefficients, as two halves that are still to be added."""
    first = (2 * np.int64(component) + matrix) * COEFFICIENTS * COEFFICIENTS
    products = load_two(adaptation, at) * load(gaussians.coupling, first)
    for index in range(2, COEFFICIENTS, 2):
        rows = load(gaussians.coupling, first + index * COEFFICIENTS)
        products = multiply_add(load_two(adaptation, at + index), rows, products)
    return products


@inline
def _adapted_squares(
    gaussians: PackedGaussians,
    component: int,
    squares: np.ndarray,
    projection: np.ndarray,
    adaptation: np.ndarray,
    at: int,
) -> np.float32:
    """The squared distance that is left of a residual under the coefficients."""
    low = load_half(adaptation, at)
    squares = multiply_add(low * splat(-2), projection, squares)
    return total(multiply_add(low + swap_halves(low), _coupled(gaussians, component, _GRAM, adaptation, at), squares))


@inline
def _error(
    gaussians: PackedGaussians, component: int, projection: np.ndarray, adaptation: np.ndarray, at: int
) -> np.ndarray:
    """In the low half: how far the coefficients are from their least-squares estimate."""
    explained = _coupled(gaussians, component, _ESTIMATE, adaptation, at)
    return swap_halves(projection - explained) - explained


@inline
def _move(gaussians: PackedGaussians, error: np.ndarray, adaptation: np.ndarray, at: int, row: int) -> None:
    """Moves the coefficients on by a frame, under a row of the schedule."""
    rate = load(gaussians.schedule, 3 * row * LANES)
    low = load(gaussians.schedule, (3 * row + 1) * LANES)
    high = load(gaussians.schedule, (3 * row + 2) * LANES)
    moved = multiply_add(error, rate, load_half(adaptation, at))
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
def adapt(
    gaussians: PackedGaussians,
    cache: ScoreCache,
    line: int,
    position: int,
    rank: int,
    adaptation: np.ndarray,
    at: int,
    row: int,
) -> None:
    """Adapts to a line's residual in a position, under its component of this `rank` and a `row` of the schedule."""
    component = cache.components[np.uint32(line), np.uint32(rank)]
    projection = load(cache.residuals, (2 * (position * cache.components.shape[1] + rank) + 1) * LANES)
    _move(gaussians, _error(gaussians, component, projection, adaptation, at), adaptation, at, row)


@inline
def _best_of(
    gaussians: PackedGaussians,
    cache: ScoreCache,
    line: int,
    position: int,
    adaptation: np.ndarray,
    at: int,
    scored: int,
) -> np.uint64:
    best = NO_WINNER
    for rank in range(scored):
        first = 2 * LANES * (position * scored + rank)
        squares, projection = load(cache.residuals, first), load(cache.residuals, first + LANES)
        component = cache.components[np.uint32(line), rank]
        distance = max(_adapted_squares(gaussians, component, squares, projection, adaptation, at), np.float32(0))
        best = min(best, ranked((np.float32(gaussians.dof) + distance) * cache.factors[np.uint32(line), rank], rank))
    return best


@inline
def best_component(
    gaussians: PackedGaussians, cache: ScoreCache, line: int, position: int, adaptation: np.ndarray, at: int
) -> np.uint64:
    """Scores the residuals that a line has in a position. Returns the best one's `score` and rank, as one `ranked`."""
    scored = cache.components.shape[1]
    if scored == _USUAL_COMPONENTS:
        return _best_of(gaussians, cache, line, position, adaptation, at, _USUAL_COMPONENTS)
    return _best_of(gaussians, cache, line, position, adaptation, at, scored)


@inline
def score(
    gaussians: PackedGaussians, cache: ScoreCache, line: int, adaptation: np.ndarray, at: int, row: int
) -> tuple[np.float32, np.int64]:
    """Scores the residuals that a line has in the first position, and then adapts under a `row` of the schedule.

    Returns what `to_costs` turns into a cost, and the best component.
    """
    if gaussians.adapts_first:
        adapt(gaussians, cache, line, 0, 0, adaptation, at, row)
    best = best_component(gaussians, cache, line, 0, adaptation, at)
    rank = np.int64(np.uint32(best))
    adapt(gaussians, cache, line, 0, rank, adaptation, at, row)
    return cost_of(best), np.int64(cache.components[line, rank])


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
    squares = splat(0)
    for column in range(0, _MAX_DIMENSIONS, LANES):
        if column >= last:
            break
        residual = load(cache.frame_rows, frame + column) - load(cache.mean_rows, mean + column)
        squares = multiply_add(residual, residual, squares)
    distance = _adapted_squares(gaussians, pdf, squares, projection, adaptation, at)
    _move(gaussians, _error(gaussians, pdf, projection, adaptation, at) * pace, adaptation, at, row)
    return distance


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
        _move(gaussians, _error(gaussians, component, projection, adaptation, at), adaptation, at, row)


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
