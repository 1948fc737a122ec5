"""Frames to the first pass's costs: a row for each step, with a column for each class, the background and any speech.

A row's costs are relative to the best path through a free loop of all the segments, so any speech costs nothing.
Then comes LEAP, which is 1 if the level has just leapt and else 0, and then the step as a point.
"""

from typing import Any, NamedTuple

import numpy as np

from synthrec.acoustics.coarse import (
    CONSTANT,
    ENTER,
    FOLLOW,
    LEAVE,
    MOST_VALUE,
    NEVER,
    ROWS,
    SQUARE_STEPS,
    STAY,
    UNIT,
    VALUE_STEPS,
    CoarseModel,
)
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
    add_pair_products,
    as_pairs,
    exp,
    fills_one_register,
    from_integers,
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
Block = tuple[Any, Any, Any, Any, Any]  # a vector for each step


class Scoring(NamedTuple):
    loop: np.ndarray  # float32 [LANES + columns]: the cost of each state of the loop, after a vector of NEVER
    inputs: np.ndarray  # float32 [BLOCK, INPUTS + LANES]; then scratch for `_pair_block`
    leaps: np.ndarray  # bool [BLOCK]


def start_scoring(model: CoarseModel) -> Scoring:
    (loop := np.empty(LANES + model.pause + LANES, np.float32)).fill(NEVER)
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
def _pair_block(scores: np.ndarray, first: int, pairs: np.ndarray) -> None:
    """Each value of the block's points with its square, as the Gaussians take them."""
    for step in range(BLOCK):
        for at in range(0, DIMENSIONS, LANES):
            value = load(scores, (first + step + 1) * scores.shape[1] - POINT + at)
            value = minimum(maximum(value, splat(-MOST_VALUE)), splat(MOST_VALUE))
            pair = as_pairs(value * value * splat(SQUARE_STEPS), value * splat(VALUE_STEPS))
            store(pairs, step * DIMENSIONS + at, pair)


@inline
def _added(pairs: np.ndarray, row: int, factors: np.ndarray, sums: Block) -> Block:
    return (
        add_pair_products(load_one(pairs, row), factors, sums[0]),
        add_pair_products(load_one(pairs, DIMENSIONS + row), factors, sums[1]),
        add_pair_products(load_one(pairs, 2 * DIMENSIONS + row), factors, sums[2]),
        add_pair_products(load_one(pairs, 3 * DIMENSIONS + row), factors, sums[3]),
        add_pair_products(load_one(pairs, 4 * DIMENSIONS + row), factors, sums[4]),
    )


@inline
def _mixed(model: CoarseModel, at: int, sums: Block, best: Block) -> Block:
    unit, constant = load(model.factors, at + UNIT * LANES), load(model.factors, at + CONSTANT * LANES)
    return (
        _either(best[0], multiply_add(from_integers(sums[0]), unit, constant)),
        _either(best[1], multiply_add(from_integers(sums[1]), unit, constant)),
        _either(best[2], multiply_add(from_integers(sums[2]), unit, constant)),
        _either(best[3], multiply_add(from_integers(sums[3]), unit, constant)),
        _either(best[4], multiply_add(from_integers(sums[4]), unit, constant)),
    )


@inline
def _score_block(model: CoarseModel, pairs: np.ndarray, scores: np.ndarray, first: int) -> None:
    """Two components at a time where the registers hold them, so that no sum waits for its last product."""
    span, two, zero, never = ROWS * LANES, fills_one_register(), splat(0), splat(NEVER)
    for vector in range(len(model.factors)):
        best = never, never, never, never, never
        for at in range(vector * COMPONENTS * span, (vector + 1) * COMPONENTS * span, (1 + two) * span):
            sums = others = zero, zero, zero, zero, zero
            for row in range(DIMENSIONS):
                sums = _added(pairs, row, load(model.factors, at + row * LANES), sums)
                if two:
                    others = _added(pairs, row, load(model.factors, at + span + row * LANES), others)
            best = _mixed(model, at, sums, best)
            if two:
                best = _mixed(model, at + span, others, best)
        for step, costs in enumerate(best):
            store(scores, (first + step) * scores.shape[1] + vector * LANES, costs)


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
        _pair_block(scores, first - origin, scoring.inputs)
        _score_block(model, scoring.inputs, scores, first - origin)
        for step in range(first - origin, counts[PASSED] - origin):
            _follow_loop(model, scoring.loop, scores, step)
            scores[step, LEAP] = scoring.leaps[step + origin - first]
