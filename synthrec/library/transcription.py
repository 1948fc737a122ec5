"""Transcriptions such as `z (ih1 | iy1) r ow0` and `l eh1 f [t]`.

A digit after a phoneme gives its stress: 1 or 2 stressed, 0 unstressed. Round brackets hold
alternatives, and square ones an optional part. A weight may come first, as in `0.3 ax0 n`.
"""

import math
import re
from collections.abc import Container, Iterable
from typing import NamedTuple, TypeVar

MAX_VARIANTS = 256
MAX_BRACKETS = 32
LEAST_WEIGHT = 1e-6
SAID_AS = "="  # before other words, in place of a transcription
_SIGNS = frozenset("[]()|")
_WEIGHT = re.compile(r"\s*[0-9]{1,6}\.[0-9]+\s+")
T = TypeVar("T")


class Phone(NamedTuple):
    name: str
    stress: str  # "stressed", "unstressed", or "" if unmarked


Pronunciation = tuple[Phone, ...]
Variants = dict[Pronunciation, float]  # of a word, each with its cost in nats


def phone(token: str, phonemes: Container[str]) -> Phone:
    for name in (token, token.lower()):
        if name in phonemes:
            return Phone(name, "")
        if name[-1] in "012" and name[:-1] in phonemes:
            return Phone(name[:-1], "unstressed" if name[-1] == "0" else "stressed")
    raise ValueError(f"{token!r} is not a phoneme of this library")


def as_text(pronunciations: Iterable[Pronunciation]) -> str:
    digits = {"stressed": "1", "unstressed": "0", "": ""}
    return " | ".join(" ".join(name + digits[stress] for name, stress in phones) for phones in pronunciations)


def is_alias(text: str, phonemes: Container[str]) -> bool:
    """It gives other words to say, as in `=world wide web`."""
    return text.startswith(SAID_AS) and bool(text[1:].strip()) and text.split()[0] not in phonemes


def weighted(text: str) -> tuple[float, str]:
    """The weight before a transcription, or 1, and the rest. It has a decimal point, which no phoneme's name has."""
    weight = _WEIGHT.match(text)
    return (max(float(weight[0]), LEAST_WEIGHT), text[weight.end() :]) if weight else (1.0, text.strip())


def with_weight(weight: float, transcription: str) -> str:
    """The text that `weighted` reads."""
    return transcription if weight == 1 else f"{weight:f} {transcription}"


def paths_of(text: str) -> list[tuple[str, ...]]:
    """Every path through the brackets, the plainest first. Raises ValueError."""
    if text.split() and _SIGNS.isdisjoint(text):
        return [tuple(text.split())]
    tokens = re.findall(r"[][()|]|[^][()|\s]+", text)[::-1]
    if sum(token in "([" for token in tokens) > MAX_BRACKETS:
        raise ValueError(f"more than the limit of {MAX_BRACKETS} brackets")

    def alternatives(closer: str) -> list[tuple[str, ...]]:
        done: list[tuple[str, ...]] = []
        paths: list[tuple[str, ...]] = [()]
        while (token := tokens.pop() if tokens else "") != closer:
            if token in ("", ")", "]"):
                raise ValueError("its brackets do not match")
            if token == "|":
                done = done + paths
                paths = [()]
                continue
            if token == "(":
                tails = alternatives(")")
            elif token == "[":
                tails = [*alternatives("]"), ()]
            else:
                tails = [(token,)]
            if len(done) + len(paths) * len(tails) > MAX_VARIANTS:
                raise ValueError(f"more than the limit of {MAX_VARIANTS} variants")
            paths = [path + tail for path in paths for tail in tails]
        return done + paths

    variants = list(dict.fromkeys(alternatives("")))
    if () in variants:
        raise ValueError("it must have at least one phoneme that is not optional")
    return variants


def expand(text: str, phonemes: Container[str]) -> list[Pronunciation]:
    """Every pronunciation of a transcription without a weight, the plainest first. Raises ValueError."""
    return list(dict.fromkeys([tuple([phone(token, phonemes) for token in path]) for path in paths_of(text)]))


def costed(texts: Iterable[str], phonemes: Container[str]) -> Variants:
    """Of all the transcriptions of a word. Each costs what its weight lacks of the greatest."""
    pairs = list(map(weighted, texts))
    most = max(weight for weight, _ in pairs)
    return cheapest((way, math.log(most / weight)) for weight, text in pairs for way in expand(text, phonemes))


def cheapest(pairs: Iterable[tuple[T, float]]) -> dict[T, float]:
    """Each item with its least cost, in the order in which they first come."""
    costs: dict[T, float] = {}
    for item, cost in pairs:
        costs[item] = min(cost, costs.get(item, cost))
    return costs
