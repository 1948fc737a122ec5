"""Whole numbers to their names and back, by a library's `numerals`."""

from collections.abc import Sequence

from synthrec.files.text import fold
from synthrec.library.model import Library

MOST_DIGITS = 12


def number_words(number: int, names: dict[str, str], powers: dict[str, str]) -> str:
    """Raises KeyError where the library has no word for a part of it."""
    if str(number) in names:
        return names[str(number)]
    power = max((int(key) for key in powers if int(key) <= number), default=0)
    if not power:
        return f"{names[str(number - number % 10)]} {names[str(number % 10)]}"
    head = f"{number_words(number // power, names, powers)} {powers[str(power)]}"
    return f"{head} {number_words(number % power, names, powers)}" if number % power else head


class NumberReader:
    def __init__(self, library: Library) -> None:
        numerals = library.data.numerals
        self._names, self._powers = (numerals.words or {}, numerals.powers or {}) if numerals else ({}, {})
        self._values = {fold(name): int(key) for key, name in (self._names | self._powers).items()}

    def read(self, words: Sequence[str]) -> int | None:
        """The number that the words say: "twenty five" or "25", but not "two five"."""
        if len(words) == 1 and words[0].isdecimal():
            return int(words[0]) if len(words[0]) <= MOST_DIGITS and (words[0] == "0" or words[0][0] != "0") else None
        said, number = fold(" ".join(words)).replace("-", " ").split(), 0
        if not said or not all(word in self._values for word in said):
            return None
        for value in map(self._values.__getitem__, said):
            number += (number % value or 1) * value - number % value if str(value) in self._powers else value
        try:
            return number if fold(number_words(number, self._names, self._powers)).split() == said else None
        except KeyError:
            return None
