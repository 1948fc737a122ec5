"""The second pass's corrections: which terms each prototype adds, and the bounds on their sum."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from synthrec.frontend.bands import CHANNELS
from synthrec.frontend.deltas import DIMENSIONS, to_spectra
from synthrec.library.types import Library, Speaker
from synthrec.model.blend import Blend, References, nearest, whole
from synthrec.model.parameters import Layer
from synthrec.model.terms import Design, make_design, term_sums
from synthrec.model.values import production_values
from synthrec.synthesis.catalogue import NONE, Pdf, is_reduced, segment_of


class _Bounds(NamedTuple):
    """On the sum of a prototype's terms. In each channel: of the level, the delta and the delta-delta."""

    context_db: tuple[float, float, float] = (12.0, 5.0, 3.0)
    voice_db: tuple[float, float, float] = (6.0, 2.5, 1.5)
    stretch: float = 3.0  # the factor on a typical length, either way


class Scheme(NamedTuple):
    """What one sort of key tells apart."""

    subject: str  # `sound`, which is a reference, or its `manner`
    context: str  # a neighbour's sound or group; the voice; reduction; or nothing
    by_step: bool = True  # whether the states of one transition differ


BOUNDS = _Bounds()
STRETCH = DIMENSIONS  # the column after a term's feature vector: the logarithm of a factor on the typical length
WIDTH = DIMENSIONS + 1
# Files hold indices into this, so new schemes go at the end.
SCHEMES = (
    Scheme("manner", "", False),
    Scheme("sound", "", False),
    Scheme("sound", "reduced"),
    Scheme("manner", "left group"),
    Scheme("manner", "right group"),
    Scheme("manner", "left sound"),
    Scheme("manner", "right sound"),
    Scheme("sound", "left group"),
    Scheme("sound", "right group"),
    Scheme("sound", "left sound"),
    Scheme("sound", "right sound"),
    Scheme("manner", "voice", False),
    Scheme("sound", "voice", False),
)
BY_MANNER = 0
BY_SOUND = 1


def blends_by_kind(affinities: np.ndarray, references: References) -> dict[str, Blend]:
    """Of each segment: over the references, over their groups and over their manners."""
    sounds = nearest(affinities)
    return {"sound": sounds, "group": sounds.through(references.groups), "manner": sounds.through(references.manners)}


def context_designs(prototypes: np.ndarray, library: Library, references: References) -> list[Design]:
    """A row for each of an array of PROTOTYPE."""
    blends = blends_by_kind(references.affinities(production_values(library)), references)
    segments = segment_of(prototypes["unit"].astype(int))
    designs = []
    for number, (subject, context, by_step) in enumerate(SCHEMES):
        side, _, kind = context.partition(" ")
        if side == "voice":
            continue
        if kind:
            items = np.where(prototypes[side] == NONE, -1, segment_of(prototypes[side]))
            others = blends[kind]
        else:
            items = is_reduced(prototypes["unit"]) * (side == "reduced")
            others = whole(np.arange(2))
        steps = prototypes["step"] * by_step
        designs.append(make_design(number, prototypes["phase"], steps, segments, items, (blends[subject], others)))
    return designs


def voice_designs(pdfs: list[Pdf], voices: Sequence[Speaker], library: Library, references: References) -> list[Design]:
    """A row for each voice and pdf, in that order. The sounds of a pause belong to no voice."""
    blends = blends_by_kind(references.affinities(production_values(library)), references)
    index = {name: -1 if library.is_pause(name) else at for at, name in enumerate(library.segments)}
    segments, phases = np.tile(np.array([(index[name], phase) for name, phase in pdfs]), (len(voices), 1)).T
    voice = np.repeat(np.arange(len(voices)), len(pdfs))
    by_size = references.voice_blend(np.array([own.scale for own in voices]))
    return [
        make_design(number, phases, 0 * phases, segments, voice, (blends[scheme.subject], by_size))
        for number, scheme in enumerate(SCHEMES)
        if scheme.context == "voice"
    ]


def context_sums(prototypes: np.ndarray, library: Library, layers: Sequence[Layer]) -> np.ndarray:
    """[prototypes, WIDTH]"""
    sums = np.zeros((len(prototypes), WIDTH), np.float32)
    for layer in layers:
        sums += term_sums(context_designs(prototypes, library, layer.references), layer.terms, WIDTH)
    return sums


def voice_sums(pdfs: list[Pdf], voices: Sequence[Speaker], library: Library, layers: Sequence[Layer]) -> np.ndarray:
    """[voices * pdfs, WIDTH]"""
    sums = np.zeros((len(voices) * len(pdfs), WIDTH), np.float32)
    for layer in layers:
        sums += term_sums(voice_designs(pdfs, voices, library, layer.references), layer.terms, WIDTH)
    return sums


def bounded_spectra(sums: np.ndarray, limits_db: tuple[float, float, float]) -> np.ndarray:
    """[rows, 3, CHANNELS]: the corrections of level, delta and delta-delta."""
    limits = np.array(limits_db, np.float32)[:, None]
    return np.clip(to_spectra(sums[:, :DIMENSIONS], CHANNELS), -limits, limits)


def bounded_stretch(sums: np.ndarray) -> np.ndarray:
    limit = float(np.log(BOUNDS.stretch))
    return np.clip(sums[:, STRETCH], -limit, limit)
