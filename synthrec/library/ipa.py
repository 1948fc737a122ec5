"""Transcriptions in IPA, read into the phonemes of any library and written from them.

A symbol is looked for in `dictionary.symbols`, then among the phonemes' `ipa` keys, then among their names.
One that the library lacks becomes the nearest that it has, by languages/symbols/ipa.yaml.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache

from synthrec.library.diacritics import Symbols
from synthrec.library.language import language_file
from synthrec.library.schema import LibraryData, Phoneme
from synthrec.library.transcription import Pronunciation, expand, paths_of, weighted, with_weight

STRESS = {"ˈ": "1", "ˌ": "2"}
_STRESS_PLACE = re.compile(r"(?<=\S)0(?![^][()|\s])")  # a 0 that ends a phoneme's name


@cache
def _table() -> dict[str, dict[str, str]]:
    return language_file("symbols/ipa")


@cache
def _respelling() -> dict[int, str]:
    return {ord(old): new for old, new in _table()["spellings"].items()}


def _letters(ipa: str) -> str:
    """In one spelling, with every accent apart from its letter."""
    return unicodedata.normalize("NFD", ipa.translate(_respelling()))


def _is_mark(letter: str) -> bool:
    return letter not in STRESS and (unicodedata.category(letter) in ("Mn", "Lm", "Sk"))


def _labels(phoneme: Phoneme) -> set[str | None]:
    return {phoneme.class_, *(phoneme.tags or ())}


def _own_symbols(data: LibraryData) -> Iterator[tuple[str, str]]:
    """Each symbol with its phoneme, the surest first."""
    pauses = {data.pauses.silence, *(data.pauses.noises or ())} if data.pauses else set()
    phonemes = {name: one for name, one in (data.phonemes or {}).items() if name not in pauses}
    for name, one in phonemes.items():
        is_whole_sound = _labels(one) & {"vowel", "consonant"}  # the kʲ of en-us is only a release
        if one.ipa and (is_whole_sound or len(one.ipa) == 1):
            yield one.ipa, name
    for name, one in phonemes.items():
        if one.ipa is None and (data.diacritics or len(name) == 1):
            yield name, name


def is_transcription(word: str) -> bool:
    """Where a word may stand, phonemes are written between slashes."""
    return len(word) > 2 and word[0] == word[-1] == "/"


class Ipa:
    def __init__(self, data: LibraryData) -> None:
        self._data = data
        self._names = Symbols(data)
        self._is_chart = bool(data.diacritics)
        self._vowels = {name for name, one in (data.phonemes or {}).items() if "vowel" in _labels(one)}
        self._texts: dict[str, str] = {}  # of each symbol. A 0 stands where the stress goes
        given = (data.dictionary and data.dictionary.symbols) or {}
        own = ((symbol, name + "0" * (name in self._vowels)) for symbol, name in _own_symbols(data))
        for symbol, text in (*given.items(), *own):
            self._texts.setdefault(_letters(symbol), text)
        nearest = _table()["nearest"] | ({} if self._is_chart else _table()["sequences"])
        self._nearest = {_letters(symbol): others.split("|") for symbol, others in nearest.items()}
        self._longest = max(map(len, (*self._texts, *self._nearest)))
        self._known: dict[str, list[str]] = {}

    def _stand_in(self, symbol: str) -> str:
        """Raises ValueError if the library has nothing near it."""
        for other in self._nearest[symbol]:
            pieces = list(map(_letters, other.split()))
            if all(piece in self._texts for piece in pieces):
                return " ".join(self._texts[piece] for piece in pieces)
        raise ValueError(f"this library has no sound for the IPA symbol {unicodedata.normalize('NFC', symbol)!r}")

    def _marked(self, text: str, marks: str) -> str:
        """Marks that the library has no rule for are left off."""
        name = _STRESS_PLACE.sub("", text)
        known = "".join(mark for mark in dict.fromkeys(marks) if mark in (self._data.diacritics or ()))
        marked = unicodedata.normalize("NFC", name + known)
        return marked + text[len(name) :] if known and marked in self._names else text

    def _split(self, ipa: str) -> Iterator[str]:
        """The stress marks, and a text for each sound, of a run without spaces."""
        letters = _letters(ipa)
        while letters:
            if letters[0] in STRESS or letters[0] == "." or _is_mark(letters[0]):
                yield from letters[0] * (letters[0] in STRESS)
                letters = letters[1:]
                continue
            heads = (letters[:end] for end in range(min(self._longest, len(letters)), 0, -1))
            symbol = next((head for head in heads if head in self._texts or head in self._nearest), None)
            if symbol is None:
                raise ValueError(f"{letters[0]!r} is not a symbol of the IPA that this library has")
            end = next((at for at in range(len(symbol), len(letters)) if not _is_mark(letters[at])), len(letters))
            text = self._texts[symbol] if symbol in self._texts else self._stand_in(symbol)
            yield self._marked(text, letters[len(symbol) : end])
            letters = letters[end:]

    def _transcription(self, runs: Iterable[str], unmarked: str) -> str:
        pieces = list[str]()
        for run in runs:
            if run not in self._known:
                self._known[run] = list(self._split(run))
            pieces += self._known[run]
        has_marks = any(piece in STRESS for piece in pieces)
        weak = "0" if has_marks or unmarked else ""
        digit = "1" if unmarked == "stressed" and "ˈ" not in pieces else weak
        texts = []
        for piece in pieces:
            if piece in STRESS:
                digit = STRESS[piece]
            elif _STRESS_PLACE.search(piece):
                texts.append(_STRESS_PLACE.sub(digit, piece))
                digit = weak
            else:
                texts.append(piece)
        return " ".join(texts)

    def read(self, ipa: str, unmarked: str = "") -> list[str]:
        """A transcription in the library's phonemes for each way through the choices of `ipa`. Raises ValueError.

        A stress mark holds for the next vowel. In a word without one, `unmarked` says whether the first is stressed.
        """
        return list(dict.fromkeys(self._transcription(path, unmarked) for path in paths_of(ipa)))

    def _aliased(self, text: str) -> str:
        aliases = self._data.aliases or {}
        return re.sub(
            r"[^][()|\s]+", lambda name: name[0] if name[0] in self._names else aliases.get(name[0], name[0]), text
        )

    def looks_like_ipa(self, text: str) -> bool:
        """Of a text that is not in the library's phonemes. A slip in those should be reported, and not read as IPA."""
        return not re.search(r"\d", text) and (self._is_chart or not text.isascii())

    def transcriptions(self, text: str) -> list[str]:
        """Of what a user wrote: the library's phonemes, or else IPA. Slashes around it say that it is IPA.

        A weight before it stays before each. Raises ValueError.
        """
        weight, own = weighted(text)
        is_slashed = len(own) > 2 and own[0] == own[-1] == "/" and own not in self._names
        if not is_slashed:
            try:
                expand(names := self._aliased(own) if self._is_chart else own, self._names)
            except ValueError:
                if not self.looks_like_ipa(own):
                    raise
            else:
                return [with_weight(weight, names)]
        found = self.read(own[1:-1] if is_slashed else own)
        for one in found:
            expand(one, self._names)
        return [with_weight(weight, one) for one in found]

    def symbol(self, name: str) -> str:
        """Of a phoneme. One without an `ipa` key is taken to be named by its symbol."""
        base, marks = self._names.parsed(name) or (name, "")
        phoneme = (self._data.phonemes or {}).get(base)
        return unicodedata.normalize("NFC", ((phoneme and phoneme.ipa) or base) + marks)

    def written(self, pronunciation: Pronunciation) -> str:
        """A stress mark stands straight before its vowel. A full stop parts two sounds that would be read as one."""
        text = ""
        last = ""
        for name, stress in pronunciation:
            symbol = "ˈ" * (stress == "stressed") + self.symbol(name)
            joint = _letters(last) + _letters(symbol)[:1]
            text += "." * bool(last and (joint in self._texts or joint in self._nearest)) + symbol
            last = self.symbol(name)
        return text
