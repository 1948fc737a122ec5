"""The features of confidence against their definitions in plain NumPy."""

import numpy as np
import pytest
import scipy.special
from helpers import RATE, SENTENCE, noise, spoken

from synthrec import Recognizer
from synthrec.audio.samples import Audio
from synthrec.confidence.estimator import probabilities
from synthrec.frontend.stream import whole_power
from synthrec.model.confidence import ALONE, AVERAGED, FEATURES, SENTENCE_FEATURES, WORD_FEATURES
from synthrec.model.first_pass import SCORING
from synthrec.model.parameters import PROJECTED
from synthrec.recognition.pipeline import first_best


def measured(recognizer, text):
    engine = recognizer.engine
    samples = spoken(text) + noise(len(spoken(text)) / RATE, 0.01)
    first = first_best(engine, engine.first_pass.decode_whole(whole_power(Audio(RATE, [samples]), engine.frontend)[0]))
    features = engine.confidence.features(first.utterance, first.alignment)
    words = dict(zip(WORD_FEATURES, features.words.T, strict=False))
    return first, words, dict(zip(SENTENCE_FEATURES, features.sentence, strict=True))


def test_a_words_features_are_means_over_its_frames(digits):
    first, words, _ = measured(digits, SENTENCE)
    table, path = digits.engine.confidence.table, first.alignment.prototypes
    rows = first.utterance.scores[np.arange(len(path)) // 2].astype(float)
    background = digits.engine.first_pass.model.background
    context = np.sum(rows[:, -PROJECTED:] * table.context_vectors[table.context[path]], axis=1)
    context = context.clip(-SCORING.max_context_cost, SCORING.max_context_cost)
    costs = rows[:, : background + 1]
    by_frame = {
        "context_cost": context,
        "path_llr": np.minimum(rows[np.arange(len(path)), table.column[path]] + context, FEATURES.max_path_llr),
        "speech_llr": np.minimum(rows[:, background], FEATURES.max_speech_llr),
        "entropy": scipy.special.logsumexp(-costs, axis=1) + costs.min(axis=1),
    }
    spans = first.alignment.spans.words
    for name, values in by_frame.items():
        assert words[name] == pytest.approx([values[word["start"] : word["end"]].mean() for word in spans], abs=0.01)
    root = np.sqrt((spans["end"] - spans["start"]) / FEATURES.typical_frames)
    assert words["weighted_path_llr"] == pytest.approx(root * words["path_llr"])


def test_a_sentence_has_the_mean_of_its_words_by_length(digits):
    first, words, sentence = measured(digits, SENTENCE)
    lengths = first.alignment.spans.words["end"] - first.alignment.spans.words["start"]
    for name in AVERAGED:
        assert sentence[name] == pytest.approx(np.average(words[name], weights=lengths))
    assert sentence["log_words"] == pytest.approx(np.log(4))


def test_speech_around_a_spotted_word_is_measured():
    spotter = Recognizer(words="porcupine", spot=True)
    alone, inside = (measured(spotter, text)[2] for text in ("porcupine", "we keep a porcupine at home"))
    for name in ("speech_before", "speech_after", "rival_before", "loudest_rival_after"):
        assert alone[name] < 0.1 < inside[name]
    assert inside["isolation"] < 0.2 < 0.8 < alone["isolation"]


def test_a_vowel_that_was_not_said_is_squeezed_and_weak():
    recognizer = Recognizer(words="alexa", min_confidence=0)
    whole, cut = (measured(recognizer, text)[2] for text in ("alexa", "/əˈlɛks/"))
    assert cut["last_squeeze"] > whole["last_squeeze"] + 0.5 and cut["vowel_weakness"] > whole["vowel_weakness"] + 0.5


def test_a_word_that_is_left_out_leaves_a_gap():
    recognizer = Recognizer(words="seven nine")
    assert measured(recognizer, "seven nine")[2]["gap"] < 0.3 < 1 < measured(recognizer, "seven fish nine")[2]["gap"]


def test_a_probability_is_the_product_of_its_experts(digits):
    first, _, _ = measured(digits, SENTENCE)
    features = digits.engine.confidence.features(first.utterance, first.alignment)
    weights = digits.engine.confidence.weights[ALONE]
    *words, sentence = probabilities(features, weights)
    rows = features.words[:, : len(WORD_FEATURES)]
    assert words == pytest.approx(scipy.special.expit(rows @ weights.word).prod(axis=1))
    assert features.sentence[SENTENCE_FEATURES.index("worst_word")] == pytest.approx(np.log(min(words)))
    assert sentence == pytest.approx(scipy.special.expit(features.sentence @ weights.sentence).prod())
