"""The word net: a weighted automaton whose arcs carry a word, a tag, the edge of a rule, or nothing."""

from collections import defaultdict
from collections.abc import Collection, Iterable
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
    opens: str = ""  # the name of a rule that begins here
    closes: str = ""


def reachable(origins: Collection[int], steps: Iterable[tuple[int, int]]) -> set[int]:
    following = defaultdict(list)
    for source, target in steps:
        following[source].append(target)
    seen, pending = set(origins), list(origins)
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
        live = reachable([START], (arc[:2] for arc in self.arcs))
        live &= reachable([END], ((arc.target, arc.source) for arc in self.arcs))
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
