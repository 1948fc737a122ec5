"""Slope and curvature of the spectrum over time."""

from functools import cache

import numpy as np

from synthrec.frontend.filters import cosines
from synthrec.kernels.jit import kernel
from synthrec.kernels.lanes import LANES, aligned, load, load_one, multiply_add, splat, store

SLOPE_TERMS, CURVATURE_TERMS = 16, 10  # cosine terms kept: fine spectral detail changes at random
REACH = 3
SLOPE_TAPS = np.array([0, -2, -1, 0, 1, 2, 0], np.float32) / 10  # dB a frame, by regression over 5 frames
CURVATURE_TAPS = np.array([5, 0, -3, -4, -3, 0, 5], np.float32) / 42  # dB a frame squared, over 7
_TAPS = np.stack([SLOPE_TAPS, CURVATURE_TAPS])


@cache
def reducers(channels: int, slopes: bool) -> tuple[np.ndarray, np.ndarray]:
    """The matrices [channels, terms] that shorten slope and curvature."""
    basis = cosines(channels, SLOPE_TERMS if slopes else 0).astype(np.float32)
    return basis, basis[:, :CURVATURE_TERMS]


def with_dynamics(levels_db: np.ndarray) -> np.ndarray:
    """[frames, 3, channels]: level, slope and curvature. The edge frames are repeated."""
    count = len(levels_db)
    padded = levels_db[np.clip(np.arange(-REACH, count + REACH), 0, count - 1)]
    windows = np.lib.stride_tricks.sliding_window_view(padded, count, axis=0)
    changes = np.einsum("ok,kct->toc", _TAPS, windows)
    return np.concatenate([levels_db[:, None], changes], axis=1)


def shorten(full: np.ndarray, slopes: bool = True) -> np.ndarray:
    """[..., 3, channels] to the vectors that are matched."""
    slope, curvature = reducers(full.shape[-1], slopes)
    return np.concatenate([full[..., 0, :], full[..., 1, :] @ slope, full[..., 2, :] @ curvature], axis=-1)


def lengthen(short: np.ndarray, channels: int) -> np.ndarray:
    """The inverse of `shorten`, as far as there is one."""
    slope, curvature = reducers(channels, True)
    level, change, bend = np.split(short, [channels, channels + SLOPE_TERMS], axis=-1)
    return np.stack([level, change @ slope.T, bend @ curvature.T], axis=-2)


@cache
def projection(channels: int, band: tuple[int, int]) -> np.ndarray:
    """[channels, LANES]: the slope's reducer without the missing channels. Curvature takes its first terms."""
    matrix = aligned((channels, LANES))
    matrix[slice(*band), :SLOPE_TERMS] = reducers(channels, True)[0][slice(*band)]
    return matrix


@kernel
def _append_dynamics(
    levels_db: np.ndarray, matrix: np.ndarray, taps: np.ndarray, short: np.ndarray, out: np.ndarray
) -> None:
    frames, channels = levels_db.shape
    for frame in range(frames):
        terms = splat(0)
        for channel in range(channels):
            terms = multiply_add(load_one(levels_db, frame * channels + channel), load(matrix, channel * LANES), terms)
        store(short, frame * LANES, terms)
    for frame in range(frames):
        for channel in range(channels):
            out[frame, channel] = levels_db[frame, channel]
        for order in range(2):
            change = splat(0)
            for tap in range(taps.shape[1]):
                near = min(max(frame + tap - REACH, 0), frames - 1)
                change = multiply_add(load(short, near * LANES), splat(taps[order, tap]), change)
            store(
                out, frame * out.shape[1] + channels + order * SLOPE_TERMS, change
            )  # the next row overwrites the excess


def features(levels_db: np.ndarray, band: tuple[int, int], slopes: bool, spare: int = 0) -> np.ndarray:
    """`shorten(with_dynamics(...))` in one pass, and then `spare` rows that hold no frame.

    Channels outside `band` add nothing to slope and curvature.
    """
    frames, channels = levels_db.shape
    out = np.zeros((frames + spare + 1, channels + (SLOPE_TERMS + CURVATURE_TERMS) * slopes), np.float32)
    if slopes:
        _append_dynamics(levels_db, projection(channels, band), _TAPS, np.empty((frames, LANES), np.float32), out)
    else:
        out[:frames] = levels_db
    return out[:-1]
