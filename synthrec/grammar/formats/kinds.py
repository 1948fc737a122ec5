"""The format of a grammar's text, by its content. A word list has no sign of its own, so it is what remains."""

import re

from synthrec.errors import GrammarError
from synthrec.grammar.formats.jsgf import LOCALE
from synthrec.grammar.formats.sphinx import THRESHOLD

CHARSET = re.compile(
    rf"""\s*(?:#(?:JSGF|ABNF)[ \t]+[^\s;]+[ \t]+(?!{LOCALE})|<\?xml[^>]*?encoding\s*=\s*["'])([\w.:-]+)""".encode(),
    re.IGNORECASE,
)
_KEYS = "intents|lists|expansion_rules|sentences|data|conversation"
_HEAD = r"\A(?:[ \t]*(?:[#;].*)?\n)*[ \t]*"  # blank lines and comments
_SIGNS = {  # the first that is found decides
    "JSGF": r"(?i:\A\s*#JSGF)",
    "SRGS": r"\A\s*(?:<(?:[?!](?!(?i:doctype html))|(?:\w+:)?(?:grammar|vxml)(?:\s|>(?!\s*=)))|#ABNF)",
    "FSG": r"^[ \t]*FSG_BEGIN\b",
    "Rhino": r"""^["']?context["']?:\s*?^(?:[ \t#].*\n|\n)*?[ \t]+["']?expressions["']?:""",
    "Home Assistant": rf"""^["']?(?:{_KEYS})["']?:\s*?(?:^[ \t#-]|[#{{\[])|\A\s*\{{(?s:.*?)"(?:intents|lists)"\s*:""",
    "Vosk": r"""\A\s*(?:\[\s*(?:["'\][{]|\d+\s*[,\]])|\{\s*")|^\[\s*"[^"\n]*"\s*[],]""",
    "Rhasspy": rf"{_HEAD}\[(?!unk\])\w[\w.:/-]*\][ \t]*\n\s*\S",
    "headless JSGF": r"(?i:#JSGF)|<[^<>\s]+>\s*=",
    "keyword list": THRESHOLD.pattern.replace("e[", "[eE]["),
}
_ARPABET = "(?:[AEIOU][AEHORWY][012]?|[B-DFGK-NPR-TVWYZ]|[CDJHSTZ]H|NG)"
_AS_TEXT = "save it as plain text"
_AS_JSGF = "write it as JSGF"
_AS_LEXICON = "give it with --lexicon"
_OTHERS = {  # with their signs, and what to do
    "an RTF document": (r"\A\s*\{\\rtf", _AS_TEXT),
    "an HTML page": (r"(?i:\A\s*<(?:!doctype html|html|head|body)\b)", _AS_TEXT),
    "a script": (r"\A#!", ""),
    "a Git LFS pointer": (r"\Aversion https://git-lfs", "fetch the file itself"),
    "a grammar of Julius (.grammar)": (
        rf"{_HEAD}\w+[ \t]*:.*\bNS_[BE]\b|^S[ \t]*:(?:[ \t]*[A-Z_0-9]+)+[ \t]*$",
        _AS_JSGF,
    ),
    "a vocabulary of Julius (.voca)": (rf"{_HEAD}%[ \t]*\w+[ \t]*\n\s*\S+[ \t]+\S", _AS_JSGF),
    "an automaton of Julius (.dfa)": (r"^\d+ -1 -1 \d \d[ \t]*$", _AS_JSGF),
    "a dictionary of Julius or HTK": (
        r"\A\s*\S+[ \t]+\[[^]\n]*\](?:[ \t]+[a-z]{1,4}\d?)+[ \t]*\n\S+[ \t]+\[[^]\n]*\](?:[ \t]+[a-z]{1,4}\d?){3}",
        "",
    ),
    "an n-gram language model (ARPA)": (r"^\\data\\[ \t]*$", _AS_JSGF),
    "a word network of HTK (SLF)": (r"^N(?:ODES)?=\d+[ \t]+L(?:INKS)?=\d+", _AS_JSGF),
    "a grammar of HTK, or SRGS in ABNF without its `#ABNF 1.0;`": (r"^[ \t]*(?:public[ \t]+)?\$\w+\s*=", _AS_JSGF),
    "a grammar in BNF": (r"^[ \t]*\S+[ \t]*::=", _AS_JSGF),
    "a grammar of Nuance (GSL)": (r"\A\s*;GSL", _AS_JSGF),
    "a transducer of OpenFst": (r"\A(?:\d+[ \t]+\d+(?:[ \t]+[^\s\d]\S*){2}(?:[ \t]+[-\d.e]+)?\n){2}", _AS_JSGF),
    "a pronunciation dictionary": (rf"{_HEAD}(?:\S+(?:[ \t]+{_ARPABET}){{2,}}[ \t]*(?:\n|\Z)){{2}}", _AS_LEXICON),
    "a file of subtitles": (r"^[\d:]+[.,]\d{3} --> \d", ""),
    "a manifest of recordings": (
        r"\A(?i:path|file|filename|audio|wav)[\t,;].*\n.*\.\w{2,4}[\t,;]",
        "`synthrec eval` takes it",
    ),
    "a dataset of Snips or Rasa": (r"^(?:type:[ \t]*(?:intent|entity)[ \t]*$|nlu:[ \t]*$|## intent:)", _AS_JSGF),
}
# Signs that a file is some other kind, which it does not name
_SYNTAX = re.compile(r"^\s*[\w.-]+\s*(?:=|:\s+\D|:\s*$)|[|{}]|<[^<>\s]+>|\$[^\W\d]")
_INDENTED_KEY = r"^[\w-]+:[ \t]*\n[ \t]+(?:- |[\w-]+:)"


def format_of(text: str) -> str:
    """Empty if it is none that is read, or a word list."""
    return next((name for name, sign in _SIGNS.items() if re.search(sign, text, re.MULTILINE)), "")


def refuse_other_kinds(text: str, source: str) -> None:
    """Raises GrammarError for a text of a kind that is known, and is not read."""
    for name, (sign, advice) in _OTHERS.items():
        if re.search(sign, text, re.MULTILINE):
            raise GrammarError(f"{source}: this is {name}, which is not read as a grammar{'; ' * bool(advice)}{advice}")


def check_word_list(text: str, source: str) -> None:
    """Raises GrammarError unless it is one."""
    refuse_other_kinds(text, source)
    entries = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()[:1] not in ("", "#")]
    odd = [(number, line) for number, line in entries if _SYNTAX.search(re.sub(r"\[.*?\]|\s(?:#|//).*", "", line))]
    if odd and (2 * len(odd) > len(entries) or re.search(_INDENTED_KEY, text, re.MULTILINE)):
        number, line = odd[0]
        raise GrammarError(
            f"{source}:{number}: {line.strip()[:40]!r} is no entry of a word list, and the file is in no other format "
            "that is read; docs/grammars.md lists them"
        )
