"""The first pass's input features, computed as the audio arrives.

A step is two frames. Its spectrum is taken less the running noise, and relative to the running level.
Its input vector holds, in this order:

    the spectra of the spliced steps    len(splice) * CHANNELS
    the noise that is left in them      CHANNELS
    the running mean spectrum           CHANNELS; it shows the band and the microphone
    the weight of that mean             1
    the level over its recent peak      1

A step depends on the audio before it and on a fixed look-ahead, never on how the stream was cut into chunks.
"""

import math
from typing import NamedTuple

import numpy as np

from synthrec.frontend.bands import CENTRES_HZ, CHANNELS, VOICING_CHANNELS, emphasis
from synthrec.frontend.framing import DB_PER_NEPER, TINY_POWER
from synthrec.kernels.jit import inline, kernel
from synthrec.kernels.lanes import LANES, load, log, maximum, minimum, padded, splat, store, total


class _OnlineFeatures(NamedTuple):
    """The first pass is fitted on features that these define, so a model file records them."""

    subsampling: int = 2  # frames in a step
    splice: tuple[int, ...] = (-9, -5, -3, -2, -1, 0, 1, 2, 4)  # steps from the present one
    look_ahead_steps: int = 5
    warm_up_steps: int = 25  # are read before the first is emitted, so that the noise is known
    # The noise, by minimum statistics
    noise_windows: int = 8
    noise_window_steps: int = 9
    noise_bias: float = 1.8  # the mean power of a noise over its minimum
    noise_ramp_steps: float = 20.0  # the estimate fades in, as the minimum of a few steps may well be speech
    noise_residue: float = 0.3  # the share of the noise that stays after subtraction
    # The level: an automatic gain control with instant attack
    level_decay_db: float = 0.25  # in a step
    min_level_over_noise: float = 8.0  # a ratio of powers
    peak_decay_db: float = 0.04  # in a step
    peak_range_db: float = 14.0  # the level stays this close to its peak, so that faint sounds stay faint
    # The running mean spectrum
    mean_decay: float = 0.995  # in a step
    prior_mean_db: float = -12.0  # of a typical channel, relative to the voicing band
    prior_mean_steps: float = 25.0  # of loud speech, for which that prior counts: one word's mean is mostly its vowel
    max_mean_steps: float = 1e3
    max_mean: float = 100.0  # a ratio of powers, relative to the voicing band
    # Compression to about the unit range
    floor_db: float = -50.0  # in each channel, relative to the level
    centre_db: float = -28.0
    scale_db: float = 10.0
    weight_range: float = 4.0  # of the input that gives the weight of the mean


class _Release(NamedTuple):
    """After a bang, or a louder talker, the level and the mean begin afresh. A model file records these too."""

    under_db: float = 20.0  # once all has been so far under the peak
    steps: int = 15  # for so long, the next sound releases them
    over_noise: float = 16.0  # the ratio of powers at which a sound begins
    shelf_steps: int = 75  # the old ones come back if it grows as loud as before, within so many steps


ONLINE = _OnlineFeatures()
RELEASE = _Release()
SUBSAMPLING = ONLINE.subsampling
INPUTS = (len(ONLINE.splice) + 2) * CHANNELS + 2

_LEVEL_DECAY = 10 ** (-ONLINE.level_decay_db / 10)
_PEAK_DECAY = 10 ** (-ONLINE.peak_decay_db / 10)
_PEAK_RANGE = 10 ** (-ONLINE.peak_range_db / 10)
_FAR_UNDER = 10 ** (-RELEASE.under_db / 10)
_FLOOR = 10 ** (ONLINE.floor_db / 10)

_SPAN = padded(CHANNELS)
_RING = 64  # steps of history
# The rows of `OnlineState.spectra` after the ring.
_MINIMA = _RING  # one for each noise window
_NOISE = _MINIMA + ONLINE.noise_windows
_MEAN = _NOISE + 1  # a decaying sum of powers
_SHELVED_MEAN = _MEAN + 1
_VOICING_MASK = _SHELVED_MEAN + 1
_LOUDNESS_WEIGHTS = _VOICING_MASK + 1
# The entries of `OnlineState.powers` after the ring. _MEAN_NORM is the root of the sum of squares of what _MEAN adds.
_LEVEL, _PEAK, _SHELVED_PEAK, _SHELVED_NORM, _MEAN_NORM = range(_RING, _RING + 5)
# The entries of `OnlineState.counts`. The last two are steps: the latest near the peak, and the end of the shelf.
READ, EMITTED, _WITH_SIGNAL, _LAST_LOUD, _SHELF_END = range(5)


class OnlineState(NamedTuple):
    spectra: np.ndarray  # float32 [rows, _SPAN]: a ring of the latest steps, and then the rows named above
    powers: np.ndarray  # float32: the same ring as powers in the voicing band, and then the entries named above
    counts: np.ndarray  # int64: of steps


_INITIAL_SPECTRA = np.zeros((_LOUDNESS_WEIGHTS + 1, _SPAN), np.float32)
_INITIAL_SPECTRA[_MINIMA:_NOISE] = np.inf
_INITIAL_SPECTRA[_VOICING_MASK, VOICING_CHANNELS] = 1
_INITIAL_SPECTRA[_LOUDNESS_WEIGHTS, :CHANNELS] = 1 / emphasis(CENTRES_HZ)


def start_online() -> OnlineState:
    return OnlineState(
        _INITIAL_SPECTRA.copy(), np.zeros(_MEAN_NORM + 1, np.float32), np.zeros(_SHELF_END + 1, np.int64)
    )


def steady_inputs(levels_db: np.ndarray) -> np.ndarray:
    """[sounds, INPUTS] of unchanging sounds without noise. Their levels are relative to that of the speech."""
    power = 10 ** (levels_db / 10) + _FLOOR
    noise = np.full_like(power, _FLOOR)
    mean = np.full_like(power, 10 ** (ONLINE.prior_mean_db / 10))
    spectra_db = 10 * np.log10(np.hstack([np.tile(power, len(ONLINE.splice)), noise, mean]))
    return np.pad((spectra_db - ONLINE.centre_db) / ONLINE.scale_db, ((0, 0), (0, 2))).astype(np.float32)


@inline
def _voicing_power(state: OnlineState, row: int) -> np.float32:
    summed = splat(0)
    for at in range(0, _SPAN, LANES):
        summed = summed + load(state.spectra, row * _SPAN + at) * load(state.spectra, _VOICING_MASK * _SPAN + at)
    return total(summed)


@inline
def _track_noise(state: OnlineState, step: int) -> None:
    """Takes in the mean of the last three steps, unless one is digital silence, which says nothing of the noise."""
    spectra = state.spectra
    a = step % _RING
    b = (step - 1) % _RING
    c = (step - 2) % _RING
    if min(spectra[a, 0], spectra[b, 0], spectra[c, 0]) <= 0:
        return
    count = state.counts[_WITH_SIGNAL]
    state.counts[_WITH_SIGNAL] = count + 1
    window = (_MINIMA + count // ONLINE.noise_window_steps % ONLINE.noise_windows) * _SPAN
    opens_window = count % ONLINE.noise_window_steps == 0
    ramp = min((count + 1) / ONLINE.noise_ramp_steps, 1.0) ** 2
    for at in range(0, _SPAN, LANES):
        summed = load(spectra, a * _SPAN + at) + load(spectra, b * _SPAN + at) + load(spectra, c * _SPAN + at)
        lowest = summed * splat(1 / 3)
        store(spectra, window + at, lowest if opens_window else minimum(lowest, load(spectra, window + at)))
        for row in range(_MINIMA, _NOISE):
            lowest = minimum(lowest, load(spectra, row * _SPAN + at))
        store(spectra, _NOISE * _SPAN + at, lowest * splat(ONLINE.noise_bias * ramp))


@inline
def _track_mean(state: OnlineState, step: int) -> None:
    norm = state.powers[_MEAN_NORM] * np.float32(ONLINE.mean_decay)
    state.powers[_MEAN_NORM] = math.hypot(norm, state.powers[step % _RING])
    for at in range(0, _SPAN, LANES):
        decayed = load(state.spectra, _MEAN * _SPAN + at) * splat(ONLINE.mean_decay) + splat(TINY_POWER / 100)
        store(state.spectra, _MEAN * _SPAN + at, decayed + load(state.spectra, step % _RING * _SPAN + at))


@inline
def _shelve(state: OnlineState, step: int) -> None:
    powers = state.powers
    powers[_SHELVED_PEAK] = powers[_PEAK]
    powers[_SHELVED_NORM] = powers[_MEAN_NORM]
    powers[_LEVEL] = powers[_PEAK] = powers[_MEAN_NORM] = 0
    for at in range(0, _SPAN, LANES):
        store(state.spectra, _SHELVED_MEAN * _SPAN + at, load(state.spectra, _MEAN * _SPAN + at))
        store(state.spectra, _MEAN * _SPAN + at, splat(0))
    _track_mean(state, state.counts[READ] - 1)
    state.counts[_SHELF_END] = step + RELEASE.shelf_steps


@inline
def _take_back(state: OnlineState) -> None:
    powers = state.powers
    powers[_PEAK] = max(powers[_PEAK], powers[_SHELVED_PEAK])
    powers[_MEAN_NORM] = math.hypot(powers[_MEAN_NORM], powers[_SHELVED_NORM])
    for at in range(0, _SPAN, LANES):
        summed = load(state.spectra, _MEAN * _SPAN + at) + load(state.spectra, _SHELVED_MEAN * _SPAN + at)
        store(state.spectra, _MEAN * _SPAN + at, summed)
    state.counts[_SHELF_END] = 0


@inline
def _release(state: OnlineState, step: int, coming: np.float32, noise: np.float32) -> None:
    """`coming` is the power of the loudest sound in the look-ahead."""
    if step < state.counts[_SHELF_END] and coming >= _FAR_UNDER * state.powers[_SHELVED_PEAK]:
        _take_back(state)
    if coming >= _FAR_UNDER * state.powers[_PEAK]:
        state.counts[_LAST_LOUD] = step
    elif step - state.counts[_LAST_LOUD] >= RELEASE.steps and coming > RELEASE.over_noise * noise:
        _shelve(state, step)
        state.counts[_LAST_LOUD] = step


@inline
def _track_level(state: OnlineState, step: int) -> np.float32:
    """The level rises at once to the loudest sound in the look-ahead, and then decays."""
    powers = state.powers
    noise = _voicing_power(state, _NOISE)
    coming = np.float32(TINY_POWER)
    for ahead in range(step, state.counts[READ] - 2):
        summed = powers[ahead % _RING] + powers[(ahead + 1) % _RING] + powers[(ahead + 2) % _RING]
        coming = max(coming, summed / np.float32(3) - noise)
    _release(state, step, coming, noise)
    over_noise = np.float32(ONLINE.min_level_over_noise) * noise
    near_peak = np.float32(_PEAK_RANGE) * powers[_PEAK]
    powers[_LEVEL] = level = max(powers[_LEVEL] * np.float32(_LEVEL_DECAY), over_noise, near_peak, coming)
    powers[_PEAK] = max(level, powers[_PEAK] * np.float32(_PEAK_DECAY))
    return level


@inline
def loudness_db(state: OnlineState, step: int) -> float:
    """Of a step that has been read, over the noise and without the pre-emphasis."""
    summed = splat(0)
    for at in range(0, _SPAN, LANES):
        over_noise = load(state.spectra, step % _RING * _SPAN + at) - load(state.spectra, _NOISE * _SPAN + at)
        summed = summed + maximum(over_noise, splat(0)) * load(state.spectra, _LOUDNESS_WEIGHTS * _SPAN + at)
    return 10 * math.log10(total(summed) + TINY_POWER)


@inline
def ratio_to_noise(state: OnlineState, step: int) -> float:
    """Of the power of a step that has been read: the mean over the channels."""
    summed = splat(0)
    for at in range(0, _SPAN, LANES):
        noise = load(state.spectra, _NOISE * _SPAN + at) + splat(TINY_POWER)
        summed = summed + minimum(load(state.spectra, step % _RING * _SPAN + at), noise * splat(1e6)) / noise
    return total(summed) / CHANNELS


@inline
def _compressed(power: np.ndarray, gain: np.float32) -> np.ndarray:
    logarithm = log(power * splat(gain) + splat(_FLOOR))
    return splat(DB_PER_NEPER / ONLINE.scale_db) * logarithm - splat(ONLINE.centre_db / ONLINE.scale_db)


@inline
def _write_spectra(state: OnlineState, step: int, gain: np.float32, out: np.ndarray, first: int) -> None:
    """The spliced spectra and the noise. Each is written with its padding, which the next one overwrites."""
    for index, offset in enumerate(ONLINE.splice):
        row = (step + offset) % _RING
        for at in range(0, _SPAN, LANES):
            noise = load(state.spectra, _NOISE * _SPAN + at)
            speech = maximum(load(state.spectra, row * _SPAN + at) - noise, splat(0))
            store(out, first + index * CHANNELS + at, _compressed(speech + noise * splat(ONLINE.noise_residue), gain))
    for at in range(0, _SPAN, LANES):
        residue = load(state.spectra, _NOISE * _SPAN + at) * splat(ONLINE.noise_residue)
        store(out, first + len(ONLINE.splice) * CHANNELS + at, _compressed(residue, gain))


@inline
def _write_mean(state: OnlineState, out: np.ndarray, first: int) -> None:
    """The running mean spectrum, drawn toward the prior while there has been little speech; and then its weight."""
    summed = max(_voicing_power(state, _MEAN), np.float32(TINY_POWER))
    norm = max(state.powers[_MEAN_NORM], np.float32(TINY_POWER))
    effective_steps = min((summed / norm) ** 2, np.float32(ONLINE.max_mean_steps))
    weight = effective_steps / (effective_steps + np.float32(ONLINE.prior_mean_steps))
    prior = splat((ONLINE.prior_mean_db - ONLINE.centre_db) / ONLINE.scale_db)
    gain = splat(np.float32(1) / summed)
    for at in range(0, _SPAN, LANES):
        mean = minimum(load(state.spectra, _MEAN * _SPAN + at) * gain, splat(ONLINE.max_mean))
        store(out, first + at, prior + (_compressed(mean, np.float32(1)) - prior) * splat(weight))
    store(out, first + CHANNELS, splat(ONLINE.weight_range * weight - ONLINE.weight_range / 2))


@inline
def read_step(state: OnlineState, power: np.ndarray, frame: int) -> None:
    """Reads the step that begins at a frame of `power` [frames, CHANNELS]. Past the end there is silence."""
    step = state.counts[READ]
    spectrum = state.spectra[step % _RING]
    for channel in range(CHANNELS):
        spectrum[channel] = 0
    for near in range(frame, min(frame + SUBSAMPLING, len(power))):
        for channel in range(CHANNELS):
            spectrum[channel] += power[near, channel] / np.float32(SUBSAMPLING)
    state.powers[step % _RING] = _voicing_power(state, step % _RING)
    state.counts[READ] = step + 1
    _track_noise(state, step)
    _track_mean(state, step)


@inline
def can_emit(state: OnlineState) -> bool:
    return state.counts[READ] > max(state.counts[EMITTED] + ONLINE.look_ahead_steps, ONLINE.warm_up_steps)


@inline
def emit_step(state: OnlineState, out: np.ndarray, first: int) -> None:
    """Writes the next step's INPUTS at `out[first]`, and may overwrite LANES more values after them."""
    step = state.counts[EMITTED]
    gain = np.float32(1) / _track_level(state, step)
    _write_spectra(state, step, gain, out, first)
    _write_mean(state, out, first + (len(ONLINE.splice) + 1) * CHANNELS)
    store(out, first + INPUTS - 1, splat(np.log10(state.powers[_LEVEL] / state.powers[_PEAK])))
    state.counts[EMITTED] = step + 1


@inline
def skip_step(state: OnlineState) -> None:
    """In place of `emit_step`, where the inputs are not wanted."""
    _track_level(state, state.counts[EMITTED])
    state.counts[EMITTED] += 1


@kernel
def _emit_all(state: OnlineState, power: np.ndarray, out: np.ndarray) -> None:
    while state.counts[EMITTED] < len(out) - 1:
        if can_emit(state):
            emit_step(state, out, state.counts[EMITTED] * INPUTS)
        else:
            read_step(state, power, state.counts[READ] * SUBSAMPLING)


def online_inputs(power: np.ndarray) -> np.ndarray:
    """[steps, INPUTS] of a whole recording, as a stream would see them."""
    steps = -(-len(power) // SUBSAMPLING)
    out = np.empty((steps + 1, INPUTS), np.float32)
    _emit_all(start_online(), power, out)
    return out[:-1]
