"""A grammar's name, path or text to its word net. The content tells the format."""

import os
import re
from pathlib import Path

from synthrec.errors import GrammarError, suggest
from synthrec.files.places import data_folder
from synthrec.files.text import MAX_TEXT_BYTES, read_text
from synthrec.grammar.formats.imports import SUFFIXES, jsgf_net
from synthrec.grammar.formats.sphinx import THRESHOLD, fsg_net, keywords_net
from synthrec.grammar.formats.vosk import vosk_net
from synthrec.grammar.formats.wordlist import word_list_net
from synthrec.grammar.wordnet import WordNet
from synthrec.library.language import load_language
from synthrec.text.numbers import NumberNames

MOST_FILES = 2000  # in a folder
_CHARSET = re.compile(rb"""\s*(?:#JSGF[ \t]+[^\s;]+[ \t]+|<\?xml[^>]*?encoding\s*=\s*["'])([\w.:-]+)""", re.IGNORECASE)
_KEYS = "intents|lists|expansion_rules|sentences|data|conversation"
_SIGNS = {  # the first that is found decides
    "JSGF": r"(?i:\A\s*#JSGF)",
    "SRGS": r"\A\s*<(?:[?!]|(?:\w+:)?(?:grammar|vxml)(?:\s|>(?!\s*=)))",
    "ABNF": r"\A\s*#ABNF",
    "FSG": r"^[ \t]*FSG_BEGIN\b",
    "Home Assistant": rf"""^["']?(?:{_KEYS})["']?:\s*?(?:^[ \t#-]|[#{{\[])|\A\s*\{{(?s:.*?)"(?:intents|lists)"\s*:""",
    "Vosk": r"""\A\s*(?:\[\s*(?:["'\][{]|\d+\s*[,\]])|\{\s*")|^\[\s*"[^"\n]*"\s*[],]""",
    "headless JSGF": r"(?i:#JSGF)|<[^<>\s]+>\s*=",
    "keyword list": THRESHOLD.pattern.replace("e[", "[eE]["),
}
_BY_SUFFIX = dict.fromkeys(SUFFIXES, "JSGF") | {".kws": "keyword list", ".grxml": "SRGS", ".fsg": "FSG"}


def shipped_grammars() -> dict[str, Path]:
    return {path.stem: path for path in sorted(data_folder("grammars").glob("*.jsgf"))}


def digit_grammar(names: NumberNames) -> str:
    """The name or text of a grammar for any number of digits in that language. English, if it has no names for them."""
    digits = [name for digit in range(10) for name in names.cardinal(digit)[:1]]
    if len(digits) < 10 or digits[:3] == ["zero", "one", "two"]:
        return "digits"
    if f"{names.language.code}-digits" in shipped_grammars():
        return f"{names.language.code}-digits"
    return f"public <digits> = <digit>+; <digit> = {' | '.join(digits)};"


def _format(text: str) -> str:
    """Empty for a word list."""
    return next((name for name, sign in _SIGNS.items() if re.search(sign, text, re.MULTILINE)), "")


def sentence_files(folder: Path) -> list[Path]:
    """Hidden files are editors' and archivers' leavings."""
    found = []
    for parent, folders, files in os.walk(folder):
        folders[:] = [name for name in folders if name[0] != "."]
        found += [Path(parent, name) for name in files if name[0] != "." and name.lower().endswith((".yaml", ".yml"))]
        if len(found) > MOST_FILES:
            raise GrammarError(f"{folder}: more than the limit of {MOST_FILES:,} YAML files")
    return sorted(found)


def _assistant_net(files: list[tuple[str, str]], source: str, names: NumberNames | None, rule: str | None) -> WordNet:
    from synthrec.grammar.formats.assistant import assistant_net

    return assistant_net(files, source, names or NumberNames(load_language("en")), rule)


def _folder_net(folder: Path, rule: str | None, names: NumberNames | None) -> WordNet:
    if not (paths := sentence_files(folder)):
        raise GrammarError(
            f"{folder}: a folder as a grammar holds Home Assistant's sentence files, but this has no YAML"
        )
    if sum(os.path.getsize(path) for path in paths if path.exists()) > MAX_TEXT_BYTES:
        raise GrammarError(f"{folder}: its files are larger than the limit of {MAX_TEXT_BYTES >> 20} MB together")
    return _assistant_net([(str(path), read_text(path, GrammarError)) for path in paths], str(folder), names, rule)


def _text_net(text: str, kind: str, source: str, folder: Path, rule: str | None, names: NumberNames | None) -> WordNet:
    if kind.endswith("JSGF"):
        return jsgf_net(text, source, folder, rule)
    if kind == "SRGS":
        from synthrec.grammar.formats.srgs import srgs_net

        return srgs_net(text, source, folder, rule)
    if kind == "Home Assistant":
        return _assistant_net([(source, text)], source, names, rule)
    if kind == "ABNF":
        raise GrammarError(f"{source}: this is the ABNF form of SRGS, which is not read; use its XML form, or JSGF")
    if rule is not None:
        raise GrammarError(f"{source}: a {kind or 'word list'} has no rules to choose from")
    return {"FSG": fsg_net, "Vosk": vosk_net, "keyword list": keywords_net, "": word_list_net}[kind](text, source)


def load_grammar(grammar: str | os.PathLike[str], rule: str | None = None, names: NumberNames | None = None) -> WordNet:
    """`grammar` is a shipped one's name, a file, a folder of Home Assistant's files, or the text of a file.

    `names` are for ranges of numbers; the default is English.
    """
    shipped = shipped_grammars()
    path = shipped[grammar] if isinstance(grammar, str) and grammar in shipped else Path(grammar)
    if os.path.isdir(path):
        return _folder_net(path, rule, names)
    if os.path.exists(path):
        text = read_text(path, GrammarError, _CHARSET)
        return _text_net(
            text, _format(text) or _BY_SUFFIX.get(path.suffix.lower(), ""), str(path), path.parent, rule, names
        )
    if isinstance(grammar, str) and (kind := _format(grammar)):
        return _text_net(grammar, kind, "the grammar", Path(), rule, names)
    raise GrammarError(
        f"there is no grammar {str(grammar)[:200]!r}{suggest(str(grammar)[:200], shipped)}; "
        f"give a file, or one of: {', '.join(shipped)}"
    )
