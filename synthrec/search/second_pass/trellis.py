"""What the second pass's search leaves behind, and the best path through it."""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import hot_kernel
from synthrec.network.second_pass import Graph
from synthrec.search.pruning import INF


class Path(NamedTuple):
    """It has no arcs if no path came to an end."""

    arcs: np.ndarray  # the arc into each state visited
    ends: np.ndarray  # the frame after each visit
    prototypes: np.ndarray  # of each frame
    voice: int
    cost: float


class Trellis(NamedTuple):
    """Every visit to a state that a surviving path completed."""

    records: np.ndarray  # RECORD, in order of time; a cost is less the `best_costs` up to its frame
    best_costs: np.ndarray  # float64 [frames]: what was subtracted from the tokens' costs in each
    tokens_scored: int  # over all frames
    voices: int  # 1 if only one was searched, and else those of the model


@hot_kernel
def _trace_back(
    graph: Graph,
    trellis: Trellis,
    final_cost: np.ndarray,
    arcs: np.ndarray,
    ends: np.ndarray,
    prototypes: np.ndarray,
) -> tuple[int, int | np.int64, float]:
    """Follows the cheapest final record back. Returns its number of visits (0 if there is none), voice and cost.

    The last entries of `arcs` and `ends` get each visit's arc and end.
    """
    records = trellis.records
    frames = len(prototypes)
    best = -1
    best_cost = INF
    index = len(records) - 1
    while index >= 0 and records[index].frame == frames - 1:
        cost = records[index].cost + final_cost[graph.arc_target[records[index].arc]]
        if cost < INF and cost <= best_cost:
            best = index
            best_cost = cost
        index -= 1
    voice = np.int64(records[best].voice) if best >= 0 else 0

    count = 0
    index = best
    while index >= 0:
        record = records[index]
        index = record.backpointer
        count += 1
        arcs[frames - count] = record.arc
        ends[frames - count] = record.frame + 1
        start = records[index].frame + 1 if index >= 0 else 0
        for frame in range(start, record.frame + 1):
            prototypes[frame] = graph.prototype[graph.arc_target[record.arc]]
    subtracted = 0.0
    for cost in trellis.best_costs:
        subtracted += cost
    return count, voice, float(best_cost + subtracted)


@fusible
def best_path(trellis: Trellis, graph: Graph, final_cost: np.ndarray) -> Path:
    """The cheapest path through every frame, given the cost of ending in each state."""
    frames = len(trellis.best_costs)
    arcs = np.empty(frames, np.int64)
    ends = np.empty(frames, np.int64)
    prototypes = np.empty(frames, np.uint32)
    count, voice, cost = _trace_back(graph, trellis, final_cost, arcs, ends, prototypes)
    return Path(arcs[frames - count :], ends[frames - count :], prototypes, voice, cost)
