"""What recognition returns. Times are in seconds from the start of the recording."""

import heapq
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields
from functools import partial
from itertools import chain
from typing import Any, NamedTuple, Self

import numpy as np

# A result's status
MATCH = "match"
NO_MATCH = "no-match"  # there was speech, but no sentence of the grammar
NO_INPUT = "no-input"

Fields = dict[str, Any]
_TEXT, _PENDING = "_text", "_pending"
_ON_DEMAND = frozenset({"words", "tags", "sentences", "voice", "adaptation"})


def rounded(confidence: float) -> float:
    """To four places. `round(confidence, 4)` is slow, since it goes by way of a string."""
    return round(confidence * 10_000) / 10_000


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


class _SlotTuple(NamedTuple):
    name: str  # of a rule
    text: str
    value: Any  # text or a number, unless the grammar states another
    start: float
    end: float


class Slot(_SlotTuple):
    """It unpacks into five values, of which `confidence` is none."""

    confidence = 0.0

    def __new__(cls, name: str, text: str, value: Any, start: float, end: float, confidence: float = 0.0) -> Self:
        slot = tuple.__new__(cls, (name, text, value, start, end))
        slot.confidence = confidence
        return slot


class Sentence(NamedTuple):
    text: str
    start: float
    end: float
    confidence: float
    intent: str
    slots: tuple[Slot, ...]


class _AlternativeTuple(NamedTuple):
    text: str
    cost: float  # over that of the best


Sentences = tuple[Sentence, ...]


class Alternative(_AlternativeTuple):
    """It unpacks into its text and its cost."""

    confidence = 0.0
    _sentences: Sentences | Callable[[], Sentences] = ()

    def __new__(
        cls, text: str, cost: float, confidence: float = 0.0, sentences: Sentences | Callable[[], Sentences] = ()
    ) -> Self:
        """`sentences` may be a function, which is called when they are first read."""
        self = tuple.__new__(cls, (text, cost))
        self.confidence = confidence
        self._sentences = sentences
        return self

    def __getstate__(self) -> Fields:
        return {"confidence": self.confidence, "_sentences": self.sentences}

    @property
    def sentences(self) -> Sentences:
        sentences = self._sentences
        if callable(sentences):
            sentences = self._sentences = sentences()
        return sentences


class Candidate(str):
    """What `accept` is given: the text of a sentence, which also has its meaning."""

    text: str
    numerals: str  # the text, with "25" in place of "twenty five"
    intent: str
    slots: tuple[Slot, ...]

    def __new__(cls, sentence: Sentence, numerals: str) -> Self:
        candidate = super().__new__(cls, sentence.text)
        candidate.text = sentence.text
        candidate.numerals = numerals
        candidate.intent = sentence.intent
        candidate.slots = sentence.slots
        return candidate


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
    """A recogniser works out the times, meanings, voice and adaptation when they are first read."""

    words: tuple[Word, ...] = ()
    confidence: float = 0.0
    tags: tuple[str, ...] = ()
    voice: str = ""
    alternatives: tuple[Alternative, ...] = ()
    duration: float = field(default=0.0, compare=False)  # of the audio so far
    adaptation: Adaptation = field(default_factory=_no_adaptation, compare=False, repr=False)
    sentences: Sentences = ()
    status: str = field(default=NO_INPUT, compare=False)  # MATCH whenever there are words

    def __post_init__(self) -> None:
        if self.words:
            object.__setattr__(self, "status", MATCH)

    def __getstate__(self) -> Fields:
        return {one.name: getattr(self, one.name) for one in fields(self)}

    @property
    def text(self) -> str:
        return vars(self).get(_TEXT) or " ".join([word.word for word in self.words])


class _OnDemand:
    """A field of `Result`. Python asks it only for a value that the instance lacks."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._default = getattr(Result, name, None)

    def __get__(self, result: Result | None, _: type | None = None) -> Any:
        if result is None:
            return self._default
        own = vars(result)
        if work_out := own.get(_PENDING):
            own.update(work_out(self._name))
            if own.keys() >= _ON_DEMAND:
                own.pop(_PENDING, None)
        return own[self._name]


for _name in _ON_DEMAND:
    setattr(Result, _name, _OnDemand(_name))


def deferred(text: str, work_out: Callable[[str], Fields], **known: Any) -> Result:
    """A match. `work_out` takes the name of a field that is not `known`, and gives that, perhaps with others."""
    result = object.__new__(Result)
    vars(result).update(known, status=MATCH, _text=text, _pending=work_out)
    return result


def with_duration(result: Result, duration: float) -> Result:
    """As `dataclasses.replace` would give it, but nothing is worked out."""
    other = object.__new__(Result)
    vars(other).update(vars(result), duration=duration)
    return other


def worked_out(result: Result) -> Result:
    """The same result, with every field computed, and so without the spectra from which they come."""
    for name in _ON_DEMAND:
        getattr(result, name)
    for alternative in result.alternatives:
        _ = alternative.sentences
    return result


def _sentences_of(parts: Sequence[Result | Alternative]) -> Sentences:
    return tuple(chain.from_iterable(part.sentences for part in parts))


def _joined_alternatives(results: Sequence[Result], count: int, confidence: float) -> tuple[Alternative, ...]:
    """The cheapest ways to take one from each result. `confidence` is that of the best.

    Another has that, times the odds of each of its sentences against the one that it replaces.
    """
    ways: list[tuple[float, tuple[tuple[int, int], ...]]] = [(0.0, ())]  # a cost, and the rank wherever that is not 0
    for place, result in enumerate(results):
        others = list(enumerate(result.alternatives))[1:]
        ways += [(cost + other.cost, (*ranks, (place, rank))) for cost, ranks in ways for rank, other in others]
        ways = heapq.nsmallest(count, ways)
    joined: dict[str, Alternative] = {}
    most = confidence
    for cost, ranks in ways:
        chosen: list[Result | Alternative] = list(results)
        odds = 1.0
        for place, rank in ranks:
            chosen[place] = other = results[place].alternatives[rank]
            odds *= other.confidence / max(results[place].confidence, 1e-9)
        text = " ".join([part.text for part in chosen])
        sentences = partial(_sentences_of, chosen)
        most = min(most, confidence * odds)
        joined.setdefault(text, Alternative(text, round(cost, 2), rounded(most) if ranks else confidence, sentences))
    return tuple(joined.values())


def _joined_field(results: Sequence[Result], name: str) -> Fields:
    """The voice is that of the one with the most words."""
    if name == "voice":
        return {name: max(results, key=lambda result: len(result.words)).voice}
    if name == "adaptation":
        tracks = zip(*(vars(result.adaptation).values() for result in results), strict=True)
        return {name: Adaptation(*map(np.concatenate, tracks))}
    return {name: tuple(item for result in results for item in getattr(result, name))}


def join(results: Sequence[Result], nbest: int = 1) -> Result:
    """The sentences of one recording as one result."""
    if len(results) < 2:
        return results[0] if results else Result()
    counts = [len(result.text.split()) for result in results]  # `words` would have to be worked out
    confidence = sum(result.confidence * count for result, count in zip(results, counts, strict=True)) / sum(counts)
    return deferred(
        " ".join([result.text for result in results]),
        partial(_joined_field, results),
        confidence=confidence,
        alternatives=_joined_alternatives(results, nbest, confidence) if nbest > 1 else (),
        duration=results[-1].duration,
    )
