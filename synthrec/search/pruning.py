"""How both passes pick tokens: the cheapest of several, and those within a beam."""

import numpy as np

from synthrec.kernels.jit import inline

INF = np.float32(np.inf)
NO_WINNER = np.uint64(2**64 - 1)
_BISECTIONS = 40
_NEARLY_FULL = 0.9  # of `max_active`: the bisection may stop there


@inline
def ranked(cost: float, index: int) -> np.uint64:
    """A cost and an index as one integer. Costs are not negative, so the least integer is the cheapest."""
    return np.uint64(np.float32(cost).view(np.uint32)) << np.uint64(32) | np.uint64(index)


@inline
def cost_of(rank: np.uint64) -> np.float32:
    return np.uint32(rank >> np.uint64(32)).view(np.float32)


@inline
def adaptive_beam(costs: np.ndarray, count: int, best: float, beam: float, max_active: int) -> np.float32:
    """The beam, narrowed by bisection if it would keep more than `max_active` of the first `count` costs."""
    widest = np.float32(min(beam, 1e30))
    if count <= max_active:
        return widest
    low = np.float32(0)
    high = np.float32(2 * min(beam, 1e9))
    for _ in range(_BISECTIONS):
        width = (low + high) / np.float32(2)
        kept = 0
        for index in range(count):
            kept += costs[index] - best <= width
        if kept > max_active:
            high = width
        elif kept >= _NEARLY_FULL * max_active or width >= widest:
            return width
        else:
            low = width
    return low
