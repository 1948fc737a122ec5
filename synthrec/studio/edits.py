"""The edits that are not yet saved, and how they merge with what an editor saves meanwhile.

A list of numbers is merged number by number, so F2 may change here and F3 there.
"""

from dataclasses import dataclass, field, replace
from typing import Any

from synthrec.library.typed import plain
from synthrec.library.types import Library
from synthrec.library.write import Key, value_at
from synthrec.model.parameters import Layer

Document = dict[str, Any]
_FILLED_FROM = {"formants_hz": "neutral_hz", "bandwidths_hz": "neutral_bandwidths_hz"}  # where a list is left short


def _are_rows(*values: Any) -> bool:
    """Lists of numbers that can be compared place by place."""
    are_numbers = all(isinstance(own, list) and all(isinstance(one, int | float) for one in own) for own in values)
    return are_numbers and len({len(own) for own in values}) == 1


def _merged(was: Any, mine: Any, theirs: Any) -> tuple[Any, Any]:
    """My value, and what it is a change of. Where we have both changed it, that stays as it was."""
    if _are_rows(was, mine, theirs):
        pairs = [
            (own, own) if new == old else _merged(old, new, own)
            for old, new, own in zip(was, mine, theirs, strict=True)
        ]
        return [value for value, _ in pairs], [base for _, base in pairs]
    return mine, theirs if theirs == (None if mine == "off" else mine) else was


@dataclass(frozen=True)
class Edits:
    values: dict[Key, Any] = field(default_factory=dict)
    were: dict[Key, Any] = field(default_factory=dict)  # on disk, as far as I have seen it
    addition: Layer | None = None  # a speaker's corrections

    def over(self, saved: Document) -> "Edits":
        """With what has changed in the files meanwhile. Those that then change nothing are gone."""
        merged = {key: _merged(self.were[key], value, value_at(saved, key)) for key, value in self.values.items()}
        kept = [
            key for key, (value, _) in merged.items() if (None if value == "off" else value) != value_at(saved, key)
        ]
        return Edits({key: merged[key][0] for key in kept}, {key: merged[key][1] for key in kept}, self.addition)

    def changed(self, values: dict[Key, Any], saved: Document) -> "Edits":
        were = {key: value_at(saved, key) for key in values} | self.were
        return Edits(self.values | values, were, self.addition).over(saved)

    def without(self, key: Key) -> "Edits":
        """The empty key is the speaker's corrections."""
        values = {own: value for own, value in self.values.items() if own != key}
        return Edits(values, {own: self.were[own] for own in values}, self.addition if key else None)

    def insisting_on(self, key: Key, saved: Document) -> "Edits":
        return replace(self, were=self.were | {key: value_at(saved, key)} if key in self.were else self.were)

    def conflicts(self, saved: Document) -> list[Key]:
        """What has been changed both here and in the files."""
        return [key for key in self.values if self.were[key] != value_at(saved, key)]


def as_briefly_as_written(values: dict[Key, Any], library: Library) -> dict[Key, Any]:
    """A list of formants or bandwidths keeps the length that it has in the files, unless a later value was changed."""
    written = plain(library.data)
    brief = dict(values)
    for key, value in values.items():
        if key[-1] in _FILLED_FROM and isinstance(value, list):
            neutral = plain(list(getattr(library, _FILLED_FROM[key[-1]])))
            whole = value + neutral[len(value) :]
            needed = max((at + 1 for at in range(len(whole)) if whole[at] != neutral[at]), default=0)
            brief[key] = whole[: max(needed, len(value_at(written, key) or value))]
    return brief
