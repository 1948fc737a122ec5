"""Which of a library's terms each prototype adds, and the bounds on their sum."""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.dynamics import lengthen
from synthrec.library.arrays import Class
from synthrec.library.model import Library
from synthrec.library.terms import CHANNELS, DIMENSIONS, SCHEMES, STRETCH, WIDTH, Terms, make_codes
from synthrec.network.catalogue import NONE, Catalogue

# In each channel: level in dB, slope in dB a frame, curvature in dB a frame squared.
MAX_CORRECTION_DB = np.array([12.0, 5.0, 3.0], np.float32)[:, None]
MAX_VOICE_CORRECTION_DB = MAX_CORRECTION_DB / 2
MAX_STRETCH = float(np.log(3))
NO_KEY = -1
_REDUCED = "reduced"


class Keys(NamedTuple):
    """The keys that some prototypes or classes match."""

    names: tuple[str, ...]
    codes: list[np.ndarray]  # for each scheme, a code for each row, or NO_KEY

    def sums(self, terms: Terms) -> np.ndarray:
        """[rows, WIDTH]"""
        own, total = terms.renamed(self.names), np.zeros((len(self.codes[0]), WIDTH), np.float32)
        for codes in self.codes:
            distinct, places = np.unique(codes, return_inverse=True)
            total += own.look_up(distinct)[places]
        return total


class _Names:
    """For each segment of a library, the index of each name by which a key may call it."""

    def __init__(self, library: Library) -> None:
        segments = library.segments.values()
        called = {
            "segment": [segment.name for segment in segments],
            "manner": [segment.manner for segment in segments],
            "group": [f"{segment.manner} {segment.place}" for segment in segments],
        }
        voices = [voice.name for voice in library.voices]
        self.names = tuple(dict.fromkeys(["", _REDUCED, *voices, *sum(called.values(), [])]))
        self.index = {name: at for at, name in enumerate(self.names)}
        self.of = {kind: np.array([self.index[name] for name in names]) for kind, names in called.items()}


def context_keys(catalogue: Catalogue, library: Library) -> Keys:
    """A row for each prototype."""
    names, table, codes = _Names(library), catalogue.prototypes, []
    for number, (subject, context, by_step) in enumerate(SCHEMES):
        side, _, kind = context.partition(" ")
        if side == "voice":
            continue
        named, applies = np.zeros(len(table), int), np.ones(len(table), bool)
        if side == _REDUCED:
            named = table["unit"] % 2 * names.index[_REDUCED]
        elif side:
            named, applies = names.of[kind][table[side] // 2], table[side] != NONE
        own = make_codes(number, table["phase"], table["step"] * by_step, names.of[subject][catalogue.segments], named)
        codes.append(np.where(applies, own, NO_KEY))
    return Keys(names.names, codes)


def voice_keys(classes: list[Class], voices: list[str], library: Library) -> Keys:
    """A row for each voice and class, in that order. The sounds of a pause belong to no voice."""
    names, position = _Names(library), {name: at for at, name in enumerate(library.segments)}
    segments, phases = np.tile(np.array([(position[name], phase) for name, phase in classes]), (len(voices), 1)).T
    spoken = np.array([not library.is_pause(name) for name in library.segments])[segments]
    named = np.repeat([names.index[voice] for voice in voices], len(classes))
    codes = [
        np.where(spoken, make_codes(number, phases, 0, names.of[scheme.subject][segments], named), NO_KEY)
        for number, scheme in enumerate(SCHEMES)
        if scheme.context == "voice"
    ]
    return Keys(names.names, codes)


def bounded_spectra(sums: np.ndarray, limits_db: np.ndarray) -> np.ndarray:
    """[rows, 3, CHANNELS]: the corrections of level, slope and curvature."""
    return np.clip(lengthen(sums[:, :DIMENSIONS], CHANNELS), -limits_db, limits_db)


def bounded_stretch(sums: np.ndarray) -> np.ndarray:
    return np.clip(sums[:, STRETCH], -MAX_STRETCH, MAX_STRETCH)
