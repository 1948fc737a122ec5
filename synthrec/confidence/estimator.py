"""The probability that a sentence and each of its words were said: two logistic models, and a few rules on top."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from synthrec.confidence.features import NO_COMPETITORS, ConfidenceFeatures, PrototypeTable, confidence_features
from synthrec.mode import Mode
from synthrec.model.confidence import (
    FEATURES,
    SENTENCE_FEATURES,
    WITH_COMPETITORS,
    WITHOUT_COMPETITORS,
    ConfidenceWeights,
)
from synthrec.network.alignment import Alignment
from synthrec.search.first_pass.online import Utterance


class _Rules(NamedTuple):
    """These are set, not fitted."""

    # A sentence is at most so many times as likely as any of its long words.
    max_over_word: float = 50.0
    long_word_phonemes: int = 4
    # Where other speech is rejected, a sentence keeps only a share of its confidence if it is a click or a breath,
    # or if a pause holds a word that it leaves out.
    unlikely_share: float = 0.05
    min_frames: int = 14
    word_gap: float = 0.8  # of the feature `gap`
    # What counts as speech, and so is not passed over when a choice is forced: by its confidence, by that of its
    # best word, or by two features.
    speech_confidence: float = 0.2
    speech_word_confidence: float = 0.5
    speech_llr: float = 3.3
    weighted_speech_llr: float = 3.5
    # A known text does not fit if so much of its time is in words under this confidence.
    misfit_share: float = 0.4
    misfit_confidence: float = 0.1


RULES = _Rules()
_GAP = SENTENCE_FEATURES.index("gap")
_SPEECH_LLR = SENTENCE_FEATURES.index("speech_llr")
_WEIGHTED_SPEECH_LLR = SENTENCE_FEATURES.index("weighted_speech_llr")


class Confidence(NamedTuple):
    sentence: float
    words: list[float]
    is_speech: bool


def worst_word(log_odds: Sequence[float]) -> float:
    """The last feature of a sentence, from the outputs of the model for words."""
    low, high = FEATURES.worst_word_limits
    return min(max(min(log_odds), low), high) - high if len(log_odds) > 1 else 0.0


def _probability(log_odds: float) -> float:
    return 0.5 + 0.5 * math.tanh(log_odds / 2)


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
        weights = self.weights[WITH_COMPETITORS if len(competitor_llrs) else WITHOUT_COMPETITORS]
        word_log_odds = features.words.dot(weights.word).tolist()
        log_odds = features.sentence.dot(weights.sentence[:-1]) + weights.sentence[-1] * worst_word(word_log_odds)
        words = [_probability(word) for word in word_log_odds]
        sentence = _probability(log_odds)

        spans = alignment.spans.words
        for word, (*_, first_phoneme, end_phoneme) in zip(words, spans.tolist(), strict=True):
            if end_phoneme - first_phoneme >= RULES.long_word_phonemes:
                sentence = min(sentence, RULES.max_over_word * word)
        is_brief = spans["end"].item(-1) - spans["start"].item(0) < RULES.min_frames
        if self.mode.rejects_other_speech and (is_brief or features.sentence[_GAP] > RULES.word_gap):
            sentence *= RULES.unlikely_share

        words = words if len(words) > 1 else [sentence]
        is_credible = sentence >= RULES.speech_confidence or max(words) >= RULES.speech_word_confidence
        is_clear = bool(
            features.sentence[_SPEECH_LLR] >= RULES.speech_llr
            and features.sentence[_WEIGHTED_SPEECH_LLR] >= RULES.weighted_speech_llr
        )
        return Confidence(sentence, words, is_speech=is_credible or is_clear)


def text_fits(alignment: Alignment, confidence: Confidence) -> bool:
    """False if the text of a forced alignment is probably not what was said."""
    lengths = alignment.spans.words["end"] - alignment.spans.words["start"]
    misfit = lengths @ [word < RULES.misfit_confidence for word in confidence.words]
    return bool(misfit / max(lengths.sum(), 1) <= RULES.misfit_share)
