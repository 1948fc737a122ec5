"""Features from the second pass's model, which catch near misses: its scores of a path and of a competitor.

The competitor takes, at each step, the segment that the first pass scores best, out of context.
"""

import numpy as np

from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import hot_kernel
from synthrec.kernels.lanes import LANES, least, load, minimum, splat
from synthrec.model.confidence import FEATURES
from synthrec.search.second_pass.rescoring import Features, SecondPass, path_scores


@hot_kernel
def _fill_competitor(column_prototypes: np.ndarray, scores: np.ndarray, path: np.ndarray) -> None:
    background = len(column_prototypes) - 1  # the columns before it fill whole vectors
    for frame in range(0, len(path), SUBSAMPLING):
        costs = scores[frame // SUBSAMPLING]
        lowest = splat(costs[background])
        for at in range(0, background, LANES):
            lowest = minimum(lowest, load(costs, at))
        best_cost = least(lowest)
        column = 0
        while costs[column] > best_cost and column < background:
            column += 1
        path[frame : frame + SUBSAMPLING] = column_prototypes[column]


@fusible
def competitor_path(column_prototypes: np.ndarray, scores: np.ndarray, frames: int) -> np.ndarray:
    """`column_prototypes` has one for each pdf of the first pass, and `scores` are an utterance's."""
    path = np.empty(frames, np.uint32)
    _fill_competitor(column_prototypes, scores, path)
    return path


@hot_kernel
def _subtract(path_costs: np.ndarray, competitor_costs: np.ndarray, llrs: np.ndarray) -> None:
    low, high = FEATURES.competitor_limits
    for frame in range(len(llrs)):
        difference = min(max(path_costs[frame] - competitor_costs[frame], np.float32(low)), np.float32(high))
        llrs[frame] = difference / np.float32(FEATURES.competitor_scale)


@fusible
def competitor_llrs(
    second_pass: SecondPass, features: Features, voice: int, path: np.ndarray, competitor: np.ndarray
) -> np.ndarray:
    """For each frame, how much more the path costs."""
    path_costs = path_scores(second_pass, features, voice, path).costs
    competitor_costs = path_scores(second_pass, features, voice, competitor).costs
    llrs = np.empty(len(path), np.float32)
    _subtract(path_costs, competitor_costs, llrs)
    return llrs
