"""The kernels that score a known path, or given prototypes, and so need no search.

A path is a prototype for each frame. A `clock` is later than any stamp in the cache.
"""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.jit import hot_kernel, inline, kernel
from synthrec.kernels.lanes import LANES, load, splat, store
from synthrec.model.gaussians import PackedGaussians
from synthrec.model.second_pass import PDF, Prototypes
from synthrec.search.pruning import INF
from synthrec.search.second_pass.noisy_means import fill_line, make_mean
from synthrec.search.second_pass.score_cache import SPEECH_SHARE, Frames, ScoreCache
from synthrec.search.second_pass.scoring import adapt_only, count_speech, schedule_row, score, set_residuals, to_costs
from synthrec.search.second_pass.transforms import refresh_frame


class PathScores(NamedTuple):
    """A row for each frame of a path. The kernel takes the arrays with padding."""

    costs: np.ndarray  # float32 [frames]
    adaptation: np.ndarray  # float32 [frames, COEFFICIENTS]: under which the frame was scored
    means: np.ndarray  # float32 [frames, dimensions]: the noisy prototype, before adaptation and offset
    speech_shares: np.ndarray  # float32 [frames, channels]: how much of that prototype is not noise
    components: np.ndarray  # int64 [frames]
    conditions: np.ndarray  # int64 [frames]
    distances: np.ndarray  # float32 [frames]: squared Mahalanobis


class VoiceSample(NamedTuple):
    """The vowels and sonorants by which an utterance's voice is chosen. It takes at least two frames."""

    share: float
    max_frames: int


@inline
def _has_new_mean(frames: Frames, path: np.ndarray, frame: int) -> bool:
    return frame == 0 or path[frame] != path[frame - 1] or frames.floor_of[frame] != frames.floor_of[frame - 1]


@inline
def _take_frame(
    gaussians: PackedGaussians, frames: Frames, cache: ScoreCache, line: int, frame: int, clock: int
) -> None:
    """Puts its residuals from a line in the first position."""
    refresh_frame(gaussians, frames, cache, line, frame, clock + frame)
    set_residuals(gaussians, cache, line, clock + frame, 0)


@inline
def _carry_adaptation(
    gaussians: PackedGaussians, prototypes: Prototypes, path: np.ndarray, frame: int, adaptation: np.ndarray
) -> None:
    """Copies a frame's row to the next, where it is then adapted. It starts afresh at each edge of a loud noise."""
    pdf = prototypes.parts[path[frame], PDF]
    previous = prototypes.parts[path[max(frame - 1, 0)], PDF]
    if gaussians.is_loud_noise[pdf] != gaussians.is_loud_noise[previous]:
        store(adaptation, frame * LANES, splat(0))
    store(adaptation, (frame + 1) * LANES, load(adaptation, frame * LANES))


@hot_kernel
def fill_adaptation(
    gaussians: PackedGaussians,
    prototypes: Prototypes,
    frames: Frames,
    cache: ScoreCache,
    voice: int,
    path: np.ndarray,
    adaptation: np.ndarray,
) -> None:
    """The adaptation of `fill_path_scores` alone, and under the likeliest component of each prototype."""
    speech_frames = component = 0
    for frame, prototype in enumerate(path):
        pdf = prototypes.parts[prototype, PDF]
        if _has_new_mean(frames, path, frame):
            condition = make_mean(gaussians, prototypes, frames.floors, cache, voice, prototype, frames.floor_of[frame])
            component = gaussians.shortlist[pdf, condition, 0]
        _carry_adaptation(gaussians, prototypes, path, frame, adaptation)
        row = schedule_row(gaussians, pdf, speech_frames)
        adapt_only(gaussians, frames, cache, component, frame, adaptation, (frame + 1) * LANES, row)
        speech_frames = count_speech(gaussians, pdf, speech_frames)


@hot_kernel
def fill_path_scores(
    gaussians: PackedGaussians,
    prototypes: Prototypes,
    frames: Frames,
    cache: ScoreCache,
    clock: int,
    voice: int,
    path: np.ndarray,
    out: PathScores,
) -> None:
    """Scores the frames as the search would along that path."""
    size = out.means.shape[1]
    span = out.speech_shares.shape[1]
    speech_frames = condition = 0
    for frame in range(len(path)):
        prototype = path[frame]
        pdf = prototypes.parts[prototype, PDF]
        if _has_new_mean(frames, path, frame):
            floor_id = frames.floor_of[frame]
            condition = fill_line(gaussians, prototypes, frames.floors, cache, voice, prototype, floor_id, 0)
        _take_frame(gaussians, frames, cache, 0, frame, clock)
        for at in range(0, size, LANES):
            store(out.means, frame * size + at, load(cache.mean, at))
        for at in range(0, span, LANES):
            store(out.speech_shares, frame * span + at, load(cache.spectra, SPEECH_SHARE * span + at))
        _carry_adaptation(gaussians, prototypes, path, frame, out.adaptation)
        row = schedule_row(gaussians, pdf, speech_frames)
        value, component = score(gaussians, cache, 0, out.adaptation, (frame + 1) * LANES, row)
        out.costs[frame] = value
        out.components[frame] = component
        out.conditions[frame] = condition
        out.distances[frame] = value / gaussians.factors[condition, component] - gaussians.dof
        speech_frames = count_speech(gaussians, pdf, speech_frames)
    to_costs(gaussians, out.costs, len(path))


@hot_kernel
def find_best_voice(
    gaussians: PackedGaussians,
    prototypes: Prototypes,
    frames: Frames,
    cache: ScoreCache,
    clock: int,
    path: np.ndarray,
    shows_voice: np.ndarray,
    sample: VoiceSample,
    beam: float,
    order: np.ndarray,
    rows: np.ndarray,
) -> int:
    """Scores an even sample of the frames whose prototypes show the voice. Of equals, the first in `order` wins.

    A voice that falls out of the beam is scored no further.
    `rows` has one for each voice, with its adaptation and in the last lane its cost so far; and one for scratch.
    """
    voices = len(rows) - 1
    count = 0
    for prototype in path:
        count += shows_voice[prototype]
    wanted = min(count, sample.max_frames, max(2, int(sample.share * count)))
    seen = taken = 0
    best = np.float32(0)
    for frame, prototype in enumerate(path):
        seen += shows_voice[prototype]
        if taken < wanted and seen * wanted > (taken + 0.5) * count:
            cutoff = best + beam
            best = INF
            for voice in range(voices):
                if rows[voice, LANES - 1] > cutoff:
                    rows[voice, LANES - 1] = INF
                    continue
                fill_line(gaussians, prototypes, frames.floors, cache, voice, prototype, frames.floor_of[frame], 0)
                _take_frame(gaussians, frames, cache, 0, frame, clock)
                rows[voices, 0], _ = score(gaussians, cache, 0, rows, voice * LANES, taken)
                to_costs(gaussians, rows[voices], 1)
                rows[voice, LANES - 1] += rows[voices, 0]
                best = min(best, rows[voice, LANES - 1])
            taken += 1
    for voice in order:
        if rows[voice, LANES - 1] == best:
            return int(voice)
    return int(order[0])


@kernel
def fill_prototype_costs(
    gaussians: PackedGaussians,
    prototypes: Prototypes,
    frames: Frames,
    cache: ScoreCache,
    clock: int,
    voice: int,
    chosen: np.ndarray,
    adaptation: np.ndarray,
    costs: np.ndarray,
) -> None:
    """Fills `costs` [chosen, padded frames], each frame under its own row of `adaptation`, whose last is scratch."""
    count = len(adaptation) - 1
    settled = len(gaussians.schedule) - 2
    for frame in range(count):
        floor_id = frames.floor_of[frame]
        for line in range(len(chosen)):
            if frame == 0 or floor_id != frames.floor_of[frame - 1]:
                fill_line(gaussians, prototypes, frames.floors, cache, voice, chosen[line], floor_id, line)
            _take_frame(gaussians, frames, cache, line, frame, clock)
            store(adaptation, count * LANES, load(adaptation, frame * LANES))
            costs[line, frame], _ = score(gaussians, cache, line, adaptation, count * LANES, settled)
    to_costs(gaussians, costs, costs.size)
