"""What is measured of an utterance before the search: its level, noise floor and bandwidth."""

import math
from typing import NamedTuple

import numpy as np

from synthrec.frontend.framing import DB_PER_NEPER, TINY_POWER, to_db
from synthrec.frontend.masking import forward_mask, shape_levels
from synthrec.frontend.tracking import track_noise
from synthrec.kernels.jit import inline, kernel
from synthrec.kernels.lanes import LANES, load, log, maximum, splat, store
from synthrec.settings import Settings

VOICING_BAND_HZ = (250, 3200)
LOUD_RANGE_DB = 10.0  # the level of an utterance is the mean of the frames this close to its peak
BRIEF_FRAMES = 15  # a sound as short as this, such as a chime or a knock, does not set the peak
NOMINAL_LEVEL_DB = 5.0  # of speech peaking near -10 dB of full scale; assumed if normalisation is off
NOISE_RANGE_DB = 4.0  # frames this close to the quietest tenth count as noise
NOISE_FRAMES = 12.0  # as few as this may lift no channel's noise over its lowest stretch; each doubling, 3 dB
LEAD_FRAMES = 8  # the least silence before speech that the paper's noise estimate trusts
CLIFF_DB, LOWEST_CLIFF_HZ = 24.0, 3000
_VOICING = 4  # the last row of the scratch space


class Observation(NamedTuple):
    levels_db: np.ndarray  # [frames, channels], normalised
    floors_db: np.ndarray  # [floors, channels]: the noise, which holds for a stretch of frames at a time
    floor_of: np.ndarray  # int64 [frames]
    band: tuple[int, int]  # the channels that the recording has, as a range
    voicing_db: np.ndarray  # [frames]: the level in the voicing band, relative to that of the utterance

    def during(self, frames: slice) -> "Observation":
        return Observation(
            self.levels_db[frames], self.floors_db, self.floor_of[frames], self.band, self.voicing_db[frames]
        )


def voicing_level_db(power: np.ndarray, centres_hz: np.ndarray) -> np.ndarray:
    low, high = centres_hz.searchsorted(VOICING_BAND_HZ)
    return to_db(np.einsum("tc->t", power[:, low:high]))


@inline
def _to_db(values: np.ndarray, count: int) -> None:
    for at in range(0, count, LANES):
        store(values, at, splat(DB_PER_NEPER) * log(maximum(load(values, at), splat(TINY_POWER))))


@inline
def _smoothed(values: np.ndarray, at: int, count: int) -> float:
    total = 0.0
    for near in range(at - 2, at + 3):
        total += values[min(max(near, 0), count - 1)]
    return total / 5


@inline
def _level(voicing_db: np.ndarray, passed_over: int, smoothed: np.ndarray, loudest: np.ndarray) -> float:
    """The mean of the frames near the peak. The loudest few count as no louder than the next."""
    count = len(voicing_db)
    rank = min(passed_over, count // 10)
    for at in range(rank + 1):
        loudest[at] = -math.inf
    for frame in range(count):
        smoothed[frame] = value = _smoothed(voicing_db, frame, count)
        if value > loudest[rank]:
            for at in range(rank + 1):
                loudest[at], value = max(loudest[at], value), min(loudest[at], value)
    peak, summed, near = loudest[rank], 0.0, 0
    for value in smoothed[:count]:
        if value > peak - LOUD_RANGE_DB:
            summed, near = summed + min(value, peak + LOUD_RANGE_DB / 3), near + 1
    return summed / near


@inline
def _band(peak: np.ndarray, mean: np.ndarray, first_edge: int) -> tuple[int, int]:
    """A band is missing where peak and mean level both drop off a cliff, as no voice makes them."""
    high, top_peak, top_mean = len(peak), -math.inf, -math.inf
    for edge in range(len(peak) - 1, first_edge - 1, -1):
        top_peak, top_mean = max(top_peak, peak[edge]), max(top_mean, mean[edge])
        if top_peak < peak[edge - 2] - CLIFF_DB and top_mean < mean[edge - 2] - CLIFF_DB:
            high = edge - 1
    return 2 * (mean[0] < max(mean[2], mean[3]) - CLIFF_DB), high


@inline
def _mark_quietest(loudness: np.ndarray, marks: np.ndarray, count: int) -> None:
    """The frames close to the quietest tenth, wherever they are."""
    least = math.inf
    for frame in range(count):
        marks[frame] = _smoothed(loudness, frame, count)
        least = min(least, marks[frame])
    low, high = least, least + NOISE_RANGE_DB
    for _ in range(8):
        middle, under = (low + high) / 2, 0
        for frame in range(count):
            under += marks[frame] <= middle
        low, high = (middle, high) if under <= count // 10 else (low, middle)
    for frame in range(count):
        marks[frame] = marks[frame] <= high + NOISE_RANGE_DB


@inline
def _mark_leading(loudness: np.ndarray, marks: np.ndarray, count: int) -> None:
    """The frames before speech, if there are enough of them."""
    least, lead = math.inf, 0
    for frame in range(count):
        least = min(least, loudness[frame])
    while lead < count and loudness[lead] <= least + 10:
        lead += 1
    for frame in range(count):
        marks[frame] = frame < lead and lead >= LEAD_FRAMES


@inline
def _measure(
    power: np.ndarray,
    first_edge: int,
    leading: bool,
    scratch: np.ndarray,
    levels: np.ndarray,
    noise_db: np.ndarray,
) -> tuple[int, int]:
    """Returns the band, and fills `noise_db`. `levels` gets the frames that tell of the noise."""
    frames, channels = power.shape
    loudness, marks, peak, mean = scratch[0], scratch[1], scratch[2, :channels], scratch[3, :channels]
    count = 0
    for reach in (2, 0, -1):  # a frame beside digital silence overlaps it, and is quieter than the noise
        if count == 0:
            for frame in range(frames):
                clear = True
                for near in range(max(frame - reach, 0), min(frame + reach + 1, frames)):
                    clear &= power[near, 0] > 0
                for channel in range(channels):
                    levels[count, channel] = power[frame, channel]
                count += clear
    _to_db(levels, count * channels)
    for channel in range(channels):
        peak[channel], mean[channel], noise_db[channel] = -math.inf, 0, 0
    for frame in range(count):
        total = np.float32(0)
        for channel in range(channels):
            peak[channel] = max(peak[channel], levels[frame, channel])
            mean[channel] += levels[frame, channel] / np.float32(count)
            total += levels[frame, channel]
        loudness[frame] = total / channels
    low, high = _band(peak, mean, first_edge)

    if leading:
        _mark_leading(loudness, marks, count)
    else:
        _mark_quietest(loudness, marks, count)
    lowest, quiet, stretch = peak, 0, 0 if leading else 1
    for frame in range(count):
        before, after = max(frame - stretch, 0), min(frame + stretch, count - 1)
        quiet += marks[frame] > 0
        for channel in range(channels):
            noise_db[channel] += marks[frame] * levels[frame, channel]
            lowest[channel] = min(
                lowest[channel],
                (levels[before, channel] + levels[frame, channel] + levels[after, channel]) / np.float32(3),
            )
    for channel in range(channels):
        if leading:  # the paper's estimate
            noise_db[channel] = noise_db[channel] / quiet if quiet else lowest[channel] + 5
        else:  # in trimmed speech the quietest frames are weak consonants, and few
            noise_db[channel] = min(noise_db[channel] / quiet, lowest[channel] + 3 * math.log2(quiet / NOISE_FRAMES))
    return low, high


@kernel
def _normalise(
    power: np.ndarray,
    centres_hz: np.ndarray,
    start: int,
    end: int,
    passed_over: int,
    fixed_db: float,
    floor_db: float,
    leading: bool,
    scratch: np.ndarray,
    out: np.ndarray,
) -> tuple[int, int]:
    """Returns the band. `out` gets the levels, and the noise in its last row; `scratch` gets its _VOICING row.

    So many frames at the peak are `passed_over`. The level is `fixed_db`, unless that is nan. With `leading`, the
    noise is that before the speech.
    """
    (frames, channels), voicing, noise = power.shape, scratch[_VOICING], out[-1]
    low = high = first_edge = 0
    for hz in centres_hz:
        low, high = low + (hz < VOICING_BAND_HZ[0]), high + (hz < VOICING_BAND_HZ[1])
        first_edge += hz < LOWEST_CLIFF_HZ
    for frame in range(frames):
        summed = np.float32(0)
        for value in power[frame, low:high]:
            summed += value
        voicing[frame] = summed
    _to_db(voicing, frames)
    level = _level(voicing[start:end], passed_over, scratch[0], scratch[1])
    band = _measure(power, first_edge, leading, scratch, out, noise)
    gain_db = -(level if math.isnan(fixed_db) else fixed_db)
    gain, least = np.float32(10 ** (gain_db / 10)), np.float32(10 ** (floor_db / 10))
    for channel in range(channels):
        noise[channel] = 10 ** ((noise[channel] + gain_db) / 10) + least
    for frame in range(frames):
        voicing[frame] -= level
        for channel in range(channels):
            out[frame, channel] = power[frame, channel] * gain + least if power[frame, 0] > 0 else noise[channel]
    _to_db(out, frames * channels)
    for channel in range(channels):
        noise[channel] = 10 * math.log10(noise[channel])
    return band


def observe(power: np.ndarray, centres_hz: np.ndarray, settings: Settings, speech: slice = slice(None)) -> Observation:
    """`power` is float32 [frames, channels]. Frames of zeros hold no signal and are set to the noise floor.

    The level is that of the frames `speech`.
    """
    (frames, channels), by_maximum = power.shape, settings.noise_compensation == "max"
    scratch, out = (
        np.empty((_VOICING + 1, frames + channels + LANES), np.float32),
        np.empty((frames + 2, channels), np.float32),
    )
    fixed_db = math.nan if settings.intensity_normalisation else NOMINAL_LEVEL_DB
    options = BRIEF_FRAMES * settings.noise_tracking, fixed_db, float(settings.floor_db), by_maximum
    low, high = _normalise(np.ascontiguousarray(power), centres_hz, *speech.indices(frames)[:2], *options, scratch, out)
    levels, floor = out[:frames], out[-1:]
    if settings.spectral_masking or settings.level_step_db:
        levels = shape_levels(levels, settings.spectral_masking, settings.level_step_db)
    floor_of = np.zeros(frames, np.int64)
    if settings.noise_compensation == "off":
        floor[:] = settings.floor_db
    elif settings.noise_tracking:
        floor, floor_of = track_noise(levels, floor[0], centres_hz)
    if settings.forward_masking:
        floor, floor_of = np.maximum(floor[floor_of], forward_mask(levels)), np.arange(frames)
    if by_maximum or settings.forward_masking:
        levels = np.maximum(levels, floor[floor_of])
    band = (low, high) if settings.missing_bands else (0, channels)
    return Observation(levels, floor, floor_of, band, scratch[_VOICING, :frames])
