"""A library with more phonemes or fewer: those that some words need."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from synthrec.errors import LibraryError
from synthrec.files.places import data_folder
from synthrec.library.resolve import Resolver, reducible_phonemes
from synthrec.library.transcription import Pronunciation
from synthrec.library.types import Library
from synthrec.library.yamlfile import Node


def phonemes_in(sounds: Mapping[str, list[Pronunciation]]) -> set[str]:
    return {phone.name for ways in sounds.values() for way in ways for phone in way}


def with_marked(library: Library, names: Iterable[str]) -> Library:
    """With those of these phonemes that its diacritics make."""
    added = {name: library.symbols.derive(name) for name in sorted(set(names) - library.phonemes.keys())}
    if not added:
        return library
    problems: list[str] = []
    resolver = Resolver(replace(library.data, phonemes=added), Node({}, f"the diacritics of {library.name}"), problems)
    segments, phonemes, labels = resolver.inventory()
    if problems:
        raise LibraryError("\n".join(problems))
    return replace(
        library,
        data=replace(library.data, phonemes=(library.data.phonemes or {}) | added),
        segments=library.segments | segments,
        phonemes=library.phonemes | phonemes,
        labels=library.labels | labels,
        reducible=library.reducible | reducible_phonemes(library.data, labels),
    )


def _allophones(library: Library, names: Iterable[str]) -> set[str]:
    """The phonemes that a rule may put in their place."""
    labels = {label for name in names for label in library.labels[name]}
    rules = (rule for rule in library.rules if labels.intersection(rule.change or ()))
    return {target.partition(".")[0] for rule in rules for way in rule.to or () for target in way.split()}


def spelt_with(library: Library) -> list[str]:
    """The phonemes in which its words are written: not the pauses, nor the allophones that only rules bring in."""
    symbols = (library.data.dictionary and library.data.dictionary.symbols) or {}
    listed = {name.rstrip("012") for own in symbols.values() for name in own.split()}.union(
        library.data.inventory or ()
    )
    unlisted = _allophones(library, library.phonemes) - listed if listed else set()
    return [
        name
        for name, parts in of_language(library).phonemes.items()
        if name not in unlisted and not library.sounds_as_pause(library.segments[parts[0]])
    ]


def only(library: Library, names: Iterable[str]) -> Library:
    """With just these phonemes, their allophones and the pauses."""
    kept = set(names)
    kept |= _allophones(library, kept) | {library.silence, *library.noises}
    phonemes = {name: parts for name, parts in library.phonemes.items() if name in kept}
    segments = {part: library.segments[part] for parts in phonemes.values() for part in parts}
    return replace(library, phonemes=phonemes, segments=segments)


def of_language(library: Library) -> Library:
    """Without the sounds of the chart that its language lacks, and that it has not edited."""
    if not (library.data.language and library.data.inventory):
        return library
    chart = str(data_folder("phoneme_library") / "ipa")
    written = (
        name for name, parts in library.phonemes.items() if not library.segments[parts[0]].where.startswith(chart)
    )
    return only(library, {*library.data.inventory, *written})


def for_words(library: Library, sounds: Mapping[str, list[Pronunciation]]) -> Library:
    """The library's inventory, and whatever else these pronunciations use. The first pass scores all of that."""
    used = phonemes_in(sounds)
    library = with_marked(library, used)
    return library if library.data.inventory is None else only(library, used.union(library.data.inventory))
