"""Diagonal mixtures under one transform, fitted to tell their classes apart: maximum mutual information, step by step.

The last rows of every table are the background's, and together make up one class.
"""

import math
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

import numpy as np
import scipy.linalg
import scipy.sparse

from synthrec.fitting.workers import cores
from synthrec.kernels.jit import inline, kernel
from synthrec.kernels.lanes import (
    LANES,
    aligned,
    choose,
    exp,
    greatest,
    load,
    maximum,
    multiply_add,
    padded,
    splat,
    store,
    total,
)
from synthrec.library.coarse import BACKGROUND_MIXTURES, COMPONENTS, DIMENSIONS, MAX_LOG_PRECISION, MAX_OFFSET

BATCH, PARTS = 2048, 4  # steps of speech for each update, and the parts in which they are shared out
RATES = (0.003, 0.05, 0.03, 0.03)  # of Adam, for each field of `Parameters`
SHRINK = 0.02  # of the rate: pulls each offset toward zero, and each precision toward the common one
FIRST_LOG_PRECISION = -1.0
SCATTER_RIDGE = 0.01
LEAST_SHARE = 0.0004  # of a step: a Gaussian with less is not moved by it
_ONE, _TERMS = 2 * DIMENSIONS, padded(2 * DIMENSIONS + 1)
_CACHED_STEPS = 128


class Batch(NamedTuple):
    inputs: np.ndarray  # [steps, INPUTS]
    labels: np.ndarray  # [steps]: rows of `Problem.prototypes`; the first of the background's stands for all


class Problem(NamedTuple):
    prototypes: np.ndarray  # float32 [classes + BACKGROUND_MIXTURES, COMPONENTS, INPUTS]
    tied_to: np.ndarray  # for each of those, its row in the tables of `Parameters`
    log_priors: np.ndarray  # likewise. They count only while fitting, so that the costs are those of likelihoods


class Parameters(NamedTuple):
    transform: np.ndarray
    offsets: np.ndarray
    log_precisions: np.ndarray
    constants: np.ndarray


def first_guess(problem: Problem, sample: Batch, random: np.random.Generator) -> Parameters:
    """Linear discriminants, and components scattered about the mean of their class."""
    count, inputs = len(problem.prototypes), sample.inputs.astype(float)
    steps, sums = np.bincount(sample.labels, minlength=count)[:, None], np.zeros((count, inputs.shape[1]))
    np.add.at(sums, sample.labels, inputs)
    expected = problem.prototypes.mean(axis=1)
    means = (sums + expected) / (steps + 1)
    within = np.cov(inputs - means[sample.labels], rowvar=False) + SCATTER_RIDGE * np.eye(inputs.shape[1])
    between = np.cov(means, rowvar=False, aweights=np.sqrt(steps[:, 0] + 1))
    transform = scipy.linalg.eigh(between, within)[1][:, -DIMENSIONS:]
    offsets = ((means - expected) @ transform)[:, None] + random.normal(0, 0.2, (count, COMPONENTS, DIMENSIONS))
    noises = inputs[
        random.choice(np.flatnonzero(sample.labels == sample.labels.max()), (BACKGROUND_MIXTURES, COMPONENTS))
    ]
    offsets[-BACKGROUND_MIXTURES:] = 0.6 * (noises - problem.prototypes[-1]) @ transform
    tables = (transform, offsets, np.full_like(offsets, FIRST_LOG_PRECISION), np.zeros((count, COMPONENTS)))
    return Parameters(*(table.astype(np.float32) for table in tables))


@inline
def _exponentials(row: np.ndarray) -> np.float32:
    """Turns log odds into odds against the likeliest. Returns their sum."""
    top, summed = load(row, 0), splat(0)
    for at in range(0, len(row), LANES):
        top = maximum(top, load(row, at))
    best = greatest(top)
    for at in range(0, len(row), LANES):
        store(row, at, exp(maximum(load(row, at) - splat(best), splat(-60))))
        summed = summed + load(row, at)
    return total(summed)


@kernel
def _pull(
    odds: np.ndarray,
    terms: np.ndarray,
    weights: np.ndarray,
    labels: np.ndarray,
    background: int,
    likely: np.ndarray,
    sums: np.ndarray,
    back: np.ndarray,
) -> float:
    """Returns the loss, and adds up its gradients by `weights` and by `terms`. Unlikely Gaussians are passed over."""
    loss = 0.0
    for step in range(len(odds)):
        row, first = odds[step], labels[step] * COMPONENTS
        end = first + COMPONENTS * (BACKGROUND_MIXTURES if labels[step] == background else 1)
        every = _exponentials(row)
        own, count = np.float32(0), 0
        for gaussian in range(first, end):
            own += row[gaussian]
        loss += math.log(every / own)
        for gaussian in range(first, end):
            row[gaussian] *= 1 - every / own
        least = np.float32(LEAST_SHARE) * every
        for gaussian in range(len(row)):
            likely[count] = gaussian
            count += abs(row[gaussian]) > least
        pushed = pulled = np.float32(1e-20)  # these must balance, though some of the pushes are left out
        for index in range(count):
            pushed, pulled = pushed + max(row[likely[index]], 0), pulled - min(row[likely[index]], 0)
        for index in range(count):
            share = row[likely[index]] / every
            pull = splat(share * choose(share > 0, np.float32(pulled / pushed), np.float32(1)))
            for column in range(0, _TERMS, LANES):
                at, to = step * _TERMS + column, likely[index] * _TERMS + column
                store(sums, to, multiply_add(pull, load(terms, at), load(sums, to)))
                store(back, at, multiply_add(pull, load(weights, to), load(back, at)))
    return loss


def _part(
    transform: np.ndarray, weights: np.ndarray, background: int, batch: Batch
) -> tuple[float, np.ndarray, np.ndarray]:
    """The loss, and its gradients by the transform and by `weights`, which turn y², y and 1 into log odds."""
    points, terms = batch.inputs @ transform, aligned((len(batch.labels), _TERMS))
    terms[:, :DIMENSIONS], terms[:, DIMENSIONS:_ONE], terms[:, _ONE] = points * points, points, 1
    sums, back, likely, loss = aligned(weights.shape), aligned(terms.shape), np.empty(len(weights) + 1, np.uint32), 0.0
    for first in range(0, len(terms), _CACHED_STEPS):
        some = slice(first, first + _CACHED_STEPS)
        odds = terms[some, : _ONE + 1] @ weights[:, : _ONE + 1].T
        loss += _pull(odds, terms[some], weights, batch.labels[some], background, likely, sums, back[some])
    return loss, batch.inputs.T @ (2 * points * back[:, :DIMENSIONS] + back[:, DIMENSIONS:_ONE]), sums


def _gradients(pool: ThreadPoolExecutor, problem: Problem, now: Parameters, batch: Batch) -> tuple[float, Parameters]:
    prototypes = problem.prototypes.reshape(-1, len(now.transform))
    offsets, log_precisions, constants = (table[problem.tied_to] for table in now[1:])
    means = prototypes @ now.transform + offsets.reshape(-1, DIMENSIONS)
    precisions = np.exp(log_precisions).reshape(-1, DIMENSIONS)
    fixed = (problem.log_priors[:, None] - constants + log_precisions.sum(axis=2) / 2).ravel()
    whole = aligned((padded(len(means)), _TERMS))
    whole[:, _ONE], weights = -1e9, whole[: len(means)]
    weights[:, :DIMENSIONS], weights[:, DIMENSIONS:_ONE] = -precisions / 2, precisions * means
    weights[:, _ONE] = fixed - (precisions * means**2).sum(axis=1) / 2
    parts = map(Batch._make, zip(*(np.array_split(column, PARTS) for column in batch), strict=True))
    found = pool.map(partial(_part, now.transform, whole, len(problem.tied_to) - BACKGROUND_MIXTURES), parts)
    loss, by_transform, sums = (np.sum(column, axis=0) for column in zip(*found, strict=True))
    sums = sums[: len(means)]
    squares, points, ones = sums[:, :DIMENSIONS], sums[:, DIMENSIONS:_ONE], sums[:, _ONE, None]
    by_means = precisions * (points - means * ones)
    by_precisions = (ones - precisions * (squares - 2 * means * points + means**2 * ones)) / 2
    tying = scipy.sparse.eye_array(len(now.offsets), dtype=np.float32, format="csc")[:, problem.tied_to]
    tables = [
        (tying @ rows.reshape(len(problem.tied_to), -1)).reshape(table.shape)
        for rows, table in zip((by_means, by_precisions, -ones), now[1:], strict=True)
    ]
    return loss / len(batch.labels), Parameters(by_transform + prototypes.T @ by_means, *tables)


def descend(
    problem: Problem, start: Parameters, batches: Iterable[Batch], updates: int, all_free: bool
) -> tuple[Parameters, float]:
    """Adam, at a rate that falls to nothing. Unless `all_free`, the transform and the background stay.

    Returns the result, and the loss over the last tenth, in nats a step.
    """
    now = Parameters(*(table.copy() for table in start))
    means, squares = ([np.zeros_like(table) for table in now] for _ in range(2))
    losses, spoken = [], slice(-BACKGROUND_MIXTURES)
    with ThreadPoolExecutor(min(cores(), PARTS)) as pool:
        for update, batch in zip(range(updates), batches, strict=False):
            loss, gradients = _gradients(pool, problem, now, batch)
            losses.append(loss)
            if not all_free:
                gradients.transform[:] = 0
                for table in gradients[1:]:
                    table[-BACKGROUND_MIXTURES:] = 0
            share = min((update + 1) / 100, 1 - update / updates)
            for table, gradient, mean, square, rate in zip(now, gradients, means, squares, RATES, strict=True):
                mean += 0.1 * (gradient - mean)
                square += max(0.01, 1 / (update + 1)) * (gradient * gradient - square)
                table -= rate * share * mean / (np.sqrt(square) + 1e-3)
            now.offsets[spoken] *= 1 - SHRINK * RATES[1] * share
            now.log_precisions[spoken] -= SHRINK * RATES[2] * share * (now.log_precisions[spoken] - FIRST_LOG_PRECISION)
            np.clip(now.offsets[spoken], -MAX_OFFSET, MAX_OFFSET, out=now.offsets[spoken])
            np.clip(now.log_precisions, -MAX_LOG_PRECISION, MAX_LOG_PRECISION, out=now.log_precisions)
    return now, float(np.mean(losses[-max(1, updates // 10) :]))
