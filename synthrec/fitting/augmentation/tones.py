"""Made-up tones: beeps, chimes, the call tones and key tones of telephones, and alarms."""

import numpy as np

from synthrec.frontend.framing import SAMPLE_RATE, sample_times

# ITU-T Q.23
KEY_ROWS_HZ = (697, 770, 852, 941)
KEY_COLUMNS_HZ = (1209, 1336, 1477, 1633)


def _pitch(random: np.random.Generator, low: float = 150, high: float = 5000) -> float:
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def _partials(hz: np.ndarray, strengths: np.ndarray, time: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """With edges from abrupt to soft."""
    waves = np.sin(2 * np.pi * (hz[:, None] * time + random.random((len(hz), 1))))
    edges = np.minimum(np.minimum(time, time[::-1]) / random.choice([1e-5, 0.005, 0.02]), 1)
    return strengths * (hz < SAMPLE_RATE / 2) @ waves * edges


def _repeated(sound: np.ndarray, most: int, random: np.random.Generator) -> np.ndarray:
    gap = round(random.uniform(0.03, 0.5) * SAMPLE_RATE)
    return np.tile(np.pad(sound, (0, gap)), random.integers(1, most + 1))[:-gap]


def _beep(random: np.random.Generator) -> np.ndarray:
    """A sine, or a square or sawtooth wave."""
    numbers = np.arange(1, 12)
    strengths = (numbers == 1, numbers % 2 / numbers, 1 / numbers, random.uniform(0, 0.6) ** numbers)
    chosen = strengths[random.choice(4, p=(0.5, 0.12, 0.08, 0.3))]
    return _repeated(
        _partials(_pitch(random) * numbers, chosen, sample_times(random.uniform(0.05, 0.6)), random), 2, random
    )


def _chime(random: np.random.Generator) -> np.ndarray:
    """A few notes that ring on under each other."""
    ratios = np.arange(1.0, 5) if random.random() < 0.5 else np.append(1, np.sort(random.uniform(1.2, 6, 3)))
    strengths = random.uniform(0.05, 0.8) ** np.arange(4)
    decay_s = random.uniform(0.05, 0.4)
    time = sample_times(random.uniform(1.5, 4) * decay_s)
    hz = _pitch(random, 200, 3000)
    gap = random.integers(800, 4800)
    count = random.integers(1, 5)
    made = np.zeros(len(time) + (count - 1) * gap)
    for note in range(count):
        own = hz * 2 ** (random.integers(-7, 8) / 12) * ratios
        made[note * gap :][: len(time)] += _partials(own, strengths, time, random) * np.exp(-time / decay_s)
    return made


def _call_tone(random: np.random.Generator) -> np.ndarray:
    """One frequency or two near each other, which beat."""
    hz = _pitch(random, 300, 700) + np.array([0, random.uniform(15, 160)])
    strengths = np.array([1, random.choice([0, 1, 1])])
    return _repeated(_partials(hz, strengths, sample_times(random.uniform(0.2, 1.2)), random), 3, random)


def _keys(random: np.random.Generator) -> np.ndarray:
    time = sample_times(random.uniform(0.05, 0.3))
    gap = round(random.uniform(0.04, 0.3) * SAMPLE_RATE)
    pairs = (
        np.array([random.choice(KEY_ROWS_HZ), random.choice(KEY_COLUMNS_HZ)]) for _ in range(random.integers(1, 6))
    )
    return np.concatenate([np.pad(_partials(hz, np.ones(2), time, random), (gap, 0)) for hz in pairs])[gap:]


def _alarm(random: np.random.Generator) -> np.ndarray:
    """A tone that glides or warbles."""
    time = sample_times(random.uniform(0.1, 1.2))
    swing = np.sin(2 * np.pi * (_pitch(random, 0.3, 25) * time + random.random()))
    hz = _pitch(random, 400, 3500) * np.exp(random.uniform(0.05, 0.5) * swing)
    return np.sin(2 * np.pi * np.cumsum(hz) / SAMPLE_RATE)


def tone(random: np.random.Generator) -> np.ndarray:
    return (_beep, _chime, _call_tone, _keys, _alarm)[random.choice(5, p=(0.35, 0.25, 0.18, 0.12, 0.1))](random)
