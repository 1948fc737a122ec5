"""The discriminative step: spreads and corrections move away from the frames that they wrongly attract.

It is the extended Baum-Welch update for maximum mutual information, on best paths: the transcript's counts
for a segment, and a free phoneme loop's against it.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from synthrec.fitting.alignment import Evidence
from synthrec.fitting.statistics import tail_weighted
from synthrec.library.spreads import MAX_CORRECTION_DB, Key, Spreads

# The old value counts for this times a class's frames, plus so many; for a spread, twice that again.
INERTIA, INERTIA_FRAMES = 2.0, 300.0


class _Sums(NamedTuple):
    frames: int = 0
    scatter: np.ndarray | float = 0.0
    squares: np.ndarray | float = 0.0
    products: np.ndarray | float = 0.0


def _sums(evidence: Evidence, takes: np.ndarray, spreads: Spreads) -> dict[Key, _Sums]:
    kind, sums = np.where(np.isin(evidence.take, takes) & evidence.whole_band, evidence.kind, -1), {}
    for index, key in enumerate(evidence.acoustics.classes):
        if len(rows := np.flatnonzero(kind == index)):
            residual, weight = tail_weighted(evidence.residual[rows], spreads.factors[key])
            shares = weight[:, None] * evidence.share[rows]
            products = np.einsum("tc,toc->oc", shares, evidence.residual[rows])
            sums[key] = _Sums(
                len(rows), (residual.T * weight) @ residual, np.sum(shares * evidence.share[rows], axis=0), products
            )
    return sums


def contrast(right: Evidence, free: Evidence, spreads: Spreads) -> Spreads:
    takes = np.intersect1d(right.take, free.take)
    wanted, attracted = _sums(right, takes, spreads), _sums(free, takes, spreads)
    factors, corrections = dict(spreads.factors), dict(spreads.corrections)
    for key in wanted | attracted:
        a, b = wanted.get(key, _Sums()), attracted.get(key, _Sums())
        inertia = INERTIA * max(a.frames, b.frames) + INERTIA_FRAMES
        step = (a.products - b.products) / np.maximum(a.squares - b.squares + inertia, inertia / 2)
        corrections[key] = np.clip(corrections[key] + step, -MAX_CORRECTION_DB, MAX_CORRECTION_DB)
        old = factors[key].astype(float) @ factors[key].T
        for held in inertia * 2.0 ** np.arange(1, 12):  # until the result is a covariance
            scatter = (a.scatter - b.scatter + held * old) / (a.frames - b.frames + held)
            if np.linalg.eigvalsh(scatter)[0] > 0:
                factors[key] = np.linalg.cholesky(scatter)
                break
    return replace(spreads, factors=factors, corrections=corrections)
