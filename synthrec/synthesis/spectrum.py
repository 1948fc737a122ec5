"""The cascade formant synthesiser in the frequency domain: control rows to power spectra."""

from typing import NamedTuple

import numpy as np

from synthrec.library.model import Library, Speaker
from synthrec.library.schema import CURVE_HZ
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
    square = hz * hz
    inverse = 1 / (centres * centres + widths * widths / 4)
    damping = (widths * inverse) ** 2
    total = np.ones((len(centres), len(hz)), hz.dtype)
    for pole in range(centres.shape[1]):
        term = inverse[:, pole, None] * square
        term -= 1
        term *= term
        term += damping[:, pole, None] * square
        total *= term
    return total


def curve(levels_db: tuple[float, ...] | np.ndarray, hz: np.ndarray) -> np.ndarray:
    """A response curve as power gain, straight between its points on a logarithmic frequency axis."""
    return 10 ** (np.interp(np.log(np.maximum(hz, 1.0)), np.log(CURVE_HZ), levels_db) / 10)


class Synthesiser:
    """One voice on one grid of frequencies, which must be even and run from 0 to 8 kHz."""

    def __init__(self, library: Library, voice: Speaker, hz: np.ndarray, fa_hz: float = 0.0) -> None:
        self.voice, self.hz = voice, hz.astype(np.float32)
        self.pulse = with_fa(library.pulse, fa_hz)
        self._tract_hz = self.hz / np.float32(voice.scale)  # a shorter tract is a stretched frequency axis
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
        self._channel = channel.astype(np.float32)
        self._voicing = (source * higher * channel * curve(voice.source_db, hz) / np.mean(source * neutral)).astype(
            np.float32
        )
        self._breath = (higher * channel / np.mean(neutral)).astype(np.float32)
        # The nasal branch has six poles below 4.5 kHz and two zeros, so it behaves as a tract of four
        # neutral poles: the fifth and sixth join the higher ones.
        top = attenuation(
            hz / voice.scale, np.array([library.neutral_hz[4:]]), 0.2 * np.array([library.neutral_hz[4:]])
        )
        self._nasal_voicing = (self._voicing / top[0]).astype(np.float32)

    def branches(self, controls: np.ndarray) -> Branches:
        rows, hz = controls.astype(np.float32), self._tract_hz
        gain = np.where(rows[:, c.LEVELS] > c.SILENT_DB, 10 ** (rows[:, c.LEVELS] / 10), 0).astype(np.float32)
        voice, aspiration, nasal, frication = gain.T[:, :, None]
        tract = 1 / attenuation(hz, rows[:, c.FORMANTS], rows[:, c.BANDWIDTHS])
        tilt = 1 + (10 ** (rows[:, c.TILT, None] / 10) - 1) * (self.hz / np.float32(TILT_HZ)) ** 2
        made = Branches(
            vocalic=tract * self._voicing * voice / tilt,
            nasal=np.zeros_like(tract),
            aspiration=tract * self._breath * aspiration,
            fricative=np.zeros_like(tract),
        )
        on = np.flatnonzero(nasal)
        shape = attenuation(hz, rows[on, c.NASAL_ZEROS], rows[on, c.NASAL_ZERO_WIDTHS])
        shape /= attenuation(hz, rows[on, c.NASAL_POLES], rows[on, c.NASAL_POLE_WIDTHS])
        made.nasal[on] = shape * self._nasal_voicing * nasal[on]
        on = np.flatnonzero(frication)
        shape = attenuation(hz, rows[on, c.FRICATIVE_ZEROS], rows[on, c.FRICATIVE_ZERO_WIDTHS])
        shape /= attenuation(hz, rows[on, c.FRICATIVE_POLES], rows[on, c.FRICATIVE_POLE_WIDTHS])
        made.fricative[on] = shape * self._channel * (frication[on] / shape.mean(axis=1, keepdims=True))
        return made
