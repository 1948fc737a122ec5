"""Written forms to the words that are said for them, by the forms and tables of the language."""

import itertools
import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import cache, partial

from synthrec.files.text import APOSTROPHES, fold
from synthrec.library.language import Language
from synthrec.library.writing import FIELD
from synthrec.text import choices
from synthrec.text.numbers import JOINER, NumberNames

MAX_WORD_LETTERS = 100
HYPHENS = f"-\u2010\u2011\u2012\u2013\u2014\u2015_\xad{JOINER}"
PUNCTUATION = '"“”„«»‘¿¡()[]{}!?:;,.…।॥،؛؟\ufeff'  # is not said
# Accents, and the vowel signs of the scripts of Israel, Arabia, India and South-East Asia, which \w lacks.
_MARKS = (
    r"\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0670\u0900-\u0963\u0970-\u0dff\u0e31-\u0e4e\u102b-\u103e\u200c\u200d"
)
_LETTERS = rf"(?:[^\W\d_½⅓⅔¼¾²³ºªʼʻʹ]|(?!\w)[{_MARKS}]|(?<=[lL])·(?=[lL]))+"  # the dot is Catalan
_RUN = rf"[{APOSTROPHES}]?{_LETTERS}(?:[{APOSTROPHES}]{_LETTERS})*[{APOSTROPHES}]?"
# Words with hyphens or spaces between them, or initials with full stops.
_PLAIN = re.compile(rf"{_RUN}(?:[{HYPHENS}\s]+{_RUN})*{JOINER}?|{_LETTERS}(?:\.[^\W\d_])+")
_LEADING = re.compile(rf"^(?:(?![-–]?[$€£]?\.?\d)[{re.escape(PUNCTUATION + HYPHENS)}])+")
_SAID_SYMBOLS = re.compile("[°℃℉№\u3300-\u33ff]")  # the range is of units, such as ㎡
# Those that Unicode does not class as symbols, or that are newer than Python: bullets, arrows, selectors and emoji.
_DECORATIONS = re.compile("[•‣⁃‼⁉ℹ\u2190-\u21ff\u25a0-\u25ff\u2934\u2935\ufe00-\ufe0f\U0001f000-\U0001faff]")
_MOST_DEPTH = 6


class _NoReading(Exception):
    pass


def _either(ways: Iterable[str]) -> str:
    """A single phrase stays bare, so that a form can add an ending to it."""
    if not (distinct := list(dict.fromkeys(ways))):
        raise _NoReading
    return distinct[0] if len(distinct) == 1 and "|" not in distinct[0] else f"({' | '.join(distinct)})"


def is_decoration(letter: str) -> bool:
    """An emoji or a part of one, a trade mark, a bullet, or a character that does not show."""
    if letter.isascii() or letter in APOSTROPHES + JOINER or _SAID_SYMBOLS.match(letter):
        return False
    is_symbol = unicodedata.category(letter) in ("So", "Sk", "Cf", "Me", "Co")
    return is_symbol or bool(_DECORATIONS.match(letter))


def bare(word: str) -> str:
    """Without the punctuation and the decorations around it. The sign and the point of a number stay."""
    decorations = "" if word.isascii() else "".join(filter(is_decoration, word))
    while (shorter := _LEADING.sub("", word.rstrip(PUNCTUATION + HYPHENS)).strip(decorations)) != word:
        word = shorter
    return word


def is_plain(word: str) -> bool:
    """It is looked up as it stands."""
    return (word.isascii() and word.isalpha()) or bool(_PLAIN.fullmatch(word))


@cache
def _patterns(language: Language) -> tuple[list[tuple[re.Pattern[str], str]], re.Pattern[str]]:
    """The forms, and what finds the pieces of a word that has none."""
    group = re.escape(language.group_sign)
    number = rf"[0-9]+(?:{group}[0-9]{{3}}(?![0-9]))*(?:(?i:{language.ordinal_pattern})(?![^\W\d]))?"
    forms = [(re.compile(pattern, re.ASCII), template) for pattern, template in language.forms.items()]
    decimal = rf"(?<![0-9.])[0-9]+(?:{group}[0-9]{{3}})*[.{language.decimal_sign}][0-9]+(?![0-9]|\.[0-9])"
    return forms, re.compile(rf"{decimal}|{number}|{_RUN}|.", re.DOTALL)


class Reader:
    """Readings are texts for `choices.parse`."""

    def __init__(self, names: NumberNames) -> None:
        self._names = names
        self._language = names.language
        self._functions: dict[str, Callable[[str], str]] = {
            "cardinal": lambda text: self._cardinal(self._whole(text)),
            "ordinal": lambda text: _either(names.ordinal(self._whole(text))),
            "year": lambda text: _either(names.year(self._whole(text))),
            "digits": self._digits,
            "hour": lambda text: self._cardinal((self._whole(text) - 1) % 12 + 1),
            "next_hour": lambda text: self._cardinal(self._whole(text) % 12 + 1),
            "point": lambda _: _either(self._language.point),
            "minus": lambda _: _either(self._language.minus),
            "rest": lambda text: self._cardinal(60 - self._whole(text)),
        }

    def _whole(self, text: str) -> int:
        if not (digits := re.sub(r"[,.'\s]", "", text or "")).isdecimal():
            raise _NoReading
        return int(digits)

    def _cardinal(self, number: int) -> str:
        return _either(self._names.cardinal(number))

    def _digits(self, text: str) -> str:
        if not text.isdecimal():
            raise _NoReading
        said = []
        for digit, run in itertools.groupby(text):
            name = _either(self._names.digit(int(digit)))
            count = len(list(run))
            repeat = self._language.repeats.get(str(count))
            said.append(_either([" ".join([name] * count), *([f"{repeat} {name}"] if repeat else [])]))
        return " ".join(said)

    def _field(self, form: re.Match[str], depth: int, field: re.Match[str]) -> str:
        text = form[int(field[1])] or ""
        function = field[2]
        if function is None:
            return self._read(text, depth + 1)
        if function in self._functions:
            return self._functions[function](text)
        table = self._language.tables[function]
        found = table.get(text) or (self._language.abbreviations.get(text) if function == "unit" else None)
        return _either([found] if found else [])

    def _by_forms(self, word: str, depth: int) -> list[str]:
        ways = []
        for pattern, template in _patterns(self._language)[0]:
            if match := pattern.fullmatch(fold(word)):
                try:
                    ways.append(FIELD.sub(partial(self._field, match, depth), template))
                except _NoReading:
                    continue
        return ways

    def _in_pieces(self, word: str, depth: int) -> str:
        language = self._language
        pieces = _patterns(self._language)[1].findall(word)
        said = []
        for before, piece, after in zip(["", *pieces], pieces, [*pieces[1:], ""], strict=False):
            is_joint = bool(before and after) and not (before + after).isspace()
            if piece in HYPHENS and not (before[-1:] + after[:1]).isdecimal() or piece.isspace():
                continue
            if piece == "." and (before[-1:] + after[:1]).isdecimal() and is_joint:  # 1.2.3 is never 123
                said.append(language.joints.get(piece, "").replace("[", "(").replace("]", ")") or _either([]))
            elif piece in language.joints and is_joint:
                said.append(language.joints[piece])
            elif piece in language.symbols:
                said.append(_either([language.symbols[piece]]))
            elif piece in PUNCTUATION + HYPHENS + APOSTROPHES:
                if (piece in ".,:" or not before) and after[:1].isdecimal():  # it may be a point or a sign
                    raise _NoReading
            elif len(piece) == 1 and is_decoration(piece):
                continue
            elif piece == word:
                raise _NoReading
            else:
                said.append(self._read(piece, depth + 1))
        return _either([" ".join(said)] if said else [])

    def _read(self, word: str, depth: int) -> str:
        if depth > _MOST_DEPTH:
            raise _NoReading
        ways = [full] if (full := self._language.abbreviations.get(fold(word))) else []
        if is_plain(word):
            return _either(ways + ["-".join(word.split())])
        ways += self._by_forms(word, depth)
        return _either(ways or [self._in_pieces(word, depth)])

    def read(self, word: str) -> str | None:
        """None if any part of it cannot be said."""
        try:
            return self._read(word if self._language.is_dotted_ordinal(word) else bare(word) or word, 0)
        except _NoReading:
            return None

    def reading(self, word: str) -> choices.Choice:
        """Empty if it cannot be said, or is too long to be a word."""
        return choices.parse(text) if len(word) <= MAX_WORD_LETTERS and (text := self.read(word)) else ()

    def needs_reading(self, word: str) -> bool:
        return not is_plain(word) or word.lower() in self._language.abbreviations
