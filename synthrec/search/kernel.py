"""The search of the second look: a time-synchronous beam Viterbi search under the full scores.

A token is a path that ends in a state at a given age, so duration limits and densities are exact. Lists are
filtered by writing every item and counting only the wanted ones, as a wrongly predicted branch costs as much
as scoring a token.

A path begins in one voice. Once it has left the opening pause and meets a loud frame, it forks into the others.
"""

from typing import NamedTuple

import numpy as np

from synthrec.acoustics.metric import Metric
from synthrec.acoustics.model import CLASS, Prototypes
from synthrec.frontend.running import STEP_FRAMES
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.lanes import LANES, choose, least, load, minimum, multiply_add, splat, store, store_half
from synthrec.network.durations import Timing
from synthrec.network.states import Graph
from synthrec.search.coarse_scoring import neighbour_cost
from synthrec.search.guide import Guide
from synthrec.search.scoring import (
    BLOCK,
    Frames,
    Scores,
    counted,
    fill_slot,
    schedule_row,
    score,
    soften,
    transform_frames,
)
from synthrec.search.selection import INF, NO_ENTRY, entry, entry_cost, narrowed

VOICE_CHECK = 4  # steps between comparisons of the voices
TOKEN = np.dtype(  # one cache line
    [
        ("terms", "f4", LANES // 2),  # the path's adaptation
        ("key", "u4"),  # voice * states + state
        ("slot", "u4"),
        ("class_id", "u4"),
        ("tick", "u4"),
        ("arc", "u4"),  # into the state
        ("backpointer", "i4"),  # the record before that arc
        ("rate", "f4"),  # how slowly the path speaks, in levels of stretch
        ("voice", "u2"),
        ("speech_frames", "u1"),
        ("forked", "u1"),
    ]
)
# A token that left its state, and its offer to enter another.
RECORD = np.dtype([("arc", "u4"), ("frame", "i4"), ("backpointer", "i4"), ("voice", "u4"), ("cost", "f4")])
CANDIDATE = np.dtype([("key", "u4"), ("exit", "u4"), ("arc", "u4"), ("cost", "f4")])
# The progress of a search. CLOCK is the time of its first step, and EPOCH the stamp of the slots in use.
STEP, TOKENS, CANDIDATES, RECORDS, UPDATES, CLOCK, EPOCH, SLOTS = range(8)


class Paths(NamedTuple):
    tokens: np.ndarray  # TOKEN [capacity]
    token_rows: np.ndarray  # the same memory as float32
    costs: np.ndarray  # float32 [capacity], relative to the best of the frame before
    scratch: np.ndarray  # float32 [capacity]
    exits: np.ndarray  # TOKEN [capacity]: the best token to leave each state
    exit_rows: np.ndarray
    candidates: np.ndarray  # CANDIDATE [voices * arcs + 1]
    winners: np.ndarray  # uint64 [voices * states]: see `entry`; NO_ENTRY between frames
    gates: np.ndarray  # uint64 [states]: the neighbours that each gate allows; 0 between frames
    voice_costs: np.ndarray  # float32 [voices]
    records: np.ndarray  # RECORD [room]
    best_costs: np.ndarray  # float64 [frames]: what was subtracted in each frame
    progress: np.ndarray  # int64 [8]


class Beams(NamedTuple):
    widths: np.ndarray  # float32 [frames]
    loud: np.ndarray  # bool [frames]: where paths fork
    steady_db: float  # two frames across which the spectrum changes less than this are taken in one step
    voice: float  # a voice whose best token is this far behind is dropped
    rival: float  # as is a token this far behind the best that could leave the same state
    max_active: int
    voices: np.ndarray  # int64: those that are searched; paths begin in the first
    guide: Guide
    coarse_scores: np.ndarray  # float32 [steps, columns] of the first pass
    columns: np.ndarray  # uint32 [classes]: into those
    neighbours: np.ndarray  # the first pass's terms
    terms: np.ndarray  # uint32 [prototypes]: into those
    coarse_weight: float  # with which they add to each frame's cost


@inline
def _state(graph: Graph, token: np.ndarray) -> np.uint32:
    return np.uint32(token["key"] - token["voice"] * len(graph.prototype))


@inline
def _fetch(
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
        prototype = graph.prototype[_state(graph, token)]
        mean = token.voice * len(prototypes.parts) + prototype
        if scores.slot_stamps[mean] != progress[EPOCH]:
            slot = progress[SLOTS]
            scores.slot_stamps[mean], scores.slots[mean], progress[SLOTS] = progress[EPOCH], slot, slot + 1
            fill_slot(metric, prototypes, frames.floors, scores, token.voice, prototype, floor_id, slot)
        token.slot = scores.slots[mean]


@inline
def _set_gates(guide: Guide, gates: np.ndarray, frame: int, opening: bool) -> None:
    """Opens the gates that the guide has for a frame, or shuts them again."""
    step, steps = frame // STEP_FRAMES, len(guide.first_opening) - 1
    first, end = (
        guide.first_opening[max(step - guide.slack, 0)],
        guide.first_opening[min(step + guide.slack + 1, steps)],
    )
    for index in range(first, end):
        own = guide.openings[index]
        gates[own.gate] = gates[own.gate] | own.neighbours if opening else np.uint64(0)


@inline
def _confine(graph: Graph, paths: Paths, count: int, candidates: int) -> tuple[int, int]:
    """Drops the tokens and the candidates that stand behind shut gates. Returns how many of each are left."""
    kept = offered = 0
    for index in range(count):
        state = _state(graph, paths.tokens[index])
        store(paths.token_rows, kept * LANES, load(paths.token_rows, index * LANES))
        paths.costs[kept] = paths.costs[index]
        kept += paths.gates[graph.gate[state]] & graph.needs[state] != 0
    for index in range(candidates):
        state = graph.arc_target[paths.candidates[index].arc]
        paths.candidates[offered] = paths.candidates[index]
        offered += paths.gates[graph.gate[state]] & graph.needs[state] != 0
    return kept, offered


@inline
def _add_coarse(graph: Graph, beams: Beams, paths: Paths, count: int, frame: int, weight: np.float32) -> None:
    step = frame // STEP_FRAMES
    for index in range(count):
        token = paths.tokens[index]
        term = beams.terms[graph.prototype[_state(graph, token)]]
        cost = neighbour_cost(beams.neighbours, term, beams.coarse_scores, step)
        paths.costs[index] += weight * (cost + beams.coarse_scores[step, beams.columns[token.class_id]])


@inline
def _age(timing: Timing, paths: Paths, count: int) -> None:
    for index in range(count):
        token = paths.tokens[index]
        paths.costs[index] += timing.stay[token.tick]
        token.tick = timing.following[token.tick]


@inline
def _score(metric: Metric, frames: Frames, scores: Scores, paths: Paths, count: int, length: np.float32) -> float:
    """Adds the cost of this step, of `length` frames, to every token. Returns the best."""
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
    store(paths.costs, count, splat(INF))
    store(paths.scratch, count, splat(0))
    soften(metric, paths.scratch, count)
    best = splat(INF)
    for at in range(0, count, LANES):
        costs = multiply_add(load(paths.scratch, at), splat(length), load(paths.costs, at))
        store(paths.costs, at, costs)
        best = minimum(best, costs)
    return least(best)


@inline
def _drop_voices(paths: Paths, count: int, beam: float) -> None:
    """Only paths that have forked are compared."""
    best = INF
    for voice in range(len(paths.voice_costs)):
        paths.voice_costs[voice] = INF
    for index in range(count):
        token = paths.tokens[index]
        if token.forked and paths.costs[index] < paths.voice_costs[token.voice]:
            paths.voice_costs[token.voice] = paths.costs[index]
            best = min(best, paths.costs[index])
    for index in range(count):
        token = paths.tokens[index]
        behind = (token.forked != 0) & (paths.voice_costs[token.voice] > best + beam)
        paths.costs[index] = choose(behind, INF, paths.costs[index])


@inline
def _sort_tokens(timing: Timing, paths: Paths, beams: Beams, count: int, best: float, width: float) -> tuple[int, int]:
    """Keeps the tokens that stay, a frame older, and sets aside the best to leave each state. Returns both counts."""
    winners, rival = paths.winners, np.float32(min(beams.rival, 1e30))
    for index in range(count):
        token = paths.tokens[index]
        paths.costs[index] -= best
        paths.scratch[index] = leaving = paths.costs[index] + timing.leave[token.tick]
        winners[token.key] = min(winners[token.key], choose(leaving <= width, entry(leaving, index), NO_ENTRY))
    kept = left = 0
    records = paths.records[paths.progress[RECORDS] :]
    for index in range(count):
        token, row = paths.tokens[index], load(paths.token_rows, index * LANES)
        tick, leaving, winner = token.tick, paths.scratch[index], winners[token.key]
        staying, older = paths.costs[index] + timing.stay[tick], timing.following[tick]
        wins = winner == entry(leaving, index)
        store(paths.exit_rows, left * LANES, row)
        records[left].cost = leaving
        left += wins
        # Where age no longer matters, tokens merge as in any Viterbi search.
        behind = leaving - entry_cost(winner)
        beaten = (not wins) & (leaving < INF) & ((older == tick) | (behind > rival))
        store(paths.token_rows, kept * LANES, row)
        paths.tokens[kept].tick, paths.costs[kept] = older, staying
        kept += (staying <= width) & (not beaten)
    return kept, left


@inline
def _offer(graph: Graph, paths: Paths, exit_id: int, state: int, cost: float, limit: float, count: int) -> int:
    """Offers an exit to the states after `state`. Returns the new number of candidates."""
    offset = paths.exits[exit_id].voice * len(graph.prototype)
    for arc in range(graph.first_arc[state], graph.first_arc[state + 1]):
        candidate, offer = paths.candidates[count], cost + graph.arc_cost[arc]
        candidate.key, candidate.exit = offset + graph.arc_target[arc], exit_id
        candidate.arc, candidate.cost = arc, offer
        count += offer <= limit
    return count


@inline
def _leave(graph: Graph, timing: Timing, paths: Paths, frame: int, exits: int, width: float) -> int:
    """Records each exit, moves its speaking rate on, and offers it. Returns the number of candidates."""
    candidates = 0
    for index in range(exits):
        token, at = paths.exits[index], paths.progress[RECORDS] + index
        record, state = paths.records[at], _state(graph, token)
        record.arc, record.frame, record.backpointer, record.voice = token.arc, frame, token.backpointer, token.voice
        token.backpointer, paths.winners[token.key] = at, NO_ENTRY
        prototype = graph.prototype[state]
        slowness = timing.lateness[token.tick] - timing.stretch[prototype]
        token.rate += timing.rate_gain[prototype] * (slowness - token.rate)
        candidates = _offer(graph, paths, index, state, record.cost, width, candidates)
    return candidates


@inline
def _enter(
    graph: Graph, timing: Timing, metric: Metric, prototypes: Prototypes, paths: Paths, candidates: int, count: int
) -> int:
    """Adds a token for the best candidate for each state. Returns the new number of tokens."""
    winners, entering = paths.winners, 0
    for index in range(candidates):
        candidate = paths.candidates[index]
        winners[candidate.key] = min(winners[candidate.key], entry(candidate.cost, index))
    for index in range(candidates):
        candidate = paths.candidates[index]
        wins = np.uint32(winners[candidate.key]) == index
        paths.candidates[entering] = candidate
        entering += wins
    for index in range(entering):
        candidate, token = paths.candidates[index], paths.tokens[count + index]
        store(paths.token_rows, (count + index) * LANES, load(paths.exit_rows, candidate.exit * LANES))
        prototype = graph.prototype[graph.arc_target[candidate.arc]]
        stretch = timing.stretch[prototype] + timing.elasticity[prototype] * paths.exits[candidate.exit].rate
        level = max(0, min(int(stretch + np.float32(timing.levels / 2)), timing.levels - 1))
        class_id = prototypes.parts[prototype, CLASS]
        if metric.foreign[class_id] != metric.foreign[paths.exits[candidate.exit].class_id]:
            store_half(paths.token_rows, (count + index) * LANES, splat(0))
        token.key, token.arc, token.class_id = candidate.key, candidate.arc, class_id
        token.tick = timing.first_tick[prototype] + level * timing.level_ticks
        paths.costs[count + index], winners[candidate.key] = candidate.cost, NO_ENTRY
    return count + entering


@inline
def _fork(graph: Graph, paths: Paths, voices: np.ndarray, count: int, limit: float) -> int:
    """Copies to the other voices the tokens that are due to fork. Returns the new number of tokens."""
    new = count
    for index in range(count):
        token = paths.tokens[index]
        if token.forked or graph.opening[_state(graph, token)]:
            continue
        token.forked = 1
        if paths.costs[index] > limit or new + len(voices) + LANES > len(paths.tokens):
            continue
        for voice in voices[1:]:
            store(paths.token_rows, new * LANES, load(paths.token_rows, index * LANES))
            copy, paths.costs[new] = paths.tokens[new], paths.costs[index]
            copy.key, copy.voice = voice * len(graph.prototype) + _state(graph, token), voice
            new += 1
    return new


@hot_kernel
def advance(
    graph: Graph,
    timing: Timing,
    metric: Metric,
    prototypes: Prototypes,
    frames: Frames,
    scores: Scores,
    paths: Paths,
    beams: Beams,
    bounds: np.ndarray,
) -> bool:
    """Searches on from `paths.progress`. Returns False if it must first be given more room for records.

    `frames` has a row for each step, and step i stands for the frames from `bounds[i]` up to `bounds[i + 1]`.
    """
    progress, voices = paths.progress, len(beams.voices)
    count, candidates = progress[TOKENS], progress[CANDIDATES]
    if progress[STEP] == 0:
        store(paths.exit_rows, 0, splat(0))
        paths.exits[0].voice, paths.exits[0].backpointer = beams.voices[0], -1
        candidates = _offer(graph, paths, 0, len(graph.prototype), np.float32(0), INF, 0)
    while progress[STEP] < len(frames.features) - BLOCK and count + candidates:
        first, frame = bounds[progress[STEP]], bounds[progress[STEP] + 1] - 1
        if progress[RECORDS] + (count + candidates) * voices >= len(paths.records):
            progress[TOKENS], progress[CANDIDATES] = count, candidates
            return False
        if len(beams.guide.first_opening) > 1:
            _set_gates(beams.guide, paths.gates, frame, True)
            count, candidates = _confine(graph, paths, count, candidates)
            _set_gates(beams.guide, paths.gates, frame, False)
        stayed, count = count, _enter(graph, timing, metric, prototypes, paths, candidates, count)
        if voices > 1 and beams.loud[frame]:
            count = _fork(graph, paths, beams.voices, count, beams.widths[frame])
        _fetch(graph, metric, prototypes, frames, scores, paths, stayed, count)
        if frame > first:
            _age(timing, paths, count)
        if beams.coarse_weight:
            _add_coarse(graph, beams, paths, count, frame, np.float32(beams.coarse_weight * (1 + frame - first)))
        paths.best_costs[frame] = best = _score(metric, frames, scores, paths, count, np.float32(1 + frame - first))
        progress[UPDATES] += count
        if voices > 1 and progress[STEP] % VOICE_CHECK == 0:
            _drop_voices(paths, count, beams.voice)
        width = narrowed(paths.costs, count, best, beams.widths[frame], beams.max_active)
        count, exits = _sort_tokens(timing, paths, beams, count, best, width)
        candidates = _leave(graph, timing, paths, frame, exits, width)
        progress[STEP] += 1
        progress[RECORDS] += exits
    return True
