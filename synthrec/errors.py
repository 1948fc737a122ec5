"""The errors that bad input raises. Their messages are written for the user."""

import difflib
from collections.abc import Iterable


class SynthrecError(Exception):
    """Base of every error caused by a call or its input."""


class AudioError(SynthrecError):
    """A recording cannot be read or used."""


class GrammarError(SynthrecError):
    """A grammar or word list cannot be compiled."""


class LibraryError(SynthrecError):
    """A phoneme library or lexicon is faulty."""


class AudioWarning(UserWarning):
    """A recording was read, but only in part."""


class GrammarWarning(UserWarning):
    """A grammar was compiled, but a pronunciation is guessed or a part is left out."""


def suggest(name: str, known: Iterable[str]) -> str:
    """A phrase that offers near matches, or nothing if there are none."""
    near = difflib.get_close_matches(name, list(known), n=3)
    return f" (did you mean {' or '.join(map(repr, near))}?)" if near else ""
