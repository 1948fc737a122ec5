"""The second pass's noise floor, where it rises and falls within an utterance.

Speech dips in every channel several times a second. A level that a channel holds for longer is noise: a tap,
a ringing pan. So is the echo of what came before.
Each change of floor costs the search work, so small changes are passed over.

The kernels take the channels a vector at a time. There are at least LANES, and the last vector overlaps the one before.
"""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.framing import DB_PER_NEPER
from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import inline, kernel
from synthrec.kernels.lanes import LANES, exp, load, log, maximum, minimum, splat, store


class _NoiseTracking(NamedTuple):
    """The second pass is fitted under floors that these define, so a model file records them."""

    block_frames: int = 6
    hold_blocks: int = 12  # a level must last so long to count as noise
    low_hold_blocks: int = 24  # the same in the low channels, where voicing may run on
    low_hz: float = 1100.0
    bias_db: float = 1.0  # the mean of so many blocks over their minimum
    min_change_db: float = 1.5  # of the floor, as the root mean square over the channels
    echo_frames: int = 4
    echo_decay: float = 0.4  # of an echo's power over `echo_frames`: 60 dB in 0.6 s


TRACKING = _NoiseTracking()
_LEAST_DB = -300.0  # a lower level would be out of the range of `exp`


@inline
def _raise_to_held(blocks_db: np.ndarray, hold: int, steady_db: np.ndarray, held_db: np.ndarray) -> None:
    """A morphological opening of the blocks: the highest of the minima of sliding windows, or the steady noise."""
    blocks, channels = blocks_db.shape
    for first_channel in range(0, channels, LANES):
        at = min(first_channel, channels - LANES)
        for block in range(blocks):
            store(held_db[block], at, load(steady_db, at))
        for first in range(blocks - hold + 1):
            lowest = load(blocks_db[first], at)
            for block in range(first + 1, first + hold):
                lowest = minimum(lowest, load(blocks_db[block], at))
            for block in range(first, first + hold):
                store(held_db[block], at, maximum(load(held_db[block], at), lowest + splat(TRACKING.bias_db)))


@inline
def _merge_blocks(held_db: np.ndarray, block_frames: int, floors_db: np.ndarray, floor_of: np.ndarray) -> int:
    """Gives each run of like blocks their mean as one floor. Returns the number of floors."""
    blocks, channels = held_db.shape
    count = members = 0
    for block in range(blocks):
        change = 0.0
        for channel in range(channels):
            change += (held_db[block, channel] - floors_db[max(count - 1, 0), channel]) ** 2
        if count == 0 or change > channels * TRACKING.min_change_db**2:
            count += 1
            members = 0
            for channel in range(channels):
                floors_db[count - 1, channel] = 0
        members += 1
        for channel in range(channels):
            floors_db[count - 1, channel] += (held_db[block, channel] - floors_db[count - 1, channel]) / members
        end = (block + 1) * block_frames if block < blocks - 1 else len(floor_of)
        for frame in range(block * block_frames, end):
            floor_of[frame] = count - 1
    return count


@inline
def _block_means(levels_db: np.ndarray, block_frames: int, means_db: np.ndarray) -> None:
    """The last frame stands in for any after it."""
    channels = levels_db.shape[1]
    for block in range(len(means_db)):
        for first in range(0, channels, LANES):
            at = min(first, channels - LANES)
            summed = splat(0)
            for frame in range(block * block_frames, (block + 1) * block_frames):
                summed = summed + load(levels_db[min(frame, len(levels_db) - 1)], at)
            store(means_db[block], at, summed / splat(block_frames))


@kernel
def _track(
    levels_db: np.ndarray, steady_db: np.ndarray, centres_hz: np.ndarray, rows: np.ndarray, floor_of: np.ndarray
) -> int:
    """`rows[0]` holds the means of the blocks, and at the end the floors. Returns the number of floors."""
    blocks_db = rows[0]
    held_db = rows[1]
    _block_means(levels_db, TRACKING.block_frames, blocks_db)
    low_held_db = rows[2]
    _raise_to_held(blocks_db, TRACKING.hold_blocks, steady_db, held_db)
    _raise_to_held(blocks_db, TRACKING.low_hold_blocks, steady_db, low_held_db)
    for channel, hz in enumerate(centres_hz):
        for block in range(len(held_db) if hz < TRACKING.low_hz else 0):
            held_db[block, channel] = low_held_db[block, channel]
    return _merge_blocks(held_db, TRACKING.block_frames, blocks_db, floor_of)


@fusible
def track_noise(levels_db: np.ndarray, steady_db: np.ndarray, centres_hz: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Floors [floors, channels], none under the steady noise [1, channels], and the floor of each frame."""
    frames, channels = levels_db.shape
    floor_of = np.zeros(frames, np.int64)
    if frames < TRACKING.hold_blocks * TRACKING.block_frames:
        return steady_db, floor_of
    rows = np.empty((3, frames // TRACKING.block_frames, channels), np.float32)
    count = _track(levels_db, steady_db[0], centres_hz, rows, floor_of)
    return rows[0, :count], floor_of


@inline
def _power(levels_db: np.ndarray) -> np.ndarray:
    return exp(maximum(levels_db, splat(_LEAST_DB)) * splat(1 / DB_PER_NEPER))


@kernel
def _add_echo(
    levels_db: np.ndarray,
    floors_db: np.ndarray,
    floor_of: np.ndarray,
    strength: float,
    rows: np.ndarray,
    new_floor_of: np.ndarray,
) -> int:
    """`rows[0]` holds the means of the blocks, and at the end the new floors. Returns the number of those."""
    blocks_db = rows[0]
    echoing_db = rows[1]
    channels = levels_db.shape[1]
    _block_means(levels_db, TRACKING.echo_frames, blocks_db)
    for first in range(0, channels, LANES):
        at = min(first, channels - LANES)
        echo = splat(0)
        for block in range(len(blocks_db)):
            floor = _power(load(floors_db[floor_of[block * TRACKING.echo_frames]], at))
            sound = maximum(_power(load(blocks_db[block], at)) - floor, splat(0))
            store(echoing_db[block], at, splat(DB_PER_NEPER) * log(floor + echo))
            echo = splat(TRACKING.echo_decay) * echo + splat(strength) * sound
    return _merge_blocks(echoing_db, TRACKING.echo_frames, blocks_db, new_floor_of)


@fusible
def add_echo(
    levels_db: np.ndarray, floors_db: np.ndarray, floor_of: np.ndarray, strength: float
) -> tuple[np.ndarray, np.ndarray]:
    """The floors with a share `strength` of each moment's power ringing on after it, and the floor of each frame."""
    frames, channels = levels_db.shape
    new_floor_of = np.empty(frames, np.int64)
    rows = np.empty((2, -(-frames // TRACKING.echo_frames), channels), np.float32)
    count = _add_echo(levels_db, floors_db, floor_of, strength, rows, new_floor_of)
    return rows[0, :count], new_floor_of
