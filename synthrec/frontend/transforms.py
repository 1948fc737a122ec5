"""Linear feature transforms. Each is a matrix [kept, dimensions + 1] whose last column is the offset."""

from typing import Any

import numpy as np
import scipy.linalg

from synthrec.errors import SynthrecError

HLDA_ROUNDS = 20


def _scatter(rows: np.ndarray) -> np.ndarray:
    centred = rows - rows.mean(axis=0)
    return centred.T @ centred / len(rows)


def _hlda(start: np.ndarray, total: np.ndarray, classes: np.ndarray, shares: np.ndarray, kept: int) -> np.ndarray:
    """Gales's row-by-row maximum likelihood: diagonal classes in the kept rows, one Gaussian in the rest."""
    matrix = start.copy()
    for _ in range(HLDA_ROUNDS):
        # Keep the rows that gain most from having classes: LDA's order is blind to differences of spread.
        gains = np.log(np.einsum("ri,ij,rj->r", matrix, total, matrix)) - shares @ np.log(
            np.sum(matrix @ classes * matrix, axis=2)
        )
        matrix = matrix[np.argsort(-gains, kind="stable")]
        for index, row in enumerate(matrix):
            weighted = (
                np.tensordot(shares / (classes @ row @ row), classes, 1)
                if index < kept
                else total / (row @ total @ row)
            )
            cofactor = np.linalg.inv(matrix)[:, index]
            direction = np.linalg.solve(weighted, cofactor)
            matrix[index] = direction / np.sqrt(direction @ cofactor)
    return matrix


def fit_transform(kind: str, features: Any, labels: Any = None, dimensions: int | None = None) -> np.ndarray:
    """A `pca`, `lda` or `hlda` transform for `features(..., transform=)`. The last two need a label a frame."""
    rows = np.asarray(features, float)
    if kind not in ("pca", "lda", "hlda"):
        raise SynthrecError(f"the transform must be pca, lda or hlda, not {kind!r}")
    if rows.ndim != 2 or len(rows) <= rows.shape[1] or not np.isfinite(rows).all():
        raise SynthrecError(f"needs finite features with more frames than dimensions, not shape {rows.shape}")
    kept = rows.shape[1] if dimensions is None else dimensions
    if not 1 <= kept <= rows.shape[1]:
        raise SynthrecError(f"cannot keep {kept} of {rows.shape[1]} dimensions")
    total = _scatter(rows)
    total += (1e-9 * np.trace(total) + 1e-12) * np.eye(len(total))
    if kind == "pca":
        matrix = np.linalg.eigh(total)[1].T[::-1]
    else:
        if labels is None or np.shape(labels) != rows.shape[:1]:
            raise SynthrecError(f"{kind} needs one label for each of the {len(rows)} frames")
        _, owner, counts = np.unique(labels, return_inverse=True, return_counts=True)
        classes = np.array([_scatter(rows[owner == index]) for index in range(len(counts))]) + 1e-6 * total
        within = np.tensordot(counts / len(rows), classes, 1)
        matrix = scipy.linalg.eigh(total, within)[1].T[::-1]
        if kind == "hlda":  # a rare class leans on the common scatter, or it would be singular
            lean = (len(total) / (len(total) + counts))[:, None, None]
            matrix = _hlda(matrix, total, (1 - lean) * classes + lean * within, counts / len(rows), kept)
    return np.column_stack([matrix[:kept], -matrix[:kept] @ rows.mean(axis=0)])


def apply_transform(matrix: Any, features: np.ndarray) -> np.ndarray:
    matrix = np.asarray(matrix)
    size = features.shape[1]
    if matrix.dtype.kind not in "fiu" or matrix.ndim != 2 or matrix.shape[1] != size + 1:
        raise SynthrecError(
            f"features of {size} dimensions need a transform of {size + 1} columns, not shape {matrix.shape}"
        )
    return features @ matrix[:, :-1].T + matrix[:, -1]
