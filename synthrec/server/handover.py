"""The audio that follows a wake word, kept for the command that it begins.

A wake word is known only some tenths of a second after its end, and until then a client sends its audio to `detect`.
The client then asks for a transcript of the rest, often on a new connection. The two are joined here.
"""

import time
from collections import deque

from synthrec.server.client_stream import Format

HISTORY_S = 4.0
MOST_TAIL_S = 1.5  # a client that sends more after the wake word is not waiting for a command
MOST_WAIT_S = 1.0  # from the last audio for `detect` to the first for the transcript
_MOST_KEPT = 32
_COMPARED_BYTES = 128


class WakeAudio:
    """The latest audio of one stream of `detect`."""

    def __init__(self, host: object, form: Format) -> None:
        self.host = host
        self.form = form
        self.last_heard = time.monotonic()
        self._audio = bytearray()
        self._dropped = 0  # bytes before those
        self._word_end: int | None = None  # in bytes of the stream

    def add(self, data: bytes) -> None:
        self._audio += data
        self.last_heard = time.monotonic()
        excess = max(len(self._audio) - self.form.size(HISTORY_S), 0)
        del self._audio[:excess]
        self._dropped += excess

    def mark_word_end(self, seconds: float) -> None:
        self._word_end = self.form.size(seconds)

    def forget(self) -> None:
        self._word_end = None

    def lead_in(self, first_chunk: bytes) -> bytes:
        """What lies between the wake word and a transcript's first chunk. That chunk may itself repeat some audio."""
        if self._word_end is None or self._word_end < self._dropped:
            return b""
        start = self._word_end - self._dropped
        end = len(self._audio)
        if end - start > self.form.size(MOST_TAIL_S):
            return b""
        beginning = first_chunk[:_COMPARED_BYTES]
        if len(set(beginning)) > 2 and (repeated := self._audio.rfind(beginning)) >= 0:
            end = repeated
        frame = self.form.width * self.form.channels
        return bytes(self._audio[start : end - (end - start) % frame])


class Handovers:
    def __init__(self) -> None:
        self._waiting = deque[WakeAudio](maxlen=_MOST_KEPT)

    def offer(self, audio: WakeAudio) -> None:
        if audio not in self._waiting:
            self._waiting.append(audio)

    def take(self, host: object, form: Format, first_chunk: bytes) -> bytes:
        """The audio to put before a transcript's. There is none if two streams of that host could be meant."""
        fresh = [audio for audio in self._waiting if time.monotonic() - audio.last_heard <= MOST_WAIT_S]
        own = [audio for audio in fresh if (audio.host, audio.form) == (host, form)]
        self._waiting = deque((audio for audio in fresh if audio not in own), _MOST_KEPT)
        lead_ins = [lead_in for audio in own if (lead_in := audio.lead_in(first_chunk))]
        return lead_ins[0] if len(lead_ins) == 1 else b""
