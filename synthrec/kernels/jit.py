"""Compilation of kernels: cached where a folder is writable, and announced when it takes time."""

import hashlib
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import event

# Kernels allocate nothing, so they can do without reference counts, which would dominate their inner loops.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False}
_announced = False


class _Announcer(event.Listener):
    def on_start(self, started: Any) -> None:
        global _announced
        if not _announced and started.data["dispatcher"].py_func.__module__.startswith("synthrec."):
            _announced = True
            print("synthrec: compiling for this processor; later runs reuse the result", file=sys.stderr)

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _Announcer())


def inline(function: Callable[..., Any]) -> Any:
    """A helper that becomes part of the kernels that call it."""
    return numba.njit(forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True, **_OPTIONS)(function)


@cache
def _digest(folder: Path) -> str:
    sources = {Path(__file__).with_name("lanes.py"), *folder.glob("*.py")}
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(sources))).hexdigest()[:8]


def kernel(function: Callable[..., Any]) -> Any:
    """An entry point from Python. It may use helpers and constants from lanes.py and from its own folder.

    Numba's cache notices neither edits in other files nor bounds checking, so both go into the cached name.
    """
    function.__qualname__ += (
        f"_{_digest(Path(function.__code__.co_filename).parent)}{'_checked' * bool(numba.config.BOUNDSCHECK)}"
    )
    try:
        return numba.njit(cache=True, no_cfunc_wrapper=True, **_OPTIONS)(function)
    except RuntimeError:  # no cache folder is writable
        return numba.njit(**_OPTIONS)(function)
