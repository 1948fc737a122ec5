"""Arrays as a kernel holds them, and the `np.empty` and `np.zeros` of fused functions.

Numba's own would be compiled for each type and number of dimensions, at a tenth of a second each.
"""

import itertools
from collections.abc import Sequence
from types import ModuleType
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

WORD = ir.IntType(64)
_ALIGNMENT = 64


def _item_size(context: Any, kind: Any) -> Any:
    return WORD(context.get_abi_sizeof(context.get_data_type(kind.dtype)))


def array_at(context: Any, builder: Any, kind: Any, data: Any, shape: Sequence[Any], owner: Any = None) -> Any:
    """It is C-contiguous. Without an owner, nothing counts references to it."""
    model = context.data_model_manager[kind]
    item_size = _item_size(context, kind)
    *counts, size = itertools.accumulate(reversed(shape), builder.mul, initial=WORD(1))
    members = {
        "data": builder.bitcast(data, context.get_data_type(kind.dtype).as_pointer()),
        "nitems": size,
        "itemsize": item_size,
        "shape": cgutils.pack_array(builder, shape),
        "strides": cgutils.pack_array(builder, [builder.mul(count, item_size) for count in reversed(counts)]),
    }
    array = ir.Constant(model.get_value_type(), None)
    for name, value in members.items():
        array = model.set(builder, array, value, name)
    return array if owner is None else model.set(builder, array, owner, "meminfo")


def _maker(is_zeroed: bool) -> Any:
    @intrinsic
    def make(_: Any, shape: Any, dtype: Any = None) -> Any:
        is_tuple = isinstance(shape, types.BaseTuple)
        kind = types.Array(getattr(dtype, "dtype", types.float64), len(shape) if is_tuple else 1, "C")

        def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            lengths = cgutils.unpack_tuple(builder, values[0]) if is_tuple else [values[0]]
            *_, size = itertools.accumulate(lengths, builder.mul, initial=_item_size(context, kind))
            owner = context.nrt.meminfo_alloc_aligned(builder, size, _ALIGNMENT)
            data = context.nrt.meminfo_data(builder, owner)
            if is_zeroed:
                cgutils.memset(builder, data, size, 0)
            return array_at(context, builder, kind, data, lengths, owner)

        return kind(types.UniTuple(types.intp, len(shape)) if is_tuple else types.intp, dtype or types.none), emit

    return make


NUMPY = ModuleType("numpy_in_kernels")
vars(NUMPY).update({name: value for name, value in vars(np).items() if not name.startswith("_")})
vars(NUMPY).update(empty=_maker(is_zeroed=False), zeros=_maker(is_zeroed=True))
