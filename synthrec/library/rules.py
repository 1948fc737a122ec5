"""Rules that pair each phoneme with a replacement of its own, and rules that earlier ones leave no room for."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from synthrec.library.schema import Rule

EDGE = frozenset({"edge"})
_STRESSES = ("", "stressed", "unstressed")


def unpaired(rule: Rule) -> list[Rule]:
    """`change: [b, d]` with `to: {p|t: 1}` is a rule for b and a rule for d. Raises ValueError if the counts differ."""
    labels = rule.change or []
    ways = rule.to or {}
    if not any("|" in way for way in ways):
        return [rule]
    for choices in (name.split("|") for way in ways for name in way.split()):
        if len(choices) not in (1, len(labels)):
            raise ValueError(f"{'|'.join(choices)} names {len(choices)}, but `change` has {len(labels)}")

    def for_label(way: str, at: int) -> str:
        return " ".join(name.split("|")[at] if "|" in name else name for name in way.split())

    return [
        replace(rule, change=[label], to={for_label(way, at): weight for way, weight in ways.items()})
        for at, label in enumerate(labels)
    ]


def fits(wanted: Sequence[str] | None, labels: frozenset[str]) -> bool:
    """Whether a neighbour with these labels is one that a rule's `after` or `before` asks for."""
    return not wanted or not labels.isdisjoint(wanted)


def _passes_on(rule: Rule) -> bool:
    return any("same" in way.split() for way in rule.to or ())


def never_applied(rules: Mapping[str, Rule], labels: Mapping[str, frozenset[str]]) -> Iterator[tuple[str, list[str]]]:
    """Each rule that no phoneme reaches in any context, with the earlier rules that take its phonemes."""
    phones = [own | {stress} for own in labels.values() for stress in _STRESSES]
    reached = set[str]()
    takers = {name: dict[str, None]() for name in rules}
    for phone in phones:
        own = [(name, one) for name, rule in rules.items() for one in unpaired(rule) if fits(one.change, phone)]
        own = [(name, one) for name, one in own if one.stress is None or one.stress in phone]
        lefts = {tuple(fits(one.after, other) for _, one in own) for other in (EDGE, *phones)} if own else ()
        rights = {tuple(fits(one.before, other) for _, one in own) for other in (EDGE, *phones)} if own else ()
        for left, right in itertools.product(sorted(lefts), sorted(rights)):
            taker = None
            for name, one in itertools.compress(own, map(min, left, right)):
                if taker:
                    takers[name][taker] = None
                    continue
                reached.add(name)
                taker = None if _passes_on(one) else name
    return ((name, list(takers[name])) for name in rules if name not in reached)
