"""What a sentence means: the rules and tags along the cheapest path through the word net that spells it."""

import heapq
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache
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


_Marks = tuple[Arc, ...]  # those that open or close a rule, or have a tag
_Trail = tuple[_Marks, int, "_Trail"] | None  # the last marks, the words before them, and the rest
REMEMBERED, MOST_REMEMBERED_WORDS = 4096, 3  # short commands recur


def _unwound(trail: _Trail) -> list[tuple[Arc, int]]:
    parts = []
    while trail:
        marks, said, trail = trail
        parts.append((marks, said))
    return [(arc, said) for marks, said in reversed(parts) for arc in marks]


class Parser:
    def __init__(self, net: WordNet, number: Callable[[Sequence[str]], int | None]) -> None:
        """`number` gives the number that some words say, if they say one."""
        self._leaving = defaultdict[tuple[int, str], list[Arc]](list)
        self._number, self._ways = lru_cache(REMEMBERED)(number), lru_cache(REMEMBERED)(self._find_ways)
        self._meaning = lru_cache(REMEMBERED)(self._find_meaning)
        if any(arc.tag is not None or arc.opens for arc in net.arcs):
            for arc in net.arcs:
                self._leaving[arc.source, arc.word].append(arc)

    def _find_ways(self, node: int, word: str) -> list[tuple[int, float, _Marks]]:
        """The cheapest way from a node through a word to each node after it. With no word, to the end."""
        queue: list[tuple[float, int, int, bool, _Trail]] = [(0.0, 0, node, False, None)]
        done, order, ways = set(), 0, []
        while queue:
            cost, _, node, is_said, trail = heapq.heappop(queue)
            if (node, is_said) in done:
                continue
            done.add((node, is_said))
            if is_said or (node == END and not word):
                ways.append((node, cost, tuple(arc for arc, _ in _unwound(trail))))
                continue
            for arc in (arc for text in dict.fromkeys(("", word)) for arc in self._leaving.get((node, text), ())):
                order += 1
                longer = ((arc,), 0, trail) if arc.tag is not None or arc.opens or arc.closes else trail
                heapq.heappush(queue, (cost + arc.cost, order, arc.target, bool(arc.word), longer))
        return ways

    def _marks(self, words: Sequence[str]) -> list[tuple[Arc, int]]:
        paths: dict[int, tuple[float, _Trail]] = {START: (0.0, None)}
        for said, word in enumerate((*words, "")):
            before, paths = paths, {}
            for node, (cost, trail) in before.items():
                for target, more, marks in self._ways(node, word):
                    if target not in paths or cost + more < paths[target][0]:
                        paths[target] = cost + more, (marks, said, trail)
        return _unwound(paths[END][1]) if paths else []

    def _value(self, words: Sequence[str], tags: list[str]) -> Value:
        if (number := self._number(tuple(words))) is not None:
            return number
        return tags[0] if len(tags) == 1 else " ".join(words)

    def parse(self, words: Sequence[str]) -> Meaning:
        return self._meaning(tuple(words)) if len(words) <= MOST_REMEMBERED_WORDS else self._find_meaning(words)

    def _find_meaning(self, words: Sequence[str]) -> Meaning:
        if not self._leaving:
            return Meaning("", (), ())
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
