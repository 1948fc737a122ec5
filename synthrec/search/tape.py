"""The first pass over a stream: as much of its frames, scores and lattice as a sentence may still need."""

from typing import NamedTuple

import numpy as np

from synthrec.acoustics.coarse import CoarseModel
from synthrec.frontend.running import STEP_FRAMES, start_running
from synthrec.kernels.lanes import LANES
from synthrec.library.coarse import POINT
from synthrec.network.coarse import CoarseGraph
from synthrec.search.coarse_scoring import BLOCK, score_steps, start_scoring
from synthrec.search.first_pass import (
    ENDED,
    NEEDS_ROOM,
    RECORD,
    SEARCHED,
    Lattice,
    Rules,
    Scratch,
    advance,
    best_ending,
    seed,
    trace,
)

KEPT_STEPS = 100  # before the earliest sentence that any token has begun
HELD_STEPS = 3000  # the most of one chunk that is kept for another grammar to search
LEAST_RECORDS = 1 << 15  # pages that are never touched cost nothing


class Ending(NamedTuple):
    """Of a path, in the last row that was searched."""

    record: int  # -1 if there is none
    cost: float  # over that of the best token, wherever it is
    start: int  # the row in which its sentence began; the number searched, if it is in the background
    end: int  # the row after its last word


def _size(wanted: int, old: int) -> int:
    """The old arrays serve again if they suit, as new pages are slow to come by."""
    return old if wanted <= old <= 3 * wanted else wanted


def _moved(old: np.ndarray, kept: slice, size: int) -> np.ndarray:
    new = old if size == len(old) else np.empty((size, *old.shape[1:]), old.dtype)
    raw = f"V{old.itemsize}"  # records are copied field by field
    new.view(raw)[: kept.stop - kept.start] = old.view(raw)[kept]
    return new


class Tape:
    """Rows are steps, counted from `origin`. Row numbers hold until the next `push`."""

    def __init__(self, model: CoarseModel, graph: CoarseGraph, channels: int, frames: int = 0) -> None:
        """Frames have the first pass's CHANNELS, and then any others up to `channels`, which are only kept.

        There is room for so many `frames` from the start.
        """
        self.model, self.graph = model, graph
        self._running, self._scoring = start_running(), start_scoring(model)
        self.origin = self.frames = self.rows = self.searched = 0
        self.start = 0  # the row at which the search last began
        self.settled = self._chunk = 0  # steps, not rows: the end of the last sentence reported, and see `begin_chunk`
        rows = frames // STEP_FRAMES + BLOCK + 1
        self.power = np.empty(((rows - BLOCK) * STEP_FRAMES, channels), np.float32)
        self.scores = np.empty((rows, model.pause + LANES + POINT), np.float32)
        self.lattice = Lattice(
            np.empty(LEAST_RECORDS, RECORD),
            np.empty(rows + 2, np.int64),
            np.empty(rows, np.float32),
            np.zeros(2, np.int64),
        )
        self.restart(0)

    def restart(self, row: int) -> None:
        """From the background alone."""
        self.start = self.searched = row
        seed(self.lattice, self.graph.start_state, self.graph.start_arc, row)

    def _needed(self) -> int:
        """The first row that a traceback or a second look may reach."""
        (records, first_record, *_), searched = self.lattice, self.searched
        longest = records["length"][first_record[searched] : first_record[searched + 1]].max()
        return max(0, searched - int(longest) - KEPT_STEPS)

    def begin_chunk(self) -> None:
        """Another grammar may be asked to search the frames that come now."""
        self._chunk = self.origin + self.searched

    def unsettled(self) -> int:
        """The row from which another grammar should search."""
        chunk = max(self._chunk - self.origin - KEPT_STEPS, self.searched - HELD_STEPS)
        return max(min(chunk, self._needed()), self.settled - self.origin, 0)

    def _make_room_for_frames(self, count: int) -> None:
        searched, (records, first_record, best_costs, counts) = self.searched, self.lattice
        first = min(self._needed(), self.unsettled())
        kept = slice(first * STEP_FRAMES, self.frames)
        rows = (2 * (kept.stop - kept.start) + count) // STEP_FRAMES + KEPT_STEPS * (self.frames > 0) + BLOCK + 1
        rows = _size(rows, len(self.scores))
        self.power = _moved(self.power, kept, (rows - BLOCK) * STEP_FRAMES)
        self.scores = _moved(self.scores, slice(first, self.rows), rows)
        first_record = _moved(first_record, slice(first, searched + 2), rows + 2)
        self.lattice = Lattice(records, first_record, _moved(best_costs, slice(first, searched), rows), counts)
        counts[SEARCHED] = self.searched = searched - first
        self.origin, self.frames = self.origin + first, kept.stop - kept.start
        self.rows, self.start = self.rows - first, max(self.start - first, 0)

    def _make_room_for_records(self, most_active: int) -> None:
        (records, first_record, *_), searched = self.lattice, self.searched
        first = max(self._needed(), self.start)
        kept = slice(int(first_record[first]), int(first_record[searched + 1]))
        size = 2 * (kept.stop - kept.start + min(most_active, len(self.graph.column)))
        self.lattice = self.lattice._replace(
            records=_moved(records, kept, _size(max(size, LEAST_RECORDS), len(records)))
        )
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
        while True:
            outcome = advance(self.graph, self.model.neighbours, scratch, rules, self.scores[: self.rows], self.lattice)
            self.searched = self.lattice.counts.item(SEARCHED)
            if outcome != NEEDS_ROOM:
                return bool(outcome == ENDED)
            self._make_room_for_records(rules.max_active)

    def ending(self, final_costs: np.ndarray) -> Ending:
        """The best, with a cost for ending in each role."""
        (record, cost, length, pause), searched = best_ending(self.graph.role, self.lattice, final_costs), self.searched
        return Ending(record, cost, searched - length, searched - pause)

    def visits(self, ending: Ending) -> tuple[np.ndarray, np.ndarray]:
        """The arc into each state of its sentence, and the row after each visit."""
        arcs, ends = np.empty((2, self.searched - ending.start), np.int64)
        first = len(arcs) and len(arcs) - trace(self.graph.arc_word, self.lattice, ending.record, arcs, ends)
        return arcs[first:], ends[first:]

    def words(self, ending: Ending) -> list[int]:
        return [word for word in self.graph.arc_word[self.visits(ending)[0]].tolist() if word >= 0]
