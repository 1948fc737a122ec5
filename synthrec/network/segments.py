"""Word net to segment net: an automaton whose arcs are segments, and whose epsilon arcs carry the words.

Words that leave one node share their beginnings as a prefix tree, and those that reach one node share their last
phoneme. A word's label stands on the epsilon arc between the two. Cross-word contexts then multiply with the number
of phonemes, not of words.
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
from synthrec.library.types import Library
from synthrec.settings import Settings
from synthrec.text.allophones import Allophones, SurfacePhone

MAX_SEGMENTS = 400_000
NO_WORD = -1
_AFTER_END = -1  # in place of a node of the word net


class SegmentArc(NamedTuple):
    source: int
    target: int
    segment: str
    cost: float
    reduced: bool = False
    phoneme: str = ""  # set on a phoneme's first segment
    starts_word: bool = False


_arc_of = partial(tuple.__new__, SegmentArc)  # takes all the fields, and saves the constructor's Python call


class EpsilonArc(NamedTuple):
    target: int
    cost: float = 0.0
    word: int = NO_WORD  # an index into `SegmentNet.words`


@dataclass
class SegmentNet:
    arcs: list[SegmentArc] = field(default_factory=list)
    epsilons: list[list[EpsilonArc]] = field(default_factory=list)  # those that leave each node
    words: list[str] = field(default_factory=list)  # one for each arc of the word net
    in_loop: set[int] = field(default_factory=set)  # the nodes after words that a loop may repeat
    after_whole: set[int] = field(default_factory=set)  # those after words that may follow a whole sentence
    start: int = 0
    end: int = 0

    def node(self) -> int:
        self.epsilons.append([])
        return len(self.epsilons) - 1


class _PhoneTree(NamedTuple):
    """The variants of one phone from node 0 to node 1. As a tree, a stop's closure stands once whatever follows it."""

    inner_nodes: int  # are numbered from 2
    arcs: list[SegmentArc]
    early_ends: list[tuple[int, float]]  # the inner nodes at which a variant ends, and the cost of that


def _phone_tree(weight: float, phone: SurfacePhone, starts_word: bool) -> _PhoneTree:
    reached: dict[tuple[str, ...], tuple[int, float]] = {(): (0, 0.0)}  # the node of each prefix, and its cost
    inner_nodes = 0
    arcs = []
    early_ends = []
    for segments, cost in phone.variants:
        cost *= weight
        for length in range(1, len(segments) + 1):
            if segments[:length] in reached:
                continue
            source, paid = reached[segments[: length - 1]]
            goes_on = length < len(segments) or sum(other[:length] == segments for other, _ in phone.variants) > 1
            inner_nodes += goes_on
            target = 1 + inner_nodes * goes_on
            is_first = length == 1
            phoneme = phone.phoneme if is_first else ""
            segment = segments[length - 1]
            arcs.append(
                SegmentArc(source, target, segment, cost - paid, phone.reduced, phoneme, starts_word and is_first)
            )
            reached[segments[:length]] = target, cost
        end, paid = reached[segments]
        if end != 1:
            early_ends.append((end, cost - paid))
    return _PhoneTree(inner_nodes, arcs, early_ends)


def _pause_arcs(library: Library, settings: Settings) -> list[SegmentArc]:
    # Without its transitions, speech would fit a loud noise better than its own prototypes.
    noises = {
        name: probability
        for name, probability in library.noises.items()
        if settings.noise_states and (settings.transitions or not library.segments[name].is_loud_noise)
    }
    return [
        SegmentArc(0, 0, name, -settings.grammar_weight * math.log(probability))
        for name, probability in ({library.silence: 1.0} | noises).items()
    ]


class _Builder:
    """A node of the word net becomes three: words arrive at one, pass a junction, and leave from a tree's root."""

    def __init__(self, library: Library, settings: Settings) -> None:
        self.settings = settings
        self.net = SegmentNet()
        self.nodes: dict[tuple[object, ...], int] = {}
        self.phone_tree = cache(partial(_phone_tree, settings.grammar_weight))
        self.pauses = _pause_arcs(library, settings)

    def named(self, *key: object) -> tuple[int, bool]:
        """The node for a key, and whether it is new."""
        is_new = key not in self.nodes
        if is_new:
            self.nodes[key] = self.net.node()
        return self.nodes[key], is_new

    def junction(self, node: int) -> int:
        return self.named("junction", node)[0]

    def arrival(self, node: int, may_pause: bool) -> int:
        arrival, is_new = self.named("arrival", node)
        if is_new:
            self.net.epsilons[arrival].append(EpsilonArc(self.junction(node)))
            self.net.arcs += [_arc_of((arrival, arrival, *arc[2:])) for arc in self.pauses if may_pause]
        return arrival

    def root(self, node: int, cost: float) -> int:
        root, is_new = self.named("root", node)
        if is_new:
            self.net.epsilons[self.junction(node)].append(EpsilonArc(root, cost))
        return root

    def add_phone(self, phone: SurfacePhone, source: int, target: int, starts_word: bool) -> None:
        net = self.net
        tree = self.phone_tree(phone, starts_word)
        nodes = [source, target]
        for _ in range(tree.inner_nodes):
            nodes.append(net.node())
        for arc in tree.arcs:
            net.arcs.append(_arc_of((nodes[arc.source], nodes[arc.target], *arc[2:])))
        for node, cost in tree.early_ends:
            net.epsilons[nodes[node]].append(EpsilonArc(target, cost))

    def add_form(self, phones: tuple[SurfacePhone, ...], root: int, target: int, cost: float) -> None:
        """One form of the word that was last added to the net's words."""
        node = root
        for index, phone in enumerate(phones[:-1]):
            after, is_new = self.named("prefix", node, phone)
            if is_new:
                self.add_phone(phone, node, after, index == 0)
            node = after
        tail, is_new = self.named("tail", target, phones[-1], len(phones) == 1)
        if is_new:
            self.add_phone(phones[-1], tail, self.arrival(target, self.settings.pauses), len(phones) == 1)
        self.net.epsilons[node].append(EpsilonArc(tail, cost, len(self.net.words) - 1))


def segment_net(words: WordNet, library: Library, settings: Settings) -> SegmentNet:
    """A net of written words is first made a spoken one, which raises GrammarError for its problems."""
    words = smallest(spoken_net(words, library))
    allophones = Allophones(library, settings.optional_pronunciations, settings.reduction)
    vocabulary = {arc.word for arc in words.arcs} - {""}
    forms = {word: allophones.forms(words.sounds[word], words.variant_costs.get(word)) for word in vocabulary}

    builder = _Builder(library, settings)
    net = builder.net
    net.start = builder.arrival(START, may_pause=True)
    net.end = builder.junction(END)
    if not settings.pauses:  # silence may still follow the last word
        last_pause = builder.arrival(_AFTER_END, may_pause=True)
        net.epsilons[net.end].append(EpsilonArc(last_pause))
        net.end = builder.junction(_AFTER_END)

    arcs = words.contracted()
    choice_after = branching(arcs)
    after_whole = past_an_end(arcs)
    penalties = {
        node: settings.word_penalty + settings.branching_weight * choice.cost for node, choice in choice_after.items()
    }
    pushed: dict[int, float] = {}  # the penalty that all the words from a node have, which is paid at their root
    for arc in arcs:
        if arc.word:
            pushed[arc.source] = min(pushed.get(arc.source, math.inf), penalties[arc.target])

    weight = settings.grammar_weight
    for arc in arcs:
        if not arc.word:
            net.epsilons[builder.junction(arc.source)].append(
                EpsilonArc(builder.junction(arc.target), weight * arc.cost)
            )
            continue
        net.words.append(arc.word)
        if choice_after[arc.target].in_loop:
            net.in_loop.add(builder.arrival(arc.target, settings.pauses))
        if arc.source in after_whole:
            net.after_whole.add(builder.arrival(arc.target, settings.pauses))
        root = builder.root(arc.source, pushed[arc.source])
        penalty = penalties[arc.target] - pushed[arc.source]
        for phones, cost in forms[arc.word]:
            builder.add_form(phones, root, arc.target, penalty + weight * (arc.cost + cost))
        if len(net.arcs) > MAX_SEGMENTS:
            raise GrammarError(f"{words.name}: expands to more than the limit of {MAX_SEGMENTS:,} segments")
    return net
