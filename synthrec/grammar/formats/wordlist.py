"""Word lists: one of several words or phrases."""

import itertools
import math
import re
import unicodedata
from collections.abc import Iterable, Iterator

from synthrec.errors import GrammarError
from synthrec.grammar.wordnet import END, START, Arc, WordNet
from synthrec.library.language import Language
from synthrec.text.readings import bare, is_decoration

MOST_WAYS = 1024  # of one entry
Phrase = tuple[list[str], str]  # its words, and where it stands
# A comma that groups the digits of a number, where the whole run of digits and commas is one.
_GROUPED = re.compile(r"(?<![\d.])(?<!\d,)[1-9]\d{0,2}(?:,\d{3})+(?!\d|,\d)")
_DECIMAL = re.compile(r"(?<!\d)(?<!\d,)\d+,\d+(?!\d|,\d)")
_LIKE_A_LIST = re.compile(r"[1-9]\d\d(?:,[1-9]\d\d)+")
_MARKER = re.compile(r"^\s*(?:\d{1,4}[.)]|\(\d{1,4}\)|[a-z]\)|[-*+–•·])\s+(?:\[[ xX]\]\s+)?(?=\S)")
_COMMENT = re.compile(r"(?:^|\s)//.*|\s#(?!\s*(?:\d|[,;]|$)).*")  # but not "press #" or "track #5"
_OPTIONAL = re.compile(r"\[([^][]*)\]")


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


def _without_markers(lines: list[str], net: WordNet, language: Language | None) -> list[str]:
    """Numbering and bullets are not said. A star, or a number that may be an ordinal, is one only in a whole list."""
    entries = [line for line in lines if line.strip()[:1] not in ("", "#")]
    markers = [_MARKER.match(line) for line in entries]
    is_whole = len(entries) > 1 and all(markers)
    if is_whole and language and language.is_dotted_ordinal(entries[0].split()[0]):
        is_whole = len({_MARKER.sub("", line) for line in entries}) == len(entries)
        if is_whole:
            net.note(net.name, "the numbers before the entries are taken for numbering; write an ordinal as a word")

    def unmarked(line: str) -> str:
        sign = "".join(line.split()[:1])
        is_sure = not (sign in ("*", "+") or (language and language.is_dotted_ordinal(sign)))
        return _MARKER.sub("", line) if is_sure or is_whole else line

    return [unmarked(line) for line in lines]


def _phrases(entry: str, where: str, net: WordNet, language: Language | None) -> Iterator[Phrase]:
    """What stands in square brackets may be left out."""
    parts = _OPTIONAL.split(entry)
    ways = [(*part.split("|"), "") if at % 2 else (part,) for at, part in enumerate(parts)]
    if math.prod(map(len, ways)) > MOST_WAYS:
        raise GrammarError(f"{where}: its optional words make more than the limit of {MOST_WAYS} phrases")
    phrases = [words for way in itertools.product(*ways) if (words := split_words("".join(way), language))]
    if not phrases and any(map(is_decoration, entry)):
        net.note(where, "an entry that cannot be said is left out")
    return ((words, where) for words in phrases)


def _lines(text: str, net: WordNet, language: Language | None, is_file: bool) -> Iterator[Phrase]:
    entries = _decimal_entries if language and language.decimal_sign == "," else _entries
    lines = _without_markers(text.splitlines(), net, language)
    for number, line in enumerate(lines, 1):
        where = f"{net.name}:{number}" if len(lines) > 1 else net.name
        if not line.lstrip().startswith("#") or re.match(r"\s*#\d+\s*(,|$)", line):
            for entry in entries(_COMMENT.sub("", line) if is_file else line, where, net):
                yield from _phrases(entry, where, net, language)
        elif line.lstrip()[1:2].isdecimal():
            net.note(where, "a line that starts with # is a comment; to have it said, write `number` for the #")


def word_list_net(
    words: str | Iterable[str], name: str = "the word list", language: Language | None = None, is_file: bool = False
) -> WordNet:
    """In a text, commas, semicolons, tabs and line ends part the entries. The items of a list are taken whole."""
    net = WordNet(name)
    if isinstance(words, str):
        return add_phrases(net, _lines(words, net, language, is_file))
    items = enumerate(map(str, words), 1)
    return add_phrases(net, (one for at, item in items for one in _phrases(item, f"{name}:{at}", net, language)))
