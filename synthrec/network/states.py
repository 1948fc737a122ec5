"""Segment net to state net: a steady state for each pair of neighbours, and transitions between."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from synthrec.library.arrays import INITIAL, ONSET
from synthrec.network import layout as tables
from synthrec.network.catalogue import NONE
from synthrec.network.contexts import Inventory
from synthrec.network.layout import Crossings, Layout, Ways, appended, arc_table, by_source, counted_out, distinct, key
from synthrec.network.segments import NO_WORD, SegmentNet

# The roles of states. A pause after a word has one of the last five, by what the grammar allows next.
# EXTENDED is unfinished too, but perhaps after a whole sentence.
BACKGROUND, IN_WORD, COMPLETE, MAY_REPEAT, MAY_GO_ON, EXTENDED, UNFINISHED = range(7)
ANY_NEIGHBOUR = 2**64 - 1
LEADS_IN, TRAILS_OFF = -1, -2  # in place of a segment arc, for transition states


class Graph(NamedTuple):
    """What the search sees. The arcs of one more state than there are begin the utterance."""

    first_arc: np.ndarray  # uint32 [states + 2]
    arc_target: np.ndarray  # uint32 [arcs]
    arc_cost: np.ndarray  # float32 [arcs], never negative
    prototype: np.ndarray  # uint32 [states]
    opening: np.ndarray  # bool [states]: the pause before the first word
    gate: np.ndarray  # uint32 [states]: a guide opens each gate for a while
    needs: np.ndarray  # uint64 [states]: and must then allow one of these right neighbours


def neighbour_bits(units: np.ndarray) -> np.ndarray:
    """Two segments may share one, which only lets a few more paths through."""
    return np.uint64(1) << (units // 2 % 64).astype(np.uint64)


@dataclass(frozen=True)
class StateNet:
    graph: Graph
    final_cost: np.ndarray  # [states], inf where an utterance cannot end
    arc_word: np.ndarray  # [arcs]: an index into `segments.words`, or NO_WORD
    origin: np.ndarray  # [states]: an index into `segments.arcs`, LEADS_IN or TRAILS_OFF
    segments: SegmentNet


_STATE = np.dtype([("prototype", "u4"), ("origin", "i4"), ("gate", "u4"), ("needs", "u8")])


class _Steady(NamedTuple):
    """A row for each arc with each pair of neighbours. All the rows of a pause have one state."""

    arc: np.ndarray
    left: np.ndarray
    right: np.ndarray
    state: np.ndarray


def _steady_states(layout: Layout, crossings: Crossings, inventory: Inventory) -> tuple[np.ndarray, _Steady, _Steady]:
    """The states; and the rows by which each is entered, and left."""
    (lefts, _), (rights, _) = distinct(crossings.onward, crossings.left), distinct(crossings.node, crossings.right)
    arc, left = layout.join(layout.source, lefts.node)
    is_first_left = np.append(True, arc[1:] != arc[:-1])
    row, right = layout.join(layout.target[arc], rights.node, tables.MAX_STATES)
    arc, left, right = arc[row], lefts.unit[left[row]], rights.unit[right]
    is_pause, is_first_right = layout.is_pause[arc], np.append(True, row[1:] != row[:-1])
    enters, leaves = ~is_pause | is_first_right, ~is_pause | is_first_left[row]
    rows, own = _Steady(arc, left, right, np.cumsum(enters & leaves) - 1), np.flatnonzero(enters & leaves)
    triples = np.stack([layout.unit[arc[own]], *np.where(is_pause[own], NONE, [left[own], right[own]])])
    _, firsts, places = np.unique(key(*triples), return_index=True, return_inverse=True)
    states = np.empty(len(own), _STATE)
    states["prototype"] = np.array([inventory.steady(*triple) for triple in triples.T[firsts].tolist()])[places]
    states["origin"], states["gate"] = arc[own], layout.gate[arc[own]]
    states["needs"] = np.where(is_pause[own], np.uint64(ANY_NEIGHBOUR), neighbour_bits(right[own]))
    return states, _Steady(*(column[enters] for column in rows)), _Steady(*(column[leaves] for column in rows))


def _transition_states(layout: Layout, crossings: Crossings, inventory: Inventory) -> tuple[np.ndarray, np.ndarray]:
    """The states of all the boundaries, and how many each has."""
    node, left, right = (column[crossings.firsts] for column in (crossings.onward, crossings.left, crossings.right))
    pairs, pair_of = distinct(left, right)
    chains = [inventory.transition(*pair) for pair in np.transpose(pairs).tolist()]
    counts = np.array([len(chain) for chain in chains])
    boundary, position = counted_out(counts[pair_of])
    steps = np.array([step for chain in chains for step in chain], int).reshape(-1, 2)
    prototype, phase = steps[(np.cumsum(counts) - counts)[pair_of[boundary]] + position].T
    states = np.empty(len(boundary), _STATE)
    states["prototype"], states["needs"] = prototype, ANY_NEIGHBOUR
    states["origin"] = np.where((phase == ONSET) | (phase == INITIAL), LEADS_IN, TRAILS_OFF)
    states["gate"] = key(*layout.gates).searchsorted(key(node, right))[boundary]
    return states, counts[pair_of]


def _pack(layout: Layout, states: np.ndarray, arcs: np.ndarray, final_cost: np.ndarray) -> StateNet:
    origin = np.ascontiguousarray(states["origin"])
    in_pause = np.append((origin >= 0) & layout.is_pause[np.maximum(origin, 0)], False)
    loops = np.flatnonzero(arcs["source"] == arcs["target"])
    arcs = np.delete(arcs.view("V16"), loops[in_pause[arcs["source"][loops]] & (arcs["word"][loops] == NO_WORD)])
    arcs, first_arc = by_source(arcs.view(tables.ARC), len(states) + 1)
    # What every way out of a state costs is paid on the way in. Totals stay the same, but the copies of
    # a last phoneme that lead on to other words then fall out of the beam sooner.
    source, target, cost, word = (np.ascontiguousarray(arcs[name]) for name in tables.ARC.names or ())
    owed = np.append(final_cost, np.float32(0))
    np.minimum.at(owed, source, cost)
    owed[in_pause] = 0
    opening = in_pause[:-1] & (layout.source[np.maximum(origin, 0)] == layout.net.start)
    prototype, gate, needs = (np.ascontiguousarray(states[name]) for name in ("prototype", "gate", "needs"))
    graph = Graph(
        first_arc, target.view(np.uint32), (cost - owed[source]) + owed[target], prototype, opening, gate, needs
    )
    return StateNet(graph, final_cost - owed[:-1], word, origin, layout.net)


def state_net(layout: Layout, inventory: Inventory) -> StateNet:
    crossings = layout.crossings(distinct(layout.target, layout.context)[0], layout.gates)
    steady, entered, left = _steady_states(layout, crossings, inventory)
    transitions, lengths = _transition_states(layout, crossings, inventory)
    states, settings = appended([steady, transitions]), inventory.settings
    if len(states) > tables.MAX_STATES:
        raise tables.too_large(layout.name)
    boundaries = key(crossings.onward, crossings.left, crossings.right)[crossings.firsts]
    entering = key(layout.source[entered.arc], entered.left, layout.context[entered.arc])
    after = Ways(boundaries.searchsorted(entering), entered.state, layout.cost[entered.arc])
    leaving = key(layout.target[left.arc], layout.context[left.arc], left.right)
    row, way = layout.join(leaving, key(crossings.node, crossings.left, crossings.right))
    before = Ways(crossings.boundary[way], left.state[row], crossings.cost[way], crossings.word[way])
    arcs = [layout.chain_arcs(len(steady), lengths, before, after, settings.skip_penalty, int(settings.skip_arcs))]

    # Speech may be trimmed: it can begin and end anywhere between silence and a steady state.
    chain_of, chain_states = counted_out(lengths)[0], np.arange(len(steady), len(states))
    starts = np.flatnonzero((crossings.node == layout.net.start) & (crossings.left == layout.silence))
    for ways in (Ways(chain_of, chain_states, np.zeros(len(chain_of))), after):
        row, at = layout.join(ways.boundary, crossings.boundary[starts])
        arcs.append(
            arc_table(
                len(states), ways.state[row], crossings.cost[starts[at]] + ways.cost[row], crossings.word[starts[at]]
            )
        )
    endings = np.where(crossings.right == layout.silence, layout.ending[crossings.node], np.float32(np.inf))
    final_cost, by_boundary = np.full(len(states), np.inf, np.float32), np.full(len(lengths), np.inf, np.float32)
    np.minimum.at(final_cost, before.state, endings[way])
    np.minimum.at(by_boundary, crossings.boundary, endings)
    final_cost[chain_states] = by_boundary[chain_of]
    return _pack(layout, states, appended(arcs), final_cost)
