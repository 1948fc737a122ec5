"""The working memory of a search, and the reading of its results."""

import bisect
import math
from typing import NamedTuple

import numpy as np

from synthrec.lanes import LANES, aligned, padded
from synthrec.network.acoustics import Prototypes
from synthrec.network.metric import Metric
from synthrec.network.states import Graph
from synthrec.search import kernel as k

import os
ENTRY_BEAM = float(os.environ.get("EB", 0.8))
VOICE_BEAM, RIVAL_BEAM = float(os.environ.get("VB", 0.6)), float(os.environ.get("RB", 0.05))  # as shares of the beam


class Path(NamedTuple):
    arcs: np.ndarray  # the arc into each state visited
    ends: np.ndarray  # the frame after each visit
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

    def best(self, graph: Graph, final_cost: np.ndarray) -> Path | None:
        """The cheapest path through every frame, given the cost of ending in each state."""
        first = bisect.bisect_left(self.records["frame"], len(self.offsets) - 1)
        last = self.records[first:]
        totals = last["cost"] + final_cost[graph.arc_target[last["arc"]]]
        if not len(totals) or not math.isfinite(cost := float(totals.min())):
            return None
        chain = np.empty(len(self.offsets), np.int32)
        visits = self.records[chain[: k.trace(self.records, first + int(totals.argmin()), chain)][::-1]]
        return Path(visits["arc"], visits["frame"] + 1, int(visits["voice"][0]), cost + float(self.offsets[-1]))


def make_frames(features: np.ndarray, floor_db: np.ndarray) -> k.Frames:
    rows = np.zeros((len(features) + k.BLOCK, features.shape[1]), np.float32)
    rows[: len(features)] = features
    floor = np.ones((len(floor_db), padded(floor_db.shape[1])), np.float32)
    floor[:, : floor_db.shape[1]] = 10 ** (floor_db / 10)
    return k.Frames(rows, floor)


class Decoder:
    """One thread's scratch space for one set of prototypes. Untouched pages of it cost no memory."""

    def __init__(self, prototypes: Prototypes, metric: Metric) -> None:
        self.prototypes = prototypes
        voices, _, span = prototypes.power.shape
        classes, size, width = metric.transform.shape
        self._scores = k.Scores(
            frame_rows=aligned((classes, k.BLOCK, width)),
            frame_stamps=np.zeros(classes, np.int64),
            mean_rows=aligned((voices * len(prototypes.parts), width)),
            mean_stamps=np.zeros(voices * len(prototypes.parts), np.int64),
            spectra=aligned((4, span)),
            mean=aligned((size + 2 * LANES,)),
        )
        self._clock = k.BLOCK
        self._paths: k.Paths | None = None

    def _start_clock(self, frames: k.Frames) -> int:
        """A time later than any stamp, so that nothing of an earlier utterance is reused."""
        self._clock += len(frames.features)
        return self._clock - len(frames.features)

    def _room(self, graph: Graph, most: int) -> k.Paths:
        voices = len(self.prototypes.power)
        keys, bids = voices * len(graph.prototype), voices * len(graph.arc_target) + 1
        capacity, old = keys + most + 2 * LANES, self._paths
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

    def search(self, graph: Graph, metric: Metric, frames: k.Frames, beam: float, max_active: int) -> Trellis:
        if beam == math.inf:
            ages = np.diff(np.unique(graph.first_tick), append=len(graph.ticks.stay))
            max_active = len(self.prototypes.power) * len(graph.prototype) * (int(ages.max()) + 1)
        beams = k.Beams(float(beam), ENTRY_BEAM, VOICE_BEAM * beam, RIVAL_BEAM * beam, max_active)
        paths = self._room(graph, max_active)._replace(best_costs=np.zeros(len(frames.features) - k.BLOCK))
        paths.progress[:] = 0
        paths.progress[k.CLOCK] = self._start_clock(frames)
        while not k.advance(graph, metric, self.prototypes, frames, self._scores, paths, beams):
            records, used = np.empty(2 * len(paths.records), k.RECORD), paths.progress[k.RECORDS]
            records[:used] = paths.records[:used]
            self._paths = paths = paths._replace(records=records)
        return Trellis(paths.records[: paths.progress[k.RECORDS]], np.cumsum(paths.best_costs), int(paths.progress[k.UPDATES]))

    def replay(self, metric: Metric, frames: k.Frames, voice: int, prototypes: np.ndarray) -> Replay:
        """Scores the frames against one prototype each, as the search did along that path."""
        count, channels = len(prototypes), metric.reducer.shape[1]
        costs, terms = np.zeros(count + LANES, np.float32), np.zeros((count + 1, LANES), np.float32)
        spectra = np.empty((count, *self._scores.spectra.shape), np.float32)
        k.replay(metric, self.prototypes, frames, self._scores, self._start_clock(frames), voice, prototypes, costs, terms, spectra)
        used = terms[1:] if metric.instant else terms[:-1]
        return Replay(costs[:count], used[:, : LANES // 2], spectra[:, :3, :channels], spectra[:, 3, :channels])


def frame_states(graph: Graph, path: Path) -> np.ndarray:
    return graph.arc_target[path.arcs].repeat(np.diff(path.ends, prepend=0))
