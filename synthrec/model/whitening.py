"""Covariances to the whitening transforms that the search takes. There are thousands, so these are kernels."""

import math

import numpy as np

from synthrec.kernels.jit import inline, kernel
from synthrec.kernels.lanes import LANES, aligned, load, multiply_add, padded, splat, store

_MAX_INT16 = 32767
INPUT_SCALE = 128.0  # what passes through the columns is rounded to so many steps in a dB
MAX_INPUT = 127.0  # dB either way
_MAX_SUM = 131_000  # of a column's weights, so that its product with any such input fits in an int32


@kernel
def _eliminate(covariances: np.ndarray, work: np.ndarray, whitening: np.ndarray) -> None:
    """Gaussian elimination on a covariance with the identity beside it.

    The row operations that make the covariance triangular turn the identity into the inverse of its Cholesky factor.
    """
    size = covariances.shape[1]
    width = work.shape[1]
    for covariance, out in zip(covariances, whitening):  # noqa: B905 (Numba has no `strict`)
        for row in range(size):
            for at in range(0, width, LANES):
                store(work, row * width + at, splat(0))
            for column in range(size):
                work[row, column] = covariance[row, column]
            work[row, width // 2 + row] = 1
        for pivot in range(size):
            inverse = np.float32(1) / work[pivot, pivot]
            for row in range(pivot + 1, size):
                factor = splat(-work[row, pivot] * inverse)
                for at in range(pivot // LANES * LANES, width // 2 + pivot + 1, LANES):
                    reduced = multiply_add(factor, load(work, pivot * width + at), load(work, row * width + at))
                    store(work, row * width + at, reduced)
            scale = math.sqrt(inverse)
            for column in range(size):
                out[pivot, column] = work[pivot, width // 2 + column] * scale


def whiten(covariances: np.ndarray) -> np.ndarray:
    """For each covariance, the lower triangular W whose W'W is its inverse."""
    size = covariances.shape[1]
    whitening = np.empty(covariances.shape, np.float32)
    _eliminate(np.ascontiguousarray(covariances, np.float32), aligned((size, 2 * padded(size))), whitening)
    return whitening


@inline
def _pack_column(
    values: np.ndarray, offset: np.ndarray, packed: np.ndarray, first: int, lane: int
) -> tuple[np.float32, np.float32]:
    """Quantises one column into a lane. Returns its scale, and its product with the offset."""
    largest = summed = np.float32(1e-20)
    product = np.float32(0)
    for row, value in enumerate(values):
        largest = max(largest, abs(value))
        summed += abs(value)
        product += value * offset[row]
    unit = max(largest / np.float32(_MAX_INT16), summed / np.float32(_MAX_SUM))
    for row, value in enumerate(values):
        packed[(first + row) // 2, lane, row % 2] = np.rint(value / unit)
    return unit / np.float32(INPUT_SCALE), product


@kernel
def _pack(
    whitening: np.ndarray,
    adapting: np.ndarray,
    offsets: np.ndarray,
    packed: np.ndarray,
    scales: np.ndarray,
    products: np.ndarray,
) -> None:
    size = whitening.shape[1]
    last = scales.shape[1] - LANES
    for component in range(len(whitening)):
        offset = offsets[component]
        rows = packed[component]
        first = 0
        for column in range(size):
            found = _pack_column(whitening[component, column, : column + 1], offset, rows, first, column % LANES)
            scales[component, column], products[component, column] = found
            if column % LANES == LANES - 1 or column == size - 1:
                first += column + 1
        for lane in range(LANES):
            found = _pack_column(adapting[component, :, lane], offset, rows, first, lane)
            scales[component, last + lane], products[component, last + lane] = found


def pack(whitening: np.ndarray, adapting: np.ndarray, offsets: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The columns of W' and then of `adapting`: sixteen at a time, without the zeros of the triangle, in 16 bits.

    Each element holds the weights of two rows, as `add_pair_products` takes them. Their number must be even.
    Also returns each column's scale, and the offsets through the columns. The search is limited by how much of this
    stays in the processor's cache.
    """
    count, size, _ = whitening.shape
    width = padded(size) + LANES
    rows = sum(min(end, size) for end in range(LANES, width + 1, LANES))
    packed = aligned((count, rows // 2, LANES))
    scales = aligned((count, width))
    products = aligned((count, width))
    _pack(whitening, adapting, offsets, packed.view(np.int16).reshape(count, -1, LANES, 2), scales, products)
    return packed, scales, products
