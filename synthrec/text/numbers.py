"""The names of whole numbers: a library's own `numerals`, and those that Unicode's CLDR gives its language."""

import re
from functools import cache, lru_cache
from typing import Any

from synthrec.files.text import fold
from synthrec.library.language import Language, language_of
from synthrec.library.schema import Numerals
from synthrec.library.types import Library

MOST_DIGITS = 12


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
def _rules(code: str) -> Any:
    """None for a language that CLDR lacks."""
    if not code:
        return None
    from unicode_rbnf import RbnfEngine

    return RbnfEngine.for_language(code) if code in RbnfEngine.get_supported_languages() else None


@lru_cache(maxsize=4096)
def _from_rules(number: int, language: Language, is_ordinal: bool) -> list[str]:
    """A name that is written as one word is taken in its parts."""
    if not (rules := _rules(language.code)):
        return []
    rule_sets = language.ordinals if is_ordinal else language.cardinals
    from unicode_rbnf.engine import RbnfError

    try:
        written = ["".join(rules.iter_format_number(number, one)) for one in rule_sets]
    except RbnfError:
        return []
    names = [" ".join(re.split(r"[-\xad,\s]+", name)) for name in written]
    for old, new in language.spellings.items():
        names = [name.replace(old, new) for name in names]
    openings = language.openings.items()
    return names + [new + name[len(old) :] for name in names for old, new in openings if name.startswith(old)]


class NumberNames:
    def __init__(self, language: Language, numerals: Numerals | None = None) -> None:
        self.language = language
        self._names, self._powers = (numerals.words or {}, numerals.powers or {}) if numerals else ({}, {})
        self.own = {fold(name): int(key) for key, name in (self._names | self._powers).items()}

    def cardinal(self, number: int) -> list[str]:
        """The usual name first. Empty if there is none."""
        if number >= 10**MOST_DIGITS:
            return []
        try:
            names = [fold(_from_tables(number, self._names, self._powers))]
        except KeyError:
            names = []
        others = _from_rules(number, self.language, False)
        is_past_the_powers = number >= 1000 * max(map(int, self._powers), default=1)
        return list(dict.fromkeys(others if others and is_past_the_powers else names + others))

    def ordinal(self, number: int) -> list[str]:
        return list(dict.fromkeys(_from_rules(number, self.language, True))) if number < 10**MOST_DIGITS else []

    def ordinal_numeral(self, number: int) -> str:
        """Of a number that has an ordinal name: 21st."""
        name = self.ordinal(number)[0]
        endings = self.language.ordinal_endings
        return str(number) + next(ending for end, ending in endings.items() if name.endswith(end))

    def digit(self, digit: int) -> list[str]:
        """In a code."""
        return list(dict.fromkeys(self.cardinal(digit)[:1] + self.language.zeros * (digit == 0)))


def number_names(library: Library) -> NumberNames:
    return NumberNames(language_of(library), library.data.numerals)
