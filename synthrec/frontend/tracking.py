"""Noise that rises and falls within an utterance.

Speech dips in every channel several times a second. A level that a channel holds for longer is noise: a tap,
a ringing pan. So is the echo of what came before.
Each change of floor costs the search work, so small changes are passed over.
"""

import numpy as np

from synthrec.kernels.jit import kernel

BLOCK_FRAMES = 6
# A level must last this many blocks to count as noise; longer in the low channels, where voicing may run on.
HOLD_BLOCKS, LOW_HOLD_BLOCKS, LOW_HZ = 12, 24, 1100
LIFT_DB = 1.0  # the lowest of so many blocks lies about this far under their mean
CHANGE_DB = 1.5  # root mean square over the channels
ECHO_FRAMES, ECHO_DECAY = 4, 0.4  # an echo keeps this share of its power over so many frames: 60 dB in 0.6 s


@kernel
def _hold(blocks_db: np.ndarray, holds: np.ndarray, lift_db: float, held_db: np.ndarray) -> None:
    """Raises `held_db` to a morphological opening: the highest of the lowest levels in each stretch."""
    blocks, channels = blocks_db.shape
    for channel in range(channels):
        hold = holds[channel]
        for first in range(blocks - hold + 1):
            lowest = blocks_db[first, channel]
            for block in range(first + 1, first + hold):
                lowest = min(lowest, blocks_db[block, channel])
            for block in range(first, first + hold):
                held_db[block, channel] = max(held_db[block, channel], lowest + lift_db)


@kernel
def _join(held_db: np.ndarray, change_db: float, floors_db: np.ndarray, floor_of: np.ndarray) -> int:
    """Gives each run of like blocks their mean as one floor. Returns the number of floors."""
    blocks, channels = held_db.shape
    count = members = 0
    for block in range(blocks):
        change = 0.0
        for channel in range(channels):
            change += (held_db[block, channel] - floors_db[max(count - 1, 0), channel]) ** 2
        if count == 0 or change > channels * change_db**2:
            count, members = count + 1, 0
        members += 1
        for channel in range(channels):
            floors_db[count - 1, channel] += (held_db[block, channel] - floors_db[count - 1, channel]) / members
        floor_of[block] = count - 1
    return count


def track_noise(levels_db: np.ndarray, steady_db: np.ndarray, centres_hz: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Floors [floors, channels], none under the steady noise, and the floor of each frame."""
    frames, channels = levels_db.shape
    blocks = frames // BLOCK_FRAMES
    if blocks < HOLD_BLOCKS:
        return steady_db[None], np.zeros(frames, np.int64)
    blocks_db = levels_db[: blocks * BLOCK_FRAMES].reshape(blocks, BLOCK_FRAMES, channels).mean(axis=1)
    held_db, floors_db, floor_of = np.tile(steady_db, (blocks, 1)), np.zeros_like(blocks_db), np.empty(blocks, np.int64)
    _hold(blocks_db, np.where(centres_hz < LOW_HZ, LOW_HOLD_BLOCKS, HOLD_BLOCKS), LIFT_DB, held_db)
    count = _join(held_db, CHANGE_DB, floors_db, floor_of)
    return floors_db[:count], floor_of[np.minimum(np.arange(frames) // BLOCK_FRAMES, blocks - 1)]


@kernel
def _add_echo(power: np.ndarray, strength: float, decay: float, floors: np.ndarray) -> None:
    blocks, channels = power.shape
    for channel in range(channels):
        echo = 0.0
        for block in range(blocks):
            sound = max(power[block, channel] - floors[block, channel], 0.0)
            floors[block, channel] += echo
            echo = decay * echo + strength * sound


def add_echo(
    levels_db: np.ndarray, floors_db: np.ndarray, floor_of: np.ndarray, strength: float
) -> tuple[np.ndarray, np.ndarray]:
    """The floors with a share `strength` of each moment's power ringing on after it."""
    frames, channels = levels_db.shape
    whole = np.minimum(np.arange(-(-frames // ECHO_FRAMES) * ECHO_FRAMES), frames - 1)
    power = 10 ** (levels_db[whole].reshape(-1, ECHO_FRAMES, channels).mean(axis=1) / 10)
    floors = 10 ** (floors_db[floor_of[::ECHO_FRAMES]] / 10)
    _add_echo(power, strength, ECHO_DECAY, floors)
    joined_db, block_floor = np.zeros_like(floors), np.empty(len(floors), np.int64)
    count = _join(10 * np.log10(floors), CHANGE_DB, joined_db, block_floor)
    return joined_db[:count], block_floor[np.arange(frames) // ECHO_FRAMES]
