"""A grammar compiled for both passes, and each thread's working memory for it."""

import threading
import time
from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from synthrec.acoustics.coarse import make_coarse_model
from synthrec.acoustics.model import Acoustics
from synthrec.errors import LibraryError
from synthrec.frontend.base import make_frontend
from synthrec.grammar.meaning import Parser
from synthrec.grammar.wordnet import WordNet
from synthrec.library.arrays import Spreads
from synthrec.library.model import Library
from synthrec.library.spreads import load_spreads
from synthrec.network.coarse import class_columns, coarse_net
from synthrec.network.contexts import Inventory
from synthrec.network.segments import segment_net
from synthrec.network.states import state_net
from synthrec.search.decoder import Decoder
from synthrec.search.first_pass import Scratch, make_scratch
from synthrec.search.guide import Backward, make_backward
from synthrec.settings import Settings
from synthrec.text.numbers import NumberReader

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


class Memory(NamedTuple):
    scratch: Scratch
    backward: Backward
    decoder: Decoder


class Engine:
    """Read-only once made, and safe to share between threads."""

    def __init__(
        self,
        words: WordNet,
        library: Library,
        settings: Settings,
        spreads: Spreads | None = None,
        background: str = "pause",
    ) -> None:
        """`background` is what competes with the grammar; see `coarse_net`."""
        self.words, self.library, self.settings, self.background = words, library, settings, background
        self.frontend, inventory = make_frontend(settings), Inventory(library, settings)
        segments = segment_net(words, library, settings)
        self.net = state_net(segments, inventory, words.name)
        alone = np.array(inventory.alone(), np.uint32)
        self.spreads = spreads = spreads or load_spreads(library)
        if spreads.coarse is None:
            raise LibraryError("the shipped en-us has lost its background; install synthrec again")
        self.coarse, statistical = spreads.coarse, spreads if settings.distance == "statistical" else None
        self.acoustics = Acoustics(inventory.catalogue(), library, settings, self.frontend, statistical)
        scale = GRAMMAR_NATS / max(settings.grammar_weight, Settings.grammar_weight)
        self.coarse_graph = coarse_net(segments, library, self.net.gates, scale, background)
        # Rough mixtures, which were fitted on other segments or have lost their offsets, are trusted less.
        offsets = settings.mean_correction or not statistical
        self.is_rough = not (self.coarse.by_segment and offsets)
        self.coarse_model = make_coarse_model(library, self.coarse, offsets)
        columns, table = class_columns(library), self.acoustics.catalogue
        self.column_of = columns[table.segments, table.prototypes["phase"]]  # of each prototype
        self.class_columns = np.zeros(len(self.acoustics.classes), np.uint32)
        self.class_columns[self.acoustics.class_of] = self.column_of
        spoken = columns < self.coarse_model.pause
        self.rival_of = np.full(self.coarse_model.pause + 1, alone[inventory.silence // 2])  # each column's segment
        self.rival_of[columns[spoken]] = alone[spoken.nonzero()[0]]
        self.parser = Parser(words, NumberReader(library).read)
        self._local = threading.local()

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """Another process compiles its own network, and needs none of our files to do it."""
        used = {key: self.spreads.mixtures[key] for key in self.acoustics.classes}
        return Engine, (self.words, self.library, self.settings, replace(self.spreads, mixtures=used), self.background)

    @cached_property
    def labels(self) -> tuple[np.ndarray, np.ndarray]:
        """The vocabulary, and each arc's index into it: one word may stand at many places in a grammar."""
        vocabulary, labels = np.unique(self.net.segments.words, return_inverse=True)
        return vocabulary, np.append(labels, -1)[self.net.arc_word]

    @property
    def memory(self) -> Memory:
        if not hasattr(self._local, "memory"):
            acoustics, graph = self.acoustics, self.coarse_graph
            decoder = Decoder(acoustics.prototypes, acoustics.timing, acoustics.whole_band)
            self._local.memory = Memory(make_scratch(graph), make_backward(graph), decoder)
        return self._local.memory

    @property
    def effort(self) -> Effort:
        if not hasattr(self._local, "effort"):
            self._local.effort = Effort()
        return self._local.effort

    def restart_effort(self) -> Effort:
        self._local.effort = Effort()
        return self.effort
