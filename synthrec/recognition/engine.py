"""One utterance through one compiled network."""

import math
import threading
import time
from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from synthrec.acoustics.adaptation import BALANCE, LEVEL, UNVOICED
from synthrec.acoustics.model import Acoustics
from synthrec.audio.read import open_audio
from synthrec.errors import AudioError
from synthrec.frontend.base import make_frontend
from synthrec.frontend.framing import SAMPLE_RATE, STEP
from synthrec.frontend.observation import Observation, observe
from synthrec.frontend.stream import MAX_UTTERANCE_S, frame_seconds, whole_power
from synthrec.grammar.wordnet import Tagger, WordNet
from synthrec.library.arrays import Spreads
from synthrec.library.model import Library
from synthrec.library.spreads import load_spreads
from synthrec.network.contexts import Inventory
from synthrec.network.segments import segment_net
from synthrec.network.states import state_net
from synthrec.network.visits import Spoken, spoken_words
from synthrec.recognition import confidence
from synthrec.recognition.result import Adaptation, Alternative, Phoneme, Result, Word
from synthrec.recognition.second_look import Review
from synthrec.search.decoder import ALWAYS, NEVER, Decoder, Path, Replay, Trellis, make_beams, make_frames
from synthrec.search.nbest import best_sequences
from synthrec.search.scoring import Frames
from synthrec.settings import Settings

# The lead of speech over silence and noises, a frame. Between these two, the words must be fairly confident as well.
LEAST_LEAD, CLEAR_LEAD, FAIR_CONFIDENCE = 1.5, 4.0, 0.2
WORTH_WIDENING = 100.0  # the lead in all, of a path that finishes no sentence
FIRST_BEAM = 0.6  # as a share of the beam
WIDER_BEAMS = (1, 2, 8, 1e6)  # tried in turn while no path reaches the end of the grammar


class Match(NamedTuple):
    """The winning path, with all that a report or a plot may want of it."""

    observation: Observation
    frames: Frames
    voices: np.ndarray  # that were searched
    path: Path
    replay: Replay
    words: list[Spoken]
    measures: list[confidence.Measures]
    confidences: list[float]  # the confidence of each word
    may_go_on: bool  # the sentence is whole, but the grammar has a longer one that begins with it
    lead: float  # how much less it costs than silence and noises alone, a frame of its words
    unfinished: bool = False  # the speaker seems to have paused in the middle of a sentence of the grammar

    @property
    def is_speech(self) -> bool:
        """False for a knock or a breath that no word matches well."""
        voiced = sum(measures.voiced_frames for measures in self.measures) >= confidence.VOICED_FRAMES
        fair = sum(self.confidences) > FAIR_CONFIDENCE * len(self.confidences)
        return (voiced or max(self.confidences, default=0) > 0.5) and self.lead > (LEAST_LEAD if fair else CLEAR_LEAD)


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


class Engine:
    """Read-only once made, and safe to share: each thread has its own decoder."""

    def __init__(self, words: WordNet, library: Library, settings: Settings, spreads: Spreads | None = None) -> None:
        self.words = words
        self.library, self.settings, self.frontend = library, settings, make_frontend(settings)
        inventory = Inventory(library, settings)
        self.net = state_net(segment_net(words, library, settings), inventory, words.name)
        free = inventory.alone()
        spreads = (spreads or load_spreads(library)) if settings.distance == "statistical" else None
        self.acoustics = Acoustics(inventory.catalogue(), library, settings, self.frontend, spreads)
        self._background = confidence.Background(self.acoustics, free)
        self._opening_only = np.where(self.net.graph.opening[:, None], ALWAYS, NEVER)
        self._tagger = Tagger(words)
        self._local = threading.local()

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """Another process compiles its own network, and needs none of our files to do it."""
        spreads = self.acoustics.spreads
        used = spreads and replace(spreads, mixtures={key: spreads.mixtures[key] for key in self.acoustics.classes})
        return Engine, (self.words, self.library, self.settings, used)

    @property
    def decoder(self) -> Decoder:
        if not hasattr(self._local, "decoder"):
            self._local.decoder = Decoder(self.acoustics.prototypes, self.acoustics.timing, self.acoustics.whole_band)
        return self._local.decoder

    @property
    def effort(self) -> Effort:
        if not hasattr(self._local, "effort"):
            self._local.effort = Effort()
        return self._local.effort

    def restart_effort(self) -> Effort:
        self._local.effort = Effort()
        return self.effort

    def _search(self, observation: Observation, frames: Frames, voices: np.ndarray, beam_share: float) -> Trellis:
        beams = make_beams(observation.voicing_db, self.settings, voices, beam_share)
        trellis = self.decoder.search(self.net.graph, self.acoustics.metric(observation.band), frames, beams)
        self.effort.updates += trellis.updates
        return trellis

    def _first_look(self, observation: Observation) -> tuple[Observation, np.ndarray]:
        """A quick search in a few voices. Its words need not be right, nor even finish a sentence.

        Returns the observation and the voices for the second look.
        """
        acoustics, graph = self.acoustics, self.net.graph
        frames = make_frames(observation, acoustics.metric(observation.band))
        trellis = self._search(observation, frames, acoustics.far_voices, FIRST_BEAM)
        path = trellis.best(graph, np.minimum(self.net.final_cost, self.settings.beam).astype(np.float32))
        if path is None:
            return observation, acoustics.every_voice
        review = Review(acoustics, self.decoder, observation, path)
        voices = review.voices()
        return review.room().undone(observation, acoustics.centres_hz), voices

    def _wordless_cost(self, observation: Observation, frames: Frames, voices: np.ndarray) -> float:
        """Of the best path that never leaves the opening pause."""
        graph = self.net.graph
        beams = make_beams(observation.voicing_db, self.settings, voices)._replace(windows=self._opening_only)
        trellis = self.decoder.search(graph, self.acoustics.metric(observation.band), frames, beams)
        path = trellis.best(graph, np.zeros_like(self.net.final_cost))
        return path.cost if path else math.inf

    def _judge(self, observation: Observation, frames: Frames, voices: np.ndarray, path: Path) -> Match:
        replay = self.decoder.replay(self.acoustics.metric(observation.band), frames, path.voice, path.prototypes)
        words = spoken_words(self.net, path.arcs, path.ends)
        measures = self._background.measures(self.decoder, observation, frames, path, replay, words)
        confidences = confidence.probabilities(measures, self._background.weights)
        named = [index for index in self.net.arc_word[path.arcs].tolist() if index >= 0]
        may_go_on = bool(named) and self.net.segments.words[named[-1]].may_go_on
        spoken = sum(word.end - word.start for word in words)
        lead = (self._wordless_cost(observation, frames, voices) - path.cost) / max(spoken, 1)
        return Match(observation, frames, voices, path, replay, words, measures, confidences, may_go_on, lead)

    def match(self, power: np.ndarray, partial: bool = False, insist: bool = True) -> Match | None:
        """None if the utterance is too short for the grammar. A partial match may stop after any word.

        Unless told to `insist`, it gives up early on a sound that is no speech.
        """
        if not len(power):
            return None
        settings, net, effort, clock = self.settings, self.net, self.effort, time.perf_counter()
        effort.frames += len(power)
        observation, voices = observe(power, self.frontend.centres_hz, settings), self.acoustics.every_voice
        clock = effort.lap("features", clock)
        # A rougher model would take its own errors for the room, and keep to its first words.
        if settings.second_look and self.acoustics.has_mixtures and not partial:
            observation, voices = self._first_look(observation)
        frames = make_frames(observation, self.acoustics.metric(observation.band))
        match = paused = None
        for share in WIDER_BEAMS:
            trellis = self._search(observation, frames, voices, share)
            path = trellis.best(net.graph, np.zeros_like(net.final_cost) if partial else net.final_cost)
            if net.waiting_cost is not None:
                paused = trellis.best(net.graph, net.waiting_cost) or paused  # a narrow search may find only this
            clock = effort.lap("search", clock)
            if path:
                match = self._judge(observation, frames, voices, path)._replace(
                    unfinished=paused is not None and paused.cost < path.cost,
                )
                clock = effort.lap("confidence", clock)
                # A doubtful result may mean that the beam dropped the right one.
                doubtful = sum(match.confidences) < settings.retry_below * len(match.confidences)
                if partial or share > 1 or settings.beam == np.inf or not doubtful:
                    break
            elif not insist and share == 1:
                best = trellis.best(net.graph, np.zeros_like(net.final_cost))
                if best and self._wordless_cost(observation, frames, voices) - best.cost < WORTH_WIDENING:
                    break
        return match

    def match_file(self, path: str, limit_s: float = MAX_UTTERANCE_S) -> tuple[Match, np.ndarray, float]:
        """The match of a whole file as one utterance, its frames, and its length in seconds."""
        with open_audio(path) as audio:
            power, seconds = whole_power(audio, self.frontend, limit_s)
            if not power.any():
                raise AudioError("there is no sound in it")
            if not (match := self.match(power)):
                raise AudioError(f"{seconds:.2f} s is too short for these words")
        return match, power, seconds

    @cached_property
    def _labels(self) -> tuple[np.ndarray, np.ndarray]:
        """The vocabulary, and each arc's index into it: one word may stand at many places in a grammar."""
        vocabulary, labels = np.unique([arc.word for arc in self.net.segments.words], return_inverse=True)
        return vocabulary, np.append(labels, -1)[self.net.arc_word]

    def alternatives(self, match: Match, count: int) -> tuple[Alternative, ...]:
        """The match's own words first. Wider searches find the rest, so asking for more never changes the best."""
        net, (vocabulary, labels) = self.net, self._labels
        best, found = " ".join(word.word for word in match.words), []
        for factor in WIDER_BEAMS[1:3]:
            trellis = self._search(match.observation, match.frames, match.voices, factor)
            sequences = best_sequences(trellis, net.graph, net.final_cost, labels, count, factor * self.settings.beam)
            found = [Alternative(" ".join(vocabulary[list(words)]), round(cost, 2)) for words, cost in sequences]
            if len(found) >= count:
                break
        return (Alternative(best, 0.0), *(other for other in found if other.text != best))[:count]

    def result(self, match: Match, first_frame: int, duration: float, nbest: int = 1) -> Result:
        origin, step = frame_seconds(self.frontend, first_frame), STEP / SAMPLE_RATE
        edges = origin + step * np.arange(len(match.path.prototypes) + 1)
        at = np.minimum(np.maximum(np.rint(edges * 1e4) / 1e4, 0), round(duration, 4)).tolist()
        confidences = match.confidences
        words = tuple(
            Word(
                word,
                at[spans[0][1]],
                at[spans[-1][2]],
                round(conf, 4),
                tuple([Phoneme(name, at[a], at[b]) for name, a, b in spans]),
            )
            for (word, spans), conf in zip(match.words, confidences, strict=True)
        )
        terms = match.replay.terms
        return Result(
            duration=duration,
            words=words,
            confidence=round(sum(confidences) / max(1, len(confidences)), 4),
            tags=self._tagger.tags([word.word for word in words]),
            voice=self.acoustics.voices[match.path.voice].name,
            alternatives=self.alternatives(match, nbest) if nbest > 1 else (),
            adaptation=Adaptation(edges[1:] - step / 2, terms[:, LEVEL], terms[:, BALANCE], terms[:, UNVOICED]),
        )
