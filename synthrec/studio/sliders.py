"""The values of a segment and of the glottal source that have a slider, and the edit that each makes."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from synthrec.editing.edits import segment_key, without_neutral
from synthrec.errors import SynthrecError, suggest
from synthrec.library.schema import OFF_DB
from synthrec.library.typed import plain
from synthrec.library.types import Library, Segment
from synthrec.library.write import Key

LEVELS_DB = (-61, 15)  # the lowest is `off`
_FORMANTS_HZ = ((150, 1200), (500, 3200), (1200, 4200), (2400, 5200))


class Slider(NamedTuple):
    group: str
    label: str
    unit: str
    low: float
    high: float
    step: float
    key: Key
    values: tuple[float, ...]  # all that the key holds
    at: int | None = None  # which of those it moves; None if the key holds one number

    @property
    def name(self) -> str:
        return f"{self.group}: {self.label}"

    def described(self) -> dict[str, Any]:
        value = self.values[self.at or 0]
        may_be_off = (self.low, self.high) == LEVELS_DB
        value = self.low if may_be_off and value == OFF_DB else value
        shown = {"name": self.name, "group": self.group, "label": self.label, "unit": self.unit, "step": self.step}
        return shown | {
            "value": value,
            "low": min(self.low, value),
            "high": max(self.high, value),
            "off": self.low if may_be_off else None,
        }


def _row(
    group: str,
    labels: Sequence[str],
    unit: str,
    spans: Sequence[tuple[float, float]],
    key: Key,
    values: tuple[float, ...],
) -> Iterator[Slider]:
    return (
        Slider(group, label, unit, *span, 1, key, values, at)
        for at, (label, span) in enumerate(zip(labels, spans, strict=True))
    )


def _branches(segment: Segment, key: Key) -> Iterator[Slider]:
    for name, branch in (("nasal", segment.nasal), ("frication", segment.frication)):
        if branch is None:
            continue
        group = name.capitalize()
        yield Slider(group, "level", "dB", -60, LEVELS_DB[1], 0.1, (*key, name, "level_db"), (branch.level_db,))
        for label, field, span in (
            ("pole", "poles_hz", (100, 8000)),
            ("pole width", "pole_bandwidths_hz", (10, 6000)),
            ("zero", "zeros_hz", (100, 8000)),
            ("zero width", "zero_bandwidths_hz", (10, 6000)),
        ):
            values = getattr(branch, field)
            labels = [f"{label} {at + 1}" for at in range(len(values))]
            yield from _row(group, labels, "Hz", [span] * len(values), (*key, name, field), values)


def sliders(library: Library, name: str) -> Iterator[Slider]:
    if name not in library.segments:
        raise SynthrecError(f"there is no segment {name!r}{suggest(name, library.segments)}")
    segment = library.segments[name]
    key = segment_key(name)
    if segment.has_formants:
        formants = without_neutral(segment.formants_hz, library.neutral_hz)
        yield from _row("Formants", ("F1", "F2", "F3", "F4"), "Hz", _FORMANTS_HZ, (*key, "formants_hz"), formants)
    if max(segment.voice_db, segment.aspiration_db) > OFF_DB:
        widths = without_neutral(segment.bandwidths_hz, library.neutral_bandwidths_hz)
        yield from _row("Bandwidths", ("B1", "B2", "B3", "B4"), "Hz", [(20, 800)] * 4, (*key, "bandwidths_hz"), widths)
    yield from _branches(segment, key)
    yield Slider("Levels", "voicing", "dB", *LEVELS_DB, 0.1, (*key, "voice_db"), (segment.voice_db,))
    yield Slider("Levels", "aspiration", "dB", *LEVELS_DB, 0.1, (*key, "aspiration_db"), (segment.aspiration_db,))
    yield Slider("Levels", "tilt", "dB", 0, 50, 0.1, (*key, "tilt_db"), (segment.tilt_db,))
    spans = (5, 200), (5, 400), (20, 2000)
    yield from _row(
        "Duration", ("least", "typical", "greatest"), "ms", spans, (*key, "duration_ms"), segment.duration_ms
    )
    for label, field, span in (
        ("T0", "period_ms", (2, 20)),
        ("tp", "tp_ms", (0.5, 12)),
        ("te", "te_ms", (0.5, 16)),
        ("ta", "ta_ms", (0.01, 2)),
    ):
        yield Slider("Source", label, "ms", span[0], span[1], 0.01, ("source", field), (getattr(library.pulse, field),))


def moved(library: Library, segment: str, positions: dict[str, Any]) -> dict[Key, Any]:
    """The values to write, for some sliders by their names."""
    known = {one.name: one for one in sliders(library, segment)}
    values = dict[Key, Any]()
    for name, position in positions.items():
        if name not in known or type(position) not in (int, float) or not abs(position) < 1e6:
            raise SynthrecError(f"{segment} has no slider {name!r} that takes {position!r}")
        slider = known[name]
        number = plain(round(float(position), 2))
        if slider.at is not None:
            values.setdefault(slider.key, plain(list(slider.values)))[slider.at] = number
        else:
            is_off = (slider.low, slider.high) == LEVELS_DB and position == slider.low
            values[slider.key] = "off" if is_off else number
    return values
