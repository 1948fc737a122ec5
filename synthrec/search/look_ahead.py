"""What the rest of a sentence is likely to cost from each state, under squared distances.

A backward search of the net's skeleton gives the estimates. They decide only which tokens are dropped, and add
nothing to the cost of any path. The weight and the fading gave the fewest tokens without more search errors, on
digit strings, children, commands, letters and 8 kHz digits.
"""

from typing import NamedTuple

import numpy as np

from synthrec.acoustics.adaptation import LEVEL
from synthrec.acoustics.metric import Metric
from synthrec.acoustics.model import CLASS, Prototypes
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.lanes import LANES, load, load_one, maximum, minimum, multiply_add, padded, splat, store
from synthrec.network.skeleton import Skeleton
from synthrec.search.scoring import BLOCK, Frames, Scores, set_mean
from synthrec.search.selection import INF

WEIGHT = 0.5  # of an estimate, beside a path's own cost
FADING = 0.97  # of the weight, with each frame further on
LEVEL_SHARE = 0.8  # of a frame's difference in level, which stands in for a path's adaptation
MOST_ESTIMATES = 1 << 24  # a sentence that would need more is searched without
DEAD_END = 1e6
NO_ESTIMATES = np.zeros((0, 0), np.float32)


class _Work(NamedTuple):
    means: np.ndarray  # float32 [channels, padded segments]
    level_limits: np.ndarray  # float32 [padded segments]
    distances: np.ndarray  # float32 [padded segments]
    entries: np.ndarray  # float32 [gates]: the cost from entering each, which takes a step more than being in it


@inline
def _set_means(
    skeleton: Skeleton,
    metric: Metric,
    prototypes: Prototypes,
    floors: np.ndarray,
    scores: Scores,
    floor_id: int,
    work: _Work,
) -> None:
    for segment, prototype in enumerate(skeleton.prototypes):
        set_mean(metric, prototypes, floors, scores, 0, prototype, floor_id)
        for channel in range(len(work.means)):
            work.means[channel, segment] = scores.mean[channel]
        adapts = metric.terms > 0 and metric.sounding[prototypes.parts[prototype, CLASS]] > 0
        work.level_limits[segment] = metric.schedule[0, 2, LEVEL] * adapts


@inline
def _measure(metric: Metric, steps: Frames, step: int, length: int, work: _Work) -> None:
    """The weighted distance of each segment from a step of `length` frames."""
    (channels, span), present = work.means.shape, 0
    for channel in range(channels):
        present += metric.presence[channel] > 0
    for at in range(0, span, LANES):
        mean = square = splat(0)
        for channel in range(channels):
            residual = load_one(steps.features, step * channels + channel) - load(work.means, channel * span + at)
            share = residual * load_one(metric.presence, channel)
            mean, square = mean + share, multiply_add(share, residual, square)
        limit = load(work.level_limits, at)
        shift = splat(LEVEL_SHARE) * minimum(maximum(mean, splat(0) - limit), limit)
        store(work.distances, at, (square - shift * (mean + mean - shift)) * splat(WEIGHT * length * present))


@inline
def _step_back(skeleton: Skeleton, work: _Work, fading: np.float32, later: np.ndarray, row: np.ndarray) -> None:
    """From the estimates of one step to those of the step before. That of the best gate is made 0."""
    boundaries, distances = len(skeleton.boundary_gate), work.distances
    gates, later_gates = row[boundaries:], later[boundaries:]
    best = INF
    for gate in range(len(gates)):
        distance, leaving = distances[skeleton.gate_segment[gate]], np.float32(DEAD_END)
        for link in range(skeleton.first_link[gate], skeleton.first_link[gate + 1]):
            leaving = min(leaving, later[skeleton.link_boundary[link]])
        gates[gate], work.entries[gate] = distance + fading * leaving, distance + fading * later_gates[gate]
        best = min(best, gates[gate])
    for boundary in range(boundaries):
        staying = distances[skeleton.boundary_segment[boundary]] + fading * later[boundary]
        row[boundary] = min(staying, work.entries[skeleton.boundary_gate[boundary]]) - best
    for gate in range(len(gates)):
        gates[gate] -= best


@hot_kernel
def _search_back(
    skeleton: Skeleton,
    metric: Metric,
    prototypes: Prototypes,
    steps: Frames,
    bounds: np.ndarray,
    scores: Scores,
    work: _Work,
    estimates: np.ndarray,
) -> None:
    last = len(estimates) - 1
    for step in range(last, 0, -1):
        if step == last or steps.floor_of[step] != steps.floor_of[step + 1]:
            _set_means(skeleton, metric, prototypes, steps.floors, scores, steps.floor_of[step], work)
        length = bounds[step + 1] - bounds[step]
        _measure(metric, steps, step, length, work)
        _step_back(skeleton, work, np.float32(FADING**length), estimates[step], estimates[step - 1])


def look_ahead(
    skeleton: Skeleton, metric: Metric, prototypes: Prototypes, steps: Frames, bounds: np.ndarray, scores: Scores
) -> np.ndarray:
    """The cost [steps, columns] of all that follows each step. The metric is Euclidean, and there is one voice."""
    count, gates = len(steps.features) - BLOCK, len(skeleton.gate_segment)
    columns = len(skeleton.may_end)
    if not 0 < count * columns <= MOST_ESTIMATES:
        return NO_ESTIMATES
    rows = np.zeros((len(metric.reducer) + 2, padded(len(skeleton.prototypes))), np.float32)
    work = _Work(rows[:-2], rows[-2], rows[-1], np.empty(gates, np.float32))
    estimates = np.empty((count, columns), np.float32)
    estimates[-1] = np.where(skeleton.may_end, 0, DEAD_END)
    _search_back(skeleton, metric, prototypes, steps, bounds, scores, work, estimates)
    return estimates
