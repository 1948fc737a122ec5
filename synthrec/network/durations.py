"""Explicit durations: limits and log-normal densities, as a table of duration states that a token moves through.

A duration state is one age under one density. The table holds every density at several stretches. A token takes the
stretch that suits its state's context and its own speaking rate, which is a running mean of how much longer than
expected its steady states lasted.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from synthrec.frontend.framing import FRAME_SHIFT_MS
from synthrec.library.schema import Transitions
from synthrec.library.types import Library, Segment
from synthrec.synthesis.catalogue import STEADY, Catalogue


class _SpeakingRate(NamedTuple):
    levels: int = 13  # of stretch; the middle one is none
    log_step: float = 0.25  # of a length, from one level to the next
    gain: float = 0.15  # how far one steady state moves the rate


SPEAKING_RATE = _SpeakingRate()
UNLIMITED = 0
_NO_LIMIT = 2**30  # frames
_DENSITY_FLOOR = 1e-6


class Duration(NamedTuple):
    """In frames. The density is log-normal about `typical`."""

    least: int
    most: int  # or UNLIMITED
    typical: float = 1.0
    spread: float = 1.0
    elasticity: float = 0.0  # how much of the speaking rate it follows; at 1 it also updates that rate


class DurationTable(NamedTuple):
    """Stretches and rates are in levels. Costs are inf where a move is forbidden."""

    first_state: np.ndarray  # uint32 [prototypes]: age 1, at the lowest level
    stretch: np.ndarray  # float32 [prototypes]: that of the context
    elasticity: np.ndarray  # float32 [prototypes]
    rate_gain: np.ndarray  # float32 [prototypes]
    limits: np.ndarray  # int32 [prototypes, 2]: the least and the most frames
    next_state: np.ndarray  # uint32 [duration states]: one frame older
    stay_cost: np.ndarray  # float32 [duration states]
    leave_cost: np.ndarray  # float32 [duration states]
    slowness: np.ndarray  # float32 [duration states]: the stretch under which this age is typical
    levels: int
    level_size: int  # duration states at each level
    longest: int  # the most ages of one density


def _steady_duration(segment: Segment, library: Library) -> Duration:
    least, typical, most = (max(1.0, ms / FRAME_SHIFT_MS) for ms in segment.duration_ms)
    return Duration(
        least=round(least),
        most=UNLIMITED if segment.name == library.silence else round(most),
        typical=typical,
        spread=segment.duration_spread,
        elasticity=0.0 if library.is_pause(segment.name) else 1.0,
    )


def _transition_duration(typical_ms: float, is_silence: bool, facts: Transitions) -> Duration:
    typical = max(1.0, typical_ms / FRAME_SHIFT_MS)
    if is_silence:
        return Duration(1, math.ceil(facts.pause_longest * typical), typical, facts.pause_duration_spread)
    return Duration(1, math.ceil(facts.longest * typical), typical, facts.duration_spread, facts.elasticity)


def prototype_durations(catalogue: Catalogue, library: Library, limits: bool) -> tuple[list[Duration], np.ndarray]:
    """The distinct durations, and each prototype's index into them."""
    table = catalogue.prototypes
    if not limits:
        return [Duration(1, UNLIMITED)], np.zeros(len(table), int)
    segments = list(library.segments.values())
    lengths_ms, length = np.unique(table["length_ms"], return_inverse=True)
    shape = (len(segments), len(lengths_ms), 2)
    codes = np.ravel_multi_index((catalogue.segments, length, table["phase"] == STEADY), shape)
    codes, which = np.unique(codes, return_inverse=True)
    numbers: dict[Duration, int] = {}
    indices = []
    for index, at, is_steady in np.transpose(np.unravel_index(codes, shape)).tolist():
        segment = segments[index]
        if is_steady:
            duration = _steady_duration(segment, library)
        else:
            duration = _transition_duration(float(lengths_ms[at]), segment.name == library.silence, library.transitions)
        indices.append(numbers.setdefault(duration, len(numbers)))
    return list(numbers), np.array(indices)[which]


def _hazard_costs(duration: Duration, stretches: np.ndarray, weight: float) -> tuple[np.ndarray, np.ndarray]:
    """The costs [stretches, ages] of staying and of leaving.

    A density is paid frame by frame, as its hazard, so that tokens of different ages compare fairly.
    """
    ages = np.arange(1, (duration.most or duration.least) + 1)
    stay, leave = np.zeros((2, len(stretches), len(ages)))
    if duration.most != UNLIMITED:
        deviations = (np.log(ages / duration.typical) - stretches[:, None]) / duration.spread
        mass = np.exp(-0.5 * deviations**2) / ages + _DENSITY_FLOOR
        survival = np.cumsum((mass * (ages >= duration.least))[:, ::-1], axis=1)[:, ::-1]
        stay[:, :-1] = weight * np.log(survival[:, :-1] / survival[:, 1:])
        stay[:, -1] = math.inf
        leave = weight * np.log(survival / mass)
    leave[:, : duration.least - 1] = math.inf
    return stay, leave


def duration_table(
    durations: Sequence[Duration], which: np.ndarray, stretch: np.ndarray, weight: float, follow_rate: bool
) -> DurationTable:
    """For each prototype, `which` indexes `durations`, and `stretch` is the logarithm of a factor on its length."""
    levels = SPEAKING_RATE.levels if weight else 1
    stretches = SPEAKING_RATE.log_step * (np.arange(levels) - levels // 2)
    stays, leaves = zip(*(_hazard_costs(duration, stretches, weight) for duration in durations), strict=True)
    counts = np.array([stay.shape[1] for stay in stays])
    ends = np.cumsum(counts)
    next_state = np.arange(1, levels * ends[-1] + 1).reshape(levels, -1)
    next_state[:, ends - 1] -= 1  # the last age of each density is followed by itself
    ages = [np.arange(1, count + 1) / duration.typical for count, duration in zip(counts, durations, strict=True)]
    elasticity = np.array([duration.elasticity * follow_rate for duration in durations], np.float32)[which]
    return DurationTable(
        first_state=(ends - counts).astype(np.uint32)[which],
        stretch=(stretch / SPEAKING_RATE.log_step).astype(np.float32),
        elasticity=elasticity,
        rate_gain=(elasticity == 1) * np.float32(SPEAKING_RATE.gain),
        limits=np.array([(duration.least, duration.most or _NO_LIMIT) for duration in durations], np.int32)[which],
        next_state=next_state.astype(np.uint32).ravel(),
        stay_cost=np.hstack(stays).astype(np.float32).ravel(),
        leave_cost=np.hstack(leaves).astype(np.float32).ravel(),
        slowness=np.tile(np.log(np.concatenate(ages)) / SPEAKING_RATE.log_step, levels).astype(np.float32),
        levels=levels,
        level_size=int(ends[-1]),
        longest=int(counts.max()),
    )
