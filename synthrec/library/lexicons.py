"""The files that `--lexicon` takes: YAML, or a dictionary as CMUdict and PocketSphinx write it."""

import re
import unicodedata
from collections.abc import Mapping
from pathlib import Path

from synthrec.errors import LibraryError
from synthrec.files.text import fold, read_text
from synthrec.library.yamlfile import Node, parse_yaml

_COMMENT = re.compile(r"\s*(;;|##|#\s|#$)")
_YAML = re.compile(r"[^#]*:(\s|$)|\s*(#|\{|---|%YAML)")
_FILLER = re.compile(r"<.*>|\[.*\]|\+\+.*\+\+")  # PocketSphinx's pauses and noises


def _dictionary(text: str, source: str, aliases: Mapping[str, str], problems: list[str]) -> Node:
    """Lines such as `STOP(2)  S T AO1 P`."""
    ways = dict[str, list[Node]]()
    places = dict[str, str]()
    for number, line in enumerate(unicodedata.normalize("NFC", text).split("\n"), 1):
        if not line.strip() or _COMMENT.match(line):
            continue
        word, *phonemes = line.strip().partition(" #")[0].split()
        where = f"{source}:{number}"
        if not phonemes:
            problems.append(f"{where}: {word[:40]!r} has no phonemes; a line reads `WORD  P H O N E M E S`")
        elif not _FILLER.fullmatch(word):
            key = fold(re.sub(r"(?<=.)\(\d+\)$", "", word))
            ways.setdefault(key, []).append(Node(" ".join([aliases.get(one, one) for one in phonemes]), where))
            places.setdefault(key, where)
    return Node({word: Node(own, places[word]) for word, own in ways.items()}, f"{source}:1")


def _yaml(text: str, source: str, problems: list[str]) -> Node:
    """Lines of `word: transcription`, with or without a `words:` heading."""
    tree = parse_yaml(text, source, problems)
    if isinstance(tree.value, dict) and isinstance(getattr(tree.value.get("words"), "value", None), dict):
        for key in tree.value.keys() - {"words", "format"}:
            problems.append(f"{tree.value[key].where}: {key!r} stands outside `words:`; indent it")
        return tree.value["words"]
    return tree


def read_lexicon(path: Path, library: Node, problems: list[str]) -> Node:
    """As a change to the `library`, whose `aliases` give the other names of its phonemes."""
    is_named_so = path.suffix.lower() in (".dic", ".dict") or path.name.lower().startswith("cmudict")
    text = read_text(path, LibraryError, legacy="latin-1" if is_named_so else "")
    first = next((line for line in text.split("\n") if line.strip() and line.lstrip()[0] not in "#;"), "")
    is_yaml = bool(_YAML.match(first)) and not (is_named_so and not first.split()[0].endswith(":"))
    if is_yaml or (not first and ";" not in text):
        words = _yaml(text, str(path), problems)
    else:
        table = library.value.get("aliases") if isinstance(library.value, dict) else None
        aliases = table.value if table and isinstance(table.value, dict) else {}
        words = _dictionary(text, str(path), {name: str(node.value) for name, node in aliases.items()}, problems)
    return Node({"words": words}, words.where)
