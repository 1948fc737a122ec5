"""Random microphones and rooms."""

import numpy as np
import scipy.fft

from synthrec.frontend.framing import SAMPLE_RATE

ECHO_S = (0.15, 1.0)  # the time in which an echo falls by 60 dB
ECHO_DB = (-14.0, 9.0)  # its power over that of the direct sound


def filtered(samples: np.ndarray, response: np.ndarray) -> np.ndarray:
    size = scipy.fft.next_fast_len(len(samples) + len(response), real=True)
    spectra = [scipy.fft.rfft(signal.astype(np.float32), size) for signal in (samples, response)]
    return scipy.fft.irfft(spectra[0] * spectra[1], size)[: len(samples)]


def coloured(samples: np.ndarray, random: np.random.Generator, spread_db: float, fall_db: float = 0.0) -> np.ndarray:
    """Through a smooth random response that falls by `fall_db` from end to end."""
    position = np.log1p(np.linspace(0, 12, 129)) / np.log(13)
    orders = np.arange(1, 7)
    ripple_db = np.cos(np.pi * np.outer(position, orders)) @ (random.normal(0, spread_db, 6) / orders**0.5)
    return filtered(samples, np.fft.fftshift(np.fft.irfft(10 ** ((ripple_db - fall_db * position) / 20))))


def room_response(random: np.random.Generator) -> np.ndarray:
    """The direct sound, a few early reflections, and a tail in which the high frequencies die sooner."""
    time = np.arange(SAMPLE_RATE) / SAMPLE_RATE
    echo_s = random.uniform(*ECHO_S)
    white = random.normal(size=len(time))
    low = filtered(white, np.hanning(9) / 4)
    tail = low * 10 ** (-3 * time / echo_s) + (white - np.roll(low, -4)) * 10 ** (-3 * time / (0.6 * echo_s))
    tail *= time > 0.003
    tail[random.integers(30, 400, 5)] += random.normal(0, 0.2, 5) * np.linalg.norm(tail)
    tail *= 10 ** (random.uniform(*ECHO_DB) / 20) / np.linalg.norm(tail)
    tail[0] = 1
    return tail
