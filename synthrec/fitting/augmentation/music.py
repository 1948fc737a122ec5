"""Made-up music: a tune, chords, a bass and drums, in random timbres. Recorded music has too few instruments."""

import numpy as np

from synthrec.fitting.augmentation.filtering import coloured
from synthrec.frontend.framing import SAMPLE_RATE, sample_times

PIECE_S = 4.0
_TABLE = 1024  # samples in one period of a timbre
_SCALE = np.array([0, 2, 4, 5, 7, 9, 11, 12, 14, 16, 17, 19])  # in semitones


def _timbre(lowest_hz: float, random: np.random.Generator) -> np.ndarray:
    """One period. Its harmonics fall off, and may have resonances as a vowel's do."""
    numbers = np.arange(1, max(int(random.uniform(800, 4500) / lowest_hz), 1) + 1)
    levels_db = -random.uniform(2, 14) * np.log2(numbers) + random.normal(0, random.uniform(0, 6), len(numbers))
    for _ in range(random.integers(3)):
        octaves_off = np.log2(numbers * lowest_hz / random.uniform(300, 2500))
        levels_db += random.uniform(5, 20) * np.exp(-8 * octaves_off**2)
    return np.fft.irfft(np.append(0, 10 ** (levels_db / 20) * np.exp(6.3j * random.random(len(numbers)))), _TABLE)


def _part(key_hz: float, beat_s: float, chord: tuple[int, ...], random: np.random.Generator) -> np.ndarray:
    """One instrument, which is struck or holds its notes. `chord` has the degrees over each note that sound."""
    period = _timbre(key_hz, random)
    attack_s = random.choice([0.003, 0.02, 0.08])
    decay_s = np.exp(random.uniform(np.log(0.1), np.log(4)))
    vibrato = random.choice([0, 0, 0.01, 0.025])
    rest_share = random.uniform(0, 0.4)
    legato = random.uniform(0.6, 1.3)
    made = np.zeros(len(sample_times(PIECE_S)))
    start_s = random.uniform(0, beat_s)
    while start_s < PIECE_S:
        length_s = beat_s * random.choice([1, 1, 2, 3, 4])
        time = sample_times(legato * length_s)
        envelope = np.minimum(np.minimum(time / attack_s, time[::-1] / 0.03), 1) * np.exp(-time / decay_s)
        cycles = np.cumsum(1 + vibrato * np.sin(2 * np.pi * 5.5 * time)) * key_hz / SAMPLE_RATE
        part = made[round(start_s * SAMPLE_RATE) :][: len(time)]
        for semitones in _SCALE[random.integers(8) + np.array(chord)] if random.random() > rest_share else ():
            note = period.take((cycles * 2 ** (semitones / 12) * _TABLE).astype(int) % _TABLE) * envelope
            part += note[: len(part)]
        start_s += length_s
    return made


def _drums(beat_s: float, random: np.random.Generator) -> np.ndarray:
    time = sample_times(0.4)
    made = np.zeros(len(sample_times(PIECE_S)))
    for _ in range(random.integers(1, 4)):
        noise = coloured(random.normal(size=len(time)), random, 5, random.uniform(-30, 50))
        hit = noise / noise.std() * np.exp(-time / random.uniform(0.01, 0.12)) * random.uniform(0.3, 1)
        for start_s in np.arange(beat_s * random.integers(2), PIECE_S, beat_s * random.choice([1, 2, 4])):
            part = made[round(start_s * SAMPLE_RATE) :][: len(time)]
            part += hit[: len(part)]
    return made


def piece(random: np.random.Generator) -> np.ndarray:
    """PIECE_S of samples."""
    key_hz = random.uniform(100, 400)
    beat_s = random.uniform(0.12, 0.4)
    parts = [_part(key_hz, beat_s, (0,), random)]
    if random.random() < 0.4:
        parts.append(_part(key_hz / random.choice([1, 2]), 2 * beat_s, (0, 2, 4), random))
    if random.random() < 0.4:
        parts.append(_part(key_hz / 4, beat_s, (0,), random))
    if random.random() < 0.4:
        parts.append(_drums(beat_s, random))
    return np.sum([part / (part.std() + 1e-9) * 10 ** (random.uniform(-15, 0) / 20) for part in parts], axis=0)
