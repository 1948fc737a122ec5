"""A fused function does what its Python does, and reads pinned objects as Python would."""

import pickle
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pytest

from synthrec.kernels import jit
from synthrec.kernels.fusion import fused, fusible
from synthrec.kernels.jit import kernel
from synthrec.kernels.pinned import Pinned, PinnedTable, look_up


class Line(NamedTuple):
    slope: float
    is_on: bool
    offsets: np.ndarray


@dataclass(frozen=True, eq=False)
class Inner(Pinned):
    count: int
    line: Line


@dataclass(frozen=True, eq=False)
class Outer(Pinned):
    matrix: np.ndarray
    span: tuple[int, int]
    inner: Inner


@kernel
def apply_line(line, values, out):
    for at in range(len(out)):
        out[at] = line.is_on * line.slope * values[at] + line.offsets[at]


@fusible
def along(line, values):
    out = np.empty(len(values))
    apply_line(line, values, out)
    return out


@fused
def row_along(outer):
    first, end = outer.span
    return along(outer.inner.line, outer.matrix[outer.inner.count, first:end])


@fused
def slope_at(table, key):
    return look_up(table, key).slope


def outer(slope=-0.5, is_on=True):
    matrix = np.arange(12, dtype=np.float32).reshape(3, 4)
    return Outer(matrix, (1, 3), Inner(2, Line(slope, is_on, np.array([100, 200], np.int16))))


def test_a_kernel_reads_every_kind_of_field():
    assert row_along is not row_along.__wrapped__
    assert row_along(outer()).tolist() == row_along.__wrapped__(outer()).tolist() == [95.5, 195.0]
    assert row_along(outer(is_on=False)).tolist() == [100, 200]


def test_arrays_are_read_in_place_and_a_copy_has_its_own():
    given = outer(1.0)
    assert row_along(given).tolist() == [109, 210]
    copy = pickle.loads(pickle.dumps(given))
    given.matrix[:] = 0
    assert (row_along(given).tolist(), row_along(copy).tolist()) == ([100, 200], [109, 210])


def test_fields_of_other_types_are_refused(monkeypatch):
    monkeypatch.setattr(jit, "check_types", False)
    row_along(outer())
    with pytest.raises(TypeError, match="other types"):
        row_along(outer(slope=2))


def test_an_array_with_gaps_is_refused():
    with pytest.raises(TypeError, match="not contiguous"):
        row_along(Outer(np.zeros((3, 4), np.float32).T, (0, 0), outer().inner))


def test_a_value_that_a_kernel_missed_is_there_the_next_time():
    table = PinnedTable.of(lambda key: Line(float(key), True, np.zeros(0)), 5, Line(-1.0, True, np.zeros(0)))
    assert not table.make_missed()
    assert (slope_at(table, 3), table.make_missed()) == (-1, True)
    assert (slope_at(table, 3), table.make_missed()) == (3, False)
    assert look_up(table, 4).slope == slope_at(table, 4) == 4
