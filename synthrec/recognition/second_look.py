"""One sentence searched again where the first pass left a choice: under the full scores, in its own room and voice."""

import math
import time
from typing import NamedTuple

import numpy as np

from synthrec.audio.read import open_audio
from synthrec.errors import AudioError
from synthrec.frontend.observation import Observation, observe
from synthrec.frontend.stream import MAX_UTTERANCE_S, whole_power
from synthrec.network.visits import Spoken, spoken_words
from synthrec.recognition.engine import Engine
from synthrec.recognition.listener import Listener, Stretch
from synthrec.recognition.room import Review
from synthrec.search.decoder import Replay, make_beams, make_frames
from synthrec.search.guide import UNGUIDED, Guide
from synthrec.search.scoring import Frames
from synthrec.search.trellis import Path, Trellis
from synthrec.settings import Settings

SLACK_STEPS = 3  # by which the two passes may differ on when a segment begins and ends
# A last search keeps close to the first pass's segments, but not to its times, which the duration limits may forbid.
LAST_SHARE, LAST_SLACK_STEPS = 0.15, 25
ROOM_SHARE, ROOM_BEAM = 0.3, 0.5  # of the two beams, in the search for a path by which to judge the room
ROUGH_TRUST = 3.0  # times the first pass's weight: a library that borrows there matches even more roughly here
NAT_COST = 5.0  # what a nat of the first pass is worth here


class Look(NamedTuple):
    """A stretch as the search takes it."""

    stretch: Stretch
    observation: Observation
    frames: Frames
    voices: np.ndarray


class Match(NamedTuple):
    """The winning path, with all that a report or a plot may want of it."""

    look: Look
    path: Path
    replay: Replay
    words: list[Spoken]
    is_whole: bool  # or else it stops in the middle of a sentence of the grammar


def search(engine: Engine, look: Look, guide: Guide, widening: float = 1) -> Trellis:
    settings = engine.settings
    weight = settings.first_pass_weight * (settings.distance == "statistical") * (ROUGH_TRUST if engine.is_rough else 1)
    beams = make_beams(look.observation.voicing_db, settings, look.voices, widening)._replace(
        guide=guide if settings.beam < math.inf else UNGUIDED,
        coarse_scores=look.stretch.scores,
        columns=engine.class_columns,
        coarse_weight=weight,
    )
    trellis = engine.memory.decoder.search(
        engine.net.graph, engine.acoustics.metric(look.observation.band), look.frames, beams
    )
    engine.effort.updates += trellis.updates
    return trellis


def _look(engine: Engine, stretch: Stretch, observation: Observation, voices: np.ndarray) -> Look:
    return Look(stretch, observation, make_frames(observation, engine.acoustics.metric(observation.band)), voices)


def _in_its_room(engine: Engine, stretch: Stretch, observation: Observation) -> Look:
    """By a path close to the first pass's best, in a few voices. Its words need not be right."""
    acoustics, net = engine.acoustics, engine.net
    look = _look(engine, stretch, observation, acoustics.far_voices)
    trellis = search(engine, look, stretch.guide(engine, ROOM_SHARE, SLACK_STEPS), ROOM_BEAM)
    path = trellis.best(net.graph, np.minimum(net.final_cost, np.float32(1e4)))
    if path is None:
        return look._replace(voices=acoustics.every_voice)
    review = Review(acoustics, engine.memory.decoder, observation, path)
    voices = review.voices()
    return _look(engine, stretch, review.room().undone(observation, acoustics.centres_hz), voices)


def second_look(engine: Engine, stretch: Stretch) -> Match | None:
    """None if the stretch is too short for the grammar."""
    settings, net, effort, clock = engine.settings, engine.net, engine.effort, time.perf_counter()
    observation = observe(stretch.power, engine.frontend.centres_hz, settings, stretch.speech).during(stretch.searched)
    clock = effort.lap("features", clock)
    # A rougher model would take its own errors for the room, and keep to its first words.
    if settings.second_look and engine.acoustics.has_mixtures:
        look = _in_its_room(engine, stretch, observation)
    else:
        look = _look(engine, stretch, observation, engine.acoustics.every_voice)
    clock = effort.lap("room", clock)
    unfinished_costs = stretch.final_costs * np.float32(
        NAT_COST * max(1, settings.grammar_weight / Settings.grammar_weight)
    )
    final_cost = np.minimum(net.final_cost, unfinished_costs[net.unfinished])
    path = search(engine, look, stretch.guide(engine, 1, SLACK_STEPS)).best(net.graph, final_cost)
    if path is None:  # every path in the beam came to a dead end
        path = search(engine, look, stretch.guide(engine, LAST_SHARE, LAST_SLACK_STEPS), 1e6).best(
            net.graph, final_cost
        )
    effort.lap("search", clock)
    if path is None:
        return None
    metric = engine.acoustics.metric(observation.band)
    replay = engine.memory.decoder.replay(metric, look.frames, path.voice, path.prototypes)
    is_whole = not net.unfinished[net.graph.arc_target[path.arcs[-1]]]
    return Match(look, path, replay, spoken_words(net, path.arcs, path.ends), is_whole)


def match_whole(engine: Engine, power: np.ndarray) -> Match | None:
    """These frames as one sentence."""
    stretch = Listener(engine).whole(power)
    return stretch and second_look(engine, stretch)


def match_file(engine: Engine, path: str, limit_s: float = MAX_UTTERANCE_S) -> tuple[Match, np.ndarray, float]:
    """The match of a whole file as one sentence, its frames, and its length in seconds."""
    with open_audio(path) as audio:
        power, seconds = whole_power(audio, engine.frontend, limit_s)
        if not power.any():
            raise AudioError("there is no sound in it")
        if not (match := match_whole(engine, power)):
            raise AudioError(f"{seconds:.2f} s is too short for these words")
    return match, power, seconds
