"""Working memory for kernels, of which each thread has its own."""

import threading
from collections.abc import Callable
from functools import cached_property
from typing import Generic, TypeVar

T = TypeVar("T")


class PerThread(threading.local, Generic[T]):
    """`value` is made when a thread first asks for it."""

    def __init__(self, make: Callable[[], T]) -> None:
        self._make = make

    def __reduce__(self) -> tuple[type, tuple[Callable[[], T]]]:
        return PerThread, (self._make,)

    @cached_property
    def value(self) -> T:
        return self._make()
