"""The way of one utterance, from the first pass's endpoint to its words and their confidence.

`decide` is the block diagram, and the functions after it are its stages. stream.py brings the utterances, and
report.py turns a decision into a result. one_best.py compiles all this into one kernel, so it is all `fusible`.
"""

import math
from typing import NamedTuple

import numpy as np

from synthrec.confidence.competitors import competitor_llrs, competitor_path
from synthrec.confidence.estimator import Confidence, Probabilities, estimate, match_of, measure
from synthrec.confidence.features import ConfidenceFeatures, add_lattice_features
from synthrec.kernels.fusion import fusible
from synthrec.model.confidence import DOUBTFUL_MARGIN
from synthrec.network.alignment import Alignment, find_spans
from synthrec.recognition.alignments import at_first_pass_times, first_alignment, has_words, have_same_words
from synthrec.recognition.stages import Stages
from synthrec.search.first_pass.online import Utterance, scores_of
from synthrec.search.lattice.active import active_sets
from synthrec.search.lattice.first_pass import first_pass_lattice
from synthrec.search.lattice.posteriors import SentenceScores
from synthrec.search.lattice.scored import LATTICES, Lattice, scored, scores_in
from synthrec.search.lattice.second_pass import second_pass_lattice
from synthrec.search.second_pass.rescoring import (
    TO_NAME,
    TO_SEARCH,
    Features,
    choose_voice,
    compensated,
    features_of,
    find_room,
    search_features,
)
from synthrec.search.second_pass.room import Room, no_room
from synthrec.search.second_pass.trellis import Path, Trellis, best_path


class _Rescoring(NamedTuple):
    early_rejection: float = 0.1  # of the least confidence: a first-pass result under that gets no second pass
    sure_match: float = 0.8  # over this, a sentence that stands alone is not compared with a competitor
    sure_share: float = 0.7  # and the second pass searches only if another is within this share of the lattice beam
    slack_frames: int = 1  # by which the two passes may differ on when a segment begins and ends
    rounding: float = 0.02  # nats, by which the costs of one path may differ in the lattice
    # If every path comes to a dead end, one more search keeps close to the first pass's segments, but not to its
    # times, which the duration limits may forbid.
    retry_lattice_beam: float = 2.0
    retry_slack_frames: int = 50
    retry_beam_scale: float = 1e6


RESCORING = _Rescoring()
NO_VOICE = -1


class Effort(NamedTuple):
    """Recognition leaves out the steps that would seldom change its result."""

    rejects_early: bool = True
    always_searches: bool = False
    always_compares: bool = False  # with a competitor


USUAL = Effort()


class FirstBest(NamedTuple):
    """The first pass's best sentence."""

    alignment: Alignment
    features: ConfidenceFeatures
    match: Probabilities


class FirstLattice(NamedTuple):
    lattice: Lattice
    best: SentenceScores  # of the first pass's best


class Hypothesis(NamedTuple):
    """The best path after both passes."""

    alignment: Alignment
    lattice: Lattice  # of the pass that found it
    is_rescored: bool  # that was the second
    cost: float  # in the second pass; else nan
    voice: int  # NO_VOICE if nothing has needed it
    room: Room  # that was taken out of the features


class Measured(NamedTuple):
    """The words of a hypothesis at the first pass's times, with their features of confidence."""

    alignment: Alignment
    features: ConfidenceFeatures
    is_new: bool  # else they are those of the first pass's best


class Decision(NamedTuple):
    """It holds as long as its utterance does."""

    utterance: Utterance
    hypothesis: Hypothesis
    confidence: Confidence
    features: ConfidenceFeatures
    first_lattice: Lattice


@fusible
def decide(stages: Stages, utterance: Utterance, effort: Effort = USUAL) -> Decision | None:
    """None if the utterance has no words, or if the first pass alone finds them far from credible."""
    options = stages.options
    alignment = first_alignment(stages.labelling, utterance)
    if not has_words(alignment):
        return None
    first = first_best(stages, utterance, alignment)
    if effort.rejects_early and first.match.sentence < options.min_confidence * RESCORING.early_rejection:
        return None

    lattice = first_lattice(stages, utterance, alignment)
    hypothesis = Hypothesis(alignment, lattice.lattice, False, math.nan, NO_VOICE, no_room())
    final = Measured(alignment, first.features, is_new=False)
    searches = effort.always_searches or _is_in_doubt(stages, first, lattice)
    compares = effort.always_compares or (options.trusts_second_pass and not _is_sure(stages, first))
    if searches or compares:
        features = features_of(stages.second_pass, utterance.power, utterance.extent, utterance.speech)
        if searches:
            hypothesis = rescore(stages, utterance, features, alignment, lattice.lattice)
            if not has_words(hypothesis.alignment):
                return None
        else:
            voice = choose_voice(stages.second_pass, features, alignment.prototypes, TO_NAME)
            hypothesis = Hypothesis(alignment, lattice.lattice, False, math.nan, voice, no_room())
        final = final_features(stages, utterance, features, first, lattice.lattice, hypothesis, compares)

    confidence = final_confidence(stages, first, lattice, final, hypothesis)
    return Decision(utterance, hypothesis, confidence, final.features, lattice.lattice)


@fusible
def first_best(stages: Stages, utterance: Utterance, alignment: Alignment) -> FirstBest:
    """Finds how well the words match the sound."""
    features = measure(stages.confidence, utterance, alignment, np.empty(0, np.float32))
    return FirstBest(alignment, features, match_of(stages.confidence, features))


@fusible
def first_lattice(stages: Stages, utterance: Utterance, alignment: Alignment) -> FirstLattice:
    rescored_beam = stages.options.rescored_beam + RESCORING.rounding
    is_loop = len(alignment.spans.words) > 1 and not stages.options.has_phrases
    beam = LATTICES.loop_beam if is_loop else LATTICES.beam
    if rescored_beam < math.inf:
        beam = max(beam, rescored_beam)
    states = first_pass_lattice(stages.first_lattices, utterance.buffer.lattice, utterance.first_row, beam)
    lattice = scored(stages.determiniser, states, beam, LATTICES.first_scale)
    return FirstLattice(lattice, scores_in(lattice, alignment.spans))


@fusible
def _is_sure(stages: Stages, first: FirstBest) -> bool:
    return first.match.sentence > RESCORING.sure_match and not stages.options.speech_may_adjoin


@fusible
def _is_clear(first: FirstBest, lattice: FirstLattice, margin: float) -> bool:
    return first.alignment.keeps_limits and lattice.best.margin > margin


@fusible
def _is_in_doubt(stages: Stages, first: FirstBest, lattice: FirstLattice) -> bool:
    """The second pass searches only where the first leaves a doubt about the words or their times."""
    options = stages.options
    share = RESCORING.sure_share if _is_sure(stages, first) else 1.0
    is_settled = options.trusts_first_pass and _is_clear(first, lattice, share * options.rescored_beam)
    return options.has_second_pass and not is_settled


@fusible
def rescore(stages: Stages, utterance: Utterance, features: Features, first: Alignment, lattice: Lattice) -> Hypothesis:
    """The second pass. It finds no words if the utterance is too short for the grammar."""
    second_pass = stages.second_pass
    voices = second_pass.voices
    room = no_room()
    if second_pass.finds_room:
        voice = choose_voice(second_pass, features, first.prototypes, TO_SEARCH)
        voices = np.empty(1, np.int64)
        voices[0] = voice
        room = find_room(second_pass, features, first.prototypes, voice)
    trellis, path = _search(stages, utterance, compensated(second_pass, features, room), voices, lattice)
    alignment = Alignment(find_spans(stages.labelling.second, path.arcs, path.ends), path.prototypes, keeps_limits=True)
    own_lattice = second_lattice(stages, trellis) if has_words(alignment) else lattice
    return Hypothesis(alignment, own_lattice, True, path.cost, path.voice, room)


@fusible
def _search(
    stages: Stages, utterance: Utterance, features: Features, voices: np.ndarray, lattice: Lattice
) -> tuple[Trellis, Path]:
    """Within the first pass's lattice; and once more, if every path comes to a dead end."""
    second_pass = stages.second_pass
    lattice_beam = stages.options.rescored_beam
    slack = RESCORING.slack_frames
    beam_scale = 1.0
    while True:
        active = active_sets(stages.first_lattices.graph, lattice.states, lattice_beam + RESCORING.rounding, slack)
        trellis = search_features(second_pass, features, voices, scores_of(utterance), active, beam_scale)
        path = best_path(trellis, second_pass.graph, second_pass.final_cost)
        if len(path.arcs) or beam_scale == RESCORING.retry_beam_scale:
            return trellis, path
        lattice_beam = RESCORING.retry_lattice_beam * stages.options.lattice_scale
        slack = RESCORING.retry_slack_frames
        beam_scale = RESCORING.retry_beam_scale


@fusible
def second_lattice(stages: Stages, trellis: Trellis) -> Lattice:
    cost_per_nat = stages.options.cost_per_nat
    states = second_pass_lattice(stages.second_lattices, trellis, LATTICES.beam * cost_per_nat)
    return scored(stages.determiniser, states, LATTICES.beam, LATTICES.second_scale, cost_per_nat)


@fusible
def final_features(
    stages: Stages,
    utterance: Utterance,
    features: Features,
    first: FirstBest,
    lattice: Lattice,
    hypothesis: Hypothesis,
    compares: bool,
) -> Measured:
    """Of the hypothesis's words. Confidence goes by the first pass's scores, which suit only its own times."""
    alignment = first.alignment
    if not have_same_words(stages.labelling.word_numbers, hypothesis.alignment.spans.words, alignment.spans.words):
        alignment = at_first_pass_times(stages.labelling, utterance, lattice, hypothesis.alignment)
    elif not compares:
        return Measured(alignment, first.features, is_new=False)
    llrs = np.empty(0, np.float32)
    if compares:
        path = alignment.prototypes[: alignment.spans.words[-1]["end"]]
        competitor = competitor_path(stages.column_prototypes, scores_of(utterance), len(path))
        llrs = competitor_llrs(stages.second_pass, features, hypothesis.voice, path, competitor)
    return Measured(alignment, measure(stages.confidence, utterance, alignment, llrs), is_new=True)


@fusible
def final_confidence(
    stages: Stages, first: FirstBest, lattice: FirstLattice, final: Measured, hypothesis: Hypothesis
) -> Confidence:
    """Adds the features of the lattices to the final ones."""
    is_trusted = stages.options.trusts_second_pass
    in_first = scores_in(lattice.lattice, final.alignment.spans) if hypothesis.is_rescored else lattice.best
    in_final = in_first
    if is_trusted and hypothesis.is_rescored:
        in_final = scores_in(hypothesis.lattice, hypothesis.alignment.spans)
    is_doubtful = is_trusted and (hypothesis.is_rescored or not _is_clear(first, lattice, DOUBTFUL_MARGIN))
    add_lattice_features(final.features, in_first, in_final, is_doubtful)
    match = match_of(stages.confidence, final.features) if final.is_new else first.match
    return estimate(stages.confidence, final.features, match)
