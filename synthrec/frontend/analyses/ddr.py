"""Cepstra of the one-sided autocorrelation under an asymmetric window (Morales-Cordovilla and others, 2011).

Broadband noise lies mostly in the first lags, while a voice repeats its envelope at each pitch period.
"""

import numpy as np

from synthrec.frontend import filters
from synthrec.frontend.analyses.standard import CEPSTRA, EMPHASIS, MEL_CHANNELS
from synthrec.frontend.framing import DB_PER_NEPER, TINY_POWER, emphasise, fft_size, power_spectra, to_samples

LAG_RATE = 8000  # centre and width count lags at this rate, as the paper's do


def ddr_window(centre: int, width: int, length: int) -> np.ndarray:
    """DDR(c, w): the autocorrelation of a Hamming window of w / 2 samples, peaking at lag c."""
    hamming = np.hamming(width // 2)
    shape = np.correlate(hamming, hamming, "full")
    return np.interp(np.arange(length), centre + np.arange(len(shape)) - len(shape) // 2, shape / shape.max(), 0, 0)


class Ddr:
    def __init__(self, rate: int, centre: int = 62, width: int = 200) -> None:
        self.length = to_samples(32, rate)
        self._size = fft_size(self.length)
        self._window = ddr_window(round(centre * rate / LAG_RATE), round(width * rate / LAG_RATE), self.length).astype(
            np.float32
        )
        self._bank, self.hz = filters.mel_bank(rate, self._size, MEL_CHANNELS, 64)
        self._cosines = filters.cosines(MEL_CHANNELS, CEPSTRA)

    def features(self, frames: np.ndarray) -> np.ndarray:
        import scipy.fft

        biased = (
            scipy.fft.irfft(power_spectra(emphasise(frames, EMPHASIS), 2 * self._size))[:, : self.length] / self.length
        )
        magnitude = np.abs(scipy.fft.rfft(biased * self._window, self._size))
        return np.log(np.maximum(magnitude @ self._bank, TINY_POWER)) @ self._cosines

    def spectrum_db(self, frames: np.ndarray) -> np.ndarray:
        return DB_PER_NEPER * self.features(frames) @ self._cosines.T
