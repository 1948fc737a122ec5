"""One utterance through one compiled network."""

import math
import threading
import time
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from synthrec.frontend.bark import BarkFrontend
from synthrec.frontend.dynamics import features
from synthrec.frontend.framing import SAMPLE_RATE, STEP
from synthrec.frontend.observation import Observation, observe
from synthrec.grammar.wordnet import Tagger, WordNet
from synthrec.library.model import Library
from synthrec.library.spreads import load_spreads
from synthrec.network.acoustics import Acoustics
from synthrec.network.adaptation import BALANCE, LEVEL, UNVOICED
from synthrec.network.contexts import Inventory
from synthrec.network.segments import segment_net
from synthrec.network.states import state_net
from synthrec.network.visits import Spoken, spoken_words
from synthrec.result import Adaptation, Phoneme, Result, Word
from synthrec.search.decoder import Decoder, Path, Replay, frame_states, make_frames
from synthrec.settings import Settings

WIDER_BEAMS = (1, 3, 30, 1e6)  # tried in turn while no path reaches the end of the grammar


class Match(NamedTuple):
    """The winning path, with all that a report or a plot may want of it."""

    seen: Observation
    path: Path
    replay: Replay
    words: list[Spoken]


@dataclass
class Effort:
    """What one thread's searches have cost so far."""

    seconds: Counter[str]
    frames: int = 0
    updates: int = 0


class Engine:
    """Read-only once made, and safe to share: each thread has its own decoder."""

    def __init__(self, words: WordNet, library: Library, settings: Settings) -> None:
        self.library, self.settings, self.frontend = library, settings, BarkFrontend(settings.bands)
        inventory = Inventory(library, settings)
        self.net = state_net(segment_net(words, library, settings), inventory, words.name)
        spreads = load_spreads(library) if settings.distance == "statistical" else None
        self.acoustics = Acoustics(inventory, self.frontend, spreads)
        self._tagger = Tagger(words)
        self._local = threading.local()

    @property
    def decoder(self) -> Decoder:
        if not hasattr(self._local, "decoder"):
            metric = self.acoustics.metric((0, len(self.frontend.centres_hz)))
            self._local.decoder = Decoder(self.acoustics.prototypes, metric)
        return self._local.decoder

    def seconds(self, frame: float) -> float:
        """Where a frame's step begins, the step being centred on the frame's window."""
        return (frame * STEP + (self.frontend.length - STEP) / 2) / SAMPLE_RATE

    def match(self, power: np.ndarray) -> Match | None:
        """None if the utterance is too short for anything in the grammar."""
        if not len(power):
            return None
        settings, net = self.settings, self.net
        seen = observe(power, self.frontend.centres_hz, settings)
        metric = self.acoustics.metric(seen.band)
        frames = make_frames(features(seen.levels_db, seen.band, metric.slope_terms > 0), seen.floor_db)
        for factor in WIDER_BEAMS:
            trellis = self.decoder.search(net.graph, metric, frames, factor * settings.beam, settings.max_active)
            if path := trellis.best(net.graph, net.final_cost):
                replay = self.decoder.replay(metric, frames, path.voice, net.graph.prototype[frame_states(net.graph, path)])
                return Match(seen, path, replay, spoken_words(net, path.arcs, path.ends))
        return None

    def result(self, match: Match, first_frame: int = 0) -> Result:
        def at(frame: int) -> float:
            return round(self.seconds(first_frame + frame), 4)

        words = tuple(
            Word(word, at(spans[0][1]), at(spans[-1][2]), 1.0, tuple(Phoneme(name, at(a), at(b)) for name, a, b in spans))
            for word, spans in match.words
        )
        terms = match.replay.terms
        times = self.seconds(first_frame + 0.5) + np.arange(len(terms)) * (STEP / SAMPLE_RATE)
        return Result(
            words=words,
            confidence=1.0,
            tags=self._tagger.tags([word.word for word in words]),
            voice=self.acoustics.voices[match.path.voice].name,
            adaptation=Adaptation(times, *terms.T[[LEVEL, BALANCE, UNVOICED]]),
        )
