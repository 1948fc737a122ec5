"""What is valid in a library, but probably not meant."""

import itertools
from collections.abc import Iterator

from synthrec.library.types import Library, Segment


def vowels(library: Library) -> dict[str, list[Segment]]:
    """The segments of each phoneme that has `vowel` as its class or as a tag."""
    return {
        name: [library.segments[part] for part in parts]
        for name, parts in library.phonemes.items()
        if "vowel" in library.labels[name] and all(library.segments[part].has_formants for part in parts)
    }


def same_vowels(library: Library) -> Iterator[tuple[str, str]]:
    """Pairs whose first three formants are the same."""
    formants = {name: [one.formants_hz[:3] for one in own] for name, own in vowels(library).items()}
    return (
        (first, second) for first, second in itertools.combinations(formants, 2) if formants[first] == formants[second]
    )


def neutral_formants(library: Library) -> Iterator[str]:
    """A warning for each vowel whose F4 is neutral for want of one, where most of the others have their own."""
    written = library.data.phonemes or {}
    counts = {}
    for name, segments in vowels(library).items():
        for segment in segments:
            part = (written[name].parts or {}).get(segment.name.partition(".")[2])
            counts[segment] = len((part and part.formants_hz) or written[name].formants_hz or library.neutral_hz)
    short = [segment for segment, count in counts.items() if count < 4]
    for segment in short if 2 * len(short) < len(counts) else ():
        cause = f"{segment.name} gives three formants, so its F4 is the neutral {segment.formants_hz[3]:g} Hz"
        yield f"{segment.where}: warning: {cause}"
