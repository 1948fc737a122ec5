"""What recognition needs of a front end, and the choice of one."""

from typing import Protocol

import numpy as np

from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.settings import Settings


class Frontend(Protocol):
    length: int  # samples that one frame depends on
    centres_hz: np.ndarray
    needs_waveform: bool  # its response to a sound does not follow from the sound's power spectrum

    def analyse(self, samples: np.ndarray) -> np.ndarray:
        """Channel powers [frames, channels], every STEP samples; zeros in frames without a signal."""

    def expect(self, sounds: np.ndarray) -> np.ndarray:
        """Mean channel powers of steady sounds: power densities [sounds, bins], or waveforms [sounds, samples]."""


def make_frontend(settings: Settings) -> Frontend:
    bark = BarkFrontend(settings.bands)
    if settings.frontend == "bark":
        return bark
    from synthrec.frontend.analyses.mapped import MappedFrontend, make_analysis

    return MappedFrontend(make_analysis(settings), bark)
