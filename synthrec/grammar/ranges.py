"""A range of numbers as a small net of their names."""

from collections.abc import Iterator
from typing import NamedTuple

from synthrec.errors import GrammarError
from synthrec.grammar.formats.wordlist import phrase_net
from synthrec.grammar.minimal import smallest
from synthrec.grammar.wordnet import WordNet
from synthrec.text.numbers import NumberNames

MOST_NUMBERS = 20_000


class Range(NamedTuple):
    first: int
    last: int
    step: int = 1
    parts: int = 1  # into which each whole number is divided: 1, 2 or 10


def _phrases(numbers: Range, names: NumberNames) -> Iterator[str]:
    language = names.language
    halves = [phrase for phrase, part in language.parts.items() if part == "0.5"]
    for whole in range(numbers.first, numbers.last + 1, numbers.step):
        for tenths in range(10 * whole, 10 * whole + 10, 10 // numbers.parts):
            units, tenth = divmod(abs(tenths), 10)
            decimals = [f"{point} {name}" for point in language.point for name in names.cardinal(tenth)[:1]]
            endings = decimals + halves * (tenth == 5 and units > 0) if tenth else [""]
            for sign in language.minus if tenths < 0 else [""]:
                yield from (f"{sign} {name} {ending}" for name in names.cardinal(units) for ending in endings)


def range_net(numbers: Range, names: NumberNames, where: str) -> WordNet:
    if numbers.step < 1 or numbers.first > numbers.last:
        raise GrammarError(f"{where}: a range must rise, by a step of 1 or more")
    if ((numbers.last - numbers.first) // numbers.step + 1) * numbers.parts > MOST_NUMBERS:
        raise GrammarError(f"{where}: a range of more than the limit of {MOST_NUMBERS:,} numbers; give it a `step`")
    if not (phrases := [(phrase.split(), where) for phrase in _phrases(numbers, names)]):
        raise GrammarError(f"{where}: the library has no names for these numbers; give it a `language`")
    return smallest(phrase_net(phrases, where))
