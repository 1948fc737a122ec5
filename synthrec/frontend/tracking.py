"""Noise that rises and falls within an utterance.

Speech dips in every channel several times a second. A level that a channel holds for longer is noise: a tap,
a ringing pan. So is the echo of what came before.
Each change of floor costs the search work, so small changes are passed over.
"""

import math

import numpy as np

from synthrec.frontend.framing import DB_PER_NEPER
from synthrec.kernels.jit import inline, kernel

BLOCK_FRAMES = 6
# A level must last this many blocks to count as noise; longer in the low channels, where voicing may run on.
HOLD_BLOCKS, LOW_HOLD_BLOCKS, LOW_HZ = 12, 24, 1100
LIFT_DB = 1.0  # the lowest of so many blocks lies about this far under their mean
CHANGE_DB = 1.5  # root mean square over the channels
ECHO_FRAMES, ECHO_DECAY = 4, 0.4  # an echo keeps this share of its power over so many frames: 60 dB in 0.6 s


@inline
def _hold(blocks_db: np.ndarray, centres_hz: np.ndarray, held_db: np.ndarray) -> None:
    """Raises `held_db` to a morphological opening: the highest of the lowest levels in each stretch."""
    blocks, channels = blocks_db.shape
    for channel in range(channels):
        hold = LOW_HOLD_BLOCKS if centres_hz[channel] < LOW_HZ else HOLD_BLOCKS
        for first in range(blocks - hold + 1):
            lowest = blocks_db[first, channel]
            for block in range(first + 1, first + hold):
                lowest = min(lowest, blocks_db[block, channel])
            for block in range(first, first + hold):
                held_db[block, channel] = max(held_db[block, channel], lowest + np.float32(LIFT_DB))


@inline
def _join(held_db: np.ndarray, block_frames: int, floors_db: np.ndarray, floor_of: np.ndarray) -> int:
    """Gives each run of like blocks their mean as one floor. Returns the number of floors."""
    blocks, channels = held_db.shape
    count = members = 0
    for block in range(blocks):
        change = 0.0
        for channel in range(channels):
            change += (held_db[block, channel] - floors_db[max(count - 1, 0), channel]) ** 2
        if count == 0 or change > channels * CHANGE_DB**2:
            count, members = count + 1, 0
            for channel in range(channels):
                floors_db[count - 1, channel] = 0
        members += 1
        for channel in range(channels):
            floors_db[count - 1, channel] += (held_db[block, channel] - floors_db[count - 1, channel]) / members
        for frame in range(block * block_frames, (block + 1) * block_frames if block < blocks - 1 else len(floor_of)):
            floor_of[frame] = count - 1
    return count


@inline
def _block_means(levels_db: np.ndarray, block_frames: int, means_db: np.ndarray) -> None:
    """The last frame stands in for any after it."""
    for block in range(len(means_db)):
        for channel in range(levels_db.shape[1]):
            summed = np.float32(0)
            for frame in range(block * block_frames, (block + 1) * block_frames):
                summed += levels_db[min(frame, len(levels_db) - 1), channel]
            means_db[block, channel] = summed / block_frames


@kernel
def _track(
    levels_db: np.ndarray, steady_db: np.ndarray, centres_hz: np.ndarray, rows: np.ndarray, floor_of: np.ndarray
) -> int:
    floors_db, held_db = rows[0], rows[1]
    _block_means(levels_db, BLOCK_FRAMES, floors_db)
    for block in range(len(held_db)):
        for channel in range(len(steady_db)):
            held_db[block, channel] = steady_db[channel]
    _hold(floors_db, centres_hz, held_db)
    return _join(held_db, BLOCK_FRAMES, floors_db, floor_of)


def track_noise(levels_db: np.ndarray, steady_db: np.ndarray, centres_hz: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Floors [floors, channels], none under the steady noise, and the floor of each frame."""
    (frames, channels), floor_of = levels_db.shape, np.zeros(len(levels_db), np.int64)
    if frames < HOLD_BLOCKS * BLOCK_FRAMES:
        return steady_db[None], floor_of
    rows = np.empty((2, frames // BLOCK_FRAMES, channels), np.float32)
    return rows[0, : _track(levels_db, steady_db, centres_hz, rows, floor_of)], floor_of


@kernel
def _add_echo(
    levels_db: np.ndarray,
    floors_db: np.ndarray,
    floor_of: np.ndarray,
    strength: float,
    rows: np.ndarray,
    new_floor_of: np.ndarray,
) -> int:
    blocks_db, echoing_db, nepers = rows[0], rows[1], np.float32(1 / DB_PER_NEPER)
    _block_means(levels_db, ECHO_FRAMES, blocks_db)
    for channel in range(levels_db.shape[1]):
        echo = np.float32(0)
        for block in range(len(blocks_db)):
            floor = math.exp(nepers * floors_db[floor_of[block * ECHO_FRAMES], channel])
            sound = max(math.exp(nepers * blocks_db[block, channel]) - floor, 0.0)
            echoing_db[block, channel] = math.log(floor + echo) / nepers
            echo = np.float32(ECHO_DECAY * echo + strength * sound)
    return _join(echoing_db, ECHO_FRAMES, blocks_db, new_floor_of)


def add_echo(
    levels_db: np.ndarray, floors_db: np.ndarray, floor_of: np.ndarray, strength: float
) -> tuple[np.ndarray, np.ndarray]:
    """The floors with a share `strength` of each moment's power ringing on after it."""
    (frames, channels), new_floor_of = levels_db.shape, np.empty_like(floor_of)
    rows = np.empty((2, -(-frames // ECHO_FRAMES), channels), np.float32)
    return rows[0, : _add_echo(levels_db, floors_db, floor_of, strength, rows, new_floor_of)], new_floor_of
