"""A range of numbers as a small net of the ways to say them."""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

from synthrec.errors import GrammarError
from synthrec.grammar.formats.wordlist import phrase_net
from synthrec.grammar.marks import RangeValues
from synthrec.grammar.minimal import smallest
from synthrec.grammar.rules import Rule
from synthrec.text import choices
from synthrec.text.numbers import NumberNames, as_written
from synthrec.text.readings import Reader

MOST_NUMBERS = 20_000
MOST_READ = 2_000  # a larger range has only the names of its numbers
MOST_READINGS = 16  # of one number


class Range(NamedTuple):
    first: int
    last: int
    step: int = 1
    parts: int = 1  # into which each whole number is divided: 1, 2 or 10
    as_digits: bool = True  # these two are those of `RangeValues`
    as_words: bool = True

    @property
    def size(self) -> int:
        return ((self.last - self.first) // self.step + 1) * self.parts


def _readings(number: int, reader: Reader, names: NumberNames) -> list[str]:
    """Such as "one ninety two"."""
    ways = itertools.islice(choices.phrases(reader.reading(str(number))), MOST_READINGS)
    return [phrase for phrase in map(" ".join, ways) if phrase not in names.language.ambiguous]


def _phrases(numbers: Range, names: NumberNames) -> Iterator[tuple[str, int | float]]:
    """Each with its value."""
    language = names.language
    reader = Reader(names)
    halves = [phrase for phrase, part in language.parts.items() if part == "0.5"]
    for whole in range(numbers.first, numbers.last + 1, numbers.step):
        for tenths in range(10 * whole, 10 * whole + 10, 10 // numbers.parts):
            units, tenth = divmod(abs(tenths), 10)
            heads = names.cardinal(units)
            if not tenth and numbers.size <= MOST_READ:
                heads = heads + _readings(units, reader, names)
            decimals = [f"{point} {name}" for point in language.point for name in names.cardinal(tenth)[:1]]
            endings = decimals + halves * (tenth == 5 and units > 0) if tenth else [""]
            for parts in itertools.product(language.minus if tenths < 0 else [""], heads, endings):
                yield " ".join(filter(None, parts)), tenths / 10 if tenth else whole


def range_rule(numbers: Range, names: NumberNames, where: str) -> Rule:
    """It has no name yet."""
    if numbers.step < 1 or numbers.first > numbers.last:
        raise GrammarError(f"{where}: a range must rise, by a step of 1 or more")
    if numbers.size > MOST_NUMBERS:
        raise GrammarError(f"{where}: a range of more than the limit of {MOST_NUMBERS:,} numbers; give it a `step`")
    values = dict[str, int | float]()
    for phrase, value in _phrases(numbers, names):
        values.setdefault(phrase, value)
    if not values:
        raise GrammarError(f"{where}: the library has no names for these numbers; give it a `language`")
    net = smallest(phrase_net([(phrase.split(), where) for phrase in values], where))
    written = {as_written(phrase): value for phrase, value in values.items()}
    return Rule("", net, numbers=RangeValues(written, numbers.as_digits, numbers.as_words))
