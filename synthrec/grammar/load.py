"""A grammar's name, path or text to its word net. The content tells the format."""

import os
import re
from pathlib import Path

from synthrec.errors import GrammarError, suggest
from synthrec.files.places import data_folder
from synthrec.files.text import MAX_TEXT_BYTES, read_text
from synthrec.grammar.formats.assistant.folders import language_folder, sentence_files
from synthrec.grammar.formats.imports import SUFFIXES, jsgf_net
from synthrec.grammar.formats.jsgf import LOCALE
from synthrec.grammar.formats.kinds import CHARSET, check_word_list, format_of, refuse_other_kinds
from synthrec.grammar.formats.sphinx import fsg_net, keywords_net
from synthrec.grammar.formats.vosk import vosk_net
from synthrec.grammar.formats.wordlist import word_list_net
from synthrec.grammar.home import HomeGrammar
from synthrec.grammar.wordnet import WordNet
from synthrec.library.language import CODE, load_language, without_region
from synthrec.text.numbers import NumberNames

Grammar = str | os.PathLike[str] | HomeGrammar
_XML_LANGUAGE = r"""<(?:\w+:)?(?:grammar|vxml)\s[^>]*?\bxml:lang\s*=\s*["']"""
_DECLARATIONS = {  # of a language
    "JSGF": rf"(?i:\A\s*#JSGF[ \t]+[^\s;]+[ \t]+(?:[^\s;]+[ \t]+|(?={LOCALE})))({CODE.pattern})[ \t]*(?:;|$)",
    "SRGS": rf"""(?:{_XML_LANGUAGE}|(?:^|;)[ \t]*language\s+)({CODE.pattern})(?:["']|\s*;)""",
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


def _folder_texts(folder: Path, names: NumberNames) -> tuple[list[tuple[str, str]], str]:
    """The name and the text of each file, and the folder that holds the sentences."""
    folder = language_folder(folder, names.language.tag or "en")
    if not (paths := sentence_files(folder)):
        raise GrammarError(
            f"{folder}: a folder as a grammar holds Home Assistant's sentence files, but this has no YAML"
        )
    if sum(os.path.getsize(path) for path in paths if path.exists()) > MAX_TEXT_BYTES:
        raise GrammarError(f"{folder}: its files are larger than the limit of {MAX_TEXT_BYTES >> 20} MB together")
    return [(str(path), read_text(path, GrammarError)) for path in paths], str(folder)


def _assistant_net(files: list[tuple[str, str]], source: str, rule: str | None, names: NumberNames) -> WordNet:
    from synthrec.grammar.formats.assistant.net import assistant_net

    return assistant_net(files, source, names, rule)


def _home_net(grammar: HomeGrammar, rule: str | None, names: NumberNames) -> WordNet:
    from synthrec.grammar.formats.assistant.net import home_net

    files = []
    if grammar.custom and os.path.isdir(grammar.custom):
        files = _folder_texts(Path(grammar.custom), names)[0] if sentence_files(Path(grammar.custom)) else []
    elif grammar.custom:
        files = [(grammar.custom, read_text(_path_of(grammar.custom), GrammarError))]
        if format_of(files[0][1]) != "Home Assistant":
            raise GrammarError(f"{grammar.custom}: only Home Assistant's sentence files can be added to its own")
    return home_net(grammar, files, names, rule)


def _text_net(text: str, kind: str, source: str, folder: Path, rule: str | None, names: NumberNames) -> WordNet:
    """The rarer formats are imported only when they are needed."""
    if kind.endswith("JSGF"):
        return jsgf_net(text, source, folder, rule, names)
    if kind == "Home Assistant":
        return _assistant_net([(source, text)], source, rule, names)
    if kind == "SRGS":
        from synthrec.grammar.formats.srgs.net import srgs_net

        return srgs_net(text, source, folder, rule, names)
    if kind == "Rhasspy":
        from synthrec.grammar.formats.rhasspy import rhasspy_net

        return rhasspy_net(text, source, folder, rule, names)
    if kind == "Rhino":
        from synthrec.grammar.formats.rhino import rhino_net

        return rhino_net(text, source, rule, names)
    if not kind:
        check_word_list(text, source)
    if rule is not None:
        raise GrammarError(f"{source}: a {kind or 'word list'} has no rules to choose from")
    if not kind:
        return word_list_net(text, source, names.language, is_file=True)
    return {"FSG": fsg_net, "Vosk": vosk_net, "keyword list": keywords_net}[kind](text, source)


def _file_format(text: str, path: Path) -> str:
    """Its name decides only where its content does not. Julius and HTK use some of the same names."""
    if not (kind := format_of(text)) and (kind := _BY_SUFFIX.get(path.suffix.lower(), "")):
        refuse_other_kinds(text, str(path))
    return kind


def _path_of(grammar: str | os.PathLike[str]) -> Path:
    return shipped_grammars().get(grammar, Path(grammar)) if isinstance(grammar, str) else Path(grammar)


def grammar_files(grammar: Grammar) -> list[Path]:
    """Without those that they import. A text has none."""
    if isinstance(grammar, HomeGrammar):
        return grammar_files(grammar.custom) if grammar.custom else []
    path = _path_of(grammar)
    return sentence_files(path) if os.path.isdir(path) else [path] * os.path.exists(path)


def _language_in(text: str) -> str:
    declaration = _DECLARATIONS.get(format_of(text))
    found = declaration and re.search(declaration, text, re.MULTILINE)
    return found[1] if found else ""


def declared_language(grammar: Grammar) -> str:
    """Its code; empty if the grammar states none. A folder's files must agree on one, whatever their regions."""
    if isinstance(grammar, HomeGrammar):
        return grammar.home.language
    path = _path_of(grammar)
    if os.path.isdir(path):
        heads = (read_text(file, GrammarError) for file in sentence_files(path))
        codes = [
            found[1] for text in heads if (found := re.search(_DECLARATIONS["Home Assistant"], text, re.MULTILINE))
        ]
        return codes[0] if len(set(map(without_region, codes))) == 1 else ""
    if os.path.isfile(path):  # a pipe can be read only once
        return _language_in(read_text(path, GrammarError, CHARSET))
    return _language_in(grammar) if isinstance(grammar, str) else ""


def load_grammar(grammar: Grammar, rule: str | None = None, names: NumberNames | None = None) -> WordNet:
    """`grammar` is a shipped one's name, a file, a folder of Home Assistant's files, or the text of a file.

    `names` are for ranges, ready rules and the shipped grammars of digits; the default is English.
    """
    names = names or NumberNames(load_language("en"))
    if isinstance(grammar, HomeGrammar):
        return _home_net(grammar, rule, names)
    shipped = shipped_grammars()
    path = _path_of(grammar)
    if os.path.isdir(path):
        return _assistant_net(*_folder_texts(path, names), rule, names)
    if os.path.exists(path):
        text = read_text(path, GrammarError, CHARSET)
        if not names.are_english and grammar in _OF_DIGITS:
            text = _in_own_digits(text, names)
        return _text_net(text, _file_format(text, path), str(path), path.parent, rule, names)
    if isinstance(grammar, str) and (kind := format_of(grammar)):
        return _text_net(grammar, kind, "the grammar", Path(), rule, names)
    raise GrammarError(
        f"there is no grammar {str(grammar)[:200]!r}{suggest(str(grammar)[:200], shipped)}; "
        f"give a file, or one of: {', '.join(shipped)}"
    )
