"""The arrays that the second pass scores from: the frames, and what has been worked out of them."""

from typing import NamedTuple

import numpy as np

BLOCK = 4  # frames transformed together, so that a component's matrix is fetched a quarter as often
SPEECH_SHARE = 0  # the row of `ScoreCache.spectra` beside DELTA and DELTA_DELTA


class Frames(NamedTuple):
    features: np.ndarray  # float32 [frames + BLOCK, dimensions]
    floors: np.ndarray  # float32 [floors, padded channels], as power to the exponent of the Gaussians
    floor_of: np.ndarray  # int64 [frames]


class ScoreCache(NamedTuple):
    """What scoring has worked out so far. A stamp is the time, on the decoder's clock, for which an entry holds."""

    # By component
    frame_rows: np.ndarray  # float32 [components, BLOCK, width]: the transformed frames
    frame_stamps: np.ndarray  # int64: of the first of those
    stale: np.ndarray  # uint32 [components + 1]: a list of those whose frames must be transformed anew
    # By line
    mean_rows: np.ndarray  # float32 [lines, scored components, width]: the transformed mean
    components: np.ndarray  # uint32 [lines, scored components]
    factors: np.ndarray  # float32, likewise
    position_of: np.ndarray  # uint32 [lines]
    position_stamps: np.ndarray  # int64 [lines]
    # By position: the lines that are scored on the frame at hand. Tokens of several ages share each.
    position_tokens: np.ndarray  # uint32 [lines + 1]: one that has it
    residuals: np.ndarray  # float32 [lines, scored components, 2, LANES]: see `set_residuals`
    first_pass_costs: np.ndarray  # float32 [lines]
    # By voice and prototype
    line_of: np.ndarray  # uint32
    line_stamps: np.ndarray  # int64
    # Of the mean that was last made
    spectra: np.ndarray  # float32 [3, padded channels]: SPEECH_SHARE, DELTA and DELTA_DELTA
    mean: np.ndarray  # float32 [dimensions + 2 * LANES]
    # Scratch space
    pairs: np.ndarray  # [BLOCK * dimensions / 2 + LANES]: what is being transformed, in 16 bits
