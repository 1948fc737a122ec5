"""The languages of a fit: a library and pronunciations for each, and one joint library with the sounds of them all."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from synthrec.library.language import as_tag, language_of, packages, without_region
from synthrec.library.load import load_for_language
from synthrec.library.schema import ESPEAK
from synthrec.library.subsets import only, phonemes_in, with_marked
from synthrec.library.transcription import Pronunciation
from synthrec.library.types import Library, Segment
from synthrec.model.values import production_values
from synthrec.text.lexicon import pronounce

OWN = ""  # in place of a code: the language of the library that the fit starts from
Sounds = dict[str, list[Pronunciation]]


def in_language(library: Library, code: str) -> Library:
    return replace(library, data=replace(library.data, language=code))


def takes_any_language(library: Library) -> bool:
    """Whether a library has espeak-ng for its words and states no language, as `ipa` does."""
    return ESPEAK in packages(library.data) and not library.data.language


def own_or_other(codes: Collection[str], start: Library) -> dict[str, str]:
    """For each code of the manifests, OWN or that of another language. If they name just one, it is the library's."""
    named = set(codes) - {""}
    own = language_of(start).code
    is_alone = len(named) == 1 and ("" not in codes or not own)
    return {code: OWN if is_alone or without_region(code) == own else as_tag(code) for code in codes}


def library_for(code: str, start: Library) -> Library:
    """The shipped library of another language, or else the IPA chart in it."""
    if code == OWN:
        return start
    if takes_any_language(start):
        return in_language(start, code)
    return load_for_language(code)


class Languages:
    """The joint library is the one that the fit starts from, with each sound that only another language has."""

    def __init__(self, words: Mapping[str, Collection[str]], start: Library, guess: bool = False) -> None:
        """`words` are those of each language."""
        self.libraries: dict[str, Library] = {}
        self.sounds: dict[str, Sounds] = {}
        for code in sorted({OWN, *words}):
            library = library_for(code, start)
            self.sounds[code] = pronounce(sorted(words.get(code, ())), library, guess)
            self.libraries[code] = with_marked(library, phonemes_in(self.sounds[code]))
        self.own = self.libraries[OWN]
        self._joint_names = {OWN: {name: name for name in self.own.segments}}  # of each language's segments
        self._segments = dict(self.own.segments)
        self._phonemes = dict(self.own.phonemes)
        known = {values: self.own.phonemes[name] for name, values in self._values(self.own).items()}
        for code in sorted(self.libraries.keys() - {OWN}):
            self._join(code, known)
        self.joint = replace(self.own, segments=self._segments, phonemes=self._phonemes)

    @staticmethod
    def _values(library: Library) -> dict[str, bytes]:
        rows = dict(zip(library.segments, production_values(library), strict=True))
        return {
            name: b"".join(rows[part].tobytes() for part in parts)
            for name, parts in library.phonemes.items()
            if not library.is_pause(name)
        }

    def _join(self, code: str, known: dict[bytes, tuple[str, ...]]) -> None:
        """A phoneme with the values of one that is `known` is that one."""
        library = only(self.libraries[code], phonemes_in(self.sounds[code]))
        names = self._joint_names[code] = {}
        for phoneme, values in self._values(library).items():
            parts = library.phonemes[phoneme]
            if values not in known:
                known[values] = self._phonemes[f"{code} {phoneme}"] = tuple(f"{code} {part}" for part in parts)
                for part, name in zip(parts, known[values], strict=True):
                    self._segments[name] = replace(library.segments[part], name=name)
            names |= zip(parts, known[values], strict=True)

    def view(self, code: str, joint: Library) -> Library:
        """A language's phonemes and rules over the segments of `joint`, so that all their graphs number those alike."""
        library = self.libraries[code]
        names = self._joint_names[code]
        phonemes: dict[str, tuple[str, ...]] = {part: (name,) for part, name in names.items()}  # a rule may name a part
        for phoneme, parts in library.phonemes.items():
            if parts[0] in names:
                phonemes[phoneme] = tuple(names[part] for part in parts)
        data = replace(joint.data, variant_weight=library.data.variant_weight)
        return replace(
            joint, data=data, phonemes=phonemes, labels=library.labels, rules=library.rules, reducible=library.reducible
        )

    def own_part(self, joint: Library) -> Library:
        """A fitted joint library without the other languages' sounds."""
        segments: dict[str, Segment] = {name: joint.segments[name] for name in self.own.segments}
        return replace(joint, segments=segments, phonemes=self.own.phonemes)
