"""Segments in context: coarticulated steady states, and the transitions between them.

An `Inventory` numbers each distinct sound and prototype once, however many states use it.
A unit is a segment's index, doubled, plus one if it is reduced.
"""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.filters import bark
from synthrec.library.arrays import FINAL, INITIAL, OFFSET, ONSET, STEADY
from synthrec.library.model import Library
from synthrec.network.catalogue import NONE, PROTOTYPE, SOUND, Catalogue
from synthrec.settings import Settings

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
    unit: int
    left: int  # as in `Sound`
    right: int
    phase: int
    step: int  # 0 if it is the only state of its phase; else 1 beside the steady state, and 2 at the boundary
    length_ms: float  # typical


_Place = tuple[int, int, int, int, int, float]  # a prototype without its sounds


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
        self._bark = bark(np.array([segment.formants_hz[:3] for segment in self.segments]))
        self._steady: dict[tuple[int, int, int], int] = {}
        self._boundaries: dict[tuple[int, int], tuple[list[int], list[_Place]]] = {}
        self._transitions: dict[tuple[int, int], list[tuple[int, int]]] = {}

    def _target(self, unit: int, left: int, right: int) -> int:
        context = self.settings.coarticulation and self.segments[unit // 2].has_formants
        return _number(self.sounds, Sound(unit, left, right) if context else Sound(unit))

    def _boundary(self, left: int, right: int) -> tuple[list[int], list[_Place]]:
        """The sounds from one steady state to the next, and the states between."""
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
                side = []
                for step in range(count):
                    middle, number = (step + 0.5) / count, step + 1 if count > 1 else 0
                    sound = Sound(unit, *facing, middle / 2, middle * reach)
                    side.append((sound, (unit, *facing, kind, number, side_ms / count)))
                sides += side if phase == OFFSET else side[::-1]
            inner = [_number(self.sounds, sound) for sound, _ in sides]
            sounds = [self._target(left, NONE, right), *inner, self._target(right, left, NONE)]
            self._boundaries[left, right] = sounds, [state for _, state in sides]
        return self._boundaries[left, right]

    def transition(self, left: int, right: int) -> list[tuple[int, int]]:
        """The prototype and the phase of each state between two units."""
        if (left, right) not in self._transitions:
            sounds, places = self._boundary(left, right)
            made = [Prototype(sounds[at], sounds[at + 1], sounds[at + 2], *place) for at, place in enumerate(places)]
            self._transitions[left, right] = [(_number(self.prototypes, one), one.phase) for one in made]
        return self._transitions[left, right]

    def steady(self, unit: int, left: int = NONE, right: int = NONE) -> int:
        if (unit, left, right) not in self._steady:
            sound = previous = following = self._target(unit, left, right)
            if self.settings.slopes and left != NONE:
                previous, following = self._boundary(left, unit)[0][-2], self._boundary(unit, right)[0][1]
            typical_ms = self.segments[unit // 2].duration_ms[1]
            prototype = Prototype(previous, sound, following, unit, left, right, STEADY, 0, typical_ms)
            self._steady[unit, left, right] = _number(self.prototypes, prototype)
        return self._steady[unit, left, right]

    def alone(self) -> list[int]:
        """The prototype of each segment out of context."""
        return [self.steady(2 * index) for index in range(len(self.segments))]

    def catalogue(self) -> Catalogue:
        return Catalogue(np.array(list(self.sounds), SOUND), np.array(list(self.prototypes), PROTOTYPE))
