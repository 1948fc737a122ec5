"""Frequency scales and filter banks."""

import numpy as np

from synthrec.frontend.framing import BIN_HZ, FFT_SIZE, SAMPLE_RATE


def bark(hz: np.ndarray | float) -> np.ndarray:
    """Schroeder's approximation, as in Blomberg's paper."""
    return 7 * np.arcsinh(np.divide(hz, 650))


def bark_points(low_hz: float, high_hz: float, count: int) -> np.ndarray:
    return 650 * np.sinh(np.linspace(bark(low_hz), bark(high_hz), count) / 7)


def triangles(points: np.ndarray, positions: np.ndarray) -> np.ndarray:
    """[positions, len(points) - 2]: each filter peaks at a point and ends at the two beside it."""
    rising = (positions[:, None] - points[:-2]) / (points[1:-1] - points[:-2])
    falling = (points[2:] - positions[:, None]) / (points[2:] - points[1:-1])
    return np.maximum(0, np.minimum(rising, falling))


def mel_bank(rate: int, size: int, count: int, low_hz: float = 20) -> tuple[np.ndarray, np.ndarray]:
    """Triangles [bins, count] even in mel = 1127 ln(1 + f / 700) up to half the rate, and their centres."""
    points = np.linspace(np.log1p(low_hz / 700), np.log1p(rate / 2 / 700), count + 2)
    bank = triangles(points, np.log1p(np.fft.rfftfreq(size, 1 / rate) / 700))
    return bank.astype(np.float32), 700 * np.expm1(points[1:-1])


def rectangles(edges_hz: np.ndarray) -> np.ndarray:
    """[bins, len(edges_hz) - 1]: the share of each FFT bin that lies in each channel."""
    width = BIN_HZ[1]
    overlap = np.minimum(BIN_HZ[:, None] + width / 2, edges_hz[1:]) - np.maximum(
        BIN_HZ[:, None] - width / 2, edges_hz[:-1]
    )
    return np.maximum(overlap, 0) / width


def emphasis_gain(coefficient: float) -> np.ndarray:
    """The power gain of 1 - coefficient / z in each bin."""
    return 1 + coefficient**2 - 2 * coefficient * np.cos(2 * np.pi * BIN_HZ / SAMPLE_RATE)


def window_leakage(window: np.ndarray) -> np.ndarray:
    """[bins, bins]: the power that a flat density in one bin puts into each bin of the windowed FFT."""
    kernel = np.abs(np.fft.fft(window, FFT_SIZE)) ** 2 / FFT_SIZE
    index = np.arange(len(BIN_HZ))
    leakage = kernel[index[:, None] - index] + kernel[(index[:, None] + index) % FFT_SIZE]
    leakage[[0, -1]] /= 2  # these two bins are their own mirror images
    return leakage


def cosines(size: int, count: int) -> np.ndarray:
    """[size, count]: the first columns of the orthonormal DCT-II."""
    basis = np.sqrt(2 / size) * np.cos(np.pi / size * np.outer(np.arange(size) + 0.5, np.arange(count)))
    basis[:, :1] /= np.sqrt(2)
    return basis
