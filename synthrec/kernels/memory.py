"""Makes glibc give freed memory back to the system. With another C library, nothing here has any effect."""

import ctypes
import sys

_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3  # parameters of mallopt
_NO_HUGE_PAGES = 41  # PR_SET_THP_DISABLE, of prctl
_LARGE_BYTES = 1 << 20


def _call(name: str, *arguments: int) -> None:
    if sys.platform == "linux" and (function := getattr(ctypes.CDLL(None), name, None)):
        function(*arguments)


def return_freed_memory() -> None:
    _call("malloc_trim", 0)


def map_large_blocks() -> None:
    """Each then goes back when it is freed. Else they come from the heap, which long sentences leave full of holes.

    They get small pages, since the search touches little of its largest arrays.
    """
    _call("prctl", _NO_HUGE_PAGES, 1, 0, 0, 0)
    _call("mallopt", _MMAP_THRESHOLD, _LARGE_BYTES)
    _call("mallopt", _TRIM_THRESHOLD, 4 * _LARGE_BYTES)
