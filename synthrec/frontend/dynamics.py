"""Slope and curvature of the spectrum over time."""

import os
import numpy as np

from synthrec.frontend.filters import cosines

SLOPE_TERMS, CURVATURE_TERMS = int(os.environ.get("N1", 16)), int(os.environ.get("N2", 10))  # cosine terms kept: fine spectral detail changes at random
REACH = 3
SLOPE_TAPS = np.array([0, -2, -1, 0, 1, 2, 0], np.float32) / 10  # dB a frame, by regression over 5 frames
CURVATURE_TAPS = np.array([5, 0, -3, -4, -3, 0, 5], np.float32) / 42  # dB a frame squared, over 7


def reducers(channels: int, slopes: bool) -> tuple[np.ndarray, np.ndarray]:
    """The matrices [channels, terms] that shorten slope and curvature."""
    basis = cosines(channels, SLOPE_TERMS if slopes else 0).astype(np.float32)
    return basis, basis[:, :CURVATURE_TERMS]


def with_dynamics(levels_db: np.ndarray) -> np.ndarray:
    """[frames, 3, channels]: level, slope and curvature. The edge frames are repeated."""
    count = len(levels_db)
    padded = levels_db[np.clip(np.arange(-REACH, count + REACH), 0, count - 1)]
    windows = np.lib.stride_tricks.sliding_window_view(padded, count, axis=0)
    changes = np.einsum("ok,kct->toc", np.stack([SLOPE_TAPS, CURVATURE_TAPS]), windows)
    return np.concatenate([levels_db[:, None], changes], axis=1)


def shorten(full: np.ndarray, slopes: bool = True) -> np.ndarray:
    """[..., 3, channels] to the vectors that are matched."""
    slope, curvature = reducers(full.shape[-1], slopes)
    return np.concatenate([full[..., 0, :], full[..., 1, :] @ slope, full[..., 2, :] @ curvature], axis=-1)


def features(levels_db: np.ndarray, band: tuple[int, int], slopes: bool) -> np.ndarray:
    """[frames, dimensions]. Channels outside `band` add nothing to slope and curvature."""
    if not slopes:
        return levels_db
    full = with_dynamics(levels_db)
    full[:, 1:, : band[0]] = full[:, 1:, band[1] :] = 0
    return shorten(full)
