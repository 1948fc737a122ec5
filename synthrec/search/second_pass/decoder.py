"""The second pass's decoder: one thread's working memory, and the calls of the kernels that use it."""

import math

import numpy as np

from synthrec.frontend.deltas import feature_rows
from synthrec.frontend.framing import DB_PER_NEPER
from synthrec.frontend.observation import Observation
from synthrec.kernels.jit import kernel
from synthrec.kernels.lanes import LANES, aligned, padded
from synthrec.model.adaptation import COEFFICIENTS
from synthrec.model.gaussians import PackedGaussians
from synthrec.model.second_pass import Prototypes
from synthrec.network.durations import DurationTable
from synthrec.network.look_ahead import LookAheadGraph
from synthrec.network.second_pass import Graph
from synthrec.search.pruning import NO_WINNER
from synthrec.search.second_pass import path_scoring
from synthrec.search.second_pass.look_ahead import estimate_costs
from synthrec.search.second_pass.pairing import pair_steady_frames
from synthrec.search.second_pass.path_scoring import PathScores
from synthrec.search.second_pass.score_cache import BLOCK, Frames, ScoreCache
from synthrec.search.second_pass.tokens import (
    CANDIDATE,
    CLOCK,
    KEYS_A_VOICE,
    RECORD,
    RECORDS,
    SCORED,
    TOKEN,
    SearchOptions,
    SearchState,
)
from synthrec.search.second_pass.trellis import Trellis
from synthrec.search.second_pass.viterbi import advance

SPARE_LINES = 30_000  # of the cache, beyond those that the living tokens may need
_INITIAL_RECORDS = 1 << 12


@kernel
def _floor_powers(floors_db: np.ndarray, exponent: float, floors: np.ndarray) -> None:
    for row in range(len(floors)):
        for channel in range(floors.shape[1]):
            level_db = floors_db[row, channel] if channel < floors_db.shape[1] else 0
            floors[row, channel] = math.exp(np.float32(exponent / DB_PER_NEPER * level_db))


def pack_frames(features: np.ndarray, floors_db: np.ndarray, floor_of: np.ndarray, exponent: float) -> Frames:
    """`features` has BLOCK rows to spare."""
    floors = np.empty((len(floors_db), padded(floors_db.shape[1])), np.float32)
    _floor_powers(floors_db, exponent, floors)
    return Frames(features, floors, floor_of)


def make_frames(observation: Observation, gaussians: PackedGaussians) -> Frames:
    features = feature_rows(observation.levels_db, observation.band, gaussians.delta_cepstra > 0, BLOCK)
    return pack_frames(features, observation.floors_db, observation.floor_of, gaussians.exponent)


def _as_scored(gaussians: PackedGaussians, adaptation: np.ndarray) -> np.ndarray:
    """From the kernels' rows, which are those before each frame and after the last."""
    return adaptation[1:, :COEFFICIENTS] if gaussians.adapts_first else adaptation[:-1, :COEFFICIENTS]


def _cache_lines(count: int, scored: int, width: int) -> dict[str, np.ndarray]:
    return {
        "mean_rows": aligned((count, scored, width)),
        "components": np.zeros((count, scored), np.uint32),
        "factors": np.zeros((count, scored), np.float32),
    }


def _make_state(keys: int, groups: int, capacity: int, candidates: int, voices: int) -> SearchState:
    token_rows = aligned((capacity * LANES,))
    exit_rows = aligned((capacity * LANES,))
    return SearchState(
        tokens=token_rows.view(TOKEN),
        token_rows=token_rows,
        costs=aligned((capacity,)),
        scratch=aligned((capacity,)),
        exits=exit_rows.view(TOKEN),
        exit_rows=exit_rows,
        candidates=np.empty(candidates, CANDIDATE),
        winners=np.full(keys, NO_WINNER),
        active_set=np.zeros(groups, np.uint64),
        voice_costs=np.zeros(voices, np.float32),
        records=np.empty(_INITIAL_RECORDS, RECORD),
        best_costs=np.zeros(0),
        counts=np.zeros(KEYS_A_VOICE + 1, np.int64),
    )


class Decoder:
    """For one thread and one set of prototypes. Pages of its memory that are never touched cost nothing."""

    def __init__(self, prototypes: Prototypes, durations: DurationTable, gaussians: PackedGaussians) -> None:
        """Any Gaussians of the same shape may then be used: those of another band, that is."""
        self.prototypes = prototypes
        self.durations = durations
        self._voices, _, span = prototypes.power.shape
        components, width = gaussians.scales.shape
        means = self._voices * len(prototypes.parts)
        self._cache = ScoreCache(
            frame_rows=aligned((components, BLOCK, width)),
            frame_stamps=np.zeros(components, np.int64),
            stale=np.zeros(components + 1, np.uint32),
            **_cache_lines(min(means, SPARE_LINES), gaussians.shortlist.shape[2], width),
            line_of=np.zeros(means, np.uint32),
            line_stamps=np.zeros(means, np.int64),
            spectra=aligned((3, span)),
            mean=aligned((padded(gaussians.dimensions) + 2 * LANES,)),
            pairs=aligned((BLOCK * gaussians.dimensions // 2 + LANES,)),
            unexplained=aligned((gaussians.shortlist.shape[2], LANES)),
        )
        self._clock = BLOCK
        self._state: SearchState | None = None

    def _take_time(self, frames: Frames) -> int:
        """The time of their first, which is later than any stamp, so that nothing of other frames is reused."""
        first = self._clock
        self._clock += len(frames.features)
        return first

    def _state_for(self, graph: Graph, voices: int, max_active: int) -> SearchState:
        """With room for the tokens that stay, one more in each state, and the forks of both."""
        keys = voices * len(graph.prototype)
        candidates = voices * len(graph.arc_target) + 1
        capacity = 2 * keys + voices * max_active + voices + 2 * LANES
        lines = min(len(self._cache.line_of), keys + SPARE_LINES)
        if len(self._cache.factors) < lines:
            self._cache = self._cache._replace(**_cache_lines(lines, *self._cache.mean_rows.shape[1:]))
        state = self._state
        sizes = keys, len(graph.prototype), capacity, candidates
        held = (state.winners, state.active_set, state.tokens, state.candidates) if state else ()
        if not state or any(len(array) < size for array, size in zip(held, sizes, strict=True)):
            state = self._state = _make_state(*sizes, self._voices)
        return state

    def search(
        self,
        graph: Graph,
        gaussians: PackedGaussians,
        frames: Frames,
        options: SearchOptions,
        look_ahead: LookAheadGraph | None = None,
    ) -> Trellis:
        """To look ahead, the distance must be Euclidean, and there must be one voice."""
        if not options.max_active:
            every_age_and_state = self._voices * len(graph.prototype) * (self.durations.longest + 1)
            options = options._replace(max_active=every_age_and_state)
        voices = self._voices if len(options.voices) > 1 else 1
        state = self._state_for(graph, voices, options.max_active)
        state = state._replace(best_costs=np.zeros(len(frames.features) - BLOCK))
        state.counts[:] = 0
        state.counts[KEYS_A_VOICE] = len(graph.prototype) * (voices > 1)
        state.counts[CLOCK] = self._take_time(frames)
        steps, bounds = pair_steady_frames(frames, len(gaussians.dct), options.steady_db)
        if look_ahead:
            estimates = estimate_costs(look_ahead, gaussians, self.prototypes, steps, bounds, self._cache)
            options = options._replace(estimates=estimates, estimate_of=look_ahead.column)
        while not advance(
            graph, self.durations, gaussians, self.prototypes, steps, bounds, self._cache, state, options
        ):
            used = state.counts[RECORDS]
            records = np.empty(2 * len(state.records), RECORD)
            records[:used] = state.records[:used]
            state = self._state = state._replace(records=records)
        records = state.records[: state.counts[RECORDS]]
        return Trellis(records, state.best_costs.cumsum(), int(state.counts[SCORED]), voices)

    def score_path(self, gaussians: PackedGaussians, frames: Frames, voice: int, path: np.ndarray) -> PathScores:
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
        clock = self._take_time(frames)
        path_scoring.score_path(gaussians, self.prototypes, frames, self._cache, clock, voice, path, out)
        return PathScores(
            out.costs[:count],
            _as_scored(gaussians, out.adaptation),
            out.means[:, : gaussians.dimensions],
            out.speech_shares[:, :channels],
            out.components,
            out.conditions,
            out.distances,
        )

    def track_adaptation(self, gaussians: PackedGaussians, frames: Frames, voice: int, path: np.ndarray) -> np.ndarray:
        """Nearly `PathScores.adaptation`, without scoring the frames."""
        adaptation = np.zeros((len(path) + 1, LANES), np.float32)
        if gaussians.coefficients:
            path_scoring.track_adaptation(gaussians, self.prototypes, frames, self._cache, voice, path, adaptation)
        return _as_scored(gaussians, adaptation)

    def score_prototypes(
        self,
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
        clock = self._take_time(some)
        path_scoring.score_prototypes(gaussians, self.prototypes, some, self._cache, clock, voice, chosen, rows, costs)
        return costs

    def score_voices(
        self,
        gaussians: PackedGaussians,
        frames: Frames,
        path: np.ndarray,
        shows_voice: np.ndarray,
        share: float,
        max_frames: int,
    ) -> list[float]:
        """The mean cost of each voice, on a sample of the frames whose prototypes show the voice."""
        rows = np.zeros((self._voices + 1, LANES), np.float32)
        clock = self._take_time(frames)
        path_scoring.score_voices(
            gaussians, self.prototypes, frames, self._cache, clock, path, shows_voice, share, max_frames, rows
        )
        return rows[:-1, -1].tolist()
