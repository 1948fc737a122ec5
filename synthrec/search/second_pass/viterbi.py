"""The second pass's search: time-synchronous token passing with a beam.

A token is a path that ends in a state at a given age, so duration limits and densities are exact. It carries its own
adaptation and speaking rate. A path begins in one voice. Once it has left the opening pause and meets a loud frame,
it forks into the other voices.

Lists are filtered by writing every item and counting only the wanted ones, as a wrongly predicted branch costs as
much as scoring a token.
"""

import numpy as np

from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.lanes import LANES, choose, load, splat, store, store_half
from synthrec.model.gaussians import PackedGaussians
from synthrec.model.second_pass import PDF, Prototypes
from synthrec.network.durations import DurationTable
from synthrec.network.second_pass import Graph
from synthrec.search.lattice.active import ActiveSets
from synthrec.search.pruning import INF, NO_WINNER, adaptive_beam, cost_of, ranked
from synthrec.search.second_pass.score_cache import BLOCK, Frames, ScoreCache
from synthrec.search.second_pass.token_costs import (
    add_acoustic_costs,
    add_extra_frame,
    add_first_pass_costs,
    assign_positions,
    fetch_means,
    has_positions,
)
from synthrec.search.second_pass.tokens import (
    CANDIDATES,
    KEYS_A_VOICE,
    RECORDS,
    SCORED,
    STEP,
    TOKENS,
    Estimates,
    SearchOptions,
    SearchState,
    state_of,
)

_VOICE_PRUNING_STEPS = 4  # between comparisons of the voices
_NO_STEP = -1


@inline
def _mark_active(active: ActiveSets, active_set: np.ndarray, step: int, is_on: bool) -> None:
    """Puts the active groups into the set, or takes them out again.

    They are those of the first pass's steps within the slack of a frame, and `step` is the last of those.
    """
    if step == _NO_STEP:
        return
    first = active.first_entry[max(step - 2 * active.slack // SUBSAMPLING, 0)]
    end = active.first_entry[min(step + 1, len(active.first_entry) - 1)]
    for index in range(first, end):
        entry = active.entries[index]
        active_set[entry.group] = active_set[entry.group] | entry.successors if is_on else np.uint64(0)


@inline
def _is_active(graph: Graph, search: SearchState, state: int) -> np.uintp:
    return np.uintp(search.active_set[graph.group[state]] & graph.successors[state] != 0)


@inline
def _keep_active_tokens(graph: Graph, search: SearchState, count: int) -> int:
    """Returns how many are left."""
    kept = np.uintp(0)
    for index in range(count):
        state = state_of(search, search.tokens[index])
        store(search.token_rows, kept * LANES, load(search.token_rows, index * LANES))
        search.costs[kept] = search.costs[index]
        kept += _is_active(graph, search, state)
    return int(np.int64(kept))


@inline
def _first_pass_step(options: SearchOptions, bounds: np.ndarray, step: int) -> int:
    """The last step of the first pass that is within the slack of a step of this search."""
    active = options.active
    return (bounds[step + 1] - 1 + active.slack) // SUBSAMPLING if len(active.first_entry) > 1 else _NO_STEP


@inline
def _enter(
    graph: Graph,
    durations: DurationTable,
    gaussians: PackedGaussians,
    prototypes: Prototypes,
    search: SearchState,
    candidates: int,
    count: int,
) -> int:
    """Adds a token for the best candidate for each state. Returns the new number of tokens."""
    winners = search.winners
    for index in range(candidates):
        candidate = search.candidates[index]
        winners[candidate.key] = min(winners[candidate.key], ranked(candidate.cost, index))
    entering = 0
    for index in range(candidates):
        candidate = search.candidates[index]
        wins = np.uint32(winners[candidate.key]) == index
        search.candidates[entering] = candidate
        entering += wins
    for index in range(entering):
        candidate = search.candidates[index]
        before = search.exits[candidate.exit]
        store(search.token_rows, (count + index) * LANES, load(search.exit_rows, candidate.exit * LANES))
        prototype = graph.prototype[graph.arc_target[candidate.arc]]
        stretch = durations.stretch[prototype] + durations.elasticity[prototype] * before.rate
        level = max(0, min(int(stretch + np.float32(durations.levels / 2)), durations.levels - 1))
        pdf = prototypes.parts[prototype, PDF]
        if gaussians.is_loud_noise[pdf] != gaussians.is_loud_noise[before.pdf]:
            store_half(search.token_rows, (count + index) * LANES, splat(0))  # adaptation starts afresh
        token = search.tokens[count + index]
        token.key = candidate.key
        token.arc = candidate.arc
        token.pdf = pdf
        token.duration_state = durations.first_state[prototype] + level * durations.level_size
        search.costs[count + index] = candidate.cost
        winners[candidate.key] = NO_WINNER
    return count + entering


@inline
def _fork_voices(graph: Graph, search: SearchState, voices: np.ndarray, count: int, beam: float) -> int:
    """Copies to the other voices the tokens that are due to fork. Returns the new number of tokens."""
    end = count
    for index in range(count):
        token = search.tokens[index]
        if token.has_forked or graph.is_opening[state_of(search, token)]:
            continue
        token.has_forked = 1
        if search.costs[index] > beam or end + len(voices) + LANES > len(search.tokens):
            continue
        for voice in voices[1:]:
            store(search.token_rows, end * LANES, load(search.token_rows, index * LANES))
            search.tokens[end].key = voice * search.counts[KEYS_A_VOICE] + state_of(search, token)
            search.tokens[end].voice = voice
            search.costs[end] = search.costs[index]
            end += 1
    return end


@inline
def _prune_voices(search: SearchState, count: int, beam: float) -> None:
    """Gives an infinite cost to the forked tokens of each voice whose best one is outside the beam."""
    for voice in range(len(search.voice_costs)):
        search.voice_costs[voice] = INF
    best = INF
    for index in range(count):
        token = search.tokens[index]
        if token.has_forked and search.costs[index] < search.voice_costs[token.voice]:
            search.voice_costs[token.voice] = search.costs[index]
            best = min(best, search.costs[index])
    for index in range(count):
        token = search.tokens[index]
        is_behind = (token.has_forked != 0) & (search.voice_costs[token.voice] > best + beam)
        search.costs[index] = choose(is_behind, INF, search.costs[index])


@inline
def _prune_by_estimates(estimates: Estimates, search: SearchState, count: int, beam: float) -> np.float32:
    """Applies the beam to each token's cost plus its look-ahead estimate. Returns the cutoff for such sums."""
    to_come = estimates.costs[search.counts[STEP]]
    best = INF
    for index in range(count):
        search.scratch[index] = search.costs[index] + to_come[estimates.column[search.tokens[index].key]]
        best = min(best, search.scratch[index])
    cutoff = np.float32(best + beam)
    for index in range(count):
        search.costs[index] = choose(search.scratch[index] > cutoff, INF, search.costs[index])
    return cutoff


@inline
def _prune_candidates(estimates: Estimates, search: SearchState, candidates: int, cutoff: float) -> int:
    """Keeps those whose cost plus look-ahead estimate is within the cutoff. Returns their number."""
    to_come = estimates.costs[search.counts[STEP]]
    kept = 0
    for index in range(candidates):
        candidate = search.candidates[index]
        is_within = candidate.cost + to_come[estimates.column[candidate.key]] <= cutoff
        search.candidates[kept] = candidate
        kept += is_within
    return kept


@inline
def _stay_or_leave(
    durations: DurationTable,
    search: SearchState,
    options: SearchOptions,
    records: np.ndarray,
    count: int,
    best: float,
    beam: float,
) -> tuple[int, int]:
    """Keeps the tokens that stay, a frame older, and sets aside the best to leave each state. Returns both counts.

    The first `records` get the costs of those that leave.
    """
    winners = search.winners
    for index in range(count):
        token = search.tokens[index]
        search.costs[index] -= best
        search.scratch[index] = leaving = search.costs[index] + durations.leave_cost[token.duration_state]
        winners[token.key] = min(winners[token.key], choose(leaving <= beam, ranked(leaving, index), NO_WINNER))

    state_beam = np.float32(min(options.state_beam, 1e30))
    kept = exits = 0
    for index in range(count):
        row = load(search.token_rows, index * LANES)
        age = search.tokens[index].duration_state
        winner = winners[search.tokens[index].key]
        leaving = search.scratch[index]
        staying = search.costs[index] + durations.stay_cost[age]
        older = durations.next_state[age]

        wins = winner == ranked(leaving, index)
        store(search.exit_rows, exits * LANES, row)
        records[exits].cost = leaving
        exits += wins

        # Once a token's age makes no more difference, it recombines as in any Viterbi search.
        is_beaten = (not wins) & (leaving < INF) & ((older == age) | (leaving - cost_of(winner) > state_beam))
        store(search.token_rows, kept * LANES, row)
        search.tokens[kept].duration_state = older
        search.costs[kept] = staying
        kept += (staying <= beam) & (not is_beaten)
    return kept, exits


@inline
def _follow_arcs(
    graph: Graph, search: SearchState, exit_id: int, state: int, cost: float, beam: float, is_free: bool, count: int
) -> int:
    """Makes an exit a candidate for each state after `state` that is active. Returns the new number of candidates."""
    end = np.uintp(count)
    for arc in range(graph.first_arc[state], graph.first_arc[state + 1]):
        search.candidates[end].arc = arc
        is_active = np.uintp(1) if is_free else _is_active(graph, search, graph.arc_target[arc])
        end += is_active & np.uintp(cost + graph.arc_cost[arc] <= beam)
    first_key = search.exits[exit_id].voice * search.counts[KEYS_A_VOICE]
    for index in range(np.uintp(count), end):
        candidate = search.candidates[index]
        candidate.key = first_key + graph.arc_target[candidate.arc]
        candidate.exit = exit_id
        candidate.cost = cost + graph.arc_cost[candidate.arc]
    return int(np.int64(end))


@inline
def _leave(
    graph: Graph,
    durations: DurationTable,
    search: SearchState,
    records: np.ndarray,
    frame: int,
    exits: int,
    beam: float,
    is_free: bool,
) -> int:
    """Records each exit, updates its speaking rate, and follows its arcs. Returns the number of candidates."""
    candidates = 0
    for index in range(exits):
        token = search.exits[index]
        at = search.counts[RECORDS] + index
        record = records[at]
        record.arc = token.arc
        record.frame = frame
        record.backpointer = token.backpointer
        record.voice = token.voice
        token.backpointer = at
        search.winners[token.key] = NO_WINNER

        state = state_of(search, token)
        prototype = graph.prototype[state]
        slowness = durations.slowness[token.duration_state] - durations.stretch[prototype]
        token.rate += durations.rate_gain[prototype] * (slowness - token.rate)
        candidates = _follow_arcs(graph, search, index, state, record.cost, beam, is_free, candidates)
    return candidates


@inline
def _start(graph: Graph, search: SearchState, voice: int, is_free: bool) -> int:
    """Follows the initial arcs, and returns the number of candidates."""
    store(search.exit_rows, 0, splat(0))
    search.exits[0].voice = voice
    search.exits[0].backpointer = -1
    return _follow_arcs(graph, search, 0, len(graph.prototype), np.float32(0), INF, is_free, 0)


@hot_kernel
def advance(
    graph: Graph,
    durations: DurationTable,
    gaussians: PackedGaussians,
    prototypes: Prototypes,
    steps: Frames,
    bounds: np.ndarray,
    cache: ScoreCache,
    search: SearchState,
    options: SearchOptions,
    estimates: Estimates,
    records: np.ndarray,
    best_costs: np.ndarray,
) -> bool:
    """Searches on from where `search` stands. Returns False if it must first be given more room for records.

    Step i stands for the frames from `bounds[i]` up to `bounds[i + 1]`: one, or two steady ones.
    If the steps have no features, only the first pass's scores count. The last two arguments are those of `Trellis`.
    """
    counts = search.counts
    voices = len(options.voices)
    max_active = options.max_active or len(search.tokens)
    count = counts[TOKENS]
    end_step = len(steps.features) - BLOCK
    marked = _first_pass_step(options, bounds, counts[STEP])
    is_free = marked == _NO_STEP
    _mark_active(options.active, search.active_set, marked, True)
    candidates = _start(graph, search, options.voices[0], is_free) if counts[STEP] == 0 else counts[CANDIDATES]
    while counts[STEP] < end_step and count + candidates:
        if counts[RECORDS] + (count + candidates) * voices >= len(records):
            counts[TOKENS] = count
            counts[CANDIDATES] = candidates
            _mark_active(options.active, search.active_set, marked, False)
            return False
        frame = bounds[counts[STEP] + 1] - 1
        length = frame + 1 - bounds[counts[STEP]]
        beam = options.beams[frame]

        # Enter
        first_new = count
        count = _enter(graph, durations, gaussians, prototypes, search, candidates, count)
        if voices > 1 and options.is_loud[frame]:
            count = _fork_voices(graph, search, options.voices, count, beam)

        # Score
        fetch_means(graph, gaussians, prototypes, steps, cache, search, first_new, count)
        positions = (
            assign_positions(cache, search, count) if options.first_pass.weight or has_positions(gaussians) else 0
        )
        if length > 1:
            add_extra_frame(durations, search, count)
        if options.first_pass.weight:
            add_first_pass_costs(graph, options.first_pass, cache, search, positions, count, frame, length)
        best = add_acoustic_costs(gaussians, steps, cache, search, positions, count, np.float32(length))
        best_costs[frame] = best
        counts[SCORED] += count

        # Prune
        if voices > 1 and counts[STEP] % _VOICE_PRUNING_STEPS == 0:
            _prune_voices(search, count, options.voice_beam)
        if len(estimates.costs):
            beam = _prune_by_estimates(estimates, search, count, beam) - best
        narrowed = adaptive_beam(search.costs, count, best, beam, max_active)

        # Leave, toward the states that are active in the next step
        count, exits = _stay_or_leave(durations, search, options, records[counts[RECORDS] :], count, best, narrowed)
        coming = _first_pass_step(options, bounds, min(counts[STEP] + 1, end_step - 1))
        if coming != marked:
            _mark_active(options.active, search.active_set, marked, False)
            marked = coming
            _mark_active(options.active, search.active_set, marked, True)
            count = _keep_active_tokens(graph, search, count)
        candidates = _leave(graph, durations, search, records, frame, exits, narrowed, is_free)
        if len(estimates.costs):
            candidates = _prune_candidates(estimates, search, candidates, beam)
        counts[RECORDS] += exits
        counts[STEP] += 1
    _mark_active(options.active, search.active_set, marked, False)
    return True
