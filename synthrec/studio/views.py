"""What the page shows of a draft, as data."""

import os
from typing import Any

import numpy as np

from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.library.advice import neutral_formants, vowels
from synthrec.library.patch import flow
from synthrec.library.subsets import of_language
from synthrec.library.types import Library
from synthrec.library.write import value_at
from synthrec.model.spectra import segment_spectra
from synthrec.output.libraries import alike_phonemes
from synthrec.recognition.texts import ipa_of
from synthrec.studio.draft import Draft
from synthrec.studio.sliders import sliders
from synthrec.studio.wording import for_the_page
from synthrec.synthesis.prototypes import find_voice
from synthrec.synthesis.source import pulse_shape

PULSE_POINTS = 160


def numbers(values: Any, digits: int = 1) -> list[Any]:
    return list(np.round(np.asarray(values, float), digits).tolist())


def _phonemes(library: Library) -> list[dict[str, Any]]:
    written = library.data.phonemes or {}
    chart = vowels(library)
    return [
        {
            "name": name,
            "ipa": ipa_of(name, library),
            "note": written[name].note or "",
            "segments": parts,
            "isVowel": name in chart,
        }
        for name, parts in library.phonemes.items()
    ]


def _points(draft: Draft, library: Library) -> list[dict[str, Any]]:
    saved = draft.saved.library.segments
    return [
        {
            "segment": one.name,
            "phoneme": name,
            "ipa": ipa_of(name, library),
            "hz": one.formants_hz[:3],
            "saved": saved.get(one.name, one).formants_hz[:2],
        }
        for name, segments in vowels(library).items()
        for one in segments
    ]


def _changes(draft: Draft) -> list[dict[str, Any]]:
    conflicts = draft.conflicts()
    rows = []
    for key, value in draft.edits.values.items():
        old = value_at(draft.saved.document, key)
        rows.append(
            {"key": key, "old": "" if old is None else flow(old), "new": flow(value), "conflict": key in conflicts}
        )
    if draft.edits.addition is not None:
        rows.append({"key": (), "old": "", "new": f"{len(draft.edits.addition.terms.values)} terms", "conflict": False})
    return rows


def _pulse(library: Library) -> dict[str, Any]:
    time_ms = np.linspace(0, library.pulse.period_ms, PULSE_POINTS)
    change = pulse_shape(library.pulse, time_ms)
    return {
        "ms": numbers(time_ms, 3),
        "derivative": numbers(change, 3),
        "flow": numbers(change.cumsum() / change.cumsum().max(), 3),
    }


def draft_view(draft: Draft, segment: str | None, voice: str | None) -> dict[str, Any]:
    """A segment or a voice that the library lacks gives way to its first."""
    library = draft.current.library
    shown = of_language(library)
    model = draft.current.model
    segment = segment if segment in library.segments else next(iter(shown.segments))
    speaker = find_voice(library, voice if voice in [one.name for one in library.voices] else None)
    assert segment
    plain, corrected = segment_spectra(library, model, segment, speaker)
    own = library.segments[segment]
    warnings = (for_the_page(line) for check in (alike_phonemes, neutral_formants) for line in check(shown))
    return {
        "name": library.name,
        "target": os.path.abspath(draft.extension or draft.folder),
        "extends": bool(draft.extension),
        "version": draft.current.number,
        "mayUndo": draft.may_undo,
        "mayRedo": draft.may_redo,
        "changes": _changes(draft),
        "problems": [*draft.trouble.splitlines(), *filter(None, [draft.clash]), *warnings],
        "phonemes": _phonemes(shown),
        "points": _points(draft, shown),
        "voices": [one.name for one in library.voices],
        "voice": speaker.name,
        "segment": segment,
        "sliders": [one.described() for one in sliders(library, segment)],
        "spectrum": {
            "hz": numbers(BarkFrontend().centres_hz),
            "plain": numbers(plain),
            "corrected": numbers(corrected),
            "formants": numbers(np.multiply(own.targets_hz[: 4 * own.has_formants], speaker.scale)),
        },
        "pulse": _pulse(library),
    }
