"""Acoustic look-ahead: what the rest of an utterance is likely to cost from each state, under squared distances.

A backward search of the look-ahead graph gives the estimates. They decide only which tokens are pruned, and add
nothing to the cost of any path.
"""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.lanes import LANES, load, load_one, maximum, minimum, multiply_add, padded, splat, store
from synthrec.model.adaptation import LEVEL
from synthrec.model.gaussians import PackedGaussians
from synthrec.model.second_pass import PDF, Prototypes
from synthrec.network.look_ahead import LookAheadGraph
from synthrec.search.pruning import INF
from synthrec.search.second_pass.noisy_means import make_mean
from synthrec.search.second_pass.score_cache import BLOCK, Frames, ScoreCache


class _LookAhead(NamedTuple):
    """Chosen for the fewest tokens without more search errors, on digits, commands and letters."""

    weight: float = 0.5  # of an estimate, beside a path's own cost
    decay: float = 0.97  # of that weight, with each frame further on
    level_share: float = 0.8  # of a frame's difference in level is forgiven, in place of a path's adaptation


LOOK_AHEAD = _LookAhead()
MAX_ESTIMATES = 1 << 24  # an utterance that would need more is searched without
DEAD_END = 1e6


class _Scratch(NamedTuple):
    means: np.ndarray  # float32 [channels, padded segments]
    level_limits: np.ndarray  # float32 [padded segments]
    distances: np.ndarray  # float32 [padded segments]
    entry_costs: np.ndarray  # float32 [groups]: from entering each, which takes a step more than being in it


@inline
def _set_means(
    graph: LookAheadGraph,
    gaussians: PackedGaussians,
    prototypes: Prototypes,
    floors: np.ndarray,
    cache: ScoreCache,
    floor_id: int,
    scratch: _Scratch,
) -> None:
    for segment, prototype in enumerate(graph.prototypes):
        make_mean(gaussians, prototypes, floors, cache, 0, prototype, floor_id)
        for channel in range(len(scratch.means)):
            scratch.means[channel, segment] = cache.mean[channel]
        adapts = gaussians.coefficients > 0 and gaussians.is_speech[prototypes.parts[prototype, PDF]] > 0
        upper_limit = gaussians.schedule[0, 2, LEVEL]
        scratch.level_limits[segment] = upper_limit * adapts


@inline
def _set_distances(gaussians: PackedGaussians, steps: Frames, step: int, length: int, scratch: _Scratch) -> None:
    """The weighted distance of each segment from a step of `length` frames."""
    channels, span = scratch.means.shape
    present = 0
    for channel in range(channels):
        present += gaussians.channel_weights[channel] > 0
    weight = splat(LOOK_AHEAD.weight * length * present)
    for at in range(0, span, LANES):
        mean = square = splat(0)
        for channel in range(channels):
            residual = load_one(steps.features, step * channels + channel) - load(scratch.means, channel * span + at)
            weighted = residual * load_one(gaussians.channel_weights, channel)
            mean = mean + weighted
            square = multiply_add(weighted, residual, square)
        limit = load(scratch.level_limits, at)
        shift = splat(LOOK_AHEAD.level_share) * minimum(maximum(mean, splat(0) - limit), limit)
        store(scratch.distances, at, (square - shift * (mean + mean - shift)) * weight)


@inline
def _step_back(graph: LookAheadGraph, scratch: _Scratch, decay: np.float32, later: np.ndarray, row: np.ndarray) -> None:
    """From the estimates of one step to those of the step before. That of the best group is made 0."""
    boundaries = len(graph.boundary_group)
    groups = row[boundaries:]
    later_groups = later[boundaries:]
    best = INF
    for group in range(len(groups)):
        leaving = np.float32(DEAD_END)
        for arc in range(graph.first_arc[group], graph.first_arc[group + 1]):
            leaving = min(leaving, later[graph.arc_boundary[arc]])
        distance = scratch.distances[graph.group_segment[group]]
        groups[group] = distance + decay * leaving
        scratch.entry_costs[group] = distance + decay * later_groups[group]
        best = min(best, groups[group])
    for boundary in range(boundaries):
        staying = scratch.distances[graph.boundary_segment[boundary]] + decay * later[boundary]
        row[boundary] = min(staying, scratch.entry_costs[graph.boundary_group[boundary]]) - best
    for group in range(len(groups)):
        groups[group] -= best


@hot_kernel
def _search_back(
    graph: LookAheadGraph,
    gaussians: PackedGaussians,
    prototypes: Prototypes,
    steps: Frames,
    bounds: np.ndarray,
    cache: ScoreCache,
    scratch: _Scratch,
    estimates: np.ndarray,
) -> None:
    last = len(estimates) - 1
    for column, is_final in enumerate(graph.is_final):
        estimates[last, column] = 0 if is_final else DEAD_END
    for step in range(last, 0, -1):
        if step == last or steps.floor_of[step] != steps.floor_of[step + 1]:
            _set_means(graph, gaussians, prototypes, steps.floors, cache, steps.floor_of[step], scratch)
        length = bounds[step + 1] - bounds[step]
        _set_distances(gaussians, steps, step, length, scratch)
        _step_back(graph, scratch, np.float32(LOOK_AHEAD.decay**length), estimates[step], estimates[step - 1])


@fusible
def estimate_costs(
    graph: LookAheadGraph,
    gaussians: PackedGaussians,
    prototypes: Prototypes,
    steps: Frames,
    bounds: np.ndarray,
    cache: ScoreCache,
) -> np.ndarray:
    """The cost [steps, columns] of all that follows each step. The distance is Euclidean, and there is one voice.

    It is empty if the graph is, or if the utterance is too long.
    """
    count = len(steps.features) - BLOCK
    columns = len(graph.is_final)
    if not 0 < count * columns <= MAX_ESTIMATES:
        return np.empty((0, 0), np.float32)
    rows = np.zeros((len(gaussians.dct) + 2, padded(len(graph.prototypes))), np.float32)
    scratch = _Scratch(rows[:-2], rows[-2], rows[-1], np.empty(len(graph.group_segment), np.float32))
    estimates = np.empty((count, columns), np.float32)
    _search_back(graph, gaussians, prototypes, steps, bounds, cache, scratch, estimates)
    return estimates
