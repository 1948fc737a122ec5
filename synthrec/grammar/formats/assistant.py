"""Home Assistant's sentence files: intents with their templates, lists, ranges and expansion rules."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import hassil
from hassil import Expression, ListReference, TextChunk

from synthrec.errors import GrammarError, LibraryError, suggest
from synthrec.grammar import rules
from synthrec.grammar.expand import expand, intents
from synthrec.grammar.formats.templates import Templates, parse_template
from synthrec.grammar.marks import Given, Value
from synthrec.grammar.ranges import Range, range_net
from synthrec.grammar.rules import Item, Marked, Repeat, Rule, Word
from synthrec.grammar.wordnet import WordNet
from synthrec.library.yamlfile import Node, parse_yaml
from synthrec.text.numbers import NumberNames

SUPPLIED = ("name", "area", "floor")  # lists that Home Assistant fills in from the home
_FRACTIONS = {"": 1, "halves": 2, "tenths": 10}
_Table = dict[str, Node]


def _table(node: Node | None, what: str) -> _Table:
    if node is None or node.value == "":
        return {}
    if not isinstance(node.value, dict):
        raise GrammarError(f"{node.where}: {what} must be a mapping of `key: value` lines")
    return node.value


def _several(node: Node | None) -> list[Node]:
    return [] if node is None or node.value == "" else node.value if isinstance(node.value, list) else [node]


def _text(node: Node) -> str:
    if not isinstance(node.value, str):
        raise GrammarError(f"{node.where}: this must be text; put quotes around a template that starts with [ or {{")
    return node.value


def _value(node: Node) -> Value:
    """Unquoted numbers, true and false have their types. Words such as on and no stay text, as does 007."""
    if isinstance(node.value, list):
        return [_value(item) for item in node.value]
    if isinstance(node.value, dict):
        return {key: _value(item) for key, item in node.value.items()}
    if not node.is_quoted and re.fullmatch(r"-?(0|[1-9][0-9]{0,15})(\.[0-9]+)?", node.value):
        return float(node.value) if "." in node.value else int(node.value)
    return node.value if node.is_quoted else {"true": True, "false": False}.get(node.value.lower(), node.value)


def _range(node: Node) -> tuple[Range, float]:
    """Also its multiplier."""
    given = {key: _value(item) for key, item in _table(node, "a range").items()}
    bounds = [given.get("from"), given.get("to"), given.get("step", 1)]
    factor = given.get("multiplier", 1)
    first, last, step = (
        int(float(one)) if re.fullmatch(r"-?[0-9]{1,12}(\.0)?", one) else None for one in map(str, bounds)
    )
    if first is None or last is None or step is None or first > last or step < 1:
        raise GrammarError(f"{node.where}: a range needs whole numbers `from` up `to`, and a `step` of 1 or more")
    if str(given.get("fractions", "")) not in _FRACTIONS or not isinstance(factor, int | float):
        raise GrammarError(f"{node.where}: `fractions` is halves or tenths, and `multiplier` a number")
    return Range(first, last, step, _FRACTIONS[given.get("fractions", "")]), factor


class _Home:
    """All the files together."""

    def __init__(self, net: WordNet, names: NumberNames) -> None:
        self.net = net
        self.lists = _Table()
        self.rules = _Table()
        self.blocks: dict[str, list[_Table]] = {}
        self.skipped: list[Node] = []
        self.parse = cache(parse_template)
        self.range = cache(lambda numbers, where: range_net(numbers, names, where))

    def add_list(self, name: str, node: Node) -> None:
        """Values add to those that the list has, as they do in Home Assistant."""
        own = {"values": node} if isinstance(node.value, list) else _table(node, f"the list {name!r}")
        old = _table(self.lists.get(name), name)
        if "values" in own and "values" in old:
            own = {"values": Node(_several(old["values"]) + _several(own["values"]), node.where)}
        self.lists[name] = Node(own, node.where)

    def add_intent(self, name: str, node: Node) -> None:
        """Its `data`; or, as in configuration.yaml, its sentences alone."""
        listed = _several(node.value.get("data", node) if isinstance(node.value, dict) else node)
        blocks = [one.value if isinstance(one.value, dict) else {"sentences": one} for one in listed]
        for block, one in zip(blocks, listed, strict=True):
            if "sentences" not in block and "in" not in block:
                raise GrammarError(f"{one.where}: the intent {name} needs `data:`, a list of blocks with `sentences:`")
        self.blocks.setdefault(name, []).extend(blocks)

    def add_file(self, text: str, source: str, intent: str) -> None:
        """`intent` is for sentences that the file puts under none."""
        try:
            top = _table(parse_yaml(text, source, lesser := list[str]()), "a file of sentences")
        except LibraryError as error:
            raise GrammarError(str(error)) from None
        self.net.problems += lesser
        top = _table(top["conversation"], "`conversation`") if "conversation" in top else top
        for name, node in _table(top.get("intents"), "`intents`").items():
            self.add_intent(name, node)
        for key in top.keys() & {"data", "sentences"}:
            self.add_intent(intent, top[key])
        for name, node in _table(top.get("lists"), "`lists`").items():
            self.add_list(name, node)
        self.rules |= _table(top.get("expansion_rules"), "`expansion_rules`")
        self.skipped += _several(top.get("skip_words"))


class _Block:
    """Sentences that share their own lists, rules, slots and conditions."""

    def __init__(self, home: _Home, block: _Table) -> None:
        self.home = home
        self.block = block
        self.lists = home.lists | _table(block.get("lists"), "`lists`")
        self.rules = home.rules | _table(block.get("expansion_rules"), "`expansion_rules`")
        self.required = dict(_table(block.get("requires_context"), "`requires_context`"))
        self.excluded = _table(block.get("excludes_context"), "`excludes_context`")
        if "name_domains" in block and isinstance(block["name_domains"].value, list):
            self.required["domain"] = block["name_domains"]
        self.templates = Templates(self.rule, self.slot)
        self.slots = dict[tuple[str, str, str], Item]()

    def rule(self, name: str, where: str) -> Expression | None:
        if name not in self.rules:
            self.home.net.fault(where, f"undefined expansion rule <{name}>{suggest(name, self.rules)}")
            return None
        return self.home.parse(_text(self.rules[name]), self.rules[name].where)

    def allows(self, context: _Table) -> bool:
        for key, node in context.items():
            wanted, barred = ([one.value for one in _several(own.get(key))] for own in (self.required, self.excluded))
            if node.value in barred or (wanted and isinstance(wanted[0], str) and node.value not in wanted):
                return False
        return True

    def values(self, listed: Node, ending: str) -> Iterator[Item]:
        for node in _several(listed):
            entry = node.value if isinstance(node.value, dict) else {"in": node}
            if "in" not in entry:
                raise GrammarError(f"{node.where}: a value is text, or has `in:` and `out:`")
            for said in _several(entry["in"]) if self.allows(_table(entry.get("context"), "`context`")) else ():
                parts = [self.home.parse(_text(said), said.where), TextChunk(ending)]
                item = self.templates.item(hassil.Sequence(parts), said.where)
                yield Marked(item, Given(_value(entry["out"]))) if "out" in entry else item

    def new_slot(self, reference: ListReference, ending: str, where: str) -> Item:
        net = self.home.net
        name = reference.list_name
        inline = reference.get_inline_range()
        node = self.lists.get(name)
        own = {"values": node} if node and isinstance(node.value, list) else _table(node, f"the list {name!r}")
        if inline or "range" in own:
            numbers, factor = (Range(*inline), 1.0) if inline else _range(own["range"])
            slot = Rule(reference.slot_name, self.home.range(numbers, node.where if node else where), factor=factor)
            return rules.series([rules.refer(slot, where), self.templates.item(TextChunk(ending), where)])
        if "values" in own:
            return rules.refer(Rule(reference.slot_name, rules.choice(self.values(own["values"], ending))), where)
        if "wildcard" in own:
            net.note(
                where,
                f"{{{name}}} is a wildcard, and free speech cannot be recognised; what needs it is left out. "
                "Give the list `values:` instead",
            )
        elif node:
            net.fault(node.where, f"the list {name!r} needs `values:` or `range:`")
        elif name in SUPPLIED:
            net.note(
                where,
                f"Home Assistant fills in {{{name}}} by itself; what needs it is left out. "
                "Write its values under `lists:`",
            )
        else:
            net.fault(where, f"undefined list {{{name}}}{suggest(name, self.lists)}")
        return rules.VOID

    def slot(self, reference: ListReference, ending: str, where: str) -> Item:
        if (key := (reference.list_name, reference.slot_name, ending)) not in self.slots:
            self.slots[key] = rules.VOID  # should the list refer to itself
            self.slots[key] = self.new_slot(reference, ending, where)
        return self.slots[key]

    def item(self) -> Item:
        sentences = _several(self.block.get("sentences", self.block.get("in")))
        items = [self.templates.item(self.home.parse(_text(one), one.where), one.where) for one in sentences]
        fixed = _table(self.block.get("slots"), "`slots`")
        for key, name in (("inferred_domain", "domain"), ("out", "out")):
            fixed = fixed | {name: self.block[key]} if key in self.block else fixed
        return rules.series(
            [rules.choice(items), *(rules.fixed_slot(name, _value(node)) for name, node in fixed.items())]
        )


def assistant_net(files: list[tuple[str, str]], source: str, names: NumberNames, rule: str | None = None) -> WordNet:
    """`files` are the name and text of each. `rule` picks one intent."""
    home = _Home(WordNet(source), names)
    for name, text in files:
        path = Path(name)
        home.add_file(text, name, path.parent.name if Path(source) in path.parents[1:] else path.stem)
    if not home.blocks:
        raise GrammarError(f"{source}: there are no sentences in it; they stand under `intents:`")
    if rule is not None and rule not in home.blocks:
        raise GrammarError(f"{source}: there is no intent {rule!r}; its intents are {', '.join(home.blocks)}")
    skipped = rules.choice(rules.series(Word(word, one.where) for word in _text(one).split()) for one in home.skipped)
    try:
        bodies = {
            name: rules.choice([_Block(home, block).item() for block in home.blocks[name]])
            for name in ([rule] if rule else home.blocks)
        }
    except RecursionError:
        raise GrammarError(f"{source}: nested deeper than the limit of {rules.MAX_NESTING}") from None
    sentence = intents(Rule(name, body) for name, body in bodies.items())
    return expand(
        rules.series([Repeat(skipped, 0, 2), sentence, rules.optional(skipped)]) if home.skipped else sentence, home.net
    )
