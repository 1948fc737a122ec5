"""What each path adapts: a few coefficients, each of a spectral shape that it adds to the prototypes.

The coefficients move toward their least-squares estimate from each frame. They are, in order, the paper's voiced
level AL, balance AH and unvoiced level AU, and then the cepstra of the channel's response. In a loud noise the same
coefficients follow that noise instead, and quickly; they start from zero as it begins and as it ends.
"""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.filters import cosines
from synthrec.frontend.framing import FRAME_SHIFT_MS
from synthrec.kernels.lanes import LANES
from synthrec.library.types import Pulse
from synthrec.settings import Settings
from synthrec.synthesis.source import pulse_spectrum, with_fa


class _Adaptation(NamedTuple):
    balance_limits_db: tuple[float, float] = (-20.0, 15.0)
    fa_limits_hz: tuple[float, float] = (250.0, 2000.0)
    limit_db: float = 10.0  # of the other coefficients, at the start of speech
    limit_growth_db: float = 0.1  # with each frame of speech
    free_limit_db: float = 100.0  # where the level is not normalised
    channel_prior_frames: float = 25.0  # for which a flat response counts
    schedule_frames: int = 200  # after so much speech, rates and limits stay as they are
    noise_tau_ms: float = 120.0
    noise_limit_db: float = 30.0


ADAPTATION = _Adaptation()
COEFFICIENTS = LANES // 2
LEVEL, BALANCE, UNVOICED, CHANNEL = range(4)


def _balance(centres_hz: np.ndarray, pulse: Pulse, settings: Settings) -> tuple[np.ndarray, tuple[float, float]]:
    """The shape of one dB of balance, and its limits."""
    if settings.source_adaptation != "fa":
        # A step, at the channel edge nearest to the pivot.
        return (centres_hz > settings.pivot_hz).astype(float), ADAPTATION.balance_limits_db
    reference, dull, bright = (
        20 * np.log10(np.abs(pulse_spectrum(with_fa(pulse, fa_hz), centres_hz)))
        for fa_hz in (settings.fa_hz, *ADAPTATION.fa_limits_hz)
    )
    shape = (bright - dull) - (bright - dull)[0]
    low, high = (float((limit - reference)[-1] - (limit - reference)[0]) for limit in (dull, bright))
    return shape / shape[-1], (min(low, 0.0), max(high, 0.0))


def shapes(excitation: str, centres_hz: np.ndarray, pulse: Pulse, settings: Settings) -> np.ndarray:
    """[channels, COEFFICIENTS]. A coefficient that does not apply to this excitation has zeros, and so is held."""
    channels = len(centres_hz)
    basis = np.zeros((channels, COEFFICIENTS))
    cepstra = cosines(channels, COEFFICIENTS) * np.sqrt(channels / 2)
    if excitation == "foreign":
        return cepstra if settings.channel_correction else basis
    if settings.frame_normalisation != "off":
        basis[:, LEVEL] = excitation != "silent" or settings.frame_normalisation == "all"
        return basis
    if settings.source_adaptation != "off":
        basis[:, LEVEL] = excitation == "voiced"
        basis[:, UNVOICED] = excitation == "unvoiced"
        if excitation == "voiced" and settings.source_adaptation != "level":
            basis[:, BALANCE] = _balance(centres_hz, pulse, settings)[0]
    if settings.channel_correction and excitation != "silent":
        basis[:, CHANNEL:] = cepstra[:, 2:-1]  # level and balance do the work of the first two
    return basis


def schedule(centres_hz: np.ndarray, pulse: Pulse, settings: Settings) -> np.ndarray:
    """[rows, 3, COEFFICIENTS]: the rate, the lower limit and the upper limit of each coefficient.

    There is a row for each number of frames of speech so far, and a last one for loud noises.
    """
    frames = np.arange(ADAPTATION.schedule_frames)[:, None]
    table = np.zeros((len(frames) + 1, 3, COEFFICIENTS))
    table[-1] = [[FRAME_SHIFT_MS / ADAPTATION.noise_tau_ms], [-ADAPTATION.noise_limit_db], [ADAPTATION.noise_limit_db]]
    rate, low, high = table[:-1].transpose(1, 0, 2)
    high[:] = ADAPTATION.limit_db + ADAPTATION.limit_growth_db * frames
    if settings.frame_normalisation in ("all", "sound") or not settings.intensity_normalisation:
        high[:] = ADAPTATION.free_limit_db
    low[:] = -high
    if settings.frame_normalisation != "off":
        rate[:, LEVEL] = 1
        return table
    low[:, BALANCE], high[:, BALANCE] = _balance(centres_hz, pulse, settings)[1]
    rate[:, [LEVEL, BALANCE]] = FRAME_SHIFT_MS / settings.voiced_tau_ms
    rate[:, UNVOICED] = FRAME_SHIFT_MS / settings.unvoiced_tau_ms
    rate[:, CHANNEL:] = 1 / (ADAPTATION.channel_prior_frames + frames)  # a running mean
    return table
