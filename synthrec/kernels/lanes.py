"""Sixteen float32 values as one Numba value, for kernels whose loops are too short to vectorise.

LLVM maps the type to whatever the processor has: one AVX-512 register, two of AVX2, four of NEON.
`+`, `-`, `*` and `/` work lane by lane. Loads and stores take an offset into a C-contiguous array's
flat data, and are checked under NUMBA_BOUNDSCHECK.
"""

import math
import operator
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from llvmlite import binding, ir
from numba import config, types
from numba.extending import intrinsic, lower_builtin, type_callable

from synthrec.kernels.fusion import fusible
from synthrec.kernels.vector_ir import (
    FLOATS,
    HALF,
    INTEGERS,
    QUARTER,
    VECTOR,
    LanesType,
    call,
    constant,
    mix,
    pointer_at,
    shuffle,
)
from synthrec.kernels.vector_ir import LANES as LANES

_INTERLEAVINGS = (0, 4, 1, 5), (2, 6, 3, 7)


@fusible
def padded(size: int) -> int:
    return -(-size // LANES) * LANES


def aligned(shape: tuple[int, ...]) -> np.ndarray:
    """Float32 zeros that start on a cache line."""
    size = math.prod(shape)
    memory = np.zeros(size + LANES, np.float32)
    start = -memory.ctypes.data % (4 * LANES) // 4
    return memory[start : start + size].reshape(shape)


def _fused(builder: Any, a: Any, b: Any, c: Any) -> Any:
    return call(builder, f"llvm.fmuladd.v{LANES}f32", FLOATS, [a, b, c])


def _spread(builder: Any, value: Any) -> Any:
    return shuffle(builder, builder.insert_element(constant(0.0), value, ir.IntType(32)(0)), [0] * LANES)


@intrinsic
def fills_one_register(_: Any) -> Any:
    """Whether a vector does, on the processor that is compiled for. If not, far fewer can be held at once."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        features = binding.get_host_cpu_features().flatten() if config.CPU_FEATURES is None else config.CPU_FEATURES
        return context.get_constant(types.boolean, "+avx512f" in features)

    return types.boolean(), emit


@intrinsic
def load(_: Any, array: Any, offset: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(builder.bitcast(pointer_at(context, builder, array, *values), FLOATS.as_pointer()), align=4)

    return VECTOR(array, types.intp), emit


@intrinsic
def load_one(_: Any, array: Any, offset: Any) -> Any:
    """One element, in every lane."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _spread(builder, builder.load(pointer_at(context, builder, array, values[0], values[1], 1)))

    return VECTOR(array, types.intp), emit


@intrinsic
def load_two(_: Any, array: Any, offset: Any) -> Any:
    """One element in each lane of the low half, and the next in each of the high half."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pointer = pointer_at(context, builder, array, values[0], values[1], 2)
        two = builder.load(builder.bitcast(pointer, ir.VectorType(ir.FloatType(), 2).as_pointer()), align=4)
        return shuffle(builder, two, [lane // HALF.count for lane in range(LANES)])

    return VECTOR(array, types.intp), emit


@intrinsic
def store_totals(_: Any, array: Any, offset: Any, a: Any, b: Any, c: Any, d: Any) -> Any:
    """The `total` of each of four vectors, for half the work."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        def folded(x: Any, y: Any, size: int) -> Any:
            """Each run of `size` lanes in either, with its halves added."""
            low = [lane for lane in range(2 * x.type.count) if lane % size < size // 2]
            return builder.fadd(mix(builder, x, y, low), mix(builder, x, y, [lane + size // 2 for lane in low]))

        sums = folded(folded(values[2], values[3], LANES), folded(values[4], values[5], LANES), LANES // 2)
        for gap in (2, 1):
            sums = builder.fadd(sums, shuffle(builder, sums, [lane ^ gap for lane in range(LANES)]))
        pointer = builder.bitcast(pointer_at(context, builder, array, values[0], values[1], 4), QUARTER.as_pointer())
        builder.store(shuffle(builder, sums, [0, 4, 8, 12]), pointer, align=4)

    return types.void(array, types.intp, *[VECTOR] * 4), emit


@intrinsic
def store(_: Any, array: Any, offset: Any, vector: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        pointer = pointer_at(context, builder, array, values[0], values[1])
        builder.store(values[2], builder.bitcast(pointer, FLOATS.as_pointer()), align=4)

    return types.void(array, types.intp, VECTOR), emit


@intrinsic
def load_half(_: Any, array: Any, offset: Any) -> Any:
    """Eight elements, then zeros."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pointer = pointer_at(context, builder, array, values[0], values[1], LANES // 2)
        half = builder.load(builder.bitcast(pointer, HALF.as_pointer()), align=4)
        return builder.shuffle_vector(half, ir.Constant(HALF, None), ir.Constant(INTEGERS, list(range(LANES))))

    return VECTOR(array, types.intp), emit


@intrinsic
def store_half(_: Any, array: Any, offset: Any, vector: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        pointer = pointer_at(context, builder, array, values[0], values[1], LANES // 2)
        builder.store(
            shuffle(builder, values[2], list(range(LANES // 2))), builder.bitcast(pointer, HALF.as_pointer()), align=4
        )

    return types.void(array, types.intp, VECTOR), emit


@intrinsic
def splat(_: Any, value: Any) -> Any:
    return VECTOR(types.float32), lambda context, builder, signature, values: _spread(builder, values[0])


@intrinsic
def multiply_add(_: Any, a: Any, b: Any, c: Any) -> Any:
    """a * b + c"""
    return VECTOR(VECTOR, VECTOR, VECTOR), lambda context, builder, signature, values: _fused(builder, *values)


@intrinsic
def swap_halves(_: Any, vector: Any) -> Any:
    order = [lane ^ LANES // 2 for lane in range(LANES)]
    return VECTOR(VECTOR), lambda context, builder, signature, values: shuffle(builder, values[0], order)


def _joined(builder: Any, parts: list[Any]) -> Any:
    if len(parts) == 1:
        return parts[0]
    a, b = _joined(builder, parts[: len(parts) // 2]), _joined(builder, parts[len(parts) // 2 :])
    return mix(builder, a, b, list(range(2 * a.type.count)))


def _by_fours(builder: Any, pair: Sequence[Any], order: tuple[int, ...]) -> Any:
    """The same shuffle of each four lanes: one instruction on any processor. From 4 on, it reads the second."""
    a, b = pair
    return mix(builder, a, b, [first + at % 4 + at // 4 * LANES for first in range(0, LANES, 4) for at in order])


@intrinsic
def transpose(_: Any, source: Any, first: Any, stride: Any, count: Any, target: Any, offset: Any) -> Any:
    """Turns sixteen rows, `stride` apart, into as many vectors at `offset`. Rows past `count` repeat the last."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        index = values[1].type
        last = builder.sub(values[3], index(1))
        rows = []
        for row in map(index, range(LANES)):
            kept = builder.select(builder.icmp_signed("<", row, last), row, last)
            start = builder.add(values[1], builder.mul(kept, values[2]))
            rows.append(builder.bitcast(pointer_at(context, builder, source, values[0], start), QUARTER.as_pointer()))
        for quarter in range(4):
            parts = [builder.load(builder.gep(row, [index(quarter)]), align=4) for row in rows]
            a, b, c, d = (_joined(builder, parts[row::4]) for row in range(4))
            halves = [[_by_fours(builder, pair, order) for pair in ((a, b), (c, d))] for order in _INTERLEAVINGS]
            columns = [_by_fours(builder, pair, order) for pair in halves for order in ((0, 1, 4, 5), (2, 3, 6, 7))]
            for column, vector in enumerate(columns, 4 * quarter):
                pointer = pointer_at(context, builder, target, values[4], builder.add(values[5], index(column * LANES)))
                builder.store(vector, builder.bitcast(pointer, FLOATS.as_pointer()), align=4)

    return types.void(source, types.intp, types.intp, types.intp, target, types.intp), emit


@intrinsic
def log(_: Any, vector: Any) -> Any:
    """The natural logarithm of positive numbers, to float32 precision."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        # x = m 2^e with m near 1; log m = 2 artanh((m - 1) / (m + 1)), by its series.
        bits = builder.bitcast(values[0], INTEGERS)
        exponent = builder.ashr(builder.sub(bits, constant(0x3F3504F3, INTEGERS)), constant(23, INTEGERS))
        m = builder.bitcast(builder.sub(bits, builder.shl(exponent, constant(23, INTEGERS))), FLOATS)
        s = builder.fdiv(builder.fsub(m, constant(1.0)), builder.fadd(m, constant(1.0)))
        square = builder.fmul(s, s)
        series = constant(2 / 7)
        for coefficient in (2 / 5, 2 / 3, 2.0):
            series = _fused(builder, series, square, constant(coefficient))
        return _fused(builder, builder.sitofp(exponent, FLOATS), constant(0.6931471805599453), builder.fmul(s, series))

    return VECTOR(VECTOR), emit


@intrinsic
def exp(_: Any, vector: Any) -> Any:
    """For values from -80 to 80, to about five digits."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        # e^x = 2^n e^r with r near 0; e^r by its series.
        biased = builder.fptosi(_fused(builder, values[0], constant(1.4426950408889634), constant(127.5)), INTEGERS)
        whole = builder.fsub(builder.sitofp(biased, FLOATS), constant(127.0))
        rest = _fused(builder, whole, constant(-0.6931471805599453), values[0])
        series = constant(1 / 120)
        for coefficient in (1 / 24, 1 / 6, 1 / 2, 1.0, 1.0):
            series = _fused(builder, series, rest, constant(coefficient))
        return builder.fmul(series, builder.bitcast(builder.shl(biased, constant(23, INTEGERS)), FLOATS))

    return VECTOR(VECTOR), emit


def _binary(make: Callable[[Any, Any, Any], Any]) -> Any:
    @intrinsic
    def operation(_: Any, a: Any, b: Any) -> Any:
        return VECTOR(VECTOR, VECTOR), lambda context, builder, signature, values: make(builder, *values)

    return operation


def _define(symbol: Any, instruction: str) -> None:
    @type_callable(symbol)
    def _type(context: Any) -> Any:
        return lambda a, b: VECTOR if a == b == VECTOR else None

    @lower_builtin(symbol, LanesType, LanesType)
    def _emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return getattr(builder, instruction)(*values)


def _reduction(make: Callable[[Any, Any, Any], Any]) -> Any:
    @intrinsic
    def operation(_: Any, vector: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            (folded,) = values
            for gap in (8, 4, 2, 1):
                folded = make(builder, folded, shuffle(builder, folded, [lane ^ gap for lane in range(LANES)]))
            return builder.extract_element(folded, ir.IntType(32)(0))

        return types.float32(VECTOR), emit

    return operation


def _lesser(builder: Any, a: Any, b: Any) -> Any:
    return builder.select(builder.fcmp_ordered("<", a, b), a, b)


def _greater(builder: Any, a: Any, b: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", a, b), a, b)


@intrinsic
def choose(_: Any, condition: Any, a: Any, b: Any) -> Any:
    """`a if condition else b` for scalars, marked so that it does not become a branch."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        chosen = builder.select(*values)
        chosen.set_metadata("unpredictable", builder.module.add_metadata([]))
        return chosen

    return a(types.boolean, a, a), emit


total = _reduction(lambda builder, a, b: builder.fadd(a, b))
least = _reduction(_lesser)
greatest = _reduction(_greater)
minimum = _binary(_lesser)
maximum = _binary(_greater)
_define(operator.add, "fadd")
_define(operator.sub, "fsub")
_define(operator.mul, "fmul")
_define(operator.truediv, "fdiv")
