"""What recognition returns. Times are in seconds from the start of the recording."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np


class Phoneme(NamedTuple):
    name: str
    start: float
    end: float


class Word(NamedTuple):
    word: str
    start: float
    end: float
    conf: float
    phonemes: tuple[Phoneme, ...] = ()


class Slot(NamedTuple):
    name: str  # of a rule
    text: str
    value: Any  # text or a number, unless the grammar states another
    start: float
    end: float


class Sentence(NamedTuple):
    text: str
    start: float
    end: float
    confidence: float
    intent: str
    slots: tuple[Slot, ...]


class Alternative(NamedTuple):
    text: str
    cost: float  # over that of the best


@dataclass(frozen=True, eq=False)
class Adaptation:
    """What the winning path made of the voice source, frame by frame."""

    time: np.ndarray
    level_db: np.ndarray
    balance_db: np.ndarray
    unvoiced_db: np.ndarray


def _no_adaptation() -> Adaptation:
    return Adaptation(*np.zeros((4, 0)))


@dataclass(frozen=True)
class Result:
    words: tuple[Word, ...] = ()
    confidence: float = 0.0
    tags: tuple[str, ...] = ()
    voice: str = ""
    alternatives: tuple[Alternative, ...] = ()
    duration: float = field(default=0.0, compare=False)  # of the audio so far
    adaptation: Adaptation = field(default_factory=_no_adaptation, compare=False, repr=False)
    sentences: tuple[Sentence, ...] = ()

    @property
    def text(self) -> str:
        return " ".join([word.word for word in self.words])


def _joined_alternatives(results: Sequence[Result], count: int) -> tuple[Alternative, ...]:
    best = [Alternative("", 0.0)]
    for result in results:
        pairs = [
            (head.cost + tail.cost, f"{head.text} {tail.text}".strip()) for head in best for tail in result.alternatives
        ]
        cheapest = {text: cost for cost, text in sorted(pairs, reverse=True)}
        best = sorted((Alternative(*item) for item in cheapest.items()), key=lambda item: item.cost)[:count]
    return tuple(best)


def join(results: Sequence[Result], nbest: int = 1) -> Result:
    """The sentences of one recording as one result. The voice is that of the one with the most words."""
    if len(results) < 2:
        return results[0] if results else Result()
    words = tuple(word for result in results for word in result.words)
    tracks = zip(*(vars(result.adaptation).values() for result in results), strict=True)
    return Result(
        words=words,
        confidence=sum(result.confidence * len(result.words) for result in results) / len(words),
        tags=tuple(tag for result in results for tag in result.tags),
        voice=max(results, key=lambda result: len(result.words)).voice,
        alternatives=_joined_alternatives(results, nbest) if nbest > 1 else (),
        adaptation=Adaptation(*map(np.concatenate, tracks)),
        sentences=tuple(sentence for result in results for sentence in result.sentences),
    )
