"""What is measured of an utterance before the search: its level, noise floor and bandwidth."""

import os
from typing import NamedTuple

import numpy as np

from synthrec.frontend.framing import TINY_POWER, to_db
from synthrec.frontend.masking import forward_mask, shape_levels
from synthrec.settings import Settings

VOICING_BAND_HZ = (250, 3200)
LOUD_RANGE_DB = 10.0  # the level of an utterance is the mean of the frames this close to its peak
NOMINAL_LEVEL_DB = 5.0  # of speech peaking near -10 dB of full scale; assumed if normalisation is off
FLOOR_DB = -float(os.environ.get("FLOOR", 62))  # under that level a channel counts as silent, however clean the recording
NOISE_RANGE_DB = 4.0  # frames this close to the quietest tenth count as noise
LEAD_FRAMES = 8  # the least silence before speech that the paper's noise estimate trusts
CLIFF_DB = 24.0


class Observation(NamedTuple):
    levels_db: np.ndarray  # [frames, channels], normalised
    floor_db: np.ndarray  # [1, channels]; [frames, channels] under forward masking
    band: tuple[int, int]  # the channels that the recording has, as a range
    gain_db: float  # what normalisation added


def voicing_level_db(power: np.ndarray, centres_hz: np.ndarray) -> np.ndarray:
    low, high = np.searchsorted(centres_hz, VOICING_BAND_HZ)
    return to_db(power[:, low:high].sum(axis=1))


def _smooth(values: np.ndarray, frames: int) -> np.ndarray:
    padded = np.concatenate([values[:1].repeat(frames // 2), values, values[-1:].repeat(frames // 2)])
    return np.convolve(padded, np.full(frames, 1 / frames), "valid")


def _noise_db(levels_db: np.ndarray) -> np.ndarray:
    """The mean spectrum of the quietest frames, wherever they are."""
    loudness = _smooth(levels_db.mean(axis=1), 5)
    tenth = np.partition(loudness, len(loudness) // 10)[len(loudness) // 10]
    quiet = loudness <= min(tenth + NOISE_RANGE_DB, loudness.min() + 2 * NOISE_RANGE_DB)
    # In trimmed speech the quietest frames are weak consonants. The fewer they are, the less they may
    # lift the estimate over each channel's own lowest stretch.
    lowest = (levels_db[:-2] + levels_db[1:-1] + levels_db[2:]).min(axis=0) / 3 if len(levels_db) > 2 else levels_db.min(axis=0)
    return np.minimum(levels_db[quiet].mean(axis=0), lowest + np.float32(3 * np.log2(quiet.sum() / float(os.environ.get("NQ", 12)))))


def _leading_noise_db(levels_db: np.ndarray) -> np.ndarray:
    """The paper's estimate: the mean before speech, else the minimum plus 5 dB."""
    loudness = levels_db.mean(axis=1)
    lead = int(np.argmax(loudness > loudness.min() + 10))
    return levels_db[:lead].mean(axis=0) if lead >= LEAD_FRAMES else levels_db.min(axis=0) + 5


def _band(levels_db: np.ndarray, centres_hz: np.ndarray) -> tuple[int, int]:
    """A band is missing where peak and mean level both drop off a cliff, as no voice makes them."""
    peak, mean = levels_db.max(axis=0).tolist(), levels_db.mean(axis=0).tolist()
    low, high = 0, len(peak)
    for edge in range(int(np.searchsorted(centres_hz, 3000)), high):
        if all(max(row[edge:]) < row[edge - 2] - CLIFF_DB for row in (peak, mean)):
            high = edge - 1
            break
    if mean[0] < max(mean[2:4]) - CLIFF_DB:
        low = 2
    return low, high


def observe(power: np.ndarray, centres_hz: np.ndarray, settings: Settings) -> Observation:
    """`power` is [frames, channels]. Frames of zeros hold no signal and are set to the noise floor."""
    live = power[:, 0] > 0
    if not live.any():
        live[:] = True
    levels = to_db(power[live])
    loudness = _smooth(voicing_level_db(power[live], centres_hz), 5)
    level = float(loudness[loudness > loudness.max() - LOUD_RANGE_DB].mean())
    gain = -level if settings.intensity_normalisation else -NOMINAL_LEVEL_DB
    band = _band(levels, centres_hz) if settings.missing_bands else (0, len(centres_hz))
    if not live.all():  # a frame that overlaps digital silence is quieter than the noise
        clear = (np.convolve(~live, np.ones(5))[2:-2] == 0)[live]
        levels = levels[clear] if clear.any() else levels
    noise = (_leading_noise_db if settings.noise_compensation == "max" else _noise_db)(levels) + np.float32(gain)
    scaled = power * np.float32(10 ** (gain / 10))
    scaled[~live] = 10 ** (noise / 10)
    least = np.float32(10 ** (FLOOR_DB / 10))
    levels = shape_levels(to_db(scaled + least), settings.spectral_masking, settings.level_step_db)
    floor = to_db(10 ** (noise[None] / 10) + least)
    if settings.noise_compensation == "off":
        floor[:] = FLOOR_DB
    if settings.forward_masking:
        floor = np.maximum(floor, forward_mask(levels))
    if settings.noise_compensation == "max" or settings.forward_masking:
        levels = np.maximum(levels, floor)
    return Observation(levels, floor, band, gain)
