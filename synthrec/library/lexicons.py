"""The files that `--lexicon` takes: YAML, PLS, and the plain dictionaries of CMU, Kaldi and the Montreal aligner."""

import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from synthrec.errors import LibraryError
from synthrec.files.markup import CHARSET, Element, parse_xml
from synthrec.files.text import fold, read_text
from synthrec.library.diacritics import Symbols
from synthrec.library.ipa import Ipa
from synthrec.library.schema import LibraryData
from synthrec.library.transcription import SAID_AS, phone, with_weight
from synthrec.library.yamlfile import Node, parse_yaml

_COMMENT = re.compile(r"\s*(;;|##|#\s|#$)")
_YAML = re.compile(r"[^#\t]*:(\s|$)|\s*(#|\{|---|%YAML)")
_XML = re.compile(r"\s*<(\?xml|!|(\w+:)?lexicon[\s>])")
_FILLER = re.compile(r"<.*>|\[.*\]|\+\+.*\+\+|!SIL")  # pauses and noises
_NOT_SPEECH = (["spn"], ["sil"])  # what the Montreal aligner has for those
_NUMBER = re.compile(r"(\d{1,6}\.?\d*|\.\d+)([eE]-\d{1,3})?")
_BETWEEN_TWO = re.compile(r"/,? /")  # transcriptions on one line
_MOST_COLUMNS = 4  # the probability of a pronunciation, and three for the pauses around it


class _Entry(NamedTuple):
    word: str
    text: str
    where: str
    weight: float = 1.0


def _words(entries: list[_Entry], source: str) -> Node:
    """The likeliest pronunciation of each word comes first."""
    ways = dict[str, list[_Entry]]()
    for entry in entries:
        ways.setdefault(fold(entry.word), []).append(entry)
    words = {}
    for word, own in ways.items():
        ranked = sorted(own, key=lambda entry: -entry.weight)
        texts = [Node(with_weight(one.weight, one.text), one.where) for one in ranked]
        words[word] = Node(texts, own[0].where)
    return Node(words, f"{source}:1")


def _word_and_tokens(line: str, names: Symbols) -> tuple[str, list[str]]:
    """Before a tab, an entry may have several words."""
    head, tab, rest = line.partition("\t")
    if tab and not any(_is_name(token, names) for token in head.split()[1:]):
        return " ".join(head.split()), rest.split()
    word, *tokens = line.split()
    return word, tokens


def _lines(text: str, source: str, names: Symbols, problems: list[str]) -> Iterator[_Entry]:
    """Such as `STOP(2)  S T AO1 P`, and `stop 0.99 0.1 1.0 1.0 s t ɑ p`."""
    for number, line in enumerate(unicodedata.normalize("NFC", text).split("\n"), 1):
        if not line.strip() or _COMMENT.match(line):
            continue
        word, tokens = _word_and_tokens(line.strip().partition(" #")[0], names)
        where = f"{source}:{number}"
        columns = list[float]()
        while tokens and len(columns) < _MOST_COLUMNS and _NUMBER.fullmatch(tokens[0]) and tokens[0] not in names:
            columns.append(float(tokens.pop(0)))
        if re.search(r"[^\d\s][,;]\S", word):
            problems.append(f"{where}: {word[:40]!r} is taken for a word; put tabs or spaces between the columns")
        elif not tokens:
            problems.append(f"{where}: {word[:40]!r} has no phonemes; a line reads `WORD  P H O N E M E S`")
        elif not (_FILLER.fullmatch(word) or (tokens in _NOT_SPEECH and tokens[0] not in names)):
            yield _Entry(re.sub(r"(?<=.)\(\d+\)$", "", word), " ".join(tokens), where, *columns[:1])


def _is_name(token: str, names: Symbols) -> bool:
    try:
        return bool(phone(token, names))
    except ValueError:
        return False


def _dictionary(text: str, source: str, data: LibraryData, problems: list[str]) -> Node:
    """If one line is in IPA, so is every other without a stress digit: `j` must not be taken for a phoneme's name."""
    names = Symbols(data)
    aliases = data.aliases or {}
    entries = list(_lines(text, source, names, problems))
    tokens = {token for entry in entries for token in entry.text.split()} - aliases.keys() - set("[]()|")
    others = [token for token in tokens if not _is_name(token, names)]
    is_ipa = any(map(Ipa(data).looks_like_ipa, others))

    def transcription(own: str) -> str:
        if is_ipa and not re.search(r"\d", own):
            return f"/{_BETWEEN_TWO.sub(' | ', own).strip('/')}/"
        return " ".join([aliases.get(token, token) for token in own.split()])

    return _words([entry._replace(text=transcription(entry.text)) for entry in entries], source)


def _children(element: Element, name: str) -> list[Element]:
    return [child for child in element.children if isinstance(child, Element) and child.name == name]


def _pls(text: str, source: str, problems: list[str]) -> Node:
    """The W3C's Pronunciation Lexicon Specification 1.0."""
    root = parse_xml(text, source, LibraryError)
    if root.name != "lexicon":
        raise LibraryError(f"{root.where}: this XML has no <lexicon> at its root, so it is not PLS")
    entries = []
    aliases = []
    for lexeme in _children(root, "lexeme"):
        words = [" ".join(one.text.split()) for one in _children(lexeme, "grapheme") if one.text]
        phonemes = sorted(_children(lexeme, "phoneme"), key=lambda one: one.attributes.get("prefer") != "true")
        if not (words and (phonemes or _children(lexeme, "alias"))):
            problems.append(f"{lexeme.where}: a <lexeme> needs a <grapheme>, and a <phoneme> or an <alias>")
        for one in phonemes:
            alphabet = one.attributes.get("alphabet", root.attributes.get("alphabet", "ipa"))
            if alphabet.lower() != "ipa":
                problems.append(f"{one.where}: the alphabet {alphabet!r} is not read; write the phonemes in ipa")
                continue
            ipa = re.sub(r"\((.*?)\)", r"[\1]", one.text.strip("/[] "))  # a dictionary's optional sounds
            entries += [_Entry(word, f"/{ipa}/", one.where) for word in words]
        aliases += [_Entry(word, one.text, one.where) for one in _children(lexeme, "alias") for word in words]
    return _words(entries + [alias._replace(text=SAID_AS + alias.text) for alias in aliases], source)


def _yaml(text: str, source: str, problems: list[str]) -> Node:
    """Lines of `word: transcription`, with or without a `words:` heading."""
    tree = parse_yaml(text, source, problems)
    if isinstance(tree.value, dict) and isinstance(getattr(tree.value.get("words"), "value", None), dict):
        for key in tree.value.keys() - {"words", "format"}:
            problems.append(f"{tree.value[key].where}: {key!r} stands outside `words:`; indent it")
        return tree.value["words"]
    return tree


def read_lexicon(path: Path, data: LibraryData, problems: list[str]) -> Node:
    """As a change to the library that has this `data`."""
    is_named_so = path.suffix.lower() in (".dic", ".dict") or path.name.lower().startswith("cmudict")
    text = read_text(path, LibraryError, CHARSET, legacy="latin-1" if is_named_so else "")
    first = next((line for line in text.split("\n") if line.strip() and line.lstrip()[0] not in "#;"), "")
    is_yaml = bool(_YAML.match(first)) and not (is_named_so and not first.split()[0].endswith(":"))
    if _XML.match(text):
        words = _pls(text, str(path), problems)
    elif is_yaml or (not first and ";" not in text):
        words = _yaml(text, str(path), problems)
    else:
        words = _dictionary(text, str(path), data, problems)
    return Node({"words": words}, words.where)
