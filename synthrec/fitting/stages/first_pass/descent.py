"""Diagonal mixtures and context vectors under one projection, by gradient descent on the losses of losses.py.

The last rows of every table of Gaussians are the background's, and together make up one pdf.
"""

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
import scipy.linalg
import scipy.sparse

from synthrec.fitting.accumulators import add_rows
from synthrec.fitting.stages.first_pass.examples import Batch
from synthrec.fitting.stages.first_pass.losses import (
    MOST_VISITS,
    RUN_STEPS,
    SLACK_STEPS,
    Scratch,
    Table,
    Task,
    add_run_gradients,
    make_scratch,
)
from synthrec.fitting.stages.first_pass.tying import Tied
from synthrec.fitting.workers import cores
from synthrec.frontend.online import INPUTS
from synthrec.kernels.jit import kernel
from synthrec.kernels.lanes import aligned, padded
from synthrec.model.parameters import (
    BACKGROUND_MIXTURES,
    FIRST_PASS,
    FIRST_PASS_COMPONENTS,
    GAUSSIAN_DIMENSIONS,
    PROJECTED,
)


class _Descent(NamedTuple):
    batches: int = 2  # for each update, each on a thread
    rates: tuple[float, ...] = (0.003, 0.05, 0.03, 0.03, 0.006)  # of Adam, for each field of `Parameters`
    damping: tuple[float, ...] = (
        1e-3,
        1e-3,
        1e-3,
        1e-3,
        1.0,
    )  # a gradient much under this moves its parameter in proportion
    shrink: float = 0.02  # of the rate: draws each offset toward zero, and each precision toward the initial one
    smoothing: float = 0.03  # of the rate: draws the Gaussians of each reference toward those of its neighbours
    context_ridge: float = 150.0  # against the losses of one epoch
    initial_log_precision: float = -1.0
    covariance_ridge: float = 0.01  # in the LDA from which the projection starts


DESCENT = _Descent()
_ONE = 2 * GAUSSIAN_DIMENSIONS
_WIDTH = padded(2 * GAUSSIAN_DIMENSIONS + 1)
_CACHED_RUNS = 2


class Problem(NamedTuple):
    """Of one language."""

    task: Task
    prototypes: np.ndarray  # float32 [pdfs + BACKGROUND_MIXTURES, COMPONENTS, INPUTS], less the inputs' mean
    tied: Tied
    hidings: list[Tied]  # the same, with some of the references hidden


class Parameters(NamedTuple):
    """The tables of Gaussians have a row for each pdf of the references."""

    projection: np.ndarray  # its last column stays zero
    offsets: np.ndarray
    log_precisions: np.ndarray
    constants: np.ndarray
    contexts: np.ndarray  # [terms, PROJECTED]: of the context vectors, as log odds


def first_guess(problems: Mapping[str, Problem], sample: Sequence[Batch], random: np.random.Generator) -> Parameters:
    """Linear discriminants, and components that are scattered about the mean of their pdf, alike in every pdf."""
    any_problem = next(iter(problems.values()))
    count = any_problem.tied.pdfs.shape[1]
    steps = np.zeros((count, 1))
    sums, expected = np.zeros((2, count, INPUTS))
    products = np.zeros((INPUTS, INPUTS))
    noises = []
    for batch in sample:
        problem = problems[batch.language]
        pdfs = problem.task.columns[batch.states.ravel()]
        inputs = batch.inputs.reshape(-1, INPUTS)
        rows = problem.tied.pdfs.argmax(axis=1)[pdfs]
        ones = np.ones(len(rows))
        add_rows(steps, rows, ones, ones)
        add_rows(sums, rows, ones, inputs)
        add_rows(expected, rows, ones, problem.prototypes.mean(axis=1)[pdfs])
        products += inputs.T @ inputs
        noises.append(inputs[pdfs == problem.task.background][:: RUN_STEPS // 2])
    means = sums / (steps + 1e-9)
    within = (products - sums.T @ means) / steps.sum() + DESCENT.covariance_ridge * np.eye(INPUTS)
    between = np.cov(means, rowvar=False, aweights=np.sqrt(steps[:, 0]))
    projection = scipy.linalg.eigh(between, within)[1][:, ::-1][:, :PROJECTED] * (np.arange(PROJECTED) < PROJECTED - 1)
    own = projection[:, :GAUSSIAN_DIMENSIONS]
    scatter = random.normal(0, 0.2, (FIRST_PASS_COMPONENTS, GAUSSIAN_DIMENSIONS))
    offsets = ((sums - expected) / (steps + 1) @ own)[:, None] + scatter
    some_noises = random.choice(np.concatenate(noises), (BACKGROUND_MIXTURES, FIRST_PASS_COMPONENTS))
    offsets[-BACKGROUND_MIXTURES:] = 0.6 * (some_noises - any_problem.prototypes[-1]) @ own
    rest = np.zeros((count, FIRST_PASS_COMPONENTS)), np.zeros((any_problem.tied.contexts.shape[1], PROJECTED))
    tables = (projection, offsets, np.full_like(offsets, DESCENT.initial_log_precision), *rest)
    return Parameters(*(np.ascontiguousarray(table, np.float32) for table in tables))


def _times(matrix: scipy.sparse.sparray, table: np.ndarray) -> np.ndarray:
    return (matrix @ table.reshape(len(table), -1)).reshape(-1, *table.shape[1:])


def _table(values: np.ndarray, weights: np.ndarray) -> Table:
    return Table(values, weights, aligned(values.shape), aligned(weights.shape))


def _during(table: Table, steps: slice) -> Table:
    return Table(table.values[steps], table.weights, table.by_values[steps], table.by_weights)


def _part(
    task: Task, projection: np.ndarray, weights: np.ndarray, vectors: np.ndarray, batch: Batch, scratch: Scratch
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The gradients by the projection, by `weights`, which turn y², y and 1 into log odds, and by `vectors`."""
    inputs = batch.inputs.reshape(-1, len(projection))
    projected = inputs @ projection
    powers = aligned((len(inputs), _WIDTH))
    own = projected[:, :GAUSSIAN_DIMENSIONS]
    projected[:, -1] = FIRST_PASS.constant_feature
    powers[:, :GAUSSIAN_DIMENSIONS] = own * own
    powers[:, GAUSSIAN_DIMENSIONS:_ONE] = own
    powers[:, _ONE] = 1
    gaussians = _table(powers, weights)
    contexts = _table(projected, vectors)
    earliest = np.maximum(batch.visits["end"].searchsorted(batch.firsts - SLACK_STEPS, "right") - 1, 0)
    for run, (states, first, visit) in enumerate(zip(batch.states, batch.firsts, earliest, strict=True)):
        if not run % _CACHED_RUNS:
            some = slice(run * RUN_STEPS, (run + _CACHED_RUNS) * RUN_STEPS)
            log_odds = powers[some, : _ONE + 1] @ weights[:, : _ONE + 1].T, projected[some] @ vectors.T
        steps = slice(run * RUN_STEPS, (run + 1) * RUN_STEPS)
        at = run % _CACHED_RUNS * RUN_STEPS
        tables = (
            *(rows[at : at + RUN_STEPS] for rows in log_odds),
            _during(gaussians, steps),
            _during(contexts, steps),
        )
        add_run_gradients(task, scratch, states, batch.visits[visit : visit + MOST_VISITS], first, *tables)
    by_projected = contexts.by_values
    back = gaussians.by_values
    by_projected[:, :GAUSSIAN_DIMENSIONS] += 2 * own * back[:, :GAUSSIAN_DIMENSIONS] + back[:, GAUSSIAN_DIMENSIONS:_ONE]
    by_projected[:, -1] = 0
    return inputs.T @ by_projected, gaussians.by_weights, contexts.by_weights


def _gradients(problem: Problem, tied: Tied, now: Parameters, batch: Batch, scratch: Scratch) -> Parameters:
    count = len(problem.prototypes)
    pdfs = len(problem.task.pdf_priors)
    prototypes = problem.prototypes.reshape(-1, len(now.projection))
    offsets, log_precisions, constants = (_times(tied.pdfs, table) for table in now[1:4])
    means = (prototypes @ now.projection[:, :GAUSSIAN_DIMENSIONS]).reshape(offsets.shape) + offsets
    precisions = np.exp(log_precisions)
    whole = aligned((FIRST_PASS_COMPONENTS, pdfs, _WIDTH))
    whole[..., _ONE] = -1e4
    weights = whole[:, :count].swapaxes(0, 1)
    weights[..., :GAUSSIAN_DIMENSIONS] = -precisions / 2
    weights[..., GAUSSIAN_DIMENSIONS:_ONE] = precisions * means
    weights[..., _ONE] = (log_precisions - precisions * means**2).sum(axis=2) / 2 - constants
    vectors = tied.contexts @ now.contexts
    by_projection, sums, by_vectors = _part(
        problem.task, now.projection, whole.reshape(-1, _WIDTH), vectors, batch, scratch
    )
    sums = sums.reshape(whole.shape)[:, :count].swapaxes(0, 1)
    squares = sums[..., :GAUSSIAN_DIMENSIONS]
    projected = sums[..., GAUSSIAN_DIMENSIONS:_ONE]
    ones = sums[..., _ONE, None]
    by_means = precisions * (projected - means * ones)
    by_precisions = (ones - precisions * (squares - 2 * means * projected + means**2 * ones)) / 2
    by_projection[:, :GAUSSIAN_DIMENSIONS] += prototypes.T @ by_means.reshape(-1, GAUSSIAN_DIMENSIONS)
    tables = (_times(tied.pdfs.T, rows) for rows in (by_means, by_precisions, -ones[..., 0]))
    return Parameters._make((by_projection, *tables, tied.contexts.T @ by_vectors))


@kernel
def _adam(table: np.ndarray, gradient: np.ndarray, moments: np.ndarray, constants: np.ndarray) -> None:
    rate = constants[0]
    damping = constants[1]
    ridge = constants[2]
    forgetting = constants[3]
    means = moments[0]
    squares = moments[1]
    for at in range(len(table)):
        penalised = gradient[at] + ridge * table[at]
        means[at] += np.float32(0.1) * (penalised - means[at]) + np.float32(1e-20)
        squares[at] += forgetting * (penalised * penalised - squares[at]) + np.float32(1e-20)
        table[at] -= rate * means[at] / (np.sqrt(squares[at]) + damping)


def _regularise(now: Parameters, neighbours: scipy.sparse.csr_array, share: float) -> None:
    """Of speech. `share` is that of the full rates at which this update was made."""
    offsets, log_precisions, constants = (table[:-BACKGROUND_MIXTURES] for table in now[1:4])
    offsets *= 1 - DESCENT.shrink * DESCENT.rates[1] * share
    log_precisions -= DESCENT.shrink * DESCENT.rates[2] * share * (log_precisions - DESCENT.initial_log_precision)
    for table, rate in zip((offsets, log_precisions, constants), DESCENT.rates[1:4], strict=True):
        table += DESCENT.smoothing * rate * share * (_times(neighbours, table) - table)
    np.clip(offsets, -FIRST_PASS.max_offset, FIRST_PASS.max_offset, out=offsets)
    np.clip(now.log_precisions, -FIRST_PASS.max_log_precision, FIRST_PASS.max_log_precision, out=now.log_precisions)


def descend(
    problems: Mapping[str, Problem],
    neighbours: scipy.sparse.csr_array,
    start: Parameters,
    batches: Iterator[Batch],
    updates: int,
    passes: float,
) -> tuple[Parameters, np.ndarray]:
    """Adam, at a rate that falls to nothing. Returns the result, and the three losses over the last tenth, a step."""
    now = Parameters(*(table.copy() for table in start))
    moments = [np.zeros((2, table.size), np.float32) for table in now]
    ridges = (0, 0, 0, 0, DESCENT.context_ridge * passes / updates)
    random = np.random.default_rng(0)
    scratches = [
        {code: make_scratch(own.task, random) for code, own in problems.items()} for _ in range(DESCENT.batches)
    ]
    every_scratch = [scratch for own in scratches for scratch in own.values()]
    steps = 0
    with ThreadPoolExecutor(min(cores(), DESCENT.batches)) as pool:
        for update in range(updates):
            if update == updates * 9 // 10:
                steps = 0
                for scratch in every_scratch:
                    scratch.losses[:] = 0
            running = []
            for own, batch in zip(scratches, batches, strict=False):
                problem = problems[batch.language]
                tied = problem.hidings[random.integers(len(problem.hidings))]
                running.append(pool.submit(_gradients, problem, tied, now, batch, own[batch.language]))
                steps += batch.states.size
            gradients = [sum(parts[1:], parts[0]) for parts in zip(*(one.result() for one in running), strict=True)]
            share = min((update + 1) / 100, 1 - update / updates)
            for table, gradient, moment, rate, *rest in zip(
                now, gradients, moments, DESCENT.rates, DESCENT.damping, ridges, strict=True
            ):
                constants = np.array([rate * share, *rest, max(0.01, 1 / (update + 1))], np.float32)
                _adam(table.reshape(-1), np.ravel(gradient), moment, constants)
            _regularise(now, neighbours, share)
    return now, np.sum([scratch.losses for scratch in every_scratch], axis=0) / steps
