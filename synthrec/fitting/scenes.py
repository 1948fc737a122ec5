"""What a stream brings that a trimmed recording lacks: noise long before the speech, tones, and no speech at all.

Scenes are mixed as channel powers, so they cost no analysis.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import scipy.signal

from synthrec.fitting.clatter import household_sound
from synthrec.fitting.filtering import ECHO_DB, ECHO_S, coloured, filtered, room_response
from synthrec.fitting.tones import tone
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.framing import BIN_HZ, SAMPLE_RATE, STEP
from synthrec.frontend.running import CENTRES_HZ
from synthrec.frontend.stream import PADDING
from synthrec.library.model import Library
from synthrec.network.coarse import coarse_classes

NO_SPEECH = -1  # a label
# Shares of the scenes with speech.
TRIMMED_SHARE, TONE_SHARE, LEAD_SHARE, TELEPHONE_SHARE = 0.15, 0.15, 0.25, 0.15
WARP_SHARE, ECHO_SHARE, NOISE_SHARE, CLATTER_SHARE = 0.5, 0.15, 0.3, 0.15
TILT_DB, RIPPLE_DB = 8.0, 1.5  # from end to end, and of each of a few cosines; standard deviations
WARP_CHANNELS, NOISE_WARP_CHANNELS = (0.1, 0.4), (0, 2)  # the mean and deviation of a shift: another size of source
NOISE_DB, CLATTER_DB = (-26.0, -3.0), (-20.0, 0.0)  # at their loudest, over the speech at its loudest
SWELL_DB, SWELL_FRAMES = 3.0, (15, 100)  # how far and how fast a noise comes and goes
HIGH_SHARE, HIGH_WARP_CHANNELS, HIGH_PITCHES_HZ = 0.15, (0.4, 0.35), np.geomspace(220, 500, 64)
PITCH_FRAMES, PITCH_SPREAD = 30, 0.15  # how fast such a pitch moves, and how far in that range
RESOLVED_CHANNELS = 6  # show the recorded voice's own harmonics
FUNDAMENTAL, BREATH = 2.5, 0.02  # the power of the first harmonic, and that between harmonics
EMPTY_FRAMES = 400
TWO_WORDS_SHARE = 0.3
# Of an excerpt: how far it fades over the frames beside its words, its pauses, and the factor on its length.
EDGE_FRAMES, FADE_DB, MARGIN_FRAMES, SLOWING = 3, 15.0, (8, 35), (1.0, 1.8)
_PADDING, _CHANNELS = PADDING // STEP, np.arange(len(CENTRES_HZ))
_SLOPE, _RIPPLES = (
    _CHANNELS / _CHANNELS[-1],
    np.cos(np.outer(np.arange(2, 7), _CHANNELS + 0.5) * np.pi / len(_CHANNELS)),
)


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


def _warped(power: np.ndarray, shift: float) -> np.ndarray:
    """Up by so many channels; by less in the lowest, which are evenly spaced in Hz."""
    places = np.clip(_CHANNELS - shift * np.minimum(_CHANNELS / 6, 1), 0, _CHANNELS[-1])
    weights = np.maximum(1 - np.abs(_CHANNELS[:, None] - places), 0).astype(np.float32)
    return np.square(np.square(np.sqrt(np.sqrt(power)) @ weights))


def _harmonic_gains(frontend: BarkFrontend) -> np.ndarray:
    """[HIGH_PITCHES_HZ, channels]: the power of a row of harmonics, over that of an even spectrum."""
    pitches = HIGH_PITCHES_HZ[:, None]
    peaks = np.maximum(1 - np.abs(BIN_HZ - pitches * np.maximum(np.rint(BIN_HZ / pitches), 1)) / BIN_HZ[1], 0)
    peaks *= np.where(1.5 * pitches > BIN_HZ, FUNDAMENTAL, 1) / peaks.mean(axis=1, keepdims=True)
    spectra = (peaks + BREATH).astype(np.float32)
    return frontend.expect(spectra) / frontend.expect(np.ones_like(spectra[:1]))


class Scenery:
    def __init__(self, noises: Sequence[np.ndarray], random: np.random.Generator, count: int, library: Library) -> None:
        """`noises` are recorded samples without speech. `count` tones are made, and as many other sounds."""
        self._random, self._frontend = random, BarkFrontend()
        self._is_voiced = np.array(
            [library.segments[name].excitation == "voiced" for name, _ in coarse_classes(library)] + [False]
        )
        self._harmonics = _harmonic_gains(self._frontend)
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

    def _noise(self, frames: int) -> np.ndarray:
        """One or two sources, each in a colour of its own and coming and going."""
        random, made = self._random, np.zeros((frames, len(_CHANNELS)), np.float32)
        for _ in range(random.integers(1, 3)):
            sound = self._stretch_of(
                self._recorded if self._recorded and random.random() < 0.6 else self._steady, frames
            )
            knots = np.arange(0, frames + SWELL_FRAMES[1], random.uniform(*SWELL_FRAMES))
            swell_db = np.interp(np.arange(frames), knots, random.normal(0, SWELL_DB * random.random(), len(knots)))
            sound = _warped(sound, random.normal(*NOISE_WARP_CHANNELS)) * _from_db(random.normal(0, TILT_DB) * _SLOPE)
            made += sound * _from_db(swell_db[:, None] - random.uniform(0, 10)) / np.float32(_peak(sound))
        return made / np.float32(_peak(made))

    def _clatter_over(self, frames: int, count: int, levels_db: tuple[float, float]) -> np.ndarray:
        random, made = self._random, np.zeros((frames, len(_CHANNELS)), np.float32)
        for _ in range(count):
            sound = _warped(self._one_of(self._clatter), random.normal(*NOISE_WARP_CHANNELS))
            part = made[random.integers(frames) :][: len(sound)]
            part += sound[: len(part)] * _from_db(random.uniform(*levels_db))
        return made

    def _high_pitched(self, power: np.ndarray, labels: np.ndarray) -> np.ndarray:
        """The low channels of such a voice hold one harmonic or none, and are easily taken for tones."""
        random, knots = self._random, np.arange(0, len(power) + PITCH_FRAMES, PITCH_FRAMES)
        contour = np.interp(np.arange(len(power)), knots, random.normal(random.random(), PITCH_SPREAD, len(knots)))
        gains = self._harmonics[np.rint(contour.clip(0, 1) * (len(HIGH_PITCHES_HZ) - 1)).astype(int)]
        envelope = np.where(_CHANNELS < RESOLVED_CHANNELS, (_warped(power, -0.5) + _warped(power, 0.5)) / 2, power)
        noise = np.minimum(power, np.percentile(power, 15, axis=0).astype(np.float32))
        return np.where(self._is_voiced[labels, None], np.maximum(envelope * gains, noise), power)

    def _echoing(self, power: np.ndarray) -> np.ndarray:
        random = self._random
        decay = 10 ** (-6 * STEP / SAMPLE_RATE / random.uniform(*ECHO_S))
        tail = scipy.signal.lfilter([0, 1], [1, -decay], power, axis=0).astype(np.float32)
        flutter = random.gamma(4, 0.25, power.shape).astype(np.float32)
        return power + tail * flutter * _from_db(random.uniform(*ECHO_DB)) * np.float32(1 - decay)

    def _in_a_room(self, scene: Scene) -> Scene:
        """Frames without a signal stay so."""
        random, power, frames = self._random, scene.power, len(scene.power)
        if random.random() < HIGH_SHARE:
            power = self._high_pitched(_warped(power, random.normal(*HIGH_WARP_CHANNELS)), scene.labels)
        elif random.random() < WARP_SHARE:
            power = _warped(power, random.normal(*WARP_CHANNELS))
        if random.random() < ECHO_SHARE:
            power = self._echoing(power)
        peak = np.float32(_peak(power * (scene.labels != NO_SPEECH)[:, None]))
        if random.random() < NOISE_SHARE:
            power = power + self._noise(frames) * (peak * _from_db(random.uniform(*NOISE_DB)))
        if random.random() < CLATTER_SHARE:
            power = power + peak * self._clatter_over(frames, 1 + random.poisson(frames / 80), CLATTER_DB)
        return scene._replace(power=power * (scene.power[:, :1] > 0))

    def _through_a_line(self, scene: Scene) -> Scene:
        """Brighter or duller, and perhaps with the band of a telephone."""
        random = self._random
        fall_db = random.normal(0, TILT_DB) * _SLOPE + random.normal(0, RIPPLE_DB, len(_RIPPLES)) @ _RIPPLES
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
        return self.varied(Scene(power, labels))

    def varied(self, speech: Scene) -> Scene:
        """At the same times, from a slightly different speaker in a different room."""
        return self._through_a_line(self._in_a_room(speech))

    def few_words(self, spans: np.ndarray) -> slice:
        """One or two, of words with these frames. Long ones are likelier."""
        lengths = np.diff(spans)[:, 0].astype(float) ** 2
        first = int(self._random.choice(len(spans), p=lengths / lengths.sum()))
        return slice(first, first + 1 + (self._random.random() < TWO_WORDS_SHARE))

    def excerpt(self, speech: Scene, spans: np.ndarray) -> Scene:
        """The words with these frames out of a sentence: slower, and alone in its noise.

        Few words are recorded alone, and whatever else a short recording has would be taken as a sign of those.
        """
        random, start, end = self._random, spans[0, 0], spans[-1, 1]
        times = np.arange(
            max(start - EDGE_FRAMES, 0), min(end + EDGE_FRAMES, len(speech.power) - 1), 1 / random.uniform(*SLOWING)
        )
        before, share = times.astype(int), (times % 1).astype(np.float32)[:, None]
        power = speech.power[before] * (1 - share) + speech.power[before + 1] * share
        labels = speech.labels[np.clip(np.rint(times).astype(int), start, end - 1)]
        quiet = speech.power[(speech.labels == NO_SPEECH) & (speech.power[:, 0] > 0)]
        quiet = quiet[quiet.sum(axis=1) <= np.median(quiet.sum(axis=1))] if len(quiet) else 1e-5 * power
        margins = random.integers(*MARGIN_FRAMES, size=2)
        made = _looped(quiet, len(power) + margins.sum(), int(random.integers(len(quiet))))
        fade = _from_db(-FADE_DB * np.maximum(np.maximum(start - times, times + 1 - end), 0) / EDGE_FRAMES)[:, None]
        made[margins[0] : -margins[1]] += (power - made[margins[0] : -margins[1]]) * fade
        return Scene(
            np.pad(made, ((_PADDING, _PADDING), (0, 0))), np.pad(labels, margins + _PADDING, constant_values=NO_SPEECH)
        )

    def empty(self) -> Scene:
        random = self._random
        power = self._stretch_of(self._steady, EMPTY_FRAMES) * _from_db(-random.uniform(5, 65))
        choice = random.random()
        if choice < 0.45:
            power += self._noise(EMPTY_FRAMES)
            power += self._clatter_over(EMPTY_FRAMES, int(random.integers(8)) * (choice < 0.2), (-10, 10))
        else:
            power *= random.random() > 0.15  # or digital silence
            for _ in range(random.integers(1, 5)):
                sound = self._one_of(self._tones if choice < 0.75 else self._clatter)
                part = power[random.integers(EMPTY_FRAMES - 30) :][: len(sound)]
                part += sound[: len(part)] * _from_db(-random.uniform(0, 12))
        return self._through_a_line(Scene(power, np.full(EMPTY_FRAMES, NO_SPEECH)))
