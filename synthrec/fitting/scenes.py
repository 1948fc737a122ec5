"""What a stream brings that a trimmed recording lacks: noise long before the speech, tones, and no speech at all.

Scenes are mixed as channel powers, so they cost no analysis.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from synthrec.fitting.clatter import household_sound
from synthrec.fitting.filtering import coloured, filtered, room_response
from synthrec.fitting.tones import tone
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.framing import SAMPLE_RATE, STEP
from synthrec.frontend.running import CENTRES_HZ
from synthrec.frontend.stream import PADDING

NO_SPEECH = -1  # a label
# Shares of the scenes with speech.
TRIMMED_SHARE, TONE_SHARE, LEAD_SHARE, TELEPHONE_SHARE = 0.1, 0.2, 0.3, 0.15
TILT_DB = 8.0  # from end to end; a standard deviation
EMPTY_FRAMES = 400
_PADDING = PADDING // STEP


class Scene(NamedTuple):
    power: np.ndarray  # float32 [frames, channels]
    labels: np.ndarray  # [frames]


def _peak(power: np.ndarray) -> float:
    return float(np.convolve(power.sum(axis=1), np.full(5, 0.2)).max()) + 1e-20


def _from_db(level_db: float | np.ndarray) -> np.ndarray:
    return np.asarray(10 ** (level_db / 10), np.float32)


def _looped(power: np.ndarray, frames: int, first: int = 0) -> np.ndarray:
    """Forward and backward in turn, so that there is no joint."""
    return np.concatenate([power, power[::-1]]).take(first + np.arange(frames), axis=0, mode="wrap")


class Scenery:
    def __init__(self, noises: Sequence[np.ndarray], random: np.random.Generator, count: int) -> None:
        """`noises` are recorded samples without speech. `count` tones are made, and as many other sounds."""
        self._random, self._frontend = random, BarkFrontend()
        self._tones = [self._analysed(tone(random), echo=random.random() < 0.3) for _ in range(count)]
        self._clatter = [self._analysed(household_sound(random), echo=random.random() < 0.5) for _ in range(count)]
        self._recorded = [power for sound in noises if len(power := self._frontend.analyse(sound)) > 10]
        hisses = (random.normal(size=2 * SAMPLE_RATE) for _ in range(max(count // 10, 1)))
        steady = (coloured(hiss, random, 4, random.uniform(0, 45)) for hiss in hisses)
        self._steady = [self._frontend.analyse(samples)[5:] for samples in steady]

    def _analysed(self, samples: np.ndarray, echo: bool) -> np.ndarray:
        samples = np.pad(samples, (2 * STEP, 2 * STEP + echo * SAMPLE_RATE // 4))
        power = self._frontend.analyse(filtered(samples, room_response(self._random)) if echo else samples)
        return power / np.float32(_peak(power))

    def _one_of(self, sounds: Sequence[np.ndarray]) -> np.ndarray:
        return sounds[int(self._random.integers(len(sounds)))]

    def _stretch_of(self, sounds: Sequence[np.ndarray], frames: int) -> np.ndarray:
        sound = self._one_of(sounds)
        part = _looped(sound, frames, int(self._random.integers(len(sound))))
        return part / np.float32(_peak(part))

    def _through_a_line(self, scene: Scene) -> Scene:
        """Brighter or duller, and perhaps with the band of a telephone."""
        random = self._random
        fall_db = np.linspace(0, random.normal(0, TILT_DB), len(CENTRES_HZ))
        if random.random() < TELEPHONE_SHARE:
            fall_db += np.clip((CENTRES_HZ - random.uniform(3300, 4000)) / 12, 0, 70)
            fall_db += np.clip((300 - CENTRES_HZ) / 6, 0, 70) * (random.random() < 0.4)
        return scene._replace(power=scene.power * _from_db(-fall_db))

    def around(self, speech: Scene) -> Scene:
        """The same speech, perhaps trimmed to its edges, or after more of its own noise, or after a tone."""
        random, (power, labels) = self._random, speech
        spoken, sounding = np.flatnonzero(labels != NO_SPEECH), np.flatnonzero(power[:, 0] > 0)
        choice, noise = random.random(), power[sounding[0] + 2 : max(spoken[0] - 2, 0)]
        if choice < TRIMMED_SHARE:
            kept = slice(spoken[0] + random.integers(2), spoken[-1] + 1)
            power = np.pad(power[kept], ((_PADDING, _PADDING), (0, 0)))
            labels = np.pad(labels[kept], _PADDING, constant_values=NO_SPEECH)
        elif choice < TRIMMED_SHARE + TONE_SHARE + LEAD_SHARE and len(noise) >= 8:
            sound = self._one_of(self._tones) * _peak(power) * _from_db(random.uniform(-15, 12))
            sound = sound[: 200 * (choice < TRIMMED_SHARE + TONE_SHARE)]
            before = int(random.integers(10, 100))
            lead = _looped(noise[::-1], before + len(sound) + max(int(random.integers(-12, 25)), 0))[::-1]
            power = np.concatenate([lead, power[spoken[0] - 2 :]])
            power[before : before + len(sound)] += sound
            labels = np.append(np.full(len(lead), NO_SPEECH), labels[spoken[0] - 2 :])
        return self._through_a_line(Scene(power, labels))

    def empty(self) -> Scene:
        random = self._random
        power = self._stretch_of(self._steady, EMPTY_FRAMES) * _from_db(-random.uniform(5, 65))
        choice = random.random()
        if choice < 0.45 and self._recorded:
            tilt_db = np.linspace(0, random.normal(0, 8), power.shape[1])
            power += self._stretch_of(self._recorded, EMPTY_FRAMES) * _from_db(tilt_db)
        else:
            power *= random.random() > 0.15  # or digital silence
            for _ in range(random.integers(1, 5)):
                sound = self._one_of(self._tones if choice < 0.75 else self._clatter)
                part = power[random.integers(EMPTY_FRAMES - 30) :][: len(sound)]
                part += sound[: len(part)] * _from_db(-random.uniform(0, 12))
        return self._through_a_line(Scene(power, np.full(EMPTY_FRAMES, NO_SPEECH)))
