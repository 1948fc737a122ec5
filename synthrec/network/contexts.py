"""Segments in context: coarticulated steady states, and the transitions between them.

An `Inventory` numbers each distinct sound and prototype once, however many states use it.
A unit is a segment's index, doubled, plus one if it is reduced.
"""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.filters import bark
from synthrec.library.model import Library
from synthrec.library.spreads import FINAL, INITIAL, OFFSET, ONSET, STEADY
from synthrec.network.durations import Duration, steady_duration, transition_duration
from synthrec.settings import Settings
from synthrec.synthesis import controls as c

NONE = -1
WIDE_MOVE_BARK = 2.0  # formants that move further than this get two transition states a side
SLOW_MS = 50.0  # but only if the transition lasts as long as this


class Sound(NamedTuple):
    """A steady state has both neighbours, or fewer; a transition state has the one that it faces."""

    unit: int
    left: int = NONE
    right: int = NONE
    share: float = 0.0  # how far levels and filters have moved toward that neighbour
    progress: float = 0.0  # how far the formants have


class Prototype(NamedTuple):
    previous: int  # sounds; the two beside it give the expected slope
    sound: int
    following: int
    segment: int
    phase: int
    length_ms: float  # typical


State = tuple[int, int]  # prototype and duration


def _number(table: dict, key: object) -> int:
    return table.setdefault(key, len(table))


class Inventory:
    def __init__(self, library: Library, settings: Settings) -> None:
        self.library, self.settings = library, settings
        self.segments = list(library.segments.values())
        self.index = {segment.name: index for index, segment in enumerate(self.segments)}
        self.silence = 2 * self.index[library.silence]
        self.sounds: dict[Sound, int] = {}
        self.prototypes: dict[Prototype, int] = {}
        self.durations: dict[Duration, int] = {}
        self._bark = bark(np.array([segment.formants_hz[:3] for segment in self.segments]))
        self._steady: dict[tuple[int, int, int], State] = {}
        self._boundaries: dict[tuple[int, int], tuple[list[int], list[tuple[int, int, float]]]] = {}
        self._transitions: dict[tuple[int, int], list[tuple[int, int, int]]] = {}

    def _target(self, unit: int, left: int, right: int) -> int:
        context = self.settings.coarticulation and self.segments[unit // 2].has_formants
        return _number(self.sounds, Sound(unit, left, right) if context else Sound(unit))

    def _boundary(self, left: int, right: int) -> tuple[list[int], list[tuple[int, int, float]]]:
        """The sounds from one steady state to the next, and (unit, phase, ms) of the states between."""
        if (left, right) not in self._boundaries:
            pair = self.segments[left // 2], self.segments[right // 2]
            total_ms = min(segment.transition_ms for segment in pair)
            wide = np.abs(self._bark[left // 2] - self._bark[right // 2]).sum() > WIDE_MOVE_BARK
            most = 2 if wide and total_ms >= SLOW_MS and all(segment.has_formants for segment in pair) else 1
            if not self.settings.transitions or left == right == self.silence:
                most = 0
            sides = []
            for own, other, unit, phase in ((*pair, left, OFFSET), (*pair[::-1], right, ONSET)):
                # Two sonorants share the movement. Beside anything else, the sonorant makes all of it.
                reach = 1.0 if own.transition_states > max(other.transition_states, 1) else 0.5
                count = min(own.transition_states, most)
                side_ms = total_ms * (0.35 if own.transition_states < 2 else 0.7 if reach == 1 else 0.5)
                facing = (NONE, right) if phase == OFFSET else (left, NONE)
                kind = {OFFSET: FINAL, ONSET: INITIAL}[phase] if other.name == self.library.silence else phase
                steps = [(step + 0.5) / count for step in range(count)]
                side = [(Sound(unit, *facing, step / 2, step * reach), (unit, kind, side_ms / count)) for step in steps]
                sides += side if phase == OFFSET else side[::-1]
            inner = [_number(self.sounds, sound) for sound, _ in sides]
            sounds = [self._target(left, NONE, right), *inner, self._target(right, left, NONE)]
            self._boundaries[left, right] = sounds, [state for _, state in sides]
        return self._boundaries[left, right]

    def transition(self, left: int, right: int) -> list[tuple[int, int, int]]:
        """(prototype, duration, phase) of each state between two units."""
        if (left, right) not in self._transitions:
            sounds, states = self._boundary(left, right)
            self._transitions[left, right] = [
                (
                    _number(
                        self.prototypes, Prototype(sounds[at], sounds[at + 1], sounds[at + 2], unit // 2, phase, ms)
                    ),
                    _number(self.durations, transition_duration(ms, unit == self.silence)),
                    phase,
                )
                for at, (unit, phase, ms) in enumerate(states)
            ]
        return self._transitions[left, right]

    def steady(self, unit: int, left: int = NONE, right: int = NONE) -> State:
        if (unit, left, right) not in self._steady:
            segment = self.segments[unit // 2]
            sound = previous = following = self._target(unit, left, right)
            if self.settings.slopes and left != NONE:
                previous, following = self._boundary(left, unit)[0][-2], self._boundary(unit, right)[0][1]
            prototype = Prototype(previous, sound, following, unit // 2, STEADY, segment.duration_ms[1])
            duration = steady_duration(segment, unit == self.silence)
            self._steady[unit, left, right] = (_number(self.prototypes, prototype), _number(self.durations, duration))
        return self._steady[unit, left, right]


def sound_controls(
    sounds: np.ndarray, library: Library, coarticulation: bool, table: np.ndarray | None = None
) -> np.ndarray:
    """Control rows for sounds given as an array [sounds, 5]. `table` replaces the library's targets."""
    segments = library.segments.values()
    table = (c.control_table(segments) if table is None else table).repeat(2, axis=0)
    table[1::2, c.FORMANTS] += library.reduction * (np.array(library.neutral_hz) - table[1::2, c.FORMANTS])
    if not coarticulation:
        table[:, [c.PULL_LEFT, c.PULL_RIGHT]] = 0
    shaped = np.array([segment.has_formants for segment in segments]).repeat(2)
    unit, left, right = sounds[:, :3].astype(int).T
    share, progress = sounds[:, 3], sounds[:, 4]
    own = table[unit]
    rows = c.blend(own, table[np.maximum(left, right)], share)
    for other, mine, theirs in ((left, c.PULL_LEFT, c.PULL_RIGHT), (right, c.PULL_RIGHT, c.PULL_LEFT)):
        pull = own[:, mine] + progress * (1 - table[other, theirs] - own[:, mine])
        pull = np.where(shaped[unit], pull, 1.0) * ((other != NONE) & shaped[other])
        rows[:, c.FORMANTS] += pull[:, None] * (table[other, c.FORMANTS] - own[:, c.FORMANTS])
    return rows
