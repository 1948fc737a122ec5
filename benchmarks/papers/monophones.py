"""The back end that the front-end papers assume: three-state monophones with one diagonal Gaussian each.

Training is Viterbi re-estimation from a flat start, on the fit sets. Phonemes come from the dictionary;
nothing else of synthrec's model is used.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numba
import numpy as np

from synthrec.library.load import load_library
from synthrec.text.lexicon import pronounce

ROUNDS = 10
WORD_COST = 30.0
SILENCE = "sil"


class Net(NamedTuple):
    models: np.ndarray  # of each state
    arcs: np.ndarray  # [arcs, 3]: source (-1 at the start), target, and word index or -1
    finals: np.ndarray


@numba.njit(cache=True)
def _viterbi(
    costs: np.ndarray, models: np.ndarray, arcs: np.ndarray, finals: np.ndarray, word_cost: float
) -> np.ndarray:
    """The arc into each frame; empty if there is no path."""
    best, back = np.full(len(models) + 1, np.inf), np.zeros((len(costs), len(models)), np.int32)
    best[-1] = 0
    for frame in range(len(costs)):
        new = np.full(len(best), np.inf)
        for index in range(len(arcs)):
            source, target = arcs[index, 0], arcs[index, 1]
            cost = best[source] + costs[frame, models[target]] + (word_cost if arcs[index, 2] >= 0 else 0.0)
            if cost < new[target]:
                new[target], back[frame, target] = cost, index
        best = new
    state = finals[best[finals].argmin()]
    path = np.zeros(len(costs) if best[state] < np.inf else 0, np.int32)
    for frame in range(len(path) - 1, -1, -1):
        path[frame] = back[frame, state]
        state = arcs[path[frame], 0]
    return path


class Monophones:
    def __init__(self, utterances: Sequence[tuple[np.ndarray, str]], vocabulary: Sequence[str]) -> None:
        self.vocabulary = list(vocabulary)
        words = {word for _, text in utterances for word in text.split()} | set(vocabulary)
        self._phones = {
            word: [phone.name for phone in ways[0]]
            for word, ways in pronounce(words, load_library("en-us-rules")).items()
        }
        self._index = {name: at for at, name in enumerate(sorted({SILENCE}.union(*self._phones.values())))}
        every = np.concatenate([rows for rows, _ in utterances]).astype(float)
        nets = [self._net([[word] for word in text.split()], loop=False) for _, text in utterances]
        labels = [self._flat_start(rows, text) for rows, text in utterances]
        for _ in range(ROUNDS):
            owner = np.concatenate(labels)
            groups = [own if len(own := every[owner == model]) > 5 else every for model in range(3 * len(self._index))]
            self._means = np.array([group.mean(axis=0) for group in groups])
            self._variances = np.array([group.var(axis=0) for group in groups]) + 0.01 * every.var(axis=0)
            paths = (self._path(rows, net) for (rows, _), net in zip(utterances, nets, strict=True))
            labels = [
                net.models[net.arcs[path, 1]] if len(path) else old
                for path, net, old in zip(paths, nets, labels, strict=True)
            ]
        self._loop = self._net([self.vocabulary], loop=True)

    def _models(self, phones: Sequence[str]) -> list[int]:
        return [3 * self._index[phone] + part for phone in phones for part in range(3)]

    def _flat_start(self, rows: np.ndarray, text: str) -> np.ndarray:
        """The phonemes share out the loud part evenly. The first feature must rise with level."""
        loud = np.flatnonzero(rows[:, 0] >= (np.percentile(rows[:, 0], 10) + rows[:, 0].max()) / 2)
        parts = ([SILENCE], [phone for word in text.split() for phone in self._phones[word]], [SILENCE])
        lengths = np.diff([0, loud[0], loud[-1] + 1, len(rows)])
        return np.concatenate(
            [
                np.array(models := self._models(part))[np.arange(n) * len(models) // max(n, 1)]
                for part, n in zip(parts, lengths, strict=True)
            ]
        )

    def _net(self, slots: Sequence[Sequence[str]], loop: bool) -> Net:
        """One word from each slot, with optional silence around each."""
        models: list[int] = []
        arcs: list[tuple[int, int, int]] = []

        def chain(phones: Sequence[str], sources: list[int], word: int = -1) -> tuple[int, int]:
            first = len(models)
            models.extend(self._models(phones))
            arcs.extend((source, first, word) for source in sources)
            arcs.extend(
                (state - step, state, -1)
                for state in range(first, len(models))
                for step in (0, 1)
                if state - step >= first
            )
            return first, len(models) - 1

        def with_silence(sources: list[int]) -> list[int]:
            first, last = chain([SILENCE], sources)
            arcs.append((last, first, -1))
            return [*sources, last]

        ends = with_silence([-1])
        for words in slots:
            spans = [chain(self._phones[word], ends, index) for index, word in enumerate(words)]
            ends = with_silence([last for _, last in spans])
            arcs.extend((end, first, index) for index, (first, _) in enumerate(spans) for end in ends if loop)
        return Net(np.array(models), np.array(arcs), np.array(ends))

    def _path(self, rows: np.ndarray, net: Net) -> np.ndarray:
        precision = 1 / self._variances
        constant = np.sum(self._means**2 * precision - np.log(precision), axis=1)
        return _viterbi(
            (rows**2 @ precision.T - 2 * rows @ (self._means * precision).T + constant) / 2, *net, WORD_COST
        )

    def recognise(self, rows: np.ndarray) -> str:
        return " ".join(self.vocabulary[word] for word in self._loop.arcs[self._path(rows, self._loop), 2] if word >= 0)
