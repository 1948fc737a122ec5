"""The state lattice of the second pass, from its trellis: a node is a finished visit to a state.

Where paths recombined, the search kept one. The others are still on record as having left their states in the frame
before. They are taken to have the winner's adaptation from there on.
"""

from dataclasses import dataclass

import numpy as np

from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.pinned import Pinned
from synthrec.network.second_pass import Graph, StateNet
from synthrec.search.lattice.states import (
    NO_ROOM,
    NONE,
    InArcs,
    StateLattice,
    add_start,
    in_arcs,
    lattice_with_room,
    set_edge,
    set_node,
)
from synthrec.search.pruning import INF
from synthrec.search.second_pass.trellis import Trellis

_EDGES_A_FRAME = 32  # for which there is room at first
_MARK = np.dtype([("extra_cost", "f4"), ("next", "i4"), ("node", "i4")])  # of a record


@inline
def _entry_frame(records: np.ndarray, index: int) -> int:
    """The first of a visit."""
    return records[records[index].backpointer].frame + 1 if records[index].backpointer != NONE else 0


@inline
def _reach(records: np.ndarray, marks: np.ndarray, entering: np.ndarray, index: int, extra_cost: float) -> None:
    """`entering` has a linked list of the records in the lattice, for each frame at which they begin."""
    mark = marks[index]
    if mark.extra_cost == INF:
        mark.next = entering[_entry_frame(records, index)]
        entering[_entry_frame(records, index)] = index
    mark.extra_cost = min(mark.extra_cost, extra_cost)


@inline
def _add_ends(
    graph: Graph,
    records: np.ndarray,
    final_cost: np.ndarray,
    marks: np.ndarray,
    entering: np.ndarray,
    beam: float,
    out: StateLattice,
) -> int:
    """Returns the number of edges into the end, or NONE without room for them."""
    first = len(records)
    best = INF
    while first and records[first - 1].frame == len(entering) - 1:
        first -= 1
        best = min(best, records[first].cost + final_cost[graph.arc_target[records[first].arc]])
    if len(records) - first + 2 >= len(out.edges):
        return NONE
    set_node(out.nodes[0], NONE, len(entering), 0, NONE)
    out.nodes[0].first_edge = edges = 0
    for index in range(first, len(records)):
        extra_cost = records[index].cost + final_cost[graph.arc_target[records[index].arc]] - best
        if extra_cost <= beam:
            _reach(records, marks, entering, index, extra_cost)
            set_edge(out.edges[edges], index, NONE, NONE, extra_cost)
            edges += 1
    return edges


@hot_kernel
def _fill(
    graph: Graph,
    into: InArcs,
    places: np.ndarray,
    records: np.ndarray,
    final_cost: np.ndarray,
    marks: np.ndarray,
    entering: np.ndarray,
    beam: float,
    out: StateLattice,
) -> tuple[int, int]:
    """`places` has the record of each voice and state in the frame before. It is never cleared, so each is checked."""
    entering[:] = NONE
    for mark in marks:
        mark.extra_cost = INF
    edges = _add_ends(graph, records, final_cost, marks, entering, beam, out)
    if edges == NONE:
        return NO_ROOM
    nodes = 1
    start_state = len(graph.prototype)
    first = len(records)
    for frame in range(len(entering) - 1, -1, -1):
        while first and records[first - 1].frame >= frame:
            first -= 1
        end = first
        index = entering[frame]
        while index != NONE and first and records[first - 1].frame == frame - 1:
            first -= 1
            places[records[first].voice % len(places), graph.arc_target[records[first].arc]] = first

        while index != NONE:
            record = records[index]
            state = graph.arc_target[record.arc]
            arcs = into.arcs[into.first[state] : into.first[state + 1]]
            if edges + len(arcs) + 2 >= len(out.edges):
                return NO_ROOM
            extra_cost = marks[index].extra_cost
            set_node(out.nodes[nodes], state, record.frame + 1, extra_cost, index)
            out.nodes[nodes].first_edge = edges
            marks[index].node = nodes
            nodes += 1

            winner = record.backpointer
            paid = graph.arc_cost[record.arc] + (records[winner].cost if frame else np.float32(0))
            for arc in arcs:
                source = NONE
                cost = into.cost[arc.arc] if arc.source == start_state and not frame else INF
                if frame and arc.source != start_state:
                    voice = records[winner].voice
                    source = places[voice % len(places), arc.source]
                    is_there = first <= source < end and records[source].voice == voice
                    if is_there and graph.arc_target[records[source].arc] == arc.source:
                        cost = into.cost[arc.arc] + records[source].cost
                cost = max(cost - paid, np.float32(0))
                if extra_cost + cost <= beam:
                    set_edge(out.edges[edges], source, arc.arc, into.word[arc.arc], cost)
                    edges += 1
                    if source != NONE:
                        _reach(records, marks, entering, source, extra_cost + cost)
            index = marks[index].next

    for edge in out.edges[:edges]:  # its source is still a record
        edge.source = marks[edge.source].node if edge.source != NONE else NONE
    return add_start(out, nodes, edges)


@dataclass(frozen=True, eq=False)
class SecondPassLattices(Pinned):
    """What one thread needs to make those of a graph."""

    graph: Graph
    final_cost: np.ndarray
    into: InArcs
    places: np.ndarray  # int32 [voices, states]

    @staticmethod
    def of(net: StateNet, into: InArcs, voices: int) -> "SecondPassLattices":
        places = np.zeros((voices, len(net.graph.prototype)), np.int32)
        return SecondPassLattices(net.graph, net.final_cost, into, places)


def second_pass_in_arcs(net: StateNet) -> InArcs:
    graph = net.graph
    states = len(graph.prototype)
    sources = np.arange(states + 1, dtype=np.int32).repeat(np.diff(graph.first_arc))
    return in_arcs(states, sources, graph.arc_target, net.arc_word, graph.arc_cost)


@fusible
def second_pass_lattice(lattices: SecondPassLattices, trellis: Trellis, beam: float) -> StateLattice:
    """The trellis must have a whole path, and the beam must be finite."""
    frames = len(trellis.best_costs)
    records = trellis.records
    marks = np.empty(len(records), _MARK)
    entering = np.empty(frames, np.int32)
    places = lattices.places[: trellis.voices]
    room = _EDGES_A_FRAME * (frames + 1)
    while True:
        out = lattice_with_room(room)
        nodes, edges = _fill(
            lattices.graph, lattices.into, places, records, lattices.final_cost, marks, entering, float(beam), out
        )
        if nodes >= 0:
            return StateLattice(out.nodes[:nodes], out.edges[:edges])
        room *= 4
