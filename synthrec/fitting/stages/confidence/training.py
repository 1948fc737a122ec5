"""The weights of confidence, from the trials of some of a fit's shards."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from synthrec.confidence.estimator import choice_probabilities, match_probabilities
from synthrec.fitting.corpus.shards import Shard
from synthrec.fitting.rounds import Rounds
from synthrec.fitting.stages.confidence.excerpts import material_of
from synthrec.fitting.stages.confidence.outcomes import Outcome, SpeechOutcome
from synthrec.fitting.stages.confidence.regression import fit_experts
from synthrec.fitting.stages.confidence.trials import Language, Trials
from synthrec.fitting.stages.confidence.weights import weight_of
from synthrec.fitting.stages.first_pass.examples import Labels
from synthrec.fitting.workers import on_processes
from synthrec.library.types import Library
from synthrec.model.confidence import (
    FITS,
    NO_WEIGHTS,
    SENTENCE_CHOICE_EXPERTS,
    SENTENCE_EXPERTS,
    SENTENCE_FEATURES,
    WORD_CHOICE_EXPERTS,
    WORD_EXPERTS,
    WORD_FEATURES,
    ConfidenceWeights,
    case_of,
    unseen_in,
)
from synthrec.model.parameters import AcousticModel, Layer

RECORDINGS = 2400  # from which the trials are made
VOCABULARY = 5000  # words are drawn by their frequency, and as many again evenly


class _Job(NamedTuple):
    shard: Shard
    labels: dict[tuple[int, int], Labels]
    joint: Library  # whose pdfs the labels are
    language: Language
    model: AcousticModel


def _outcomes(job: _Job) -> tuple[list[Outcome], list[SpeechOutcome]]:
    random = np.random.default_rng(job.shard.number)
    made = material_of(job.shard, job.labels, job.joint, random)
    trials = Trials(job.language, job.model, random)
    return list(trials.of(made)), list(trials.of_speech(made))


def _seen(features: Sequence[str], experts: Sequence[Sequence[str]], unseen: Sequence[str] = ()) -> np.ndarray:
    """bool [features, experts]"""
    return np.array([[name in own and name not in unseen for own in experts] for name in features])


def _fit_words(outcomes: Sequence[Outcome], right: np.ndarray, sees: np.ndarray) -> np.ndarray:
    rows = np.vstack([one.features.rows[:-1, : len(WORD_FEATURES)] for one in outcomes])
    counts = np.array([len(one.right) for one in outcomes])
    return fit_experts(rows, right, np.repeat(counts**-0.5, counts), sees)


def _sentence_rows(outcomes: Sequence[Outcome]) -> np.ndarray:
    return np.array([one.features.rows[-1] for one in outcomes])


def fit_match(outcomes: Sequence[Outcome], case: int) -> tuple[np.ndarray, np.ndarray]:
    """The weights for words, and for sentences."""
    unseen = unseen_in(case)
    right = np.concatenate([one.right for one in outcomes])
    word = _fit_words(outcomes, right, _seen(WORD_FEATURES, WORD_EXPERTS, unseen))
    for one in outcomes:
        match_probabilities(one.features, word, NO_WEIGHTS.sentence[0])
    in_lattice, weights = np.array([(one.in_lattice, weight_of(one)) for one in outcomes]).T
    sees = _seen(SENTENCE_FEATURES, SENTENCE_EXPERTS, unseen)
    rows = _sentence_rows(outcomes)
    return word, np.hstack([fit_experts(rows, in_lattice, weights, sees, seed) for seed in range(FITS)])


def fit_choice(outcomes: Sequence[Outcome]) -> tuple[np.ndarray, np.ndarray]:
    """Likewise."""
    outcomes = [one for one in outcomes if one.in_lattice]
    if not outcomes:
        return NO_WEIGHTS.word_choice, NO_WEIGHTS.sentence_choice
    right = np.concatenate([one.right for one in outcomes])
    word = _fit_words(outcomes, right, _seen(WORD_FEATURES, WORD_CHOICE_EXPERTS))
    for one in outcomes:
        choice_probabilities(one.features, word, NO_WEIGHTS.sentence_choice)
    all_right = np.array([one.all_right for one in outcomes])
    sees = _seen(SENTENCE_FEATURES, SENTENCE_CHOICE_EXPERTS)
    return word, fit_experts(_sentence_rows(outcomes), all_right, np.ones(len(outcomes)), sees)


def fit_speech(outcomes: Sequence[SpeechOutcome]) -> np.ndarray:
    if not outcomes:
        return NO_WEIGHTS.speech
    rows, is_speech = map(np.array, zip(*outcomes, strict=True))
    return fit_experts(rows, is_speech, np.ones(len(rows)), np.ones(NO_WEIGHTS.speech.shape, bool))


def fit_weights(outcomes: Sequence[Outcome], of_speech: Sequence[SpeechOutcome]) -> ConfidenceWeights:
    word = NO_WEIGHTS.word.copy()
    sentence = NO_WEIGHTS.sentence.copy()
    for has_competitors in (False, True):
        by_case = defaultdict(list)
        for one in outcomes:
            # A wrong choice says nothing of how the right words would have fitted.
            if one.all_right or not one.in_lattice:
                by_case[case_of(one.is_spotted, len(one.right), has_competitors)].append(one)
        for case, own in by_case.items():
            word[case], sentence[case] = fit_match(own, case)
    return ConfidenceWeights(word, sentence, *fit_choice(outcomes), fit_speech(of_speech))


def _job(rounds: Rounds, shard: Shard, labels: Mapping[tuple[int, int], Labels], joint: Library, layer: Layer) -> _Job:
    members = (member for own in rounds.shards if own.language == shard.language for member in own.members)
    said = [word for member in members for word in member.recording.words]
    vocabulary = [
        word
        for words in (said, sorted(set(said)))
        for word in np.random.default_rng(0).choice(words, VOCABULARY).tolist()
    ]
    numbers = {member.number for member in shard.members}
    languages = rounds.languages
    language = Language(languages.libraries[shard.language], languages.sounds[shard.language], vocabulary)
    own_labels = {key: own for key, own in labels.items() if key[0] in numbers}
    return _Job(shard, own_labels, joint, language, AcousticModel((layer,)))


def fit_confidence(
    rounds: Rounds, labels: Mapping[tuple[int, int], Labels], joint: Library, layer: Layer
) -> tuple[Layer, int]:
    """Also returns the number of trials."""
    assert layer.first_pass is not None
    before = np.cumsum([0, *(len(shard.members) for shard in rounds.shards)])
    shards = rounds.shards[: before.searchsorted(RECORDINGS)]
    jobs = [_job(rounds, shard, labels, joint, layer) for shard in shards]
    outcomes, of_speech = (list(chain(*parts)) for parts in zip(*on_processes(_outcomes, jobs), strict=True))
    weights = fit_weights(outcomes, of_speech)
    return replace(layer, first_pass=replace(layer.first_pass, confidence=weights)), len(outcomes)
