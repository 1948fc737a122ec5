"""Phonemes that are written as a symbol with marks, such as aː or tʲ. The library's `diacritics` say what each does."""

import unicodedata
from dataclasses import fields, replace
from typing import TypeVar

from synthrec.library.schema import Diacritic, LibraryData, Phoneme, Sound
from synthrec.library.typed import overlaid

ANY_CLASS = "any"
MAX_MARKS = 6
_LONGEST_MS = 2000.0
_MIN_SPACING = 1.05  # the ratio of neighbouring formants
T = TypeVar("T")
S = TypeVar("S", bound=Sound)


def _for_class(changes: dict[str, T] | None, sound: Sound) -> T | None:
    changes = changes or {}
    return changes.get(sound.class_ or "", changes.get(ANY_CLASS))


def _changed(sound: Sound, mark: Diacritic) -> Sound:
    sound = overlaid(sound, _for_class(mark.set, sound))
    stretch = _for_class(mark.stretch, sound)
    if stretch and sound.duration_ms:
        least, typical, most = sound.duration_ms
        typical = min(max(round(typical * stretch), least), _LONGEST_MS)
        sound = replace(
            sound, duration_ms=[least, typical, min(round(most * max(stretch, 1) ** 0.5 + 0.5), _LONGEST_MS)]
        )
    shift = _for_class(mark.shift, sound)
    if shift and sound.formants_hz:
        formants: list[float] = []
        for hz, factor in zip(sound.formants_hz, [*shift, 1, 1, 1], strict=False):
            formants.append(round(max(hz * factor, _MIN_SPACING * max(formants, default=0))))
        sound = replace(sound, formants_hz=formants)
    return sound


def _edited(sound: S, change: Sound) -> S:
    """Formants that the change leaves out stay."""
    given = change.formants_hz or []
    return overlaid(sound, replace(change, formants_hz=given + (sound.formants_hz or [])[len(given) :] or None))


def _edited_phoneme(phoneme: Phoneme, change: Phoneme) -> Phoneme:
    whole = replace(change, parts=None)
    changes = change.parts or {}
    parts = {key: _edited(part, whole) for key, part in (phoneme.parts or {}).items()}
    parts |= {key: _edited(parts[key], own) if key in parts else own for key, own in changes.items()}
    return replace(_edited(phoneme, whole), parts=parts or None)


def _has_class(phoneme: Phoneme) -> bool:
    return any(sound.class_ for sound in (phoneme, *(phoneme.parts or {}).values()))


def with_edited_marks(data: LibraryData) -> LibraryData:
    """A marked phoneme that is written without a class holds only what differs from the one that its marks make."""
    written = data.phonemes or {}
    edits = {name: one for name, one in written.items() if not _has_class(one)}
    if not (edits and data.diacritics):
        return data
    symbols = Symbols(replace(data, phonemes={name: one for name, one in written.items() if name not in edits}))
    made = {name: _edited_phoneme(symbols.derive(name), one) for name, one in edits.items() if name in symbols}
    return replace(data, phonemes=written | made)


class Symbols:
    """The names that a transcription may use: the library's phonemes, and those with any of its marks."""

    def __init__(self, data: LibraryData) -> None:
        self._data = data
        self._phonemes = data.phonemes or {}
        self._marks = data.diacritics or {}
        # Accented letters are taken apart, so that ã is a with a mark.
        self._by_letters = {unicodedata.normalize("NFD", name): name for name in self._phonemes if self._marks}

    def __contains__(self, name: object) -> bool:
        return name in self._phonemes or (isinstance(name, str) and self.parsed(name) is not None)

    def parsed(self, name: str) -> tuple[str, str] | None:
        """The phoneme with the longest name that this one begins with, and the marks after that."""
        letters = unicodedata.normalize("NFD", name)
        for end in range(len(letters), max(len(letters) - MAX_MARKS - 1, 0), -1):
            if letters[:end] in self._by_letters:
                return self._by_letters[letters[:end]], letters[end:]
            if letters[end - 1] not in self._marks:
                break
        return None

    def _whole(self, *sounds: Sound) -> Sound:
        """With all that it takes from its class."""
        written = Sound()
        for sound in sounds:
            written = overlaid(written, sound)
        defaults = overlaid(self._data.sound_defaults, (self._data.classes or {}).get(written.class_ or ""))
        return overlaid(defaults, written)

    def derive(self, name: str) -> Phoneme:
        """Of a name that is known. It has the class and the tags of its base, and the tags of its marks."""
        parsed = self.parsed(name)
        assert parsed
        base = self._phonemes[parsed[0]]
        parts = {key: self._whole(base, part) for key, part in (base.parts or {"main": Sound()}).items()}
        tags = list(base.tags or [])
        for mark in map(self._marks.__getitem__, parsed[1]):
            parts = {key: _changed(sound, mark) for key, sound in parts.items()}
            last = list(parts.values())[-1]
            if added := _for_class(mark.append, last):
                key = added.class_ if added.class_ and added.class_ not in parts else f"part{len(parts) + 1}"
                same_posture = Sound(place=last.place, formants_hz=last.formants_hz, palatalisation=last.palatalisation)
                parts[key] = self._whole(same_posture, added)
            tags += mark.tags or []
        parts = {key: replace(sound, note=None) for key, sound in parts.items()}
        ipa = base.ipa and unicodedata.normalize("NFC", base.ipa + parsed[1])
        if list(parts) == ["main"]:
            values = {item.name: getattr(parts["main"], item.name) for item in fields(Sound)}
            return Phoneme(**values, ipa=ipa, tags=tags)
        return Phoneme(class_=base.class_, ipa=ipa, tags=tags, parts=parts)
