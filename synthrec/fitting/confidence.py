"""The weights of confidence, by logistic regression on trials."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import scipy.special

from synthrec.fitting.coarse import Labels
from synthrec.fitting.takes import Shard
from synthrec.fitting.trials import Trial, Trials
from synthrec.fitting.workers import on_processes
from synthrec.library.arrays import Spreads
from synthrec.library.coarse import BORROWED, OWN, WITH_RIVALS, Weights
from synthrec.library.model import Library
from synthrec.library.spreads import load_spreads
from synthrec.recognition.confidence import worst_word
from synthrec.recognition.measures import Fit, Measures

SHARDS, BORROWED_SHARDS = 12, 4
RIDGE = 2.0
PRIOR_TRIALS = 300  # with fewer, the ridge draws toward the weights that the fit started from; with more, toward zero
NEWTON_STEPS = 25
VOCABULARY = 5000  # words are drawn half by their frequency, and half evenly


class _Job(NamedTuple):
    shard: Shard
    labels: dict[tuple[int, int], Labels]
    library: Library
    spreads: Spreads
    vocabulary: list[str]


def _outcomes(job: _Job) -> list[Trial]:
    return list(Trials(job.library, job.spreads, job.vocabulary, job.shard.number).of(job.shard, job.labels))


def _regression(rows: np.ndarray, right: np.ndarray, weights: np.ndarray, prior: np.ndarray) -> np.ndarray:
    found = np.zeros(len(prior))
    for _ in range(NEWTON_STEPS):
        chances = scipy.special.expit(rows @ found)
        curvature = (rows.T * (weights * chances * (1 - chances))) @ rows + RIDGE * np.eye(len(found))
        step = np.linalg.solve(curvature, rows.T @ (weights * (chances - right)) + RIDGE * (found - prior))
        found -= step / max(1, np.abs(rows @ step).mean() / 2)
    return found


def _without_rivals(trial: Trial) -> Trial:
    measures = Measures(trial.measures.words.copy(), trial.measures.sentence.copy())
    for values in measures:
        values[..., [Fit._fields.index("rival"), Fit._fields.index("weighted_rival")]] = 0
    return trial._replace(measures=measures)


def fit_weights(outcomes: Sequence[Trial], prior: Weights) -> Weights:
    if not outcomes:
        return prior
    prior = Weights(*(weights / (1 + (len(outcomes) / PRIOR_TRIALS) ** 2) for weights in prior))
    rows = np.vstack([one.measures.words for one in outcomes])
    right = np.concatenate([one.right for one in outcomes])
    counts = np.array([len(one.right) for one in outcomes])
    word = _regression(rows, right, np.repeat(counts**-0.5, counts), prior.word)
    rows = np.array([[*one.measures.sentence, worst_word(one.measures.words @ word)] for one in outcomes])
    right, weights = np.array([(one.all_right, one.weight) for one in outcomes]).T
    return Weights(word, _regression(rows, right, weights, prior.sentence))


def run_trials(
    shards: Sequence[Shard], labels: Mapping[tuple[int, int], Labels], library: Library, spreads: Spreads, count: int
) -> list[Trial]:
    said = [word for shard in shards for member in shard.members for word in member.recording.words]
    vocabulary = [
        word
        for words in (said, sorted(set(said)))
        for word in np.random.default_rng(0).choice(words, VOCABULARY).tolist()
    ]
    jobs = []
    for shard in shards[:count]:
        numbers = {member.number for member in shard.members}
        jobs.append(
            _Job(shard, {key: own for key, own in labels.items() if key[0] in numbers}, library, spreads, vocabulary)
        )
    return [outcome for outcomes in on_processes(_outcomes, jobs) for outcome in outcomes]


def fit_confidence(
    shards: Sequence[Shard],
    labels: Mapping[tuple[int, int], Labels],
    library: Library,
    spreads: Spreads,
    start: Library,
) -> tuple[Spreads, int]:
    """Also returns the number of trials. The library that the fit started from stands for those that will borrow."""
    inherited = load_spreads(start)
    assert spreads.coarse is not None
    priors = (inherited.coarse or spreads.coarse).confidence
    own = run_trials(shards, labels, library, spreads, SHARDS)
    borrower = replace(inherited, coarse=spreads.coarse.lent())
    borrowed = run_trials(shards, labels, start, borrower, BORROWED_SHARDS)
    trials = {OWN: [*map(_without_rivals, own)], WITH_RIVALS: own, BORROWED: borrowed}
    weights = tuple(fit_weights(trials[kind], prior) for kind, prior in enumerate(priors))
    return replace(spreads, coarse=replace(spreads.coarse, confidence=weights)), len(own) + len(borrowed)
