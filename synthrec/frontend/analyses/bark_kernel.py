"""Samples to channel powers, sixteen frames at a time: one frame in each lane, so no shuffles are needed.

This is quicker than the same steps in NumPy and SciPy, saves the import of scipy.fft, and
gives each frame the same bits however the stream is cut.
"""

import threading
from typing import NamedTuple

import numpy as np

from synthrec.frontend.framing import FFT_SIZE, count_frames
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.lanes import LANES, aligned, load, load_one, maximum, multiply_add, splat, store, transpose

_HALF = FFT_SIZE // 2
_ANGLES = -2 * np.pi * np.arange(FFT_SIZE) / FFT_SIZE
_TWIDDLES = np.stack([np.cos(_ANGLES), np.sin(_ANGLES)], axis=1).astype(np.float32)
_REVERSED = np.array([int(f"{index:08b}"[::-1], 2) for index in range(_HALF)])
_EDGE = 32  # samples at each end of a frame that are checked for digital silence
_ZERO = 1e-7  # under the last bit of 24-bit audio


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
def _turned(plan: Plan, z: np.ndarray, at: int, angle: int) -> tuple[np.ndarray, np.ndarray]:
    real = load(z, at)
    imaginary = load(z, at + LANES)
    cosine = load_one(plan.twiddles, 2 * angle)
    sine = load_one(plan.twiddles, 2 * angle + 1)
    return multiply_add(real, cosine, splat(0) - imaginary * sine), multiply_add(real, sine, imaginary * cosine)


@inline
def _butterflies(plan: Plan, z: np.ndarray) -> None:
    """An in-place complex FFT of half the frame size, radix 4, on input in bit-reversed order."""
    points = len(plan.order)
    span = 1
    while span < points:
        gap = 2 * LANES * span
        step = points // (2 * span)
        for group in range(0, 2 * LANES * points, 4 * gap):
            for offset in range(span):
                at = group + 2 * LANES * offset
                ar = load(z, at)
                ai = load(z, at + LANES)
                br, bi = _turned(plan, z, at + gap, 2 * offset * step)
                cr, ci = _turned(plan, z, at + 2 * gap, offset * step)
                dr, di = _turned(plan, z, at + 3 * gap, 3 * offset * step)
                store(z, at, (ar + br) + (cr + dr))
                store(z, at + LANES, (ai + bi) + (ci + di))
                store(z, at + gap, (ar - br) + (ci - di))
                store(z, at + gap + LANES, (ai - bi) - (cr - dr))
                store(z, at + 2 * gap, (ar + br) - (cr + dr))
                store(z, at + 2 * gap + LANES, (ai + bi) - (ci + di))
                store(z, at + 3 * gap, (ar - br) - (ci - di))
                store(z, at + 3 * gap + LANES, (ai - bi) + (cr - dr))
        span *= 4


@inline
def _real_power(plan: Plan, z: np.ndarray, power: np.ndarray) -> None:
    """Untangles the even and odd samples, which went in as real and imaginary parts."""
    points = len(plan.order)
    for index in range(points + 1):
        own = 2 * LANES * (index & (points - 1))
        mirror = 2 * LANES * ((points - index) & (points - 1))
        a = load(z, own)
        b = load(z, own + LANES)
        c = load(z, mirror)
        d = load(z, mirror + LANES)
        cosine = load_one(plan.twiddles, 2 * index)
        sine = load_one(plan.twiddles, 2 * index + 1)
        real = a + c + (b + d) * cosine - (c - a) * sine
        imaginary = b - d + (b + d) * sine + (c - a) * cosine
        store(power, index * LANES, splat(0.25) * multiply_add(real, real, imaginary * imaginary))


@hot_kernel
def _analyse(samples: np.ndarray, step: int, plan: Plan, x: np.ndarray, z: np.ndarray, out: np.ndarray) -> None:
    length = len(plan.window)
    size = 2 * len(plan.order)
    for first in range(0, len(out), LANES):
        count = min(LANES, len(out) - first)
        for index in range(0, length, LANES):
            transpose(samples, first * step + index, step, count, x, index * LANES)
        mean = square = head = tail = splat(0)
        for index in range(length):
            mean = mean + load(x, index * LANES)
        mean = mean * splat(1 / length)
        for index in range(min(_EDGE, length)):
            early = load(x, index * LANES)
            late = load(x, (length - 1 - index) * LANES)
            head = maximum(head, early * early)
            tail = maximum(tail, late * late)
        before = load(x, 0) - mean
        emphasis = splat(-plan.emphasis)
        for index in range(size):
            value = splat(0)
            if index < length:
                now = load(x, index * LANES) - mean
                value = multiply_add(before, emphasis, now) * load_one(plan.window, index)
                before = now
                square = multiply_add(now, now, square)
            store(z, (2 * plan.order[index >> 1] + (index & 1)) * LANES, value)
        _butterflies(plan, z)
        _real_power(plan, z, x)
        for channel in range(len(plan.bank)):
            level = splat(0)
            for index in range(plan.spans[channel, 0], plan.spans[channel, 1]):
                level = multiply_add(
                    load(x, index * LANES), load_one(plan.bank, channel * plan.bank.shape[1] + index), level
                )
            store(z, 0, level)
            for lane in range(count):
                out[first + lane, channel] = z[lane]
        store(z, 0, head)
        store(z, LANES, tail)
        store(z, 2 * LANES, square * splat(1 / length))
        store(z, 3 * LANES, mean * mean)
        for lane in range(count):
            # Digital silence, or the step where it meets a recording with a DC offset, is no signal.
            variance = z[2 * LANES + lane]
            if variance < _ZERO**2 or (
                min(z[lane], z[LANES + lane]) < _ZERO**2 and z[3 * LANES + lane] > 0.05 * variance
            ):
                for channel in range(len(plan.bank)):
                    out[first + lane, channel] = 0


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
