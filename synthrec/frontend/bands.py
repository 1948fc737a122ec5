"""The Bark channels on which the acoustic model is fitted, and the paper's 16 channels mapped onto them."""

from functools import cache
from typing import NamedTuple

import numpy as np

from synthrec.frontend import filters
from synthrec.frontend.framing import BIN_HZ, to_db
from synthrec.kernels.jit import kernel
from synthrec.kernels.lanes import LANES, load, load_one, padded, splat, store


class _Bands(NamedTuple):
    """Both passes are fitted on spectra that these define, so a model file records them."""

    channels: int = 22
    low_hz: float = 60.0
    high_hz: float = 7600.0
    window_ms: float = 25.0
    emphasis_hz: tuple[float, float] = (200.0, 5000.0)  # the spectrum is raised 6 dB an octave between these
    voicing_hz: tuple[float, float] = (250.0, 3200.0)  # the band in which the level of speech is measured


BANDS = _Bands()
CHANNELS = BANDS.channels
WIDE_POINTS_HZ = filters.bark_points(BANDS.low_hz, BANDS.high_hz, CHANNELS + 2)
CENTRES_HZ = WIDE_POINTS_HZ[1:-1]
PAPER_EDGES_HZ = filters.bark_points(200, 6000, 17)
_EXTRAPOLATION = 0.3  # the weight with which the paper's outermost channels stand in for what lies beyond them
_SPAN = padded(CHANNELS)


def emphasis(hz: np.ndarray) -> np.ndarray:
    """The gain in power that the channels have."""
    low_hz, high_hz = BANDS.emphasis_hz
    return (1 + (hz / low_hz) ** 2) / (1 + (hz / high_hz) ** 2)


def voicing_channels(centres_hz: np.ndarray) -> slice:
    return slice(*centres_hz.searchsorted(BANDS.voicing_hz).tolist())


VOICING_CHANNELS = voicing_channels(CENTRES_HZ)


def voicing_level_db(power: np.ndarray, centres_hz: np.ndarray) -> np.ndarray:
    return to_db(np.einsum("tc->t", power[:, voicing_channels(centres_hz)]))


@cache
def _paper_to_wide() -> np.ndarray:
    """[the paper's channels, _SPAN]"""
    paper = filters.rectangles(PAPER_EDGES_HZ)
    beyond = np.zeros_like(paper)
    beyond[:, 0] = PAPER_EDGES_HZ[0] > BIN_HZ
    beyond[:, -1] = PAPER_EDGES_HZ[-1] < BIN_HZ
    wide = filters.triangles(filters.bark(WIDE_POINTS_HZ), filters.bark(BIN_HZ))
    weights = ((paper + _EXTRAPOLATION * beyond) / paper.sum(axis=0)).T @ wide
    return np.pad(weights, ((0, 0), (0, _SPAN - CHANNELS))).astype(np.float32, "C")


@kernel
def _widen(power: np.ndarray, weights: np.ndarray, wide: np.ndarray) -> None:
    """A matrix product that, unlike BLAS, gives the same bits for any number of frames. `wide` has a row to spare."""
    frames, channels = power.shape
    for frame in range(frames):
        for at in range(0, _SPAN, LANES):
            summed = splat(0)
            for channel in range(channels):
                summed = summed + load_one(power, frame * channels + channel) * load(weights, channel * _SPAN + at)
            store(wide, frame * CHANNELS + at, summed)


def to_wide(power: np.ndarray) -> np.ndarray:
    """Frames of the paper's channels as frames of the model's."""
    wide = np.empty((len(power) + 1, CHANNELS), np.float32)
    _widen(np.ascontiguousarray(power), _paper_to_wide(), wide)
    return wide[:-1]
