"""Two texts brought to the same way of writing, so that 5 and five are no error."""

import itertools
from collections.abc import Iterator
from functools import lru_cache

from rapidfuzz.distance import Levenshtein

from synthrec.text import choices
from synthrec.text.numbers import NumberNames
from synthrec.text.readings import Reader, is_plain

MOST_PHRASES = 32  # of one written form, besides those that the other text has


class Respeller:
    def __init__(self, names: NumberNames) -> None:
        self._reader = Reader(names)
        self._reading = lru_cache(4096)(self._find_reading)

    def _find_reading(self, word: str) -> choices.Choice:
        if is_plain(word):
            return (tuple(word.split("-")),) if "-" in word else ()
        return self._reader.reading(word)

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
