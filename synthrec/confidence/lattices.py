"""The features that come from the posteriors and margins in the lattices. model/confidence.py defines each."""

import math

import numpy as np

from synthrec.kernels.jit import hot_kernel, inline
from synthrec.model.confidence import FEATURES
from synthrec.search.lattice.posteriors import SentenceScores


@inline
def _log_odds(posterior: float) -> float:
    least = FEATURES.least_posterior
    return math.log((posterior + least) / (1 - min(posterior, 1) + least))


@inline
def _fill_posteriors(first: float, final: float, is_doubtful: bool, features: np.void) -> None:
    features["first_log_odds"] = _log_odds(first)
    features["final_log_odds"] = _log_odds(final)
    features["is_doubtful"] = is_doubtful


@hot_kernel
def fill_lattice_features(first: SentenceScores, final: SentenceScores, is_doubtful: bool, records: np.ndarray) -> None:
    """`records` has the features of each word, and last those of the sentence."""
    for at in range(len(first.words)):
        _fill_posteriors(first.words[at], final.words[at], is_doubtful, records[at])
    sentence = records[-1]
    _fill_posteriors(first.posterior, final.posterior, is_doubtful, sentence)
    sentence["first_margin"] = min(max(first.margin / FEATURES.max_margin, -1), 1)
    sentence["final_margin"] = min(max(final.margin / FEATURES.max_margin, -1), 1)
