"""Terms: fitted vectors that add up. A key is a reference or a cluster of them, a phase, and at most one context.

A segment takes the terms of all the references in its blend, by their weights, and so does its neighbour. No key
holds a name, a word, or more than one neighbour. Broad keys stand beside narrow ones, so a context that was seldom
heard still gets what its kind has in common.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from synthrec.kernels.jit import kernel
from synthrec.model.blend import Blend

KEY = np.dtype([("context", "<u2"), ("subject", "<u2"), ("step", "u1"), ("phase", "u1"), ("scheme", "<u2")])
NO_CELL = -1


def make_codes(scheme: int, phase: object, step: object, subject: np.ndarray, context: object) -> np.ndarray:
    """Keys as integers that sort."""
    keys = np.empty(len(subject), KEY)
    keys["scheme"] = scheme
    keys["phase"] = phase
    keys["step"] = step
    keys["subject"] = subject
    keys["context"] = context
    return keys.view("<i8")


@dataclass(frozen=True)
class Terms:
    codes: np.ndarray = field(default_factory=lambda: np.zeros(0, "<i8"))  # rising
    values: np.ndarray = field(default_factory=lambda: np.zeros((0, 0), np.float32))  # [codes, width]

    @property
    def keys(self) -> np.ndarray:
        return self.codes.view(KEY)

    def places(self, codes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Which of these codes have a term, and where those terms are."""
        at = np.searchsorted(self.codes, codes)
        found = np.flatnonzero(np.append(self.codes, -1)[at] == codes)
        return found, at[found]

    def look_up(self, codes: np.ndarray, width: int) -> np.ndarray:
        """[codes, width]; zeros where there is no term."""
        values = np.zeros((len(codes), width), np.float32)
        found, at = self.places(codes)
        values[found] = self.values[at].reshape(-1, width)
        return values

    def __add__(self, other: "Terms") -> "Terms":
        """Both are keyed by the same references."""
        if not len(self.codes) or not len(other.codes):
            return self if len(self.codes) else other
        codes = np.union1d(self.codes, other.codes)
        width = self.values.shape[1]
        return Terms(codes, self.look_up(codes, width) + other.look_up(codes, width))


def sorted_terms(codes: np.ndarray, values: np.ndarray) -> Terms:
    order = np.argsort(codes)
    return Terms(codes[order], values[order].astype(np.float32))


class Design(NamedTuple):
    """What some rows take of the terms of one scheme. Rows with the same segment, phase and context share a cell."""

    scheme: int
    cell_of_row: np.ndarray  # [rows], or NO_CELL where the scheme does not apply
    cells: int
    # An entry for each key of each cell
    cell: np.ndarray
    code: np.ndarray
    weight: np.ndarray


def make_design(
    scheme: int,
    phase: np.ndarray,
    step: np.ndarray,
    subject: np.ndarray,
    context: np.ndarray,
    blends: tuple[Blend, Blend],
) -> Design:
    """The arrays have a value for each row. `subject` and `context` are items of the two blends, or -1 for none."""
    applies = (subject >= 0) & (context >= 0)
    codes = make_codes(scheme, phase[applies], step[applies], subject[applies], context[applies])
    distinct, which = np.unique(codes, return_inverse=True)
    cell_of_row = np.full(len(applies), NO_CELL)
    cell_of_row[applies] = which
    cells = distinct.view(KEY)
    own = blends[0].at(cells["subject"])
    other = blends[1].at(cells["context"])
    weights = own.weights[:, :, None] * other.weights[:, None, :]
    cell, first, second = np.nonzero(weights)
    code = make_codes(
        scheme, cells["phase"][cell], cells["step"][cell], own.rows[cell, first], other.rows[cell, second]
    )
    return Design(scheme, cell_of_row, len(cells), cell, code, weights[cell, first, second])


@kernel
def _add_weighted(
    sums: np.ndarray, targets: np.ndarray, weights: np.ndarray, table: np.ndarray, rows: np.ndarray
) -> None:
    for at in range(len(rows)):
        total = sums[targets[at]]
        row = table[rows[at]]
        for column in range(len(row)):
            total[column] += weights[at] * row[column]


def term_sums(designs: list[Design], terms: Terms, width: int) -> np.ndarray:
    """[rows, width]"""
    total = np.zeros((len(designs[0].cell_of_row), width), np.float32)
    for design in designs:
        found, at = terms.places(design.code)
        if len(found):
            by_cell = np.zeros((design.cells + 1, width), np.float32)  # the last is for NO_CELL
            _add_weighted(by_cell, design.cell[found], design.weight[found], terms.values, at)
            total += by_cell[design.cell_of_row]
    return total
