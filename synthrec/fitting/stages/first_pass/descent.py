"""Diagonal mixtures and context vectors under one projection, by gradient descent on the losses of losses.py.

The last rows of every table of Gaussians are the background's, and together make up one pdf.
"""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

import numpy as np
import scipy.linalg
import scipy.sparse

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
from synthrec.fitting.workers import cores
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
    batch_runs: int = 64  # for each update
    parts: int = 2  # in which they are shared out among threads
    rates: tuple[float, ...] = (0.003, 0.05, 0.03, 0.03, 0.006)  # of Adam, for each field of `Parameters`
    damping: tuple[float, ...] = (
        1e-3,
        1e-3,
        1e-3,
        1e-3,
        1.0,
    )  # a gradient much under this moves its parameter in proportion
    shrink: float = 0.02  # of the rate: draws each offset toward zero, and each precision toward the initial one
    context_ridge: float = 150.0  # against the losses of one epoch
    initial_log_precision: float = -1.0
    covariance_ridge: float = 0.01  # in the LDA from which the projection starts


DESCENT = _Descent()
_ONE = 2 * GAUSSIAN_DIMENSIONS
_WIDTH = padded(2 * GAUSSIAN_DIMENSIONS + 1)
_CACHED_RUNS = 2


class Batch(NamedTuple):
    inputs: np.ndarray  # [runs, RUN_STEPS, INPUTS], less their mean
    states: np.ndarray  # [runs, RUN_STEPS]
    firsts: np.ndarray  # [runs]: the first step of each, as `visits` counts them
    visits: np.ndarray  # VISIT, in order


class Problem(NamedTuple):
    task: Task
    prototypes: np.ndarray  # float32 [pdfs + BACKGROUND_MIXTURES, COMPONENTS, INPUTS], less the inputs' mean
    tied_to: np.ndarray  # for each of those, its row in the tables of `Parameters`
    sharing: (
        scipy.sparse.csr_array
    )  # [offsets and onsets of the task's net, parts]; no rows if there are no context vectors


class Parameters(NamedTuple):
    projection: np.ndarray  # its last column stays zero
    offsets: np.ndarray
    log_precisions: np.ndarray
    constants: np.ndarray
    parts: np.ndarray  # [parts, PROJECTED]: of the context vectors, as log odds


def first_guess(problem: Problem, sample: Batch, random: np.random.Generator) -> Parameters:
    """Linear discriminants, and components scattered about the mean of their pdf."""
    count = len(problem.prototypes)
    labels = problem.task.columns[sample.states.ravel()]
    inputs = sample.inputs.reshape(len(labels), -1).astype(float)
    steps = np.bincount(labels, minlength=count)[:, None]
    sums = np.zeros((count, inputs.shape[1]))
    np.add.at(sums, labels, inputs)
    expected = problem.prototypes.mean(axis=1)
    means = (sums + expected) / (steps + 1)
    within = np.cov(inputs - means[labels], rowvar=False) + DESCENT.covariance_ridge * np.eye(inputs.shape[1])
    between = np.cov(means, rowvar=False, aweights=np.sqrt(steps[:, 0] + 1))
    projection = scipy.linalg.eigh(between, within)[1][:, ::-1][:, :PROJECTED] * (np.arange(PROJECTED) < PROJECTED - 1)
    own = projection[:, :GAUSSIAN_DIMENSIONS]
    offsets = ((means - expected) @ own)[:, None] + random.normal(
        0, 0.2, (count, FIRST_PASS_COMPONENTS, GAUSSIAN_DIMENSIONS)
    )
    noises = inputs[random.choice(np.flatnonzero(labels == labels.max()), (BACKGROUND_MIXTURES, FIRST_PASS_COMPONENTS))]
    offsets[-BACKGROUND_MIXTURES:] = 0.6 * (noises - problem.prototypes[-1]) @ own
    rest = np.zeros((count, FIRST_PASS_COMPONENTS)), np.zeros((problem.sharing.shape[1], PROJECTED))
    tables = (projection, offsets, np.full_like(offsets, DESCENT.initial_log_precision), *rest)
    return Parameters(*(np.ascontiguousarray(table, np.float32) for table in tables))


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


def _gradients(
    pool: ThreadPoolExecutor, problem: Problem, now: Parameters, batch: Batch, scratches: list[Scratch]
) -> Parameters:
    count = len(problem.prototypes)
    pdfs = len(problem.task.pdf_priors)
    prototypes = problem.prototypes.reshape(-1, len(now.projection))
    offsets, log_precisions, constants = (table[problem.tied_to] for table in now[1:4])
    means = (prototypes @ now.projection[:, :GAUSSIAN_DIMENSIONS]).reshape(offsets.shape) + offsets
    precisions = np.exp(log_precisions)
    whole = aligned((FIRST_PASS_COMPONENTS, pdfs, _WIDTH))
    whole[..., _ONE] = -1e4
    weights = whole[:, :count].swapaxes(0, 1)
    weights[..., :GAUSSIAN_DIMENSIONS] = -precisions / 2
    weights[..., GAUSSIAN_DIMENSIONS:_ONE] = precisions * means
    weights[..., _ONE] = (log_precisions - precisions * means**2).sum(axis=2) / 2 - constants
    parts = (
        Batch._make((*columns, batch.visits))
        for columns in zip(*(np.array_split(column, DESCENT.parts) for column in batch[:3]), strict=True)
    )
    work = partial(_part, problem.task, now.projection, whole.reshape(-1, _WIDTH), problem.sharing @ now.parts)
    by_projection, sums, by_contexts = (
        sum(column[1:], column[0]) for column in zip(*pool.map(work, parts, scratches), strict=True)
    )
    sums = sums.reshape(whole.shape)[:, :count].swapaxes(0, 1)
    squares = sums[..., :GAUSSIAN_DIMENSIONS]
    projected = sums[..., GAUSSIAN_DIMENSIONS:_ONE]
    ones = sums[..., _ONE, None]
    by_means = precisions * (projected - means * ones)
    by_precisions = (ones - precisions * (squares - 2 * means * projected + means**2 * ones)) / 2
    by_projection[:, :GAUSSIAN_DIMENSIONS] += prototypes.T @ by_means.reshape(-1, GAUSSIAN_DIMENSIONS)
    tying = scipy.sparse.csc_array((np.ones(count, np.float32), problem.tied_to, np.arange(count + 1)))
    tables = [
        (tying @ rows.reshape(count, -1)).reshape(table.shape)
        for rows, table in zip((by_means, by_precisions, -ones), now[1:4], strict=True)
    ]
    return Parameters._make((by_projection, *tables, problem.sharing.T @ by_contexts))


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


def descend(
    problem: Problem, start: Parameters, batches: Iterable[Batch], updates: int, passes: float, all_free: bool
) -> tuple[Parameters, np.ndarray]:
    """Adam, at a rate that falls to nothing. Unless `all_free`, the projection and the background stay.

    Returns the result, and the three losses over the last tenth, in nats a step.
    """
    now = Parameters(*(table.copy() for table in start))
    moments = [np.zeros((2, table.size), np.float32) for table in now]
    ridges = (0, 0, 0, 0, DESCENT.context_ridge * passes / updates)
    scratches = [make_scratch(problem.task, np.random.default_rng(part)) for part in range(DESCENT.parts)]
    spoken = slice(-BACKGROUND_MIXTURES)
    steps = 0
    with ThreadPoolExecutor(min(cores(), DESCENT.parts)) as pool:
        for update, batch in zip(range(updates), batches, strict=False):
            if update == updates * 9 // 10:
                steps = 0
                for scratch in scratches:
                    scratch.losses[:] = 0
            gradients = _gradients(pool, problem, now, batch, scratches)
            steps = steps + batch.states.size
            if not all_free:
                gradients.projection[:] = 0
                for table in gradients[1:4]:
                    table[-BACKGROUND_MIXTURES:] = 0
            share = min((update + 1) / 100, 1 - update / updates)
            for table, gradient, own, rate, *rest in zip(
                now, gradients, moments, DESCENT.rates, DESCENT.damping, ridges, strict=True
            ):
                constants = np.array([rate * share, *rest, max(0.01, 1 / (update + 1))], np.float32)
                _adam(table.reshape(-1), np.ravel(gradient), own, constants)
            now.offsets[spoken] *= 1 - DESCENT.shrink * DESCENT.rates[1] * share
            now.log_precisions[spoken] -= (
                DESCENT.shrink * DESCENT.rates[2] * share * (now.log_precisions[spoken] - DESCENT.initial_log_precision)
            )
            np.clip(now.offsets[spoken], -FIRST_PASS.max_offset, FIRST_PASS.max_offset, out=now.offsets[spoken])
            np.clip(
                now.log_precisions, -FIRST_PASS.max_log_precision, FIRST_PASS.max_log_precision, out=now.log_precisions
            )
    return now, np.sum([scratch.losses for scratch in scratches], axis=0) / steps
