"""The whole number that some words name, in any language.

The words are cut into the names of numbers under 100, of hundreds and of powers, whose values are added up. The result
counts only if one of its own names is those words. So no language needs rules for reading, beyond those for writing.
"""

import itertools
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache

from synthrec.text.numbers import NumberNames, parts_of, squeezed

POWERS = (100, 1000, 10**6, 10**9)
_COUNTS = (2, 1, 5, 21)  # of a power: between them they bring out its dual and its plurals
_TAILS = (0, 1, 2, 80, 100)  # after a round number, which may then take a conjunction or lose its last letter
_ROUND = (*((count, 100) for count in range(1, 10)), *itertools.product(_COUNTS, POWERS[1:]))
_MOST_CUTTINGS = 32


def _without(names: Sequence[str], text: str, remove: Callable[[str, str], str]) -> str:
    """What is left when the longest of the names that fits is removed. Empty if none fits."""
    rests = [remove(text, name) for name in map(squeezed, names)]
    return min((rest for rest in rests if rest != text), key=len, default="")


def _sum(values: Sequence[int]) -> int:
    number = 0
    for value in values:
        number += (number % value or 1) * value - number % value if value in POWERS else value
    return number


def _joints(words: Sequence[str]) -> set[int]:
    """Where one part ends and the next begins, in letters."""
    return set(itertools.accumulate(len(squeezed(part)) for word in words for part in parts_of(word)))


class IntegerReader:
    def __init__(self, names: NumberNames) -> None:
        self._names = names
        self.last_value = lru_cache(4096)(self._last_value)

    def _every_name(self, number: int) -> list[str]:
        return self._names.cardinal(number) + self._names.ordinal(number)

    def _round_stems(self, count: int, power: int) -> Iterator[tuple[str, int]]:
        """How the names of so many hundreds or thousands are written, with the count and without it."""
        for tail in (tail for tail in _TAILS if tail < power):
            for name in map(squeezed, self._every_name(count * power + tail)):
                stem = _without(self._every_name(tail), name, str.removesuffix) if tail else name
                if power == 100 or count <= 2:
                    yield stem, count * power
                if power > 100 or count <= 2:
                    yield _without(self._names.cardinal(count), stem, str.removeprefix), power

    def _bound_forms(self, values: dict[str, int]) -> Iterator[tuple[str, int]]:
        """Those that stand only before a thousand, or only after a hundred: "quatre-vingt mille", "cent-unième"."""
        hundreds = [piece for piece, value in values.items() if piece and value == 100]
        thousands = [piece for piece, value in values.items() if piece and value == 1000]
        for count in (21, 80):
            for name in map(squeezed, self._names.cardinal(1000 * count)):
                yield _without(thousands, name, str.removesuffix), count
        for first, *rest in map(parts_of, self._names.cardinal(1000)):
            yield squeezed(first), 1 if rest else 1000
        for tail in range(1, 21):
            for name in self._names.ordinal(100 + tail):
                parts = [part for part in parts_of(name) if part not in self._names.language.conjunctions]
                yield _without(hundreds, squeezed(" ".join(parts)), str.removeprefix), tail

    @cached_property
    def _values(self) -> dict[str, int]:
        """Of each piece that the names are made of, squeezed."""
        values = dict[str, int]()
        small = ((squeezed(name), number) for number in range(100) for name in self._every_name(number))
        for piece, value in itertools.chain(small, *itertools.starmap(self._round_stems, _ROUND)):
            values.setdefault(piece, value)
        for piece, value in list(self._bound_forms(values)):
            values.setdefault(piece, value)
        values.pop("", None)
        return values | {squeezed(name): number for name, number in self._names.own.items()}

    @cached_property
    def _longest(self) -> int:
        return max(map(len, self._values), default=0)

    @cached_property
    def _parts(self) -> frozenset[str]:
        """Those words of names that have no value by themselves too, such as the y of "treinta y uno"."""
        numbers = (*range(121), *(count * power + tail for count, power in _ROUND for tail in _TAILS))
        return frozenset(squeezed(part) for one in numbers for name in self._every_name(one) for part in parts_of(name))

    def _cuttings(self, text: str, dead_ends: set[str]) -> Iterator[tuple[int, ...]]:
        """The values of its pieces, for each way to cut it. Long pieces come first."""
        if not text:
            yield ()
        found = not text
        for end in range(min(len(text), self._longest), 0, -1):
            if text[:end] in self._values and text[end:] not in dead_ends:
                for rest in self._cuttings(text[end:], dead_ends):
                    found = True
                    yield (self._values[text[:end]], *rest)
        if not found:
            dead_ends.add(text)

    def _last_value(self, word: str) -> int | None:
        """Of the last piece of a word that is made of such pieces."""
        values = next(self._cuttings(squeezed(word), set()), None)
        return values[-1] if values else None

    def is_part(self, word: str) -> bool:
        return self.last_value(word) is not None or squeezed(word) in self._parts

    def _plain(self, words: Sequence[str]) -> list[str]:
        """Without the "and" that may follow a hundred or a thousand."""
        joints = self._names.language.conjunctions
        return [
            word
            for at, word in enumerate(words)
            if not (word in joints and 0 < at < len(words) - 1 and (self.last_value(words[at - 1]) or 0) >= 100)
        ]

    def read(self, words: Sequence[str], names_of: Callable[[int], list[str]]) -> int | None:
        """The number of which one of these names is the words. They may be joined, but not cut inside a part."""
        words = self._plain(words)
        text = squeezed(" ".join(words))
        cuttings = itertools.islice(self._cuttings(text, set()), _MOST_CUTTINGS)
        for number in dict.fromkeys(map(_sum, cuttings)) if text else ():
            for name in (self._plain(parts_of(name)) for name in names_of(number)):
                if squeezed(" ".join(name)) == text and _joints(words) <= _joints(name):
                    return number
        return None
