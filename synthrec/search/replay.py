"""The kernels that score a known path, or given prototypes, and so need no search."""

from typing import NamedTuple

import numpy as np

from synthrec.acoustics.metric import Metric
from synthrec.acoustics.model import CLASS, Prototypes
from synthrec.kernels.jit import hot_kernel, inline, kernel
from synthrec.kernels.lanes import LANES, load, splat, store
from synthrec.search.scoring import (
    SHARE,
    Frames,
    Scores,
    counted,
    fill_slot,
    follow,
    refresh,
    schedule_row,
    score,
    set_mean,
    soften,
)


class Details(NamedTuple):
    """What `replay` finds in each frame."""

    costs: np.ndarray  # float32 [frames + LANES]
    terms: np.ndarray  # float32 [frames + 1, LANES]: the adaptation as the frame finds it
    means: np.ndarray  # float32 [frames, padded dimensions]: the prototype, before adaptation and offset
    shares: np.ndarray  # float32 [frames, padded channels]: how much of each channel is not noise
    components: np.ndarray  # int64 [frames]
    conditions: np.ndarray  # int64 [frames]
    distances: np.ndarray  # float32 [frames]


@inline
def _is_new(frames: Frames, path: np.ndarray, frame: int) -> bool:
    return frame == 0 or path[frame] != path[frame - 1] or frames.floor_of[frame] != frames.floor_of[frame - 1]


@inline
def _carry_terms(metric: Metric, prototypes: Prototypes, path: np.ndarray, frame: int, terms: np.ndarray) -> None:
    """To the next row. A foreign sound begins without any, and leaves none."""
    own, before = prototypes.parts[path[frame], CLASS], prototypes.parts[path[max(frame - 1, 0)], CLASS]
    if metric.foreign[own] != metric.foreign[before]:
        store(terms, frame * LANES, splat(0))
    store(terms, (frame + 1) * LANES, load(terms, frame * LANES))


@hot_kernel
def track(
    metric: Metric,
    prototypes: Prototypes,
    frames: Frames,
    scores: Scores,
    voice: int,
    path: np.ndarray,
    terms: np.ndarray,
) -> None:
    """The `terms` of `replay` alone, under the likeliest component of each prototype."""
    speech_frames, component = 0, 0
    for frame, prototype in enumerate(path):
        class_id = prototypes.parts[prototype, CLASS]
        if _is_new(frames, path, frame):
            condition = set_mean(metric, prototypes, frames.floors, scores, voice, prototype, frames.floor_of[frame])
            component = metric.active[class_id, condition, 0]
        _carry_terms(metric, prototypes, path, frame, terms)
        row = schedule_row(metric, class_id, speech_frames)
        follow(metric, frames, scores, component, frame, terms, (frame + 1) * LANES, row)
        speech_frames = counted(metric, class_id, speech_frames)


@hot_kernel
def replay(
    metric: Metric,
    prototypes: Prototypes,
    frames: Frames,
    scores: Scores,
    clock: int,
    voice: int,
    path: np.ndarray,
    out: Details,
) -> None:
    """Scores one prototype a frame, as the search did along that path. `clock` is later than any stamp."""
    speech_frames, condition, size, span = 0, 0, out.means.shape[1], out.shares.shape[1]
    for frame in range(len(path)):
        prototype, floor_id = path[frame], frames.floor_of[frame]
        class_id = prototypes.parts[prototype, CLASS]
        if _is_new(frames, path, frame):
            condition = fill_slot(metric, prototypes, frames.floors, scores, voice, prototype, floor_id, 0)
        refresh(metric, frames, scores, 0, frame, clock + frame)
        for at in range(0, size, LANES):
            store(out.means, frame * size + at, load(scores.mean, at))
        for at in range(0, span, LANES):
            store(out.shares, frame * span + at, load(scores.spectra, SHARE * span + at))
        _carry_terms(metric, prototypes, path, frame, out.terms)
        row = schedule_row(metric, class_id, speech_frames)
        value, component = score(metric, scores, 0, clock + frame, out.terms, (frame + 1) * LANES, row)
        out.costs[frame], out.components[frame], out.conditions[frame] = value, component, condition
        out.distances[frame] = value / metric.factors[condition, component] - metric.tail
        speech_frames = counted(metric, class_id, speech_frames)
    soften(metric, out.costs, len(path))


@hot_kernel
def score_voices(
    metric: Metric,
    prototypes: Prototypes,
    frames: Frames,
    scores: Scores,
    clock: int,
    path: np.ndarray,
    telling: np.ndarray,
    share: float,
    most: int,
    terms: np.ndarray,
) -> None:
    """Scores a `share` of the frames whose prototypes are `telling`, but at least two and at `most` so many.

    `terms` has a row for each voice, whose last lane gets the mean cost, and one for scratch.
    """
    count, seen, taken, voices = 0, 0, 0, len(terms) - 1
    for prototype in path:
        count += telling[prototype]
    wanted = min(count, most, max(2, int(share * count)))
    for frame, prototype in enumerate(path):
        seen += telling[prototype]
        if taken < wanted and seen * wanted > (taken + 0.5) * count:
            for voice in range(voices):
                fill_slot(metric, prototypes, frames.floors, scores, voice, prototype, frames.floor_of[frame], 0)
                refresh(metric, frames, scores, 0, frame, clock + frame)
                terms[voices, 0], _ = score(metric, scores, 0, clock + frame, terms, voice * LANES, taken)
                soften(metric, terms[voices], 1)
                terms[voice, LANES - 1] += terms[voices, 0] / wanted
            taken += 1


@kernel
def score_all(
    metric: Metric,
    prototypes: Prototypes,
    frames: Frames,
    scores: Scores,
    clock: int,
    voice: int,
    chosen: np.ndarray,
    terms: np.ndarray,
    costs: np.ndarray,
) -> None:
    """Fills `costs` [chosen, padded frames], each frame under its own row of `terms`; the last row is scratch."""
    count, settled = len(terms) - 1, len(metric.schedule) - 2
    for frame in range(count):
        floor_id = frames.floor_of[frame]
        for slot in range(len(chosen)):
            if frame == 0 or floor_id != frames.floor_of[frame - 1]:
                fill_slot(metric, prototypes, frames.floors, scores, voice, chosen[slot], floor_id, slot)
            refresh(metric, frames, scores, slot, frame, clock + frame)
            store(terms, count * LANES, load(terms, frame * LANES))
            costs[slot, frame], _ = score(metric, scores, slot, clock + frame, terms, count * LANES, settled)
    soften(metric, costs, costs.size)
