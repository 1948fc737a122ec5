"""Blomberg's experiment on synthetic vowels: does a change of voice source alone confuse them?"""

from dataclasses import replace

import numpy as np

from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.filters import cosines
from synthrec.library.load import load_library
from synthrec.library.subsets import only
from synthrec.library.types import Library
from synthrec.settings import PRESETS
from synthrec.synthesis.controls import control_table
from synthrec.synthesis.prototypes import Prototyper

CEPSTRA = 8


def _levels(library: Library, scale: float = 1.0, **pulse: float) -> np.ndarray:
    vowels = [
        segment
        for segment in library.segments.values()
        if segment.manner == "vowel" and not segment.name.endswith(".end")
    ]
    changed = replace(library, pulse=replace(library.pulse, **pulse))
    voice = replace(library.voices[0], scale=scale)
    return Prototyper(changed, voice, BarkFrontend("paper"), PRESETS["paper"]).levels_db(control_table(vowels))


def confusions() -> list[tuple[str, ...]]:
    """For each kind of variation: mean distance to the right vowel, and errors, in both representations."""
    whole = load_library("sv")
    library = only(replace(whole, rules=()), [name for name, one in whole.data.phonemes.items() if one.ipa])  # its own
    reference, above = _levels(library), np.arange(16) >= 6
    steps = np.column_stack([~above, above]).astype(float)
    spaces = (cosines(16, CEPSTRA + 1)[:, 1:], np.eye(16) - steps @ np.linalg.pinv(steps))
    variations = {
        "tp 3.5 to 4.5 ms": [{"tp_ms": value} for value in (3.5, 4.5)],
        "te 5 to 7 ms": [{"te_ms": value} for value in (5.0, 7.0)],
        "ta 0.04 to 0.64 ms": [{"ta_ms": value} for value in (0.04, 0.64)],
        "formants ±3%": [{"scale": value} for value in (0.97, 1.03)],
        "formants +17% (a woman)": [{"scale": 1.17}],
    }
    rows = []
    for name, changes in variations.items():
        differences = np.array([_levels(library, **change)[:, None] - reference for change in changes])
        row = [name]
        for space in spaces:
            distances = np.square(differences @ space).sum(axis=3)
            wrong = distances.argmin(axis=2) != np.arange(len(reference))
            row += [f"{np.diagonal(distances, axis1=1, axis2=2).mean():.0f}", f"{wrong.sum()} of {wrong.size}"]
        rows.append(tuple(row))
    return rows
