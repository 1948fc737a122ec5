"""The second pass's mixtures: how the frames of each pdf lie about their prototypes.

The frames of a segment count for each reference in its blend, by that reference's weight.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import scipy.sparse

from synthrec.fitting.accumulators import Accumulators, as_matrix
from synthrec.frontend.bands import CHANNELS
from synthrec.frontend.deltas import DELTAS, DIMENSIONS
from synthrec.library.types import Segment
from synthrec.model.blend import NO_ROW
from synthrec.model.file import MAX_OFFSET
from synthrec.model.parameters import CONDITIONS, MASKINGS, REGISTERS, FullMixtures, Layer
from synthrec.synthesis.catalogue import PHASES, STEADY


class _Shrinkage(NamedTuple):
    """A pdf's own estimates partly describe the words that it was in, so they are drawn toward its manner's."""

    # The frames for which the manner's estimate counts
    covariance_prior: float = 700.0
    offset_prior: float = 100.0
    weight_prior: float = 50.0
    pooled_prior: float = 100.0  # and for which the covariance of all pdfs counts, in a manner's
    jitter: float = 0.002  # in dB², added to every variance so that a covariance always has an inverse
    min_weight: float = 1e-3


class _UnfittedCovariance(NamedTuple):
    """The covariance from which a fit starts, in shares of the square of a segment's `spread_db`."""

    common: float = 0.3  # to all channels
    local: float = 0.6  # to channels near each other
    local_decay: float = 0.7  # with each channel between two
    independent: float = 0.1
    delta: float = 0.5  # of the first cepstrum
    delta_fall: float = 1.5  # the power of its number by which a cepstrum has less
    delta_floor: float = 0.012
    delta_delta: float = 0.3  # as a share of the delta's


SHRINKAGE = _Shrinkage()
UNFITTED = _UnfittedCovariance()
COMPONENTS = 2 * REGISTERS + 2
EXPONENT = 0.75  # speech varies about its prototype, so with noise it lies higher on average than their powers add to


def unfitted(segments: Sequence[Segment]) -> FullMixtures:
    """One component for each phase of the references, which are these segments."""
    apart = np.abs(np.subtract.outer(np.arange(CHANNELS), np.arange(CHANNELS)))
    covariance = np.zeros((DIMENSIONS, DIMENSIONS))
    covariance[:CHANNELS, :CHANNELS] = (
        UNFITTED.common + UNFITTED.local * UNFITTED.local_decay**apart + UNFITTED.independent * (apart == 0)
    )
    deltas = UNFITTED.delta_floor + UNFITTED.delta / (1 + np.arange(DELTAS.delta_cepstra)) ** UNFITTED.delta_fall
    delta_deltas = UNFITTED.delta_delta * deltas[: DELTAS.delta_delta_cepstra]
    np.fill_diagonal(covariance[CHANNELS:, CHANNELS:], [*deltas, *delta_deltas])

    has_phase = np.array(
        [[one.transition_states > 0 or phase == STEADY for phase in range(PHASES)] for one in segments]
    )
    pdf_rows = np.where(has_phase, has_phase.cumsum().reshape(has_phase.shape) - 1, NO_ROW)
    variances = np.array([segment.spread_db**2 for segment in segments])[np.nonzero(has_phase)[0]]
    return FullMixtures(
        pdf_rows=pdf_rows,
        covariances=(variances[:, None, None, None] * covariance).astype(np.float32),
        offsets=np.zeros((len(variances), 1, DIMENSIONS), np.float32),
        weights=np.ones((len(variances), 1, CONDITIONS), np.float32),
        exponent=EXPONENT,
    )


def _pooled(matrix: scipy.sparse.sparray, values: np.ndarray) -> np.ndarray:
    return (matrix @ values.reshape(len(values), -1)).reshape(-1, *values.shape[1:])


def _same_manner(layer: Layer, pdf_rows: np.ndarray) -> scipy.sparse.csr_array:
    """[pdfs, pdfs]: 1 where two are the same phase of references of one manner."""
    references, phases = np.nonzero(pdf_rows != NO_ROW)
    kinds = np.empty(len(phases), int)
    kinds[pdf_rows[references, phases]] = PHASES * layer.references.manners[references] + phases
    return scipy.sparse.csr_array((kinds[:, None] == kinds).astype(np.float32))


def fit_mixtures(stats: Accumulators, moved: np.ndarray) -> FullMixtures:
    """One EM step for Student's t. `moved` [pdfs, DIMENSIONS] is how far the corrections move the prototypes in it."""
    compiled = stats.compiled
    assert compiled.model
    old = compiled.model.mixtures
    if not stats.counts.any():
        return old
    pdfs = len(compiled.pdfs)
    to_references = as_matrix(compiled.blend, len(old.offsets)).T
    manner = _same_manner(compiled.model.second_pass[0], old.pdf_rows)

    def pooled(by_component: np.ndarray) -> np.ndarray:
        return _pooled(to_references, by_component.reshape(pdfs, -1, *by_component.shape[1:]))

    own_frames = stats.counts.sum(axis=1, keepdims=True)
    t_weights = np.maximum(stats.t_weights, 1e-9)[:, None]
    residuals = stats.residuals / t_weights
    shares = stats.shares / t_weights
    showing = np.hstack([shares, np.tile(shares.mean(axis=1, keepdims=True), DIMENSIONS - CHANNELS)])
    frames = pooled(own_frames)

    totals = pooled(own_frames * (compiled.offsets + residuals - showing * moved.repeat(len(shares) // pdfs, axis=0)))
    broad = _pooled(manner, totals) / (_pooled(manner, frames) + SHRINKAGE.offset_prior)
    offsets = (totals + SHRINKAGE.offset_prior * broad) / (frames + SHRINKAGE.offset_prior)

    scatter = stats.covariances
    scatter -= stats.residuals[:, :, None] * residuals[:, None]
    scatter *= (own_frames / t_weights)[:, :, None]
    totals = pooled(scatter)
    frames = frames[..., None]
    overall = totals.sum(axis=(0, 1)) / frames.sum()
    broad = _pooled(manner, totals) + SHRINKAGE.pooled_prior * overall
    broad /= _pooled(manner, frames) + SHRINKAGE.pooled_prior
    covariances = (totals + SHRINKAGE.covariance_prior * broad) / (frames + SHRINKAGE.covariance_prior)

    counts = pooled(stats.counts)
    broad = _pooled(manner, counts) + 1
    weights = counts + SHRINKAGE.weight_prior * broad / broad.sum(axis=1, keepdims=True)
    return replace(
        old,
        covariances=(covariances + SHRINKAGE.jitter * np.eye(DIMENSIONS)).astype(np.float32),
        offsets=np.clip(offsets, -MAX_OFFSET, MAX_OFFSET).astype(np.float32),
        weights=np.maximum(weights / weights.sum(axis=1, keepdims=True), SHRINKAGE.min_weight).astype(np.float32),
    )


def split(layer: Layer) -> FullMixtures:
    """Each single pdf as COMPONENTS, which part in the same way in every pdf.

    Each register begins with one for clear and one for masked frames. The last two are wide: one for frames
    that something louder covers, and one for those that are too weak.
    """
    single = layer.mixtures
    assert single
    register, masking = np.divmod(np.arange(CONDITIONS), MASKINGS)
    weights = np.full((COMPONENTS, CONDITIONS), 0.02, np.float32)
    weights[2 * register + 2 * masking // MASKINGS, np.arange(CONDITIONS)] = 1
    weights[-2:] = 0.3
    widths = np.ones(COMPONENTS, np.float32)
    sigmas = np.zeros(COMPONENTS, np.float32)
    widths[-2:] = (1.3, 1.1)
    sigmas[-2:] = (1.2, -1.0)
    covariances = single.covariances[np.arange(len(single.offsets))]
    with_level = covariances[..., :CHANNELS].sum(axis=3)
    louder = with_level / np.sqrt(with_level[..., :CHANNELS].sum(axis=2, keepdims=True))
    return replace(
        single,
        covariances=covariances * widths[:, None, None],
        offsets=single.offsets + sigmas[:, None] * louder,
        weights=np.tile(weights / weights.sum(axis=0), (len(covariances), 1, 1)),
    )
