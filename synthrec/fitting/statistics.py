"""What the synthesiser leaves unexplained: mean corrections, spreads and durations."""

from dataclasses import replace

import numpy as np

from synthrec.acoustics.metric import TAIL
from synthrec.acoustics.model import CLASS
from synthrec.fitting.alignment import Evidence
from synthrec.fitting.production import group_sums
from synthrec.frontend.dynamics import shorten
from synthrec.frontend.framing import STEP_MS
from synthrec.library.model import Library
from synthrec.library.spreads import DIMENSIONS, MAX_CORRECTION_DB, STEADY, Key, Spreads

# How many frames, or visits, the starting value counts for.
CORRECTION_PRIOR = 200.0
SPREAD_PRIOR = 4000.0  # so large because a segment's own spread partly describes the words that it was heard in
CLASS_SPREAD_PRIOR = 300.0
DURATION_PRIOR = 20.0
LEAST_DURATION_SPREAD = 0.7  # a word said on its own may be far slower than any in the corpus


def _kin(classes: list[Key], spreads: Spreads) -> np.ndarray:
    """[classes, classes]: whether two are the same phase of the same manner."""
    groups = [(spreads.manners[name], phase) for name, phase in classes]
    return np.array([[one == other for other in groups] for one in groups])


def fit_corrections(evidence: Evidence, spreads: Spreads, prior: Spreads | None) -> Spreads:
    """The change from `prior`, or from none, is shrunk toward the mean change of the segment's class.

    Also takes that change out of the evidence's residuals.
    """
    classes, kind = evidence.acoustics.classes, evidence.kind
    weighted = evidence.weight[:, None] * evidence.share
    squares = group_sums(kind, len(classes), weighted * evidence.share)[:, None]
    products = np.stack(
        [group_sums(kind, len(classes), weighted * evidence.residual[:, order]) for order in range(3)], axis=1
    )
    old = np.array([spreads.corrections[key] for key in classes])
    start = np.array([prior.corrections[key] for key in classes]) if prior else 0 * old
    products += squares * (old - start)
    kin = _kin(classes, spreads)
    shared = np.tensordot(kin, products, 1) / (np.tensordot(kin, squares, 1) + CORRECTION_PRIOR)
    new = np.clip(
        start + (products + CORRECTION_PRIOR * shared) / (squares + CORRECTION_PRIOR),
        -MAX_CORRECTION_DB,
        MAX_CORRECTION_DB,
    )
    evidence.residual -= (new - old).astype(np.float32)[kind] * evidence.share[:, None]
    groups = {(spreads.manners[name], phase): change for (name, phase), change in zip(classes, shared, strict=True)}
    unheard = {
        key: np.clip(value + groups.get((spreads.manners[key[0]], key[1]), 0), -MAX_CORRECTION_DB, MAX_CORRECTION_DB)
        for key, value in (prior.corrections if prior else {}).items()
    }
    return replace(spreads, corrections=spreads.corrections | unheard | dict(zip(classes, new, strict=True)))


def tail_weighted(residuals: np.ndarray, factor: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Residuals as they are matched, and the weight that Student's t gives each: little for an outlier."""
    short = shorten(residuals).astype(float)
    return short, (TAIL + DIMENSIONS) / (TAIL + np.square(short @ np.linalg.inv(factor).T).sum(axis=1))


def fit_spreads(evidence: Evidence, spreads: Spreads) -> Spreads:
    """One EM step for the scatter of Student's t, shrunk toward that of the segment's class."""
    classes, kind = evidence.acoustics.classes, np.where(evidence.whole_band, evidence.kind, -1)
    sums, counts = np.zeros((len(classes), DIMENSIONS, DIMENSIONS)), np.zeros(len(classes))
    for index, key in enumerate(classes):
        rows = np.flatnonzero(kind == index)
        residual, weight = tail_weighted(evidence.residual[rows], spreads.factors[key])
        weight *= evidence.weight[rows]
        counts[index] = evidence.weight[rows].sum()
        sums[index] = (residual.T * weight) @ residual * counts[index] / max(weight.sum(), 1e-9)
    if not counts.any():
        return spreads
    pooled = sums.sum(axis=0) / counts.sum() + 1e-3 * np.eye(DIMENSIONS)
    factors = dict(spreads.factors)
    for index, kin in enumerate(_kin(classes, spreads)):
        broad = (sums[kin].sum(axis=0) + CLASS_SPREAD_PRIOR * pooled) / (counts[kin].sum() + CLASS_SPREAD_PRIOR)
        factors[classes[index]] = np.linalg.cholesky(
            (sums[index] + SPREAD_PRIOR * broad) / (counts[index] + SPREAD_PRIOR)
        )
    return replace(spreads, factors=factors)


def fit_durations(evidence: Evidence, library: Library, prior: Library) -> Library:
    """The typical length and the spread of each steady state. The limits stay as written."""
    kind = evidence.acoustics.prototypes.parts[evidence.visit_prototype, CLASS]
    segments = dict(library.segments)
    for index, (name, phase) in enumerate(evidence.acoustics.classes):
        rows = kind == index
        if phase != STEADY or name == library.silence or not rows.any():
            continue
        start = prior.segments[name]
        least, typical, most = start.duration_ms
        logs = np.append(
            np.log(evidence.visit_frames[rows] * STEP_MS), np.log(typical) + np.array([-1, 1]) * start.duration_spread
        )
        weights = np.append(evidence.visit_weight[rows], [DURATION_PRIOR / 2] * 2)
        mean = np.average(logs, weights=weights)
        spread = np.sqrt(np.average((logs - mean) ** 2, weights=weights))
        duration = (least, float(np.clip(round(np.exp(mean)), least, most)), most)
        segments[name] = replace(
            segments[name],
            duration_ms=duration,
            duration_spread=round(float(np.clip(spread, LEAST_DURATION_SPREAD, 3)), 2),
        )
    return replace(library, segments=segments)
