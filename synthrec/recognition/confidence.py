"""How far to believe a word: its match against those of a background of all phonemes and noises.

A frame's excess is where the path's cost lies between the best background sound (0) and the average one (1).
A logistic model turns that and a few other measures into the probability that the word was said.
benchmarks/rejection.py fits the weights.
"""

import math
from collections import defaultdict

import numpy as np

from synthrec.acoustics.model import CLASS, Acoustics
from synthrec.frontend.observation import Observation
from synthrec.kernels.jit import kernel
from synthrec.network.visits import Spoken
from synthrec.search.decoder import Decoder, Replay
from synthrec.search.scoring import Frames

STRIDE = 4  # a quick look, enough for the mean of several words, takes every fourth frame
LOUD_DB = -12.0  # a frame this near the utterance's level counts, even if the path calls it a pause
FULL_LENGTH = 40  # frames
VOICED_FRAMES = 5  # of an utterance must be closest to a voiced sound, or it is a knock or a breath

MEASURES = (
    "constant",
    "excess",
    "positive excess",
    "excess when loud",
    "signal over noise",
    "length",
    "haste",
    "voiced frames",
)
WEIGHTS = {
    "statistical": (0.534, -8.396, -14.698, -1.771, -0.357, 2.648, -11.229),
    "euclidean": (-0.053, -11.579, -3.954, -1.183, 0.362, 0.891, -9.148),
}


@kernel
def _accumulate(
    costs: np.ndarray,
    voiced: np.ndarray,
    at: np.ndarray,
    own: np.ndarray,
    seen: Observation,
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
        sums[word, 0] += 1
        sums[word, 1] += max(excess, -1.0)
        sums[word, 2] += max(excess, 0.0)
        sums[word, 7] += voiced[nearest]
        if seen.voicing_db[frame] > LOUD_DB:
            sums[word, 3] += max(excess, -1.0)
            sums[word, 5] += 1
            for channel in range(seen.band[0], seen.band[1]):
                sums[word, 4] += (seen.levels_db[frame, channel] - seen.floors_db[seen.floor_of[frame], channel]) / (
                    seen.band[1] - seen.band[0]
                )


class Background:
    """Every segment out of context. For a quick look, those of one class share a typical member's spread."""

    def __init__(self, acoustics: Acoustics, prototypes: list[int]) -> None:
        """`prototypes` are in the order of the library's segments."""
        self._acoustics, groups, rows = acoustics, defaultdict(list), []
        for segment, prototype in zip(acoustics.library.segments.values(), prototypes, strict=True):
            groups[segment.excitation, segment.manner if acoustics.spreads else ""].append(prototype)
        metric = acoustics.whole_band
        widths = np.add.reduceat(np.log(metric.factors[0]), metric.first_component[:-1])
        for (excitation, _), members in groups.items():
            kinds = acoustics.prototypes.parts[members, CLASS].tolist()
            typical = sorted(kinds, key=widths.__getitem__)[len(kinds) // 2]
            rows += [
                (member, typical, kind, excitation == "voiced") for member, kind in zip(members, kinds, strict=True)
            ]
        self._members, self._typical, self._own, self._voiced = np.array(rows, np.uint32).T.copy()

    def measures(
        self,
        decoder: Decoder,
        seen: Observation,
        frames: Frames,
        voice: int,
        replay: Replay,
        words: list[Spoken],
        thorough: bool,
    ) -> list[tuple[float, ...]]:
        """MEASURES for each word."""
        if not words:
            return []
        spans, counted = ([(word.phonemes[0][1], word.phonemes[-1][2]) for word in words], seen.voicing_db > LOUD_DB)
        for start, end in spans:
            counted[start:end] = True
        stride = 1 if thorough else STRIDE
        classes = self._own if thorough else self._typical
        at, sums = counted.nonzero()[0][::stride].copy(), np.zeros((len(words), len(MEASURES)))
        metric = self._acoustics.metric(seen.band)
        costs = decoder.score_all(metric, frames, at, voice, self._members, classes, replay.terms)
        _accumulate(costs, self._voiced, at, replay.costs, seen, np.array([end for _, end in spans]), sums)
        rows: list[tuple[float, ...]] = []
        for word, (start, end), (count, excess, positive, when_loud, signal_db, loud, _, voiced) in zip(
            words, spans, sums.tolist(), strict=True
        ):
            count, haste = max(count, 1), sum([1 / (b - a) for _, a, b in word.phonemes]) / len(word.phonemes)
            when_loud, signal_db = (when_loud / loud, signal_db / loud) if loud else (excess / count, 0.0)
            length = min(end - start, FULL_LENGTH) / FULL_LENGTH
            rows.append(
                (1.0, excess / count, positive / count, when_loud, signal_db / 10, length, haste, stride * voiced)
            )
        return rows


def probabilities(rows: list[tuple[float, ...]], distance: str) -> list[float]:
    """The last measure has no weight; it serves `is_speech`."""
    return [0.5 + 0.5 * math.tanh(sum(map(float.__mul__, row, WEIGHTS[distance])) / 2) for row in rows]


def is_speech(rows: list[tuple[float, ...]], beliefs: list[float]) -> bool:
    """False for a knock or a breath that no word matches well."""
    return sum(row[-1] for row in rows) >= VOICED_FRAMES or max(beliefs, default=0) > 0.5
