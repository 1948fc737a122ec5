"""Which of a library's terms each prototype adds, and the bounds on their sum."""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.bands import CHANNELS
from synthrec.frontend.deltas import DIMENSIONS, to_spectra
from synthrec.library.types import Library
from synthrec.model.terms import SCHEMES, STRETCH, WIDTH, Terms, make_codes
from synthrec.synthesis.catalogue import NONE, Catalogue, Pdf, is_reduced, segment_of


class _Bounds(NamedTuple):
    """On the sum of a prototype's terms. In each channel: of the level, the delta and the delta-delta."""

    context_db: tuple[float, float, float] = (12.0, 5.0, 3.0)
    voice_db: tuple[float, float, float] = (6.0, 2.5, 1.5)
    stretch: float = 3.0  # the factor on a typical length, either way


BOUNDS = _Bounds()
NO_KEY = -1
_REDUCED = "reduced"


class Keys(NamedTuple):
    """The keys that some prototypes or pdfs match."""

    names: tuple[str, ...]
    codes: list[np.ndarray]  # for each scheme, a code for each row, or NO_KEY

    def sums(self, terms: Terms) -> np.ndarray:
        """[rows, WIDTH]"""
        own = terms.renamed(self.names)
        total = np.zeros((len(self.codes[0]), WIDTH), np.float32)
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
    names = _Names(library)
    table = catalogue.prototypes
    codes = []
    for number, (subject, context, by_step) in enumerate(SCHEMES):
        side, _, kind = context.partition(" ")
        if side == "voice":
            continue
        named = np.zeros(len(table), int)
        applies = np.ones(len(table), bool)
        if side == _REDUCED:
            named = is_reduced(table["unit"]) * names.index[_REDUCED]
        elif side:
            named = names.of[kind][segment_of(table[side])]
            applies = table[side] != NONE
        own = make_codes(number, table["phase"], table["step"] * by_step, names.of[subject][catalogue.segments], named)
        codes.append(np.where(applies, own, NO_KEY))
    return Keys(names.names, codes)


def voice_keys(pdfs: list[Pdf], voices: list[str], library: Library) -> Keys:
    """A row for each voice and pdf, in that order. The sounds of a pause belong to no voice."""
    names = _Names(library)
    position = {name: at for at, name in enumerate(library.segments)}
    segments, phases = np.tile(np.array([(position[name], phase) for name, phase in pdfs]), (len(voices), 1)).T
    spoken = np.array([not library.is_pause(name) for name in library.segments])[segments]
    named = np.repeat([names.index[voice] for voice in voices], len(pdfs))
    codes = [
        np.where(spoken, make_codes(number, phases, 0, names.of[scheme.subject][segments], named), NO_KEY)
        for number, scheme in enumerate(SCHEMES)
        if scheme.context == "voice"
    ]
    return Keys(names.names, codes)


def bounded_spectra(sums: np.ndarray, limits_db: tuple[float, float, float]) -> np.ndarray:
    """[rows, 3, CHANNELS]: the corrections of level, delta and delta-delta."""
    limits = np.array(limits_db, np.float32)[:, None]
    return np.clip(to_spectra(sums[:, :DIMENSIONS], CHANNELS), -limits, limits)


def bounded_stretch(sums: np.ndarray) -> np.ndarray:
    limit = float(np.log(BOUNDS.stretch))
    return np.clip(sums[:, STRETCH], -limit, limit)
