"""The ABNF form of SRGS 1.0, to the elements of its XML form, which has the same meaning."""

import re
from typing import NamedTuple

from synthrec.errors import GrammarError
from synthrec.files.markup import MAX_ELEMENTS, MAX_NESTING, Element

_TOKEN = re.compile(
    r"""(?P<space>\s+|//[^\n]*|/\*.*?\*/|![A-Za-z][\w-]*)  # the last is a word's language
    |(?P<tag>\{!\{.*?\}!\}|\{[^}]*\})
    |(?P<uri>\$<[^<>]*>(?:~<[^<>]*>)?)
    |(?P<rule>\$[^\s;=|*+<>()\[\]{}/"$!]+)
    |(?P<angles><[^<>]*>)
    |(?P<weight>/[\s\d.]+/)
    |(?P<word>"[^"]*"|[^\s;=|*+<>()\[\]{}/"$!]+)
    |(?P<sign>.)""",
    re.VERBOSE | re.DOTALL,
)
_HEADER = re.compile(r"\s*#ABNF[^;\n]*;?")
_DECLARATIONS = ("language", "mode", "root", "tag-format", "base", "lexicon", "meta", "http-equiv")
_SPECIAL = ("NULL", "VOID", "GARBAGE")
_CLOSING = {"(": ")", "[": "]"}


class _Token(NamedTuple):
    kind: str  # a sign is its own kind
    text: str
    where: str


def _tokens(text: str, source: str) -> list[_Token]:
    header = _HEADER.match(text)
    start = header.end() if header else 0
    line = 1 + text.count("\n", 0, start)
    tokens = []
    for match in _TOKEN.finditer(text, start):
        kind = str(match.lastgroup)
        if kind != "space":
            tokens.append(_Token(match[0] if kind == "sign" else kind, match[0], f"{source}:{line}"))
        if len(tokens) > MAX_ELEMENTS:
            raise GrammarError(f"{source}:{line}: more than the limit of {MAX_ELEMENTS:,} elements")
        line += match[0].count("\n")
    return [*tokens, _Token("end", "", f"{source}:{line}")]


class _Parser:
    def __init__(self, text: str, source: str) -> None:
        self._rest = _tokens(text, source)[::-1]
        self.grammar = Element("grammar", {}, f"{source}:1")

    @property
    def next(self) -> _Token:
        return self._rest[-1]

    def _take(self, *kinds: str) -> _Token:
        token = self.next
        if token.kind == "end":
            raise GrammarError(f"{token.where}: the text ends inside a rule; is a ';' missing?")
        if kinds and token.kind not in kinds:
            hint = "is the ';' missing after the rule before?" if token.kind == "=" else "a rule reads `$name = a | b;`"
            raise GrammarError(f"{token.where}: unexpected {token.text[:40]!r}; {hint}")
        return self._rest.pop()

    def _atom(self, depth: int) -> Element:
        kind, text, where = self._take("word", "rule", "uri", "tag", *_CLOSING)
        if kind == "word":
            return Element("token", {}, where, [text.strip('"')])
        if kind == "tag":
            return Element("tag", {}, where, [text[3:-3] if text.startswith("{!{") else text[1:-1]])
        if kind == "uri":
            return Element("ruleref", {"uri": text[2:].partition(">")[0]}, where)
        if kind == "rule":
            return Element("ruleref", {"special": text[1:]} if text[1:] in _SPECIAL else {"uri": f"#{text[1:]}"}, where)
        inner = [] if self.next.kind == _CLOSING[kind] else self._alternatives(depth + 1)
        self._take(_CLOSING[kind])
        return Element("item", {"repeat": "0-1"} if kind == "[" else {}, where, inner)

    def _sequence(self, depth: int) -> Element:
        item = Element("item", {}, self.next.where)
        if self.next.kind == "weight":
            item.attributes["weight"] = self._take().text.strip("/").strip()
        while not item.children or self.next.kind not in ("|", ";", *_CLOSING.values()):
            atom = self._atom(depth)
            if self.next.kind == "angles":
                repeat = self._take().text[1:-1].partition("/")[0]  # a probability may follow
                atom = Element("item", {"repeat": repeat}, atom.where, [atom])
            item.children.append(atom)
        return item

    def _alternatives(self, depth: int) -> list[Element | str]:
        if depth > MAX_NESTING // 2:
            raise GrammarError(f"{self.next.where}: nested deeper than the limit of {MAX_NESTING // 2}")
        items = [self._sequence(depth)]
        while self.next.kind == "|":
            self._take()
            items.append(self._sequence(depth))
        return items[0].children if len(items) == 1 else [Element("one-of", {}, items[0].where, [*items])]

    def _declaration(self) -> None:
        _, name, where = self._take()
        value = self.next.text.strip("<>$")
        while self.next.kind != ";":
            self._take()
        if name == "lexicon":
            self.grammar.children.append(Element(name, {}, where))
        self.grammar.attributes[name] = value

    def _rule(self) -> None:
        scope = self._take().text if self.next.text in ("public", "private") else "private"
        _, name, where = self._take("rule")
        self._take("=")
        self.grammar.children.append(Element("rule", {"id": name[1:], "scope": scope}, where, self._alternatives(0)))

    def statement(self) -> None:
        if self.next.kind == "tag":
            self._take()
        elif self.next.text in _DECLARATIONS:
            self._declaration()
        else:
            self._rule()
        self._take(";")


def is_abnf(text: str) -> bool:
    return bool(_HEADER.match(text))


def parse_abnf(text: str, source: str) -> Element:
    parser = _Parser(text, source)
    while parser.next.kind != "end":
        parser.statement()
    return parser.grammar
