"""Blomberg's two baselines: whole-word dynamic time warping on the paper's filter bank."""

from collections.abc import Sequence

import numba
import numpy as np
import scipy.spatial.distance

from benchmarks.corpora import Clip
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.observation import observation_options, observe
from synthrec.settings import PRESETS

TRIM_DB, RANGE_DB = -30, -45  # frames at the ends, and channels, under these are dropped and floored


def pattern(samples: np.ndarray) -> np.ndarray:
    frontend = BarkFrontend("paper")
    seen = observe(frontend.analyse(samples), observation_options(frontend.centres_hz, PRESETS["paper"]))
    loud = np.flatnonzero(seen.voicing_db > TRIM_DB)
    levels = np.maximum(seen.levels_db[loud[0] : loud[-1] + 1, :13], RANGE_DB)  # 13 channels reach 3.6 kHz
    return levels - levels.mean(axis=1, keepdims=True)


@numba.njit(cache=True)
def warped(local: np.ndarray) -> float:
    """The symmetric form, normalised by length."""
    total = np.full((local.shape[0] + 1, local.shape[1] + 1), np.inf)
    total[0, 0] = 0
    for i in range(local.shape[0]):
        for j in range(local.shape[1]):
            total[i + 1, j + 1] = local[i, j] + min(total[i, j] + local[i, j], total[i, j + 1], total[i + 1, j])
    return total[-1, -1] / (local.shape[0] + local.shape[1])


def recognise(references: Sequence[Clip], clips: Sequence[Clip]) -> list[str]:
    templates = [(reference.text, pattern(reference.samples)) for reference in references]
    patterns = (pattern(clip.samples) for clip in clips)
    return [
        min(templates, key=lambda item: warped(scipy.spatial.distance.cdist(own, item[1], "sqeuclidean")))[0]
        for own in patterns
    ]
