"""Products in 16-bit integers, at twice the speed of float32. Each lane of a vector holds the bits of a pair."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from synthrec.kernels.vector_ir import (
    FLOATS,
    INTEGERS,
    LANES,
    SHORTS,
    VECTOR,
    constant,
    pointer_at,
    shuffle,
)


def _rounded(builder: Any, vector: Any) -> Any:
    """Adding 1.5 * 2^23 leaves the nearest integer in the low bits."""
    return builder.bitcast(builder.fadd(vector, constant(12582912.0)), INTEGERS)


@intrinsic
def store_shorts(_: Any, array: Any, offset: Any, vector: Any) -> Any:
    """Values that fit in an int16, rounded, in the bits of eight elements: each has a pair for `add_pair_products`."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        pointer = pointer_at(context, builder, array, values[0], values[1], LANES // 2)
        shorts = builder.trunc(_rounded(builder, values[2]), SHORTS)
        builder.store(shorts, builder.bitcast(pointer, SHORTS.as_pointer()), align=4)

    return types.void(array, types.intp, VECTOR), emit


@intrinsic
def add_pair_products(_: Any, a: Any, b: Any, sums: Any) -> Any:
    """Takes the bits of each lane of `a` and `b` as two int16, and adds both products to the int32 in `sums`."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pairs = [builder.bitcast(value, ir.VectorType(ir.IntType(16), 2 * LANES)) for value in values[:2]]
        orders = list(range(0, 2 * LANES, 2)), list(range(1, 2 * LANES, 2))
        if builder.module.triple.startswith("x86"):  # the same sums, in the form that becomes one instruction there
            products = builder.mul(*(builder.sext(pair, ir.VectorType(ir.IntType(32), 2 * LANES)) for pair in pairs))
            first, second = (shuffle(builder, products, order) for order in orders)
        else:
            first, second = (
                builder.mul(*(builder.sext(shuffle(builder, pair, order), INTEGERS) for pair in pairs))
                for order in orders
            )
        return builder.bitcast(builder.add(builder.add(first, second), builder.bitcast(values[2], INTEGERS)), FLOATS)

    return VECTOR(VECTOR, VECTOR, VECTOR), emit


@intrinsic
def as_pairs(_: Any, first: Any, second: Any) -> Any:
    """Two values that fit in an int16, rounded, in the bits of each lane."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        low, high = (_rounded(builder, value) for value in values)
        low = builder.and_(low, constant(0xFFFF, INTEGERS))
        high = builder.shl(high, constant(16, INTEGERS))
        return builder.bitcast(builder.or_(low, high), FLOATS)

    return VECTOR(VECTOR, VECTOR), emit


@intrinsic
def from_integers(_: Any, vector: Any) -> Any:
    """The int32 in the bits of each lane, as a float."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.sitofp(builder.bitcast(values[0], INTEGERS), FLOATS)

    return VECTOR(VECTOR), emit
