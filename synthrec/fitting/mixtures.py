"""How the frames of each class scatter about their prototypes, and the transform that all classes share."""

from dataclasses import replace

import numpy as np

from synthrec.acoustics.model import Acoustics
from synthrec.fitting.sums import Sums
from synthrec.library.arrays import MASKINGS, MAX_OFFSET, REGISTERS, Mixture, Spreads, single
from synthrec.library.terms import CHANNELS, DIMENSIONS

# How many frames the figure of a class's manner counts for. A class's own partly describes the words that it was in.
SCATTER_PRIOR, OFFSET_PRIOR, WEIGHT_PRIOR = 700.0, 100.0, 50.0
POOLED_PRIOR = 100.0  # and that of all classes, in a manner's
JITTER = 0.002  # in dB², added to every variance so that a scatter always has an inverse
LEAST_WEIGHT = 1e-3
COMPONENTS = 2 * REGISTERS + 2
SHARED_SWEEPS = 12


def stacked(acoustics: Acoustics) -> Mixture:
    """The components of all the classes, one after another; the weights are [components, CONDITIONS]."""
    assert acoustics.spreads is not None
    every = acoustics.spreads.stacked(acoustics.classes)
    return every._replace(weights=every.weights.T)


def unstacked(acoustics: Acoustics, every: Mixture) -> Spreads:
    """Weights are normalised and offsets bounded here."""
    assert acoustics.spreads is not None
    edges, mixtures = acoustics.whole_band.first_component.tolist(), dict(acoustics.spreads.mixtures)
    for key, first, end in zip(acoustics.classes, edges, edges[1:], strict=False):
        weights = np.maximum(every.weights[first:end] / every.weights[first:end].sum(axis=0), LEAST_WEIGHT)
        offsets = np.clip(every.offsets[first:end], -MAX_OFFSET, MAX_OFFSET).astype(np.float32)
        mixtures[key] = Mixture(every.scatters[first:end].astype(np.float32), offsets, weights.T)
    return replace(acoustics.spreads, mixtures=mixtures)


def _kin(acoustics: Acoustics) -> tuple[np.ndarray, np.ndarray]:
    """Each component's class; and its group, which has that component of the same phase of the same manner."""
    counts, segments = np.diff(acoustics.whole_band.first_component), acoustics.library.segments
    names = [
        f"{segments[name].manner} {phase} {count} {component}"
        for (name, phase), count in zip(acoustics.classes, counts, strict=True)
        for component in range(count)
    ]
    return np.repeat(np.arange(len(counts)), counts), np.unique(names, return_inverse=True)[1]


def _group_sums(groups: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each row, the sum of those in its group."""
    sums = np.zeros((groups.max() + 1, *values.shape[1:]))
    np.add.at(sums, groups, values)
    return sums[groups]


def fit_mixtures(sums: Sums, moved: np.ndarray | None) -> Spreads:
    """One EM step for Student's t, shrunk toward the class's manner.

    `moved` [classes, DIMENSIONS] is how far the corrections move the prototypes in the same step. Without it,
    the offsets stay.
    """
    acoustics = sums.acoustics
    old, (classes, groups) = stacked(acoustics), _kin(acoustics)
    frames, trust = sums.counts.sum(axis=1), np.maximum(sums.trust, 1e-9)
    if not frames.any():
        return unstacked(acoustics, old)
    residuals, scatters = sums.residuals / trust[:, None], sums.scatters / trust[:, None, None]
    offsets = old.offsets
    if moved is not None:
        shares = sums.shares / trust[:, None]
        showing = np.hstack([shares, np.tile(shares.mean(axis=1, keepdims=True), DIMENSIONS - CHANNELS)])
        totals = frames[:, None] * (old.offsets + residuals - showing * moved[classes])
        broad = _group_sums(groups, totals) / (_group_sums(groups, frames)[:, None] + OFFSET_PRIOR)
        offsets = (totals + OFFSET_PRIOR * broad) / (frames[:, None] + OFFSET_PRIOR)
        scatters = scatters - residuals[:, :, None] * residuals[:, None]
    frames = frames[:, None, None]
    totals = frames * scatters
    pooled = totals.sum(axis=0) / frames.sum()
    broad = (_group_sums(groups, totals) + POOLED_PRIOR * pooled) / (_group_sums(groups, frames) + POOLED_PRIOR)
    scatters = (totals + SCATTER_PRIOR * broad) / (frames + SCATTER_PRIOR) + JITTER * np.eye(DIMENSIONS)
    kin_counts = _group_sums(groups, sums.counts) + 1
    weights = sums.counts + WEIGHT_PRIOR * kin_counts / _group_sums(classes, kin_counts)
    return unstacked(acoustics, Mixture(scatters, offsets, weights))


def merged(spreads: Spreads) -> Spreads:
    """Each class as one component, and without corrections: where a fit begins."""
    return Spreads({key: single(one.scatters.mean(axis=0)) for key, one in spreads.mixtures.items()}, spreads.manners)


def split(spreads: Spreads) -> Spreads:
    """Each single class as COMPONENTS, which part in the same way in every class.

    Each register begins with one for clear and one for masked frames. The last two are wide: one for frames
    that something louder covers, and one for those that are too weak.
    """
    register, masking = np.divmod(np.arange(REGISTERS * MASKINGS), MASKINGS)
    weights = np.full((REGISTERS * MASKINGS, COMPONENTS), 0.02)
    weights[np.arange(len(weights)), 2 * register + 2 * masking // MASKINGS] = 1
    weights[:, -2:] = 0.3
    widths, sigmas = np.ones(COMPONENTS, np.float32), np.zeros(COMPONENTS, np.float32)
    widths[-2:], sigmas[-2:] = (1.3, 1.1), (1.2, -1.0)
    mixtures = dict(spreads.mixtures)
    for key, (scatters, offsets, _) in spreads.mixtures.items():
        if len(scatters) == 1:
            louder = scatters[0, :, :CHANNELS].sum(axis=1) / np.sqrt(scatters[0, :CHANNELS, :CHANNELS].sum())
            shares = weights / weights.sum(axis=1, keepdims=True)
            mixtures[key] = Mixture(scatters * widths[:, None, None], offsets + np.outer(sigmas, louder), shares)
    return replace(spreads, mixtures=mixtures)


def shared_transform(spreads: Spreads) -> np.ndarray:
    """The transform under which diagonal scatters lose least likelihood (Gales's semi-tied covariances)."""
    scatters = np.concatenate([mixture.scatters for mixture in spreads.mixtures.values()]).astype(float)
    transform = np.linalg.inv(np.linalg.cholesky(scatters.mean(axis=0)))
    for _ in range(SHARED_SWEEPS):
        variances = np.sum(transform @ scatters * transform, axis=2)
        means = np.tensordot(1 / variances.T, scatters, 1) / len(scatters)
        for row, mean in enumerate(means):
            cofactors = np.linalg.inv(transform)[:, row]
            direction = np.linalg.solve(mean, cofactors)
            transform[row] = direction / np.sqrt(cofactors @ direction)
    return transform
