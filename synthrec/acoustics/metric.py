"""The distance of each class (a phase of a segment), as matrices for the search.

With residual r, precision P = W'W, adaptation shapes B and terms a, the distance is

    (r - B a)' P (r - B a) = |W r|² - 2 a'(B'P r) + a'(B'P B) a

and the terms move toward G r, with G = (B'P B)⁺ B'P. One matrix gives W r, B'P r and G r together.
It is linear, so frame and prototype each pass through it once, and a path only subtracts the results.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from synthrec.acoustics import adaptation
from synthrec.acoustics.adaptation import TERMS
from synthrec.frontend.dynamics import projection, reducers
from synthrec.kernels.lanes import LANES, aligned, padded
from synthrec.library.model import Library
from synthrec.library.spreads import Key, Spreads
from synthrec.settings import Settings

TAIL = 25.0  # degrees of freedom of Student's t
RIDGE = 0.01  # so that terms which a frame barely shows stay where they are


class Metric(NamedTuple):
    transform: np.ndarray  # int16 [classes, rows, LANES]: the columns of W', P B and G'; see `_pack`
    scales: np.ndarray  # float32 [classes, padded dimensions + LANES]: of each column
    coupling: np.ndarray  # float32 [classes, TERMS, LANES]: B'P B and (G B)'
    correction: np.ndarray  # float32 [classes, 3, padded channels]
    constant: np.ndarray  # float32 [classes]: cost of a frame at distance 0
    sounding: np.ndarray  # int32 [classes]: 1 if its frames count as speech
    exposure: np.ndarray  # float32 [classes]: 1 if its correction applies under noise too
    reducer: np.ndarray  # float32 [channels, LANES]: shortens slope and curvature
    schedule: np.ndarray  # float32 [frames, 3, LANES]
    dimensions: int
    slope_terms: int
    terms: int  # how many are in use
    tail: float  # cost = constant + tail_weight * log(1 + distance / tail); the distance itself if 0
    tail_weight: float
    adds_noise: bool  # or takes the maximum with it
    instant: bool  # a path adapts to a frame before it is scored on it


def _scatter(factors: np.ndarray, present: np.ndarray, slopes: bool) -> np.ndarray:
    """Scatter matrices in which whatever the missing channels would have added carries no weight."""
    channels = len(present)
    size = factors.shape[1] if slopes else channels
    scatter = (factors @ factors.transpose(0, 2, 1))[:, :size, :size]
    at = channels
    for reducer in reducers(channels, slopes):
        block = slice(at, at := at + reducer.shape[1])
        lost = reducer[~present].T @ reducer[~present]
        scatter[:, block, block] += lost * np.trace(scatter[:, block, block], axis1=1, axis2=2)[:, None, None]
    missing = np.flatnonzero(~present)
    scatter[:, missing, missing] += 1e9
    return scatter


def _pack(transform: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Sixteen columns at a time, without the zeros of the triangle, in 16 bits.

    The search is limited by how much of this stays in the processor's cache.
    """
    count, size, width = transform.shape
    scales = aligned((count, width))
    scales[:] = np.maximum(np.abs(transform).max(axis=1), 1e-20) / 32767
    steps = np.round(transform / scales[:, None]).astype(np.int16)
    blocks = [steps[:, : column + LANES, column : column + LANES] for column in range(0, width, LANES)]
    return np.concatenate(blocks, axis=1), scales


def make_metric(
    classes: Sequence[Key],
    library: Library,
    spreads: Spreads | None,
    centres_hz: np.ndarray,
    band: tuple[int, int],
    settings: Settings,
) -> Metric:
    """Without spreads the distance is squared Euclidean. Channels outside `band` are left out."""
    channels, count = len(centres_hz), len(classes)
    present = np.zeros(channels, bool)
    present[slice(*band)] = True
    slopes = settings.slopes and spreads is not None
    correction, constant = aligned((count, 3, padded(channels))), np.zeros(count)
    if spreads is None:
        whitening = np.tile(np.diag(present.astype(float)), (count, 1, 1))
    else:
        factors = np.linalg.cholesky(
            _scatter(np.array([spreads.factors[key] for key in classes], float), present, slopes)
        )
        whitening = np.linalg.inv(factors)
        constant = np.log(np.diagonal(factors, axis1=1, axis2=2)).sum(axis=1) - np.log(1e9) / 2 * np.sum(~present)
        if settings.mean_correction:
            correction[:, :, :channels] = [spreads.corrections[key] for key in classes]
    size = whitening.shape[1]

    kinds = [library.segments[name].excitation for name, _ in classes]
    shapes = {
        kind: adaptation.shapes(kind, centres_hz, library.pulse, settings) * present[:, None] for kind in set(kinds)
    }
    basis = np.zeros((count, size, TERMS))
    basis[:, :channels] = [shapes[kind] for kind in kinds]
    weighted = whitening.transpose(0, 2, 1) @ (whitening @ basis)
    gram = basis.transpose(0, 2, 1) @ weighted
    ridge = 1e-7 if spreads is None else RIDGE
    estimate = weighted @ np.linalg.inv(gram + ridge * np.eye(TERMS))

    transform = np.zeros((count, size, padded(size) + LANES))
    transform[:, :, :size] = np.triu(whitening.transpose(0, 2, 1))
    transform[:, :, -LANES:] = np.concatenate([weighted, estimate], axis=2)
    packed, scales = _pack(transform)
    coupling = aligned((count, TERMS, LANES))
    coupling[:] = basis.transpose(0, 2, 1) @ transform[:, :, -LANES:]
    schedule = aligned((adaptation.SCHEDULE_FRAMES, 3, LANES))
    schedule[:, :, :TERMS] = adaptation.schedule(centres_hz, library.pulse, settings)
    return Metric(
        transform=packed,
        scales=scales,
        coupling=coupling,
        correction=correction,
        constant=constant.astype(np.float32),
        sounding=np.array([kind != "silent" for kind in kinds], np.int32),
        exposure=np.array([name == library.silence for name, _ in classes], np.float32),
        reducer=projection(channels, band),
        schedule=schedule,
        dimensions=size,
        slope_terms=reducers(channels, slopes)[0].shape[1],
        terms=int(np.max(np.flatnonzero(basis.any(axis=(0, 1))) + 1, initial=0)),
        tail=0.0 if spreads is None else TAIL,
        tail_weight=(TAIL + size * present.mean()) / 2,
        adds_noise=settings.noise_compensation == "add",
        instant=settings.frame_normalisation != "off",
    )
