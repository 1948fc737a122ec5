"""What the synthesiser leaves unexplained: mean corrections, spreads and durations."""

import os
from dataclasses import replace

import numpy as np

from synthrec.fitting.alignment import Evidence
from synthrec.fitting.production import group_sums
from synthrec.frontend.dynamics import shorten
from synthrec.frontend.framing import STEP_MS
from synthrec.library.model import Library
from synthrec.library.spreads import DIMENSIONS, MAX_CORRECTION_DB, STEADY, Spreads
from synthrec.network.acoustics import CLASS
from synthrec.network.metric import TAIL

# How many frames, or visits, the starting value counts for.
CORRECTION_PRIOR = float(os.environ.get("CP", 100))
SPREAD_PRIOR = float(os.environ.get("SP", 2000))
DURATION_PRIOR = 20.0


def fit_corrections(evidence: Evidence, spreads: Spreads, prior: Spreads) -> Spreads:
    """Also takes the change out of the evidence's residuals."""
    classes, kind = evidence.acoustics.classes, evidence.kind
    weighted = evidence.weight[:, None] * evidence.share
    squares = group_sums(kind, len(classes), weighted * evidence.share)[:, None]
    products = np.stack([group_sums(kind, len(classes), weighted * evidence.residual[:, order]) for order in range(3)], axis=1)
    old, start = (np.array([source.corrections[key] for key in classes]) for source in (spreads, prior))
    if prior is spreads or True:
        kin = np.array([[(spreads.manners[a], p) == (spreads.manners[b], q) for b, q in classes] for a, p in classes], float)
        start = np.einsum("ab,boc->aoc", kin, products + squares * old) / (np.einsum("ab,boc->aoc", kin, squares) + CORRECTION_PRIOR)
    new = (products + squares * old + CORRECTION_PRIOR * start) / (squares + CORRECTION_PRIOR)
    new = np.clip(new, -MAX_CORRECTION_DB, MAX_CORRECTION_DB)
    evidence.residual -= (new - old).astype(np.float32)[kind] * evidence.share[:, None]
    return replace(spreads, corrections=spreads.corrections | dict(zip(classes, new, strict=True)))


def fit_spreads(evidence: Evidence, spreads: Spreads) -> Spreads:
    """One EM step for the scatter of Student's t, shrunk toward that of the segment's class."""
    classes, kind = evidence.acoustics.classes, np.where(evidence.whole_band, evidence.kind, -1)
    sums, counts = np.zeros((len(classes), DIMENSIONS, DIMENSIONS)), np.zeros(len(classes))
    for index, key in enumerate(classes):
        rows = np.flatnonzero(kind == index)
        residual = shorten(evidence.residual[rows]).astype(float)
        distance = np.square(residual @ np.linalg.inv(spreads.factors[key]).T).sum(axis=1)
        weight = evidence.weight[rows] * (TAIL + DIMENSIONS) / (TAIL + distance)
        counts[index] = evidence.weight[rows].sum()
        sums[index] = (residual.T * weight) @ residual * counts[index] / max(weight.sum(), 1e-9)
    if not counts.any():
        return spreads
    pooled = sums.sum(axis=0) / counts.sum() + 1e-3 * np.eye(DIMENSIONS)
    factors = dict(spreads.factors)
    for index, (name, phase) in enumerate(classes):
        kin = [spreads.manners[other] == spreads.manners[name] and part == phase for other, part in classes]
        broad = (sums[kin].sum(axis=0) + 300 * pooled) / (counts[kin].sum() + 300)
        factors[name, phase] = np.linalg.cholesky((sums[index] + SPREAD_PRIOR * broad) / (counts[index] + SPREAD_PRIOR))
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
        logs = np.append(np.log(evidence.visit_frames[rows] * STEP_MS), np.log(typical) + np.array([-1, 1]) * start.duration_spread)
        weights = np.append(evidence.visit_weight[rows], [DURATION_PRIOR / 2] * 2)
        mean = np.average(logs, weights=weights)
        spread = np.sqrt(np.average((logs - mean) ** 2, weights=weights))
        duration = (least, float(np.clip(round(np.exp(mean)), least, most)), most)
        segments[name] = replace(segments[name], duration_ms=duration, duration_spread=round(float(np.clip(spread, float(os.environ.get("DS", 0.7)), 3)), 2))
    return replace(library, segments=segments)
