"""The second pass's mixtures: how the frames of each pdf lie about their prototypes."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from synthrec.fitting.accumulators import Accumulators
from synthrec.frontend.bands import CHANNELS
from synthrec.frontend.deltas import DIMENSIONS
from synthrec.model.file import MAX_OFFSET
from synthrec.model.parameters import MASKINGS, REGISTERS, AcousticModel, Mixture, single
from synthrec.model.second_pass import SecondPassModel


class _Shrinkage(NamedTuple):
    """A pdf's own estimates partly describe the words that it was in, so they are drawn toward its manner's."""

    # The frames for which the manner's estimate counts
    covariance_prior: float = 700.0
    offset_prior: float = 100.0
    weight_prior: float = 50.0
    pooled_prior: float = 100.0  # and for which the covariance of all pdfs counts, in a manner's
    jitter: float = 0.002  # in dB², added to every variance so that a covariance always has an inverse
    min_weight: float = 1e-3


SHRINKAGE = _Shrinkage()
COMPONENTS = 2 * REGISTERS + 2
SEMI_TIED_SWEEPS = 12


def stacked(compiled: SecondPassModel) -> Mixture:
    """The components of all the pdfs, one after another; the weights are [components, CONDITIONS]."""
    assert compiled.model is not None
    every = compiled.model.stacked(compiled.pdfs)
    return every._replace(weights=every.weights.T)


def unstacked(compiled: SecondPassModel, every: Mixture) -> AcousticModel:
    """Weights are normalised and offsets bounded here."""
    assert compiled.model is not None
    edges = compiled.whole_band.first_component.tolist()
    mixtures = dict(compiled.model.mixtures)
    for key, first, end in zip(compiled.pdfs, edges, edges[1:], strict=False):
        weights = np.maximum(every.weights[first:end] / every.weights[first:end].sum(axis=0), SHRINKAGE.min_weight)
        offsets = np.clip(every.offsets[first:end], -MAX_OFFSET, MAX_OFFSET).astype(np.float32)
        mixtures[key] = Mixture(every.covariances[first:end].astype(np.float32), offsets, weights.T)
    return replace(compiled.model, mixtures=mixtures)


def _manner_groups(compiled: SecondPassModel) -> tuple[np.ndarray, np.ndarray]:
    """Each component's pdf; and its group, which has that component of the same phase of the same manner."""
    counts = np.diff(compiled.whole_band.first_component)
    segments = compiled.library.segments
    names = [
        f"{segments[name].manner} {phase} {count} {component}"
        for (name, phase), count in zip(compiled.pdfs, counts, strict=True)
        for component in range(count)
    ]
    return np.repeat(np.arange(len(counts)), counts), np.unique(names, return_inverse=True)[1]


def _group_sums(groups: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each row, the sum of those in its group."""
    stats = np.zeros((groups.max() + 1, *values.shape[1:]))
    np.add.at(stats, groups, values)
    return stats[groups]


def fit_mixtures(stats: Accumulators, moved: np.ndarray | None) -> AcousticModel:
    """One EM step for Student's t, shrunk toward the pdf's manner.

    `moved` [pdfs, DIMENSIONS] is how far the corrections move the prototypes in the same step. Without it,
    the offsets stay.
    """
    compiled = stats.compiled
    old = stacked(compiled)
    pdfs, groups = _manner_groups(compiled)
    frames = stats.counts.sum(axis=1)
    t_weights = np.maximum(stats.t_weights, 1e-9)
    if not frames.any():
        return unstacked(compiled, old)
    residuals = stats.residuals / t_weights[:, None]
    covariances = stats.covariances / t_weights[:, None, None]
    offsets = old.offsets
    if moved is not None:
        shares = stats.shares / t_weights[:, None]
        showing = np.hstack([shares, np.tile(shares.mean(axis=1, keepdims=True), DIMENSIONS - CHANNELS)])
        totals = frames[:, None] * (old.offsets + residuals - showing * moved[pdfs])
        broad = _group_sums(groups, totals) / (_group_sums(groups, frames)[:, None] + SHRINKAGE.offset_prior)
        offsets = (totals + SHRINKAGE.offset_prior * broad) / (frames[:, None] + SHRINKAGE.offset_prior)
        covariances = covariances - residuals[:, :, None] * residuals[:, None]
    frames = frames[:, None, None]
    totals = frames * covariances
    pooled = totals.sum(axis=0) / frames.sum()
    broad = (_group_sums(groups, totals) + SHRINKAGE.pooled_prior * pooled) / (
        _group_sums(groups, frames) + SHRINKAGE.pooled_prior
    )
    covariances = (totals + SHRINKAGE.covariance_prior * broad) / (
        frames + SHRINKAGE.covariance_prior
    ) + SHRINKAGE.jitter * np.eye(DIMENSIONS)
    group_counts = _group_sums(groups, stats.counts) + 1
    weights = stats.counts + SHRINKAGE.weight_prior * group_counts / _group_sums(pdfs, group_counts)
    return unstacked(compiled, Mixture(covariances, offsets, weights))


def merged(model: AcousticModel) -> AcousticModel:
    """Each pdf as one component, and without corrections: where a fit begins."""
    return AcousticModel(
        {key: single(one.covariances.mean(axis=0)) for key, one in model.mixtures.items()}, model.manners
    )


def split(model: AcousticModel) -> AcousticModel:
    """Each single pdf as COMPONENTS, which part in the same way in every pdf.

    Each register begins with one for clear and one for masked frames. The last two are wide: one for frames
    that something louder covers, and one for those that are too weak.
    """
    register, masking = np.divmod(np.arange(REGISTERS * MASKINGS), MASKINGS)
    weights = np.full((REGISTERS * MASKINGS, COMPONENTS), 0.02)
    weights[np.arange(len(weights)), 2 * register + 2 * masking // MASKINGS] = 1
    weights[:, -2:] = 0.3
    widths = np.ones(COMPONENTS, np.float32)
    sigmas = np.zeros(COMPONENTS, np.float32)
    widths[-2:] = (1.3, 1.1)
    sigmas[-2:] = (1.2, -1.0)
    mixtures = dict(model.mixtures)
    for key, (covariances, offsets, _) in model.mixtures.items():
        if len(covariances) == 1:
            louder = covariances[0, :, :CHANNELS].sum(axis=1) / np.sqrt(covariances[0, :CHANNELS, :CHANNELS].sum())
            shares = weights / weights.sum(axis=1, keepdims=True)
            mixtures[key] = Mixture(covariances * widths[:, None, None], offsets + np.outer(sigmas, louder), shares)
    return replace(model, mixtures=mixtures)


def semi_tied_transform(model: AcousticModel) -> np.ndarray:
    """The transform under which diagonal covariances lose least likelihood (Gales's semi-tied covariances)."""
    covariances = np.concatenate([mixture.covariances for mixture in model.mixtures.values()]).astype(float)
    transform = np.linalg.inv(np.linalg.cholesky(covariances.mean(axis=0)))
    for _ in range(SEMI_TIED_SWEEPS):
        variances = np.sum(transform @ covariances * transform, axis=2)
        means = np.tensordot(1 / variances.T, covariances, 1) / len(covariances)
        for row, mean in enumerate(means):
            cofactors = np.linalg.inv(transform)[:, row]
            direction = np.linalg.solve(mean, cofactors)
            transform[row] = direction / np.sqrt(cofactors @ direction)
    return transform
