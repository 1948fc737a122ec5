"""Frames to the first pass's scores. Each step gets a row of:

    the cost of each pdf of speech       up to the column `model.background`
    the cost of the background           in that column
    and in the lanes after it:
        PHONE_LOOP                       always 0, as the other costs are relative to it
        HESITATION_VOWEL, _CODA          the cost of each part of a hesitation; see hesitations.py
        RAW_BACKGROUND                   the background's cost, before the search masks a far talker in it
        LOUDNESS, THRESHOLD              by which it does that; see talkers.py
    the projected features               in the last PROJECTED columns

The phone loop is a free loop of all the segments and the background. It is decoded here, as the rows are made.
In steady noise most steps are not scored: they hold the costs of the last one that was.
"""

from typing import Any, NamedTuple

import numpy as np

from synthrec.frontend.online import (
    EMITTED,
    INPUTS,
    ONLINE,
    READ,
    SUBSAMPLING,
    OnlineState,
    can_emit,
    emit_step,
    loudness_db,
    ratio_to_noise,
    read_step,
    skip_step,
)
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.lanes import (
    LANES,
    exp,
    fills_one_register,
    least,
    load,
    load_one,
    log,
    maximum,
    minimum,
    multiply_add,
    splat,
    store,
    store_totals,
    total,
)
from synthrec.kernels.pairs import add_pair_products, as_pairs, from_integers
from synthrec.model.first_pass import (
    CONSTANT,
    ENTER,
    FEATURE_SCALE,
    FOLLOW,
    GAUSSIAN_ROWS,
    LEAVE,
    MAX_FEATURE,
    NEVER,
    SCORING,
    SQUARE_SCALE,
    STAY,
    UNIT_COST,
    FirstPassModel,
)
from synthrec.model.parameters import FIRST_PASS_COMPONENTS, GAUSSIAN_DIMENSIONS, PROJECTED
from synthrec.network.pdfs import PHONE_LOOP
from synthrec.search.first_pass.hesitations import score_hesitations
from synthrec.search.first_pass.talkers import TalkerState, note_loudness, start_talkers, track_talkers

BLOCK = 5  # steps scored together, so that the Gaussians are fetched a fifth as often
# Noise is steady if no step is so far over it, from so many steps back to the end of the look-ahead.
_STEADY_RATIO = 2.2
_STEADY_STEPS = 3
_INPUT_SPAN = INPUTS + LANES
_Block = tuple[Any, Any, Any, Any, Any]  # a vector for each step


class ScoringState(NamedTuple):
    phone_loop: np.ndarray  # float32 [LANES + columns]: the cost of each of its states, after a vector of NEVER
    inputs: np.ndarray  # float32 [BLOCK, _INPUT_SPAN]; once they are projected, `_quantise_block` reuses it
    rows: np.ndarray  # int64 [BLOCK]: of the scores, to which those inputs belong
    held: np.ndarray  # float32: the last row that was scored, before the phone loop
    last_sound: np.ndarray  # int64 [1]: the latest step that was over steady noise
    talkers: TalkerState


def row_width(model: FirstPassModel) -> int:
    return model.background + LANES + PROJECTED


def start_scoring(model: FirstPassModel) -> ScoringState:
    phone_loop = np.empty(LANES + model.background + LANES, np.float32)
    phone_loop.fill(NEVER)
    phone_loop[LANES + model.background] = 0
    return ScoringState(
        phone_loop=phone_loop,
        inputs=np.zeros((BLOCK, _INPUT_SPAN), np.float32),
        rows=np.zeros(BLOCK, np.int64),
        held=np.zeros(row_width(model), np.float32),
        last_sound=np.full(1, -_STEADY_STEPS - 1, np.int64),
        talkers=start_talkers(),
    )


@inline
def _features_at(scores: np.ndarray, row: int) -> int:
    """Where a row's projected features begin, in the flat array."""
    return (row + 1) * scores.shape[1] - PROJECTED


@inline
def _context_products(context_vectors: np.ndarray, context: int, scores: np.ndarray, row: int) -> np.ndarray:
    first = _features_at(scores, row)
    products = splat(0)
    for at in range(0, PROJECTED, LANES):
        products = multiply_add(load(scores, first + at), load(context_vectors, context * PROJECTED + at), products)
    return products


@inline
def context_cost(context_vectors: np.ndarray, context: int, scores: np.ndarray, row: int) -> np.float32:
    limit = np.float32(SCORING.max_context_cost)
    return min(max(total(_context_products(context_vectors, context, scores, row)), -limit), limit)


@inline
def fill_context_costs(
    context_vectors: np.ndarray, contexts: np.ndarray, count: int, scores: np.ndarray, row: int, costs: np.ndarray
) -> None:
    """The `context_cost` of so many `contexts`. Both lists have a vector to spare, where any contexts may stand."""
    for at in range(0, count, 4):
        first = np.uintp(at)
        a = _context_products(context_vectors, contexts[first], scores, row)
        b = _context_products(context_vectors, contexts[first + np.uintp(1)], scores, row)
        c = _context_products(context_vectors, contexts[first + np.uintp(2)], scores, row)
        d = _context_products(context_vectors, contexts[first + np.uintp(3)], scores, row)
        store_totals(costs, at, a, b, c, d)
    limit = np.float32(SCORING.max_context_cost)
    for at in range(0, count, LANES):
        store(costs, at, minimum(maximum(load(costs, at), splat(-limit)), splat(limit)))


@inline
def _add_input(inputs: np.ndarray, at: int, weights: np.ndarray, sums: _Block) -> _Block:
    return (
        multiply_add(load_one(inputs, at), weights, sums[0]),
        multiply_add(load_one(inputs, _INPUT_SPAN + at), weights, sums[1]),
        multiply_add(load_one(inputs, 2 * _INPUT_SPAN + at), weights, sums[2]),
        multiply_add(load_one(inputs, 3 * _INPUT_SPAN + at), weights, sums[3]),
        multiply_add(load_one(inputs, 4 * _INPUT_SPAN + at), weights, sums[4]),
    )


@inline
def _biases(model: FirstPassModel, column: int) -> _Block:
    bias = load(model.projection, INPUTS * PROJECTED + column)
    return bias, bias, bias, bias, bias


@inline
def _project_block(model: FirstPassModel, inputs: np.ndarray, scores: np.ndarray, rows: np.ndarray) -> None:
    """Takes two vectors of columns at a time, as `_score_block` does components."""
    by_twos = fills_one_register()
    for column in range(0, PROJECTED, (1 + by_twos) * LANES):
        sums = _biases(model, column)
        next_sums = _biases(model, column + by_twos * LANES)
        for at in range(INPUTS):
            sums = _add_input(inputs, at, load(model.projection, at * PROJECTED + column), sums)
            if by_twos:
                next_sums = _add_input(inputs, at, load(model.projection, at * PROJECTED + column + LANES), next_sums)
        for step in range(BLOCK):
            store(scores, _features_at(scores, rows[step]) + column, sums[step])
            if by_twos:
                store(scores, _features_at(scores, rows[step]) + column + LANES, next_sums[step])


@inline
def _quantise_block(scores: np.ndarray, rows: np.ndarray, pairs: np.ndarray) -> None:
    """Each projected feature with its square, as the pair of int16 that the Gaussians take."""
    for step in range(BLOCK):
        for at in range(0, GAUSSIAN_DIMENSIONS, LANES):
            value = load(scores, _features_at(scores, rows[step]) + at)
            value = minimum(maximum(value, splat(-MAX_FEATURE)), splat(MAX_FEATURE))
            pair = as_pairs(value * value * splat(SQUARE_SCALE), value * splat(FEATURE_SCALE))
            store(pairs, step * GAUSSIAN_DIMENSIONS + at, pair)


@inline
def _log_add(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """-log(exp(-a) + exp(-b)), by a parabola that is within 0.06."""
    lower = minimum(a, b)
    nearness = maximum(splat(1) + (lower - maximum(a, b)) * splat(1 / 3.4), splat(0))
    return multiply_add(nearness * nearness, splat(-0.67), lower)


@inline
def _add_dimension(pairs: np.ndarray, dimension: int, factors: np.ndarray, sums: _Block) -> _Block:
    return (
        add_pair_products(load_one(pairs, dimension), factors, sums[0]),
        add_pair_products(load_one(pairs, GAUSSIAN_DIMENSIONS + dimension), factors, sums[1]),
        add_pair_products(load_one(pairs, 2 * GAUSSIAN_DIMENSIONS + dimension), factors, sums[2]),
        add_pair_products(load_one(pairs, 3 * GAUSSIAN_DIMENSIONS + dimension), factors, sums[3]),
        add_pair_products(load_one(pairs, 4 * GAUSSIAN_DIMENSIONS + dimension), factors, sums[4]),
    )


@inline
def _add_component(model: FirstPassModel, at: int, sums: _Block, costs: _Block) -> _Block:
    unit = load(model.gaussians, at + UNIT_COST * LANES)
    constant = load(model.gaussians, at + CONSTANT * LANES)
    return (
        _log_add(costs[0], multiply_add(from_integers(sums[0]), unit, constant)),
        _log_add(costs[1], multiply_add(from_integers(sums[1]), unit, constant)),
        _log_add(costs[2], multiply_add(from_integers(sums[2]), unit, constant)),
        _log_add(costs[3], multiply_add(from_integers(sums[3]), unit, constant)),
        _log_add(costs[4], multiply_add(from_integers(sums[4]), unit, constant)),
    )


@inline
def _score_block(model: FirstPassModel, pairs: np.ndarray, scores: np.ndarray, rows: np.ndarray) -> None:
    """Takes two components at a time where the registers hold them, so that no sum waits for its last product."""
    by_twos = fills_one_register()
    span = GAUSSIAN_ROWS * LANES  # of a component
    zero = splat(0)
    never = splat(NEVER)
    for vector in range(len(model.gaussians)):
        costs = never, never, never, never, never
        first = vector * FIRST_PASS_COMPONENTS * span
        for at in range(first, first + FIRST_PASS_COMPONENTS * span, (1 + by_twos) * span):
            sums = next_sums = zero, zero, zero, zero, zero
            for dimension in range(GAUSSIAN_DIMENSIONS):
                sums = _add_dimension(pairs, dimension, load(model.gaussians, at + dimension * LANES), sums)
                if by_twos:
                    factors = load(model.gaussians, at + span + dimension * LANES)
                    next_sums = _add_dimension(pairs, dimension, factors, next_sums)
            costs = _add_component(model, at, sums, costs)
            if by_twos:
                costs = _add_component(model, at + span, next_sums, costs)
        for step, values in enumerate(costs):
            store(scores, rows[step] * scores.shape[1] + vector * LANES, values)


@inline
def _merge_background(model: FirstPassModel, scores: np.ndarray, row: int) -> None:
    """The background's mixtures fill a vector. Each lane gets the cost of their sum."""
    at = row * scores.shape[1] + model.background
    costs = load(scores, at)
    likelihoods = exp(maximum(splat(least(costs)) - costs, splat(-20)))
    store(scores, at, splat(least(costs)) - log(splat(total(likelihoods))))


@inline
def _advance_phone_loop(model: FirstPassModel, loop: np.ndarray, scores: np.ndarray, row: int) -> None:
    """One Viterbi step of the phone loop. What that adds to its best path is subtracted from the row."""
    width = model.background + LANES
    first = row * scores.shape[1]
    leaving = lowest = splat(NEVER)
    for at in range(0, width, LANES):
        leaving = minimum(leaving, load(loop, LANES + at) + load(model.phone_loop, LEAVE * width + at))
        lowest = minimum(lowest, load(scores, first + at))
    leaving = splat(least(leaving))
    ceiling = splat(least(lowest) + np.float32(SCORING.max_cost))

    best = splat(NEVER)
    for at in range(width - LANES, -1, -LANES):  # backward, as each state reads the old cost of the one before it
        staying = load(loop, LANES + at) + load(model.phone_loop, STAY * width + at)
        following = load(loop, LANES + at - 1) + load(model.phone_loop, FOLLOW * width + at)
        entering = leaving + load(model.phone_loop, ENTER * width + at)
        acoustic = minimum(load(scores, first + at), ceiling)
        cost = minimum(minimum(staying, following), entering) + acoustic
        store(scores, first + at, acoustic)
        store(loop, LANES + at, cost)
        best = minimum(best, cost)

    best = splat(least(best))
    for at in range(0, width, LANES):
        store(loop, LANES + at, load(loop, LANES + at) - best)
        store(scores, first + at, load(scores, first + at) - best)
    scores[row, model.background + PHONE_LOOP] = 0


@inline
def _note_look_ahead(online: OnlineState, state: ScoringState, step: int) -> None:
    """The loudness of the last step of the look-ahead; at the start, of all of them."""
    last = step + ONLINE.look_ahead_steps
    for ahead in range(last if step else 0, last + 1):
        note_loudness(state.talkers, ahead, loudness_db(online, ahead))
        if ratio_to_noise(online, ahead) > _STEADY_RATIO:
            state.last_sound[0] = ahead


@inline
def _hold(model: FirstPassModel, held: np.ndarray, scores: np.ndarray, row: int) -> None:
    """No pdf fits a held step better than the background, or one chance fit would count several times."""
    background = load(held, model.background)
    for at in range(0, len(held), LANES):
        costs = load(held, at)
        store(scores, row * len(held) + at, maximum(costs, background) if at < model.background else costs)


@inline
def _finish_rows(
    model: FirstPassModel,
    state: ScoringState,
    power: np.ndarray,
    scores: np.ndarray,
    first_row: int,
    end_row: int,
    origin: int,
) -> None:
    """Of a block, and the steps that are held between them."""
    scored = 0
    for row in range(first_row, end_row):
        if scored < BLOCK and row == state.rows[scored]:
            _merge_background(model, scores, row)
            for at in range(0, len(state.held), LANES):
                store(state.held, at, load(scores, row * len(state.held) + at))
            scored += 1
        else:
            _hold(model, state.held, scores, row)
        _advance_phone_loop(model, state.phone_loop, scores, row)
        score_hesitations(model, power, scores, row)
        track_talkers(state.talkers, origin + row, scores[row], model.background)


@hot_kernel
def score_steps(
    model: FirstPassModel,
    online: OnlineState,
    state: ScoringState,
    power: np.ndarray,
    origin: int,
    ended: bool,
    scores: np.ndarray,
) -> int:
    """Scores every step that `power` has the look-ahead for, or all that are left if the stream has `ended`.

    Both arrays begin at the step `origin`, and `scores` has a row to spare. Returns how many rows now hold.
    """
    counts = online.counts
    steps = origin + (len(power) + ended * (SUBSAMPLING - 1)) // SUBSAMPLING
    while True:
        first = counts[EMITTED]
        taken = 0
        while taken < BLOCK and counts[EMITTED] < steps:
            step = counts[EMITTED]
            if can_emit(online):
                _note_look_ahead(online, state, step)
                if step % model.steady_steps and step - state.last_sound[0] > _STEADY_STEPS:
                    skip_step(online)
                else:
                    emit_step(online, state.inputs, taken * _INPUT_SPAN)
                    state.rows[taken] = step - origin
                    taken += 1
            elif counts[READ] < steps or ended:
                read_step(online, power, (counts[READ] - origin) * SUBSAMPLING)
            else:
                break
        end_row = counts[EMITTED] - origin
        if counts[EMITTED] == first:
            return end_row
        state.rows[taken:] = end_row
        if taken:
            _project_block(model, state.inputs, scores, state.rows)
            _quantise_block(scores, state.rows, state.inputs)
            _score_block(model, state.inputs, scores, state.rows)
        _finish_rows(model, state, power, scores, first - origin, end_row, origin)
