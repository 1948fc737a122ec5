"""The look-ahead graph: the second pass's graph without contexts, transitions or costs, to be searched whole."""

from typing import NamedTuple

import numpy as np

from synthrec.network.second_pass import StateNet
from synthrec.network.tables import OFFSET_ORIGIN, ragged_indices


class LookAheadGraph(NamedTuple):
    """Its states are the boundaries, and then the groups. A boundary is a segment that a given group follows."""

    prototypes: np.ndarray  # uint32 [segments]: the context-free one of each segment that the graph has
    group_segment: np.ndarray  # uint32 [groups]
    boundary_segment: np.ndarray  # uint32 [boundaries]
    boundary_group: np.ndarray  # uint32 [boundaries]: the one that follows
    first_arc: np.ndarray  # uint32 [groups + 1]: an arc leads from a group to a boundary
    arc_boundary: np.ndarray  # uint32 [arcs]
    column: np.ndarray  # uint32 [states of the second pass]: its boundary; or its group, if several may follow
    is_final: np.ndarray  # bool [boundaries + groups]


NO_LOOK_AHEAD = LookAheadGraph._make([*np.zeros((7, 0), np.uint32), np.zeros(0, bool)])


def look_ahead_graph(net: StateNet, segments: np.ndarray, context_free: np.ndarray, silence: int) -> LookAheadGraph:
    """`segments` has each prototype's segment, and `context_free` each segment's prototype. `silence` is a segment.

    The net must have no noise states, which would share a group with the silence.
    """
    graph = net.graph
    is_steady = net.origin >= 0
    used, segment = np.unique(segments[graph.prototype], return_inverse=True)
    group = graph.group.astype(np.int64)
    groups = int(group.max()) + 1
    group_segment = np.zeros(groups, np.int64)
    group_segment[group[is_steady]] = segment[is_steady]

    # The moves out of steady states. A pause need lead nowhere, so it gets a move to itself.
    arc_source, _ = ragged_indices(np.diff(graph.first_arc[:-1]).astype(int))
    arcs = np.flatnonzero(is_steady[arc_source])
    pauses = np.flatnonzero(is_steady & (used[segment] == silence))
    sources = np.append(arc_source[arcs], pauses)
    targets = np.append(graph.arc_target[arcs], pauses)
    keys, boundary = np.unique(segment[sources] * groups + group[targets], return_inverse=True)
    boundaries = len(keys)
    boundary_segment, boundary_group = np.divmod(keys, groups)
    arc_group, arc_boundary = np.divmod(np.unique(group[sources] * boundaries + boundary), boundaries)

    column = boundaries + group
    column[sources] = boundary
    has_choice = sources[column[sources] != boundary]
    column[has_choice] = boundaries + group[has_choice]
    is_offset = net.origin == OFFSET_ORIGIN
    column[is_offset] = keys.searchsorted(segment[is_offset] * groups + group[is_offset])

    is_final = np.zeros(boundaries + groups, bool)
    is_final[column[net.final_cost < np.inf]] = True
    is_final[boundary[len(arcs) :]] = True
    return LookAheadGraph(
        prototypes=context_free[used].astype(np.uint32),
        group_segment=group_segment.astype(np.uint32),
        boundary_segment=boundary_segment.astype(np.uint32),
        boundary_group=boundary_group.astype(np.uint32),
        first_arc=arc_group.searchsorted(np.arange(groups + 1)).astype(np.uint32),
        arc_boundary=arc_boundary.astype(np.uint32),
        column=column.astype(np.uint32),
        is_final=is_final,
    )
