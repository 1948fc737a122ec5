"""The marks along the cheapest path through a word net that spells some words."""

import heapq
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from synthrec.grammar.marks import Written
from synthrec.grammar.wordnet import END, START, Arc, WordNet

REMEMBERED = 4096
SPELLING_COST = 1e-6  # of a written form, so that "percent" is preferred to "%", and 21 to 20 and 1

_Trail = tuple[tuple[Arc, ...], int, "_Trail"] | None  # the last marked arcs, the words before them, and the rest


class Passed(NamedTuple):
    arc: Arc
    said: int  # words before it


def _unwound(trail: _Trail) -> list[Passed]:
    parts = []
    while trail:
        arcs, said, trail = trail
        parts.append((arcs, said))
    return [Passed(arc, said) for arcs, said in reversed(parts) for arc in arcs]


class Paths:
    def __init__(self, net: WordNet) -> None:
        self._leaving = defaultdict[tuple[int, str], list[Arc]](list)
        self._ways = lru_cache(REMEMBERED)(self._find_ways)
        for arc in net.arcs:
            self._leaving[arc.source, arc.word].append(arc)

    def _find_ways(self, node: int, word: str) -> list[tuple[int, float, tuple[Arc, ...]]]:
        """The cheapest way from a node through a word to each node after it. With no word, to the end.

        Of equal ways, the one that is written first comes first.
        """
        queue: list[tuple[float, int, int, bool, _Trail]] = [(0.0, 0, node, False, None)]
        done = set()
        order = 0
        ways = []
        while queue:
            cost, _, node, is_said, trail = heapq.heappop(queue)
            if (node, is_said) in done:
                continue
            done.add((node, is_said))
            if is_said or (node == END and not word):
                ways.append((node, cost, tuple(arc for arc, _ in _unwound(trail))))
                continue
            arcs = [arc for text in dict.fromkeys((word, "")) for arc in self._leaving.get((node, text), ())]
            for arc in reversed(arcs):
                order -= 1
                more = arc.cost + SPELLING_COST * (type(arc.mark) is Written and bool(arc.mark.text))
                longer = ((arc,), 0, trail) if arc.mark else trail
                heapq.heappush(queue, (cost + more, order, arc.target, bool(arc.word), longer))
        return ways

    def marks(self, words: Sequence[str], is_whole: bool = True) -> list[Passed]:
        """Empty if there is no such path. Unless it `is_whole`, it may stop anywhere."""
        paths: dict[int, tuple[float, _Trail]] = {START: (0.0, None)}
        for said, word in enumerate((*words, "") if is_whole else words):
            before = paths
            paths = {}
            for node, (cost, trail) in before.items():
                for target, more, arcs in self._ways(node, word):
                    if target not in paths or cost + more < paths[target][0]:
                        paths[target] = cost + more, (arcs, said, trail)
        return _unwound(min(paths.values(), key=lambda path: path[0])[1]) if paths else []

    def first_words(self, entry: int, vocabulary: Sequence[str]) -> list[str]:
        """Those of the vocabulary that may come next at a node."""
        return [word for word in vocabulary if self._ways(entry, word)]
