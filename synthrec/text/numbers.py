"""The names of whole numbers: a library's own `numerals`, and those that Unicode's CLDR gives its language.

A compound such as "zweihunderteinundzwanzig" keeps a JOINER between its parts, by which it can be said if no source
has it whole. After a hundred or a thousand it also has a space, so that a net of many numbers has few words.
"""

import re
import unicodedata
from collections.abc import Container, Iterable
from functools import cache, lru_cache
from typing import Any

from synthrec.files.text import fold
from synthrec.library.language import Language, as_tag, language_of, packages
from synthrec.library.schema import Numerals
from synthrec.library.types import Library

MOST_DIGITS = 12
JOINER = "\u2060"
_YEARS = ("spellout-numbering-year",)


def as_written(name: str) -> str:
    """With its compounds whole."""
    return name.replace(f"{JOINER} ", "").replace(JOINER, "")


def parts_of(name: str) -> list[str]:
    return name.replace(JOINER, " ").replace("-", " ").split()


def squeezed(name: str) -> str:
    """Its letters alone, without their accents. All the ways to write one name have the same."""
    letters = "".join(parts_of(name)).casefold()
    if letters.isascii():
        return letters
    return "".join(letter for letter in unicodedata.normalize("NFD", letters) if not unicodedata.combining(letter))


def _distinct(names: Iterable[str]) -> list[str]:
    first = dict[str, str]()
    for name in names:
        first.setdefault(squeezed(name), name)
    return list(first.values())


def _from_tables(number: int, names: dict[str, str], powers: dict[str, str]) -> str:
    """Raises KeyError where the library has no word for a part of it."""
    if str(number) in names:
        return names[str(number)]
    power = max((int(key) for key in powers if int(key) <= number), default=0)
    if not power:
        return f"{names[str(number - number % 10)]} {names[str(number % 10)]}"
    head = f"{_from_tables(number // power, names, powers)} {powers[str(power)]}"
    return f"{head} {_from_tables(number % power, names, powers)}" if number % power else head


@cache
def _engines(language: Language) -> list[Any]:
    """That of its region first. Empty for a language that CLDR lacks."""
    if not language.code:
        return []
    from unicode_rbnf import RbnfEngine

    known = {as_tag(locale): locale for locale in RbnfEngine.get_supported_languages()}
    wanted = dict.fromkeys(map(as_tag, language.locales or (language.tag, language.code)))
    return [RbnfEngine.for_language(known[tag]) for tag in wanted if tag in known]


def _spelt_out(number: int, language: Language, rule_sets: Iterable[str]) -> list[str]:
    """As CLDR has them, but with spaces for hyphens and a JOINER for each soft hyphen."""
    from unicode_rbnf.engine import RbnfError

    names = []
    for engine in _engines(language):
        for rule_set in (one for one in rule_sets if one in engine.rulesets):
            try:
                written = "".join(engine.iter_format_number(number, rule_set))
            except (RbnfError, RecursionError):
                continue
            name = re.sub("\xad+", JOINER, " ".join(re.split(r"[-,\s]+", written.replace("ʼ", "'").strip())))
            for old, new in language.spellings.items():
                name = name.replace(old.replace("-", JOINER), new.replace("-", JOINER))
            names += [name] * bool(name and not re.search(r"\d", name))
    return names


@lru_cache(maxsize=1024)
def standard_names(number: float, language: Language) -> list[str]:
    """Exactly as CLDR writes them for the language's own code, but with spaces for hyphens."""
    from unicode_rbnf import RbnfEngine
    from unicode_rbnf.engine import RbnfError

    try:
        written = RbnfEngine.for_language(language.code).format_number(number)
    except (RbnfError, ValueError, RecursionError):
        return []
    return [name.replace("-", " ") for name in (written.text, *written.text_by_ruleset.values())]


@cache
def _after_a_power(language: Language) -> re.Pattern[str]:
    names = [name for number in (100, 200, 1000, 2000) for name in _spelt_out(number, language, language.cardinals[:1])]
    powers = sorted({re.escape(parts_of(name)[-1]) for name in names})
    return re.compile(rf"\b((?:{'|'.join(powers) or '(?!)'}){JOINER})")


@lru_cache(maxsize=4096)
def _from_rules(number: int, language: Language, rule_sets: tuple[str, ...]) -> list[str]:
    if not _engines(language):
        return []
    names = _spelt_out(number, language, rule_sets)
    openings = [(old.replace("-", JOINER), new.replace("-", JOINER)) for old, new in language.openings.items()]
    names += [new + name[len(old) :] for name in names for old, new in openings if name.startswith(old)]
    return [_after_a_power(language).sub(r"\1 ", name) if JOINER in name else name for name in names]


def _own_ordinals(number: int, language: Language) -> list[str]:
    """Only the last two digits are ordinal, and both are."""
    hundreds = number - number % 100 if number > 100 else 0
    try:
        name = _from_tables(number - hundreds, language.ordinal_names, {})
    except KeyError:
        return []
    forms = [name]
    for changes in language.ordinal_forms:
        forms.append(name)
        for old, new in changes.items():
            forms[-1] = re.sub(old, new, forms[-1])
    heads = _from_rules(hundreds, language, tuple(language.cardinals[:1]))[:1] if hundreds else [""]
    return [f"{head} {form}".strip() for head in heads for form in forms]


class NumberNames:
    def __init__(
        self, language: Language, numerals: Numerals | None = None, sayable: Container[str] | None = None
    ) -> None:
        """If only some words are `sayable`, a number keeps those of its names that are, or else its usual one."""
        self.language = language
        self._names, self._powers = (numerals.words or {}, numerals.powers or {}) if numerals else ({}, {})
        self._sayable = sayable
        self.own = {fold(name): int(key) for key, name in (self._names | self._powers).items()}

    @property
    def are_english(self) -> bool:
        """Also if the library says nothing of its language."""
        two = self.cardinal(2)[:1]
        return self.language.code == "en" or two == ["two"] or not (two or self.language.code)

    def _usable(self, names: list[str]) -> list[str]:
        known = self._sayable
        if known is not None:
            names = [name for name in names if all(fold(part) in known for part in parts_of(name))] or names[:1]
        return _distinct(names)

    def _other_names(self, number: int) -> list[str]:
        return [name for name, value in self.language.other_names.items() if int(value) == number]

    def cardinal(self, number: int) -> list[str]:
        """The usual name first, and then its other genders and forms. Empty if there is none."""
        if number >= 10**MOST_DIGITS:
            return []
        try:
            names = [fold(_from_tables(number, self._names, self._powers))]
        except KeyError:
            names = []
        others = _from_rules(number, self.language, tuple(self.language.cardinals))
        is_past_the_powers = number >= 1000 * max(map(int, self._powers), default=1)
        return self._usable((others if others and is_past_the_powers else names + others) + self._other_names(number))

    def ordinal(self, number: int) -> list[str]:
        if number >= 10**MOST_DIGITS:
            return []
        names = _own_ordinals(number, self.language) + _from_rules(number, self.language, tuple(self.language.ordinals))
        return self._usable(names)

    def year(self, number: int) -> list[str]:
        return self._usable(_from_rules(number, self.language, _YEARS)) if number < 10**MOST_DIGITS else []

    def ordinal_numeral(self, number: int, said: str) -> str:
        """Of a number that was `said` as an ordinal: 21st. The words stay, if the language has no way to write it."""
        endings = self.language.ordinal_endings.items()
        return next((f"{number}{ending}" for end, ending in endings if said.endswith(end)), said)

    def digit(self, digit: int) -> list[str]:
        """In a code."""
        return self._usable(self.cardinal(digit)[:1] + self.language.zeros * (digit == 0) + self._other_names(digit))


def number_names(library: Library) -> NumberNames:
    sayable = None if packages(library.data) else library.words
    return NumberNames(language_of(library), library.data.numerals, sayable)
