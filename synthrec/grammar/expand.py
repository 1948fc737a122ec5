"""The meaning of JSGF: rules, imports and right recursion expanded into a word net."""

import math
from pathlib import Path
from typing import Any

from lark import Token

from synthrec.errors import GrammarError, suggest
from synthrec.files.places import data_folder
from synthrec.files.text import read_text
from synthrec.grammar.jsgf import CHARSET, Grammar, parse_jsgf, unquote
from synthrec.grammar.wordnet import END, MAX_ARCS, START, Arc, WordNet

MAX_NESTING = 100  # brackets and rule references together

_Rule = tuple[str, str]  # the grammar's source, and the rule's name


class _Expander:
    def __init__(self, grammar: Grammar, folder: Path) -> None:
        self.net = WordNet(grammar.source)
        self.folders = [folder, data_folder("grammars")]
        self.grammars = {grammar.name: grammar}
        self.open: dict[_Rule, int] = {}  # the entry node of each rule being expanded
        self.steps = 0

    def fault(self, grammar: Grammar, token: Token, cause: str) -> None:
        line = f"{grammar.source}:{token.line}: {cause}"
        if line not in self.net.problems:
            self.net.problems.append(line)

    def imported(self, name: str) -> Grammar | None:
        if name not in self.grammars:
            stems = (name.replace(".", "/").lstrip("/"), name.lstrip("/"), name.rpartition(".")[2].lstrip("/"))
            paths = (f / f"{stem}{end}" for f in self.folders for stem in stems for end in (".jsgf", ".gram", ".jsg"))
            path = next((path for path in paths if len(path.name) < 200 and path.is_file()), None)
            if path is None:
                return None
            self.grammars[name] = parse_jsgf(read_text(path, GrammarError, CHARSET), str(path))
            self.net.problems += self.grammars[name].problems
        return self.grammars[name]

    def find(self, grammar: Grammar, token: Token) -> tuple[Grammar, str] | None:
        """The rule that a reference means."""
        owner, _, name = unquote(token).rpartition(".")
        if unquote(token) in grammar.rules:
            return grammar, unquote(token)
        if name in grammar.rules and owner in (grammar.name, grammar.name.rpartition(".")[2]):
            return grammar, name
        imports = [unquote(item).rpartition(".") for item in grammar.imports]
        homes = [home for home, _, rule in imports if rule in (name, "*") and owner in ("", home.rpartition(".")[2])]
        others = [other for home in dict.fromkeys(homes or filter(None, [owner])) if (other := self.imported(home))]
        public = [other for other in others if name in other.public]
        if len(public) == 1:
            return public[0], name
        if public:
            self.fault(grammar, token, f"{token} is in several imported grammars; write <grammar.{name}>")
        elif any(name in other.rules for other in others):
            self.fault(grammar, token, f"the imported rule {token} is not public")
        else:
            self.fault(grammar, token, f"undefined rule {token}{suggest(name, grammar.rules)}")
        return None

    def check(self, grammar: Grammar) -> None:
        """Reports faults in rules that nothing uses, too."""
        self.net.problems += grammar.problems
        for token in grammar.imports:
            home = unquote(token).rpartition(".")[0]
            if not home or not self.imported(home):
                self.fault(
                    grammar, token, f"cannot import {token}: no {home or 'GRAMMAR'}.jsgf or .gram beside this file"
                )
        for body in grammar.rules.values():
            for tree in body.iter_subtrees_topdown():
                for item in tree.children:
                    if isinstance(item, Token) and item.type == "RULE" and unquote(item) not in ("NULL", "VOID"):
                        self.find(grammar, item)

    def costs(self, grammar: Grammar, sequences: list[Any]) -> list[float]:
        weights = []
        for sequence in sequences:
            token = sequence.children[0]
            try:
                weight = 1.0 if token is None else float(token[1:-1].strip().rstrip("fF"))
            except ValueError:
                weight = math.nan
            if not 0 <= weight < math.inf:
                self.fault(grammar, token, f"the weight {token} is not a number of 0 or more, such as /0.5/")
                weight = 1.0
            weights.append(weight)
        top = max(weights)
        return [math.log(top) - math.log(weight) if weight else math.inf for weight in weights]

    def rule(self, grammar: Grammar, name: str, source: int, target: int, tails: frozenset[_Rule], depth: int) -> None:
        key = (grammar.source, name)
        self.open[key] = entry = self.net.node()
        self.net.add(Arc(source, entry, opens=name))
        self.expand(grammar, grammar.rules[name], entry, last := self.net.node(), tails | {key}, depth)
        self.net.add(Arc(last, target, closes=name))
        del self.open[key]

    def token(
        self, grammar: Grammar, token: Token, source: int, target: int, tails: frozenset[_Rule], depth: int
    ) -> None:
        text = unquote(token)
        if token.type != "RULE":
            if text:
                self.net.places.setdefault(text, f"{grammar.source}:{token.line}")
            self.net.add(Arc(source, target, text))
        elif text == "NULL":
            self.net.add(Arc(source, target))
        elif text != "VOID" and (found := self.find(grammar, token)):
            key = (found[0].source, found[1])
            if key in tails:
                self.net.add(Arc(source, self.open[key]))
            elif key in self.open:
                cause = f"{token} refers to itself other than at its very end; only right recursion is"
                self.fault(grammar, token, f"{cause} sure to be finite-state, so rewrite it with * or +")
            else:
                self.rule(*found, source, target, tails, depth)

    def expand(
        self, grammar: Grammar, item: Any, source: int, target: int, tails: frozenset[_Rule], depth: int
    ) -> None:
        """Adds paths for `item`, never an arc into `source` or out of `target`.

        `tails` holds the open rules in which nothing can follow the item: to those it may recur.
        """
        net, none = self.net, frozenset[_Rule]()
        self.steps += 1
        if depth > MAX_NESTING:
            raise GrammarError(f"{grammar.source}: nested deeper than the limit of {MAX_NESTING}")
        if self.steps > 2 * MAX_ARCS:
            raise GrammarError(f"{net.name}: expands to more than the limit of {MAX_ARCS:,} arcs")
        if isinstance(item, Token):
            self.token(grammar, item, source, target, tails, depth)
        elif item.data == "choice":
            for sequence, cost in zip(item.children, self.costs(grammar, item.children), strict=True):
                node = net.node() if cost else source
                if 0 < cost < math.inf:
                    net.add(Arc(source, node, cost=cost))
                for inner in sequence.children[1:-1]:
                    self.expand(grammar, inner, node, node := net.node(), none, depth + 1)
                self.expand(grammar, sequence.children[-1], node, target, tails, depth + 1)
        elif item.data == "optional":
            net.add(Arc(source, target))
            self.expand(grammar, item.children[0], source, target, tails, depth)
        elif item.data == "tagged":
            # A tag on a recursive reference is not reported: the path ends in the rule's other branch.
            self.expand(grammar, item.children[0], source, node := net.node(), tails, depth + 1)
            net.add(Arc(node, target, tag=unquote(item.children[1])))
        else:
            first, last = net.node(), net.node()
            self.expand(grammar, item.children[0], first, last, none, depth + 1)
            for arc in (Arc(source, first), Arc(last, first), Arc(last, target)):
                net.add(arc)
            if item.data == "star":
                net.add(Arc(source, target))


def jsgf_net(text: str, source: str, folder: Path = Path(), rule: str | None = None) -> WordNet:
    """The union of the public rules, or the one rule named. Imports are looked for in `folder`."""
    grammar = parse_jsgf(text, source)
    chosen = grammar.public if rule is None else [rule.strip("<>")]
    if not chosen:
        raise GrammarError(f"{source}: no rule is public; write `public` before the one to recognise")
    if chosen[0] not in grammar.rules:
        raise GrammarError(f"{source}: there is no rule <{chosen[0]}>; its rules are {', '.join(grammar.rules)}")
    expander = _Expander(grammar, folder)
    expander.check(grammar)
    net = expander.net
    last = net.node()
    net.add(Arc(last, END))
    for name in dict.fromkeys(chosen):
        expander.rule(grammar, name, START, last, frozenset(), 0)
    net.trim()
    if net.problems:  # a faulty reference may hide rules, whose unknown words should be listed too
        for body in grammar.rules.values():
            for item in (item for tree in body.iter_subtrees_topdown() for item in tree.children):
                if isinstance(item, Token) and item.type == "WORD":
                    net.places.setdefault(str(item), f"{source}:{item.line}")
    if not net.problems and not any(arc.word for arc in net.arcs):
        net.problems.append(f"{source}: the grammar accepts no words")
    return net
