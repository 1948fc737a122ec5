"""What a sentence means: its words as they were written, and the rules, tags and values along its path."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from synthrec.grammar.marks import Close, Given, Open, Tag, Value, Written
from synthrec.grammar.numerals import Piece, Span, numbers_in
from synthrec.grammar.paths import REMEMBERED, Passed, Paths
from synthrec.grammar.ready import READINGS
from synthrec.grammar.wordnet import WordNet
from synthrec.text.numbers import JOINER, as_written
from synthrec.text.values import Number, NumberReader

MOST_REMEMBERED_WORDS = 3  # short commands recur
_NOT_GIVEN = object()


class Meaning(NamedTuple):
    intent: str  # the public rule; empty for a word list
    slots: tuple[Span, ...]  # in the order in which they begin. Rules with no word and no value are left out
    tags: tuple[str, ...]
    written: tuple[Piece, ...] = ()  # each word, with those said for it; empty if they are the same. Slots count these


@dataclass
class _OpenRule:
    place: int  # among the spans
    entry: int  # its node
    tags_before: int
    given: Value = _NOT_GIVEN
    deferred: list[Tag] = field(default_factory=list)


def _with_whole_compounds(pieces: list[Piece], passed: list[Passed]) -> tuple[list[Piece], list[Passed]]:
    """The name of a number may be searched for in several parts, and written as one word."""
    if not any(JOINER in piece.text for piece in pieces):
        return pieces, passed
    whole = list[Piece]()
    counts = [0]  # of the words that so many pieces make
    goes_on = False
    for text, first, end in pieces:
        head = whole.pop() if goes_on else Piece("", first, first)
        whole.append(Piece(head.text + as_written(text), head.first, end))
        counts.append(len(whole))
        goes_on = text.endswith(JOINER)
    return whole, [Passed(arc, counts[at]) for arc, at in passed]


def _written(said: Sequence[str], passed: list[Passed]) -> tuple[list[Piece], list[Passed]]:
    """The written words, and the other marks with their places among those. An unfinished form stays as said."""
    pieces = list[Piece]()
    others = list[Passed]()
    text = ""
    done = 0
    for arc, at in passed:
        if text:
            pieces.append(Piece(text, done, at))
        else:
            pieces += [Piece(said[index], index, index + 1) for index in range(done, at)]
        text = arc.mark.text if isinstance(arc.mark, Written) else ""
        done = at
        if not isinstance(arc.mark, Written):
            others.append(Passed(arc, len(pieces)))
    pieces += [Piece(said[index], index, index + 1) for index in range(done, len(said))]
    return _with_whole_compounds(pieces, others)


class Parser:
    def __init__(self, net: WordNet, numbers: NumberReader) -> None:
        self._net = net
        self.numbers = numbers
        kinds = {type(arc.mark) for arc in net.arcs}
        self._paths = Paths(net) if kinds - {type(None)} else None
        self.respells = Written in kinds or any(JOINER in word for word in net.sounds)
        self._has_slots = net.has_slots and Open in kinds
        self._meaning = lru_cache(REMEMBERED)(self._find_meaning)
        self._number = lru_cache(REMEMBERED)(self._find_number)

    def __reduce__(self) -> tuple[type, tuple[WordNet, NumberReader]]:
        return Parser, (self._net, self.numbers)

    def parse(self, said: Sequence[str]) -> Meaning:
        return self._meaning(tuple(said)) if len(said) <= MOST_REMEMBERED_WORDS else self._find_meaning(said)

    def so_far(self, said: Sequence[str]) -> Sequence[str]:
        """The beginning of a sentence, as it is written."""
        if not (self._paths and self.respells and said):
            return said
        passed = self._paths.marks(said) or self._paths.marks(said, is_whole=False)
        return [piece.text for piece in _written(said, passed)[0]]

    def _find_number(self, entry: int, words: tuple[str, ...]) -> Number | None:
        """An ambiguous word is one if its rule could also have begun with a plain number of the same kind."""
        assert self._paths
        number = self.numbers.read(words)
        if number and self.numbers.is_ambiguous(words, among_others=True):
            return number if self._paths.first_words(entry, self.numbers.peers(words[0])) else None
        return number

    def _value(self, words: Sequence[str], rule: _OpenRule, tags: list[Tag], factor: float) -> Value:
        if rule.given is not _NOT_GIVEN:
            return rule.given
        if number := self._number(rule.entry, tuple(words)):
            return number.value if factor == 1 else _tidy(float(number.value) * factor)
        values = [tag.value for tag in tags if tag.value is not None]
        return values[0] if len(values) == 1 else " ".join(words)

    def _spans(self, words: Sequence[str], passed: list[Passed]) -> tuple[list[Span], list[Tag]]:
        """The first span is the intent."""
        tags = list[Tag]()
        spans = list[Span]()
        unclosed = list[_OpenRule]()
        for (_, entry, _, _, mark), at in passed:
            if isinstance(mark, Open):
                unclosed.append(_OpenRule(len(spans), entry, len(tags)))
                spans.append(Span(mark.name, at, at, ""))
            elif isinstance(mark, Given):
                unclosed[-1].given = mark.value
            elif isinstance(mark, Tag) and mark.until:
                next(rule for rule in unclosed[::-1] if spans[rule.place].name == mark.until).deferred.append(mark)
            elif isinstance(mark, Tag):
                tags.append(mark)
            while isinstance(mark, Close) and unclosed:  # a rule that recurs leaves those inside it open
                rule = unclosed.pop()
                name, first, *_ = spans[rule.place]
                place = rule.place
                tags += reversed(rule.deferred)
                value = self._value(words[first:at], rule, tags[rule.tags_before :], mark.factor) if place else ""
                if mark.reading:  # the workings of a ready rule are its own
                    value = READINGS[mark.reading]([(one.name, one.value) for one in spans[place + 1 :]], value)
                    del spans[place + 1 :], tags[rule.tags_before :]
                spans[place] = Span(name, first, at, value)
                if place and at == first and rule.given is _NOT_GIVEN:
                    del spans[place]
                if name == mark.name:
                    break
        return spans, tags

    def _find_meaning(self, said: Sequence[str]) -> Meaning:
        passed = self._paths.marks(said) if self._paths else []
        pieces = list[Piece]()
        if self.respells:
            pieces, passed = _written(said, passed)
        words = [piece.text for piece in pieces] or said
        spans, tags = self._spans(words, passed)
        slots = spans[1:] if self._has_slots else [span for span, _ in numbers_in(words, (), self.numbers)]
        return Meaning(spans[0].name if spans else "", tuple(slots), tuple(tag.text for tag in tags), tuple(pieces))


def _tidy(number: float) -> int | float:
    number = round(number, 9)
    return int(number) if number.is_integer() else number
