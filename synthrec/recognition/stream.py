"""Audio of any length to a result for each sentence. Files and live audio both come this way."""

import time
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from synthrec.errors import SynthrecError
from synthrec.frontend.stream import FrameStream
from synthrec.grammar.numerals import with_numerals
from synthrec.recognition.decision import decide
from synthrec.recognition.engine import Engine
from synthrec.recognition.listener import Listener, Stretch
from synthrec.recognition.report import make_result
from synthrec.recognition.result import Result

_SLICE = 1 << 18  # samples analysed at a time, however many are fed


@dataclass(frozen=True)
class Plan:
    """A compiled grammar, and the rules for what to report."""

    engine: Engine
    min_confidence: float
    nbest: int
    numerals: bool = False


class Planned(Protocol):
    @property
    def plan(self) -> Plan: ...


class Stream:
    """Made by `Recognizer.stream`. One thread at a time may use it.

    The results do not depend on how the audio is cut into chunks, nor on calls of `partial`.
    """

    def __init__(self, plan: Plan, sample_rate: Any) -> None:
        self._plan, self._engine = plan, plan.engine
        self._frames, self._listener = FrameStream(plan.engine.frontend, sample_rate), Listener(plan.engine)
        self._odd_byte = b""
        self._spare: Result | None = None  # the best of what was hardly speech, should a choice have to be forced
        self._answered = self._finished = False

    @property
    def seconds(self) -> float:
        """The length of the audio fed so far."""
        return self._frames.seconds

    def feed(self, samples: Any) -> list[Result]:
        """Takes an array, or bytes of 16-bit mono samples. Returns the sentences that ended in it."""
        if self._finished:
            raise SynthrecError("this stream is finished; make a new one with Recognizer.stream")
        return self._feed(samples, last=False)

    def partial(self) -> str:
        """The best guess at the words of the sentence in progress."""
        parser = self._engine.parser
        words = [] if self._finished else parser.so_far(self._listener.words())
        return " ".join(
            [one.text for one in with_numerals(words, (), parser.numbers)] if self._plan.numerals else words
        )

    def switch(self, recognizer: Planned) -> None:
        """Goes on under another recogniser, which also hears what was fed since the last sentence that was returned.

        Of audio before the last chunk, that is the sentence in progress and about two seconds.
        """
        plan = getattr(recognizer, "plan", None)
        if not isinstance(plan, Plan):
            raise SynthrecError(f"a stream switches to a Recognizer, not to {type(recognizer).__name__}")
        ours, theirs = self._engine.settings, plan.engine.settings
        if (ours.frontend, ours.bands) != (theirs.frontend, theirs.bands):
            raise SynthrecError("a stream can only switch to a recogniser with the same `frontend` and `bands`")
        if plan.engine is not self._engine:
            self._listener = self._listener.successor(plan.engine)
        self._plan, self._engine = plan, plan.engine

    def finish(self, samples: Any = b"") -> list[Result]:
        """Ends the stream, after any last samples. Returns the sentences that were still open."""
        if self._finished:
            return []
        self._finished = True
        results = self._feed(samples, last=True)
        if self._answered or self._engine.background != "pause":
            return results
        stretch = None if self._spare else self._listener.leftover()
        forced = (stretch and self._decide(stretch)) or self._spare
        return [forced] if forced else []

    def _feed(self, samples: Any, last: bool) -> list[Result]:
        if isinstance(samples, bytes | bytearray | memoryview):
            data = self._odd_byte + bytes(samples)
            samples, self._odd_byte = np.frombuffer(data, "<i2", len(data) // 2), data[len(data) & ~1 :]
        samples, results = self._frames.checked(samples), list[Result]()
        self._listener.tape.begin_chunk()
        for at in range(0, max(len(samples), 1), _SLICE):
            clock, ended = time.perf_counter(), last and at + _SLICE >= len(samples)
            power = self._frames.push(samples[at : at + _SLICE], ended)
            self._engine.effort.lap("analysis", clock)
            results += filter(None, map(self._decide, self._listener.hear(power, ended)))
        return results

    def _decide(self, stretch: Stretch) -> Result | None:
        engine, plan = self._engine, self._plan
        if not (decision := decide(engine, stretch, plan.min_confidence)):
            return None
        result = make_result(engine, decision, self.seconds, plan.nbest, plan.numerals)
        if engine.background != "pause" or decision.confidence.is_speech:
            self._answered = True
            self._listener.settle(stretch)
            return result
        if self._spare is None or result.confidence > self._spare.confidence:
            self._spare = result
        return None
