"""Segment net to the second pass's graph: a steady state for each triphone, and transition states between them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from synthrec.network import tables
from synthrec.network.segments import NO_WORD
from synthrec.network.tables import (
    ANY_SUCCESSOR,
    ARC,
    OFFSET_ORIGIN,
    ONSET_ORIGIN,
    BoundaryArcs,
    Diphones,
    SegmentTable,
    appended,
    arc_table,
    by_source,
    distinct,
    key,
    ragged_indices,
    segment_bits,
)
from synthrec.synthesis.catalogue import INITIAL, NONE, ONSET
from synthrec.synthesis.contexts import Inventory


class Graph(NamedTuple):
    """What the search sees. The initial arcs are those of a state that follows the last."""

    first_arc: np.ndarray  # uint32 [states + 2]
    arc_target: np.ndarray  # uint32 [arcs]
    arc_cost: np.ndarray  # float32 [arcs], never negative
    prototype: np.ndarray  # uint32 [states]
    is_opening: np.ndarray  # bool [states]: the pause before the first word
    group: np.ndarray  # uint32 [states]: see `SegmentTable`
    successors: np.ndarray  # uint64 [states]: the `segment_bits` of its right neighbour, or ANY_SUCCESSOR


@dataclass(frozen=True)
class StateNet:
    graph: Graph
    final_cost: np.ndarray  # [states], inf where an utterance cannot end
    arc_word: np.ndarray  # [arcs]: the first index of its word in the segment net's words, or NO_WORD
    origin: np.ndarray  # [states]: an index into the segment net's arcs, ONSET_ORIGIN or OFFSET_ORIGIN


_STATE = np.dtype([("prototype", "u4"), ("origin", "i4"), ("group", "u4"), ("successors", "u8")])


class _Triphones(NamedTuple):
    """A row for each segment arc with each pair of neighbours. All the rows of a pause have one state."""

    arc: np.ndarray
    left: np.ndarray
    right: np.ndarray
    state: np.ndarray

    def where(self, wanted: np.ndarray) -> "_Triphones":
        return _Triphones(*(column[wanted] for column in self))


def _steady_states(
    table: SegmentTable, diphones: Diphones, inventory: Inventory
) -> tuple[np.ndarray, _Triphones, _Triphones]:
    """The states, the triphones by which they are entered, and those by which they are left."""
    lefts, _ = distinct(diphones.target, diphones.left)
    rights, _ = distinct(diphones.source, diphones.right)
    arc, left = table.join(table.source, lefts.node)
    is_first_left = np.append(True, arc[1:] != arc[:-1])
    row, right = table.join(table.target[arc], rights.node, tables.MAX_STATES)
    is_first_right = np.append(True, row[1:] != row[:-1])

    is_pause = table.is_pause[arc[row]]
    enters = ~is_pause | is_first_right
    leaves = ~is_pause | is_first_left[row]
    has_own_state = enters & leaves
    triphones = _Triphones(arc[row], lefts.unit[left[row]], rights.unit[right], np.cumsum(has_own_state) - 1)

    own = triphones.where(has_own_state)
    is_pause = is_pause[has_own_state]
    contexts = np.stack([table.unit[own.arc], *np.where(is_pause, NONE, [own.left, own.right])])
    _, examples, which = np.unique(key(*contexts), return_index=True, return_inverse=True)
    states = np.empty(len(own.arc), _STATE)
    states["prototype"] = np.array([inventory.steady(*context) for context in contexts.T[examples].tolist()])[which]
    states["origin"] = own.arc
    states["group"] = table.group[own.arc]
    states["successors"] = np.where(is_pause, np.uint64(ANY_SUCCESSOR), segment_bits(own.right))
    return states, triphones.where(enters), triphones.where(leaves)


def _transition_states(table: SegmentTable, diphones: Diphones, inventory: Inventory) -> tuple[np.ndarray, np.ndarray]:
    """The states of all the boundaries, and how many each has. They join the group of the segment after them."""
    node, left, right = (column[diphones.examples] for column in (diphones.target, diphones.left, diphones.right))
    pairs, pair_of = distinct(left, right)
    chains = [inventory.transition(*pair) for pair in np.transpose(pairs).tolist()]
    lengths = np.array([len(chain) for chain in chains])
    chain_start = np.cumsum(lengths) - lengths
    every = np.array([state for chain in chains for state in chain], int).reshape(-1, 2)
    boundary, position = ragged_indices(lengths[pair_of])
    prototype, phase = every[chain_start[pair_of[boundary]] + position].T
    states = np.empty(len(boundary), _STATE)
    states["prototype"] = prototype
    states["origin"] = np.where((phase == ONSET) | (phase == INITIAL), ONSET_ORIGIN, OFFSET_ORIGIN)
    states["group"] = key(*table.groups).searchsorted(key(node, right))[boundary]
    states["successors"] = ANY_SUCCESSOR
    return states, lengths[pair_of]


def _initial_arcs(table: SegmentTable, diphones: Diphones, entries: BoundaryArcs, start_state: int) -> np.ndarray:
    """Into those of the `entries` whose boundary follows the opening pause."""
    opening = np.flatnonzero((diphones.source == table.net.start) & (diphones.left == table.silence))
    row, at = table.join(entries.boundary, diphones.boundary[opening])
    at = opening[at]
    return arc_table(start_state, entries.state[row], diphones.cost[at] + entries.cost[row], diphones.word[at])


def _pack(table: SegmentTable, states: np.ndarray, arcs: np.ndarray, final_cost: np.ndarray) -> StateNet:
    origin = states["origin"].copy()
    segment_arc = np.maximum(origin, 0)
    is_pause = np.append((origin >= 0) & table.is_pause[segment_arc], False)
    loops = np.flatnonzero(arcs["source"] == arcs["target"])
    pause_loops = loops[is_pause[arcs["source"][loops]] & (arcs["word"][loops] == NO_WORD)]
    arcs = np.delete(arcs.view(f"V{ARC.itemsize}"), pause_loops).view(ARC)
    arcs, first_arc = by_source(arcs, len(states) + 1)
    source, target, cost, word = (np.ascontiguousarray(arcs[name]) for name in ARC.names or ())

    # One step of weight pushing: the least cost of leaving a state is paid on the way in. The copies of a last
    # phoneme that lead on to other words then fall out of the beam sooner.
    pushed = np.append(final_cost, np.float32(0))
    np.minimum.at(pushed, source, cost)
    pushed[is_pause] = 0
    graph = Graph(
        first_arc=first_arc,
        arc_target=target.view(np.uint32),
        arc_cost=(cost - pushed[source]) + pushed[target],
        prototype=states["prototype"].copy(),
        is_opening=is_pause[:-1] & (table.source[segment_arc] == table.net.start),
        group=states["group"].copy(),
        successors=states["successors"].copy(),
    )
    return StateNet(graph, final_cost - pushed[:-1], table.word_labels[word], origin)


def state_net(table: SegmentTable, inventory: Inventory) -> StateNet:
    settings = inventory.settings
    diphones = table.diphones(distinct(table.target, table.context)[0], table.groups)
    steady, entered, left = _steady_states(table, diphones, inventory)
    transitions, lengths = _transition_states(table, diphones, inventory)
    states = appended([steady, transitions])
    if len(states) > tables.MAX_STATES:
        raise tables.too_large(table.name)

    boundary_keys = key(diphones.target, diphones.left, diphones.right)[diphones.examples]
    entered_keys = key(table.source[entered.arc], entered.left, table.context[entered.arc])
    out_of = BoundaryArcs(boundary_keys.searchsorted(entered_keys), entered.state, table.cost[entered.arc])
    left_keys = key(table.target[left.arc], table.context[left.arc], left.right)
    row, diphone = table.join(left_keys, key(diphones.source, diphones.left, diphones.right))
    into = BoundaryArcs(diphones.boundary[diphone], left.state[row], diphones.cost[diphone], diphones.word[diphone])
    arcs = [table.boundary_arcs(len(steady), lengths, into, out_of, settings.skip_penalty, int(settings.skip_arcs))]

    # Speech may be trimmed, so it can begin and end in any state between a pause and a steady state.
    boundary, _ = ragged_indices(lengths)
    within = BoundaryArcs(boundary, np.arange(len(steady), len(states)), np.zeros(len(boundary)))
    arcs += [_initial_arcs(table, diphones, entries, len(states)) for entries in (within, out_of)]
    by_diphone = np.where(diphones.right == table.silence, table.final_cost[diphones.source], np.float32(np.inf))
    by_boundary = np.full(len(lengths), np.inf, np.float32)
    np.minimum.at(by_boundary, diphones.boundary, by_diphone)
    final_cost = np.full(len(states), np.inf, np.float32)
    np.minimum.at(final_cost, into.state, by_diphone[diphone])
    final_cost[within.state] = by_boundary[boundary]
    return _pack(table, states, appended(arcs), final_cost)
