"""From the values as written to a `Library`: inheritance, defaults and cross-references."""

import re
from collections.abc import Collection
from dataclasses import fields, is_dataclass, replace
from pathlib import Path
from typing import Any

from synthrec.errors import suggest
from synthrec.files.text import fold
from synthrec.library.schema import CURVE_HZ, OFF_DB, Frication, LibraryData, Nasal, Reduction, Sound
from synthrec.library.transcription import expand
from synthrec.library.types import Branch, Library, Pulse, Segment, Speaker
from synthrec.library.yamlfile import Node

_FLAT = (0.0,) * len(CURVE_HZ)
_NEEDED = ("source", "neutral_hz", "neutral_bandwidths_hz", "voices", "places", "pauses", "classes", "phonemes")
_NEEDED_OF_A_SOUND = ("place", "excitation", "duration_ms", "transition_states", "duration_spread", "spread_db")


def _over(base: Any, change: Any) -> Any:
    """`base` with whatever `change` gives for its fields."""
    if base is None or change is None or not is_dataclass(base):
        return base if change is None else change
    given = {item.name: _over(getattr(base, item.name), getattr(change, item.name)) for item in fields(base)}
    return replace(base, **given)  # type: ignore[type-var]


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
        sound = _over(_over(data.sound_defaults, classes[written.class_ or ""]), written)
        if not self.has(sound, _NEEDED_OF_A_SOUND, path):
            return None
        if not self.known(sound.place, places, "place", (*path, "place")):
            return None
        least, typical, most = sound.duration_ms
        if not least <= typical <= most:
            cause = f"needs minimum <= typical <= maximum, but has {least:g}, {typical:g}, {most:g}"
            self.fault((*path, "duration_ms"), cause)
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
            coarticulation=tuple(sound.coarticulation or (0.0, 0.0)),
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
            whole = _over(Sound(), phoneme)
            parts = {
                f"{name}.{key}": (_over(whole, part), (*path, "parts", key))
                for key, part in (phoneme.parts or {}).items()
            } or {name: (whole, path)}
            phonemes[name] = tuple(parts)
            labels[name] = frozenset({name, phoneme.class_ or name, *(phoneme.tags or [])})
            for key, (sound, place) in parts.items():
                if made := self.segment(key, sound, place):
                    segments[key] = made
        return segments, phonemes, labels

    def check_rules(self, phonemes: dict[str, tuple[str, ...]], labels: set[str]) -> None:
        targets = {"same", "none", *phonemes, *(name for parts in phonemes.values() for name in parts)}
        contexts = labels | {"edge", "stressed", "unstressed"}
        for name, rule in (self.data.rules or {}).items():
            path = ("rules", name)
            self.has(rule, ["change", "to"], path)
            for key in ("change", "after", "before"):
                for label in getattr(rule, key) or []:
                    self.known(label, contexts, "phoneme, class or tag", (*path, key))
            for replacement in rule.to or {}:
                for target in replacement.split():
                    self.known(target, targets, "phoneme or part", (*path, "to", replacement))

    def check_transcriptions(self, phonemes: Collection[str]) -> None:
        data = self.data
        entries: list[tuple[tuple[str, ...], str]] = [
            (("words", word), text) for word, texts in (data.words or {}).items() for text in texts or [""]
        ]
        if data.dictionary and self.has(data.dictionary, ["package", "symbols"], ("dictionary",)):
            entries += [(("dictionary", "symbols", key), text) for key, text in (data.dictionary.symbols or {}).items()]
        for path, text in entries:
            try:
                expand(text, phonemes)
            except ValueError as error:
                self.fault(path, str(error))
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

    def library(self, name: str, folders: tuple[Path, ...], backoff_folders: tuple[Path, ...]) -> Library | None:
        data = self.data
        if not self.has(data, (*_NEEDED, "transitions", "prosody"), ()):
            return None
        segments, phonemes, labels = self.inventory()
        every_label = {label for group in labels.values() for label in group}
        self.check_rules(phonemes, every_label)
        self.check_transcriptions(phonemes)
        reduction = data.reduction or Reduction()
        for label in reduction.applies_to or []:
            self.known(label, every_label, "phoneme, class or tag", ("reduction", "applies_to"))
        assert data.pauses and data.transitions and data.prosody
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
            reduction=reduction.weight or 0.0,
            reducible=frozenset(key for key in labels if labels[key] & set(reduction.applies_to or [])),
            silence=data.pauses.silence or "",
            noises=noises,
            rules=tuple((data.rules or {}).values()),
            words={fold(word): texts for word, texts in (data.words or {}).items()},
            backoff_folders=backoff_folders,
        )
