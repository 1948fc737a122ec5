"""The training objective of the first pass, and its gradients, for a run of steps.

Three losses add up: the cross-entropy of each step's pdf under the Gaussians alone; that of each step's state, which
knows its neighbour; and boosted lattice-free MMI, of the run's sequence of segments among all sequences.
A gradient is that of a loss by some log odds.
"""

import math
from typing import NamedTuple

import numpy as np

from synthrec.fitting.stages.first_pass.forward_backward import Net, Passes, forward_and_backward, make_passes
from synthrec.kernels.jit import inline, kernel
from synthrec.kernels.lanes import LANES, aligned, exp, greatest, load, log, maximum, multiply_add, splat, store, total
from synthrec.kernels.places import gather, keep_places
from synthrec.model.parameters import BACKGROUND_MIXTURES, FIRST_PASS_COMPONENTS

RUN_STEPS = 40
MOST_VISITS = 3 * LANES  # of a run
SLACK_STEPS = 2  # by which a segment may lie beyond where it was aligned
SEQUENCE_SCALE = 0.4  # of the log odds in a sequence: neighbouring steps share most of their evidence
BOOST = 0.15  # nats: the margin that the right sequence must win by, for each step at which another is wrong
LEAST_GRADIENT = 0.01  # a weaker gradient is taken at this strength, with the probability that keeps its mean
LEAST_SHARE = 1e-5
NEVER = -1e4  # log odds
VISIT = np.dtype([("segment", "i4"), ("pair", "i4"), ("first", "i4"), ("end", "i4")])  # its pair with the next; steps
PDF_LOSS, STATE_LOSS, SEQUENCE_LOSS = range(3)


class Task(NamedTuple):
    weights: np.ndarray  # float32: of the three losses
    background: int  # the pdf; its further mixtures follow it
    pdf_priors: np.ndarray  # float32 [padded pdfs]: logarithms. They count only while fitting
    net: Net  # of all sequences
    columns: np.ndarray  # int32 [states]: the pdf of each; for one that does not exist, a pdf beyond the last
    state_priors: np.ndarray  # float32 [states]
    segments: np.ndarray  # float32 [states]: the number of the segment to which each belongs


class Table(NamedTuple):
    """Log odds are the products of a step's `values` and a row of `weights`."""

    values: np.ndarray  # float32 [steps, width]
    weights: np.ndarray  # float32 [rows, width]
    by_values: np.ndarray  # gradients
    by_weights: np.ndarray


class Scratch(NamedTuple):
    pdf_odds: np.ndarray  # float32 [padded pdfs + LANES]: logarithms
    pdf_gradients: np.ndarray  # float32 [RUN_STEPS, padded pdfs + LANES]
    state_gradients: np.ndarray  # float32 [RUN_STEPS, states]
    every: Passes
    said: Net  # of the run's own segments
    said_states: np.ndarray  # int32: each of its states among those of the task's net
    own: Passes
    chances: np.ndarray  # float32: drawn evenly up to LEAST_GRADIENT
    kept: np.ndarray  # uint32
    losses: np.ndarray  # float64 [3]


def make_scratch(task: Task, random: np.random.Generator) -> Scratch:
    pdfs = len(task.pdf_priors) + LANES
    states = len(task.columns)
    visits = np.arange(MOST_VISITS, dtype=np.int32)
    weights = (aligned((count * MOST_VISITS,)) for count in (1, 1, 1, 3, 3))
    said = Net(visits, np.minimum(visits + 1, MOST_VISITS - 1), *weights)
    return Scratch(
        np.full(pdfs, NEVER, np.float32),
        aligned((RUN_STEPS, pdfs)),
        aligned((RUN_STEPS, states)),
        make_passes(task.net, RUN_STEPS),
        said,
        np.zeros(3 * MOST_VISITS, np.int32),
        make_passes(said, RUN_STEPS),
        LEAST_GRADIENT * random.random(8 * max(states, FIRST_PASS_COMPONENTS * pdfs), np.float32),
        np.empty(states + FIRST_PASS_COMPONENTS * pdfs, np.uint32),
        np.zeros(3),
    )


@inline
def _odds(log_odds: np.ndarray, top: np.ndarray, least: float) -> np.ndarray:
    return exp(maximum(log_odds - top, splat(least)))


@inline
def _mix(row: np.ndarray, background: int, out: np.ndarray) -> None:
    """Each pdf's log odds from those of its Gaussians in `row`, which become their shares of it."""
    pdfs = len(row) // FIRST_PASS_COMPONENTS
    for at in range(0, pdfs, LANES):
        top = load(row, at)
        summed = splat(0)
        for first in range(at, len(row), pdfs):
            top = maximum(top, load(row, first))
        for first in range(at, len(row), pdfs):
            store(row, first, _odds(load(row, first), top, -20))
            summed = summed + load(row, first)
        for first in range(at, len(row), pdfs):
            store(row, first, load(row, first) / summed)
        store(out, at, top + log(summed))
    best = greatest(load(out, background))
    odds = _odds(load(out, background), splat(best), -20)
    for first in range(background, len(row), pdfs):
        store(row, first, load(row, first) * odds / splat(total(odds)))
    out[background] = best + math.log(total(odds) / BACKGROUND_MIXTURES)


@inline
def _classify(log_odds: np.ndarray, priors: np.ndarray, right: int, weight: float, gradients: np.ndarray) -> float:
    """Sets the gradients toward the right one of some choices, and returns the loss. `log_odds` may be `gradients`."""
    top = splat(NEVER)
    summed = splat(0)
    for at in range(0, len(priors), LANES):
        top = maximum(top, load(log_odds, at) + load(priors, at))
    top = splat(greatest(top))
    for at in range(0, len(priors), LANES):
        store(gradients, at, _odds(load(log_odds, at) + load(priors, at), top, -30))
        summed = summed + load(gradients, at)
    loss = math.log(total(summed) / gradients[right])
    scale = splat(weight / total(summed))
    for at in range(0, len(priors), LANES):
        store(gradients, at, load(gradients, at) * scale)
    gradients[right] -= weight
    return loss


@inline
def _score_states(task: Task, scratch: Scratch, context_odds: np.ndarray, step: int) -> None:
    row = scratch.state_gradients[step]
    top = splat(NEVER)
    for at in range(0, len(row), LANES):
        log_odds = gather(scratch.pdf_odds, 0, task.columns, at)
        if at < len(context_odds):
            log_odds = log_odds + load(context_odds, at)
        store(row, at, log_odds)
        top = maximum(top, log_odds)
    scale = splat(SEQUENCE_SCALE)
    top = splat(greatest(top)) * scale
    for at in range(0, len(row), LANES):
        store(scratch.every.odds, step * len(row) + at, _odds(load(row, at) * scale, top, -20))


@inline
def _lay_out(task: Task, scratch: Scratch, visits: np.ndarray, first_step: int) -> None:
    """The net of the visits that the run may hold, and its odds."""
    net = task.net
    said = scratch.said
    pairs = len(task.net.left)
    for at in range(0, scratch.own.odds.size, LANES):
        store(scratch.own.odds, at, splat(1e-20))
    for at in range(MOST_VISITS):
        visit = visits[min(at, len(visits) - 1)]
        pair = visit.pair * (visit.pair >= 0)  # one that was not heard lies outside the run
        said.weight[at] = net.weight[pair] * (at < MOST_VISITS - 1)
        said.skip_offset[at] = net.skip_offset[pair]
        said.skip_onset[at] = net.skip_onset[pair]
        for part, state in enumerate((pair, pairs + pair, 2 * pairs + visit.segment)):
            own = part * MOST_VISITS + at
            owner = at + (part == 1)  # an onset belongs to the next visit
            scratch.said_states[own] = state
            said.stay[own] = net.stay[state]
            said.start[own] = net.start[state]
            first = end = 0
            if owner < len(visits) and (visit.pair >= 0 or part == 2):
                first = visits[owner].first - SLACK_STEPS
                end = visits[owner].end + SLACK_STEPS
            for step in range(max(first - first_step, 0), min(end - first_step, RUN_STEPS)):
                scratch.own.odds[step, own] = scratch.every.odds[step, state]


@inline
def _boost(task: Task, scratch: Scratch, states: np.ndarray) -> None:
    """Among all sequences, the states of the aligned segment are made less likely than they are."""
    count = len(task.segments)
    cut = splat(math.exp(-BOOST) - 1)
    for step, state in enumerate(states):
        aligned_segment = splat(task.segments[state])
        for at in range(0, count, LANES):
            apart = load(task.segments, at) - aligned_segment
            is_right = maximum(splat(1) - apart * apart, splat(0))
            odds = load(scratch.every.odds, step * count + at)
            store(scratch.every.odds, step * count + at, multiply_add(odds * is_right, cut, odds))


@inline
def _add_sequence_gradients(task: Task, scratch: Scratch) -> None:
    every = scratch.every
    own = scratch.own
    weight = task.weights[SEQUENCE_LOSS]
    scratch.losses[SEQUENCE_LOSS] += forward_and_backward(task.net, every) - forward_and_backward(scratch.said, own)
    for step in range(RUN_STEPS):
        row = scratch.state_gradients[step]
        scale = splat(weight / every.totals[step])
        for at in range(0, len(row), LANES):
            store(row, at, multiply_add(load(every.shares, step * len(row) + at), scale, load(row, at)))
        for at, state in enumerate(scratch.said_states):
            if own.shares[step, at] > LEAST_SHARE * own.totals[step]:
                row[state] -= weight / own.totals[step] * own.shares[step, at]


@inline
def _add_gradients(table: Table, step: int, row: int, gradient: float) -> None:
    width = table.values.shape[1]
    for column in range(0, width, LANES):
        at = step * width + column
        to = row * width + column
        store(table.by_weights, to, multiply_add(splat(gradient), load(table.values, at), load(table.by_weights, to)))
        store(table.by_values, at, multiply_add(splat(gradient), load(table.weights, to), load(table.by_values, at)))


@inline
def _sample(gradients: np.ndarray, chances: np.ndarray, kept: np.ndarray) -> int:
    """Fills `kept` with the places of a sample of the gradients, and strengthens those. Returns their number."""
    count = 0
    for at in range(0, len(gradients), LANES):
        count += keep_places(
            kept, count, at, load(chances, at), maximum(load(gradients, at), splat(0) - load(gradients, at))
        )
    for row in kept[:count]:
        gradients[row] = math.copysign(max(abs(gradients[row]), LEAST_GRADIENT), gradients[row])
    return count


@kernel
def add_run_gradients(
    task: Task,
    scratch: Scratch,
    states: np.ndarray,
    visits: np.ndarray,
    first_step: int,
    mixed: np.ndarray,
    context_odds: np.ndarray,
    gaussians: Table,
    contexts: Table,
) -> None:
    """Adds to the losses and to both tables' gradients. `mixed` and `context_odds` are their log odds, and are spoilt.

    `states` has the label of each step. The Gaussians' rows run through the pdfs for each component in turn.
    """
    pdfs = len(task.pdf_priors)
    for step, state in enumerate(states):
        _mix(mixed[step], task.background, scratch.pdf_odds)
        scratch.losses[PDF_LOSS] += _classify(
            scratch.pdf_odds,
            task.pdf_priors,
            task.columns[state],
            task.weights[PDF_LOSS],
            scratch.pdf_gradients[step],
        )
        _score_states(task, scratch, context_odds[step], step)
        row = scratch.state_gradients[step]
        scratch.losses[STATE_LOSS] += _classify(row, task.state_priors, state, task.weights[STATE_LOSS], row)
    _lay_out(task, scratch, visits, first_step)
    _boost(task, scratch, states)
    _add_sequence_gradients(task, scratch)
    for step in range(RUN_STEPS):
        gradients = scratch.pdf_gradients[step]
        row = mixed[step]
        chances = scratch.chances[(first_step + step) * 7919 % (len(scratch.chances) // 2) :]
        for state in scratch.kept[: _sample(scratch.state_gradients[step], chances, scratch.kept)]:
            gradients[task.columns[state]] += scratch.state_gradients[step, state]
            if state < len(contexts.weights):
                _add_gradients(contexts, step, state, scratch.state_gradients[step, state])
        store(gradients, task.background, splat(gradients[task.background]))
        store(gradients, pdfs, splat(0))
        for at in range(0, len(row), LANES):
            store(row, at, load(row, at) * load(gradients, at % pdfs))
        for gaussian in scratch.kept[: _sample(row, chances[len(row) :], scratch.kept)]:
            _add_gradients(gaussians, step, gaussian, row[gaussian])
