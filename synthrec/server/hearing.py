"""One client's audio, as bytes in any sample format, through a stream whose search runs off the event loop."""

from functools import partial
from typing import NamedTuple

import numpy as np

from synthrec.audio.samples import MAX_CHANNELS, check_rate
from synthrec.recognition.result import Result
from synthrec.recognition.stream import Plan, Stream
from synthrec.server.connections import Connections, Refusal

LEAST_S, MOST_S = 0.05, 2.0  # of audio in a turn on a thread: a turn has its price, and others are waiting


class Format(NamedTuple):
    rate: float
    width: int = 2  # bytes in a sample
    channels: int = 1

    def checked(self) -> "Format":
        check_rate(self.rate)
        if not (
            type(self.width) is type(self.channels) is int and 0 < self.width <= 4 and 0 < self.channels <= MAX_CHANNELS
        ):
            raise Refusal(f"samples have 1 to 4 bytes and 1 to {MAX_CHANNELS} channels")
        return self

    def size(self, seconds: float) -> int:
        return round(seconds * self.rate) * self.width * self.channels


class Hearing:
    def __init__(self, connections: Connections, plan: Plan, form: Format, start_s: float = 0) -> None:
        """`start_s` is the time of its first sample, on the client's clock."""
        self.plan, self.form, self.start_s, self.partial = plan, form.checked(), start_s, ""
        self._connections, self._stream, self._pending = connections, Stream(plan, form.rate), b""
        self._unsigned_lead = 0

    @property
    def seconds(self) -> float:
        return self.start_s + self._stream.seconds

    def switch(self, plan: Plan) -> None:
        if plan is not self.plan:
            self.plan = plan
            self._stream.switch(self)

    def _samples(self, data: bytes) -> np.ndarray:
        """Single bytes are unsigned in a WAV file and signed in Python's audioop. Sound lies near its zero."""
        _, width, channels = self.form
        if width == 1:
            signed, unsigned = np.frombuffer(data, np.int8), np.frombuffer(data, np.uint8)
            self._unsigned_lead += int(np.sum(2 * np.abs(signed.astype(np.int64)) - 128))
            return (unsigned if self._unsigned_lead > 0 else signed).reshape(-1, channels)
        if width == 3:
            data, width = np.pad(np.frombuffer(data, np.uint8).reshape(-1, 3), ((0, 0), (1, 0))).tobytes(), 4
        return np.frombuffer(data, f"<i{width}").reshape(-1, channels)

    def _turn(self, data: bytes, is_last: bool) -> list[Result]:
        results = (self._stream.finish if is_last else self._stream.feed)(self._samples(data))
        self.partial = self._stream.partial()
        return results

    async def feed(self, data: bytes, is_last: bool = False) -> list[Result]:
        """The sentences that end in it."""
        data, most, results = self._pending + data, self.form.size(MOST_S), []
        usable = len(data) - len(data) % (self.form.width * self.form.channels)
        if usable < self.form.size(LEAST_S) and not is_last:
            self._pending = data
            return []
        self._pending = data[usable:]
        for at in range(0, max(usable, 1), most):
            piece = data[at : min(at + most, usable)]
            results += await self._connections.searcher.run(partial(self._turn, piece, is_last and at + most >= usable))
        return results
