"""Living rooms, for the trials of confidence: words among other talk and music, and songs.

Unlike the examples of the first pass, these have seconds of sound around the words, which confidence goes by.
"""

from collections import deque
from typing import NamedTuple

import numpy as np

from synthrec.fitting.augmentation.powers import CHANNELS, at_times, from_db, looped, peak_of
from synthrec.fitting.augmentation.spectra import NO_SPEECH, Augmenter, LabelledSpectra


class _Scenes(NamedTuple):
    """A pair is a range. A level is a peak, over that of the speech."""

    plain_share: float = 0.3  # keep the margins that they have
    frames_before: tuple[int, int] = (40, 200)
    frames_after: int = 80
    echo_share: float = 0.15  # beyond those that any example may get
    talkers: int = 20  # other talk comes from so many earlier utterances
    # The rest have one of these, or none.
    television_share: float = 0.27
    television_db: tuple[float, float] = (-28.0, -12.0)
    music_share: float = 0.13
    music_db: tuple[float, float] = (-30.0, -10.0)
    tone_share: float = 0.2
    tone_db: tuple[float, float] = (-15.0, 15.0)
    kitchen_share: float = 0.22
    kitchen_db: tuple[float, float] = (-18.0, -4.0)
    earlier_talk_share: float = 0.08  # at the level of the words
    parting_frames: tuple[int, int] = (45, 100)
    # Words to spot
    adjoining_frames: int = 15  # the most between them and other talk
    talk_before_share: float = 0.6
    # Songs
    vowel_range_db: float = 14.0  # under the peak
    beat_frames: tuple[float, float] = (10.0, 35.0)
    accompaniment_db: tuple[float, float] = (-14.0, 3.0)
    high_share: float = 0.4
    music_frames: int = 800


SCENES = _Scenes()


class Scenes:
    def __init__(self, augmenter: Augmenter, random: np.random.Generator) -> None:
        self._augmenter = augmenter
        self._sounds = augmenter.sounds
        self._random = random
        self._talkers: deque[np.ndarray] = deque(maxlen=SCENES.talkers)

    def add_talker(self, words: np.ndarray) -> None:
        self._talkers.append(words / np.float32(peak_of(words)))

    def _other_talker(self, frames: int) -> np.ndarray:
        """With a peak of 1. Silence, if none was added."""
        made = np.zeros((0 if self._talkers else frames, len(CHANNELS)), np.float32)
        while len(made) < frames:
            talker = self._talkers[int(self._random.integers(len(self._talkers)))]
            made = np.concatenate([made, talker[self._random.integers(len(talker)) * (not len(made)) :]])
        return made[:frames]

    def varied(self, speech: LabelledSpectra) -> np.ndarray:
        if self._random.random() < SCENES.echo_share:
            speech = speech._replace(power=self._augmenter.echoing(speech.power) * (speech.power[:, :1] > 0))
        return self._augmenter.varied(speech).power

    def _with_margins(self, speech: LabelledSpectra) -> tuple[LabelledSpectra, int]:
        """Of its own noise. Also returns the length of the first."""
        power, labels = speech
        quiet = power[(labels == NO_SPEECH) & (power[:, 0] > 0)]
        if len(quiet) < 4:
            return speech, 0
        quiet = quiet[quiet.sum(axis=1) <= np.median(quiet.sum(axis=1))]
        margins = int(self._random.integers(*SCENES.frames_before)), SCENES.frames_after
        power = np.pad(power, (margins, (0, 0)))
        power = np.where(power[:, :1] > 0, power, looped(quiet, len(power)))
        return LabelledSpectra(power, np.pad(labels, margins, constant_values=NO_SPEECH)), margins[0]

    def _other_sound(self, frames: int, start: int) -> np.ndarray:
        """`start` is the first frame of the words."""
        random = self._random
        shares = SCENES.television_share, SCENES.music_share, SCENES.tone_share, SCENES.earlier_talk_share
        kind = np.searchsorted(np.cumsum([*shares, SCENES.kitchen_share]), random.random())
        if kind == 0:
            return self._other_talker(frames) * from_db(random.uniform(*SCENES.television_db))
        if kind == 1:
            return self._sounds.music(frames) * from_db(random.uniform(*SCENES.music_db))
        made = np.zeros((frames, len(CHANNELS)), np.float32)
        if kind == 2:
            end = max(start - int(random.exponential(12)), 1)
            sound = (self._sounds.tone() if random.random() < 0.7 else self._sounds.knock())[-end:]
            made[end - len(sound) : end] = sound * from_db(random.uniform(*SCENES.tone_db))
        elif kind == 3:
            end = max(start - int(random.integers(*SCENES.parting_frames)), 0)
            made[:end] = self._other_talker(frames)[:end]
        elif kind == 4:
            made = self._sounds.noise(frames) * from_db(-random.uniform(0, 12))
            made += self._sounds.clatter(frames, 1 + random.poisson(frames / 40), (-12, 0))
            made *= from_db(random.uniform(*SCENES.kitchen_db)) / np.float32(peak_of(made))
        return made

    def around(self, speech: LabelledSpectra) -> tuple[np.ndarray, int]:
        """Words that are meant for the recogniser. Also returns the frames by which they are delayed."""
        if self._random.random() < SCENES.plain_share:
            return self.varied(speech), 0
        speech, delay = self._with_margins(speech)
        is_speech = speech.labels != NO_SPEECH
        other = self._other_sound(len(is_speech), int(is_speech.argmax()))
        power = self.varied(speech)
        return power + other * np.float32(peak_of(power * is_speech[:, None])), delay

    def among_talk(self, speech: LabelledSpectra) -> tuple[np.ndarray, int]:
        """Words to spot: talk that is as loud follows them, and may run into them. Also returns their delay."""
        random = self._random
        speech, delay = self._with_margins(speech)
        spoken = np.flatnonzero(speech.labels != NO_SPEECH)
        before, after = random.integers(SCENES.adjoining_frames, size=2)
        talk = self._other_talker(len(speech.power)) * np.float32(peak_of(speech.power[spoken]))
        talk[max(spoken[0] - before, 0) * (random.random() < SCENES.talk_before_share) : spoken[-1] + after] = 0
        return self.varied(speech._replace(power=speech.power + talk)), delay

    def music(self) -> np.ndarray:
        frames = SCENES.music_frames
        return self._sounds.music(frames) + self._sounds.hiss(frames) * from_db(-self._random.uniform(20, 60))

    def song(self, speech: LabelledSpectra) -> np.ndarray:
        """Each vowel is held for one to four beats, over music."""
        random = self._random
        power, labels = speech
        is_loud = power.sum(axis=1) > peak_of(power) * from_db(-SCENES.vowel_range_db)
        is_vowel = (self._augmenter.is_voiced[labels] & is_loud)[:-1]
        beat = random.uniform(*SCENES.beat_frames)
        times = []
        for run in np.split(np.arange(len(is_vowel)), np.flatnonzero(np.diff(is_vowel)) + 1):
            held = round(beat * random.choice([1, 1, 2, 2, 3, 4])) * (is_vowel[run[0]] and len(run) > 3)
            times.append(np.linspace(run[0], run[-1], max(len(run), held)))
        places = np.concatenate(times)[: SCENES.music_frames]
        labels = labels[places.astype(int)]
        power = at_times(power, places)
        power *= random.gamma(16, 1 / 16, power.shape).astype(np.float32)  # which interpolation has smoothed away
        if random.random() < SCENES.high_share:
            power = self._augmenter.high_pitched(power, labels)
        power = self.varied(LabelledSpectra(power, labels))
        level = np.float32(peak_of(power)) * from_db(random.uniform(*SCENES.accompaniment_db))
        return power + self._sounds.music(len(power)) * level
