"""The models of confidence: what their features are, and their weights. confidence/ computes the features.

The confidence of a sentence, or of a word, is the product of two probabilities:

    match         what was said is in the lattice, and so was not other speech or a noise
    choice        if so, it is these words and no competitor's

Most features come from the first pass's scores, in nats a step. Two log-likelihood ratios recur:

    path_llr      the phone loop over the path; near 0 where the words fit as well as any phones would
    speech_llr    the phone loop over the background; high where there is clear speech

A probability is a product of a few logistic regressions, the experts. Words can be wrong in several ways, and no
good sign makes up for any one of them.
"""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.fusion import fusible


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
    # A run of frames mismatches as far as their path_llr is over a threshold.
    run_threshold: float = 1.0
    run_scale: float = 50.0
    # A pause holds speech as far as its speech_llr is over a threshold.
    gap_threshold: float = 3.0
    gap_scale: float = 50.0
    gap_decay: float = 1.0  # in each frame of a word
    word_gap: tuple[float, float] = (0.5, 1.5)  # less is no word: a short pause may sound like a closure
    # The windows around a sentence, in steps from its words
    guard_steps: int = 2  # which they leave out
    steps_before: int = 20
    steps_earlier: int = 90
    steps_after: int = 25
    prior_steps: int = 5  # of silence are added to each, so that a window that is cut short says less
    full_speech_llr: float = 6.0
    sound_range_bels: float = 3.0  # under the sentence's peak, a sound counts for nothing
    interference_range_bels: float = 1.8  # and here speech does not interfere
    isolation_slope: float = 3.0
    undisturbed_slope: float = 8.0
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
    uncrowded_choices: int = 150  # of words in one place
    # The lattices
    least_posterior: float = 3e-4  # is added to both sides of the odds
    max_margin: float = 25.0  # nats
    syllable_steps: int = 10


FEATURES = _FeatureConstants()
DOUBTFUL_MARGIN = 10.0  # nats

# A sentence has these as the mean of its words', by their lengths.
AVERAGED = (
    "path_llr",
    "context_cost",  # the part of path_llr that the context vectors add
    "competitor_llr",  # see confidence/competitors.py; 0 if it was not measured
    "phoneme_competitor_llr",  # the same with each phoneme counting alike
    "worst_competitor_llr",  # of any phoneme
    "log_branching",  # the logarithm of how many words may stand in its place, beyond a moderate number
    "branching_a_phoneme",  # the same, divided by its number of phonemes
    "entropy",  # the logarithm of how many pdfs fit about as well as the best
    "speech_llr",
    "phoneme_llr",  # path_llr with each phoneme counting alike
    "worst_phoneme_llr",
    "first_phoneme_llr",
    "last_phoneme_llr",
    "faintest_phoneme",  # the least speech_llr of any
    "worst_run",  # the root of the mismatch in the worst run of frames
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
# These come from the lattices. The final one is the second pass's, if that searched.
_OF_THE_LATTICES = (
    "first_log_odds",  # of its posterior
    "final_log_odds",
    "is_doubtful",  # the second pass searched, or another sentence is within DOUBTFUL_MARGIN in the first
)
_OF_A_CHOICE = (
    "first_margin",  # by which the best other sentence costs more, from -1 to 1
    "final_margin",
    "word_choices",  # the log odds that every word is the right choice, by the model for words
)
# Each window around a sentence has these, from 0 to 1.
OF_A_WINDOW = (
    "speech",  # at any level
    "sound",  # the mean level of anything, toward that of the sentence
    "interference",  # speech that is nearly as loud as the sentence
    "loudest_interference",
)
WINDOWS = ("earlier", "before", "after")
_OF_A_SENTENCE = (
    *(f"{name}_{window}" for window in WINDOWS for name in OF_A_WINDOW),
    "root_gap",  # the root of the speech in its pauses, which the words leave out
    "gap",  # from 0 to 1: the root of how far that speech lies in the range of a word
    "loud_before",  # from 0 to 1: the words begin in the middle of a sound that is as loud as they are
    "loud_after",
    "log_words",
    "brevity",  # from 0 to 1: it is as short as a click
    "inaudibility",  # how far speech_llr falls short of a faint one
    "relative_path_llr",  # over one plus speech_llr
    "relative_worst_llr",
    "isolation",  # 1 with no speech in any window, and falling fast
    "undisturbed",  # likewise, with no loudest_interference
    "faint_in_isolation",  # times faintness: alone in noise, a word fits less well
    "mismatch",  # how far path_llr lies over a fair one, times the root of the length
    "few_phonemes",  # from 0 to 1: music and noise pass more easily for a few sounds, however long those last
    "worst_word",  # the last two come from the model for words
    "worst_long_word",
)
WORD_FEATURES = ("bias", *AVERAGED, *_DERIVED, *_OF_THE_LATTICES)
SENTENCE_FEATURES = (*WORD_FEATURES, *_OF_A_SENTENCE, *_OF_A_CHOICE)

# Of some steps, with or without words in them
SPEECH_FEATURES = (
    "bias",
    "speech_llr",  # here it is never under 0
    "log_llr",  # of its sum
    "peak_llr",
    "clearest_llr",  # the mean over the best syllable's time
    "typical_llr",  # this and the next two are means in which each step counts by its speech_llr
    "entropy",
    "stillness",
)

# The features that each expert sees. One that sees few cannot be outweighed by a good fit elsewhere.
WORD_EXPERTS = (WORD_FEATURES,) * 2
SENTENCE_EXPERTS = (
    *(SENTENCE_FEATURES,) * 4,
    # A word may have been added.
    ("bias", "speech_llr", "log_words", "vowel_squeeze", "last_squeeze", "vowel_weakness", "faintest_phoneme"),
    # A word may have been left out.
    ("bias", "gap", "speech_llr", "path_llr"),
)
_CLARITY = ("path_llr", "worst_phoneme_llr", "speech_llr", "entropy", "log_length", "weakness")
WORD_CHOICE_EXPERTS = (("bias", *_OF_THE_LATTICES, *_CLARITY),)
SENTENCE_CHOICE_EXPERTS = (("bias", *_OF_THE_LATTICES, *_OF_A_CHOICE, "log_words", "root_gap"),)
# Fits from different starts differ on the doubtful cases. So a sentence's match is the geometric mean of several.
FITS = 4
CASES = 6


@fusible
def case_of(is_spotted: bool, words: int, has_competitors: bool) -> int:
    """A match has weights for a spotted sentence, a single word and several words, with competitors and without."""
    return 2 * (0 if is_spotted else min(words, 2)) + has_competitors


def unseen_in(case: int) -> tuple[str, ...]:
    """The features that no expert of a match sees.

    A single word that has close competitors is often none of them. A long sentence always has some, and a little
    speech in its pauses.
    """
    competitors = () if case % 2 else (name for name in WORD_FEATURES if "competitor" in name)
    of_lattices = () if case == case_of(False, 1, True) else (*_OF_THE_LATTICES, "first_margin", "final_margin")
    gaps = ("root_gap",) if case >= case_of(False, 2, False) else ()
    return "word_choices", *competitors, *of_lattices, *gaps


class ConfidenceWeights(NamedTuple):
    word: np.ndarray  # [CASES, WORD_FEATURES, WORD_EXPERTS]: of the match
    sentence: np.ndarray  # [CASES, SENTENCE_FEATURES, FITS * SENTENCE_EXPERTS]
    word_choice: np.ndarray  # [WORD_FEATURES, WORD_CHOICE_EXPERTS]
    sentence_choice: np.ndarray  # [SENTENCE_FEATURES, SENTENCE_CHOICE_EXPERTS]
    speech: np.ndarray  # [SPEECH_FEATURES, 1]


NO_WEIGHTS = ConfidenceWeights(
    word=np.zeros((CASES, len(WORD_FEATURES), len(WORD_EXPERTS))),
    sentence=np.zeros((CASES, len(SENTENCE_FEATURES), FITS * len(SENTENCE_EXPERTS))),
    word_choice=np.zeros((len(WORD_FEATURES), len(WORD_CHOICE_EXPERTS))),
    sentence_choice=np.zeros((len(SENTENCE_FEATURES), len(SENTENCE_CHOICE_EXPERTS))),
    speech=np.zeros((len(SPEECH_FEATURES), 1)),
)
