"""Rules, with their references and right recursion, expanded into a word net."""

import math
from collections.abc import Iterable
from dataclasses import replace

from synthrec.errors import GrammarError
from synthrec.grammar.marks import Close, Open, Tag
from synthrec.grammar.rules import (
    MAX_NESTING,
    AnyOrder,
    Choice,
    Item,
    Marked,
    Reference,
    Repeat,
    Rule,
    Series,
    Word,
    refer,
)
from synthrec.grammar.wordnet import END, MAX_ARCS, START, Arc, WordNet

# The open rules in which no word can follow an item, so that it may recur to them; each with the tags that follow.
_Tails = dict[Rule, tuple[Tag, ...]]


class _Expander:
    def __init__(self, net: WordNet) -> None:
        self.net = net
        self.steps = 0
        self.open: dict[Rule, tuple[int, str]] = {}  # the entry node and the slot of each rule being expanded

    def reference(self, item: Reference, source: int, target: int, tails: _Tails, depth: int) -> None:
        net = self.net
        rule = item.rule
        if rule is None:
            return
        if rule in tails:
            entry, name = self.open[rule]
            for tag in tails[rule]:
                net.add(Arc(source, source := net.node(), mark=replace(tag, until=name)))
            net.add(Arc(source, entry))
        elif rule in self.open:
            cause = f"{item.name} refers to itself other than at its very end; only right recursion is"
            net.fault(item.where, f"{cause} sure to be finite-state, so rewrite it as a repeat (* or + in JSGF)")
        elif not rule.name:
            self.open[rule] = source, ""
            self.expand(rule.body, source, target, {}, depth + 1)
            del self.open[rule]
        else:
            entry = net.node()
            last = net.node()
            name = item.slot or rule.name
            self.open[rule] = entry, name
            net.add(Arc(source, entry, mark=Open(name)))
            self.expand(rule.body, entry, last, tails | {rule: ()}, depth + 1)
            net.add(Arc(last, target, mark=Close(name, rule.reading, rule.factor, rule.numbers)))
            del self.open[rule]

    def choice(self, item: Choice, source: int, target: int, tails: _Tails, depth: int) -> None:
        top = max(item.weights, default=1.0)
        for inner, weight in zip(item.items, item.weights or [top] * len(item.items), strict=True):
            node = source if weight == top > 0 else self.net.node()
            if 0 < weight < top:
                self.net.add(Arc(source, node, cost=math.log(top) - math.log(weight)))
            self.expand(inner, node, target, tails, depth + 1)

    def repeat(self, item: Repeat, source: int, target: int, tails: _Tails, depth: int) -> None:
        net = self.net
        inner, least, most = item
        for done in range(int(most) if most < math.inf else max(least - 1, 0)):
            if done >= least:
                net.add(Arc(source, target))
            is_last = done + 1 == most
            after = target if is_last else net.node()
            self.expand(inner, source, after, tails if is_last else {}, depth + (most != 1))
            source = after
        if most == math.inf:
            first = net.node()
            last = net.node()
            self.expand(inner, first, last, {}, depth + 1)
            for arc in (Arc(source, first), Arc(last, first), Arc(last, target)):
                net.add(arc)
        if not least and most in (0, math.inf):
            net.add(Arc(source, target))

    def any_order(self, item: AnyOrder, source: int, target: int, depth: int) -> None:
        """A node for each set of items that have been said."""
        nodes = {0: source, (1 << len(item.items)) - 1: target}
        pending = [0]
        for said in pending:  # grows as it is read
            for at, inner in enumerate(item.items):
                if (more := said | 1 << at) != said:
                    if more not in nodes:
                        nodes[more] = self.net.node()
                        pending.append(more)
                    self.expand(inner, nodes[said], nodes[more], {}, depth + 1)

    def embed(self, inner: WordNet, source: int, target: int) -> None:
        nodes = [source, target, *(self.net.node() for _ in range(inner.nodes - 2))]
        for word, where in inner.places.items():
            self.net.places.setdefault(word, where)
        for arc in inner.arcs:
            self.net.add(Arc(nodes[arc.source], nodes[arc.target], *arc[2:]))

    def expand(self, item: Item, source: int, target: int, tails: _Tails, depth: int) -> None:
        """Adds paths for `item`, never an arc into `source` or out of `target`."""
        net = self.net
        self.steps += 1
        if depth > 2 * MAX_NESTING:  # a bracket may be a choice and a series
            raise GrammarError(f"{net.name}: nested deeper than the limit of {MAX_NESTING}")
        if self.steps > 3 * MAX_ARCS:
            raise net.too_large()
        match item:
            case Word(text, where):
                net.places.setdefault(text, where)
                net.add(Arc(source, target, text))
            case Series(()):
                net.add(Arc(source, target))
            case Series(items):
                for inner in items[:-1]:
                    self.expand(inner, source, source := net.node(), {}, depth + 1)
                self.expand(items[-1], source, target, tails, depth + 1)
            case Choice():
                self.choice(item, source, target, tails, depth)
            case Reference():
                self.reference(item, source, target, tails, depth)
            case Repeat():
                self.repeat(item, source, target, tails, depth + isinstance(item.item, Repeat))
            case Marked(Series(()), mark):
                net.add(Arc(source, target, mark=mark))
            case Marked(inner, mark):
                if isinstance(mark, Tag):
                    tails = {rule: (*tags, mark) for rule, tags in tails.items()}
                self.expand(inner, source, node := net.node(), tails, depth + 1)
                net.add(Arc(node, target, mark=mark))
            case AnyOrder():
                self.any_order(item, source, target, depth)
            case WordNet():
                self.embed(item, source, target)


def intents(rules: Iterable[Rule]) -> Item:
    """Any one of them. A ready rule is its own slot too, or its value would be lost."""
    return Choice(tuple(refer(Rule(rule.name, refer(rule)) if rule.reading else rule) for rule in rules))


def expand(item: Item, net: WordNet) -> WordNet:
    """Into a net that has no arcs yet, but may have problems."""
    last = net.node()
    net.add(Arc(last, END))
    try:
        _Expander(net).expand(item, START, last, {}, 0)
    except RecursionError:
        raise GrammarError(f"{net.name}: nested deeper than the limit of {MAX_NESTING}") from None
    net.trim()
    if not net.problems and not any(arc.word for arc in net.arcs):
        net.problems += [f"{net.name}: the grammar accepts no words", *net.worded_notes()]
        net.notes.clear()
    return net
