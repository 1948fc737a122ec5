"""The second pass's beams for one utterance."""

import math
from typing import NamedTuple

import numpy as np

from synthrec.search.lattice.active import ALL_ACTIVE, ActiveSets
from synthrec.search.second_pass.look_ahead import NO_ESTIMATES
from synthrec.search.second_pass.tokens import FirstPassScores, SearchOptions
from synthrec.settings import Settings


class _Pruning(NamedTuple):
    voice_beam: float = 0.4  # a share of the beam
    state_beam: float = 0.1  # likewise
    uniform_state_beam: float = 0.02  # the same without duration densities, where age matters only at the limits
    max_active_scale: float = 8.0  # the most by which `max_active` grows with a wider beam
    quiet_db: float = -30.0  # under this level, the beam is `quiet_beam`
    loud_db: float = -12.0  # from this level on it is whole, and paths fork into the other voices


PRUNING = _Pruning()
_NO_ROWS = np.zeros((0, 0), np.float32)
_NO_INDICES = np.zeros(0, np.uint32)
NO_FIRST_PASS = FirstPassScores(_NO_ROWS, _NO_INDICES, _NO_ROWS, _NO_INDICES, weight=0.0)


def search_options(
    voicing_db: np.ndarray,
    settings: Settings,
    voices: np.ndarray,
    beam_scale: float = 1,
    active: ActiveSets = ALL_ACTIVE,
    first_pass: FirstPassScores = NO_FIRST_PASS,
) -> SearchOptions:
    """An infinite beam prunes in no way at all. A scaled one pairs no frames."""
    beam = settings.beam * beam_scale
    is_open = beam == math.inf
    if is_open:
        beams = np.full(len(voicing_db), beam)
    else:
        beams = np.interp(voicing_db, (PRUNING.quiet_db, PRUNING.loud_db), (settings.quiet_beam * beam, beam))
    pairs_frames = not is_open and beam_scale <= 1 and not settings.forward_masking
    return SearchOptions(
        beams=beams.astype(np.float32),
        is_loud=voicing_db >= (-math.inf if is_open else PRUNING.loud_db),
        steady_db=settings.steady_db if pairs_frames else 0.0,
        voice_beam=PRUNING.voice_beam * beam,
        state_beam=(PRUNING.state_beam if settings.duration_weight else PRUNING.uniform_state_beam) * beam,
        max_active=0 if is_open else round(settings.max_active * min(beam_scale, PRUNING.max_active_scale)),
        voices=voices,
        active=active,
        first_pass=first_pass,
        estimates=NO_ESTIMATES,
        estimate_of=_NO_INDICES,
    )
