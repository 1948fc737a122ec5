"""The reference sounds of a fit: which of its segments they are, how soft each is, and their clusters."""

import math
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import scipy.cluster.hierarchy

from synthrec.fitting.corpus.languages import Languages
from synthrec.fitting.corpus.recordings import Recording
from synthrec.library.types import Library
from synthrec.model.blend import References
from synthrec.model.values import FORMANT_AXES, coordinates, production_values, squared_distances
from synthrec.text.allophones import Allophones


class _Choice(NamedTuple):
    min_distance: float = 0.7  # a segment that is nearer to a reference shares that one
    common_tokens: float = 3000.0  # unless it is heard so often, and then it may be this near:
    common_distance: float = 0.3
    min_share: float = 3e-4  # of all tokens: a rarer segment is only ever a blend
    least_softness: float = 0.12
    soft_tokens: float = 150.0  # a reference with so many has a softness of 1 more
    groups: int = 44
    manners: int = 14
    # Formants tell places apart, and not manners. They count for so much in each kind of cluster.
    group_formant_weight: float = 0.7
    manner_formant_weight: float = 0.25


CHOICE = _Choice()


def token_counts(recordings: Iterable[Recording], languages: Languages) -> np.ndarray:
    """How often each segment of the joint library is expected in the transcripts."""
    index = {name: at for at, name in enumerate(languages.joint.segments)}
    allophones = {code: Allophones(languages.view(code, languages.joint)) for code in languages.libraries}
    tokens = np.zeros(len(index))
    for (code, word), count in Counter((one.language, word) for one in recordings for word in one.words).items():
        forms = allophones[code].forms(languages.sounds[code][word])
        for phone in (phone for phones, _ in forms for phone in phones):
            total = sum(math.exp(-cost) for _, cost in phone.variants) * len(forms)
            for segments, cost in phone.variants:
                for name in segments:
                    tokens[index[name]] += count * math.exp(-cost) / total
    return tokens


def _clusters(values: np.ndarray, count: int, formant_weight: float) -> np.ndarray:
    points = coordinates(values)
    points[:, FORMANT_AXES] *= formant_weight
    return scipy.cluster.hierarchy.fcluster(scipy.cluster.hierarchy.ward(points), count, "maxclust") - 1


def _references(values: np.ndarray, softness: np.ndarray, library: Library) -> References:
    groups = _clusters(values, CHOICE.groups, CHOICE.group_formant_weight)
    manners = _clusters(values, CHOICE.manners, CHOICE.manner_formant_weight)
    return References(values, softness, groups, manners, np.array([voice.scale for voice in library.voices]))


def every_segment(library: Library, softness: float) -> References:
    """For an addition. What it learns of one sound reaches the others by their clusters, and by this softness."""
    return _references(production_values(library), np.full(len(library.segments), softness), library)


def well_heard(languages: Languages, tokens: np.ndarray) -> tuple[References, list[str]]:
    """For a whole model: the pauses, and the common sounds that differ enough. Also returns their segments' names."""
    library = languages.joint
    values = production_values(library)
    squares = squared_distances(values, values)
    is_pause = np.array([library.is_pause(name) for name in library.segments])
    is_own = np.array([name in languages.own.segments for name in library.segments])
    is_near = squares < CHOICE.min_distance**2
    chosen = np.flatnonzero(is_pause).tolist()
    for segment in np.lexsort((-tokens, ~is_own)).tolist():
        is_common = tokens[is_near[segment]].sum() >= CHOICE.min_share * tokens.sum() and tokens[segment] > 0
        least = CHOICE.common_distance if tokens[segment] >= CHOICE.common_tokens else CHOICE.min_distance
        if is_common and squares[segment, chosen].min() >= least**2:
            chosen.append(segment)
    chosen.sort()
    nearest = squares[:, chosen].argmin(axis=1)
    heard = np.bincount(nearest, tokens * is_near[:, chosen].any(axis=1), len(chosen))
    softness = CHOICE.least_softness + np.where(is_pause[chosen], 0, CHOICE.soft_tokens / np.maximum(heard, 1))
    names = list(library.segments)
    return _references(values[chosen], softness, library), [names[segment] for segment in chosen]
