"""Work on every core, with results in the order given, so that a fit does not depend on their number."""

import multiprocessing
import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from typing import TypeVar

from synthrec.errors import SynthrecError

T = TypeVar("T")
R = TypeVar("R")
MOST_PROCESSES = 16  # each takes a few hundred MB


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _in_order(pool: Executor, function: Callable[[T], R], items: Iterable[T], ahead: int) -> Iterator[R]:
    running: deque[Future[R]] = deque()
    try:
        for item in items:
            running.append(pool.submit(function, item))
            if len(running) > ahead:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def on_threads(function: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
    """For work that is mostly in kernels."""
    return _in_order(ThreadPoolExecutor(cores()), function, items, 8 * cores())


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent stops us, quietly


def on_processes(function: Callable[[T], R], items: Sequence[T]) -> Iterator[R]:
    """For work that is mostly Python."""
    count = min(cores(), len(items), MOST_PROCESSES)
    if count < 2:
        yield from map(function, items)
        return
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _start_worker)
    try:
        yield from _in_order(pool, function, items, 2 * count)
    except BrokenExecutor:
        raise SynthrecError("a worker was killed, perhaps for lack of memory; run the same command to resume") from None
