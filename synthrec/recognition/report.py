"""An utterance as a `Result`: times in seconds, meanings and alternatives."""

import math
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from synthrec.frontend.framing import FRAME_SHIFT, SAMPLE_RATE
from synthrec.frontend.stream import frame_seconds
from synthrec.grammar.numerals import Piece, Span
from synthrec.model.adaptation import BALANCE, LEVEL, UNVOICED
from synthrec.recognition.alternatives import Entry, best_entry, n_best
from synthrec.recognition.checks import CHECKING, Check, passing
from synthrec.recognition.engine import Engine
from synthrec.recognition.one_best import OneBest, find_one_best, one_best_of
from synthrec.recognition.pipeline import Decision, decide
from synthrec.recognition.result import (
    MATCH,
    NO_MATCH,
    Adaptation,
    Alternative,
    Candidate,
    Fields,
    Phoneme,
    Result,
    Sentence,
    Slot,
    Word,
    deferred,
    rounded,
)
from synthrec.recognition.sound import Sound
from synthrec.search.first_pass.online import Utterance

if TYPE_CHECKING:
    from synthrec.recognition.shortlist import Shortlist

_TIME_UNITS = 10_000  # in a second: times are rounded to these
_FRAME_UNITS = _TIME_UNITS * FRAME_SHIFT // SAMPLE_RATE


class Reporting(NamedTuple):
    """What a recogniser is asked to give, as `Recognizer` describes it."""

    nbest: int = 1
    numerals: bool = False
    accept: Check | None = None
    may_fuse: bool = True  # use the kernel of one_best.py where that serves


PLAIN = Reporting()


def _merged(words: tuple[Word, ...], pieces: Sequence[Piece]) -> tuple[Word, ...]:
    """One word for each piece, as credible as the worst of those that it stands for."""
    merged = []
    for text, first, end in pieces:
        parts = words[first:end]
        phonemes = tuple(phoneme for word in parts for phoneme in word.phonemes)
        merged.append(Word(text, parts[0].start, parts[-1].end, min(word.conf for word in parts), phonemes))
    return tuple(merged)


def _slot(span: Span, words: tuple[Word, ...], all_words: float, sentence: float) -> Slot:
    """A slot without words stands where the word before it ends. `all_words` is the product of their confidences.

    A slot bears all the doubt about its sentence that the other words do not explain, since a word may be missing.
    """
    name, first, end, value = span
    own = words[first:end]
    end_s = words[end - 1].end if end else words[0].start
    confidences = [word.conf for word in own]
    unexplained = sentence * math.prod(confidences) / all_words if all_words else sentence
    confidence = rounded(max(min([unexplained, 1.0, *confidences]), sentence))
    return Slot(name, " ".join([word.word for word in own]), value, own[0].start if own else end_s, end_s, confidence)


class _Writer:
    """Gives times and meanings to the sentences of one utterance."""

    def __init__(self, engine: Engine, first_frame: int, duration_s: float, numerals: bool) -> None:
        self._engine = engine
        self._numerals = numerals
        self.origin_s = frame_seconds(engine.frontend, first_frame)
        self._origin = round(self.origin_s * _TIME_UNITS)
        self._last = round(duration_s * _TIME_UNITS)

    def _seconds(self, frame: int) -> float:
        units = self._origin + _FRAME_UNITS * frame
        return (0 if units < 0 else self._last if units > self._last else units) / _TIME_UNITS

    def _words(self, one_best: OneBest, said: list[str], has_phonemes: bool) -> tuple[Word, ...]:
        seconds = self._seconds
        names = self._engine.graphs.phonemes
        rows = one_best.phonemes.tolist() if has_phonemes else ()
        phonemes = tuple([Phoneme(names[name], seconds(start), seconds(end)) for name, start, end in rows])
        timed = zip(said, one_best.word_confidences.tolist(), one_best.words.tolist(), strict=True)
        return tuple(
            [
                Word(word, seconds(start), seconds(end), rounded(confidence), phonemes[first:after])
                for word, confidence, (_, start, end, first, after) in timed
            ]
        )

    def sentence(
        self, one_best: OneBest, has_phonemes: bool = False
    ) -> tuple[Sentence, tuple[Word, ...], tuple[str, ...]]:
        """Also returns its words and its tags."""
        parser = self._engine.parser
        said = self._engine.graphs.words_of(one_best.words)
        words = self._words(one_best, said, has_phonemes)
        meaning = parser.parse(said)
        if meaning.written:
            words = _merged(words, meaning.written)
        confidence = rounded(one_best.confidence)
        all_words = math.prod([word.conf for word in words])
        slots = tuple([_slot(span, words, all_words, confidence) for span in meaning.slots])
        if shown := parser.shown([word.word for word in words], meaning, self._numerals):
            words = _merged(words, shown)
        text = " ".join([word.word for word in words])
        return Sentence(text, words[0].start, words[-1].end, confidence, meaning.intent, slots), words, meaning.tags

    def alternative(self, one_best: OneBest, cost: float) -> Alternative:
        text = _text(self._engine, one_best, self._numerals)
        return Alternative(text, round(cost, 2), rounded(one_best.confidence), lambda: self.sentence(one_best)[:1])

    def candidate(self, one_best: OneBest) -> Candidate:
        sentence, _, _ = self.sentence(one_best)
        return Candidate(sentence, sentence.text if self._numerals else _text(self._engine, one_best, numerals=True))


def _text(engine: Engine, one_best: OneBest, numerals: bool) -> str:
    return engine.parser.text(engine.graphs.words_of(one_best.words), numerals)


class _Details:
    """Works out the fields of a result that are read."""

    def __init__(
        self, engine: Engine, utterance: Utterance, one_best: OneBest, duration: float, numerals: bool
    ) -> None:
        self._engine = engine
        self._one_best = one_best
        self._writing = utterance.first_frame, duration, numerals
        self._spectra = utterance[:3]
        self._sound: Sound | None = None

    def __call__(self, name: str) -> Fields:
        engine = self._engine
        writer = _Writer(engine, *self._writing)
        if name not in ("voice", "adaptation"):
            sentence, words, tags = writer.sentence(self._one_best, has_phonemes=True)
            return {"words": words, "tags": tags, "sentences": (sentence,)}
        sound = self._sound = self._sound or Sound(engine, self._spectra, self._one_best)
        if name == "voice":
            return {name: engine.second_model.voices[sound.voice].name}
        rows = sound.adaptation()
        times = np.arange(0.5, len(rows)) * (FRAME_SHIFT / SAMPLE_RATE) + writer.origin_s
        return {name: Adaptation(times, rows[:, LEVEL], rows[:, BALANCE], rows[:, UNVOICED])}


def _result(
    engine: Engine,
    utterance: Utterance,
    one_best: OneBest,
    duration: float,
    numerals: bool,
    alternatives: tuple[Alternative, ...] = (),
) -> Result:
    return deferred(
        _text(engine, one_best, numerals),
        _Details(engine, utterance, one_best, duration, numerals),
        confidence=rounded(one_best.confidence),
        alternatives=alternatives,
        duration=duration,
    )


def _with_entry(one_best: OneBest, entry: Entry) -> OneBest:
    (words, phonemes), prototypes, _ = entry.alignment
    return one_best._replace(
        words=words,
        phonemes=phonemes,
        prototypes=prototypes,
        confidence=entry.confidence.sentence,
        word_confidences=entry.confidence.words,
    )


def _entries(
    engine: Engine, decision: Decision, writer: _Writer, reporting: Reporting, most_cost: float
) -> list[Entry]:
    """The best first. There are none if no credible one passes the check."""
    nbest, numerals, accept, _ = reporting
    threshold = engine.mode.min_confidence
    key = partial(engine.parser.text, numerals=numerals)
    if accept:
        one_best = one_best_of(decision)
        candidates = n_best(engine, decision, CHECKING.candidates, key)
        passed = passing(candidates, lambda entry: accept(writer.candidate(_with_entry(one_best, entry))))
        return passed[:nbest] if passed and passed[0].confidence.sentence >= threshold else []
    if decision.confidence.sentence < threshold:
        return []
    return list(n_best(engine, decision, nbest, key, most_cost)) if nbest > 1 else [best_entry(decision)]


def make_result(
    engine: Engine, decision: Decision, duration: float, reporting: Reporting = PLAIN, most_cost: float = math.inf
) -> Result:
    """It has no words if they are under the least confidence, or if none pass the check.

    No alternative costs more than `most_cost`.
    """
    writer = _Writer(engine, decision.utterance.first_frame, duration, reporting.numerals)
    entries = _entries(engine, decision, writer, reporting, most_cost)
    if not entries:
        return Result(duration=duration, status=NO_MATCH)
    one_bests = [_with_entry(one_best_of(decision), entry) for entry in entries]
    costs = [0.0, *(entry.cost for entry in entries[1:])]
    ranked = zip(one_bests, costs, strict=True) if reporting.nbest > 1 else ()
    alternatives = tuple([writer.alternative(one_best, cost) for one_best, cost in ranked])
    return _result(engine, decision.utterance, one_bests[0], duration, reporting.numerals, alternatives)


def report(
    engine: Engine, utterance: Utterance, duration: float, reporting: Reporting, shortlist: "Shortlist | None" = None
) -> tuple[Result | None, float]:
    """The result if it has words, and the match of the best sentence."""
    if reporting.may_fuse and reporting.nbest == 1 and not reporting.accept:
        one_best = find_one_best(engine.stages, utterance)
        if one_best is None or one_best.confidence < engine.mode.min_confidence:
            return None, 0.0
        return _result(engine, utterance, one_best, duration, reporting.numerals), one_best.match
    decision = decide(engine.stages, utterance)
    if decision is None:
        return None, 0.0
    result = shortlist.result(decision, duration) if shortlist else make_result(engine, decision, duration, reporting)
    return (result, decision.confidence.match.sentence) if result.status == MATCH else (None, 0.0)
