"""What the second look's search leaves behind, and the best path through it."""

import bisect
from typing import NamedTuple

import numpy as np

from synthrec.kernels.jit import hot_kernel
from synthrec.network.states import Graph
from synthrec.search.selection import INF


class Path(NamedTuple):
    arcs: np.ndarray  # the arc into each state visited
    ends: np.ndarray  # the frame after each visit
    prototypes: np.ndarray  # of each frame
    voice: int
    cost: float


@hot_kernel
def _trace(
    graph: Graph,
    records: np.ndarray,
    final_cost: np.ndarray,
    arcs: np.ndarray,
    ends: np.ndarray,
    path: np.ndarray,
) -> tuple[int, int | np.int64, np.float32]:
    """Follows the cheapest ending back. Returns its number of visits (0 if there is none), voice and cost.

    The last entries of `arcs` and `ends` get each visit's arc and end, and `path` each frame's prototype.
    """
    frames, best, last, index = len(path), INF, -1, len(records) - 1
    while index >= 0 and records[index].frame == frames - 1:
        cost = records[index].cost + final_cost[graph.arc_target[records[index].arc]]
        if cost < INF and cost <= best:
            best, last = cost, index
        index -= 1
    voice, count = np.int64(records[last].voice) if last >= 0 else 0, 0
    while last >= 0:
        record, last = records[last], records[last].backpointer
        count += 1
        arcs[frames - count], ends[frames - count] = record.arc, record.frame + 1
        for frame in range(records[last].frame + 1 if last >= 0 else 0, record.frame + 1):
            path[frame] = graph.prototype[graph.arc_target[record.arc]]
    return count, voice, best


class Trellis(NamedTuple):
    """Every visit to a state that a surviving path completed. Valid until the decoder's next search."""

    records: np.ndarray  # RECORD, in order of time; costs are less `offsets` at their frame
    offsets: np.ndarray  # [frames]
    updates: int  # tokens scored, over all frames

    def endings(self, graph: Graph, final_cost: np.ndarray) -> tuple[int, np.ndarray]:
        """The first record of the last frame, and the cost of ending with it and with each after it."""
        first = bisect.bisect_left(self.records["frame"], len(self.offsets) - 1)
        last = self.records[first:]
        return first, last["cost"] + final_cost[graph.arc_target[last["arc"]]]

    def best(self, graph: Graph, final_cost: np.ndarray) -> Path | None:
        """The cheapest path through every frame, given the cost of ending in each state."""
        frames = len(self.offsets)
        (arcs, ends), prototypes = np.empty((2, frames), np.int64), np.empty(frames, np.uint32)
        count, voice, cost = _trace(graph, self.records, final_cost, arcs, ends, prototypes)
        return Path(arcs[-count:], ends[-count:], prototypes, voice, cost + float(self.offsets[-1])) if count else None
