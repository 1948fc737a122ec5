"""Deltas and normalisation of features [frames, dimensions]."""

import numpy as np

DELTA_TAPS = np.array([-2, -1, 0, 1, 2]) / 10
RUNNING_FRAMES = 300


def add_deltas(features: np.ndarray, order: int) -> np.ndarray:
    """Appends deltas up to `order`. As in Kaldi, the first and last frames are repeated."""
    parts = [features]
    taps = np.ones(1)
    for _ in range(order):
        taps = np.convolve(taps, DELTA_TAPS)
        rows = np.clip(np.arange(len(features))[:, None] + np.arange(len(taps)) - len(taps) // 2, 0, len(features) - 1)
        parts.append(np.einsum("k,tkd->td", taps, features[rows]))
    return np.concatenate(parts, axis=1)


def normalise(features: np.ndarray, variance: bool, running: bool) -> np.ndarray:
    """CMN, or with `variance` CMN and CVN: over the whole input, or over the last 3 s up to each frame."""
    ends = np.arange(1, len(features) + 1) if running else np.array([len(features)])
    starts = np.maximum(ends - RUNNING_FRAMES, 0) if running else np.array([0])

    def mean(values: np.ndarray) -> np.ndarray:
        sums = np.cumsum(np.pad(values, ((1, 0), (0, 0))), axis=0, dtype=float)
        return (sums[ends] - sums[starts]) / np.maximum(ends - starts, 1)[:, None]

    centre = mean(features)
    if not variance:
        return features - centre
    return (features - centre) / np.sqrt(np.maximum(mean(np.square(features, dtype=float)) - centre**2, 1e-8))
