"""Audio of any length to a result for each sentence. Files and live audio both come this way."""

import math
from collections.abc import Iterable
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np

from synthrec.errors import SynthrecError
from synthrec.frontend.stream import FrameStream
from synthrec.recognition.engine import Engine
from synthrec.recognition.report import report
from synthrec.recognition.result import NO_INPUT, NO_MATCH, Result, rounded
from synthrec.recognition.shortlist import Shortlist
from synthrec.recognition.status import StreamStatus, is_speech
from synthrec.recognition.timer import NoInputTimer
from synthrec.search.first_pass.online import Endpoint, OnlineDecoder, Utterance

if TYPE_CHECKING:
    from synthrec.recognition.recognizer import Recognizer

_SLICE = 1 << 18  # samples analysed at a time, however many are fed
_BYTES = (bytes, bytearray, memoryview)


class Stream:
    """Made by `Recognizer.stream`. One thread at a time may use it.

    The results do not depend on how the audio is cut into chunks, nor on calls of `partial`.
    """

    def __init__(
        self,
        recognizer: "Recognizer",
        sample_rate: Any,
        no_match: bool = False,
        no_input: float | None = None,
        shortlist: Shortlist | None = None,
    ) -> None:
        """A `shortlist` is for results with alternatives that are to be joined."""
        self._recognizer = recognizer
        self._frames = FrameStream(recognizer.engine.frontend, sample_rate)
        self._decoder = OnlineDecoder(recognizer.engine.first_pass)
        self._odd_byte = b""
        self._ignored_samples = 0.0  # that are still to come
        self._fallback: Result | None = None  # the best of what was hardly speech, should a choice have to be forced
        self._has_answered = False
        self._is_finished = False
        self._timer = None if no_input is None else NoInputTimer(no_input, self._frames.rate)
        self._shortlist = shortlist
        self.status = StreamStatus(recognizer.engine, self._decoder, self._timer, bool(no_match))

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
        said = [engine.graphs.words[label] for label in self._decoder.buffer.leading_words()]
        return engine.parser.so_far(said, self._recognizer.reporting.numerals)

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
        if new is not old and not self._is_finished:
            self._decoder = self._decoder.switched(new.first_pass)
            self.status.follow(new, self._decoder)
        if self._timer:
            self._timer.restart()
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
        if self._recognizer.engine.mode.must_answer and not self._has_answered:
            results += self._forced()
        self._decoder.close()
        return results

    def _forced(self) -> list[Result]:
        tail = None if self._fallback else self._decoder.forced_tail()
        forced = (self._report(tail)[0] if tail else None) or self._fallback
        return [forced] if forced else []

    def _advance(self, chunk: Any, is_last: bool) -> list[Result]:
        samples = self._frames.checked(self._from_bytes(chunk) if isinstance(chunk, _BYTES) else chunk)
        if self._ignored_samples >= 1:
            samples = self._without_ignored(samples)
        self._decoder.buffer.begin_chunk()
        results: list[Result] = []
        at = 0
        while True:
            piece = samples[at : at + (self._timer.until_tick if self._timer else _SLICE)]
            at += len(piece)
            ended = is_last and at == len(samples)
            for endpoint in self._decoder.endpoints(self._frames.push(piece, ended), ended):
                results += self._results_at(endpoint)
            if self.status.has_run_out(len(piece), ended):
                results.append(Result(duration=self.seconds, status=NO_INPUT))
            if at == len(samples):
                return results

    def _results_at(self, endpoint: Endpoint) -> list[Result]:
        status = self.status
        has_speech = not endpoint.is_plain and status.has_new_speech(endpoint.rows)  # before its fillers are masked
        results = self._sentences_of(endpoint.utterances)
        if self._shortlist:
            self._shortlist.add(results)
        if results or has_speech or (endpoint.is_plain and status.has_new_speech(endpoint.rows)):
            status.note_speech()
            if status.reports_no_match and not results:
                return [Result(duration=self.seconds, status=NO_MATCH)]
        return results

    def _sentences_of(self, utterances: Iterable[Utterance]) -> list[Result]:
        """Sentences with no endpoint between them are more often other talk, so they pass together or not at all."""
        mode = self._recognizer.engine.mode
        held: list[Result] = []
        joint_match = 1.0
        for utterance in utterances:
            result, match = self._report(utterance)
            if result:
                held.append(result)
                joint_match *= max(match, result.confidence)
            elif not utterance.position.may_be_noise:
                joint_match = -math.inf
            if utterance.position.is_last and held and joint_match >= rounded(mode.min_confidence):
                self._has_answered = True
                self._decoder.mark_reported(utterance)
                if joint_match >= mode.credible:
                    self._decoder.mark_credible(utterance)
                return held
        return []

    def _without_ignored(self, samples: np.ndarray) -> np.ndarray:
        count = int(min(self._ignored_samples, len(samples)))
        self._ignored_samples -= count
        if self._timer:
            self._timer.hold(count)
        return np.concatenate([np.zeros_like(samples[:count]), samples[count:]])

    def _from_bytes(self, chunk: bytes | bytearray | memoryview) -> np.ndarray:
        data = self._odd_byte + bytes(chunk)
        count = len(data) // 2
        self._odd_byte = data[2 * count :]
        return np.frombuffer(data, "<i2", count)

    def _report(self, utterance: Utterance) -> tuple[Result | None, float]:
        """A forced choice passes over what is not speech, as long as there is anything else."""
        engine = self._recognizer.engine
        result, match = report(engine, utterance, self.seconds, self._recognizer.reporting, self._shortlist)
        if result and engine.mode.must_answer and not is_speech(engine, utterance, match):
            if self._fallback is None or result.confidence > self._fallback.confidence:
                self._fallback = result
            return None, match
        return result, match
