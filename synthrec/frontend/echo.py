"""Spectral subtraction of late reverberation, after Lebart, Boucher and Denbigh (2001), as the audio arrives.

The late echo of a channel is taken to be its own earlier power, delayed and dying away. How much of that is
subtracted follows the steepest fall in level that has been heard: in a dry room speech stops at once, and in a
live one it cannot. So dry speech is left as it is, and so is speech too near the noise to show a fall.
"""

import math
from typing import NamedTuple

import numpy as np

from synthrec.frontend.bands import CHANNELS
from synthrec.frontend.framing import FRAME_SHIFT_MS, TINY_POWER
from synthrec.frontend.tones import limit_frame
from synthrec.kernels.jit import hot_kernel, inline


class _Echo(NamedTuple):
    # The late echo
    delay_frames: int = 4
    echo_s: float = 0.4  # in which it falls by 60 dB
    max_share: float = 0.25  # of a steady sound's power
    min_gain: float = 0.3
    # The falls in level, in each of a few bands
    band_edges: tuple[int, ...] = (2, 8, 14, 19)  # channels
    fall_frames: int = 6
    min_over_noise: float = 150.0  # the ratio of powers from which a fall is measured
    noise_rise: float = 1.01  # in a frame; it falls at once
    min_frames: int = 40  # so loud, before anything is subtracted
    dry_fall_db: float = 25.0  # with this nothing is
    live_fall_db: float = 13.0  # and with this the most
    max_fall_db: float = 35.0
    forgetting_db: float = 0.02  # of the steepest fall, in each loud frame


ECHO = _Echo()
_BANDS = len(ECHO.band_edges) - 1
_RING = 8
_DECAY = 10 ** (-6 * FRAME_SHIFT_MS / 1000 / ECHO.echo_s)
_FRAMES, _LOUD_FRAMES, _STEEPEST_DB = range(3)


class EchoState(NamedTuple):
    spectra: np.ndarray  # float32 [_RING + 1, CHANNELS]: the latest frames, and then the late echo
    bands: np.ndarray  # float32 [_RING + 1, _BANDS]: their powers over two frames, and then the noise
    totals: np.ndarray  # float64: _FRAMES with a signal, _LOUD_FRAMES, and the _STEEPEST_DB of any fall


def start_echo() -> EchoState:
    bands = np.zeros((_RING + 1, _BANDS), np.float32)
    bands[_RING] = np.inf
    return EchoState(np.zeros((_RING + 1, CHANNELS), np.float32), bands, np.zeros(3))


@inline
def _track_falls(state: EchoState, frame: int) -> None:
    is_loud = False
    least_ratio = 1.0
    for band in range(_BANDS):
        power = np.float32(TINY_POWER)
        for channel in range(ECHO.band_edges[band], ECHO.band_edges[band + 1]):
            power += state.spectra[frame % _RING, channel] + state.spectra[(frame - 1) % _RING, channel]
        state.bands[frame % _RING, band] = power
        if frame >= ECHO.fall_frames:  # the first frames overlap the silence before the audio
            state.bands[_RING, band] = noise = min(state.bands[_RING, band] * ECHO.noise_rise, power)
            before = state.bands[(frame - ECHO.fall_frames) % _RING, band]
            if before > ECHO.min_over_noise * noise:
                is_loud = True
                least_ratio = min(least_ratio, max(power - noise, noise / 2) / before)
    if is_loud:
        fall_db = min(-10 * math.log10(least_ratio), ECHO.max_fall_db)
        state.totals[_STEEPEST_DB] = max(state.totals[_STEEPEST_DB] - ECHO.forgetting_db, fall_db)
        state.totals[_LOUD_FRAMES] += 1


@inline
def _share(state: EchoState) -> np.float32:
    liveness = (ECHO.dry_fall_db - state.totals[_STEEPEST_DB]) / (ECHO.dry_fall_db - ECHO.live_fall_db)
    return np.float32(ECHO.max_share * min(max(liveness, 0), 1) * (state.totals[_LOUD_FRAMES] >= ECHO.min_frames))


@inline
def _subtract_echo(state: EchoState, row: np.ndarray) -> None:
    late = state.spectra[_RING]
    frame = int(state.totals[_FRAMES])
    state.totals[_FRAMES] += 1
    delayed = state.spectra[(frame - ECHO.delay_frames) % _RING]
    previous = state.spectra[(frame - 1) % _RING]
    for channel in range(CHANNELS):
        state.spectra[frame % _RING, channel] = row[channel]
        late[channel] += np.float32(1 - _DECAY) * (delayed[channel] - late[channel])
    _track_falls(state, frame)
    share = _share(state)
    for channel in range(CHANNELS if share > 0 else 0):
        smoothed = (row[channel] + previous[channel]) / 2 + np.float32(TINY_POWER)
        row[channel] *= max(1 - share * late[channel] / smoothed, ECHO.min_gain)


@hot_kernel
def clean_frames(state: EchoState, power: np.ndarray, subtracts_echo: bool) -> None:
    """Limits the tones in the first CHANNELS of a stream's next frames, and then subtracts the echo, in place.

    Digital silence is passed over.
    """
    for frame in range(len(power)):
        row = power[frame]  # Numba would not know a row from a loop over `power` to be contiguous
        limit_frame(row)
        if subtracts_echo and row[0] > 0:
            _subtract_echo(state, row)
