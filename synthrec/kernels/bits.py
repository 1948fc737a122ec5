"""A set of small numbers as the bits of uint64 words, which is quick to go through in order however sparse it is."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from synthrec.kernels.jit import inline

WORD_BITS = 64


@intrinsic
def _trailing_zeros(_: Any, word: Any) -> Any:
    return types.int64(types.uint64), lambda context, builder, signature, values: builder.cttz(
        *values, ir.IntType(1)(0)
    )


@inline
def add_member(words: np.ndarray, number: np.uint32, is_wanted: bool) -> None:
    words[number // np.uint32(WORD_BITS)] |= np.uint64(is_wanted) << np.uint64(number % np.uint32(WORD_BITS))


@inline
def pop_least(words: np.ndarray, at: int) -> int:
    """Takes the least member out of the word `at`, which must have one."""
    word = words[np.uintp(at)]
    words[np.uintp(at)] = word & (word - np.uint64(1))
    return int(at * WORD_BITS + _trailing_zeros(word))
