"""The cheapest distinct label sequences in a trellis.

Where paths met, the search kept one. The others are still on record as having left their states in the
frame before, so each is a detour whose extra cost is known.
"""

import heapq
from collections import defaultdict

import numpy as np

from synthrec.network.states import Graph
from synthrec.search.trellis import Trellis

Labels = tuple[int, ...]
_Way = tuple[int, int, float]  # the record before (-1 at the start), the arc from it, and the extra cost


def _ways_in(trellis: Trellis, graph: Graph, wanted: list[int], beam: float) -> dict[int, list[_Way]]:
    """For each record on a path to one of `wanted`, every way in which its visit could have begun."""
    records = trellis.records
    arcs, frames, backpointers, voices, costs = (
        records[name].tolist() for name in ("arc", "frame", "backpointer", "voice", "cost")
    )
    states = graph.arc_target[records["arc"]].tolist()
    first_of_frame = np.searchsorted(records["frame"], np.arange(len(trellis.offsets) + 1)).tolist()
    order = np.argsort(graph.arc_target, kind="stable")
    first_in = np.searchsorted(graph.arc_target[order], np.arange(len(graph.prototype) + 1))
    sources = np.searchsorted(graph.first_arc, order, side="right") - 1
    exits: dict[int, dict[tuple[int, int], int]] = {}
    ways: dict[int, list[_Way]] = {}
    while wanted:
        record = wanted.pop()
        if record < 0 or record in ways:
            continue
        before, state = backpointers[record], states[record]
        frame = frames[before] if before >= 0 else -1
        if frame not in exits:
            span = range(first_of_frame[frame], first_of_frame[frame + 1]) if frame >= 0 else ()
            exits[frame] = {(voices[other], states[other]): other for other in span}
        paid = (costs[before] if before >= 0 else 0.0) + float(graph.arc_cost[arcs[record]])
        ways[record] = []
        entering = slice(first_in[state], first_in[state + 1])
        for arc, source in zip(order[entering].tolist(), sources[entering].tolist(), strict=True):
            other = -1 if frame < 0 and source == len(graph.prototype) else exits[frame].get((voices[before], source))
            if (
                other is not None
                and (extra := (costs[other] if other >= 0 else 0.0) + float(graph.arc_cost[arc]) - paid) <= beam
            ):
                ways[record].append((other, arc, max(extra, 0.0)))
                wanted.append(other)
    return ways


def best_sequences(
    trellis: Trellis, graph: Graph, final_cost: np.ndarray, arc_label: np.ndarray, count: int, beam: float
) -> list[tuple[Labels, float]]:
    """Up to `count` of (labels, cost over the best), cheapest first. A negative label is none."""
    first, totals = trellis.endings(graph, final_cost)
    finals = [first + at for at in np.flatnonzero(np.isfinite(totals)).tolist()]
    ways = _ways_in(trellis, graph, list(finals), beam)
    found: dict[int, list[tuple[Labels, float]]] = {-1: [((), 0.0)]}

    def merge(options: list[tuple[int, int, float]]) -> list[tuple[Labels, float]]:
        cheapest: dict[Labels, float] = defaultdict(lambda: np.inf)
        for record, label, extra in options:
            for labels, cost in found[record]:
                longer = labels if label < 0 else (*labels, label)
                cheapest[longer] = min(cheapest[longer], cost + extra)
        return heapq.nsmallest(count, cheapest.items(), key=lambda item: item[1])

    for record in sorted(ways):
        options = [(before, int(arc_label[arc]), extra) for before, arc, extra in ways[record]]
        found[record] = found[options[0][0]] if len(options) == 1 and options[0][1] < 0 else merge(options)
    return merge([(record, -1, float(totals[record - first] - totals.min())) for record in finals])
