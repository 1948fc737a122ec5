"""The clock that every front end shares, and the cutting of samples into frames."""

from collections.abc import Callable

import numpy as np

SAMPLE_RATE = 16_000
FRAME_SHIFT_MS = 10
FRAME_SHIFT = SAMPLE_RATE * FRAME_SHIFT_MS // 1000
FFT_SIZE = 512
BIN_HZ = np.fft.rfftfreq(FFT_SIZE, 1 / SAMPLE_RATE)
TINY_POWER = 1e-20
DB_PER_NEPER = 10 / np.log(10)  # of power


def to_samples(ms: float, rate: int = SAMPLE_RATE) -> int:
    return round(ms * rate / 1000)


def fft_size(length: int) -> int:
    return 1 << (length - 1).bit_length()


def in_batches(function: Callable[[np.ndarray], np.ndarray], rows: np.ndarray, size: int = 256) -> np.ndarray:
    """`function` over a few rows at a time, which keeps its temporary arrays in the processor's cache."""
    return np.concatenate([function(rows[at : at + size]) for at in range(0, max(len(rows), 1), size)])


def count_frames(samples: int, length: int, step: int = FRAME_SHIFT) -> int:
    return max(0, (samples - length) // step + 1)


def cut_frames(samples: np.ndarray, length: int, step: int = FRAME_SHIFT) -> np.ndarray:
    """A read-only view [frames, length] of the frames that lie wholly inside `samples`."""
    shape = (count_frames(len(samples), length, step), length)
    stride = samples.strides[0]
    return np.lib.stride_tricks.as_strided(samples, shape, (step * stride, stride), writeable=False)


def emphasise(frames: np.ndarray, coefficient: float) -> np.ndarray:
    """Each frame less its mean, through 1 - coefficient / z."""
    centred = frames - frames.mean(axis=1, keepdims=True)
    centred[:, 1:] -= coefficient * centred[:, :-1]
    centred[:, 0] *= 1 - coefficient
    return centred


def power_spectra(windowed: np.ndarray, size: int = FFT_SIZE) -> np.ndarray:
    import scipy.fft

    spectra = scipy.fft.rfft(windowed, size)
    return spectra.real**2 + spectra.imag**2


def to_db(power: np.ndarray) -> np.ndarray:
    return 10 * np.log10(np.maximum(power, TINY_POWER))


def sample_times(seconds: float) -> np.ndarray:
    return np.arange(round(seconds * SAMPLE_RATE)) / SAMPLE_RATE
