"""What a sentence means: its words as they were written, and the rules, tags and values along its path."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from synthrec.grammar.marks import Open, Written
from synthrec.grammar.numerals import Piece, Span, numbers_in, with_numerals
from synthrec.grammar.paths import REMEMBERED, Passed, Paths
from synthrec.grammar.slots import read_slots
from synthrec.grammar.transcript import transcript, without_skip_words
from synthrec.grammar.wordnet import WordNet
from synthrec.text.numbers import JOINER, as_written
from synthrec.text.values import Number, NumberReader

MOST_REMEMBERED_WORDS = 3  # short commands recur


class Meaning(NamedTuple):
    intent: str  # the public rule; empty for a word list
    slots: tuple[Span, ...]  # in the order in which they begin. Rules with no word and no value are left out
    tags: tuple[str, ...]
    written: tuple[Piece, ...] = ()  # each word, with those said for it; empty if they are the same. Slots count these
    passed: tuple[Passed, ...] = ()  # the marks of its path, with their places among those written words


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
        self.respells = net.has_templates or Written in kinds or any(JOINER in word for word in net.sounds)
        self._has_slots = net.has_slots and Open in kinds
        self._meaning = lru_cache(REMEMBERED)(self._find_meaning)
        self._number = lru_cache(REMEMBERED)(self._find_number)

    def __reduce__(self) -> tuple[type, tuple[WordNet, NumberReader]]:
        return Parser, (self._net, self.numbers)

    def parse(self, said: Sequence[str]) -> Meaning:
        return self._meaning(tuple(said)) if len(said) <= MOST_REMEMBERED_WORDS else self._find_meaning(said)

    def shown(self, words: Sequence[str], meaning: Meaning, numerals: bool) -> list[Piece]:
        """How the written words of a sentence stand in its text. Empty if each stands as it is."""
        if self._net.has_templates:
            pieces = transcript(words, meaning.passed, self.numbers.names, numerals)
            return without_skip_words(pieces, meaning.passed, self._net.skip_words)
        return with_numerals(words, meaning.slots, self.numbers) if numerals else []

    def _text(self, said: Sequence[str], meaning: Meaning, numerals: bool) -> str:
        words = [piece.text for piece in meaning.written] or said
        return " ".join([piece.text for piece in self.shown(words, meaning, numerals)] or words)

    def text(self, said: Sequence[str], numerals: bool) -> str:
        return self._text(said, self.parse(said), numerals) if numerals or self.respells else " ".join(said)

    def so_far(self, said: Sequence[str], numerals: bool) -> str:
        """The text of the beginning of a sentence."""
        if not (numerals or self.respells):
            return " ".join(said)
        if not (self._paths and self.respells and said):
            return self._text(said, Meaning("", (), ()), numerals)
        pieces, passed = _written(said, self._paths.marks(said) or self._paths.marks(said, is_whole=False))
        return self._text(said, Meaning("", (), (), tuple(pieces), tuple(passed)), numerals)

    def _find_number(self, entry: int, words: tuple[str, ...]) -> Number | None:
        """An ambiguous word is one if its rule could also have begun with a plain number of the same kind."""
        assert self._paths
        number = self.numbers.read(words)
        if number and self.numbers.is_ambiguous(words, among_others=True):
            return number if self._paths.first_words(entry, self.numbers.peers(words[0])) else None
        return number

    def _find_meaning(self, said: Sequence[str]) -> Meaning:
        passed = self._paths.marks(said) if self._paths else []
        pieces = list[Piece]()
        if self.respells:
            pieces, passed = _written(said, passed)
        words = [piece.text for piece in pieces] or said
        intent, slots, tags = read_slots(words, passed, self._number)
        if not self._has_slots:
            slots = [span for span, _ in numbers_in(words, (), self.numbers)]
        return Meaning(intent, tuple(slots), tuple(tag.text for tag in tags), tuple(pieces), tuple(passed))
