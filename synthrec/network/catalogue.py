"""The sounds and prototypes of one or more networks, as arrays."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from synthrec.library.arrays import STEADY
from synthrec.library.model import Library
from synthrec.network.durations import UNLIMITED, Duration, steady_duration, transition_duration

NONE = -1
# The fields are those of `Sound` and `Prototype` in contexts.py.
SOUND = np.dtype([("unit", "i2"), ("left", "i2"), ("right", "i2"), ("share", "f4"), ("progress", "f4")])
PROTOTYPE = np.dtype(
    [
        *((name, "i4") for name in ("previous", "sound", "following")),
        *((name, "i2") for name in ("unit", "left", "right", "phase", "step")),
        ("length_ms", "f4"),
    ]
)


class Catalogue(NamedTuple):
    sounds: np.ndarray  # SOUND
    prototypes: np.ndarray  # PROTOTYPE

    @property
    def segments(self) -> np.ndarray:
        """The segment of each prototype, as an index into the library's."""
        return self.prototypes["unit"].astype(int) // 2

    def durations(self, library: Library, limits: bool) -> tuple[list[Duration], np.ndarray]:
        """The distinct durations, and each prototype's index into them."""
        if not limits:
            return [Duration(1, UNLIMITED)], np.zeros(len(self.prototypes), int)
        segments = list(library.segments.values())
        lengths, length = np.unique(self.prototypes["length_ms"], return_inverse=True)
        steady = self.prototypes["phase"] == STEADY
        codes, chosen = np.unique((self.segments * len(lengths) + length) * 2 + steady, return_inverse=True)
        numbers: dict[Duration, int] = {}
        places = []
        for code in codes.tolist():
            segment = segments[code // 2 // len(lengths)]
            silent = segment.name == library.silence
            if code % 2:
                duration = steady_duration(segment, library.is_pause(segment.name), silent)
            else:
                duration = transition_duration(float(lengths[code // 2 % len(lengths)]), silent)
            places.append(numbers.setdefault(duration, len(numbers)))
        return list(numbers), np.array(places)[chosen]


def _distinct(parts: Sequence[np.ndarray]) -> tuple[np.ndarray, list[np.ndarray]]:
    """The distinct rows of several tables, and where each table's rows are among them."""
    rows = np.concatenate(parts)
    _, first, places = np.unique(rows.view(f"S{rows.itemsize}"), return_index=True, return_inverse=True)
    return rows[first], np.split(places.astype(np.uint32), np.cumsum([len(part) for part in parts])[:-1])


def merged(catalogues: Sequence[Catalogue]) -> tuple[Catalogue, list[np.ndarray]]:
    """One catalogue for all, and for each the new numbers of its prototypes."""
    sounds, numbers = _distinct([catalogue.sounds for catalogue in catalogues])
    tables = [catalogue.prototypes.copy() for catalogue in catalogues]
    for table, number in zip(tables, numbers, strict=True):
        for name in ("previous", "sound", "following"):
            table[name] = number[table[name]]
    prototypes, places = _distinct(tables)
    return Catalogue(sounds, prototypes), places
