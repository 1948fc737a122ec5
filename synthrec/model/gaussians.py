"""The second pass's mixtures, packed as matrices for the search.

With residual r, precision P = W'W, adaptation shapes B and coefficients a, a component's distance is

    (r - B a)' P (r - B a) = |W r|² - 2 a'(B'P r) + a'(B'P B) a

and the coefficients move toward G r, with G = (B'P B)⁺ B'P. One matrix gives W r, B'P r and G r together.
It is linear, so frame and prototype each pass through it once, and a path only subtracts the results.

Under Student's t, a component costs log_scale * log(factor * (1 + distance / dof)), where the factor holds its
determinant and its weight. The cheapest component is thus found without a logarithm.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from synthrec.frontend.deltas import PART_SIZES, banded_dct, dct_matrices, to_features, to_spectra
from synthrec.kernels.lanes import LANES, aligned, padded
from synthrec.library.types import Library
from synthrec.model import adaptation
from synthrec.model.adaptation import COEFFICIENTS
from synthrec.model.parameters import CONDITIONS, Components
from synthrec.model.whitening import pack, whiten
from synthrec.settings import Settings
from synthrec.synthesis.catalogue import Pdf


class _Density(NamedTuple):
    dof: float = 25.0  # degrees of freedom of Student's t
    # Added to the variance of each level, delta and delta-delta. Steady noise and digital silence would otherwise be
    # so narrow that a path which reached them a frame late fell out of the beam.
    variance_floors: tuple[float, float, float] = (2.0, 0.2, 0.06)
    loud_noise_cost: float = 1.5  # a frame. A noise adapts so quickly that it would else take speech in an echoing room
    ridge: float = 0.01  # on B'P B, so that coefficients which a frame barely shows stay where they are


DENSITY = _Density()
VARIANCE_FLOORS = np.repeat(DENSITY.variance_floors, PART_SIZES)
_MISSING_VARIANCE = 1e9  # of a channel that the recording lacks
_TINY_RIDGE = 1e-7


class PackedGaussians(NamedTuple):
    first_component: np.ndarray  # int64 [pdfs + 1]
    transform: np.ndarray  # [components, rows / 2, LANES]: the columns of W', P B and G'; see `pack`
    scales: np.ndarray  # float32 [components, padded dimensions + LANES]: of each column
    offsets: np.ndarray  # float32, likewise: each component's offset, through its transform
    coupling: np.ndarray  # float32 [components, 2, COEFFICIENTS, COEFFICIENTS]: B'P B and (G B)'
    shortlist: np.ndarray  # uint32 [pdfs, CONDITIONS, scored]: the likeliest components, which alone are scored
    factors: np.ndarray  # float32 [CONDITIONS, components]
    is_speech: np.ndarray  # int32 [pdfs]: 1 if it is voiced or unvoiced
    is_loud_noise: np.ndarray  # bool [pdfs]
    dct: np.ndarray  # float32 [channels, LANES]: for the deltas and delta-deltas
    channel_weights: np.ndarray  # float32 [padded channels]: add up to 1 over the channels that the recording has
    schedule: np.ndarray  # float32 [rows, 3, LANES]; see `adaptation.schedule`
    dimensions: int
    delta_cepstra: int  # 0 without deltas
    coefficients: int  # of adaptation, that are in use
    dof: float  # if 0, the cost is the distance itself
    log_scale: float
    exponent: float  # speech and noise add as their powers to this
    adds_noise: bool  # else the maximum of speech and noise is taken
    adapts_first: bool  # a path adapts to a frame before it is scored on it


class _Components(NamedTuple):
    """Those of all the pdfs, one after another."""

    counts: np.ndarray  # [pdfs]
    whitening: np.ndarray  # [components, dimensions, dimensions]: W
    offsets: np.ndarray  # [components, dimensions]
    weights: np.ndarray  # [CONDITIONS, components]
    constants: np.ndarray  # likewise: the cost of weight and determinant


def _marginalised(covariances: np.ndarray, present: np.ndarray, deltas: bool) -> np.ndarray:
    """Covariances under which whatever the missing channels would have added carries no weight."""
    channels = len(present)
    if not deltas:
        covariances = covariances[:, :channels, :channels]
    start = channels
    for dct in dct_matrices(channels, deltas):
        block = slice(start, start + dct.shape[1])
        lost = dct[~present].T @ dct[~present]
        covariances[:, block, block] += lost * np.trace(covariances[:, block, block], axis1=1, axis2=2)[:, None, None]
        start = block.stop
    missing = np.flatnonzero(~present)
    covariances[:, missing, missing] += _MISSING_VARIANCE
    return covariances


def _fitted_components(mixtures: Components, present: np.ndarray, settings: Settings) -> _Components:
    covariances, offsets, weights = (part.reshape(-1, *part.shape[2:]) for part in mixtures)
    weights = weights.T.astype(float)
    if settings.mean_correction != "on":
        offsets = 0 * offsets
    diagonal = np.arange(len(VARIANCE_FLOORS))
    covariances[:, diagonal, diagonal] += VARIANCE_FLOORS
    whitening = whiten(_marginalised(covariances, present, settings.deltas))
    half_log_determinant = -np.log(np.diagonal(whitening, axis1=1, axis2=2), dtype=float).sum(axis=1)
    return _Components(
        counts=np.full(*mixtures.weights.shape[:2]),
        whitening=whitening,
        offsets=to_features(to_spectra(offsets, len(present)) * present, settings.deltas),
        weights=weights,
        constants=half_log_determinant - np.log(_MISSING_VARIANCE) / 2 * np.sum(~present) - np.log(weights),
    )


def _euclidean_components(pdfs: int, present: np.ndarray) -> _Components:
    return _Components(
        counts=np.ones(pdfs, int),
        whitening=np.tile(np.diag(present.astype(np.float32)), (pdfs, 1, 1)),
        offsets=np.zeros((pdfs, len(present))),
        weights=np.ones((CONDITIONS, pdfs)),
        constants=np.zeros((CONDITIONS, pdfs)),
    )


def _shortlist(weights: np.ndarray, counts: np.ndarray, most: int) -> np.ndarray:
    """A pdf with fewer components than the others repeats its last."""
    firsts = np.cumsum(counts) - counts
    order = np.lexsort((-weights, np.tile(np.repeat(firsts, counts), (CONDITIONS, 1))))
    ranks = np.arange(min(most, counts.max()))
    places = firsts[:, None] + np.minimum(ranks, counts[:, None] - 1)
    return np.ascontiguousarray(order[:, places].transpose(1, 0, 2), np.uint32)


def _adaptation_columns(whitening: np.ndarray, basis: np.ndarray, ridge: float) -> np.ndarray:
    """P B and G' side by side, for each component."""
    weighted = whitening.transpose(0, 2, 1) @ (whitening @ basis)
    gram = basis.transpose(0, 2, 1) @ weighted
    inverse = np.linalg.inv(gram + ridge * np.eye(COEFFICIENTS)).astype(np.float32)
    return np.concatenate([weighted, weighted @ inverse], axis=2)


def _aligned(values: np.ndarray) -> np.ndarray:
    made = aligned(values.shape)
    made[:] = values
    return made


def pack_gaussians(
    pdfs: Sequence[Pdf],
    library: Library,
    mixtures: Components | None,
    exponent: float,
    centres_hz: np.ndarray,
    band: tuple[int, int],
    settings: Settings,
) -> PackedGaussians:
    """Without `mixtures` the distance is squared Euclidean; they are spoilt. Channels outside `band` are left out."""
    channels = len(centres_hz)
    present = np.zeros(channels, bool)
    present[slice(*band)] = True
    if mixtures is None:
        components = _euclidean_components(len(pdfs), present)
    else:
        components = _fitted_components(mixtures, present, settings)
    count, dimensions, _ = components.whitening.shape

    excitations = [library.segments[name].excitation for name, _ in pdfs]
    shapes = {
        kind: adaptation.shapes(kind, centres_hz, library.pulse, settings) * present[:, None]
        for kind in set(excitations)
    }
    basis = np.zeros((count, dimensions, COEFFICIENTS), np.float32)
    basis[:, :channels] = np.repeat([shapes[kind] for kind in excitations], components.counts, axis=0)
    adapting = _adaptation_columns(components.whitening, basis, DENSITY.ridge if mixtures else _TINY_RIDGE)
    transform, scales, offsets = pack(components.whitening, adapting, components.offsets.astype(np.float32))
    schedule = adaptation.schedule(centres_hz, library.pulse, settings)

    is_loud_noise = np.array([library.segments[name].is_loud_noise for name, _ in pdfs])
    constants = components.constants + DENSITY.loud_noise_cost * np.repeat(is_loud_noise, components.counts)
    log_scale = (DENSITY.dof + dimensions * present.mean()) / 2
    return PackedGaussians(
        first_component=np.append(0, np.cumsum(components.counts)),
        transform=transform,
        scales=scales,
        offsets=offsets,
        coupling=_aligned(np.stack(np.split(basis.transpose(0, 2, 1) @ adapting, 2, axis=2), axis=1)),
        shortlist=_shortlist(components.weights, components.counts, settings.components),
        factors=_aligned(np.exp(constants / log_scale)),
        is_speech=np.array([kind in ("voiced", "unvoiced") for kind in excitations], np.int32),
        is_loud_noise=is_loud_noise,
        dct=banded_dct(channels, band),
        channel_weights=_aligned(np.pad(present / present.sum(), (0, padded(channels) - channels))),
        schedule=_aligned(np.pad(schedule, ((0, 0), (0, 0), (0, LANES - COEFFICIENTS)))),
        dimensions=dimensions,
        delta_cepstra=PART_SIZES[1] if dimensions > channels else 0,
        coefficients=int(np.max(np.flatnonzero(basis.any(axis=(0, 1))) + 1, initial=0)),
        dof=DENSITY.dof if mixtures else 0.0,
        log_scale=float(log_scale),
        exponent=float(exponent),
        adds_noise=settings.noise_compensation == "add",
        adapts_first=settings.frame_normalisation != "off",
    )
