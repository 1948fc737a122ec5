"""Segments in context: coarticulated steady states, and the transitions between them. catalogue.py has the words."""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.filters import bark
from synthrec.library.types import Library
from synthrec.settings import Settings
from synthrec.synthesis.catalogue import (
    FINAL,
    INITIAL,
    NONE,
    OFFSET,
    ONSET,
    PROTOTYPE,
    SOUND,
    STEADY,
    Catalogue,
    segment_of,
    unit_of,
)


class Sound(NamedTuple):
    """A steady state has both neighbours, or fewer; a transition state has the one that it faces."""

    unit: int
    left: int = NONE
    right: int = NONE
    share: float = 0.0  # how far levels and filters have moved toward that neighbour
    progress: float = 0.0  # how far the formants have


class Prototype(NamedTuple):
    previous: int  # the number of the sound before it
    sound: int
    following: int
    unit: int
    left: int  # as in `Sound`
    right: int
    phase: int
    step: int  # 0 if it is the only state of its phase; else 1 beside the steady state, and 2 at the boundary
    length_ms: float  # typical


class _TransitionState(NamedTuple):
    sound: Sound
    phase: int
    step: int
    length_ms: float


class _Boundary(NamedTuple):
    sounds: list[int]  # of the left steady state, each transition state, and the right steady state
    states: list[_TransitionState]


def _number(table: dict, key: object) -> int:
    return table.setdefault(key, len(table))


class Inventory:
    """Numbers each distinct sound and prototype once, however many states use it."""

    def __init__(self, library: Library, settings: Settings) -> None:
        self.library = library
        self.settings = settings
        self.index = {name: index for index, name in enumerate(library.segments)}
        self.silence = unit_of(self.index[library.silence])
        self.sounds: dict[Sound, int] = {}
        self.prototypes: dict[Prototype, int] = {}
        segments = list(library.segments.values())
        self._segment = [segment for segment in segments for _ in range(2)]  # by unit
        self._formants_bark = bark(np.array([segment.targets_hz[:3] for segment in segments]))
        self._steady: dict[tuple[int, int, int], int] = {}
        self._boundaries: dict[tuple[int, int], _Boundary] = {}
        self._transitions: dict[tuple[int, int], list[tuple[int, int]]] = {}

    def _steady_sound(self, unit: int, left: int, right: int) -> int:
        is_coarticulated = self.settings.coarticulation and self._segment[unit].has_formants
        return _number(self.sounds, Sound(unit, left, right) if is_coarticulated else Sound(unit))

    def _states_a_side(self, left: int, right: int, total_ms: float) -> int:
        """The most transition states on each side of a boundary."""
        if not self.settings.transitions or left == right == self.silence:
            return 0
        facts = self.library.transitions
        moved_bark = np.abs(self._formants_bark[segment_of(left)] - self._formants_bark[segment_of(right)]).sum()
        have_formants = self._segment[left].has_formants and self._segment[right].has_formants
        return 2 if have_formants and moved_bark > facts.wide_bark and total_ms >= facts.slow_ms else 1

    def _side(self, unit: int, left: int, right: int, total_ms: float, most: int) -> list[_TransitionState]:
        """The states on one side of a boundary, from the steady state outward. One of the neighbours is NONE."""
        facts = self.library.transitions
        segment = self._segment[unit]
        other = self._segment[max(left, right)]
        # Two sonorants share the movement of the formants. Beside any other sound, the sonorant makes all of it.
        moves_alone = segment.transition_states > max(other.transition_states, 1)
        reach = 1.0 if moves_alone else 0.5
        if moves_alone:
            side_ms = total_ms * facts.sonorant_share
        else:
            side_ms = total_ms * (facts.obstruent_share if segment.transition_states < 2 else 0.5)
        if other.name == self.library.silence:
            phase = FINAL if left == NONE else INITIAL
        else:
            phase = OFFSET if left == NONE else ONSET
        count = min(segment.transition_states, most)
        states = []
        for at in range(count):
            middle = (at + 0.5) / count
            sound = Sound(unit, left, right, share=middle / 2, progress=middle * reach)
            states.append(_TransitionState(sound, phase, at + 1 if count > 1 else 0, side_ms / count))
        return states

    def _boundary(self, left: int, right: int) -> _Boundary:
        if (left, right) not in self._boundaries:
            total_ms = min(self._segment[left].transition_ms, self._segment[right].transition_ms)
            most = self._states_a_side(left, right, total_ms)
            offset = self._side(left, NONE, right, total_ms, most)
            onset = self._side(right, left, NONE, total_ms, most)
            states = offset + onset[::-1]
            inner = [_number(self.sounds, state.sound) for state in states]
            sounds = [self._steady_sound(left, NONE, right), *inner, self._steady_sound(right, left, NONE)]
            self._boundaries[left, right] = _Boundary(sounds, states)
        return self._boundaries[left, right]

    def transition(self, left: int, right: int) -> list[tuple[int, int]]:
        """The prototype and the phase of each state between two units."""
        if (left, right) not in self._transitions:
            sounds, states = self._boundary(left, right)
            chain = self._transitions[left, right] = []
            for at, (sound, phase, step, length_ms) in enumerate(states):
                previous, own, following = sounds[at : at + 3]
                prototype = Prototype(previous, own, following, *sound[:3], phase, step, length_ms)
                chain.append((_number(self.prototypes, prototype), phase))
        return self._transitions[left, right]

    def steady(self, unit: int, left: int = NONE, right: int = NONE) -> int:
        """The prototype of a unit's steady state between two neighbours."""
        if (unit, left, right) not in self._steady:
            sound = previous = following = self._steady_sound(unit, left, right)
            if self.settings.deltas and left != NONE:
                previous = self._boundary(left, unit).sounds[-2]
                following = self._boundary(unit, right).sounds[1]
            typical_ms = self._segment[unit].duration_ms[1]
            prototype = Prototype(previous, sound, following, unit, left, right, STEADY, 0, typical_ms)
            self._steady[unit, left, right] = _number(self.prototypes, prototype)
        return self._steady[unit, left, right]

    def context_free(self) -> list[int]:
        """The prototype of each segment without neighbours."""
        return [self.steady(unit_of(index)) for index in self.index.values()]

    def catalogue(self) -> Catalogue:
        return Catalogue(np.array(list(self.sounds), SOUND), np.array(list(self.prototypes), PROTOTYPE))
