"""The probability that a sentence and each of its words were said, by the models of model/confidence.py."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from synthrec.confidence.features import ConfidenceFeatures, confidence_features
from synthrec.confidence.frames import Evidence, PrototypeTable
from synthrec.confidence.speech import speech_features
from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.pinned import Pinned
from synthrec.model.confidence import FEATURES, FITS, SENTENCE_FEATURES, ConfidenceWeights, case_of
from synthrec.network.alignment import Alignment
from synthrec.search.first_pass.buffer import ScoreBuffer
from synthrec.search.first_pass.online import Utterance
from synthrec.search.first_pass.viterbi import SEARCHED

# Doubt about its words alone takes a sentence no lower than this, which is just over the usual threshold. A long
# sentence, or one with a homophone, is else dropped with all the words and alternatives that are right.
LEAST_BY_CHOICE = 0.21
# A known text does not fit if so much of its time is in words under this probability.
_MOST_UNLIKELY_SHARE = 0.4
_UNLIKELY = 0.1
_SPEECH_ODDS = 0.5  # a faint word should rather be a no-match than no input
_WORST_WORD = SENTENCE_FEATURES.index("worst_word")
_WORST_LONG_WORD = SENTENCE_FEATURES.index("worst_long_word")
_WORD_CHOICES = SENTENCE_FEATURES.index("word_choices")


class Probabilities(NamedTuple):
    sentence: float
    words: np.ndarray  # float64


class Confidence(NamedTuple):
    sentence: float
    words: np.ndarray  # float64
    match: Probabilities  # this and `choice` are the two factors of model/confidence.py
    choice: float


@inline
def _log_probability(features: np.ndarray, weights: np.ndarray) -> float:
    """Under a product of experts, of which each has a column of `weights`."""
    summed = 0.0
    for expert in range(weights.shape[1]):
        log_odds = 0.0
        for index in range(len(weights)):
            log_odds += features[index] * weights[index, expert]
        summed += min(log_odds, 0) - math.log1p(math.exp(-abs(log_odds)))
    return summed


@hot_kernel
def _evaluate_match(
    rows: np.ndarray, phonemes: np.ndarray, word: np.ndarray, sentence: np.ndarray, out: np.ndarray
) -> None:
    rows[-1, _WORST_WORD] = rows[-1, _WORST_LONG_WORD] = 0
    for at in range(len(phonemes)):
        log_probability = _log_probability(rows[at], word)
        out[at] = math.exp(log_probability)
        limited = max(log_probability, FEATURES.min_word_log_probability) * (len(phonemes) > 1)
        rows[-1, _WORST_WORD] = min(rows[-1, _WORST_WORD], limited)
        if phonemes[at] >= FEATURES.long_word_phonemes:
            rows[-1, _WORST_LONG_WORD] = min(rows[-1, _WORST_LONG_WORD], limited)
    out[-1] = math.exp(_log_probability(rows[-1], sentence) / FITS)


@hot_kernel
def _evaluate_choice(rows: np.ndarray, word: np.ndarray, sentence: np.ndarray, out: np.ndarray) -> None:
    all_right = 1.0
    for at in range(len(rows) - 1):
        out[at] = math.exp(_log_probability(rows[at], word))
        all_right *= out[at]
    least = FEATURES.least_posterior
    rows[-1, _WORD_CHOICES] = math.log((all_right + least) / (1 - all_right + least))
    out[-1] = math.exp(_log_probability(rows[-1], sentence))


@fusible
def _unpacked(out: np.ndarray) -> Probabilities:
    """The sentence's is last. A word that is the whole sentence has that too."""
    return Probabilities(float(out[-1]), out[:-1] if len(out) > 2 else out[1:])


@fusible
def match_probabilities(features: ConfidenceFeatures, word: np.ndarray, sentence: np.ndarray) -> Probabilities:
    """Under these weights. Fills in the sentence's features that come from its words' probabilities."""
    out = np.empty(len(features.rows))
    _evaluate_match(features.rows, features.phonemes, word, sentence, out)
    return _unpacked(out)


@fusible
def choice_probabilities(features: ConfidenceFeatures, word: np.ndarray, sentence: np.ndarray) -> Probabilities:
    """Under these weights. Fills in the sentence's feature `word_choices`."""
    out = np.empty(len(features.rows))
    _evaluate_choice(features.rows, word, sentence, out)
    return _unpacked(out)


@fusible
def product(match: float, choice: float) -> float:
    """Match times choice. It bends toward LEAST_BY_CHOICE as the choice falls."""
    return math.sqrt((match * choice) ** 2 + min(match, LEAST_BY_CHOICE) ** 2 * (1 - choice**2))


@hot_kernel
def _combine_words(match: Probabilities, choices: np.ndarray, sentence: float, out: np.ndarray) -> None:
    for at in range(len(out)):
        out[at] = max(max(match.words[at], match.sentence) * choices[at], sentence)


@fusible
def combined(match: Probabilities, choice: Probabilities, sentence: float) -> Confidence:
    """No word is less credible than its sentence, which has the confidence `sentence`."""
    words = np.empty(len(match.words))
    _combine_words(match, choice.words, sentence, words)
    return Confidence(sentence, words, match, choice.sentence)


@dataclass(frozen=True, eq=False)
class ConfidenceEstimator(Pinned):
    table: PrototypeTable
    branching_factors: np.ndarray  # int64 [labels]: how many words may stand in the place of each
    weights: ConfidenceWeights
    background: int  # the column of the first pass's scores
    speech_may_adjoin: bool

    def is_speech(self, buffer: ScoreBuffer, rows: slice, least_odds: float = _SPEECH_ODDS) -> bool:
        return bool(speech_features(buffer, rows) @ self.weights.speech[:, 0] > math.log(least_odds))


@fusible
def measure(
    estimator: ConfidenceEstimator, utterance: Utterance, alignment: Alignment, competitor_llrs: np.ndarray
) -> ConfidenceFeatures:
    """The alignment must have words. Without a competitor, its ratios are empty."""
    buffer = utterance.buffer
    evidence = Evidence(
        scores=buffer.scores[: buffer.lattice.counts[SEARCHED]],
        power=buffer.power,
        first_row=utterance.first_row,
        background=estimator.background,
        speech_may_adjoin=estimator.speech_may_adjoin,
        competitor_llrs=competitor_llrs,
    )
    return confidence_features(estimator.table, evidence, alignment, estimator.branching_factors)


@fusible
def match_of(estimator: ConfidenceEstimator, features: ConfidenceFeatures) -> Probabilities:
    case = case_of(estimator.speech_may_adjoin, len(features.phonemes), features.has_competitors)
    return match_probabilities(features, estimator.weights.word[case], estimator.weights.sentence[case])


@fusible
def estimate(estimator: ConfidenceEstimator, features: ConfidenceFeatures, match: Probabilities) -> Confidence:
    """The features must include those of the lattices."""
    choice = choice_probabilities(features, estimator.weights.word_choice, estimator.weights.sentence_choice)
    return combined(match, choice, product(match.sentence, choice.sentence))


def text_fits(alignment: Alignment, confidence: Confidence) -> bool:
    """False if the text of a forced alignment is probably not what was said."""
    lengths = alignment.spans.words["end"] - alignment.spans.words["start"]
    unlikely = lengths @ (confidence.match.words < _UNLIKELY)
    return bool(unlikely / max(lengths.sum(), 1) <= _MOST_UNLIKELY_SHARE)
