"""What the first pass sees: steps of two frames, less the running noise and relative to the running level.

Each step depends on the audio before it and on LOOK_AHEAD steps after it, never on how the stream was cut.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from synthrec.frontend import filters
from synthrec.frontend.analyses.bark import PAPER_EDGES_HZ, WIDE_POINTS_HZ
from synthrec.frontend.framing import BIN_HZ, DB_PER_NEPER, TINY_POWER
from synthrec.frontend.observation import VOICING_BAND_HZ
from synthrec.kernels.jit import inline, kernel
from synthrec.kernels.lanes import LANES, load, load_one, log, maximum, minimum, padded, splat, store, total

STEP_FRAMES = 2
CENTRES_HZ = WIDE_POINTS_HZ[1:-1]
CHANNELS = len(CENTRES_HZ)
TAPS = (-9, -5, -3, -2, -1, 0, 1, 2, 4)  # the steps whose spectra make up a window; two more follow them
INPUTS = (len(TAPS) + 2) * CHANNELS + 2  # and last, the trust in the colour, and the level beside its peak
LOOK_AHEAD = 5
FIRST_STEPS = 25  # are read before any is passed on, so that the noise is known
# The noise is the lowest level in so many stretches of so many steps, raised by about what that lies under the mean.
STRETCHES, STRETCH_STEPS, NOISE_LIFT = 8, 9, 1.8
RESIDUE = 0.3  # of the noise stays after it is subtracted
LEVEL_DECAY = 10 ** (-0.25 / 10)  # a step
LEAST_LEVEL = 8.0  # times the noise
# The level also stays within a range under a peak that sinks far more slowly, so that faint sounds stay faint.
PEAK_DECAY, PEAK_RANGE = 10 ** (-0.04 / 10), 10 ** (-14 / 10)
LEAP = 10 ** (18 / 10)  # a level so far over that peak belongs to another source than all before it
LEAP_LAG = 0.25  # how far, each step, the peak that it is compared with catches up: a leap may take a few
COLOUR_DECAY, TYPICAL_COLOUR_DB = 0.995, -12.0  # of the mean spectrum so far, which shows the band and the microphone
MOST_COLOUR = 100.0
COLOUR_PRIOR_STEPS = 25.0  # of loud speech, for which a typical colour counts: that of one word is mostly its vowel
FLOOR = 10 ** (-50 / 10)  # of the level, in each channel
SCALE_DB, CENTRE_DB = 10.0, -28.0  # bring the inputs near the unit range

_SPAN = padded(CHANNELS)
_RING = 64  # steps
_LEVEL, _PEAK, _LAGGING, _COLOUR_SQUARES = range(_RING, _RING + 4)
_LOWEST = _RING
_NOISE, _COLOUR, _VOICING, _ROWS = range(_RING + STRETCHES, _RING + STRETCHES + 4)
READ, PASSED, _SOUNDING = range(3)


class Running(NamedTuple):
    rows: (
        np.ndarray
    )  # float32 [_ROWS, _SPAN]: a ring of steps, each stretch's lowest level, _NOISE, _COLOUR, a band's mask
    voicing: (
        np.ndarray
    )  # float32 [_RING + 4]: each step's power in that band; then _LEVEL, _PEAK, _LAGGING and _COLOUR_SQUARES
    counts: np.ndarray  # int64: the steps READ, PASSED on, and with a signal


_FIRST_ROWS = np.zeros((_ROWS, _SPAN), np.float32)
_FIRST_ROWS[_LOWEST:_NOISE], _FIRST_ROWS[_VOICING, slice(*CENTRES_HZ.searchsorted(VOICING_BAND_HZ))] = np.inf, 1


def start_running() -> Running:
    return Running(_FIRST_ROWS.copy(), np.zeros(_RING + 4, np.float32), np.zeros(3, np.int64))


def steady_inputs(levels_db: np.ndarray) -> np.ndarray:
    """[sounds, INPUTS] of sounds that last, without noise. Their levels are relative to that of the speech."""
    heard = 10 ** (levels_db / 10) + FLOOR
    rows = np.hstack(
        [np.tile(heard, len(TAPS)), np.full_like(heard, FLOOR), np.full_like(heard, 10 ** (TYPICAL_COLOUR_DB / 10))]
    )
    return np.pad((10 * np.log10(rows) - CENTRE_DB) / SCALE_DB, ((0, 0), (0, 2))).astype(np.float32)


@inline
def _voicing(running: Running, row: int) -> np.float32:
    rows, weighted = running.rows, splat(0)
    for at in range(0, _SPAN, LANES):
        weighted = weighted + load(rows, row * _SPAN + at) * load(rows, _VOICING * _SPAN + at)
    return total(weighted)


@inline
def _track_noise(running: Running, step: int) -> None:
    """Takes in the mean of the last three steps. Digital silence says nothing of the noise."""
    rows, sounding = running.rows, running.counts[_SOUNDING]
    a, b, c = step % _RING, (step - 1) % _RING, (step - 2) % _RING
    if min(rows[a, 0], rows[b, 0], rows[c, 0]) <= 0:
        return
    running.counts[_SOUNDING] = sounding + 1
    own = (_LOWEST + sounding // STRETCH_STEPS % STRETCHES) * _SPAN
    trust = min((sounding + 1) / (0.8 * FIRST_STEPS), 1.0) ** 2  # the lowest of a few steps may well be speech
    for at in range(0, _SPAN, LANES):
        mean = (load(rows, a * _SPAN + at) + load(rows, b * _SPAN + at) + load(rows, c * _SPAN + at)) * splat(1 / 3)
        store(rows, own + at, minimum(mean, load(rows, own + at)) if sounding % STRETCH_STEPS else mean)
        for stretch in range(_LOWEST, _NOISE):
            mean = minimum(mean, load(rows, stretch * _SPAN + at))
        store(rows, _NOISE * _SPAN + at, mean * splat(NOISE_LIFT * trust))


@inline
def _level(running: Running, step: int) -> np.float32:
    """It leaps to the loudest that lies ahead, and then sinks."""
    voicing, noise = running.voicing, _voicing(running, _NOISE)
    least = max(np.float32(LEAST_LEVEL) * noise, np.float32(PEAK_RANGE) * voicing[_PEAK], np.float32(TINY_POWER))
    level = max(voicing[_LEVEL] * np.float32(LEVEL_DECAY), least)
    for ahead in range(step, running.counts[READ] - 2):
        mean = (voicing[ahead % _RING] + voicing[(ahead + 1) % _RING] + voicing[(ahead + 2) % _RING]) / np.float32(3)
        level = max(level, mean - noise)
    voicing[_LAGGING] *= (voicing[_PEAK] / voicing[_LAGGING]) ** np.float32(LEAP_LAG)
    voicing[_LEVEL], voicing[_PEAK] = level, max(level, voicing[_PEAK] * np.float32(PEAK_DECAY))
    if not step:
        voicing[_LAGGING] = level
    return level


@inline
def has_leapt(running: Running) -> bool:
    """Of the step that was last passed on."""
    return running.voicing[_LEVEL] > LEAP * running.voicing[_LAGGING]


@inline
def _scaled(power: np.ndarray, gain: np.float32) -> np.ndarray:
    return splat(DB_PER_NEPER / SCALE_DB) * log(power * splat(gain) + splat(FLOOR)) - splat(CENTRE_DB / SCALE_DB)


@inline
def _window(running: Running, step: int, out: np.ndarray, first: int) -> None:
    """Each spectrum is written with its padding, which the next one overwrites."""
    rows, gain = running.rows, np.float32(1) / _level(running, step)
    for index, tap in enumerate(TAPS):
        for at in range(0, _SPAN, LANES):
            noise = load(rows, _NOISE * _SPAN + at)
            speech = maximum(load(rows, (step + tap) % _RING * _SPAN + at) - noise, splat(0))
            store(out, first + index * CHANNELS + at, _scaled(speech + noise * splat(RESIDUE), gain))
    for at in range(0, _SPAN, LANES):
        noise = load(rows, _NOISE * _SPAN + at)
        store(out, first + len(TAPS) * CHANNELS + at, _scaled(noise * splat(RESIDUE), gain))
    voicing, summed = running.voicing, max(_voicing(running, _COLOUR), np.float32(TINY_POWER))
    loud_steps = min((summed / max(voicing[_COLOUR_SQUARES], np.float32(TINY_POWER))) ** 2, np.float32(1e3))
    trust, typical = (
        loud_steps / (loud_steps + np.float32(COLOUR_PRIOR_STEPS)),
        splat((TYPICAL_COLOUR_DB - CENTRE_DB) / SCALE_DB),
    )
    gain = np.float32(1) / summed
    for at in range(0, _SPAN, LANES):
        colour = minimum(load(rows, _COLOUR * _SPAN + at) * splat(gain), splat(MOST_COLOUR))
        store(
            out,
            first + (len(TAPS) + 1) * CHANNELS + at,
            typical + (_scaled(colour, np.float32(1)) - typical) * splat(trust),
        )
    store(out, first + INPUTS - 2, splat(4 * trust - 2))
    store(out, first + INPUTS - 1, splat(np.log10(voicing[_LEVEL] / voicing[_PEAK])))


@inline
def take_step(running: Running, power: np.ndarray, frame: int) -> None:
    """Reads the step that begins at a frame of `power` [frames, CHANNELS]. Past the end there is silence."""
    step = running.counts[READ]
    own = running.rows[step % _RING]
    for channel in range(CHANNELS):
        own[channel] = 0
    for near in range(frame, min(frame + STEP_FRAMES, len(power))):
        for channel in range(CHANNELS):
            own[channel] += power[near, channel] / np.float32(STEP_FRAMES)
    running.voicing[step % _RING] = _voicing(running, step % _RING)
    running.counts[READ] = step + 1
    squares = running.voicing[_COLOUR_SQUARES] * np.float32(COLOUR_DECAY)
    running.voicing[_COLOUR_SQUARES] = math.hypot(squares, running.voicing[step % _RING])  # kept as their root
    _track_noise(running, step)
    for at in range(0, _SPAN, LANES):
        colour = load(running.rows, _COLOUR * _SPAN + at) * splat(COLOUR_DECAY) + splat(TINY_POWER / 100)
        store(running.rows, _COLOUR * _SPAN + at, colour + load(running.rows, step % _RING * _SPAN + at))


@inline
def is_ready(running: Running) -> bool:
    return running.counts[READ] > max(running.counts[PASSED] + LOOK_AHEAD, FIRST_STEPS)


@inline
def pass_step(running: Running, out: np.ndarray, first: int) -> None:
    """Writes the next step's INPUTS at `out[first]`, and up to LANES more values after them."""
    _window(running, running.counts[PASSED], out, first)
    running.counts[PASSED] += 1


@kernel
def _whole(running: Running, power: np.ndarray, out: np.ndarray) -> None:
    while running.counts[PASSED] < len(out) - 1:
        if is_ready(running):
            pass_step(running, out, running.counts[PASSED] * INPUTS)
        else:
            take_step(running, power, running.counts[READ] * STEP_FRAMES)


def running_inputs(power: np.ndarray) -> np.ndarray:
    """[steps, INPUTS] of a whole recording, as a stream would see them."""
    out = np.empty((-(-len(power) // STEP_FRAMES) + 1, INPUTS), np.float32)
    _whole(start_running(), power, out)
    return out[:-1]


@cache
def _widening() -> np.ndarray:
    """[paper's channels, _SPAN]. The outermost channels stand in, weakly, for what lies beyond them."""
    own = filters.rectangles(PAPER_EDGES_HZ)
    beyond = np.zeros_like(own)
    beyond[:, 0], beyond[:, -1] = PAPER_EDGES_HZ[0] > BIN_HZ, PAPER_EDGES_HZ[-1] < BIN_HZ
    wide = filters.triangles(filters.bark(WIDE_POINTS_HZ), filters.bark(BIN_HZ))
    weights = ((own + 0.3 * beyond) / own.sum(axis=0)).T @ wide
    return np.pad(weights, ((0, 0), (0, _SPAN - CHANNELS))).astype(np.float32, "C")


@kernel
def _widen(power: np.ndarray, widening: np.ndarray, wide: np.ndarray) -> None:
    """Unlike a BLAS product, it gives the same bits for any number of frames. `wide` has a row to spare."""
    frames, channels = power.shape
    for frame in range(frames):
        for at in range(0, _SPAN, LANES):
            summed = splat(0)
            for own in range(channels):
                summed = summed + load_one(power, frame * channels + own) * load(widening, own * _SPAN + at)
            store(wide, frame * CHANNELS + at, summed)


def to_wide(power: np.ndarray) -> np.ndarray:
    """Frames of the paper's channels, as the first pass takes them."""
    _widen(np.ascontiguousarray(power), _widening(), wide := np.empty((len(power) + 1, CHANNELS), np.float32))
    return wide[:-1]
