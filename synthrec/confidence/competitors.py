"""Features from the second pass's model, which catch near misses: its scores of a path and of a competitor.

The competitor takes, at each step, the segment that the first pass scores best, out of context.
"""

import numpy as np

from synthrec.frontend.online import SUBSAMPLING
from synthrec.model.confidence import FEATURES
from synthrec.search.second_pass.rescoring import Features, SecondPass


def competitor_llrs(
    second_pass: SecondPass, column_prototypes: np.ndarray, features: Features, voice: int, path: np.ndarray
) -> np.ndarray:
    """For each frame, how much more the path costs. `column_prototypes` has one for each pdf of the first pass."""
    best_columns = features.first_pass_scores[:, : len(column_prototypes)].argmin(axis=1)
    competitor = column_prototypes[best_columns].repeat(SUBSAMPLING)[: len(path)]
    path_costs = second_pass.score_path(features, voice, path).costs
    competitor_costs = second_pass.score_path(features, voice, competitor).costs
    return np.clip(path_costs - competitor_costs, *FEATURES.competitor_limits) / np.float32(FEATURES.competitor_scale)
