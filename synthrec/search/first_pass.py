"""The first pass: a plain Viterbi search, a step at a time, that says where sentences end.

Every token of every step stays on record, as a lattice, for tracebacks and for the guide to the second look.
"""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.jit import hot_kernel, inline
from synthrec.network.coarse import CoarseGraph
from synthrec.network.states import BACKGROUND, IN_WORD, MAY_REPEAT
from synthrec.search.coarse_scoring import LEAP, neighbour_cost
from synthrec.search.selection import INF, NO_ENTRY, entry, entry_cost, narrowed

RECORD = np.dtype(
    [
        ("state", "u4"),
        ("arc", "u4"),  # into it
        ("backpointer", "u4"),  # among the records of the step before
        ("cost", "f4"),  # over the best of its step
        ("pause", "u2"),  # steps since its last word
        ("length", "u2"),  # steps since it left the background
    ]
)
MOST_STEPS = 2**16 - 1
BEGUN = 0.75  # of the doubt. Further speech has begun once it has won back some of what it cost to enter
SEARCHED, TOKENS = range(2)
SEARCHED_ALL, NEEDS_ROOM, ENDED = range(3)


class Lattice(NamedTuple):
    records: np.ndarray  # RECORD [room]
    first_record: np.ndarray  # int64 [rows + 2]: those of index i have been through i rows of the scores
    best_costs: np.ndarray  # float32 [rows]: what was subtracted in each
    counts: np.ndarray  # int64: the rows SEARCHED, and the TOKENS of all time


class Scratch(NamedTuple):
    """It holds nothing between calls, so the streams of one thread share it."""

    winners: np.ndarray  # uint64 [states]: the cheapest arc into each; see `entry`
    record_of: np.ndarray  # uint32 [states]
    reached: np.ndarray  # uint32 [states + 1]
    arcs: np.ndarray  # uint32 [states + 1]: into each of those
    costs: np.ndarray  # float32 [states + 1]


class Rules(NamedTuple):
    beam: float
    max_active: int
    waits: np.ndarray  # int64 [roles]: the steps of pause that end a sentence
    doubt: float  # a path this close to the best that would wait longer is waited for
    longest: int  # steps: a sentence then ends after a word, or at the latest a fifth later


def make_scratch(graph: CoarseGraph) -> Scratch:
    states = len(graph.column)
    record_of, reached, arcs = np.empty((3, states + 1), np.uint32)
    return Scratch(np.full(states, NO_ENTRY), record_of, reached, arcs, np.empty(states + 1, np.float32))


@inline
def _extend(graph: CoarseGraph, scratch: Scratch, tokens: np.ndarray) -> int:
    """Follows the arcs out of each token's state. Returns how many states are reached."""
    count = 0
    for index in range(len(tokens)):
        state, cost = tokens[index].state, tokens[index].cost
        scratch.record_of[state] = index
        for arc in range(graph.first_arc[state], graph.first_arc[state + 1]):
            target = graph.arc_target[arc]
            old, scratch.reached[count] = scratch.winners[target], target
            scratch.winners[target] = min(old, entry(cost + graph.arc_cost[arc], arc))
            count += old == NO_ENTRY
    return count


@inline
def _reseed(graph: CoarseGraph, scratch: Scratch, count: int) -> int:
    """Gives the opening pause the best cost: what came before a leap in level may have been a faint noise."""
    opening = graph.start_state
    scratch.reached[count], count = opening, count + (scratch.winners[opening] == NO_ENTRY)
    scratch.winners[opening] = entry(0, graph.start_arc)
    return count


@inline
def step_cost(graph: CoarseGraph, neighbours: np.ndarray, state: int, scores: np.ndarray, step: int) -> np.float32:
    return scores[step, graph.column[state]] + neighbour_cost(neighbours, graph.term[state], scores, step)


@inline
def _score(graph: CoarseGraph, scratch: Scratch, row: np.ndarray, count: int, beam: float) -> int:
    """Adds the cost of each class, and keeps the states that are then in the beam. Returns their number."""
    best, kept = INF, 0
    for index in range(count):
        state = scratch.reached[index]
        winner, scratch.winners[state] = scratch.winners[state], NO_ENTRY
        scratch.costs[index], scratch.arcs[index] = entry_cost(winner) + row[graph.column[state]], winner
        best = min(best, scratch.costs[index])
    for index in range(count):
        cost = scratch.costs[index]
        scratch.reached[kept], scratch.arcs[kept], scratch.costs[kept] = (
            scratch.reached[index],
            scratch.arcs[index],
            cost,
        )
        kept += cost <= best + beam
    return kept


@inline
def _add_terms(
    graph: CoarseGraph, neighbours: np.ndarray, scratch: Scratch, scores: np.ndarray, step: int, count: int
) -> np.float32:
    """Returns the best cost."""
    best = INF
    for index in range(count):
        scratch.costs[index] += neighbour_cost(neighbours, graph.term[scratch.reached[index]], scores, step)
        best = min(best, scratch.costs[index])
    return best


@inline
def _record(
    graph: CoarseGraph, scratch: Scratch, rules: Rules, tokens: np.ndarray, count: int, best: float, out: np.ndarray
) -> int:
    """Keeps the tokens in the beam, unless they have outstayed the rules. Returns their number."""
    width, kept = narrowed(scratch.costs, count, best, rules.beam, rules.max_active), 0
    most_pause, most_length = rules.waits[-1] * 2, rules.longest * 2
    for index in range(count):
        state, record = scratch.reached[index], out[kept]
        arc, role = scratch.arcs[index], graph.role[state]
        record.state, record.arc, record.cost = state, arc, scratch.costs[index] - best
        record.backpointer = scratch.record_of[graph.arc_source[arc]]
        before = tokens[min(record.backpointer, len(tokens) - 1)]  # a path that was seeded anew has none
        record.pause = min(before.pause + 1, MOST_STEPS) * (role > IN_WORD)
        record.length = min(before.length + 1, MOST_STEPS) * (role != BACKGROUND)
        kept += (record.cost <= width) & (record.pause <= most_pause) & (record.length <= most_length)
    return kept


@inline
def best_token(tokens: np.ndarray) -> int:
    index = 0
    while tokens[index].cost > 0 and index < len(tokens) - 1:
        index += 1
    return index


@inline
def _is_between_words(graph: CoarseGraph, rules: Rules, tokens: np.ndarray) -> bool:
    found = False
    for token in tokens:
        has_just_left = token.pause == 1 and graph.column[graph.arc_source[token.arc]] < graph.column[token.state]
        found |= (token.pause > 1 and token.cost == 0) or (has_just_left and token.cost <= rules.doubt)
    return found


@inline
def _has_ended(graph: CoarseGraph, rules: Rules, tokens: np.ndarray) -> bool:
    best = tokens[best_token(tokens)]
    role = graph.role[best.state]
    if best.length >= rules.longest:
        return _is_between_words(graph, rules, tokens) or best.length >= rules.longest * 6 // 5
    if role <= IN_WORD or best.pause < rules.waits[role]:
        return False
    background = graph.column[graph.start_state]
    for token in tokens:
        state = token.state
        is_silent = graph.column[state] == background
        has_begun = graph.column[state] > background and token.cost <= BEGUN * rules.doubt
        is_held = graph.role[state] == IN_WORD and (is_silent or has_begun)  # within a word, or in further speech
        other = MAY_REPEAT if is_held else np.int64(graph.role[state])
        if token.cost <= rules.doubt and other > role and best.pause < rules.waits[other]:
            return False
    return True


@hot_kernel
def seed(lattice: Lattice, state: int, arc: int, row: int) -> None:
    """Makes a single token all that there is before a row."""
    record = lattice.records[0]
    record.state, record.arc, record.backpointer, record.cost, record.pause, record.length = state, arc, 0, 0, 0, 0
    lattice.first_record[row], lattice.first_record[row + 1], lattice.counts[SEARCHED] = 0, 1, row


@hot_kernel
def advance(
    graph: CoarseGraph, neighbours: np.ndarray, scratch: Scratch, rules: Rules, scores: np.ndarray, lattice: Lattice
) -> int:
    """Searches on through `scores` until they run out, or the records may, or a sentence has ENDED."""
    first_record = lattice.first_record
    for step in range(lattice.counts[SEARCHED], len(scores)):
        end = first_record[step + 1]
        if end + min(rules.max_active, len(graph.column)) >= len(lattice.records):
            return NEEDS_ROOM
        tokens, out = lattice.records[first_record[step] : end], lattice.records[end:]
        count = _extend(graph, scratch, tokens)
        if scores[step, LEAP]:
            count = _reseed(graph, scratch, count)
        count = _score(graph, scratch, scores[step], count, np.float32(rules.beam))
        lattice.best_costs[step] = best = _add_terms(graph, neighbours, scratch, scores, step, count)
        kept = _record(graph, scratch, rules, tokens, count, best, out)
        first_record[step + 2], lattice.counts[SEARCHED] = end + kept, step + 1
        lattice.counts[TOKENS] += kept
        if _has_ended(graph, rules, out[:kept]):
            return ENDED
    return SEARCHED_ALL


@hot_kernel
def best_ending(role: np.ndarray, lattice: Lattice, final_costs: np.ndarray) -> tuple[int, float, int, int]:
    """The best record of the last step, each with the final cost of its role; -1 if none can end.

    Also returns its cost, and the steps since it left the background and since its last word.
    """
    step, best, last, length, pause = lattice.counts[SEARCHED], INF, -1, 0, 0
    for index in range(lattice.first_record[step], lattice.first_record[step + 1]):
        record = lattice.records[index]
        cost = record.cost + final_costs[role[record.state]]
        if cost < best:
            best, last, length, pause = cost, index, record.length, record.pause
    return last, float(best), length, pause


@hot_kernel
def trace(arc_word: np.ndarray, lattice: Lattice, last: int, arcs: np.ndarray, ends: np.ndarray) -> int:
    """Follows a record of the last step back to the background. Returns the number of visits to a state.

    The last entries of `arcs` and `ends` get the arc into each visit, and the row after it.
    """
    record, searched = lattice.records[last], lattice.counts[SEARCHED]
    first, at, end = searched - record.length, len(arcs), searched
    for row in range(searched - 1, first - 1, -1):
        before = lattice.records[lattice.first_record[row] + record.backpointer] if row > first else record
        if row == first or before.state != record.state or arc_word[record.arc] >= 0:
            at -= 1
            arcs[at], ends[at], end = record.arc, end, row
        record = before
    return len(arcs) - at
