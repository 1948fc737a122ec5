"""The best sentences of an utterance, read from its lattices."""

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from synthrec.confidence.estimator import Confidence, Probabilities, combined
from synthrec.network.alignment import Alignment
from synthrec.recognition.alignments import has_words, of_first_lattice, of_second_lattice
from synthrec.recognition.engine import Engine
from synthrec.recognition.pipeline import RESCORING, Decision
from synthrec.search.lattice.first_pass import first_pass_lattice
from synthrec.search.lattice.posteriors import Labels, best_sequences
from synthrec.search.lattice.scored import LATTICES, Lattice, scored, scores_in
from synthrec.search.lattice.states import trace


class _Alternatives(NamedTuple):
    """Costs are in nats."""

    wide_beam: float = 75.0  # of a search that is made only if the lattices have too few
    paths: int = 2  # are read from a lattice for each sentence that is wanted
    respelt_paths: int = 8  # the same where several can have one written form
    first_pass_share: float = 0.3  # in the cost of a sentence, where both passes searched
    least_unseen_cost: float = 12.0  # in the second pass, of a sentence that its lattice lacks
    scale: float = 0.25  # on the costs, for their probabilities
    listed_share: float = 0.9  # of the doubt about the best: the rest is for sentences that are not listed


ALTERNATIVES = _Alternatives()
Key = Callable[[Sequence[str]], Hashable]


class Entry(NamedTuple):
    """Of an N-best list."""

    alignment: Alignment
    cost: float  # over that of the best, in the units of the second pass
    probability: float
    confidence: Confidence


class _Path(NamedTuple):
    nats: float  # over the decision's
    labels: Labels
    lattice: Lattice  # that has it


def best_entry(decision: Decision) -> Entry:
    confidence = decision.confidence
    return Entry(decision.hypothesis.alignment, 0.0, confidence.match.sentence * confidence.choice, confidence)


def _read(lattice: Lattice, count: int) -> Iterator[tuple[Labels, float]]:
    for labels, cost in islice(best_sequences(lattice.words.lattice), count):
        yield labels, cost / lattice.cost_per_nat


def _of_both_passes(first: Lattice, second: Lattice, best: Labels, count: int) -> list[_Path]:
    """Each pass is sometimes sure and wrong, so a sentence costs a weighted mean of what it costs in each."""
    share = ALTERNATIVES.first_pass_share
    offset = min(first.cost_of(best), LATTICES.beam)
    in_first = dict(_read(first, count))
    in_second = dict(_read(second, count))
    paths = []
    for labels in in_second | in_first:
        first_nats = min(in_first[labels] if labels in in_first else first.cost_of(labels), LATTICES.beam) - offset
        nats = in_second[labels] if labels in in_second else second.cost_of(labels)
        lattice = second if nats < math.inf else first
        nats = nats if nats < math.inf else max(first_nats, ALTERNATIVES.least_unseen_cost)
        paths.append(_Path(max(share * first_nats + (1 - share) * nats, 0), labels, lattice))
    return sorted(paths, key=lambda path: path.nats)


def _searched_nats(decision: Decision) -> float:
    return min(decision.first_lattice.beam, LATTICES.beam)


def cost_within_lattices(engine: Engine, decision: Decision) -> float:
    """Alternatives up to this cost need no further search."""
    return (_searched_nats(decision) - RESCORING.rounding) * engine.settings.cost_per_nat


def _paths(engine: Engine, decision: Decision, count: int, most_nats: float) -> Iterator[_Path]:
    """Cheapest first, and some more than once."""
    first = decision.first_lattice
    hypothesis = decision.hypothesis
    if hypothesis.is_rescored:
        best = tuple(hypothesis.alignment.spans.words["name"].tolist())
        yield from _of_both_passes(first, hypothesis.lattice, best, count)
    else:
        yield from (_Path(nats, labels, first) for labels, nats in _read(first, count))
    utterance = decision.utterance
    beam = min(ALTERNATIVES.wide_beam, most_nats)
    searched = _searched_nats(decision)
    if beam > searched and (buffer := engine.first_pass.search_again(utterance, beam)):
        states = first_pass_lattice(engine.stages.first_lattices, buffer.lattice, utterance.first_row, beam)
        wide = scored(engine.stages.determiniser, states, beam, LATTICES.first_scale)
        yield from (_Path(max(nats, searched), labels, wide) for labels, nats in _read(wide, count))


def _others(engine: Engine, decision: Decision, count: int, key: Key, most_nats: float) -> list[_Path]:
    """At most `count`, with keys that differ from one another's and from the decision's."""
    found: dict[Hashable, _Path] = {}
    best_key = key(engine.graphs.words_of(decision.hypothesis.alignment.spans.words))
    paths = (ALTERNATIVES.respelt_paths if engine.parser.respells else ALTERNATIVES.paths) * (count + 1)
    for path in _paths(engine, decision, paths, most_nats):
        if path.nats > most_nats:
            break
        if path.labels and (own := key([engine.graphs.words[label] for label in path.labels])) != best_key:
            found.setdefault(own, path)
        if len(found) == count:
            break
    return sorted(found.values(), key=lambda path: path.nats)


def _alignment(engine: Engine, decision: Decision, path: _Path) -> Alignment:
    lattice = path.lattice
    visits = trace(lattice.states, np.array(path.labels, np.int32), lattice.cost_of(path.labels) * lattice.cost_per_nat)
    if decision.hypothesis.is_rescored and lattice is decision.hypothesis.lattice:
        return of_second_lattice(engine.graphs, visits)
    return of_first_lattice(engine.labelling, decision.utterance, visits)


def n_best(engine: Engine, decision: Decision, count: int, key: Key, most_cost: float = math.inf) -> Iterator[Entry]:
    """At most `count`, which is over 1. The decision is first, and the others share the doubt about it."""
    yield best_entry(decision)
    best_sentence, _, match, best_choice = decision.confidence
    cost_per_nat = engine.settings.cost_per_nat
    paths = _others(engine, decision, count - 1, key, most_cost / cost_per_nat)
    weights = [math.exp(-ALTERNATIVES.scale * path.nats) for path in paths]
    total = sum(weights) / ALTERNATIVES.listed_share + math.exp(-ALTERNATIVES.scale * LATTICES.beam)
    for path, weight in zip(paths, weights, strict=True):
        if has_words(alignment := _alignment(engine, decision, path)):
            choice = min(weight / total * (1 - best_choice), best_choice)
            sentence = min(match.sentence * choice, weight / total * (match.sentence - best_sentence))
            words = scores_in(decision.hypothesis.lattice, alignment.spans).words
            own_match = Probabilities(match.sentence, np.full(len(words), match.sentence))
            confidence = combined(own_match, Probabilities(choice, words), sentence)
            yield Entry(alignment, path.nats * cost_per_nat, match.sentence * choice, confidence)
