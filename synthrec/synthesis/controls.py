"""The synthesiser's control parameters: one row of numbers for each sound."""

from collections.abc import Iterable

import numpy as np

from synthrec.library.schema import OFF_DB
from synthrec.library.types import Segment

FORMANTS = slice(0, 6)
BANDWIDTHS = slice(6, 12)
VOICE, ASPIRATION, NASAL, FRICATION, TILT = range(12, 17)
LEVELS = slice(VOICE, FRICATION + 1)
NASAL_POLES = slice(17, 23)
NASAL_POLE_WIDTHS = slice(23, 29)
NASAL_ZEROS = slice(29, 31)
NASAL_ZERO_WIDTHS = slice(31, 33)
FRICATIVE_POLES = slice(33, 35)
FRICATIVE_POLE_WIDTHS = slice(35, 37)
FRICATIVE_ZEROS = slice(37, 38)
FRICATIVE_ZERO_WIDTHS = slice(38, 39)
# Coarticulation, which the synthesiser itself ignores.
PULL_LEFT = 39
PULL_RIGHT = 40
NASALITY, LATERALITY, TRILL = range(41, 44)
MODIFIERS = slice(NASALITY, TRILL + 1)
WIDTH = 44

NASAL_FILTER = slice(17, 33)
FRICATIVE_FILTER = slice(33, 39)
SILENT_DB = -120.0  # a branch under this level is not computed


def control_table(segments: Iterable[Segment]) -> np.ndarray:
    """[segments, WIDTH]. The filter of a branch that a segment lacks is all zeros."""
    rows = []
    for segment in segments:
        row = np.zeros(WIDTH)
        row[FORMANTS] = segment.targets_hz
        row[BANDWIDTHS] = segment.bandwidths_hz
        row[LEVELS] = segment.voice_db, segment.aspiration_db, OFF_DB, OFF_DB
        row[TILT] = segment.tilt_db
        row[PULL_LEFT], row[PULL_RIGHT] = segment.coarticulation
        row[MODIFIERS] = segment.nasality, segment.laterality, segment.trill_db
        for branch, level, shape in (
            (segment.nasal, NASAL, NASAL_FILTER),
            (segment.frication, FRICATION, FRICATIVE_FILTER),
        ):
            if branch:
                row[level] = branch.level_db
                row[shape] = branch.poles_hz + branch.pole_bandwidths_hz + branch.zeros_hz + branch.zero_bandwidths_hz
        rows.append(row)
    return np.array(rows)


def blend(own: np.ndarray, other: np.ndarray, share: np.ndarray) -> np.ndarray:
    """Rows that lie `share` of the way from `own` to `other`, but for the formants, which stay.

    Levels mix as the fourth root of power, close to loudness, so a source fades instead of jumping.
    """
    share = share[:, None]
    mixed = own.copy()
    loudness = (1 - share) * 10 ** (own[:, LEVELS] / 40) + share * 10 ** (other[:, LEVELS] / 40)
    mixed[:, LEVELS] = 40 * np.log10(loudness)
    mixed[:, MODIFIERS] += share * (other[:, MODIFIERS] - own[:, MODIFIERS])
    for shape, level in (
        (BANDWIDTHS, VOICE),
        (slice(TILT, TILT + 1), VOICE),
        (NASAL_FILTER, NASAL),
        (FRICATIVE_FILTER, FRICATION),
    ):
        # A branch takes its shape from the side that sounds it.
        mine, theirs = (rows[:, level, None] > SILENT_DB for rows in (own, other))
        weight = np.where(theirs, np.where(mine, share, 1.0), 0.0)
        if shape == BANDWIDTHS:  # aspiration passes through them too
            weight = np.where(mine, weight, share)
        mixed[:, shape] += weight * (other[:, shape] - own[:, shape])
    return mixed
