"""The distance of each component of each class (a phase of a segment), as matrices for the search.

With residual r, precision P = W'W, adaptation shapes B and terms a, the distance is

    (r - B a)' P (r - B a) = |W r|² - 2 a'(B'P r) + a'(B'P B) a

and the terms move toward G r, with G = (B'P B)⁺ B'P. One matrix gives W r, B'P r and G r together.
It is linear, so frame and prototype each pass through it once, and a path only subtracts the results.

A component costs tail_weight * log(factor * (1 + distance / tail)), where the factor holds its determinant
and its weight. The cheapest component is thus found without a logarithm.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from synthrec.acoustics import adaptation
from synthrec.acoustics.adaptation import TERMS
from synthrec.acoustics.whitening import pack, whiten
from synthrec.frontend.dynamics import CURVATURE_TERMS, SLOPE_TERMS, lengthen, projection, reducers, shorten
from synthrec.kernels.lanes import LANES, aligned, padded
from synthrec.library.arrays import CONDITIONS, Class, Mixture, Spreads
from synthrec.library.model import Library
from synthrec.library.terms import CHANNELS
from synthrec.settings import Settings

TAIL = 25.0  # degrees of freedom of Student's t
# Added to the variance of each term of level, slope and curvature. Steady noise and digital silence would otherwise be
# so narrow that a path which reached them a frame late fell out of the beam.
LEAST_VARIANCES = np.repeat([2.0, 0.2, 0.06], [CHANNELS, SLOPE_TERMS, CURVATURE_TERMS])
FOREIGN_COST = 1.5  # a frame. A sound that adapts so quickly would otherwise pass for speech in an echoing room
RIDGE = 0.01  # so that terms which a frame barely shows stay where they are
_IGNORED = 1e9  # the variance of a missing channel


class Metric(NamedTuple):
    first_component: np.ndarray  # int64 [classes + 1]
    transform: np.ndarray  # int16 [components, rows, LANES]: the columns of W', P B and G'; see `pack`
    scales: np.ndarray  # float32 [components, padded dimensions + LANES]: of each column
    offsets: np.ndarray  # float32, likewise: each component's offset, through its transform
    coupling: np.ndarray  # float32 [components, TERMS, LANES]: B'P B and (G B)'
    active: np.ndarray  # uint32 [classes, CONDITIONS, scored]: the likeliest components, which alone are scored
    factors: np.ndarray  # float32 [CONDITIONS, components]
    sounding: np.ndarray  # int32 [classes]: 1 if its frames count as speech
    foreign: np.ndarray  # bool [classes]: it does not come from the speaker, and has its own adaptation
    reducer: np.ndarray  # float32 [channels, LANES]: shortens slope and curvature
    presence: np.ndarray  # float32 [padded channels]: adds up to 1 over the channels that the recording has
    schedule: np.ndarray  # float32 [frames + 1, 3, LANES]: the last row is for foreign sounds
    dimensions: int
    slope_terms: int
    terms: int  # how many are in use
    tail: float  # if 0, the cost is the distance itself
    tail_weight: float
    exponent: float  # speech and noise add as their powers to this
    adds_noise: bool  # or takes the maximum with it
    instant: bool  # a path adapts to a frame before it is scored on it


def _components(classes: Sequence[Class], spreads: Spreads, settings: Settings) -> Mixture:
    """Those of all the classes, as the settings want them."""
    every = spreads.stacked(classes)
    if settings.covariances == "shared" and spreads.shared is not None:
        shared, inverse = spreads.shared, np.linalg.inv(spreads.shared.astype(float))
        variances = np.sum(shared @ every.scatters * shared, axis=2)
        every = every._replace(scatters=inverse * variances[:, None] @ inverse.T)
    return every if settings.mean_correction else every._replace(offsets=0 * every.offsets)


def _without_missing(scatters: np.ndarray, present: np.ndarray, slopes: bool) -> np.ndarray:
    """Scatter matrices in which whatever the missing channels would have added carries no weight."""
    channels = len(present)
    scatters = scatters if slopes else scatters[:, :channels, :channels]
    start = channels
    for reducer in reducers(channels, slopes):
        block = slice(start, start + reducer.shape[1])
        lost = reducer[~present].T @ reducer[~present]
        scatters[:, block, block] += lost * np.trace(scatters[:, block, block], axis1=1, axis2=2)[:, None, None]
        start = block.stop
    missing = np.flatnonzero(~present)
    scatters[:, missing, missing] += _IGNORED
    return scatters


def _likeliest(weights: np.ndarray, counts: np.ndarray, most: int) -> np.ndarray:
    """A class with fewer components than the others repeats its last."""
    ranks, firsts = np.arange(min(most, counts.max())), np.cumsum(counts) - counts
    order = np.lexsort((-weights, np.tile(np.repeat(firsts, counts), (CONDITIONS, 1))))
    places = firsts[:, None] + np.minimum(ranks, counts[:, None] - 1)
    return np.ascontiguousarray(order[:, places].transpose(1, 0, 2), np.uint32)


def _aligned(values: np.ndarray) -> np.ndarray:
    made = aligned(values.shape)
    made[:] = values
    return made


def make_metric(
    classes: Sequence[Class],
    library: Library,
    spreads: Spreads | None,
    centres_hz: np.ndarray,
    band: tuple[int, int],
    settings: Settings,
) -> Metric:
    """Without spreads the distance is squared Euclidean. Channels outside `band` are left out."""
    channels = len(centres_hz)
    present = np.zeros(channels, bool)
    present[slice(*band)] = True
    slopes = settings.slopes and spreads is not None
    counts = np.array([1 if spreads is None else len(spreads.mixtures[key].scatters) for key in classes])
    if spreads is None:
        whitening = np.tile(np.diag(present.astype(np.float32)), (len(classes), 1, 1))
        offsets, constants = np.zeros((len(classes), channels)), np.zeros((CONDITIONS, len(classes)))
        weights = np.ones_like(constants)
    else:
        every = _components(classes, spreads, settings)
        diagonal = np.arange(len(LEAST_VARIANCES))
        every.scatters[:, diagonal, diagonal] += LEAST_VARIANCES
        whitening = whiten(_without_missing(every.scatters, present, slopes))
        offsets, weights = shorten(lengthen(every.offsets, channels) * present, slopes), every.weights
        half_determinant = -np.log(np.diagonal(whitening, axis1=1, axis2=2), dtype=float).sum(axis=1)
        constants = half_determinant - np.log(_IGNORED) / 2 * np.sum(~present) - np.log(weights)
    count, size, _ = whitening.shape

    kinds = [library.segments[name].excitation for name, _ in classes]
    foreign = np.array([kind == "foreign" for kind in kinds])
    constants = constants + FOREIGN_COST * np.repeat(foreign, counts)
    shapes = {
        kind: adaptation.shapes(kind, centres_hz, library.pulse, settings) * present[:, None] for kind in set(kinds)
    }
    basis = np.zeros((count, size, TERMS), np.float32)
    basis[:, :channels] = np.repeat([shapes[kind] for kind in kinds], counts, axis=0)
    weighted = whitening.transpose(0, 2, 1) @ (whitening @ basis)
    gram = basis.transpose(0, 2, 1) @ weighted
    ridge = 1e-7 if spreads is None else RIDGE
    adapting = np.concatenate(
        [weighted, weighted @ np.linalg.inv(gram + ridge * np.eye(TERMS)).astype(np.float32)], axis=2
    )

    packed, scales, offsets = pack(whitening, adapting, offsets.astype(np.float32))
    schedule = aligned((adaptation.FOREIGN_ROW + 1, 3, LANES))
    schedule[:, :, :TERMS] = adaptation.schedule(centres_hz, library.pulse, settings)
    tail_weight = (TAIL + size * present.mean()) / 2
    adds_noise = settings.noise_compensation == "add"
    return Metric(
        first_component=np.append(0, np.cumsum(counts)),
        transform=packed,
        scales=scales,
        offsets=offsets,
        coupling=_aligned(basis.transpose(0, 2, 1) @ adapting),
        active=_likeliest(weights, counts, settings.components),
        factors=_aligned(np.exp(constants / tail_weight)),
        sounding=np.array([kind in ("voiced", "unvoiced") for kind in kinds], np.int32),
        foreign=foreign,
        reducer=projection(channels, band),
        presence=_aligned(np.pad(present / present.sum(), (0, padded(channels) - channels))),
        schedule=schedule,
        dimensions=size,
        slope_terms=reducers(channels, slopes)[0].shape[1],
        terms=int(np.max(np.flatnonzero(basis.any(axis=(0, 1))) + 1, initial=0)),
        tail=0.0 if spreads is None else TAIL,
        tail_weight=float(tail_weight),
        exponent=spreads.exponent if spreads is not None and adds_noise else 1.0,
        adds_noise=adds_noise,
        instant=settings.frame_normalisation != "off",
    )
