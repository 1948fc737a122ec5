"""Samples to channel powers, sixteen frames at a time: one frame in each lane, so no shuffles are needed.

This is quicker than the same steps in NumPy and SciPy, saves the import of scipy.fft, and
gives each frame the same bits however the stream is cut.
"""

import threading
from typing import NamedTuple

import numpy as np

from synthrec.frontend.framing import FFT_SIZE, count_frames
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.lanes import (
    LANES,
    aligned,
    load,
    load_one,
    maximum,
    minimum,
    multiply_add,
    splat,
    store,
    transpose,
)

_HALF = FFT_SIZE // 2
_ANGLES = -2 * np.pi * np.arange(FFT_SIZE) / FFT_SIZE
_TWIDDLES = np.stack([np.cos(_ANGLES), np.sin(_ANGLES)], axis=1).astype(np.float32)
_REVERSED = np.array([int(f"{index:08b}"[::-1], 2) for index in range(_HALF)])
_EDGE = 32  # samples at each end of a frame that are checked for digital silence
_ZERO = 1e-7  # under the last bit of 24-bit audio
_Complex = tuple[np.ndarray, np.ndarray]  # a vector of real parts, and one of imaginary ones


class Plan(NamedTuple):
    window: np.ndarray  # float32; its length is a multiple of LANES, and at most FFT_SIZE
    emphasis: float
    bank: np.ndarray  # float32 [channels, bins]
    spans: np.ndarray  # int64 [channels, 2]: the bins in which each channel is not zero
    twiddles: np.ndarray
    order: np.ndarray


class _Scratch(threading.local):
    def __init__(self) -> None:
        self.rows = tuple(aligned((2, FFT_SIZE * LANES)))


_scratch = _Scratch()


def make_plan(window: np.ndarray, emphasis: float, bank: np.ndarray) -> Plan:
    """`bank` is [bins, channels]."""
    used = bank.T != 0
    spans = np.stack([used.argmax(axis=1), len(bank) - used[:, ::-1].argmax(axis=1)], axis=1)
    return Plan(
        window.astype(np.float32), float(emphasis), np.array(bank.T, np.float32, order="C"), spans, _TWIDDLES, _REVERSED
    )


@inline
def _point(z: np.ndarray, at: int) -> _Complex:
    return load(z, at), load(z, at + LANES)


@inline
def _turned(plan: Plan, point: _Complex, angle: int) -> _Complex:
    real, imaginary = point
    cosine = load_one(plan.twiddles, 2 * angle)
    sine = load_one(plan.twiddles, 2 * angle + 1)
    return real * cosine - imaginary * sine, multiply_add(real, sine, imaginary * cosine)


@inline
def _butterfly(z: np.ndarray, at: int, gap: int, b: _Complex, c: _Complex, d: _Complex) -> None:
    """The first of its four points is at `at`, and the others are turned already."""
    ar = load(z, at)
    ai = load(z, at + LANES)
    (br, bi), (cr, ci), (dr, di) = b, c, d
    store(z, at, (ar + br) + (cr + dr))
    store(z, at + 2 * gap, (ar + br) - (cr + dr))
    store(z, at + gap + LANES, (ai - bi) - (cr - dr))
    store(z, at + 3 * gap + LANES, (ai - bi) + (cr - dr))
    store(z, at + LANES, (ai + bi) + (ci + di))
    store(z, at + 2 * gap + LANES, (ai + bi) - (ci + di))
    store(z, at + gap, (ar - br) + (ci - di))
    store(z, at + 3 * gap, (ar - br) - (ci - di))


@inline
def _butterflies(plan: Plan, z: np.ndarray) -> None:
    """An in-place complex FFT of half the frame size, radix 4, on input in bit-reversed order."""
    points = len(plan.order)
    span = 1
    while span < points:
        gap = 2 * LANES * span
        step = points // (2 * span)
        for group in range(0, 2 * LANES * points, 4 * gap):
            _butterfly(z, group, gap, _point(z, group + gap), _point(z, group + 2 * gap), _point(z, group + 3 * gap))
            for offset in range(1, span):
                at = group + 2 * LANES * offset
                b = _turned(plan, _point(z, at + gap), 2 * offset * step)
                c = _turned(plan, _point(z, at + 2 * gap), offset * step)
                d = _turned(plan, _point(z, at + 3 * gap), 3 * offset * step)
                _butterfly(z, at, gap, b, c, d)
        span *= 4


@inline
def _real_power(plan: Plan, z: np.ndarray, power: np.ndarray) -> None:
    """Untangles the even and odd samples, which went in as real and imaginary parts. Gives four times the power."""
    points = len(plan.order)
    for index in range(points // 2 + 1):
        a, b = _point(z, 2 * LANES * index)
        c, d = _point(z, 2 * LANES * ((points - index) & (points - 1)))
        odd_real, odd_imaginary = _turned(plan, (b + d, c - a), index)
        for at, real, imaginary in (
            (index, a + c + odd_real, b - d + odd_imaginary),
            (points - index, a + c - odd_real, b - d - odd_imaginary),
        ):
            store(power, at * LANES, multiply_add(real, real, imaginary * imaginary))


@inline
def _mean(x: np.ndarray, length: int) -> np.ndarray:
    even = odd = splat(0)
    for index in range(0, length, 2):
        even = even + load(x, index * LANES)
        odd = odd + load(x, (index + 1) * LANES)
    return (even + odd) * splat(1 / length)


@inline
def _window(plan: Plan, x: np.ndarray, mean: np.ndarray, z: np.ndarray) -> np.ndarray:
    """Puts the frames in the order that the FFT takes, emphasised and windowed. Returns their variance."""
    pairs = len(plan.window) // 2
    emphasis = splat(-plan.emphasis)
    squares = splat(0)
    odd = load(x, 0) - mean
    for pair in range(pairs):
        at = 2 * LANES * plan.order[pair]
        even = load(x, 2 * pair * LANES) - mean
        store(z, at, multiply_add(odd, emphasis, even) * load_one(plan.window, 2 * pair))
        odd = load(x, (2 * pair + 1) * LANES) - mean
        store(z, at + LANES, multiply_add(even, emphasis, odd) * load_one(plan.window, 2 * pair + 1))
        squares = squares + multiply_add(even, even, odd * odd)
    for point in plan.order[pairs:]:
        store(z, 2 * LANES * point, splat(0))
        store(z, 2 * LANES * point + LANES, splat(0))
    return squares * splat(0.5 / pairs)


@inline
def _quieter_edge(x: np.ndarray, length: int) -> np.ndarray:
    """The peak power at the end of the frames where that is less."""
    head = tail = splat(0)
    for index in range(min(_EDGE, length)):
        early = load(x, index * LANES)
        late = load(x, (length - 1 - index) * LANES)
        head = maximum(head, early * early)
        tail = maximum(tail, late * late)
    return minimum(head, tail)


@inline
def _filter(plan: Plan, power: np.ndarray, levels: np.ndarray) -> None:
    """`levels` gets a vector for each channel."""
    for channel in range(len(plan.bank)):
        level = splat(0)
        for index in range(plan.spans[channel, 0], plan.spans[channel, 1]):
            weight = load_one(plan.bank, channel * plan.bank.shape[1] + index)
            level = multiply_add(load(power, index * LANES), weight, level)
        store(levels, channel * LANES, level * splat(0.25))


@hot_kernel
def _analyse(samples: np.ndarray, step: int, plan: Plan, x: np.ndarray, z: np.ndarray, out: np.ndarray) -> None:
    length = len(plan.window)
    for first in range(0, len(out), LANES):
        count = min(LANES, len(out) - first)
        for index in range(0, length, LANES):
            transpose(samples, first * step + index, step, count, x, index * LANES)
        mean = _mean(x, length)
        edge = _quieter_edge(x, length)
        variance = _window(plan, x, mean, z)
        _butterflies(plan, z)
        _real_power(plan, z, x)
        _filter(plan, x, z)
        store(x, 0, variance)
        store(x, LANES, edge)
        store(x, 2 * LANES, mean * mean)
        for lane in range(count):
            # Digital silence, or the step where it meets a recording with a DC offset, is no signal.
            is_step = x[LANES + lane] < _ZERO**2 and x[2 * LANES + lane] > 0.05 * x[lane]
            gain = np.float32(not (x[lane] < _ZERO**2 or is_step))
            for channel in range(len(plan.bank)):
                out[first + lane, channel] = gain * z[channel * LANES + lane]


def _writable(samples: np.ndarray) -> np.ndarray:
    """To Numba, a read-only array is another type."""
    samples = np.ascontiguousarray(samples, np.float32)
    return samples if samples.flags.writeable else samples.copy()


def channel_power(samples: np.ndarray, step: int, plan: Plan) -> np.ndarray:
    """[frames, channels], each frame less its mean, emphasised and windowed."""
    out = np.empty((count_frames(len(samples), len(plan.window), step), len(plan.bank)), np.float32)
    if len(out):
        _analyse(_writable(samples), int(step), plan, *_scratch.rows, out)
    return out
