"""Duration limits and densities, and the table through which a path counts its frames in a state.

The table holds every density at several stretches. A path takes the one that suits the state's context and the
path's own speaking rate, which is a running mean of how much longer than expected its steady states lasted.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from synthrec.frontend.framing import STEP_MS
from synthrec.library.model import Segment

UNLIMITED = 0
STRETCH_STEP, STRETCH_LEVELS = 0.25, 13  # of the logarithm of a length; the middle level is no stretch
RATE_GAIN = 0.15  # how far one steady state moves the speaking rate
TRANSITION_ELASTICITY = 0.4


class Duration(NamedTuple):
    """In frames. The density is log-normal about `typical`."""

    least: int
    most: int
    typical: float = 1.0
    spread: float = 1.0
    elasticity: float = 0.0  # how much of the speaking rate it follows; at 1 it also tells of that rate


class Timing(NamedTuple):
    """A tick is one age under one density. Costs are inf where a move is forbidden."""

    first_tick: np.ndarray  # uint32 [prototypes], at the least stretch
    stretch: np.ndarray  # float32 [prototypes]: that of the context, in levels
    elasticity: np.ndarray  # float32 [prototypes]
    rate_gain: np.ndarray  # float32 [prototypes]
    limits: np.ndarray  # int32 [prototypes, 2]: the least and the most frames
    following: np.ndarray  # uint32 [ticks]: the tick one frame later
    stay: np.ndarray  # float32 [ticks]: cost of another frame
    leave: np.ndarray  # float32 [ticks]: cost of leaving now
    lateness: np.ndarray  # float32 [ticks]: the age over the unstretched typical one, in levels
    levels: int
    level_ticks: int  # ticks from one level to the next
    longest: int  # most ticks under one density


def steady_duration(segment: Segment, in_pause: bool, endless: bool) -> Duration:
    least, typical, most = (max(1.0, ms / STEP_MS) for ms in segment.duration_ms)
    limit = UNLIMITED if endless else round(most)
    return Duration(round(least), limit, typical, segment.duration_spread, 0.0 if in_pause else 1.0)


def transition_duration(typical_ms: float, in_pause: bool) -> Duration:
    typical = max(1.0, typical_ms / STEP_MS)
    if in_pause:
        return Duration(1, math.ceil(5 * typical), typical, 0.8)
    return Duration(1, math.ceil(2.5 * typical), typical, 0.55, TRANSITION_ELASTICITY)


def _ticks(duration: Duration, stretches: np.ndarray, weight: float) -> tuple[np.ndarray, np.ndarray]:
    """The costs [stretches, ages] of staying and of leaving.

    A density is paid frame by frame, as its hazard, so that paths of different ages compare fairly.
    """
    ages = np.arange(1, (duration.most or duration.least) + 1)
    stay, leave = np.zeros((2, len(stretches), len(ages)))
    if duration.most != UNLIMITED:
        mass = np.exp(-0.5 * ((np.log(ages / duration.typical) - stretches[:, None]) / duration.spread) ** 2)
        mass = mass / ages + 1e-6
        remaining = np.cumsum((mass * (ages >= duration.least))[:, ::-1], axis=1)[:, ::-1]
        stay[:, :-1], stay[:, -1] = weight * np.log(remaining[:, :-1] / remaining[:, 1:]), math.inf
        leave = weight * np.log(remaining / mass)
    leave[:, : duration.least - 1] = math.inf
    return stay, leave


def make_timing(
    durations: Sequence[Duration], chosen: np.ndarray, stretch: np.ndarray, weight: float, follow_rate: bool
) -> Timing:
    """Each prototype has an index into `durations`, and the logarithm of a factor on its typical length."""
    levels = STRETCH_LEVELS if weight else 1
    stretches = STRETCH_STEP * (np.arange(levels) - levels // 2)
    stays, leaves = zip(*(_ticks(duration, stretches, weight) for duration in durations), strict=True)
    counts = np.array([stay.shape[1] for stay in stays])
    ends = np.cumsum(counts)
    following = np.arange(1, levels * ends[-1] + 1).reshape(levels, -1)
    following[:, ends - 1] -= 1
    ages = [np.arange(1, count + 1) / duration.typical for count, duration in zip(counts, durations, strict=True)]
    elasticity = np.array([duration.elasticity * follow_rate for duration in durations], np.float32)[chosen]
    return Timing(
        first_tick=(ends - counts).astype(np.uint32)[chosen],
        stretch=(stretch / STRETCH_STEP).astype(np.float32),
        elasticity=elasticity,
        rate_gain=(elasticity == 1) * np.float32(RATE_GAIN),
        limits=np.array([(duration.least, duration.most or 2**30) for duration in durations], np.int32)[chosen],
        following=following.astype(np.uint32).ravel(),
        stay=np.hstack(stays).astype(np.float32).ravel(),
        leave=np.hstack(leaves).astype(np.float32).ravel(),
        lateness=np.tile(np.log(np.concatenate(ages)) / STRETCH_STEP, levels).astype(np.float32),
        levels=levels,
        level_ticks=int(ends[-1]),
        longest=int(counts.max()),
    )
