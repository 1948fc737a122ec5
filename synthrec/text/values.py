"""The number that some words say."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import NamedTuple

from synthrec.files.text import fold
from synthrec.text.integers import IntegerReader
from synthrec.text.numbers import MOST_DIGITS, NumberNames

YEARS = range(1300, 2100)  # "twelve thirty" is more likely a time


class Number(NamedTuple):
    value: int | float | str  # a code, whose digits are said one by one, is text
    numeral: str


class NumberReader:
    def __init__(self, names: NumberNames) -> None:
        self.names = names
        self._language = names.language
        self._integers = IntegerReader(names)
        self.read = lru_cache(4096)(self._read)
        self.may_be_part = lru_cache(4096)(self._may_be_part)

    def __reduce__(self) -> tuple[type, tuple[NumberNames]]:
        return NumberReader, (self.names,)

    def _number(self, numeral: str) -> Number:
        """Of a numeral with a decimal point."""
        value = float(numeral) if "." in numeral else int(numeral)
        return Number(value, numeral.replace(".", self._language.decimal_sign))

    @cached_property
    def _joints(self) -> set[str]:
        own = self._language
        phrases = (*own.zeros, *own.repeats.values(), *own.minus, *own.point, *own.parts, *own.openings.values())
        return {word for phrase in (*phrases, *own.conjunctions) for word in phrase.split()}

    def _may_be_part(self, word: str) -> bool:
        key = fold(word)
        return not key.isalpha() or key in self._joints or self._integers.is_part(key)

    def peers(self, word: str) -> list[str]:
        """Words that would stand beside an ambiguous one where it is a number."""
        is_cardinal = fold(word) in self._language.zeros or self._cardinal([fold(word)]) is not None
        names = self.names.cardinal if is_cardinal else self.names.ordinal
        others = [name for number in (1, 3) for name in names(number) if not self.is_ambiguous([name], True)]
        return [case(name) for name in others for case in (str.lower, str.upper, str.title)]

    def _cardinal(self, words: Sequence[str]) -> int | None:
        """Of "twenty five", but not of "two five"."""
        return self._integers.read(words, self.names.cardinal)

    def _year(self, words: Sequence[str]) -> int | None:
        return self._integers.read(words, lambda number: self.names.year(number) if number in YEARS else [])

    def _hundreds(self, words: Sequence[str]) -> int | None:
        """Of "twelve hundred and five", or of a year in two halves."""
        for cut in (1, 2):
            head = self._cardinal(words[:cut])
            rest = list(words[cut:])
            if head is None or not 10 < head < 100 or not rest:
                continue
            if self._integers.last_value(rest[0]) == 100:
                number = self._cardinal([*self.names.cardinal(2)[:1], *rest])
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
        ways = (self._cardinal, self._hundreds, self._year)
        return next((number for way in ways if (number := way(words)) is not None), None)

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
        group = self._language.group_sign
        point = self._language.decimal_sign
        if re.fullmatch(rf"[-−–+]?[1-9][0-9]{{0,2}}([{group}][0-9]{{3}})+([{point}][0-9]+)?", word):
            word = word.replace(group, "")
        word = word.replace(point, ".")
        if re.fullmatch(r"0[0-9]+", word) or (word.isdecimal() and len(word) > MOST_DIGITS):
            return Number(word, word)
        if re.fullmatch(r"[-−–+]?([0-9]{1,12}|[0-9]{0,12}\.[0-9]+)", word):
            return self._number(re.sub("[−–]", "-", word))
        ordinal = re.fullmatch(rf"([0-9]{{1,12}})(?:{self._language.ordinal_pattern})", word)
        return ordinal and Number(int(ordinal[1]), word)

    def _read(self, said: tuple[str, ...]) -> Number | None:
        if len(said) == 1 and (own := self.names.own.get(fold(said[0]))) is not None and own < 100:
            return self._number(str(own))
        if len(said) == 1 and not said[0].isalpha() and (written := self._written(fold(said[0]))):
            return written
        words = re.sub(r"(?<=[^\W\d])-(?=[^\W\d])", " ", fold(" ".join(said))).split()
        if not (words and all(map(self.may_be_part, words))):
            return None
        if words[0] in self._language.minus and words[1:]:
            numeral = self._unsigned(words[1:])
            return self._number(f"-{numeral}") if numeral else None
        if numeral := self._unsigned(words):
            return self._number(numeral)
        if (number := self._integers.read(words, self.names.ordinal)) is not None:
            return Number(number, self.names.ordinal_numeral(number, " ".join(words)))
        code = self._code(words)
        return Number(code, code) if code else None

    def is_ambiguous(self, said: Sequence[str], among_others: bool) -> bool:
        """It is a number only where the grammar says so."""
        key = fold(said[0]) if len(said) == 1 else ""
        return key in self._language.ambiguous or (among_others and key in self._language.articles)
