"""How a sound is made, as a row of numbers; and the space in which the distance between two sounds is measured.

No name is among the values: not that of a phoneme, a class or a place.
"""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.filters import bark
from synthrec.library.types import Library
from synthrec.synthesis import controls as c
from synthrec.synthesis.spectrum import attenuation

# A row has the synthesiser's controls, and then these. Model files hold such rows, so new columns go at the end.
EXCITATION, IS_PAUSE, TRANSITION_STATES, TRANSITION_MS, TYPICAL_MS, IS_PRECEDED, IS_FOLLOWED = range(
    c.WIDTH, c.WIDTH + 7
)
PREVIOUS_HZ = slice(c.WIDTH + 7, c.WIDTH + 9)  # F1 and F2 of the target before it in a diphthong; else its own
NEXT_HZ = slice(c.WIDTH + 9, c.WIDTH + 11)
WIDTH = c.WIDTH + 11
FORMANT_AXES = slice(3)  # of the coordinates
_EXCITATIONS = ("voiced", "unvoiced", "silent", "foreign")


class _Distance(NamedTuple):
    """The change in each value that counts as a distance of 1: about what a listener would just call another sound.

    The shared model is trained under the blends that these give, so its file records them.
    """

    formant_bark: tuple[float, ...] = (0.55, 0.65, 0.8)
    glide_bark: tuple[float, ...] = (1.5, 2.0)  # of F1 and F2, toward the other target of a diphthong
    # Of voicing, aspiration, the nasal branch and frication. A level under its floor is as good as off.
    level_db: tuple[float, ...] = (7.0, 14.0, 7.0, 8.0)
    floor_db: tuple[float, ...] = (-40.0, -45.0, -30.0, -55.0)
    nasal_shape_db: float = 4.0  # root mean square over the spectrum
    frication_shape_db: float = 2.5
    shape_range_db: float = 30.0  # under the peak
    shape_hz: tuple[float, ...] = (300, 550, 800, 1100, 1400, 1750, 2150, 2600, 3150, 3800, 4600, 5600, 6800)
    tilt_db: float = 18.0
    # F1 counts in full only where voicing lets it be heard.
    faint_voice_db: tuple[float, float] = (-15.0, -5.0)
    unheard_f1_share: float = 0.3
    nasality: float = 0.4
    laterality: float = 1.2
    trill_db: float = 6.0
    coarticulation: float = 0.7
    log_length: float = 0.9  # natural logarithms
    log_transition: float = 0.35
    transition_states: float = 0.7
    transient: float = 0.25  # 1 for a sound without any, such as a burst, which is never held as a fricative is
    part: float = 1.0  # 1 if it has a part before it in its phoneme, or one after it
    excitation: float = 1.0
    silence: float = 0.25  # 1 for a pause without a source
    pause: float = 0.05  # 1 for a pause and 2 for a loud noise, which no speech is to be blended with


DISTANCE = _Distance()


def production_values(library: Library) -> np.ndarray:
    """[segments, WIDTH]"""
    segments = list(library.segments.values())
    values = np.zeros((len(segments), WIDTH))
    values[:, : c.WIDTH] = c.control_table(segments)
    values[:, EXCITATION] = [_EXCITATIONS.index(segment.excitation) for segment in segments]
    values[:, IS_PAUSE] = [library.sounds_as_pause(segment) for segment in segments]
    values[:, TRANSITION_STATES] = [segment.transition_states for segment in segments]
    values[:, TRANSITION_MS] = [segment.transition_ms for segment in segments]
    values[:, TYPICAL_MS] = [segment.duration_ms[1] for segment in segments]
    values[:, PREVIOUS_HZ] = values[:, NEXT_HZ] = values[:, :2]
    row_of = dict(zip(library.segments, values, strict=True))
    for parts in library.phonemes.values():
        for first, second in zip(parts, parts[1:], strict=False):
            row_of[first][IS_FOLLOWED] = row_of[second][IS_PRECEDED] = 1
            if row_of[first][TRANSITION_STATES] == row_of[second][TRANSITION_STATES] == 2:
                row_of[first][NEXT_HZ] = row_of[second][:2]
                row_of[second][PREVIOUS_HZ] = row_of[first][:2]
    return values.astype(np.float32)


def _shape_db(values: np.ndarray, level: int, poles: tuple[slice, slice], zeros: tuple[slice, slice]) -> np.ndarray:
    """A branch's response about its mean, fading with its level. A distance between two is a root mean square."""
    hz = np.array(DISTANCE.shape_hz, float)
    shapes = np.zeros((len(values), len(hz)))
    rows = np.flatnonzero(values[:, level] > c.SILENT_DB)
    own = values[rows]
    gain = attenuation(hz, own[:, zeros[0]], own[:, zeros[1]]) / attenuation(hz, own[:, poles[0]], own[:, poles[1]])
    gain_db = 10 * np.log10(gain / gain.max(axis=1, keepdims=True) + 10 ** (-DISTANCE.shape_range_db / 10))
    audible = np.clip((own[:, level] - DISTANCE.floor_db[level - c.VOICE]) / 20, 0, 1)
    shapes[rows] = (gain_db - gain_db.mean(axis=1, keepdims=True)) * audible[:, None]
    return shapes / np.sqrt(len(hz))


def coordinates(values: np.ndarray) -> np.ndarray:
    """A point for each row of values. It moves only a little when they do."""
    values = values.astype(float)
    scale = DISTANCE
    levels_db = np.maximum(values[:, c.LEVELS], scale.floor_db)
    voicing = np.interp(values[:, c.VOICE], scale.faint_voice_db, (scale.unheard_f1_share, 1))
    formants = bark(values[:, :3]) - bark(np.array([400.0, 1500.0, 2500.0]))
    formants[:, 0] *= voicing
    excitation = values[:, EXCITATION, None] == np.arange(len(_EXCITATIONS))
    is_pause = values[:, IS_PAUSE] > 0
    has_edges = values[:, TRANSITION_STATES] > 0
    nasal = ((c.NASAL_POLES, c.NASAL_POLE_WIDTHS), (c.NASAL_ZEROS, c.NASAL_ZERO_WIDTHS))
    fricative = ((c.FRICATIVE_POLES, c.FRICATIVE_POLE_WIDTHS), (c.FRICATIVE_ZEROS, c.FRICATIVE_ZERO_WIDTHS))
    return np.column_stack(
        [
            formants / scale.formant_bark,
            (bark(values[:, PREVIOUS_HZ]) - bark(values[:, :2])) / scale.glide_bark,
            (bark(values[:, NEXT_HZ]) - bark(values[:, :2])) / scale.glide_bark,
            levels_db / scale.level_db,
            _shape_db(values, c.NASAL, *nasal) / scale.nasal_shape_db,
            _shape_db(values, c.FRICATION, *fricative) / scale.frication_shape_db,
            values[:, c.TILT] * (1 - np.minimum(levels_db[:, 0], 0) / scale.floor_db[0]) / scale.tilt_db,
            values[:, c.MODIFIERS] / (scale.nasality, scale.laterality, scale.trill_db),
            values[:, [c.PULL_LEFT, c.PULL_RIGHT]] / scale.coarticulation,
            np.log(values[:, TYPICAL_MS]) / scale.log_length,
            np.log(values[:, TRANSITION_MS]) / scale.log_transition,
            values[:, TRANSITION_STATES] / scale.transition_states,
            (~has_edges & ~is_pause) / scale.transient,
            (is_pause & (values[:, c.LEVELS] <= c.SILENT_DB).all(axis=1)) / scale.silence,
            values[:, IS_PRECEDED] * has_edges / scale.part,  # a burst is one, whether or not it is written as a part
            values[:, IS_FOLLOWED] / scale.part,
            excitation / scale.excitation,
            (1.0 * is_pause + excitation[:, -1]) / scale.pause,
        ]
    )


def squared_distances(some: np.ndarray, others: np.ndarray) -> np.ndarray:
    """[some, others], for two tables of values."""
    first = coordinates(some)
    second = coordinates(others)
    squares = (first**2).sum(axis=1)[:, None] + (second**2).sum(axis=1)
    return np.maximum(squares - 2 * first @ second.T, 0)
