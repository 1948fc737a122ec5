"""The cascade formant synthesiser in the frequency domain: control rows to power spectra."""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.jit import inline, kernel
from synthrec.kernels.lanes import LANES, aligned, load, multiply_add, padded, splat, store, total
from synthrec.library.schema import CURVE_HZ, Filter
from synthrec.library.types import Branch, Library, Speaker
from synthrec.synthesis import controls as c
from synthrec.synthesis.source import pulse_spectrum, with_fa

TILT_HZ = 3000.0
_HIGHER_POLES = 60


class Branches(NamedTuple):
    """Power spectra [sounds, frequencies]. A neutral vowel at 0 dB has a mean power of 1."""

    vocalic: np.ndarray
    nasal: np.ndarray
    aspiration: np.ndarray
    fricative: np.ndarray


def attenuation(hz: np.ndarray, centres: np.ndarray, widths: np.ndarray) -> np.ndarray:
    """The inverse power gain of a cascade of poles, which is the gain of as many zeros.

    ((f - F)² + B²/4) ((f + F)² + B²/4) / (F² + B²/4)² = (1 - f²/R)² + f² B²/R², with R = F² + B²/4.
    `centres` and `widths` are [sounds, poles].
    """
    inverse = 1 / (centres * centres + widths * widths / 4)[:, :, None]
    square = hz * hz
    return np.prod((1 - inverse * square) ** 2 + (widths[:, :, None] * inverse) ** 2 * square, axis=1)


def filter_gain(hz: np.ndarray, shape: Filter | Branch) -> np.ndarray:
    """The power gain of some poles and zeros."""
    zeros = attenuation(hz, np.array([shape.zeros_hz]), np.array([shape.zero_bandwidths_hz]))
    return (zeros / attenuation(hz, np.array([shape.poles_hz]), np.array([shape.pole_bandwidths_hz])))[0]


_SQUARES, _VOICING, _NASAL_VOICING, _BREATH, _CHANNEL, _TILT, _INSIDE = range(7)  # rows of curves over frequency
_CASCADES = tuple(
    (centres.start, widths.start, centres.stop - centres.start)
    for centres, widths in (
        (c.FORMANTS, c.BANDWIDTHS),
        (c.NASAL_POLES, c.NASAL_POLE_WIDTHS),
        (c.NASAL_ZEROS, c.NASAL_ZERO_WIDTHS),
        (c.FRICATIVE_POLES, c.FRICATIVE_POLE_WIDTHS),
        (c.FRICATIVE_ZEROS, c.FRICATIVE_ZERO_WIDTHS),
    )
)
_TRACT, _NASAL_POLES, _NASAL_ZEROS, _FRICATIVE_POLES, _FRICATIVE_ZEROS = _CASCADES


@inline
def _attenuate(curves: np.ndarray, row: np.ndarray, cascade: tuple[int, int, int], out: np.ndarray) -> None:
    """`attenuation`, for the poles or zeros at some places of a control row."""
    centres, widths, count = cascade
    for pole in range(count):
        inverse = 1 / (row[centres + pole] ** 2 + row[widths + pole] ** 2 / 4)
        factor = splat(inverse)
        damping = splat((row[widths + pole] * inverse) ** 2)
        for at in range(0, len(out), LANES):
            squares = load(curves, _SQUARES * len(out) + at)
            real = multiply_add(factor, squares, splat(-1))
            store(out, at, multiply_add(real, real, damping * squares) * (load(out, at) if pole else splat(1)))


@kernel
def _branches(curves: np.ndarray, rows: np.ndarray, gains: np.ndarray, tilts: np.ndarray, made: np.ndarray) -> None:
    """`made` is [sounds, branches, padded frequencies]. A branch is scratch space until it is written."""
    span = curves.shape[1]
    for sound, row in enumerate(rows):
        vocalic = made[sound, 0]
        nasal = made[sound, 1]
        aspiration = made[sound, 2]
        fricative = made[sound, 3]
        voicing = gains[sound, 0]
        breath = gains[sound, 1]
        nasality = gains[sound, 2]
        frication = gains[sound, 3]
        if nasality:
            _attenuate(curves, row, _NASAL_ZEROS, nasal)
            _attenuate(curves, row, _NASAL_POLES, vocalic)
            for at in range(0, span, LANES):
                source = load(curves, _NASAL_VOICING * span + at) * splat(nasality)
                store(nasal, at, source * load(nasal, at) / load(vocalic, at))
        if frication:
            _attenuate(curves, row, _FRICATIVE_ZEROS, fricative)
            _attenuate(curves, row, _FRICATIVE_POLES, vocalic)
            mean = splat(0)
            for at in range(0, span, LANES):
                store(fricative, at, load(fricative, at) / load(vocalic, at))
                mean = multiply_add(load(fricative, at), load(curves, _INSIDE * span + at), mean)
            for at in range(0, span, LANES):
                store(
                    fricative,
                    at,
                    load(fricative, at) * load(curves, _CHANNEL * span + at) * splat(frication / total(mean)),
                )
        _attenuate(curves, row, _TRACT, vocalic)
        for at in range(0, span, LANES):
            tract = splat(1) / load(vocalic, at)
            tilt = multiply_add(splat(tilts[sound]), load(curves, _TILT * span + at), splat(1))
            store(vocalic, at, tract * load(curves, _VOICING * span + at) * splat(voicing) / tilt)
            store(aspiration, at, tract * load(curves, _BREATH * span + at) * splat(breath))


def curve(levels_db: tuple[float, ...] | np.ndarray, hz: np.ndarray) -> np.ndarray:
    """A response curve as power gain, straight between its points on a logarithmic frequency axis."""
    return 10 ** (np.interp(np.log(np.maximum(hz, 1.0)), np.log(CURVE_HZ), levels_db) / 10)


class Synthesiser:
    """One voice on one grid of frequencies, which must be even and run from 0 to 8 kHz."""

    def __init__(self, library: Library, voice: Speaker, hz: np.ndarray, fa_hz: float = 0.0) -> None:
        self.voice = voice
        self.hz = hz.astype(np.float32)
        self.pulse = with_fa(library.pulse, fa_hz)
        # Six analogue poles fall away at the top; those of the rest of the neutral tube hold it up.
        spacing = (library.neutral_hz[-1] - library.neutral_hz[0]) / 5
        self.higher_hz = library.neutral_hz[-1] + spacing * np.arange(1, _HIGHER_POLES + 1)[None]
        self.higher_widths_hz = self.higher_hz * 0.1
        # Those beyond add up to a gain of exp(2 f² sum(1 / F²)).
        self.beyond = np.exp(2 * (hz / voice.scale) ** 2 / (spacing * (self.higher_hz[0, -1] + spacing / 2)))
        higher = self.beyond / attenuation(hz / voice.scale, self.higher_hz, self.higher_widths_hz)[0]
        neutral = (
            higher
            / attenuation(hz / voice.scale, np.array([library.neutral_hz]), np.array([library.neutral_bandwidths_hz]))[
                0
            ]
        )
        source = np.abs(pulse_spectrum(self.pulse, hz)) ** 2
        channel = curve(library.channel_db, hz)
        voicing = source * higher * channel * curve(voice.source_db, hz) / np.mean(source * neutral)
        # The nasal branch has six poles below 4.5 kHz and two zeros, so it behaves as a tract of four
        # neutral poles: the fifth and sixth join the higher ones.
        top = attenuation(
            hz / voice.scale, np.array([library.neutral_hz[4:]]), 0.2 * np.array([library.neutral_hz[4:]])
        )
        self._curves = aligned((_INSIDE + 1, padded(len(hz))))
        curves = self._curves[:, : len(hz)]
        curves[_SQUARES] = (hz / voice.scale) ** 2  # a shorter tract is a stretched frequency axis
        curves[_VOICING] = voicing
        curves[_NASAL_VOICING] = voicing / top[0]
        curves[_BREATH] = higher * channel / np.mean(neutral)
        curves[_CHANNEL] = channel
        curves[_TILT] = (hz / TILT_HZ) ** 2
        curves[_INSIDE] = 1 / len(hz)
        self._nasal_damping_hz = library.articulation.nasal_damping_hz
        self._side_branches = {
            c.NASALITY: filter_gain(hz / voice.scale, library.articulation.nasality),
            c.LATERALITY: filter_gain(hz / voice.scale, library.articulation.laterality),
        }

    def branches(self, controls: np.ndarray) -> Branches:
        """A trill is at its mean level in dB, half way between its contacts and its openings."""
        rows = np.array(controls, float, order="C")
        rows[:, c.BANDWIDTHS.start] += self._nasal_damping_hz * rows[:, c.NASALITY]
        rows[:, c.LEVELS] -= rows[:, c.TRILL, None] / 2
        made = np.zeros((len(controls), 4, self._curves.shape[1]), np.float32)
        gains = np.where(rows[:, c.LEVELS] > c.SILENT_DB, 10 ** (rows[:, c.LEVELS] / 10), 0)
        _branches(self._curves, rows, gains, 10 ** (rows[:, c.TILT] / 10) - 1, made)
        branches = Branches(*made[:, :, : len(self.hz)].swapaxes(0, 1))
        for control, gain in self._side_branches.items():
            coupled = np.flatnonzero(rows[:, control])
            for through_tract in (branches.vocalic, branches.aspiration) if len(coupled) else ():
                through_tract[coupled] *= gain ** rows[coupled, control, None]
        return branches
