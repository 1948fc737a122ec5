"""The search of the second look: a time-synchronous beam Viterbi search under the full scores.

A token is a path that ends in a state at a given age, so duration limits and densities are exact. Lists are
filtered by writing every item and counting only the wanted ones, as a wrongly predicted branch costs as much
as scoring a token.

A path begins in one voice. Once it has left the opening pause and meets a loud frame, it forks into the others.
"""

import numpy as np

from synthrec.acoustics.metric import Metric
from synthrec.acoustics.model import CLASS, Prototypes
from synthrec.frontend.running import STEP_FRAMES
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.lanes import LANES, choose, load, splat, store, store_half
from synthrec.network.durations import Timing
from synthrec.network.states import Graph
from synthrec.search.guide import Guide
from synthrec.search.scoring import BLOCK, Frames, Scores
from synthrec.search.selection import INF, NO_ENTRY, entry, entry_cost, narrowed
from synthrec.search.token_costs import add_ageing, add_coarse, add_scores, fetch_slots
from synthrec.search.tokens import CANDIDATES, RECORDS, STEP, TOKENS, UPDATES, Beams, Paths, state_of

VOICE_CHECK = 4  # steps between comparisons of the voices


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
        state = state_of(graph, paths.tokens[index])
        store(paths.token_rows, kept * LANES, load(paths.token_rows, index * LANES))
        paths.costs[kept] = paths.costs[index]
        kept += paths.gates[graph.gate[state]] & graph.needs[state] != 0
    for index in range(candidates):
        state = graph.arc_target[paths.candidates[index].arc]
        paths.candidates[offered] = paths.candidates[index]
        offered += paths.gates[graph.gate[state]] & graph.needs[state] != 0
    return kept, offered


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
def _drop_hopeless(beams: Beams, paths: Paths, count: int, width: float) -> np.float32:
    """Applies the beam to each token's cost with its estimate. Returns the most that those may come to."""
    ahead, best = beams.estimates[paths.progress[STEP]], INF
    for index in range(count):
        paths.scratch[index] = paths.costs[index] + ahead[beams.estimate_of[paths.tokens[index].key]]
        best = min(best, paths.scratch[index])
    limit = np.float32(best + width)
    for index in range(count):
        paths.costs[index] = choose(paths.scratch[index] > limit, INF, paths.costs[index])
    return limit


@inline
def _keep_hopeful(beams: Beams, paths: Paths, candidates: int, limit: float) -> int:
    """The same for the candidates. Returns how many are left."""
    ahead, kept = beams.estimates[paths.progress[STEP]], 0
    for index in range(candidates):
        candidate = paths.candidates[index]
        is_hopeful = candidate.cost + ahead[beams.estimate_of[candidate.key]] <= limit
        paths.candidates[kept] = candidate
        kept += is_hopeful
    return kept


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
        record, state = paths.records[at], state_of(graph, token)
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
        if token.forked or graph.opening[state_of(graph, token)]:
            continue
        token.forked = 1
        if paths.costs[index] > limit or new + len(voices) + LANES > len(paths.tokens):
            continue
        for voice in voices[1:]:
            store(paths.token_rows, new * LANES, load(paths.token_rows, index * LANES))
            copy, paths.costs[new] = paths.tokens[new], paths.costs[index]
            copy.key, copy.voice = voice * len(graph.prototype) + state_of(graph, token), voice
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
        fetch_slots(graph, metric, prototypes, frames, scores, paths, stayed, count)
        if frame > first:
            add_ageing(timing, paths, count)
        if beams.coarse_weight:
            add_coarse(graph, beams, paths, count, frame, np.float32(beams.coarse_weight * (1 + frame - first)))
        paths.best_costs[frame] = best = add_scores(metric, frames, scores, paths, count, np.float32(1 + frame - first))
        progress[UPDATES] += count
        if voices > 1 and progress[STEP] % VOICE_CHECK == 0:
            _drop_voices(paths, count, beams.voice)
        beam = beams.widths[frame]
        if len(beams.estimates):
            beam = _drop_hopeless(beams, paths, count, beam) - best
        width = narrowed(paths.costs, count, best, beam, beams.max_active)
        count, exits = _sort_tokens(timing, paths, beams, count, best, width)
        candidates = _leave(graph, timing, paths, frame, exits, width)
        if len(beams.estimates):
            candidates = _keep_hopeful(beams, paths, candidates, beam)
        progress[STEP] += 1
        progress[RECORDS] += exits
    return True
