"""The models of confidence: what their features are, and their weights. confidence/ computes the features.

The features come from the first pass's scores, in nats a step, and none depends on the grammar. Two
log-likelihood ratios recur:

    path_llr      the phone loop over the path; near 0 where the words fit as well as any phones would
    speech_llr    the phone loop over the background; high where there is clear speech

A probability is a product of a few logistic regressions, the experts. Words can be wrong in several ways, and no
good sign makes up for any one of them.
"""

from typing import NamedTuple

import numpy as np


class _FeatureConstants(NamedTuple):
    """The weights are fitted on features that these define, so a model file records them."""

    max_path_llr: float = 12.0  # of a frame
    max_speech_llr: float = 10.0
    clear_speech_llr: float = 4.0
    faint_speech_llr: float = 1.5
    fair_path_llr: float = -0.3
    typical_frames: int = 40  # of a word
    brief_frames: int = 20  # of a sentence
    enough_phonemes: int = 6  # likewise
    max_frames: int = 400  # a longer sentence is no better evidence
    typical_phoneme_frames: int = 5
    transition_frames: int = 3  # that a phoneme has beside its steady states
    held_ratio: float = 2.0  # of a phoneme's length to its typical one
    max_weakness_bels: float = 2.5
    stillness_frames: int = 4  # between the spectra that are compared
    loud_share: float = 0.1  # of the peak's power
    # A run of frames misfits as far as their path_llr is over a threshold.
    run_threshold: float = 1.0
    run_scale: float = 50.0
    # A pause holds speech as far as its speech_llr is over a threshold.
    gap_threshold: float = 3.0
    gap_scale: float = 50.0
    gap_decay: float = 1.0  # in each frame of a word
    max_gap: float = 2.0
    # The windows around a sentence, in steps from its words
    guard_steps: int = 2  # which they leave out
    steps_before: int = 20
    steps_earlier: int = 90
    steps_after: int = 25
    prior_steps: int = 5  # of silence are added to each, so that a window that is cut short says less
    full_speech_llr: float = 6.0
    sound_range_bels: float = 3.0  # under the sentence's peak, a sound counts for nothing
    rival_range_bels: float = 1.8  # and here speech is no rival
    isolation_slope: float = 3.0
    unrivalled_slope: float = 8.0
    # Loud sound right beside the words.
    beside_frames: int = 8
    beside_range_bels: float = 1.5
    # The second pass's cost of the path, over that of the competitors.
    competitor_limits: tuple[float, float] = (-15.0, 25.0)
    competitor_scale: float = 5.0
    # The logarithm of the probability of a sentence's worst word counts down to this. Any long sentence has a short
    # word half swallowed, so those of many phonemes have a feature of their own.
    min_word_log_probability: float = -6.0
    long_word_phonemes: int = 4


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
    "first_phoneme_llr",
    "last_phoneme_llr",
    "faintest_phoneme",  # the least speech_llr of any
    "worst_run",  # the root of the misfit in the worst run of frames
    "speed",  # the typical length of a phoneme over each one's, on average
    "unevenness",  # the standard deviation of the logarithms of the steady states' lengths, about the typical ones
    # A sound that was not said is squeezed: the logarithm of its typical length over its own is high.
    "first_squeeze",
    "last_squeeze",
    "vowel_squeeze",  # the most of any vowel
    "held",  # the share of its time by which its phonemes last far longer than is typical, as in song
    "stillness",  # from 0 to 1: how little its loud frames change
    "weakness",  # the word's loudest frame under the sentence's, in bels
    "vowel_weakness",  # the same of its weakest vowel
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
# Each window around a sentence has these, from 0 to 1.
OF_A_WINDOW = (
    "speech",  # at any level
    "sound",  # the mean level of anything, toward that of the sentence
    "rival",  # speech that is nearly as loud as the sentence
    "loudest_rival",
)
WINDOWS = ("earlier", "before", "after")
_OF_A_SENTENCE = (
    *(f"{name}_{window}" for window in WINDOWS for name in OF_A_WINDOW),
    "root_gap",  # the root of the speech in its pauses, which the words leave out
    "gap",  # the same without the root, up to a limit
    "loud_before",  # from 0 to 1: the words begin in the middle of a sound that is as loud as they are
    "loud_after",
    "log_words",
    "brevity",  # from 0 to 1: it is as short as a click
    "inaudibility",  # how far speech_llr falls short of a faint one
    "relative_path_llr",  # over one plus speech_llr
    "relative_worst_llr",
    "isolation",  # 1 with no speech in any window, and falling fast
    "unrivalled",  # likewise, with no loudest_rival
    "faint_in_isolation",  # times faintness: alone in noise, a word fits less well
    "misfit",  # how far path_llr lies over a fair one, times the root of the length
    "few_phonemes",  # from 0 to 1: music and noise pass more easily for a few sounds, however long those last
    "worst_word",  # the last two come from the model for words
    "worst_long_word",
)
WORD_FEATURES = ("bias", *AVERAGED, *_DERIVED)
SENTENCE_FEATURES = (*WORD_FEATURES, *_OF_A_SENTENCE)

# A model has weights for three cases: a sentence on its own, a spotted one, and that with its competitor_llr.
ALONE, SPOTTED, WITH_COMPETITORS = range(3)
# The features that each expert sees. One that sees few cannot be outweighed by a good fit elsewhere.
WORD_EXPERTS = (WORD_FEATURES,) * 2
SENTENCE_EXPERTS = (
    *(SENTENCE_FEATURES,) * 4,
    (
        "bias",
        "speech_llr",
        "log_words",
        "vowel_squeeze",
        "last_squeeze",
        "vowel_weakness",
        "faintest_phoneme",
    ),  # or added
)


class ConfidenceWeights(NamedTuple):
    word: np.ndarray  # [WORD_FEATURES, WORD_EXPERTS]
    sentence: np.ndarray  # [SENTENCE_FEATURES, SENTENCE_EXPERTS]


NO_WEIGHTS = (
    ConfidenceWeights(
        np.zeros((len(WORD_FEATURES), len(WORD_EXPERTS))), np.zeros((len(SENTENCE_FEATURES), len(SENTENCE_EXPERTS)))
    ),
) * 3
