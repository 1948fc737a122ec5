"""The ready rules of a language other than English, made from the names of its numbers."""

import math
from collections.abc import Iterable, Iterator
from functools import cached_property

from synthrec.grammar import rules
from synthrec.grammar.formats.wordlist import phrase_net
from synthrec.grammar.marks import Tag
from synthrec.grammar.minimal import smallest
from synthrec.grammar.rules import Item, Marked, Repeat, Rule
from synthrec.text import choices
from synthrec.text.integers import IntegerReader
from synthrec.text.numbers import NumberNames, parts_of

MOST_DECIMALS = 4
MOST_ORDINAL = 100
WHERE = "the ready rules"
_GROUP = 1000


def _one_of(phrases: Iterable[str]) -> Item:
    own = [(phrase.split(), WHERE) for phrase in phrases]
    return smallest(phrase_net(own, WHERE)) if own else rules.VOID


def _said(texts: Iterable[str]) -> Item:
    return _one_of(" ".join(phrase) for text in texts for phrase in choices.phrases(choices.parse(text)))


class ReadyNumbers:
    """Each rule is made when it is first asked for."""

    def __init__(self, names: NumberNames) -> None:
        self._names = names
        self._language = names.language
        self._integers = IntegerReader(names)

    def _links(self, power: int) -> Iterator[str]:
        """What follows a multiple of the power, before a smaller number: a JOINER, a conjunction, or nothing."""
        heads = self._names.cardinal(2 * power)[:1]
        for tail in (3, 300, 303):
            for head, name, end in zip(heads, *map(self._names.cardinal, (2 * power + tail, tail)), strict=False):
                if name.startswith(head) and name.endswith(end):
                    yield name[len(head) : -len(end)].rstrip()

    def _is_in_groups(self, power: int) -> bool:
        """Whether the language counts this power up to 999 times. One with myriads or lakhs does not."""
        name = " ".join(
            part
            for number in (345 * power, 678)
            for name in self._names.cardinal(number)[:1]
            for part in parts_of(name)
        )
        ends = self._names.cardinal(2 * power)[:1] + self._names.cardinal(5 * power)[:1]
        counted = self._names.cardinal(345 * power)[:1]
        has_one_power = any(parts_of(one)[-1] == parts_of(end)[-1] for one in counted for end in ends)
        return has_one_power and self._integers.read(name.split(), self._names.cardinal) is not None

    def _under(self, limit: int) -> Item:
        """The names of the numbers from 1 to just under a power of a thousand."""
        if limit == _GROUP:
            return _one_of(name for number in range(1, _GROUP) for name in self._names.cardinal(number))
        power = limit // _GROUP
        smaller = rules.refer(Rule("", self._under(power)))
        if not self._is_in_groups(power):
            return smaller
        heads = [name for count in range(1, _GROUP) for name in self._names.cardinal(count * power)]
        linked = _one_of(head + link for link in dict.fromkeys(self._links(power)) for head in heads)
        return rules.choice([_one_of(heads), rules.series([rules.optional(linked), smaller])])

    @cached_property
    def _whole(self) -> Item:
        return rules.choice([_one_of(self._names.cardinal(0)), self._under(_GROUP**3)])

    @cached_property
    def digit(self) -> Rule:
        return Rule("digit", _one_of(name for digit in range(10) for name in self._names.digit(digit)))

    def _digits(self) -> Item:
        return Repeat(
            rules.series([rules.optional(_one_of(self._language.repeats.values())), rules.refer(self.digit)]),
            1,
            math.inf,
        )

    def _integer(self) -> Item:
        return rules.series([rules.optional(_one_of(self._language.minus)), self._whole])

    def _decimal(self) -> Item:
        pairs = _one_of(name for number in range(10, 100) for name in self._names.cardinal(number)[:1])
        decimals = rules.choice([Repeat(rules.refer(self.digit), 1, MOST_DECIMALS), pairs])
        halves = _one_of(phrase for phrase, part in self._language.parts.items() if part == "0.5")
        fraction = rules.choice([rules.series([_one_of(self._language.point), decimals]), halves])
        return rules.series([self._integer(), rules.optional(fraction)])

    def _ordinal(self) -> Item:
        return _one_of(name for number in range(1, MOST_ORDINAL + 1) for name in self._names.ordinal(number))

    def _yes_no(self) -> Item:
        answers = (("yes", self._language.agreement), ("no", self._language.refusal))
        return rules.choice(Marked(_said(texts), Tag(value, value)) for value, texts in answers)

    def lack(self, name: str) -> str:
        """Why the language cannot have this rule. Empty if it can."""
        language = self._language
        needs = {
            "digits": (self._names.cardinal(9), "names for its numbers; give the library `numerals`"),
            "integer": (self._names.cardinal(999), "names for its numbers; give the library `numerals`"),
            "decimal": (self._names.cardinal(999) and language.point, "`writing: {point: [...]}` in the library"),
            "ordinal": (self._names.ordinal(3), "`writing: {ordinal_names: {...}}` in the library"),
            "yes_no": (
                language.agreement and language.refusal,
                "`writing: {agreement: [...], refusal: [...]}` in the library",
            ),
        }
        if name not in needs:
            return f"the ready rule <{name}> exists only in English"
        return (
            ""
            if needs[name][0]
            else f"in the language {language.tag!r}, the ready rule <{name}> needs {needs[name][1]}"
        )

    def body(self, name: str) -> Item:
        """The body of a ready rule, for which `lack` must be empty."""
        makers = {
            "digits": self._digits,
            "integer": self._integer,
            "decimal": self._decimal,
            "ordinal": self._ordinal,
            "yes_no": self._yes_no,
        }
        return makers[name]()
