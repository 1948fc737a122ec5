"""Degraded copies of the fit recordings, so that the spreads cover other speakers, rooms and microphones."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import soxr

from synthrec.fitting.clatter import household_sound
from synthrec.fitting.filtering import coloured, filtered, room_response
from synthrec.frontend.framing import SAMPLE_RATE

BABBLE_TALKERS = 8
# Shares of the copies. Those that are not quiet get one of three steady noises, and may get the rest.
QUIET_SHARE, SLOW_SHARE = 0.15, 0.35
ECHO_SHARE, CLATTER_SHARE = 0.45, 0.55
BABBLE_SHARE, RECORDED_SHARE = 0.25, 0.4
MARGIN_S = 0.6  # most room added at each end, for sounds around the speech
CLATTER_A_SECOND = (0.3, 2.2)
CLATTER_DB = (-25.0, -2.0)  # the loudest stretch of each sound, over that of the speech
_STRETCH = 1024  # samples


class Degraded(NamedTuple):
    """Sample n of the recording is sample lead + n * stretch here."""

    samples: np.ndarray
    lead: int
    stretch: float


def slowing(words: Sequence[str], samples: np.ndarray, random: np.random.Generator) -> float:
    """A factor on the length. Some copies take the pace of single words, or many phonemes would only ever be quick."""
    letter_ms = 1000 * len(samples) / SAMPLE_RATE / len("".join(words))
    wanted = random.uniform(80, 180) / letter_ms if random.random() < SLOW_SHARE else 0
    return float(np.clip(wanted, random.uniform(0.8, 1.1), 2.2))


def _stretches(samples: np.ndarray) -> np.ndarray:
    return np.resize(samples, (max(1, len(samples) // _STRETCH), _STRETCH))


def _peak(samples: np.ndarray) -> float:
    return float(_stretches(samples).std(axis=1).max()) + 1e-9


def _excerpt(sound: np.ndarray, length: int, random: np.random.Generator) -> np.ndarray:
    return sound.take(random.integers(len(sound)) + np.arange(length), mode="wrap").astype(np.float32)


def _some(sounds: Sequence[np.ndarray], count: int, random: np.random.Generator) -> list[np.ndarray]:
    """A long recording holds more variety, and is chosen more often."""
    lengths = np.array([len(sound) for sound in sounds])
    return [sounds[index] for index in random.choice(len(sounds), count, p=lengths / lengths.sum())]


def _with_margins(samples: np.ndarray, random: np.random.Generator) -> tuple[np.ndarray, int]:
    """The margins hold noise like that of the recording's quietest stretch. Also returns the length of the first."""
    stretches = _stretches(samples)
    window = np.hanning(_STRETCH)
    quietest = stretches[stretches.std(axis=1).argmin()]
    response = (quietest - quietest.mean()) * window / np.linalg.norm(window)
    before, after = (
        filtered(random.normal(size=_STRETCH + round(random.uniform(0, MARGIN_S) * SAMPLE_RATE)), response)[_STRETCH:]
        for _ in range(2)
    )
    return np.concatenate([before, samples - samples.mean(), after]), len(before)


def _clatter(speech: np.ndarray, noises: Sequence[np.ndarray], random: np.random.Generator) -> np.ndarray:
    made, peak = np.zeros(len(speech), np.float32), _peak(speech)
    for _ in range(1 + random.poisson(random.uniform(*CLATTER_A_SECOND) * len(speech) / SAMPLE_RATE)):
        if noises and random.random() < 0.3:
            length = round(random.uniform(0.2, 1) * SAMPLE_RATE)
            sound = _excerpt(_some(noises, 1, random)[0], length, random) * np.hanning(length) ** 0.3
        else:
            sound = household_sound(random)
        part = made[random.integers(len(made)) :][: len(sound)]
        part += sound[: len(part)] * (peak / _peak(sound) * 10 ** (random.uniform(*CLATTER_DB) / 20))
    return made


def _steady_noise(
    length: int, talkers: Sequence[np.ndarray], noises: Sequence[np.ndarray], random: np.random.Generator
) -> np.ndarray:
    """At the level that it should have under speech of unit power."""
    choice = random.random()
    if choice < BABBLE_SHARE:
        chosen = [talkers[index] for index in random.integers(len(talkers), size=BABBLE_TALKERS)]
        noise = np.sum([_excerpt(talker, length, random) / (talker.std() + 1e-9) for talker in chosen], axis=0)
        snr_db = random.uniform(6, 22)
    elif choice < BABBLE_SHARE + RECORDED_SHARE and noises:
        chosen = _some(noises, int(random.integers(1, 3)), random)
        noise = np.sum([_excerpt(sound, length, random) / (sound.std() + 1e-9) for sound in chosen], axis=0)
        noise, snr_db = coloured(noise, random, 3), random.uniform(3, 25)
    else:
        noise, snr_db = coloured(random.normal(size=length), random, 4, random.uniform(5, 40)), random.uniform(3, 35)
    return noise * (10 ** (-snr_db / 20) / (noise.std() + 1e-9))


def degrade(
    samples: np.ndarray, talkers: Sequence[np.ndarray], noises: Sequence[np.ndarray], random: np.random.Generator
) -> Degraded:
    """The recording as a slightly different speaker might make it in a worse room. Babble comes from `talkers`."""
    lead, stretch = 0, random.uniform(0.92, 1.08)
    made = soxr.resample(samples, SAMPLE_RATE, SAMPLE_RATE * stretch)
    if random.random() >= QUIET_SHARE:
        level = made.std()
        made, lead = _with_margins(made, random)
        if random.random() < CLATTER_SHARE:
            made = made + _clatter(made, noises, random)
        if random.random() < ECHO_SHARE:
            response = room_response(random)
            made = filtered(made, response / np.linalg.norm(response))
        made = made + level * _steady_noise(len(made), talkers, noises, random)
    return Degraded(coloured(made, random, 3).astype(np.float32), lead, stretch)
