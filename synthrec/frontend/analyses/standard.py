"""Log mel filter bank, MFCC and PLP. The first two follow Kaldi's defaults, without dither."""

import numpy as np

from synthrec.frontend import filters
from synthrec.frontend.framing import DB_PER_NEPER, emphasise, fft_size, power_spectra, to_samples

FULL_SCALE = 32768.0  # Kaldi works on 16-bit values
EMPHASIS = 0.97
MEL_CHANNELS = 23
CEPSTRA = 13
LIFTER = 22
_LEAST = float(np.finfo(np.float32).eps)


class Fbank:
    def __init__(self, rate: int) -> None:
        self.length = to_samples(25, rate)
        self._window = (np.hanning(self.length) ** 0.85).astype(np.float32)
        self._size = fft_size(self.length)
        self._bank, self.hz = filters.mel_bank(rate, self._size, MEL_CHANNELS)

    def _mel_power(self, frames: np.ndarray) -> np.ndarray:
        return power_spectra(emphasise(frames * FULL_SCALE, EMPHASIS) * self._window, self._size) @ self._bank

    def _smoothed(self, mel_power: np.ndarray) -> np.ndarray:
        """The natural logarithm of the mel spectrum, as far as the features keep it."""
        return np.log(np.maximum(mel_power, _LEAST))

    def features(self, frames: np.ndarray) -> np.ndarray:
        return self._smoothed(self._mel_power(frames))

    def spectrum_db(self, frames: np.ndarray) -> np.ndarray:
        return DB_PER_NEPER * self._smoothed(self._mel_power(frames))

    def expected_db(self, density: np.ndarray) -> np.ndarray:
        """`spectrum_db` for steady sounds at 16 kHz with these power densities [sounds, bins]."""
        response = filters.emphasis_gain(EMPHASIS)[:, None] * filters.window_leakage(self._window) @ self._bank
        return DB_PER_NEPER * self._smoothed(FULL_SCALE**2 * density @ response)


class Mfcc(Fbank):
    """The first feature is the frame's log energy, in place of c0."""

    _cosines = filters.cosines(MEL_CHANNELS, CEPSTRA)

    def _smoothed(self, mel_power: np.ndarray) -> np.ndarray:
        return super()._smoothed(mel_power) @ self._cosines @ self._cosines.T

    def features(self, frames: np.ndarray) -> np.ndarray:
        cepstra = (
            super().features(frames) @ self._cosines * (1 + LIFTER / 2 * np.sin(np.pi * np.arange(CEPSTRA) / LIFTER))
        )
        cepstra[:, 0] = np.log(np.maximum(frames.var(axis=1) * self.length * FULL_SCALE**2, _LEAST))
        return cepstra


def all_pole_cepstra(autocorrelation: np.ndarray) -> np.ndarray:
    """Levinson's recursion on each row, then the model's cepstrum. c0 is the log of the prediction error."""
    count = autocorrelation.shape[1]
    a = np.zeros_like(autocorrelation)
    error = autocorrelation[:, 0].copy()
    a[:, 0] = 1
    for order in range(1, count):
        reflection = -np.sum(a[:, :order] * autocorrelation[:, order:0:-1], axis=1) / error
        a[:, 1 : order + 1] += reflection[:, None] * a[:, order - 1 :: -1]
        error *= 1 - reflection**2
    cepstra = np.zeros_like(a)
    for n in range(1, count):
        cepstra[:, n] = -a[:, n] - np.sum(np.arange(1, n) * cepstra[:, 1:n] * a[:, n - 1 : 0 : -1], axis=1) / n
    cepstra[:, 0] = np.log(error)
    return cepstra


class Plp(Fbank):
    """Hermansky's equal loudness, cube root and all-pole model, on the mel channels as in HTK and Kaldi."""

    _angles = np.pi * np.outer(np.arange(1, MEL_CHANNELS + 1), np.arange(CEPSTRA)) / (MEL_CHANNELS + 1)

    def _cepstra(self, mel_power: np.ndarray) -> np.ndarray:
        square = self.hz**2
        loudness = np.cbrt(
            np.maximum(mel_power, _LEAST) * (square / (square + 1.6e5)) ** 2 * (square + 1.44e6) / (square + 9.61e6)
        )
        return all_pole_cepstra(np.fft.irfft(np.pad(loudness, ((0, 0), (1, 1)), "edge"))[:, :CEPSTRA])

    def _smoothed(self, mel_power: np.ndarray) -> np.ndarray:
        return 3 * self._cepstra(mel_power) @ (np.cos(self._angles) * [1, *[2] * (CEPSTRA - 1)]).T

    def features(self, frames: np.ndarray) -> np.ndarray:
        return self._cepstra(self._mel_power(frames))
