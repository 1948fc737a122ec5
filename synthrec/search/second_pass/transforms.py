"""Frames and means, passed through the transforms of a pdf's components (see model/gaussians.py) when first needed."""

import numpy as np

from synthrec.kernels.jit import inline
from synthrec.kernels.lanes import LANES, load, load_one, maximum, minimum, multiply_add, splat, store
from synthrec.kernels.pairs import add_pair_products, from_integers, store_shorts
from synthrec.model.gaussians import PackedGaussians
from synthrec.model.whitening import INPUT_SCALE, MAX_INPUT
from synthrec.search.second_pass.score_cache import BLOCK, Frames, ScoreCache


@inline
def store_input(pairs: np.ndarray, at: int, values: np.ndarray) -> None:
    limited = minimum(maximum(values, splat(-MAX_INPUT)), splat(MAX_INPUT))
    store_shorts(pairs, at // 2, limited * splat(INPUT_SCALE))


@inline
def take_frames(gaussians: PackedGaussians, frames: Frames, cache: ScoreCache, frame: int) -> None:
    """The BLOCK from this one on, for `transform_frames`."""
    for at in range(0, BLOCK * gaussians.dimensions, LANES):
        store_input(cache.pairs, at, load(frames.features, frame * gaussians.dimensions + at))


@inline
def transform_frames(gaussians: PackedGaussians, cache: ScoreCache, component: int) -> None:
    """Passes the frames that were just taken through a component's transform."""
    pairs = gaussians.dimensions // 2
    width = gaussians.scales.shape[1]
    target = component * BLOCK * width
    at = component * gaussians.transform.shape[1] * LANES
    for column in range(0, width, LANES):
        a = b = c = d = splat(0)
        for pair in range(min(pairs, (column + LANES) // 2)):  # the whitening is triangular
            weights = load(gaussians.transform, at)
            at += LANES
            a = add_pair_products(load_one(cache.pairs, pair), weights, a)
            b = add_pair_products(load_one(cache.pairs, pairs + pair), weights, b)
            c = add_pair_products(load_one(cache.pairs, 2 * pairs + pair), weights, c)
            d = add_pair_products(load_one(cache.pairs, 3 * pairs + pair), weights, d)
        scale = load(gaussians.scales, component * width + column)
        store(cache.frame_rows, target + column, from_integers(a) * scale)
        store(cache.frame_rows, target + width + column, from_integers(b) * scale)
        store(cache.frame_rows, target + 2 * width + column, from_integers(c) * scale)
        store(cache.frame_rows, target + 3 * width + column, from_integers(d) * scale)


@inline
def refresh_frame(
    gaussians: PackedGaussians, frames: Frames, cache: ScoreCache, line: int, frame: int, now: int
) -> None:
    """Makes sure that the frame, whose time is `now`, is transformed for the components of a line."""
    for rank in range(cache.components.shape[1]):
        component = cache.components[line, rank]
        if not 0 <= now - cache.frame_stamps[component] < BLOCK:
            cache.frame_stamps[component] = now
            take_frames(gaussians, frames, cache, frame)
            transform_frames(gaussians, cache, component)


@inline
def column_products(gaussians: PackedGaussians, pairs: np.ndarray, count: int, first: int) -> np.ndarray:
    """Of so many pairs with the columns whose weights begin at `first`, before their scales."""
    sums = splat(0)
    for pair in range(count):
        sums = add_pair_products(load_one(pairs, pair), load(gaussians.transform, first + pair * LANES), sums)
    return from_integers(sums)


@inline
def transform_mean(gaussians: PackedGaussians, pairs: np.ndarray, component: int, out: np.ndarray, first: int) -> None:
    """Also adds the component's offset."""
    width = gaussians.scales.shape[1]
    at = component * gaussians.transform.shape[1] * LANES
    for column in range(0, width, LANES):
        count = min(gaussians.dimensions, column + LANES) // 2
        scale = load(gaussians.scales, component * width + column)
        offset = load(gaussians.offsets, component * width + column)
        store(out, first + column, multiply_add(column_products(gaussians, pairs, count, at), scale, offset))
        at += count * LANES
