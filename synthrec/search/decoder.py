"""The working memory of a search, and the reading of its results."""

import bisect
import math
from typing import NamedTuple

import numpy as np

from synthrec.acoustics.metric import Metric
from synthrec.acoustics.model import Prototypes
from synthrec.kernels.lanes import LANES, aligned, padded
from synthrec.network.states import Graph
from synthrec.search import kernel as k
from synthrec.search import scoring
from synthrec.search.scoring import BLOCK, Frames, Scores
from synthrec.settings import Settings

# Shares of the beam.
VOICE_BEAM = 0.4
RIVAL_BEAM = 0.01
EARLIER_FORK = 10  # frames, in a widened search
QUIET_DB, LOUD_DB = -30.0, -12.0  # the beam opens between these; the voices fork where it first is fully open


class Path(NamedTuple):
    arcs: np.ndarray  # the arc into each state visited
    ends: np.ndarray  # the frame after each visit
    prototypes: np.ndarray  # of each frame
    voice: int
    cost: float


class Replay(NamedTuple):
    costs: np.ndarray  # [frames]
    terms: np.ndarray  # [frames, TERMS]: the adaptation under which each frame was scored
    means: np.ndarray  # [frames, 3, channels]: level, slope and curvature before adaptation
    speech_share: np.ndarray  # [frames, channels]: how much of each channel is not noise


class Trellis(NamedTuple):
    """Every visit to a state that a surviving path completed. Valid until the decoder's next search."""

    records: np.ndarray  # RECORD, in order of time; costs are less `offsets` at their frame
    offsets: np.ndarray  # [frames]
    updates: int  # tokens scored, over all frames

    def endings(self, graph: Graph, final_cost: np.ndarray) -> tuple[int, np.ndarray]:
        """The first record of the last frame, and the cost of ending with it and with each after it."""
        first = bisect.bisect_left(self.records["frame"], len(self.offsets) - 1)
        last = self.records[first:]
        return first, last["cost"] + final_cost[graph.arc_target[last["arc"]]]

    def best(self, graph: Graph, final_cost: np.ndarray) -> Path | None:
        """The cheapest path through every frame, given the cost of ending in each state."""
        frames = len(self.offsets)
        visits, prototypes = np.empty((2, frames), np.int64), np.empty(frames, np.uint32)
        count, voice, cost = k.trace(graph, self.records, frames, final_cost, visits, prototypes)
        return (
            Path(visits[0, -count:], visits[1, -count:], prototypes, voice, cost + float(self.offsets[-1]))
            if count
            else None
        )


def make_beams(voicing_db: np.ndarray, settings: Settings, scout: int, widening: float = 1) -> k.Beams:
    """An infinite beam prunes in no way at all."""
    beam = settings.beam * widening
    if beam == math.inf:
        return k.Beams(np.full(len(voicing_db), beam, np.float32), 0.0, beam, beam, 0, 0, 0)
    widths = np.interp(voicing_db, (QUIET_DB, LOUD_DB), (settings.quiet_beam * beam, beam)).astype(np.float32)
    fork = max(0, int((voicing_db >= LOUD_DB).argmax()) - EARLIER_FORK * (widening > 1))
    return k.Beams(
        widths,
        settings.steady_db * (widening == 1),
        VOICE_BEAM * beam,
        RIVAL_BEAM * beam,
        settings.max_active,
        scout,
        fork,
    )


def make_frames(features: np.ndarray, floor_db: np.ndarray) -> Frames:
    rows = np.zeros((len(features) + BLOCK, features.shape[1]), np.float32)
    rows[: len(features)] = features
    floor = np.ones((len(floor_db), padded(floor_db.shape[1])), np.float32)
    floor[:, : floor_db.shape[1]] = 10 ** (floor_db / 10)
    return Frames(rows, floor)


class Decoder:
    """One thread's scratch space for one set of prototypes. Untouched pages of it cost no memory."""

    def __init__(self, prototypes: Prototypes, metric: Metric) -> None:
        """Any metric of the same shape as `metric` may then be used."""
        self.prototypes = prototypes
        voices, _, span = prototypes.power.shape
        (classes, width), size = metric.scales.shape, metric.dimensions
        self._scores = Scores(
            frame_rows=aligned((classes, BLOCK, width)),
            frame_stamps=np.zeros(classes, np.int64),
            stale=np.zeros(classes + 1, np.uint32),
            mean_rows=aligned((voices * len(prototypes.parts), width)),
            mean_stamps=np.zeros(voices * len(prototypes.parts), np.int64),
            spectra=aligned((4, span)),
            mean=aligned((size + 2 * LANES,)),
        )
        self._clock, self._searched = BLOCK, 0  # when the next search starts, and when the last did
        self._paths: k.Paths | None = None

    def _room(self, graph: Graph, most: int) -> k.Paths:
        voices = len(self.prototypes.power)
        keys, bids = voices * len(graph.prototype), voices * len(graph.arc_target) + 1
        capacity, old = keys + voices * most + 2 * LANES, self._paths
        if old is None or len(old.contests) < keys or len(old.tokens) < capacity or len(old.bids) < bids:
            token_rows, leaver_rows = aligned((capacity * LANES,)), aligned((capacity * LANES,))
            old = self._paths = k.Paths(
                tokens=token_rows.view(k.TOKEN),
                token_rows=token_rows,
                costs=aligned((capacity,)),
                distances=aligned((capacity,)),
                leavers=leaver_rows.view(k.TOKEN),
                leaver_rows=leaver_rows,
                bids=np.empty(bids, k.BID),
                contests=np.full(keys, k.NO_ENTRY),
                voice_costs=np.zeros(voices, np.float32),
                records=np.empty(1 << 12, k.RECORD),
                best_costs=np.zeros(0),
                progress=np.zeros(6, np.int64),
            )
        return old

    def search(self, graph: Graph, metric: Metric, frames: Frames, beams: k.Beams) -> Trellis:
        if not beams.max_active:  # no limit: every age in every state
            ages = np.diff(np.unique(graph.first_tick), append=len(graph.ticks.stay))
            beams = beams._replace(max_active=len(self.prototypes.power) * len(graph.prototype) * (int(ages.max()) + 1))
        paths = self._room(graph, beams.max_active)._replace(best_costs=np.zeros(len(frames.features) - BLOCK))
        paths.progress[:] = 0
        paths.progress[k.CLOCK] = self._searched = self._clock
        self._clock += len(frames.features)  # later than any stamp, so that nothing of this utterance is reused
        steps, bounds = np.zeros(frames.features.shape, np.float32), np.zeros(len(frames.features), np.int64)
        steady_db = beams.steady_db if len(frames.floor) == 1 else 0.0
        count = k.pair_steady_frames(frames.features, len(metric.reducer), steady_db, steps, bounds)
        frames = Frames(steps[: count + BLOCK], frames.floor)
        while not k.advance(graph, metric, self.prototypes, frames, self._scores, paths, beams, bounds):
            records, used = np.empty(2 * len(paths.records), k.RECORD), paths.progress[k.RECORDS]
            records[:used] = paths.records[:used]
            self._paths = paths = paths._replace(records=records)
        return Trellis(
            paths.records[: paths.progress[k.RECORDS]], paths.best_costs.cumsum(), int(paths.progress[k.UPDATES])
        )

    def replay(
        self, metric: Metric, frames: Frames, voice: int, prototypes: np.ndarray, with_means: bool = False
    ) -> Replay:
        """Scores the frames against one prototype each, as the search did along that path.

        Without means, it must directly follow the search of these frames.
        """
        count, channels = len(prototypes), len(metric.reducer)
        costs, terms = np.zeros(count + LANES, np.float32), np.zeros((count + 1, LANES), np.float32)
        spectra = np.empty((count * with_means, *self._scores.spectra.shape), np.float32)
        scoring.replay(
            metric, self.prototypes, frames, self._scores, self._searched, voice, prototypes, costs, terms, spectra
        )
        used = terms[1:] if metric.instant else terms[:-1]
        return Replay(costs[:count], used[:, : LANES // 2], spectra[:, :3, :channels], spectra[:, 3, :channels])

    def survey(self, metric: Metric, frames: Frames, voice: int, chosen: np.ndarray, terms: np.ndarray) -> np.ndarray:
        """The cost [chosen, padded frames] of each frame against each of `chosen`, under the given adaptation."""
        count = len(terms)
        rows, costs = (np.zeros((count + 1, LANES), np.float32), np.zeros((len(chosen), padded(count)), np.float32))
        rows[:count, : LANES // 2] = terms
        scoring.survey(metric, self.prototypes, frames, self._scores, voice, chosen, rows, costs)
        return costs
