"""The paper's two auditory effects, and a limit on tones, for frames shaped [frames, channels]."""

import numpy as np

from synthrec.kernels.jit import kernel

MASKING_DB = 10.0
FORWARD_DROP_DB, FORWARD_DECAY_DB = 15.0, 3.0  # under the masker one frame later; then each frame
TONE_CHANNELS, TONE_DB = 6, 22.0  # speech hardly rises further over all but so many of its channels


@kernel
def _mask(levels: np.ndarray, masked: np.ndarray) -> None:
    for frame in range(len(levels)):
        row, out = levels[frame], masked[frame]
        for channel in range(1, len(row) - 1):
            out[channel] = max(row[channel], min(row[channel - 1], row[channel + 1]) - np.float32(MASKING_DB))


def shape_levels(levels_db: np.ndarray, masking: bool, step_db: float) -> np.ndarray:
    """Rounds to the step, then raises each inner channel to 10 dB under its weaker neighbour."""
    rounded = np.rint(levels_db / step_db) * step_db if step_db else levels_db
    shaped = rounded.copy()
    if masking:
        _mask(rounded, shaped)
    return shaped


def forward_mask(levels_db: np.ndarray) -> np.ndarray:
    """The threshold that the frames before leave in each frame."""
    ramp = FORWARD_DECAY_DB * np.arange(len(levels_db), dtype=np.float32)[:, None]
    lingering = np.maximum.accumulate(levels_db + ramp, axis=0) - ramp - FORWARD_DROP_DB
    return np.concatenate([np.full_like(levels_db[:1], -200), lingering[:-1]])


@kernel
def _tame(power: np.ndarray, tamed: np.ndarray) -> None:
    ratio = np.float32(10 ** (TONE_DB / 10))
    for frame in range(len(power)):
        row, limit, near = power[frame], np.float32(0), 0
        for channel in range(len(row)):
            limit = max(limit, row[channel])
        for channel in range(len(row)):
            near += row[channel] * ratio >= limit
        if near <= TONE_CHANNELS:
            for value in row:
                louder = 0
                for channel in range(len(row)):
                    louder += row[channel] > value
                if louder <= TONE_CHANNELS:
                    limit = min(limit, value * ratio)
        for channel in range(len(row)):
            tamed[frame, channel] = min(row[channel], limit)


def tame_tones(power: np.ndarray) -> np.ndarray:
    """Channel powers with their peaks cut down to what speech can have, so that a beep cannot set the level."""
    _tame(np.ascontiguousarray(power), tamed := np.empty(power.shape, np.float32))
    return tamed
