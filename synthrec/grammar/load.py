"""A grammar's name, path or text to its word net."""

import os
import re
from pathlib import Path

from synthrec.errors import GrammarError, suggest
from synthrec.files.places import data_folder
from synthrec.files.text import read_text
from synthrec.grammar.expand import jsgf_net
from synthrec.grammar.jsgf import CHARSET
from synthrec.grammar.wordlist import word_list_net
from synthrec.grammar.wordnet import WordNet

_JSGF = re.compile(r"#JSGF|<[^<>\s]+>\s*=", re.IGNORECASE)


def shipped_grammars() -> dict[str, Path]:
    return {path.stem: path for path in sorted(data_folder("grammars").glob("*.jsgf"))}


def load_grammar(grammar: str | os.PathLike[str], rule: str | None = None) -> WordNet:
    """`grammar` is a shipped grammar's name, a JSGF or word-list file, or JSGF text."""
    if isinstance(grammar, str) and _JSGF.search(grammar):
        return jsgf_net(grammar, "the grammar", rule=rule)
    shipped = shipped_grammars()
    path = shipped[grammar] if isinstance(grammar, str) and grammar in shipped else Path(grammar)
    if not os.path.exists(path):
        raise GrammarError(
            f"there is no grammar {str(grammar)!r}{suggest(str(grammar), shipped)}; "
            f"give a file, or one of: {', '.join(shipped)}"
        )
    text = read_text(path, GrammarError, CHARSET)
    if path.suffix.lower() in (".jsgf", ".gram", ".jsg") or _JSGF.search(text):
        return jsgf_net(text, str(path), path.parent, rule)
    if rule is not None:
        raise GrammarError(f"{path}: a word list has no rules to choose from")
    return word_list_net(text, str(path))
