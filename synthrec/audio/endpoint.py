"""Cutting a stream into utterances, from its level in blocks of 50 ms.

Every threshold lies between the recent noise floor and the utterance's own peak, so none depends on gain.
"""

import math
from collections import deque
from typing import NamedTuple

BLOCK_FRAMES = 5
PAUSE = 9  # blocks of quiet that end an utterance
MIDDLE_PAUSE = 22  # or that end one whose grammar allows more
LONG_PAUSE = 40  # or wants more
LEAD, TAIL = 6, 7  # blocks kept on each side of the loud part
FLOOR_MEMORY = 40
LONGEST = 600  # an utterance is cut at a quiet point once it lasts 30 s
SPEECH_RANGE_DB, LAST_RANGE_DB = (10.0, 6.0)  # the least peak over floor; at the end of the stream, less will do
QUIET_SHARE, QUIET_DEPTH_DB = 0.45, 32.0  # quiet is this far from floor to peak, or this far under the peak
ONSET_SHARE, RISE_DB = 0.35, 8.0
STEADY_RANGE_DB, STEADY_DEPTH_DB = 4.0, 7.0  # so is a steady level under the peak: the noise has risen


class Span(NamedTuple):
    start: int  # in blocks from the start of the stream
    end: int
    forced: bool  # it cannot be left open
    waited: bool  # the pause is at least a middle one


class Endpointer:
    """`push` offers a span at each pause. Unless it is then `close`d, the utterance stays open."""

    def __init__(self) -> None:
        self.start = 0  # the first block that may still be needed
        self._levels: list[float] = []
        self._recent: deque[float] = deque(maxlen=FLOOR_MEMORY)
        self._peak, self._lowest, self._paused = -math.inf, math.inf, 0

    def _span(self, end: int, forced: bool, pause_db: float = -math.inf) -> Span:
        # A closing pause well over the opening one means that the noise rose, and that the rise was no speech.
        floor = pause_db if pause_db > self._lowest + RISE_DB else self._lowest
        onset = max(floor + ONSET_SHARE * (self._peak - floor), self._peak - QUIET_DEPTH_DB)
        first = next(at for at, level in enumerate(self._levels) if level >= onset)
        return Span(self.start + max(0, min(first, end) - LEAD), self.start + end, forced, forced or self._paused > 1)

    def open_span(self, range_db: float = SPEECH_RANGE_DB) -> Span | None:
        """The utterance so far, if there is one."""
        return self._span(len(self._levels), True) if self._peak - self._lowest >= range_db else None

    def push(self, level_db: float, has_gap: bool = False) -> Span | None:
        """`has_gap` marks a block with digital silence in it, which says nothing of the noise."""
        levels = self._levels
        levels.append(level_db)
        if not has_gap:
            self._recent.append(level_db)
            if level_db < self._lowest:
                self._lowest = level_db
        if level_db > (peak := self._peak):
            self._peak = peak = level_db
        if peak - self._lowest < SPEECH_RANGE_DB:
            if len(levels) > FLOOR_MEMORY:
                self.close(self.start + PAUSE)
            return None
        if len(levels) >= LONGEST:
            return self._span(min(range(LONGEST - 60, LONGEST), key=levels.__getitem__) + 1, True)
        last = levels[-PAUSE:]
        if (loudest := max(last)) > peak - SPEECH_RANGE_DB / 2:
            self._paused = 0
            return None
        floor = min(self._recent)
        quiet = loudest < max(floor + QUIET_SHARE * (peak - floor), peak - QUIET_DEPTH_DB)
        steady = loudest - min(last) < STEADY_RANGE_DB and loudest < peak - STEADY_DEPTH_DB
        self._paused = self._paused + 1 if quiet or steady else 0
        if self._paused in (1, MIDDLE_PAUSE - PAUSE, LONG_PAUSE - PAUSE):
            return self._span(
                len(levels) - (self._paused + PAUSE - 1) + TAIL, self._paused == LONG_PAUSE - PAUSE, min(last)
            )
        return None

    def close(self, end: int) -> None:
        del self._levels[: end - self.start]
        self.start, self._paused = end, 0
        self._peak = max(self._levels, default=-math.inf)
        self._lowest = min(list(self._recent)[-max(PAUSE, len(self._levels)) :], default=math.inf)
