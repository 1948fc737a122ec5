"""The number that some words say."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import NamedTuple

from synthrec.files.text import fold
from synthrec.text.numbers import MOST_DIGITS, NumberNames

YEARS = range(1300, 2100)  # "twelve thirty" is more likely a time
_POWERS = (100, 1000, 10**6, 10**9)


class Number(NamedTuple):
    value: int | float | str  # a code, whose digits are said one by one, is text
    numeral: str


def _number(numeral: str) -> Number:
    return Number(float(numeral) if "." in numeral else int(numeral), numeral)


class NumberReader:
    def __init__(self, names: NumberNames) -> None:
        self._names = names
        self._language = names.language
        self.read = lru_cache(4096)(self._read)

    @cached_property
    def _values(self) -> dict[str, int]:
        """Of each word that the names are made of."""
        names = self._names
        values = dict[str, int]()
        for number in (*range(100), *range(100, 1000, 100), *_POWERS[1:]):
            for name in (*names.cardinal(number), *names.ordinal(number)):
                if " " not in name or number in _POWERS:
                    values.setdefault(name.rpartition(" ")[2], number)
        for power in _POWERS[1:]:  # their plurals
            for name in names.cardinal(2 * power):
                values.setdefault(name.rpartition(" ")[2], power)
        return values | names.own

    @cached_property
    def _joints(self) -> set[str]:
        own = self._language
        phrases = (*own.zeros, *own.repeats.values(), *own.minus, *own.point, *own.parts, *own.openings.values())
        return {word for phrase in (*phrases, *own.conjunctions) for word in phrase.split()}

    def may_be_part(self, word: str) -> bool:
        key = fold(word)
        return key in self._values or key in self._joints or not key.isalpha()

    def peers(self, word: str) -> list[str]:
        """Words that would stand beside an ambiguous one where it is a number."""
        names = self._names.cardinal if fold(word) in self._language.zeros else self._names.ordinal
        return [case(name) for number in (1, 3) for name in names(number) for case in (str.lower, str.upper, str.title)]

    def _sum(self, words: Sequence[str]) -> int:
        number = 0
        for value in (self._values[word] for word in words if word in self._values):
            number += (number % value or 1) * value - number % value if value in _POWERS else value
        return number

    def _cardinal(self, words: Sequence[str]) -> int | None:
        """Of "twenty five", but not of "two five"."""
        number = self._sum(words)
        return number if self._plain(words) in self._names.cardinal(number) else None

    def _plain(self, words: Sequence[str]) -> str:
        """Without the "and" that may follow a hundred or a thousand."""
        joints = self._language.conjunctions
        return " ".join(
            word
            for at, word in enumerate(words)
            if not (word in joints and 0 < at < len(words) - 1 and self._values.get(words[at - 1]) in _POWERS)
        )

    def _hundreds(self, words: Sequence[str]) -> int | None:
        """Of "twelve hundred and five", or of a year in two halves."""
        for cut in (1, 2):
            head = self._cardinal(words[:cut])
            rest = list(words[cut:])
            if head is None or not 10 < head < 100 or not rest:
                continue
            if self._values.get(rest[0]) == 100:
                number = self._cardinal([*self._names.cardinal(2)[:1], *rest])
                if number is not None and number < 300:
                    return 100 * head + number - 200
            tail = self._code(rest) if rest[0] in self._language.zeros else str(self._cardinal(rest))
            if tail and len(tail) == 2 and tail != "00" and 100 * head + int(tail) in YEARS:
                return 100 * head + int(tail)
        return None

    def _code(self, words: Sequence[str]) -> str | None:
        counts = {word: int(key) for key, word in self._language.repeats.items()}
        code = ""
        count = 1
        for word in words:
            digit = 0 if word in self._language.zeros else self._cardinal([word])
            if word in counts and count == 1:
                count = counts[word]
            elif re.fullmatch("[0-9]", word) or (digit is not None and digit < 10):
                code = code + (word if digit is None else str(digit)) * count
                count = 1
            else:
                return None
        return code if code and count == 1 else None

    def _whole(self, words: Sequence[str]) -> int | None:
        if len(words) == 1 and re.fullmatch(rf"0|[1-9][0-9]{{0,{MOST_DIGITS - 1}}}", words[0]):
            return int(words[0])
        if len(words) == 1 and words[0] in self._language.zeros:
            return 0
        return next((number for way in (self._cardinal, self._hundreds) if (number := way(words)) is not None), None)

    def _unsigned(self, words: Sequence[str]) -> str | None:
        """As a numeral."""
        if (whole := self._whole(words)) is not None:
            return str(whole)
        for at, word in enumerate(words):
            if word in self._language.point:
                whole = self._whole(words[:at]) if at else 0
                rest = words[at + 1 :]
                decimals = self._code(rest) or self._cardinal(rest)
                return None if whole is None or not rest or decimals is None else f"{whole}.{decimals}"
            if at and (part := self._language.parts.get(" ".join(words[at:]))):
                return None if (whole := self._whole(words[:at])) is None else str(whole + Decimal(part))
        return None

    def _written(self, word: str) -> Number | None:
        comma_is_point = self._language.decimal_sign == ","
        if re.fullmatch(r"[-−–+]?[0-9]{1,3}(,[0-9]{3})+(\.[0-9]+)?", word) or comma_is_point:
            word = word.replace(",", "." if comma_is_point else "")
        if re.fullmatch(r"0[0-9]+", word) or (word.isdecimal() and len(word) > MOST_DIGITS):
            return Number(word, word)
        if re.fullmatch(r"[-−–+]?([0-9]{1,12}|[0-9]{0,12}\.[0-9]+)", word):
            return _number(re.sub("[−–]", "-", word))
        ordinal = re.fullmatch(rf"([0-9]{{1,12}})(?:{self._language.ordinal_pattern})", word)
        return ordinal and Number(int(ordinal[1]), word)

    def _read(self, said: tuple[str, ...]) -> Number | None:
        if len(said) == 1 and (own := self._names.own.get(fold(said[0]))) is not None and own < 100:
            return _number(str(own))
        if len(said) == 1 and not said[0].isalpha() and (written := self._written(fold(said[0]))):
            return written
        words = re.sub(r"(?<=[^\W\d])-(?=[^\W\d])", " ", fold(" ".join(said))).split()
        if not (words and all(map(self.may_be_part, words))):
            return None
        if words[0] in self._language.minus and words[1:]:
            numeral = self._unsigned(words[1:])
            return _number(f"-{numeral}") if numeral else None
        if numeral := self._unsigned(words):
            return _number(numeral)
        if self._plain(words) in self._names.ordinal(number := self._sum(words)):
            return Number(number, self._names.ordinal_numeral(number))
        code = self._code(words)
        return Number(code, code) if code else None

    def is_ambiguous(self, said: Sequence[str]) -> bool:
        """It is a number only where the grammar says so."""
        return len(said) == 1 and fold(said[0]) in self._language.ambiguous
