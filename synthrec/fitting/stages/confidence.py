"""The weights of confidence, by logistic regression on trials."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import scipy.special

from synthrec.confidence.estimator import worst_word
from synthrec.confidence.features import ConfidenceFeatures
from synthrec.fitting.corpus.shards import Shard
from synthrec.fitting.rounds import Rounds
from synthrec.fitting.stages.first_pass.examples import Labels
from synthrec.fitting.stages.trials import Language, Trial, Trials
from synthrec.fitting.workers import on_processes
from synthrec.library.types import Library
from synthrec.model.confidence import NO_WEIGHTS, WORD_FEATURES, ConfidenceWeights
from synthrec.model.parameters import AcousticModel, Layer


class _Regression(NamedTuple):
    recordings: int = 1600  # from which the trials are made
    vocabulary: int = 5000  # words are drawn by their frequency, and as many again evenly
    ridge: float = 2.0
    newton_steps: int = 25


REGRESSION = _Regression()


class _Job(NamedTuple):
    shard: Shard
    labels: dict[tuple[int, int], Labels]
    joint: Library  # whose pdfs the labels are
    language: Language
    model: AcousticModel


def _outcomes(job: _Job) -> list[Trial]:
    return list(Trials(job.language, job.model, job.shard.number).of(job.shard, job.labels, job.joint))


def _regression(rows: np.ndarray, right: np.ndarray, weights: np.ndarray) -> np.ndarray:
    found = np.zeros(rows.shape[1])
    for _ in range(REGRESSION.newton_steps):
        chances = scipy.special.expit(rows @ found)
        hessian = (rows.T * (weights * chances * (1 - chances))) @ rows + REGRESSION.ridge * np.eye(len(found))
        step = np.linalg.solve(hessian, rows.T @ (weights * (chances - right)) + REGRESSION.ridge * found)
        found -= step / max(1, np.abs(rows @ step).mean() / 2)
    return found


def _without_competitors(trial: Trial) -> Trial:
    features = ConfidenceFeatures(trial.features.words.copy(), trial.features.sentence.copy())
    for values in features:
        values[..., [WORD_FEATURES.index("competitor_llr"), WORD_FEATURES.index("weighted_competitor_llr")]] = 0
    return trial._replace(features=features)


def fit_weights(outcomes: Sequence[Trial]) -> ConfidenceWeights:
    if not outcomes:
        return NO_WEIGHTS[0]
    rows = np.vstack([one.features.words for one in outcomes])
    right = np.concatenate([one.right for one in outcomes])
    counts = np.array([len(one.right) for one in outcomes])
    word = _regression(rows, right, np.repeat(counts**-0.5, counts))
    rows = np.array([[*one.features.sentence, worst_word(one.features.words @ word)] for one in outcomes])
    right, weights = np.array([(one.all_right, one.weight) for one in outcomes]).T
    return ConfidenceWeights(word, _regression(rows, right, weights))


def _job(rounds: Rounds, shard: Shard, labels: Mapping[tuple[int, int], Labels], joint: Library, layer: Layer) -> _Job:
    members = (member for own in rounds.shards if own.language == shard.language for member in own.members)
    said = [word for member in members for word in member.recording.words]
    vocabulary = [
        word
        for words in (said, sorted(set(said)))
        for word in np.random.default_rng(0).choice(words, REGRESSION.vocabulary).tolist()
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
    shards = rounds.shards[: before.searchsorted(REGRESSION.recordings)]
    jobs = [_job(rounds, shard, labels, joint, layer) for shard in shards]
    trials = [outcome for outcomes in on_processes(_outcomes, jobs) for outcome in outcomes]
    weights = (fit_weights([*map(_without_competitors, trials)]), fit_weights(trials))
    return replace(layer, first_pass=replace(layer.first_pass, confidence=weights)), len(trials)
