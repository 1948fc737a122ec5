"""The discriminative step: each class moves toward the frames that it loses, and away from those it wrongly wins.

This is maximum mutual information on best paths, the transcript's against that of a free loop of segments.
Each batch of takes gives a gradient, scaled by the evidence that the whole corpus has for each number, as in the
extended Baum-Welch update.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from synthrec.fitting.corrections import Regression, equations
from synthrec.fitting.mixtures import stacked, unstacked
from synthrec.fitting.sums import Sums
from synthrec.library.arrays import Mixture, Spreads
from synthrec.library.terms import DIMENSIONS, Terms

# Over one pass through the corpus: 1 would move a number by the whole of its mean gradient.
TERM_STEP, OFFSET_STEP, SCATTER_STEP, WEIGHT_STEP = 1.0, 0.5, 0.5, 0.5
INERTIA_FRAMES = 500.0  # added to the evidence of a component
SWEEPS = 2


class Totals(NamedTuple):
    """The evidence of the whole corpus."""

    masses: np.ndarray  # [prototypes, WIDTH]
    counts: np.ndarray  # [components, CONDITIONS]
    visits: np.ndarray  # [prototypes]


def totals(sums: Sums) -> Totals:
    return Totals(equations(sums.by_prototype).masses, sums.counts, sums.visits)


class Contrast:
    def __init__(self, regression: Regression, counts: np.ndarray) -> None:
        self._regression, self._counts = regression, counts

    def step(self, difference: Sums, size: float) -> Spreads:
        """`difference` has the right paths added and their rivals subtracted."""
        acoustics = difference.acoustics
        old, evidence = stacked(acoustics), self._counts.sum(axis=1) + INERTIA_FRAMES
        offsets = old.offsets + size * OFFSET_STEP * difference.residuals / evidence[:, None]
        factors = np.linalg.cholesky(old.scatters)
        whitening, identity = np.linalg.inv(factors), np.eye(DIMENSIONS)
        gradient = whitening @ difference.scatters @ whitening.transpose(0, 2, 1)
        gradient -= difference.counts.sum(axis=1)[:, None, None] * identity
        gradient *= size * SCATTER_STEP / evidence[:, None, None]
        growth = identity + gradient + gradient @ gradient / 2  # like the exponential, it is always positive
        weights = old.weights * np.exp(size * WEIGHT_STEP * difference.counts / (self._counts + INERTIA_FRAMES))
        spreads = unstacked(acoustics, Mixture(factors @ growth @ factors.transpose(0, 2, 1), offsets, weights))
        products = np.float32(size * TERM_STEP) * equations(difference.by_prototype).products
        change, _ = self._regression.solve(products, Terms(), SWEEPS)
        return replace(spreads, terms=spreads.terms + change)
