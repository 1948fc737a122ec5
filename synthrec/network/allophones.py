"""The library's rules applied to a pronunciation."""

import math
from functools import cache
from typing import NamedTuple

from synthrec.errors import LibraryError
from synthrec.library.model import Library
from synthrec.library.schema import Rule
from synthrec.library.transcription import MAX_VARIANTS, Phone, Pronunciation

_EDGE = frozenset({"edge"})


class Slot(NamedTuple):
    """One phoneme of a word, and the ways to say it as (segments, cost), the likeliest first."""

    phoneme: str
    stressed: bool
    reduced: bool
    ways: tuple[tuple[tuple[str, ...], float], ...]


class Allophones:
    def __init__(self, library: Library, optional: bool = True, reduction: bool = True) -> None:
        self._library, self._optional, self._reduction = library, optional, reduction
        self._slots: dict[tuple[Phone | None, Phone, Phone | None], Slot] = {}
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
        return Slot(phone.name, phone.stress == "stressed", reduced, tuple(ways if self._optional else ways[:1]))

    def _slot(self, left: Phone | None, phone: Phone, right: Phone | None) -> Slot:
        if (left, phone, right) not in self._slots:
            previous, following = self._labels(left), self._labels(right)
            rules = [
                number
                for number, rule in self._changing(phone)
                if (not rule.after or not previous.isdisjoint(rule.after))
                and (not rule.before or not following.isdisjoint(rule.before))
            ]
            self._slots[left, phone, right] = self._under(phone, tuple(rules))
        return self._slots[left, phone, right]

    def forms(self, pronunciations: list[Pronunciation]) -> list[tuple[tuple[Slot, ...], float]]:
        """Slot sequences with their costs. The first and last slots always sound, so that words have edges."""
        pending = []
        for phones in pronunciations if self._optional else pronunciations[:1]:
            contexts = zip((None, *phones), phones, (*phones[1:], None), strict=False)
            pending.append((tuple(self._slot(*context) for context in contexts), 0.0))
        forms: dict[tuple[Slot, ...], float] = {}
        for slots, cost in pending:  # grows as it is read
            silent = [end for end in (0, len(slots) - 1) if slots and any(not way for way, _ in slots[end].ways)]
            if silent:
                end = silent[0]
                ways = dict(slots[end].ways)
                pending.append((slots[:end] + slots[end + 1 :], cost + ways.pop(())))
                if ways:
                    pending.append(
                        ((*slots[:end], slots[end]._replace(ways=tuple(ways.items())), *slots[end + 1 :]), cost)
                    )
            elif slots:
                forms.setdefault(slots, cost)
        return list(forms.items())
