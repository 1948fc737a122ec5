"""The Bark filter bank: the same channels for recorded and for synthetic sound."""

import numpy as np

from synthrec.frontend import filters
from synthrec.frontend.analyses.bark_kernel import channel_power, make_plan
from synthrec.frontend.bands import BANDS, CENTRES_HZ, PAPER_EDGES_HZ, WIDE_POINTS_HZ, emphasis
from synthrec.frontend.framing import BIN_HZ, FRAME_SHIFT, SAMPLE_RATE, to_samples

_EMPHASIS = float(np.exp(-2 * np.pi * BANDS.emphasis_hz[0] / SAMPLE_RATE))


class BarkFrontend:
    """Hamming windows, pre-emphasis, and channels that are even in Bark."""

    length = to_samples(BANDS.window_ms)
    needs_waveform = False

    def __init__(self, bands: str = "wide") -> None:
        if bands == "paper":
            self.centres_hz = filters.bark_points(200, 6000, 33)[1::2].copy()
            bank = filters.rectangles(PAPER_EDGES_HZ)
        else:
            self.centres_hz = CENTRES_HZ
            bank = filters.triangles(filters.bark(WIDE_POINTS_HZ), filters.bark(BIN_HZ))
        self.window = np.hamming(self.length).astype(np.float32)
        # The first difference keeps strong low harmonics from leaking upward. The bank supplies the rest.
        difference = filters.emphasis_gain(_EMPHASIS)
        self.bank = (bank * (emphasis(BIN_HZ) / difference)[:, None] / np.sum(self.window**2)).astype(np.float32)
        self._plan = make_plan(self.window, _EMPHASIS, self.bank)
        self._expected = (difference[:, None] * filters.window_leakage(self.window) @ self.bank).astype(np.float32)

    def analyse(self, samples: np.ndarray, step: int = FRAME_SHIFT) -> np.ndarray:
        """Channel powers [frames, channels] of float32 samples."""
        return channel_power(samples, step, self._plan)

    def expect(self, sounds: np.ndarray) -> np.ndarray:
        """The mean of `analyse` for steady sounds with these power densities [sounds, bins]."""
        return sounds @ self._expected
