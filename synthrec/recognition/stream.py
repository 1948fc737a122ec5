"""Audio of any length to a result for each utterance. Files and live audio both come this way."""

import time
from typing import Any

import numpy as np

from synthrec.audio.endpoint import BLOCK_FRAMES, LAST_RANGE_DB, SPEECH_RANGE_DB, Endpointer, Span
from synthrec.errors import SynthrecError
from synthrec.frontend.observation import voicing_level_db
from synthrec.frontend.stream import FrameStream
from synthrec.recognition.engine import Engine
from synthrec.recognition.result import Result

_SLICE = 1 << 18  # samples analysed at a time, however many are fed


class Stream:
    """Made by `Recognizer.stream`. One thread at a time may use it.

    The results do not depend on how the audio is cut into chunks, nor on calls of `partial`.
    """

    def __init__(self, engine: Engine, sample_rate: Any, min_confidence: float, nbest: int) -> None:
        self._engine, self._min_confidence, self._nbest = engine, min_confidence, nbest
        self._frames = FrameStream(engine.frontend, sample_rate)
        self._endpointer = Endpointer()
        self._power = np.zeros((0, len(engine.frontend.centres_hz)), np.float32)
        self._first_block = self._next_block = 0  # of `_power`; and the first that the endpointer has not seen
        self._odd_byte = b""
        self._spare: Result | None = None  # the best of what was not speech, should a choice have to be forced
        self._unmatched: tuple[np.ndarray, int] | None = None  # or else the loudest such sound, and its first frame
        self._answered = self._finished = False

    @property
    def seconds(self) -> float:
        """The length of the audio fed so far."""
        return self._frames.seconds

    def feed(self, samples: Any) -> list[Result]:
        """Takes an array, or bytes of 16-bit mono samples. Returns the utterances that ended in it."""
        if self._finished:
            raise SynthrecError("this stream is finished; make a new one with Recognizer.stream")
        return self._feed(samples, last=False)

    def _feed(self, samples: Any, last: bool) -> list[Result]:
        if isinstance(samples, bytes | bytearray | memoryview):
            data = self._odd_byte + bytes(samples)
            samples, self._odd_byte = np.frombuffer(data, "<i2", len(data) // 2), data[len(data) & ~1 :]
        samples, results = self._frames.checked(samples), []
        for at in range(0, max(len(samples), last), _SLICE):
            clock = time.perf_counter()
            power = self._frames.push(samples[at : at + _SLICE], last and at + _SLICE >= len(samples))
            self._engine.effort.lap("analysis", clock)
            results += self._take(power)
        return results

    def partial(self) -> str:
        """The best guess at the words of the utterance in progress."""
        span = None if self._finished else self._endpointer.open_span()
        match = span and self._engine.match(self._slice(span), partial=True)
        return " ".join(word.word for word in match.words) if match and match.is_speech else ""

    def finish(self, samples: Any = b"") -> list[Result]:
        """Ends the stream, after any last samples. Returns the utterances that were still open."""
        if self._finished:
            return []
        self._finished = True
        results = self._feed(samples, last=True)
        if span := self._endpointer.open_span(SPEECH_RANGE_DB if self._answered else LAST_RANGE_DB):
            results += self._decide(span)
        if self._unmatched and not (self._answered or self._spare):
            power, first = self._unmatched
            if (match := self._engine.match(power)) and match.words:
                self._spare = self._engine.result(match, first, self._frames.seconds, self._nbest)
        return [self._spare] if self._spare and not self._answered else results

    def _slice(self, span: Span) -> np.ndarray:
        return self._power[
            (span.start - self._first_block) * BLOCK_FRAMES : (span.end - self._first_block) * BLOCK_FRAMES
        ]

    def _take(self, power: np.ndarray) -> list[Result]:
        self._power = np.concatenate([self._power, power]) if len(self._power) else power
        fresh = self._power[(self._next_block - self._first_block) * BLOCK_FRAMES :]
        count = len(fresh) // BLOCK_FRAMES
        blocks = fresh[: count * BLOCK_FRAMES].reshape(count, BLOCK_FRAMES, fresh.shape[1])
        levels = voicing_level_db(np.einsum("bfc->bc", blocks), self._engine.frontend.centres_hz)
        self._next_block += count
        results = []
        for level, gap in zip(levels.tolist(), (blocks[:, :, 0] == 0).any(axis=1).tolist(), strict=True):
            if span := self._endpointer.push(level, gap):
                results += self._decide(span)
        self._power = self._power[(self._endpointer.start - self._first_block) * BLOCK_FRAMES :]
        self._first_block = self._endpointer.start
        return results

    def _keep_if_loudest(self, span: Span) -> None:
        power = self._slice(span)
        if len(power) and (self._unmatched is None or power.max() > self._unmatched[0].max()):
            self._unmatched = power, span.start * BLOCK_FRAMES

    def _decide(self, span: Span) -> list[Result]:
        match = self._engine.match(self._slice(span), insist=False)
        speech = match is not None and match.is_speech
        if match and speech and (match.unfinished and not span.forced or match.may_go_on and not span.waited):
            return []
        self._endpointer.close(span.end)
        if match is None and not self._min_confidence:
            self._keep_if_loudest(span)
        if match is None or not match.words:
            return []
        result = self._engine.result(match, span.start * BLOCK_FRAMES, self._frames.seconds, self._nbest)
        if result.confidence < self._min_confidence:
            return []
        if not speech:
            if not self._min_confidence and (self._spare is None or result.confidence > self._spare.confidence):
                self._spare = result
            return []
        self._answered = True
        return [result]
