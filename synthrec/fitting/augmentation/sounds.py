"""A stock of sounds without speech, as channel powers: tones, clatter, music, and recorded and steady noises."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from synthrec.fitting.augmentation.clatter import household_sound
from synthrec.fitting.augmentation.filtering import coloured, filtered, room_response
from synthrec.fitting.augmentation.music import piece
from synthrec.fitting.augmentation.powers import CHANNELS, SLOPE, at_times, from_db, looped, peak_of, warped
from synthrec.fitting.augmentation.tones import tone
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.framing import FRAME_SHIFT, SAMPLE_RATE


class _Variation(NamedTuple):
    """A pair is a range, unless it says otherwise."""

    tilt_db: float = 8.0  # from end to end, as a standard deviation
    warp_channels: tuple[int, int] = (0, 2)  # the mean and the standard deviation of a shift
    swell_db: float = 3.0  # how far a noise comes and goes
    swell_frames: tuple[int, int] = (15, 100)  # how fast
    recorded_share: float = 0.6  # of the noises, and of the music
    music_frames: int = 1500  # a recording this long stands for music
    tempo: tuple[float, float] = (0.6, 1.6)


VARIATION = _Variation()


class SoundStock:
    """Every sound that it gives has a peak of about 1."""

    def __init__(self, noises: Sequence[np.ndarray], random: np.random.Generator, count: int) -> None:
        """`noises` are recorded samples without speech. `count` tones are made, and as many of each other kind."""
        self._random = random
        self._frontend = BarkFrontend()
        self._tones = [self._analysed(tone(random), echo=random.random() < 0.3) for _ in range(count)]
        self._clatter = [self._analysed(household_sound(random), echo=random.random() < 0.5) for _ in range(count)]
        self._recorded = [power for power in map(self._frontend.analyse, noises) if len(power) > 10]
        self._long = [power for power in self._recorded if len(power) >= VARIATION.music_frames]
        hisses = (random.normal(size=2 * SAMPLE_RATE) for _ in range(max(count // 10, 1)))
        steady = (coloured(hiss, random, 4, random.uniform(0, 45)) for hiss in hisses)
        self._steady = [self._frontend.analyse(samples)[5:] for samples in steady]

    @cached_property
    def _pieces(self) -> list[np.ndarray]:
        return [self._analysed(piece(self._random), echo=self._random.random() < 0.5) for _ in self._tones]

    def _analysed(self, samples: np.ndarray, echo: bool) -> np.ndarray:
        samples = np.pad(samples, (2 * FRAME_SHIFT, 2 * FRAME_SHIFT + echo * SAMPLE_RATE // 4))
        power = self._frontend.analyse(filtered(samples, room_response(self._random)) if echo else samples)
        return power / np.float32(peak_of(power))

    def _one_of(self, sounds: Sequence[np.ndarray]) -> np.ndarray:
        return sounds[int(self._random.integers(len(sounds)))]

    def _excerpt_of(self, sounds: Sequence[np.ndarray], frames: int) -> np.ndarray:
        sound = self._one_of(sounds)
        part = looped(sound, frames, int(self._random.integers(len(sound))))
        return part / np.float32(peak_of(part))

    def _varied(self, sound: np.ndarray) -> np.ndarray:
        sound = warped(sound, self._random.normal(*VARIATION.warp_channels))
        sound *= from_db(self._random.normal(0, VARIATION.tilt_db) * SLOPE)
        return sound / np.float32(peak_of(sound))

    def _recorded_or(self, recorded: Sequence[np.ndarray], made: Sequence[np.ndarray]) -> Sequence[np.ndarray]:
        return recorded if recorded and self._random.random() < VARIATION.recorded_share else made

    def tone(self) -> np.ndarray:
        return self._one_of(self._tones)

    def knock(self) -> np.ndarray:
        return self._one_of(self._clatter)

    def hiss(self, frames: int) -> np.ndarray:
        return self._excerpt_of(self._steady, frames)

    def noise(self, frames: int) -> np.ndarray:
        """One or two sources, each with a spectral tilt of its own and coming and going."""
        random = self._random
        made = np.zeros((frames, len(CHANNELS)), np.float32)
        for _ in range(random.integers(1, 3)):
            sound = self._varied(self._excerpt_of(self._recorded_or(self._recorded, self._steady), frames))
            knots = np.arange(0, frames + VARIATION.swell_frames[1], random.uniform(*VARIATION.swell_frames))
            knots_db = random.normal(0, VARIATION.swell_db * random.random(), len(knots))
            made += sound * from_db(np.interp(np.arange(frames), knots, knots_db)[:, None] - random.uniform(0, 10))
        return made / np.float32(peak_of(made))

    def music(self, frames: int) -> np.ndarray:
        """Faster or slower, and higher or lower."""
        times = np.arange(frames) * self._random.uniform(*VARIATION.tempo)
        sound = self._excerpt_of(self._recorded_or(self._long, self._pieces), int(times[-1]) + 2)
        return self._varied(at_times(sound, times))

    def clatter(self, frames: int, count: int, levels_db: tuple[float, float]) -> np.ndarray:
        """So many sounds, each with a peak in that range."""
        random = self._random
        made = np.zeros((frames, len(CHANNELS)), np.float32)
        for _ in range(count):
            sound = warped(self.knock(), random.normal(*VARIATION.warp_channels))
            part = made[random.integers(frames) :][: len(sound)]
            part += sound[: len(part)] * from_db(random.uniform(*levels_db))
        return made
