"""The first pass's lattice, pruned: which groups of states lie, at each step, on a path that is nearly the best.

A backward pass finds each token's extra cost: how much more the best path through it costs than the best of all.
The second pass then visits only the groups that have a token with little extra cost.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.threads import PerThread
from synthrec.network.first_pass import FirstPassGraph
from synthrec.network.tables import ANY_SUCCESSOR
from synthrec.search.first_pass.online import Utterance
from synthrec.search.first_pass.options import WHOLE_SENTENCE
from synthrec.search.first_pass.scoring import context_cost
from synthrec.search.first_pass.viterbi import SEARCHED, TokenLattice
from synthrec.search.pruning import INF

ACTIVE = np.dtype([("group", "u8"), ("successors", "u8")])  # the `segment_bits` of those that may come next
_LARGE = np.float32(1e30)
_ROUNDING = 0.02  # nats, by which sums along the best path may differ
_ANY = np.uint64(ANY_SUCCESSOR)
_HASH_FACTOR = np.uint64(0x9E3779B97F4A7C15)


class ActiveSets(NamedTuple):
    """The groups that may be visited at each step. With no steps at all, every group may always be."""

    entries: np.ndarray  # ACTIVE
    first_entry: np.ndarray  # int64 [steps + 1]
    slack: int  # an entry also holds for so many steps before and after its own


class PrunedLattice(NamedTuple):
    active: ActiveSets
    is_ambiguous: bool  # its paths differ in their words


ALL_ACTIVE = ActiveSets(np.zeros(0, ACTIVE), np.zeros(1, np.int64), 0)
UNPRUNED = PrunedLattice(ALL_ACTIVE, is_ambiguous=True)


class _Backward(NamedTuple):
    """The arcs by their targets, and scratch space. A survivor is a token within the beam in the step after."""

    first_in: np.ndarray  # uint32 [states + 1]
    arcs_in: np.ndarray  # uint32 [arcs]
    # By state, for the step at hand
    forward: np.ndarray  # float32: the cost of its token; else inf
    extra_cost: np.ndarray  # float32: inf between steps
    successors: np.ndarray  # uint64: 0 between steps
    word_hash: np.ndarray  # uint64: of the words that follow
    reached: np.ndarray  # uint32 [states + 1]: a list of the states that are within the beam
    # By survivor
    survivors: np.ndarray  # uint32: its state
    survivor_cost: np.ndarray  # float32: its extra cost, less the cost with which it was entered
    survivor_hash: np.ndarray  # uint64


def _make_backward(graph: FirstPassGraph) -> _Backward:
    states = len(graph.column)
    order = np.argsort(graph.arc_target, kind="stable").astype(np.uint32)
    return _Backward(
        first_in=np.searchsorted(graph.arc_target[order], np.arange(states + 1)).astype(np.uint32),
        arcs_in=order,
        forward=np.full(states, INF),
        extra_cost=np.full(states, INF),
        successors=np.zeros(states, np.uint64),
        word_hash=np.empty(states, np.uint64),
        reached=np.empty(states + 1, np.uint32),
        survivors=np.empty(states, np.uint32),
        survivor_cost=np.empty(states, np.float32),
        survivor_hash=np.empty(states, np.uint64),
    )


@inline
def _last_step(graph: FirstPassGraph, back: _Backward, tokens: np.ndarray, final_costs: np.ndarray, beam: float) -> int:
    """Lists the tokens that end within the beam, and returns their number."""
    best = INF
    for token in tokens:
        best = min(best, token.cost + final_costs[graph.role[token.state]])
    count = 0
    for token in tokens:
        extra_cost = token.cost + final_costs[graph.role[token.state]] - best
        if extra_cost <= beam:
            back.reached[count] = token.state
            back.extra_cost[token.state] = extra_cost
            back.successors[token.state] = _ANY
            back.word_hash[token.state] = 0
            count += 1
    return count


@inline
def _step_back(graph: FirstPassGraph, back: _Backward, later: np.ndarray, beam: float) -> tuple[int, bool]:
    """Lists the tokens that lead to a survivor within the beam. `later` has the entry of each survivor.

    Returns their number, and whether two paths with different words part at one of them.
    """
    count = 0
    words_part = False
    for index in range(len(later)):
        state = back.survivors[index]
        for at in range(back.first_in[state], back.first_in[state + 1]):
            arc = back.arcs_in[at]
            source = graph.arc_source[arc]
            extra_cost = back.survivor_cost[index] + graph.arc_cost[arc] + back.forward[source]
            if extra_cost <= beam:
                word_hash = back.survivor_hash[index]
                if graph.arc_word[arc] >= 0:
                    word_hash = (word_hash + np.uint64(graph.arc_word[arc] + 1)) * _HASH_FACTOR
                is_new = back.extra_cost[source] == INF
                words_part |= (not is_new) & (back.word_hash[source] != word_hash)
                back.word_hash[source] = word_hash
                back.reached[count] = source
                count += is_new
                back.extra_cost[source] = min(back.extra_cost[source], extra_cost)
                inherited = later[index].successors if graph.group[source] == graph.group[state] else np.uint64(0)
                back.successors[source] |= graph.bit[state] | inherited
    return count, words_part


@hot_kernel
def _prune(
    graph: FirstPassGraph,
    context_vectors: np.ndarray,
    back: _Backward,
    lattice: TokenLattice,
    scores: np.ndarray,
    final_costs: np.ndarray,
    first_row: int,
    beam: float,
    active: ActiveSets,
) -> bool:
    """Fills `active` from its end, for the rows from `first_row` on. Returns whether the paths differ in words."""
    last_row = lattice.counts[SEARCHED] - 1
    end = len(active.entries)
    active.first_entry[last_row - first_row + 1] = end
    background = graph.start_state
    is_before_speech = is_ambiguous = False
    count = 0
    for row in range(last_row, first_row - 1, -1):
        tokens = lattice.tokens[lattice.first_token[row + 1] : lattice.first_token[row + 2]]
        for token in tokens:
            back.forward[token.state] = token.cost
        if row == last_row:
            count = _last_step(graph, back, tokens, final_costs, beam)
        else:
            later = active.entries[end : active.first_entry[row - first_row + 2]]
            count, words_part = _step_back(graph, back, later, beam)
            is_ambiguous |= words_part

        # A level onset may have restarted the background's token, but the second pass can wait there from the start.
        is_before_speech |= back.extra_cost[background] < INF
        if is_before_speech and back.extra_cost[background] == INF:
            back.reached[count] = background
            back.successors[background] = graph.bit[background]
            count += 1

        end -= count
        active.first_entry[row - first_row] = end
        for index in range(count):
            state = back.reached[index]
            active.entries[end + index].group = graph.group[state]
            active.entries[end + index].successors = back.successors[state]
            acoustic = scores[row, graph.column[state]] + context_cost(
                context_vectors, graph.context[state], scores, row
            )
            entered = back.forward[state] + lattice.best_costs[row] - acoustic
            back.survivors[index] = state
            back.survivor_cost[index] = back.extra_cost[state] - min(entered, _LARGE)
            back.survivor_hash[index] = back.word_hash[state]
            back.extra_cost[state] = INF
            back.successors[state] = 0
        for token in tokens:
            back.forward[token.state] = INF
    for index in range(count):
        is_ambiguous |= back.survivor_hash[index] != back.survivor_hash[0]
    return is_ambiguous


class LatticePruner:
    """For one graph, from any number of threads."""

    def __init__(self, graph: FirstPassGraph, context_vectors: np.ndarray) -> None:
        self._graph = graph
        self._context_vectors = context_vectors
        self._backward = PerThread(partial(_make_backward, graph))

    def prune(
        self, utterance: Utterance, beam: float, slack: int, final_costs: np.ndarray = WHOLE_SENTENCE
    ) -> PrunedLattice:
        """Keeps the paths that cost at most `beam` more than the best. `final_costs` are by role."""
        lattice = utterance.buffer.lattice
        first_row = utterance.first_row
        rows = lattice.counts.item(SEARCHED) - first_row
        tokens = lattice.first_token.item(first_row + rows + 1) - lattice.first_token.item(first_row + 1)
        active = ActiveSets(np.empty(tokens + rows, ACTIVE), np.empty(rows + 1, np.int64), slack)
        is_ambiguous = _prune(
            self._graph,
            self._context_vectors,
            self._backward.value,
            lattice,
            utterance.buffer.scores,
            final_costs,
            first_row,
            min(beam + _ROUNDING, float(_LARGE)),
            active,
        )
        return PrunedLattice(active, is_ambiguous)


def active_windows(earliest: np.ndarray, latest: np.ndarray, steps: int) -> ActiveSets:
    """Each group is active from one step to another."""
    every_step = np.arange(steps)[:, None]
    step, group = np.nonzero((earliest <= every_step) & (every_step <= latest))
    entries = np.empty(len(group), ACTIVE)
    entries["group"] = group
    entries["successors"] = _ANY
    return ActiveSets(entries, np.searchsorted(step, np.arange(steps + 1)), 0)
