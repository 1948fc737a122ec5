"""The other analyses as front ends for recognition.

Each gives a log spectrum, as smooth as its features make it. Read off at the Bark centres, that spectrum
can use the acoustic model, its noise compensation and its source adaptation as they are.
"""

from typing import Protocol

import numpy as np

from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.analyses.ddr import Ddr
from synthrec.frontend.analyses.excitation import Excitation
from synthrec.frontend.analyses.mrcc import Mrcc
from synthrec.frontend.analyses.standard import Fbank, Mfcc, Plp
from synthrec.frontend.filters import bark
from synthrec.frontend.framing import BIN_HZ, FRAME_SHIFT, SAMPLE_RATE, cut_frames, in_batches
from synthrec.settings import Settings


class Analysis(Protocol):
    """Works on frames [count, length], each on its own."""

    length: int
    hz: np.ndarray  # where `spectrum_db` is given

    def features(self, frames: np.ndarray) -> np.ndarray: ...

    def spectrum_db(self, frames: np.ndarray) -> np.ndarray: ...


def make_analysis(settings: Settings, rate: int = SAMPLE_RATE) -> Analysis:
    if settings.frontend == "excitation":
        return Excitation(
            rate, settings.excitation_window_ms, settings.fricative_window_ms, settings.excitation_synchronous
        )
    if settings.frontend == "ddr":
        return Ddr(rate, settings.ddr_centre, settings.ddr_width)
    if settings.frontend == "mrcc":
        return Mrcc(rate)
    return {"fbank": Fbank, "mfcc": Mfcc, "plp": Plp}[settings.frontend](rate)


class MappedFrontend:
    def __init__(self, analysis: Analysis, channels: BarkFrontend) -> None:
        self._analysis = analysis
        self._bark = channels
        self.length = max(analysis.length, channels.length)
        self.centres_hz = channels.centres_hz
        self.needs_waveform = not isinstance(analysis, Fbank)
        # Average over each channel's width, so that a finer analysis is not merely sampled.
        around = bark(self.centres_hz)[:, None] + np.linspace(-0.4, 0.4, 5)
        self._map = np.array(
            [np.interp(around, bark(analysis.hz), point).mean(axis=1) for point in np.eye(len(analysis.hz))]
        )
        # Scale each channel to answer white noise as the Bark bank does.
        flat = np.ones((1, len(BIN_HZ)))
        self._gain = np.ones(len(self.centres_hz))
        white = np.random.default_rng(0).normal(size=(1, 4 * SAMPLE_RATE))
        self._gain = (channels.expect(flat) / self.expect(white if self.needs_waveform else flat))[0]

    def _power(self, spectrum_db: np.ndarray) -> np.ndarray:
        return (self._gain * 10 ** (spectrum_db @ self._map / 10)).astype(np.float32)

    def analyse(self, samples: np.ndarray) -> np.ndarray:
        frames = cut_frames(samples, self.length)[:, : self._analysis.length]
        live = self._bark.analyse(samples[(self.length - self._bark.length) // 2 :])[: len(frames), :1] > 0
        return self._power(in_batches(self._analysis.spectrum_db, frames)) * live

    def expect(self, sounds: np.ndarray) -> np.ndarray:
        if isinstance(self._analysis, Fbank):
            return self._power(self._analysis.expected_db(sounds))
        frames = np.lib.stride_tricks.sliding_window_view(sounds, self._analysis.length, axis=1)[:, ::FRAME_SHIFT]
        spectra = in_batches(self._analysis.spectrum_db, frames.reshape(-1, self._analysis.length))
        return self._power(spectra.reshape(*frames.shape[:2], -1).mean(axis=1))
