"""The best sentences of an utterance, read from its lattices."""

import heapq
import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from synthrec.confidence.estimator import Confidence, Probabilities, combined
from synthrec.network.alignment import Alignment
from synthrec.recognition.alignments import of_first_lattice, of_second_pass
from synthrec.recognition.engine import Engine
from synthrec.recognition.pipeline import Decision
from synthrec.search.lattice.posteriors import Labels, best_sequences
from synthrec.search.lattice.scored import LATTICES, Lattice, scored
from synthrec.search.lattice.states import trace


class _Alternatives(NamedTuple):
    wide_beam: float = 4.0  # times the usual one, for a search that is made only if the lattices have too few
    sequences: int = 8  # may be looked at for each sentence that is wanted, since many can have one written form
    least_doubt: float = 1e-3  # the other sentences have at least this share of a lattice's weight


ALTERNATIVES = _Alternatives()
Align = Callable[[np.ndarray, np.ndarray], Alignment | None]  # takes what `trace` gives


class Entry(NamedTuple):
    """Of an N-best list."""

    alignment: Alignment
    cost: float  # over that of the best, in the units of the second pass
    probability: float
    confidence: Confidence


class _Sequence(NamedTuple):
    nats: float  # over the decision's
    labels: Labels
    own_cost: float  # in its lattice
    lattice: Lattice
    align: Align


def _sequences(lattice: Lattice, decision: Decision, align: Align, least_nats: float) -> Iterator[_Sequence]:
    """A cost under `least_nats` counts as that. If the decision's words are missing, they cost nothing."""
    own = lattice.standing(decision.hypothesis.alignment.spans).cost
    offset = own if own < math.inf else 0
    for labels, cost in best_sequences(lattice.words.lattice):
        yield _Sequence(max(cost / lattice.cost_per_nat - offset, least_nats), labels, cost, lattice, align)


def _from_lattices(engine: Engine, decision: Decision) -> Iterator[_Sequence]:
    """Cheapest first, and some more than once. What the second pass has not seen lay outside `lattice_beam`."""
    align = partial(of_first_lattice, engine, decision.utterance)
    second = decision.hypothesis.lattice
    if second is None:
        return _sequences(decision.first_lattice, decision, align, 0)
    unseen = _sequences(decision.first_lattice, decision, align, min(engine.settings.lattice_beam, LATTICES.beam))
    seen = _sequences(second, decision, partial(of_second_pass, engine), 0)
    return heapq.merge(seen, unseen, key=lambda sequence: sequence.nats)


def _from_wider_search(engine: Engine, decision: Decision) -> Iterator[_Sequence]:
    utterance = decision.utterance
    beam = ALTERNATIVES.wide_beam * LATTICES.beam
    if buffer := engine.first_pass.search_again(utterance, beam):
        states = engine.first_lattices.of(buffer, utterance.first_row, beam)
        lattice = scored(states, len(engine.graphs.words), beam, LATTICES.first_scale)
        yield from _sequences(lattice, decision, partial(of_first_lattice, engine, decision.utterance), LATTICES.beam)


class _Shares:
    """The other sentences share what probability the decision leaves, by their posteriors."""

    def __init__(self, decision: Decision) -> None:
        self._confidence = decision.confidence
        self._lattice = decision.hypothesis.lattice or decision.first_lattice
        self._scale = self._lattice.words.scale * self._lattice.cost_per_nat
        posterior = self._lattice.standing(decision.hypothesis.alignment.spans).posterior
        self._others = max(1 / posterior - 1 if posterior else math.inf, ALTERNATIVES.least_doubt)
        self._left = 1.0

    def entry(self, alignment: Alignment, nats: float, cost: float) -> Entry:
        """In the order of their costs."""
        best_sentence, _, match, best = self._confidence
        share = min(math.exp(-self._scale * nats) / self._others, self._left)
        self._left -= share
        choice = min(share * (1 - best), best)
        words = self._lattice.standing(alignment.spans).words.tolist()
        sentence = min(match.sentence * choice, share * (match.sentence - best_sentence))
        own_match = Probabilities(match.sentence, [match.sentence] * len(words))
        return Entry(
            alignment, cost, match.sentence * choice, combined(own_match, Probabilities(choice, words), sentence)
        )


def best_entry(decision: Decision) -> Entry:
    confidence = decision.confidence
    return Entry(decision.hypothesis.alignment, 0.0, confidence.match.sentence * confidence.choice, confidence)


def n_best(engine: Engine, decision: Decision, count: int, key: Callable[[Sequence[str]], Hashable]) -> Iterator[Entry]:
    """At most `count`, which is over 1. Their words have different keys, and the decision comes first."""
    yield best_entry(decision)
    shares = _Shares(decision)
    keys = {key(decision.hypothesis.alignment.words)}
    sequences = chain(_from_lattices(engine, decision), _from_wider_search(engine, decision))
    nats = 0.0
    for sequence in islice(sequences, ALTERNATIVES.sequences * count):
        own_key = key([engine.graphs.words[label] for label in sequence.labels]) if sequence.labels else None
        if own_key is None or own_key in keys:
            continue
        path = trace(sequence.lattice.states, np.array(sequence.labels, np.int32), sequence.own_cost)
        if path and (alignment := sequence.align(*path)):
            keys.add(own_key)
            nats = max(nats, sequence.nats)
            yield shares.entry(alignment, nats, nats * engine.settings.cost_per_nat)
        if len(keys) == count:
            return
