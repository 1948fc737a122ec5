"""Audio of any length to a result for each sentence. Files and live audio both come this way."""

import math
from collections.abc import Iterable, Iterator
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np

from synthrec.errors import SynthrecError
from synthrec.frontend.stream import FrameStream
from synthrec.grammar.numerals import with_numerals
from synthrec.mode import LISTENING, SPOTTING
from synthrec.recognition.engine import Engine
from synthrec.recognition.pipeline import decide
from synthrec.recognition.report import make_result
from synthrec.recognition.result import Result
from synthrec.search.first_pass.online import OnlineDecoder, Utterance

if TYPE_CHECKING:
    from synthrec.recognition.recognizer import Recognizer

_SLICE = 1 << 18  # samples analysed at a time, however many are fed


class Stream:
    """Made by `Recognizer.stream`. One thread at a time may use it.

    The results do not depend on how the audio is cut into chunks, nor on calls of `partial`.
    """

    def __init__(self, recognizer: "Recognizer", sample_rate: Any) -> None:
        self._recognizer = recognizer
        self._frames = FrameStream(recognizer.engine.frontend, sample_rate)
        self._decoder = OnlineDecoder(recognizer.engine.first_pass)
        self._odd_byte = b""
        self._ignored_samples = 0.0  # that are still to come
        self._fallback: Result | None = None  # the best of what was hardly speech, should a choice have to be forced
        self._has_answered = False
        self._is_finished = False

    @property
    def seconds(self) -> float:
        """The length of the audio fed so far."""
        return self._frames.seconds

    def feed(self, samples: Any) -> list[Result]:
        """Takes an array, or bytes of 16-bit mono samples. Returns the sentences that ended in it."""
        if self._is_finished:
            raise SynthrecError("this stream is finished; make a new one with Recognizer.stream")
        return self._advance(samples, is_last=False)

    def partial(self) -> str:
        """The best guess at the words of the sentence in progress."""
        if self._is_finished:
            return ""
        engine = self._recognizer.engine
        words = engine.parser.so_far([engine.graphs.words[label] for label in self._decoder.partial_labels()])
        if self._recognizer.numerals:
            return " ".join([piece.text for piece in with_numerals(words, (), engine.parser.numbers)])
        return " ".join(words)

    def switch(self, recognizer: "Recognizer") -> None:
        """Goes on under another recogniser, which also hears what was fed since the last sentence that was returned.

        Of audio before the last chunk, that is the sentence in progress and about two seconds.
        """
        old = self._recognizer.engine
        new = getattr(recognizer, "engine", None)
        if not isinstance(new, Engine):
            raise SynthrecError(f"a stream switches to a Recognizer, not to {type(recognizer).__name__}")
        if (old.settings.frontend, old.settings.bands) != (new.settings.frontend, new.settings.bands):
            raise SynthrecError("a stream can only switch to a recogniser with the same `frontend` and `bands`")
        if new is not old:
            self._decoder = self._decoder.switched(new.first_pass)
        self._recognizer = recognizer

    def ignore(self, seconds: float) -> None:
        """Takes the next so many seconds of audio for silence, as while the device itself speaks. Times still count.

        A later call replaces an earlier one, so `math.inf` ignores all until `ignore(0)`.
        """
        if not (isinstance(seconds, Real) and float(seconds) >= 0):
            raise SynthrecError(f"the time to ignore must be a number of seconds, 0 or more, not {seconds!r}")
        self._ignored_samples = float(seconds) * self._frames.rate

    def finish(self, samples: Any = b"") -> list[Result]:
        """Ends the stream, after any last samples. Returns the sentences that were still open."""
        if self._is_finished:
            return []
        self._is_finished = True
        results = self._advance(samples, is_last=True)
        if self._has_answered or not self._recognizer.engine.mode.must_answer:
            return results
        tail = None if self._fallback else self._decoder.forced_tail()
        forced = (self._result_of(tail) if tail else None) or self._fallback
        return [forced] if forced else []

    def _advance(self, chunk: Any, is_last: bool) -> list[Result]:
        samples = self._without_ignored(self._samples_of(chunk))
        self._decoder.buffer.begin_chunk()
        results: list[Result] = []
        for at in range(0, max(len(samples), 1), _SLICE):
            ended = is_last and at + _SLICE >= len(samples)
            power = self._frames.push(samples[at : at + _SLICE], ended)
            results += self._results_of(self._decoder.advance(power, ended))
        return results

    def _results_of(self, utterances: Iterable[Utterance]) -> Iterator[Result]:
        """Sentences with no endpoint between them are more often other talk, so they pass together or not at all."""
        mode = self._recognizer.engine.mode
        usual_threshold = (SPOTTING if mode.speech_may_adjoin else LISTENING).min_confidence
        held: list[Result] = []
        joint_confidence = 1.0
        for utterance in utterances:
            if utterance.in_a_row.is_first:
                held = []
                joint_confidence = 1.0
            if result := self._result_of(utterance):
                held.append(result)
                joint_confidence *= result.confidence
            elif not utterance.in_a_row.may_be_noise:
                joint_confidence = -math.inf
            if utterance.in_a_row.is_last and held and joint_confidence >= round(mode.min_confidence, 4):
                self._has_answered = True
                self._decoder.mark_reported(utterance)
                if joint_confidence >= usual_threshold:
                    self._decoder.mark_credible(utterance)
                yield from held

    def _without_ignored(self, samples: np.ndarray) -> np.ndarray:
        if self._ignored_samples < 1:
            return samples
        count = int(min(self._ignored_samples, len(samples)))
        self._ignored_samples -= count
        return np.concatenate([np.zeros_like(samples[:count]), samples[count:]])

    def _samples_of(self, chunk: Any) -> np.ndarray:
        if isinstance(chunk, bytes | bytearray | memoryview):
            data = self._odd_byte + bytes(chunk)
            count = len(data) // 2
            self._odd_byte = data[2 * count :]
            chunk = np.frombuffer(data, "<i2", count)
        return self._frames.checked(chunk)

    def _result_of(self, utterance: Utterance) -> Result | None:
        recognizer = self._recognizer
        decision = decide(recognizer.engine, utterance)
        if decision is None:
            return None
        result = make_result(recognizer.engine, decision, self.seconds, recognizer.nbest, recognizer.numerals)
        if recognizer.engine.mode.must_answer and not decision.confidence.is_speech:
            if self._fallback is None or result.confidence > self._fallback.confidence:
                self._fallback = result
            return None
        return result
