"""The state lattice of the second pass, from its trellis: a node is a finished visit to a state.

Where paths recombined, the search kept one. The others are still on record as having left their states in the frame
before. They are taken to have the winner's adaptation from there on.
"""

from dataclasses import dataclass

import numpy as np

from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.lanes import choose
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


@inline
def _place(graph: Graph, places: np.ndarray, records: np.ndarray, first: int, end: int, is_on: bool) -> None:
    """Enters the records of one frame, or takes them out again."""
    has_voices = np.uint32(len(places) > 1)
    for index in range(np.uintp(first), np.uintp(end)):
        record = records[index]
        places[record.voice * has_voices, graph.arc_target[record.arc]] = (index + np.uintp(1)) * is_on


@inline
def _add_edges(
    into: InArcs,
    arcs: np.ndarray,
    places: np.ndarray,
    records: np.ndarray,
    paid: np.float32,
    extra_cost: np.float32,
    beam: float,
    edges: np.ndarray,
) -> int:
    """Of those `arcs` whose sources have a record in `places`, within the beam. Returns their number."""
    count = np.uintp(0)
    for arc in arcs:
        source = places[arc.source] - 1
        cost = max(into.cost[arc.arc] + records[np.uintp(max(source, 0))].cost - paid, np.float32(0))
        set_edge(edges[count], source, arc.arc, NONE, choose(source == NONE, INF, cost))
        count += np.uintp(extra_cost + edges[count].cost <= beam)
    return int(np.int64(count))


@inline
def _add_first_edges(
    into: InArcs, arcs: np.ndarray, start: int, paid: np.float32, extra_cost: np.float32, beam: float, edges: np.ndarray
) -> int:
    """In the first frame: for those `arcs` that leave the state `start`, within the beam. Returns their number."""
    count = 0
    for arc in arcs:
        set_edge(edges[count], NONE, arc.arc, NONE, max(into.cost[arc.arc] - paid, np.float32(0)))
        count += arc.source == start and extra_cost + edges[count].cost <= beam
    return count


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
        _place(graph, places, records, first, end, True)

        while index != NONE:
            record = records[index]
            state = graph.arc_target[record.arc]
            arcs = into.arcs[into.first[state] : into.first[state + 1]]
            if edges + len(arcs) + 2 >= len(out.edges):
                _place(graph, places, records, first, end, False)
                return NO_ROOM
            extra_cost = marks[index].extra_cost
            set_node(out.nodes[nodes], state, record.frame + 1, extra_cost, index)
            out.nodes[nodes].first_edge = edges
            marks[index].node = nodes
            nodes += 1

            paid = graph.arc_cost[record.arc]
            added = out.edges[edges:]
            if frame:
                winner = records[record.backpointer]
                own_places = places[winner.voice * (len(places) > 1)]
                count = _add_edges(into, arcs, own_places, records, paid + winner.cost, extra_cost, beam, added)
            else:
                count = _add_first_edges(into, arcs, start_state, paid, extra_cost, beam, added)
            for edge in added[:count]:
                edge.word = into.word[edge.arc]
                if frame:
                    _reach(records, marks, entering, edge.source, extra_cost + edge.cost)
            edges += count
            index = marks[index].next
        _place(graph, places, records, first, end, False)

    for edge in out.edges[:edges]:  # its source is still a record
        edge.source = marks[edge.source].node if edge.source != NONE else NONE
    return add_start(out, nodes, edges)


@dataclass(frozen=True, eq=False)
class SecondPassLattices(Pinned):
    """What one thread needs to make the lattices of a graph."""

    graph: Graph
    final_cost: np.ndarray
    into: InArcs
    places: np.ndarray  # int32 [voices, states + 1]: 1 more than its record in the frame before the one at hand, or 0

    @staticmethod
    def of(net: StateNet, into: InArcs, voices: int) -> "SecondPassLattices":
        places = np.zeros((voices, len(net.graph.prototype) + 1), np.int32)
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
