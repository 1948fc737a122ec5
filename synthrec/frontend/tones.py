"""A limit on narrow spectral peaks, so that a beep cannot set the first pass's level."""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.jit import kernel


class _ToneLimit(NamedTuple):
    """The first pass is fitted on spectra that these define, so a model file records them."""

    channels: int = 6  # a peak in so few channels may be a tone
    height_db: float = 22.0  # speech hardly rises further over its other channels


TONE_LIMIT = _ToneLimit()


@kernel
def _limit(power: np.ndarray, limited: np.ndarray) -> None:
    ratio = np.float32(10 ** (TONE_LIMIT.height_db / 10))
    for frame in range(len(power)):
        row = power[frame]
        limit = np.float32(0)
        for channel in range(len(row)):
            limit = max(limit, row[channel])
        near_peak = 0
        for channel in range(len(row)):
            near_peak += row[channel] * ratio >= limit
        if near_peak <= TONE_LIMIT.channels:
            for value in row:
                louder = 0
                for channel in range(len(row)):
                    louder += row[channel] > value
                if louder <= TONE_LIMIT.channels:
                    limit = min(limit, value * ratio)
        for channel in range(len(row)):
            limited[frame, channel] = min(row[channel], limit)


def limit_tones(power: np.ndarray) -> np.ndarray:
    """Channel powers [frames, channels], with their peaks cut down to what speech can have."""
    limited = np.empty(power.shape, np.float32)
    _limit(np.ascontiguousarray(power), limited)
    return limited
