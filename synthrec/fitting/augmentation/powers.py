"""Operations on channel powers [frames, channels], which the augmentations share."""

import numpy as np

from synthrec.frontend.bands import CENTRES_HZ

CHANNELS = np.arange(len(CENTRES_HZ))
SLOPE = CHANNELS / CHANNELS[-1]  # from 0 to 1


def peak_of(power: np.ndarray) -> float:
    return float(np.convolve(power.sum(axis=1), np.full(5, 0.2)).max()) + 1e-20


def from_db(level_db: float | np.ndarray) -> np.ndarray:
    return np.asarray(10 ** (level_db / 10), np.float32)


def looped(power: np.ndarray, frames: int, first: int = 0) -> np.ndarray:
    """Forward and backward in turn, so that there is no joint."""
    places = (first + np.arange(frames)) % (2 * len(power))
    return power[np.minimum(places, 2 * len(power) - 1 - places)]


def warped(power: np.ndarray, shift: float) -> np.ndarray:
    """Up by so many channels; by less in the lowest, which are evenly spaced in Hz."""
    places = np.clip(CHANNELS - shift * np.minimum(CHANNELS / 6, 1), 0, CHANNELS[-1])
    weights = np.maximum(1 - np.abs(CHANNELS[:, None] - places), 0).astype(np.float32)
    return np.square(np.square(np.sqrt(np.sqrt(power)) @ weights))


def at_times(power: np.ndarray, times: np.ndarray) -> np.ndarray:
    """Between its frames. Every time lies before the last."""
    before = times.astype(int)
    share = (times % 1).astype(np.float32)[:, None]
    return power[before] * (1 - share) + power[before + 1] * share
