"""A decision as a `Result`: times in seconds, meanings and alternatives."""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from synthrec.frontend.framing import FRAME_SHIFT, SAMPLE_RATE
from synthrec.frontend.stream import frame_seconds
from synthrec.grammar.numerals import Piece, Span
from synthrec.model.adaptation import BALANCE, LEVEL, UNVOICED
from synthrec.recognition.alternatives import Entry, best_entry, n_best
from synthrec.recognition.checks import CHECKING, Check, passing
from synthrec.recognition.engine import Engine
from synthrec.recognition.pipeline import Decision, Sound
from synthrec.recognition.result import (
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
)

_TIME_UNITS = 10_000  # in a second: times are rounded to these
_FRAME_UNITS = _TIME_UNITS * FRAME_SHIFT // SAMPLE_RATE


class Reporting(NamedTuple):
    """What a recogniser is asked to give, as `Recognizer` describes it."""

    nbest: int = 1
    numerals: bool = False
    accept: Check | None = None
    most_cost: float = math.inf  # of an alternative that is of any use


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
    confidence = round(max(min([unexplained, 1.0, *confidences]), sentence), 4)
    return Slot(name, " ".join([word.word for word in own]), value, own[0].start if own else end_s, end_s, confidence)


class _Writer:
    """Of the entries of one utterance."""

    def __init__(self, engine: Engine, decision: Decision, duration_s: float, numerals: bool) -> None:
        self._engine = engine
        self._numerals = numerals
        self.origin_s = frame_seconds(engine.frontend, decision.utterance.first_frame)
        self._origin = round(self.origin_s * _TIME_UNITS)
        self._last = round(duration_s * _TIME_UNITS)

    def _seconds(self, frame: int) -> float:
        units = self._origin + _FRAME_UNITS * frame
        return (0 if units < 0 else self._last if units > self._last else units) / _TIME_UNITS

    def _words(self, entry: Entry, has_phonemes: bool) -> tuple[Word, ...]:
        spans = entry.alignment.spans
        seconds = self._seconds
        names = self._engine.graphs.phonemes
        rows = spans.phonemes.tolist() if has_phonemes else ()
        phonemes = tuple([Phoneme(names[name], seconds(start), seconds(end)) for name, start, end in rows])
        said = zip(entry.alignment.words, entry.confidence.words, spans.words.tolist(), strict=True)
        return tuple(
            [
                Word(word, seconds(start), seconds(end), round(confidence, 4), phonemes[first:after])
                for word, confidence, (_, start, end, first, after) in said
            ]
        )

    def sentence(self, entry: Entry, has_phonemes: bool = False) -> tuple[Sentence, tuple[Word, ...], tuple[str, ...]]:
        """Also returns its words and its tags."""
        parser = self._engine.parser
        words = self._words(entry, has_phonemes)
        meaning = parser.parse(entry.alignment.words)
        if meaning.written:
            words = _merged(words, meaning.written)
        confidence = round(entry.confidence.sentence, 4)
        all_words = math.prod([word.conf for word in words])
        slots = tuple([_slot(span, words, all_words, confidence) for span in meaning.slots])
        if shown := parser.shown([word.word for word in words], meaning, self._numerals):
            words = _merged(words, shown)
        text = " ".join([word.word for word in words])
        return Sentence(text, words[0].start, words[-1].end, confidence, meaning.intent, slots), words, meaning.tags

    def candidate(self, entry: Entry) -> Candidate:
        sentence, _, _ = self.sentence(entry)
        numerals = sentence.text if self._numerals else self._engine.parser.text(entry.alignment.words, True)
        return Candidate(sentence, numerals)


def _alternative(sentence: Sentence, cost: float) -> Alternative:
    return Alternative(sentence.text, round(cost, 2), sentence.confidence, (sentence,))


def _meaning(writer: _Writer, entry: Entry) -> Fields:
    sentence, words, tags = writer.sentence(entry, has_phonemes=True)
    return {"words": words, "tags": tags, "sentences": (sentence,)}


def _voice(engine: Engine, sound: Sound) -> Fields:
    return {"voice": engine.second_pass.model.voices[sound.voice].name}


def _adaptation(engine: Engine, sound: Sound, entry: Entry, origin_s: float) -> Fields:
    rows = engine.second_pass.track_adaptation(sound.features, sound.voice, entry.alignment.prototypes)
    times = np.arange(0.5, len(rows)) * (FRAME_SHIFT / SAMPLE_RATE) + origin_s
    return {"adaptation": Adaptation(times, rows[:, LEVEL], rows[:, BALANCE], rows[:, UNVOICED])}


def _entries(engine: Engine, decision: Decision, writer: _Writer, reporting: Reporting) -> list[Entry]:
    """The best first. There are none if no credible one passes the check."""
    nbest, numerals, accept, most_cost = reporting
    threshold = engine.mode.min_confidence
    key = partial(engine.parser.text, numerals=numerals)
    if accept:
        candidates = n_best(engine, decision, CHECKING.candidates, key)
        passed = passing(candidates, lambda entry: accept(writer.candidate(entry)))
        return passed[:nbest] if passed and passed[0].confidence.sentence >= threshold else []
    if decision.confidence.sentence < threshold:
        return []
    return list(n_best(engine, decision, nbest, key, most_cost)) if nbest > 1 else [best_entry(decision)]


def make_result(engine: Engine, decision: Decision, duration: float, reporting: Reporting = PLAIN) -> Result:
    """It has no words if they are under the least confidence, or if none pass the check."""
    writer = _Writer(engine, decision, duration, reporting.numerals)
    entries = _entries(engine, decision, writer, reporting)
    if not entries:
        return Result(duration=duration, status=NO_MATCH)
    best = entries[0]
    sound = decision.hypothesis.sound
    ranked = entries if reporting.nbest > 1 else ()
    known = {
        "confidence": round(best.confidence.sentence, 4),
        "alternatives": tuple([_alternative(writer.sentence(one)[0], one.cost * (one is not best)) for one in ranked]),
        "duration": duration,
    }
    meaning = partial(_meaning, writer, best)
    pending = {
        "words": meaning,
        "tags": meaning,
        "sentences": meaning,
        "voice": partial(_voice, engine, sound),
        "adaptation": partial(_adaptation, engine, sound, best, writer.origin_s),
    }
    return deferred(engine.parser.text(best.alignment.words, reporting.numerals), known, pending)
