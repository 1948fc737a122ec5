"""The time-synchronous beam Viterbi search, and the scoring of one path on one frame.

A token is a path that ends in a state at a given age, so duration limits and densities are exact.
Frames and prototypes pass through a class's transform (see network/metric.py) only when a token first
needs them. Lists are filtered by writing every item and counting only the wanted ones, as a wrongly
predicted branch costs as much as scoring a token. Kernels that call each other share this file, because Numba's cache watches only one.
"""

from typing import NamedTuple

import numpy as np

from synthrec.jit import inline, kernel
from synthrec.lanes import (
    LANES,
    choose,
    least,
    load,
    load_half,
    load_one,
    load_shorts,
    log,
    maximum,
    minimum,
    multiply_add,
    splat,
    store,
    store_half,
    swap_halves,
    total,
)
from synthrec.network.acoustics import Prototypes
from synthrec.network.metric import Metric
from synthrec.network.states import Graph

BLOCK = 4  # frames transformed together, so that a class's matrix is fetched a quarter as often
MAX_DIMENSIONS = 3 * LANES
VOICE_CHECK = 4  # frames between comparisons of the voices
# One cache line. `key` is voice * states + state, and `mean` is voice * prototypes + prototype.
# `heard` counts frames of speech, `arc` led into the state, and `history` is the record before it.
_FIELDS = ("key", "mean", "kind", "voice", "tick", "heard", "arc")
TOKEN = np.dtype([("terms", "f4", LANES // 2), *((name, "u4") for name in _FIELDS), ("history", "i4")])
RECORD = np.dtype([("arc", "u4"), ("frame", "i4"), ("history", "i4"), ("voice", "u4"), ("cost", "f4")])  # a token that left
BID = np.dtype([("key", "u4"), ("leaver", "u4"), ("arc", "u4"), ("cost", "f4")])  # a leaver's offer to enter a state
FRAME, TOKENS, BIDS, RECORDS, UPDATES, CLOCK = range(6)  # the progress of a search
INF = np.float32(np.inf)
NO_ENTRY = np.uint64(2**64 - 1)


class Frames(NamedTuple):
    features: np.ndarray  # float32 [frames + BLOCK, dimensions]
    floor: np.ndarray  # float32 [1 or frames, padded channels], as power


class Scores(NamedTuple):
    """What scoring has worked out so far. A stamp is the value of the clock for which a row holds."""

    frame_rows: np.ndarray  # float32 [classes, BLOCK, width]
    frame_stamps: np.ndarray  # int64 [classes]: the time of the first row
    mean_rows: np.ndarray  # float32 [voices * prototypes, width]
    mean_stamps: np.ndarray  # int64 [voices * prototypes]
    spectra: np.ndarray  # float32 [4, padded channels]: level, slope, curvature, and the share that is speech
    mean: np.ndarray  # float32 [dimensions + 2 * LANES]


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
    voice: float  # a voice whose best token is this far behind is dropped
    rival: float  # as is a token this far behind the best that could leave the same state
    max_active: int
    scout: int  # this voice searches alone up to the frame `fork`, where each of its tokens becomes one for each voice
    fork: int


@inline
def _transform_frames(metric: Metric, frames: Frames, scores: Scores, kind: int, frame: int) -> None:
    size, width = metric.dimensions, metric.scales.shape[1]
    x, rows, at = frame * size, kind * BLOCK * width, kind * metric.transform.shape[1] * LANES
    for column in range(0, width, LANES):
        a = b = c = d = splat(0)
        for row in range(min(size, column + LANES)):  # the whitening is triangular
            weights, at = load_shorts(metric.transform, at), at + LANES
            a = multiply_add(load_one(frames.features, x + row), weights, a)
            b = multiply_add(load_one(frames.features, x + size + row), weights, b)
            c = multiply_add(load_one(frames.features, x + 2 * size + row), weights, c)
            d = multiply_add(load_one(frames.features, x + 3 * size + row), weights, d)
        scale = load(metric.scales, kind * width + column)
        store(scores.frame_rows, rows + column, a * scale)
        store(scores.frame_rows, rows + width + column, b * scale)
        store(scores.frame_rows, rows + 2 * width + column, c * scale)
        store(scores.frame_rows, rows + 3 * width + column, d * scale)


@inline
def _transform_vector(metric: Metric, vector: np.ndarray, kind: int, out: np.ndarray, first: int) -> None:
    size, width, at = metric.dimensions, metric.scales.shape[1], kind * metric.transform.shape[1] * LANES
    for column in range(0, width, LANES):
        even = odd = splat(0)
        for pair in range(min(size, column + LANES) // 2):  # the size is even
            even = multiply_add(load_one(vector, 2 * pair), load_shorts(metric.transform, at), even)
            odd = multiply_add(load_one(vector, 2 * pair + 1), load_shorts(metric.transform, at + LANES), odd)
            at += 2 * LANES
        store(out, first + column, (even + odd) * load(metric.scales, kind * width + column))


@inline
def _noisy_db(power: np.ndarray, floor: np.ndarray, adds: bool) -> np.ndarray:
    return splat(4.342944819) * log(power + floor if adds else maximum(power, floor))


@inline
def _transform_mean(metric: Metric, prototypes: Prototypes, frames: Frames, scores: Scores, voice: int, prototype: int, frame: int, through: int) -> None:
    """Puts the noise under a prototype and its two neighbours, and takes the dynamics from the results.

    The mean then passes through the transform of the class `through`.
    """
    _, sounds, span = prototypes.power.shape
    channels, parts, kind = len(metric.reducer), prototypes.parts, prototypes.parts[prototype, 3]
    for at in range(0, span, LANES):
        floor = load(frames.floor, min(frame, len(frames.floor) - 1) * span + at)
        power = load(prototypes.power, (voice * sounds + parts[prototype, 1]) * span + at)
        share = maximum(power / (power + floor), splat(metric.exposure[kind]))
        level = _noisy_db(power, floor, metric.adds_noise)
        corrected = multiply_add(share, load(metric.correction, 3 * kind * span + at), level)
        store(scores.spectra, at, corrected)
        store(scores.spectra, 3 * span + at, share)
        store(scores.mean, at, corrected)
        if metric.slope_terms:
            before = _noisy_db(load(prototypes.power, (voice * sounds + parts[prototype, 0]) * span + at), floor, metric.adds_noise)
            after = _noisy_db(load(prototypes.power, (voice * sounds + parts[prototype, 2]) * span + at), floor, metric.adds_noise)
            slope = (after - before) * splat(prototypes.rates[prototype, 0])
            bend = (after + before - level - level) * splat(prototypes.rates[prototype, 1])
            store(scores.spectra, span + at, multiply_add(share, load(metric.correction, (3 * kind + 1) * span + at), slope))
            store(scores.spectra, 2 * span + at, multiply_add(share, load(metric.correction, (3 * kind + 2) * span + at), bend))
    if metric.slope_terms:
        slope = bend = splat(0)
        for channel in range(channels):
            weights = load(metric.reducer, channel * LANES)
            slope = multiply_add(load_one(scores.spectra, span + channel), weights, slope)
            bend = multiply_add(load_one(scores.spectra, 2 * span + channel), weights, bend)
        store(scores.mean, channels, slope)
        store(scores.mean, channels + metric.slope_terms, bend)
    _transform_vector(metric, scores.mean, through, scores.mean_rows, (voice * len(parts) + prototype) * metric.scales.shape[1])


@inline
def _adapt(metric: Metric, kind: int, plain: np.ndarray, terms: np.ndarray, at: int, heard: int) -> np.ndarray:
    """Moves the terms at `terms[at]` on by a frame. Returns what they took off the distance before that."""
    coupling, first = metric.coupling, kind * (LANES // 2) * LANES
    even = odd = splat(0)
    for term in range(0, LANES // 2, 2):
        even = multiply_add(load_one(terms, at + term), load(coupling, first + term * LANES), even)
        odd = multiply_add(load_one(terms, at + term + 1), load(coupling, first + (term + 1) * LANES), odd)
    old, adapted, row = load_half(terms, at), plain - (even + odd), 3 * LANES * heard
    new = multiply_add(swap_halves(adapted), load(metric.schedule, row), old)
    store_half(terms, at, minimum(maximum(new, load(metric.schedule, row + LANES)), load(metric.schedule, row + 2 * LANES)))
    return old * (plain + adapted)


@inline
def _distance(metric: Metric, scores: Scores, kind: int, x: int, mean: int, terms: np.ndarray, at: int, heard: int) -> float:
    """The squared distance between a transformed frame and mean, under a path's adaptation."""
    last, squares = metric.scales.shape[1] - LANES, splat(0)
    for column in range(0, MAX_DIMENSIONS, LANES):  # a fixed count, so that the loop unrolls
        if column < last:
            residual = load(scores.frame_rows, x + column) - load(scores.mean_rows, mean + column)
            squares = multiply_add(residual, residual, squares)
    if metric.adapts:
        plain = load(scores.frame_rows, x + last) - load(scores.mean_rows, mean + last)
        if metric.instant:
            _adapt(metric, kind, plain, terms, at, heard)
        squares = squares - _adapt(metric, kind, plain, terms, at, heard)
    return total(squares)


@inline
def _soften(metric: Metric, distances: np.ndarray, count: int) -> None:
    """Squared distances to costs, under the heavy tails of Student's t."""
    if metric.tail:
        scale, weight = splat(1 / metric.tail), splat(metric.tail_weight)
        for at in range(0, count, LANES):
            store(distances, at, weight * log(multiply_add(maximum(load(distances, at), splat(0)), scale, splat(1))))


@inline
def _fetch(metric: Metric, prototypes: Prototypes, frames: Frames, scores: Scores, paths: Paths, first: int, count: int) -> None:
    """Makes sure that the means of these tokens are transformed under the present noise floor."""
    frame = paths.progress[FRAME]
    floor_time = paths.progress[CLOCK] + min(frame, len(frames.floor) - 1)
    for index in range(first, count):
        token = paths.tokens[index]
        if scores.mean_stamps[token.mean] != floor_time:
            scores.mean_stamps[token.mean] = floor_time
            _transform_mean(metric, prototypes, frames, scores, token.voice, token.mean - token.voice * len(prototypes.parts), frame, token.kind)


@inline
def _score(metric: Metric, frames: Frames, scores: Scores, paths: Paths, count: int) -> float:
    """Adds this frame's cost to every token. Returns the best."""
    frame, width, most = paths.progress[FRAME], metric.scales.shape[1], len(metric.schedule) - 1
    now = paths.progress[CLOCK] + frame
    for index in range(count):
        kind = paths.tokens[index].kind
        if now - scores.frame_stamps[kind] >= BLOCK:
            scores.frame_stamps[kind] = now
            _transform_frames(metric, frames, scores, kind, frame)
    for index in range(count):
        token = paths.tokens[index]
        kind, heard = token.kind, np.int64(token.heard)
        x = (kind * BLOCK + now - scores.frame_stamps[kind]) * width
        paths.distances[index] = _distance(metric, scores, kind, x, token.mean * width, paths.token_rows, index * LANES, heard)
        token.heard = min(heard + metric.sounding[kind], most)
        paths.costs[index] += metric.constant[kind]
    store(paths.costs, count, splat(INF))
    store(paths.distances, count, splat(0))
    _soften(metric, paths.distances, count)
    best = splat(INF)
    for at in range(0, count, LANES):
        costs = load(paths.costs, at) + load(paths.distances, at)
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
def _narrowed(paths: Paths, beams: Beams, count: int, best: float) -> float:
    """The beam, narrowed by bisection if it would keep too many tokens."""
    widest = width = min(beams.widths[paths.progress[FRAME]], 1e30)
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
def _entry(cost: float, index: int) -> int:
    """Cost and index as one integer. Costs are not negative, so the least entry is the cheapest."""
    return np.uint64(np.float32(cost).view(np.uint32)) << np.uint64(32) | np.uint64(index)


@inline
def _sort_tokens(graph: Graph, paths: Paths, beams: Beams, count: int, best: float, width: float) -> tuple[int, int]:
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
        staying, older, wins = paths.costs[index] + ticks.stay[tick], ticks.following[tick], winner == _entry(leaving, index)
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
        record.arc, record.frame, record.history, record.voice = token.arc, paths.progress[FRAME], token.history, token.voice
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
def advance(graph: Graph, metric: Metric, prototypes: Prototypes, frames: Frames, scores: Scores, paths: Paths, beams: Beams) -> bool:
    """Searches on from `paths.progress`. Returns False if it must first be given more room for records."""
    progress, states, voices = paths.progress, len(graph.prototype), len(paths.voice_costs)
    count, bids, rivals = 0, 0, voices
    if progress[FRAME] == 0:
        store(paths.leaver_rows, 0, splat(0))
        paths.leavers[0].voice, paths.leavers[0].history = beams.scout, -1
        bids = _bid(graph, paths, 0, states, np.float32(0), INF, 0)
    else:
        count, bids = progress[TOKENS], progress[BIDS]
    while progress[FRAME] < len(frames.features) - BLOCK and count + bids:
        if progress[RECORDS] + (count + bids) * (voices if progress[FRAME] == beams.fork else 1) >= len(paths.records):
            progress[TOKENS], progress[BIDS] = count, bids
            return False
        stayed, count = count, _enter(graph, prototypes, paths, bids, count)
        if progress[FRAME] == beams.fork:
            count = _fork(graph, prototypes, paths, beams.scout, count, beams.voice)
        _fetch(metric, prototypes, frames, scores, paths, stayed if len(frames.floor) == 1 else 0, count)
        paths.best_costs[progress[FRAME]] = best = _score(metric, frames, scores, paths, count)
        progress[UPDATES] += count
        if rivals > 1 and progress[FRAME] > beams.fork and progress[FRAME] % VOICE_CHECK == 0:
            rivals = _drop_voices(paths, count, best + beams.voice)
        width = _narrowed(paths, beams, count, best)
        count, leavers = _sort_tokens(graph, paths, beams, count, best, width)
        bids = 0
        for index in range(leavers):
            state = np.uint32(paths.leavers[index].key - paths.leavers[index].voice * states)
            bids = _bid(graph, paths, index, state, paths.records[progress[RECORDS] + index].cost, width, bids)
        progress[FRAME] += 1
        progress[RECORDS] += leavers
    return True


@kernel
def replay(
    metric: Metric, prototypes: Prototypes, frames: Frames, scores: Scores, clock: int, voice: int, path: np.ndarray,
    costs: np.ndarray, terms: np.ndarray, spectra: np.ndarray,
) -> None:
    """Scores one prototype a frame, reusing the means of the search that began at `clock`.

    Fills `costs` [frames + LANES]; `terms` [frames + 1, LANES], as each frame finds them; and, unless it
    is empty, `spectra` [frames, 4, padded channels] with the prototypes before adaptation.
    """
    width, heard, span, block = metric.scales.shape[1], 0, 4 * spectra.shape[2], 0
    for frame in range(len(path)):
        prototype = path[frame]
        kind, mean = prototypes.parts[prototype, 3], voice * len(prototypes.parts) + prototype
        entered = frame == 0 or prototype != path[frame - 1]
        if entered or frame - block == BLOCK:
            _transform_frames(metric, frames, scores, kind, block := frame)
        if len(frames.floor) > 1 or (entered and (len(spectra) or scores.mean_stamps[mean] != clock)):
            _transform_mean(metric, prototypes, frames, scores, voice, prototype, frame, kind)
        for at in range(0, span if len(spectra) else 0, LANES):
            store(spectra, frame * span + at, load(scores.spectra, at))
        store(terms, (frame + 1) * LANES, load(terms, frame * LANES))
        costs[frame] = _distance(metric, scores, kind, (kind * BLOCK + frame - block) * width, mean * width, terms, (frame + 1) * LANES, heard)
        heard = min(heard + metric.sounding[kind], len(metric.schedule) - 1)
    _soften(metric, costs, len(path))
    for frame in range(len(path)):
        costs[frame] += metric.constant[prototypes.parts[path[frame], 3]]


@kernel
def trace(graph: Graph, records: np.ndarray, frames: int, final_cost: np.ndarray, visits: np.ndarray, path: np.ndarray) -> tuple[int, int, float]:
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


@kernel
def survey(
    metric: Metric, prototypes: Prototypes, frames: Frames, scores: Scores, voice: int, chosen: np.ndarray,
    terms: np.ndarray, costs: np.ndarray,
) -> None:
    """Fills `costs` [chosen, padded frames], each frame under its own row of `terms`; the last row is scratch.

    `chosen` has rows of (prototype, class to score it in). Neighbours in one class share the frames' transform.
    """
    width, count, first = metric.scales.shape[1], len(terms) - 1, 0
    while first < len(chosen):
        kind, end = chosen[first, 1], first
        while end < len(chosen) and chosen[end, 1] == kind:
            _transform_mean(metric, prototypes, frames, scores, voice, chosen[end, 0], 0, kind)
            end += 1
        for frame in range(count):
            if frame % BLOCK == 0:
                _transform_frames(metric, frames, scores, kind, frame)
            x = (kind * BLOCK + frame % BLOCK) * width
            for index in range(first, end):
                store(terms, count * LANES, load(terms, frame * LANES))
                mean = (voice * len(prototypes.parts) + chosen[index, 0]) * width
                costs[index, frame] = _distance(metric, scores, kind, x, mean, terms, count * LANES, len(metric.schedule) - 1)
        first = end
    _soften(metric, costs, costs.size)
    for index in range(len(chosen)):
        for at in range(index * costs.shape[1], (index + 1) * costs.shape[1], LANES):
            store(costs, at, load(costs, at) + splat(metric.constant[chosen[index, 1]]))
