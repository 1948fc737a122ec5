"""One sentence under the full scores, in its own room and voice; searched again, where the first pass left a choice."""

import math
import time
from typing import NamedTuple

import numpy as np

from synthrec.frontend.observation import Observation, observe
from synthrec.recognition.engine import Engine
from synthrec.recognition.listener import Stretch
from synthrec.recognition.outline import Outline, second_outline
from synthrec.recognition.room import find_room
from synthrec.search.decoder import Replay, make_beams, make_frames
from synthrec.search.guide import UNGUIDED, Guide
from synthrec.search.scoring import Frames
from synthrec.search.trellis import Trellis

SLACK_STEPS = 1  # by which the two passes may differ on when a segment begins and ends
# A last search keeps close to the first pass's segments, but not to its times, which the duration limits may forbid.
LAST_BEAM, LAST_SLACK_STEPS = 2.0, 25
# The share of its vowels and sonorants by which a sentence's voice is judged, and the most frames.
NAMING_SAMPLE, SEARCH_SAMPLE = (0.15, 8), (0.3, 30)


class Look(NamedTuple):
    """A stretch as the search takes it."""

    stretch: Stretch
    observation: Observation
    frames: Frames
    voices: np.ndarray


class Match(NamedTuple):
    """The winning path, with all that a report or a plot may want of it."""

    look: Look
    outline: Outline
    voice: int
    cost: float  # of the search's path; nan if there was no search


def observed(engine: Engine, stretch: Stretch) -> Look:
    observation = observe(stretch.power, engine.frontend.centres_hz, engine.settings, stretch.speech).during(
        stretch.searched
    )
    frames = make_frames(observation, engine.acoustics.metric(observation.band))
    return Look(stretch, observation, frames, engine.acoustics.every_voice)


def search(engine: Engine, look: Look, guide: Guide, widening: float = 1) -> Trellis:
    is_first_try = widening == 1
    settings, widening = engine.settings, widening * engine.reliance.widening
    beams = make_beams(look.observation.voicing_db, settings, look.voices, widening)._replace(
        guide=guide,
        coarse_scores=look.stretch.scores,
        columns=engine.class_columns,
        neighbours=engine.coarse_model.neighbours,
        terms=engine.table.term,
        coarse_weight=settings.first_pass_weight * engine.reliance.weight * (settings.distance == "statistical"),
    )
    skeleton = engine.skeleton if guide is UNGUIDED and is_first_try else None
    trellis = engine.memory.decoder.search(
        engine.net.graph, engine.acoustics.metric(look.observation.band), look.frames, beams, skeleton
    )
    engine.effort.updates += trellis.updates
    return trellis


def likeliest_voice(engine: Engine, look: Look, outline: Outline, sample: tuple[float, int]) -> int:
    metric = engine.acoustics.metric(look.observation.band)
    costs = engine.memory.decoder.score_voices(metric, look.frames, outline.prototypes, engine.tells_voice, *sample)
    return min(engine.acoustics.every_voice.tolist(), key=costs.__getitem__)


def replayed(engine: Engine, match: Match) -> Replay:
    metric = engine.acoustics.metric(match.look.observation.band)
    return engine.memory.decoder.replay(metric, match.look.frames, match.voice, match.outline.prototypes)


def _in_its_room(engine: Engine, look: Look, outline: Outline) -> Look:
    """By the first pass's best path, whose words need not be right."""
    acoustics, voice = engine.acoustics, likeliest_voice(engine, look, outline, SEARCH_SAMPLE)
    room = find_room(acoustics, engine.memory.decoder, look.observation, look.frames, outline.prototypes, voice)
    observation = room.undone(look.observation, acoustics.centres_hz)
    frames = make_frames(observation, acoustics.metric(observation.band))
    return Look(look.stretch, observation, frames, np.array([voice]))


def second_look(engine: Engine, stretch: Stretch, outline: Outline, always_search: bool = False) -> Match | None:
    """`outline` is the first pass's. None if the stretch is too short for the grammar."""
    settings, net, effort, clock = engine.settings, engine.net, engine.effort, time.perf_counter()
    is_free = math.inf in (settings.beam, settings.lattice_beam)
    guide, has_choice = (UNGUIDED, True) if is_free else stretch.guide(engine, settings.lattice_beam, SLACK_STEPS)
    clock = effort.lap("lattice", clock)
    look = observed(engine, stretch)
    clock = effort.lap("features", clock)
    # A rougher model would take its own errors for the room.
    finds_room = settings.second_look and engine.acoustics.has_mixtures
    is_clear = outline.keeps_limits and not (has_choice or engine.reliance.is_rough)
    if finds_room and is_clear and not always_search:
        voice = likeliest_voice(engine, look, outline, NAMING_SAMPLE)
        effort.lap("voice", clock)
        return Match(look._replace(voices=np.array([voice])), outline, voice, math.nan)
    look = _in_its_room(engine, look, outline) if finds_room else look
    clock = effort.lap("room", clock)
    path = search(engine, look, guide).best(net.graph, net.final_cost)
    if path is None:  # every path in the beam came to a dead end
        guide, _ = stretch.guide(engine, LAST_BEAM, LAST_SLACK_STEPS)
        path = search(engine, look, guide, 1e6).best(net.graph, net.final_cost)
    effort.lap("search", clock)
    return path and Match(look, second_outline(engine, path), path.voice, path.cost)
