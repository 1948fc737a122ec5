"""A library, or its difference from another, as YAML files."""

import functools
from dataclasses import asdict
from pathlib import Path
from typing import Any

import yaml

from synthrec.library.schema import FORMAT_VERSION, MAIN_FILE, OFF_DB
from synthrec.library.typed import plain
from synthrec.library.types import Library, Segment

Key = tuple[str, ...]  # the way to a value in a document
_FILES = {
    "phonemes": "phonemes.yaml",
    "rules": "rules.yaml",
    "words": "lexicon.yaml",
    "numerals": "lexicon.yaml",
    "dictionary": "lexicon.yaml",
    "aliases": "lexicon.yaml",
}
_ABOUT = {
    "source": "The LF glottal pulse.",
    "channel_db": "Microphone and room, at 150, 300, 500, 800, 1200, 1800, 2600, 3600, 5000 and 7000 Hz.",
    "neutral_hz": "Sounds take from the neutral tract the formants and bandwidths that they leave out.",
    "voices": "Vocal tract sizes. The first is the one that the phonemes describe.",
    "places": "Length of a transition in ms.",
    "transitions": "How one segment passes into the next.",
    "prosody": "Pitch and timing above the segment.",
    "sound_defaults": "What a sound and its class both leave out.",
    "classes": "Defaults for each kind of sound.",
    "phonemes": "Levels are relative to a neutral vowel. A consonant's formants are its loci.\n"
    "# duration_ms is [least, typical, greatest] for the steady part; transitions come on top.",
    "rules": "For each phoneme of a word, the first rule that matches applies. `to` lists the ways to say it,\n"
    "# with weights. `none` drops the phoneme, and `same` leaves it to the rules further down.",
    "words": "These override the dictionary. 1 is stressed and 0 unstressed; (a | b) is a choice, [a] optional.",
}


class _Dumper(yaml.SafeDumper):
    """Mappings as blocks and lists on one line, without aliases."""

    def ignore_aliases(self, data: Any) -> bool:
        return True


_Dumper.add_representer(
    list, lambda dumper, items: dumper.represent_sequence("tag:yaml.org,2002:seq", items, flow_style=True)
)


def _listed(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _listed(item) for key, item in value.items()}
    return plain(list(value) if isinstance(value, tuple) else value)


def _sound(segment: Segment, library: Library) -> dict[str, Any]:
    """The values that a fit can change, without those that say nothing."""

    def short(values: tuple[float, ...], neutral: tuple[float, ...]) -> tuple[float, ...]:
        return values[:4] if values[4:] == neutral[4:] else values

    through_tract = max(segment.voice_db, segment.aspiration_db) > OFF_DB
    values = {
        "formants_hz": segment.has_formants and short(segment.formants_hz, library.neutral_hz),
        "bandwidths_hz": through_tract and short(segment.bandwidths_hz, library.neutral_bandwidths_hz),
        "voice_db": segment.voice_db > OFF_DB and segment.voice_db,
        "aspiration_db": segment.aspiration_db > OFF_DB and segment.aspiration_db,
        "tilt_db": segment.voice_db > OFF_DB and segment.tilt_db,
        "nasal": segment.nasal is not None and asdict(segment.nasal),
        "frication": segment.frication is not None and asdict(segment.frication),
        "coarticulation": segment.has_formants and segment.coarticulation,
        "duration_ms": segment.duration_ms,
        "duration_spread": segment.duration_spread,
    }
    return _listed({key: value for key, value in values.items() if value is not False})


def as_document(library: Library) -> dict[str, Any]:
    """The whole library as plain data, with each segment's own values written out."""
    document = plain(library.data)
    for key in ("format", "extends"):
        document.pop(key, None)
    document["channel_db"] = _listed(library.channel_db)
    document["voices"] = {
        voice.name: _listed({key: value for key, value in asdict(voice).items() if key != "name"})
        for voice in library.voices
    }
    for name, entry in document["phonemes"].items():
        parts = entry.pop("parts", None)
        sounds = [_sound(library.segments[part], library) for part in library.phonemes[name]]
        kept = {key: value for key, value in entry.items() if any(key not in sound for sound in sounds)}
        parts = parts and {
            key: {k: v for k, v in part.items() if k not in sound}
            for (key, part), sound in zip(parts.items(), sounds, strict=True)
        }
        own = (
            {"parts": {key: part | sound for (key, part), sound in zip(parts.items(), sounds, strict=True)}}
            if parts
            else sounds[0]
        )
        document["phonemes"][name] = ({"ipa": entry["ipa"]} if "ipa" in entry else {}) | kept | own
    return document


def difference(new: dict[str, Any], old: dict[str, Any]) -> dict[str, Any]:
    """What must be merged into `old` to give the values of `new`."""
    return {key: "off" for key, value in old.items() if key not in new and isinstance(value, dict)} | {
        key: difference(value, old[key]) if isinstance(value, dict) and isinstance(old.get(key), dict) else value
        for key, value in new.items()
        if value != old.get(key)
    }


def flattened(document: dict[str, Any], under: Key = ()) -> dict[Key, Any]:
    found: dict[Key, Any] = {}
    for name, value in document.items():
        found |= flattened(value, (*under, name)) if isinstance(value, dict) else {(*under, name): value}
    return found


def nested(values: dict[Key, Any]) -> dict[str, Any]:
    document: dict[str, Any] = {}
    for key, value in values.items():
        functools.reduce(lambda inner, name: inner.setdefault(name, {}), key[:-1], document)[key[-1]] = value
    return document


def value_at(document: Any, key: Key) -> Any:
    """None if there is none."""
    for name in key:
        document = document.get(name) if isinstance(document, dict) else None
    return document


def write_document(document: dict[str, Any], folder: Path, split: bool = True) -> None:
    texts: dict[str, list[str]] = {}
    version = {"format": FORMAT_VERSION}
    for key, value in (version | document | version).items():
        text = yaml.dump({key: value}, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=110)
        heading = f"\n# {_ABOUT[key]}\n" if key in _ABOUT else ""
        texts.setdefault(_FILES.get(key, MAIN_FILE) if split else MAIN_FILE, []).append(heading + text)
    folder.mkdir(exist_ok=True)
    for name, sections in texts.items():
        (folder / name).write_text("".join(sections).lstrip(), encoding="utf-8", newline="\n")
