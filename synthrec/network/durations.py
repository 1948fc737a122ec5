"""Duration limits and densities, and the table through which a path counts its frames in a state."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from synthrec.frontend.framing import STEP_MS
from synthrec.library.model import Segment

UNLIMITED = 0


class Duration(NamedTuple):
    """In frames. The density is log-normal about `typical`."""

    least: int
    most: int
    typical: float = 1.0
    spread: float = 1.0


class Ticks(NamedTuple):
    """A tick is one age in one kind of state. Costs are inf where a move is forbidden."""

    following: np.ndarray  # uint32: the tick one frame later
    stay: np.ndarray  # float32: cost of another frame
    leave: np.ndarray  # float32: cost of leaving now


def steady_duration(segment: Segment, endless: bool) -> Duration:
    least, typical, most = (max(1.0, ms / STEP_MS) for ms in segment.duration_ms)
    return Duration(round(least), UNLIMITED if endless else round(most), typical, segment.duration_spread)


def transition_duration(typical_ms: float, in_pause: bool) -> Duration:
    typical = max(1.0, typical_ms / STEP_MS)
    return Duration(1, math.ceil(typical * (5 if in_pause else 2.5)), typical, 0.8 if in_pause else 0.55)


def tick_table(durations: Iterable[Duration], limits: bool, weight: float) -> tuple[np.ndarray, Ticks]:
    """Each duration's first tick, and the table.

    A density is paid frame by frame, as its hazard, so that paths of different ages compare fairly.
    """
    first: list[int] = []
    rows: list[tuple[int, float, float]] = []
    for duration in durations:
        first.append(len(rows))
        least, most = duration[:2] if limits else (1, UNLIMITED)
        if most == UNLIMITED:
            rows += [(len(rows) + age, 0.0, math.inf) for age in range(1, least)]
            rows.append((len(rows), 0.0, 0.0))
            continue
        ages = np.arange(1, most + 1)
        mass = np.exp(-0.5 * (np.log(ages / duration.typical) / duration.spread) ** 2) / ages + 1e-6
        mass[: least - 1] = 0
        remaining = np.cumsum(mass[::-1])[::-1].tolist()
        for age, (here, left) in enumerate(zip(mass.tolist(), remaining, strict=True), 1):
            stay = weight * math.log(left / remaining[age]) if age < most else math.inf
            rows.append((len(rows) + (age < most), stay, weight * math.log(left / here) if here else math.inf))
    following, stay_costs, leave_costs = np.array(rows).T
    return np.array(first, np.uint32), Ticks(
        following.astype(np.uint32), stay_costs.astype(np.float32), leave_costs.astype(np.float32)
    )
