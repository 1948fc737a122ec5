"""The syntax of JSGF 1.0 (W3C Note, 5 June 2000): text to a tree for each rule."""

import re
import unicodedata
from dataclasses import dataclass, field
from functools import cache

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedInput, UnexpectedToken

from synthrec.errors import GrammarError

CHARSET = re.compile(rb"\s*#JSGF[ \t]+[^\s;]+[ \t]+([\w.:-]+)", re.IGNORECASE)

_SYNTAX = r"""
start: (name | include | rule)*
name: "grammar" WORD ";"
include: "import" RULE ";"
rule: [PUBLIC] RULE "=" choice ";"
choice: sequence ("|" sequence)*
sequence: [WEIGHT] item+
?item: WORD | QUOTED | RULE | "(" choice ")"
     | "[" choice "]" -> optional
     | item "*" -> star
     | item "+" -> plus
     | item TAG -> tagged

PUBLIC: "public"
RULE: /<[^<>\s]+>/
WEIGHT: /\/[^\/*\n][^\/\n]*\//
TAG: /\{(\\.|[^\\}])*\}/s
QUOTED: /"(\\.|[^\\"\n])*"/
WORD: /[^\s;=|*+<>()\[\]{}\/"]+/
%ignore /\s+/
%ignore /\/\/[^\n]*/
%ignore /\/\*.*?\*\//s
"""


@dataclass
class Grammar:
    source: str  # for messages
    name: str = ""
    rules: dict[str, Tree[Token]] = field(default_factory=dict)
    public: list[str] = field(default_factory=list)
    imports: list[Token] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


@cache
def _parser() -> Lark:
    return Lark(_SYNTAX, parser="lalr")


def unquote(token: Token) -> str:
    """A token's text without its quotes, braces or angle brackets."""
    return str(token) if token.type == "WORD" else re.sub(r"\\(.)", r"\1", token[1:-1]).strip()


def _syntax_error(error: UnexpectedInput, source: str) -> GrammarError:
    cause = "the text ends inside a rule; is a ';' missing?"
    if isinstance(error, UnexpectedCharacters):
        cause = f"unexpected {error.char!r}; is a quote, tag, comment or rule name left open?"
    elif isinstance(error, UnexpectedToken) and error.token.type != "$END":
        cause = f"unexpected {str(error.token)[:40]!r}"
        if error.token == "=":
            cause += "; is the ';' missing after the rule before?"
        elif "PUBLIC" in error.expected:
            cause += "; a rule reads `public <name> = word | word;`"
        elif error.token in (";", ")", "]", "|"):
            cause += "; a bracket is unmatched or an alternative is empty"
    return GrammarError(f"{source}:{max(error.line, 1)}: {cause}")


def parse_jsgf(text: str, source: str) -> Grammar:
    text = re.sub(r"(?im)^[ \t\ufeff]*#JSGF[^;\n]*;?", "", unicodedata.normalize("NFC", text), count=1)
    try:
        tree = _parser().parse(text)
    except UnexpectedInput as error:
        raise _syntax_error(error, source) from None
    grammar = Grammar(source)
    for statement in tree.children:
        assert isinstance(statement, Tree)
        first = statement.children[0]
        if statement.data == "name":
            grammar.name = str(first)
        elif statement.data == "include":
            assert isinstance(first, Token)
            grammar.imports.append(first)
        else:
            _, token, body = statement.children
            assert isinstance(token, Token) and isinstance(body, Tree)
            name = unquote(token)
            if name in grammar.rules or name in ("NULL", "VOID"):
                grammar.problems.append(f"{source}:{token.line}: the rule {token} is already defined")
            grammar.rules[name] = body
            if first is not None:
                grammar.public.append(name)
    return grammar
