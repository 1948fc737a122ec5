"""Sounds from letters. Analogy and the dictionary's conditional random field propose, and n-grams help to rank."""

import base64
import heapq
import math
import re
import threading
from collections import defaultdict
from functools import cache
from typing import Any, NamedTuple

from synthrec.library.language import Language
from synthrec.text import dictionary
from synthrec.text.analogy import Analogies


class _Guesser(NamedTuple):
    field_weight: float = 0.6  # of the conditional random field's costs, beside those of the analogies
    unseen: float = 1e-4  # the chance of a sound, or of two in a row, that a model does not expect
    beam: int = 40  # pronunciations in the making
    max_sounds: int = 8  # tried for a letter
    # Pronunciations are ranked by a weighted sum of the cost in the beam and that of the n-grams.
    beam_weight: float = 0.16
    ngram_weight: float = 0.43
    stress_cost: float = 4.0  # unless a word has just one main stress
    margin: float = 3.5  # over the cost of the likeliest, for another pronunciation
    loan_cost: float = 1.0  # at most


GUESSER = _Guesser()
REACH = 3  # letters on each side, which the model was trained to see
_lock = threading.Lock()  # a tagger holds the word that it is at


def _encoded(text: str) -> str:
    return base64.b64encode(text.encode()).decode()


@cache
def _tagger(code: str) -> tuple[Any, dict[str, str]]:
    """Also the sound of each of its labels."""
    import pycrfsuite

    package = dictionary.folder(code)
    tagger = pycrfsuite.Tagger()
    assert package
    tagger.open(str(package / "g2p" / "model.crf"))
    decoded = {label: base64.b64decode(label).decode() for label in tagger.labels()}
    return tagger, {label: dictionary.plain_sound(text) for label, text in decoded.items()}


def _features(word: str, at: int) -> dict[str, object]:
    near = range(max(at - REACH, 0), min(at + REACH + 1, len(word)))
    letters = {f"grapheme{other - at:+}" if other != at else "grapheme": _encoded(word[other]) for other in near}
    edges = {name: True for name, place in (("begin", 0), ("end", len(word) - 1)) if at == place}
    return {"bias": 1.0, **letters, **edges}


def _as_heard(sound: str) -> str:
    """A library has one degree of stress."""
    return sound.replace("ˌ", "ˈ")


def _field(word: str, code: str) -> list[dict[str, float]]:
    """The chance of each sound for each letter."""
    with _lock:
        tagger, sounds = _tagger(code)
        tagger.set([_features(word, at) for at in range(len(word))])
        chances = [dict.fromkeys(sounds.values(), 0.0) for _ in word]
        for at, own in enumerate(chances):
            for label, sound in sounds.items():
                own[sound] += tagger.marginal(label, at)
    return chances


def _paths(word: str, code: str, analogies: Analogies) -> list[tuple[float, tuple[int, ...]]]:
    """The cheapest rows of a sound for each letter, between the word's edges."""
    paths: list[tuple[float, tuple[int, ...]]] = [(0.0, (0,))]
    field = [*_field(word, code), {"": 1.0}]
    names = analogies.sounds
    for pairs, chances in zip(analogies.pairs(word), field, strict=True):
        votes = {label: chances.get(name, 0.0) * GUESSER.field_weight for label, name in enumerate(names) if label}
        for (_, label), chance in pairs.items():
            votes[label] = votes.get(label, 0.0) + chance
        labels = heapq.nlargest(GUESSER.max_sounds, votes, votes.__getitem__) if chances is not field[-1] else [0]
        own = {
            label: -GUESSER.field_weight * math.log(chances.get(names[label], 0.0) + GUESSER.unseen) for label in labels
        }
        longer = (
            (
                cost
                + more
                - math.log(pairs.get((path[-1], label), 0.0) + GUESSER.unseen * (votes.get(label, 0) + GUESSER.unseen)),
                (*path, label),
            )
            for cost, path in paths
            for label, more in own.items()
        )
        paths = heapq.nsmallest(GUESSER.beam, longer)
    return paths


def _as_loan(word: str, sounds: list[str], loan: dict[str, str]) -> str:
    """Its consonants stay as they are, and so does a vowel letter that makes one sound with the next letter."""
    vowels = [at for at, letter in enumerate(word) if letter in loan and (sounds[at] or at == len(word) - 1)]
    marks = dict(zip(vowels[-2::-2] or vowels, "ˈˌ", strict=False))
    said = list(sounds)
    for at in vowels:
        if at == len(word) - 1 or sounds[at + 1] or word[at + 1] in loan:
            said[at] = marks.get(at, "") + loan.get(word[at:] + "$", loan[word[at]])
    return " ".join(filter(None, said))


def _ranked(word: str, code: str, analogies: Analogies) -> list[tuple[float, list[str]]]:
    """Rows of a sound for each letter, with their costs, the cheapest first."""
    paths = _paths(word, code, analogies)
    ranked = []
    for (cost, path), more in zip(paths, analogies.costs(word, [path[1:-1] for _, path in paths]), strict=True):
        if any(sounds := [analogies.sounds[label] for label in path[1:-1]]):
            odd_stress = "".join(sounds).count("ˈ") != 1
            ranked.append(
                (
                    GUESSER.beam_weight * cost + GUESSER.ngram_weight * float(more) + GUESSER.stress_cost * odd_stress,
                    sounds,
                )
            )
    return sorted(ranked)


def sounds_of(word: str, language: Language, analogies: Analogies, most: int) -> dict[str, float]:
    """The likeliest first, each with the nats by which it is less likely."""
    if not (ranked := _ranked(word, language.code, analogies)):
        return {}
    if not set(word).isdisjoint(language.vowel_letters):  # without a syllable, it would match any small noise
        ranked = [(cost, sounds) for cost, sounds in ranked if "ˈ" in "".join(sounds)] or ranked
    texts = dict[str, str]()
    chances = defaultdict[str, float](float)
    for cost, sounds in ranked:
        text = " ".join(filter(None, sounds))
        chances[texts.setdefault(_as_heard(text), text)] += math.exp(ranked[0][0] - cost)
    likeliest = heapq.nlargest(most, chances, chances.__getitem__)
    best = max(chances.values())
    costs = {
        text: math.log(best / chances[text]) for text in likeliest if chances[text] >= best * math.exp(-GUESSER.margin)
    }
    for loan in language.loans:
        if re.search(loan["spelt"], word):
            text = _as_loan(word, ranked[0][1], loan)
            text = texts.setdefault(_as_heard(text), text)
            costs[text] = min(costs.get(text, GUESSER.loan_cost), GUESSER.loan_cost)
    return costs
