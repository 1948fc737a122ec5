"""The word net: a weighted automaton whose arcs carry a word, a mark, or nothing."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from synthrec.errors import GrammarError
from synthrec.grammar.marks import Mark
from synthrec.library.transcription import Pronunciation

MAX_ARCS = 200_000
MOST_PROBLEMS = 200
START = 0
END = 1


class Arc(NamedTuple):
    source: int
    target: int
    word: str = ""
    cost: float = 0.0  # minus the logarithm of a weight; never negative
    mark: Mark | None = None


def reachable(origins: Collection[int], steps: Iterable[tuple[int, int]]) -> set[int]:
    following = defaultdict(list)
    for source, target in steps:
        following[source].append(target)
    seen = set(origins)
    pending = list(origins)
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
    notes: dict[str, list[str]] = field(default_factory=dict)  # warnings, each with the places that it is about
    sounds: dict[str, list[Pronunciation]] = field(default_factory=dict)  # of each word, once it is a spoken net
    variant_costs: dict[str, dict[Pronunciation, float]] = field(
        default_factory=dict
    )  # the costs of those that are guessed
    phrases: tuple[str, ...] = ()  # if it is a list of them
    is_spotted: bool = False  # it asks for its sentences to be found inside other speech
    has_slots: bool = True  # its format has named rules, if it has an intent
    has_templates: bool = False  # which must match its text again; see transcript.py
    skip_words: frozenset[str] = frozenset()  # of phrases that may stand around its intents, in lower case
    skips_unsayable: bool = False  # an entry that cannot be said is left out, as it may come from another program
    is_vocabulary: bool = False  # its `phrases` are only the likeliest orders of its words
    nodes: int = 2

    def fault(self, where: str, cause: str) -> None:
        if len(self.problems) < MOST_PROBLEMS and f"{where}: {cause}" not in self.problems:
            self.problems.append(f"{where}: {cause}")

    def note(self, where: str, cause: str) -> None:
        self.notes.setdefault(cause, []).append(where)

    def worded_notes(self) -> list[str]:
        others = {cause: len(set(places)) - 1 for cause, places in self.notes.items()}
        return [
            f"{places[0]}{f' and {others[cause]} more' * bool(others[cause])}: {cause}"
            for cause, places in self.notes.items()
        ]

    def too_large(self) -> GrammarError:
        return GrammarError(f"{self.name}: expands to more than the limit of {MAX_ARCS:,} arcs")

    def node(self) -> int:
        self.nodes += 1
        return self.nodes - 1

    def add(self, arc: Arc) -> None:
        if len(self.arcs) >= MAX_ARCS:
            raise self.too_large()
        self.arcs.append(arc)

    def trim(self) -> None:
        """Drops arcs that lie on no complete path."""
        live = reachable([START], (arc[:2] for arc in self.arcs))
        live &= reachable([END], ((arc.target, arc.source) for arc in self.arcs))
        self.arcs = [arc for arc in self.arcs if arc.source in live and arc.target in live]

    def contracted(self) -> list[Arc]:
        """The same language and costs without marks, and without nodes that only pass a path on.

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
                    target = arc.target
                    cost = arc.cost
                    while target in bridge:
                        cost += bridge[target].cost
                        target = bridge[target].target
                    merged.append(Arc(target, arc.source, arc.word, cost))
            arcs = merged
        return arcs
