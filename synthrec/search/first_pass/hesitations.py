"""The cost of a hesitation in each step. It has no pdf of its own, and takes the best of its sounds' steady states.

What tells it from a word with the same vowel is that it is held. So a step costs less if its spectral flux is low.
"""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.flux import flux_db
from synthrec.kernels.jit import inline
from synthrec.model.first_pass import SCORING, FirstPassModel
from synthrec.network.pdfs import HESITATION_VOWEL


class _Hesitations(NamedTuple):
    """Costs are in nats a step, beyond that of the pdf."""

    clear_cost: float = -0.4  # about half of what words gain from their context vectors
    faint_cost: float = 1.8  # in noise all pdfs fit alike, and a hesitation would take the place of any words
    clear_speech_llr: float = 4.0
    held_gain: float = 2.0  # is taken off the cost of a sound that is held
    flux_db: tuple[float, float] = (1.0, 1.8)  # the gain is whole under the first, and 0 over the second
    pdf_costs: tuple[float, float] = (1.0, 3.5)  # likewise for the pdf's cost, so that a held "oh" gains nothing


HESITATIONS = _Hesitations()


@inline
def _fading(value: float, limits: tuple[float, float]) -> float:
    """From 1 at the lower limit to 0 at the upper."""
    return min(max((limits[1] - value) / (limits[1] - limits[0]), 0.0), 1.0)


@inline
def score_hesitations(model: FirstPassModel, power: np.ndarray, scores: np.ndarray, row: int) -> None:
    """Fills in a row's HESITATION_VOWEL and HESITATION_CODA. Both arrays begin at the same step."""
    costs = scores[row]
    clarity = min(max(costs[model.background] / HESITATIONS.clear_speech_llr, 0), 1)
    clarity *= model.is_corrected  # without corrections, words fit as roughly as they do in noise
    added = HESITATIONS.faint_cost + (HESITATIONS.clear_cost - HESITATIONS.faint_cost) * clarity
    gain = clarity * HESITATIONS.held_gain * _fading(flux_db(power, row), HESITATIONS.flux_db) if clarity > 0 else 0.0
    for part in range(len(model.hesitation_columns)):
        cost = np.float32(SCORING.max_cost)
        for column in model.hesitation_columns[part]:
            cost = min(cost, costs[column])
        costs[model.background + HESITATION_VOWEL + part] = cost + added - gain * _fading(cost, HESITATIONS.pdf_costs)
