"""Steady frames taken two at a time."""

import numpy as np

from synthrec.kernels.jit import kernel
from synthrec.search.scoring import BLOCK


@kernel
def pair_steady_frames(
    features: np.ndarray, channels: int, steady_db: float, steps: np.ndarray, bounds: np.ndarray
) -> int:
    """Fills `steps` and `bounds` as `advance` takes them. Returns the number of steps."""
    frames, frame, count = len(features) - BLOCK, 0, 0
    while frame < frames:
        change = np.float32(0)
        before, after, beyond = max(frame - 1, 0), min(frame + 1, frames - 1), min(frame + 2, frames - 1)
        for channel in range(channels):
            early = features[before, channel] + features[frame, channel]
            change += abs(features[after, channel] + features[beyond, channel] - early)
        last = after if change < 2 * channels * steady_db else frame
        for column in range(features.shape[1]):
            steps[count, column] = (features[frame, column] + features[last, column]) / np.float32(2)
        frame, count = last + 1, count + 1
        bounds[count] = frame
    return count
