"""How far to believe a sentence and each of its words: two logistic models, whose weights are the library's."""

from typing import NamedTuple

import numpy as np

from synthrec.library.coarse import BORROWED, FIRST_PASS_ONLY, FULL, Weights
from synthrec.recognition.engine import Engine
from synthrec.recognition.measures import Measures, measure
from synthrec.recognition.second_look import Match

WORST_LOG_ODDS = (-3.0, 1.0)  # a sentence's worst word counts between these: any long one has a word half swallowed
FULL_PHONEMES, MOST_OVER_A_WORD = 4, 50.0  # but a sentence is at most so many times as likely as a word this long
# What is not to be taken for a knock or a breath, when a choice is forced: by its confidence, or by its lead.
SPEECH_CONFIDENCE, SPEECH_LEAD, SPEECH_WEIGHTED_LEAD = 0.05, 3.3, 3.5
MISFIT_CONFIDENCE, MISFIT_SHARE = 0.1, 0.4  # a text does not fit if so much of its time is in words under this


class Confidence(NamedTuple):
    sentence: float
    words: list[float]
    is_speech: bool


def _kind(engine: Engine) -> int:
    """Which of the library's weights apply."""
    if engine.is_rough:
        return BORROWED
    return FULL if engine.acoustics.has_mixtures and engine.settings.slopes else FIRST_PASS_ONLY


def sentence_row(measures: Measures, word_odds: np.ndarray) -> np.ndarray:
    """The worst of several words, and the whole. `word_odds` are logarithms."""
    low, high = WORST_LOG_ODDS
    worst = min(max(float(word_odds.min()), low), high) - high if len(word_odds) > 1 else 0
    return np.array([*measures.sentence, *measures.setting, worst])


def _probabilities(measures: Measures, weights: Weights) -> list[float]:
    word_odds = np.array(measures.words) @ weights.word
    odds = np.append(word_odds, sentence_row(measures, word_odds) @ weights.sentence)
    return (0.5 + 0.5 * np.tanh(odds / 2)).tolist()


def judge(engine: Engine, match: Match) -> Confidence:
    if not match.words:
        return Confidence(0.0, [], False)
    kind = _kind(engine)
    measures = measure(engine, match, with_rival=kind == FULL)
    *words, sentence = _probabilities(measures, engine.coarse.confidence[kind])
    full_words = (own for own, word in zip(words, match.words, strict=True) if len(word.phonemes) >= FULL_PHONEMES)
    sentence = min(sentence, MOST_OVER_A_WORD * min(full_words, default=1.0))
    leads = measures.sentence.lead >= SPEECH_LEAD and measures.sentence.weighted_lead >= SPEECH_WEIGHTED_LEAD
    return Confidence(sentence, words if len(words) > 1 else [sentence], leads or sentence >= SPEECH_CONFIDENCE)


def misfit_share(match: Match, confidence: Confidence) -> float:
    """Of the words' time, how much is in words that are hardly credible."""
    lengths = np.array([word.end - word.start for word in match.words])
    return float(lengths @ (np.array(confidence.words) < MISFIT_CONFIDENCE) / max(lengths.sum(), 1))
