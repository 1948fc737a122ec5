"""What a recogniser makes of the excerpts of one trial, beside what was said in them."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from synthrec.confidence.features import ConfidenceFeatures
from synthrec.confidence.speech import speech_features
from synthrec.evaluation.scoring import compare
from synthrec.fitting.stages.confidence.excerpts import Excerpt
from synthrec.frontend.online import SUBSAMPLING
from synthrec.recognition.engine import Engine
from synthrec.recognition.pipeline import Effort, decide
from synthrec.search.first_pass.online import OnlineDecoder, Utterance
from synthrec.search.lattice.scored import Lattice

_NEAR_FRAMES = 30  # a word this close to a sentence belongs to it


class Outcome(NamedTuple):
    kind: str
    is_spotted: bool
    features: ConfidenceFeatures  # all of them: those of the competitor and of the lattices too
    right: list[bool]  # of each word that was heard
    all_right: bool
    in_lattice: bool  # what was said


class SpeechOutcome(NamedTuple):
    features: np.ndarray
    is_speech: bool


def _is_in(lattice: Lattice, words: Sequence[str], engine: Engine) -> bool:
    if not (words and engine.words.sounds.keys() >= set(words)):
        return False
    return lattice.cost_of([engine.graphs.words.index(word) for word in words]) < math.inf


def _outcome(kind: str, engine: Engine, utterance: Utterance, excerpt: Excerpt) -> Outcome | None:
    """What was heard is compared with what was said at that time, as a pause may part an excerpt."""
    decision = decide(engine.stages, utterance, Effort(rejects_early=False, always_compares=True))
    if decision is None:
        return None
    hypothesis = decision.hypothesis

    is_spotted = engine.mode.speech_may_adjoin
    reach = 0 if is_spotted else _NEAR_FRAMES
    heard = engine.graphs.words_of(hypothesis.alignment.spans.words)
    start = utterance.first_frame + hypothesis.alignment.spans.words["start"][0] - reach
    end = utterance.first_frame + hypothesis.alignment.spans.words["end"][-1] + reach
    said = list(zip(excerpt.words, excerpt.spans, strict=True))
    inside = [word for word, span in said if start < span.mean() < end]
    touched = [word for word, span in said if span[0] < end and start < span[1]]
    if heard != inside and is_spotted and "".join(heard) in "".join(touched):
        return None  # "stop" in "stopped" is neither right nor wrong
    wrong = {word for _, word in compare(" ".join(inside), " ".join(heard)).errors}
    return Outcome(
        kind=kind,
        is_spotted=is_spotted,
        features=decision.features,
        right=[word not in wrong for word in heard],
        all_right=heard == inside,
        in_lattice=heard == inside or _is_in(decision.first_lattice, inside, engine),
    )


def outcomes(kind: str, engine: Engine, excerpts: Sequence[Excerpt]) -> Iterator[Outcome]:
    for excerpt in excerpts:
        decoder = OnlineDecoder(engine.first_pass)
        for utterance in decoder.advance(excerpt.power, ended=True):
            if outcome := _outcome(kind, engine, utterance, excerpt):
                yield outcome
                if outcome.all_right:
                    decoder.mark_credible(utterance)


def speech_outcomes(engine: Engine, excerpts: Sequence[Excerpt]) -> Iterator[SpeechOutcome]:
    """At each endpoint. What lies beside the words of an excerpt may be other talk, and is left out."""
    for power, words, spans in excerpts:
        decoder = OnlineDecoder(engine.first_pass)
        for rows, *_ in decoder.endpoints(power, ended=True):
            middles = spans.mean(axis=1) / SUBSAMPLING - decoder.buffer.origin
            if rows.start < rows.stop and (not words or np.any((rows.start <= middles) & (middles < rows.stop))):
                yield SpeechOutcome(speech_features(decoder.buffer, rows), bool(words))
