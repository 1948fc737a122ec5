"""Forced alignment of a training utterance, and the statistics of its frames under that alignment."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from synthrec.fitting.corpus.shards import TrainingUtterance
from synthrec.fitting.corpus.transcripts import IN_PAUSE, IN_WORD, ROLES, Transcript
from synthrec.frontend.bands import CHANNELS
from synthrec.frontend.deltas import DIMENSIONS, to_spectra
from synthrec.frontend.observation import Observation, observation_options, observe
from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.threads import PerThread
from synthrec.model.gaussians import DENSITY, PackedGaussians
from synthrec.model.second_pass import SecondPassModel
from synthrec.network.look_ahead import NO_LOOK_AHEAD
from synthrec.search.lattice.active import ActiveSets, active_windows
from synthrec.search.second_pass.decoder import Decoder, make_frames, score_path, score_prototypes, search
from synthrec.search.second_pass.options import NO_FIRST_PASS, PRUNING, Beams, search_options
from synthrec.search.second_pass.path_scoring import PathScores
from synthrec.search.second_pass.room import Room, RoomOptions, estimate_room, without_room
from synthrec.search.second_pass.score_cache import Frames
from synthrec.search.second_pass.trellis import Path, best_path
from synthrec.synthesis.catalogue import NONE, STEADY


class _Aligning(NamedTuple):
    pause_weight: float = 0.5  # of a frame in a pause
    confined_beam: float = 120.0  # once the words are kept near known times
    slack_frames: int = 10  # by which they may then move
    misfit_stride: int = 3  # frames between those on which a misfit is measured


ALIGNING = _Aligning()


class Observed(NamedTuple):
    observation: Observation
    gaussians: PackedGaussians
    frames: Frames
    has_signal: np.ndarray  # bool [frames]


class ForcedAlignment(NamedTuple):
    path: Path
    weights: np.ndarray  # of each frame
    spans: np.ndarray  # [words, 2]: the first frame of each word's steady states, and the frame after the last
    room: Room  # as the second pass would estimate it


class FrameStatistics(NamedTuple):
    """A row for each frame. Missing channels hold zeros."""

    path: Path
    scores: PathScores
    whole_band: bool
    weights: np.ndarray
    t_weights: np.ndarray  # the weight that Student's t gives the frame: little for an outlier
    residuals: np.ndarray  # [frames, DIMENSIONS]: frame less adapted prototype and offset
    changes: np.ndarray  # [frames, 3, CHANNELS]: the same, channel by channel
    adaptation: np.ndarray  # [frames, CHANNELS]
    shares: np.ndarray  # [frames, CHANNELS]: how far the prototype shows over the noise


def _near(transcript: Transcript, spans: np.ndarray, frames: int) -> tuple[np.ndarray, ActiveSets]:
    """Groups for the states, and their active sets, that keep the words near these spans."""
    starts = np.concatenate([[0], spans[:, 0], [frames]])
    ends = np.concatenate([[0], spans[:, 1]])
    at, role = np.divmod(np.arange(ROLES * len(ends)), ROLES)
    earliest = np.where(role == IN_PAUSE, ends[at], starts[at]) - ALIGNING.slack_frames
    latest = np.where(role == IN_WORD, ends[at], starts[at + 1]) + ALIGNING.slack_frames
    active = active_windows(earliest // SUBSAMPLING, latest // SUBSAMPLING, -(-frames // SUBSAMPLING))
    return (ROLES * transcript.position + transcript.role).astype(np.uint32), active


def _never(barred: np.ndarray, frames: int) -> tuple[np.ndarray, ActiveSets]:
    """Groups for the states, and active sets that never hold the barred ones."""
    return barred.astype(np.uint32), active_windows(np.zeros(1), np.full(1, frames), -(-frames // SUBSAMPLING))


class Aligner:
    """Safe to share: each thread has its own decoder."""

    def __init__(self, compiled: SecondPassModel, word_weights: Mapping[str, float]) -> None:
        assert compiled.model is not None
        self.compiled = compiled
        self._word_weights = word_weights
        self._decoders = PerThread(partial(Decoder.of, compiled.prototypes, compiled.durations, compiled.whole_band))
        self._observing = observation_options(compiled.centres_hz, compiled.settings)
        self._room = RoomOptions.of(compiled)
        self._shapes = compiled.adaptation_shapes()
        table = compiled.catalogue.prototypes
        self._context_free = np.flatnonzero((table["phase"] == STEADY) & (table["left"] == NONE)).astype(np.uint32)

    def observe(self, utterance: TrainingUtterance, word_spans: np.ndarray | None = None) -> Observed:
        """With `word_spans`, the level is that of the words alone, as in recognition."""
        speech = slice(None)
        if word_spans is not None:
            spans = utterance.delay + utterance.stretch * word_spans
            speech = slice(int(spans[0, 0]), int(spans[-1, 1]))
        observation = observe(np.ascontiguousarray(utterance.power, np.float32), self._observing, speech)
        gaussians = self.compiled.gaussians(observation.band)
        return Observed(
            observation, gaussians, make_frames(observation, gaussians), np.isfinite(utterance.levels_db[:, 0])
        )

    def align(
        self, observed: Observed, transcript: Transcript, utterance: TrainingUtterance, word_spans: np.ndarray | None
    ) -> ForcedAlignment | None:
        """None if no path reaches the end of the transcript.

        `word_spans` are those of the recording itself. Without them, an augmented copy could give its hardest
        speech to the noises, which would then learn to take more. For the same reason, no loud noise is allowed
        until the spans are known.
        """
        graph = transcript.graph
        compiled = self.compiled
        words = utterance.member.recording.words
        settings = compiled.settings if word_spans is None else replace(compiled.settings, beam=ALIGNING.confined_beam)
        if word_spans is None:
            group, active = _never(
                observed.gaussians.is_loud_noise[compiled.pdf_of[graph.prototype]], len(utterance.levels_db)
            )
        else:
            group, active = _near(
                transcript, utterance.delay + utterance.stretch * word_spans, len(utterance.levels_db)
            )
        graph = graph._replace(group=group)
        voices = compiled.every_voice
        options = search_options(observed.observation.voicing_db, Beams.of(settings), voices, active, NO_FIRST_PASS)
        decoder = self._decoders.value = self._decoders.value.with_room(graph, len(voices), options.max_active)
        trellis = search(decoder, graph, observed.gaussians, observed.frames, options, NO_LOOK_AHEAD)
        path = best_path(trellis, graph, transcript.final_cost)
        if not len(path.arcs):
            return None
        states = np.repeat(graph.arc_target[path.arcs], np.diff(path.ends, prepend=0))
        position = transcript.position[states]
        role = transcript.role[states]
        by_position = np.array([ALIGNING.pause_weight, *(self._word_weights[word] for word in words)], np.float32)
        weights = by_position[np.where(role == IN_PAUSE, 0, np.maximum(position, 1))] * observed.has_signal
        if word_spans is None:  # the copies, of which a small manifest has more, take no part yet
            weights *= max(utterance.member.copies, 1)
        inside = np.flatnonzero(role == IN_WORD)
        numbers = np.arange(1, len(words) + 1)
        first = inside[np.searchsorted(position[inside], numbers)]
        last = inside[np.searchsorted(position[inside], numbers, "right") - 1]
        room = Room(0.0, np.zeros(CHANNELS, np.float32))
        if settings.room_estimation:
            room = estimate_room(
                decoder,
                self._room,
                observed.gaussians,
                observed.observation,
                observed.frames,
                path.prototypes,
                path.voice,
            )
        return ForcedAlignment(path, weights, np.column_stack([first, last + 1]), room)

    def _compensated(self, observed: Observed, alignment: ForcedAlignment) -> Observed:
        observation = without_room(observed.observation, alignment.room, self._room)
        return observed._replace(observation=observation, frames=make_frames(observation, observed.gaussians))

    def statistics(self, observed: Observed, alignment: ForcedAlignment) -> FrameStatistics:
        observed = self._compensated(observed, alignment)
        path = alignment.path
        present = np.zeros(CHANNELS, np.float32)
        present[slice(*observed.observation.band)] = 1
        scores = score_path(self._decoders.value, observed.gaussians, observed.frames, path.voice, path.prototypes)
        adaptation = (self._shapes[self.compiled.pdf_of[path.prototypes]] @ scores.adaptation[:, :, None])[:, :, 0]
        residuals = (
            observed.frames.features[: len(scores.means)] - scores.means - self.compiled.offsets[scores.components]
        )
        residuals[:, :CHANNELS] -= adaptation
        return FrameStatistics(
            path=path,
            scores=scores,
            whole_band=bool(present.all()),
            weights=alignment.weights,
            t_weights=np.float32(DENSITY.dof + DIMENSIONS * present.mean()) / (DENSITY.dof + scores.distances),
            residuals=residuals,
            changes=to_spectra(residuals, CHANNELS) * present,
            adaptation=adaptation * present,
            shares=scores.speech_shares * present,
        )

    def misfit(self, observed: Observed, alignment: ForcedAlignment) -> float:
        """How much more the frames of speech cost along the path than under the best segment for each."""
        pdfs = self.compiled.pdf_of
        path = alignment.path
        statistics = self.statistics(observed, alignment)
        observed = self._compensated(observed, alignment)
        is_speech = observed.gaussians.is_speech[pdfs[path.prototypes]] > 0
        at = np.flatnonzero(is_speech | (observed.observation.voicing_db > PRUNING.loud_db))[:: ALIGNING.misfit_stride]
        costs = score_prototypes(
            self._decoders.value,
            observed.gaussians,
            observed.frames,
            at,
            path.voice,
            self._context_free,
            statistics.scores.adaptation,
        )
        return float(np.mean(statistics.scores.costs[at] - costs[:, : len(at)].min(axis=0)))
