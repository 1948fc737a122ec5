"""The state lattice of the first pass, from its tokens: a node is a state in one step."""

from dataclasses import dataclass

import numpy as np

from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.lanes import choose
from synthrec.kernels.pinned import Pinned
from synthrec.network.first_pass import BACKGROUND, FILLER, FirstPassGraph
from synthrec.search.first_pass.buffer import HISTORY_STEPS
from synthrec.search.first_pass.options import WHOLE_SENTENCE
from synthrec.search.first_pass.viterbi import SEARCHED, START, TokenLattice
from synthrec.search.lattice.states import (
    NO_ROOM,
    NONE,
    InArcs,
    StateLattice,
    Visits,
    add_start,
    in_arcs,
    lattice_with_room,
    set_edge,
    set_node,
)
from synthrec.search.pruning import INF

_EDGES_A_STEP = 256  # for which there is room at first
_WIDEST = 1e30
_ONE = np.uintp(1)  # Numba does not test an unsigned index for being negative
# Of a state in the row at hand. Without a token, its cost is inf.
_PLACE = np.dtype([("cost", "f4"), ("extra_cost", "f4"), ("token", "i4"), ("node", "i4")])


@inline
def _before(search: TokenLattice, row: int) -> slice:
    """Where the tokens lie that have come up to a row."""
    return slice(search.first_token[row], search.first_token[row + 1])


@inline
def _add_ends(
    graph: FirstPassGraph, tokens: np.ndarray, final_costs: np.ndarray, frame: int, beam: float, out: StateLattice
) -> int:
    """The end, and the tokens that lead to it within the beam. Returns the number of those."""
    best = INF
    for token in tokens:
        best = min(best, token.cost + final_costs[graph.role[token.state]])
    set_node(out.nodes[0], NONE, frame, 0, NONE)
    out.nodes[0].first_edge = count = 0
    for index, token in enumerate(tokens):
        extra_cost = token.cost + final_costs[graph.role[token.state]] - best
        if extra_cost <= beam:
            set_node(out.nodes[count + 1], token.state, frame, extra_cost, index)
            set_edge(out.edges[count], count + 1, NONE, NONE, extra_cost)
            count += 1
    return count


@inline
def _is_background(graph: FirstPassGraph, nodes: np.ndarray) -> bool:
    found = True
    for node in nodes:
        found &= graph.role[node.state] == BACKGROUND
    return found


@inline
def _earliest_row(search: TokenLattice) -> int:
    """Of those whose tokens the buffer is sure to have kept."""
    longest = 0
    for token in search.tokens[_before(search, search.counts[SEARCHED])]:
        longest = max(longest, token.length)
    return max(search.counts[SEARCHED] - longest - HISTORY_STEPS, search.counts[START])


@inline
def _place_tokens(graph: FirstPassGraph, places: np.ndarray, tokens: np.ndarray) -> None:
    for index in range(len(tokens)):
        token = tokens[index]
        place = places[token.state]
        place.cost = choose(graph.kind[token.state] <= FILLER, token.cost, INF)
        place.extra_cost = INF
        place.token = index
        place.node = NONE


@inline
def _add_edges(
    graph: FirstPassGraph,
    into: InArcs,
    places: np.ndarray,
    tokens: np.ndarray,
    earlier: np.ndarray,
    beam: np.float32,
    nodes: np.ndarray,
    edges: np.ndarray,
    first_edge: int,
) -> int:
    """Those into a row's nodes. Returns the new number of edges, or NONE without room.

    Most arcs are out of the beam, so an edge has at first only its cost, its place in `into` as its `arc`, and in
    `source` the bits of the extra cost of the best path through it.
    """
    count = np.uintp(first_edge)
    for node in nodes:
        state = np.uint32(node.state)
        first, end = into.first[state], into.first[state + _ONE]
        if np.int64(count) + np.int64(end - first) + 2 >= len(edges):
            return NONE
        node.first_edge = count
        token = tokens[np.uint32(node.visit)]
        paid = earlier[token.backpointer].cost + graph.arc_cost[token.arc]
        extra_cost = node.extra_cost
        for index in range(first, end):
            arc = into.arcs[index]
            cost = max(places[arc.source].cost + into.cost[arc.arc] - paid, np.float32(0))
            edge = edges[count]
            edge.source = np.float32(extra_cost + cost).view(np.int32)
            edge.arc = index
            edge.cost = cost
            count += np.uintp(extra_cost + cost <= beam)
    return int(np.int64(count))


@inline
def _add_sources(into: InArcs, places: np.ndarray, edges: np.ndarray, frame: int, nodes: np.ndarray, count: int) -> int:
    """Completes these edges, and makes a node of each state from which they come. Returns the new count."""
    for edge in edges:
        arc = into.arcs[np.uint32(edge.arc)]
        place = places[arc.source]
        is_new = place.node == NONE
        place.node = source = choose(is_new, count, np.int64(place.node))
        place.extra_cost = min(place.extra_cost, np.int32(edge.source).view(np.float32))
        set_node(nodes[np.uintp(source)], arc.source, frame, place.extra_cost, place.token)
        set_edge(edge, source, arc.arc, into.word[arc.arc], edge.cost)
        count += is_new
    return count


@hot_kernel
def _fill(
    graph: FirstPassGraph,
    into: InArcs,
    places: np.ndarray,
    search: TokenLattice,
    final_costs: np.ndarray,
    first_row: int,
    beam: float,
    out: StateLattice,
) -> tuple[int, int]:
    row = search.counts[SEARCHED]
    tokens = search.tokens[_before(search, row)]
    if len(tokens) + 2 >= len(out.nodes):
        return NO_ROOM
    edges = _add_ends(graph, tokens, final_costs, (row - first_row) * SUBSAMPLING, beam, out)
    first, nodes = 1, edges + 1
    earliest_row = min(_earliest_row(search), first_row)

    while row > first_row or (row > earliest_row and not _is_background(graph, out.nodes[first:nodes])):
        row -= 1
        earlier = search.tokens[_before(search, row)]
        _place_tokens(graph, places, earlier)
        later = out.nodes[first:nodes]
        end_edge = _add_edges(graph, into, places, tokens, earlier, np.float32(beam), later, out.edges, edges)
        for token in earlier:
            places[token.state].cost = INF
        if end_edge == NONE:
            return NO_ROOM
        first = nodes
        nodes = _add_sources(into, places, out.edges[edges:end_edge], (row - first_row) * SUBSAMPLING, out.nodes, nodes)
        edges = end_edge
        tokens = earlier

    if edges + nodes - first + 2 >= len(out.edges):
        return NO_ROOM
    for node in out.nodes[first:nodes]:
        node.first_edge = edges
        set_edge(out.edges[edges], NONE, NONE, NONE, 0)
        edges += graph.role[node.state] == BACKGROUND
    return add_start(out, nodes, edges)


@dataclass(frozen=True, eq=False)
class FirstPassLattices(Pinned):
    """What one thread needs to make the lattices of a graph. No path of one has a negation or a second sentence."""

    graph: FirstPassGraph
    into: InArcs
    places: np.ndarray  # _PLACE [states]
    final_costs: np.ndarray  # by role

    @staticmethod
    def of(graph: FirstPassGraph, into: InArcs) -> "FirstPassLattices":
        places = np.full(len(graph.column), np.array((INF, INF, 0, 0), _PLACE))
        return FirstPassLattices(graph, into, places, WHOLE_SENTENCE)


def first_pass_in_arcs(graph: FirstPassGraph) -> InArcs:
    return in_arcs(len(graph.column), graph.arc_source, graph.arc_target, graph.arc_word, graph.arc_cost)


@fusible
def first_pass_lattice(lattices: FirstPassLattices, search: TokenLattice, first_row: int, beam: float) -> StateLattice:
    """Up to the last row that was searched. Frames count from `first_row`."""
    room = _EDGES_A_STEP * (search.counts[SEARCHED] - first_row + 1)
    beam = min(float(beam), _WIDEST)
    while True:
        out = lattice_with_room(room)
        nodes, edges = _fill(
            lattices.graph, lattices.into, lattices.places, search, lattices.final_costs, first_row, beam, out
        )
        if nodes >= 0:
            return StateLattice(out.nodes[:nodes], out.edges[:edges])
        room *= 4


@hot_kernel
def _merge_steps(graph: FirstPassGraph, steps: Visits, out: Visits) -> tuple[int, int]:
    count = start = 0
    for at, arc in enumerate(steps.arcs):
        if graph.role[graph.arc_target[arc]] == BACKGROUND:
            continue
        if graph.arc_source[arc] != graph.arc_target[arc] or graph.arc_word[arc] != NONE:
            start = start if count else steps.ends[at] - SUBSAMPLING
            out.arcs[count] = arc
            count += 1
        if count:
            out.ends[count - 1] = steps.ends[at]
    return count, start


@fusible
def merged_steps(graph: FirstPassGraph, steps: Visits) -> tuple[Visits, int]:
    """`trace` gives a visit for each step. These are whole stays in the states after the background.

    Also returns the frame at which the first begins.
    """
    out = Visits(np.empty(len(steps.arcs), np.int64), np.empty(len(steps.arcs), np.int64))
    count, start = _merge_steps(graph, steps, out)
    return Visits(out.arcs[:count], out.ends[:count]), start
