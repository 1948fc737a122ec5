"""The first pass over a stream: as much of its frames, scores and lattice as a sentence may still need."""

from typing import NamedTuple

import numpy as np

from synthrec.acoustics.coarse import CoarseModel
from synthrec.frontend.running import STEP_FRAMES, start_running
from synthrec.kernels.lanes import LANES, aligned
from synthrec.network.coarse import CoarseGraph
from synthrec.search.coarse_scoring import BLOCK, score_steps, start_scoring
from synthrec.search.first_pass import ENDED, NEEDS_ROOM, RECORD, Lattice, Rules, Scratch, advance, trace

KEPT_STEPS = 100  # before the earliest sentence that any token has begun
LEAST_RECORDS = 1 << 17  # pages that are never touched cost nothing


class Traceback(NamedTuple):
    cost: float  # over that of the best token, wherever it is
    start: int  # the row in which its sentence began; the number searched, if it is in the background
    end: int  # the row after its last word
    words: list[int]
    arcs: np.ndarray  # into each row from `start` on


def _moved(old: np.ndarray, kept: slice, size: int) -> np.ndarray:
    new = aligned((size, *old.shape[1:])) if old.ndim > 1 else np.empty(size, old.dtype)
    new[: kept.stop - kept.start] = old[kept]
    return new


class Tape:
    """Rows are steps, counted from `origin`. Row numbers hold until the next `push`."""

    def __init__(self, model: CoarseModel, graph: CoarseGraph, channels: int) -> None:
        """Frames have the first pass's CHANNELS, and then any others up to `channels`, which are only kept."""
        self.model, self.graph = model, graph
        self._running, self._scoring = start_running(), start_scoring(model)
        self.origin = self.frames = self.rows = 0
        self.start = 0  # the row at which the search last began
        self.power, self.scores = np.zeros((0, channels), np.float32), np.zeros((0, model.pause + LANES), np.float32)
        self.lattice = Lattice(
            np.empty(LEAST_RECORDS, RECORD), np.zeros(2, np.int64), np.zeros(0, np.float32), np.zeros(1, np.int64)
        )
        self.restart(0)

    @property
    def searched(self) -> int:
        return int(self.lattice.searched[0])

    def restart(self, row: int) -> None:
        """From the background alone."""
        lattice, self.start = self.lattice, row
        lattice.records[0] = self.graph.start_arc, 0, 0, 0, 0
        lattice.first_record[row : row + 2], lattice.searched[0] = (0, 1), row

    def _needed(self) -> int:
        """The first row that a traceback or a second look may reach."""
        records, first_record, _, (searched,) = self.lattice
        longest = records["length"][first_record[searched] : first_record[searched + 1]].max()
        return max(0, int(searched) - int(longest) - KEPT_STEPS)

    def _make_room_for_frames(self, count: int) -> None:
        first, (records, first_record, best_costs, searched) = self._needed(), self.lattice
        kept = slice(first * STEP_FRAMES, self.frames)
        rows = (2 * (kept.stop - kept.start) + count) // STEP_FRAMES + KEPT_STEPS * (self.frames > 0) + BLOCK + 1
        self.power = _moved(self.power, kept, (rows - BLOCK) * STEP_FRAMES)
        self.scores = _moved(self.scores, slice(first, self.rows), rows)
        first_record = _moved(first_record, slice(first, searched[0] + 2), rows + 2)
        self.lattice = Lattice(
            records, first_record, _moved(best_costs, slice(first, searched[0]), rows), searched - first
        )
        self.origin, self.frames = self.origin + first, kept.stop - kept.start
        self.rows, self.start = self.rows - first, max(self.start - first, 0)

    def _make_room_for_records(self, most_active: int) -> None:
        records, first_record, _, (searched,) = self.lattice
        first = max(self._needed(), self.start)
        kept = slice(int(first_record[first]), int(first_record[searched + 1]))
        size = 2 * (kept.stop - kept.start + min(most_active, len(self.graph.column)))
        self.lattice = self.lattice._replace(records=_moved(records, kept, max(size, LEAST_RECORDS)))
        first_record[first : searched + 2] -= kept.start

    def push(self, power: np.ndarray, ended: bool) -> None:
        """Keeps the frames, and scores those that have enough after them: all, if the stream has `ended`."""
        if self.frames + len(power) > len(self.power):
            self._make_room_for_frames(len(power))
        self.power[self.frames : self.frames + len(power)] = power
        self.frames += len(power)
        held = self.power[: self.frames]
        self.rows = score_steps(self.model, self._running, self._scoring, held, self.origin, ended, self.scores)

    def search(self, scratch: Scratch, rules: Rules) -> bool:
        """Goes on through the scores. True if it stopped because a sentence ended."""
        while (outcome := advance(self.graph, scratch, rules, self.scores[: self.rows], self.lattice)) == NEEDS_ROOM:
            self._make_room_for_records(rules.max_active)
        return bool(outcome == ENDED)

    def best(self, final_costs: np.ndarray) -> Traceback:
        """With a cost for ending in each role."""
        arcs, searched = np.empty(len(self.scores), np.uint32), self.searched
        cost, length, pause = trace(self.graph, self.lattice, final_costs, arcs)
        words = self.graph.arc_word[arcs := arcs[searched - length : searched]]
        return Traceback(cost, searched - length, searched - pause, words[words >= 0].tolist(), arcs)

    def columns(self, path: Traceback) -> np.ndarray:
        return self.graph.column[self.graph.arc_target[path.arcs]]
