"""Excitation-synchronous analysis, after J. N. Holmes's method: each window sits on its frame's strongest 2.5 ms.

A frame here is five steps and a margin, of which the middle step is analysed. Its neighbours are there for
the minimum spacing and for the repair of empty frames, so that no state passes from frame to frame.
"""

from typing import NamedTuple

import numpy as np

from synthrec.frontend import filters
from synthrec.frontend.analyses.standard import CEPSTRA, EMPHASIS, MEL_CHANNELS
from synthrec.frontend.framing import (
    DB_PER_NEPER,
    FRAME_SHIFT_MS,
    TINY_POWER,
    emphasise,
    fft_size,
    power_spectra,
    to_samples,
)


class _Excitation(NamedTuple):
    region_ms: float = 2.5  # over which the strength of an excitation is summed
    spacing_ms: float = 4.0  # the least between two excitations
    longest_ms: float = 25.0  # of a window
    lifter_ms: float = 3.0  # quefrencies from here up are the pitch's
    repair_dip_db: float = 6.0  # a frame this far under both its neighbours has missed the pulse
    repair_likeness_db: float = 4.0  # if those are this alike
    fricative_correlation: float = 0.3  # of neighbouring samples at 8 kHz; less than this is noise, not voice


EXCITATION = _Excitation()


class Excitation:
    """With `synchronous` off the windows sit on the middle of each step, for comparison."""

    def __init__(
        self, rate: int, window_ms: float = 10, fricative_window_ms: float = 0, synchronous: bool = True
    ) -> None:
        self._rate = rate
        self._step = to_samples(FRAME_SHIFT_MS, rate)
        self._synchronous = synchronous
        self._margin = to_samples(EXCITATION.longest_ms / 2 - FRAME_SHIFT_MS + 0.5, rate)
        self.length = 5 * self._step + 2 * self._margin
        self._size = fft_size(to_samples(EXCITATION.longest_ms, rate))
        windows = (
            np.hanning(to_samples(max(ms, window_ms), rate) + 2)[1:-1] for ms in (window_ms, fricative_window_ms) if ms
        )
        self._windows = [(window / np.linalg.norm(window)).astype(np.float32) for window in windows]
        self._bank, self.hz = filters.mel_bank(rate, self._size, MEL_CHANNELS)
        lags = np.minimum(np.arange(self._size), self._size - np.arange(self._size))
        quefrency = lags / to_samples(EXCITATION.lifter_ms, rate)
        self._lifter = np.clip(3 * (1 - quefrency), 0, 1).astype(np.float32)

    def centres(self, frames: np.ndarray) -> np.ndarray:
        """[frames, 3]: the sample at the middle of the strongest region of the middle step and of its neighbours."""
        step = self._step
        first = self._margin + self._step * np.arange(1, 4)
        if not self._synchronous:
            return np.tile(first + step // 2, (len(frames), 1))
        region = to_samples(EXCITATION.region_ms, self._rate)
        spacing = to_samples(EXCITATION.spacing_ms, self._rate)
        # The second difference weakens the lowest few hundred Hz, which belong to the pulse and not the tract.
        running = np.cumsum(np.abs(emphasise(emphasise(frames, EMPHASIS), 1 - 2 * np.pi * 300 / self._rate)), axis=1)
        at = self._margin - region // 2 - 1
        strength = (running[:, at + region :][:, : 5 * step] - running[:, at:][:, : 5 * step]).reshape(-1, 5, step)
        # At each boundary the stronger side keeps its peak, and the other side keeps its distance.
        late = strength[:, :-1, -spacing:]
        early = strength[:, 1:, :spacing]
        late_wins = late.max(axis=2) >= early.max(axis=2)
        earliest = np.where(late_wins, late.argmax(axis=2), 0)[:, :3, None]
        latest = np.where(late_wins, step, step - spacing + early.argmax(axis=2))[:, 1:, None]
        allowed = (np.arange(step) >= earliest) & (np.arange(step) <= latest)
        return first + np.where(allowed, strength[:, 1:4], -1).argmax(axis=2)

    def _log_mel(self, frames: np.ndarray, centres: np.ndarray, window: np.ndarray) -> np.ndarray:
        import scipy.fft

        views = np.lib.stride_tricks.sliding_window_view(frames, len(window), axis=1)
        cut = views[np.arange(len(frames))[:, None], centres - len(window) // 2]
        log_power = np.log(np.maximum(power_spectra(cut * window, self._size), TINY_POWER))
        smooth = scipy.fft.rfft(scipy.fft.irfft(log_power) * self._lifter).real
        return np.log(np.exp(smooth) @ self._bank)

    def spectrum_db(self, frames: np.ndarray) -> np.ndarray:
        emphasised = emphasise(frames, EMPHASIS)
        centres = self.centres(frames)
        before, own, after = (DB_PER_NEPER * self._log_mel(emphasised, centres, self._windows[0])).transpose(1, 0, 2)
        if self._synchronous:
            dip = np.minimum(before.mean(axis=1), after.mean(axis=1)) - own.mean(axis=1)
            are_alike = (before - after).std(axis=1) < EXCITATION.repair_likeness_db
            missed_pulse = (dip > EXCITATION.repair_dip_db) & are_alike
            own = np.where(missed_pulse[:, None], before, own)
        if len(self._windows) > 1:
            middle = emphasise(frames[:, self._margin + self._step : -self._margin - self._step], 0)
            lag = max(1, self._rate // 8000)
            correlation = np.sum(middle[:, lag:] * middle[:, :-lag], axis=1)
            noisy = correlation < EXCITATION.fricative_correlation * np.sum(middle**2, axis=1)
            own[noisy] = DB_PER_NEPER * self._log_mel(emphasised[noisy], centres[noisy, 1:2], self._windows[1])[:, 0]
        return own

    def features(self, frames: np.ndarray) -> np.ndarray:
        return self.spectrum_db(frames) / DB_PER_NEPER @ filters.cosines(MEL_CHANNELS, CEPSTRA)
