"""A variable frame rate: steady frames taken two at a time."""

import numpy as np

from synthrec.kernels.jit import kernel
from synthrec.search.second_pass.score_cache import BLOCK, Frames


@kernel
def _pair(features: np.ndarray, channels: int, steady_db: float, steps: np.ndarray, bounds: np.ndarray) -> int:
    """A pair is steady if the two frames up to its first differ little from the two from its second on."""
    frames = len(features) - BLOCK
    frame = count = 0
    while frame < frames:
        before = max(frame - 1, 0)
        after = min(frame + 1, frames - 1)
        beyond = min(frame + 2, frames - 1)
        change = np.float32(0)
        for channel in range(channels):
            early = features[before, channel] + features[frame, channel]
            change += abs(features[after, channel] + features[beyond, channel] - early)
        last = after if change < 2 * channels * steady_db else frame
        for column in range(features.shape[1]):
            steps[count, column] = (features[frame, column] + features[last, column]) / np.float32(2)
        frame = last + 1
        count += 1
        bounds[count] = frame
    return count


def pair_steady_frames(frames: Frames, channels: int, steady_db: float) -> tuple[Frames, np.ndarray]:
    """The steps, and the frame at which each begins. With a `steady_db` of 0, each frame is a step."""
    bounds = np.arange(len(frames.features))
    if not steady_db:
        return frames, bounds
    rows = np.zeros(frames.features.shape, np.float32)
    count = _pair(frames.features, channels, steady_db, rows, bounds)
    return Frames(rows[: count + BLOCK], frames.floors, frames.floor_of[bounds[:count]]), bounds
