"""What one step of the second look costs each token."""

import numpy as np

from synthrec.acoustics.metric import Metric
from synthrec.acoustics.model import Prototypes
from synthrec.frontend.running import STEP_FRAMES
from synthrec.kernels.jit import inline
from synthrec.kernels.lanes import (
    LANES,
    choose,
    least,
    load,
    minimum,
    multiply_add,
    splat,
    store,
    swap_halves,
)
from synthrec.network.durations import Timing
from synthrec.network.states import Graph
from synthrec.search.coarse_scoring import neighbour_cost
from synthrec.search.scoring import (
    BLOCK,
    Frames,
    Scores,
    counted,
    fill_slot,
    schedule_row,
    score,
    soften,
    squared_distance,
    transform_frames,
)
from synthrec.search.selection import INF
from synthrec.search.tokens import CLOCK, EPOCH, SLOTS, STEP, Beams, Paths, state_of


@inline
def fetch_slots(
    graph: Graph,
    metric: Metric,
    prototypes: Prototypes,
    frames: Frames,
    scores: Scores,
    paths: Paths,
    first: int,
    count: int,
) -> None:
    """Gives the tokens from `first` on a slot; all of them, if the floor has changed or the slots may run out."""
    progress, step = paths.progress, paths.progress[STEP]
    floor_id = frames.floor_of[step]
    crowded = progress[SLOTS] + count - first > len(scores.factors) and len(scores.factors) < len(scores.slots)
    if step == 0 or floor_id != frames.floor_of[step - 1] or crowded:
        progress[EPOCH], progress[SLOTS], first = progress[CLOCK] + step, 0, 0
    for index in range(first, count):
        token = paths.tokens[index]
        prototype = graph.prototype[state_of(graph, token)]
        mean = token.voice * len(prototypes.parts) + prototype
        if scores.slot_stamps[mean] != progress[EPOCH]:
            slot = progress[SLOTS]
            scores.slot_stamps[mean], scores.slots[mean], progress[SLOTS] = progress[EPOCH], slot, slot + 1
            fill_slot(metric, prototypes, frames.floors, scores, token.voice, prototype, floor_id, slot)
        token.slot = scores.slots[mean]


@inline
def add_coarse(graph: Graph, beams: Beams, paths: Paths, count: int, frame: int, weight: np.float32) -> None:
    step = frame // STEP_FRAMES
    for index in range(count):
        token = paths.tokens[index]
        term = beams.terms[graph.prototype[state_of(graph, token)]]
        cost = neighbour_cost(beams.neighbours, term, beams.coarse_scores, step)
        paths.costs[index] += weight * (cost + beams.coarse_scores[step, beams.columns[token.class_id]])


@inline
def add_ageing(timing: Timing, paths: Paths, count: int) -> None:
    for index in range(count):
        token = paths.tokens[index]
        paths.costs[index] += timing.stay[token.tick]
        token.tick = timing.following[token.tick]


@inline
def _square(metric: Metric, frames: Frames, scores: Scores, paths: Paths, count: int, length: np.float32) -> None:
    """`_measure` for the Euclidean distance. Its few classes have a component each, and are renewed together."""
    step = paths.progress[STEP]
    # In two frames a term with the rate r moves r (2 - r) of the way.
    pace = splat(length) - splat(length - 1) * swap_halves(load(metric.schedule, 0))
    for class_id in range(len(metric.sounding) * (step % BLOCK == 0)):
        transform_frames(metric, frames, scores, class_id, step)
    for index in range(count):
        token = paths.tokens[index]
        class_id, heard = token.class_id, token.speech_frames
        row, token.speech_frames = schedule_row(metric, class_id, heard), counted(metric, class_id, heard)
        paths.scratch[index] = squared_distance(
            metric, scores, class_id, token.slot, step % BLOCK, paths.token_rows, index * LANES, row, pace
        )


@inline
def _measure(metric: Metric, frames: Frames, scores: Scores, paths: Paths, count: int) -> None:
    """Puts each token's `score` in the scratch space."""
    step = paths.progress[STEP]
    now = paths.progress[CLOCK] + step
    stale = 0
    for index in range(count):
        slot = paths.tokens[index].slot
        for rank in range(scores.components.shape[1]):
            component = scores.components[slot, rank]
            stamp = scores.frame_stamps[component]
            scores.stale[stale], expired = component, now - stamp >= BLOCK
            scores.frame_stamps[component] = choose(expired, now, stamp)
            stale += expired
    for index in range(stale):
        transform_frames(metric, frames, scores, scores.stale[index], step)
    for index in range(count):
        token = paths.tokens[index]
        row = schedule_row(metric, token.class_id, token.speech_frames)
        paths.scratch[index], _ = score(metric, scores, token.slot, now, paths.token_rows, index * LANES, row)
        token.speech_frames = counted(metric, token.class_id, token.speech_frames)


@inline
def add_scores(metric: Metric, frames: Frames, scores: Scores, paths: Paths, count: int, length: np.float32) -> float:
    """Adds the cost of this step, of `length` frames, to every token. Returns the best."""
    if metric.tail or metric.instant:
        _measure(metric, frames, scores, paths, count)
    else:
        _square(metric, frames, scores, paths, count, length)
    store(paths.costs, count, splat(INF))
    store(paths.scratch, count, splat(0))
    soften(metric, paths.scratch, count)
    best = splat(INF)
    for at in range(0, count, LANES):
        costs = multiply_add(load(paths.scratch, at), splat(length), load(paths.costs, at))
        store(paths.costs, at, costs)
        best = minimum(best, costs)
    return least(best)
