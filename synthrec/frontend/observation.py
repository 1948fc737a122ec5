"""The spectra of one utterance as the second pass takes them: normalised in level, with their noise and their band."""

import math
from typing import NamedTuple

import numpy as np

from synthrec.frontend.bands import BANDS
from synthrec.frontend.framing import DB_PER_NEPER, FRAME_SHIFT_MS, TINY_POWER
from synthrec.frontend.masking import forward_mask, shape_levels
from synthrec.frontend.noise import track_noise
from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.lanes import LANES, load, log, maximum, splat, store
from synthrec.settings import Settings


class _Normalisation(NamedTuple):
    """The second pass is fitted on spectra that these define, so a model file records them."""

    smoothing_frames: int = 5
    # The level
    loud_range_db: float = 10.0  # the level is the mean of the frames this close to the peak
    nominal_level_db: float = 5.0  # is assumed without intensity normalisation: speech peaking near -10 dBFS
    # The noise, from the quietest frames
    quiet_range_db: float = 4.0  # frames this close to the quietest tenth are noise
    quiet_frames: float = 12.0  # with so few of them, a channel's noise is at most its minimum
    doubling_db: float = 3.0  # each doubling of their number allows this much more
    # The noise, from the frames before speech
    leading_range_db: float = 10.0  # speech begins this far over the quietest frame
    min_leading_frames: int = 8
    minimum_bias_db: float = 5.0  # with fewer, the noise lies this far over each channel's minimum
    # The band
    cliff_db: float = 24.0  # no voice falls so far within two channels
    min_cliff_hz: float = 3000.0


NORMALISATION = _Normalisation()
# The rows of the scratch space. _LOUDNESS and _IS_NOISE have a value for each frame with a signal.
_LOUDNESS, _IS_NOISE, _PEAK, _MEAN, _VOICING = range(5)


class Observation(NamedTuple):
    levels_db: np.ndarray  # [frames, channels], relative to the level of the utterance
    floors_db: np.ndarray  # [floors, channels]: the noise, which holds for many frames at a time
    floor_of: np.ndarray  # int64 [frames]
    band: tuple[int, int]  # the channels that the recording has, as a range
    voicing_db: np.ndarray  # [frames]: the level in the voicing band, relative to that of the utterance


class ObservationOptions(NamedTuple):
    """The settings of the same names, but for those with a comment."""

    centres_hz: np.ndarray  # of the front end's channels
    transient_frames: int  # so many of the loudest frames do not count toward the peak
    fixed_level_db: float  # nan if the level is to be measured
    floor_db: float
    noise_is_leading: bool
    spectral_masking: bool
    level_step_db: float
    compensates_noise: bool  # else the noise is taken to lie at `floor_db`
    noise_tracking: bool
    forward_masking: bool
    raises_levels: bool  # to the noise
    missing_bands: bool


def observation_options(centres_hz: np.ndarray, settings: Settings) -> ObservationOptions:
    return ObservationOptions(
        centres_hz=np.array(centres_hz, float),
        transient_frames=settings.transient_ms // FRAME_SHIFT_MS,
        fixed_level_db=math.nan if settings.intensity_normalisation else NORMALISATION.nominal_level_db,
        floor_db=float(settings.floor_db),
        noise_is_leading=settings.noise_estimate == "leading",
        spectral_masking=settings.spectral_masking,
        level_step_db=float(settings.level_step_db),
        compensates_noise=settings.noise_compensation != "off",
        noise_tracking=settings.noise_tracking,
        forward_masking=settings.forward_masking,
        raises_levels=settings.noise_compensation == "max" or settings.forward_masking,
        missing_bands=settings.missing_bands,
    )


@inline
def _to_db(values: np.ndarray, count: int) -> None:
    for at in range(0, count, LANES):
        store(values, at, splat(DB_PER_NEPER) * log(maximum(load(values, at), splat(TINY_POWER))))


@inline
def _smoothed(values: np.ndarray, at: int, count: int) -> float:
    reach = NORMALISATION.smoothing_frames // 2
    summed = 0.0
    for near in range(at - reach, at + reach + 1):
        summed += values[min(max(near, 0), count - 1)]
    return summed / NORMALISATION.smoothing_frames


@inline
def _speech_level(voicing_db: np.ndarray, transient_frames: int, smoothed: np.ndarray, loudest: np.ndarray) -> float:
    """The mean of the frames near the peak. `smoothed` and `loudest` are scratch space."""
    count = len(voicing_db)
    rank = min(transient_frames, count // 10)  # of the frame that counts as the peak
    for at in range(rank + 1):
        loudest[at] = -math.inf
    for frame in range(count):
        smoothed[frame] = value = _smoothed(voicing_db, frame, count)
        if value > loudest[rank]:
            for at in range(rank + 1):
                loudest[at], value = max(loudest[at], value), min(loudest[at], value)
    peak = loudest[rank]
    summed = 0.0
    near = 0
    for value in smoothed[:count]:
        if value > peak - NORMALISATION.loud_range_db:
            summed += min(value, peak + NORMALISATION.loud_range_db / 3)
            near += 1
    return summed / near


@inline
def _band(peak: np.ndarray, mean: np.ndarray, first_edge: int) -> tuple[int, int]:
    """The channels that the recording has. It lacks those beyond a cliff in both the peak and the mean level."""
    cliff_db = NORMALISATION.cliff_db
    high = len(peak)
    top_peak = top_mean = -math.inf
    for edge in range(len(peak) - 1, first_edge - 1, -1):
        top_peak = max(top_peak, peak[edge])
        top_mean = max(top_mean, mean[edge])
        if top_peak < peak[edge - 2] - cliff_db and top_mean < mean[edge - 2] - cliff_db:
            high = edge - 1
    lacks_bass = mean[0] < max(mean[2], mean[3]) - cliff_db
    return 2 * lacks_bass, high


@inline
def _mark_quietest(loudness: np.ndarray, is_noise: np.ndarray, count: int) -> None:
    """Marks the frames close to the quietest tenth, whose level is found by bisection."""
    smoothed = is_noise
    low = math.inf
    for frame in range(count):
        smoothed[frame] = _smoothed(loudness, frame, count)
        low = min(low, smoothed[frame])
    high = low + NORMALISATION.quiet_range_db
    for _ in range(8):
        middle = (low + high) / 2
        under = 0
        for frame in range(count):
            under += smoothed[frame] <= middle
        if under <= count // 10:
            low = middle
        else:
            high = middle
    for frame in range(count):
        is_noise[frame] = smoothed[frame] <= high + NORMALISATION.quiet_range_db


@inline
def _mark_leading(loudness: np.ndarray, is_noise: np.ndarray, count: int) -> None:
    """Marks the frames before speech, if there are enough of them."""
    quietest = math.inf
    for frame in range(count):
        quietest = min(quietest, loudness[frame])
    leading = 0
    while leading < count and loudness[leading] <= quietest + NORMALISATION.leading_range_db:
        leading += 1
    for frame in range(count):
        is_noise[frame] = frame < leading and leading >= NORMALISATION.min_leading_frames


@inline
def _levels_with_signal(power: np.ndarray, levels_db: np.ndarray) -> int:
    """Fills `levels_db` with the frames that are clear of digital silence, or else with all. Returns their number.

    A frame beside digital silence overlaps it, and so is quieter than the noise.
    """
    frames, channels = power.shape
    count = 0
    for reach in (2, 0, -1):
        if count == 0:
            for frame in range(frames):
                is_clear = True
                for near in range(max(frame - reach, 0), min(frame + reach + 1, frames)):
                    is_clear &= power[near, 0] > 0
                for channel in range(channels):
                    levels_db[count, channel] = power[frame, channel]
                count += is_clear
    _to_db(levels_db, count * channels)
    return count


@inline
def _summarise(levels_db: np.ndarray, peak: np.ndarray, mean: np.ndarray, loudness: np.ndarray) -> None:
    """The peak and the mean of each channel, and the mean of each frame."""
    count, channels = levels_db.shape
    for channel in range(channels):
        peak[channel] = -math.inf
        mean[channel] = 0
    for frame in range(count):
        summed = np.float32(0)
        for channel in range(channels):
            peak[channel] = max(peak[channel], levels_db[frame, channel])
            mean[channel] += levels_db[frame, channel] / np.float32(count)
            summed += levels_db[frame, channel]
        loudness[frame] = summed / channels


@inline
def _estimate_noise(levels_db: np.ndarray, is_leading: bool, scratch: np.ndarray, noise_db: np.ndarray) -> None:
    count, channels = levels_db.shape
    is_noise = scratch[_IS_NOISE]
    if is_leading:
        _mark_leading(scratch[_LOUDNESS], is_noise, count)
    else:
        _mark_quietest(scratch[_LOUDNESS], is_noise, count)
    lowest = scratch[_PEAK]  # each channel's minimum, which starts from its peak
    reach = 0 if is_leading else 1
    marked = 0
    for channel in range(channels):
        noise_db[channel] = 0
    for frame in range(count):
        before = max(frame - reach, 0)
        after = min(frame + reach, count - 1)
        marked += is_noise[frame] > 0
        for channel in range(channels):
            noise_db[channel] += is_noise[frame] * levels_db[frame, channel]
            summed = levels_db[before, channel] + levels_db[frame, channel] + levels_db[after, channel]
            lowest[channel] = min(lowest[channel], summed / np.float32(3))
    for channel in range(channels):
        if not marked:
            noise_db[channel] = lowest[channel] + NORMALISATION.minimum_bias_db
        elif is_leading:
            noise_db[channel] = noise_db[channel] / marked
        else:  # in trimmed speech the quietest frames are weak consonants, and few
            allowed_db = NORMALISATION.doubling_db * math.log2(marked / NORMALISATION.quiet_frames)
            noise_db[channel] = min(noise_db[channel] / marked, lowest[channel] + allowed_db)


@inline
def _channels_under(centres_hz: np.ndarray, limit_hz: float) -> int:
    count = 0
    for hz in centres_hz:
        count += hz < limit_hz
    return count


@inline
def _voicing_levels(power: np.ndarray, centres_hz: np.ndarray, voicing_db: np.ndarray) -> None:
    low = _channels_under(centres_hz, BANDS.voicing_hz[0])
    high = _channels_under(centres_hz, BANDS.voicing_hz[1])
    for frame in range(len(power)):
        summed = np.float32(0)
        for value in power[frame, low:high]:
            summed += value
        voicing_db[frame] = summed
    _to_db(voicing_db, len(power))


@inline
def _apply_gain(power: np.ndarray, gain_db: float, floor_db: float, noise_db: np.ndarray, out: np.ndarray) -> None:
    """Scales the frames into `out`, and the noise in place. A frame without a signal takes the noise."""
    frames, channels = power.shape
    gain = np.float32(10 ** (gain_db / 10))
    floor = np.float32(10 ** (floor_db / 10))
    noise = noise_db
    for channel in range(channels):
        noise[channel] = 10 ** ((noise_db[channel] + gain_db) / 10) + floor
    for frame in range(frames):
        for channel in range(channels):
            out[frame, channel] = power[frame, channel] * gain + floor if power[frame, 0] > 0 else noise[channel]
    _to_db(out, frames * channels)
    for channel in range(channels):
        noise_db[channel] = 10 * math.log10(noise[channel])


@hot_kernel
def _normalise(
    power: np.ndarray,
    start: int,
    end: int,
    options: ObservationOptions,
    scratch: np.ndarray,
    out: np.ndarray,
) -> tuple[int, int]:
    """Returns the band. `out` gets the levels, and the noise in its last row; `scratch` gets its _VOICING row."""
    frames, channels = power.shape
    voicing_db = scratch[_VOICING]
    _voicing_levels(power, options.centres_hz, voicing_db)
    level_db = _speech_level(voicing_db[start:end], options.transient_frames, scratch[_LOUDNESS], scratch[_IS_NOISE])
    for frame in range(frames):
        voicing_db[frame] -= level_db

    levels_db = out[: _levels_with_signal(power, out)]
    peak = scratch[_PEAK, :channels]
    mean = scratch[_MEAN, :channels]
    _summarise(levels_db, peak, mean, scratch[_LOUDNESS])
    band = _band(peak, mean, _channels_under(options.centres_hz, NORMALISATION.min_cliff_hz))
    _estimate_noise(levels_db, options.noise_is_leading, scratch, out[-1])

    gain_db = -(level_db if math.isnan(options.fixed_level_db) else options.fixed_level_db)
    _apply_gain(power, gain_db, options.floor_db, out[-1], out)
    return band


@hot_kernel
def _raise_to_floors(levels_db: np.ndarray, floors_db: np.ndarray, floor_of: np.ndarray) -> None:
    for frame in range(len(levels_db)):
        for channel in range(levels_db.shape[1]):
            levels_db[frame, channel] = max(levels_db[frame, channel], floors_db[floor_of[frame], channel])


@fusible
def observe(power: np.ndarray, options: ObservationOptions, speech: slice = slice(None)) -> Observation:
    """`power` is contiguous float32 [frames, channels], and 0 without a signal. The level is that of `speech`."""
    frames, channels = power.shape
    scratch = np.empty((_VOICING + 1, frames + channels + LANES), np.float32)
    out = np.empty((frames + 2, channels), np.float32)
    start, end, _ = speech.indices(frames)
    band = _normalise(power, start, end, options, scratch, out)

    levels_db = out[:frames]
    if options.spectral_masking or options.level_step_db:
        levels_db = shape_levels(levels_db, options.spectral_masking, options.level_step_db)

    floors_db = out[-1:]
    floor_of = np.zeros(frames, np.int64)
    if not options.compensates_noise:
        floors_db[:] = options.floor_db
    elif options.noise_tracking:
        floors_db, floor_of = track_noise(levels_db, floors_db, options.centres_hz)
    if options.forward_masking:
        masks_db = forward_mask(levels_db)
        _raise_to_floors(masks_db, floors_db, floor_of)
        floors_db = masks_db
        floor_of = np.arange(frames)
    if options.raises_levels:
        _raise_to_floors(levels_db, floors_db, floor_of)
    if not options.missing_bands:
        band = (0, channels)
    return Observation(levels_db, floors_db, floor_of, band, scratch[_VOICING, :frames])


@fusible
def during(observation: Observation, frames: slice) -> Observation:
    levels_db, floors_db, floor_of, band, voicing_db = observation
    return Observation(levels_db[frames], floors_db, floor_of[frames], band, voicing_db[frames])
