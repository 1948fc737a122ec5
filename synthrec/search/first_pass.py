"""The first pass: a plain Viterbi search, a step at a time, that says where sentences end.

Every token of every step stays on record, as a lattice, for tracebacks and for the guide to the second look.
"""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.jit import inline, kernel
from synthrec.network.coarse import JUNCTION, CoarseGraph
from synthrec.network.states import BACKGROUND, IN_WORD, MAY_REPEAT
from synthrec.search.selection import INF, NO_ENTRY, entry, entry_cost, narrowed

RECORD = np.dtype(
    [
        ("arc", "u4"),  # into the state
        ("backpointer", "u4"),  # among the records of the step before
        ("cost", "f4"),  # over the best of its step
        ("pause", "u2"),  # steps since its last word
        ("length", "u2"),  # steps since it left the background
    ]
)
MOST_STEPS = 2**16 - 1
SEARCHED_ALL, NEEDS_ROOM, ENDED = range(3)


class Lattice(NamedTuple):
    records: np.ndarray  # RECORD [room]
    first_record: np.ndarray  # int64 [rows + 2]: those of index i have been through i rows of the scores
    best_costs: np.ndarray  # float32 [rows]: what was subtracted in each
    searched: np.ndarray  # int64 [1]: rows


class Scratch(NamedTuple):
    """It holds nothing between calls, so the streams of one thread share it."""

    winners: np.ndarray  # uint64 [states]: the cheapest arc into each; see `entry`
    record_of: np.ndarray  # uint32 [states]
    reached: np.ndarray  # uint32 [2, states + 1]: the states that take time, and the junctions
    costs: np.ndarray  # float32 [states]


class Rules(NamedTuple):
    beam: float
    max_active: int
    waits: np.ndarray  # int64 [roles]: the steps of pause that end a sentence
    doubt: float  # a path this close to the best that would wait longer is waited for
    longest: int  # steps: a sentence then ends after a word, or at the latest a fifth later


def make_scratch(graph: CoarseGraph) -> Scratch:
    states = len(graph.column)
    reached = np.empty((2, states + 1), np.uint32)
    return Scratch(np.full(states, NO_ENTRY), np.empty(states, np.uint32), reached, np.empty(states, np.float32))


@inline
def _offer(
    graph: CoarseGraph, scratch: Scratch, state: int, cost: float, timed: int, junctions: int
) -> tuple[int, int]:
    """Follows the arcs out of a state. Returns the new numbers of states reached."""
    for arc in range(graph.first_arc[state], graph.first_arc[state + 1]):
        target = graph.arc_target[arc]
        old, is_junction = scratch.winners[target], graph.column[target] == JUNCTION
        scratch.winners[target] = min(old, entry(cost + graph.arc_cost[arc], arc))
        scratch.reached[0, timed] = scratch.reached[1, junctions] = target
        timed += (old == NO_ENTRY) & (not is_junction)
        junctions += (old == NO_ENTRY) & is_junction
    return timed, junctions


@inline
def _extend(graph: CoarseGraph, scratch: Scratch, tokens: np.ndarray) -> int:
    """Returns how many states the tokens reach."""
    timed = junctions = 0
    for index in range(len(tokens)):
        state = graph.arc_target[tokens[index].arc]
        scratch.record_of[state] = index
        timed, junctions = _offer(graph, scratch, state, tokens[index].cost, timed, junctions)
    for index in range(junctions):
        state = scratch.reached[1, index]
        winner, scratch.winners[state] = scratch.winners[state], NO_ENTRY
        scratch.record_of[state] = scratch.record_of[graph.arc_source[np.uint32(winner)]]
        timed, _ = _offer(graph, scratch, state, entry_cost(winner), timed, junctions)
    return timed


@inline
def _reseed(graph: CoarseGraph, scratch: Scratch, count: int) -> int:
    """Gives the opening pause the best cost: what came before a leap in level may have been a faint noise."""
    opening = graph.arc_target[graph.start_arc]
    scratch.reached[0, count], count = opening, count + (scratch.winners[opening] == NO_ENTRY)
    scratch.winners[opening] = entry(0, graph.start_arc)
    return count


@inline
def _score(graph: CoarseGraph, scratch: Scratch, row: np.ndarray, count: int) -> np.float32:
    best = INF
    for index in range(count):
        state = scratch.reached[0, index]
        scratch.costs[index] = cost = entry_cost(scratch.winners[state]) + row[graph.column[state]]
        best = min(best, cost)
    return best


@inline
def _record(
    graph: CoarseGraph, scratch: Scratch, rules: Rules, tokens: np.ndarray, count: int, best: float, out: np.ndarray
) -> int:
    """Keeps the tokens in the beam, unless they have outstayed the rules. Returns their number."""
    width, kept = narrowed(scratch.costs, count, best, rules.beam, rules.max_active), 0
    most_pause, most_length = rules.waits[-1] * 2, rules.longest * 2
    for index in range(count):
        state, record = scratch.reached[0, index], out[kept]
        arc, role, scratch.winners[state] = np.uint32(scratch.winners[state]), graph.role[state], NO_ENTRY
        record.arc, record.cost = arc, scratch.costs[index] - best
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
        has_just_left = (
            token.pause == 1 and graph.column[graph.arc_source[token.arc]] < graph.column[graph.arc_target[token.arc]]
        )
        found |= (token.pause > 1 and token.cost == 0) or (has_just_left and token.cost <= rules.doubt)
    return found


@inline
def _has_ended(graph: CoarseGraph, rules: Rules, tokens: np.ndarray) -> bool:
    best = tokens[best_token(tokens)]
    role = graph.role[graph.arc_target[best.arc]]
    if best.length >= rules.longest:
        return _is_between_words(graph, rules, tokens) or best.length >= rules.longest * 6 // 5
    if role <= IN_WORD or best.pause < rules.waits[role]:
        return False
    background = graph.column[graph.arc_target[graph.start_arc]]
    for token in tokens:
        state = graph.arc_target[token.arc]
        is_held = graph.role[state] == IN_WORD and graph.column[state] == background  # in a silence within a word
        other = MAY_REPEAT if is_held else np.int64(graph.role[state])
        if token.cost <= rules.doubt and other > role and best.pause < rules.waits[other]:
            return False
    return True


@kernel
def advance(graph: CoarseGraph, scratch: Scratch, rules: Rules, scores: np.ndarray, lattice: Lattice) -> int:
    """Searches on through `scores` until they run out, or the records may, or a sentence has ENDED."""
    first_record = lattice.first_record
    for step in range(lattice.searched[0], len(scores)):
        end = first_record[step + 1]
        if end + min(rules.max_active, len(graph.column)) >= len(lattice.records):
            return NEEDS_ROOM
        tokens, out = lattice.records[first_record[step] : end], lattice.records[end:]
        count = _extend(graph, scratch, tokens)
        if scores[step, -1]:
            count = _reseed(graph, scratch, count)
        lattice.best_costs[step] = best = _score(graph, scratch, scores[step], count)
        kept = _record(graph, scratch, rules, tokens, count, best, out)
        first_record[step + 2], lattice.searched[0] = end + kept, step + 1
        if _has_ended(graph, rules, out[:kept]):
            return ENDED
    return SEARCHED_ALL


@kernel
def trace(graph: CoarseGraph, lattice: Lattice, final_costs: np.ndarray, arcs: np.ndarray) -> tuple[float, int, int]:
    """Follows the best token back to the background, each with the final cost of its role.

    Returns its cost (inf if no token can end), and the steps since it left the background and since its last word.
    `arcs` gets the arc into each of those steps, at its row.
    """
    step, best, last = lattice.searched[0], INF, -1
    for index in range(lattice.first_record[step], lattice.first_record[step + 1]):
        record = lattice.records[index]
        cost = record.cost + final_costs[graph.role[graph.arc_target[record.arc]]]
        if cost < best:
            best, last = cost, index
    if last < 0:
        return float(best), 0, 0
    record = lattice.records[last]
    length, pause = int(record.length), int(record.pause)
    for row in range(step - 1, step - 1 - length, -1):
        arcs[row] = record.arc
        record = lattice.records[lattice.first_record[row] + record.backpointer]
    return float(best), length, pause
