"""What is valid in a library, but probably not meant."""

import itertools
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from synthrec.library.load import Written
from synthrec.library.rules import never_applied
from synthrec.library.types import Library, Segment
from synthrec.library.yamlfile import entries_of


def vowels(library: Library) -> dict[str, list[Segment]]:
    """The segments of each phoneme that has `vowel` as its class or as a tag."""
    return {
        name: [library.segments[part] for part in parts]
        for name, parts in library.phonemes.items()
        if "vowel" in library.labels[name] and all(library.segments[part].has_formants for part in parts)
    }


def same_vowels(library: Library) -> Iterator[tuple[str, str]]:
    """Pairs whose first three formants are the same, unless marks such as that of length tell them apart."""
    marks = dict.fromkeys(map(ord, library.data.diacritics or ()))
    bases = {name: unicodedata.normalize("NFD", name).translate(marks) for name in library.phonemes}
    formants = {name: [one.formants_hz[:3] for one in own] for name, own in vowels(library).items()}
    pairs = itertools.combinations(formants, 2)
    return ((one, other) for one, other in pairs if formants[one] == formants[other] and bases[one] != bases[other])


def idle_rules(written: Written, library: Library) -> Iterator[str]:
    """A warning for each rule of the library's own folder that can never apply."""
    nodes = entries_of(entries_of(written.tree).get("rules"))
    for name, takers in never_applied(library.data.rules or {}, library.labels):
        if Path(nodes[name].where).parent == library.folders[0]:
            cause = "no phoneme fits it"
            if takers:
                cause = f"{' or '.join(takers)} always comes first; move it up, or put it under `first_rules`"
            yield f"{nodes[name].where}: warning: the rule {name} can never apply: {cause}"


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
