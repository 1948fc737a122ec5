"""The thread on which the search runs, so that a long one never holds up the event loop."""

import asyncio
import concurrent.futures
import time
from collections import deque
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")
BATCH_S = 0.01
MOST_WAIT_S = 0.025


class _Turn(NamedTuple):
    work: Callable[[], Any]
    answer: "asyncio.Future[Any]"


_Done = list[tuple[_Turn, Any, Exception | None]]


class Searcher:
    """Turns are taken in batches, and the loop stands by for a batch that is brief.

    A turn lets go of Python's lock several times. Were the loop running too, the two would hand that lock to and fro
    for longer than the search itself takes.
    """

    def __init__(self) -> None:
        self._thread = concurrent.futures.ThreadPoolExecutor(1, "search")
        self._turns = deque[_Turn]()
        self._is_busy = False

    def _batch(self) -> _Done:
        done: _Done = []
        end = time.monotonic() + BATCH_S
        while self._turns and (not done or time.monotonic() < end):
            turn = self._turns.popleft()
            try:
                done.append((turn, turn.work(), None))
            except Exception as error:  # it is raised again where the turn is awaited
                done.append((turn, None, error))
        return done

    def _start(self) -> None:
        batch = self._thread.submit(self._batch)
        loop = asyncio.get_running_loop()
        try:
            self._answer(batch.result(MOST_WAIT_S))
        except TimeoutError:
            # A callback that named `batch` would make a cycle, and keep its clients' streams until a collection.
            batch.add_done_callback(lambda done: loop.call_soon_threadsafe(self._answer, done.result()))

    def _answer(self, done: _Done) -> None:
        for (_, answer), value, error in done:
            if not answer.done():
                answer.set_exception(error) if error else answer.set_result(value)
        self._is_busy = False
        self._go_on()

    def _go_on(self) -> None:
        if self._turns and not self._is_busy:
            self._is_busy = True
            asyncio.get_running_loop().call_soon(self._start)

    async def run(self, work: Callable[[], T]) -> T:
        answer: asyncio.Future[T] = asyncio.get_running_loop().create_future()
        self._turns.append(_Turn(work, answer))
        self._go_on()
        return await answer
