"""Two texts brought to the same way of writing, so that 5 and five are no error."""

import itertools
import re
from collections.abc import Iterator
from functools import lru_cache

from rapidfuzz.distance import Levenshtein

from synthrec.files.text import fold
from synthrec.text import choices
from synthrec.text.integers import IntegerReader
from synthrec.text.numbers import JOINER, NumberNames, as_written, parts_of, squeezed
from synthrec.text.readings import Reader, is_plain

MOST_PHRASES = 32  # of one written form, besides those that the other text has


class Respeller:
    def __init__(self, names: NumberNames) -> None:
        self.language = names.language
        self._names = names
        self._reader = Reader(names)
        self._integers = IntegerReader(names)
        self._equivalents = str.maketrans(
            {old: new for old, new in names.language.equivalents.items() if len(old) == 1}
        )
        self._reading = lru_cache(4096)(self._find_reading)

    def _respelt(self, choice: choices.Choice) -> choices.Choice:
        """In small letters of one spelling."""
        return tuple(
            tuple(self._respelt(item) if isinstance(item, tuple) else self._letters(item) for item in way)
            for way in choice
        )

    def _letters(self, word: str) -> str:
        return fold(word).translate(self._equivalents)

    def _compound(self, word: str) -> list[str]:
        """The names, with their joiners, of the number that a word is."""
        for names_of in (self._names.cardinal, self._names.ordinal, self._names.year):
            if (number := self._integers.read([word], names_of)) is not None:
                return [name for name in names_of(number) if JOINER in name and squeezed(name) == squeezed(word)]
        return []

    def _find_reading(self, word: str) -> choices.Choice:
        if not is_plain(word):
            reading = self._reader.reading(word)
            names = [" ".join(phrase) for phrase in itertools.islice(choices.phrases(reading), MOST_PHRASES)]
            if not any(JOINER in name for name in names):
                return self._respelt(reading)
            return self._respelt(
                tuple(tuple(way) for name in names for way in (as_written(name).split(), parts_of(name)))
            )
        if "-" in word:
            return (tuple(word.split("-")),)
        if "'" in word[1:-1] and not self._names.are_english:  # l'eau may be heard as l' eau
            return (word,), tuple(re.split("(?<=')(?=.)", word))
        compounds = [] if self._names.are_english else self._compound(word)
        return self._respelt(tuple(way for name in compounds for way in ((word,), tuple(parts_of(name)))))

    def _ways(self, word: str, other: list[str]) -> Iterator[tuple[str, ...]]:
        reading = self._reading(word)
        yield (word,)
        yield from itertools.islice(choices.phrases(reading), MOST_PHRASES)
        for first in range(len(other) if reading else 0):
            yield from (tuple(other[first:end]) for end in choices.ends(reading, other, {first}))

    def _nearest(self, words: list[str], other: list[str]) -> list[str]:
        """Each written form in the reading that is nearest to the `other` text. Those still to come are plainest."""
        done: list[str] = []
        for at, word in enumerate(words):
            if not self._reading(word):
                done.append(word)
                continue
            rests = (words[at + 1 :], self._plainest(words[at + 1 :]))
            ways = dict.fromkeys(self._ways(word, other))
            done += min(ways, key=lambda way: min(Levenshtein.distance([*done, *way, *rest], other) for rest in rests))
        return done

    def _plainest(self, words: list[str]) -> list[str]:
        return [said for word in words for said in next(choices.phrases(self._reading(word)), (word,))]

    def alike(self, said: list[str], heard: list[str]) -> tuple[list[str], list[str]]:
        said = list(map(self._letters, said))
        heard = list(map(self._letters, heard))
        if said == heard or not any(map(self._reading, said + heard)):
            return said, heard
        nearest = self._nearest(said, heard)
        plain_said = self._plainest(said)
        plain_heard = self._plainest(heard)
        pairs = [
            (nearest, self._nearest(heard, nearest)),
            (plain_said, self._nearest(heard, plain_said)),
            (self._nearest(said, plain_heard), plain_heard),
        ]
        return min(pairs, key=lambda pair: Levenshtein.distance(*pair))
