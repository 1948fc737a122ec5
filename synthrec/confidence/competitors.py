"""Features from the second pass's model, which catch near misses: its scores of a path and of a competitor.

The competitor takes, at each step, the segment that the first pass scores best, out of context.
"""

import numpy as np

from synthrec.frontend.online import SUBSAMPLING
from synthrec.model.confidence import FEATURES
from synthrec.search.first_pass.online import Utterance
from synthrec.search.second_pass.rescoring import Features, SecondPass


def competitor_path(column_prototypes: np.ndarray, utterance: Utterance) -> np.ndarray:
    """`column_prototypes` has one for each pdf of the first pass."""
    best_columns = utterance.scores[:, : len(column_prototypes)].argmin(axis=1)
    return column_prototypes[best_columns].repeat(SUBSAMPLING)[: utterance.frames]


def competitor_llrs(
    second_pass: SecondPass, features: Features, voice: int, path: np.ndarray, competitor: np.ndarray
) -> np.ndarray:
    """For each frame, how much more the path costs."""
    path_costs = second_pass.score_path(features, voice, path).costs
    competitor_costs = second_pass.score_path(features, voice, competitor).costs
    low, high = FEATURES.competitor_limits
    return np.minimum(np.maximum(path_costs - competitor_costs, low), high) / np.float32(FEATURES.competitor_scale)
