"""The sounds and prototypes of one or more graphs, as arrays.

A segment is one articulatory target of a library. A unit is a segment, either full or reduced.
A sound is a unit in context, and is synthesised once. A prototype is the mean of an HMM state: a sound, and the two
sounds beside it in time, from which its deltas follow.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

# The phases of a segment. INITIAL and FINAL are the onset and the offset beside a pause.
ONSET, STEADY, OFFSET, INITIAL, FINAL = range(5)
PHASES = 5
NONE = -1  # in place of a neighbour

Pdf = tuple[str, int]  # an output distribution, by the name of its segment or manner, and its phase

# The fields are those of `Sound` and `Prototype` in contexts.py.
SOUND = np.dtype([("unit", "i2"), ("left", "i2"), ("right", "i2"), ("share", "f4"), ("progress", "f4")])
PROTOTYPE = np.dtype(
    [
        *((name, "i4") for name in ("previous", "sound", "following")),
        *((name, "i2") for name in ("unit", "left", "right", "phase", "step")),
        ("length_ms", "f4"),
    ]
)


def unit_of(segment: Any, is_reduced: Any = False) -> Any:
    """For indices into the library's segments, or arrays of them."""
    return 2 * segment + is_reduced


def segment_of(unit: Any) -> Any:
    return unit // 2


def is_reduced(unit: Any) -> Any:
    return unit % 2


class Catalogue(NamedTuple):
    sounds: np.ndarray  # SOUND
    prototypes: np.ndarray  # PROTOTYPE

    @property
    def segments(self) -> np.ndarray:
        """The segment of each prototype, as an index into the library's."""
        return segment_of(self.prototypes["unit"].astype(int))


def _distinct(tables: Sequence[np.ndarray]) -> tuple[np.ndarray, list[np.ndarray]]:
    """The distinct rows of several tables, and where each table's rows are among them."""
    rows = np.concatenate(tables)
    _, first, places = np.unique(rows.view(f"S{rows.itemsize}"), return_index=True, return_inverse=True)
    ends = np.cumsum([len(table) for table in tables])
    return rows[first], np.split(places.astype(np.uint32), ends[:-1])


def merged(catalogues: Sequence[Catalogue]) -> tuple[Catalogue, list[np.ndarray]]:
    """One catalogue for all, and for each the new numbers of its prototypes."""
    sounds, sound_numbers = _distinct([catalogue.sounds for catalogue in catalogues])
    tables = [catalogue.prototypes.copy() for catalogue in catalogues]
    for table, numbers in zip(tables, sound_numbers, strict=True):
        for name in ("previous", "sound", "following"):
            table[name] = numbers[table[name]]
    prototypes, prototype_numbers = _distinct(tables)
    return Catalogue(sounds, prototypes), prototype_numbers
