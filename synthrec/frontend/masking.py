"""The paper's two auditory effects, for levels shaped [frames, channels]."""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.jit import kernel


class _Masking(NamedTuple):
    spectral_db: float = 10.0  # a channel is raised to this far under its weaker neighbour
    forward_db: float = 15.0  # a frame masks the next at this far under its own level
    forward_decay_db: float = 3.0  # in each further frame


MASKING = _Masking()


@kernel
def _mask(levels: np.ndarray, masked: np.ndarray) -> None:
    for frame in range(len(levels)):
        row = levels[frame]
        for channel in range(1, len(row) - 1):
            threshold = min(row[channel - 1], row[channel + 1]) - np.float32(MASKING.spectral_db)
            masked[frame, channel] = max(row[channel], threshold)


def shape_levels(levels_db: np.ndarray, masking: bool, step_db: float) -> np.ndarray:
    """Rounds to the step, and then applies spectral masking to the inner channels."""
    rounded = np.rint(levels_db / step_db) * step_db if step_db else levels_db
    shaped = rounded.copy()
    if masking:
        _mask(rounded, shaped)
    return shaped


def forward_mask(levels_db: np.ndarray) -> np.ndarray:
    """The masking threshold that the earlier frames leave in each frame."""
    ramp = MASKING.forward_decay_db * np.arange(len(levels_db), dtype=np.float32)[:, None]
    lingering = np.maximum.accumulate(levels_db + ramp, axis=0) - ramp - MASKING.forward_db
    return np.concatenate([np.full_like(levels_db[:1], -200), lingering[:-1]])
