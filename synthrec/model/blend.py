"""Reference sounds, and the blend of them that a segment takes.

Every fitted number belongs to a reference, which is a row of production values. A segment at a distance d from a
reference has an affinity of

    1 / (d² + softness)²

to it, and takes a weighted mean of the few references to which it has most. A reference that was fitted on little
speech is soft, so that even a segment right on it takes much from its neighbours. The weights are lowered by the
affinity of the first reference that is left out. So they never jump, and a small edit makes a small change.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from synthrec.model.values import squared_distances
from synthrec.synthesis.catalogue import STEADY


class _Blending(NamedTuple):
    """The shared model is trained under these, so its file records them."""

    nearest: int = 4  # references in a blend
    negligible: float = 0.02  # of the greatest affinity


BLENDING = _Blending()
NO_ROW = -1


_CACHED_VALUES = 1 << 18  # are summed at a time, which then stay in the cache


class Blend(NamedTuple):
    """For each of some items, a few rows of a table with weights that add up to 1."""

    rows: np.ndarray  # int [items, few]
    weights: np.ndarray  # float32 [items, few]

    def at(self, items: np.ndarray) -> "Blend":
        return Blend(self.rows[items], self.weights[items])

    def through(self, mapping: np.ndarray) -> "Blend":
        """The same weights, on the rows that these map to."""
        return Blend(mapping[self.rows], self.weights)

    def of(self, table: np.ndarray) -> np.ndarray:
        """The weighted mean of the table's rows, for each item."""
        means = np.zeros((len(self.rows), *table.shape[1:]), np.float32)
        at_once = max(_CACHED_VALUES // max(math.prod(table.shape[1:]), 1), 1)
        for first in range(0, len(means), at_once):
            some = slice(first, first + at_once)
            for rows, weights in zip(self.rows[some].T, self.weights[some].T, strict=True):
                items = np.flatnonzero(weights)
                means[some][items] += table[rows[items]] * weights[items].reshape(-1, *[1] * (table.ndim - 1))
        return means


def whole(rows: np.ndarray) -> Blend:
    """Each item takes just one row."""
    return Blend(rows[:, None], np.ones((len(rows), 1), np.float32))


def nearest(affinities: np.ndarray) -> Blend:
    """From [items, references]. A reference with an affinity of 0 is not taken."""
    few = min(BLENDING.nearest, affinities.shape[1])
    order = np.argsort(-affinities, axis=1, kind="stable")[:, : few + 1]
    sorted_ = np.take_along_axis(affinities, order, axis=1)
    floor = np.maximum(sorted_[:, few:].sum(axis=1), BLENDING.negligible * sorted_[:, 0])
    weights = np.maximum(sorted_[:, :few] - floor[:, None], 0)
    weights[:, 0] += weights[:, 0] == 0  # all are equally near
    rows = np.where(weights > 0, order[:, :few], order[:, :1])
    return Blend(rows, (weights / weights.sum(axis=1, keepdims=True)).astype(np.float32))


def pdf_blend(affinities: np.ndarray, phases: np.ndarray, pdf_rows: np.ndarray) -> Blend:
    """For pdfs with these affinities and phases. `pdf_rows` [references, PHASES] has each reference's row, or NO_ROW.

    Only the references that have a phase take part in it. If none has, the steady states stand in.
    """
    phases = np.where((pdf_rows != NO_ROW).any(axis=0)[phases], phases, STEADY)
    rows = pdf_rows[:, phases].T
    references = nearest(affinities * (rows != NO_ROW))
    return Blend(np.take_along_axis(rows, references.rows, axis=1), references.weights)


@dataclass(frozen=True)
class References:
    values: np.ndarray  # float32 [references, values.WIDTH]
    softness: np.ndarray  # [references]
    # Clusters of references, by number, for terms that are to hold for a whole kind of sound.
    groups: np.ndarray  # [references]: small ones, such as the open back vowels
    manners: np.ndarray  # [references]: large ones, such as the nasals
    voice_scales: np.ndarray  # [voices]: the sizes of tract for which there are terms

    def affinities(self, values: np.ndarray) -> np.ndarray:
        """[segments, references]"""
        return (squared_distances(values, self.values) + self.softness) ** -2.0

    def voice_blend(self, scales: np.ndarray) -> Blend:
        """Each size of tract lies between two of the references' voices, or takes the nearest."""
        order = np.argsort(self.voice_scales, kind="stable")
        places = np.interp(scales, self.voice_scales[order], np.arange(len(order)))
        below = places.astype(int)
        rows = np.column_stack([below, np.minimum(below + 1, len(order) - 1)])
        return Blend(order[rows], np.column_stack([1 - (places - below), places - below]).astype(np.float32))

    def hiding(self, hidden: np.ndarray) -> "References":
        """Those that are `hidden` join no blend. That shows how a sound fares when it was never heard."""
        return replace(self, softness=np.where(hidden, np.inf, self.softness))
