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
from synthrec.library.language import CODE, load_language, without_region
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
_DECLARATIONS = {  # of a language
    "JSGF": rf"(?i:\A\s*#JSGF)[ \t]+[^\s;]+[ \t]+[^\s;]+[ \t]+({CODE.pattern})[ \t]*(?:;|$)",
    "SRGS": rf"""<(?:\w+:)?(?:grammar|vxml)\s[^>]*?\bxml:lang\s*=\s*["']({CODE.pattern})["']""",
    "Home Assistant": rf"""(?:^|[{{,]\s*(?="))["']?language["']?\s*:[ \t]*["']?({CODE.pattern})["']?\s*(?:$|[#,}}])""",
}
_OF_DIGITS = ("digit", "digits", "three-digits")
_ENGLISH_DIGITS = re.compile(r"zero \|[a-z |]+nine")
_BY_SUFFIX = dict.fromkeys(SUFFIXES, "JSGF") | {".kws": "keyword list", ".grxml": "SRGS", ".fsg": "FSG"}


def shipped_grammars() -> dict[str, Path]:
    return {path.stem: path for path in sorted(data_folder("grammars").glob("*.jsgf"))}


def default_grammar(names: NumberNames) -> str:
    """Any number of digits."""
    own = f"{names.language.code}-digits"
    return own if own in shipped_grammars() else "digits"


def _in_own_digits(text: str, names: NumberNames) -> str:
    """A shipped grammar of digits, with the language's names for them. Where it has none, they are numerals."""
    digits = [next(iter(names.cardinal(digit)), str(digit)) for digit in range(10)]
    return _ENGLISH_DIGITS.sub(" | ".join(f'"{name}"' if " " in name else name for name in digits), text)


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
        return jsgf_net(text, source, folder, rule, names)
    if kind == "SRGS":
        from synthrec.grammar.formats.srgs import srgs_net

        return srgs_net(text, source, folder, rule, names)
    if kind == "Home Assistant":
        return _assistant_net([(source, text)], source, names, rule)
    if kind == "ABNF":
        raise GrammarError(f"{source}: this is the ABNF form of SRGS, which is not read; use its XML form, or JSGF")
    if rule is not None:
        raise GrammarError(f"{source}: a {kind or 'word list'} has no rules to choose from")
    if not kind:
        return word_list_net(text, source, names.language if names else None)
    return {"FSG": fsg_net, "Vosk": vosk_net, "keyword list": keywords_net}[kind](text, source)


def _path_of(grammar: str | os.PathLike[str]) -> Path:
    return shipped_grammars().get(grammar, Path(grammar)) if isinstance(grammar, str) else Path(grammar)


def grammar_files(grammar: str | os.PathLike[str]) -> list[Path]:
    """Without those that they import. A text has none."""
    path = _path_of(grammar)
    return sentence_files(path) if os.path.isdir(path) else [path] * os.path.exists(path)


def _language_in(text: str) -> str:
    declaration = _DECLARATIONS.get(_format(text))
    found = declaration and re.search(declaration, text, re.MULTILINE)
    return found[1] if found else ""


def declared_language(grammar: str | os.PathLike[str]) -> str:
    """Its code; empty if the grammar states none. A folder's files must agree on one, whatever their regions."""
    path = _path_of(grammar)
    if os.path.isdir(path):
        heads = (read_text(file, GrammarError) for file in sentence_files(path))
        codes = [
            found[1] for text in heads if (found := re.search(_DECLARATIONS["Home Assistant"], text, re.MULTILINE))
        ]
        return codes[0] if len(set(map(without_region, codes))) == 1 else ""
    if os.path.isfile(path):  # a pipe can be read only once
        return _language_in(read_text(path, GrammarError, _CHARSET))
    return _language_in(grammar) if isinstance(grammar, str) else ""


def load_grammar(grammar: str | os.PathLike[str], rule: str | None = None, names: NumberNames | None = None) -> WordNet:
    """`grammar` is a shipped one's name, a file, a folder of Home Assistant's files, or the text of a file.

    `names` are for ranges, ready rules and the shipped grammars of digits; the default is English.
    """
    shipped = shipped_grammars()
    path = _path_of(grammar)
    if os.path.isdir(path):
        return _folder_net(path, rule, names)
    if os.path.exists(path):
        text = read_text(path, GrammarError, _CHARSET)
        if names and not names.are_english and grammar in _OF_DIGITS:
            text = _in_own_digits(text, names)
        return _text_net(
            text, _format(text) or _BY_SUFFIX.get(path.suffix.lower(), ""), str(path), path.parent, rule, names
        )
    if isinstance(grammar, str) and (kind := _format(grammar)):
        return _text_net(grammar, kind, "the grammar", Path(), rule, names)
    raise GrammarError(
        f"there is no grammar {str(grammar)[:200]!r}{suggest(str(grammar)[:200], shipped)}; "
        f"give a file, or one of: {', '.join(shipped)}"
    )
