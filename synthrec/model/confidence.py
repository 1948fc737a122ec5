"""The logistic models of confidence: what their features are, and their weights. confidence/ computes them.

The features come from the first pass's scores, in nats a step, and none depends on the grammar. Two
log-likelihood ratios recur:

    path_llr      the phone loop over the path; near 0 where the words fit as well as any phones would
    speech_llr    the phone loop over the background; high where there is clear speech
"""

from typing import NamedTuple

import numpy as np


class _FeatureConstants(NamedTuple):
    """The weights are fitted on features that these define, so a model file records them."""

    max_path_llr: float = 12.0  # of a frame
    max_speech_llr: float = 10.0
    clear_speech_llr: float = 4.0
    faint_speech_llr: float = 1.5
    fair_phoneme_llr: float = 2.0
    typical_frames: int = 40  # of a word
    max_frames: int = 400  # a longer sentence is no better evidence
    typical_phoneme_frames: int = 5
    max_weakness_bels: float = 2.5
    # A run of frames misfits as far as their path_llr is over a threshold.
    run_threshold: float = 1.0
    run_scale: float = 50.0
    # A pause holds speech as far as its speech_llr is over a threshold.
    gap_threshold: float = 3.0
    gap_scale: float = 50.0
    gap_decay: float = 1.0  # in each frame of a word
    max_gap: float = 2.0
    # Speech around a spotted sentence is sought in a window on each side.
    steps_before: int = 20
    steps_after: int = 10
    guard_steps: int = 2  # beside the words, which the windows leave out
    full_speech_llr: float = 6.0
    # Loud sound right beside the words.
    beside_frames: int = 8
    beside_range_bels: float = 1.5
    # The second pass's cost of the path, over that of the competitors.
    competitor_limits: tuple[float, float] = (-15.0, 25.0)
    competitor_scale: float = 5.0
    # The log odds of a sentence's worst word count between these, since any long one has a word half swallowed.
    worst_word_limits: tuple[float, float] = (-3.0, 1.0)


FEATURES = _FeatureConstants()

# A sentence has these as the mean of its words', by their lengths.
AVERAGED = (
    "path_llr",
    "context_cost",  # the part of path_llr that the context vectors add
    "competitor_llr",  # see confidence/competitors.py; 0 if it was not measured
    "entropy",  # the logarithm of how many pdfs fit about as well as the best
    "speech_llr",
    "phoneme_llr",  # path_llr with each phoneme counting alike
    "worst_phoneme_llr",
    "worst_run",  # the root of the misfit in the worst run of frames
    "speed",  # the typical length of a phoneme over each one's, on average
    "unevenness",  # the standard deviation of the logarithms of the steady states' lengths, about the typical ones
    "weakness",  # the word's loudest frame under the sentence's, in bels
)
# These follow from the averaged ones and the length. The weighted ones are times its root.
_DERIVED = (
    "faintness",  # how far speech_llr falls short of a clear one
    "log_length",
    "root_length",
    "weighted_path_llr",
    "weighted_competitor_llr",
    "weighted_entropy",
    "weighted_speech_llr",
)
_OF_A_SENTENCE = (
    "root_gap",  # the root of the speech in its pauses, which the words leave out
    "gap",  # the same without the root, up to a limit
    "spotted",  # 1 or 0
    "surrounded",  # from 0 to 1: speech just before or after a spotted sentence
    "loud_before",  # from 0 to 1: the words begin in the middle of a sound that is as loud as they are
    "loud_after",
    "log_words",
    "inaudibility",  # how far speech_llr falls short of a faint one
    "relative_path_llr",  # over one plus speech_llr
    "relative_worst_llr",
    "spotted_words",  # the last three are products of other features
    "spotted_worst_llr",
    "surrounded_path_llr",
)
WORD_FEATURES = ("bias", *AVERAGED, *_DERIVED)
SENTENCE_FEATURES = (*WORD_FEATURES, *_OF_A_SENTENCE)

# A model has weights for two cases, by whether competitor_llr is measured.
WITHOUT_COMPETITORS, WITH_COMPETITORS = range(2)


class ConfidenceWeights(NamedTuple):
    word: np.ndarray  # [WORD_FEATURES]
    sentence: np.ndarray  # [SENTENCE_FEATURES + 1]: the last is for the log odds of its worst word


NO_WEIGHTS = (ConfidenceWeights(np.zeros(len(WORD_FEATURES)), np.zeros(len(SENTENCE_FEATURES) + 1)),) * 2
