"""A library's sources of pronunciations, gruut's dictionary and espeak-ng, as one."""

import math
import re
from collections.abc import Collection, Mapping
from functools import cache

from synthrec.library.ipa import Ipa
from synthrec.library.language import Language, gruut_code, language_of, packages, sounds_language
from synthrec.library.schema import ESPEAK, GRUUT
from synthrec.library.transcription import MAX_VARIANTS, Phone, Variants, cheapest, expand
from synthrec.library.types import Library
from synthrec.text import dictionary, espeak

LEAST_LOAN = 3  # letters
IpaVariants = dict[str, float]  # of a word, in IPA, each with its cost in nats


@cache
def _variants(language: Language) -> list[tuple[re.Pattern[str], re.Pattern[str], str, float]]:
    return [
        (re.compile(rule.get("spelt", "")), re.compile(rule["from"]), rule["to"], float(rule.get("cost", 0)))
        for rule in language.variants
    ]


def with_variants(word: str, sounds: IpaVariants, language: Language) -> IpaVariants:
    for spelt, old, new, more in _variants(language):
        if spelt.search(word) and len(sounds) < MAX_VARIANTS:
            changed = [(old.sub(new, sound), cost + more) for sound, cost in sounds.items() if old.search(sound)]
            sounds = cheapest([*sounds.items(), *changed])
    return sounds


def has_source(library: Library) -> bool:
    """One that is installed, and that knows its language."""
    can_transcribe = ESPEAK in packages(library.data) and espeak.voices_for(language_of(library))
    return bool(dictionary.folder(gruut_code(library.data)) or can_transcribe)


def what_to_install(library: Library) -> str:
    """One line, for a library that has no source at hand. Empty if it names none."""
    names = packages(library.data)
    commands = {name: f"pip install {name}" for name in names if name.startswith(GRUUT)}
    if ESPEAK in names and not library.data.language:
        return f"{library.name} states no language; extend it with a line such as `language: uk`"
    if ESPEAK in names and not espeak.is_installed():
        commands[ESPEAK] = f"apt install {ESPEAK} (or your system's like)"
    if commands:
        ways = " or ".join(commands[name] for name in names if name in commands)
        return f"{library.name} has no source of pronunciations; run: {ways}"
    if names:
        return f"{ESPEAK} has no voice for the language {library.data.language!r}; see `{ESPEAK} --voices`"
    return ""


class Sources:
    def __init__(self, library: Library) -> None:
        self._library = library
        self.language = sounds_language(library)
        self._ipa = Ipa(library.data)
        self._phone = cache(self._single_phone)

    def look_up(self, words: Collection[str]) -> dict[str, IpaVariants]:
        """Words that no source has are left out."""
        data = self._library.data
        language = self.language
        takes_all = bool(data.dictionary and data.dictionary.take == "all")
        found: dict[str, list[str]] = {}
        for name in packages(data):
            wanted = [word for word in words if word not in language.words and (takes_all or word not in found)]
            if name == ESPEAK:
                listed = espeak.transcribe(wanted, language_of(self._library))
            else:
                listed = dictionary.look_up(wanted, name.removeprefix(GRUUT))
            found |= {word: found.get(word, []) + own for word, own in listed.items()}
        sounds = {word: with_variants(word, dict.fromkeys(own, 0.0), language) for word, own in found.items()}
        for word, (loan, cost) in self._loans(words).items():
            sounds.setdefault(word, {loan: 0.0}).setdefault(loan, cost)
        return sounds | {word: {language.words[word]: 0.0} for word in words if word in language.words}

    def _loans(self, words: Collection[str]) -> dict[str, tuple[str, float]]:
        """The English sound of each, and its cost.

        Without its own dictionary, a language cannot tell a loan from a word that only looks English.
        """
        data = self._library.data
        weight = data.dictionary and data.dictionary.english_loans
        if not (weight and dictionary.folder(gruut_code(data))):
            return {}
        english = dictionary.look_up([word for word in words if word.isascii() and len(word) >= LEAST_LOAN], "en")
        native = dictionary.look_up(english, gruut_code(data))
        return {word: (own[0], -math.log(weight)) for word, own in english.items() if word not in native}

    def _single_phone(self, symbol: str) -> Phone | None:
        """None unless the symbol is just one phoneme, and its stress mark is its own."""
        try:
            ((first, *rest), *others) = expand(self._ipa.read(symbol, "unstressed")[0], self._library.symbols)
        except ValueError:
            return None
        return None if rest or others or (symbol[0] in "ˈˌ" and not first.stress) else first

    def _converted(self, sound: str) -> list[tuple[Phone, ...]]:
        phones = list(map(self._phone, sound.split()))
        if "ˈ" in sound and all(phones):  # the usual case, at a fraction of the time
            return [tuple(filter(None, phones))]
        try:
            texts = self._ipa.read(sound, self.language.unmarked)
        except ValueError:  # too many choices, or a sound that the library lacks
            first_choices = re.sub(r"\|[^)]*", "", sound)
            return self._converted(first_choices) if first_choices != sound else []
        return [way for text in texts if text for way in expand(text, self._library.symbols)]

    def ways(self, sounds: Mapping[str, float]) -> Variants:
        """In the library's phonemes. A sound that it cannot make is left out."""
        return cheapest((way, cost) for sound, cost in sounds.items() for way in self._converted(sound))
