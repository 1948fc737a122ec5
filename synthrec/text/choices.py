"""Ways to say something, written as `[a] quarter (past | after) seven` and held as a tree."""

import re
from collections.abc import Container, Iterator, Sequence
from functools import lru_cache
from typing import TypeVar

T = TypeVar("T")
Choice = tuple[tuple["str | Choice", ...], ...]  # its alternatives, each a sequence of words and further choices


@lru_cache(maxsize=4096)
def parse(text: str) -> Choice:
    """The brackets must match."""
    stack: list[list[list[str | Choice]]] = [[[]]]
    for token in re.findall(r"[][()|]|[^][()|\s]+", text):
        if token in "([":
            stack.append([[]])
        elif token == "|":
            stack[-1].append([])
        elif token in ")]":
            ways = list(dict.fromkeys(map(tuple, stack.pop() + [[]] * (token == "]"))))
            stack[-1][-1] += ways[0] if len(ways) == 1 else [tuple(ways)]
        else:
            stack[-1][-1].append(token)
    return tuple(dict.fromkeys(map(tuple, stack[0])))


def words_in(choice: Choice) -> Iterator[str]:
    for item in (item for way in choice for item in way):
        yield from [item] if isinstance(item, str) else words_in(item)


def within(choice: Choice, known: Container[str]) -> Choice:
    """Without the ways that need other words."""
    ways = (
        [(item if item in known else "") if isinstance(item, str) else within(item, known) for item in way]
        for way in choice
    )
    return tuple(tuple(way) for way in ways if all(way))


def in_turn(sources: list[Iterator[tuple[T, ...]]]) -> Iterator[tuple[T, ...]]:
    for source in sources:  # grows as it is read
        if (phrase := next(source, None)) is not None:
            yield phrase
            sources.append(source)


def _joined(way: Sequence[str | Choice]) -> Iterator[tuple[str, ...]]:
    if all(isinstance(item, str) for item in way):
        yield tuple(map(str, way))
    elif len(way) == 1:
        assert isinstance(way[0], tuple)
        yield from phrases(way[0])
    else:
        yield from (head + tail for head in _joined(way[: len(way) // 2]) for tail in _joined(way[len(way) // 2 :]))


def phrases(choice: Choice) -> Iterator[tuple[str, ...]]:
    """One of each alternative in turn, so that the first few are a fair sample. They may be very many."""
    return in_turn([_joined(way) for way in choice])


def ends(choice: Choice, words: Sequence[str], starts: set[int]) -> set[int]:
    """The places in `words` that one of the ways reaches from one of the `starts`."""
    found: set[int] = set()
    for way in choice:
        places = starts
        for item in way:
            if isinstance(item, str):
                places = {at + 1 for at in places if at < len(words) and words[at] == item}
            else:
                places = ends(item, words, places)
            if not places:
                break
        found |= places
    return found
