"""The errors that bad input raises. Their messages are written for the user."""

import difflib
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class SynthrecError(Exception):
    """Base of every error caused by a call or its input."""


class AudioError(SynthrecError):
    """A recording cannot be read or used."""


class GrammarError(SynthrecError):
    """A grammar or word list cannot be compiled."""


class LibraryError(SynthrecError):
    """A phoneme library or lexicon is faulty."""


class AudioWarning(UserWarning):
    """A recording was read, but only in part; or it does not fit the text to which it was aligned."""


class GrammarWarning(UserWarning):
    """A grammar was compiled, but a pronunciation is guessed or a part is left out."""


_warnings = ContextVar[list[str] | None]("warnings", default=None)


@contextmanager
def noting_warnings(texts: list[str]) -> Iterator[None]:
    """Adds those of `warn_of_grammar` on this thread to the list. They are issued all the same."""
    token = _warnings.set(texts)
    try:
        yield
    finally:
        _warnings.reset(token)


def warn_of_grammar(text: str) -> None:
    if (texts := _warnings.get()) is not None:
        texts.append(text)
    warnings.warn(text, GrammarWarning, stacklevel=3)


def suggest(name: str, known: Iterable[str]) -> str:
    """A phrase that offers near matches, or nothing if there are none."""
    near = difflib.get_close_matches(name, list(known), n=3)
    return f" (did you mean {' or '.join(map(repr, near))}?)" if near else ""
