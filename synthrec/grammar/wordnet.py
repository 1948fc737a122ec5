"""The word net: a weighted automaton whose arcs carry a word, a tag, or nothing."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from synthrec.errors import GrammarError

MAX_ARCS = 200_000
START, END = 0, 1


class Arc(NamedTuple):
    source: int
    target: int
    word: str = ""
    cost: float = 0.0  # minus the logarithm of a weight; never negative
    tag: str | None = None


def _reachable(origin: int, steps: Iterable[tuple[int, int]]) -> set[int]:
    following = defaultdict(list)
    for source, target in steps:
        following[source].append(target)
    seen, pending = {origin}, [origin]
    while pending:
        for target in following[pending.pop()]:
            if target not in seen:
                seen.add(target)
                pending.append(target)
    return seen


@dataclass
class WordNet:
    """Paths run from START, which no arc enters, to END, which none leaves."""

    name: str
    arcs: list[Arc] = field(default_factory=list)
    places: dict[str, str] = field(default_factory=dict)  # where each word is first written
    problems: list[str] = field(default_factory=list)  # reported later, together with unknown words
    nodes: int = 2

    def node(self) -> int:
        self.nodes += 1
        return self.nodes - 1

    def add(self, arc: Arc) -> None:
        if len(self.arcs) >= MAX_ARCS:
            raise GrammarError(f"{self.name}: expands to more than the limit of {MAX_ARCS:,} arcs")
        self.arcs.append(arc)

    def trim(self) -> None:
        """Drops arcs that lie on no complete path."""
        live = _reachable(START, (arc[:2] for arc in self.arcs))
        live &= _reachable(END, ((arc.target, arc.source) for arc in self.arcs))
        self.arcs = [arc for arc in self.arcs if arc.source in live and arc.target in live]

    def contracted(self) -> list[Arc]:
        """The same language and costs without tags, and without nodes that only pass a path on.

        Words that share a node share its pause and its boundary states, so this keeps networks small.
        """
        arcs = [arc for arc in self.arcs if arc.word or arc.source != arc.target]
        for _ in range(2):  # forward, then on the reversed net
            leaving = defaultdict(list)
            for arc in arcs:
                leaving[arc.source].append(arc)
            bridge = {
                node: out[0]
                for node, out in leaving.items()
                if len(out) == 1 and not out[0].word and node not in (START, END) and out[0].target > END
            }
            merged = []
            for arc in arcs:
                if arc.source not in bridge:
                    target, cost = arc.target, arc.cost
                    while target in bridge:
                        target, cost = bridge[target].target, cost + bridge[target].cost
                    merged.append(Arc(target, arc.source, arc.word, cost))
            arcs = merged
        return arcs


class Tagger:
    """Finds the tags along the cheapest path that spells a word sequence."""

    def __init__(self, net: WordNet) -> None:
        self._leaving: dict[tuple[int, str], list[Arc]] = {}
        if any(arc.tag is not None for arc in net.arcs):
            for arc in net.arcs:
                self._leaving.setdefault((arc.source, arc.word), []).append(arc)

    def tags(self, words: Sequence[str]) -> tuple[str, ...]:
        queue: list[tuple[float, int, int, int, tuple[str, ...]]] = [(0.0, 0, START, 0, ())]
        done, order = set(), 0
        while queue:
            cost, _, node, said, tags = heapq.heappop(queue)
            if node == END and said == len(words):
                return tags
            if (node, said) not in done:
                done.add((node, said))
                for word in ("", *words[said : said + 1]):
                    for arc in self._leaving.get((node, word), ()):
                        order += 1
                        more = tags if arc.tag is None else (*tags, arc.tag)
                        heapq.heappush(queue, (cost + arc.cost, order, arc.target, said + bool(word), more))
        return ()
