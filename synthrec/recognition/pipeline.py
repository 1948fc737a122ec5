"""The way of one utterance, from the first pass's endpoint to its words and their confidence.

`decide` is the block diagram, and the functions after it are its stages. stream.py brings the utterances, and
report.py turns a decision into a result.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from synthrec.confidence.competitors import competitor_llrs, competitor_path
from synthrec.confidence.estimator import Confidence, Probabilities
from synthrec.confidence.features import ConfidenceFeatures, add_lattice_features
from synthrec.model.confidence import DOUBTFUL_MARGIN
from synthrec.network.alignment import Alignment, find_spans
from synthrec.recognition.alignments import of_first_lattice, of_first_pass
from synthrec.recognition.engine import Engine
from synthrec.search.first_pass.online import Utterance
from synthrec.search.lattice.active import ALL_ACTIVE, ActiveSets, active_sets
from synthrec.search.lattice.posteriors import SentenceScores
from synthrec.search.lattice.scored import LATTICES, Lattice, scored
from synthrec.search.lattice.states import trace
from synthrec.search.second_pass.rescoring import FeaturesOnDemand, SearchedFeatures
from synthrec.search.second_pass.trellis import Trellis


class _Rescoring(NamedTuple):
    early_rejection: float = 0.1  # of the least confidence: a first-pass result under that gets no second pass
    sure_match: float = 0.8  # over this, a sentence that stands alone is not compared with a competitor
    sure_share: float = 0.7  # and the second pass searches only if another is within this share of the lattice beam
    slack_steps: int = 1  # by which the two passes may differ on when a segment begins and ends
    rounding: float = 0.02  # nats, by which the costs of one path may differ in the lattice
    # If every path comes to a dead end, one more search keeps close to the first pass's segments, but not to its
    # times, which the duration limits may forbid.
    retry_lattice_beam: float = 2.0
    retry_slack_steps: int = 25
    retry_beam_scale: float = 1e6


RESCORING = _Rescoring()
Sound = FeaturesOnDemand | SearchedFeatures
_LEAST_SPEECH_ODDS = 3.0  # under a forced choice, where a noise that passes adds a word


class FirstBest(NamedTuple):
    """The first pass's best sentence."""

    utterance: Utterance
    alignment: Alignment
    features: ConfidenceFeatures
    match: Probabilities
    sound: FeaturesOnDemand  # for the second pass


class FirstLattice(NamedTuple):
    lattice: Lattice
    best: SentenceScores  # of the first pass's best


class Hypothesis(NamedTuple):
    """The best path after both passes, with all that a report or a plot may want of it."""

    alignment: Alignment
    sound: Sound  # on which that path is scored
    cost: float = math.nan  # in the second pass; nan if that did not search
    lattice: Lattice | None = None  # of the second pass, likewise


class Decision(NamedTuple):
    """It holds as long as its utterance does."""

    utterance: Utterance
    hypothesis: Hypothesis
    confidence: Confidence
    first_lattice: Lattice


Rescorer = Callable[[Engine, FirstBest, FirstLattice], Hypothesis | None]


def decide(engine: Engine, utterance: Utterance) -> Decision | None:
    """None if the utterance has no words, or if the first pass alone finds them far from credible."""
    first = first_best(engine, utterance)
    if first is None or first.match.sentence < engine.mode.min_confidence * RESCORING.early_rejection:
        return None
    return conclude(engine, first, best_of_both)


def conclude(engine: Engine, first: FirstBest, rescorer: Rescorer) -> Decision | None:
    lattice = first_lattice(engine, first)
    hypothesis = rescorer(engine, first, lattice)
    if hypothesis is None:
        return None
    return Decision(first.utterance, hypothesis, final_confidence(engine, first, lattice, hypothesis), lattice.lattice)


def is_speech(engine: Engine, decision: Decision) -> bool:
    """A forced choice passes over what is not, as long as there is anything else."""
    utterance = decision.utterance
    rows = slice(utterance.path.start, utterance.path.end)
    is_credible = decision.confidence.match.sentence >= engine.mode.credible
    return is_credible or engine.confidence.is_speech(utterance.buffer, rows, _LEAST_SPEECH_ODDS)


def first_best(engine: Engine, utterance: Utterance) -> FirstBest | None:
    """Traces the best path back, and finds how well its words match the sound. None if it has no words."""
    arcs, ends = utterance.buffer.trace_back(utterance.path)
    alignment = of_first_pass(engine, utterance, arcs, ends, utterance.path.start)
    if not alignment.words:
        return None
    features = engine.confidence.features(utterance, alignment)
    sound = FeaturesOnDemand(engine.second_pass, utterance, alignment.prototypes)
    return FirstBest(utterance, alignment, features, engine.confidence.match(features), sound)


def _rescored_beam(engine: Engine) -> float:
    """Of the first pass's paths that the second pass searches, in nats."""
    settings = engine.settings
    return math.inf if settings.beam == math.inf else settings.lattice_beam * engine.scales.lattice_beam


def first_lattice(engine: Engine, first: FirstBest) -> FirstLattice:
    rescored_beam = _rescored_beam(engine) + RESCORING.rounding
    beam = max(LATTICES.beam, rescored_beam) if rescored_beam < math.inf else LATTICES.beam
    states = engine.first_lattices.of(first.utterance.buffer, first.utterance.first_row, beam)
    lattice = scored(states, len(engine.graphs.words), beam, LATTICES.first_scale)
    return FirstLattice(lattice, lattice.scores_of(first.alignment.spans))


def _is_sure(engine: Engine, first: FirstBest) -> bool:
    return first.match.sentence > RESCORING.sure_match and not engine.mode.speech_may_adjoin


def _is_clear(first: FirstBest, lattice: FirstLattice, margin: float) -> bool:
    return first.alignment.keeps_limits and lattice.best.margin > margin


def best_of_both(engine: Engine, first: FirstBest, lattice: FirstLattice) -> Hypothesis | None:
    """The second pass searches only where the first leaves a doubt about the words or their times."""
    share = RESCORING.sure_share if _is_sure(engine, first) else 1
    is_clear = _is_clear(first, lattice, share * _rescored_beam(engine))
    if (is_clear and engine.trusts_first_pass) or not engine.settings.second_pass:
        return Hypothesis(first.alignment, first.sound)
    return rescore(engine, first, lattice)


def _active(engine: Engine, lattice: FirstLattice, beam: float, slack: int) -> ActiveSets:
    if beam == math.inf:
        return ALL_ACTIVE
    return active_sets(engine.graphs.first, lattice.lattice.states, beam + RESCORING.rounding, slack)


def rescore(engine: Engine, first: FirstBest, lattice: FirstLattice) -> Hypothesis | None:
    """The second pass. None if the utterance is too short for the grammar, or if the best path has no words."""
    second_pass = engine.second_pass
    net = second_pass.net
    features = second_pass.compensate(first.sound.features, first.alignment.prototypes)
    scores = first.utterance.scores
    active = _active(engine, lattice, _rescored_beam(engine), RESCORING.slack_steps)
    trellis = second_pass.search(features, scores, active)
    path = trellis.best(net.graph, net.final_cost)
    if path is None:
        beam = RESCORING.retry_lattice_beam * engine.scales.lattice_beam
        active = _active(engine, lattice, beam, RESCORING.retry_slack_steps)
        trellis = second_pass.search(features, scores, active, RESCORING.retry_beam_scale)
        path = trellis.best(net.graph, net.final_cost)
    if path is None:
        return None
    spans = find_spans(engine.graphs.second_labels, path.arcs, path.ends)
    alignment = Alignment(engine.graphs.words_of(spans), spans, path.prototypes, keeps_limits=True)
    if not alignment.words:
        return None
    return Hypothesis(alignment, SearchedFeatures(features, path.voice), path.cost, second_lattice(engine, trellis))


def second_lattice(engine: Engine, trellis: Trellis) -> Lattice:
    cost_per_nat = engine.settings.cost_per_nat
    states = engine.second_lattices.of(trellis, LATTICES.beam * cost_per_nat)
    return scored(states, len(engine.graphs.words), LATTICES.beam, LATTICES.second_scale, cost_per_nat)


def _at_first_pass_times(engine: Engine, utterance: Utterance, lattice: Lattice, alignment: Alignment) -> Alignment:
    """The same words as the first pass aligned them, if its lattice has them."""
    labels = alignment.spans.words["name"].copy()
    cost = lattice.cost_of(labels.tolist())
    path = trace(lattice.states, labels, cost) if cost < math.inf else None
    return (of_first_lattice(engine, utterance, *path) if path else None) or alignment


def final_features(
    engine: Engine, first: FirstBest, lattice: FirstLattice, hypothesis: Hypothesis, with_competitors: bool
) -> ConfidenceFeatures:
    """The features of confidence go by the first pass's scores, which suit only its own times."""
    alignment = first.alignment
    in_first = lattice.best
    if hypothesis.alignment.words != alignment.words:
        alignment = _at_first_pass_times(engine, first.utterance, lattice.lattice, hypothesis.alignment)
        in_first = lattice.lattice.scores_of(alignment.spans)
    features = first.features
    if with_competitors:
        paths = alignment.prototypes, competitor_path(engine.column_prototypes, first.utterance)
        llrs = competitor_llrs(engine.second_pass, first.sound.features, hypothesis.sound.voice, *paths)
        features = engine.confidence.features(first.utterance, alignment, llrs)
    elif alignment is not first.alignment:
        features = engine.confidence.features(first.utterance, alignment)
    second = hypothesis.lattice if engine.trusts_second_pass else None
    final = second.scores_of(hypothesis.alignment.spans) if second else in_first
    is_doubtful = second is not None or (engine.trusts_second_pass and not _is_clear(first, lattice, DOUBTFUL_MARGIN))
    add_lattice_features(features, in_first, final, is_doubtful)
    return features


def final_confidence(engine: Engine, first: FirstBest, lattice: FirstLattice, hypothesis: Hypothesis) -> Confidence:
    final = final_features(
        engine, first, lattice, hypothesis, engine.trusts_second_pass and not _is_sure(engine, first)
    )
    return engine.confidence.estimate(final, first.match if final is first.features else engine.confidence.match(final))
