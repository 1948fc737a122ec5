"""Diagonal mixtures and neighbours' terms under one transform, by gradient descent on the losses of losses.py.

The last rows of every table of Gaussians are the background's, and together make up one class.
"""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

import numpy as np
import scipy.linalg
import scipy.sparse

from synthrec.fitting.losses import MOST_VISITS, RUN_STEPS, SLACK_STEPS, Scratch, Table, Task, make_scratch, pull_run
from synthrec.fitting.workers import cores
from synthrec.kernels.jit import kernel
from synthrec.kernels.lanes import aligned, padded
from synthrec.library.coarse import (
    BACKGROUND_MIXTURES,
    COMPONENTS,
    DIMENSIONS,
    LAST_VALUE,
    MAX_LOG_PRECISION,
    MAX_OFFSET,
    POINT,
)

BATCH_RUNS, PARTS = 64, 2  # for each update, and the parts in which they are shared out
RATES = (0.003, 0.05, 0.03, 0.03, 0.006)  # of Adam, for each field of `Parameters`
DAMPING = (1e-3, 1e-3, 1e-3, 1e-3, 1.0)  # a gradient much under this moves its parameter in proportion
SHRINK = 0.02  # of the rate: pulls each offset toward zero, and each precision toward the common one
TERM_RIDGE = 150.0  # against the losses of one pass over the speech
FIRST_LOG_PRECISION = -1.0
SCATTER_RIDGE = 0.01
_ONE, _WIDTH = 2 * DIMENSIONS, padded(2 * DIMENSIONS + 1)
_CACHED_RUNS = 2


class Batch(NamedTuple):
    inputs: np.ndarray  # [runs, RUN_STEPS, INPUTS], less their mean
    states: np.ndarray  # [runs, RUN_STEPS]
    firsts: np.ndarray  # [runs]: the first step of each, as `visits` counts them
    visits: np.ndarray  # VISIT, in order


class Problem(NamedTuple):
    task: Task
    prototypes: np.ndarray  # float32 [classes + BACKGROUND_MIXTURES, COMPONENTS, INPUTS], less the inputs' mean
    tied_to: np.ndarray  # for each of those, its row in the tables of `Parameters`
    sharing: scipy.sparse.csr_array  # [offsets and onsets of the task's net, parts]; no rows if there are no terms


class Parameters(NamedTuple):
    transform: np.ndarray  # its last column stays zero
    offsets: np.ndarray
    log_precisions: np.ndarray
    constants: np.ndarray
    parts: np.ndarray  # [parts, POINT]: of the terms, as log odds


def first_guess(problem: Problem, sample: Batch, random: np.random.Generator) -> Parameters:
    """Linear discriminants, and components scattered about the mean of their class."""
    count, labels = len(problem.prototypes), problem.task.columns[sample.states.ravel()]
    inputs = sample.inputs.reshape(len(labels), -1).astype(float)
    steps, sums = np.bincount(labels, minlength=count)[:, None], np.zeros((count, inputs.shape[1]))
    np.add.at(sums, labels, inputs)
    expected = problem.prototypes.mean(axis=1)
    means = (sums + expected) / (steps + 1)
    within = np.cov(inputs - means[labels], rowvar=False) + SCATTER_RIDGE * np.eye(inputs.shape[1])
    between = np.cov(means, rowvar=False, aweights=np.sqrt(steps[:, 0] + 1))
    transform = scipy.linalg.eigh(between, within)[1][:, ::-1][:, :POINT] * (np.arange(POINT) < POINT - 1)
    own = transform[:, :DIMENSIONS]
    offsets = ((means - expected) @ own)[:, None] + random.normal(0, 0.2, (count, COMPONENTS, DIMENSIONS))
    noises = inputs[random.choice(np.flatnonzero(labels == labels.max()), (BACKGROUND_MIXTURES, COMPONENTS))]
    offsets[-BACKGROUND_MIXTURES:] = 0.6 * (noises - problem.prototypes[-1]) @ own
    rest = np.zeros((count, COMPONENTS)), np.zeros((problem.sharing.shape[1], POINT))
    tables = (transform, offsets, np.full_like(offsets, FIRST_LOG_PRECISION), *rest)
    return Parameters(*(np.ascontiguousarray(table, np.float32) for table in tables))


def _table(values: np.ndarray, weights: np.ndarray) -> Table:
    return Table(values, weights, aligned(values.shape), aligned(weights.shape))


def _during(table: Table, steps: slice) -> Table:
    return Table(table.values[steps], table.weights, table.by_values[steps], table.by_weights)


def _part(
    task: Task, transform: np.ndarray, weights: np.ndarray, terms: np.ndarray, batch: Batch, scratch: Scratch
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The gradients by the transform, by `weights`, which turn y², y and 1 into log odds, and by `terms`."""
    inputs = batch.inputs.reshape(-1, len(transform))
    points, powers = inputs @ transform, aligned((len(inputs), _WIDTH))
    own, points[:, -1] = points[:, :DIMENSIONS], LAST_VALUE
    powers[:, :DIMENSIONS], powers[:, DIMENSIONS:_ONE], powers[:, _ONE] = own * own, own, 1
    gaussians, neighbours = _table(powers, weights), _table(points, terms)
    earliest = np.maximum(batch.visits["end"].searchsorted(batch.firsts - SLACK_STEPS, "right") - 1, 0)
    for run, (states, first, visit) in enumerate(zip(batch.states, batch.firsts, earliest, strict=True)):
        if not run % _CACHED_RUNS:
            some = slice(run * RUN_STEPS, (run + _CACHED_RUNS) * RUN_STEPS)
            log_odds = powers[some, : _ONE + 1] @ weights[:, : _ONE + 1].T, points[some] @ terms.T
        steps, at = slice(run * RUN_STEPS, (run + 1) * RUN_STEPS), run % _CACHED_RUNS * RUN_STEPS
        tables = (
            *(rows[at : at + RUN_STEPS] for rows in log_odds),
            _during(gaussians, steps),
            _during(neighbours, steps),
        )
        pull_run(task, scratch, states, batch.visits[visit : visit + MOST_VISITS], first, *tables)
    by_points, back = neighbours.by_values, gaussians.by_values
    by_points[:, :DIMENSIONS] += 2 * own * back[:, :DIMENSIONS] + back[:, DIMENSIONS:_ONE]
    by_points[:, -1] = 0
    return inputs.T @ by_points, gaussians.by_weights, neighbours.by_weights


def _gradients(
    pool: ThreadPoolExecutor, problem: Problem, now: Parameters, batch: Batch, scratches: list[Scratch]
) -> Parameters:
    count, classes = len(problem.prototypes), len(problem.task.class_priors)
    prototypes = problem.prototypes.reshape(-1, len(now.transform))
    offsets, log_precisions, constants = (table[problem.tied_to] for table in now[1:4])
    means, precisions = (
        (prototypes @ now.transform[:, :DIMENSIONS]).reshape(offsets.shape) + offsets,
        np.exp(log_precisions),
    )
    whole = aligned((COMPONENTS, classes, _WIDTH))
    whole[..., _ONE], weights = -1e4, whole[:, :count].swapaxes(0, 1)
    weights[..., :DIMENSIONS], weights[..., DIMENSIONS:_ONE] = -precisions / 2, precisions * means
    weights[..., _ONE] = (log_precisions - precisions * means**2).sum(axis=2) / 2 - constants
    parts = (
        Batch._make((*columns, batch.visits))
        for columns in zip(*(np.array_split(column, PARTS) for column in batch[:3]), strict=True)
    )
    work = partial(_part, problem.task, now.transform, whole.reshape(-1, _WIDTH), problem.sharing @ now.parts)
    by_transform, sums, by_terms = (
        sum(column[1:], column[0]) for column in zip(*pool.map(work, parts, scratches), strict=True)
    )
    sums = sums.reshape(whole.shape)[:, :count].swapaxes(0, 1)
    squares, points, ones = sums[..., :DIMENSIONS], sums[..., DIMENSIONS:_ONE], sums[..., _ONE, None]
    by_means = precisions * (points - means * ones)
    by_precisions = (ones - precisions * (squares - 2 * means * points + means**2 * ones)) / 2
    by_transform[:, :DIMENSIONS] += prototypes.T @ by_means.reshape(-1, DIMENSIONS)
    tying = scipy.sparse.csc_array((np.ones(count, np.float32), problem.tied_to, np.arange(count + 1)))
    tables = [
        (tying @ rows.reshape(count, -1)).reshape(table.shape)
        for rows, table in zip((by_means, by_precisions, -ones), now[1:4], strict=True)
    ]
    return Parameters._make((by_transform, *tables, problem.sharing.T @ by_terms))


@kernel
def _adam(table: np.ndarray, gradient: np.ndarray, moments: np.ndarray, constants: np.ndarray) -> None:
    rate, damping, ridge, forgetting = constants[0], constants[1], constants[2], constants[3]
    means, squares = moments[0], moments[1]
    for at in range(len(table)):
        pull = gradient[at] + ridge * table[at]
        means[at] += np.float32(0.1) * (pull - means[at]) + np.float32(1e-20)
        squares[at] += forgetting * (pull * pull - squares[at]) + np.float32(1e-20)
        table[at] -= rate * means[at] / (np.sqrt(squares[at]) + damping)


def descend(
    problem: Problem, start: Parameters, batches: Iterable[Batch], updates: int, passes: float, all_free: bool
) -> tuple[Parameters, np.ndarray]:
    """Adam, at a rate that falls to nothing. Unless `all_free`, the transform and the background stay.

    Returns the result, and the three losses over the last tenth, in nats a step.
    """
    now = Parameters(*(table.copy() for table in start))
    moments, ridges = (
        [np.zeros((2, table.size), np.float32) for table in now],
        (0, 0, 0, 0, TERM_RIDGE * passes / updates),
    )
    scratches = [make_scratch(problem.task, np.random.default_rng(part)) for part in range(PARTS)]
    spoken, steps = slice(-BACKGROUND_MIXTURES), 0
    with ThreadPoolExecutor(min(cores(), PARTS)) as pool:
        for update, batch in zip(range(updates), batches, strict=False):
            if update == updates * 9 // 10:
                steps = 0
                for scratch in scratches:
                    scratch.losses[:] = 0
            gradients, steps = _gradients(pool, problem, now, batch, scratches), steps + batch.states.size
            if not all_free:
                gradients.transform[:] = 0
                for table in gradients[1:4]:
                    table[-BACKGROUND_MIXTURES:] = 0
            share = min((update + 1) / 100, 1 - update / updates)
            for table, gradient, own, rate, *rest in zip(now, gradients, moments, RATES, DAMPING, ridges, strict=True):
                constants = np.array([rate * share, *rest, max(0.01, 1 / (update + 1))], np.float32)
                _adam(table.reshape(-1), np.ravel(gradient), own, constants)
            now.offsets[spoken] *= 1 - SHRINK * RATES[1] * share
            now.log_precisions[spoken] -= SHRINK * RATES[2] * share * (now.log_precisions[spoken] - FIRST_LOG_PRECISION)
            np.clip(now.offsets[spoken], -MAX_OFFSET, MAX_OFFSET, out=now.offsets[spoken])
            np.clip(now.log_precisions, -MAX_LOG_PRECISION, MAX_LOG_PRECISION, out=now.log_precisions)
    return now, np.sum([scratch.losses for scratch in scratches], axis=0) / steps
