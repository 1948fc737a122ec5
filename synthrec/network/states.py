"""Segment net to state net: a steady state for each pair of neighbours, and transitions between."""

import heapq
import math
from array import array
from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from synthrec.errors import GrammarError
from synthrec.library.arrays import INITIAL, ONSET
from synthrec.network.catalogue import NONE
from synthrec.network.contexts import Inventory
from synthrec.network.segments import NO_WORD, Link, SegmentNet

MAX_STATES = 2_000_000
MAX_STATE_ARCS = 10_000_000
# The roles of states. A pause after a word has one of the last five, by what the grammar allows next.
# EXTENDED is unfinished too, but perhaps after a whole sentence.
BACKGROUND, IN_WORD, COMPLETE, MAY_REPEAT, MAY_GO_ON, EXTENDED, UNFINISHED = range(7)
ANY_NEIGHBOUR = 2**64 - 1
LEADS_IN, TRAILS_OFF = -1, -2  # in place of a segment arc, for transition states


class Graph(NamedTuple):
    """What the search sees. The arcs of one more state than there are begin the utterance."""

    first_arc: np.ndarray  # uint32 [states + 2]
    arc_target: np.ndarray  # uint32 [arcs]
    arc_cost: np.ndarray  # float32 [arcs], never negative
    prototype: np.ndarray  # uint32 [states]
    opening: np.ndarray  # bool [states]: the pause before the first word
    gate: np.ndarray  # uint32 [states]: a guide opens each gate for a while
    needs: np.ndarray  # uint64 [states]: and must then allow one of these right neighbours


class Gates:
    """The segments of one kind that leave one node stand behind one gate, with the transitions into them."""

    def __init__(self, net: SegmentNet, inventory: Inventory) -> None:
        self.units = [2 * inventory.index[arc.segment] + arc.reduced for arc in net.arcs]
        self.contexts = [
            inventory.silence if arc.source == arc.target else unit
            for arc, unit in zip(net.arcs, self.units, strict=True)
        ]
        self._keys = [(arc.source, context) for arc, context in zip(net.arcs, self.contexts, strict=True)]
        self.numbers = {key: number for number, key in enumerate(dict.fromkeys(self._keys))}

    def of_arc(self, arc: int) -> tuple[int, int]:
        """Its gate, and the bit that stands for it as a neighbour."""
        return self.numbers[self._keys[arc]], neighbour_bit(self.contexts[arc])


def neighbour_bit(unit: int) -> int:
    """Two segments may share one, which only lets a few more paths through."""
    return 1 << unit // 2 % 64


@dataclass(frozen=True)
class StateNet:
    graph: Graph
    final_cost: np.ndarray  # [states], inf where an utterance cannot end
    arc_word: np.ndarray  # [arcs]: an index into `segments.words`, or NO_WORD
    origin: np.ndarray  # [states]: an index into `segments.arcs`, LEADS_IN or TRAILS_OFF
    segments: SegmentNet
    gates: Gates


def closure(net: SegmentNet, node: int) -> list[Link]:
    """The cheapest way over links to each node, once for each word that can lie on the way."""
    if not net.links[node]:
        return [Link(node)]
    found: dict[tuple[int, int], float] = {}
    queue = [(0.0, node, NO_WORD)]
    while queue:
        cost, here, word = heapq.heappop(queue)
        if (here, word) not in found:
            found[here, word] = cost
            for link in net.links[here]:
                heapq.heappush(queue, (cost + link.cost, link.target, max(word, link.word)))
    return [Link(target, cost, word) for (target, word), cost in found.items()]


_Entry = tuple[int, float]  # a state, and the cost of entering it


class _Builder:
    def __init__(self, net: SegmentNet, inventory: Inventory, name: str) -> None:
        self.net, self.inventory, self.name = net, inventory, name
        settings = inventory.settings
        self.skip = settings.skip_penalty if settings.skip_arcs else math.inf
        self.states = array("i")  # prototype, origin
        self.gates, self.gate, self.needs = Gates(net, inventory), array("I"), array("Q")
        self.arcs, self.costs = array("i"), array("f")  # source, target, word
        self.pauses = {index for index, arc in enumerate(net.arcs) if arc.source == arc.target}
        # By node and by the units on the two sides of it:
        self.arriving: dict[int, dict[tuple[int, int], list[int]]] = defaultdict(lambda: defaultdict(list))
        self.departing: dict[tuple[int, int, int], list[_Entry]] = defaultdict(list)
        self.entries: dict[tuple[int, int, int], list[_Entry]] = {}
        self.chains: dict[tuple[int, int, int], range] = {}

    def too_large(self) -> GrammarError:
        return GrammarError(
            f"{self.name}: needs more than the limit of {MAX_STATES:,} states or {MAX_STATE_ARCS:,} arcs"
        )

    def state(self, prototype: int, origin: int, gate: int, needs: int = ANY_NEIGHBOUR) -> int:
        self.states.extend((prototype, origin))
        self.gate.append(gate)
        self.needs.append(needs)
        return len(self.states) // 2 - 1

    def connect(self, source: int, entries: list[_Entry], cost: float = 0.0, word: int = NO_WORD) -> None:
        for target, more in entries:
            if target != source or word != NO_WORD or self.states[2 * source + 1] not in self.pauses:
                self.arcs.extend((source, target, word))
                self.costs.append(cost + more)
        if len(self.costs) > MAX_STATE_ARCS:
            raise self.too_large()

    def boundary(self, key: tuple[int, int, int]) -> list[_Entry]:
        """The states by which a path crosses from one unit to another at a node."""
        if key not in self.entries:
            begin = len(self.states) // 2
            for prototype, phase in self.inventory.transition(*key[1:]):
                self.state(
                    prototype, LEADS_IN if phase in (ONSET, INITIAL) else TRAILS_OFF, self.gates.numbers[key[::2]]
                )
            self.chains[key] = chain = range(begin, len(self.states) // 2)
            steps = [*([(state, 0.0)] for state in chain), self.departing[key], []]
            for at in range(len(chain) + 1):
                skips = [(state, cost + self.skip) for state, cost in steps[at + 1] if self.skip < math.inf]
                if at:
                    self.connect(chain[at - 1], steps[at] + skips)
                else:
                    self.entries[key] = steps[0] + skips
        return self.entries[key]

    def build(self) -> StateNet:
        net, inventory = self.net, self.inventory
        silence = inventory.silence
        units = self.gates.units
        into: dict[int, set[int]] = defaultdict(set)
        out_of: dict[int, set[int]] = defaultdict(set)
        for arc, context in zip(net.arcs, self.gates.contexts, strict=True):
            into[arc.target].add(context)
            out_of[arc.source].add(context)
        lefts: dict[int, set[int]] = defaultdict(set)
        reach, rights = {}, {}
        links = 0
        for node in into:
            reach[node] = closure(net, node)
            rights[node] = sorted({unit for link in reach[node] for unit in out_of.get(link.target, ())})
            for link in reach[node]:
                lefts[link.target] |= into[node]
            if (links := links + len(reach[node])) > MAX_STATES:
                raise self.too_large()
        if sum(len(lefts[arc.source]) * len(rights[arc.target]) for arc in net.arcs) > MAX_STATES:
            raise self.too_large()

        for index, (arc, unit) in enumerate(zip(net.arcs, units, strict=True)):
            (gate, _), context = self.gates.of_arc(index), self.gates.contexts[index]
            pause = self.state(inventory.steady(unit, NONE, NONE), index, gate) if index in self.pauses else None
            for at, left in enumerate(sorted(lefts[arc.source])):
                for to, right in enumerate(rights[arc.target]):
                    state = pause
                    if state is None:
                        state = self.state(inventory.steady(unit, left, right), index, gate, neighbour_bit(right))
                    if pause is None or to == 0:
                        self.departing[arc.source, left, context].append((state, arc.cost))
                    if pause is None or at == 0:
                        self.arriving[arc.target][context, right].append(state)

        starts: list[tuple[list[_Entry], float, int]] = []
        finals: dict[int, float] = {}
        for node, arrivals in self.arriving.items():
            ending = min((link.cost for link in reach[node] if link.target == net.end), default=math.inf)
            for link in reach[node]:
                for right in sorted(out_of.get(link.target, ())):
                    for left in sorted(into[node]):
                        key = (link.target, left, right)
                        entries = self.boundary(key)
                        for state in arrivals[left, right]:
                            self.connect(state, entries, link.cost, link.word)
                        # Speech may be trimmed: it can begin and end anywhere between silence and a steady state.
                        chain = self.chains[key]
                        if node == net.start and left == silence:
                            starts.append(
                                ([(state, 0.0) for state in chain] + self.departing[key], link.cost, link.word)
                            )
                        if right == silence and ending < math.inf:
                            finals |= dict.fromkeys([*arrivals[left, right], *chain], ending)
        count = len(self.states) // 2
        if count > MAX_STATES:
            raise self.too_large()
        for start in starts:
            self.connect(count, *start)
        return self.pack(count, finals)

    def pack(self, count: int, finals: dict[int, float]) -> StateNet:
        prototype, origin = np.array(self.states, np.int32).reshape(-1, 2).T.copy()
        source, target, word = np.array(self.arcs, np.int32).reshape(-1, 3).T
        order = np.argsort(source, kind="stable")
        first_arc = np.searchsorted(source[order], np.arange(count + 2)).astype(np.uint32)
        final_cost = np.full(count, np.inf, np.float32)
        final_cost[list(finals)] = list(finals.values())
        # What every way out of a state costs is paid on the way in. Totals stay the same, but the copies of
        # a last phoneme that lead on to other words then fall out of the beam sooner.
        costs, owed = np.array(self.costs, np.float32), np.append(final_cost, np.float32(0))
        np.minimum.at(owed, source, costs)
        owed[:-1][np.isin(origin, list(self.pauses))] = 0
        costs = (costs - owed[source]) + owed[target]
        final_cost -= owed[:-1]
        opening = np.isin(origin, [arc for arc in self.pauses if self.net.arcs[arc].source == self.net.start])
        targets, gating = (
            target[order].view(np.uint32),
            (np.array(self.gate, np.uint32), np.array(self.needs, np.uint64)),
        )
        graph = Graph(first_arc, targets, costs[order], prototype.view(np.uint32), opening, *gating)
        return StateNet(graph, final_cost, word[order], origin, self.net, self.gates)


def state_net(net: SegmentNet, inventory: Inventory, name: str) -> StateNet:
    return _Builder(net, inventory, name).build()
