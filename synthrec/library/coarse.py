"""The mixtures of the first pass: diagonal Gaussians under one transform, for each phase of each segment.

A Gaussian's mean is its segment out of context, as the synthesiser makes it in one voice, plus a bounded offset.
A term for the neighbour that an onset or an offset faces moves all its means alike, by adding a linear cost.
The background has Gaussians of its own for every sound that is not speech.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from synthrec.frontend.running import INPUTS

POINT, DIMENSIONS = 64, 48  # the values of a transformed step, and how many of them the Gaussians take
LAST_VALUE = 4.0  # of every point, so that a term can have a constant
MAX_TERM = 1.25  # nats for each unit of a value
LEFT, RIGHT = range(2)  # the side that an onset faces, and an offset
SCALES = (0.93, 1.0, 1.0, 1.07, 1.15, 1.15, 1.23, 1.4)  # the size of tract that each component of a mixture stands for
COMPONENTS = len(SCALES)
BACKGROUND_MIXTURES = 16
MAX_OFFSET = 4.0  # in standard deviations of a typical class
MAX_LOG_PRECISION = 5.0
_MOST_STEPS = 127

# Confidence has weights for this first pass alone, with the full scores too, and for a library that borrows by manner.
OWN, WITH_RIVALS, BORROWED = range(3)
WORD_MEASURES, SENTENCE_MEASURES = 19, 33  # see recognition/measures.py

Class = tuple[str, int]  # a segment or a manner, and a phase


class Gaussians(NamedTuple):
    """Each costs its constant, plus minus the logarithm of its density."""

    offsets: np.ndarray  # [..., COMPONENTS, DIMENSIONS]
    log_precisions: np.ndarray  # likewise
    constants: np.ndarray  # [..., COMPONENTS]

    def at(self, index: int | slice) -> "Gaussians":
        return Gaussians(*(part[index] for part in self))


class Weights(NamedTuple):
    word: np.ndarray
    sentence: np.ndarray


class Neighbours(NamedTuple):
    names: tuple[str, ...]  # of segments; the empty name is a pause
    terms: np.ndarray  # [LEFT and RIGHT, segment, neighbour, POINT]: a point times this is a cost


NO_NEIGHBOURS = Neighbours((), np.zeros((2, 0, 0, POINT), np.float32))


@dataclass(frozen=True)
class Coarse:
    transform: np.ndarray  # [INPUTS + 1, POINT]; the last row is added
    by_segment: dict[Class, Gaussians]
    by_manner: dict[Class, Gaussians]  # for segments that were not fitted; an excitation stands for other manners
    background: Gaussians  # [BACKGROUND_MIXTURES, ...]: offsets from a moderate noise, without a bound
    neighbours: Neighbours = NO_NEIGHBOURS
    confidence: tuple[Weights, ...] = (Weights(np.zeros(WORD_MEASURES), np.zeros(SENTENCE_MEASURES)),) * 3

    def lent(self) -> "Coarse":
        """What holds for the segments of another library."""
        return replace(self, by_segment={}, neighbours=NO_NEIGHBOURS)


def _steps(values: np.ndarray, most: float) -> np.ndarray:
    return np.clip(np.round(values * (_MOST_STEPS / most)), -_MOST_STEPS, _MOST_STEPS).astype(np.int8)


def coarse_arrays(coarse: Coarse) -> dict[str, np.ndarray]:
    keys = [*coarse.by_segment, *coarse.by_manner]
    every = Gaussians(*map(np.array, zip(*coarse.by_segment.values(), *coarse.by_manner.values(), strict=True)))
    return {
        "coarse_transform": coarse.transform.astype(np.float16),
        "coarse_names": np.array([name for name, _ in keys]),
        "coarse_phases": np.array([phase for _, phase in keys], np.int8),
        "coarse_segments": np.array(len(coarse.by_segment)),
        "coarse_offsets": _steps(every.offsets, MAX_OFFSET),
        "coarse_precisions": _steps(every.log_precisions, MAX_LOG_PRECISION),
        "coarse_constants": every.constants.astype(np.float16),
        "neighbour_names": np.array(coarse.neighbours.names, str),
        "neighbour_terms": _steps(coarse.neighbours.terms, MAX_TERM),
        "background": np.dstack(coarse.background).astype(np.float16),
        "confidence": np.array([np.concatenate(weights) for weights in coarse.confidence], np.float32),
    }


def read_coarse(arrays: Mapping[str, np.ndarray]) -> Coarse | None:
    """Raises ValueError if the arrays do not fit together."""
    if "background" not in arrays:
        return None
    keys = list(zip(arrays["coarse_names"].tolist(), arrays["coarse_phases"].tolist(), strict=True))
    shape, segments = (len(keys), COMPONENTS, DIMENSIONS), int(arrays["coarse_segments"])
    every = Gaussians(
        arrays["coarse_offsets"].astype(np.int8).reshape(shape) * np.float32(MAX_OFFSET / _MOST_STEPS),
        arrays["coarse_precisions"].astype(np.int8).reshape(shape) * np.float32(MAX_LOG_PRECISION / _MOST_STEPS),
        arrays["coarse_constants"].astype(np.float32).reshape(shape[:2]),
    )
    transform = arrays["coarse_transform"].astype(np.float32).reshape(INPUTS + 1, POINT)
    names = tuple(arrays["neighbour_names"].tolist())
    terms = arrays["neighbour_terms"].astype(np.int8).reshape(2, len(names), len(names), POINT)
    neighbours = Neighbours(names, terms * np.float32(MAX_TERM / _MOST_STEPS))
    background = arrays["background"].astype(np.float32).reshape(BACKGROUND_MIXTURES, COMPONENTS, 2 * DIMENSIONS + 1)
    weights = arrays["confidence"].astype(float).reshape(BORROWED + 1, WORD_MEASURES + SENTENCE_MEASURES)
    if not all(np.isfinite(part).all() for part in (transform, background, every.constants, weights)):
        raise ValueError("a value of the first pass is not finite")
    rows = [(key, every.at(index)) for index, key in enumerate(keys)]
    noises = Gaussians(background[..., :DIMENSIONS], background[..., DIMENSIONS:-1], background[..., -1])
    if not 0 <= segments < len(rows):
        raise ValueError("the first pass has no mixtures by manner")
    confidence = tuple(Weights(*np.split(row, [WORD_MEASURES])) for row in weights)
    return Coarse(transform, dict(rows[:segments]), dict(rows[segments:]), noises, neighbours, confidence)
