"""The library's allophone rules applied to a pronunciation."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from synthrec.errors import LibraryError
from synthrec.library.rules import EDGE, fits
from synthrec.library.schema import Rule
from synthrec.library.transcription import MAX_VARIANTS, Phone, Pronunciation
from synthrec.library.types import Library

_Segments = tuple[str, ...]


@dataclass(frozen=True, eq=False)
class SurfacePhone:
    """One phoneme of a word, after the rules.

    An `Allophones` makes each distinct one once, so identity serves as a cheap equality.
    """

    phoneme: str
    stressed: bool
    reduced: bool
    variants: tuple[tuple[_Segments, float], ...]  # each with its cost, the likeliest first


class Allophones:
    def __init__(self, library: Library, optional: bool = True, reduction: bool = True) -> None:
        """Unless `optional`, only the likeliest pronunciation and variant are kept."""
        self._library = library
        self._optional = optional
        self._reduction = reduction
        self._weight = 1.0 if library.data.variant_weight is None else library.data.variant_weight
        self._interned = cache(SurfacePhone)
        self._labels = cache(self._find_labels)
        self._rules_for = cache(self._find_rules)
        self._under_rules = cache(self._apply_rules)
        self._in_context = cache(self._apply_context)

    def _find_labels(self, phone: Phone | None) -> frozenset[str]:
        return EDGE if phone is None else self._library.labels[phone.name] | {phone.stress}

    def _find_rules(self, phone: Phone) -> list[tuple[int, Rule]]:
        """The rules that change this phone in some context, with their numbers."""
        labels = self._labels(phone)
        return [
            (number, rule)
            for number, rule in enumerate(self._library.rules)
            if not labels.isdisjoint(rule.change or ()) and rule.stress in (None, phone.stress)
        ]

    def _rewrite(self, phoneme: str, rules: list[Rule]) -> dict[_Segments, float]:
        """The variants and their costs under the first rule, whose `same` is left to the rest."""
        phonemes = self._library.phonemes
        if not rules:
            return {phonemes[phoneme]: 0.0}
        same = self._rewrite(phoneme, rules[1:])
        weights = rules[0].to or {}
        variants: dict[_Segments, float] = {}
        for replacement, weight in weights.items():
            paths: list[tuple[_Segments, float]] = [((), self._weight * math.log(max(weights.values()) / weight))]
            for name in replacement.split():
                tails = same if name == "same" else {() if name == "none" else phonemes.get(name, (name,)): 0.0}
                paths = [(path + tail, cost + more) for path, cost in paths for tail, more in tails.items()]
                if len(paths) > MAX_VARIANTS:
                    raise LibraryError(f"the rules give {phoneme} more than the limit of {MAX_VARIANTS} variants")
            for path, cost in paths:
                variants[path] = min(cost, variants.get(path, math.inf))
        return variants

    def _apply_rules(self, phone: Phone, numbers: tuple[int, ...]) -> SurfacePhone:
        rules = [self._library.rules[number] for number in numbers]
        variants = sorted(self._rewrite(phone.name, rules).items(), key=lambda variant: variant[1])
        kept = tuple(variants if self._optional else variants[:1])
        reduced = self._reduction and phone.stress == "unstressed" and phone.name in self._library.reducible
        return self._interned(phone.name, phone.stress == "stressed", reduced, kept)

    def _apply_context(self, left: Phone | None, phone: Phone, right: Phone | None) -> SurfacePhone:
        previous = self._labels(left)
        following = self._labels(right)
        numbers = [
            number
            for number, rule in self._rules_for(phone)
            if fits(rule.after, previous) and fits(rule.before, following)
        ]
        return self._under_rules(phone, tuple(numbers))

    def forms(
        self, pronunciations: list[Pronunciation], costs: Mapping[Pronunciation, float] | None = None
    ) -> list[tuple[tuple[SurfacePhone, ...], float]]:
        """The surface forms of a word, with their costs.

        The first and the last phone of a form always sound, so that words have edges. Where a rule may drop one,
        the word gets a form with it and a form without it.
        """
        pending = []
        for phones in pronunciations if self._optional else pronunciations[:1]:
            form = tuple(map(self._in_context, (None, *phones), phones, (*phones[1:], None)))
            pending.append((form, self._weight * costs.get(phones, 0.0) if costs else 0.0))
        forms: dict[tuple[SurfacePhone, ...], float] = {}
        for form, cost in pending:  # grows as it is read
            if not form:
                continue
            droppable = [at for at in (0, len(form) - 1) if any(not segments for segments, _ in form[at].variants)]
            if not droppable:
                forms.setdefault(form, cost)
                continue
            at = droppable[0]
            phone = form[at]
            variants = dict(phone.variants)
            pending.append((form[:at] + form[at + 1 :], cost + variants.pop(())))
            if variants:
                sounding = self._interned(phone.phoneme, phone.stressed, phone.reduced, tuple(variants.items()))
                pending.append(((*form[:at], sounding, *form[at + 1 :]), cost))
        return list(forms.items())
