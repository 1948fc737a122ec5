"""Formants by linear prediction, with the settings of Praat's `To Formant (burg)` (Boersma and Weenink).

The signal is resampled to twice a ceiling, under which five formants are expected, and pre-emphasised. Each
window is a Gaussian. A formant is the frequency of a complex pole of the predictor.
"""

import numpy as np
import soxr

from synthrec.frontend.framing import SAMPLE_RATE

FORMANTS = 3  # are given
MAN_CEILING_HZ = 5000.0
WOMAN_CEILING_HZ = 5500.0
_UNDER_CEILING = 5  # formants
_WINDOW_S = 0.05  # a Gaussian of this length acts as a Hamming window of half of it
_EMPHASIS_HZ = 50.0
_MARGIN_HZ = 50.0  # a pole so near 0 or the ceiling shapes the slope, and is no formant
_TELEPHONE_HZ = 4000.0
_EMPTY_BAND_DB = -55.0


def _burg(signal: np.ndarray, order: int) -> np.ndarray:
    """The coefficients of the inverse filter, from that of z^0."""
    forward = signal[1:]
    backward = signal[:-1]
    coefficients = np.ones(1)
    for _ in range(order):
        reflection = -2 * (forward @ backward) / (forward @ forward + backward @ backward + 1e-30)
        coefficients = np.append(coefficients, 0)
        coefficients = coefficients + reflection * coefficients[::-1]
        forward, backward = (forward + reflection * backward)[1:], (backward + reflection * forward)[:-1]
    return coefficients


def _has_telephone_band(samples: np.ndarray) -> bool:
    power = np.abs(np.fft.rfft(samples * np.hanning(len(samples)))) ** 2
    is_above = np.fft.rfftfreq(len(samples), 1 / SAMPLE_RATE) > 1.1 * _TELEPHONE_HZ
    return bool(power[is_above].sum() <= 10 ** (_EMPTY_BAND_DB / 10) * power.sum())


class FormantTracker:
    """Of one recording at SAMPLE_RATE. One that has only a telephone's band has fewer formants."""

    def __init__(self, samples: np.ndarray, ceiling_hz: float) -> None:
        self._order = 2 * _UNDER_CEILING
        if _has_telephone_band(samples):
            self._order = round(self._order * _TELEPHONE_HZ / ceiling_hz + 0.4)
            ceiling_hz = _TELEPHONE_HZ
        self._rate = 2 * ceiling_hz
        signal = soxr.resample(samples.astype(float), SAMPLE_RATE, self._rate)
        signal[1:] -= np.exp(-2 * np.pi * _EMPHASIS_HZ / self._rate) * signal[:-1].copy()
        length = round(_WINDOW_S * self._rate)
        self._signal = np.pad(signal, (length // 2, length))
        self._window = np.exp(-48 * np.linspace(-0.5, 0.5, length) ** 2) - np.exp(-12)

    def at(self, seconds: float) -> np.ndarray:
        """[FORMANTS] in Hz; nan for any that is not found."""
        start = min(max(round(seconds * self._rate), 0), len(self._signal) - len(self._window))
        poles = np.roots(_burg(self._signal[start : start + len(self._window)] * self._window, self._order))
        hz = np.sort(np.angle(poles)) * self._rate / (2 * np.pi)
        found = hz[(hz > _MARGIN_HZ) & (hz < self._rate / 2 - _MARGIN_HZ)]
        return np.append(found, np.full(FORMANTS, np.nan))[:FORMANTS]
