"""A match as a `Result`: times in seconds, meanings and alternatives."""

import time
from collections.abc import Sequence

import numpy as np

from synthrec.acoustics.adaptation import BALANCE, LEVEL, UNVOICED
from synthrec.frontend.framing import SAMPLE_RATE, STEP
from synthrec.frontend.stream import frame_seconds
from synthrec.grammar.numerals import Piece, Span, with_numerals
from synthrec.recognition.decision import Decision
from synthrec.recognition.engine import Engine
from synthrec.recognition.result import Adaptation, Alternative, Phoneme, Result, Sentence, Slot, Word
from synthrec.recognition.second_look import Match, search
from synthrec.search.guide import UNGUIDED
from synthrec.search.nbest import best_sequences

RIVAL_WIDENING = 4.0  # of the beams, in the search for alternatives
TICKS = 10_000  # in a second: times are rounded to these
_STEP_TICKS = TICKS * STEP // SAMPLE_RATE


def _text(engine: Engine, said: Sequence[str], numerals: bool) -> str:
    meaning = engine.parser.parse(said)
    words = [piece.text for piece in meaning.written] or said
    return " ".join(
        [one.text for one in with_numerals(words, meaning.slots, engine.parser.numbers)] if numerals else words
    )


def _alternatives(engine: Engine, match: Match, count: int, numerals: bool) -> tuple[Alternative, ...]:
    """The match's own words first. A wider search finds the rest, so asking for more never changes the best."""
    net, (vocabulary, labels) = engine.net, engine.vocabulary
    trellis = search(engine, match.look, UNGUIDED, RIVAL_WIDENING)
    sequences = best_sequences(
        trellis,
        net.graph,
        net.final_cost,
        labels,
        count * (1 + 2 * engine.parser.respells),
        RIVAL_WIDENING * engine.settings.beam,
    )
    costs = {_text(engine, match.outline.words, numerals): 0.0}
    for words, cost in sequences:
        costs.setdefault(_text(engine, vocabulary[list(words)].tolist(), numerals), round(cost, 2))
    return tuple(Alternative(*item) for item in costs.items())[:count]


def _words(engine: Engine, decision: Decision, origin_s: float, duration_s: float) -> tuple[Word, ...]:
    outline, origin, last = decision.match.outline, round(origin_s * TICKS), round(duration_s * TICKS)

    def seconds(frame: int) -> float:
        ticks = origin + _STEP_TICKS * frame
        return (0 if ticks < 0 else last if ticks > last else ticks) / TICKS

    spans = outline.spans.phonemes.tolist()
    phonemes = [Phoneme(engine.phonemes[name], seconds(start), seconds(end)) for name, start, end in spans]
    rows = zip(outline.words, decision.confidence.words, outline.spans.words.tolist(), strict=True)
    return tuple(
        Word(word, phonemes[first].start, phonemes[end - 1].end, round(own, 4), tuple(phonemes[first:end]))
        for word, own, (_, _, _, first, end) in rows
    )


def _merged(words: tuple[Word, ...], pieces: Sequence[Piece]) -> tuple[Word, ...]:
    """A piece is as credible as its worst word."""
    groups = ((text, words[first:end]) for text, first, end in pieces)
    return tuple(
        Word(text, own[0].start, own[-1].end, min(word.conf for word in own), sum((word.phonemes for word in own), ()))
        for text, own in groups
    )


def _slot(span: Span, words: tuple[Word, ...]) -> Slot:
    """One without words stands where the word before it ends."""
    name, first, end, value = span
    last = words[end - 1].end if end else words[0].start
    text = " ".join([word.word for word in words[first:end]])
    return Slot(name, text, value, words[first].start if end > first else last, last)


def make_result(engine: Engine, decision: Decision, duration: float, nbest: int = 1, numerals: bool = False) -> Result:
    clock, match, step = time.perf_counter(), decision.match, STEP / SAMPLE_RATE
    origin = frame_seconds(engine.frontend, match.look.stretch.first_frame)
    words, meaning = _words(engine, decision, origin, duration), engine.parser.parse(match.outline.words)
    if meaning.written:
        words = _merged(words, meaning.written)
    slots = tuple([_slot(span, words) for span in meaning.slots])
    if numerals:
        words = _merged(words, with_numerals([word.word for word in words], meaning.slots, engine.parser.numbers))
    text = " ".join([word.word for word in words])
    overall, metric = round(decision.confidence.sentence, 4), engine.acoustics.metric(match.look.observation.band)
    terms = engine.memory.decoder.track(metric, match.look.frames, match.voice, match.outline.prototypes)
    times = np.arange(0.5, len(terms)) * step + origin
    result = Result(
        duration=duration,
        words=words,
        confidence=overall,
        tags=meaning.tags,
        voice=engine.acoustics.voices[match.voice].name,
        alternatives=_alternatives(engine, match, nbest, numerals) if nbest > 1 else (),
        adaptation=Adaptation(times, terms[:, LEVEL], terms[:, BALANCE], terms[:, UNVOICED]),
        sentences=(Sentence(text, words[0].start, words[-1].end, overall, meaning.intent, slots),),
    )
    engine.effort.lap("result", clock)
    return result
