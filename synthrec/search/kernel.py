"""The time-synchronous beam Viterbi search.

A token is a path that ends in a state at a given age, so duration limits and densities are exact. Lists are
filtered by writing every item and counting only the wanted ones, as a wrongly predicted branch costs as much
as scoring a token.
"""

from typing import NamedTuple

import numpy as np

from synthrec.acoustics.metric import Metric
from synthrec.acoustics.model import Prototypes
from synthrec.kernels.jit import inline, kernel
from synthrec.kernels.lanes import LANES, choose, least, load, minimum, multiply_add, splat, store
from synthrec.network.states import Graph
from synthrec.search.scoring import BLOCK, Frames, Scores, distance, soften, transform_frames, transform_mean

VOICE_CHECK = 4  # frames between comparisons of the voices
# One cache line. `key` is voice * states + state, and `mean` is voice * prototypes + prototype.
# `heard` counts frames of speech, `arc` led into the state, and `history` is the record before it.
_FIELDS = ("key", "mean", "kind", "voice", "tick", "heard", "arc")
TOKEN = np.dtype([("terms", "f4", LANES // 2), *((name, "u4") for name in _FIELDS), ("history", "i4")])
RECORD = np.dtype(
    [("arc", "u4"), ("frame", "i4"), ("history", "i4"), ("voice", "u4"), ("cost", "f4")]
)  # a token that left
BID = np.dtype([("key", "u4"), ("leaver", "u4"), ("arc", "u4"), ("cost", "f4")])  # a leaver's offer to enter a state
STEP, TOKENS, BIDS, RECORDS, UPDATES, CLOCK = range(6)  # the progress of a search
INF = np.float32(np.inf)
NO_ENTRY = np.uint64(2**64 - 1)


class Paths(NamedTuple):
    tokens: np.ndarray  # TOKEN [capacity]
    token_rows: np.ndarray  # the same memory as float32
    costs: np.ndarray  # float32 [capacity], relative to the best of the frame before
    distances: np.ndarray  # float32 [capacity]
    leavers: np.ndarray  # TOKEN [capacity]: the best token to leave each state
    leaver_rows: np.ndarray
    bids: np.ndarray  # BID [voices * arcs + 1]
    contests: np.ndarray  # uint64 [voices * states]: see `_entry`; NO_ENTRY between frames
    voice_costs: np.ndarray  # float32 [voices]
    records: np.ndarray  # RECORD [room]
    best_costs: np.ndarray  # float64 [frames]: what was subtracted in each frame
    progress: np.ndarray  # int64 [6]


class Beams(NamedTuple):
    widths: np.ndarray  # float32 [frames]
    steady_db: float  # two frames across which the spectrum changes less than this are taken in one step
    voice: float  # a voice whose best token is this far behind is dropped
    rival: float  # as is a token this far behind the best that could leave the same state
    max_active: int
    scout: int  # this voice searches alone up to the frame `fork`, where each of its tokens becomes one for each voice
    fork: int


@inline
def _fetch(
    metric: Metric, prototypes: Prototypes, frames: Frames, scores: Scores, paths: Paths, first: int, count: int
) -> None:
    """Makes sure that the means of these tokens are transformed under the present noise floor."""
    frame = paths.progress[STEP]
    floor_time = paths.progress[CLOCK] + min(frame, len(frames.floor) - 1)
    for index in range(first, count):
        token = paths.tokens[index]
        if scores.mean_stamps[token.mean] != floor_time:
            scores.mean_stamps[token.mean] = floor_time
            transform_mean(
                metric,
                prototypes,
                frames,
                scores,
                token.voice,
                token.mean - token.voice * len(prototypes.parts),
                frame,
                token.kind,
            )


@inline
def _age(graph: Graph, paths: Paths, count: int) -> None:
    for index in range(count):
        token = paths.tokens[index]
        paths.costs[index] += graph.ticks.stay[token.tick]
        token.tick = graph.ticks.following[token.tick]


@inline
def _score(metric: Metric, frames: Frames, scores: Scores, paths: Paths, count: int, length: np.float32) -> float:
    """Adds the cost of this step, of `length` frames, to every token. Returns the best."""
    frame, width, most = paths.progress[STEP], metric.scales.shape[1], len(metric.schedule) - 1
    now = paths.progress[CLOCK] + frame
    stale = 0
    for index in range(count):
        kind = paths.tokens[index].kind
        stamp = scores.frame_stamps[kind]
        scores.stale[stale], expired = kind, now - stamp >= BLOCK
        scores.frame_stamps[kind] = choose(expired, now, stamp)
        stale += expired
    for index in range(stale):
        transform_frames(metric, frames, scores, scores.stale[index], frame)
    for index in range(count):
        token = paths.tokens[index]
        kind, heard = token.kind, np.int64(token.heard)
        x = (kind * BLOCK + now - scores.frame_stamps[kind]) * width
        paths.distances[index] = distance(
            metric, scores, kind, x, token.mean * width, paths.token_rows, index * LANES, heard
        )
        token.heard = min(heard + metric.sounding[kind], most)
        paths.costs[index] += length * metric.constant[kind]
    store(paths.costs, count, splat(INF))
    store(paths.distances, count, splat(0))
    soften(metric, paths.distances, count)
    best = splat(INF)
    for at in range(0, count, LANES):
        costs = multiply_add(load(paths.distances, at), splat(length), load(paths.costs, at))
        store(paths.costs, at, costs)
        best = minimum(best, costs)
    return least(best)


@inline
def _drop_voices(paths: Paths, count: int, limit: float) -> int:
    """Returns how many are left."""
    for voice in range(len(paths.voice_costs)):
        paths.voice_costs[voice] = INF
    for index in range(count):
        voice = paths.tokens[index].voice
        if paths.costs[index] < paths.voice_costs[voice]:
            paths.voice_costs[voice] = paths.costs[index]
    for index in range(count):
        paths.costs[index] = choose(paths.voice_costs[paths.tokens[index].voice] > limit, INF, paths.costs[index])
    left = 0
    for voice in range(len(paths.voice_costs)):
        left += paths.voice_costs[voice] <= limit and paths.voice_costs[voice] < INF
    return left


@inline
def _narrowed(paths: Paths, beams: Beams, frame: int, count: int, best: float) -> np.float32:
    """The beam, narrowed by bisection if it would keep too many tokens."""
    widest = width = min(beams.widths[frame], 1e30)
    if count > beams.max_active:
        low, high = 0.0, 2 * min(width, 1e9)
        for _ in range(40):
            width, kept = (low + high) / 2, 0
            for index in range(count):
                kept += paths.costs[index] - best <= width
            if kept <= beams.max_active and (kept >= 0.9 * beams.max_active or width >= widest):
                break
            low, high = (low, width) if kept > beams.max_active else (width, high)
    return np.float32(width)


@inline
def _entry(cost: float, index: int) -> np.uint64:
    """Cost and index as one integer. Costs are not negative, so the least entry is the cheapest."""
    return np.uint64(np.float32(cost).view(np.uint32)) << np.uint64(32) | np.uint64(index)


@inline
def _sort_tokens(
    graph: Graph, paths: Paths, beams: Beams, frame: int, count: int, best: float, width: float
) -> tuple[int, int]:
    """Keeps the tokens that stay, a frame older, and records the best to leave each state. Returns both counts."""
    ticks, contests, rival = graph.ticks, paths.contests, np.float32(min(beams.rival, 1e30))
    for index in range(count):
        token = paths.tokens[index]
        paths.costs[index] -= best
        paths.distances[index] = leaving = paths.costs[index] + ticks.leave[token.tick]
        contests[token.key] = min(contests[token.key], choose(leaving <= width, _entry(leaving, index), NO_ENTRY))
    kept = left = 0
    records = paths.records[paths.progress[RECORDS] :]
    for index in range(count):
        token, row = paths.tokens[index], load(paths.token_rows, index * LANES)
        tick, leaving, winner = token.tick, paths.distances[index], contests[token.key]
        staying, older, wins = (
            paths.costs[index] + ticks.stay[tick],
            ticks.following[tick],
            winner == _entry(leaving, index),
        )
        store(paths.leaver_rows, left * LANES, row)
        records[left].cost = leaving
        left += wins
        # Where age no longer matters, tokens merge as in any Viterbi search.
        behind = leaving - np.uint32(winner >> np.uint64(32)).view(np.float32)
        beaten = (not wins) & (leaving < INF) & ((older == tick) | (behind > rival))
        store(paths.token_rows, kept * LANES, row)
        paths.tokens[kept].tick, paths.costs[kept] = older, staying
        kept += (staying <= width) & (not beaten)
    for index in range(left):
        token, record = paths.leavers[index], records[index]
        record.arc, record.frame, record.history, record.voice = (
            token.arc,
            frame,
            token.history,
            token.voice,
        )
        token.history = paths.progress[RECORDS] + index
        contests[token.key] = NO_ENTRY
    return min(kept, beams.max_active), left


@inline
def _bid(graph: Graph, paths: Paths, leaver: int, state: int, cost: float, limit: float, count: int) -> int:
    """Offers a leaver to the states after `state`. Returns the new number of bids."""
    offset = paths.leavers[leaver].voice * len(graph.prototype)
    for arc in range(graph.first_arc[state], graph.first_arc[state + 1]):
        bid, offer = paths.bids[count], cost + graph.arc_cost[arc]
        bid.key, bid.leaver, bid.arc, bid.cost = offset + graph.arc_target[arc], leaver, arc, offer
        count += offer <= limit
    return count


@inline
def _enter(graph: Graph, prototypes: Prototypes, paths: Paths, bids: int, count: int) -> int:
    """Adds a token for the best bid on each state. Returns the new number of tokens."""
    contests, winners = paths.contests, 0
    for index in range(bids):
        bid = paths.bids[index]
        contests[bid.key] = min(contests[bid.key], _entry(bid.cost, index))
    for index in range(bids):
        bid = paths.bids[index]
        wins = np.uint32(contests[bid.key]) == index
        paths.bids[winners] = bid
        winners += wins
    for index in range(winners):
        bid, token = paths.bids[index], paths.tokens[count + index]
        store(paths.token_rows, (count + index) * LANES, load(paths.leaver_rows, bid.leaver * LANES))
        state = graph.arc_target[bid.arc]
        prototype = graph.prototype[state]
        token.key, token.arc, token.tick = bid.key, bid.arc, graph.first_tick[state]
        token.mean = paths.leavers[bid.leaver].voice * len(prototypes.parts) + prototype
        token.kind = prototypes.parts[prototype, 3]
        paths.costs[count + index], contests[bid.key] = bid.cost, NO_ENTRY
    return count + winners


@inline
def _fork(graph: Graph, prototypes: Prototypes, paths: Paths, scout: int, count: int, limit: float) -> int:
    """Copies the scout's tokens within `limit` to the other voices. Returns the new number of tokens."""
    new = count
    for voice in range(len(paths.voice_costs)):
        for index in range(count if voice != scout else 0):
            store(paths.token_rows, new * LANES, load(paths.token_rows, index * LANES))
            token, paths.costs[new] = paths.tokens[new], paths.costs[index]
            token.key += (voice - scout) * len(graph.prototype)
            token.mean += (voice - scout) * len(prototypes.parts)
            token.voice = voice
            new += paths.costs[index] <= limit
    return new


@kernel
def pair_steady_frames(
    features: np.ndarray, channels: int, steady_db: float, steps: np.ndarray, bounds: np.ndarray
) -> int:
    """Fills `steps` and `bounds` as `advance` takes them. Returns the number of steps."""
    frames, frame, count = len(features) - BLOCK, 0, 0
    while frame < frames:
        change = np.float32(0)
        before, after, beyond = max(frame - 1, 0), min(frame + 1, frames - 1), min(frame + 2, frames - 1)
        for channel in range(channels):
            early = features[before, channel] + features[frame, channel]
            change += abs(features[after, channel] + features[beyond, channel] - early)
        last = after if change < 2 * channels * steady_db else frame
        for column in range(features.shape[1]):
            steps[count, column] = (features[frame, column] + features[last, column]) / np.float32(2)
        frame, count = last + 1, count + 1
        bounds[count] = frame
    return count


@kernel
def advance(
    graph: Graph,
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
    progress, states, voices = paths.progress, len(graph.prototype), len(paths.voice_costs)
    count, bids, rivals = 0, 0, voices
    if progress[STEP] == 0:
        store(paths.leaver_rows, 0, splat(0))
        paths.leavers[0].voice, paths.leavers[0].history = beams.scout, -1
        bids = _bid(graph, paths, 0, states, np.float32(0), INF, 0)
    else:
        count, bids = progress[TOKENS], progress[BIDS]
    while progress[STEP] < len(frames.features) - BLOCK and count + bids:
        first, frame = bounds[progress[STEP]], bounds[progress[STEP] + 1] - 1
        forks = first <= beams.fork <= frame
        if progress[RECORDS] + (count + bids) * (voices if forks else 1) >= len(paths.records):
            progress[TOKENS], progress[BIDS] = count, bids
            return False
        stayed, count = count, _enter(graph, prototypes, paths, bids, count)
        if forks:
            count = _fork(graph, prototypes, paths, beams.scout, count, beams.voice)
        _fetch(metric, prototypes, frames, scores, paths, stayed if len(frames.floor) == 1 else 0, count)
        if frame > first:
            _age(graph, paths, count)
        paths.best_costs[frame] = best = _score(metric, frames, scores, paths, count, np.float32(1 + frame - first))
        progress[UPDATES] += count
        if rivals > 1 and first > beams.fork and progress[STEP] % VOICE_CHECK == 0:
            rivals = _drop_voices(paths, count, best + beams.voice)
        width = _narrowed(paths, beams, frame, count, best)
        count, leavers = _sort_tokens(graph, paths, beams, frame, count, best, width)
        bids = 0
        for index in range(leavers):
            state = np.uint32(paths.leavers[index].key - paths.leavers[index].voice * states)
            bids = _bid(graph, paths, index, state, paths.records[progress[RECORDS] + index].cost, width, bids)
        progress[STEP] += 1
        progress[RECORDS] += leavers
    return True


@kernel
def trace(
    graph: Graph, records: np.ndarray, frames: int, final_cost: np.ndarray, visits: np.ndarray, path: np.ndarray
) -> tuple[int, int | np.int64, np.float32]:
    """Follows the cheapest ending back. Returns its number of visits (0 if there is none), voice and cost.

    The last columns of `visits` [2, frames] get each visit's arc and end, and `path` each frame's prototype.
    """
    best, last, index = INF, -1, len(records) - 1
    while index >= 0 and records[index].frame == frames - 1:
        cost = records[index].cost + final_cost[graph.arc_target[records[index].arc]]
        if cost < INF and cost <= best:
            best, last = cost, index
        index -= 1
    voice, count = np.int64(records[last].voice) if last >= 0 else 0, 0
    while last >= 0:
        record, last = records[last], records[last].history
        count += 1
        visits[0, frames - count], visits[1, frames - count] = record.arc, record.frame + 1
        for frame in range(records[last].frame + 1 if last >= 0 else 0, record.frame + 1):
            path[frame] = graph.prototype[graph.arc_target[record.arc]]
    return count, voice, best
