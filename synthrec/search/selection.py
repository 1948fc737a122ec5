"""How both searches pick tokens: the cheapest of several, and those within a beam."""

import numpy as np

from synthrec.kernels.jit import inline

INF = np.float32(np.inf)
NO_ENTRY = np.uint64(2**64 - 1)


@inline
def entry(cost: float, index: int) -> np.uint64:
    """Cost and index as one integer. Costs are not negative, so the least entry is the cheapest."""
    return np.uint64(np.float32(cost).view(np.uint32)) << np.uint64(32) | np.uint64(index)


@inline
def entry_cost(packed: np.uint64) -> np.float32:
    return np.uint32(packed >> np.uint64(32)).view(np.float32)


@inline
def narrowed(costs: np.ndarray, count: int, best: float, beam: float, most: int) -> np.float32:
    """The beam, narrowed by bisection if it would keep more than `most` of the first `count` costs."""
    widest = width = np.float32(min(beam, 1e30))
    if count > most:
        low, high = np.float32(0), np.float32(2 * min(beam, 1e9))
        for _ in range(40):
            width, kept = (low + high) / np.float32(2), 0
            for index in range(count):
                kept += costs[index] - best <= width
            if kept <= most and (kept >= 0.9 * most or width >= widest):
                return width
            low, high = (low, width) if kept > most else (width, high)
        return low
    return width
