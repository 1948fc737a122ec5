"""The first pass's search: token passing with a beam, a step at a time, until an endpoint.

Every token of every step is kept, as a lattice, for tracebacks and for the second pass. Lists are filtered by writing
every item and counting only the wanted ones, which spares the processor branches that it cannot predict.
"""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.lanes import LANES, least, load, minimum, splat, store
from synthrec.kernels.places import first_greater, store_ranked
from synthrec.network.first_pass import BACKGROUND, IN_WORD, MAY_REPEAT, NEXT_SENTENCE, PLAIN, ROLES, FirstPassGraph
from synthrec.search.first_pass.options import ENDPOINTING, MAX_COUNTED_STEPS, DecoderOptions
from synthrec.search.first_pass.scoring import fill_context_costs
from synthrec.search.first_pass.talkers import TALKERS, has_risen, mask_earlier_rows, mask_row
from synthrec.search.pruning import INF, NO_WINNER, adaptive_beam, cost_of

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
_ONE = np.uintp(1)  # Numba does not test an unsigned index for being negative
# Limits of a token's `silence` and `length`, by the role of its state. A limit of 0 resets the count without a branch.
_MOST_SILENCE = MAX_COUNTED_STEPS * (np.arange(ROLES) > IN_WORD)
_MOST_LENGTH = MAX_COUNTED_STEPS * (np.arange(ROLES) != BACKGROUND)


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
    # A list of the arcs that are followed in this step
    followed: np.ndarray  # uint64 [arcs + LANES]: each `ranked`
    # A list of the states that they reach
    states: np.ndarray  # uint32 [states + LANES]
    arcs: np.ndarray  # uint32: the one that wins each
    costs: np.ndarray  # float32
    contexts: np.ndarray  # uint32
    context_costs: np.ndarray  # float32


def make_scratch(graph: FirstPassGraph) -> Scratch:
    states = len(graph.column)
    return Scratch(
        winners=np.full(states, NO_WINNER),
        token_of=np.empty(states, np.uint32),
        followed=np.empty(len(graph.arc_cost), np.uint64),
        states=np.empty(states + LANES, np.uint32),
        arcs=np.empty(states + LANES, np.uint32),
        costs=np.empty(states + LANES, np.float32),
        contexts=np.zeros(states + LANES, np.uint32),
        context_costs=np.zeros(states + LANES, np.float32),
    )


@inline
def _beam_behind(graph: FirstPassGraph, options: DecoderOptions, leader: np.void) -> np.float32:
    """The beam, by the best token of the step before. It is narrower while that is in no word."""
    if leader["state"] == graph.start_state:
        return np.float32(min(options.beam, options.waiting_beam))
    is_wordless = leader["length"] == 0 or leader["silence"] > ENDPOINTING.wordless_steps
    return np.float32(min(options.beam, options.wordless_beam) if is_wordless else options.beam)


@inline
def _follow_arcs(graph: FirstPassGraph, scratch: Scratch, tokens: np.ndarray, beam: np.float32) -> np.uintp:
    """Lists the arcs out of each token's state, as far as the beam allows. Returns their number."""
    count = np.uintp(0)
    for index in range(len(tokens)):
        state = tokens[index].state
        cost = splat(tokens[index].cost)
        scratch.token_of[state] = index
        arc = np.uintp(graph.first_arc[state])
        end = np.uintp(graph.first_arc[state + _ONE])
        taken = np.uintp(LANES)
        while taken == np.uintp(LANES):
            costs = cost + load(graph.arc_cost, arc)
            store_ranked(scratch.followed, count, costs, arc)
            taken = min(first_greater(costs, splat(beam)), end - arc)
            count += taken
            arc += taken
    return count


@inline
def _recombine(graph: FirstPassGraph, scratch: Scratch, arcs: int) -> np.uintp:
    """Lists the states that the listed arcs reach, and finds the cheapest arc into each. Returns how many states."""
    count = np.uintp(0)
    for index in range(arcs):
        candidate = scratch.followed[index]
        target = graph.arc_target[np.uint32(candidate)]
        winner = scratch.winners[target]
        scratch.states[count] = target
        scratch.winners[target] = min(winner, candidate)
        count += np.uintp(winner == NO_WINNER)
    return count


@inline
def _first_open_row(lattice: TokenLattice, tokens: np.ndarray, row: int) -> int:
    """From which the search could begin again: a little before any of these tokens left the background."""
    longest = 0
    for token in tokens:
        longest = max(longest, token.length)
    return max(row - longest - TALKERS.history_steps, lattice.counts[START])


@inline
def _add_pdf_costs(graph: FirstPassGraph, scratch: Scratch, row: np.ndarray, count: int, beam: np.float32) -> np.uintp:
    """Keeps only the states that are then in the beam of the best so far, and returns their number."""
    best = INF
    kept = np.uintp(0)
    for index in range(count):
        state = scratch.states[index]
        winner = scratch.winners[state]
        scratch.winners[state] = NO_WINNER
        scratch.contexts[kept] = graph.context[state]
        scratch.arcs[kept] = winner  # its low half
        scratch.costs[kept] = cost = cost_of(winner) + row[graph.column[state]]
        best = min(best, cost)
        kept += np.uintp(cost <= best + beam)
    return kept


@inline
def _add_context_costs(
    context_vectors: np.ndarray, scratch: Scratch, scores: np.ndarray, row: int, count: int
) -> np.float32:
    """Returns the best cost."""
    store(scratch.costs, count, splat(INF))  # the last vector reaches past the list
    fill_context_costs(context_vectors, scratch.contexts, count, scores, row, scratch.context_costs)
    best = splat(INF)
    for at in range(0, count, LANES):
        costs = load(scratch.costs, at) + load(scratch.context_costs, at)
        store(scratch.costs, at, costs)
        best = minimum(best, costs)
    return least(best)


@inline
def _prune(scratch: Scratch, count: int, best: np.float32, beam: np.float32) -> np.uintp:
    """Keeps the arcs and the costs of those in the beam, and makes the costs relative. Returns their number."""
    kept = np.uintp(0)
    for index in range(count):
        scratch.arcs[kept] = scratch.arcs[index]
        scratch.costs[kept] = cost = scratch.costs[index] - best
        kept += np.uintp(cost <= beam)
    return kept


@inline
def _make_tokens(
    graph: FirstPassGraph, scratch: Scratch, options: DecoderOptions, previous: np.ndarray, count: int, out: np.ndarray
) -> np.uintp:
    """Unless a path has lasted twice what the endpoint rules allow. Returns how many."""
    max_silence = 2 * options.trailing_steps[-1]
    max_length = 2 * options.max_steps
    kept = np.uintp(0)
    for index in range(count):
        arc = scratch.arcs[index]
        state = graph.arc_target[arc]
        backpointer = scratch.token_of[graph.arc_source[arc]]
        role = graph.role[state]
        silence = min(previous[backpointer].silence + 1, _MOST_SILENCE[role])
        length = min(previous[backpointer].length + 1, _MOST_LENGTH[role])
        if silence > max_silence or length > max_length:
            continue
        token = out[kept]
        token.state = state
        token.arc = arc
        token.backpointer = backpointer
        token.cost = scratch.costs[index]
        token.silence = silence
        token.length = length
        kept += _ONE
    return kept


@inline
def _best_token(tokens: np.ndarray) -> np.void:
    index = np.uintp(0)
    while tokens[index].cost > 0 and index + _ONE < len(tokens):
        index += _ONE
    return tokens[index]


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
def _is_endpoint(graph: FirstPassGraph, options: DecoderOptions, tokens: np.ndarray, best: np.void) -> bool:
    if best["length"] >= options.max_steps:
        return _is_between_words(graph, options, tokens) or best["length"] >= options.hard_max_steps
    best_role = graph.role[best["state"]]
    if best_role <= IN_WORD or best["silence"] < options.trailing_steps[best_role]:
        return False
    # The best token's rule is met. A token close to it may still ask for more silence.
    background = graph.column[graph.start_state]
    for token in tokens:
        column = graph.column[token.state]
        role = np.int64(graph.role[token.state])
        is_new_speech = column > background and token.cost <= ENDPOINTING.new_speech_share * options.hold_beam
        if role == IN_WORD and (column == background or is_new_speech):  # a silence within a word, or the phone loop
            role = np.int64(MAY_REPEAT)
        if token.cost <= options.hold_beam and role > best_role and best["silence"] < options.trailing_steps[role]:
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
    searched = lattice.counts[SEARCHED]
    leader = _best_token(lattice.tokens[lattice.first_token[searched] : lattice.first_token[searched + 1]])
    for row in range(searched, len(scores)):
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

        beam = _beam_behind(graph, options, leader)
        count = np.int64(_follow_arcs(graph, scratch, previous, beam + np.float32(options.arc_slack)))
        count = np.int64(_recombine(graph, scratch, count))
        count = np.int64(_add_pdf_costs(graph, scratch, scores[row], count, beam))
        best = _add_context_costs(context_vectors, scratch, scores, row, count)
        beam = adaptive_beam(scratch.costs, count, best, beam, options.max_active)
        count = np.int64(_prune(scratch, count, best, beam))
        count = np.int64(_make_tokens(graph, scratch, options, previous, count, out))
        leader = _best_token(out[:count])

        lattice.best_costs[row] = best
        lattice.first_token[row + 2] = end + count
        lattice.counts[SEARCHED] = row + 1
        lattice.counts[TOKENS] += count
        if _is_endpoint(graph, options, out[:count], leader):
            return ENDPOINT
    return OUT_OF_SCORES


@inline
def before(lattice: TokenLattice, token: np.void, row: int) -> np.void:
    """The token from which one came into a row."""
    return lattice.tokens[lattice.first_token[row] + token["backpointer"]]


@hot_kernel
def best_final(
    role: np.ndarray, kind: np.ndarray, lattice: TokenLattice, final_costs: np.ndarray
) -> tuple[int, float, int, int, bool]:
    """The fields of `PathEnd`, for the best token of the last step under the final cost of each role."""
    searched = lattice.counts[SEARCHED]
    best = -1
    best_cost = INF
    for index in range(lattice.first_token[searched], lattice.first_token[searched + 1]):
        token = lattice.tokens[index]
        cost = token.cost + final_costs[role[token.state]]
        if cost < best_cost:
            best = index
            best_cost = cost
    if best < 0:
        return best, float(best_cost), searched, searched, True
    token = lattice.tokens[best]
    start, end = searched - token.length, searched - token.silence
    is_plain = True
    for row in range(searched - 1, start - 1, -1):
        is_plain &= kind[token.state] == PLAIN
        token = before(lattice, token, row)
    return best, float(best_cost), start, end, is_plain


@hot_kernel
def leading_words(arc_word: np.ndarray, kind: np.ndarray, lattice: TokenLattice, labels: np.ndarray) -> int:
    """Fills `labels` with the words of the best token's last sentence, from the last back. Returns their number."""
    searched = lattice.counts[SEARCHED]
    token = _best_token(lattice.tokens[lattice.first_token[searched] : lattice.first_token[searched + 1]])
    count = 0
    for row in range(searched - 1, searched - token.length - 1, -1):
        if kind[token.state] == NEXT_SENTENCE:
            break
        labels[count] = arc_word[token.arc]
        count += labels[count] >= 0
        token = before(lattice, token, row)
    return count


@hot_kernel
def _trace_back(arc_word: np.ndarray, lattice: TokenLattice, last: int, origin: int, visits: np.ndarray) -> int:
    """Fills `visits` from the end, and returns where they begin."""
    token = lattice.tokens[last]
    searched = end = lattice.counts[SEARCHED]
    first_row = searched - token.length
    at = visits.shape[1]
    for row in range(searched - 1, first_row - 1, -1):
        earlier = before(lattice, token, row) if row > first_row else token
        if row == first_row or earlier.state != token.state or arc_word[token.arc] >= 0:
            at -= 1
            visits[0, at] = token.arc
            visits[1, at] = (end - origin) * SUBSAMPLING
            end = row
        token = earlier
    return at


@fusible
def trace_back(arc_word: np.ndarray, lattice: TokenLattice, last: int, origin: int) -> tuple[np.ndarray, np.ndarray]:
    """Follows a token of the last step back to the background.

    Returns the arc into each state that it visits, and the frame after each visit, counted from the row `origin`.
    """
    visits = np.empty((2, int(lattice.tokens[last]["length"])), np.int64)
    first = _trace_back(arc_word, lattice, last, origin, visits)
    return visits[0, first:], visits[1, first:]


@hot_kernel
def trace_states(lattice: TokenLattice, last: int, states: np.ndarray, costs: np.ndarray) -> None:
    """Fills `states` and `costs` with those of a token of the last step, and of the tokens before it."""
    first_row = lattice.counts[SEARCHED] - len(states)
    for at in range(len(states) - 1, -1, -1):
        token = lattice.tokens[last]
        states[at] = token.state
        costs[at] = token.cost
        last = lattice.first_token[first_row + at] + token.backpointer
