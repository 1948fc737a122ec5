"""Made-up sounds of a household: things that are struck, scraped or set down, and beeps."""

import numpy as np

from synthrec.fitting.augmentation.filtering import coloured
from synthrec.frontend.framing import SAMPLE_RATE, sample_times


def _knock(random: np.random.Generator) -> np.ndarray:
    """A burst of noise that dies away."""
    time = sample_times(0.5)
    envelope = np.exp(-time / random.uniform(0.004, 0.1))
    return coloured(random.normal(size=len(time)), random, 6, random.uniform(-10, 45)) * envelope


def _clink(random: np.random.Generator) -> np.ndarray:
    """A few ringing modes, struck one or more times."""
    time = sample_times(1.2)
    modes = random.integers(1, 6)
    hz = np.exp(random.uniform(np.log(random.choice([400, 1500])), np.log(7500), (modes, 1)))
    decays = np.exp(random.uniform(np.log(0.02), np.log(0.4), (modes, 1)))
    ring = random.lognormal(0, 0.7, modes) @ (np.sin(2 * np.pi * hz * time) * np.exp(-time / decays))
    knock = _knock(random)
    ring[: len(knock)] += knock * ring.std() / knock.std() * random.uniform(0.1, 1.5)
    struck = np.zeros(len(time) * 3 // 2)
    for start in (0, *random.integers(len(time) // 2, size=random.integers(4))):
        struck[start : start + len(time)] += ring * random.uniform(0.3, 1)
    return struck


def _scrape(random: np.random.Generator) -> np.ndarray:
    time = sample_times(random.uniform(0.15, 1.2))
    roughness = np.interp(time, np.linspace(0, time[-1], 20), random.lognormal(0, 0.6, 20))
    noise = coloured(random.normal(size=len(time)), random, 6, random.uniform(-10, 30))
    return noise * roughness * np.hanning(len(time)) ** 0.5


def _beep(random: np.random.Generator) -> np.ndarray:
    """One to three notes, with overtones."""
    notes = []
    harmonics = np.arange(1, 6)[:, None]
    strengths = random.uniform(0, 0.7) ** np.arange(5)
    decay_s = random.choice([0.08, 0.25, 10])
    for _ in range(random.integers(1, 4)):
        time = sample_times(random.uniform(0.06, 0.35))
        hz = np.exp(random.uniform(np.log(350), np.log(3000)))
        partials = np.sin(2 * np.pi * hz * harmonics * time) * (hz * harmonics < SAMPLE_RATE / 2)
        notes.append(strengths @ partials * np.exp(-time / decay_s) * np.hanning(len(time)) ** 0.1)
    return np.concatenate(notes)


def household_sound(random: np.random.Generator) -> np.ndarray:
    return (_knock, _clink, _scrape, _beep)[random.choice(4, p=(0.35, 0.35, 0.2, 0.1))](random)
