"""A match as a `Result`: times in seconds, meanings and alternatives."""

import time

import numpy as np

from synthrec.acoustics.adaptation import BALANCE, LEVEL, UNVOICED
from synthrec.frontend.framing import SAMPLE_RATE, STEP
from synthrec.frontend.stream import frame_seconds
from synthrec.recognition.decision import Decision
from synthrec.recognition.engine import Engine
from synthrec.recognition.result import Adaptation, Alternative, Phoneme, Result, Sentence, Slot, Word
from synthrec.recognition.second_look import Match, search
from synthrec.search.guide import UNGUIDED
from synthrec.search.nbest import best_sequences

RIVAL_WIDENING = 4.0  # of the beams, in the search for alternatives
TICKS = 10_000  # in a second: times are rounded to these
_STEP_TICKS = TICKS * STEP // SAMPLE_RATE


def _alternatives(engine: Engine, match: Match, count: int) -> tuple[Alternative, ...]:
    """The match's own words first. A wider search finds the rest, so asking for more never changes the best."""
    net, (vocabulary, labels), best = engine.net, engine.vocabulary, " ".join(match.outline.words)
    trellis = search(engine, match.look, UNGUIDED, RIVAL_WIDENING)
    sequences = best_sequences(trellis, net.graph, net.final_cost, labels, count, RIVAL_WIDENING * engine.settings.beam)
    found = (Alternative(" ".join(vocabulary[list(words)]), round(cost, 2)) for words, cost in sequences)
    return (Alternative(best, 0.0), *(other for other in found if other.text != best))[:count]


def _words(engine: Engine, decision: Decision, origin_s: float, duration_s: float) -> tuple[Word, ...]:
    outline, origin, last = decision.match.outline, round(origin_s * TICKS), round(duration_s * TICKS)
    phonemes = [
        Phoneme(
            engine.phonemes[name],
            min(max(origin + _STEP_TICKS * start, 0), last) / TICKS,
            min(max(origin + _STEP_TICKS * end, 0), last) / TICKS,
        )
        for name, start, end in outline.spans.phonemes.tolist()
    ]
    rows = zip(outline.words, decision.confidence.words, outline.spans.words.tolist(), strict=True)
    return tuple(
        Word(word, phonemes[first].start, phonemes[end - 1].end, round(own, 4), tuple(phonemes[first:end]))
        for word, own, (_, _, _, first, end) in rows
    )


def make_result(engine: Engine, decision: Decision, duration: float, nbest: int = 1) -> Result:
    clock, match, step = time.perf_counter(), decision.match, STEP / SAMPLE_RATE
    origin, texts = frame_seconds(engine.frontend, match.look.stretch.first_frame), match.outline.words
    words, meaning = _words(engine, decision, origin, duration), engine.parser.parse(texts)
    slots = tuple(
        Slot(name, " ".join(texts[first:end]), value, words[first].start, words[end - 1].end)
        for name, first, end, value in meaning.slots
    )
    overall, metric = round(decision.confidence.sentence, 4), engine.acoustics.metric(match.look.observation.band)
    terms = engine.memory.decoder.track(metric, match.look.frames, match.voice, match.outline.prototypes)
    times = np.arange(0.5, len(terms)) * step + origin
    result = Result(
        duration=duration,
        words=words,
        confidence=overall,
        tags=meaning.tags,
        voice=engine.acoustics.voices[match.voice].name,
        alternatives=_alternatives(engine, match, nbest) if nbest > 1 else (),
        adaptation=Adaptation(times, terms[:, LEVEL], terms[:, BALANCE], terms[:, UNVOICED]),
        sentences=(Sentence(" ".join(texts), words[0].start, words[-1].end, overall, meaning.intent, slots),),
    )
    engine.effort.lap("result", clock)
    return result
