"""Word lists: one of several words or phrases."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from synthrec.errors import GrammarError
from synthrec.grammar.wordnet import END, START, Arc, WordNet
from synthrec.library.language import Language
from synthrec.text.readings import bare

Phrase = tuple[list[str], str]  # its words, and where it stands
# A comma that groups the digits of a number, where the whole run of digits and commas is one.
_GROUPED = re.compile(r"(?<![\d.])(?<!\d,)[1-9]\d{0,2}(?:,\d{3})+(?!\d|,\d)")
_DECIMAL = re.compile(r"(?<!\d)(?<!\d,)\d+,\d+(?!\d|,\d)")
_LIKE_A_LIST = re.compile(r"[1-9]\d\d(?:,[1-9]\d\d)+")


def split_words(phrase: str, language: Language | None = None) -> list[str]:
    """Punctuation around a word is no part of it. A dash between two numbers joins them.

    Where the `language` writes an ordinal as "21.", that full stop stays if a word follows.
    """
    phrase = unicodedata.normalize("NFC", phrase)
    if phrase.replace(" ", "").isalpha():
        return phrase.split()
    *inner, last = re.sub(r"(?<=\d) ([-–]) (?=\d)", r"\1", phrase).split() or [""]
    words = [word if language and language.is_dotted_ordinal(word) else bare(word) for word in inner]
    return [word for word in (*words, bare(last)) if word]


def split_spoken(text: str, language: Language | None = None) -> list[str]:
    """A transcription between slashes is one word, and keeps them."""
    parts = re.split(r"(?<!\S)(/[^/\s][^/]*/)(?!\w)", text)
    return [word for at, part in enumerate(parts) for word in ([part] if at % 2 else split_words(part, language))]


def add_phrases(net: WordNet, phrases: Iterable[Phrase], is_loop: bool = False) -> WordNet:
    """One of the phrases, or in a loop any number. Common beginnings are shared."""
    first = net.node() if is_loop else START
    last = net.node()
    for arc in [Arc(last, END), *[Arc(START, first), Arc(last, first)] * is_loop]:
        net.add(arc)
    inner: dict[tuple[int, str], int] = {}
    finished: dict[tuple[int, str], str] = {}
    for words, where in phrases:
        node = first
        for index, word in enumerate(words, 1):
            net.places.setdefault(word, where)
            if index < len(words):
                if (node, word) not in inner:
                    inner[node, word] = net.node()
                    net.add(Arc(node, inner[node, word], word))
                node = inner[node, word]
            elif (node, word) not in finished:
                finished[node, word] = " ".join(words)
                net.add(Arc(node, last, word))
    if not finished:
        raise GrammarError(f"{net.name}: there are no words in it")
    net.phrases = tuple(finished.values())
    return net


def phrase_net(phrases: Iterable[Phrase], name: str) -> WordNet:
    return add_phrases(WordNet(name), phrases)


def text_net(text: str, language: Language | None = None) -> WordNet:
    """Just these words, in this order."""
    return phrase_net([(split_words(text, language), "the text")], "the text")


def _split_entries(protected: str) -> list[str]:
    """Of a line in which a line feed stands for each comma within a number."""
    return [entry.replace("\n", ",") for entry in re.split("[,;\t]", protected)]


def _decimal_entries(line: str, where: str, net: WordNet) -> list[str]:
    """Where the comma is the decimal sign, one that stands alone between digits is that."""
    if _DECIMAL.fullmatch(line.strip()) and where == net.name:
        net.note(where, f"{line.strip()} is taken as one number; for two entries, put a space after the comma")
    return _split_entries(_DECIMAL.sub(lambda number: number[0].replace(",", "\n"), line))


def _entries(line: str, where: str, net: WordNet) -> list[str]:
    def protected(number: re.Match[str]) -> str:
        before = line[: number.start()].rstrip()[-1:]
        after = line[number.end() :].lstrip()[:1]
        if before in ",;" and after in ",;" and _LIKE_A_LIST.fullmatch(number[0]):
            if number[0].count(",") > 1:
                net.note(where, f"{number[0]} is taken as several entries; for one number, leave the commas out")
                return number[0]
            net.note(where, f"{number[0]} is taken as one number; for two entries, put a space after the comma")
        return number[0].replace(",", "\n")

    return _split_entries(_GROUPED.sub(protected, line))


def _lines(text: str, net: WordNet, language: Language | None) -> Iterator[Phrase]:
    entries = _decimal_entries if language and language.decimal_sign == "," else _entries
    lines = text.splitlines()
    for number, line in enumerate(lines, 1):
        where = f"{net.name}:{number}" if len(lines) > 1 else net.name
        if not line.lstrip().startswith("#") or re.match(r"\s*#\d+\s*(,|$)", line):
            yield from ((split_words(entry, language), where) for entry in entries(line, where, net))
        elif line.lstrip()[1:2].isdecimal():
            net.note(where, "a line that starts with # is a comment; to have it said, write `number` for the #")


def word_list_net(words: str | Iterable[str], name: str = "the word list", language: Language | None = None) -> WordNet:
    """In a text, commas, semicolons, tabs and line ends part the entries. The items of a list are taken whole."""
    net = WordNet(name)
    if isinstance(words, str):
        return add_phrases(net, _lines(words, net, language))
    phrases = ((split_words(str(item), language), f"{name}:{number}") for number, item in enumerate(words, 1))
    return add_phrases(net, phrases)
