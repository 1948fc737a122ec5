"""The second pass's beams for one utterance."""

import math
from typing import NamedTuple

import numpy as np

from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import hot_kernel
from synthrec.search.lattice.active import ActiveSets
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


class Beams(NamedTuple):
    """The second pass's pruning as the settings have it, before any scale."""

    beam: float
    quiet_share: float
    state_share: float
    max_active: int
    steady_db: float

    @staticmethod
    def of(settings: Settings) -> "Beams":
        return Beams(
            beam=float(settings.beam),
            quiet_share=float(settings.quiet_beam),
            state_share=PRUNING.state_beam if settings.duration_weight else PRUNING.uniform_state_beam,
            max_active=settings.max_active,
            steady_db=0.0 if settings.forward_masking else float(settings.steady_db),
        )


@fusible
def most_active(beams: Beams, scale: float) -> int:
    """0 for no limit."""
    return 0 if beams.beam == math.inf else round(beams.max_active * min(scale, PRUNING.max_active_scale))


@hot_kernel
def _follow_level(
    voicing_db: np.ndarray, beam: float, quiet_share: float, beams: np.ndarray, is_loud: np.ndarray
) -> None:
    for frame, level_db in enumerate(voicing_db):
        quietness = min(max((PRUNING.loud_db - level_db) / (PRUNING.loud_db - PRUNING.quiet_db), 0), 1)
        beams[frame] = beam * (1 - quietness * (1 - quiet_share))
        is_loud[frame] = level_db >= PRUNING.loud_db or beam == math.inf


@fusible
def search_options(
    voicing_db: np.ndarray,
    beams: Beams,
    voices: np.ndarray,
    active: ActiveSets,
    first_pass: FirstPassScores,
    scale: float = 1.0,
) -> SearchOptions:
    """An infinite beam prunes in no way at all. One that is scaled up pairs no frames."""
    beam = beams.beam * scale
    by_frame = np.empty(len(voicing_db), np.float32)
    is_loud = np.empty(len(voicing_db), np.bool_)
    _follow_level(voicing_db, beam, beams.quiet_share, by_frame, is_loud)
    return SearchOptions(
        beams=by_frame,
        is_loud=is_loud,
        steady_db=beams.steady_db if beam < math.inf and scale <= 1 else 0.0,
        voice_beam=PRUNING.voice_beam * beam,
        state_beam=beams.state_share * beam,
        max_active=most_active(beams, scale),
        voices=voices,
        active=active,
        first_pass=first_pass,
    )
