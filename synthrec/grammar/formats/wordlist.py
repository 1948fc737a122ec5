"""Word lists: one of several words or phrases."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from synthrec.errors import GrammarError
from synthrec.grammar.wordnet import END, START, Arc, WordNet
from synthrec.text.readings import bare

Phrase = tuple[list[str], str]  # its words, and where it stands
# A comma that groups the digits of a number, where the whole run of digits and commas is one.
_GROUPED = re.compile(r"(?<![\d.])(?<!\d,)[1-9]\d{0,2}(?:,\d{3})+(?!\d|,\d)")
_LIKE_A_LIST = re.compile(r"[1-9]\d\d(?:,[1-9]\d\d)+")


def split_words(phrase: str) -> list[str]:
    """Punctuation around a word is no part of it. A dash between two numbers joins them."""
    phrase = unicodedata.normalize("NFC", phrase)
    if phrase.replace(" ", "").isalpha():
        return phrase.split()
    return [word for word in map(bare, re.sub(r"(?<=\d) ([-–]) (?=\d)", r"\1", phrase).split()) if word]


def split_spoken(text: str) -> list[str]:
    """A transcription between slashes is one word, and keeps them."""
    parts = re.split(r"(?<!\S)(/[^/\s][^/]*/)(?!\w)", text)
    return [word for at, part in enumerate(parts) for word in ([part] if at % 2 else split_words(part))]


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


def text_net(text: str) -> WordNet:
    """Just these words, in this order."""
    return phrase_net([(split_words(text), "the text")], "the text")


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

    return [entry.replace("\n", ",") for entry in re.split("[,;\t]", _GROUPED.sub(protected, line))]


def _lines(text: str, net: WordNet) -> Iterator[Phrase]:
    lines = text.splitlines()
    for number, line in enumerate(lines, 1):
        where = f"{net.name}:{number}" if len(lines) > 1 else net.name
        if not line.lstrip().startswith("#") or re.match(r"\s*#\d+\s*(,|$)", line):
            yield from ((split_words(entry), where) for entry in _entries(line, where, net))
        elif line.lstrip()[1:2].isdecimal():
            net.note(where, "a line that starts with # is a comment; to have it said, write `number` for the #")


def word_list_net(words: str | Iterable[str], name: str = "the word list") -> WordNet:
    """In a text, commas, semicolons, tabs and line ends part the entries. The items of a list are taken whole."""
    net = WordNet(name)
    if isinstance(words, str):
        return add_phrases(net, _lines(words, net))
    return add_phrases(net, ((split_words(str(item)), f"{name}:{number}") for number, item in enumerate(words, 1)))
