"""A limit on narrow spectral peaks, so that a beep cannot set the first pass's level."""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.bands import CHANNELS
from synthrec.kernels.jit import inline, kernel
from synthrec.kernels.lanes import LANES, greatest, load, maximum


class _ToneLimit(NamedTuple):
    """The first pass is fitted on spectra that these define, so a model file records them."""

    channels: int = 6  # a peak in so few channels may be a tone
    height_db: float = 22.0  # speech hardly rises further over its other channels


TONE_LIMIT = _ToneLimit()


@inline
def limit_frame(row: np.ndarray) -> None:
    """Cuts the peaks of its first CHANNELS down to what speech can have."""
    ratio = np.float32(10 ** (TONE_LIMIT.height_db / 10))
    limit = greatest(maximum(load(row, 0), load(row, CHANNELS - LANES)))
    near_peak = 0
    for channel in range(CHANNELS):
        near_peak += row[channel] * ratio >= limit
    if near_peak > TONE_LIMIT.channels:
        return
    for value in row[:CHANNELS]:
        louder = 0
        for channel in range(CHANNELS):
            louder += row[channel] > value
        if louder <= TONE_LIMIT.channels:
            limit = min(limit, value * ratio)
    for channel in range(CHANNELS):
        row[channel] = min(row[channel], limit)


@kernel
def _limit(power: np.ndarray) -> None:
    for frame in range(len(power)):
        limit_frame(power[frame])


def limit_tones(power: np.ndarray) -> np.ndarray:
    """A copy of channel powers [frames, CHANNELS], with each frame limited."""
    limited = np.array(power, np.float32, order="C")
    _limit(limited)
    return limited
