"""Rules in one form, whatever the format that they were written in."""

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from synthrec.errors import GrammarError
from synthrec.grammar.marks import Given, Joint, RangeValues, Tag, Taken
from synthrec.grammar.wordnet import WordNet

MAX_NESTING = 100  # brackets and rule references together


class Word(NamedTuple):
    text: str
    where: str  # file:line


class Series(NamedTuple):
    items: tuple["Item", ...]


class Choice(NamedTuple):
    items: tuple["Item", ...]
    weights: tuple[float, ...] = ()  # none if they are equal


class Repeat(NamedTuple):
    item: "Item"
    least: int
    most: float  # may be infinite


class AnyOrder(NamedTuple):
    items: tuple["Item", ...]


class Marked(NamedTuple):
    """The mark follows the item."""

    item: "Item"
    mark: Tag | Given | Taken | Joint


@dataclass(eq=False)
class Reference:
    name: str  # as written, for messages
    where: str
    rule: "Rule | None" = None  # None if it is undefined, which has been reported
    slot: str = ""  # another name than the rule's for its slot


Item = Word | Series | Choice | Repeat | AnyOrder | Marked | Reference | WordNet
NULL = Series(())
VOID = Choice(())


@dataclass(eq=False)
class Rule:
    name: str  # of its slot; empty if it makes none
    body: Item = VOID
    reading: str = ""  # these three are those of `Close`
    factor: float = 1
    numbers: RangeValues | None = None


def series(items: Iterable[Item]) -> Item:
    own = tuple(items)
    return own[0] if len(own) == 1 else Series(own)


def choice(items: Iterable[Item], weights: Sequence[float] = ()) -> Item:
    own = tuple(items)
    return own[0] if len(own) == 1 and all(weights) else Choice(own, tuple(weights))


def optional(item: Item) -> Item:
    return Repeat(item, 0, 1)


def refer(rule: Rule, where: str = "") -> Reference:
    return Reference(f"<{rule.name}>", where, rule)


def fixed_slot(name: str, value: object) -> Item:
    """One that has a value and no words."""
    return refer(Rule(name, Marked(NULL, Given(value))))


def chosen_intents(known: Collection[str], rule: str | None, source: str) -> list[str]:
    """The one that `rule` names, or else all."""
    if rule is not None and rule not in known:
        raise GrammarError(f"{source}: there is no intent {rule!r}; its intents are {', '.join(known)}")
    return list(known) if rule is None else [rule]


def weight_of(text: str) -> float | None:
    """None unless it is a number of 0 or more."""
    try:
        weight = float(text)
    except ValueError:
        return None
    return weight if 0 <= weight < math.inf else None
