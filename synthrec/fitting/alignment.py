"""Forced alignment of a take, and what each of its frames then says about its prototype."""

import threading
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from synthrec.acoustics.metric import TAIL, Metric
from synthrec.acoustics.model import Acoustics
from synthrec.fitting.takes import Take
from synthrec.fitting.transcripts import IN_PAUSE, IN_WORD, ROLES, Transcript
from synthrec.frontend.dynamics import lengthen
from synthrec.frontend.observation import Observation, observe
from synthrec.frontend.running import STEP_FRAMES
from synthrec.library.arrays import STEADY
from synthrec.library.terms import CHANNELS, DIMENSIONS
from synthrec.network.catalogue import NONE
from synthrec.recognition.room import Room, find_room
from synthrec.search.decoder import LOUD_DB, Decoder, Replay, make_beams, make_frames
from synthrec.search.guide import Guide, windows_guide
from synthrec.search.scoring import Frames
from synthrec.search.trellis import Path

PAUSE_WEIGHT = 0.5
GUIDED_BEAM, SLACK_FRAMES = 120.0, 10
MISFIT_STRIDE = 3  # frames


class Observed(NamedTuple):
    observation: Observation
    metric: Metric
    frames: Frames
    has_signal: np.ndarray  # bool [frames]


class Alignment(NamedTuple):
    path: Path
    weights: np.ndarray  # of each frame
    spans: np.ndarray  # [words, 2]: the first frame of each word's steady states, and the frame after the last
    room: Room  # as a second look would find it


class Evidence(NamedTuple):
    """A row for each frame. Missing channels hold zeros."""

    path: Path
    replay: Replay
    whole_band: bool
    weights: np.ndarray
    trust: np.ndarray  # the weight that Student's t gives the frame: little for an outlier
    residuals: np.ndarray  # [frames, DIMENSIONS]: frame less adapted prototype and offset
    changes: np.ndarray  # [frames, 3, CHANNELS]: the same, channel by channel
    adaptation: np.ndarray  # [frames, CHANNELS]
    shares: np.ndarray  # [frames, CHANNELS]: how far the prototype shows over the noise


def _near(transcript: Transcript, spans: np.ndarray, frames: int) -> tuple[np.ndarray, Guide]:
    """Gates for the states, and a guide, that keep the words near these spans."""
    starts, ends = np.concatenate([[0], spans[:, 0], [frames]]), np.concatenate([[0], spans[:, 1]])
    at, role = np.divmod(np.arange(ROLES * len(ends)), ROLES)
    earliest = np.where(role == IN_PAUSE, ends[at], starts[at]) - SLACK_FRAMES
    latest = np.where(role == IN_WORD, ends[at], starts[at + 1]) + SLACK_FRAMES
    guide = windows_guide(earliest // STEP_FRAMES, latest // STEP_FRAMES, -(-frames // STEP_FRAMES))
    return (ROLES * transcript.position + transcript.role).astype(np.uint32), guide


def _never(barred: np.ndarray, frames: int) -> tuple[np.ndarray, Guide]:
    """Gates for the states, and a guide that opens only the first."""
    return barred.astype(np.uint32), windows_guide(np.zeros(1), np.full(1, frames), -(-frames // STEP_FRAMES))


class Aligner:
    """Safe to share: each thread has its own decoder."""

    def __init__(self, acoustics: Acoustics, word_weights: Mapping[str, float]) -> None:
        assert acoustics.spreads is not None
        self.acoustics, self._word_weights, self._local = acoustics, word_weights, threading.local()
        self._shapes = acoustics.adaptation_shapes()
        table = acoustics.catalogue.prototypes
        self._alone = np.flatnonzero((table["phase"] == STEADY) & (table["left"] == NONE)).astype(np.uint32)

    @property
    def _decoder(self) -> Decoder:
        if not hasattr(self._local, "decoder"):
            acoustics = self.acoustics
            self._local.decoder = Decoder(acoustics.prototypes, acoustics.timing, acoustics.whole_band)
        return self._local.decoder

    def observe(self, take: Take, guide: np.ndarray | None = None) -> Observed:
        """With a guide, the level is that of the words alone, as in recognition."""
        speech = slice(None) if guide is None else slice(*map(int, take.lead + take.stretch * guide[[0, -1], [0, 1]]))
        observation = observe(take.power, self.acoustics.centres_hz, self.acoustics.settings, speech)
        metric = self.acoustics.metric(observation.band)
        return Observed(observation, metric, make_frames(observation, metric), np.isfinite(take.levels_db[:, 0]))

    def align(
        self, observed: Observed, transcript: Transcript, take: Take, guide: np.ndarray | None
    ) -> Alignment | None:
        """None if no path reaches the end of the transcript.

        `guide` has the spans of the words in the recording itself. Without it, a noisy copy could give its
        hardest speech to the noises, which would then learn to take more. For the same reason, no foreign
        sound is allowed until there is a guide.
        """
        graph, acoustics, words = transcript.graph, self.acoustics, take.member.recording.words
        settings = acoustics.settings if guide is None else replace(acoustics.settings, beam=GUIDED_BEAM)
        beams = make_beams(observed.observation.voicing_db, settings, acoustics.every_voice)
        if guide is None:
            gate, gating = _never(observed.metric.foreign[acoustics.class_of[graph.prototype]], len(take.levels_db))
        else:
            gate, gating = _near(transcript, take.lead + take.stretch * guide, len(take.levels_db))
        graph, beams = graph._replace(gate=gate), beams._replace(guide=gating)
        path = self._decoder.search(graph, observed.metric, observed.frames, beams).best(graph, transcript.final_cost)
        if path is None:
            return None
        states = np.repeat(graph.arc_target[path.arcs], np.diff(path.ends, prepend=0))
        position, role = transcript.position[states], transcript.role[states]
        by_position = np.array([PAUSE_WEIGHT, *(self._word_weights[word] for word in words)], np.float32)
        weights = by_position[np.where(role == IN_PAUSE, 0, np.maximum(position, 1))] * observed.has_signal
        if guide is None:  # the copies, of which a small manifest has more, take no part yet
            weights *= max(take.member.copies, 1)
        inside, numbers = np.flatnonzero(role == IN_WORD), np.arange(1, len(words) + 1)
        first = inside[np.searchsorted(position[inside], numbers)]
        last = inside[np.searchsorted(position[inside], numbers, "right") - 1]
        room = Room(0.0, np.zeros(CHANNELS, np.float32))
        if settings.second_look:
            room = find_room(
                acoustics, self._decoder, observed.observation, observed.frames, path.prototypes, path.voice
            )
        return Alignment(path, weights, np.column_stack([first, last + 1]), room)

    def _equalised(self, observed: Observed, alignment: Alignment) -> Observed:
        observation = alignment.room.undone(observed.observation, self.acoustics.centres_hz)
        return observed._replace(observation=observation, frames=make_frames(observation, observed.metric))

    def evidence(self, observed: Observed, alignment: Alignment) -> Evidence:
        observed = self._equalised(observed, alignment)
        path, present = alignment.path, np.zeros(CHANNELS, np.float32)
        present[slice(*observed.observation.band)] = 1
        replay = self._decoder.replay(observed.metric, observed.frames, path.voice, path.prototypes)
        adaptation = (self._shapes[self.acoustics.class_of[path.prototypes]] @ replay.terms[:, :, None])[:, :, 0]
        residuals = (
            observed.frames.features[: len(replay.means)] - replay.means - self.acoustics.offsets[replay.components]
        )
        residuals[:, :CHANNELS] -= adaptation
        return Evidence(
            path=path,
            replay=replay,
            whole_band=bool(present.all()),
            weights=alignment.weights,
            trust=np.float32(TAIL + DIMENSIONS * present.mean()) / (TAIL + replay.distances),
            residuals=residuals,
            changes=lengthen(residuals, CHANNELS) * present,
            adaptation=adaptation * present,
            shares=replay.shares * present,
        )

    def misfit(self, observed: Observed, alignment: Alignment) -> float:
        """How much more the sounding frames cost along the path than under the best segment for each."""
        classes, path, evidence = self.acoustics.class_of, alignment.path, self.evidence(observed, alignment)
        observed = self._equalised(observed, alignment)
        sounding = observed.metric.sounding[classes[path.prototypes]] > 0
        at = np.flatnonzero(sounding | (observed.observation.voicing_db > LOUD_DB))[::MISFIT_STRIDE]
        costs = self._decoder.score_all(
            observed.metric,
            observed.frames,
            at,
            path.voice,
            self._alone,
            evidence.replay.terms,
        )
        return float(np.mean(evidence.replay.costs[at] - costs[:, : len(at)].min(axis=0)))
