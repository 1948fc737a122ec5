"""What a path adapts: up to eight terms, each a spectral shape that it adds to the prototypes.

A path's terms move toward their least-squares estimate from each frame. They are, in order, the paper's
voiced level AL, balance AH and unvoiced level AU, and then the response of the channel. In a foreign
sound the same terms follow that sound instead, and quickly; they start afresh as it begins and as it ends.
"""

import numpy as np

from synthrec.frontend.filters import cosines
from synthrec.frontend.framing import STEP_MS
from synthrec.kernels.lanes import LANES
from synthrec.library.model import Pulse
from synthrec.settings import Settings
from synthrec.synthesis.source import pulse_spectrum, with_fa

TERMS = LANES // 2
LEVEL, BALANCE, UNVOICED, CHANNEL = range(4)
BALANCE_LIMITS_DB = (-20.0, 15.0)
FA_LIMITS_HZ = (250.0, 2000.0)
LEVEL_LIMIT_DB, LEVEL_LIMIT_GROWTH_DB = 10.0, 0.1  # at the start of speech, and more each frame
CHANNEL_PRIOR_FRAMES = 25.0  # a flat channel counts as this many frames of evidence
SCHEDULE_FRAMES = 200
FOREIGN_ROW = SCHEDULE_FRAMES  # of the schedule
FOREIGN_TAU_MS, FOREIGN_LIMIT_DB = 120.0, 30.0


def _balance(centres_hz: np.ndarray, pulse: Pulse, settings: Settings) -> tuple[np.ndarray, tuple[float, float]]:
    """The shape of one dB of balance, and its limits."""
    if settings.source_adaptation != "fa":
        # The pivot is the channel edge nearest to pivot_hz.
        return (centres_hz > settings.pivot_hz).astype(float), BALANCE_LIMITS_DB
    own, dull, bright = (
        20 * np.log10(np.abs(pulse_spectrum(with_fa(pulse, fa), centres_hz))) for fa in (settings.fa_hz, *FA_LIMITS_HZ)
    )
    shape = (bright - dull) - (bright - dull)[0]
    span = [float((end - own)[-1] - (end - own)[0]) for end in (dull, bright)]
    return shape / shape[-1], (min(span[0], 0.0), max(span[1], 0.0))


def shapes(excitation: str, centres_hz: np.ndarray, pulse: Pulse, settings: Settings) -> np.ndarray:
    """[channels, TERMS]. A term that does not apply to this excitation is zero, and so is held."""
    basis = np.zeros((len(centres_hz), TERMS))
    if excitation == "foreign":
        return cosines(len(centres_hz), TERMS) * np.sqrt(len(centres_hz) / 2) if settings.channel_correction else basis
    if settings.frame_normalisation != "off":
        basis[:, LEVEL] = excitation != "silent" or settings.frame_normalisation == "all"
        return basis
    if settings.source_adaptation != "off":
        basis[:, LEVEL], basis[:, UNVOICED] = excitation == "voiced", excitation == "unvoiced"
        if excitation == "voiced" and settings.source_adaptation != "level":
            basis[:, BALANCE] = _balance(centres_hz, pulse, settings)[0]
    if settings.channel_correction and excitation != "silent":
        basis[:, CHANNEL:] = cosines(len(centres_hz), TERMS - 1)[:, 2:] * np.sqrt(len(centres_hz) / 2)
    return basis


def schedule(centres_hz: np.ndarray, pulse: Pulse, settings: Settings) -> np.ndarray:
    """[frames of speech so far, 3, TERMS]: each term's rate, lower limit and upper limit; then FOREIGN_ROW."""
    frames = np.arange(SCHEDULE_FRAMES)[:, None]
    table = np.zeros((SCHEDULE_FRAMES + 1, 3, TERMS))
    table[FOREIGN_ROW] = [[STEP_MS / FOREIGN_TAU_MS], [-FOREIGN_LIMIT_DB], [FOREIGN_LIMIT_DB]]
    rate, low, high = table[:FOREIGN_ROW].transpose(1, 0, 2)
    high[:] = LEVEL_LIMIT_DB + LEVEL_LIMIT_GROWTH_DB * frames
    if settings.frame_normalisation in ("all", "sound") or not settings.intensity_normalisation:
        high[:] = 100
    low[:] = -high
    if settings.frame_normalisation != "off":
        rate[:, LEVEL] = 1
        return table
    low[:, BALANCE], high[:, BALANCE] = _balance(centres_hz, pulse, settings)[1]
    rate[:, [LEVEL, BALANCE]] = STEP_MS / settings.voiced_tau_ms
    rate[:, UNVOICED] = STEP_MS / settings.unvoiced_tau_ms
    rate[:, CHANNEL:] = 1 / (CHANNEL_PRIOR_FRAMES + frames)  # a running mean
    return table
