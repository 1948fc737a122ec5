"""How far to believe a sentence and each of its words: two logistic models, whose weights are the library's."""

import math
import time
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from synthrec.library.coarse import BORROWED, OWN, WITH_RIVALS
from synthrec.recognition.engine import Engine
from synthrec.recognition.listener import Stretch
from synthrec.recognition.measures import FIT_FIELDS, NO_RIVALS, Fit, Setting, measure
from synthrec.recognition.outline import Outline

WORST_LOG_ODDS = (-3.0, 1.0)  # a sentence's worst word counts between these: any long one has a word half swallowed
FULL_PHONEMES, MOST_OVER_A_WORD = 4, 50.0  # but a sentence is at most so many times as likely as a word this long
# What is not to be taken for a knock or a breath, when a choice is forced: by its confidence, or by its lead.
SPEECH_CONFIDENCE, SPEECH_LEAD, SPEECH_WEIGHTED_LEAD = 0.2, 3.3, 3.5
MISFIT_CONFIDENCE, MISFIT_SHARE = 0.1, 0.4  # a text does not fit if so much of its time is in words under this
WORD_GAP = 0.8  # so much speech in a pause is a word that the sentence leaves out
LEAST_FRAMES = 14  # a briefer sentence is a click or a breath
UNLIKELY_SHARE = 0.05  # of its confidence stays with either
_GAP = FIT_FIELDS + Setting._fields.index("wide_gap")
_LEAD, _WEIGHTED_LEAD = Fit._fields.index("lead"), Fit._fields.index("weighted_lead")


class Confidence(NamedTuple):
    sentence: float
    words: list[float]
    is_speech: bool


def worst_word(word_odds: Sequence[float]) -> float:
    """The last measure of a sentence. `word_odds` are logarithms."""
    low, high = WORST_LOG_ODDS
    return min(max(min(word_odds), low), high) - high if len(word_odds) > 1 else 0.0


def _probability(log_odds: float) -> float:
    return 0.5 + 0.5 * math.tanh(log_odds / 2)


def judge(engine: Engine, stretch: Stretch, outline: Outline, rivals: np.ndarray = NO_RIVALS) -> Confidence:
    """The outline must have words."""
    clock, kind = time.perf_counter(), BORROWED if engine.reliance.is_rough else WITH_RIVALS if len(rivals) else OWN
    measures, weights = measure(engine, stretch, outline, rivals), engine.coarse.confidence[kind]
    word_odds = measures.words.dot(weights.word).tolist()
    sentence = _probability(measures.sentence.dot(weights.sentence[:-1]) + weights.sentence[-1] * worst_word(word_odds))
    words, spans = [_probability(odds) for odds in word_odds], outline.spans.words
    for own, (*_, first, end) in zip(words, spans.tolist(), strict=True):
        if end - first >= FULL_PHONEMES:
            sentence = min(sentence, MOST_OVER_A_WORD * own)
    is_brief = spans["end"].item(-1) - spans["start"].item(0) < LEAST_FRAMES
    if engine.background == "speech" and (is_brief or measures.sentence[_GAP] > WORD_GAP):
        sentence *= UNLIKELY_SHARE
    is_speech = sentence >= SPEECH_CONFIDENCE or bool(
        measures.sentence[_LEAD] >= SPEECH_LEAD and measures.sentence[_WEIGHTED_LEAD] >= SPEECH_WEIGHTED_LEAD
    )
    engine.effort.lap("confidence", clock)
    return Confidence(sentence, words if len(words) > 1 else [sentence], is_speech)


def misfit_share(outline: Outline, confidence: Confidence) -> float:
    """Of the words' time, how much is in words that are hardly credible."""
    lengths = outline.spans.words["end"] - outline.spans.words["start"]
    return float(lengths @ [own < MISFIT_CONFIDENCE for own in confidence.words] / max(lengths.sum(), 1))
