"""Measured formants and lengths, and suggested edits, as text and as a chart."""

import itertools
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from synthrec.editing.measures import Measure
from synthrec.editing.suggestions import Suggestions
from synthrec.files.text import printable
from synthrec.library.types import Library
from synthrec.output.formats import csv_line, safe_cell
from synthrec.output.table import table
from synthrec.recognition.texts import ipa_of

MOST_NAMED_SPEAKERS = 10  # in the legend of a chart


def _whole(values: np.ndarray, shown_like: np.ndarray) -> list[str]:
    return ["" if np.isnan(other) else f"{value:.0f}" for value, other in zip(values, shown_like, strict=True)]


def measures_csv(measures: Sequence[Measure], library: Library) -> str:
    formants = [f"{kind}f{number}_hz" for kind in ("", "library_", "in_context_") for number in (1, 2, 3)]
    lines = [csv_line(["speaker", "scale", "phoneme", "ipa", "tokens", *formants, "length_ms", "library_length_ms"])]
    for one in measures:
        names = (
            safe_cell(one.speaker),
            f"{one.scale:.2f}",
            safe_cell(one.segment),
            safe_cell(ipa_of(one.segment, library)),
        )
        values = [
            cell for own in (one.formants_hz, one.written_hz, one.expected_hz) for cell in _whole(own, one.formants_hz)
        ]
        lines.append(csv_line([*names, one.tokens, *values, f"{one.length_ms:.0f}", f"{one.expected_ms:.0f}"]))
    return "".join(lines)


def measures_text(measures: Sequence[Measure], library: Library) -> str:
    header = ("phoneme", "IPA", "tokens", "F1", "F2", "F3", "library's F1 F2 F3", "ms", "library's ms")
    parts = []
    for (speaker, scale), own in itertools.groupby(measures, lambda one: (one.speaker, one.scale)):
        rows = [
            (
                printable(one.segment),
                printable(ipa_of(one.segment, library)),
                one.tokens,
                *_whole(one.formants_hz, one.formants_hz),
                " ".join(_whole(one.written_hz, one.formants_hz)).strip(),
                f"{one.length_ms:.0f}",
                f"{one.expected_ms:.0f}",
            )
            for one in own
        ]
        title = f"{printable(speaker) or 'The speaker'}: formants about {scale:.2f} times the library's"
        parts.append(f"{title}\n{table(header, rows)}\n")
    return "\n".join(parts)


def plot_measures(path: Path, measures: Sequence[Measure], library: Library) -> None:
    """Each speaker's vowels, scaled to the library's tract, with a line to where the library has them."""
    from synthrec.output.plots import draw_vowels, figure

    with figure(path, 8, 6.5) as made:
        axes = made.subplots()
        speakers = list(dict.fromkeys(one.speaker for one in measures))
        for number, speaker in enumerate(speakers):
            own = [one for one in measures if one.speaker == speaker and library.segments[one.segment].is_vowel]
            points = np.reshape([one.formants_hz[:2] / one.scale for one in own], (-1, 2))
            is_named = len(speakers) <= MOST_NAMED_SPEAKERS
            name = (printable(speaker) or "measured") if is_named else "each speaker" * (not number)
            colour = f"C{(number + 2) % 10}" if is_named else "C2"
            axes.plot(points[:, 1], points[:, 0], "x", color=colour, label=name.replace("$", r"\$").lstrip("_"))
            for one, (f1, f2) in zip(own, points, strict=True):
                axes.plot([f2, one.written_hz[1]], [f1, one.written_hz[0]], color=colour, alpha=0.25, linewidth=0.7)
        draw_vowels(axes, library)
        axes.legend(title="scaled to the library's tract", fontsize=8, title_fontsize=8)


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def suggestions_summary(found: Suggestions) -> str:
    choosing, judging = found.takes
    if not found.items:
        errors = sum(found.errors_before)
        advice = "no edit was found that helps" if errors else "there is nothing to mend"
        return f"{_counted(errors, 'error')} in {choosing + judging} recordings; {advice}"
    chose, judged = (
        f"{before} to {after}" for before, after in zip(found.errors_before, found.errors_after, strict=True)
    )
    summary = (
        f"Errors go from {judged} in the {judging} recordings that judged, and {chose} in the {choosing} that chose"
    )
    is_any_idle = any(not (one.mends or one.mends_chosen) for one in found.items)
    return summary + ". An edit that mends none makes the right words surer" * is_any_idle


def suggestions_text(found: Suggestions) -> str:
    rows = [
        (
            printable(f"{one.edit.subject}: {one.edit.text}"),
            one.mends,
            one.breaks,
            f"{one.mends_chosen}, {one.breaks_chosen}",
        )
        for one in found.items
    ]
    edits = table(("edit", "mends", "breaks", "the same where it was chosen"), rows) + "\n" if rows else ""
    return edits + suggestions_summary(found)
