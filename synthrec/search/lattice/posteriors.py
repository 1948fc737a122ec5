"""What a word lattice says of its paths: their posteriors, those of their words, and the best few."""

import heapq
import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.network.alignment import Spans
from synthrec.search.lattice.states import NONE
from synthrec.search.lattice.words import WordLattice

SAME_WORD_FRAMES = 25  # two labels of a word that lie further apart are of two words
Labels = tuple[int, ...]
_Suffix = tuple[int, "_Suffix"] | None


class Posteriors(NamedTuple):
    """A path's weight is exp(-scale * cost)."""

    lattice: WordLattice
    scale: float
    nodes: np.ndarray  # float64: the share of the weight that passes through each
    log_total: float


class SentenceScores(NamedTuple):
    """Of one sequence of words in a lattice."""

    cost: float  # inf if it is not there
    margin: float  # by which the best other sequence costs more; inf if there is none
    posterior: float
    words: np.ndarray  # float64: the posterior of each, at about its time


@inline
def _log_sum(first: float, second: float) -> float:
    high = max(first, second)
    return high + math.log1p(math.exp(min(first, second) - high))


@hot_kernel
def _forward_backward(lattice: WordLattice, scale: float, forward: np.ndarray, shares: np.ndarray) -> float:
    """Fills `shares`, which start as 0. Returns the logarithm of the total weight."""
    forward[0] = 0
    for number in range(1, len(forward)):
        node = lattice.nodes[number]
        forward[number] = -math.inf
        for arc in lattice.arcs[node.first_arc : node.end_arc]:
            forward[number] = _log_sum(forward[number], forward[arc.source] - scale * arc.cost)
    shares[-1] = 1
    for number in range(len(forward) - 1, 0, -1):
        node = lattice.nodes[number]
        for arc in lattice.arcs[node.first_arc : node.end_arc]:
            shares[arc.source] += shares[number] * math.exp(forward[arc.source] - scale * arc.cost - forward[number])
    return float(forward[-1])


@fusible
def posteriors(lattice: WordLattice, scale: float) -> Posteriors:
    shares = np.zeros(len(lattice.nodes))
    return Posteriors(lattice, scale, shares, _forward_backward(lattice, scale, np.empty(len(shares)), shares))


@inline
def _costs(lattice: WordLattice, labels: np.ndarray) -> tuple[float, float]:
    """Of the path with these words, and of the best that parts from it."""
    number = len(lattice.nodes) - 1
    cost = 0.0
    other_cost = math.inf
    for at in range(len(labels) - 1, -2, -1):
        node = lattice.nodes[number]
        word = labels[at] if at >= 0 else NONE
        step_cost = math.inf
        for arc in lattice.arcs[node.first_arc : node.end_arc]:
            if lattice.nodes[arc.source].word == word:
                number = arc.source
                step_cost = arc.cost
            else:
                other_cost = min(other_cost, cost + arc.cost)
        cost += step_cost
    return cost, other_cost


@hot_kernel
def sequence_cost(lattice: WordLattice, labels: np.ndarray) -> float:
    return _costs(lattice, labels)[0]


@inline
def _first_from(frames: np.ndarray, frame: int) -> int:
    """By bisection. A kernel with `np.searchsorted` would import SciPy as it loads, which takes 0.4 s."""
    low, high = 0, len(frames)
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if frames[middle] < frame else (low, middle)
    return low


@inline
def _nearest(labels: np.ndarray, frames: np.ndarray, word: int, frame: int) -> int:
    """The place of that word at about that time, or NONE. `frames` rise."""
    found = NONE
    at = _first_from(frames, frame - SAME_WORD_FRAMES)
    while at < len(labels) and frames[at] <= frame + SAME_WORD_FRAMES:
        if labels[at] == word and (found == NONE or abs(frames[at] - frame) < abs(frames[found] - frame)):
            found = at
        at += 1
    return found


@hot_kernel
def _score_sentence(
    found: Posteriors, spans: Spans, scratch: np.ndarray, words: np.ndarray
) -> tuple[float, float, float]:
    """Fills `words`, and returns the other fields of `SentenceScores`."""
    labels, frames = scratch[0], scratch[1]
    for at, word in enumerate(spans.words):
        labels[at] = word.name
        frames[at] = spans.phonemes[word.end_phoneme - 1].start
        words[at] = 0
    for number, node in enumerate(found.lattice.nodes):
        at = _nearest(labels, frames, node.word, node.frame)
        if at != NONE:
            words[at] += found.nodes[number]
    cost, other_cost = _costs(found.lattice, labels)
    posterior = math.exp(-found.scale * cost - found.log_total)
    for at in range(len(words)):
        words[at] = max(min(words[at], 1), posterior)
    return cost, min(other_cost, found.lattice.least_dropped) - cost if cost < math.inf else -math.inf, posterior


@fusible
def sentence_scores(found: Posteriors, spans: Spans, cost_per_nat: float = 1.0) -> SentenceScores:
    """Of a path's words. Its costs are in nats."""
    words = np.empty(len(spans.words))
    scratch = np.empty((2, len(words)), np.int32)
    cost, margin, posterior = _score_sentence(found, spans, scratch, words)
    return SentenceScores(cost / cost_per_nat, margin / cost_per_nat, posterior, words)


def _unwound(suffix: _Suffix) -> Labels:
    labels = []
    while suffix:
        label, suffix = suffix
        labels.append(label)
    return tuple(labels)


def best_sequences(lattice: WordLattice) -> Iterator[tuple[Labels, float]]:
    """Each once, with its cost, cheapest first. The work for each is linear in its length."""
    words = lattice.nodes["word"]

    @cache
    def arcs_into(node: int) -> list[tuple[float, int, int]]:
        _, _, first, end = lattice.nodes.item(node)
        return sorted((cost, source, words.item(source)) for source, cost in lattice.arcs[first:end].tolist())

    # A path that is waiting takes the arc of some rank into a node, and before that the cheapest arcs.
    waiting: list[tuple[float, int, int, int, _Suffix]] = [(0.0, 0, len(words) - 1, 0, None)]
    order = 0
    while waiting and len(words) > 1:
        cost, _, node, rank, suffix = heapq.heappop(waiting)
        while node:
            arcs = arcs_into(node)
            if rank + 1 < len(arcs):
                order += 1
                heapq.heappush(waiting, (cost - arcs[rank][0] + arcs[rank + 1][0], order, node, rank + 1, suffix))
            _, node, word = arcs[rank]
            suffix = (word, suffix) if node else suffix
            rank = 0
        yield _unwound(suffix), cost
