"""Degraded copies of the fit recordings, so that the spreads cover other rooms and microphones."""

from collections.abc import Sequence

import numpy as np
import scipy.fft
import soxr

from synthrec.frontend.framing import SAMPLE_RATE

BABBLE_TALKERS = 8
BABBLE_SHARE, ECHO_SHARE = 0.4, 0.3  # of the copies


def _filtered(samples: np.ndarray, response: np.ndarray) -> np.ndarray:
    size = scipy.fft.next_fast_len(len(samples) + len(response), real=True)
    return scipy.fft.irfft(scipy.fft.rfft(samples, size) * scipy.fft.rfft(response, size), size)[: len(samples)]


def _coloured(samples: np.ndarray, random: np.random.Generator, spread_db: float, fall_db: float = 0.0) -> np.ndarray:
    """Through a smooth random response that falls by `fall_db` from end to end."""
    position = np.log1p(np.linspace(0, 12, 129)) / np.log(13)
    terms = np.arange(1, 7)
    level_db = (
        np.cos(np.pi * np.outer(position, terms)) @ (random.normal(0, spread_db, 6) / terms**0.5) - fall_db * position
    )
    return _filtered(samples, np.fft.fftshift(np.fft.irfft(10 ** (level_db / 20))))


def _echoing(samples: np.ndarray, random: np.random.Generator) -> np.ndarray:
    time = np.arange(SAMPLE_RATE // 2) / SAMPLE_RATE
    tail = random.normal(size=len(time)) * 10 ** (-3 * time / random.uniform(0.15, 0.6)) * (time > 0.002)
    tail *= 10 ** (random.uniform(-15, 0) / 20) / np.linalg.norm(tail)
    tail[0] = 1
    return _filtered(samples, tail)


def slowing(words: Sequence[str], samples: np.ndarray, random: np.random.Generator) -> float:
    """A factor that takes fluent speech toward the pace of single words, or its phonemes would only ever be quick."""
    letter_ms = 1000 * len(samples) / SAMPLE_RATE / len("".join(words))
    return float(np.clip(random.uniform(80, 180) / letter_ms, random.uniform(0.8, 1.1), 2.2))


def degrade(samples: np.ndarray, others: Sequence[np.ndarray], random: np.random.Generator) -> np.ndarray:
    """The recording as a slightly different speaker might make it in a worse room. Babble comes from `others`."""
    made = soxr.resample(samples, SAMPLE_RATE, SAMPLE_RATE * random.uniform(0.92, 1.08))
    made = _coloured(made, random, 3)
    if random.random() < ECHO_SHARE:
        made = _echoing(made, random)
    if random.random() < BABBLE_SHARE:
        talkers = (others[index] for index in random.integers(len(others), size=BABBLE_TALKERS))
        noise = sum(np.resize(np.roll(t, random.integers(len(t))), len(made)) / (t.std() + 1e-9) for t in talkers)
        snr_db = random.uniform(8, 22)
    else:
        noise = _coloured(random.normal(size=len(made)), random, 4, random.uniform(10, 40))
        snr_db = random.uniform(12, 45)
    return (made + noise * made.std() / (np.std(noise) + 1e-9) * 10 ** (-snr_db / 20)).astype(np.float32)
