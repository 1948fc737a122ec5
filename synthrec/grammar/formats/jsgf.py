"""The syntax of JSGF 1.0 (W3C Note, 5 June 2000): text to rules, whose references are not yet resolved."""

import math
import re
import unicodedata
from dataclasses import dataclass, field
from typing import NamedTuple

from synthrec.errors import GrammarError
from synthrec.grammar import rules
from synthrec.grammar.marks import Tag
from synthrec.grammar.rules import MAX_NESTING, Item, Marked, Reference, Repeat, Rule, Word
from synthrec.grammar.wordnet import MAX_ARCS, WordNet
from synthrec.text.readings import PUNCTUATION, is_decoration

# In the place of the character set. No set has such a name.
LOCALE = r"[a-z]{2}(?:[-_][a-z]{2})?(?=[ \t]*(?:;|\r?\n))"
_LETTERS = r"""[^\s;=|*+<>()\[\]{}/"]+"""
_TOKEN = re.compile(
    rf"""(?P<remark>(?:^|(?<=;))[ \t]*\#(?!\d)[^\n]*)
    |(?P<space>\n|[^\S\n]+|//[^\n]*|/\*.*?\*/)
    |(?P<rule><[^<>\s]+>)
    |(?P<weight>/[^/*\n][^/\n]*/)
    |(?P<tag>\{{(?:\\.|[^\\}}])*+\}})
    |(?P<quoted>"(?:\\[^\n]|[^\\"\n])*+")
    |(?P<word>{_LETTERS}(?:/{_LETTERS})*)
    |(?P<sign>[;=|*+()\[\]])
    |(?P<other>.)""",
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)


class _Token(NamedTuple):
    kind: str  # a sign is its own kind
    text: str
    line: int

    @property
    def content(self) -> str:
        """Without its quotes, braces or angle brackets."""
        return self.text if self.kind == "word" else re.sub(r"\\(.)", r"\1", self.text[1:-1]).strip()


@dataclass
class Grammar:
    source: str  # for messages
    name: str = ""
    rules: dict[str, Rule] = field(default_factory=dict)
    public: list[str] = field(default_factory=list)
    imports: list[Reference] = field(default_factory=list)
    references: dict[str, list[Reference]] = field(default_factory=dict)  # in each rule
    words: list[Word] = field(default_factory=list)


class _Parser:
    def __init__(self, text: str, source: str, net: WordNet) -> None:
        self.grammar = Grammar(source)
        self.net = net
        self.line = 1
        self.matches = _TOKEN.finditer(text)
        self.references = list[Reference]()
        self.next = self.scan()

    def where(self, token: _Token) -> str:
        return f"{self.grammar.source}:{token.line}"

    def scan(self) -> _Token:
        for match in self.matches:
            kind = str(match.lastgroup)
            text = match[0]
            token = _Token(text if kind == "sign" else kind, text, self.line)
            self.line += text.count("\n")
            if kind == "other":
                cause = "is a quote, tag, comment or rule name left open?"
                raise GrammarError(f"{self.where(token)}: unexpected {text!r}; {cause}")
            if kind == "remark":
                self.net.note(
                    self.where(token), "a line that starts with # is passed over; a JSGF comment starts with //"
                )
            elif kind != "space":
                return token
        return _Token("end", "", self.line)

    def unexpected(self, hint: str = "") -> GrammarError:
        token = self.next
        if token.kind == "end":
            return GrammarError(f"{self.where(token)}: the text ends inside a rule; is a ';' missing?")
        if token.kind == "=":
            hint = "is the ';' missing after the rule before?"
        elif not hint and token.kind in ";)]|":
            hint = "a bracket is unmatched or an alternative is empty"
        return GrammarError(f"{self.where(token)}: unexpected {token.text[:40]!r}{'; ' * bool(hint)}{hint}")

    def take(self, kind: str = "", hint: str = "") -> _Token:
        if kind and self.next.kind != kind:
            raise self.unexpected(hint)
        token = self.next
        self.next = self.scan()
        return token

    def word(self, token: _Token) -> Item:
        if not (text := token.content).strip(PUNCTUATION + "".join(filter(is_decoration, text))):
            if text:
                self.net.note(self.where(token), f"{text!r} is punctuation or a sign, and is not said")
            return rules.NULL
        self.grammar.words.append(Word(text, self.where(token)))
        if len(self.grammar.words) > MAX_ARCS:
            raise self.net.too_large()
        return self.grammar.words[-1]

    def atom(self, depth: int) -> Item:
        token = self.take()
        if token.kind in ("(", "["):
            inner = self.choice(depth + 1)
            self.take(")" if token.kind == "(" else "]")
            return inner if token.kind == "(" else rules.optional(inner)
        if token.kind != "rule":
            return self.word(token)
        if token.content in ("NULL", "VOID"):
            return rules.NULL if token.content == "NULL" else rules.VOID
        self.references.append(Reference(f"<{token.content}>", self.where(token)))
        return self.references[-1]

    def series(self, depth: int) -> Item:
        items = []
        while self.next.kind in ("word", "quoted", "rule", "(", "["):
            item = self.atom(depth)
            while self.next.kind in ("*", "+", "tag"):
                token = self.take()
                if token.kind == "tag":
                    item = Marked(item, Tag(token.content, token.content))
                else:
                    item = Repeat(item, int(token.kind == "+"), math.inf)
            items.append(item)
        if not items:
            raise self.unexpected()
        return rules.series(items)

    def weight(self) -> float:
        if self.next.kind != "weight":
            return 1.0
        token = self.take()
        if (weight := rules.weight_of(token.content.rstrip("fF"))) is None:
            self.net.fault(self.where(token), f"the weight {token.text} is not a number of 0 or more, such as /0.5/")
        return 1.0 if weight is None else weight

    def choice(self, depth: int) -> Item:
        if depth > MAX_NESTING:
            raise GrammarError(f"{self.where(self.next)}: nested deeper than the limit of {MAX_NESTING}")
        ways = [(self.weight(), self.series(depth))]
        while self.next.kind == "|":
            self.take()
            ways.append((self.weight(), self.series(depth)))
        return rules.choice([item for _, item in ways], [weight for weight, _ in ways])

    def rule(self) -> None:
        is_public = self.next.text == "public"
        hint = "a rule reads `public <name> = word | word;`"
        if is_public:
            self.take()
        token = self.take("rule", hint)
        self.take("=", hint)
        if token.content in self.grammar.rules or token.content in ("NULL", "VOID"):
            self.net.fault(self.where(token), f"the rule {token.text} is already defined")
        self.references = self.grammar.references.setdefault(token.content, [])
        self.grammar.rules[token.content] = Rule(token.content, self.choice(0))
        self.grammar.public += [token.content] * is_public

    def statement(self) -> None:
        if self.next.kind == ";":
            self.net.note(self.where(self.next), "a stray ';' is passed over")
        elif self.next.text == "grammar":
            self.take()
            self.grammar.name = self.take("word").text
        elif self.next.text == "import":
            self.take()
            token = self.take("rule")
            self.grammar.imports.append(Reference(f"<{token.content}>", self.where(token)))
        else:
            self.rule()
        self.take(";")


def parse_jsgf(text: str, source: str, net: WordNet) -> Grammar:
    """Raises on broken syntax, and tells `net` of lesser faults."""
    if locale := re.match(rf"(?i)\s*#JSGF[ \t]+[^\s;]+[ \t]+({LOCALE})", text):
        net.note(
            f"{source}:1", f"the header has the locale {locale[1]} where its character set belongs; UTF-8 is taken"
        )
    text = re.sub(r"(?im)^[ \t\ufeff]*#JSGF[^;\n]*;?", "", unicodedata.normalize("NFC", text), count=1)
    parser = _Parser(text, source, net)
    while parser.next.kind != "end":
        parser.statement()
    return parser.grammar
