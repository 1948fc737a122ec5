"""The numbers among the words of a sentence, and the sentence with numerals in their place."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from synthrec.grammar.marks import Value
from synthrec.text.values import NumberReader

MOST_WORDS = 32  # of one number


class Span(NamedTuple):
    """A named rule, with the words that it matched."""

    name: str
    first: int
    end: int
    value: Value


class Piece(NamedTuple):
    """A text that stands for some words."""

    text: str
    first: int
    end: int


def _cuts(slots: Sequence[Span]) -> set[int]:
    """Where one slot meets another of a different name: an hour and a minute make no code."""
    ending = {(slot.end, slot.name) for slot in slots}
    meetings = {slot.first for slot in slots} & {end for end, _ in ending}
    inside = {at for slot in slots if str(slot.value).isdecimal() for at in range(slot.first + 1, slot.end)}
    return meetings - inside - {slot.first for slot in slots if (slot.first, slot.name) in ending}


def numbers_in(words: Sequence[str], slots: Sequence[Span], reader: NumberReader) -> Iterator[tuple[Span, str]]:
    """The longest runs of words that say a number, from left to right, each with its numeral."""
    cuts = _cuts(slots)
    ends = {slot.end for slot in slots if slot.first < slot.end} - {slot.first for slot in slots}
    first = 0
    stated = {slot.first for slot in slots if slot.end == slot.first + 1 and isinstance(slot.value, int)}
    while first < len(words):
        most = first
        while most < min(len(words), first + MOST_WORDS) and reader.may_be_part(words[most]):
            most += 1
        for end in range(most, first, -1):
            number = reader.read(run := tuple(words[first:end]))
            if not number or (reader.is_ambiguous(run, len(words) > 1) and first not in stated):
                continue
            if first < end - 1 and end - 1 in ends and reader.is_ambiguous(run[-1:], among_others=False):
                continue  # a slot of "thirty" before the word "second"
            if not isinstance(number.value, str) or cuts.isdisjoint(range(first + 1, end)):
                yield Span("number", first, end, number.value), number.numeral
                first = end - 1
                break
        first += 1


def with_numerals(words: Sequence[str], slots: Sequence[Span], reader: NumberReader) -> list[Piece]:
    """Every word lies in one piece. A single word that is written with digits stays as it is."""
    pieces = list[Piece]()
    done = 0
    for (_, first, end, _), numeral in numbers_in(words, slots, reader):
        pieces += [Piece(words[at], at, at + 1) for at in range(done, first)]
        is_written = end == first + 1 and any(map(str.isdecimal, words[first]))
        pieces.append(Piece(words[first] if is_written else numeral, first, done := end))
    return pieces + [Piece(words[at], at, at + 1) for at in range(done, len(words))]
