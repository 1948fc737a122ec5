"""The first pass's search: token passing with a beam, a step at a time, until an endpoint.

Every token of every step is kept, as a lattice, for tracebacks and for the second pass. Lists are filtered by writing
every item and counting only the wanted ones, which spares the processor branches that it cannot predict.
"""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.jit import hot_kernel, inline
from synthrec.network.first_pass import BACKGROUND, IN_WORD, MAY_REPEAT, FirstPassGraph
from synthrec.search.first_pass.options import ENDPOINTING, MAX_COUNTED_STEPS, DecoderOptions
from synthrec.search.first_pass.scoring import context_cost
from synthrec.search.first_pass.talkers import TALKERS, has_risen, mask_earlier_rows, mask_row
from synthrec.search.pruning import INF, NO_WINNER, adaptive_beam, cost_of, ranked

TOKEN = np.dtype(
    [
        ("state", "u4"),
        ("arc", "u4"),  # into it
        ("backpointer", "u4"),  # among the tokens of the step before
        ("cost", "f4"),  # over the best of its step
        ("silence", "u2"),  # steps since its last word
        ("length", "u2"),  # steps since it left the background
    ]
)
SEARCHED, START, TOKENS = range(3)  # the entries of `TokenLattice.counts`
OUT_OF_SCORES, OUT_OF_ROOM, ENDPOINT, MASKED = range(4)  # why `advance` stops


class TokenLattice(NamedTuple):
    tokens: np.ndarray  # TOKEN [room]
    first_token: np.ndarray  # int64 [rows + 2]: those from entry i on have been through i rows of the scores
    best_costs: np.ndarray  # float32 [rows]: what was subtracted from the tokens' costs in each
    counts: np.ndarray  # int64: the rows SEARCHED, the row of the last START, and the TOKENS ever made


class Scratch(NamedTuple):
    """It holds nothing between calls, so the streams of one thread share it."""

    # By state
    winners: np.ndarray  # uint64: the cheapest arc into it, `ranked`
    token_of: np.ndarray  # uint32: its token in the step before
    # A list of the states that are reached in this step
    states: np.ndarray  # uint32 [states + 1]
    arcs: np.ndarray  # uint32
    costs: np.ndarray  # float32


def make_scratch(graph: FirstPassGraph) -> Scratch:
    count = len(graph.column)
    token_of, states, arcs = np.empty((3, count + 1), np.uint32)
    return Scratch(np.full(count, NO_WINNER), token_of, states, arcs, np.empty(count + 1, np.float32))


@inline
def _extend(graph: FirstPassGraph, scratch: Scratch, tokens: np.ndarray) -> int:
    """Follows the arcs out of each token's state. Returns how many states are reached."""
    count = 0
    for index in range(len(tokens)):
        state = tokens[index].state
        cost = tokens[index].cost
        scratch.token_of[state] = index
        for arc in range(graph.first_arc[state], graph.first_arc[state + 1]):
            target = graph.arc_target[arc]
            winner = scratch.winners[target]
            scratch.states[count] = target
            scratch.winners[target] = min(winner, ranked(cost + graph.arc_cost[arc], arc))
            count += winner == NO_WINNER
    return count


@inline
def _first_open_row(lattice: TokenLattice, tokens: np.ndarray, row: int) -> int:
    """From which the search could begin again: a little before any of these tokens left the background."""
    longest = 0
    for token in tokens:
        longest = max(longest, token.length)
    return max(row - longest - TALKERS.history_steps, lattice.counts[START])


@inline
def _add_pdf_costs(graph: FirstPassGraph, scratch: Scratch, row: np.ndarray, count: int, beam: float) -> int:
    """Keeps only the states that are then in the beam, and returns their number."""
    best = INF
    for index in range(count):
        state = scratch.states[index]
        winner = scratch.winners[state]
        scratch.winners[state] = NO_WINNER
        scratch.arcs[index] = winner  # its low half
        scratch.costs[index] = cost_of(winner) + row[graph.column[state]]
        best = min(best, scratch.costs[index])
    kept = 0
    for index in range(count):
        cost = scratch.costs[index]
        scratch.states[kept] = scratch.states[index]
        scratch.arcs[kept] = scratch.arcs[index]
        scratch.costs[kept] = cost
        kept += cost <= best + beam
    return kept


@inline
def _add_context_costs(
    graph: FirstPassGraph, context_vectors: np.ndarray, scratch: Scratch, scores: np.ndarray, row: int, count: int
) -> np.float32:
    """Returns the best cost."""
    best = INF
    for index in range(count):
        scratch.costs[index] += context_cost(context_vectors, graph.context[scratch.states[index]], scores, row)
        best = min(best, scratch.costs[index])
    return best


@inline
def _make_tokens(
    graph: FirstPassGraph,
    scratch: Scratch,
    options: DecoderOptions,
    previous: np.ndarray,
    count: int,
    best: float,
    out: np.ndarray,
) -> int:
    """For the states in the beam, unless a path has lasted twice what the endpoint rules allow. Returns how many."""
    beam = adaptive_beam(scratch.costs, count, best, options.beam, options.max_active)
    max_silence = 2 * options.trailing_steps[-1]
    max_length = 2 * options.max_steps
    kept = 0
    for index in range(count):
        state = scratch.states[index]
        arc = scratch.arcs[index]
        role = graph.role[state]
        token = out[kept]
        token.state = state
        token.arc = arc
        token.cost = scratch.costs[index] - best
        token.backpointer = scratch.token_of[graph.arc_source[arc]]
        before = previous[token.backpointer]
        token.silence = min(before.silence + 1, MAX_COUNTED_STEPS) * (role > IN_WORD)
        token.length = min(before.length + 1, MAX_COUNTED_STEPS) * (role != BACKGROUND)
        kept += (token.cost <= beam) & (token.silence <= max_silence) & (token.length <= max_length)
    return kept


@inline
def _best_token(tokens: np.ndarray) -> int:
    index = 0
    while tokens[index].cost > 0 and index < len(tokens) - 1:
        index += 1
    return index


@inline
def _is_between_words(graph: FirstPassGraph, options: DecoderOptions, tokens: np.ndarray) -> bool:
    """Whether the best token is in a pause, or one near the best has just finished a word."""
    found = False
    for token in tokens:
        is_best_pausing = token.silence > 1 and token.cost == 0
        ends_word = token.silence == 1 and graph.column[graph.arc_source[token.arc]] < graph.column[token.state]
        found |= is_best_pausing or (ends_word and token.cost <= options.hold_beam)
    return found


@inline
def _is_endpoint(graph: FirstPassGraph, options: DecoderOptions, tokens: np.ndarray) -> bool:
    best = tokens[_best_token(tokens)]
    if best.length >= options.max_steps:
        return _is_between_words(graph, options, tokens) or best.length >= options.hard_max_steps
    best_role = graph.role[best.state]
    if best_role <= IN_WORD or best.silence < options.trailing_steps[best_role]:
        return False
    # The best token's rule is met. A token close to it may still ask for more silence.
    background = graph.column[graph.start_state]
    for token in tokens:
        column = graph.column[token.state]
        role = np.int64(graph.role[token.state])
        is_new_speech = column > background and token.cost <= ENDPOINTING.new_speech_share * options.hold_beam
        if role == IN_WORD and (column == background or is_new_speech):  # a silence within a word, or the phone loop
            role = np.int64(MAY_REPEAT)
        if token.cost <= options.hold_beam and role > best_role and best.silence < options.trailing_steps[role]:
            return False
    return True


@hot_kernel
def start(lattice: TokenLattice, state: int, arc: int, row: int) -> None:
    """Makes a single token all that there is before a row."""
    token = lattice.tokens[0]
    token.state = state
    token.arc = arc
    token.backpointer = token.silence = token.length = 0
    token.cost = 0
    lattice.first_token[row] = 0
    lattice.first_token[row + 1] = 1
    lattice.counts[SEARCHED] = lattice.counts[START] = row


@hot_kernel
def advance(
    graph: FirstPassGraph,
    context_vectors: np.ndarray,
    scratch: Scratch,
    options: DecoderOptions,
    scores: np.ndarray,
    lattice: TokenLattice,
) -> int:
    """Searches on through `scores`. Returns why it stops. If rows were MASKED, it must begin again at START."""
    background = np.int64(graph.column[graph.start_state])
    for row in range(lattice.counts[SEARCHED], len(scores)):
        end = lattice.first_token[row + 1]
        if end + min(options.max_active, len(graph.column)) >= len(lattice.tokens):
            return OUT_OF_ROOM
        previous = lattice.tokens[lattice.first_token[row] : end]
        out = lattice.tokens[end:]

        if options.masks_talkers:
            mask_row(scores, background, row, row)
            if has_risen(scores, background, row):
                first_row = _first_open_row(lattice, previous, row)
                if mask_earlier_rows(scores, background, first_row, row):
                    lattice.counts[START] = first_row
                    return MASKED

        count = _extend(graph, scratch, previous)
        count = _add_pdf_costs(graph, scratch, scores[row], count, np.float32(options.beam))
        best = _add_context_costs(graph, context_vectors, scratch, scores, row, count)
        count = _make_tokens(graph, scratch, options, previous, count, best, out)

        lattice.best_costs[row] = best
        lattice.first_token[row + 2] = end + count
        lattice.counts[SEARCHED] = row + 1
        lattice.counts[TOKENS] += count
        if _is_endpoint(graph, options, out[:count]):
            return ENDPOINT
    return OUT_OF_SCORES


@hot_kernel
def best_final(role: np.ndarray, lattice: TokenLattice, final_costs: np.ndarray) -> tuple[int, float, int, int]:
    """The best token of the last step, under the final cost of each role; -1 if none can end.

    Also returns its cost, its length and its silence.
    """
    row = lattice.counts[SEARCHED]
    best = -1
    best_cost = INF
    for index in range(lattice.first_token[row], lattice.first_token[row + 1]):
        token = lattice.tokens[index]
        cost = token.cost + final_costs[role[token.state]]
        if cost < best_cost:
            best = index
            best_cost = cost
    if best < 0:
        return best, float(best_cost), 0, 0
    return best, float(best_cost), int(lattice.tokens[best].length), int(lattice.tokens[best].silence)


@hot_kernel
def trace_back(arc_word: np.ndarray, lattice: TokenLattice, last: int, arcs: np.ndarray, ends: np.ndarray) -> int:
    """Follows a token of the last step back to the background. Returns the number of its visits to states.

    The last entries of `arcs` and `ends` get the arc into each visit, and the row after it.
    """
    token = lattice.tokens[last]
    searched = end = lattice.counts[SEARCHED]
    first_row = searched - token.length
    at = len(arcs)
    for row in range(searched - 1, first_row - 1, -1):
        before = lattice.tokens[lattice.first_token[row] + token.backpointer] if row > first_row else token
        if row == first_row or before.state != token.state or arc_word[token.arc] >= 0:
            at -= 1
            arcs[at] = token.arc
            ends[at] = end
            end = row
        token = before
    return len(arcs) - at


@hot_kernel
def trace_states(lattice: TokenLattice, last: int, states: np.ndarray, costs: np.ndarray) -> None:
    """Fills `states` and `costs` with those of a token of the last step, and of the tokens before it."""
    first_row = lattice.counts[SEARCHED] - len(states)
    for at in range(len(states) - 1, -1, -1):
        token = lattice.tokens[last]
        states[at] = token.state
        costs[at] = token.cost
        last = lattice.first_token[first_row + at] + token.backpointer
