"""The terms of the corrections, by ridge regression on what the synthesiser leaves unexplained."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import scipy.sparse

from synthrec.fitting.accumulators import Accumulators, MeanAccumulators
from synthrec.frontend.bands import CHANNELS
from synthrec.frontend.deltas import DIMENSIONS
from synthrec.model.corrections import SCHEMES, STRETCH, WIDTH, context_designs, voice_designs
from synthrec.model.parameters import Layer
from synthrec.model.terms import NO_CELL, Design, Terms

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


class _Table(NamedTuple):
    """Of one scheme."""

    codes: np.ndarray
    cells: scipy.sparse.csr_array  # [cells, rows]: 1 for the cell of each row
    keys: scipy.sparse.csr_array  # [codes, cells]: the weights of the blends
    mass: np.ndarray  # [codes, WIDTH]
    prior: np.float32


class Regression:
    """Backfitting: each scheme in turn, the broadest first, takes what the others leave.

    A row's weights add up to 1, so a step that divides by the weighted mass of each key cannot overshoot.
    """

    def __init__(self, designs: list[Design], masses: np.ndarray, priors: Mapping[int, float]) -> None:
        self._rows = np.flatnonzero(masses.any(axis=1))
        self._masses = masses[self._rows]
        self._tables = []
        for design in (design for design in designs if design.scheme in priors):
            cell = design.cell_of_row[self._rows]
            rows = np.flatnonzero(cell != NO_CELL)
            ones = np.ones(len(rows), np.float32)
            cells = scipy.sparse.csr_array((ones, (cell[rows], rows)), shape=(design.cells, len(cell)))
            codes, places = np.unique(design.code, return_inverse=True)
            keys = scipy.sparse.csr_array((design.weight, (places, design.cell)), shape=(len(codes), design.cells))
            mass = keys @ (cells @ self._masses)
            prior = priors[design.scheme]
            kept = mass.max(axis=1) >= LEAST_SHARE * prior
            self._tables.append(_Table(codes[kept], cells, keys[kept], mass[kept], np.float32(prior)))

    def solve(self, products: np.ndarray, old: Terms) -> tuple[Terms, np.ndarray]:
        """`products` were measured under `old`. Returns the terms to replace it, and each row's change."""
        left = products[self._rows]
        values = [old.look_up(table.codes, WIDTH) for table in self._tables]
        moved = np.zeros_like(left)
        for _ in range(SWEEPS):
            for (_, cells, keys, mass, prior), own in zip(self._tables, values, strict=True):
                step = (keys @ (cells @ (left - self._masses * moved)) - prior * own) / (mass + prior)
                own += step
                moved += cells.T @ (keys.T @ step)
        changes = np.zeros_like(products)
        changes[self._rows] = moved
        if not values:
            return Terms(), changes
        return Terms(np.concatenate([table.codes for table in self._tables]), np.concatenate(values)), changes


def pdf_means(stats: Accumulators, masses: np.ndarray, changes: np.ndarray) -> np.ndarray:
    """[pdfs, WIDTH]: the mean of the prototypes' changes."""
    totals, weights = np.zeros((2, len(stats.compiled.pdfs), WIDTH))
    np.add.at(totals, stats.compiled.pdf_of, masses * changes)
    np.add.at(weights, stats.compiled.pdf_of, masses)
    return totals / np.maximum(weights, 1e-6)


def fit_terms(stats: Accumulators, layer: Layer, priors: Mapping[int, float]) -> tuple[Terms, np.ndarray]:
    """The terms to replace those of `layer`, and the mean change [pdfs, DIMENSIONS] that they bring."""
    compiled = stats.compiled
    by_context = context_equations(stats)
    by_voice = equations(stats.by_voice)
    designs = context_designs(compiled.catalogue.prototypes, compiled.library, layer.references)
    terms, changes = Regression(designs, by_context.masses, priors).solve(by_context.products, layer.terms)
    means = pdf_means(stats, by_context.masses, changes)
    left = by_voice.products - by_voice.masses * np.tile(means, (len(compiled.voices), 1)).astype(np.float32)
    designs = voice_designs(compiled.pdfs, compiled.voices, compiled.library, layer.references)
    voices, _ = Regression(designs, by_voice.masses, priors).solve(left, layer.terms)
    return terms + voices, means[:, :DIMENSIONS]
