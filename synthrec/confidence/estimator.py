"""The probability that a sentence and each of its words were said, by the models of model/confidence.py."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from synthrec.confidence.features import NO_COMPETITORS, ConfidenceFeatures, confidence_features
from synthrec.confidence.frames import PrototypeTable
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.mode import Mode
from synthrec.model.confidence import ALONE, FEATURES, SENTENCE_FEATURES, SPOTTED, WITH_COMPETITORS, ConfidenceWeights
from synthrec.network.alignment import Alignment
from synthrec.search.first_pass.online import Utterance


class _Limits(NamedTuple):
    """For decisions that rest on confidence. They are set, not fitted."""

    # What counts as speech, and so is not passed over when a choice is forced: by its confidence, by that of its
    # best word, or by two features.
    speech_confidence: float = 0.2
    speech_word_confidence: float = 0.5
    speech_llr: float = 3.3
    weighted_speech_llr: float = 3.5
    # A known text does not fit if so much of its time is in words under this confidence.
    misfit_share: float = 0.4
    misfit_confidence: float = 0.1


LIMITS = _Limits()
_WORST_WORD = SENTENCE_FEATURES.index("worst_word")
_WORST_LONG_WORD = SENTENCE_FEATURES.index("worst_long_word")
_SPEECH_LLR = SENTENCE_FEATURES.index("speech_llr")
_WEIGHTED_SPEECH_LLR = SENTENCE_FEATURES.index("weighted_speech_llr")


class Confidence(NamedTuple):
    sentence: float
    words: list[float]
    is_speech: bool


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
def _evaluate(features: ConfidenceFeatures, weights: ConfidenceWeights, out: np.ndarray) -> None:
    sentence = features.sentence
    sentence[_WORST_WORD] = sentence[_WORST_LONG_WORD] = 0
    for at in range(len(features.words)):
        log_probability = _log_probability(features.words[at], weights.word)
        out[at] = math.exp(log_probability)
        limited = max(log_probability, FEATURES.min_word_log_probability) * (len(features.words) > 1)
        sentence[_WORST_WORD] = min(sentence[_WORST_WORD], limited)
        if features.phonemes[at] >= FEATURES.long_word_phonemes:
            sentence[_WORST_LONG_WORD] = min(sentence[_WORST_LONG_WORD], limited)
    out[-1] = math.exp(_log_probability(sentence, weights.sentence))


def probabilities(features: ConfidenceFeatures, weights: ConfidenceWeights) -> list[float]:
    """Of each word, and last of the sentence. Fills in the sentence's features that come from its words'."""
    out = np.empty(len(features.words) + 1)
    _evaluate(features, weights, out)
    return out.tolist()


@dataclass(frozen=True)
class ConfidenceEstimator:
    """Its methods take only alignments that have words."""

    table: PrototypeTable
    weights: tuple[ConfidenceWeights, ...]
    mode: Mode

    def features(
        self, utterance: Utterance, alignment: Alignment, competitor_llrs: np.ndarray = NO_COMPETITORS
    ) -> ConfidenceFeatures:
        return confidence_features(self.table, utterance, alignment, self.mode.speech_may_adjoin, competitor_llrs)

    def estimate(
        self, utterance: Utterance, alignment: Alignment, competitor_llrs: np.ndarray = NO_COMPETITORS
    ) -> Confidence:
        features = self.features(utterance, alignment, competitor_llrs)
        case = WITH_COMPETITORS if len(competitor_llrs) else SPOTTED if self.mode.speech_may_adjoin else ALONE
        *words, sentence = probabilities(features, self.weights[case])
        words = words if len(words) > 1 else [sentence]
        is_credible = sentence >= LIMITS.speech_confidence or max(words) >= LIMITS.speech_word_confidence
        is_clear = bool(
            features.sentence[_SPEECH_LLR] >= LIMITS.speech_llr
            and features.sentence[_WEIGHTED_SPEECH_LLR] >= LIMITS.weighted_speech_llr
        )
        return Confidence(sentence, words, is_speech=is_credible or is_clear)


def text_fits(alignment: Alignment, confidence: Confidence) -> bool:
    """False if the text of a forced alignment is probably not what was said."""
    lengths = alignment.spans.words["end"] - alignment.spans.words["start"]
    misfit = lengths @ [word < LIMITS.misfit_confidence for word in confidence.words]
    return bool(misfit / max(lengths.sum(), 1) <= LIMITS.misfit_share)
