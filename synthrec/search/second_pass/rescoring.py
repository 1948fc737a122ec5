"""The second pass over one utterance: its features, its voice and room, and the search.

A path is a prototype for each frame.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from synthrec.frontend.bands import CHANNELS
from synthrec.frontend.observation import Observation, ObservationOptions, during, observation_options, observe
from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.fusion import fusible
from synthrec.kernels.pinned import Pinned, PinnedTable, look_up
from synthrec.model.gaussians import PackedGaussians
from synthrec.model.second_pass import SecondPassModel
from synthrec.network.look_ahead import NO_LOOK_AHEAD, LookAheadGraph
from synthrec.network.second_pass import Graph, StateNet
from synthrec.search.lattice.active import ActiveSets, all_active
from synthrec.search.second_pass.decoder import Decoder, best_voice, make_frames, score_path, search
from synthrec.search.second_pass.options import PRUNING, Beams, most_active, search_options
from synthrec.search.second_pass.path_scoring import PathScores, VoiceSample
from synthrec.search.second_pass.room import Room, RoomOptions, estimate_room, without_room
from synthrec.search.second_pass.score_cache import BLOCK, Frames
from synthrec.search.second_pass.tokens import FirstPassScores
from synthrec.search.second_pass.trellis import Trellis
from synthrec.settings import Settings

TO_NAME = VoiceSample(share=0.15, max_frames=8)
TO_SEARCH = VoiceSample(share=0.3, max_frames=30)
_EDGES = CHANNELS + 1  # that a band may have


class Features(NamedTuple):
    """An utterance as the second pass takes it."""

    observation: Observation
    frames: Frames


@dataclass(frozen=True, eq=False)
class SecondPass(Pinned):
    """For one graph and one thread."""

    graph: Graph
    final_cost: np.ndarray
    look_ahead: LookAheadGraph
    no_look_ahead: LookAheadGraph
    decoder: Decoder
    by_band: PinnedTable[PackedGaussians]
    voices: np.ndarray  # int64: all of them, in the order of the search
    shows_voice: np.ndarray  # bool [prototypes]
    first_pass: FirstPassScores  # says how to read the scores of an utterance, and has none yet
    observing: ObservationOptions
    level_over_words: bool
    finds_room: bool  # and the voice, before the search. A model without mixtures would take its errors for the room
    room: RoomOptions
    beams: Beams
    beam_scale: float

    @staticmethod
    def of(
        net: StateNet,
        model: SecondPassModel,
        first_pass: FirstPassScores,
        look_ahead: LookAheadGraph,
        settings: Settings,
        beam_scale: float,
    ) -> "SecondPass":
        beams = Beams.of(settings)
        finds_room = settings.room_estimation and model.has_mixtures
        decoder = Decoder.of(model.prototypes, model.durations, model.whole_band)
        return SecondPass(
            graph=net.graph,
            final_cost=net.final_cost,
            look_ahead=look_ahead,
            no_look_ahead=NO_LOOK_AHEAD,
            decoder=decoder.with_room(net.graph, 1 if finds_room else len(model.voices), most_active(beams, math.inf)),
            by_band=PinnedTable.of(lambda key: model.gaussians(divmod(key, _EDGES)), _EDGES**2, model.whole_band),
            voices=model.every_voice,
            shows_voice=model.shows_voice,
            first_pass=first_pass,
            observing=observation_options(model.centres_hz, settings),
            level_over_words=settings.level_over == "words",
            finds_room=finds_room,
            room=RoomOptions.of(model),
            beams=beams,
            beam_scale=float(beam_scale),
        )


@fusible
def gaussians_for(second_pass: SecondPass, observation: Observation) -> PackedGaussians:
    low, high = observation.band
    return look_up(second_pass.by_band, low * _EDGES + high)


@fusible
def _with_frames(second_pass: SecondPass, observation: Observation) -> Features:
    return Features(observation, make_frames(observation, gaussians_for(second_pass, observation)))


@fusible
def features_of(second_pass: SecondPass, power: np.ndarray, extent: slice, speech: slice) -> Features:
    """These are the fields of an `Utterance`."""
    observation = observe(power, second_pass.observing, speech if second_pass.level_over_words else extent)
    return _with_frames(second_pass, during(observation, extent))


@fusible
def choose_voice(second_pass: SecondPass, features: Features, path: np.ndarray, sample: VoiceSample) -> int:
    gaussians = gaussians_for(second_pass, features.observation)
    beam = PRUNING.voice_beam * second_pass.beams.beam * second_pass.beam_scale
    shows_voice, voices = second_pass.shows_voice, second_pass.voices
    return best_voice(second_pass.decoder, gaussians, features.frames, path, shows_voice, sample, beam, voices)


@fusible
def find_room(second_pass: SecondPass, features: Features, path: np.ndarray, voice: int) -> Room:
    observation, frames = features
    gaussians = gaussians_for(second_pass, observation)
    return estimate_room(second_pass.decoder, second_pass.room, gaussians, observation, frames, path, voice)


@fusible
def compensated(second_pass: SecondPass, features: Features, room: Room) -> Features:
    if not len(room.channel_db):
        return features
    return _with_frames(second_pass, without_room(features.observation, room, second_pass.room))


@fusible
def path_scores(second_pass: SecondPass, features: Features, voice: int, path: np.ndarray) -> PathScores:
    gaussians = gaussians_for(second_pass, features.observation)
    return score_path(second_pass.decoder, gaussians, features.frames, voice, path)


@fusible
def search_features(
    second_pass: SecondPass,
    features: Features,
    voices: np.ndarray,
    first_pass_scores: np.ndarray,
    active: ActiveSets,
    beam_scale: float,
) -> Trellis:
    """It looks ahead only in a free search under the usual beam."""
    observation, frames = features
    _, column, context_vectors, context, weight = second_pass.first_pass
    first_pass = FirstPassScores(first_pass_scores, column, context_vectors, context, weight)
    scale = beam_scale * second_pass.beam_scale
    options = search_options(observation.voicing_db, second_pass.beams, voices, active, first_pass, scale)
    is_free = len(active.first_entry) == 1
    look_ahead = second_pass.look_ahead if is_free and beam_scale == 1 else second_pass.no_look_ahead
    gaussians = gaussians_for(second_pass, observation)
    return search(second_pass.decoder, second_pass.graph, gaussians, frames, options, look_ahead)


def search_scores(second_pass: SecondPass, scores: np.ndarray, cost_per_nat: float) -> Trellis:
    """A free search in which nothing scores a frame but these rows of the first pass, at their full weight."""
    frames = SUBSAMPLING * len(scores)
    first_pass = second_pass.first_pass._replace(scores=scores, weight=cost_per_nat / SUBSAMPLING)
    beams = second_pass.beams._replace(steady_db=0.0)
    options = search_options(np.zeros(frames, np.float32), beams, second_pass.voices[:1], all_active(), first_pass)
    blank = Frames(np.zeros((frames + BLOCK, 0), np.float32), np.zeros((1, 0), np.float32), np.zeros(frames, np.int64))
    gaussians = second_pass.by_band.usual.value
    return search(second_pass.decoder, second_pass.graph, gaussians, blank, options, NO_LOOK_AHEAD)
