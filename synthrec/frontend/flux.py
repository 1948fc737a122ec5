"""Spectral flux: how much the shape of the spectrum changes from one step to the next.

Speech is always on the move. A hesitation is not (Goto, Itou and Hayamizu, 1999).
"""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.framing import DB_PER_NEPER, TINY_POWER
from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.jit import inline
from synthrec.kernels.lanes import LANES, greatest, load, log, maximum, splat, total


class _Flux(NamedTuple):
    first_channel: int = 2  # of the LANES that are compared. Lower ones resolve harmonics, and so follow the pitch
    floor: float = 1e-3  # of the strongest channel's power


FLUX = _Flux()


@inline
def _spectrum(power: np.ndarray, step: int) -> np.ndarray:
    summed = splat(TINY_POWER)
    for frame in range(step * SUBSAMPLING, min((step + 1) * SUBSAMPLING, len(power))):
        summed = summed + load(power, frame * power.shape[1] + FLUX.first_channel)
    return summed + splat(FLUX.floor * greatest(summed))


@inline
def flux_db(power: np.ndarray, step: int) -> float:
    """The mean change of the channels since the step before, apart from a change of level."""
    change = log(_spectrum(power, step)) - log(_spectrum(power, max(step - 1, 0)))
    change = change - splat(total(change) / LANES)
    return DB_PER_NEPER * total(maximum(change, splat(0) - change)) / LANES
