"""Transcriptions such as `z (ih1 | iy1) r ow0` and `l eh1 f [t]`.

A digit after a phoneme gives its stress: 1 or 2 stressed, 0 unstressed. Round brackets hold
alternatives, and square ones an optional part.
"""

import re
from collections.abc import Container, Iterable
from typing import NamedTuple

MAX_VARIANTS = 256
MAX_BRACKETS = 32
_SIGNS = frozenset("[]()|")


class Phone(NamedTuple):
    name: str
    stress: str  # "stressed", "unstressed", or "" if unmarked


Pronunciation = tuple[Phone, ...]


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


def expand(text: str, phonemes: Container[str]) -> list[Pronunciation]:
    """Every path through the transcription, the plainest first. Raises ValueError."""
    if text.split() and _SIGNS.isdisjoint(text):
        return [tuple([phone(token, phonemes) for token in text.split()])]
    tokens = re.findall(r"[][()|]|[^][()|\s]+", text)[::-1]
    if sum(token in "([" for token in tokens) > MAX_BRACKETS:
        raise ValueError(f"more than the limit of {MAX_BRACKETS} brackets")

    def alternatives(closer: str) -> list[Pronunciation]:
        done: list[Pronunciation] = []
        paths: list[Pronunciation] = [()]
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
                tails = [(phone(token, phonemes),)]
            if len(done) + len(paths) * len(tails) > MAX_VARIANTS:
                raise ValueError(f"more than the limit of {MAX_VARIANTS} variants")
            paths = [path + tail for path in paths for tail in tails]
        return done + paths

    variants = list(dict.fromkeys(alternatives("")))
    if () in variants:
        raise ValueError("it must have at least one phoneme that is not optional")
    return variants
