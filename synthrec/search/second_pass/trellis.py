"""What the second pass's search leaves behind, and the best path through it."""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.jit import hot_kernel
from synthrec.network.second_pass import Graph
from synthrec.search.pruning import INF


class Path(NamedTuple):
    arcs: np.ndarray  # the arc into each state visited
    ends: np.ndarray  # the frame after each visit
    prototypes: np.ndarray  # of each frame
    voice: int
    cost: float


@hot_kernel
def _trace_back(
    graph: Graph,
    records: np.ndarray,
    final_cost: np.ndarray,
    arcs: np.ndarray,
    ends: np.ndarray,
    prototypes: np.ndarray,
) -> tuple[int, int | np.int64, np.float32]:
    """Follows the cheapest final record back. Returns its number of visits (0 if there is none), voice and cost.

    The last entries of `arcs` and `ends` get each visit's arc and end.
    """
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
    return count, voice, best_cost


class Trellis(NamedTuple):
    """Every visit to a state that a surviving path completed. Valid until the decoder's next search."""

    records: np.ndarray  # RECORD, in order of time; costs are less `offsets` at their frame
    offsets: np.ndarray  # [frames]
    tokens_scored: int  # over all frames
    voices: int  # 1 if only one was searched, and else those of the model

    def best(self, graph: Graph, final_cost: np.ndarray) -> Path | None:
        """The cheapest path through every frame, given the cost of ending in each state."""
        frames = len(self.offsets)
        arcs, ends = np.empty((2, frames), np.int64)
        prototypes = np.empty(frames, np.uint32)
        count, voice, cost = _trace_back(graph, self.records, final_cost, arcs, ends, prototypes)
        return Path(arcs[-count:], ends[-count:], prototypes, voice, cost + float(self.offsets[-1])) if count else None
