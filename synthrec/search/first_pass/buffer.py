"""As much of a stream's frames, scores and lattice as an utterance may still need."""

from copy import copy
from typing import Any, NamedTuple

import numpy as np

from synthrec.frontend.echo import EchoState, start_echo
from synthrec.frontend.online import SUBSAMPLING, OnlineState, start_online
from synthrec.kernels.jit import hot_kernel
from synthrec.kernels.lanes import LANES, aligned
from synthrec.model.first_pass import FirstPassModel
from synthrec.network.first_pass import FirstPassGraph
from synthrec.network.pdfs import RAW_BACKGROUND
from synthrec.search.first_pass import viterbi
from synthrec.search.first_pass.options import DecoderOptions
from synthrec.search.first_pass.scoring import ScoringState, row_width, score_steps, start_scoring
from synthrec.search.first_pass.viterbi import (
    ENDPOINT,
    MASKED,
    OUT_OF_ROOM,
    SEARCHED,
    START,
    TOKEN,
    Scratch,
    TokenLattice,
)

HISTORY_STEPS = 100  # are kept before the earliest utterance that any token has begun
_MAX_CHUNK_STEPS = 3000  # of the last chunk are kept, for another grammar to search
_SPARE_ROWS = 1  # of the scores
_TRACKER_FLOATS = 1 << 13  # hold the `_Trackers`, apart from their two arrays as wide as a row of scores
_MIN_TOKENS = 1 << 15  # pages that are never touched cost nothing


class _Trackers(NamedTuple):
    """What runs on from frame to frame of a stream."""

    echo: EchoState
    online: OnlineState
    scoring: ScoringState


class PathEnd(NamedTuple):
    """A path, as it stands in the last row that was searched."""

    token: int  # -1 if there is none
    cost: float  # over that of the best token
    start: int  # the row in which it left the background; the number of rows searched, if it is still there
    end: int  # the row after its last word
    is_plain: bool  # it has no filler, negation or further sentence


def _new_size(wanted: int, old: int) -> int:
    """The old size if that suits, since the old array then serves again, and new pages are slow to come by."""
    return old if wanted <= old <= 3 * wanted else wanted


def _moved(old: np.ndarray, kept: slice, size: int) -> np.ndarray:
    """An array of `size` rows that begins with the `kept` ones."""
    new = old
    if size != len(old):
        new = aligned((size, old.shape[1])) if old.ndim > 1 else np.empty(size, old.dtype)
    as_bytes = f"V{old.itemsize}"  # NumPy would copy tokens field by field
    new.view(as_bytes)[: kept.stop - kept.start] = old.view(as_bytes)[kept]
    return new


def _moved_into(memory: memoryview, state: Any, first: int = 0) -> tuple[Any, int]:
    """The same tuples of arrays, with each array on a cache line of this memory. Also returns where they end."""
    if isinstance(state, np.ndarray):
        array = np.ndarray(state.shape, state.dtype, memory, first)
        array[...] = state
        return array, first + state.nbytes + -state.nbytes % (4 * LANES)
    parts = []
    for part in state:
        moved, first = _moved_into(memory, part, first)
        parts.append(moved)
    return type(state)(*parts), first


def _token_lattice(rows: int) -> TokenLattice:
    return TokenLattice(
        tokens=np.empty(_MIN_TOKENS, TOKEN),
        first_token=np.empty(rows + 2, np.int64),
        best_costs=np.empty(rows, np.float32),
        counts=np.zeros(3, np.int64),
    )


@hot_kernel
def _is_silent(scores: np.ndarray, background: int, first_row: int, end_row: int) -> bool:
    is_silent = True
    for row in range(first_row, end_row):
        is_silent &= scores[row, background + RAW_BACKGROUND] <= 0
    return is_silent


class ScoreBuffer:
    """A row is a step, counted from the step `origin` of the stream. Row numbers hold until the next `score`."""

    def __init__(self, model: FirstPassModel, graph: FirstPassGraph, channels: int, frames: int = 0) -> None:
        """Frames have the model's channels, and then any others up to `channels`, which are only kept.

        There is room for so many `frames` from the start.
        """
        self.model = model
        self.graph = graph
        trackers = _Trackers(start_echo(), start_online(), start_scoring(model))
        memory = aligned((_TRACKER_FLOATS + 2 * row_width(model),)).data.cast("B")
        (self.echo, self._online, self._scoring), end = _moved_into(memory, trackers)
        self._tracker_memory = memory[:end]  # so that one copy resets them all
        self._initial = bytes(self._tracker_memory)

        rows = frames // SUBSAMPLING + _SPARE_ROWS + 1
        self.power = np.empty(((rows - _SPARE_ROWS) * SUBSAMPLING, channels), np.float32)
        self.scores = aligned((rows, row_width(model)))
        self.lattice = _token_lattice(rows)
        self._empty()

    def _empty(self) -> None:
        self.origin = 0
        self.frames = 0  # that are held
        self.rows = 0  # that are scored
        self.reported = 0  # the step of the stream at which the last reported utterance ends
        self._chunk = 0  # the step of the stream that was to be searched next when the last chunk came
        self.restart(0)

    def reset(self) -> None:
        """For another stream."""
        self._tracker_memory[:] = self._initial
        self._empty()

    @property
    def start(self) -> int:
        """The row at which the search last began."""
        return self.lattice.counts.item(START)

    def with_own_scores(self) -> "ScoreBuffer":
        """Its scores hold when the stream goes on, so `with_own_tokens` can be called later."""
        other = copy(self)
        other.scores = aligned((self.searched, self.scores.shape[1]))
        other.scores[...] = self.scores[: self.searched]
        return other

    def with_own_tokens(self) -> "ScoreBuffer":
        """It shares the scores, and may search them again from a `restart`."""
        other = copy(self)
        other.lattice = _token_lattice(len(self.scores))
        return other

    def restart(self, row: int) -> None:
        """Begins the search afresh, with one token in the background."""
        self.searched = row  # rows
        viterbi.start(self.lattice, self.graph.start_state, self.graph.start_arc, row)

    def keep(self, power: np.ndarray) -> np.ndarray:
        """Returns the frames as they are now held. They may be changed until they are scored."""
        if self.frames + len(power) > len(self.power):
            self._make_room_for_frames(len(power))
        kept = self.power[self.frames : self.frames + len(power)]
        kept[...] = power
        self.frames += len(power)
        return kept

    def score(self, ended: bool) -> None:
        """The frames that have their look-ahead: all, if the stream has `ended`."""
        held = self.power[: self.frames]
        self.rows = score_steps(self.model, self._online, self._scoring, held, self.origin, ended, self.scores)

    def is_silent(self, first_row: int) -> bool:
        """Whether the phone loop gains nothing over the background in any row from this one on."""
        return _is_silent(self.scores, self.model.background, first_row, self.rows)

    def search(self, scratch: Scratch, options: DecoderOptions, end_row: int | None = None) -> bool:
        """Goes on through the scores, or up to a row. True if it stops at an endpoint."""
        scores = self.scores[: self.rows if end_row is None else end_row]
        while True:
            reason = viterbi.advance(self.graph, self.model.context_vectors, scratch, options, scores, self.lattice)
            self.searched = self.lattice.counts.item(SEARCHED)
            if reason == MASKED:
                self.restart(self.start)
            elif reason == OUT_OF_ROOM:
                self._make_room_for_tokens(options.max_active)
            else:
                return bool(reason == ENDPOINT)

    def best_path(self, final_costs: np.ndarray) -> PathEnd:
        """Under a cost for ending in each role."""
        return PathEnd._make(viterbi.best_final(self.graph.role, self.graph.kind, self.lattice, final_costs))

    def row_tokens(self, path: PathEnd) -> tuple[np.ndarray, np.ndarray]:
        """The path's state in each row from its start on, and its cost there over the best token's."""
        states = np.empty(self.searched - path.start, np.int64)
        costs = np.empty(len(states))
        viterbi.trace_states(self.lattice, path.token, states, costs)
        return states, costs

    def row_states(self, path: PathEnd) -> np.ndarray:
        return self.row_tokens(path)[0]

    def leading_words(self) -> list[int]:
        """The labels of the last sentence on the best path so far."""
        labels = np.empty(self.searched + 1, np.int32)
        count = viterbi.leading_words(self.graph.arc_word, self.graph.kind, self.lattice, labels)
        return labels[:count].tolist()[::-1]

    def begin_chunk(self) -> None:
        """Another grammar may be asked to search the frames that come now."""
        self._chunk = self.origin + self.searched

    def first_unreported(self) -> int:
        """The row from which another grammar should search."""
        chunk = max(self._chunk - self.origin - HISTORY_STEPS, self.searched - _MAX_CHUNK_STEPS)
        return max(min(chunk, self._first_needed()), self.reported - self.origin, 0)

    def _first_needed(self) -> int:
        """The first row that a traceback or the second pass may reach."""
        first_token = self.lattice.first_token
        longest = self.lattice.tokens["length"][first_token[self.searched] : first_token[self.searched + 1]].max()
        return max(0, self.searched - int(longest) - HISTORY_STEPS)

    def _make_room_for_frames(self, count: int) -> None:
        """Drops the rows that nothing needs, and moves the origin on."""
        first = min(self._first_needed(), self.first_unreported())
        kept = slice(first * SUBSAMPLING, self.frames)
        frames = kept.stop - kept.start
        wanted = (2 * frames + count) // SUBSAMPLING + HISTORY_STEPS * (self.frames > 0) + _SPARE_ROWS + 1
        rows = _new_size(wanted, len(self.scores))
        self.power = _moved(self.power, kept, (rows - _SPARE_ROWS) * SUBSAMPLING)
        self.scores = _moved(self.scores, slice(first, self.rows), rows)
        self.lattice = self.lattice._replace(
            first_token=_moved(self.lattice.first_token, slice(first, self.searched + 2), rows + 2),
            best_costs=_moved(self.lattice.best_costs, slice(first, self.searched), rows),
        )
        self.origin += first
        self.frames = frames
        self.rows -= first
        self.searched -= first
        self.lattice.counts[SEARCHED] = self.searched
        self.lattice.counts[START] = max(self.start - first, 0)

    def _make_room_for_tokens(self, max_active: int) -> None:
        tokens = self.lattice.tokens
        first_token = self.lattice.first_token
        first = max(self._first_needed(), self.start)
        kept = slice(int(first_token[first]), int(first_token[self.searched + 1]))
        wanted = 2 * (kept.stop - kept.start + min(max_active, len(self.graph.column)))
        self.lattice = self.lattice._replace(
            tokens=_moved(tokens, kept, _new_size(max(wanted, _MIN_TOKENS), len(tokens)))
        )
        first_token[first : self.searched + 2] -= kept.start
