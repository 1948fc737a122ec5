"""The terms of the corrections, by ridge regression on what the synthesiser leaves unexplained."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import scipy.sparse

from synthrec.acoustics.corrections import NO_KEY, Keys
from synthrec.fitting.sums import MeanSums, Sums
from synthrec.library.terms import CHANNELS, DIMENSIONS, KEY, SCHEMES, STRETCH, WIDTH, Terms

# For each scheme, how many frames a term of zero counts for. A stretch counts visits, of about three frames each.
PRIORS = dict.fromkeys(range(len(SCHEMES)), 100.0)
FRAMES_A_VISIT = 3.0
LEAST_SHARE = 0.15  # of its prior: a key with less evidence gets no term
SWEEPS = 5


class Equations(NamedTuple):
    """For each row, the evidence [WIDTH] in each column, and that times the mean residual."""

    masses: np.ndarray
    products: np.ndarray


def equations(sums: MeanSums) -> Equations:
    """Slope and curvature mix the channels, and take the greatest of their masses so as never to overshoot."""
    masses, products = np.zeros((2, len(sums.squares), WIDTH), np.float32)
    masses[:, :CHANNELS], masses[:, CHANNELS:DIMENSIONS] = sums.squares, sums.squares.max(axis=1, keepdims=True)
    products[:, :DIMENSIONS] = sums.products
    return Equations(masses, products)


def context_equations(sums: Sums) -> Equations:
    """With the lengths of the visits, but for those of the silence, which has no typical one."""
    acoustics, made = sums.acoustics, equations(sums.by_prototype)
    expected = np.log(np.maximum(acoustics.catalogue.prototypes["length_ms"], 10)) + acoustics.stretch
    weight = FRAMES_A_VISIT * (
        acoustics.catalogue.segments != list(acoustics.library.segments).index(acoustics.library.silence)
    )
    made.masses[:, STRETCH] = weight * sums.visits
    made.products[:, STRETCH] = weight * (sums.log_ms - sums.visits * expected)
    return made


class Regression:
    """Backfitting: each scheme in turn, the broadest first, takes what the others leave."""

    def __init__(self, keys: Keys, masses: np.ndarray, priors: Mapping[int, float]) -> None:
        self._names, self._rows = keys.names, np.flatnonzero(masses.any(axis=1))
        self._masses, self._tables = masses[self._rows], []
        for every in keys.codes:
            codes, places = np.unique(every[self._rows], return_inverse=True)
            prior = priors.get(int(codes[-1:].view(KEY)["scheme"][0])) if len(codes) else None
            if prior is not None:
                ones, shape = np.ones(len(places), np.float32), (len(codes), len(places))
                members = scipy.sparse.csr_array((ones, (places, np.arange(len(places)))), shape=shape)
                mass = members @ self._masses
                kept = (codes != NO_KEY) & (mass.max(axis=1) >= LEAST_SHARE * prior)
                self._tables.append((codes[kept], members[kept], mass[kept], np.float32(prior)))

    def solve(self, products: np.ndarray, old: Terms, sweeps: int = SWEEPS) -> tuple[Terms, np.ndarray]:
        """`products` were measured under `old`. Returns the terms to replace it, and each row's change."""
        old, left = old.renamed(self._names), products[self._rows]
        values = [old.look_up(codes) for codes, *_ in self._tables]
        moved = np.zeros_like(left)
        for _ in range(sweeps):
            for (_, members, mass, prior), own in zip(self._tables, values, strict=True):
                step = (members @ (left - self._masses * moved) - prior * own) / (mass + prior)
                own += step
                moved += members.T @ step
        changes = np.zeros_like(products)
        changes[self._rows] = moved
        if not values:
            return Terms(), changes
        return Terms(
            self._names, np.concatenate([codes for codes, *_ in self._tables]), np.concatenate(values)
        ), changes


def class_means(sums: Sums, masses: np.ndarray, changes: np.ndarray) -> np.ndarray:
    """[classes, WIDTH]: the mean of the prototypes' changes."""
    totals, weights = np.zeros((2, len(sums.acoustics.classes), WIDTH))
    np.add.at(totals, sums.acoustics.class_of, masses * changes)
    np.add.at(weights, sums.acoustics.class_of, masses)
    return totals / np.maximum(weights, 1e-6)


def fit_terms(sums: Sums, old: Terms, priors: Mapping[int, float]) -> tuple[Terms, np.ndarray]:
    """The terms to replace `old`, and the mean change [classes, DIMENSIONS] that they bring."""
    acoustics, by_context, by_voice = sums.acoustics, context_equations(sums), equations(sums.by_voice)
    terms, changes = Regression(acoustics.context_keys, by_context.masses, priors).solve(by_context.products, old)
    means = class_means(sums, by_context.masses, changes)
    left = by_voice.products - by_voice.masses * np.tile(means, (len(acoustics.voices), 1)).astype(np.float32)
    voices, _ = Regression(acoustics.voice_keys, by_voice.masses, priors).solve(left, old)
    return terms + voices, means[:, :DIMENSIONS]
