"""A grammar compiled under a library: the graphs, the Gaussians, and an object for each stage of recognition."""

import gc
import math
import weakref
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from synthrec.confidence.estimator import ConfidenceEstimator
from synthrec.confidence.frames import PrototypeTable
from synthrec.frontend.base import make_frontend
from synthrec.frontend.framing import FRAME_SHIFT_MS
from synthrec.grammar.choices import branching_factors
from synthrec.grammar.fillers import NO_FILLERS, Fillers, fillers_for
from synthrec.grammar.meaning import Parser
from synthrec.grammar.spoken import spoken_net
from synthrec.grammar.wordnet import WordNet
from synthrec.kernels.threads import PerThread
from synthrec.library.subsets import for_words
from synthrec.library.types import Library
from synthrec.mode import FORCED_CHOICE, Mode
from synthrec.model.confidence import ConfidenceWeights
from synthrec.model.first_pass import first_pass_model
from synthrec.model.load import load_model
from synthrec.model.parameters import AcousticModel
from synthrec.model.second_pass import SecondPassModel
from synthrec.network.alignment import prototype_lookup
from synthrec.network.first_pass import has_phrases
from synthrec.network.graphs import compile_graphs
from synthrec.network.look_ahead import NO_LOOK_AHEAD, LookAheadGraph, look_ahead_graph
from synthrec.network.pdfs import column_prototypes, hesitation_columns, pdf_columns, prototype_contexts
from synthrec.progress import step_done
from synthrec.recognition.alignments import Labelling
from synthrec.recognition.stages import Stages, make_stages
from synthrec.search.first_pass.online import FirstPass
from synthrec.search.lattice.first_pass import first_pass_in_arcs
from synthrec.search.lattice.second_pass import second_pass_in_arcs
from synthrec.search.lattice.states import InArcs
from synthrec.search.scales import choose_scales
from synthrec.settings import Settings
from synthrec.synthesis.catalogue import STEADY, segment_of
from synthrec.text.numbers import number_names
from synthrec.text.values import NumberReader


@contextmanager
def without_collection() -> Iterator[None]:
    """A net is many small objects and no garbage, and the collector would double the time that it takes to build."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class Engine:
    """Read-only once made, and safe to share between threads."""

    def __init__(
        self,
        words: WordNet,
        library: Library,
        settings: Settings,
        mode: Mode = FORCED_CHOICE,
        model: AcousticModel | None = None,
    ) -> None:
        """`model` stands in for the library's own."""
        self.library = library
        self.settings = settings
        self.mode = mode
        self.finds_endpoints = settings.endpointing or mode.speech_may_adjoin
        self.frontend = make_frontend(settings)
        with without_collection():
            self.words = spoken_net(words, library)
            choices = branching_factors(self.words)
            fillers = self._fillers()
            # The library, with the segments that are searched
            self.sounds = for_words(library, {**fillers.sounds, **self.words.sounds})
            self.graphs = compile_graphs(self.words, fillers, self.sounds, settings, mode)
        self.parser = Parser(self.words, NumberReader(number_names(library)))

        self.model = model or load_model(library)
        self.scales = choose_scales(self.model, settings)
        contexts = prototype_contexts(self.graphs.catalogue, self.sounds)
        used_contexts = np.concatenate([contexts, self.graphs.first.context])
        hesitations = hesitation_columns(self.sounds, fillers.hesitations)
        self._first_model = first_pass_model(self.sounds, self.model, settings, used_contexts, hesitations)
        scored = replace(settings, components=settings.components + self.scales.extra_components)
        self.second_model = SecondPassModel(self.graphs.catalogue, self.sounds, scored, self.frontend, self.model)
        step_done()

        # How the passes read each other's paths
        lookup = prototype_lookup(self.graphs.catalogue, self.second_model.durations.limits, self.graphs.silence)
        self.labelling = Labelling.of(self.graphs, lookup)
        self.column_prototypes = column_prototypes(self.sounds, self.graphs.context_free)

        self.first_pass = self._make_first_pass()
        self.first_in_arcs = first_pass_in_arcs(self.graphs.first)
        self.look_ahead = self._look_ahead_graph() if settings.look_ahead else NO_LOOK_AHEAD
        self.confidence = ConfidenceEstimator(
            table=self._prototype_table(contexts),
            branching_factors=np.array([choices.get(word, 1) for word in self.graphs.words], np.int64),
            weights=ConfidenceWeights(*map(np.ascontiguousarray, self.model.first_pass[0].confidence)),
            background=self._first_model.background,
            speech_may_adjoin=mode.speech_may_adjoin,
        )

    @cached_property
    def second_in_arcs(self) -> InArcs:
        return second_pass_in_arcs(self.graphs.second)

    @cached_property
    def _stages(self) -> PerThread[Stages]:
        """The reference is weak, so that an engine is freed as soon as it is dropped."""
        return PerThread(partial(make_stages, weakref.proxy(self)))

    @property
    def stages(self) -> Stages:
        """This thread's."""
        return self._stages.value

    def _fillers(self) -> Fillers:
        if self.mode.must_answer:
            return NO_FILLERS
        are_on = self.settings.fillers
        return fillers_for(self.words, self.library, are_on and not self.mode.speech_may_adjoin, hesitations=are_on)

    def _prototype_table(self, contexts: np.ndarray) -> PrototypeTable:
        catalogue = self.graphs.catalogue
        rows = catalogue.prototypes
        log_typical = np.log(np.maximum(rows["length_ms"] / FRAME_SHIFT_MS, 1)) + self.second_model.stretch
        return PrototypeTable(
            column=pdf_columns(self.sounds)[catalogue.segments, rows["phase"]],
            context=contexts,
            context_vectors=self._first_model.context_vectors,
            log_typical=np.where(rows["phase"] == STEADY, log_typical, np.nan).astype(np.float32),
            is_vowel=np.array([segment.is_vowel for segment in self.sounds.segments.values()])[catalogue.segments],
        )

    def _make_first_pass(self) -> FirstPass:
        channels = len(self.frontend.centres_hz)
        return FirstPass(self.graphs.first, self._first_model, channels, self.settings, self.mode, self.scales)

    def _look_ahead_graph(self) -> LookAheadGraph:
        """Empty where the estimates cannot be made. Also on phrases and large graphs, where they would lose time."""
        settings = self.settings
        graphs = self.graphs
        can_estimate = (
            settings.distance == "euclidean"
            and settings.frame_normalisation == "off"
            and not settings.noise_states
            and len(self.second_model.voices) == 1
        )
        if not can_estimate or settings.beam == math.inf or has_phrases(graphs.first):
            return NO_LOOK_AHEAD
        silence = segment_of(graphs.silence)
        graph = look_ahead_graph(graphs.second, graphs.catalogue.segments, graphs.context_free, silence)
        return graph if len(graph.arc_boundary) <= settings.max_active else NO_LOOK_AHEAD

    def parts(self) -> dict[str, Any]:
        """For the cache, with what is otherwise made on first use."""
        _ = self.second_in_arcs
        return {name: value for name, value in vars(self).items() if name != "_stages"}

    @staticmethod
    def of_parts(parts: Mapping[str, Any]) -> "Engine":
        engine = object.__new__(Engine)
        vars(engine).update(parts)
        return engine

    def with_beams(self, settings: Settings) -> "Engine":
        """The same graphs and Gaussians, under settings that differ only in their beams."""
        other = Engine.of_parts(self.parts())  # `copy` would go through `__reduce__`, and compile everything again
        other.settings = settings
        other.first_pass = Engine._make_first_pass(other)
        return other

    def without_threshold(self) -> "Engine":
        """The same search, which also gives the sentences that it would reject for their confidence."""
        return Engine.of_parts(self.parts() | {"mode": replace(self.mode, min_confidence=0.0)})

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """Another process compiles its own graphs, and needs none of our files to do it."""
        return Engine, (self.words, self.library, self.settings, self.mode, self.model)
