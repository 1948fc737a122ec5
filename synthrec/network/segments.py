"""Word net to segment net.

Words that leave one node share their beginnings as a tree, and those that reach one node share their last
phoneme. A word's name stands on the link between the two. Contexts across a word boundary then multiply
with the number of phonemes, not of words.
"""

import math
from dataclasses import dataclass, field
from functools import cache, partial
from typing import NamedTuple

from synthrec.errors import GrammarError
from synthrec.grammar.branching import branching, past_an_end
from synthrec.grammar.minimal import smallest
from synthrec.grammar.spoken import spoken_net
from synthrec.grammar.wordnet import END, START, WordNet
from synthrec.library.model import Library
from synthrec.network.allophones import Allophones, Slot
from synthrec.settings import Settings

MAX_SEGMENTS = 400_000
NO_WORD = -1


class SegmentArc(NamedTuple):
    source: int
    target: int
    segment: str
    cost: float
    reduced: bool = False
    phoneme: str = ""  # set on a phoneme's first segment
    starts_word: bool = False


_arc_of = partial(tuple.__new__, SegmentArc)  # of all its fields, without the constructor's Python call


class Link(NamedTuple):
    """An arc that takes no time."""

    target: int
    cost: float = 0.0
    word: int = NO_WORD  # an index into `SegmentNet.words`


@dataclass
class SegmentNet:
    arcs: list[SegmentArc] = field(default_factory=list)
    links: list[list[Link]] = field(default_factory=list)  # for each node
    words: list[str] = field(default_factory=list)  # one for each arc of the word net
    in_loop: set[int] = field(default_factory=set)  # the nodes after words that a loop may repeat
    after_whole: set[int] = field(default_factory=set)  # those after words that may follow a whole sentence
    start: int = 0
    end: int = 0

    def node(self) -> int:
        self.links.append([])
        return len(self.links) - 1


_Tree = tuple[int, list[SegmentArc], list[tuple[int, float]]]


def _tree(weight: float, slot: Slot, starts_word: bool) -> _Tree:
    """The ways of a slot from node 0 to node 1, as a tree, so that a stop's closure stands once whatever follows it.

    Returns the number of nodes between, the arcs, and the nodes from which links lead to the end at some cost.
    """
    reached: dict[tuple[str, ...], tuple[int, float]] = {(): (0, 0.0)}
    inner, arcs, links = 0, [], []
    for way, cost in slot.ways:
        cost *= weight
        for length in range(1, len(way) + 1):
            if way[:length] not in reached:
                (node, paid), first = reached[way[: length - 1]], length == 1
                goes_on = length < len(way) or sum(other[:length] == way for other, _ in slot.ways) > 1
                inner += goes_on
                after, marks = 1 + inner * goes_on, (slot.phoneme if first else "", starts_word and first)
                arcs.append(SegmentArc(node, after, way[length - 1], cost - paid, slot.reduced, *marks))
                reached[way[:length]] = after, cost
        if reached[way][0] != 1:
            links.append((reached[way][0], cost - reached[way][1]))
    return inner, arcs, links


class _Builder:
    def __init__(self, library: Library, settings: Settings) -> None:
        self.settings, self.net = settings, SegmentNet()
        self.nodes: dict[tuple[object, ...], int] = {}
        self.tree = cache(partial(_tree, settings.grammar_weight))
        # Without its transitions, speech would fit a foreign sound better than its own prototypes.
        noises = {
            name: probability
            for name, probability in library.noises.items()
            if settings.noise_states and (settings.transitions or library.segments[name].excitation != "foreign")
        }
        self.pauses = [
            SegmentArc(0, 0, name, -settings.grammar_weight * math.log(probability))
            for name, probability in ({library.silence: 1.0} | noises).items()
        ]

    def named(self, *key: object) -> tuple[int, bool]:
        """The node for a key, and whether it is new."""
        new = key not in self.nodes
        if new:
            self.nodes[key] = self.net.node()
        return self.nodes[key], new

    def junction(self, node: int) -> int:
        return self.named("junction", node)[0]

    def arrival(self, node: int, pause: bool) -> int:
        """Where words that reach a word-net node end, and may pause."""
        arrival, new = self.named("arrival", node)
        if new:
            self.net.links[arrival].append(Link(self.junction(node)))
            self.net.arcs += [_arc_of((arrival, arrival, *arc[2:])) for arc in self.pauses if pause]
        return arrival

    def root(self, node: int, cost: float) -> int:
        root, new = self.named("root", node)
        if new:
            self.net.links[self.junction(node)].append(Link(root, cost))
        return root

    def slot(self, slot: Slot, source: int, target: int, starts_word: bool) -> None:
        net, (inner, arcs, links) = self.net, self.tree(slot, starts_word)
        nodes = [source, target]
        for _ in range(inner):
            nodes.append(net.node())
        for arc in arcs:
            net.arcs.append(_arc_of((nodes[arc[0]], nodes[arc[1]], *arc[2:])))
        for node, cost in links:
            net.links[nodes[node]].append(Link(target, cost))

    def word(self, slots: tuple[Slot, ...], root: int, target: int, cost: float) -> None:
        node = root
        for index, slot in enumerate(slots[:-1]):
            after, new = self.named("head", node, slot)
            if new:
                self.slot(slot, node, after, index == 0)
            node = after
        tail, new = self.named("tail", target, slots[-1], len(slots) == 1)
        if new:
            self.slot(slots[-1], tail, self.arrival(target, self.settings.pauses), len(slots) == 1)
        self.net.links[node].append(Link(tail, cost, len(self.net.words) - 1))


def segment_net(words: WordNet, library: Library, settings: Settings) -> SegmentNet:
    """A net of written words is first made a spoken one, which raises GrammarError for its problems."""
    words = smallest(spoken_net(words, library))
    allophones = Allophones(library, settings.optional_pronunciations, settings.reduction)
    said = {arc.word for arc in words.arcs} - {""}
    forms = {word: allophones.forms(words.sounds[word], words.doubts.get(word)) for word in said}
    builder = _Builder(library, settings)
    net, weight = builder.net, settings.grammar_weight
    net.start, net.end = builder.arrival(START, True), builder.junction(END)
    if not settings.pauses:  # silence may still follow the last word
        last, net.end = builder.arrival(-1, True), builder.junction(-1)
        net.links[builder.junction(END)].append(Link(last))
    arcs = words.contracted()
    after, extending = branching(arcs), past_an_end(arcs)
    penalties = {node: settings.word_penalty + settings.branching_weight * own.cost for node, own in after.items()}
    least: dict[int, float] = {}  # what all the words from a node cost is paid as they begin
    for arc in arcs:
        if arc.word:
            least[arc.source] = min(least.get(arc.source, math.inf), penalties[arc.target])
    for arc in arcs:
        if not arc.word:
            net.links[builder.junction(arc.source)].append(Link(builder.junction(arc.target), weight * arc.cost))
            continue
        net.words.append(arc.word)
        if after[arc.target].in_loop:
            net.in_loop.add(builder.arrival(arc.target, settings.pauses))
        if arc.source in extending:
            net.after_whole.add(builder.arrival(arc.target, settings.pauses))
        root, rest = builder.root(arc.source, least[arc.source]), penalties[arc.target] - least[arc.source]
        for slots, cost in forms[arc.word]:
            builder.word(slots, root, arc.target, rest + weight * (arc.cost + cost))
        if len(net.arcs) > MAX_SEGMENTS:
            raise GrammarError(f"{words.name}: expands to more than the limit of {MAX_SEGMENTS:,} segments")
    return net
