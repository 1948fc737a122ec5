"""Words to pronunciations: the library's own first, then the dictionary, then numerals and compounds."""

import itertools
import re
import unicodedata
from collections.abc import Collection

from synthrec.errors import suggest
from synthrec.files.text import fold
from synthrec.library.model import Library
from synthrec.library.transcription import MAX_VARIANTS, Pronunciation, expand
from synthrec.text import dictionary
from synthrec.text.numbers import MOST_DIGITS, number_words

MAX_WORD_LETTERS = 100


def _pieces(word: str, library: Library) -> list[str]:
    """The words that make up a numeral or a compound; the word itself if it is neither."""
    numerals = library.data.numerals
    if word in library.words or len(word) > MAX_WORD_LETTERS:
        return [word]
    if numerals and re.fullmatch("[0-9]+", word):
        numbers = list(word) if word[0] == "0" or len(word) > MOST_DIGITS else [word]
        try:
            return " ".join(number_words(int(n), numerals.words or {}, numerals.powers or {}) for n in numbers).split()
        except KeyError:
            return [word]
    parts = re.findall(r"[0-9]+|[^-\u2010-\u2015_.\s0-9]+", word)
    if parts in ([word], []):
        if library.data.dictionary:  # its words have no accents
            return ["".join(c for c in unicodedata.normalize("NFD", word) if not unicodedata.combining(c))]
        return [word]
    return [piece for part in parts for piece in _pieces(part, library)]


def pronounce(words: Collection[str], library: Library) -> dict[str, list[Pronunciation]]:
    """The pronunciations of each word, the plainest first. Unknown words are left out."""
    pieces = {word: _pieces(fold(word), library) for word in words}
    texts = dict(library.words)
    if source := library.data.dictionary:
        wanted = {fold(word) for word in words} | {piece for group in pieces.values() for piece in group}
        texts |= dictionary.look_up(wanted - texts.keys(), source.symbols or {})
    found = {}
    for word, group in pieces.items():
        if fold(word) in texts:
            group = [fold(word)]
        if all(piece in texts for piece in group):
            options = [[path for text in texts[piece] for path in expand(text, library.phonemes)] for piece in group]
            joined = itertools.islice(itertools.product(*options), MAX_VARIANTS)
            found[word] = list(dict.fromkeys(sum(paths, ()) for paths in joined))
    return found


def describe_unknown(places: dict[str, str], library: Library) -> list[str]:
    """Message lines for unknown words, given where each stands."""
    known = [*library.words, *(dictionary.all_words() if library.data.dictionary else [])]
    lines = []
    for index, (word, where) in enumerate(places.items()):
        key = fold(word)
        alike = (other for other in known if other[:1] == key[:1] and abs(len(other) - len(key)) < 3)
        lines.append(f"{where}: unknown word {word!r}{suggest(key, alike) if index < 20 else ''}")
    example = next((f"{word}: {texts[0]}" for word, texts in library.words.items() if len(word) > 3), "WORD: PHONEMES")
    lines.append(
        f"To add a pronunciation, write a line such as `{example}` in a YAML file and pass it with "
        f"--lexicon FILE (lexicon= in Python). The phonemes of {library.name} are: "
        + " ".join(name for name in library.phonemes if not library.is_pause(name))
    )
    return lines
