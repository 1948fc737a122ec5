"""Frames to the first pass's costs: a row for each step, with a column for each class, the background and any speech.

A row's costs are relative to the best path through a free loop of all the segments, so any speech costs nothing.
Its last column is 1 if the level has just leapt, and else 0.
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
from synthrec.kernels.jit import inline, kernel
from synthrec.kernels.lanes import LANES, aligned, least, load, load_one, minimum, multiply_add, splat, store
from synthrec.library.coarse import COMPONENTS, DIMENSIONS

BLOCK = 5  # steps scored together, so that the Gaussians are fetched a fifth as often
MOST_COST = 25.0  # of one step: a click costs every class much, and says little about which is right


class Scoring(NamedTuple):
    loop: np.ndarray  # float32 [LANES + columns]: the cost of each state of the loop, after a vector of NEVER
    inputs: np.ndarray  # float32 [INPUTS + LANES]
    points: np.ndarray  # float32 [BLOCK, DIMENSIONS]
    leaps: np.ndarray  # bool [BLOCK]


def start_scoring(model: CoarseModel) -> Scoring:
    loop = aligned((LANES + model.pause + LANES,))
    loop[:], loop[LANES + model.pause] = NEVER, 0
    return Scoring(loop, aligned((INPUTS + LANES,)), aligned((BLOCK, DIMENSIONS)), np.zeros(BLOCK, bool))


@inline
def _transform(model: CoarseModel, scoring: Scoring, step: int) -> None:
    for column in range(0, DIMENSIONS, LANES):
        even = odd = splat(0)
        for row in range(0, INPUTS, 2):
            at = row * DIMENSIONS + column
            even = multiply_add(load_one(scoring.inputs, row), load(model.transform, at), even)
            odd = multiply_add(load_one(scoring.inputs, row + 1), load(model.transform, at + DIMENSIONS), odd)
        store(scoring.points, step * DIMENSIONS + column, even + odd)


@inline
def _added(points: np.ndarray, at: int, square: np.ndarray, linear: np.ndarray, cost: np.ndarray) -> np.ndarray:
    value = load_one(points, at)
    return multiply_add(multiply_add(square, value, linear), value, cost)


@inline
def _score_block(model: CoarseModel, points: np.ndarray, scores: np.ndarray, first: int) -> None:
    """Each class costs what its best component does."""
    at, width = 0, scores.shape[1]
    for vector in range(len(model.terms)):
        best_a = best_b = best_c = best_d = best_e = splat(NEVER)
        for _ in range(COMPONENTS):
            a = b = c = d = e = load(model.terms, at + 2 * DIMENSIONS * LANES)
            for row in range(DIMENSIONS):
                square, linear = load(model.terms, at), load(model.terms, at + LANES)
                a = _added(points, row, square, linear, a)
                b = _added(points, DIMENSIONS + row, square, linear, b)
                c = _added(points, 2 * DIMENSIONS + row, square, linear, c)
                d = _added(points, 3 * DIMENSIONS + row, square, linear, d)
                e = _added(points, 4 * DIMENSIONS + row, square, linear, e)
                at += 2 * LANES
            at += LANES
            best_a, best_b, best_c = minimum(best_a, a), minimum(best_b, b), minimum(best_c, c)
            best_d, best_e = minimum(best_d, d), minimum(best_e, e)
        for step, best in enumerate((best_a, best_b, best_c, best_d, best_e)):
            store(scores, (first + step) * width + vector * LANES, best)


@inline
def _follow_loop(model: CoarseModel, loop: np.ndarray, scores: np.ndarray, step: int) -> None:
    """Moves the loop on by a step, and takes what that cost from the row."""
    width, pause, row = scores.shape[1], model.pause, step * scores.shape[1]
    store(scores, row + pause, splat(least(load(scores, row + pause))))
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


@kernel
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
                pass_step(running, scoring.inputs, 0)
                scoring.leaps[counts[PASSED] - 1 - first] = has_leapt(running)
                _transform(model, scoring, counts[PASSED] - 1 - first)
            elif counts[READ] < steps or ended:
                take_step(running, power, (counts[READ] - origin) * STEP_FRAMES)
            else:
                break
        if counts[PASSED] == first:
            return first - origin
        _score_block(model, scoring.points, scores, first - origin)
        for step in range(first - origin, counts[PASSED] - origin):
            _follow_loop(model, scoring.loop, scores, step)
            scores[step, -1] = scoring.leaps[step + origin - first]
