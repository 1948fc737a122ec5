"""A match as a `Result`: times in seconds, meanings and alternatives."""

import numpy as np

from synthrec.acoustics.adaptation import BALANCE, LEVEL, UNVOICED
from synthrec.frontend.framing import SAMPLE_RATE, STEP
from synthrec.frontend.stream import frame_seconds
from synthrec.recognition.confidence import Confidence
from synthrec.recognition.engine import Engine
from synthrec.recognition.result import Adaptation, Alternative, Phoneme, Result, Sentence, Slot, Word
from synthrec.recognition.second_look import SLACK_STEPS, Match, search
from synthrec.search.nbest import best_sequences

RIVAL_WIDENING = 4.0  # of the beams, in the search for alternatives


def _alternatives(engine: Engine, match: Match, count: int) -> tuple[Alternative, ...]:
    """The match's own words first. A wider search finds the rest, so asking for more never changes the best."""
    net, (vocabulary, labels) = engine.net, engine.labels
    best, guide = " ".join(word.word for word in match.words), match.look.stretch.guide(engine, np.inf, SLACK_STEPS)
    trellis = search(engine, match.look, guide, RIVAL_WIDENING)
    sequences = best_sequences(trellis, net.graph, net.final_cost, labels, count, RIVAL_WIDENING * engine.settings.beam)
    found = (Alternative(" ".join(vocabulary[list(words)]), round(cost, 2)) for words, cost in sequences)
    return (Alternative(best, 0.0), *(other for other in found if other.text != best))[:count]


def _text(words: tuple[Word, ...]) -> str:
    return " ".join(word.word for word in words)


def make_result(engine: Engine, match: Match, confidence: Confidence, duration: float, nbest: int = 1) -> Result:
    origin, step = frame_seconds(engine.frontend, match.look.stretch.first_frame), STEP / SAMPLE_RATE
    edges = origin + step * np.arange(len(match.path.prototypes) + 1)
    at = np.minimum(np.maximum(np.rint(edges * 1e4) / 1e4, 0), round(duration, 4)).tolist()
    words = tuple(
        Word(
            word,
            at[spans[0][1]],
            at[spans[-1][2]],
            round(own, 4),
            tuple([Phoneme(n, at[a], at[b]) for n, a, b in spans]),
        )
        for (word, spans), own in zip(match.words, confidence.words, strict=True)
    )
    meaning, slots = engine.parser.parse([word.word for word in words]), []
    for name, first, end, value in meaning.slots:
        slots.append(Slot(name, _text(words[first:end]), value, words[first].start, words[end - 1].end))
    overall, terms = round(confidence.sentence, 4), match.replay.terms
    return Result(
        duration=duration,
        words=words,
        confidence=overall,
        tags=meaning.tags,
        voice=engine.acoustics.voices[match.path.voice].name,
        alternatives=_alternatives(engine, match, nbest) if nbest > 1 else (),
        adaptation=Adaptation(edges[1:] - step / 2, terms[:, LEVEL], terms[:, BALANCE], terms[:, UNVOICED]),
        sentences=(Sentence(_text(words), words[0].start, words[-1].end, overall, meaning.intent, tuple(slots)),),
    )
