"""What one step of the second pass costs each token."""

import numpy as np

from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.jit import inline
from synthrec.kernels.lanes import LANES, choose, least, load, minimum, multiply_add, splat, store
from synthrec.model.gaussians import PackedGaussians
from synthrec.model.second_pass import Prototypes
from synthrec.network.durations import DurationTable
from synthrec.network.second_pass import Graph
from synthrec.search.first_pass.scoring import context_cost
from synthrec.search.pruning import INF, cost_of
from synthrec.search.second_pass.noisy_means import fill_line
from synthrec.search.second_pass.score_cache import BLOCK, Frames, ScoreCache
from synthrec.search.second_pass.scoring import (
    adapt,
    best_component,
    count_speech,
    schedule_row,
    set_residuals,
    squared_distance,
    to_costs,
)
from synthrec.search.second_pass.tokens import CLOCK, EPOCH, LINES, STEP, FirstPassScores, SearchState, state_of
from synthrec.search.second_pass.transforms import take_frames, transform_frames


@inline
def has_spectra(frames: Frames) -> bool:
    """If not, only the first pass's scores count."""
    return frames.features.shape[1] > 0


@inline
def has_positions(gaussians: PackedGaussians) -> bool:
    """Whether the acoustic costs need `assign_positions`."""
    return bool(gaussians.dof > 0 or gaussians.adapts_first)


@inline
def fetch_means(
    graph: Graph,
    gaussians: PackedGaussians,
    prototypes: Prototypes,
    frames: Frames,
    cache: ScoreCache,
    search: SearchState,
    first: int,
    count: int,
) -> None:
    """Gives the tokens from `first` on a line of the cache; all tokens, if the cache has to be emptied."""
    counts = search.counts
    step = counts[STEP]
    floor_id = frames.floor_of[step]
    lines = len(cache.factors)
    may_run_out = counts[LINES] + count - first > lines and lines < len(cache.line_of)
    if step == 0 or floor_id != frames.floor_of[step - 1] or may_run_out:
        counts[EPOCH] = counts[CLOCK] + step
        counts[LINES] = 0
        first = 0
    for index in range(first, count):
        token = search.tokens[index]
        prototype = graph.prototype[state_of(search, token)]
        mean = token.voice * len(prototypes.parts) + prototype
        if cache.line_stamps[mean] != counts[EPOCH]:
            line = counts[LINES]
            counts[LINES] = line + 1
            cache.line_stamps[mean] = counts[EPOCH]
            cache.line_of[mean] = line
            if has_spectra(frames):
                fill_line(gaussians, prototypes, frames.floors, cache, token.voice, prototype, floor_id, line)
        token.line = cache.line_of[mean]


@inline
def assign_positions(cache: ScoreCache, search: SearchState, count: int) -> int:
    """One to each line that a token has. Returns their number."""
    now = search.counts[CLOCK] + search.counts[STEP]
    positions = np.uintp(0)
    for index in range(count):
        line = search.tokens[index].line
        cache.position_tokens[positions] = index
        positions += np.uintp(cache.position_stamps[line] != now)
        cache.position_stamps[line] = now
    for position in range(np.int64(positions)):
        cache.position_of[search.tokens[cache.position_tokens[position]].line] = position
    return int(np.int64(positions))


@inline
def add_first_pass_costs(
    graph: Graph,
    first_pass: FirstPassScores,
    cache: ScoreCache,
    search: SearchState,
    positions: int,
    count: int,
    frame: int,
    length: int,
) -> None:
    row = frame // SUBSAMPLING
    weight = np.float32(first_pass.weight * length)
    for position in range(positions):
        prototype = graph.prototype[state_of(search, search.tokens[cache.position_tokens[position]])]
        cost = context_cost(first_pass.context_vectors, first_pass.context[prototype], first_pass.scores, row)
        cache.first_pass_costs[position] = weight * (cost + first_pass.scores[row, first_pass.column[prototype]])
    for index in range(count):
        search.costs[index] += cache.first_pass_costs[cache.position_of[search.tokens[index].line]]


@inline
def add_extra_frame(durations: DurationTable, search: SearchState, count: int) -> None:
    """Makes each token a frame older, in a step that stands for two."""
    for index in range(count):
        token = search.tokens[index]
        search.costs[index] += durations.stay_cost[token.duration_state]
        token.duration_state = durations.next_state[token.duration_state]


@inline
def _score_euclidean(
    gaussians: PackedGaussians, frames: Frames, cache: ScoreCache, search: SearchState, count: int, length: np.float32
) -> None:
    """`_score_mixtures` for the Euclidean distance. Its few pdfs have a component each, and are renewed together."""
    step = search.counts[STEP]
    # In two frames, a coefficient with the rate r moves r (2 - r) of the way.
    pace = splat(length) - splat(length - 1) * load(gaussians.schedule, 0)
    if step % BLOCK == 0:
        take_frames(gaussians, frames, cache, step)
        for pdf in range(len(gaussians.is_speech)):
            transform_frames(gaussians, cache, pdf)
    for index in range(count):
        token = search.tokens[index]
        pdf = token.pdf
        row = schedule_row(gaussians, pdf, token.speech_frames)
        token.speech_frames = count_speech(gaussians, pdf, token.speech_frames)
        search.scratch[index] = squared_distance(
            gaussians, cache, pdf, token.line, step % BLOCK, search.token_rows, index * LANES, row, pace
        )


@inline
def _adapt_tokens(
    gaussians: PackedGaussians, cache: ScoreCache, search: SearchState, count: int, ends_frame: bool
) -> None:
    """Adapts each token under its component in `search.ranks`. With `ends_frame`, also counts its frame of speech."""
    for index in range(count):
        token = search.tokens[index]
        row = schedule_row(gaussians, token.pdf, token.speech_frames)
        position = cache.position_of[token.line]
        adapt(gaussians, cache, token.line, position, search.ranks[index], search.token_rows, index * LANES, row)
        if ends_frame:
            token.speech_frames = count_speech(gaussians, token.pdf, token.speech_frames)


@inline
def _score_mixtures(
    gaussians: PackedGaussians, frames: Frames, cache: ScoreCache, search: SearchState, positions: int, count: int
) -> None:
    """Puts each token's `score` in the scratch space."""
    step = search.counts[STEP]
    now = search.counts[CLOCK] + step
    stale = np.uintp(0)
    for position in range(positions):
        line = search.tokens[cache.position_tokens[position]].line
        for rank in range(cache.components.shape[1]):
            component = cache.components[line, rank]
            stamp = cache.frame_stamps[component]
            is_stale = now - stamp >= BLOCK
            cache.stale[stale] = component
            cache.frame_stamps[component] = choose(is_stale, now, stamp)
            stale += np.uintp(is_stale)
    if stale:
        take_frames(gaussians, frames, cache, step)
    for index in range(stale):
        transform_frames(gaussians, cache, cache.stale[index])
    for position in range(positions):
        set_residuals(gaussians, cache, search.tokens[cache.position_tokens[position]].line, now, position)
    if gaussians.adapts_first:
        search.ranks[:count] = 0
        _adapt_tokens(gaussians, cache, search, count, False)
    for index in range(count):
        line = search.tokens[index].line
        best = best_component(gaussians, cache, line, cache.position_of[line], search.token_rows, index * LANES)
        search.scratch[index] = cost_of(best)
        search.ranks[index] = best  # its low half
    _adapt_tokens(gaussians, cache, search, count, True)


@inline
def add_acoustic_costs(
    gaussians: PackedGaussians,
    frames: Frames,
    cache: ScoreCache,
    search: SearchState,
    positions: int,
    count: int,
    length: np.float32,
) -> float:
    """Adds the cost of this step, of `length` frames, to every token, and adapts it. Returns the best cost."""
    if not has_spectra(frames):
        search.scratch[:count] = 0
    elif has_positions(gaussians):
        _score_mixtures(gaussians, frames, cache, search, positions, count)
    else:
        _score_euclidean(gaussians, frames, cache, search, count, length)
    store(search.costs, count, splat(INF))  # the last vector reaches past the tokens
    store(search.scratch, count, splat(0))
    to_costs(gaussians, search.scratch, count * has_spectra(frames))
    best = splat(INF)
    for at in range(0, count, LANES):
        costs = multiply_add(load(search.scratch, at), splat(length), load(search.costs, at))
        store(search.costs, at, costs)
        best = minimum(best, costs)
    return least(best)
