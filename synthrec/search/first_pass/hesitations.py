"""The cost of a hesitation in each step. It has no pdf of its own, and takes the best of its sounds' steady states.

What tells it from a word with the same vowel is that nothing moves: the spectrum keeps its shape from step to step
(Goto, Itou and Hayamizu, 1999). So a step costs less if its spectral flux is low.
"""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.framing import DB_PER_NEPER, TINY_POWER
from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.jit import inline
from synthrec.kernels.lanes import LANES, greatest, load, log, maximum, splat, total
from synthrec.model.first_pass import SCORING, FirstPassModel
from synthrec.network.pdfs import HESITATION_VOWEL


class _Hesitations(NamedTuple):
    """Costs are in nats a step, beyond that of the pdf."""

    clear_cost: float = -0.8  # about what words gain from their context vectors
    faint_cost: float = 1.8  # in noise all pdfs fit alike, and a hesitation would take the place of any words
    clear_speech_llr: float = 4.0
    held_gain: float = 2.0  # at the lower flux; it falls to nothing at the higher
    flux_db: tuple[float, float] = (0.8, 1.6)
    first_channel: int = 2  # of a vector of them. Those below resolve the harmonics, and so follow the pitch
    floor: float = 1e-3  # of the strongest channel's power


HESITATIONS = _Hesitations()


@inline
def _spectrum(power: np.ndarray, row: int) -> np.ndarray:
    summed = splat(TINY_POWER)
    for frame in range(row * SUBSAMPLING, min((row + 1) * SUBSAMPLING, len(power))):
        summed = summed + load(power, frame * power.shape[1] + HESITATIONS.first_channel)
    return summed + splat(HESITATIONS.floor * greatest(summed))


@inline
def _flux_db(power: np.ndarray, row: int) -> float:
    """The mean change of the channels since the step before, apart from a change of level."""
    change = log(_spectrum(power, row)) - log(_spectrum(power, max(row - 1, 0)))
    change = change - splat(total(change) / LANES)
    return DB_PER_NEPER * total(maximum(change, splat(0) - change)) / LANES


@inline
def score_hesitations(model: FirstPassModel, power: np.ndarray, scores: np.ndarray, row: int) -> None:
    """Fills in a row's HESITATION_VOWEL and HESITATION_CODA. Both arrays begin at the same step."""
    costs = scores[row]
    clarity = min(max(costs[model.background] / HESITATIONS.clear_speech_llr, 0), 1)
    held_db, moving_db = HESITATIONS.flux_db
    stillness = min(max((moving_db - _flux_db(power, row)) / (moving_db - held_db), 0), 1) if clarity > 0 else 0
    clear_cost = HESITATIONS.clear_cost - HESITATIONS.held_gain * stillness
    added = HESITATIONS.faint_cost + (clear_cost - HESITATIONS.faint_cost) * clarity
    for part in range(len(model.hesitation_columns)):
        cost = np.float32(SCORING.max_cost)
        for column in model.hesitation_columns[part]:
            cost = min(cost, costs[column])
        costs[model.background + HESITATION_VOWEL + part] = cost + added
