"""A decision as a `Result`: times in seconds, meanings and alternatives."""

from collections.abc import Sequence

import numpy as np

from synthrec.frontend.framing import FRAME_SHIFT, SAMPLE_RATE
from synthrec.frontend.stream import frame_seconds
from synthrec.grammar.numerals import Piece, Span, with_numerals
from synthrec.model.adaptation import BALANCE, LEVEL, UNVOICED
from synthrec.recognition.engine import Engine
from synthrec.recognition.pipeline import Decision, Hypothesis
from synthrec.recognition.result import Adaptation, Alternative, Phoneme, Result, Sentence, Slot, Word
from synthrec.search.lattice import ALL_ACTIVE
from synthrec.search.second_pass.nbest import best_sequences

_NBEST_BEAM_SCALE = 4.0
_TIME_UNITS = 10_000  # in a second: times are rounded to these
_FRAME_UNITS = _TIME_UNITS * FRAME_SHIFT // SAMPLE_RATE


def _text(engine: Engine, said: Sequence[str], numerals: bool) -> str:
    meaning = engine.parser.parse(said)
    words = [piece.text for piece in meaning.written] or said
    if numerals:
        words = [piece.text for piece in with_numerals(words, meaning.slots, engine.parser.numbers)]
    return " ".join(words)


def _alternatives(engine: Engine, hypothesis: Hypothesis, count: int, numerals: bool) -> tuple[Alternative, ...]:
    """The hypothesis comes first. A wider search finds the rest, so asking for more never changes the best."""
    net = engine.graphs.second
    vocabulary, arc_labels = engine.graphs.vocabulary
    trellis = engine.second_pass.search(hypothesis.features, ALL_ACTIVE, _NBEST_BEAM_SCALE)
    wanted = 3 * count if engine.parser.respells else count  # several readings may have one written form
    beam = _NBEST_BEAM_SCALE * engine.settings.beam
    costs = {_text(engine, hypothesis.alignment.words, numerals): 0.0}
    for labels, cost in best_sequences(trellis, net.graph, net.final_cost, arc_labels, wanted, beam):
        costs.setdefault(_text(engine, vocabulary[list(labels)].tolist(), numerals), round(cost, 2))
    return tuple(Alternative(*item) for item in costs.items())[:count]


def _words(engine: Engine, decision: Decision, origin_s: float, duration_s: float) -> tuple[Word, ...]:
    alignment = decision.hypothesis.alignment
    origin = round(origin_s * _TIME_UNITS)
    last = round(duration_s * _TIME_UNITS)

    def seconds(frame: int) -> float:
        units = origin + _FRAME_UNITS * frame
        return (0 if units < 0 else last if units > last else units) / _TIME_UNITS

    names = engine.graphs.phonemes
    phonemes = [
        Phoneme(names[name], seconds(start), seconds(end)) for name, start, end in alignment.spans.phonemes.tolist()
    ]
    rows = zip(alignment.words, decision.confidence.words, alignment.spans.words.tolist(), strict=True)
    return tuple(
        Word(word, phonemes[first].start, phonemes[end - 1].end, round(confidence, 4), tuple(phonemes[first:end]))
        for word, confidence, (_, _, _, first, end) in rows
    )


def _merged(words: tuple[Word, ...], pieces: Sequence[Piece]) -> tuple[Word, ...]:
    """One word for each piece, as credible as the worst of those that it stands for."""
    merged = []
    for text, first, end in pieces:
        parts = words[first:end]
        phonemes = tuple(phoneme for word in parts for phoneme in word.phonemes)
        merged.append(Word(text, parts[0].start, parts[-1].end, min(word.conf for word in parts), phonemes))
    return tuple(merged)


def _slot(span: Span, words: tuple[Word, ...]) -> Slot:
    """A slot without words stands where the word before it ends."""
    name, first, end, value = span
    end_s = words[end - 1].end if end else words[0].start
    text = " ".join([word.word for word in words[first:end]])
    return Slot(name, text, value, words[first].start if end > first else end_s, end_s)


def _adaptation(engine: Engine, hypothesis: Hypothesis, origin_s: float) -> Adaptation:
    rows = engine.second_pass.track_adaptation(hypothesis.features, hypothesis.voice, hypothesis.alignment.prototypes)
    times = np.arange(0.5, len(rows)) * (FRAME_SHIFT / SAMPLE_RATE) + origin_s
    return Adaptation(times, rows[:, LEVEL], rows[:, BALANCE], rows[:, UNVOICED])


def make_result(engine: Engine, decision: Decision, duration: float, nbest: int = 1, numerals: bool = False) -> Result:
    hypothesis = decision.hypothesis
    origin_s = frame_seconds(engine.frontend, decision.first_frame)
    words = _words(engine, decision, origin_s, duration)
    meaning = engine.parser.parse(hypothesis.alignment.words)
    if meaning.written:
        words = _merged(words, meaning.written)
    slots = tuple([_slot(span, words) for span in meaning.slots])
    if numerals:
        words = _merged(words, with_numerals([word.word for word in words], meaning.slots, engine.parser.numbers))
    text = " ".join([word.word for word in words])
    confidence = round(decision.confidence.sentence, 4)
    return Result(
        duration=duration,
        words=words,
        confidence=confidence,
        tags=meaning.tags,
        voice=engine.second_pass.model.voices[hypothesis.voice].name,
        alternatives=_alternatives(engine, hypothesis, nbest, numerals) if nbest > 1 else (),
        adaptation=_adaptation(engine, hypothesis, origin_s),
        sentences=(Sentence(text, words[0].start, words[-1].end, confidence, meaning.intent, slots),),
    )
