"""A segment net as NumPy tables, and the joins by which the graphs of both passes are made from it."""

import heapq
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from synthrec.errors import GrammarError
from synthrec.library.types import Library
from synthrec.network.segments import NO_WORD, SegmentNet
from synthrec.synthesis.catalogue import segment_of, unit_of

MAX_STATES = 2_000_000
MAX_STATE_ARCS = 10_000_000
ARC = np.dtype([("source", "i4"), ("target", "i4"), ("cost", "f4"), ("word", "i4")])
UNIT_BITS = 16
# A state's origin is the segment arc whose steady state it is, or one of these for a transition state.
ONSET_ORIGIN = -1
OFFSET_ORIGIN = -2
ANY_SUCCESSOR = 2**64 - 1


def too_large(name: str) -> GrammarError:
    return GrammarError(f"{name}: needs more than the limit of {MAX_STATES:,} states or {MAX_STATE_ARCS:,} arcs")


def segment_bits(units: np.ndarray) -> np.ndarray:
    """A bit for each unit's segment, in masks of successors. Two segments may share one, which only prunes less."""
    return np.uint64(1) << (segment_of(units) % 64).astype(np.uint64)


def key(node: np.ndarray, *units: np.ndarray) -> np.ndarray:
    """One integer for a node and one or two units, which may be -1."""
    packed = node.astype(np.int64)
    for unit in units:
        packed = (packed << UNIT_BITS) + unit + 1
    return packed


def arc_table(source: object, target: object, cost: object = 0.0, word: object = NO_WORD) -> np.ndarray:
    table = np.empty(np.broadcast(source, target).size, ARC)  # type: ignore[arg-type]
    table["source"] = source
    table["target"] = target
    table["cost"] = cost
    table["word"] = word
    return table


def appended(tables: Sequence[np.ndarray]) -> np.ndarray:
    """Tables of one type, one after another. They are copied as bytes, where NumPy would go field by field."""
    kind = tables[0].dtype
    return np.concatenate([table.view(f"V{kind.itemsize}") for table in tables]).view(kind)


def by_source(arcs: np.ndarray, states: int) -> tuple[np.ndarray, np.ndarray]:
    """The arcs sorted by their source, and where those of each state begin."""
    first_arc = np.append(0, np.bincount(arcs["source"], minlength=states).cumsum()).astype(np.uint32)
    order = np.argsort(arcs["source"], kind="stable")
    return arcs.view(f"V{ARC.itemsize}")[order].view(ARC), first_arc


def ragged_indices(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The row and the column of every item, in rows of these lengths."""
    rows = np.repeat(np.arange(len(counts)), counts)
    firsts = np.cumsum(counts) - counts
    return rows, np.arange(len(rows)) - firsts[rows]


def _runs(rising: np.ndarray, keys: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where each key begins in a sorted array, and how often it stands there. No key is negative."""
    size = int(max(keys.max(initial=0), rising.max(initial=0))) + 1
    if size <= len(keys) + len(rising):  # a table of every key is then cheaper than searching
        counts = np.bincount(rising, minlength=size)
        return (np.cumsum(counts) - counts)[keys], counts[keys]
    first = rising.searchsorted(keys)
    return first, rising.searchsorted(keys, "right") - first


class NodeUnits(NamedTuple):
    """Distinct pairs of a node and a unit."""

    node: np.ndarray
    unit: np.ndarray


def distinct(node: np.ndarray, unit: np.ndarray) -> tuple[NodeUnits, np.ndarray]:
    """The pairs in order, and each row's index among them."""
    _, first, indices = np.unique(key(node, unit), return_index=True, return_inverse=True)
    return NodeUnits(node[first], unit[first]), indices


class Diphones(NamedTuple):
    """A row for each epsilon path from a unit that ends at one node to a unit that begins at another."""

    source: np.ndarray  # the node at which the left unit ends
    left: np.ndarray
    target: np.ndarray  # the node at which the right unit begins
    right: np.ndarray
    cost: np.ndarray
    word: np.ndarray
    boundary: np.ndarray  # rows with the same left, target and right share a boundary, and its transition states
    examples: np.ndarray  # [boundaries]: one row of each


class BoundaryArcs(NamedTuple):
    """Arcs from steady states into boundaries, or from boundaries to steady states."""

    boundary: np.ndarray
    state: np.ndarray
    cost: np.ndarray
    word: np.ndarray | None = None


def _epsilon_closure(net: SegmentNet, node: int) -> list[tuple[int, int, float, int]]:
    """The cheapest epsilon path to each node, once for each word that can lie on it, as the fields of an ARC."""
    found: dict[tuple[int, int], float] = {}
    queue = [(0.0, node, NO_WORD)]
    while queue:
        cost, here, word = heapq.heappop(queue)
        if (here, word) not in found:
            found[here, word] = cost
            for arc in net.epsilons[here]:
                heapq.heappush(queue, (cost + arc.cost, arc.target, max(word, arc.word)))
    return [(node, target, cost, word) for (target, word), cost in found.items()]


class SegmentTable:
    """The arrays have a row for each arc of the segment net.

    Arcs of one unit that leave one node form a group. Both graphs label their states with the same groups, and the
    first pass's lattice tells the second pass which groups to search.
    """

    def __init__(self, net: SegmentNet, library: Library, name: str) -> None:
        self.net = net
        self.name = name
        units = {segment: unit_of(index) for index, segment in enumerate(library.segments)}
        self.silence = units[library.silence]

        source, target, segments, cost, reduced, phonemes, starts_word = zip(*net.arcs, strict=True)
        self.source = np.array(source)
        self.target = np.array(target)
        self.cost = np.array(cost, np.float32)
        self.unit = np.array(list(map(units.__getitem__, segments))) + np.array(reduced)
        self.starts_word = np.array(starts_word)
        self.is_pause = self.source == self.target
        self.context = np.where(self.is_pause, self.silence, self.unit)  # the unit that its neighbours see
        self.groups, self.group = distinct(self.source, self.context)

        numbers = {phoneme: number for number, phoneme in enumerate(dict.fromkeys(("", *phonemes)), -1)}
        self.phoneme_names = list(numbers)[1:]
        self.phoneme = np.array(list(map(numbers.__getitem__, phonemes)))  # -1 unless the arc begins a phoneme

        # A word may stand at many places, and is labelled by the first. The last entry is that of NO_WORD.
        first_places: dict[str, int] = {}
        labels = [first_places.setdefault(word, place) for place, word in enumerate(net.words)]
        self.word_labels = np.array([*labels, NO_WORD], np.int32)

        self.closure = self._closure()
        self.final_cost = np.full(len(net.epsilons), np.inf, np.float32)  # of each node
        to_end = self.closure[self.closure["target"] == net.end]
        np.minimum.at(self.final_cost, to_end["source"], to_end["cost"])

    def _closure(self) -> np.ndarray:
        """An ARC for each epsilon path, the empty ones too, from a node at which a segment ends."""
        nodes = np.unique(self.target)
        has_epsilons = np.array(list(map(bool, self.net.epsilons)))[nodes]
        paths: list[tuple[int, int, float, int]] = []
        for node in nodes[has_epsilons].tolist():
            paths += _epsilon_closure(self.net, node)
            if len(paths) > MAX_STATES:
                raise too_large(self.name)
        return appended([arc_table(nodes[~has_epsilons], nodes[~has_epsilons]), np.array(paths, ARC)])

    def join(self, some: np.ndarray, others: np.ndarray, most: int | None = None) -> tuple[np.ndarray, np.ndarray]:
        """The indices of every pair of equal keys. Raises GrammarError if there are over `most`, or too many arcs."""
        order = np.argsort(others, kind="stable")
        first, counts = _runs(others[order], some)
        if counts.sum() > (most or MAX_STATE_ARCS):
            raise too_large(self.name)
        rows, columns = ragged_indices(counts)
        return rows, order[first[rows] + columns]

    def diphones(self, arriving: NodeUnits, leaving: NodeUnits) -> Diphones:
        path, right = self.join(self.closure["target"], leaving.node)
        row, left = self.join(self.closure["source"][path], arriving.node)
        paths = self.closure[path[row]]
        lefts = arriving.unit[left]
        rights = leaving.unit[right[row]]
        _, examples, boundary = np.unique(key(paths["target"], lefts, rights), return_index=True, return_inverse=True)
        return Diphones(
            paths["source"], lefts, paths["target"], rights, paths["cost"], paths["word"], boundary, examples
        )

    def boundary_arcs(
        self,
        first_state: int,
        lengths: np.ndarray,
        into: BoundaryArcs,
        out_of: BoundaryArcs,
        skip_cost: float,
        most_skipped: int,
    ) -> np.ndarray:
        """An ARC for each move into, along and out of the boundaries, but for self-loops.

        Each boundary is a chain of `lengths` states. The chains are numbered in turn from `first_state`.
        """
        assert into.word is not None
        chain_start = first_state + np.cumsum(lengths) - lengths
        chain, position = ragged_indices(lengths)

        # The sources: the steady states before each chain, and then the states of the chains.
        sources = appended(
            [arc_table(into.state, 0, into.cost, into.word), arc_table(chain_start[chain] + position, 0)]
        )
        boundary = np.append(into.boundary, chain)
        next_position = np.append(np.zeros(len(into.state), int), position + 1)
        remaining = lengths[boundary] - next_position

        parts = []
        for skipped in range(most_skipped + 1):
            staying = np.flatnonzero(remaining > skipped)
            arcs = sources[staying]
            arcs["target"] = chain_start[boundary[staying]] + next_position[staying] + skipped
            arcs["cost"] += skip_cost * skipped
            parts.append(arcs)

        near_end = np.flatnonzero(remaining <= most_skipped)
        row, onward = self.join(boundary[near_end], out_of.boundary)
        leaving = near_end[row]
        arcs = sources[leaving]
        arcs["target"] = out_of.state[onward]
        arcs["cost"] += out_of.cost[onward] + skip_cost * remaining[leaving]
        parts.append(arcs)
        if sum(map(len, parts)) > MAX_STATE_ARCS:
            raise too_large(self.name)
        return appended(parts)
