"""A state net without its contexts, transitions and costs: small enough to be searched whole."""

from typing import NamedTuple

import numpy as np

from synthrec.network.layout import counted_out
from synthrec.network.states import TRAILS_OFF, StateNet


class Skeleton(NamedTuple):
    """A gate is a segment at one place in the grammar. A boundary is a segment that is followed by a given gate."""

    prototypes: np.ndarray  # uint32 [segments]: those that the net has, out of context
    gate_segment: np.ndarray  # uint32 [gates]
    boundary_segment: np.ndarray  # uint32 [boundaries]
    boundary_gate: np.ndarray  # uint32 [boundaries]
    first_link: np.ndarray  # uint32 [gates + 1]: a link is a way to leave a gate
    link_boundary: np.ndarray  # uint32 [links]
    column: np.ndarray  # uint32 [states]: its boundary; or if that is still open, the number of those plus its gate
    may_end: np.ndarray  # bool [boundaries + gates]


def make_skeleton(net: StateNet, segment_of: np.ndarray, alone: np.ndarray, silence: int) -> Skeleton:
    """`segment_of` has each prototype's segment, and `alone` each segment's prototype out of context.

    The net has no noise states, which would share a gate with the silence.
    """
    graph, is_steady = net.graph, net.origin >= 0
    used, segment = np.unique(segment_of[graph.prototype], return_inverse=True)
    gate = graph.gate.astype(np.int64)
    gates = int(gate.max()) + 1
    gate_segment = np.zeros(gates, np.int64)
    gate_segment[gate[is_steady]] = segment[is_steady]

    sources = counted_out(np.diff(graph.first_arc[:-1]).astype(int))[0]
    arcs = np.flatnonzero(is_steady[sources])
    pauses = np.flatnonzero(is_steady & (used[segment] == silence))  # which need lead nowhere
    leaving, entered = np.append(sources[arcs], pauses), np.append(graph.arc_target[arcs], pauses)
    keys, boundary = np.unique(segment[leaving] * gates + gate[entered], return_inverse=True)
    link_gate, link_boundary = np.divmod(np.unique(gate[leaving] * len(keys) + boundary), len(keys))
    first_link = link_gate.searchsorted(np.arange(gates + 1))

    column = len(keys) + gate
    column[leaving] = boundary
    has_choice = leaving[column[leaving] != boundary]
    column[has_choice] = len(keys) + gate[has_choice]
    is_offset = net.origin == TRAILS_OFF
    column[is_offset] = keys.searchsorted(segment[is_offset] * gates + gate[is_offset])
    may_end = np.zeros(len(keys) + gates, bool)
    may_end[column[net.final_cost < np.inf]] = True
    may_end[boundary[len(arcs) :]] = True
    fields = alone[used], gate_segment, *np.divmod(keys, gates), first_link, link_boundary, column
    return Skeleton._make([*(field.astype(np.uint32) for field in fields), may_end])
