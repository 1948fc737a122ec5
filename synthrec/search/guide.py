"""From the first pass's lattice to a guide: where a path may be, at each step, if it is to be nearly the best.

A backward pass over the lattice finds each token's regret: how much more than the best path the best path
through it costs. The second look then only visits the gates of tokens with little regret.
"""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.jit import hot_kernel, inline
from synthrec.network.coarse import CoarseGraph
from synthrec.network.states import ANY_NEIGHBOUR
from synthrec.search.first_pass import SEARCHED, Lattice, step_cost
from synthrec.search.selection import INF

OPENING = np.dtype([("gate", "u8"), ("neighbours", "u8")])  # the bits of the segments that may come next
_LARGE, _ROUNDING = np.float32(1e30), 0.02
_ANY, _MIXER = np.uint64(ANY_NEIGHBOUR), np.uint64(0x9E3779B97F4A7C15)
_STATE, _SURVIVOR = range(2)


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
    regrets: np.ndarray  # float32 [states]: inf between steps
    neighbours: np.ndarray  # uint64 [states]: 0 between steps
    reached: np.ndarray  # uint32 [states + 1]
    survivors: np.ndarray  # uint32 [states]
    onward: np.ndarray  # float32 [states]: of each survivor, its regret less the cost with which it was entered
    digests: np.ndarray  # uint64 [2, states]: of the words after each state, and after each survivor


def make_backward(graph: CoarseGraph) -> Backward:
    states, order = len(graph.column), np.argsort(graph.arc_target, kind="stable").astype(np.uint32)
    return Backward(
        np.searchsorted(graph.arc_target[order], np.arange(states + 1)).astype(np.uint32),
        order,
        np.full(states, INF),
        np.full(states, INF),
        np.zeros(states, np.uint64),
        np.empty(states + 1, np.uint32),
        np.empty(states, np.uint32),
        np.empty(states, np.float32),
        np.empty((2, states), np.uint64),
    )


@inline
def _step_back(graph: CoarseGraph, back: Backward, later: np.ndarray, beam: float) -> tuple[int, bool]:
    """`later` has the opening of each survivor. Returns how many tokens lead to them, and if any by different words."""
    count, parts = 0, False
    for index in range(len(later)):
        state = back.survivors[index]
        for at in range(back.first_in[state], back.first_in[state + 1]):
            arc = back.arcs_in[at]
            source = graph.arc_source[arc]
            regret = back.onward[index] + graph.arc_cost[arc] + back.forward[source]
            if regret <= beam:
                digest, is_new = back.digests[_SURVIVOR, index], back.regrets[source] == INF
                if graph.arc_word[arc] >= 0:
                    digest = (digest + np.uint64(graph.arc_word[arc] + 1)) * _MIXER
                parts |= (not is_new) & (back.digests[_STATE, source] != digest)
                back.reached[count], back.digests[_STATE, source], count = source, digest, count + is_new
                back.regrets[source] = min(back.regrets[source], regret)
                inherits = graph.gate[source] == graph.gate[state]
                back.neighbours[source] |= graph.bit[state] | (later[index].neighbours if inherits else np.uint64(0))
    return count, parts


@inline
def _last_step(graph: CoarseGraph, back: Backward, tokens: np.ndarray, final_costs: np.ndarray, beam: float) -> int:
    best, count = INF, 0
    for token in tokens:
        best = min(best, token.cost + final_costs[graph.role[token.state]])
    for token in tokens:
        state = token.state
        regret = token.cost + final_costs[graph.role[state]] - best
        if regret <= beam:
            back.reached[count], back.regrets[state], back.neighbours[state] = state, regret, _ANY
            back.digests[_STATE, state] = 0
            count += 1
    return count


@hot_kernel
def _fill(
    graph: CoarseGraph,
    neighbours: np.ndarray,
    back: Backward,
    lattice: Lattice,
    scores: np.ndarray,
    final_costs: np.ndarray,
    first: int,
    beam: float,
    guide: Guide,
) -> bool:
    """Fills the guide from its end, for the rows from `first` to the last that was searched.

    Returns whether its paths differ in their words.
    """
    last, end = lattice.counts[SEARCHED] - 1, len(guide.openings)
    guide.first_opening[last - first + 1] = end
    pause, has_begun, has_choice, count = graph.start_state, False, False, 0
    for row in range(last, first - 1, -1):
        tokens = lattice.records[lattice.first_record[row + 1] : lattice.first_record[row + 2]]
        for token in tokens:
            back.forward[token.state] = token.cost
        if row == last:
            count = _last_step(graph, back, tokens, final_costs, beam)
        else:
            count, parts = _step_back(graph, back, guide.openings[end : guide.first_opening[row - first + 2]], beam)
            has_choice |= parts
        # The opening pause may have been seeded anew, but a path can always have waited in it from the start.
        has_begun |= back.regrets[pause] < INF
        if has_begun and back.regrets[pause] == INF:
            back.reached[count], back.neighbours[pause] = pause, graph.bit[pause]
            count += 1
        guide.first_opening[row - first] = end = end - count
        for index in range(count):
            state, opening = back.reached[index], guide.openings[end + index]
            entered = back.forward[state] + lattice.best_costs[row] - step_cost(graph, neighbours, state, scores, row)
            back.survivors[index], back.onward[index] = state, back.regrets[state] - min(entered, _LARGE)
            back.digests[_SURVIVOR, index] = back.digests[_STATE, state]
            opening.gate, opening.neighbours = graph.gate[state], back.neighbours[state]
            back.regrets[state], back.neighbours[state] = INF, 0
        for token in tokens:
            back.forward[token.state] = INF
    for index in range(count):
        has_choice |= back.digests[_SURVIVOR, index] != back.digests[_SURVIVOR, 0]
    return has_choice


def make_guide(
    graph: CoarseGraph,
    neighbours: np.ndarray,
    back: Backward,
    lattice: Lattice,
    scores: np.ndarray,
    final_costs: np.ndarray,
    first: int,
    beam: float,
    slack: int,
) -> tuple[Guide, bool]:
    """Of the paths from row `first` on that cost at most `beam` more than the best. `final_costs` are by role.

    Also returns whether they differ in their words.
    """
    end = lattice.counts.item(SEARCHED)
    room = lattice.first_record.item(end + 1) - lattice.first_record.item(first + 1) + end - first
    guide = Guide(np.empty(room, OPENING), np.empty(end - first + 1, np.int64), slack)
    beam = min(beam + _ROUNDING, float(_LARGE))
    return guide, _fill(graph, neighbours, back, lattice, scores, final_costs, first, beam, guide)


def windows_guide(earliest: np.ndarray, latest: np.ndarray, steps: int) -> Guide:
    """Each gate is open from one step to another."""
    at, gates = np.nonzero((earliest <= np.arange(steps)[:, None]) & (np.arange(steps)[:, None] <= latest))
    openings = np.empty(len(gates), OPENING)
    openings["gate"], openings["neighbours"] = gates, _ANY
    return Guide(openings, np.searchsorted(at, np.arange(steps + 1)), 0)
