"""The second pass's feature vector: channel levels, and the cepstra of their deltas and delta-deltas."""

from functools import cache
from typing import NamedTuple

import numpy as np

from synthrec.frontend.bands import CHANNELS
from synthrec.frontend.filters import cosines
from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import kernel
from synthrec.kernels.lanes import LANES, aligned, load, load_one, multiply_add, splat, store


class _Deltas(NamedTuple):
    """The second pass is fitted on features that these define, so a model file records them."""

    # Only the low cepstra are kept, since fine spectral detail changes at random.
    delta_cepstra: int = 16
    delta_delta_cepstra: int = 10
    # Regression windows. They give dB a frame, and dB a frame squared.
    delta_window: tuple[float, ...] = (0.0, -0.2, -0.1, 0.0, 0.1, 0.2, 0.0)
    delta_delta_window: tuple[float, ...] = (5 / 42, 0.0, -3 / 42, -4 / 42, -3 / 42, 0.0, 5 / 42)


DELTAS = _Deltas()
PART_SIZES = (CHANNELS, DELTAS.delta_cepstra, DELTAS.delta_delta_cepstra)
DIMENSIONS = sum(PART_SIZES)
_WINDOWS = np.array([DELTAS.delta_window, DELTAS.delta_delta_window], np.float32)
_REACH = len(DELTAS.delta_window) // 2


@cache
def dct_matrices(channels: int, deltas: bool) -> tuple[np.ndarray, np.ndarray]:
    """[channels, cepstra] for the deltas, and for the delta-deltas. Without `deltas` they have no columns."""
    basis = cosines(channels, DELTAS.delta_cepstra if deltas else 0).astype(np.float32)
    return basis, basis[:, : DELTAS.delta_delta_cepstra]


def to_features(spectra: np.ndarray, deltas: bool = True) -> np.ndarray:
    """Level, delta and delta-delta [..., 3, channels] as feature vectors."""
    first, second = dct_matrices(spectra.shape[-1], deltas)
    return np.concatenate([spectra[..., 0, :], spectra[..., 1, :] @ first, spectra[..., 2, :] @ second], axis=-1)


def to_spectra(features: np.ndarray, channels: int) -> np.ndarray:
    """The inverse of `to_features`, less the cepstra that it drops."""
    first, second = dct_matrices(channels, True)
    level, delta, delta_delta = np.split(features, [channels, channels + DELTAS.delta_cepstra], axis=-1)
    return np.stack([level, delta @ first.T, delta_delta @ second.T], axis=-2)


@cache
def banded_dct(channels: int, band: tuple[int, int]) -> np.ndarray:
    """[channels, LANES]: the DCT of the deltas, in which channels outside `band` have no weight."""
    matrix = aligned((channels, LANES))
    matrix[slice(*band), : DELTAS.delta_cepstra] = dct_matrices(channels, True)[0][slice(*band)]
    return matrix


@kernel
def _append_deltas(levels_db: np.ndarray, dct: np.ndarray, cepstra: np.ndarray, out: np.ndarray) -> None:
    """A whole vector is stored for the delta-deltas, and the next row of `out` overwrites the surplus."""
    frames, channels = levels_db.shape
    for frame in range(frames):
        summed = splat(0)
        for channel in range(channels):
            summed = multiply_add(load_one(levels_db, frame * channels + channel), load(dct, channel * LANES), summed)
        store(cepstra, frame * LANES, summed)
    for frame in range(frames):
        for channel in range(channels):
            out[frame, channel] = levels_db[frame, channel]
        for order in range(2):
            change = splat(0)
            for tap in range(2 * _REACH + 1):
                near = min(max(frame + tap - _REACH, 0), frames - 1)
                change = multiply_add(load(cepstra, near * LANES), splat(_WINDOWS[order, tap]), change)
            store(out, frame * out.shape[1] + channels + order * DELTAS.delta_cepstra, change)


@kernel
def _copy(levels_db: np.ndarray, out: np.ndarray) -> None:
    for frame in range(len(levels_db)):
        for channel in range(levels_db.shape[1]):
            out[frame, channel] = levels_db[frame, channel]


@fusible
def feature_rows(levels_db: np.ndarray, dct: np.ndarray, deltas: bool, spare: int = 0) -> np.ndarray:
    """A feature vector for each frame, and then `spare` rows that hold none. The edge frames are repeated.

    `dct` is the `banded_dct` of the recording.
    """
    frames, channels = levels_db.shape
    out = np.zeros((frames + spare + 1, channels + (DIMENSIONS - CHANNELS) * deltas), np.float32)
    if deltas:
        cepstra = np.empty((frames, LANES), np.float32)
        _append_deltas(levels_db, dct, cepstra, out)
    else:
        _copy(levels_db, out)
    return out[:-1]
