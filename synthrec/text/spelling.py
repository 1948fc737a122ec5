"""Sounds from letters. Analogy and the dictionary's conditional random field propose, and n-grams help to rank."""

import base64
import heapq
import math
import re
import threading
from collections import defaultdict
from functools import cache
from typing import Any

from synthrec.library.language import Language
from synthrec.text import dictionary
from synthrec.text.analogy import Analogies

REACH = 3  # letters on each side, which the model was trained to see
FIELD_WEIGHT = 0.6  # of the field's costs, beside those of the analogies
UNSEEN = 1e-4  # the chance of a sound, or of two in a row, that a model does not expect
BEAM, MOST_SOUNDS = 40, 8  # pronunciations in the making, and sounds tried for a letter
# These three make a cost in nats. They gave the likeliest sounds for 4,000 words held out of the dictionary.
BEAM_WEIGHT, NGRAM_WEIGHT = 0.16, 0.43
STRESS_COST = 4.0  # unless a word has just one main stress
MARGIN = 3.5  # over the cost of the likeliest, for another pronunciation
LOAN_COST = 1.0  # at most
_lock = threading.Lock()  # a tagger holds the word that it is at


def _encoded(text: str) -> str:
    return base64.b64encode(text.encode()).decode()


@cache
def _tagger(code: str) -> tuple[Any, dict[str, str]]:
    """Also the sound of each of its labels."""
    import pycrfsuite

    package, tagger = dictionary.folder(code), pycrfsuite.Tagger()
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
    field, names = [*_field(word, code), {"": 1.0}], analogies.sounds
    for pairs, chances in zip(analogies.pairs(word), field, strict=True):
        votes = {label: chances.get(name, 0.0) * FIELD_WEIGHT for label, name in enumerate(names) if label}
        for (_, label), chance in pairs.items():
            votes[label] = votes.get(label, 0.0) + chance
        labels = heapq.nlargest(MOST_SOUNDS, votes, votes.__getitem__) if chances is not field[-1] else [0]
        own = {label: -FIELD_WEIGHT * math.log(chances.get(names[label], 0.0) + UNSEEN) for label in labels}
        longer = (
            (
                cost + more - math.log(pairs.get((path[-1], label), 0.0) + UNSEEN * (votes.get(label, 0) + UNSEEN)),
                (*path, label),
            )
            for cost, path in paths
            for label, more in own.items()
        )
        paths = heapq.nsmallest(BEAM, longer)
    return paths


def _as_loan(word: str, sounds: list[str], loan: dict[str, str]) -> str:
    """Its consonants stay as they are, and so does a vowel letter that makes one sound with the next letter."""
    vowels = [at for at, letter in enumerate(word) if letter in loan and (sounds[at] or at == len(word) - 1)]
    marks, said = dict(zip(vowels[-2::-2] or vowels, "ˈˌ", strict=False)), list(sounds)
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
            ranked.append((BEAM_WEIGHT * cost + NGRAM_WEIGHT * float(more) + STRESS_COST * odd_stress, sounds))
    return sorted(ranked)


def sounds_of(word: str, language: Language, analogies: Analogies, most: int) -> dict[str, float]:
    """The likeliest first, each with the nats by which it is less likely."""
    if not (ranked := _ranked(word, language.code, analogies)):
        return {}
    if not set(word).isdisjoint(language.vowel_letters):  # without a syllable, it would match any small noise
        ranked = [(cost, sounds) for cost, sounds in ranked if "ˈ" in "".join(sounds)] or ranked
    texts, chances = dict[str, str](), defaultdict[str, float](float)
    for cost, sounds in ranked:
        text = " ".join(filter(None, sounds))
        chances[texts.setdefault(_as_heard(text), text)] += math.exp(ranked[0][0] - cost)
    likeliest, best = heapq.nlargest(most, chances, chances.__getitem__), max(chances.values())
    costs = {text: math.log(best / chances[text]) for text in likeliest if chances[text] >= best * math.exp(-MARGIN)}
    for loan in language.loans:
        if re.search(loan["spelt"], word):
            text = _as_loan(word, ranked[0][1], loan)
            text = texts.setdefault(_as_heard(text), text)
            costs[text] = min(costs.get(text, LOAN_COST), LOAN_COST)
    return costs
