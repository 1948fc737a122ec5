"""The working memory of the second look's searches."""

import math
from typing import NamedTuple

import numpy as np

from synthrec.acoustics.metric import Metric
from synthrec.acoustics.model import Prototypes
from synthrec.frontend.dynamics import features
from synthrec.frontend.framing import DB_PER_NEPER
from synthrec.frontend.observation import Observation
from synthrec.kernels.jit import kernel
from synthrec.kernels.lanes import LANES, aligned, padded
from synthrec.network.durations import Timing
from synthrec.network.skeleton import Skeleton
from synthrec.network.states import Graph
from synthrec.search.guide import UNGUIDED
from synthrec.search.kernel import advance
from synthrec.search.look_ahead import NO_ESTIMATES, look_ahead
from synthrec.search.pairing import pair_steady_frames
from synthrec.search.replay import Details, replay, score_all, score_voices, track
from synthrec.search.scoring import BLOCK, Frames, Scores
from synthrec.search.selection import NO_ENTRY
from synthrec.search.tokens import CANDIDATE, CLOCK, RECORD, RECORDS, SLOTS, TOKEN, UPDATES, Beams, Paths
from synthrec.search.trellis import Trellis
from synthrec.settings import Settings

# Shares of the beam.
VOICE_BEAM = 0.4
RIVAL_BEAM, LIMITS_RIVAL_BEAM = 0.1, 0.02  # without densities, a token's age only matters at the duration limits
MOST_WIDENING = 8  # of `max_active`, with the beam
QUIET_DB, LOUD_DB = -30.0, -12.0  # the beam opens between these; the voices fork where it is fully open
_NO_SCORES, _NO_COLUMNS = np.zeros((0, 0), np.float32), np.zeros(0, np.uint32)
SPARE_SLOTS = 30_000  # beyond those that the living tokens may need


class Replay(NamedTuple):
    """A row for each frame of a path; see `replay.Details`."""

    costs: np.ndarray
    terms: np.ndarray  # [frames, TERMS]: the adaptation under which each frame was scored
    means: np.ndarray  # [frames, dimensions]
    shares: np.ndarray  # [frames, channels]
    components: np.ndarray
    conditions: np.ndarray
    distances: np.ndarray


def make_beams(voicing_db: np.ndarray, settings: Settings, voices: np.ndarray, widening: float = 1) -> Beams:
    """Without a guide. An infinite beam prunes in no way at all."""
    beam, count = settings.beam * widening, len(voicing_db)
    alone = voices, UNGUIDED, _NO_SCORES, _NO_COLUMNS, _NO_SCORES, _NO_COLUMNS, 0.0, NO_ESTIMATES, _NO_COLUMNS
    if beam == math.inf:
        return Beams(np.full(count, beam, np.float32), np.ones(count, bool), 0.0, beam, beam, 0, *alone)
    widths = np.interp(voicing_db, (QUIET_DB, LOUD_DB), (settings.quiet_beam * beam, beam)).astype(np.float32)
    most = round(settings.max_active * min(widening, MOST_WIDENING))
    steady_db = settings.steady_db if widening <= 1 and not settings.forward_masking else 0.0
    rival = RIVAL_BEAM if settings.duration_weight else LIMITS_RIVAL_BEAM
    return Beams(widths, voicing_db >= LOUD_DB, steady_db, VOICE_BEAM * beam, rival * beam, most, *alone)


@kernel
def _floor_powers(floors_db: np.ndarray, exponent: float, floors: np.ndarray) -> None:
    for row in range(len(floors)):
        for channel in range(floors.shape[1]):
            level_db = floors_db[row, channel] if channel < floors_db.shape[1] else 0
            floors[row, channel] = math.exp(np.float32(exponent / DB_PER_NEPER * level_db))


def pack_frames(rows: np.ndarray, floors_db: np.ndarray, floor_of: np.ndarray, exponent: float) -> Frames:
    """`rows` has BLOCK to spare."""
    _floor_powers(floors_db, exponent, floors := np.empty((len(floors_db), padded(floors_db.shape[1])), np.float32))
    return Frames(rows, floors, floor_of)


def make_frames(observation: Observation, metric: Metric) -> Frames:
    rows = features(observation.levels_db, observation.band, metric.slope_terms > 0, BLOCK)
    return pack_frames(rows, observation.floors_db, observation.floor_of, metric.exponent)


def _picked(frames: Frames, at: np.ndarray, terms: np.ndarray) -> tuple[Frames, np.ndarray]:
    """Some of the frames, and the adaptation in each with a row to spare."""
    rows = np.zeros((len(at) + 1, LANES), np.float32)
    rows[:-1, : LANES // 2] = terms[at]
    return Frames(frames.features[np.append(at, [-1] * BLOCK)], frames.floors, frames.floor_of[at]), rows


def _as_scored(metric: Metric, terms: np.ndarray) -> np.ndarray:
    return terms[1:, : LANES // 2] if metric.instant else terms[:-1, : LANES // 2]


def _slots(count: int, scored: int, width: int) -> dict[str, np.ndarray]:
    return {
        "mean_rows": aligned((count, scored, width)),
        "components": np.zeros((count, scored), np.uint32),
        "factors": np.zeros((count, scored), np.float32),
    }


class Decoder:
    """One thread's scratch space for one set of prototypes. Untouched pages of it cost no memory."""

    def __init__(self, prototypes: Prototypes, timing: Timing, metric: Metric) -> None:
        """Any metric of the same shape as `metric` may then be used."""
        self.prototypes, self.timing = prototypes, timing
        voices, _, span = prototypes.power.shape
        (components, width), means = metric.scales.shape, voices * len(prototypes.parts)
        slots = min(means, SPARE_SLOTS)
        self._scores = Scores(
            frame_rows=aligned((components, BLOCK, width)),
            frame_stamps=np.zeros(components, np.int64),
            stale=np.zeros(components + 1, np.uint32),
            **_slots(slots, metric.active.shape[2], width),
            slots=np.zeros(means, np.uint32),
            slot_stamps=np.zeros(means, np.int64),
            spectra=aligned((3, span)),
            mean=aligned((padded(metric.dimensions) + 2 * LANES,)),
        )
        self._clock = BLOCK  # when the next search starts
        self._paths: Paths | None = None

    def _time_for(self, frames: Frames) -> int:
        """Later than any stamp, so that nothing from other frames is reused."""
        self._clock += len(frames.features)
        return self._clock - len(frames.features)

    def _room(self, graph: Graph, most: int) -> Paths:
        """Enough for the tokens that stay, one more in each state, and the forks of both."""
        voices, scores, old = len(self.prototypes.power), self._scores, self._paths
        keys, candidates = voices * len(graph.prototype), voices * len(graph.arc_target) + 1
        capacity = 2 * keys + voices * most + voices + 2 * LANES
        slots = min(len(scores.slots), keys + SPARE_SLOTS)
        if len(scores.factors) < slots:
            self._scores = scores._replace(**_slots(slots, *scores.mean_rows.shape[1:]))
        if old is None or len(old.winners) < keys or len(old.tokens) < capacity or len(old.candidates) < candidates:
            token_rows, exit_rows = aligned((capacity * LANES,)), aligned((capacity * LANES,))
            old = self._paths = Paths(
                tokens=token_rows.view(TOKEN),
                token_rows=token_rows,
                costs=aligned((capacity,)),
                scratch=aligned((capacity,)),
                exits=exit_rows.view(TOKEN),
                exit_rows=exit_rows,
                candidates=np.empty(candidates, CANDIDATE),
                winners=np.full(keys, NO_ENTRY),
                gates=np.zeros(keys, np.uint64),
                voice_costs=np.zeros(voices, np.float32),
                records=np.empty(1 << 12, RECORD),
                best_costs=np.zeros(0),
                progress=np.zeros(SLOTS + 1, np.int64),
            )
        return old

    def search(
        self, graph: Graph, metric: Metric, frames: Frames, beams: Beams, skeleton: Skeleton | None = None
    ) -> Trellis:
        """With the graph's `skeleton` it looks ahead. The metric must then be Euclidean, and have one voice."""
        if not beams.max_active:  # no limit: every age in every state
            every = len(self.prototypes.power) * len(graph.prototype) * (self.timing.longest + 1)
            beams = beams._replace(max_active=every)
        paths = self._room(graph, beams.max_active)._replace(best_costs=np.zeros(len(frames.features) - BLOCK))
        paths.progress[:] = 0
        paths.progress[CLOCK] = self._time_for(frames)
        steps, bounds = frames, np.arange(len(frames.features))
        if beams.steady_db:
            rows = np.zeros(frames.features.shape, np.float32)
            count = pair_steady_frames(frames.features, len(metric.reducer), beams.steady_db, rows, bounds)
            steps = Frames(rows[: count + BLOCK], frames.floors, frames.floor_of[bounds[:count]])
        if skeleton:
            estimates = look_ahead(skeleton, metric, self.prototypes, steps, bounds, self._scores)
            beams = beams._replace(estimates=estimates, estimate_of=skeleton.column)
        while not advance(graph, self.timing, metric, self.prototypes, steps, self._scores, paths, beams, bounds):
            records, used = np.empty(2 * len(paths.records), RECORD), paths.progress[RECORDS]
            records[:used] = paths.records[:used]
            self._paths = paths = paths._replace(records=records)
        return Trellis(
            paths.records[: paths.progress[RECORDS]], paths.best_costs.cumsum(), int(paths.progress[UPDATES])
        )

    def replay(self, metric: Metric, frames: Frames, voice: int, prototypes: np.ndarray) -> Replay:
        """Scores the frames against one prototype each, as the search did along that path."""
        count, channels = len(prototypes), len(metric.reducer)
        out = Details(
            costs=np.zeros(count + LANES, np.float32),
            terms=np.zeros((count + 1, LANES), np.float32),
            means=np.empty((count, padded(metric.dimensions)), np.float32),
            shares=np.empty((count, padded(channels)), np.float32),
            components=np.empty(count, np.int64),
            conditions=np.empty(count, np.int64),
            distances=np.empty(count, np.float32),
        )
        replay(metric, self.prototypes, frames, self._scores, self._time_for(frames), voice, prototypes, out)
        terms = _as_scored(metric, out.terms)
        means, shares = out.means[:, : metric.dimensions], out.shares[:, :channels]
        return Replay(out.costs[:count], terms, means, shares, out.components, out.conditions, out.distances)

    def track(self, metric: Metric, frames: Frames, voice: int, prototypes: np.ndarray) -> np.ndarray:
        """Nearly `Replay.terms`, without scoring the frames."""
        terms = np.zeros((len(prototypes) + 1, LANES), np.float32)
        if metric.terms:
            track(metric, self.prototypes, frames, self._scores, voice, prototypes, terms)
        return _as_scored(metric, terms)

    def score_all(
        self,
        metric: Metric,
        frames: Frames,
        at: np.ndarray,
        voice: int,
        chosen: np.ndarray,
        terms: np.ndarray,
    ) -> np.ndarray:
        """The cost [chosen, padded frames] of the frames `at` against each of `chosen`, under a path's adaptation."""
        (some, rows), costs = _picked(frames, at, terms), np.zeros((len(chosen), padded(len(at))), np.float32)
        score_all(metric, self.prototypes, some, self._scores, self._time_for(some), voice, chosen, rows, costs)
        return costs

    def score_voices(
        self, metric: Metric, frames: Frames, path: np.ndarray, telling: np.ndarray, share: float, most: int
    ) -> list[float]:
        """The mean cost of each voice, on a sample of the frames whose prototypes are `telling`."""
        terms, clock = np.zeros((len(self.prototypes.power) + 1, LANES), np.float32), self._time_for(frames)
        score_voices(metric, self.prototypes, frames, self._scores, clock, path, telling, share, most, terms)
        return terms[:-1, -1].tolist()
