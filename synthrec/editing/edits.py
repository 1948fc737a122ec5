"""An edit that may be suggested: new values for a library's YAML."""

from typing import Any, NamedTuple

from synthrec.library.write import Key


class Edit(NamedTuple):
    subject: str  # a segment or a word
    kind: str  # "formants", "length" or "pronunciation"
    values: dict[Key, Any]
    text: str  # for a reader


def segment_key(segment: str) -> Key:
    """Where its values stand."""
    phoneme, _, part = segment.partition(".")
    return ("phonemes", phoneme, *(("parts", part) if part else ()))


def without_neutral(values: tuple[float, ...], neutral: tuple[float, ...]) -> tuple[float, ...]:
    """Formants or bandwidths as a file has them: the first four, unless a higher one is not the neutral tract's."""
    return values[:4] if values[4:] == neutral[4:] else values
