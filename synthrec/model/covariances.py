"""Covariances as a model file stores them: Cholesky factors under one transform, in eight bits off the diagonal."""

from dataclasses import dataclass

import numpy as np

from synthrec.frontend.deltas import DIMENSIONS

_QUANTUM = 1 / 64  # of a factor's row, over its diagonal
_LOWER = np.tril_indices(DIMENSIONS, -1)
_AT_ONCE = 32  # are restored at a time, which then stay in the cache
_SWEEPS = 12


@dataclass(frozen=True)
class PackedCovariances:
    """Indexed like an array [pdfs, components, DIMENSIONS, DIMENSIONS]. A grammar needs few, so they stay packed."""

    transform: np.ndarray  # [DIMENSIONS, DIMENSIONS]
    diagonals: np.ndarray  # [pdfs, components, DIMENSIONS]
    lower: np.ndarray  # int8 [pdfs, components, values under the diagonal]

    def __post_init__(self) -> None:
        """Raises ValueError."""
        is_finite = np.isfinite(self.diagonals).all() and np.isfinite(np.linalg.inv(self.transform)).all()
        if not (is_finite and (self.diagonals > 0).all()):
            raise ValueError("a variance is not positive")
        if self.lower.shape != (*self.diagonals.shape[:2], len(_LOWER[0])) or self.diagonals.shape[2] != DIMENSIONS:
            raise ValueError("its covariances have the wrong size")

    def __getitem__(self, pdfs: np.ndarray) -> np.ndarray:
        diagonals = self.diagonals[pdfs].astype(np.float32).reshape(-1, DIMENSIONS)
        inverse = np.linalg.inv(self.transform.astype(float)).astype(np.float32)
        lower = self.lower[pdfs].reshape(len(diagonals), -1)
        lower = np.pad(lower, ((0, 0), (1, 0)))  # the first column is the zero that stands above the diagonal
        columns = np.zeros((DIMENSIONS, DIMENSIONS), int)
        columns[_LOWER] = 1 + np.arange(len(_LOWER[0]))
        covariances = np.empty((len(lower), DIMENSIONS, DIMENSIONS), np.float32)
        for first in range(0, len(lower), _AT_ONCE):
            some = slice(first, first + _AT_ONCE)
            factors = lower[some].take(columns, axis=1) * (np.float32(_QUANTUM) * diagonals[some, :, None])
            factors.reshape(len(factors), -1)[:, :: DIMENSIONS + 1] = diagonals[some]
            factors = inverse @ factors
            np.matmul(factors, factors.transpose(0, 2, 1).copy(), out=covariances[some])
        return covariances.reshape(len(pdfs), -1, DIMENSIONS, DIMENSIONS)


def _semi_tied_transform(covariances: np.ndarray) -> np.ndarray:
    """The transform under which diagonal covariances lose least likelihood (Gales's semi-tied covariances)."""
    transform = np.linalg.inv(np.linalg.cholesky(covariances.mean(axis=0)))
    for _ in range(_SWEEPS):
        variances = np.sum(transform @ covariances * transform, axis=2)
        means = np.tensordot(1 / variances.T, covariances, 1) / len(covariances)
        for row, mean in enumerate(means):
            cofactors = np.linalg.inv(transform)[:, row]
            direction = np.linalg.solve(mean, cofactors)
            transform[row] = direction / np.sqrt(cofactors @ direction)
    return transform


def pack_covariances(covariances: np.ndarray) -> PackedCovariances:
    """Under the semi-tied transform the factors are nearly diagonal, and so compress well."""
    covariances = covariances.astype(float)
    transform = _semi_tied_transform(covariances.reshape(-1, DIMENSIONS, DIMENSIONS)).astype(np.float32)
    factors = np.linalg.cholesky(transform @ covariances @ transform.T)
    diagonals = np.diagonal(factors, axis1=2, axis2=3)
    multiples = np.round((factors / diagonals[..., None])[:, :, *_LOWER] / _QUANTUM)
    return PackedCovariances(transform, diagonals.astype(np.float16), np.clip(multiples, -127, 127).astype(np.int8))
