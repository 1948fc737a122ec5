"""Word lists: one of several words or phrases."""

import re
import unicodedata
from collections.abc import Iterable

from synthrec.errors import GrammarError
from synthrec.grammar.wordnet import END, START, Arc, WordNet

_PUNCTUATION = '"“”„«»()!?:;,.…–—-\ufeff'


def split_words(phrase: str) -> list[str]:
    words = (word.strip(_PUNCTUATION) for word in unicodedata.normalize("NFC", phrase).split())
    return [word for word in words if word]


def phrase_net(phrases: Iterable[tuple[list[str], str]], name: str) -> WordNet:
    """A net of phrases, each given with where it stands. Common beginnings are shared."""
    net = WordNet(name)
    last = net.node()
    net.add(Arc(last, END))
    inner: dict[tuple[int, str], int] = {}
    finished = set()
    for words, where in phrases:
        node = START
        for index, word in enumerate(words, 1):
            net.places.setdefault(word, where)
            if index < len(words):
                if (node, word) not in inner:
                    inner[node, word] = net.node()
                    net.add(Arc(node, inner[node, word], word))
                node = inner[node, word]
            elif (node, word) not in finished:
                finished.add((node, word))
                net.add(Arc(node, last, word))
    if not finished:
        raise GrammarError(f"{name}: there are no words in it")
    return net


def text_net(text: str) -> WordNet:
    """Just these words, in this order."""
    return phrase_net([(split_words(text), "the text")], "the text")


def word_list_net(words: str | Iterable[str], name: str = "the word list") -> WordNet:
    """Entries are parted by commas, semicolons, tabs or line ends; a line that starts with # is a comment."""
    lines = words.splitlines() if isinstance(words, str) else [str(entry) for entry in words]
    return phrase_net(
        (
            (split_words(entry), f"{name}:{number}" if len(lines) > 1 else name)
            for number, line in enumerate(lines, 1)
            if not line.lstrip().startswith("#")
            for entry in re.split("[,;\t]", line)
        ),
        name,
    )
