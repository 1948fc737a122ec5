"""The weights of confidence, by logistic regression on trials."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import scipy.special

from synthrec.confidence.estimator import worst_word
from synthrec.confidence.features import ConfidenceFeatures
from synthrec.fitting.corpus.shards import Shard
from synthrec.fitting.stages.first_pass.training import Labels
from synthrec.fitting.stages.trials import Trial, Trials
from synthrec.fitting.workers import on_processes
from synthrec.library.types import Library
from synthrec.model.backoff import load_model
from synthrec.model.confidence import BACKED_OFF, OWN, WITH_COMPETITORS, WORD_FEATURES, ConfidenceWeights
from synthrec.model.parameters import AcousticModel


class _Regression(NamedTuple):
    shards: int = 12  # from which the trials are made
    backed_off_shards: int = 4  # the same for the weights of a library that backs off
    vocabulary: int = 5000  # words are drawn by their frequency, and as many again evenly
    ridge: float = 2.0
    prior_trials: int = 300  # with fewer, the ridge draws toward the starting weights; with more, toward zero
    newton_steps: int = 25


REGRESSION = _Regression()


class _Job(NamedTuple):
    shard: Shard
    labels: dict[tuple[int, int], Labels]
    library: Library
    model: AcousticModel
    vocabulary: list[str]


def _outcomes(job: _Job) -> list[Trial]:
    return list(Trials(job.library, job.model, job.vocabulary, job.shard.number).of(job.shard, job.labels))


def _regression(rows: np.ndarray, right: np.ndarray, weights: np.ndarray, prior: np.ndarray) -> np.ndarray:
    found = np.zeros(len(prior))
    for _ in range(REGRESSION.newton_steps):
        chances = scipy.special.expit(rows @ found)
        hessian = (rows.T * (weights * chances * (1 - chances))) @ rows + REGRESSION.ridge * np.eye(len(found))
        step = np.linalg.solve(hessian, rows.T @ (weights * (chances - right)) + REGRESSION.ridge * (found - prior))
        found -= step / max(1, np.abs(rows @ step).mean() / 2)
    return found


def _without_competitors(trial: Trial) -> Trial:
    features = ConfidenceFeatures(trial.features.words.copy(), trial.features.sentence.copy())
    for values in features:
        values[..., [WORD_FEATURES.index("competitor_llr"), WORD_FEATURES.index("weighted_competitor_llr")]] = 0
    return trial._replace(features=features)


def fit_weights(outcomes: Sequence[Trial], prior: ConfidenceWeights) -> ConfidenceWeights:
    if not outcomes:
        return prior
    prior = ConfidenceWeights(*(weights / (1 + (len(outcomes) / REGRESSION.prior_trials) ** 2) for weights in prior))
    rows = np.vstack([one.features.words for one in outcomes])
    right = np.concatenate([one.right for one in outcomes])
    counts = np.array([len(one.right) for one in outcomes])
    word = _regression(rows, right, np.repeat(counts**-0.5, counts), prior.word)
    rows = np.array([[*one.features.sentence, worst_word(one.features.words @ word)] for one in outcomes])
    right, weights = np.array([(one.all_right, one.weight) for one in outcomes]).T
    return ConfidenceWeights(word, _regression(rows, right, weights, prior.sentence))


def run_trials(
    shards: Sequence[Shard],
    labels: Mapping[tuple[int, int], Labels],
    library: Library,
    model: AcousticModel,
    count: int,
) -> list[Trial]:
    said = [word for shard in shards for member in shard.members for word in member.recording.words]
    vocabulary = [
        word
        for words in (said, sorted(set(said)))
        for word in np.random.default_rng(0).choice(words, REGRESSION.vocabulary).tolist()
    ]
    jobs = []
    for shard in shards[:count]:
        numbers = {member.number for member in shard.members}
        jobs.append(
            _Job(shard, {key: own for key, own in labels.items() if key[0] in numbers}, library, model, vocabulary)
        )
    return [outcome for outcomes in on_processes(_outcomes, jobs) for outcome in outcomes]


def fit_confidence(
    shards: Sequence[Shard],
    labels: Mapping[tuple[int, int], Labels],
    library: Library,
    model: AcousticModel,
    start: Library,
) -> tuple[AcousticModel, int]:
    """Also returns the number of trials. The library that the fit started from stands for those that will back off."""
    inherited = load_model(start, checked=False)
    assert model.first_pass is not None
    priors = (inherited.first_pass or model.first_pass).confidence
    own = run_trials(shards, labels, library, model, REGRESSION.shards)
    backed_off_model = replace(inherited, first_pass=model.first_pass.as_backoff())
    backed_off = run_trials(shards, labels, start, backed_off_model, REGRESSION.backed_off_shards)
    trials = {OWN: [*map(_without_competitors, own)], WITH_COMPETITORS: own, BACKED_OFF: backed_off}
    weights = tuple(fit_weights(trials[kind], prior) for kind, prior in enumerate(priors))
    return replace(model, first_pass=replace(model.first_pass, confidence=weights)), len(own) + len(backed_off)
