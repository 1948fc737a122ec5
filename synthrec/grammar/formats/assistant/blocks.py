"""A block of sentences, with its lists, ranges, expansion rules and conditions, to a rule's body."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import hassil
from hassil import Expression, ListReference, TextChunk

from synthrec.errors import GrammarError, suggest
from synthrec.grammar import rules
from synthrec.grammar.formats.assistant import built_in
from synthrec.grammar.formats.assistant.files import HOME, Sentences, Table, several, table, text_of, value_of
from synthrec.grammar.formats.assistant.templates import Templates, parse_template
from synthrec.grammar.formats.wordlist import split_words
from synthrec.grammar.marks import Given, Value
from synthrec.grammar.ranges import Range, range_rule
from synthrec.grammar.rules import Item, Marked, Rule
from synthrec.grammar.wordnet import WordNet
from synthrec.library.yamlfile import Node
from synthrec.text.numbers import NumberNames

SUPPLIED = ("name", "area", "floor")  # lists that Home Assistant fills in from the home
_FRACTIONS = {"": 1, "halves": 2, "tenths": 10}


def _range(node: Node) -> tuple[Range, float]:
    """Also its multiplier."""
    given = {key: value_of(item) for key, item in table(node, "a range").items()}
    bounds = [given.get("from"), given.get("to"), given.get("step", 1)]
    factor = given.get("multiplier", 1)
    first, last, step = (
        int(float(one)) if re.fullmatch(r"-?[0-9]{1,12}(\.0)?", one) else None for one in map(str, bounds)
    )
    if first is None or last is None or step is None or first > last or step < 1:
        raise GrammarError(f"{node.where}: a range needs whole numbers `from` up `to`, and a `step` of 1 or more")
    if str(given.get("fractions", "")) not in _FRACTIONS or not isinstance(factor, int | float):
        raise GrammarError(f"{node.where}: `fractions` is halves or tenths, and `multiplier` a number")
    parts = _FRACTIONS[given.get("fractions", "")]
    return Range(first, last, step, parts, given.get("digits") is not False, given.get("words") is not False), factor


def _context(node: Node | None, what: str) -> dict[str, list[Value]]:
    """Each key has one value or several, perhaps under `value`. One without any, as in `slot: true`, is left out."""
    context = {}
    for key, own in table(node, what).items():
        values = several(own.value.get("value") if isinstance(own.value, dict) else own)
        if values := [one for one in values if one.is_quoted or one.value not in ("null", "~")]:
            context[key] = [value_of(one) for one in values]
    return context


class Definitions:
    """What the blocks of one grammar share."""

    def __init__(self, sentences: Sentences, net: WordNet, names: NumberNames, numerals: bool) -> None:
        """With `numerals`, every range writes those."""
        self.sentences = sentences
        self.net = net
        self.parse = cache(parse_template)
        self.range = cache(self._range)
        self._names = names
        self._numerals = numerals
        self.lacks_definition = False

    def _range(self, numbers: Range, where: str) -> Rule:
        has_words = numbers.as_words and not (self._numerals and numbers.as_digits)
        return range_rule(numbers._replace(as_words=has_words), self._names, where)

    def undefined(self, where: str, cause: str) -> None:
        self.lacks_definition = True
        advice = "" if built_in.is_installed() else f". For Home Assistant's own, {built_in.INSTALL}"
        self.net.fault(where, cause + advice)

    def note(self, where: str, cause: str) -> None:
        """Nobody can change what is built in."""
        if where != built_in.WHERE:
            self.net.note(where, cause)


class Block:
    """Sentences that share their own lists, rules, slots and conditions."""

    def __init__(self, shared: Definitions, block: Table) -> None:
        self._shared = shared
        self._block = block
        self._lists = shared.sentences.lists | table(block.get("lists"), "`lists`")
        self._rules = shared.sentences.rules | table(block.get("expansion_rules"), "`expansion_rules`")
        self._required = _context(block.get("requires_context"), "`requires_context`")
        self._excluded = _context(block.get("excludes_context"), "`excludes_context`")
        if domains := several(block.get("name_domains")):
            self._required["domain"] = [value_of(one) for one in domains]
        self._templates = Templates(self)
        self._slots = dict[tuple[str, str, str], Item]()

    def rule(self, name: str, where: str) -> Expression | None:
        if name in self._rules:
            return self._shared.parse(text_of(self._rules[name]), self._rules[name].where)
        if where == HOME:
            self._shared.note(where, f"a sentence trigger has the undefined rule <{name}>, and is left out")
        else:
            self._shared.undefined(where, f"undefined expansion rule <{name}>{suggest(name, self._rules)}")
        return None

    def _allowed(self, entries: list[Table]) -> Iterator[Table]:
        """A value must have a required key if any value of its list has it. If none has, another slot may give it."""
        contexts = [_context(entry.get("context"), "`context`") for entry in entries]
        required = [key for key in self._required if any(key in context for context in contexts)]
        for entry, context in zip(entries, contexts, strict=True):
            is_wanted = all(any(value in self._required[key] for value in context.get(key, ())) for key in required)
            is_barred = any(value in self._excluded.get(key, ()) for key in context for value in context[key])
            if is_wanted and not is_barred:
                yield entry

    def _value(self, said: Node, out: Node | None, ending: str) -> Item:
        text = text_of(said)
        template = TextChunk(text.strip()) if said.where == HOME else self._shared.parse(text, said.where)
        words = split_words(text)
        if isinstance(template, TextChunk) and not words:
            self._shared.note(said.where, f"{text!r} cannot be said, and is left out")
            return rules.VOID
        item = self._templates.item(hassil.Sequence([template, TextChunk(ending)]), said.where)
        if out:
            return Marked(item, Given(value_of(out)))
        is_respelt = isinstance(template, TextChunk) and (ending or " ".join(words) != text)
        return Marked(item, Given(text)) if is_respelt else item

    def _values(self, listed: Node, ending: str) -> Iterator[Item]:
        entries = [node.value if isinstance(node.value, dict) else {"in": node} for node in several(listed)]
        for entry, node in zip(entries, several(listed), strict=True):
            if "in" not in entry:
                raise GrammarError(f"{node.where}: a value is text, or has `in:` and `out:`")
        for entry in self._allowed(entries):
            yield from (self._value(said, entry.get("out"), ending) for said in several(entry["in"]))

    def _list(self, name: str) -> Table:
        node = self._lists.get(name)
        return {"values": node} if node and isinstance(node.value, list) else table(node, f"the list {name!r}")

    def is_range(self, reference: ListReference) -> bool:
        return bool(reference.get_inline_range()) or "range" in self._list(reference.list_name)

    def _report_lack(self, name: str, where: str) -> None:
        if "wildcard" in self._list(name) or where == HOME:
            cause = f"{{{name}}} is a wildcard, and free speech cannot be recognised; what needs it is left out"
            self._shared.note(where, f"{cause}. Give the list `values:` instead")
        elif name in self._lists:
            self._shared.net.fault(self._lists[name].where, f"the list {name!r} needs `values:` or `range:`")
        elif name in SUPPLIED:
            cause = f"Home Assistant fills in {{{name}}} by itself; what needs it is left out"
            self._shared.net.note(where, f"{cause}. Write its values under `lists:`, or use serve --home-assistant")
        else:
            self._shared.undefined(where, f"undefined list {{{name}}}{suggest(name, self._lists)}")

    def _new_slot(self, reference: ListReference, ending: str, where: str) -> Item:
        own = self._list(reference.list_name)
        if self.is_range(reference):
            inline = reference.get_inline_range()
            if not (inline or {"from", "to"} <= table(own["range"], "a range").keys()):
                self._shared.undefined(own["range"].where, "a range needs whole numbers `from` up `to`")
                return rules.VOID
            numbers, factor = (Range(*inline), 1.0) if inline else _range(own["range"])
            rule = self._shared.range(numbers, where if inline else own["range"].where)
            return rules.refer(replace(rule, name=reference.slot_name, factor=factor), where)
        if "values" in own:
            return rules.refer(Rule(reference.slot_name, rules.choice(self._values(own["values"], ending))), where)
        self._report_lack(reference.list_name, where)
        return rules.VOID

    def slot(self, reference: ListReference, ending: str, where: str) -> Item:
        if (key := (reference.list_name, reference.slot_name, ending)) not in self._slots:
            self._slots[key] = rules.VOID  # should the list refer to itself
            self._slots[key] = self._new_slot(reference, ending, where)
        return self._slots[key]

    def _sentence(self, template: Node) -> Item:
        try:
            return self._templates.item(self._shared.parse(text_of(template), template.where), template.where)
        except GrammarError as error:
            if template.where != HOME:
                raise
            self._shared.note(HOME, "a sentence trigger is left out" + str(error).removeprefix(HOME))
            return rules.VOID

    def item(self) -> Item:
        block = self._block
        sentences = rules.choice(map(self._sentence, several(block.get("sentences", block.get("in")))))
        fixed = table(block.get("slots"), "`slots`")
        for key, name in (("inferred_domain", "domain"), ("out", "out")):
            fixed = fixed | {name: block[key]} if key in block else fixed
        return rules.series([sentences, *(rules.fixed_slot(name, value_of(node)) for name, node in fixed.items())])
