"""The YAML contexts of Picovoice's Rhino: `[a, b]` is a choice, `(a, b)` an optional one, and `$type:name` a slot."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from synthrec.errors import GrammarError, suggest
from synthrec.grammar import rules
from synthrec.grammar.expand import expand, intents
from synthrec.grammar.formats.assistant.files import parse_document, several, table, text_of
from synthrec.grammar.formats.wordlist import split_words
from synthrec.grammar.marks import Given
from synthrec.grammar.ranges import Range, range_rule
from synthrec.grammar.rules import MAX_NESTING, Item, Marked, Rule, Word
from synthrec.grammar.wordnet import WordNet
from synthrec.library.yamlfile import Node
from synthrec.text.numbers import NumberNames

_TOKEN = re.compile(r"[][(),]|\$[\w.]+(?::\w+)?|@\w+|[^][(),\s]+")
_CLOSING = {"[": "]", "(": ")"}
_INTEGERS = {"pv.SingleDigitInteger": 9, "pv.TwoDigitInteger": 99}  # the greatest of each
_ORDINALS = {"pv.SingleDigitOrdinal": 9, "pv.TwoDigitOrdinal": 99}


class _Context:
    def __init__(self, context: Node, net: WordNet, names: NumberNames) -> None:
        self._net = net
        self._names = names
        parts = table(context, "`context`")
        self.expressions, self._slots, self._macros = (
            table(parts.get(key), f"`{key}`") for key in ("expressions", "slots", "macros")
        )
        self._type = cache(self._new_type)
        self._depth = 0

    def _phrase(self, text: str, where: str) -> Item:
        return rules.series(Word(word, where) for word in split_words(text, self._names.language))

    def _stated(self, values: dict[str, object], where: str) -> Rule:
        phrases = (rules.series(Word(word, where) for word in text.split()) for text in values)
        return Rule("", rules.choice(map(Marked, phrases, map(Given, values.values()))))

    def _new_type(self, name: str, where: str) -> Rule | None:
        names = self._names
        if name in self._slots:
            return Rule("", rules.choice(self._phrase(text_of(one), one.where) for one in several(self._slots[name])))
        if name in _INTEGERS:
            return range_rule(Range(0, _INTEGERS[name]), names, where)
        if name in _ORDINALS:
            numbers = range(1, _ORDINALS[name] + 1)
            return self._stated({said: number for number in numbers for said in names.ordinal(number)}, where)
        if name == "pv.Percent":
            return range_rule(Range(0, 100), names, where)
        if name in ("pv.Alphabetic", "pv.Alphanumeric"):
            digits = range(10 * (name == "pv.Alphanumeric"))
            values: dict[str, object] = {said: str(digit) for digit in digits for said in names.cardinal(digit)[:1]}
            return self._stated(values | {letter: letter for letter in names.language.letters}, where)
        self._net.fault(where, f"undefined slot ${name}{suggest(name, self._slots)}")
        return None

    def _slot(self, token: str, where: str) -> Item:
        kind, _, name = token[1:].partition(":")
        if not (rule := self._type(kind, where)):
            return rules.VOID
        slot = rules.refer(replace(rule, name=name or kind), where)
        sign = self._names.language.symbols.get("%", "").partition("|")[0] * (kind == "pv.Percent")
        return rules.series([slot, self._phrase(sign, where)])

    def _macro(self, name: str, where: str) -> Item:
        if name not in self._macros:
            self._net.fault(where, f"undefined macro @{name}{suggest(name, self._macros)}")
        return rules.choice([self.expression(one) for one in several(self._macros.get(name))])

    def _choice(self, tokens: Iterator[str], closing: str, where: str) -> Item:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise GrammarError(f"{where}: a macro refers to itself, or this is past the limit of {MAX_NESTING} levels")
        ways: list[list[Item]] = [[]]
        while (token := next(tokens, "")) != closing:
            if token in ("", *_CLOSING.values()):
                raise GrammarError(f"{where}: a bracket is unmatched")
            if token == ",":
                ways += [[]] * bool(closing)
            elif token in _CLOSING:
                inner = self._choice(tokens, _CLOSING[token], where)
                ways[-1].append(inner if token == "[" else rules.optional(inner))
            elif re.match(r"\$[^\W\d]", token):
                ways[-1].append(self._slot(token, where))
            elif re.match(r"@\w", token):
                ways[-1].append(self._macro(token[1:], where))
            else:
                ways[-1].append(self._phrase(token, where))
        self._depth -= 1
        return rules.choice(map(rules.series, ways))

    def expression(self, node: Node) -> Item:
        return self._choice(iter(_TOKEN.findall(text_of(node))), "", node.where)


def rhino_net(text: str, source: str, rule: str | None, names: NumberNames) -> WordNet:
    """`rule` picks one intent."""
    net = WordNet(source, has_templates=True)
    document = parse_document(text, source, net.problems)
    context = _Context(table(document, "a context").get("context", document), net, names)
    chosen = rules.chosen_intents(context.expressions, rule, source)
    bodies = {name: rules.choice(map(context.expression, several(context.expressions[name]))) for name in chosen}
    return expand(intents(map(Rule, bodies, bodies.values())), net)
