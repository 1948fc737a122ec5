"""Objects that kernels read in place.

To pass a tuple to a kernel, Numba converts each of its arrays, and a decision would need some two hundred. The fields
of a pinned object are instead written once, as 64-bit words. A kernel is given their address, and reads those it uses.

    a number         its value, or the bits of a float
    an array         the address of its data, and its shape
    a tuple          its items in turn
    a pinned object  the address of its own words
"""

import itertools
import struct
import zlib
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field, fields
from functools import cache, cached_property
from typing import Any, Generic, TypeVar

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import (
    NativeValue,
    infer_getattr,
    intrinsic,
    lower_getattr_generic,
    models,
    register_model,
    typeof_impl,
    unbox,
)

from synthrec.kernels.arrays import WORD, array_at
from synthrec.kernels.fusion import compiled_as
from synthrec.kernels.internals import part

T = TypeVar("T")
_NO_KEY = -1
_NUMBERS = {bool: types.boolean, int: types.int64, float: types.float64}


@dataclass(frozen=True, eq=False)
class Pinned:
    """A base for frozen dataclasses whose fields are of the four kinds above. Arrays must be C-contiguous.

    Python reads the fields as usual. A field that is declared with `python_only` may be anything.
    """

    def for_kernels(self) -> dict[str, Any]:
        return {one.name: getattr(self, one.name) for one in fields(self) if one.metadata.get("is_pinned", True)}

    @cached_property
    def words(self) -> np.ndarray:
        """The first is the checksum of its type."""
        own = [word for value in self.for_kernels().values() for word in _words(value)]
        return np.array([self.numba_type.checksum, *own], np.int64)

    @cached_property
    def address(self) -> int:
        return self.words.ctypes.data

    @cached_property
    def numba_type(self) -> "_PinnedType":
        return _pinned_type(tuple((name, _layout(value)) for name, value in self.for_kernels().items()))

    def __getstate__(self) -> dict[str, Any]:
        """An address holds in one process only."""
        return {one.name: getattr(self, one.name) for one in fields(self)}


def python_only() -> Any:
    return field(metadata={"is_pinned": False})


def _words(value: Any) -> list[int]:
    if isinstance(value, Pinned):
        return [value.address]
    if isinstance(value, np.ndarray):
        if not value.flags.c_contiguous:
            raise TypeError(f"an array of shape {value.shape} is not contiguous, so it cannot be pinned")
        return [value.ctypes.data, *value.shape]
    if isinstance(value, tuple):
        return [word for item in value for word in _words(item)]
    return list(struct.unpack("q", struct.pack("d", value))) if isinstance(value, float) else [int(value)]


def _layout(value: Any) -> Hashable:
    """It tells all that its type does, and is far quicker to find."""
    if isinstance(value, Pinned):
        return value.numba_type
    if isinstance(value, np.ndarray):
        return value.dtype, value.ndim
    if isinstance(value, tuple):
        return type(value), tuple(map(_layout, value))
    return _NUMBERS[type(value)]


def _type_of(layout: Any) -> Any:
    if isinstance(layout, types.Type):
        return layout
    if isinstance(layout[0], np.dtype):
        return types.Array(numba.from_dtype(layout[0]), layout[1], "C")
    return types.BaseTuple.from_types(list(map(_type_of, layout[1])), layout[0])


class _PinnedType(types.Type):
    def __init__(self, members: tuple[tuple[str, Any], ...]) -> None:
        self.members = members
        self.checksum = zlib.crc32(repr(members).encode())
        super().__init__(name=f"Pinned{self.checksum:08x}")

    @property
    def key(self) -> Hashable:
        return self.members


@cache
def _pinned_type(layouts: tuple[tuple[str, Hashable], ...]) -> _PinnedType:
    return _PinnedType(tuple((name, _type_of(layout)) for name, layout in layouts))


@register_model(_PinnedType)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, WORD)


@typeof_impl.register(Pinned)
def _typeof(value: Pinned, _: Any) -> _PinnedType:
    return value.numba_type


@unbox(_PinnedType)
def _unbox(kind: _PinnedType, given: Any, unboxing: Any) -> Any:
    """A kernel that is called directly has not been told its arguments' types, and would misread other words."""
    python = unboxing.pyapi
    builder = unboxing.builder
    number = python.object_getattr_string(given, "address")
    with builder.if_then(cgutils.is_null(builder, number), likely=False):
        builder.ret(python.get_null_object())
    address = python.long_as_longlong(number)
    python.decref(number)
    checksum = builder.load(builder.inttoptr(address, WORD.as_pointer()))
    with builder.if_then(builder.icmp_signed("!=", checksum, WORD(kind.checksum)), likely=False):
        python.err_set_string("PyExc_TypeError", "a pinned object has fields of other types than before")
    return NativeValue(address, is_error=python.c_api_error())


def _field_type(_: Any, kind: _PinnedType, name: str) -> Any:
    return dict(kind.members).get(name)


if _Template := part("attributes"):
    infer_getattr(type("Fields", (_Template,), {"key": _PinnedType, "generic_resolve": _field_type}))


def _size(kind: Any) -> int:
    """In words."""
    if isinstance(kind, types.BaseTuple):
        return sum(map(_size, kind))
    return 1 + kind.ndim if isinstance(kind, types.Array) else 1


def _read(context: Any, builder: Any, kind: Any, words: Iterator[Any]) -> Any:
    if isinstance(kind, types.Array):
        data = builder.inttoptr(next(words), WORD.as_pointer())
        return array_at(context, builder, kind, data, [next(words) for _ in range(kind.ndim)])
    if isinstance(kind, types.BaseTuple):
        return context.make_tuple(builder, kind, [_read(context, builder, item, words) for item in kind])
    if kind == types.float64:
        return builder.bitcast(next(words), ir.DoubleType())
    return builder.trunc(next(words), context.get_value_type(kind))


@lower_getattr_generic(_PinnedType)
def _read_field(context: Any, builder: Any, kind: _PinnedType, address: Any, name: str) -> Any:
    earlier = itertools.takewhile(lambda member: member[0] != name, kind.members)
    first = 1 + sum(_size(member) for _, member in earlier)
    pointer = builder.inttoptr(address, WORD.as_pointer())
    words = (builder.load(builder.gep(pointer, [WORD(at)])) for at in itertools.count(first))
    return _read(context, builder, dict(kind.members)[name], words)


@dataclass(frozen=True, eq=False)
class _Item(Pinned, Generic[T]):
    value: T


@dataclass(frozen=True, eq=False)
class PinnedTable(Pinned, Generic[T]):
    """Values of one type under the keys from 0 on, for one thread. Python makes each when it is first asked for.

    A kernel cannot. It notes the key that it missed and goes on with `usual`, so its work must then be done again.
    """

    usual: _Item[T]
    addresses: np.ndarray  # int64 [keys]: 0 until that value is made
    missed: np.ndarray  # int64 [1]: a key, or _NO_KEY
    make: Callable[[int], T] = python_only()
    items: dict[int, _Item[T]] = python_only()

    @staticmethod
    def of(make: Callable[[int], T], keys: int, usual: T) -> "PinnedTable[T]":
        return PinnedTable(_Item(usual), np.zeros(keys, np.int64), np.full(1, _NO_KEY), make, {})

    def make_missed(self) -> bool:
        """Whether a kernel has missed any value."""
        if (key := self.missed.item()) == _NO_KEY:
            return False
        self.missed[0] = _NO_KEY
        look_up(self, key)
        return True


@intrinsic
def _item_at(_: Any, like: Any, address: Any) -> Any:
    return like(like, types.int64), lambda context, builder, signature, values: values[1]


def _look_up_in_kernel(table: PinnedTable[T], key: int) -> T:
    item = table.usual
    if table.addresses[key]:
        item = _item_at(item, table.addresses[key])
    else:
        table.missed[0] = key
    return item.value


@compiled_as(_look_up_in_kernel)
def look_up(table: PinnedTable[T], key: int) -> T:
    if key not in table.items:
        table.items[key] = _Item(table.make(key))
        table.addresses[key] = table.items[key].address
    return table.items[key].value
