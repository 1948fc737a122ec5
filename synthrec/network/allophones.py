"""The library's rules applied to a pronunciation."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from synthrec.errors import LibraryError
from synthrec.library.model import Library
from synthrec.library.schema import Rule
from synthrec.library.transcription import MAX_VARIANTS, Phone, Pronunciation

_EDGE = frozenset({"edge"})


@dataclass(frozen=True, eq=False)
class Slot:
    """One phoneme of a word, and the ways to say it as (segments, cost), the likeliest first.

    An `Allophones` makes each slot once, so identity serves as a cheap equality.
    """

    phoneme: str
    stressed: bool
    reduced: bool
    ways: tuple[tuple[tuple[str, ...], float], ...]


class Allophones:
    def __init__(self, library: Library, optional: bool = True, reduction: bool = True) -> None:
        self._library, self._optional, self._reduction = library, optional, reduction
        self._one, self._slot = cache(Slot), cache(self._find_slot)
        self._labels, self._changing, self._under = (
            cache(self._find_labels),
            cache(self._find_changing),
            cache(self._make_slot),
        )

    def _find_labels(self, phone: Phone | None) -> frozenset[str]:
        return _EDGE if phone is None else self._library.labels[phone.name] | {phone.stress}

    def _rewrite(self, phoneme: str, rules: list[Rule]) -> dict[tuple[str, ...], float]:
        phonemes = self._library.phonemes
        if not rules:
            return {phonemes[phoneme]: 0.0}
        same, weights = self._rewrite(phoneme, rules[1:]), rules[0].to or {}
        ways: dict[tuple[str, ...], float] = {}
        for replacement, weight in weights.items():
            paths: list[tuple[tuple[str, ...], float]] = [((), math.log(max(weights.values()) / weight))]
            for name in replacement.split():
                tails = same if name == "same" else {() if name == "none" else phonemes.get(name, (name,)): 0.0}
                paths = [(path + tail, cost + more) for path, cost in paths for tail, more in tails.items()]
                if len(paths) > MAX_VARIANTS:
                    raise LibraryError(f"the rules give {phoneme} more than the limit of {MAX_VARIANTS} variants")
            for path, cost in paths:
                ways[path] = min(cost, ways.get(path, math.inf))
        return ways

    def _find_changing(self, phone: Phone) -> list[tuple[int, Rule]]:
        rules, own = enumerate(self._library.rules), self._labels(phone)
        return [
            (at, rule)
            for at, rule in rules
            if not own.isdisjoint(rule.change or ()) and rule.stress in (None, phone.stress)
        ]

    def _make_slot(self, phone: Phone, numbers: tuple[int, ...]) -> Slot:
        ways = sorted(
            self._rewrite(phone.name, [self._library.rules[at] for at in numbers]).items(), key=lambda way: way[1]
        )
        reduced = self._reduction and phone.stress == "unstressed" and phone.name in self._library.reducible
        return self._one(phone.name, phone.stress == "stressed", reduced, tuple(ways if self._optional else ways[:1]))

    def _find_slot(self, left: Phone | None, phone: Phone, right: Phone | None) -> Slot:
        previous, following = self._labels(left), self._labels(right)
        rules = [
            number
            for number, rule in self._changing(phone)
            if (not rule.after or not previous.isdisjoint(rule.after))
            and (not rule.before or not following.isdisjoint(rule.before))
        ]
        return self._under(phone, tuple(rules))

    def forms(
        self, pronunciations: list[Pronunciation], doubts: Mapping[Pronunciation, float] | None = None
    ) -> list[tuple[tuple[Slot, ...], float]]:
        """Slot sequences with their costs. The first and last slots always sound, so that words have edges."""
        pending = []
        for phones in pronunciations if self._optional else pronunciations[:1]:
            cost = doubts.get(phones, 0.0) if doubts else 0.0
            pending.append((tuple(map(self._slot, (None, *phones), phones, (*phones[1:], None))), cost))
        forms: dict[tuple[Slot, ...], float] = {}
        for slots, cost in pending:  # grows as it is read
            silent = [end for end in (0, len(slots) - 1) if slots and any(not way for way, _ in slots[end].ways)]
            if silent:
                end = silent[0]
                own = slots[end]
                ways = dict(own.ways)
                pending.append((slots[:end] + slots[end + 1 :], cost + ways.pop(())))
                if ways:
                    sounding = self._one(own.phoneme, own.stressed, own.reduced, tuple(ways.items()))
                    pending.append(((*slots[:end], sounding, *slots[end + 1 :]), cost))
            elif slots:
                forms.setdefault(slots, cost)
        return list(forms.items())
