"""Sounds for words that the dictionary lacks: from their parts where it has those, and from their letters."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from synthrec.library.language import Language
from synthrec.library.transcription import cheapest
from synthrec.text import choices, dictionary
from synthrec.text.analogy import analogies
from synthrec.text.sources import IpaVariants, with_variants
from synthrec.text.spelling import sounds_of

MOST_GUESSES = 4  # besides loans and weak forms
# In letters. The dictionary has too many short names for less to mean much.
LEAST_STEM = 3
LEAST_COMPOUND = 7


class Analysis(NamedTuple):
    prefix: str
    stems: tuple[str, ...]
    suffix: str


def _without_suffix(word: str, language: Language) -> Iterator[tuple[str, str]]:
    yield word, ""
    for suffix in filter(word.endswith, language.suffixes):
        joint = f"{word.removesuffix(suffix)}+{suffix}"
        for spelt in (*(re.sub(old, new, joint) for old, new in language.stems.items()), joint):
            yield spelt.partition("+")[0], suffix


def _analyses(word: str, language: Language) -> list[Analysis]:
    """The simplest first, and among compounds the most even."""
    found = []
    for prefix in ("", *filter(word.startswith, language.prefixes)):
        for stem, suffix in _without_suffix(word.removeprefix(prefix), language):
            found += [Analysis(prefix, (stem,), suffix)] * (len(stem) >= LEAST_STEM and bool(prefix or suffix))
            if not prefix and len(stem) >= LEAST_COMPOUND:
                cuts = range(LEAST_STEM, len(stem) - LEAST_STEM + 1)
                found += [Analysis("", (stem[:at], stem[at:]), suffix) for at in cuts]
    return sorted(
        found, key=lambda one: (1.5 * len(one.stems) + bool(one.prefix) + bool(one.suffix), -min(map(len, one.stems)))
    )


def with_suffix(sound: str, suffix: str, language: Language) -> str:
    endings = language.suffixes.get(suffix, {"": ""})
    ending = next(own for after, own in endings.items() if not after or sound.split()[-1] in after.split())
    return f"{sound} {ending}".strip()


def _sound(analysis: Analysis, known: dict[str, list[str]], language: Language) -> str:
    stems = (symbol for stem in analysis.stems for symbol in next(choices.phrases(choices.parse(known[stem][0]))))
    return with_suffix(
        " ".join([*language.prefixes.get(analysis.prefix, "").split(), *stems]), analysis.suffix, language
    )


def _weak_forms(word: str, sound: str, language: Language) -> Iterator[tuple[str, float]]:
    for rule in language.weak_forms:
        if re.search(rule["spelt"], word) and re.search(rule["from"], sound):
            yield re.sub(rule["from"], rule["to"], sound), float(rule["cost"])


def guess(words: Collection[str], language: Language, held_out: bool = False) -> dict[str, IpaVariants]:
    """The sounds of each word, with their costs in nats.

    The words are in the language's own small letters, and its dictionary is installed.
    With `held_out`, no analogy is drawn from the words themselves, should the dictionary have them.
    """
    analyses = {word: _analyses(word, language) for word in words}
    stems = {stem for own in analyses.values() for one in own for stem in one.stems}
    known = dictionary.look_up(stems, language.code) | {
        stem: [language.words[stem]] for stem in stems & language.words.keys()
    }
    guesses = dict[str, IpaVariants]()
    model = analogies(language.code, set(words) if held_out else ())
    for word, own in analyses.items():
        built = [_sound(one, known, language) for one in own if all(stem in known for stem in one.stems)]
        spelt = sounds_of(word, language, model, MOST_GUESSES - len(built[:1]))
        mended = [(dictionary.mended(sound, language.code), cost) for sound, cost in spelt.items()]
        if costs := cheapest([*((sound, 0.0) for sound in built[:1]), *mended]):
            costs = cheapest([*costs.items(), *_weak_forms(word, next(iter(costs)), language)])
            guesses[word] = with_variants(word, costs, language)
    return guesses
