"""The cheapest distinct label sequences in a trellis.

Where paths recombined, the search kept one. The others are still on record as having left their states in the frame
before, so each is another predecessor whose extra cost is known.
"""

import heapq
import math
from typing import NamedTuple

import numpy as np

from synthrec.network.second_pass import Graph
from synthrec.search.second_pass.trellis import Trellis

Labels = tuple[int, ...]
_START = -1  # in place of a record


class _Predecessor(NamedTuple):
    record: int
    arc: int
    extra_cost: float


def _predecessors(trellis: Trellis, graph: Graph, finals: list[int], beam: float) -> dict[int, list[_Predecessor]]:
    """Those of each record that lies on a path to one of `finals`."""
    records = trellis.records
    arcs, frames, backpointers, voices, costs = (
        records[name].tolist() for name in ("arc", "frame", "backpointer", "voice", "cost")
    )
    costs.append(0.0)  # of _START
    states = graph.arc_target[records["arc"]].tolist()
    first_of_frame = np.searchsorted(records["frame"], np.arange(len(trellis.offsets) + 1)).tolist()
    arcs_in = np.argsort(graph.arc_target, kind="stable")
    first_in = np.searchsorted(graph.arc_target[arcs_in], np.arange(len(graph.prototype) + 1))
    sources = np.searchsorted(graph.first_arc, arcs_in, side="right") - 1

    # For each frame, the records that end there, by voice and state. Any voice may follow the start.
    ending: dict[int, dict[tuple[int, int], int]] = {
        -1: {(voice, len(graph.prototype)): _START for voice in set(voices)}
    }
    found: dict[int, list[_Predecessor]] = {}
    pending = list(finals)
    while pending:
        record = pending.pop()
        if record == _START or record in found:
            continue
        winner = backpointers[record]
        frame = -1 if winner == _START else frames[winner]
        if frame not in ending:
            span = range(first_of_frame[frame], first_of_frame[frame + 1])
            ending[frame] = {(voices[other], states[other]): other for other in span}
        paid = costs[winner] + float(graph.arc_cost[arcs[record]])
        entering = slice(first_in[states[record]], first_in[states[record] + 1])
        found[record] = []
        for arc, source in zip(arcs_in[entering].tolist(), sources[entering].tolist(), strict=True):
            other = ending[frame].get((voices[winner], source))
            if other is None:
                continue
            extra_cost = costs[other] + float(graph.arc_cost[arc]) - paid
            if extra_cost <= beam:
                found[record].append(_Predecessor(other, arc, max(extra_cost, 0.0)))
                pending.append(other)
    return found


def best_sequences(
    trellis: Trellis, graph: Graph, final_cost: np.ndarray, arc_label: np.ndarray, count: int, beam: float
) -> list[tuple[Labels, float]]:
    """Up to `count` of (labels, cost over the best), cheapest first. A negative label is none."""
    first, totals = trellis.final_costs(graph, final_cost)
    finals = [first + at for at in np.flatnonzero(np.isfinite(totals)).tolist()]
    predecessors = _predecessors(trellis, graph, finals, beam)
    best: dict[int, list[tuple[Labels, float]]] = {_START: [((), 0.0)]}  # the sequences that lead to each record

    def merge(options: list[tuple[int, int, float]]) -> list[tuple[Labels, float]]:
        cheapest: dict[Labels, float] = {}
        for record, label, extra_cost in options:
            for labels, cost in best[record]:
                longer = labels if label < 0 else (*labels, label)
                cheapest[longer] = min(cheapest.get(longer, math.inf), cost + extra_cost)
        return heapq.nsmallest(count, cheapest.items(), key=lambda item: item[1])

    for record in sorted(predecessors):
        options = [(before, int(arc_label[arc]), extra_cost) for before, arc, extra_cost in predecessors[record]]
        before, label, _ = options[0]
        best[record] = best[before] if len(options) == 1 and label < 0 else merge(options)
    return merge([(record, -1, float(totals[record - first] - totals.min())) for record in finals])
