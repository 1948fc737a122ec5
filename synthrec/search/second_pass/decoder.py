"""The second pass's decoder: one thread's working memory, and the calls of the kernels that use it."""

import math
from dataclasses import dataclass, replace

import numpy as np

from synthrec.frontend.deltas import feature_rows
from synthrec.frontend.framing import DB_PER_NEPER
from synthrec.frontend.observation import Observation
from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import kernel
from synthrec.kernels.lanes import LANES, aligned, padded
from synthrec.kernels.pinned import Pinned
from synthrec.model.adaptation import COEFFICIENTS
from synthrec.model.gaussians import PackedGaussians
from synthrec.model.second_pass import Prototypes
from synthrec.network.durations import DurationTable
from synthrec.network.look_ahead import LookAheadGraph
from synthrec.network.second_pass import Graph
from synthrec.search.pruning import NO_WINNER
from synthrec.search.second_pass.look_ahead import estimate_costs
from synthrec.search.second_pass.pairing import pair_steady_frames
from synthrec.search.second_pass.path_scoring import (
    PathScores,
    VoiceSample,
    fill_adaptation,
    fill_path_scores,
    fill_prototype_costs,
    find_best_voice,
)
from synthrec.search.second_pass.score_cache import BLOCK, Frames, ScoreCache
from synthrec.search.second_pass.tokens import (
    CANDIDATE,
    CLOCK,
    KEYS_A_VOICE,
    RECORD,
    RECORDS,
    SCORED,
    TOKEN,
    Estimates,
    SearchOptions,
    SearchState,
)
from synthrec.search.second_pass.trellis import Trellis
from synthrec.search.second_pass.viterbi import advance

SPARE_LINES = 30_000  # of the cache, beyond those that the living tokens may need
_RECORDS_A_FRAME = 64  # for which there is room at first


@kernel
def _floor_powers(floors_db: np.ndarray, exponent: float, floors: np.ndarray) -> None:
    for row in range(len(floors)):
        for channel in range(floors.shape[1]):
            level_db = floors_db[row, channel] if channel < floors_db.shape[1] else 0
            floors[row, channel] = math.exp(np.float32(exponent / DB_PER_NEPER * level_db))


@fusible
def pack_frames(features: np.ndarray, floors_db: np.ndarray, floor_of: np.ndarray, exponent: float) -> Frames:
    """`features` has BLOCK rows to spare."""
    floors = np.empty((len(floors_db), padded(floors_db.shape[1])), np.float32)
    _floor_powers(floors_db, exponent, floors)
    return Frames(features, floors, floor_of)


@fusible
def make_frames(observation: Observation, gaussians: PackedGaussians) -> Frames:
    features = feature_rows(observation.levels_db, gaussians.dct, gaussians.delta_cepstra > 0, BLOCK)
    return pack_frames(features, observation.floors_db, observation.floor_of, gaussians.exponent)


@fusible
def _as_scored(gaussians: PackedGaussians, adaptation: np.ndarray) -> np.ndarray:
    """From the kernels' rows, which are those before each frame and after the last."""
    return adaptation[1:, :COEFFICIENTS] if gaussians.adapts_first else adaptation[:-1, :COEFFICIENTS]


def _cache_lines(count: int, scored: int, width: int) -> dict[str, np.ndarray]:
    return {
        "mean_rows": aligned((count, scored, width)),
        "components": np.zeros((count, scored), np.uint32),
        "factors": np.zeros((count, scored), np.float32),
        "position_of": np.zeros(count, np.uint32),
        "position_stamps": np.zeros(count, np.int64),
        "position_tokens": np.zeros(count + 1, np.uint32),
        "residuals": aligned((count, scored, 2, LANES)),
        "first_pass_costs": np.zeros(count, np.float32),
    }


def _make_state(keys: int, groups: int, capacity: int, candidates: int, voices: int) -> SearchState:
    token_rows = aligned((capacity * LANES,))
    exit_rows = aligned((capacity * LANES,))
    return SearchState(
        tokens=token_rows.view(TOKEN),
        token_rows=token_rows,
        costs=aligned((capacity,)),
        scratch=aligned((capacity,)),
        ranks=np.zeros(capacity, np.uint32),
        exits=exit_rows.view(TOKEN),
        exit_rows=exit_rows,
        candidates=np.empty(candidates, CANDIDATE),
        winners=np.full(keys, NO_WINNER),
        active_set=np.zeros(groups, np.uint64),
        voice_costs=np.zeros(voices, np.float32),
        counts=np.zeros(KEYS_A_VOICE + 1, np.int64),
    )


@dataclass(frozen=True, eq=False)
class Decoder(Pinned):
    """For one thread and one set of prototypes. Pages of its memory that are never touched cost nothing."""

    prototypes: Prototypes
    durations: DurationTable
    cache: ScoreCache
    state: SearchState
    clock: np.ndarray  # int64 [1]: later than any stamp in the cache

    @staticmethod
    def of(prototypes: Prototypes, durations: DurationTable, gaussians: PackedGaussians) -> "Decoder":
        """Any Gaussians of the same shape may then be used: those of another band, that is. It cannot search yet."""
        voices, _, span = prototypes.power.shape
        components, width = gaussians.scales.shape
        means = voices * len(prototypes.parts)
        cache = ScoreCache(
            frame_rows=aligned((components, BLOCK, width)),
            frame_stamps=np.zeros(components, np.int64),
            stale=np.zeros(components + 1, np.uint32),
            **_cache_lines(min(means, SPARE_LINES), gaussians.shortlist.shape[2], width),
            line_of=np.zeros(means, np.uint32),
            line_stamps=np.zeros(means, np.int64),
            spectra=aligned((3, span)),
            mean=aligned((padded(gaussians.dimensions) + 2 * LANES,)),
            pairs=aligned((BLOCK * gaussians.dimensions // 2 + LANES,)),
        )
        return Decoder(prototypes, durations, cache, _make_state(0, 0, 0, 0, voices), np.full(1, BLOCK))

    def with_room(self, graph: Graph, voices: int, max_active: int) -> "Decoder":
        """To search in so many voices: for the tokens that stay, one more in each state, and the forks of both.

        It takes the place of this one.
        """
        keys = voices * len(graph.prototype)
        every_age = keys * (self.durations.longest + 1)
        staying = min(max_active or every_age, every_age)
        cache = self.cache
        lines = min(len(cache.line_of), keys + SPARE_LINES)
        if len(cache.factors) < lines:
            cache = cache._replace(**_cache_lines(lines, *cache.mean_rows.shape[1:]))
        state = self.state
        capacity = 2 * keys + voices * staying + voices + 2 * LANES
        sizes = keys, len(graph.prototype), capacity, voices * len(graph.arc_target) + 1
        held = state.winners, state.active_set, state.tokens, state.candidates
        if any(len(array) < size for array, size in zip(held, sizes, strict=True)):
            state = _make_state(*sizes, len(state.voice_costs))
        return replace(self, cache=cache, state=state)


@fusible
def _take_time(decoder: Decoder, frames: Frames) -> int:
    """The time of their first, which is later than any stamp, so that nothing of other frames is reused."""
    first = int(decoder.clock[0])
    decoder.clock[0] = first + len(frames.features)
    return first


@kernel
def _copy_records(old: np.ndarray, new: np.ndarray) -> None:
    for index in range(len(old)):
        new[index] = old[index]


@fusible
def search(
    decoder: Decoder,
    graph: Graph,
    gaussians: PackedGaussians,
    frames: Frames,
    options: SearchOptions,
    look_ahead: LookAheadGraph,
) -> Trellis:
    """The decoder must have room for it. Unless `look_ahead` is empty, it must suit `estimate_costs`."""
    prototypes = decoder.prototypes
    state = decoder.state
    counts = state.counts
    voices = len(state.voice_costs) if len(options.voices) > 1 else 1
    counts[:] = 0
    counts[KEYS_A_VOICE] = len(graph.prototype) * (voices > 1)
    counts[CLOCK] = _take_time(decoder, frames)
    steps, bounds = pair_steady_frames(frames, len(gaussians.dct), options.steady_db)
    to_come = estimate_costs(look_ahead, gaussians, prototypes, steps, bounds, decoder.cache)
    estimates = Estimates(to_come, look_ahead.column)
    best_costs = np.zeros(len(frames.features) - BLOCK)
    records = np.empty(_RECORDS_A_FRAME * len(frames.features), RECORD)
    while not advance(
        graph,
        decoder.durations,
        gaussians,
        prototypes,
        steps,
        bounds,
        decoder.cache,
        state,
        options,
        estimates,
        records,
        best_costs,
    ):
        used = records[: counts[RECORDS]]
        records = np.empty(4 * len(records), RECORD)
        _copy_records(used, records)
    return Trellis(records[: counts[RECORDS]], best_costs, int(counts[SCORED]), voices)


@fusible
def score_path(
    decoder: Decoder, gaussians: PackedGaussians, frames: Frames, voice: int, path: np.ndarray
) -> PathScores:
    """Scores the frames against one prototype each, as the search would along that path."""
    count = len(path)
    channels = len(gaussians.dct)
    out = PathScores(
        costs=np.zeros(count + LANES, np.float32),
        adaptation=np.zeros((count + 1, LANES), np.float32),
        means=np.empty((count, padded(gaussians.dimensions)), np.float32),
        speech_shares=np.empty((count, padded(channels)), np.float32),
        components=np.empty(count, np.int64),
        conditions=np.empty(count, np.int64),
        distances=np.empty(count, np.float32),
    )
    clock = _take_time(decoder, frames)
    fill_path_scores(gaussians, decoder.prototypes, frames, decoder.cache, clock, voice, path, out)
    return PathScores(
        out.costs[:count],
        _as_scored(gaussians, out.adaptation),
        out.means[:, : gaussians.dimensions],
        out.speech_shares[:, :channels],
        out.components,
        out.conditions,
        out.distances,
    )


def track_adaptation(
    decoder: Decoder, gaussians: PackedGaussians, frames: Frames, voice: int, path: np.ndarray
) -> np.ndarray:
    """Nearly `PathScores.adaptation`, without scoring the frames."""
    adaptation = np.zeros((len(path) + 1, LANES), np.float32)
    if gaussians.coefficients:
        fill_adaptation(gaussians, decoder.prototypes, frames, decoder.cache, voice, path, adaptation)
    return _as_scored(gaussians, adaptation)


def score_prototypes(
    decoder: Decoder,
    gaussians: PackedGaussians,
    frames: Frames,
    at: np.ndarray,
    voice: int,
    chosen: np.ndarray,
    adaptation: np.ndarray,
) -> np.ndarray:
    """The cost [chosen, padded frames] of the frames `at` against each of `chosen`, under a path's adaptation."""
    some = Frames(frames.features[np.append(at, [-1] * BLOCK)], frames.floors, frames.floor_of[at])
    rows = np.zeros((len(at) + 1, LANES), np.float32)
    rows[:-1, :COEFFICIENTS] = adaptation[at]
    costs = np.zeros((len(chosen), padded(len(at))), np.float32)
    clock = _take_time(decoder, some)
    fill_prototype_costs(gaussians, decoder.prototypes, some, decoder.cache, clock, voice, chosen, rows, costs)
    return costs


@fusible
def best_voice(
    decoder: Decoder,
    gaussians: PackedGaussians,
    frames: Frames,
    path: np.ndarray,
    shows_voice: np.ndarray,
    sample: VoiceSample,
    beam: float,
    order: np.ndarray,
) -> int:
    """That with the least cost along a path. `order` has every voice, the most usual first."""
    rows = np.zeros((len(order) + 1, LANES), np.float32)
    clock = _take_time(decoder, frames)
    prototypes, cache = decoder.prototypes, decoder.cache
    return int(
        find_best_voice(gaussians, prototypes, frames, cache, clock, path, shows_voice, sample, beam, order, rows)
    )
