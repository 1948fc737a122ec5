"""All that a decision reads of an engine, with one thread's working memory, in a form that a kernel can read too."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from synthrec.confidence.estimator import ConfidenceEstimator
from synthrec.kernels.pinned import Pinned
from synthrec.recognition.alignments import Labelling
from synthrec.search.lattice.first_pass import FirstPassLattices
from synthrec.search.lattice.second_pass import SecondPassLattices
from synthrec.search.lattice.words import Determiniser
from synthrec.search.second_pass.options import NO_FIRST_PASS
from synthrec.search.second_pass.rescoring import SecondPass

if TYPE_CHECKING:
    from synthrec.recognition.engine import Engine


class DecisionOptions(NamedTuple):
    min_confidence: float
    speech_may_adjoin: bool
    has_phrases: bool  # else any word may end a sentence
    has_second_pass: bool
    trusts_first_pass: bool
    trusts_second_pass: bool
    rescored_beam: float  # nats: of the first pass's paths that the second pass searches
    lattice_scale: float  # on any beam of that kind
    cost_per_nat: float  # in the second pass


@dataclass(frozen=True, eq=False)
class Stages(Pinned):
    labelling: Labelling
    first_lattices: FirstPassLattices
    determiniser: Determiniser
    second_pass: SecondPass
    second_lattices: SecondPassLattices
    column_prototypes: np.ndarray  # for the competitor
    confidence: ConfidenceEstimator
    options: DecisionOptions


def _options(engine: "Engine") -> DecisionOptions:
    settings = engine.settings
    scale = float(engine.scales.lattice_beam)
    return DecisionOptions(
        min_confidence=float(engine.mode.min_confidence),
        speech_may_adjoin=engine.mode.speech_may_adjoin,
        has_phrases=engine.first_pass.has_phrases,
        has_second_pass=settings.second_pass,
        # Without mixtures, the second pass has to search in order to tell the voice.
        trusts_first_pass=engine.second_model.has_mixtures,
        # Confidence is fitted on the costs of the whole model.
        trusts_second_pass=engine.second_model.has_mixtures and settings.deltas,
        rescored_beam=math.inf if settings.beam == math.inf else settings.lattice_beam * scale,
        lattice_scale=scale,
        cost_per_nat=float(settings.cost_per_nat),
    )


def make_stages(engine: "Engine") -> Stages:
    graphs = engine.graphs
    model = engine.second_model
    table = engine.confidence.table
    first_pass = NO_FIRST_PASS._replace(
        column=table.column,
        context_vectors=table.context_vectors,
        context=table.context,
        weight=float(engine.settings.first_pass_weight),
    )
    return Stages(
        labelling=engine.labelling,
        first_lattices=FirstPassLattices.of(graphs.first, engine.first_in_arcs),
        determiniser=Determiniser(len(graphs.words)),
        second_pass=SecondPass.of(
            graphs.second, model, first_pass, engine.look_ahead, engine.settings, engine.scales.beam
        ),
        second_lattices=SecondPassLattices.of(graphs.second, engine.second_in_arcs, len(model.voices)),
        column_prototypes=engine.column_prototypes,
        confidence=engine.confidence,
        options=_options(engine),
    )
