"""The way of one utterance, from the first pass's endpoint to its words and their confidence.

`decide` is the block diagram, and the functions after it are its stages. stream.py brings the utterances, and
report.py turns a decision into a result.
"""

import math
from typing import NamedTuple

import numpy as np

from synthrec.confidence.competitors import competitor_llrs
from synthrec.confidence.estimator import Confidence
from synthrec.frontend.online import SUBSAMPLING
from synthrec.network.alignment import Alignment, assign_prototypes, find_spans
from synthrec.recognition.engine import Engine
from synthrec.search.first_pass.online import Utterance
from synthrec.search.lattice import UNPRUNED, PrunedLattice
from synthrec.search.second_pass.rescoring import TO_NAME, Features


class _Rescoring(NamedTuple):
    early_rejection: float = 0.1  # of the least confidence: a first-pass result under that gets no second pass
    slack_steps: int = 1  # by which the two passes may differ on when a segment begins and ends
    # If every path comes to a dead end, one more search keeps close to the first pass's segments, but not to its
    # times, which the duration limits may forbid.
    retry_lattice_beam: float = 2.0
    retry_slack_steps: int = 25
    retry_beam_scale: float = 1e6


RESCORING = _Rescoring()


class FirstBest(NamedTuple):
    """The first pass's best sentence."""

    utterance: Utterance
    alignment: Alignment
    confidence: Confidence


class Hypothesis(NamedTuple):
    """The best path after both passes, with all that a report or a plot may want of it."""

    alignment: Alignment
    features: Features  # as that path was scored on them
    voice: int
    cost: float  # in the second pass; nan if that did not search


class Decision(NamedTuple):
    first_frame: int  # of the utterance, in the stream
    hypothesis: Hypothesis
    confidence: Confidence


def decide(engine: Engine, utterance: Utterance) -> Decision | None:
    """None if the utterance has no words, or if it is rejected."""
    threshold = engine.mode.min_confidence
    first = first_best(engine, utterance)
    if first is None or first.confidence.sentence < threshold * RESCORING.early_rejection:
        return None
    lattice = lattice_in_doubt(engine, first)
    features = engine.second_pass.features(utterance)
    hypothesis = rescore(engine, first, lattice, features) if lattice else accept(engine, first, features)
    if hypothesis is None:
        return None
    confidence = final_confidence(engine, first, hypothesis, features)
    return Decision(utterance.first_frame, hypothesis, confidence) if confidence.sentence >= threshold else None


def first_best(engine: Engine, utterance: Utterance) -> FirstBest | None:
    """Traces the best path back, and gives each frame a prototype of the second pass. None if it has no words."""
    labels = engine.graphs.first_labels
    start_row = utterance.path.start
    arcs, ends = utterance.buffer.trace_back(utterance.path)
    prototypes = np.empty(utterance.frames, np.uint32)
    keeps_limits = assign_prototypes(labels, engine.lookup, arcs, ends, utterance.first_row, start_row, prototypes)
    spans = find_spans(labels, arcs, ends, (start_row - utterance.first_row) * SUBSAMPLING)
    alignment = Alignment(engine.graphs.words_of(spans), spans, prototypes, keeps_limits)
    if not alignment.words:
        return None
    return FirstBest(utterance, alignment, engine.confidence.estimate(utterance, alignment))


def pruned_lattice(engine: Engine, utterance: Utterance) -> PrunedLattice:
    settings = engine.settings
    if math.inf in (settings.beam, settings.lattice_beam):
        return UNPRUNED
    return engine.pruner.prune(utterance, settings.lattice_beam * engine.scales.lattice_beam, RESCORING.slack_steps)


def lattice_in_doubt(engine: Engine, first: FirstBest) -> PrunedLattice | None:
    """The lattice for the second pass to search. None if the first pass's words and times stand."""
    if not engine.settings.second_pass:
        return None
    lattice = pruned_lattice(engine, first.utterance)
    is_clear = first.alignment.keeps_limits and not lattice.is_ambiguous
    return None if is_clear and engine.trusts_first_pass else lattice


def accept(engine: Engine, first: FirstBest, features: Features) -> Hypothesis:
    """The first pass's path as it is. Only its voice remains to be named."""
    voice = engine.second_pass.choose_voice(features, first.alignment.prototypes, TO_NAME)
    return Hypothesis(first.alignment, features.in_voice(voice), voice, cost=math.nan)


def rescore(engine: Engine, first: FirstBest, lattice: PrunedLattice, features: Features) -> Hypothesis | None:
    """The second pass. None if the utterance is too short for the grammar, or if the best path has no words."""
    second_pass = engine.second_pass
    net = second_pass.net
    features = second_pass.compensate(features, first.alignment.prototypes)
    path = second_pass.search(features, lattice.active).best(net.graph, net.final_cost)
    if path is None:
        beam = RESCORING.retry_lattice_beam * engine.scales.lattice_beam
        lattice = engine.pruner.prune(first.utterance, beam, RESCORING.retry_slack_steps)
        path = second_pass.search(features, lattice.active, RESCORING.retry_beam_scale).best(net.graph, net.final_cost)
    if path is None:
        return None
    spans = find_spans(engine.graphs.second_labels, path.arcs, path.ends)
    alignment = Alignment(engine.graphs.words_of(spans), spans, path.prototypes, keeps_limits=True)
    return Hypothesis(alignment, features, path.voice, path.cost) if alignment.words else None


def final_confidence(engine: Engine, first: FirstBest, hypothesis: Hypothesis, features: Features) -> Confidence:
    """Confidence goes by the first pass's scores, which suit that pass's own times. So the same words keep those."""
    has_same_words = hypothesis.alignment.words == first.alignment.words
    alignment = first.alignment if has_same_words else hypothesis.alignment
    if engine.scores_competitors:
        llrs = competitor_llrs(engine.second_pass, engine.column_prototypes, features, alignment.prototypes)
        return engine.confidence.estimate(first.utterance, alignment, llrs)
    if has_same_words:
        return first.confidence
    confidence = engine.confidence.estimate(first.utterance, alignment)
    if engine.settings.first_pass_weight:
        # Words that win with the first pass's costs added were close to its best, and are no less credible.
        return confidence._replace(sentence=max(confidence.sentence, first.confidence.sentence))
    return confidence
