"""From the values as written to a `Library`: inheritance, defaults and cross-references."""

import re
from collections.abc import Collection, Mapping
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from synthrec.errors import suggest
from synthrec.files.text import fold
from synthrec.library.diacritics import ANY_CLASS, Symbols, with_edited_marks
from synthrec.library.ipa import Ipa
from synthrec.library.language import gruut_code, load_language, packages
from synthrec.library.rules import unpaired
from synthrec.library.schema import (
    CURVE_HZ,
    ESPEAK,
    GRUUT,
    OFF_DB,
    Articulation,
    Frication,
    LibraryData,
    Nasal,
    Reduction,
    Rule,
    Sound,
)
from synthrec.library.transcription import expand, is_alias
from synthrec.library.typed import overlaid
from synthrec.library.types import Branch, Library, Pulse, Segment, Speaker
from synthrec.library.writing import faults_in
from synthrec.library.yamlfile import Node

_FLAT = (0.0,) * len(CURVE_HZ)
_NEEDED = ("source", "neutral_hz", "neutral_bandwidths_hz", "voices", "places", "pauses", "classes", "phonemes")
_NEEDED_OF_A_SOUND = ("place", "excitation", "duration_ms", "transition_states", "duration_spread", "spread_db")


def reducible_phonemes(data: LibraryData, labels: Mapping[str, frozenset[str]]) -> frozenset[str]:
    reduced = (data.reduction and data.reduction.applies_to) or []
    return frozenset(name for name, own in labels.items() if own.intersection(reduced))


def _with_marked_phonemes(data: LibraryData) -> LibraryData:
    """With each phoneme that the rules or the inventory name, and that the diacritics make."""
    rules = (data.rules or {}).values()
    named = [name for rule in rules for names in (rule.change, rule.after, rule.before) for name in names or ()]
    ways = (way.replace("|", " ") for rule in rules for way in rule.to or ())
    named += [name.partition(".")[0] for way in ways for name in way.split()]
    symbols = Symbols(data)
    written = data.phonemes or {}
    marked = [name for name in (*(data.inventory or ()), *named) if name not in written and name in symbols]
    return replace(data, phonemes=written | {name: symbols.derive(name) for name in marked}) if marked else data


def _secondary_shift(sound: Sound, articulation: Articulation) -> tuple[float, ...]:
    """How far the secondary articulations move F1 to F3."""
    written = (sound.formants_hz or [0.0] * 3)[:3]
    moved = written
    for share, posture in (
        (sound.palatalisation, articulation.palatalisation_hz),
        (sound.velarisation, articulation.velarisation_hz),
    ):
        if share and sound.formants_hz:
            moved = [hz + share * (target - hz) for hz, target in zip(moved, posture, strict=True)]
    return tuple(new - old for new, old in zip(moved, written, strict=True))


class Resolver:
    """Adds to `problems` all that is missing or inconsistent."""

    def __init__(self, data: LibraryData, tree: Node, problems: list[str]) -> None:
        self.data = data
        self.tree = tree
        self.problems = problems

    def locate(self, path: tuple[str, ...]) -> tuple[str, bool]:
        """The nearest line to a key, and whether the key itself is written."""
        node = self.tree
        for key in path:
            if not isinstance(node.value, dict) or key not in node.value:
                return node.where, False
            node = node.value[key]
        return node.where, True

    def fault(self, path: tuple[str, ...], cause: str) -> None:
        self.problems.append(f"{self.locate(path)[0]}: {'.'.join(path)}: {cause}")

    def has(self, item: Any, names: Collection[str], path: tuple[str, ...]) -> bool:
        missing = [name.rstrip("_") for name in names if getattr(item, name) in (None, {})]
        for key in missing:
            where, written = self.locate((*path, key))
            if not (written and any(line.startswith(f"{where}:") for line in self.problems)):
                self.fault((*path, key), "is missing")
        return not missing

    def known(self, name: str, names: Collection[str], what: str, path: tuple[str, ...]) -> bool:
        if name not in names:
            self.fault(path, f"there is no {what} {name!r}{suggest(name, names)}")
        return name in names

    def branch(self, given: Nasal | Frication | None, path: tuple[str, ...]) -> Branch | None:
        names = [item.name for item in fields(Branch)]
        if given is None or given.level_db == OFF_DB or not self.has(given, names, path):
            return None
        return Branch(given.level_db or 0.0, *(tuple(getattr(given, name)) for name in names[1:]))

    def segment(self, name: str, written: Sound, path: tuple[str, ...]) -> Segment | None:
        data = self.data
        classes = data.classes or {}
        places = data.places or {}
        if not self.has(written, ["class_"], path):
            return None
        if not self.known(written.class_ or "", classes, "class", (*path, "class")):
            return None
        sound = overlaid(overlaid(data.sound_defaults, classes[written.class_ or ""]), written)
        if not self.has(sound, _NEEDED_OF_A_SOUND, path):
            return None
        if not self.known(sound.place, places, "place", (*path, "place")):
            return None
        least, typical, most = sound.duration_ms
        if not least <= typical <= most:
            cause = f"needs minimum <= typical <= maximum, but has {least:g}, {typical:g}, {most:g}"
            self.fault((*path, "duration_ms"), cause)
        assert data.articulation
        given = sound.formants_hz or []
        widths = sound.bandwidths_hz or []
        if sum(sound.coarticulation or []) > 1:
            self.fault((*path, "coarticulation"), "the two weights add up to more than 1")
        return Segment(
            name=name,
            manner=sound.class_,
            place=sound.place,
            excitation=sound.excitation,
            transition_ms=places[sound.place],
            transition_states=sound.transition_states,
            has_formants=bool(given),
            formants_hz=(*given, *(data.neutral_hz or [])[len(given) :]),
            bandwidths_hz=(*widths, *(data.neutral_bandwidths_hz or [])[len(widths) :]),
            voice_db=OFF_DB if sound.voice_db is None else sound.voice_db,
            aspiration_db=OFF_DB if sound.aspiration_db is None else sound.aspiration_db,
            tilt_db=sound.tilt_db or 0.0,
            nasal=self.branch(sound.nasal, (*path, "nasal")),
            frication=self.branch(sound.frication, (*path, "frication")),
            nasality=sound.nasality or 0.0,
            laterality=sound.laterality or 0.0,
            secondary_shift_hz=_secondary_shift(sound, data.articulation),
            trill_db=sound.trill_db or 0.0,
            coarticulation=tuple(sound.coarticulation or (0.0, 0.0)),
            f1_locus_hz=sound.f1_locus_hz or 0.0,
            duration_ms=tuple(sound.duration_ms),
            duration_spread=sound.duration_spread,
            spread_db=sound.spread_db,
            where=self.locate(path)[0],
        )

    def inventory(self) -> tuple[dict[str, Segment], dict[str, tuple[str, ...]], dict[str, frozenset[str]]]:
        segments = {}
        phonemes = {}
        labels = {}
        for name, phoneme in (self.data.phonemes or {}).items():
            path: tuple[str, ...] = ("phonemes", name)
            if not re.fullmatch(r"[^][()|.\s]+", name):
                self.fault(path, "a phoneme's name cannot hold spaces, full stops, bars or brackets")
            whole = overlaid(Sound(), phoneme)
            parts = {
                f"{name}.{key}": (overlaid(whole, part), (*path, "parts", key))
                for key, part in (phoneme.parts or {}).items()
            } or {name: (whole, path)}
            phonemes[name] = tuple(parts)
            labels[name] = frozenset({name, phoneme.class_ or name, *(phoneme.tags or [])})
            for key, (sound, place) in parts.items():
                if made := self.segment(key, sound, place):
                    segments[key] = made
        return segments, phonemes, labels

    def rules(self, phonemes: dict[str, tuple[str, ...]], labels: set[str]) -> tuple[Rule, ...]:
        found = []
        targets = {"same", "none", *phonemes, *(name for parts in phonemes.values() for name in parts)}
        contexts = labels | {"edge", "stressed", "unstressed"}
        for name, rule in (self.data.rules or {}).items():
            path = ("rules", name)
            self.has(rule, ["change", "to"], path)
            for key in ("change", "after", "before"):
                for label in getattr(rule, key) or []:
                    self.known(label, contexts, "phoneme, class or tag", (*path, key))
            for replacement in rule.to or {}:
                for target in replacement.replace("|", " ").split():
                    self.known(target, targets, "phoneme or part", (*path, "to", replacement))
            try:
                found += unpaired(rule)
            except ValueError as error:
                self.fault((*path, "to"), str(error))
        return tuple(found)

    def check_diacritics(self) -> None:
        classes = {ANY_CLASS, *(self.data.classes or {})}
        for mark, diacritic in (self.data.diacritics or {}).items():
            if len(mark) != 1:
                self.fault(("diacritics", mark), "a mark is one character")
            for key in ("set", "stretch", "shift", "append"):
                for name in getattr(diacritic, key) or {}:
                    self.known(name, classes, "class", ("diacritics", mark, key, name))

    def words(self) -> dict[str, list[str]]:
        """In the library's phonemes, however they were written."""
        ipa = Ipa(self.data)
        names = Symbols(self.data)
        words = {}
        for word, texts in (self.data.words or {}).items():
            try:
                ways = ([text] if is_alias(text, names) else ipa.transcriptions(text) for text in texts or [""])
                words[fold(word)] = [text for own in ways for text in own]
            except ValueError as error:
                self.fault(("words", word), str(error))
        return words

    def check_dictionary(self) -> None:
        data = self.data
        if not (data.dictionary and self.has(data.dictionary, ["package"], ("dictionary",))):
            return
        for name in packages(data):
            if not re.fullmatch(f"{ESPEAK}|{GRUUT}[a-z]{{2,3}}", name):
                self.fault(
                    ("dictionary", "package"), f"{name!r} is neither {ESPEAK} nor a dictionary such as {GRUUT}en"
                )
        if sum(name.startswith(GRUUT) for name in packages(data)) > 1:
            self.fault(("dictionary", "package"), "a library has one gruut dictionary at most")
        symbols = Symbols(data)
        for key, text in (data.dictionary.symbols or {}).items():
            try:
                expand(text, symbols)
            except ValueError as error:
                self.fault(("dictionary", "symbols", key), str(error))

    def check_writing(self) -> None:
        data = self.data
        if data.writing:
            tables = set(load_language(data.language or gruut_code(data)).tables)
            for key, cause in faults_in(data.writing, tables):
                self.fault(("writing", key), cause)
        for section in ("words", "powers"):
            for key in getattr(data.numerals, section, None) or {}:
                if not re.fullmatch(r"[0-9]{1,13}" if section == "words" else "10{2,12}", key):
                    self.fault(("numerals", section, key), "is not a number that can have a name here")

    def pulse(self) -> Pulse | None:
        names = [item.name for item in fields(Pulse)]
        if self.data.source is None or not self.has(self.data.source, names, ("source",)):
            return None
        pulse = Pulse(*(getattr(self.data.source, name) for name in names))
        if not (1.05 * pulse.tp_ms < pulse.te_ms < 1.95 * pulse.tp_ms):
            self.fault(("source", "te_ms"), "must lie between 1.05 and 1.95 times tp_ms")
        elif pulse.te_ms + 1.1 * pulse.ta_ms >= pulse.period_ms:
            self.fault(("source", "period_ms"), "leaves no time for the return phase after te_ms")
        return pulse

    def library(self, name: str, folders: tuple[Path, ...], model_folders: tuple[Path, ...]) -> Library | None:
        if not self.has(self.data, (*_NEEDED, "transitions", "prosody", "articulation"), ()):
            return None
        assert self.data.articulation
        if not self.has(self.data.articulation, [item.name for item in fields(Articulation)], ("articulation",)):
            return None
        self.check_diacritics()
        data = self.data = _with_marked_phonemes(with_edited_marks(self.data))
        segments, phonemes, labels = self.inventory()
        every_label = {label for group in labels.values() for label in group}
        rules = self.rules(phonemes, every_label)
        words = self.words()
        self.check_dictionary()
        self.check_writing()
        for phoneme in data.inventory or []:
            self.known(phoneme, phonemes, "phoneme", ("inventory",))
        reduction = data.reduction or Reduction()
        for label in reduction.applies_to or []:
            self.known(label, every_label, "phoneme, class or tag", ("reduction", "applies_to"))
        assert data.pauses and data.transitions and data.prosody and data.articulation
        noises = data.pauses.noises or {}
        simple = [key for key, parts in phonemes.items() if parts == (key,)]
        if self.has(data.pauses, ["silence"], ("pauses",)):
            for pause in (data.pauses.silence or "", *noises):
                self.known(pause, simple, "phoneme without parts named", ("pauses",))
        voices = tuple(
            Speaker(key, voice.scale or 1.0, voice.pitch_hz or 0.0, tuple(voice.source_db or _FLAT))
            for key, voice in (data.voices or {}).items()
            if self.has(voice, ["scale", "pitch_hz"], ("voices", key))
        )
        pulse = self.pulse()
        if self.problems or pulse is None:
            return None
        return Library(
            name=name,
            folders=folders,
            data=data,
            segments=segments,
            phonemes=phonemes,
            labels=labels,
            voices=voices,
            pulse=pulse,
            channel_db=tuple(data.channel_db or _FLAT),
            neutral_hz=tuple(data.neutral_hz or ()),
            neutral_bandwidths_hz=tuple(data.neutral_bandwidths_hz or ()),
            transitions=data.transitions,
            prosody=data.prosody,
            articulation=data.articulation,
            reduction=reduction.weight or 0.0,
            reducible=reducible_phonemes(data, labels),
            silence=data.pauses.silence or "",
            noises=noises,
            rules=rules,
            words=words,
            model_folders=model_folders,
        )
