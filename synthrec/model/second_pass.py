"""A library's model for the second pass of one graph: every prototype in every voice, its duration and its mixture."""

import copy
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from synthrec.errors import SynthrecError
from synthrec.frontend.bands import CHANNELS
from synthrec.frontend.base import Frontend
from synthrec.frontend.framing import FRAME_SHIFT_MS
from synthrec.kernels.lanes import aligned, padded
from synthrec.library.types import Library, Speaker
from synthrec.model import corrections
from synthrec.model.adaptation import shapes
from synthrec.model.blend import pdf_blend
from synthrec.model.gaussians import PackedGaussians, pack_gaussians
from synthrec.model.parameters import CONDITIONING, MASKINGS, AcousticModel
from synthrec.model.values import production_values
from synthrec.network.durations import duration_table, prototype_durations
from synthrec.network.pdfs import pdf_segments
from synthrec.settings import Settings
from synthrec.synthesis.catalogue import PHASES, STEADY, Catalogue, Pdf, segment_of
from synthrec.synthesis.prototypes import Prototyper, chosen_voices, sound_controls

# The columns of the arrays of `Prototypes`.
PREVIOUS, SOUND, FOLLOWING, PDF = range(4)
DELTA_RATE, DELTA_DELTA_RATE = range(2)
GAIN, DELTA, DELTA_DELTA = range(3)
_SMEAR_FRAMES = 1.5  # by which the regression windows lengthen a short state


class Prototypes(NamedTuple):
    """Powers and gains are raised to the exponent of the Gaussians."""

    power: np.ndarray  # float32 [voices, sounds, padded channels]
    parts: np.ndarray  # int32 [prototypes, 4]: the PREVIOUS, own and FOLLOWING SOUND, and the PDF
    rates: np.ndarray  # float32 [prototypes, 2]: see `_rates`
    corrections: np.ndarray  # float32 [prototypes, 3, padded channels]: GAIN, DELTA and DELTA_DELTA
    voice_corrections: np.ndarray  # float32 [voices * pdfs, 3, padded channels]
    first_conditions: np.ndarray  # int64 [voices * pdfs]: the condition of that voice's register without noise


def _rates(frames: np.ndarray) -> np.ndarray:
    """The factors that turn the first and the second difference of three sounds into a delta and a delta-delta.

    While it lasts, a state changes by half the difference between the sounds on its two sides.
    """
    length = np.hypot(frames, _SMEAR_FRAMES)
    return np.stack([0.5 / length, 1 / (length * (length + _SMEAR_FRAMES) + 2)], axis=1).astype(np.float32)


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


class SecondPassModel:
    """Read-only once made, but for the Gaussians of each band, which are packed on first use and never change."""

    def __init__(
        self, catalogue: Catalogue, library: Library, settings: Settings, frontend: Frontend, model: AcousticModel
    ) -> None:
        """Under the Euclidean distance, nothing of `model` is used."""
        self.catalogue = catalogue
        self.library = library
        self.settings = settings
        self.centres_hz = frontend.centres_hz
        fitted = model if settings.distance == "statistical" else None
        if fitted and len(self.centres_hz) != CHANNELS:
            raise SynthrecError("distance=statistical needs bands=wide, on which the model is fitted")
        self.voices = chosen_voices(library, settings)
        self.every_voice = _search_order(self.voices)
        self.exponent = fitted.mixtures.exponent if fitted and settings.noise_compensation == "add" else 1.0
        self._power = self._synthesise(frontend)
        self.pdfs, self.pdf_of = self._tie(by_segment=fitted is not None)
        is_sonorant = [segment.has_formants and segment.excitation == "voiced" for segment in library.segments.values()]
        self.shows_voice = np.array(is_sonorant)[catalogue.segments]  # for each prototype
        self._apply(fitted)

    def _synthesise(self, frontend: Frontend) -> np.ndarray:
        library = self.library
        sounds = self.catalogue.sounds
        channels = len(self.centres_hz)
        controls = sound_controls(sounds, library, self.settings.coarticulation)
        power = aligned((len(self.voices), len(controls), padded(channels)))
        for rows, voice in zip(power, self.voices, strict=True):
            levels_db = Prototyper(library, voice, frontend, self.settings).levels_db(controls)
            rows[:, :channels] = 10 ** (self.exponent * levels_db / 10)
        # Noises do not come from the speaker's tract, so they are the same in every voice.
        is_noise = np.array([name in library.noises for name in library.segments])[segment_of(sounds["unit"])]
        power[:, is_noise] = power[self.every_voice[0], is_noise]
        return power

    def _tie(self, by_segment: bool) -> tuple[list[Pdf], np.ndarray]:
        """The pdfs, and that of each prototype: one for each phase of a segment, or else one for each excitation."""
        segments = list(self.library.segments.values())
        if by_segment:
            codes = PHASES * self.catalogue.segments + self.catalogue.prototypes["phase"]
        else:
            excitations = [segment.excitation for segment in segments]
            first_alike = np.array([excitations.index(kind) for kind in excitations])
            codes = PHASES * first_alike[self.catalogue.segments] + STEADY
        codes, pdf_of = np.unique(codes, return_inverse=True)
        return [(segments[code // PHASES].name, code % PHASES) for code in codes.tolist()], pdf_of

    def _apply(self, model: AcousticModel | None) -> None:
        """Makes everything that depends on fitted numbers."""
        self.model = model
        table = self.catalogue.prototypes
        settings = self.settings
        channels = len(self.centres_hz)
        is_corrected = settings.mean_correction == "on"

        by_context = np.zeros((len(table), 3, channels), np.float32)
        by_voice = np.zeros((len(self.voices) * len(self.pdfs), 3, channels), np.float32)
        self.stretch = np.zeros(len(table), np.float32)
        if model and is_corrected:
            sums = corrections.context_sums(table, self.library, model.second_pass)
            by_context = corrections.bounded_spectra(sums, corrections.BOUNDS.context_db)
            self.stretch = corrections.bounded_stretch(sums)
            sums = corrections.voice_sums(self.pdfs, self.voices, self.library, model.second_pass)
            by_voice = corrections.bounded_spectra(sums, corrections.BOUNDS.voice_db)
        if model:
            segments, phases = pdf_segments(self.library, self.pdfs)
            affinities = model.second_pass[0].references.affinities(production_values(self.library))
            self.blend = pdf_blend(affinities[segments], phases, model.mixtures.pdf_rows)  # of each pdf's mixture
            self.offsets = np.concatenate(self.blend.of(model.mixtures.offsets)) * is_corrected  # of each component

        registers = np.searchsorted(CONDITIONING.register_edges_hz, [voice.pitch_hz for voice in self.voices])
        has_register = [not self.library.is_pause(name) for name, _ in self.pdfs]
        self.prototypes = Prototypes(
            power=self._power,
            parts=np.column_stack([table["previous"], table["sound"], table["following"], self.pdf_of]).astype(
                np.int32
            ),
            rates=_rates(table["length_ms"] / FRAME_SHIFT_MS),
            corrections=correction_rows(by_context, self.exponent),
            voice_corrections=correction_rows(by_voice, self.exponent),
            first_conditions=MASKINGS * np.outer(registers, has_register).ravel(),
        )
        durations, which = prototype_durations(self.catalogue, self.library, settings.duration_limits)
        self.durations = duration_table(
            durations, which, self.stretch, settings.duration_weight, settings.speaking_rate
        )
        self._by_band: dict[tuple[int, int], PackedGaussians] = {}
        self.whole_band = self.gaussians((0, channels))
        self.has_mixtures = len(self.whole_band.scales) > len(self.pdfs)

    def changed(self, model: AcousticModel, settings: Settings) -> "SecondPassModel":
        """The same synthesised sounds under another model, and settings that differ only in how they are matched."""
        other = copy.copy(self)
        other.settings = settings
        SecondPassModel._apply(other, model)
        return other

    def adaptation_shapes(self) -> np.ndarray:
        """[pdfs, channels, COEFFICIENTS]: what each coefficient of adaptation adds to a mean, in dB."""
        excitations = [self.library.segments[name].excitation for name, _ in self.pdfs]
        made = {kind: shapes(kind, self.centres_hz, self.library.pulse, self.settings) for kind in set(excitations)}
        return np.array([made[kind] for kind in excitations], np.float32)

    def gaussians(self, band: tuple[int, int]) -> PackedGaussians:
        """For a recording that has only these channels."""
        if band not in self._by_band:
            mixtures = self.model.mixtures.blended(self.blend) if self.model else None
            self._by_band[band] = pack_gaussians(
                self.pdfs, self.library, mixtures, self.exponent, self.centres_hz, band, self.settings
            )
        return self._by_band[band]
