"""How far to believe a word: its match against those of a background of all phonemes and noises.

A frame's excess is where the path's cost lies between the best background sound (0) and the average one (1).
A logistic model turns that and a few other measures into the probability that the word was said.
benchmarks/rejection.py fits the weights.
"""

import math
from typing import NamedTuple

import numpy as np

from synthrec.acoustics.model import Acoustics
from synthrec.frontend.observation import Observation
from synthrec.kernels.jit import kernel
from synthrec.network.visits import Spoken
from synthrec.search.decoder import LOUD_DB, Decoder, Path, Replay
from synthrec.search.scoring import Frames

STRIDE = 4  # a quick look, enough for the mean of several words, takes every fourth frame
FULL_LENGTH = 40  # frames
VOICED_FRAMES = 5  # of an utterance must be closest to a voiced sound, or it is a knock or a breath
# Sums over a word's frames. A loud frame counts even if the path calls it a pause.
_FRAMES, _EXCESS, _POSITIVE, _LOUD_FRAMES, _LOUD_EXCESS, _SIGNAL_DB, _VOICED = range(7)


class Measures(NamedTuple):
    constant: float
    excess: float
    positive_excess: float
    excess_when_loud: float
    signal_over_noise: float  # in bels
    length: float
    speed: float  # the mean of one over each phoneme's frames
    voiced_frames: float  # this has no weight


# By the kind of distance.
WEIGHTS = {
    "mixtures": (0.332, -4.948, -16.756, -1.769, -0.355, 3.057, -10.44),
    "statistical": (0.534, -8.396, -14.698, -1.771, -0.357, 2.648, -11.229),
    "euclidean": (-0.053, -11.579, -3.954, -1.183, 0.362, 0.891, -9.148),
}


@kernel
def _accumulate(
    costs: np.ndarray,
    voiced: np.ndarray,
    at: np.ndarray,
    own: np.ndarray,
    observation: Observation,
    ends: np.ndarray,
    sums: np.ndarray,
) -> None:
    """Adds frame `at[i]`, whose background costs are `costs[:, i]`, to the first word that ends after it."""
    word = 0
    for index, frame in enumerate(at):
        while word < len(ends) - 1 and frame >= ends[word]:
            word += 1
        nearest, best, total = 0, costs[0, index], np.float32(0)
        for sound in range(len(costs)):
            total += costs[sound, index]
            if costs[sound, index] < best:
                nearest, best = sound, costs[sound, index]
        excess = min((own[frame] - best) / (total / len(costs) - best + 1e-3), 2.0)
        sums[word, _FRAMES] += 1
        sums[word, _EXCESS] += max(excess, -1.0)
        sums[word, _POSITIVE] += max(excess, 0.0)
        sums[word, _VOICED] += voiced[nearest]
        if observation.voicing_db[frame] > LOUD_DB:
            sums[word, _LOUD_FRAMES] += 1
            sums[word, _LOUD_EXCESS] += max(excess, -1.0)
            (low, high), floor_db = observation.band, observation.floors_db[observation.floor_of[frame]]
            for channel in range(low, high):
                sums[word, _SIGNAL_DB] += (observation.levels_db[frame, channel] - floor_db[channel]) / (high - low)


def _measures(word: Spoken, sums: list[float], stride: int) -> Measures:
    frames, loud = max(sums[_FRAMES], 1), sums[_LOUD_FRAMES]
    return Measures(
        constant=1.0,
        excess=sums[_EXCESS] / frames,
        positive_excess=sums[_POSITIVE] / frames,
        excess_when_loud=sums[_LOUD_EXCESS] / loud if loud else sums[_EXCESS] / frames,
        signal_over_noise=sums[_SIGNAL_DB] / max(loud, 1) / 10,
        length=min(word.end - word.start, FULL_LENGTH) / FULL_LENGTH,
        speed=sum([1 / (end - start) for _, start, end in word.phonemes]) / len(word.phonemes),
        voiced_frames=stride * sums[_VOICED],
    )


class Background:
    """Every segment out of context."""

    def __init__(self, acoustics: Acoustics, prototypes: list[int]) -> None:
        """`prototypes` are in the order of the library's segments."""
        self._acoustics = acoustics
        excitations = np.array([segment.excitation for segment in acoustics.library.segments.values()])
        spoken = excitations != "foreign"  # those need their own adaptation
        self._prototypes, self._voiced = np.array(prototypes, np.uint32)[spoken], (excitations == "voiced")[spoken]
        self.weights = WEIGHTS["mixtures" if acoustics.has_mixtures else acoustics.settings.distance]

    def measures(
        self,
        decoder: Decoder,
        observation: Observation,
        frames: Frames,
        path: Path,
        replay: Replay,
        words: list[Spoken],
    ) -> list[Measures]:
        if not words:
            return []
        metric, counted = self._acoustics.metric(observation.band), observation.voicing_db > LOUD_DB
        for word in words:
            counted[word.start : word.end] = True
        stride = 1 if len(words) == 1 else STRIDE
        at, sums = counted.nonzero()[0][::stride].copy(), np.zeros((len(words), _VOICED + 1))
        terms = replay.terms * ~metric.foreign[self._acoustics.class_of[path.prototypes], None]
        costs = decoder.score_all(metric, frames, at, path.voice, self._prototypes, terms)
        _accumulate(costs, self._voiced, at, replay.costs, observation, np.array([word.end for word in words]), sums)
        return [_measures(word, own, stride) for word, own in zip(words, sums.tolist(), strict=True)]


def probabilities(rows: list[Measures], weights: tuple[float, ...]) -> list[float]:
    return [0.5 + 0.5 * math.tanh(sum(map(float.__mul__, row, weights)) / 2) for row in rows]
