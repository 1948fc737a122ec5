"""Look-up in the pronouncing dictionaries of the gruut packages (MIT). The English one derives from CMUdict."""

import importlib.util
import sqlite3
from collections.abc import Collection
from contextlib import closing
from functools import cache
from pathlib import Path

from synthrec.text.symbols import symbol_map

_MARKS = str.maketrans({"'": "ˈ", "²": None})  # the Swedish one also marks the word's tone
_BATCH = 30_000  # under SQLite's limit on parameters; the table has no index, so each query scans it


@cache
def folder(code: str) -> Path | None:
    """None if that language's package is not installed."""
    found = importlib.util.find_spec(f"gruut_lang_{code}") if code else None
    return Path(found.origin).parent if found and found.origin else None


def _connect(code: str) -> closing[sqlite3.Connection]:
    package = folder(code)
    assert package
    return closing(sqlite3.connect(f"{(package / 'lexicon.db').as_uri()}?immutable=1", uri=True))


def plain_sound(aligned: str) -> str:
    """Of a letter, as the alignments and the model trained on them write it."""
    return aligned.translate(_MARKS).replace("|", " ").strip("_")


def mended(symbols: str, code: str) -> str:
    """As plain IPA."""
    return symbol_map("gruut", code).sound(symbols.translate(_MARKS).split())


def look_up(words: Collection[str], code: str) -> dict[str, list[str]]:
    """The sounds of those words that the dictionary has. Empty if it is not installed."""
    found: dict[str, list[str]] = {}
    wanted = [word for word in words if word.isprintable()]
    for start in range(0, len(wanted) if folder(code) else 0, _BATCH):
        batch = wanted[start : start + _BATCH]
        query = f"SELECT word, phonemes FROM word_phonemes WHERE word IN ({','.join('?' * len(batch))})"
        with _connect(code) as database:
            for word, sound in database.execute(query + " ORDER BY pron_order", batch):
                found.setdefault(word, []).append(mended(sound, code))
    return found


def all_words(code: str = "en") -> list[str]:
    if not folder(code):
        return []
    with _connect(code) as database:
        return [word for (word,) in database.execute("SELECT DISTINCT word FROM word_phonemes")]


def alignments(code: str, without: Collection[str] = ()) -> list[str]:
    """Of each word's letters with its sounds, as in `a}æ x}k|s e}_`."""
    with _connect(code) as database:
        rows = database.execute("SELECT word, alignment FROM g2p_alignments")
        return [alignment for word, alignment in rows if word not in without]
