"""From the first pass's lattice to a guide: where a path may be, at each step, if it is to be nearly the best.

A backward pass over the lattice finds each token's regret: how much more than the best path the best path
through it costs. The second look then only visits the gates of tokens with little regret.
"""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.jit import inline, kernel
from synthrec.network.coarse import JUNCTION, CoarseGraph
from synthrec.network.states import ANY_NEIGHBOUR
from synthrec.search.first_pass import Lattice
from synthrec.search.selection import INF

OPENING = np.dtype([("gate", "u8"), ("neighbours", "u8")])  # the bits of the segments that may come next
_LARGE, _ROUNDING = np.float32(1e30), 0.02
_ANY = np.uint64(ANY_NEIGHBOUR)


class Guide(NamedTuple):
    """With no steps at all, every gate is open."""

    openings: np.ndarray  # OPENING
    first_opening: np.ndarray  # int64 [steps + 1]
    slack: int  # steps before and after its own in which an opening holds too


UNGUIDED = Guide(np.zeros(0, OPENING), np.zeros(1, np.int64), 0)


class Backward(NamedTuple):
    """Scratch space, and the arcs by their targets."""

    first_in: np.ndarray  # uint32 [states + 1]
    arcs_in: np.ndarray  # uint32 [arcs]
    forward: np.ndarray  # float32 [states]: the cost of each token of one step; else inf
    regrets: np.ndarray  # float32 [states]: inf between steps. A junction's lacks the forward cost
    neighbours: np.ndarray  # uint64 [states]: 0 between steps
    reached: np.ndarray  # uint32 [2, states + 1]: as in the first pass
    survivors: np.ndarray  # uint32 [states]
    onward: np.ndarray  # float32 [states]: of each survivor, its regret less the cost with which it was entered


def make_backward(graph: CoarseGraph) -> Backward:
    states, order = len(graph.column), np.argsort(graph.arc_target, kind="stable").astype(np.uint32)
    return Backward(
        np.searchsorted(graph.arc_target[order], np.arange(states + 1)).astype(np.uint32),
        order,
        np.full(states, INF),
        np.full(states, INF),
        np.zeros(states, np.uint64),
        np.empty((2, states + 1), np.uint32),
        np.empty(states, np.uint32),
        np.empty(states, np.float32),
    )


@inline
def _pull(
    graph: CoarseGraph, back: Backward, state: int, onward: float, own: int, beam: float, counts: tuple[int, int]
) -> tuple[int, int]:
    """Offers a way on to the states before `state`. Behind its own gate they inherit the neighbours `own`."""
    timed, junctions = counts
    for at in range(back.first_in[state], back.first_in[state + 1]):
        arc = back.arcs_in[at]
        source = graph.arc_source[arc]
        is_junction = graph.column[source] == JUNCTION
        regret = onward + graph.arc_cost[arc] + (np.float32(0) if is_junction else back.forward[source])
        if regret <= beam:
            back.reached[0, timed] = back.reached[1, junctions] = source
            timed += (back.regrets[source] == INF) & (not is_junction)
            junctions += (back.regrets[source] == INF) & is_junction
            back.regrets[source] = min(back.regrets[source], regret)
            inherits = graph.gate[source] == graph.gate[state] or graph.column[state] == JUNCTION
            back.neighbours[source] |= graph.bit[state] | (own if inherits else np.uint64(0))
    return timed, junctions


@inline
def _step_back(graph: CoarseGraph, back: Backward, later: np.ndarray, beam: float) -> int:
    """`later` has the opening of each survivor. Returns the number of tokens that lead to them."""
    counts = 0, 0
    for index in range(len(later)):
        counts = _pull(graph, back, back.survivors[index], back.onward[index], later[index].neighbours, beam, counts)
    for index in range(counts[1]):
        junction = back.reached[1, index]
        counts = _pull(graph, back, junction, back.regrets[junction], back.neighbours[junction], beam, counts)
        back.regrets[junction], back.neighbours[junction] = INF, 0
    return counts[0]


@inline
def _last_step(graph: CoarseGraph, back: Backward, tokens: np.ndarray, final_costs: np.ndarray, beam: float) -> int:
    best, count = INF, 0
    for token in tokens:
        best = min(best, token.cost + final_costs[graph.role[graph.arc_target[token.arc]]])
    for token in tokens:
        state = graph.arc_target[token.arc]
        regret = token.cost + final_costs[graph.role[state]] - best
        if regret <= beam:
            back.reached[0, count], back.regrets[state], back.neighbours[state] = state, regret, _ANY
            count += 1
    return count


@kernel
def _fill(
    graph: CoarseGraph,
    back: Backward,
    lattice: Lattice,
    scores: np.ndarray,
    final_costs: np.ndarray,
    first: int,
    beam: float,
    guide: Guide,
) -> None:
    """Fills the guide from its end, for the rows from `first` to the last that was searched."""
    last, end = lattice.searched[0] - 1, len(guide.openings)
    guide.first_opening[last - first + 1] = end
    pause, has_begun = graph.arc_target[graph.start_arc], False
    for row in range(last, first - 1, -1):
        tokens = lattice.records[lattice.first_record[row + 1] : lattice.first_record[row + 2]]
        for token in tokens:
            back.forward[graph.arc_target[token.arc]] = token.cost
        if row == last:
            count = _last_step(graph, back, tokens, final_costs, beam)
        else:
            count = _step_back(graph, back, guide.openings[end : guide.first_opening[row - first + 2]], beam)
        # The opening pause may have been seeded anew, but a path can always have waited in it from the start.
        has_begun |= back.regrets[pause] < INF
        if has_begun and back.regrets[pause] == INF:
            back.reached[0, count], back.neighbours[pause] = pause, graph.bit[pause]
            count += 1
        guide.first_opening[row - first] = end = end - count
        for index in range(count):
            state, opening = back.reached[0, index], guide.openings[end + index]
            entered = back.forward[state] + lattice.best_costs[row] - scores[row, graph.column[state]]
            back.survivors[index], back.onward[index] = state, back.regrets[state] - min(entered, _LARGE)
            opening.gate, opening.neighbours = graph.gate[state], back.neighbours[state]
            back.regrets[state], back.neighbours[state] = INF, 0
        for token in tokens:
            back.forward[graph.arc_target[token.arc]] = INF


def make_guide(
    graph: CoarseGraph,
    back: Backward,
    lattice: Lattice,
    scores: np.ndarray,
    final_costs: np.ndarray,
    first: int,
    beam: float,
    slack: int,
) -> Guide:
    """Of the paths from row `first` on that cost at most `beam` more than the best. `final_costs` are by role."""
    end = int(lattice.searched[0])
    room = lattice.first_record[end + 1] - lattice.first_record[first + 1] + end - first
    guide = Guide(np.empty(room, OPENING), np.empty(end - first + 1, np.int64), slack)
    _fill(graph, back, lattice, scores, final_costs, first, min(beam + _ROUNDING, float(_LARGE)), guide)
    return guide


def windows_guide(earliest: np.ndarray, latest: np.ndarray, steps: int) -> Guide:
    """Each gate is open from one step to another."""
    at, gates = np.nonzero((earliest <= np.arange(steps)[:, None]) & (np.arange(steps)[:, None] <= latest))
    openings = np.empty(len(gates), OPENING)
    openings["gate"], openings["neighbours"] = gates, _ANY
    return Guide(openings, np.searchsorted(at, np.arange(steps + 1)), 0)
