"""A product of logistic experts, fitted by penalised maximum likelihood."""

from typing import NamedTuple

import numpy as np
import scipy.optimize
import scipy.special


class _Regression(NamedTuple):
    ridge: float = 15.0  # on the weights of standardised features
    scatter: float = 0.15  # of the first weights, so that the experts come to differ
    iterations: int = 400


REGRESSION = _Regression()


def _loss(
    flat: np.ndarray, rows: np.ndarray, right: np.ndarray, weights: np.ndarray, sees: np.ndarray
) -> tuple[float, np.ndarray]:
    """And its gradient. The first feature is the bias, which is hardly penalised."""
    found = flat.reshape(rows.shape[1], -1)
    log_odds = rows @ found
    log_right = np.minimum(scipy.special.log_expit(log_odds).sum(axis=1), -1e-9)
    wrong = -np.expm1(log_right)
    by_log_right = -weights * np.where(right, 1, -np.exp(log_right) / wrong)
    ridges = REGRESSION.ridge * np.where(np.arange(len(found)) == 0, 0.01, 1)[:, None]
    loss = np.sum(ridges * found**2) / 2 - weights @ np.where(right, log_right, np.log(wrong))
    gradient = rows.T @ (by_log_right[:, None] * scipy.special.expit(-log_odds)) + ridges * found
    return float(loss), (gradient * sees).ravel()


def fit_experts(
    rows: np.ndarray, right: np.ndarray, weights: np.ndarray, sees: np.ndarray, seed: int = 0
) -> np.ndarray:
    """[features, experts], with 0 wherever `sees` is False. The first feature is 1 in every row."""
    means = np.append(0, rows[:, 1:].mean(axis=0))
    spreads = rows.std(axis=0)
    scales = np.append(1, np.where(spreads > 1e-9, 1 / np.maximum(spreads, 1e-2), 0)[1:])
    first = np.random.default_rng(seed).normal(0, REGRESSION.scatter, sees.shape) * sees
    first[0] = 1
    arguments = (rows - means) * scales, right, weights, sees
    options = {"maxiter": REGRESSION.iterations}
    best = scipy.optimize.minimize(_loss, first.ravel(), arguments, "L-BFGS-B", jac=True, options=options)
    found = best.x.reshape(first.shape) * scales[:, None]
    found[0] -= means @ found
    return found
