"""Augmented copies of the recordings, so that the covariances cover other speakers, rooms and microphones."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import soxr

from synthrec.fitting.augmentation.clatter import household_sound
from synthrec.fitting.augmentation.filtering import coloured, filtered, room_response
from synthrec.frontend.framing import SAMPLE_RATE


class _Copies(NamedTuple):
    # Shares of the copies. Those that are not quiet get one of three steady noises, and may get the rest.
    quiet_share: float = 0.15
    slow_share: float = 0.35
    echo_share: float = 0.45
    clatter_share: float = 0.55
    babble_share: float = 0.25
    recorded_share: float = 0.4
    babble_talkers: int = 8
    varied_s: float = 8.0  # a longer noise is chosen no more often
    margin_s: float = 0.6  # the most that is added at each end, for sounds around the speech
    clatter_a_second: tuple[float, float] = (0.3, 2.2)
    clatter_db: tuple[float, float] = (-25.0, -2.0)  # the peak of each sound, over that of the speech


COPIES = _Copies()
_BLOCK = 1024  # samples


class Augmented(NamedTuple):
    """Sample n of the recording is sample delay + n * stretch here."""

    samples: np.ndarray
    delay: int
    stretch: float


def slowing(words: Sequence[str], samples: np.ndarray, random: np.random.Generator) -> float:
    """A factor on the length. Some copies take the pace of single words, or many phonemes would only ever be quick."""
    letter_ms = 1000 * len(samples) / SAMPLE_RATE / len("".join(words))
    wanted = random.uniform(80, 180) / letter_ms if random.random() < COPIES.slow_share else 0
    return float(np.clip(wanted, random.uniform(0.8, 1.1), 2.2))


def _blocks(samples: np.ndarray) -> np.ndarray:
    return np.resize(samples, (max(1, len(samples) // _BLOCK), _BLOCK))


def _peak(samples: np.ndarray) -> float:
    return float(_blocks(samples).std(axis=1).max()) + 1e-9


def _excerpt(sound: np.ndarray, length: int, random: np.random.Generator) -> np.ndarray:
    return sound.take(random.integers(len(sound)) + np.arange(length), mode="wrap").astype(np.float32)


def _some(sounds: Sequence[np.ndarray], count: int, random: np.random.Generator) -> list[np.ndarray]:
    """A long recording holds more variety, and up to a point is chosen more often."""
    lengths = np.minimum([len(sound) for sound in sounds], COPIES.varied_s * SAMPLE_RATE)
    return [sounds[index] for index in random.choice(len(sounds), count, p=lengths / lengths.sum())]


def _with_margins(samples: np.ndarray, random: np.random.Generator) -> tuple[np.ndarray, int]:
    """The margins hold noise like that of the recording's quietest block. Also returns the length of the first."""
    blocks = _blocks(samples)
    window = np.hanning(_BLOCK)
    quietest = blocks[blocks.std(axis=1).argmin()]
    response = (quietest - quietest.mean()) * window / np.linalg.norm(window)
    before, after = (
        filtered(random.normal(size=_BLOCK + round(random.uniform(0, COPIES.margin_s) * SAMPLE_RATE)), response)[
            _BLOCK:
        ]
        for _ in range(2)
    )
    return np.concatenate([before, samples - samples.mean(), after]), len(before)


def _clatter(speech: np.ndarray, noises: Sequence[np.ndarray], random: np.random.Generator) -> np.ndarray:
    made = np.zeros(len(speech), np.float32)
    peak = _peak(speech)
    for _ in range(1 + random.poisson(random.uniform(*COPIES.clatter_a_second) * len(speech) / SAMPLE_RATE)):
        if noises and random.random() < 0.3:
            length = round(random.uniform(0.2, 1) * SAMPLE_RATE)
            sound = _excerpt(_some(noises, 1, random)[0], length, random) * np.hanning(length) ** 0.3
        else:
            sound = household_sound(random)
        part = made[random.integers(len(made)) :][: len(sound)]
        part += sound[: len(part)] * (peak / _peak(sound) * 10 ** (random.uniform(*COPIES.clatter_db) / 20))
    return made


def _steady_noise(
    length: int, talkers: Sequence[np.ndarray], noises: Sequence[np.ndarray], random: np.random.Generator
) -> np.ndarray:
    """At the level that it should have under speech of unit power."""
    choice = random.random()
    if choice < COPIES.babble_share:
        chosen = [talkers[index] for index in random.integers(len(talkers), size=COPIES.babble_talkers)]
        noise = np.sum([_excerpt(talker, length, random) / (talker.std() + 1e-9) for talker in chosen], axis=0)
        snr_db = random.uniform(6, 22)
    elif choice < COPIES.babble_share + COPIES.recorded_share and noises:
        chosen = _some(noises, int(random.integers(1, 3)), random)
        noise = np.sum([_excerpt(sound, length, random) / (sound.std() + 1e-9) for sound in chosen], axis=0)
        noise = coloured(noise, random, 3)
        snr_db = random.uniform(3, 25)
    else:
        noise = coloured(random.normal(size=length), random, 4, random.uniform(5, 40))
        snr_db = random.uniform(3, 35)
    return noise * (10 ** (-snr_db / 20) / (noise.std() + 1e-9))


def augment(
    samples: np.ndarray, talkers: Sequence[np.ndarray], noises: Sequence[np.ndarray], random: np.random.Generator
) -> Augmented:
    """The recording as a slightly different speaker might make it in a worse room. Babble comes from `talkers`."""
    delay = 0
    stretch = random.uniform(0.92, 1.08)
    made = soxr.resample(samples, SAMPLE_RATE, SAMPLE_RATE * stretch)
    if random.random() >= COPIES.quiet_share:
        level = made.std()
        made, delay = _with_margins(made, random)
        if random.random() < COPIES.clatter_share:
            made = made + _clatter(made, noises, random)
        if random.random() < COPIES.echo_share:
            response = room_response(random)
            made = filtered(made, response / np.linalg.norm(response))
        made = made + level * _steady_noise(len(made), talkers, noises, random)
    return Augmented(coloured(made, random, 3).astype(np.float32), delay, stretch)
