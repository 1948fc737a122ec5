"""One kernel from Python functions that call kernels, and do little else.

Between short kernels, Python takes as long as they do. A `fusible` function is plain Python for its callers, and its
source is also compiled into any `fused` function that calls it. So it keeps to what Numba can compile:

    It calls kernels and other fusible functions by their bare names, with no methods or starred arguments.
    It makes arrays with `np.empty` and `np.zeros`, and leaves all work on their elements to kernels.
    A variable keeps to one type. So an empty array stands for a missing one, in place of None.
    An array that is a constant of a module is read-only to Numba, and so another type than a kernel takes.
"""

from collections.abc import Callable
from functools import cache, wraps
from types import FunctionType
from typing import Any, ParamSpec, TypeVar

import numba
import numpy as np

from synthrec.kernels.arrays import NUMPY
from synthrec.kernels.internals import PARTS, part
from synthrec.kernels.jit import allocating_kernel, called_directly, linked

P = ParamSpec("P")
T = TypeVar("T")
_sources: dict[Any, Any] = {}  # what is compiled in the place of each fusible function


def fusible(function: Callable[P, T]) -> Callable[P, T]:
    _sources[function] = function
    return function


def compiled_as(source: Callable[P, T]) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """For a fusible function that needs another source in a kernel."""

    def register(function: Callable[P, T]) -> Callable[P, T]:
        _sources[function] = source
        return function

    return register


def _compilable(value: Any) -> Any:
    if value is np:
        return NUMPY
    if isinstance(value, FunctionType) and value in _sources:
        return _linked_fusible(value)
    return _linked_kernel(value.py_func) if hasattr(value, "py_func") else value


def _for_numba(function: Any) -> Any:
    """A copy that sees, under each name that it uses, what Numba can call."""
    space = function.__globals__
    used = {name: _compilable(space[name]) for name in function.__code__.co_names if name in space}
    copy = FunctionType(function.__code__, space | used, function.__name__, function.__defaults__)
    copy.__annotations__ = function.__annotations__
    return copy


@cache
def _linked_fusible(function: Any) -> Any:
    return linked(_for_numba(_sources[function]), allocates=True)


@cache
def _linked_kernel(function: Any) -> Any:
    return linked(function)


def fused(function: Callable[P, T]) -> Callable[P, T]:
    """The same function as one kernel, whose arguments always have the same types. `__wrapped__` is the plain one.

    It stays plain if Numba lacks any of its private parts. Also under bounds checking, which NumPy then does for it.
    """
    is_compiled = all(map(part, PARTS)) and not numba.config.BOUNDSCHECK
    dispatcher = allocating_kernel(_for_numba(function)) if is_compiled else None
    return wraps(function)(called_directly(dispatcher)) if dispatcher else function
