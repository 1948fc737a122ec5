"""A state lattice: the visits to states that lie on paths within a beam of the best, and the arcs between them.

It is built backward. Node 0 is the end, the last node is the start, and an edge leads from a higher number to a lower.
The cheapest edge into each node costs nothing. So the edges of a path sum to its extra cost over the best of all.
"""

import math
from typing import NamedTuple

import numpy as np

from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import hot_kernel, inline

NODE = np.dtype(
    [
        ("state", "i4"),
        ("frame", "i4"),  # after the visit
        ("extra_cost", "f4"),  # of the best path through it
        ("first_edge", "i4"),  # of those into it, which end where the next node's begin
        ("visit", "i4"),  # its token or record in the search
    ]
)
EDGE = np.dtype([("source", "i4"), ("arc", "i4"), ("word", "i4"), ("cost", "f4")])
NONE = -1  # as an arc, a word or a link; and as a source, until the start has its number
NO_ROOM = (-1, -1)
_IN_ARC = np.dtype([("source", "u4"), ("arc", "u4")])
_STEP = np.dtype([("node", "i4"), ("words", "i4"), ("edge", "i4"), ("later", "i4"), ("next", "i4"), ("cost", "f4")])


class StateLattice(NamedTuple):
    nodes: np.ndarray  # NODE
    edges: np.ndarray  # EDGE


class Visits(NamedTuple):
    """A path, by its visits to states. It has none if there is no such path."""

    arcs: np.ndarray  # int64: into each
    ends: np.ndarray  # int64: the frame after each


class InArcs(NamedTuple):
    """A graph's arcs in the order of their targets."""

    first: np.ndarray  # uint32 [states + 1]
    arcs: np.ndarray  # _IN_ARC
    word: np.ndarray  # this and `cost` are the graph's own, by arc
    cost: np.ndarray


def in_arcs(states: int, source: np.ndarray, target: np.ndarray, word: np.ndarray, cost: np.ndarray) -> InArcs:
    order = np.argsort(target, kind="stable")
    arcs = np.empty(len(order), _IN_ARC)
    arcs["source"] = source[order]
    arcs["arc"] = order
    return InArcs(np.append(0, np.bincount(target, minlength=states).cumsum()).astype(np.uint32), arcs, word, cost)


@inline
def set_node(node: np.void, state: int, frame: int, extra_cost: float, visit: int) -> None:
    node["state"] = state
    node["frame"] = frame
    node["extra_cost"] = extra_cost
    node["visit"] = visit


@inline
def set_edge(edge: np.void, source: int, arc: int, word: int, cost: float) -> None:
    edge["source"] = source
    edge["arc"] = arc
    edge["word"] = word
    edge["cost"] = cost


@inline
def add_start(lattice: StateLattice, nodes: int, edges: int) -> tuple[int, int]:
    """Completes a lattice of so many nodes and edges, and returns their new numbers."""
    set_node(lattice.nodes[nodes], NONE, 0, 0, NONE)
    lattice.nodes[nodes].first_edge = edges
    for edge in lattice.edges[:edges]:
        if edge.source == NONE:
            edge.source = nodes
    return nodes + 1, edges


@fusible
def lattice_with_room(room: int) -> StateLattice:
    """For so many nodes, and as many edges. What fills it returns the numbers of both, or NO_ROOM."""
    return StateLattice(np.empty(room, NODE), np.empty(room, EDGE))


@inline
def _relax(steps: np.ndarray, first_step: np.ndarray, count: int, node: int, words: int, cost: float) -> int:
    """The step for a node with so many words before it, if this cost improves on it; a new one is number `count`."""
    at = first_step[node]
    while at != NONE and steps[at].words != words:
        at = steps[at].next
    if at == NONE:
        at = count
        steps[at].node = node
        steps[at].words = words
        steps[at].next = first_step[node]
        first_step[node] = at
    elif cost >= steps[at].cost:
        return NONE
    steps[at].cost = cost
    return at


@hot_kernel
def _trace(
    lattice: StateLattice, words: np.ndarray, beam: float, first_step: np.ndarray, steps: np.ndarray, path: np.ndarray
) -> int:
    """Fills `path` with the arc and the frame of each visit. Returns their number, or NONE without a path."""
    nodes = lattice.nodes
    first_step[:] = NONE
    count = 1
    _relax(steps, first_step, 0, 0, len(words), np.float32(0))
    for node in range(len(nodes) - 1):
        at = first_step[node]
        while at != NONE:
            step = steps[at]
            for index in range(nodes[node].first_edge, nodes[node + 1].first_edge):
                edge = lattice.edges[index]
                before = step.words - (edge.word != NONE)
                is_wanted = edge.word == NONE or (before >= 0 and edge.word == words[before])
                if is_wanted and step.cost + edge.cost <= beam and count < len(steps):
                    earlier = _relax(steps, first_step, count, edge.source, before, step.cost + edge.cost)
                    if earlier != NONE:
                        steps[earlier].edge = index
                        steps[earlier].later = at
                        count += earlier == count
            at = step.next

    at = first_step[len(nodes) - 1]
    while at != NONE and steps[at].words:
        at = steps[at].next
    visits = 0
    while at > 0:
        path[0, visits] = arc = lattice.edges[steps[at].edge].arc
        at = steps[at].later
        path[1, visits] = nodes[steps[at].node].frame
        visits += arc != NONE
    return visits if at == 0 else NONE


@fusible
def trace(lattice: StateLattice, words: np.ndarray, cost: float = math.inf) -> Visits:
    """The best path with these labels. It is found sooner if its extra `cost` is about known."""
    size = len(lattice.nodes)
    path = np.empty((2, size), np.int64)
    first_step = np.empty(size, np.int32)
    visits = _trace(lattice, words, cost + 1.0, first_step, np.empty(2 * size, _STEP), path)
    if visits == NONE:
        visits = max(_trace(lattice, words, math.inf, first_step, np.empty(16 * size, _STEP), path), 0)
    return Visits(path[0, :visits], path[1, :visits])
