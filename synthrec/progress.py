"""Lets a caller follow the compilation of a grammar, to show a bar or to enforce a time limit."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

COMPILATION_STEPS = 4  # three for the graphs, and one for their Gaussians
_observer: ContextVar[Callable[[], object] | None] = ContextVar("observer", default=None)


@contextmanager
def observing_steps(observer: Callable[[], object]) -> Iterator[None]:
    """Calls `observer` after each step of compilation on this thread. It may raise, to stop the work."""
    token = _observer.set(observer)
    try:
        yield
    finally:
        _observer.reset(token)


def step_done() -> None:
    if observer := _observer.get():
        observer()
