"""A grammar compiled for both passes, and each thread's working memory for it."""

import gc
import math
import threading
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from synthrec.acoustics.coarse import make_coarse_model
from synthrec.acoustics.model import Acoustics
from synthrec.errors import LibraryError
from synthrec.frontend.base import make_frontend
from synthrec.frontend.framing import STEP_MS
from synthrec.grammar.meaning import Parser
from synthrec.grammar.spoken import spoken_net
from synthrec.grammar.wordnet import WordNet
from synthrec.library.arrays import STEADY, Spreads
from synthrec.library.model import Library
from synthrec.library.spreads import load_spreads
from synthrec.network.coarse import class_columns, coarse_net, prototype_terms
from synthrec.network.contexts import Inventory
from synthrec.network.layout import Layout
from synthrec.network.segments import segment_net
from synthrec.network.skeleton import Skeleton, make_skeleton
from synthrec.network.states import EXTENDED, MAY_GO_ON, UNFINISHED, state_net
from synthrec.network.visits import Labelled, describe_segments, make_index
from synthrec.search.decoder import Decoder
from synthrec.search.first_pass import Scratch, make_scratch
from synthrec.search.guide import Backward, make_backward
from synthrec.settings import Settings
from synthrec.text.numbers import number_names
from synthrec.text.values import NumberReader

STAGES = 4  # of compilation
GRAMMAR_NATS = 0.5  # in the first pass, for each nat of the grammar's and the rules' probabilities


@dataclass
class Effort:
    """What one thread's work has cost so far."""

    seconds: dict[str, float] = field(default_factory=lambda: defaultdict(float))
    frames: int = 0
    updates: int = 0

    def lap(self, stage: str, since: float) -> float:
        now = time.perf_counter()
        self.seconds[stage] += now - since
        return now


class Reliance(NamedTuple):
    """How far the first pass can be relied on. The numbers are factors on the settings."""

    is_rough: bool = False
    widening: float = 1.0  # of its beam and margins, and of the second look's beam
    lattice_widening: float = 1.0
    weight: float = 1.0  # of its costs in the second look
    hope: float = 0.1  # of the least confidence: under this, its sentence gets no second look
    more_components: int = 0  # are scored in the second look; this alone is no factor


# Its mixtures were fitted on other segments, or have lost their offsets. The second look is then rougher still.
ROUGH = Reliance(True, 2.5, 7.2, 2.0, 0.01)
# The second look alone knows the speaker.
UNADAPTED = Reliance(widening=1.5, lattice_widening=3.6, more_components=1)


class PrototypeTable(NamedTuple):
    """What the first pass's scores say of each prototype."""

    column: np.ndarray  # uint32 [prototypes]
    term: np.ndarray  # uint32 [prototypes]: into `neighbours`
    neighbours: np.ndarray
    log_typical: np.ndarray  # float32 [prototypes]: of a steady state's frames; else nan


class Memory(NamedTuple):
    scratch: Scratch
    backward: Backward
    decoder: Decoder


@contextmanager
def without_collection() -> Iterator[None]:
    """A net is many small objects and no garbage, and the collector would double the time that it takes."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class _Local(threading.local):
    def __init__(self) -> None:
        self.memory: Memory | None = None
        self.effort = Effort()


class Engine:
    """Read-only once made, and safe to share between threads."""

    def __init__(
        self,
        words: WordNet,
        library: Library,
        settings: Settings,
        spreads: Spreads | None = None,
        background: str = "pause",
        tick: Callable[[], object] = lambda: None,
    ) -> None:
        """`background` is what competes with the grammar; see `coarse_net`. `tick` is called after each of STAGES."""
        self.library, self.settings, self.background = library, settings, background
        self.frontend, inventory = make_frontend(settings), Inventory(library, settings)
        with without_collection():
            self.words = words = spoken_net(words, library)
            layout = Layout(segment_net(words, library, settings), library, words.name)
            tick()
            self.net, self.phonemes = state_net(layout, inventory), layout.phonemes
            alone = np.array(inventory.alone(), np.uint32)
        tick()
        scale = GRAMMAR_NATS / max(settings.grammar_weight, Settings.grammar_weight)
        self.coarse_graph, coarse_origin = coarse_net(layout, library, scale, background)
        coarse, described = self.coarse_graph, describe_segments(layout)
        self.has_phrases = bool(np.isin(coarse.role, (MAY_GO_ON, EXTENDED, UNFINISHED)).any())
        self.labels = Labelled(self.net.arc_word, self.net.origin[self.net.graph.arc_target], described)
        self.coarse_labels = Labelled(coarse.arc_word, coarse_origin[coarse.arc_target], described)
        tick()
        self.spreads = spreads = spreads or load_spreads(library)
        if spreads.coarse is None:
            raise LibraryError("the shipped en-us has lost its background; install synthrec again")
        self.coarse, statistical = spreads.coarse, spreads if settings.distance == "statistical" else None
        offsets = settings.mean_correction or not statistical
        self.reliance = UNADAPTED if spreads.is_adapted else Reliance()
        if not (self.coarse.by_segment and offsets):
            self.reliance = ROUGH
        scored = replace(settings, components=settings.components + self.reliance.more_components)
        self.acoustics = Acoustics(inventory.catalogue(), library, scored, self.frontend, statistical)
        self.coarse_model = make_coarse_model(library, self.coarse, offsets)
        self._tabulate(alone)
        self.skeleton = self._skeleton(alone, inventory.silence // 2)
        self.index = make_index(self.acoustics.catalogue, self.acoustics.timing.limits, inventory.silence)
        tick()
        self.parser = Parser(words, NumberReader(number_names(library)))
        self._local = _Local()

    def _tabulate(self, alone: np.ndarray) -> None:
        acoustics, library = self.acoustics, self.library
        catalogue, rows = acoustics.catalogue, acoustics.catalogue.prototypes
        typical = np.log(np.maximum(rows["length_ms"] / STEP_MS, 1)) + acoustics.stretch
        self.table = PrototypeTable(
            class_columns(library)[catalogue.segments, rows["phase"]],
            prototype_terms(catalogue, library),
            self.coarse_model.neighbours,
            np.where(rows["phase"] == STEADY, typical, np.nan).astype(np.float32),
        )
        self.class_columns = np.zeros(len(acoustics.classes), np.uint32)
        self.class_columns[acoustics.class_of] = self.table.column
        columns, pause = class_columns(library), self.coarse_model.pause
        self.alone = np.full(
            pause + 1, alone[list(library.segments).index(library.silence)]
        )  # a prototype for each column
        self.alone[columns[columns < pause]] = alone[np.nonzero(columns < pause)[0]]
        sonorants = [one.has_formants and one.excitation == "voiced" for one in library.segments.values()]
        self.tells_voice = np.array(sonorants)[catalogue.segments]

    def _skeleton(self, alone: np.ndarray, silence: int) -> Skeleton | None:
        """None where the second look cannot look ahead; on phrases, where it loses time by it; and on large nets."""
        settings, acoustics = self.settings, self.acoustics
        is_plain = (
            settings.distance == "euclidean" and settings.frame_normalisation == "off" and not settings.noise_states
        )
        if not is_plain or self.has_phrases or len(acoustics.voices) > 1 or settings.beam == math.inf:
            return None
        skeleton = make_skeleton(self.net, acoustics.catalogue.segments, alone, silence)
        return skeleton if len(skeleton.link_boundary) <= settings.max_active else None

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """Another process compiles its own network, and needs none of our files to do it."""
        used = {key: self.spreads.mixtures[key] for key in self.acoustics.classes}
        return Engine, (self.words, self.library, self.settings, replace(self.spreads, mixtures=used), self.background)

    @cached_property
    def vocabulary(self) -> tuple[np.ndarray, np.ndarray]:
        """The vocabulary, and each arc's index into it: one word may stand at many places in a grammar."""
        vocabulary, labels = np.unique(self.net.segments.words, return_inverse=True)
        return vocabulary, np.append(labels, -1)[self.net.arc_word]

    @property
    def memory(self) -> Memory:
        if self._local.memory is None:
            acoustics, graph = self.acoustics, self.coarse_graph
            decoder = Decoder(acoustics.prototypes, acoustics.timing, acoustics.whole_band)
            self._local.memory = Memory(make_scratch(graph), make_backward(graph), decoder)
        return self._local.memory

    @property
    def effort(self) -> Effort:
        return self._local.effort

    def restart_effort(self) -> Effort:
        self._local.effort = Effort()
        return self.effort
