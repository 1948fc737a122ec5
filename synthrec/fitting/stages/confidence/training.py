"""The weights of confidence, from the trials of some of a fit's shards."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from synthrec.confidence.estimator import probabilities
from synthrec.fitting.corpus.shards import Shard
from synthrec.fitting.rounds import Rounds
from synthrec.fitting.stages.confidence.excerpts import material_of
from synthrec.fitting.stages.confidence.regression import fit_experts
from synthrec.fitting.stages.confidence.trials import Language, Trial, Trials
from synthrec.fitting.stages.first_pass.examples import Labels
from synthrec.fitting.workers import on_processes
from synthrec.library.types import Library
from synthrec.model.confidence import NO_WEIGHTS, SENTENCE_EXPERTS, WORD_EXPERTS, WORD_FEATURES, ConfidenceWeights
from synthrec.model.parameters import AcousticModel, Layer

RECORDINGS = 2400  # from which the trials are made
VOCABULARY = 5000  # words are drawn by their frequency, and as many again evenly
_OF_COMPETITORS = [WORD_FEATURES.index("competitor_llr"), WORD_FEATURES.index("weighted_competitor_llr")]


class _Job(NamedTuple):
    shard: Shard
    labels: dict[tuple[int, int], Labels]
    joint: Library  # whose pdfs the labels are
    language: Language
    model: AcousticModel


def _outcomes(job: _Job) -> list[Trial]:
    random = np.random.default_rng(job.shard.number)
    return list(Trials(job.language, job.model, random).of(material_of(job.shard, job.labels, job.joint, random)))


def _without_competitors(trial: Trial) -> Trial:
    words, sentence = trial.features.words.copy(), trial.features.sentence.copy()
    words[:, _OF_COMPETITORS] = sentence[_OF_COMPETITORS] = 0
    return trial._replace(features=trial.features._replace(words=words, sentence=sentence))


def _seen(experts: Sequence[Sequence[str]]) -> np.ndarray:
    """bool [features, experts]. The first expert sees all."""
    return np.array([[name in own for own in experts] for name in experts[0]])


def _fit_case(trials: Sequence[Trial]) -> ConfidenceWeights:
    if not trials:
        return NO_WEIGHTS[0]
    rows = np.vstack([one.features.words[:, : len(WORD_FEATURES)] for one in trials])
    counts = np.array([len(one.right) for one in trials])
    right = np.concatenate([one.right for one in trials])
    of_words = NO_WEIGHTS[0]._replace(
        word=fit_experts(rows, right, np.repeat(counts**-0.5, counts), _seen(WORD_EXPERTS))
    )
    for one in trials:
        probabilities(one.features, of_words)
    rows = np.array([one.features.sentence for one in trials])
    right, weights = np.array([(one.all_right, one.weight) for one in trials]).T
    return of_words._replace(sentence=fit_experts(rows, right, weights, _seen(SENTENCE_EXPERTS)))


def fit_weights(trials: Sequence[Trial]) -> tuple[ConfidenceWeights, ...]:
    """For each of the cases of model/confidence.py."""
    alone = [one for one in trials if not one.is_spotted]
    spotted = [one for one in trials if one.is_spotted]
    return _fit_case(alone), _fit_case([*map(_without_competitors, spotted)]), _fit_case(spotted)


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
    trials = [outcome for outcomes in on_processes(_outcomes, jobs) for outcome in outcomes]
    return replace(layer, first_pass=replace(layer.first_pass, confidence=fit_weights(trials))), len(trials)
