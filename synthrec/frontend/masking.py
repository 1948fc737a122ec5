"""The paper's two auditory effects, for levels shaped [frames, channels]."""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import kernel


class _Masking(NamedTuple):
    spectral_db: float = 10.0  # a channel is raised to this far under its weaker neighbour
    forward_db: float = 15.0  # a frame masks the next at this far under its own level
    forward_decay_db: float = 3.0  # in each further frame


MASKING = _Masking()
_NO_MASK_DB = -200.0


@kernel
def _round(levels_db: np.ndarray, step_db: float, rounded: np.ndarray) -> None:
    step = levels_db.dtype.type(step_db)
    for frame in range(len(levels_db)):
        for channel, level in enumerate(levels_db[frame]):
            rounded[frame, channel] = np.rint(level / step) * step if step else level


@kernel
def _mask(levels_db: np.ndarray) -> None:
    for row in levels_db:
        below = row[0]  # before it was raised
        for channel in range(1, len(row) - 1):
            threshold = min(below, row[channel + 1]) - np.float32(MASKING.spectral_db)
            below = row[channel]
            row[channel] = max(below, threshold)


@fusible
def shape_levels(levels_db: np.ndarray, masking: bool, step_db: float) -> np.ndarray:
    """Rounds to the step, and then applies spectral masking to the inner channels."""
    shaped = np.empty(levels_db.shape, levels_db.dtype)
    _round(levels_db, step_db, shaped)
    if masking:
        _mask(shaped)
    return shaped


@kernel
def _mask_forward(levels_db: np.ndarray, thresholds_db: np.ndarray) -> None:
    for channel in range(levels_db.shape[1]):
        lingering = _NO_MASK_DB
        for frame in range(len(levels_db)):
            thresholds_db[frame, channel] = lingering
            lingering = max(lingering - MASKING.forward_decay_db, levels_db[frame, channel] - MASKING.forward_db)


@fusible
def forward_mask(levels_db: np.ndarray) -> np.ndarray:
    """The masking threshold that the earlier frames leave in each frame."""
    thresholds_db = np.empty(levels_db.shape, levels_db.dtype)
    _mask_forward(levels_db, thresholds_db)
    return thresholds_db
