"""A word lattice, by pruned determinisation of a state lattice (after Povey and others, 2012), run backward.

A node is a word, with the set of state nodes at which its label may have been passed. No two arcs into a node come
from the same word, so each sequence of words has one path, at the cost of its best alignment. Two nodes are merged if
they agree in their word and in the best of that set, which makes the costs of far paths approximate.

Nodes are expanded in the order of their extra cost. Once the work that is allowed for a lattice of that length is
done, the rest are dropped: that is, the beam narrows. So time and memory are linear in the length.
"""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from synthrec.kernels.bits import BLOCK_BITS, add_member, pop_least
from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.lanes import choose
from synthrec.kernels.pinned import Pinned
from synthrec.search.lattice.states import NONE, StateLattice
from synthrec.search.pruning import INF, cost_of, ranked

# A word's label stands before its last phoneme, and `frame` is that time. The start and the end have no word.
WORD_NODE = np.dtype([("word", "i4"), ("frame", "i4"), ("first_arc", "i4"), ("end_arc", "i4")])
WORD_ARC = np.dtype([("source", "i4"), ("cost", "f4")])

_LEAST_WORK = 20_000  # state nodes and edges that may be looked at, in a lattice however short
_LEAST_ROOM = 512
_USUAL_ROOM = 1 << 16  # is kept for each thread
_START = 1  # the end is node 0, while the lattice is made
_ELEMENT = np.dtype([("state_node", "i4"), ("next", "i4"), ("cost", "f4")])  # of a set
# An arc into `target`, whose source has the set that begins with `element`. `best` and `latest` are state nodes.
_ARC = np.dtype([(name, "i4") for name in ("target", "source", "word", "element", "best", "latest")] + [("cost", "f4")])
_NODE = np.dtype([(name, "i4") for name in ("made_by", "first_arc", "end_arc", "next", "number")] + [("cost", "f4")])
_ELEMENTS, _ARCS, _NODES, _QUEUED, _WORK, _FIRST_ARC = range(6)  # the entries of `_Work.counts`


class WordLattice(NamedTuple):
    """Node 0 is the start, and the last is the end. Arcs lead upward, and the cheapest into each node costs nothing."""

    nodes: np.ndarray  # WORD_NODE, each with the range of the arcs into it
    arcs: np.ndarray  # WORD_ARC
    least_dropped: float = math.inf  # the cost of the best path for which there was no work left


class _Work(NamedTuple):
    costs: np.ndarray  # float32 [state nodes]: from the node that is being expanded; else inf
    reached: np.ndarray  # uint64: the set of those whose cost is not inf
    first_node: np.ndarray  # int32 [state nodes]: a linked list of the nodes whose best each is
    arc_of: np.ndarray  # int32 [labels + 1]: into the node that is being expanded. It is never cleared
    elements: np.ndarray
    arcs: np.ndarray
    nodes: np.ndarray
    queue: np.ndarray  # uint64: a binary heap
    counts: np.ndarray  # int64


@inline
def _push(work: _Work, item: np.uint64) -> None:
    at = work.counts[_QUEUED]
    work.counts[_QUEUED] += 1
    while at and work.queue[(at - 1) // 2] > item:
        work.queue[at] = work.queue[(at - 1) // 2]
        at = (at - 1) // 2
    work.queue[at] = item


@inline
def _pop(work: _Work) -> np.uint64:
    queue = work.queue
    least = queue[0]
    work.counts[_QUEUED] = count = work.counts[_QUEUED] - 1
    at = 0
    while 2 * at + 1 < count:
        child = 2 * at + 1 + (queue[2 * at + 2] < queue[2 * at + 1])
        if queue[child] >= queue[count]:
            break
        queue[at] = queue[child]
        at = child
    queue[at] = queue[count]
    return least


@inline
def _add_element(work: _Work, word: int, state_node: int, cost: float) -> None:
    """To the set of that word before the node that is being expanded. NONE is the start."""
    counts = work.counts
    if counts[_ELEMENTS] == len(work.elements):
        return
    index = work.arc_of[word]
    if not (counts[_FIRST_ARC] <= index < counts[_ARCS] and work.arcs[index].word == word):
        work.arc_of[word] = index = counts[_ARCS]
        counts[_ARCS] += 1
        arc = work.arcs[index]
        arc.word = word
        arc.source = arc.element = NONE
        arc.latest = state_node
        arc.cost = INF
    arc = work.arcs[index]
    element = work.elements[counts[_ELEMENTS]]
    element.state_node = state_node
    element.cost = cost
    element.next = arc.element
    arc.element = counts[_ELEMENTS]
    counts[_ELEMENTS] += 1
    arc.latest = min(arc.latest, state_node)
    if cost < arc.cost:
        arc.cost = cost
        arc.best = state_node


@inline
def _reach(work: _Work, state_node: np.uint32, cost: np.float32, is_in_beam: bool) -> int:
    """Adds a state node to `reached` if it is in the beam. Returns the block of the set that has it; else 0."""
    work.costs[state_node] = min(work.costs[state_node], choose(is_in_beam, cost, INF))
    add_member(work.reached, state_node, is_in_beam)
    return int(np.int64(state_node) // BLOCK_BITS * is_in_beam)


@inline
def _follow_edges(states: StateLattice, work: _Work, latest: int, last_block: int, beam: np.float32) -> int:
    """From the state nodes that are reached, in order, back to the labels before them. Returns the work of that.

    The first of them is `latest`, and the last lies in the `last_block` of the set.
    """
    start = len(work.costs) - 1
    edges = 0
    earliest = latest - 1
    block = latest // BLOCK_BITS
    while block <= last_block:
        if not work.reached[np.uintp(block)]:
            block += 1
            continue
        at = np.uint32(pop_least(work.reached, block))
        cost = work.costs[at]
        work.costs[at] = INF
        if at == start:
            _add_element(work, NONE, start, cost)
            continue
        earliest = int(np.int64(at))
        if cost > beam:
            continue
        for index in range(
            np.uint32(states.nodes[at].first_edge), np.uint32(states.nodes[at + np.uint32(1)].first_edge)
        ):
            edge = states.edges[index]
            edges += 1
            reached_cost = cost + edge.cost
            if edge.word == NONE:
                last_block = max(last_block, _reach(work, np.uint32(edge.source), reached_cost, reached_cost <= beam))
            elif reached_cost <= beam:
                _add_element(work, edge.word, edge.source, reached_cost)
    return edges + earliest + 1 - latest


@inline
def _expand(states: StateLattice, work: _Work, made_by: int, extra_cost: float, beam: float) -> int:
    """Makes the source of an arc, and follows its set back to the labels before. Returns the new node."""
    counts = work.counts
    number = counts[_NODES]
    counts[_NODES] += 1
    node = work.nodes[number]
    node.made_by = made_by
    node.first_arc = counts[_FIRST_ARC] = counts[_ARCS]
    # Half of the room is kept for the best path.
    beam = beam - extra_cost if 2 * counts[_ELEMENTS] < len(work.elements) else 0

    arc = work.arcs[made_by]
    element = arc.element
    last_block = 0
    while element != NONE:
        member = work.elements[element]
        last_block = max(last_block, _reach(work, np.uint32(member.state_node), member.cost - arc.cost, True))
        element = member.next
    counts[_WORK] += _follow_edges(states, work, arc.latest, last_block, np.float32(beam))

    node.end_arc = counts[_ARCS]
    for index in range(node.first_arc, node.end_arc):
        work.arcs[index].target = number
        _push(work, ranked(extra_cost + work.arcs[index].cost, index))
    return number


@inline
def _latest(work: _Work, node: int) -> int:
    """The latest state node of its set. That of an arc's source is always earlier, so there are no cycles."""
    return work.arcs[work.nodes[node].made_by].latest


@inline
def _known_source(work: _Work, arc: np.void) -> int:
    if arc["word"] == NONE:
        return _START
    node = work.first_node[arc["best"]]
    while node != NONE:
        is_same = work.arcs[work.nodes[node].made_by].word == arc["word"]
        if is_same and _latest(work, node) > _latest(work, arc["target"]):
            break
        node = work.nodes[node].next
    return node


@inline
def _write(states: StateLattice, work: _Work, out: WordLattice) -> tuple[int, int]:
    """The nodes that the start leads to, in the order of time. Returns their number, and that of the arcs."""
    for index in range(work.counts[_NODES]):
        if index != _START:
            _push(work, np.uint64(len(work.costs) - _latest(work, index)) << np.uint64(32) | np.uint64(index))
    work.nodes[_START].number = work.nodes[_START].cost = 0
    out.nodes[0].word = NONE
    out.nodes[0].frame = out.nodes[0].first_arc = out.nodes[0].end_arc = 0
    nodes, arcs = 1, 0
    while work.counts[_QUEUED]:
        node = work.nodes[np.uint32(_pop(work))]
        first_arc = arcs
        node.cost = INF
        for arc in work.arcs[node.first_arc : node.end_arc]:
            if arc.source != NONE and work.nodes[arc.source].cost < INF:
                out.arcs[arcs].source = work.nodes[arc.source].number
                out.arcs[arcs].cost = work.nodes[arc.source].cost + arc.cost
                node.cost = min(node.cost, out.arcs[arcs].cost)
                arcs += 1
        for kept in out.arcs[first_arc:arcs]:
            kept.cost -= node.cost
        node.number = nodes
        out.nodes[nodes].word = work.arcs[node.made_by].word
        out.nodes[nodes].frame = states.nodes[work.arcs[node.made_by].best].frame
        out.nodes[nodes].first_arc = first_arc
        out.nodes[nodes].end_arc = arcs
        nodes += arcs > first_arc
    return nodes, arcs


@hot_kernel
def _determinise(
    states: StateLattice, beam: float, most_work: int, memory: _Work, out: WordLattice
) -> tuple[int, int, float]:
    least_dropped = math.inf
    count = len(states.nodes)
    work = _Work(
        memory.costs[:count],
        memory.reached[: count // BLOCK_BITS + 1],
        memory.first_node[:count],
        memory.arc_of,
        memory.elements[: len(out.arcs)],
        memory.arcs,
        memory.nodes,
        memory.queue,
        memory.counts,
    )
    work.counts[:] = 0
    work.costs[:] = INF
    work.reached[:] = 0
    work.first_node[:] = NONE
    _add_element(work, NONE, 0, np.float32(0))
    _expand(states, work, 0, np.float32(0), beam)
    work.counts[_NODES] = _START + 1
    while work.counts[_QUEUED]:
        item = _pop(work)
        arc = work.arcs[np.uint32(item)]
        arc.source = _known_source(work, arc)
        if arc.source == NONE and (work.counts[_WORK] < most_work or cost_of(item) == 0):
            arc.source = _expand(states, work, np.uint32(item), cost_of(item), beam)
            work.nodes[arc.source].next = work.first_node[arc.best]
            work.first_node[arc.best] = arc.source
        elif arc.source == NONE:
            least_dropped = min(least_dropped, float(cost_of(item)))
    nodes, arcs = _write(states, work, out)
    return nodes, arcs, least_dropped


@fusible
def _make_work(room: int) -> _Work:
    return _Work(
        costs=np.empty(room, np.float32),
        reached=np.empty(room // BLOCK_BITS + 1, np.uint64),
        first_node=np.empty(room, np.int32),
        arc_of=np.empty(room, np.int32),
        elements=np.empty(room, _ELEMENT),
        arcs=np.empty(room, _ARC),
        nodes=np.empty(room + 2, _NODE),
        queue=np.empty(room + 2, np.uint64),
        counts=np.empty(_FIRST_ARC + 1, np.int64),
    )


@dataclass(frozen=True, eq=False)
class Determiniser(Pinned):
    """For one thread."""

    labels: int  # every word's label is under this
    usual_work: _Work = field(default_factory=lambda: _make_work(_USUAL_ROOM))


@fusible
def determinised(determiniser: Determiniser, states: StateLattice, beam: float, work_a_frame: int) -> WordLattice:
    """Of the paths within the beam."""
    most_work = _LEAST_WORK + work_a_frame * int(states.nodes[0]["frame"])
    room = _LEAST_ROOM + 2 * len(states.edges) + most_work // 4
    size = max(room, len(states.nodes), determiniser.labels + 1)
    work = determiniser.usual_work if size <= _USUAL_ROOM else _make_work(size)
    out = WordLattice(np.empty(room + 2, WORD_NODE), np.empty(room, WORD_ARC), math.inf)
    nodes, arcs, least_dropped = _determinise(states, float(beam), most_work, work, out)
    return WordLattice(out.nodes[:nodes], out.arcs[:arcs], least_dropped)
