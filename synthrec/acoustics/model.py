"""The acoustic half of a compiled network: every prototype in every voice, their durations and their distances."""

import copy
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from synthrec.acoustics import corrections
from synthrec.acoustics.adaptation import shapes
from synthrec.acoustics.metric import Metric, make_metric
from synthrec.acoustics.prototypes import Prototyper, chosen_voices, sound_controls
from synthrec.errors import SynthrecError
from synthrec.frontend.base import Frontend
from synthrec.frontend.framing import STEP_MS
from synthrec.kernels.lanes import aligned, padded
from synthrec.library.arrays import MASKINGS, PHASES, REGISTER_EDGES_HZ, STEADY, Class, Spreads
from synthrec.library.model import Library, Speaker
from synthrec.library.terms import CHANNELS
from synthrec.network.catalogue import Catalogue
from synthrec.network.durations import make_timing
from synthrec.settings import Settings

PREVIOUS, SOUND, FOLLOWING, CLASS = range(4)
SLOPE_RATE, BEND_RATE = range(2)
GAIN, SLOPE, BEND = range(3)


class Prototypes(NamedTuple):
    """Powers and gains are raised to the metric's exponent."""

    power: np.ndarray  # float32 [voices, sounds, padded channels]
    parts: np.ndarray  # int32 [prototypes, 4]: PREVIOUS, SOUND, FOLLOWING, CLASS
    rates: np.ndarray  # float32 [prototypes, 2]: SLOPE_RATE, BEND_RATE
    corrections: np.ndarray  # float32 [prototypes, 3, padded channels]: GAIN, SLOPE, BEND
    voice_corrections: np.ndarray  # float32 [voices * classes, 3, padded channels]
    first_conditions: np.ndarray  # int64 [voices * classes]: the condition in that register without noise


def _rates(frames: np.ndarray) -> np.ndarray:
    """Expected slope is a rate times (following - previous); curvature, a rate times their bend about the sound.

    A state changes by half that difference while it lasts, and the regression window smears short states.
    """
    length = np.hypot(frames, 1.5)
    return np.stack([0.5 / length, 1 / (length * (length + 1.5) + 2)], axis=1).astype(np.float32)


def _search_order(voices: Sequence[Speaker]) -> np.ndarray:
    """By size, but a middle one first."""
    by_size = np.argsort([voice.scale for voice in voices], kind="stable")
    middle = by_size[(len(voices) - 1) // 2]
    return np.append(middle, by_size[by_size != middle])


def correction_rows(spectra_db: np.ndarray, exponent: float) -> np.ndarray:
    """Corrections [rows, 3, channels] in the form that `Prototypes` holds."""
    count, _, channels = spectra_db.shape
    rows = aligned((count, 3, padded(channels)))
    rows[:, :, :channels] = spectra_db
    rows[:, GAIN] = np.exp(rows[:, GAIN] * np.float32(exponent * np.log(10) / 10))
    return rows


class Acoustics:
    """Read-only once made, but for the metrics, which are made on first use and never change."""

    def __init__(
        self, catalogue: Catalogue, library: Library, settings: Settings, frontend: Frontend, spreads: Spreads | None
    ) -> None:
        self.catalogue, self.library, self.settings = catalogue, library, settings
        self.centres_hz = frontend.centres_hz
        if spreads is not None and len(self.centres_hz) != CHANNELS:
            raise SynthrecError("distance=statistical needs bands=wide, for which the spreads are made")
        self.voices = chosen_voices(library, settings)
        self.every_voice = _search_order(self.voices)
        self.exponent = spreads.exponent if spreads is not None and settings.noise_compensation == "add" else 1.0
        self._power = self._synthesise(frontend)
        self.classes, self.class_of = self._classify(spreads is not None)
        self.context_keys = corrections.context_keys(catalogue, library)
        self.voice_keys = corrections.voice_keys(self.classes, [voice.name for voice in self.voices], library)
        self._apply(spreads)

    def _synthesise(self, frontend: Frontend) -> np.ndarray:
        library, sounds, channels = self.library, self.catalogue.sounds, len(self.centres_hz)
        controls = sound_controls(sounds, library, self.settings.coarticulation)
        power = aligned((len(self.voices), len(controls), padded(channels)))
        for row, voice in zip(power, self.voices, strict=True):
            levels_db = Prototyper(library, voice, frontend, self.settings).levels_db(controls)
            row[:, :channels] = 10 ** (self.exponent * levels_db / 10)
        noises = np.array([name in library.noises for name in library.segments])[sounds["unit"] // 2]
        power[:, noises] = power[self.every_voice[0], noises]  # they do not come from the speaker's tract
        return power

    def _classify(self, statistical: bool) -> tuple[list[Class], np.ndarray]:
        segments = list(self.library.segments.values())
        segment, phase = self.catalogue.segments, self.catalogue.prototypes["phase"]
        if not statistical:  # the distance then depends on the excitation alone, so one class serves for each
            excitations = [one.excitation for one in segments]
            segment, phase = np.array([excitations.index(kind) for kind in excitations])[segment], np.array(STEADY)
        codes, class_of = np.unique(len(PHASES) * segment + phase, return_inverse=True)
        return [(segments[code // len(PHASES)].name, code % len(PHASES)) for code in codes.tolist()], class_of

    def _apply(self, spreads: Spreads | None) -> None:
        """Everything that depends on the array file."""
        table, settings, channels = self.catalogue.prototypes, self.settings, len(self.centres_hz)
        by_context = np.zeros((len(table), 3, channels), np.float32)
        by_voice = np.zeros((len(self.voices) * len(self.classes), 3, channels), np.float32)
        self.stretch = np.zeros(len(table), np.float32)
        if spreads is not None and settings.mean_correction:
            terms = spreads.terms.renamed(self.context_keys.names)
            sums = self.context_keys.sums(terms)
            by_context = corrections.bounded_spectra(sums, corrections.MAX_CORRECTION_DB)
            by_voice = corrections.bounded_spectra(self.voice_keys.sums(terms), corrections.MAX_VOICE_CORRECTION_DB)
            self.stretch = corrections.bounded_stretch(sums)
        self.spreads = spreads
        if spreads is not None:
            offsets = np.concatenate([spreads.mixtures[key].offsets for key in self.classes], dtype=np.float32)
            self.offsets = offsets * settings.mean_correction  # [components, dimensions]
        registers = np.searchsorted(REGISTER_EDGES_HZ, [voice.pitch_hz for voice in self.voices])
        spoken = [not self.library.is_pause(name) for name, _ in self.classes]
        self.prototypes = Prototypes(
            self._power,
            np.column_stack([table["previous"], table["sound"], table["following"], self.class_of]).astype(np.int32),
            _rates(table["length_ms"] / STEP_MS),
            correction_rows(by_context, self.exponent),
            correction_rows(by_voice, self.exponent),
            MASKINGS * np.outer(registers, spoken).ravel(),
        )
        durations, chosen = self.catalogue.durations(self.library, settings.duration_limits)
        self.timing = make_timing(durations, chosen, self.stretch, settings.duration_weight, settings.speaking_rate)
        self._metrics: dict[tuple[int, int], Metric] = {}
        self.whole_band = self.metric((0, channels))
        self.has_mixtures = len(self.whole_band.scales) > len(self.classes)

    def changed(self, spreads: Spreads, settings: Settings) -> "Acoustics":
        """The same synthesised sounds under other spreads, and settings that differ only in how they are matched."""
        other = copy.copy(self)
        other.settings = settings
        Acoustics._apply(other, spreads)
        return other

    def adaptation_shapes(self) -> np.ndarray:
        """[classes, channels, terms]: what each term of the adaptation adds to a mean, in dB."""
        kinds = [self.library.segments[name].excitation for name, _ in self.classes]
        made = {kind: shapes(kind, self.centres_hz, self.library.pulse, self.settings) for kind in set(kinds)}
        return np.array([made[kind] for kind in kinds], np.float32)

    def metric(self, band: tuple[int, int]) -> Metric:
        if band not in self._metrics:
            self._metrics[band] = make_metric(
                self.classes, self.library, self.spreads, self.centres_hz, band, self.settings
            )
        return self._metrics[band]
