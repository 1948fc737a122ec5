"""What a sentence means: the rules and tags along the cheapest path through the word net that spells it."""

import heapq
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from synthrec.grammar.wordnet import END, START, Arc, WordNet

Value = str | int


class Span(NamedTuple):
    """A named rule, with the words that it matched."""

    name: str
    first: int
    end: int
    value: Value


class Meaning(NamedTuple):
    intent: str  # the public rule; empty for a word list
    slots: tuple[Span, ...]  # in the order in which they begin. Rules that matched no word are left out
    tags: tuple[str, ...]


_Trail = tuple[Arc, int, "_Trail"] | None  # the last marked arc, the words before it, and the rest


class Parser:
    def __init__(self, net: WordNet, number: Callable[[Sequence[str]], int | None]) -> None:
        """`number` gives the number that some words say, if they say one."""
        self._number, self._leaving = number, defaultdict[tuple[int, str], list[Arc]](list)
        if any(arc.tag is not None or arc.opens for arc in net.arcs):
            for arc in net.arcs:
                self._leaving[arc.source, arc.word].append(arc)

    def _marks(self, words: Sequence[str]) -> list[tuple[Arc, int]]:
        queue: list[tuple[float, int, int, int, _Trail]] = [(0.0, 0, START, 0, None)]
        done, order, marks = set(), 0, []
        while queue:
            cost, _, node, said, trail = heapq.heappop(queue)
            if node == END and said == len(words):
                while trail:
                    arc, at, trail = trail
                    marks.append((arc, at))
                break
            if (node, said) not in done:
                done.add((node, said))
                for word in ("", *words[said : said + 1]):
                    for arc in self._leaving.get((node, word), ()):
                        order += 1
                        longer = (arc, said, trail) if arc.tag is not None or arc.opens or arc.closes else trail
                        heapq.heappush(queue, (cost + arc.cost, order, arc.target, said + bool(word), longer))
        return marks[::-1]

    def _value(self, words: Sequence[str], tags: list[str]) -> Value:
        if (number := self._number(words)) is not None:
            return number
        return tags[0] if len(tags) == 1 else " ".join(words)

    def parse(self, words: Sequence[str]) -> Meaning:
        tags: list[str] = []
        spans: list[Span] = []
        unclosed: list[tuple[int, int]] = []  # each rule's place among the spans, and the tags before it
        for arc, at in self._marks(words):
            if arc.tag is not None:
                tags.append(arc.tag)
            if arc.opens:
                unclosed.append((len(spans), len(tags)))
                spans.append(Span(arc.opens, at, at, ""))
            while arc.closes and unclosed:  # a rule that recurs leaves those inside it open
                index, before = unclosed.pop()
                name, first, *_ = spans[index]
                spans[index] = Span(name, first, at, self._value(words[first:at], tags[before:]) if index else "")
                if name == arc.closes:
                    break
        slots = tuple(span for span in spans[1:] if span.end > span.first)
        return Meaning(spans[0].name if spans else "", slots, tuple(tags))
