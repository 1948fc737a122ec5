"""What a stream brings that a trimmed recording lacks: noise long before the speech, tones, and no speech at all.

The sounds are mixed as channel powers, so each epoch can have new ones without analysing any audio.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import scipy.signal

from synthrec.fitting.augmentation.filtering import ECHO_DB, ECHO_S
from synthrec.fitting.augmentation.powers import CHANNELS, SLOPE, at_times, from_db, looped, peak_of, warped
from synthrec.fitting.augmentation.sounds import SoundStock
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.bands import CENTRES_HZ
from synthrec.frontend.framing import BIN_HZ, FRAME_SHIFT, SAMPLE_RATE
from synthrec.frontend.stream import PADDING
from synthrec.library.types import Library
from synthrec.network.pdfs import first_pass_pdfs


class _Augmentation(NamedTuple):
    """A pair is a range, unless it says otherwise."""

    # Shares of the utterances
    trimmed_share: float = 0.15  # lose their silence
    tone_share: float = 0.15  # follow a tone
    preamble_share: float = 0.25  # follow more of their own noise
    telephone_share: float = 0.15
    warp_share: float = 0.5
    echo_share: float = 0.15
    noise_share: float = 0.3
    clatter_share: float = 0.15
    high_share: float = 0.2  # get a high-pitched voice and a short tract, since most languages have no children here
    # The channel, as standard deviations
    tilt_db: float = 8.0  # from end to end
    ripple_db: float = 1.5  # of each of a few cosines
    # Frequency warping, as the mean and the standard deviation of a shift
    warp_channels: tuple[float, float] = (0.1, 0.4)
    high_warp_channels: tuple[float, float] = (0.6, 0.45)
    # Noises. Their peaks are over that of the speech.
    noise_db: tuple[float, float] = (-26.0, -3.0)
    clatter_db: tuple[float, float] = (-20.0, 0.0)
    empty_frames: int = 400  # of an example without speech
    # A high-pitched voice
    high_range_hz: tuple[int, int] = (220, 500)
    pitch_frames: int = 30  # between the knots of its contour
    pitch_spread: float = 0.15  # of that contour, as a share of the range
    resolved_channels: int = 6  # show the recorded voice's own harmonics
    fundamental: float = 2.5  # the power of the first harmonic, over that of the others
    breath: float = 0.02  # the power between harmonics
    # Words cut out of a sentence
    two_words_share: float = 0.3
    edge_frames: int = 3  # beside the words, over which they fade
    fade_db: float = 15.0
    margin_frames: tuple[int, int] = (8, 35)  # of pause
    slowing: tuple[float, float] = (1.0, 1.8)  # the factor on their length


AUGMENTATION = _Augmentation()
NO_SPEECH = -1  # a label
HIGH_PITCHES_HZ = np.geomspace(*AUGMENTATION.high_range_hz, 64)
_PADDING = PADDING // FRAME_SHIFT
_RIPPLES = np.cos(np.outer(np.arange(2, 7), CHANNELS + 0.5) * np.pi / len(CHANNELS))


class LabelledSpectra(NamedTuple):
    power: np.ndarray  # float32 [frames, channels]
    labels: np.ndarray  # [frames]


def _harmonic_gains(frontend: BarkFrontend) -> np.ndarray:
    """[HIGH_PITCHES_HZ, channels]: the power of a row of harmonics, over that of an even spectrum."""
    pitches = HIGH_PITCHES_HZ[:, None]
    peaks = np.maximum(1 - np.abs(BIN_HZ - pitches * np.maximum(np.rint(BIN_HZ / pitches), 1)) / BIN_HZ[1], 0)
    peaks *= np.where(1.5 * pitches > BIN_HZ, AUGMENTATION.fundamental, 1) / peaks.mean(axis=1, keepdims=True)
    spectra = (peaks + AUGMENTATION.breath).astype(np.float32)
    return frontend.expect(spectra) / frontend.expect(np.ones_like(spectra[:1]))


class Augmenter:
    def __init__(self, noises: Sequence[np.ndarray], random: np.random.Generator, count: int, library: Library) -> None:
        """`noises` are recorded samples without speech. `count` tones are made, and as many other sounds."""
        self._random = random
        self.is_voiced = np.array(
            [library.segments[name].excitation == "voiced" for name, _ in first_pass_pdfs(library)] + [False]
        )
        self._harmonics = _harmonic_gains(BarkFrontend())
        self.sounds = SoundStock(noises, random, count)

    def high_pitched(self, power: np.ndarray, labels: np.ndarray) -> np.ndarray:
        """The low channels of such a voice hold one harmonic or none, and are easily taken for tones."""
        random = self._random
        knots = np.arange(0, len(power) + AUGMENTATION.pitch_frames, AUGMENTATION.pitch_frames)
        contour = np.interp(
            np.arange(len(power)), knots, random.normal(random.random(), AUGMENTATION.pitch_spread, len(knots))
        )
        gains = self._harmonics[np.rint(contour.clip(0, 1) * (len(HIGH_PITCHES_HZ) - 1)).astype(int)]
        envelope = np.where(
            AUGMENTATION.resolved_channels > CHANNELS, (warped(power, -0.5) + warped(power, 0.5)) / 2, power
        )
        noise = np.minimum(power, np.percentile(power, 15, axis=0).astype(np.float32))
        return np.where(self.is_voiced[labels, None], np.maximum(envelope * gains, noise), power)

    def echoing(self, power: np.ndarray) -> np.ndarray:
        random = self._random
        decay = 10 ** (-6 * FRAME_SHIFT / SAMPLE_RATE / random.uniform(*ECHO_S))
        tail = scipy.signal.lfilter([0, 1], [1, -decay], power, axis=0).astype(np.float32)
        flutter = random.gamma(4, 0.25, power.shape).astype(np.float32)
        return power + tail * flutter * from_db(random.uniform(*ECHO_DB)) * np.float32(1 - decay)

    def _in_a_room(self, spectra: LabelledSpectra) -> LabelledSpectra:
        """Frames without a signal stay so."""
        random = self._random
        power = spectra.power
        frames = len(spectra.power)
        if random.random() < AUGMENTATION.high_share:
            power = self.high_pitched(warped(power, random.normal(*AUGMENTATION.high_warp_channels)), spectra.labels)
        elif random.random() < AUGMENTATION.warp_share:
            power = warped(power, random.normal(*AUGMENTATION.warp_channels))
        if random.random() < AUGMENTATION.echo_share:
            power = self.echoing(power)
        peak = np.float32(peak_of(power * (spectra.labels != NO_SPEECH)[:, None]))
        if random.random() < AUGMENTATION.noise_share:
            power = power + self.sounds.noise(frames) * (peak * from_db(random.uniform(*AUGMENTATION.noise_db)))
        if random.random() < AUGMENTATION.clatter_share:
            power = power + peak * self.sounds.clatter(frames, 1 + random.poisson(frames / 80), AUGMENTATION.clatter_db)
        return spectra._replace(power=power * (spectra.power[:, :1] > 0))

    def _through_a_line(self, spectra: LabelledSpectra) -> LabelledSpectra:
        """Brighter or duller, and perhaps with the band of a telephone."""
        random = self._random
        fall_db = (
            random.normal(0, AUGMENTATION.tilt_db) * SLOPE
            + random.normal(0, AUGMENTATION.ripple_db, len(_RIPPLES)) @ _RIPPLES
        )
        if random.random() < AUGMENTATION.telephone_share:
            fall_db += np.clip((CENTRES_HZ - random.uniform(3300, 4000)) / 12, 0, 70)
            fall_db += np.clip((300 - CENTRES_HZ) / 6, 0, 70) * (random.random() < 0.4)
        return spectra._replace(power=spectra.power * from_db(-fall_db))

    def around(self, speech: LabelledSpectra) -> LabelledSpectra:
        """The same speech, perhaps trimmed to its edges, or after more of its own noise, or after a tone."""
        random = self._random
        power, labels = speech
        spoken = np.flatnonzero(labels != NO_SPEECH)
        sounding = np.flatnonzero(power[:, 0] > 0)
        choice = random.random()
        noise = power[sounding[0] + 2 : max(spoken[0] - 2, 0)]
        if choice < AUGMENTATION.trimmed_share:
            kept = slice(spoken[0] + random.integers(2), spoken[-1] + 1)
            power = np.pad(power[kept], ((_PADDING, _PADDING), (0, 0)))
            labels = np.pad(labels[kept], _PADDING, constant_values=NO_SPEECH)
        elif (
            choice < AUGMENTATION.trimmed_share + AUGMENTATION.tone_share + AUGMENTATION.preamble_share
            and len(noise) >= 8
        ):
            sound = self.sounds.tone() * peak_of(power) * from_db(random.uniform(-15, 12))
            sound = sound[: 200 * (choice < AUGMENTATION.trimmed_share + AUGMENTATION.tone_share)]
            before = int(random.integers(10, 100))
            preamble = looped(noise[::-1], before + len(sound) + max(int(random.integers(-12, 25)), 0))[::-1]
            power = np.concatenate([preamble, power[spoken[0] - 2 :]])
            power[before : before + len(sound)] += sound
            labels = np.append(np.full(len(preamble), NO_SPEECH), labels[spoken[0] - 2 :])
        return self.varied(LabelledSpectra(power, labels))

    def varied(self, speech: LabelledSpectra) -> LabelledSpectra:
        """At the same times, from a slightly different speaker in a different room."""
        return self._through_a_line(self._in_a_room(speech))

    def few_words(self, spans: np.ndarray) -> slice:
        """One or two, of words with these frames. Long ones are likelier."""
        lengths = np.diff(spans)[:, 0].astype(float) ** 2
        first = int(self._random.choice(len(spans), p=lengths / lengths.sum()))
        return slice(first, first + 1 + (self._random.random() < AUGMENTATION.two_words_share))

    def excerpt(self, speech: LabelledSpectra, spans: np.ndarray) -> LabelledSpectra:
        """The words with these frames out of a sentence: slower, and alone in its noise.

        Few words are recorded alone, and whatever else a short recording has would be taken as a sign of those.
        """
        random = self._random
        start = spans[0, 0]
        end = spans[-1, 1]
        times = np.arange(
            max(start - AUGMENTATION.edge_frames, 0),
            min(end + AUGMENTATION.edge_frames, len(speech.power) - 1),
            1 / random.uniform(*AUGMENTATION.slowing),
        )
        power = at_times(speech.power, times)
        labels = speech.labels[np.clip(np.rint(times).astype(int), start, end - 1)]
        quiet = speech.power[(speech.labels == NO_SPEECH) & (speech.power[:, 0] > 0)]
        quiet = quiet[quiet.sum(axis=1) <= np.median(quiet.sum(axis=1))] if len(quiet) else 1e-5 * power
        margins = random.integers(*AUGMENTATION.margin_frames, size=2)
        made = looped(quiet, len(power) + margins.sum(), int(random.integers(len(quiet))))
        fade = from_db(
            -AUGMENTATION.fade_db * np.maximum(np.maximum(start - times, times + 1 - end), 0) / AUGMENTATION.edge_frames
        )[:, None]
        made[margins[0] : -margins[1]] += (power - made[margins[0] : -margins[1]]) * fade
        return LabelledSpectra(
            np.pad(made, ((_PADDING, _PADDING), (0, 0))), np.pad(labels, margins + _PADDING, constant_values=NO_SPEECH)
        )

    def empty(self) -> LabelledSpectra:
        random = self._random
        power = self.sounds.hiss(AUGMENTATION.empty_frames) * from_db(-random.uniform(5, 65))
        choice = random.random()
        if choice < 0.45:
            power += self.sounds.noise(AUGMENTATION.empty_frames)
            power += self.sounds.clatter(AUGMENTATION.empty_frames, int(random.integers(8)) * (choice < 0.2), (-10, 10))
        else:
            power *= random.random() > 0.15  # or digital silence
            for _ in range(random.integers(1, 5)):
                sound = self.sounds.tone() if choice < 0.75 else self.sounds.knock()
                part = power[random.integers(AUGMENTATION.empty_frames - 30) :][: len(sound)]
                part += sound[: len(part)] * from_db(-random.uniform(0, 12))
        return self._through_a_line(LabelledSpectra(power, np.full(AUGMENTATION.empty_frames, NO_SPEECH)))
