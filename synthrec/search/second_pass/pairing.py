"""A variable frame rate: steady frames taken two at a time."""

import numpy as np

from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import kernel
from synthrec.search.second_pass.score_cache import BLOCK, Frames


@kernel
def _pair(frames: Frames, channels: int, steady_db: float, steps: Frames, bounds: np.ndarray) -> int:
    """A pair is steady if the two frames up to its first differ little from the two from its second on."""
    features = frames.features
    end = len(features) - BLOCK
    frame = count = 0
    while frame < end:
        before = max(frame - 1, 0)
        after = min(frame + 1, end - 1)
        beyond = min(frame + 2, end - 1)
        change = np.float32(0)
        for channel in range(channels):
            early = features[before, channel] + features[frame, channel]
            change += abs(features[after, channel] + features[beyond, channel] - early)
        last = after if change < 2 * channels * steady_db else frame
        for column in range(features.shape[1]):
            steps.features[count, column] = (features[frame, column] + features[last, column]) / np.float32(2)
        steps.floor_of[count] = frames.floor_of[frame]
        frame = last + 1
        count += 1
        bounds[count] = frame
    return count


@fusible
def pair_steady_frames(frames: Frames, channels: int, steady_db: float) -> tuple[Frames, np.ndarray]:
    """The steps, and the frame at which each begins. With a `steady_db` of 0, each frame is a step."""
    bounds = np.arange(len(frames.features))
    if not steady_db:
        return frames, bounds
    steps = Frames(np.zeros(frames.features.shape, np.float32), frames.floors, np.empty(len(bounds), np.int64))
    count = _pair(frames, channels, steady_db, steps, bounds)
    return Frames(steps.features[: count + BLOCK], steps.floors, steps.floor_of[:count]), bounds
