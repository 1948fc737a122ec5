"""A set of small numbers as the bits of uint64 blocks, which is quick to go through in order however sparse it is."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from synthrec.kernels.jit import inline

BLOCK_BITS = 64


@intrinsic
def _trailing_zeros(_: Any, block: Any) -> Any:
    return types.int64(types.uint64), lambda context, builder, signature, values: builder.cttz(
        *values, ir.IntType(1)(0)
    )


@inline
def add_member(blocks: np.ndarray, number: np.uint32, is_wanted: bool) -> None:
    blocks[number // np.uint32(BLOCK_BITS)] |= np.uint64(is_wanted) << np.uint64(number % np.uint32(BLOCK_BITS))


@inline
def pop_least(blocks: np.ndarray, at: int) -> int:
    """Takes the least member out of the block `at`, which must have one."""
    block = blocks[np.uintp(at)]
    blocks[np.uintp(at)] = block & (block - np.uint64(1))
    return int(at * BLOCK_BITS + _trailing_zeros(block))
