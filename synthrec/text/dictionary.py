"""Look-up in the packaged pronouncing dictionary (gruut-lang-en: MIT, derived from CMUdict)."""

import importlib.util
import sqlite3
from collections.abc import Collection, Mapping
from contextlib import closing
from pathlib import Path

from synthrec.errors import LibraryError

_STRESS = {"ˈ": "1", "ˌ": "2"}
_BATCH = 30_000  # under SQLite's limit on parameters; the table has no index, so each query scans it


def _connect() -> closing[sqlite3.Connection]:
    found = importlib.util.find_spec("gruut_lang_en")
    if found is None or found.origin is None:
        raise LibraryError("the English dictionary is missing; run: pip install gruut-lang-en")
    uri = Path(found.origin).with_name("lexicon.db").as_uri()
    return closing(sqlite3.connect(f"{uri}?immutable=1", uri=True))


def _transcribe(ipa: str, symbols: Mapping[str, str]) -> str:
    tokens = []
    for symbol in ipa.split():
        bare = symbol.lstrip("".join(_STRESS))
        if bare not in symbols:
            raise LibraryError(f"dictionary.symbols lacks {bare!r}, which the dictionary uses")
        tokens.append(symbols[bare].replace("0", _STRESS.get(symbol[0], "0")))
    return " ".join(tokens)


def look_up(words: Collection[str], symbols: Mapping[str, str]) -> dict[str, list[str]]:
    """Transcriptions of those words that the dictionary has. A 0 in `symbols` takes the stress digit."""
    found: dict[str, list[str]] = {}
    wanted = [word for word in words if word.isprintable()]
    for start in range(0, len(wanted), _BATCH):
        batch = wanted[start : start + _BATCH]
        query = f"SELECT word, phonemes FROM word_phonemes WHERE word IN ({','.join('?' * len(batch))})"
        with _connect() as database:
            for word, ipa in database.execute(query + " ORDER BY pron_order", batch):
                found.setdefault(word, []).append(_transcribe(ipa, symbols))
    return found


def all_words() -> list[str]:
    with _connect() as database:
        return [word for (word,) in database.execute("SELECT DISTINCT word FROM word_phonemes")]
