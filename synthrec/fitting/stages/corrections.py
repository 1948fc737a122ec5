"""The terms of the corrections, by ridge regression on what the synthesiser leaves unexplained."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import scipy.sparse

from synthrec.fitting.accumulators import Accumulators, MeanAccumulators
from synthrec.frontend.bands import CHANNELS
from synthrec.frontend.deltas import DIMENSIONS
from synthrec.model.corrections import NO_KEY, Keys
from synthrec.model.terms import KEY, SCHEMES, STRETCH, WIDTH, Terms

# For each scheme, how many frames a term of zero counts for. A stretch counts visits, of about three frames each.
PRIORS = dict.fromkeys(range(len(SCHEMES)), 100.0)
FRAMES_A_VISIT = 3.0
LEAST_SHARE = 0.15  # of its prior: a key with fewer frames gets no term
SWEEPS = 5


class Equations(NamedTuple):
    """For each row, the occupancy [WIDTH] in each column, and that times the mean residual."""

    masses: np.ndarray
    products: np.ndarray


def equations(stats: MeanAccumulators) -> Equations:
    """Deltas and delta-deltas mix the channels, and take the greatest of their masses so as never to overshoot."""
    masses, products = np.zeros((2, len(stats.squares), WIDTH), np.float32)
    masses[:, :CHANNELS] = stats.squares
    masses[:, CHANNELS:DIMENSIONS] = stats.squares.max(axis=1, keepdims=True)
    products[:, :DIMENSIONS] = stats.products
    return Equations(masses, products)


def context_equations(stats: Accumulators) -> Equations:
    """With the lengths of the visits, but for those of the silence, which has no typical one."""
    compiled = stats.compiled
    made = equations(stats.by_prototype)
    expected = np.log(np.maximum(compiled.catalogue.prototypes["length_ms"], 10)) + compiled.stretch
    weight = FRAMES_A_VISIT * (
        compiled.catalogue.segments != list(compiled.library.segments).index(compiled.library.silence)
    )
    made.masses[:, STRETCH] = weight * stats.visits
    made.products[:, STRETCH] = weight * (stats.log_ms - stats.visits * expected)
    return made


class Regression:
    """Backfitting: each scheme in turn, the broadest first, takes what the others leave."""

    def __init__(self, keys: Keys, masses: np.ndarray, priors: Mapping[int, float]) -> None:
        self._names = keys.names
        self._rows = np.flatnonzero(masses.any(axis=1))
        self._masses = masses[self._rows]
        self._tables = []
        for every in keys.codes:
            codes, places = np.unique(every[self._rows], return_inverse=True)
            prior = priors.get(int(codes[-1:].view(KEY)["scheme"][0])) if len(codes) else None
            if prior is not None:
                ones = np.ones(len(places), np.float32)
                shape = (len(codes), len(places))
                members = scipy.sparse.csr_array((ones, (places, np.arange(len(places)))), shape=shape)
                mass = members @ self._masses
                kept = (codes != NO_KEY) & (mass.max(axis=1) >= LEAST_SHARE * prior)
                self._tables.append((codes[kept], members[kept], mass[kept], np.float32(prior)))

    def solve(self, products: np.ndarray, old: Terms, sweeps: int = SWEEPS) -> tuple[Terms, np.ndarray]:
        """`products` were measured under `old`. Returns the terms to replace it, and each row's change."""
        old = old.renamed(self._names)
        left = products[self._rows]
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


def pdf_means(stats: Accumulators, masses: np.ndarray, changes: np.ndarray) -> np.ndarray:
    """[pdfs, WIDTH]: the mean of the prototypes' changes."""
    totals, weights = np.zeros((2, len(stats.compiled.pdfs), WIDTH))
    np.add.at(totals, stats.compiled.pdf_of, masses * changes)
    np.add.at(weights, stats.compiled.pdf_of, masses)
    return totals / np.maximum(weights, 1e-6)


def fit_terms(stats: Accumulators, old: Terms, priors: Mapping[int, float]) -> tuple[Terms, np.ndarray]:
    """The terms to replace `old`, and the mean change [pdfs, DIMENSIONS] that they bring."""
    compiled = stats.compiled
    by_context = context_equations(stats)
    by_voice = equations(stats.by_voice)
    terms, changes = Regression(compiled.context_keys, by_context.masses, priors).solve(by_context.products, old)
    means = pdf_means(stats, by_context.masses, changes)
    left = by_voice.products - by_voice.masses * np.tile(means, (len(compiled.voices), 1)).astype(np.float32)
    voices, _ = Regression(compiled.voice_keys, by_voice.masses, priors).solve(left, old)
    return terms + voices, means[:, :DIMENSIONS]
