"""The features of confidence against their definitions in plain NumPy."""

import warnings
from types import SimpleNamespace

import numpy as np
import pytest
import scipy.special
from helpers import RATE, SENTENCE, noise, spoken

from synthrec import Recognizer
from synthrec.audio.samples import Audio
from synthrec.confidence.estimator import match_probabilities
from synthrec.confidence.features import add_lattice_features
from synthrec.confidence.speech import speech_features
from synthrec.frontend.stream import whole_power
from synthrec.model.confidence import AVERAGED, FEATURES, FITS, SPEECH_FEATURES, WORD_FEATURES
from synthrec.model.first_pass import SCORING
from synthrec.model.parameters import PROJECTED
from synthrec.network.pdfs import RAW_BACKGROUND
from synthrec.recognition.alignments import first_alignment
from synthrec.recognition.pipeline import first_best, first_lattice
from synthrec.search.first_pass.online import scores_of
from synthrec.text.dictionary import all_words


def measured(recognizer, text):
    engine = recognizer.engine
    samples = spoken(text) + noise(len(spoken(text)) / RATE, 0.01)
    utterance = engine.first_pass.decode_whole(whole_power(Audio(RATE, [samples]), engine.frontend)[0])
    best = first_best(engine.stages, utterance, first_alignment(engine.labelling, utterance))
    first = SimpleNamespace(utterance=utterance, **best._asdict())
    return first, dict(zip(WORD_FEATURES, first.features.rows[:-1].T, strict=False)), first.features.sentence


def test_a_words_features_are_means_over_its_frames(digits):
    first, words, _ = measured(digits, SENTENCE)
    table, path = digits.engine.confidence.table, first.alignment.prototypes
    rows = scores_of(first.utterance)[np.arange(len(path)) // 2].astype(float)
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
    for name in ("speech_before", "speech_after", "interference_before", "loudest_interference_after"):
        assert alone[name] < 0.1 < inside[name]
    assert inside["isolation"] < 0.2 < 0.8 < alone["isolation"]


def test_a_vowel_that_was_not_said_is_squeezed_and_weak():
    recognizer = Recognizer(words="alexa", min_confidence=0)
    whole, cut = (measured(recognizer, text)[2] for text in ("alexa", "/əˈlɛks/"))
    assert cut["last_squeeze"] > whole["last_squeeze"] + 0.5 and cut["vowel_weakness"] > whole["vowel_weakness"] + 0.5


def test_a_word_that_is_left_out_leaves_a_gap():
    recognizer = Recognizer(words="seven nine")
    assert measured(recognizer, "seven nine")[2]["gap"] == 0 < 0.7 < measured(recognizer, "seven fish nine")[2]["gap"]


def test_a_probability_is_the_product_of_its_experts(digits):
    first, _, _ = measured(digits, SENTENCE)
    weights = digits.engine.confidence.weights
    word, sentence = weights.word[0], weights.sentence[0]
    found = match_probabilities(first.features, word, sentence)
    rows = first.features.rows
    assert found.words == pytest.approx(scipy.special.expit(rows[:-1, : len(WORD_FEATURES)] @ word).prod(axis=1))
    assert first.features.sentence["worst_word"] == pytest.approx(np.log(min(found.words)))
    assert found.sentence == pytest.approx(scipy.special.expit(rows[-1] @ sentence).prod() ** (1 / FITS))


def test_crowding_counts_the_words_that_may_stand_in_one_place():
    names = " | ".join(sorted({word for word in all_words() if word.isalpha() and len(word) == 7})[::50][:299])
    with warnings.catch_warnings(action="ignore"):
        recognizer = Recognizer(f"public <a> = call ({names} | porcupine);", min_confidence=0)
    assert measured(recognizer, "call porcupine")[1]["log_branching"] == pytest.approx([0, np.log(2)])


def test_the_lattice_features_are_the_log_odds_of_the_lattices_posteriors():
    recognizer = Recognizer(words="nine, mine, fine, line", min_confidence=0)
    first, _, _ = measured(recognizer, "nine")
    scores = first_lattice(recognizer.engine.stages, first.utterance, first.alignment).best
    add_lattice_features(first.features, scores, scores._replace(posterior=0.5, margin=0.0), True)
    sentence = first.features.sentence
    least = FEATURES.least_posterior
    assert sentence["first_log_odds"] == pytest.approx(
        np.log((scores.posterior + least) / (1 - scores.posterior + least))
    )
    assert (sentence["final_log_odds"], sentence["final_margin"], sentence["is_doubtful"]) == (0, 0, 1)


def test_the_features_of_speech(digits):
    first, _, _ = measured(digits, SENTENCE)
    buffer, path = first.utterance.buffer, first.utterance.path
    rows = slice(path.start, path.end)
    llrs = buffer.scores[rows, buffer.model.background + RAW_BACKGROUND].clip(0, FEATURES.max_speech_llr)
    found = dict(zip(SPEECH_FEATURES, speech_features(buffer, rows), strict=True))
    assert found["speech_llr"] == pytest.approx(llrs.mean(), abs=1e-3)
    assert found["typical_llr"] == pytest.approx(np.average(llrs, weights=llrs), abs=1e-3)
    window = np.ones(FEATURES.syllable_steps) / FEATURES.syllable_steps
    assert found["clearest_llr"] == pytest.approx(np.convolve(llrs, window).max(), abs=1e-3)
    is_speech = digits.engine.confidence.is_speech
    assert is_speech(buffer, rows) and not is_speech(buffer, slice(0, path.start - 2))
