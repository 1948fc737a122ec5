"""Compilation of kernels: cached where a folder is writable, and announced when it takes time."""

import gc
import hashlib
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, wraps
from pathlib import Path
from types import CodeType
from typing import Any

import numba
import numpy as np

from synthrec.kernels.internals import CACHE_PARTS, LINKING_PARTS, known_options, part

check_types = False  # on every call of a `hot_kernel`, as the tests do


def _options(**private: bool) -> dict[str, Any]:
    """Kernels allocate nothing, so they can do without reference counts, which would dominate their inner loops."""
    return {"nogil": True, "error_model": "numpy"} | known_options(_nrt=False, no_cfunc_wrapper=True, **private)


class _Watcher:
    """Of compilation. The collector would add a quarter to its time, so it waits until each kernel is done."""

    def __init__(self) -> None:
        self._has_announced = False
        self._depth = 0  # of our functions that are being compiled, one for another
        self._was_collecting = False

    def on_start(self, event: Any) -> None:
        if not _is_ours(event):
            return
        if not self._has_announced:
            self._has_announced = True
            print("synthrec: compiling for this processor; later runs reuse the result", file=sys.stderr)
        if not self._depth:
            self._was_collecting = gc.isenabled()
            gc.disable()
        self._depth += 1

    def on_end(self, event: Any) -> None:
        if _is_ours(event):
            self._depth -= 1
            if not self._depth and self._was_collecting:
                gc.enable()


def _is_ours(event: Any) -> bool:
    return bool(event.data["dispatcher"].py_func.__module__.startswith("synthrec."))


if (_register := part("events")) and (_Listener := part("listener")):
    _register("numba:compile", type("Watcher", (_Watcher, _Listener), {})())


def linked(function: Callable[..., Any], forceinline: bool = False, allocates: bool = False) -> Any:
    """A function that only kernels call."""
    options = _options(no_cpython_wrapper=True) | {"forceinline": forceinline} | known_options(_nrt=allocates)
    if any(part(name) is None for name in LINKING_PARTS):
        return numba.njit(**options)(function)
    from synthrec.kernels.linking import LinkedFunction

    return LinkedFunction(function, options)


def inline(function: Callable[..., Any]) -> Any:
    """A helper that becomes part of the kernels that call it."""
    return linked(function, forceinline=True)


@cache
def _own_source() -> str:
    """Of the files here, whose intrinsics a kernel's code does not show."""
    paths = sorted(Path(__file__).parent.glob("*.py"))
    return hashlib.sha256(b"".join(map(Path.read_bytes, paths))).hexdigest()


def _code(code: CodeType, space: dict[str, Any]) -> list[object]:
    constants = [_code(value, space) if isinstance(value, CodeType) else value for value in code.co_consts]
    return [
        code.co_code,
        code.co_names,
        constants,
        [_described(space[name]) for name in code.co_names if name in space],
    ]


@cache
def _digest(function: Any) -> str:
    """Of its code, the constants and helpers that it uses, and the fields of what it takes."""
    parts = _code(function.__code__, function.__globals__), list(map(_described, function.__annotations__.values()))
    return hashlib.sha256(repr((parts, _own_source())).encode()).hexdigest()[:12]


def _described(value: Any) -> object:
    if hasattr(value, "py_func"):
        return _digest(value.py_func)
    if isinstance(value, type) and issubclass(value, tuple):
        return [(name, _described(kind)) for name, kind in value.__annotations__.items()]
    if isinstance(value, np.ndarray):
        return value.tobytes()
    return value if isinstance(value, int | float | tuple | np.generic | np.dtype) else None


def _with_own_cache(function: Callable[..., Any], **private: bool) -> Any:
    """None if Numba's private parts are missing, or are not as they were."""
    if any(part(name) is None for name in CACHE_PARTS):
        return None
    try:
        from synthrec.kernels.cache import CachedKernel

        dispatcher = CachedKernel(function, {}, _options() | private | {"nopython": True})
        dispatcher.enable_caching()
    except (AttributeError, TypeError):
        return None
    return dispatcher


@contextmanager
def on_first_cache_miss(fill_cache: Callable[[], None]) -> Iterator[None]:
    """Within the context, the first kernel that is not cached calls `fill_cache`, and is then looked up again.

    Numba's public cache has no such hook, so nothing is called where that one serves.
    """
    if any(part(name) is None for name in CACHE_PARTS):
        yield
        return
    from synthrec.kernels.cache import miss_handlers

    miss_handlers.append(fill_cache)
    try:
        yield
    finally:
        miss_handlers.clear()


def _with_public_cache(function: Callable[..., Any]) -> Any:
    function.__qualname__ += "_public"  # the two caches cannot read each other's files
    try:
        return numba.njit(cache=True, **_options())(function)
    except RuntimeError:  # no cache folder is writable
        return numba.njit(**_options())(function)


def _named_by_content(function: Callable[..., Any]) -> Callable[..., Any]:
    """Numba's cache notices neither edits in other files nor bounds checking, so both go into the cached name."""
    function.__qualname__ += f"_{_digest(function)}{'_checked' * bool(numba.config.BOUNDSCHECK)}"
    return function


def kernel(function: Callable[..., Any]) -> Any:
    """An entry point from Python. Its helpers and constants must be defined before it."""
    function = _named_by_content(function)
    return _with_own_cache(function) or _with_public_cache(function)


def allocating_kernel(function: Callable[..., Any]) -> Any:
    """One that may make arrays, and return them. None without Numba's private parts."""
    return _with_own_cache(_named_by_content(function), _nrt=True)


def called_directly(dispatcher: Any) -> Any:
    """Finding the types of tuples of arrays takes longer than many a call's work, so it is done once."""
    if part("entry points") is None:
        return dispatcher
    compiled = list[Any]()

    @wraps(dispatcher.py_func)
    def call(*arguments: Any) -> Any:
        if compiled and not check_types:
            return compiled[0](*arguments)
        result = dispatcher(*arguments)
        overloads = list(dispatcher.overloads.values())
        if len(overloads) > 1:
            raise TypeError(f"{call.__name__} was called with other types: {dispatcher.signatures}")
        compiled[:] = [overload.entry_point for overload in overloads]
        return result

    vars(call)["py_func"] = dispatcher.py_func
    return call


def hot_kernel(function: Callable[..., Any]) -> Any:
    """A kernel whose arguments always have the same types, layouts of arrays included."""
    return called_directly(kernel(function))
