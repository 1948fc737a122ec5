"""A segment net as tables, and the joins by which both passes' nets are made from it."""

import heapq
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from synthrec.errors import GrammarError
from synthrec.library.model import Library
from synthrec.network.segments import NO_WORD, SegmentNet

MAX_STATES = 2_000_000
MAX_STATE_ARCS = 10_000_000
ARC = np.dtype([("source", "i4"), ("target", "i4"), ("cost", "f4"), ("word", "i4")])
_UNIT_BITS = 16


def too_large(name: str) -> GrammarError:
    return GrammarError(f"{name}: needs more than the limit of {MAX_STATES:,} states or {MAX_STATE_ARCS:,} arcs")


def key(node: np.ndarray, *units: np.ndarray) -> np.ndarray:
    """One integer for a node and one or two units, which may be -1."""
    packed = node.astype(np.int64)
    for unit in units:
        packed = (packed << _UNIT_BITS) + unit + 1
    return packed


def arc_table(source: object, target: object, cost: object = 0.0, word: object = NO_WORD) -> np.ndarray:
    table = np.empty(np.broadcast(source, target).size, ARC)  # type: ignore[arg-type]
    table["source"], table["target"], table["cost"], table["word"] = source, target, cost, word
    return table


def appended(tables: Sequence[np.ndarray]) -> np.ndarray:
    """Tables of one type, one after another. They are copied as bytes, where NumPy would go field by field."""
    kind = tables[0].dtype
    return np.concatenate([table.view(f"V{kind.itemsize}") for table in tables]).view(kind)


def counted_out(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each row's index, as often as its count; and beside it 0, 1, 2 and so on."""
    rows = np.repeat(np.arange(len(counts)), counts)
    return rows, np.arange(len(rows)) - (np.cumsum(counts) - counts)[rows]


def _runs(rising: np.ndarray, keys: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where each key begins in a sorted array, and how often it stands there. No key is negative."""
    size = int(max(keys.max(initial=0), rising.max(initial=0))) + 1
    if size <= len(keys) + len(rising):  # a table of them all is then cheaper than searching
        counts = np.bincount(rising, minlength=size)
        return (np.cumsum(counts) - counts)[keys], counts[keys]
    first = rising.searchsorted(keys)
    return first, rising.searchsorted(keys, "right") - first


class Places(NamedTuple):
    """Distinct pairs of a node and a unit: a segment's index, doubled, plus one if it is reduced."""

    node: np.ndarray
    unit: np.ndarray


def distinct(node: np.ndarray, unit: np.ndarray) -> tuple[Places, np.ndarray]:
    """In order, and each row's place among them."""
    _, first, places = np.unique(key(node, unit), return_index=True, return_inverse=True)
    return Places(node[first], unit[first]), places


class Crossings(NamedTuple):
    """The ways over links from a unit that reaches a node to a unit that leaves one."""

    node: np.ndarray
    left: np.ndarray
    onward: np.ndarray  # the node that is left
    right: np.ndarray
    cost: np.ndarray
    word: np.ndarray
    boundary: np.ndarray  # the same number for those with the same left, onward and right
    firsts: np.ndarray  # [boundaries]: a crossing of each


class Ways(NamedTuple):
    """States before or after boundaries."""

    boundary: np.ndarray
    state: np.ndarray
    cost: np.ndarray
    word: np.ndarray | None = None


def _closure(net: SegmentNet, node: int) -> list[tuple[int, int, float, int]]:
    """The cheapest way over links to each node, once for each word that can lie on the way."""
    found: dict[tuple[int, int], float] = {}
    queue = [(0.0, node, NO_WORD)]
    while queue:
        cost, here, word = heapq.heappop(queue)
        if (here, word) not in found:
            found[here, word] = cost
            for link in net.links[here]:
                heapq.heappush(queue, (cost + link.cost, link.target, max(word, link.word)))
    return [(node, target, cost, word) for (target, word), cost in found.items()]


class Layout:
    """The arrays have a row for each arc. Arcs of one unit that leave one node stand behind one gate."""

    def __init__(self, net: SegmentNet, library: Library, name: str) -> None:
        self.net, self.name, index = net, name, {segment: 2 * at for at, segment in enumerate(library.segments)}
        source, target, segments, cost, reduced, phonemes, starts_word = zip(*net.arcs, strict=True)
        self.source, self.target, self.cost = np.array(source), np.array(target), np.array(cost, np.float32)
        self.unit = np.array(list(map(index.__getitem__, segments))) + np.array(reduced)
        self.silence, self.is_pause, self.starts_word = (
            index[library.silence],
            self.source == self.target,
            np.array(starts_word),
        )
        self.context = np.where(self.is_pause, self.silence, self.unit)  # what it is to its neighbours
        numbers = {phoneme: at for at, phoneme in enumerate(dict.fromkeys(("", *phonemes)), -1)}
        self.phonemes, self.phoneme = list(numbers)[1:], np.array(list(map(numbers.__getitem__, phonemes)))
        self.gates, self.gate = distinct(self.source, self.context)
        self.reach = self._reach()
        self.ending = np.full(len(net.links), np.inf, np.float32)  # the cost from each node to the end
        ends = self.reach[self.reach["target"] == net.end]
        np.minimum.at(self.ending, ends["source"], ends["cost"])

    def _reach(self) -> np.ndarray:
        """An ARC for each way over links from where an arc ends."""
        nodes, ways = np.unique(self.target), list[tuple[int, int, float, int]]()
        has_links = np.array(list(map(bool, self.net.links)))[nodes]
        for node in nodes[has_links].tolist():
            ways += _closure(self.net, node)
            if len(ways) > MAX_STATES:
                raise too_large(self.name)
        return appended([arc_table(nodes[~has_links], nodes[~has_links]), np.array(ways, ARC)])

    def join(self, some: np.ndarray, others: np.ndarray, most: int | None = None) -> tuple[np.ndarray, np.ndarray]:
        """The indices of every pair of equal keys. Raises GrammarError if there are over `most`, or too many arcs."""
        order = np.argsort(others, kind="stable")
        first, counts = _runs(others[order], some)
        if counts.sum() > (most or MAX_STATE_ARCS):
            raise too_large(self.name)
        rows, steps = counted_out(counts)
        return rows, order[first[rows] + steps]

    def crossings(self, arriving: Places, leaving: Places) -> Crossings:
        way, right = self.join(self.reach["target"], leaving.node)
        row, left = self.join(self.reach["source"][way], arriving.node)
        ways, lefts, rights = self.reach[way[row]], arriving.unit[left], leaving.unit[right[row]]
        _, firsts, boundary = np.unique(key(ways["target"], lefts, rights), return_index=True, return_inverse=True)
        return Crossings(ways["source"], lefts, ways["target"], rights, ways["cost"], ways["word"], boundary, firsts)

    def chain_arcs(
        self, first_state: int, lengths: np.ndarray, before: Ways, after: Ways, skip_cost: float, most_skipped: int
    ) -> np.ndarray:
        """An ARC for each move through the boundaries, whose states are numbered in turn from `first_state`."""
        assert before.word is not None
        firsts, (own, position) = first_state + np.cumsum(lengths) - lengths, counted_out(lengths)
        boundary = np.append(before.boundary, own)
        sources = appended([arc_table(before.state, 0, before.cost, before.word), arc_table(firsts[own] + position, 0)])
        following = np.append(np.zeros(len(before.state), int), position + 1)
        skipped, parts = lengths[boundary] - following, []
        for count in range(most_skipped + 1):
            parts.append(part := sources[inner := np.flatnonzero(skipped > count)])
            part["target"] = firsts[boundary[inner]] + following[inner] + count
            part["cost"] += skip_cost * count
        row, way = self.join(boundary[near := np.flatnonzero(skipped <= most_skipped)], after.boundary)
        parts.append(part := sources[near[row]])
        part["target"] = after.state[way]
        part["cost"] += after.cost[way] + skip_cost * skipped[near[row]]
        if sum(map(len, parts)) > MAX_STATE_ARCS:
            raise too_large(self.name)
        return appended(parts)


def by_source(arcs: np.ndarray, states: int) -> tuple[np.ndarray, np.ndarray]:
    """The arcs in order, and where those of each state begin."""
    first_arc = np.append(0, np.bincount(arcs["source"], minlength=states).cumsum()).astype(np.uint32)
    return arcs.view("V16")[np.argsort(arcs["source"], kind="stable")].view(ARC), first_arc
