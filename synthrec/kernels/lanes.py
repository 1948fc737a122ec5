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
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from synthrec.kernels.fusion import fusible

LANES = 16
_FLOATS = ir.VectorType(ir.FloatType(), LANES)
_HALF = ir.VectorType(ir.FloatType(), LANES // 2)
_QUARTER = ir.VectorType(ir.FloatType(), LANES // 4)
_SHORTS = ir.VectorType(ir.IntType(16), LANES)
_MASK = ir.VectorType(ir.IntType(1), LANES)
_INTEGERS = ir.VectorType(ir.IntType(32), LANES)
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


class _Lanes(types.Type):
    def __init__(self) -> None:
        super().__init__(name="Lanes")


@register_model(_Lanes)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _FLOATS)


_lanes = _Lanes()


def _all(value: float, kind: Any = _FLOATS) -> Any:
    return ir.Constant(kind, [value] * LANES)


def _mix(builder: Any, a: Any, b: Any, order: list[int]) -> Any:
    return builder.shuffle_vector(a, b, ir.Constant(ir.VectorType(ir.IntType(32), len(order)), order))


def _shuffle(builder: Any, vector: Any, order: list[int]) -> Any:
    return _mix(builder, vector, vector, order)


def _call(builder: Any, name: str, result: Any, arguments: list[Any]) -> Any:
    kind = ir.FunctionType(result, [argument.type for argument in arguments])
    return builder.call(builder.module.globals.get(name) or ir.Function(builder.module, kind, name), arguments)


def _fused(builder: Any, a: Any, b: Any, c: Any) -> Any:
    return _call(builder, f"llvm.fmuladd.v{LANES}f32", _FLOATS, [a, b, c])


def _rounded(builder: Any, vector: Any) -> Any:
    """Adding 1.5 * 2^23 leaves the nearest integer in the low bits."""
    return builder.bitcast(builder.fadd(vector, _all(12582912.0)), _INTEGERS)


def _pointer(context: Any, builder: Any, kind: Any, array: Any, offset: Any, reach: int = LANES) -> Any:
    assert kind.layout == "C", kind
    view = cgutils.create_struct_proxy(kind)(context, builder, value=array)
    if config.BOUNDSCHECK:
        for index in (offset, builder.add(offset, offset.type(reach - 1))):
            cgutils.do_boundscheck(context, builder, index, view.nitems)
    return builder.gep(view.data, [offset])


def _spread(builder: Any, value: Any) -> Any:
    return _shuffle(builder, builder.insert_element(_all(0.0), value, ir.IntType(32)(0)), [0] * LANES)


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
        return builder.load(builder.bitcast(_pointer(context, builder, array, *values), _FLOATS.as_pointer()), align=4)

    return _lanes(array, types.intp), emit


@intrinsic
def load_one(_: Any, array: Any, offset: Any) -> Any:
    """One element, in every lane."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _spread(builder, builder.load(_pointer(context, builder, array, values[0], values[1], 1)))

    return _lanes(array, types.intp), emit


@intrinsic
def load_two(_: Any, array: Any, offset: Any) -> Any:
    """One element in each lane of the low half, and the next in each of the high half."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pointer = _pointer(context, builder, array, values[0], values[1], 2)
        two = builder.load(builder.bitcast(pointer, ir.VectorType(ir.FloatType(), 2).as_pointer()), align=4)
        return _shuffle(builder, two, [lane // _HALF.count for lane in range(LANES)])

    return _lanes(array, types.intp), emit


@intrinsic
def store_totals(_: Any, array: Any, offset: Any, a: Any, b: Any, c: Any, d: Any) -> Any:
    """The `total` of each of four vectors, for half the work."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        def folded(x: Any, y: Any, size: int) -> Any:
            """Each run of `size` lanes in either, with its halves added."""
            low = [lane for lane in range(2 * x.type.count) if lane % size < size // 2]
            return builder.fadd(_mix(builder, x, y, low), _mix(builder, x, y, [lane + size // 2 for lane in low]))

        sums = folded(folded(values[2], values[3], LANES), folded(values[4], values[5], LANES), LANES // 2)
        for gap in (2, 1):
            sums = builder.fadd(sums, _shuffle(builder, sums, [lane ^ gap for lane in range(LANES)]))
        pointer = builder.bitcast(_pointer(context, builder, array, values[0], values[1], 4), _QUARTER.as_pointer())
        builder.store(_shuffle(builder, sums, [0, 4, 8, 12]), pointer, align=4)

    return types.void(array, types.intp, *[_lanes] * 4), emit


@intrinsic
def gather(_: Any, array: Any, first: Any, places: Any, offset: Any) -> Any:
    """The elements at `first` plus each of sixteen int32 `places`."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pointer = _pointer(context, builder, places, values[2], values[3])
        at = builder.load(builder.bitcast(pointer, _INTEGERS.as_pointer()), align=4)
        base = _pointer(context, builder, array, values[0], values[1], 1)
        wide = ir.VectorType(ir.IntType(64), LANES)
        if config.BOUNDSCHECK:
            for lane in range(LANES):
                place = builder.sext(builder.extract_element(at, ir.IntType(32)(lane)), values[1].type)
                _pointer(context, builder, array, values[0], builder.add(values[1], place), 1)
        first = builder.insert_element(_all(0, wide), builder.ptrtoint(base, ir.IntType(64)), ir.IntType(32)(0))
        addresses = builder.add(
            _shuffle(builder, first, [0] * LANES), builder.shl(builder.sext(at, wide), _all(2, wide))
        )
        pointers = builder.inttoptr(addresses, ir.VectorType(base.type, LANES))
        every = _all(1, _MASK)
        arguments = [pointers, ir.IntType(32)(4), every, _all(0.0)]
        return _call(builder, f"llvm.masked.gather.v{LANES}f32.v{LANES}p0", _FLOATS, arguments)

    return _lanes(array, types.intp, places, types.intp), emit


@intrinsic
def store(_: Any, array: Any, offset: Any, vector: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        pointer = _pointer(context, builder, array, values[0], values[1])
        builder.store(values[2], builder.bitcast(pointer, _FLOATS.as_pointer()), align=4)

    return types.void(array, types.intp, _lanes), emit


@intrinsic
def store_shorts(_: Any, array: Any, offset: Any, vector: Any) -> Any:
    """Values that fit in an int16, rounded, in the bits of eight elements: each has a pair for `add_pair_products`."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        pointer = _pointer(context, builder, array, values[0], values[1], LANES // 2)
        shorts = builder.trunc(_rounded(builder, values[2]), _SHORTS)
        builder.store(shorts, builder.bitcast(pointer, _SHORTS.as_pointer()), align=4)

    return types.void(array, types.intp, _lanes), emit


@intrinsic
def keep_places(_: Any, array: Any, offset: Any, first: Any, a: Any, b: Any) -> Any:
    """Stores `first` plus the number of each lane in which a < b, as 32-bit integers. Returns how many."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pointer = _pointer(context, builder, array, *values[:2])
        mask = builder.fcmp_ordered("<", *values[3:])
        start = builder.insert_element(_all(0, _INTEGERS), builder.trunc(values[2], ir.IntType(32)), ir.IntType(32)(0))
        places = builder.add(_shuffle(builder, start, [0] * LANES), ir.Constant(_INTEGERS, list(range(LANES))))
        _call(builder, f"llvm.masked.compressstore.v{LANES}i32", ir.VoidType(), [places, pointer, mask])
        return builder.zext(builder.ctpop(builder.bitcast(mask, ir.IntType(LANES))), values[1].type)

    return types.intp(array, types.intp, types.intp, _lanes, _lanes), emit


@intrinsic
def load_half(_: Any, array: Any, offset: Any) -> Any:
    """Eight elements, then zeros."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pointer = _pointer(context, builder, array, values[0], values[1], LANES // 2)
        half = builder.load(builder.bitcast(pointer, _HALF.as_pointer()), align=4)
        return builder.shuffle_vector(half, ir.Constant(_HALF, None), ir.Constant(_INTEGERS, list(range(LANES))))

    return _lanes(array, types.intp), emit


@intrinsic
def store_half(_: Any, array: Any, offset: Any, vector: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        pointer = _pointer(context, builder, array, values[0], values[1], LANES // 2)
        builder.store(
            _shuffle(builder, values[2], list(range(LANES // 2))), builder.bitcast(pointer, _HALF.as_pointer()), align=4
        )

    return types.void(array, types.intp, _lanes), emit


@intrinsic
def splat(_: Any, value: Any) -> Any:
    return _lanes(types.float32), lambda context, builder, signature, values: _spread(builder, values[0])


@intrinsic
def multiply_add(_: Any, a: Any, b: Any, c: Any) -> Any:
    """a * b + c"""
    return _lanes(_lanes, _lanes, _lanes), lambda context, builder, signature, values: _fused(builder, *values)


@intrinsic
def add_pair_products(_: Any, a: Any, b: Any, sums: Any) -> Any:
    """Takes the bits of each lane of `a` and `b` as two int16, and adds both products to the int32 in `sums`."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pairs = [builder.bitcast(value, ir.VectorType(ir.IntType(16), 2 * LANES)) for value in values[:2]]
        orders = list(range(0, 2 * LANES, 2)), list(range(1, 2 * LANES, 2))
        if builder.module.triple.startswith("x86"):  # the same sums, in the form that becomes one instruction there
            products = builder.mul(*(builder.sext(pair, ir.VectorType(ir.IntType(32), 2 * LANES)) for pair in pairs))
            first, second = (_shuffle(builder, products, order) for order in orders)
        else:
            first, second = (
                builder.mul(*(builder.sext(_shuffle(builder, pair, order), _INTEGERS) for pair in pairs))
                for order in orders
            )
        return builder.bitcast(builder.add(builder.add(first, second), builder.bitcast(values[2], _INTEGERS)), _FLOATS)

    return _lanes(_lanes, _lanes, _lanes), emit


@intrinsic
def as_pairs(_: Any, first: Any, second: Any) -> Any:
    """Two values that fit in an int16, rounded, in the bits of each lane."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        low, high = (_rounded(builder, value) for value in values)
        low = builder.and_(low, _all(0xFFFF, _INTEGERS))
        high = builder.shl(high, _all(16, _INTEGERS))
        return builder.bitcast(builder.or_(low, high), _FLOATS)

    return _lanes(_lanes, _lanes), emit


@intrinsic
def from_integers(_: Any, vector: Any) -> Any:
    """The int32 in the bits of each lane, as a float."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.sitofp(builder.bitcast(values[0], _INTEGERS), _FLOATS)

    return _lanes(_lanes), emit


@intrinsic
def swap_halves(_: Any, vector: Any) -> Any:
    order = [lane ^ LANES // 2 for lane in range(LANES)]
    return _lanes(_lanes), lambda context, builder, signature, values: _shuffle(builder, values[0], order)


def _joined(builder: Any, parts: list[Any]) -> Any:
    if len(parts) == 1:
        return parts[0]
    a, b = _joined(builder, parts[: len(parts) // 2]), _joined(builder, parts[len(parts) // 2 :])
    return _mix(builder, a, b, list(range(2 * a.type.count)))


def _by_fours(builder: Any, pair: Sequence[Any], order: tuple[int, ...]) -> Any:
    """The same shuffle of each four lanes: one instruction on any processor. From 4 on, it reads the second."""
    a, b = pair
    return _mix(builder, a, b, [first + at % 4 + at // 4 * LANES for first in range(0, LANES, 4) for at in order])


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
            rows.append(builder.bitcast(_pointer(context, builder, source, values[0], start), _QUARTER.as_pointer()))
        for quarter in range(4):
            parts = [builder.load(builder.gep(row, [index(quarter)]), align=4) for row in rows]
            a, b, c, d = (_joined(builder, parts[row::4]) for row in range(4))
            halves = [[_by_fours(builder, pair, order) for pair in ((a, b), (c, d))] for order in _INTERLEAVINGS]
            columns = [_by_fours(builder, pair, order) for pair in halves for order in ((0, 1, 4, 5), (2, 3, 6, 7))]
            for column, vector in enumerate(columns, 4 * quarter):
                pointer = _pointer(context, builder, target, values[4], builder.add(values[5], index(column * LANES)))
                builder.store(vector, builder.bitcast(pointer, _FLOATS.as_pointer()), align=4)

    return types.void(source, types.intp, types.intp, types.intp, target, types.intp), emit


@intrinsic
def log(_: Any, vector: Any) -> Any:
    """The natural logarithm of positive numbers, to float32 precision."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        # x = m 2^e with m near 1; log m = 2 artanh((m - 1) / (m + 1)), by its series.
        bits = builder.bitcast(values[0], _INTEGERS)
        exponent = builder.ashr(builder.sub(bits, _all(0x3F3504F3, _INTEGERS)), _all(23, _INTEGERS))
        m = builder.bitcast(builder.sub(bits, builder.shl(exponent, _all(23, _INTEGERS))), _FLOATS)
        s = builder.fdiv(builder.fsub(m, _all(1.0)), builder.fadd(m, _all(1.0)))
        square = builder.fmul(s, s)
        series = _all(2 / 7)
        for coefficient in (2 / 5, 2 / 3, 2.0):
            series = _fused(builder, series, square, _all(coefficient))
        return _fused(builder, builder.sitofp(exponent, _FLOATS), _all(0.6931471805599453), builder.fmul(s, series))

    return _lanes(_lanes), emit


@intrinsic
def exp(_: Any, vector: Any) -> Any:
    """For values from -80 to 80, to about five digits."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        # e^x = 2^n e^r with r near 0; e^r by its series.
        biased = builder.fptosi(_fused(builder, values[0], _all(1.4426950408889634), _all(127.5)), _INTEGERS)
        whole = builder.fsub(builder.sitofp(biased, _FLOATS), _all(127.0))
        rest = _fused(builder, whole, _all(-0.6931471805599453), values[0])
        series = _all(1 / 120)
        for coefficient in (1 / 24, 1 / 6, 1 / 2, 1.0, 1.0):
            series = _fused(builder, series, rest, _all(coefficient))
        return builder.fmul(series, builder.bitcast(builder.shl(biased, _all(23, _INTEGERS)), _FLOATS))

    return _lanes(_lanes), emit


def _binary(make: Callable[[Any, Any, Any], Any]) -> Any:
    @intrinsic
    def operation(_: Any, a: Any, b: Any) -> Any:
        return _lanes(_lanes, _lanes), lambda context, builder, signature, values: make(builder, *values)

    return operation


def _define(symbol: Any, instruction: str) -> None:
    @type_callable(symbol)
    def _type(context: Any) -> Any:
        return lambda a, b: _lanes if a == b == _lanes else None

    @lower_builtin(symbol, _Lanes, _Lanes)
    def _emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return getattr(builder, instruction)(*values)


def _reduction(make: Callable[[Any, Any, Any], Any]) -> Any:
    @intrinsic
    def operation(_: Any, vector: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            (folded,) = values
            for gap in (8, 4, 2, 1):
                folded = make(builder, folded, _shuffle(builder, folded, [lane ^ gap for lane in range(LANES)]))
            return builder.extract_element(folded, ir.IntType(32)(0))

        return types.float32(_lanes), emit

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
