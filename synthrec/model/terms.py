"""Corrections by phonetic context: a table of terms, of which a prototype adds those whose keys it matches.

No key names a word, or more than one neighbour. Broad keys stand beside narrow ones, so a context that
was seldom heard, or a phoneme that a user adds, still gets what its kind has in common.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from synthrec.frontend.deltas import DIMENSIONS

STRETCH = DIMENSIONS  # the column after a term's feature vector: the logarithm of a factor on the typical length
WIDTH = DIMENSIONS + 1


class Scheme(NamedTuple):
    """What one sort of key tells apart."""

    subject: str  # `segment` or `manner`
    context: str  # a neighbour's segment or its manner and place; the voice; reduction; or nothing
    by_step: bool = True  # whether the states of one transition differ


# Files hold indices into this, so new schemes go at the end.
SCHEMES = (
    Scheme("manner", "", False),
    Scheme("segment", "", False),
    Scheme("segment", "reduced"),
    Scheme("manner", "left group"),
    Scheme("manner", "right group"),
    Scheme("manner", "left segment"),
    Scheme("manner", "right segment"),
    Scheme("segment", "left group"),
    Scheme("segment", "right group"),
    Scheme("segment", "left segment"),
    Scheme("segment", "right segment"),
    Scheme("manner", "voice", False),
    Scheme("segment", "voice", False),
)
BY_MANNER = 0
BY_SEGMENT = 1
KEY = np.dtype([("context", "<u2"), ("subject", "<u2"), ("step", "u1"), ("phase", "u1"), ("scheme", "<u2")])


def make_codes(scheme: int, phase: object, step: object, subject: np.ndarray, context: object) -> np.ndarray:
    """Keys as integers that sort. `subject` and `context` are indices into the names of a `Terms`."""
    keys = np.empty(len(subject), KEY)
    keys["scheme"] = scheme
    keys["phase"] = phase
    keys["step"] = step
    keys["subject"] = subject
    keys["context"] = context
    return keys.view("<i8")


@dataclass(frozen=True)
class Terms:
    names: tuple[str, ...] = ("",)  # the first stands for no context
    codes: np.ndarray = field(default_factory=lambda: np.zeros(0, "<i8"))  # rising
    values: np.ndarray = field(default_factory=lambda: np.zeros((0, WIDTH), np.float32))

    @property
    def keys(self) -> np.ndarray:
        return self.codes.view(KEY)

    def where(self, wanted: np.ndarray) -> "Terms":
        return Terms(self.names, self.codes[wanted], self.values[wanted])

    def renamed(self, names: Sequence[str]) -> "Terms":
        """The same terms over other names, less those that need a name which is not there."""
        if tuple(names) == self.names:
            return self
        index = {name: at for at, name in enumerate(names)}
        places = np.array([index.get(name, -1) for name in self.names])
        keys = self.keys.copy()
        subject = places[keys["subject"]]
        context = places[keys["context"]]
        keys["subject"] = subject
        keys["context"] = context
        kept = np.flatnonzero((subject >= 0) & (context >= 0))
        kept = kept[np.argsort(keys.view("<i8")[kept])]
        return Terms(tuple(names), keys.view("<i8")[kept], self.values[kept])

    def look_up(self, codes: np.ndarray) -> np.ndarray:
        """[codes, WIDTH]; zeros where there is no term."""
        found = np.zeros((len(codes), WIDTH), np.float32)
        if len(self.codes):
            at = np.minimum(np.searchsorted(self.codes, codes), len(self.codes) - 1)
            there = self.codes[at] == codes
            found[there] = self.values[at[there]]
        return found

    def __add__(self, other: "Terms") -> "Terms":
        if not len(self.codes) or not len(other.codes):
            return self if len(self.codes) else other
        names = tuple(dict.fromkeys(self.names + other.names))
        first = self.renamed(names)
        second = other.renamed(names)
        codes = np.union1d(first.codes, second.codes)
        return Terms(names, codes, first.look_up(codes) + second.look_up(codes))

    def __neg__(self) -> "Terms":
        return Terms(self.names, self.codes, -self.values)


def pdf_terms(scheme: int, values: dict[tuple[str, int], np.ndarray]) -> Terms:
    """Terms without a context, from a feature vector [DIMENSIONS] for each subject and phase."""
    if not values:
        return Terms()
    names = tuple(dict.fromkeys(["", *(name for name, _ in values)]))
    subjects = np.array([names.index(name) for name, _ in values])
    codes = make_codes(scheme, [phase for _, phase in values], 0, subjects, 0)
    rows = np.pad(np.array(list(values.values()), np.float32), ((0, 0), (0, 1)))
    order = np.argsort(codes)
    return Terms(names, codes[order], rows[order])
