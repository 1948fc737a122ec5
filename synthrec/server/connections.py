"""What all connections share: their limits, the thread that searches, and the end of the server."""

import asyncio
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from synthrec.errors import SynthrecError
from synthrec.server.searcher import Searcher

T = TypeVar("T")
MOST_MESSAGE_BYTES = 4 << 20
GRACE_S = 3.0  # after SIGTERM, for clients to end the sentences that they are in
LAST_WORDS_S = 1.0  # for a client to take a last message


class Refusal(SynthrecError):
    """The client is told this, and dropped."""


class Closing(Exception):
    """The client has been silent too long, or the server is stopping."""


class Connections:
    def __init__(self, most: int, idle_s: float, log: Callable[[str], None]) -> None:
        self.most = most
        self.idle_s = idle_s
        self.log = log
        self.count = 0
        self.searcher = Searcher()
        self._end = float("inf")
        self._waiting: dict[asyncio.Timeout, bool] = {}  # whether each is in the middle of audio

    @property
    def full(self) -> Refusal | None:
        return Refusal(f"the server is at its limit of {self.most} connections") if self.count >= self.most else None

    @contextmanager
    def admitted(self) -> Iterator[None]:
        if refusal := self.full:
            raise refusal
        self.count += 1
        try:
            yield
        finally:
            self.count -= 1

    def _deadline(self, is_open: bool, idle_s: float) -> float:
        return min(asyncio.get_running_loop().time() + idle_s, self._end if is_open else self._end - GRACE_S)

    async def wait_for(self, step: Callable[[], Awaitable[T]], is_open: bool = True, idle_s: float | None = None) -> T:
        """A whole message from or to a client. Raises Closing."""
        idle_s = idle_s or self.idle_s
        if (deadline := self._deadline(is_open, idle_s)) <= asyncio.get_running_loop().time():
            raise Closing("the server is stopping")
        limit = asyncio.timeout_at(deadline)
        try:
            async with limit:
                self._waiting[limit] = is_open
                return await step()
        except TimeoutError:
            is_stopping = self._end < float("inf")
            raise Closing("the server is stopping" if is_stopping else f"idle for {idle_s:g} s") from None
        finally:
            self._waiting.pop(limit, None)

    async def stop(self) -> None:
        """Returns when every connection has sent its last result."""
        loop = asyncio.get_running_loop()
        self._end = loop.time() + GRACE_S
        for limit, is_open in self._waiting.items():
            if not limit.expired():
                limit.reschedule(self._deadline(is_open, self.idle_s))
        while self.count and loop.time() < self._end + 3 * LAST_WORDS_S:
            await asyncio.sleep(0.02)
