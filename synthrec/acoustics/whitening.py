"""Scatter matrices to the whitening transforms that the search takes. There are thousands, so these are kernels."""

import math

import numpy as np

from synthrec.kernels.jit import inline, kernel
from synthrec.kernels.lanes import LANES, aligned, load, multiply_add, padded, splat, store

_MOST_STEPS = 32767


@kernel
def _eliminate(scatters: np.ndarray, work: np.ndarray, whitening: np.ndarray) -> None:
    """The row operations that make a scatter triangular turn the identity beside it into the inverse of its factor."""
    size, width = scatters.shape[1], work.shape[1]
    for scatter, out in zip(scatters, whitening):  # noqa: B905 (Numba has no `strict`)
        for row in range(size):
            for at in range(0, width, LANES):
                store(work, row * width + at, splat(0))
            for column in range(size):
                work[row, column] = scatter[row, column]
            work[row, width // 2 + row] = 1
        for pivot in range(size):
            inverse = np.float32(1) / work[pivot, pivot]
            for row in range(pivot + 1, size):
                factor = splat(-work[row, pivot] * inverse)
                for at in range(pivot // LANES * LANES, width // 2 + pivot + 1, LANES):
                    store(
                        work,
                        row * width + at,
                        multiply_add(factor, load(work, pivot * width + at), load(work, row * width + at)),
                    )
            scale = math.sqrt(inverse)
            for column in range(size):
                out[pivot, column] = work[pivot, width // 2 + column] * scale


def whiten(scatters: np.ndarray) -> np.ndarray:
    """For each scatter the lower triangular W whose W'W is its inverse."""
    whitening, size = np.empty(scatters.shape, np.float32), scatters.shape[1]
    _eliminate(np.ascontiguousarray(scatters, np.float32), aligned((size, 2 * padded(size))), whitening)
    return whitening


@inline
def _pack_column(
    values: np.ndarray, offset: np.ndarray, packed: np.ndarray, first: int, lane: int
) -> tuple[np.float32, np.float32]:
    most, moved = np.float32(1e-20), np.float32(0)
    for row, value in enumerate(values):
        most, moved = max(most, abs(value)), moved + value * offset[row]
    for row, value in enumerate(values):
        packed[first + row, lane] = np.rint(value * (np.float32(_MOST_STEPS) / most))
    return most / _MOST_STEPS, moved


@kernel
def _pack(
    whitening: np.ndarray,
    adapting: np.ndarray,
    offsets: np.ndarray,
    packed: np.ndarray,
    scales: np.ndarray,
    moved: np.ndarray,
) -> None:
    size, last = whitening.shape[1], scales.shape[1] - LANES
    for own in range(len(whitening)):
        first = 0
        for column in range(size):
            values = whitening[own, column, : column + 1]
            scales[own, column], moved[own, column] = _pack_column(
                values, offsets[own], packed[own], first, column % LANES
            )
            first += (column + 1) * (column % LANES == LANES - 1 or column == size - 1)
        for lane in range(LANES):
            found = _pack_column(adapting[own, :, lane], offsets[own], packed[own], first, lane)
            scales[own, last + lane], moved[own, last + lane] = found


def pack(whitening: np.ndarray, adapting: np.ndarray, offsets: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The columns of W' and then of `adapting`: sixteen at a time, without the zeros of the triangle, in 16 bits.

    Also returns each column's scale, and the offsets through them. The search is limited by how much of this
    stays in the processor's cache.
    """
    count, size, _ = whitening.shape
    width = padded(size) + LANES
    packed = np.zeros((count, sum(min(end, size) for end in range(LANES, width + 1, LANES)), LANES), np.int16)
    scales, moved = aligned((count, width)), aligned((count, width))
    _pack(whitening, adapting, offsets, packed, scales, moved)
    return packed, scales, moved
