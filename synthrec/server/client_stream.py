"""One client's audio, as bytes in any sample format, through a stream whose search runs off the event loop."""

from functools import partial
from typing import NamedTuple

import numpy as np

from synthrec.audio.samples import MAX_CHANNELS, check_rate
from synthrec.recognition.recognizer import Recognizer
from synthrec.recognition.result import Result
from synthrec.recognition.stream import Stream
from synthrec.server.connections import Connections, Refusal

# Of audio in a turn on the search thread: a turn has its price, and others are waiting.
LEAST_S = 0.05
MOST_S = 2.0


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


class ClientStream:
    def __init__(
        self, connections: Connections, recognizer: Recognizer, form: Format, start_s: float = 0, no_match: bool = False
    ) -> None:
        """`start_s` is the time of its first sample, on the client's clock."""
        self.recognizer = recognizer
        self.form = form.checked()
        self.start_s = start_s
        self.partial = ""
        self._connections = connections
        self._stream = Stream(recognizer, form.rate, no_match)
        self._pending = b""
        self._unsigned_lead = 0

    @property
    def seconds(self) -> float:
        return self.start_s + self._stream.seconds

    @property
    def received_s(self) -> float:
        """As `seconds`, with the audio that waits for its turn."""
        return self.seconds + len(self._pending) / self.form.size(1)

    def switch(self, recognizer: Recognizer) -> None:
        if recognizer is not self.recognizer:
            self.recognizer = recognizer
            self._stream.switch(recognizer)

    def close(self) -> None:
        """For a client that has gone. Its buffers are freed now, since the collector seldom looks at old objects."""
        del self._stream

    def _samples(self, data: bytes) -> np.ndarray:
        """Single bytes are unsigned in a WAV file and signed in Python's audioop. Sound lies near its zero."""
        _, width, channels = self.form
        if width == 1:
            signed = np.frombuffer(data, np.int8)
            unsigned = np.frombuffer(data, np.uint8)
            self._unsigned_lead += int(np.sum(2 * np.abs(signed.astype(np.int64)) - 128))
            return (unsigned if self._unsigned_lead > 0 else signed).reshape(-1, channels)
        if width == 3:
            data = np.pad(np.frombuffer(data, np.uint8).reshape(-1, 3), ((0, 0), (1, 0))).tobytes()
            width = 4
        return np.frombuffer(data, f"<i{width}").reshape(-1, channels)

    def _turn(self, data: bytes, is_last: bool) -> list[Result]:
        results = (self._stream.finish if is_last else self._stream.feed)(self._samples(data))
        self.partial = self._stream.partial()
        return results

    async def feed(self, data: bytes, is_last: bool = False) -> list[Result]:
        """The sentences that end in it."""
        data = self._pending + data
        most = self.form.size(MOST_S)
        results = []
        usable = len(data) - len(data) % (self.form.width * self.form.channels)
        if usable < self.form.size(LEAST_S) and not is_last:
            self._pending = data
            return []
        self._pending = data[usable:]
        for at in range(0, max(usable, 1), most):
            piece = data[at : min(at + most, usable)]
            results += await self._connections.searcher.run(partial(self._turn, piece, is_last and at + most >= usable))
        return results
