"""Vectors of places in an array: to list items without a branch, and to fetch those of a list."""

from typing import Any

from llvmlite import ir
from numba import config, types
from numba.core import cgutils
from numba.extending import intrinsic

from synthrec.kernels.arrays import WORD
from synthrec.kernels.vector_ir import (
    FLOATS,
    INTEGERS,
    LANES,
    MASK,
    VECTOR,
    call,
    constant,
    mix,
    pointer_at,
    shuffle,
)


def _counted(builder: Any, first: Any) -> Any:
    start = builder.insert_element(constant(0, INTEGERS), builder.trunc(first, ir.IntType(32)), ir.IntType(32)(0))
    return builder.add(shuffle(builder, start, [0] * LANES), ir.Constant(INTEGERS, list(range(LANES))))


@intrinsic
def gather(_: Any, array: Any, first: Any, places: Any, offset: Any) -> Any:
    """The elements at `first` plus each of sixteen int32 `places`."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pointer = pointer_at(context, builder, places, values[2], values[3])
        at = builder.load(builder.bitcast(pointer, INTEGERS.as_pointer()), align=4)
        base = pointer_at(context, builder, array, values[0], values[1], 1)
        wide = ir.VectorType(ir.IntType(64), LANES)
        if config.BOUNDSCHECK:
            for lane in range(LANES):
                place = builder.sext(builder.extract_element(at, ir.IntType(32)(lane)), values[1].type)
                pointer_at(context, builder, array, values[0], builder.add(values[1], place), 1)
        first = builder.insert_element(constant(0, wide), builder.ptrtoint(base, ir.IntType(64)), ir.IntType(32)(0))
        addresses = builder.add(
            shuffle(builder, first, [0] * LANES), builder.shl(builder.sext(at, wide), constant(2, wide))
        )
        pointers = builder.inttoptr(addresses, ir.VectorType(base.type, LANES))
        every = constant(1, MASK)
        arguments = [pointers, ir.IntType(32)(4), every, constant(0.0)]
        return call(builder, f"llvm.masked.gather.v{LANES}f32.v{LANES}p0", FLOATS, arguments)

    return VECTOR(array, types.intp, places, types.intp), emit


@intrinsic
def store_ranked(_: Any, array: Any, offset: Any, costs: Any, first: Any) -> Any:
    """Stores a uint64 for each lane: the bits of its cost in the high half, and `first` plus its number in the low."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        order = [lane + half for lane in range(LANES) for half in (0, LANES)]
        pairs = mix(builder, _counted(builder, values[3]), builder.bitcast(values[2], INTEGERS), order)
        pointer = pointer_at(context, builder, array, *values[:2])
        builder.store(pairs, builder.bitcast(pointer, pairs.type.as_pointer()), align=8)

    return types.void(array, types.intp, VECTOR, types.intp), emit


@intrinsic
def keep_places(_: Any, array: Any, offset: Any, first: Any, a: Any, b: Any) -> Any:
    """Stores `first` plus the number of each lane in which a < b, as 32-bit integers. Returns how many."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pointer = pointer_at(context, builder, array, *values[:2])
        mask = builder.fcmp_ordered("<", *values[3:])
        places = _counted(builder, values[2])
        call(builder, f"llvm.masked.compressstore.v{LANES}i32", ir.VoidType(), [places, pointer, mask])
        return builder.zext(builder.ctpop(builder.bitcast(mask, ir.IntType(LANES))), values[1].type)

    return types.intp(array, types.intp, types.intp, VECTOR, VECTOR), emit


@intrinsic
def first_greater(_: Any, a: Any, b: Any) -> Any:
    """The first lane in which a > b, or LANES if there is none."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        bits = builder.bitcast(builder.fcmp_ordered(">", *values), ir.IntType(LANES))
        return builder.cttz(builder.or_(builder.zext(bits, WORD), WORD(1 << LANES)), cgutils.true_bit)

    return types.uintp(VECTOR, VECTOR), emit
