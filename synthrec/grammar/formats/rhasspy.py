"""Rhasspy's sentences.ini: a section for each intent, with its templates and rules, and files of slots beside it.

A tag makes a slot of what it follows. A substitution such as `red:r` changes that slot's value, and not the text.
"""

import itertools
import os
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from synthrec.errors import GrammarError, suggest
from synthrec.files.text import read_text
from synthrec.grammar import rules
from synthrec.grammar.expand import expand, intents
from synthrec.grammar.formats.wordlist import split_words
from synthrec.grammar.marks import Given, Value
from synthrec.grammar.ranges import Range, range_rule
from synthrec.grammar.rules import MAX_NESTING, Item, Marked, Rule, Word
from synthrec.grammar.wordnet import WordNet
from synthrec.text.numbers import NumberNames

MOST_PHRASES = 5000  # of a slot with substitutions
_LETTERS = r"[^][(){}|<>\s:!]"
_TOKEN = re.compile(
    rf"(?<!\S):{_LETTERS}+|:(?:\([^()]*\)|{_LETTERS}*)|!\w+(?:,{_LETTERS}*)?|\{{[^{{}}]*\}}|<[^<>\s]+>|{_LETTERS}+|\s+|."
)
_RANGE = re.compile(
    r"(-?\d{1,12})\.\.(-?\d{1,12})(?:,(\d{1,12}))?|\$rhasspy/number,(-?\d{1,12}),(-?\d{1,12})(?:,(\d{1,12}))?"
)
_CLOSING = {"[": "]", "(": ")"}
_CONVERTERS: dict[str, Callable[[str], Value]] = {
    "int": int,
    "float": float,
    "lower": str.lower,
    "upper": str.upper,
    "bool": lambda text: text.lower() not in ("0", "false"),
}


class _Part(NamedTuple):
    """A piece of a template."""

    item: Item
    # Each phrase, with what it gives a slot. None where it has a slot or a range inside, or too many phrases.
    outputs: tuple[tuple[Item, str], ...] | None
    is_substituted: bool = False
    numbers: Rule | None = None  # if it is just a range
    converters: tuple[str, ...] = ()


def _choice(parts: list[_Part]) -> _Part:
    if len(parts) == 1:
        return parts[0]
    outputs = tuple(output for part in parts for output in part.outputs or ())
    is_known = all(part.outputs is not None for part in parts) and len(outputs) <= MOST_PHRASES
    converters = next((part.converters for part in parts if part.converters), ())
    is_substituted = any(part.is_substituted for part in parts)
    return _Part(
        rules.choice(part.item for part in parts), outputs if is_known else None, is_substituted, None, converters
    )


def _series(parts: list[_Part]) -> _Part:
    if len(parts) == 1:
        return parts[0]
    item = rules.series(part.item for part in parts)
    ways = list(itertools.islice(itertools.product(*(part.outputs or () for part in parts)), MOST_PHRASES + 1))
    outputs = tuple((rules.series(said for said, _ in way), " ".join(text for _, text in way if text)) for way in ways)
    return _Part(item, outputs if 0 < len(ways) <= MOST_PHRASES else None, any(part.is_substituted for part in parts))


class _Reader:
    def __init__(self, net: WordNet, folder: Path, names: NumberNames) -> None:
        self._net = net
        self._folder = folder
        self._names = names
        self.sentences = dict[str, list[tuple[str, str]]]()  # of each intent, with their places
        self._rules = dict[str, tuple[str, str]]()  # by Intent.name
        self._rule = cache(self._new_rule)
        self._slot_file = cache(self._new_slot_file)
        self._depth = 0

    def read(self, text: str) -> None:
        intent = ""
        for number, line in enumerate(map(str.strip, text.split("\n")), 1):
            where = f"{self._net.name}:{number}"
            if section := re.fullmatch(r"\[([^][\s|]+)\]", line):
                intent = section[1]
                self.sentences.setdefault(intent, [])
            elif rule := re.fullmatch(r"([\w-]+)\s*=(.*)", line):
                self._rules[f"{intent}.{rule[1]}"] = rule[2], where
            elif line and line[0] not in "#;":
                self.sentences.setdefault(intent, []).append((line.removeprefix("\\"), where))

    def _new_rule(self, name: str) -> _Part:
        return self.template(*self._rules[name], name.rpartition(".")[0])

    def _reference(self, name: str, where: str, intent: str) -> _Part:
        if whole := next((own for own in (f"{intent}.{name}", name) if own in self._rules), None):
            return self._rule(whole)
        self._net.fault(where, f"undefined rule <{name}>{suggest(f'{intent}.{name}', self._rules)}")
        return _Part(rules.VOID, None)

    def _new_slot_file(self, name: str) -> _Part | None:
        """In slots/ beside the sentences, or beside the folder intents/ that holds them."""
        paths = [folder / "slots" / name for folder in (self._folder, self._folder / "..")]
        is_plain_name = re.fullmatch(r"[\w-][\w.-]*(?:/[\w-][\w.-]*)*", name)
        if not (is_plain_name and (path := next(filter(os.path.isfile, paths), None))):
            return None
        lines = enumerate(read_text(path, GrammarError).split("\n"), 1)
        return _choice([self.template(line, f"{path}:{number}", "") for number, line in lines if line.strip()])

    def _atom(self, token: str, where: str, intent: str) -> _Part:
        if bounds := _RANGE.fullmatch(token):
            first, last, *step = (int(one) for one in bounds.groups() if one)
            numbers = range_rule(Range(first, last, step[0] if step else 1), self._names, where)
            return _Part(rules.refer(numbers, where), None, numbers=numbers)
        if token[0] == "<" and len(token) > 1:
            return self._reference(token[1:-1], where, intent)
        if re.match(r"\$[^\W\d]", token):
            if not (part := self._slot_file(token[1:])):
                self._net.fault(where, f"{token} needs the file slots/{token[1:]}; a slot's program is never run")
            return part or _Part(rules.VOID, None)
        if token in "{}<>":
            raise GrammarError(f"{where}: a bracket is unmatched")
        item = rules.series(Word(word, where) for word in split_words(token, self._names.language))
        return _Part(item, ((item, token),))

    def _converted(self, text: str, converters: tuple[str, ...], where: str) -> Value:
        value: Value = text
        for name in converters:
            try:
                value = _CONVERTERS[name](str(value))
            except (KeyError, ValueError):
                self._net.note(where, f"the converter !{name} is not applied")
        return value

    def _tagged(self, part: _Part, tag: str, where: str) -> _Part:
        head, *converters = tag.split("!")
        name, is_substituted, text = head.strip().partition(":")
        own = (*part.converters, *converters)
        if is_substituted:
            rule = Rule(name, Marked(part.item, Given(self._converted(text, own, where))))
        elif part.outputs is not None and (part.is_substituted or set(own) - {"int", "float"}):
            values = (Marked(said, Given(self._converted(text, own, where))) for said, text in part.outputs)
            rule = Rule(name, rules.choice(values))
        else:
            if part.is_substituted:
                self._net.note(where, f"{{{name}}} has a slot or a range inside, so its substitutions are not applied")
            rule = replace(part.numbers, name=name) if part.numbers else Rule(name, part.item)
        return _Part(rules.refer(rule, where), None)

    def _alternatives(self, tokens: Iterator[str], closing: str, where: str, intent: str) -> _Part:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise GrammarError(f"{where}: a rule refers to itself, or this is past the limit of {MAX_NESTING} levels")
        ways: list[list[_Part]] = [[]]
        follows_part = False
        while (token := next(tokens, "")) != closing:
            parts = ways[-1]
            if token in ("", *_CLOSING.values()):
                raise GrammarError(f"{where}: a bracket is unmatched")
            if token == "|":
                ways.append([])
            elif token in _CLOSING:
                inner = self._alternatives(tokens, _CLOSING[token], where, intent)
                parts.append(inner if token == "(" else _choice([inner, _series([])]))
            elif token[0] == ":":
                said = parts.pop().item if follows_part else rules.NULL
                parts.append(_Part(said, ((said, token[1:].strip("()")),), is_substituted=True))
            elif token[0] == "!" and len(token) > 1 and parts:
                parts[-1] = parts[-1]._replace(converters=(*parts[-1].converters, token[1:]))
            elif token[0] == "{" and len(token) > 2 and parts:
                parts[-1] = self._tagged(parts[-1], token[1:-1], where)
            elif not token.isspace():
                parts.append(self._atom(token, where, intent))
            follows_part = bool(ways[-1]) and not token.isspace()
        self._depth -= 1
        return _choice([_series(parts) for parts in ways])

    def template(self, text: str, where: str, intent: str) -> _Part:
        return self._alternatives(iter(_TOKEN.findall(text)), "", where, intent)


def rhasspy_net(text: str, source: str, folder: Path, rule: str | None, names: NumberNames) -> WordNet:
    """`rule` picks one intent."""
    net = WordNet(source, has_templates=True)
    reader = _Reader(net, folder, names)
    reader.read(text)
    bodies = {
        name: rules.choice([reader.template(*sentence, name).item for sentence in reader.sentences[name]])
        for name in rules.chosen_intents(reader.sentences, rule, source)
    }
    return expand(intents(map(Rule, bodies, bodies.values())), net)
