"""Libraries as tables, their differences, and the phonemes in one that sound alike."""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from synthrec.errors import SynthrecError, suggest
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.filters import bark
from synthrec.library.advice import same_vowels
from synthrec.library.schema import OFF_DB
from synthrec.library.types import Library
from synthrec.library.write import as_document, flattened
from synthrec.model.load import model_files
from synthrec.output.table import table
from synthrec.settings import Settings
from synthrec.synthesis.controls import control_table
from synthrec.synthesis.prototypes import Prototyper


class _Alike(NamedTuple):
    """Within all of these, two segments cannot be told apart."""

    level_db: float = 1.0  # root mean square
    formant_bark: float = 0.25  # each of F1 to F3
    length_ratio: float = 1.5


ALIKE = _Alike()


def segments_of(library: Library, phoneme: str) -> tuple[str, ...]:
    if phoneme not in library.phonemes and phoneme not in library.segments:
        raise SynthrecError(f"{library.name} has no phoneme {phoneme!r}{suggest(phoneme, library.phonemes)}")
    return library.phonemes.get(phoneme, (phoneme,))


def prototype_levels(library: Library) -> dict[str, np.ndarray]:
    """Each segment out of context, in the reference voice, before any mean correction."""
    levels = Prototyper(library, library.voices[0], BarkFrontend(), Settings()).levels_db(
        control_table(library.segments.values())
    )
    return dict(zip(library.segments, np.maximum(levels, -70), strict=True))


def _numbers(values: tuple[float, ...] | np.ndarray) -> str:
    return " ".join(f"{value:g}" for value in values)


def segment_table(library: Library, names: tuple[str, ...] | None = None) -> str:
    rows = []
    for name in names or library.segments:
        segment = library.segments[name]
        phoneme = (library.data.phonemes or {})[name.partition(".")[0]]
        levels = (
            segment.voice_db,
            segment.aspiration_db,
            *(b.level_db if b else OFF_DB for b in (segment.nasal, segment.frication)),
        )
        formants = _numbers(np.round(segment.targets_hz[:3], 1)) if segment.has_formants else "-"
        shown = ("-" if level == OFF_DB else f"{level:g}" for level in levels)
        rows.append(
            (
                name,
                phoneme.ipa or "",
                segment.manner,
                formants,
                *shown,
                _numbers(segment.duration_ms),
                phoneme.note or "",
            )
        )
    return table(("segment", "IPA", "class", "F1 F2 F3", "voice", "asp.", "nasal", "fric.", "ms", "note"), rows)


def spectrum_table(library: Library, names: tuple[str, ...]) -> str:
    levels = prototype_levels(library)
    rows = (
        (f"{hz:.0f}", *(f"{levels[name][at]:.1f}" for name in names)) for at, hz in enumerate(BarkFrontend().centres_hz)
    )
    return table(("Hz", *(f"{name} (dB)" for name in names)), rows)


def alike_phonemes(library: Library) -> Iterator[str]:
    """A warning for each pair that neither spectrum, transitions nor length can tell apart, and for like vowels."""
    levels = prototype_levels(library)
    spectra = np.array(list(levels.values()))
    row = {name: at for at, name in enumerate(levels)}
    apart_db = np.sqrt(np.mean((spectra[:, None] - spectra) ** 2, axis=2))

    def alike(one: str, other: str) -> bool:
        a = library.segments[one]
        b = library.segments[other]
        return bool(
            apart_db[row[one], row[other]] < ALIKE.level_db
            and np.abs(bark(np.array(a.targets_hz[:3])) - bark(np.array(b.targets_hz[:3]))).max() < ALIKE.formant_bark
            and 1 / ALIKE.length_ratio < a.duration_ms[1] / b.duration_ms[1] < ALIKE.length_ratio
        )

    same = set(same_vowels(library))
    for (first, parts), (second, others) in itertools.combinations(library.phonemes.items(), 2):
        where = library.segments[others[0]].where
        there = library.segments[parts[0]].where
        if len(parts) == len(others) and all(map(alike, parts, others)):
            yield f"{where}: warning: {second} is too close to {first} ({there}) to tell them apart"
        elif (first, second) in same:
            yield f"{where}: warning: {second} has the same first three formants as {first} ({there})"


def differences(one: Library, other: Library) -> Iterator[str]:
    """In the values that take effect, however the files arrange or inherit them."""
    old, new = ({".".join(key): value for key, value in flattened(as_document(own)).items()} for own in (one, other))
    for key in old | new:
        if key not in new or key not in old:
            yield f"- {key}: {old[key]}" if key in old else f"+ {key}: {new[key]}"
        elif old[key] != new[key]:
            yield f"  {key}: {old[key]} -> {new[key]}"
    for what, a, b in (
        ("order of rules", list(one.data.rules or {}), list(other.data.rules or {})),
        ("order of voices", list(one.data.voices or {}), list(other.data.voices or {})),
    ):
        if [key for key in a if key in b] != [key for key in b if key in a]:
            yield f"  the {what} differs"
    first, second = (
        [path.read_bytes() for path in model_files((*own.folders, *own.model_folders))] for own in (one, other)
    )
    if first != second:
        yield "  the fitted numbers differ"
