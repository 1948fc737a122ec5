"""Look-up in the pronouncing dictionaries of the gruut packages (MIT). The English one derives from CMUdict.

Sounds are texts in a dictionary's IPA symbols, with spaces between them and a stress mark on the vowel.
"""

import importlib.util
import re
import sqlite3
from collections.abc import Collection, Mapping
from contextlib import closing
from functools import cache
from pathlib import Path

from synthrec.errors import LibraryError
from synthrec.library.language import Language

STRESS = {"ˈ": "1", "ˌ": "2"}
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


@cache
def _variants(language: Language) -> list[tuple[re.Pattern[str], re.Pattern[str], str]]:
    return [(re.compile(rule.get("spelt", "")), re.compile(rule["from"]), rule["to"]) for rule in language.variants]


def with_variants(word: str, sounds: list[str], language: Language) -> list[str]:
    for spelt, old, new in _variants(language):
        if spelt.search(word):
            sounds = sounds + [old.sub(new, sound) for sound in sounds if old.search(sound)]
    return list(dict.fromkeys(sounds))


def transcribe(sound: str, symbols: Mapping[str, str], language: Language) -> str:
    """In a library's phonemes. A 0 in `symbols` takes the stress digit."""
    tokens = []
    for symbol in re.findall(r"[][()|]|[^][()|\s]+", sound):
        bare = symbol.lstrip("ˈˌ")
        if bare not in symbols and bare not in "[]()|":
            raise LibraryError(f"dictionary.symbols lacks {bare!r}, which the dictionary uses")
        tokens.append(symbols.get(bare, bare).replace("0", STRESS.get(symbol[0], "0")))
    text = " ".join(tokens)
    return text.replace("0", "1", 1) if language.unmarked == "stressed" and "ˈ" not in sound else text


def look_up(words: Collection[str], language: Language) -> dict[str, list[str]]:
    """The sounds of those words that the language's own list or its dictionary has."""
    found: dict[str, list[str]] = {}
    wanted = [word for word in words if word.isprintable() and word not in language.words]
    for start in range(0, len(wanted) if folder(language.code) else 0, _BATCH):
        batch = wanted[start : start + _BATCH]
        query = f"SELECT word, phonemes FROM word_phonemes WHERE word IN ({','.join('?' * len(batch))})"
        with _connect(language.code) as database:
            for word, sound in database.execute(query + " ORDER BY pron_order", batch):
                found.setdefault(word, []).append(sound.translate(_MARKS))
    found = {word: with_variants(word, sounds, language) for word, sounds in found.items()}
    return found | {word: [language.words[word]] for word in words if word in language.words}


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
