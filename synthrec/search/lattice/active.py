"""What the second pass may visit at each step: the groups of states that lie in the first pass's lattice."""

import math
from typing import NamedTuple

import numpy as np

from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.network.first_pass import FirstPassGraph
from synthrec.network.tables import ANY_SUCCESSOR
from synthrec.search.lattice.states import StateLattice

ACTIVE = np.dtype([("group", "u8"), ("successors", "u8")])  # the `segment_bits` of those that may come next
_ANY = np.uint64(ANY_SUCCESSOR)


class ActiveSets(NamedTuple):
    """The groups that may be visited at each step. With no steps at all, every group may always be."""

    entries: np.ndarray  # ACTIVE
    first_entry: np.ndarray  # int64 [steps + 1]
    slack: int  # an entry also holds for so many frames before and after its step


@fusible
def all_active() -> ActiveSets:
    return ActiveSets(np.empty(0, ACTIVE), np.zeros(1, np.int64), 0)


@inline
def _pass_back(graph: FirstPassGraph, lattice: StateLattice, number: int, beam: float, successors: np.ndarray) -> None:
    """Makes a node a successor of those before it. Within a group, they also inherit its own."""
    node = lattice.nodes[number]
    for edge in lattice.edges[node.first_edge : lattice.nodes[number + 1].first_edge]:
        if node.extra_cost + edge.cost <= beam:
            if number == 0:
                successors[edge.source] = _ANY
                continue
            successors[edge.source] |= graph.bit[node.state]
            if graph.group[lattice.nodes[edge.source].state] == graph.group[node.state]:
                successors[edge.source] |= successors[number]


@hot_kernel
def _fill(graph: FirstPassGraph, lattice: StateLattice, beam: float, successors: np.ndarray, out: ActiveSets) -> None:
    """From the last entry on."""
    nodes = lattice.nodes
    background = graph.start_state
    at = len(out.entries)
    _pass_back(graph, lattice, 0, beam, successors)
    number = 1
    is_before_speech = False
    for step in range(len(out.first_entry) - 1, 0, -1):
        out.first_entry[step] = at
        has_background = False
        while nodes[number].frame == step * SUBSAMPLING:
            if nodes[number].extra_cost <= beam:
                at -= 1
                out.entries[at].group = graph.group[nodes[number].state]
                out.entries[at].successors = successors[number]
                has_background |= nodes[number].state == background
                _pass_back(graph, lattice, number, beam, successors)
            number += 1
        # A level onset may have restarted the background's token, but the second pass can wait there from the start.
        is_before_speech |= has_background
        if is_before_speech and not has_background:
            at -= 1
            out.entries[at].group = graph.group[background]
            out.entries[at].successors = graph.bit[background]
    out.first_entry[0] = at


@fusible
def active_sets(graph: FirstPassGraph, lattice: StateLattice, beam: float, slack: int) -> ActiveSets:
    """Those on the paths that cost at most `beam` more than the best."""
    if beam == math.inf:
        return all_active()
    nodes = len(lattice.nodes)
    steps = int(lattice.nodes[0]["frame"]) // SUBSAMPLING
    active = ActiveSets(np.empty(nodes + steps, ACTIVE), np.empty(steps + 1, np.int64), slack)
    _fill(graph, lattice, float(beam), np.zeros(nodes, np.uint64), active)
    return active


def active_windows(earliest: np.ndarray, latest: np.ndarray, steps: int) -> ActiveSets:
    """Each group is active from one step to another."""
    every_step = np.arange(steps)[:, None]
    step, group = np.nonzero((earliest <= every_step) & (every_step <= latest))
    entries = np.empty(len(group), ACTIVE)
    entries["group"] = group
    entries["successors"] = _ANY
    return ActiveSets(entries, np.searchsorted(step, np.arange(steps + 1)), 0)
