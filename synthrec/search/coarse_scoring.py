"""Frames to the first pass's costs: a row for each step, with a column for each class, the background and any speech.

A row's costs are relative to the best path through a free loop of all the segments, so any speech costs nothing.
Then comes LEAP, which is 1 if the level has just leapt and else 0, and then the step as a point.
"""

from typing import NamedTuple

import numpy as np

from synthrec.acoustics.coarse import ENTER, FOLLOW, LEAVE, NEVER, STAY, CoarseModel
from synthrec.frontend.running import (
    INPUTS,
    PASSED,
    READ,
    STEP_FRAMES,
    Running,
    has_leapt,
    is_ready,
    pass_step,
    take_step,
)
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.lanes import (
    LANES,
    exp,
    least,
    load,
    load_one,
    log,
    maximum,
    minimum,
    multiply_add,
    splat,
    store,
    total,
)
from synthrec.library.coarse import COMPONENTS, DIMENSIONS, POINT

BLOCK = 5  # steps scored together, so that the Gaussians are fetched a fifth as often
MOST_COST = 25.0  # of one step: a click costs every class much, and says little about which is right
MOST_TERM = 10.0  # either way: what a neighbour may add to it
LEAP = -POINT - 1


class Scoring(NamedTuple):
    loop: np.ndarray  # float32 [LANES + columns]: the cost of each state of the loop, after a vector of NEVER
    inputs: np.ndarray  # float32 [BLOCK, INPUTS + LANES]
    leaps: np.ndarray  # bool [BLOCK]


def start_scoring(model: CoarseModel) -> Scoring:
    loop = np.full(LANES + model.pause + LANES, NEVER, np.float32)
    loop[LANES + model.pause] = 0
    return Scoring(loop, np.zeros((BLOCK, INPUTS + LANES), np.float32), np.zeros(BLOCK, bool))


@inline
def neighbour_cost(neighbours: np.ndarray, term: int, scores: np.ndarray, step: int) -> np.float32:
    first, products = (step + 1) * scores.shape[1] - POINT, splat(0)
    for at in range(0, POINT, LANES):
        products = multiply_add(load(scores, first + at), load(neighbours, term * POINT + at), products)
    return min(max(total(products), np.float32(-MOST_TERM)), np.float32(MOST_TERM))


@inline
def _transform_block(model: CoarseModel, inputs: np.ndarray, scores: np.ndarray, first: int) -> None:
    span, width = inputs.shape[1], scores.shape[1]
    for column in range(0, POINT, LANES):
        a = b = c = d = e = load(model.transform, INPUTS * POINT + column)
        for row in range(INPUTS):
            weights = load(model.transform, row * POINT + column)
            a = multiply_add(load_one(inputs, row), weights, a)
            b = multiply_add(load_one(inputs, span + row), weights, b)
            c = multiply_add(load_one(inputs, 2 * span + row), weights, c)
            d = multiply_add(load_one(inputs, 3 * span + row), weights, d)
            e = multiply_add(load_one(inputs, 4 * span + row), weights, e)
        for step, values in enumerate((a, b, c, d, e)):
            store(scores, (first + step + 1) * width - POINT + column, values)


@inline
def _either(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """-log(exp(-a) + exp(-b)), within 0.06."""
    lower = minimum(a, b)
    nearness = maximum(splat(1) + (lower - maximum(a, b)) * splat(1 / 3.4), splat(0))
    return multiply_add(nearness * nearness, splat(-0.67), lower)


@inline
def _added(points: np.ndarray, at: int, square: np.ndarray, linear: np.ndarray, cost: np.ndarray) -> np.ndarray:
    value = load_one(points, at)
    return multiply_add(multiply_add(square, value, linear), value, cost)


@inline
def _score_block(model: CoarseModel, scores: np.ndarray, first: int) -> None:
    at, width = 0, scores.shape[1]
    point = (first + 1) * width - POINT
    for vector in range(len(model.factors)):
        best_a = best_b = best_c = best_d = best_e = splat(NEVER)
        for _ in range(COMPONENTS):
            a = b = c = d = e = load(model.factors, at + 2 * DIMENSIONS * LANES)
            for row in range(DIMENSIONS):
                square, linear = load(model.factors, at), load(model.factors, at + LANES)
                a = _added(scores, point + row, square, linear, a)
                b = _added(scores, point + width + row, square, linear, b)
                c = _added(scores, point + 2 * width + row, square, linear, c)
                d = _added(scores, point + 3 * width + row, square, linear, d)
                e = _added(scores, point + 4 * width + row, square, linear, e)
                at += 2 * LANES
            at += LANES
            best_a, best_b, best_c = _either(best_a, a), _either(best_b, b), _either(best_c, c)
            best_d, best_e = _either(best_d, d), _either(best_e, e)
        for step, best in enumerate((best_a, best_b, best_c, best_d, best_e)):
            store(scores, (first + step) * width + vector * LANES, best)


@inline
def _follow_loop(model: CoarseModel, loop: np.ndarray, scores: np.ndarray, step: int) -> None:
    """Moves the loop on by a step, and takes what that cost from the row."""
    width, pause, row = model.pause + LANES, model.pause, step * scores.shape[1]
    noises = load(scores, row + pause)
    odds = exp(maximum(splat(least(noises)) - noises, splat(-20)))
    store(scores, row + pause, splat(least(noises)) - log(splat(total(odds))))
    leaving = lowest = best = splat(NEVER)
    for at in range(0, width, LANES):
        leaving = minimum(leaving, load(loop, LANES + at) + load(model.loop, LEAVE * width + at))
        lowest = minimum(lowest, load(scores, row + at))
    leaving, highest = splat(least(leaving)), splat(least(lowest) + np.float32(MOST_COST))
    for at in range(width - LANES, -1, -LANES):  # backward, as each state reads the one before it
        staying = load(loop, LANES + at) + load(model.loop, STAY * width + at)
        following = load(loop, LANES + at - 1) + load(model.loop, FOLLOW * width + at)
        store(scores, row + at, minimum(load(scores, row + at), highest))
        cost = minimum(minimum(staying, following), leaving + load(model.loop, ENTER * width + at))
        store(loop, LANES + at, cost + load(scores, row + at))
        best = minimum(best, load(loop, LANES + at))
    best = splat(least(best))
    for at in range(0, width, LANES):
        store(loop, LANES + at, load(loop, LANES + at) - best)
        store(scores, row + at, load(scores, row + at) - best)
    scores[step, pause + 1] = 0


@hot_kernel
def score_steps(
    model: CoarseModel,
    running: Running,
    scoring: Scoring,
    power: np.ndarray,
    origin: int,
    ended: bool,
    scores: np.ndarray,
) -> int:
    """Scores every step that `power` has the frames for, or all that are left if the stream has `ended`.

    Both arrays begin at the step `origin`, and `scores` has BLOCK rows to spare. Returns how many rows now hold.
    """
    counts, steps = running.counts, origin + (len(power) + ended * (STEP_FRAMES - 1)) // STEP_FRAMES
    while True:
        first = counts[PASSED]
        while counts[PASSED] < min(first + BLOCK, steps):
            if is_ready(running):
                pass_step(running, scoring.inputs, (counts[PASSED] - first) * (INPUTS + LANES))
                scoring.leaps[counts[PASSED] - 1 - first] = has_leapt(running)
            elif counts[READ] < steps or ended:
                take_step(running, power, (counts[READ] - origin) * STEP_FRAMES)
            else:
                break
        if counts[PASSED] == first:
            return first - origin
        _transform_block(model, scoring.inputs, scores, first - origin)
        _score_block(model, scores, first - origin)
        for step in range(first - origin, counts[PASSED] - origin):
            _follow_loop(model, scoring.loop, scores, step)
            scores[step, LEAP] = scoring.leaps[step + origin - first]
