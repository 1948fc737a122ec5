"""Sounds from letters: by analogy with the dictionary's words, and by its conditional random field."""

import base64
import heapq
import math
import re
import threading
from functools import cache
from typing import Any

from synthrec.library.language import Language
from synthrec.text import dictionary
from synthrec.text.analogy import Analogies

REACH = 3  # letters on each side, which the model was trained to see
FIELD_WEIGHT = 0.3  # of the field's costs, beside those of the analogies
UNSEEN = 1e-4  # the chance of a sound, or of two in a row, that a model does not expect
STRESS_COST = 5.0  # unless a word has just one main stress
BEAM, MOST_SOUNDS = 40, 8  # pronunciations in the making, and sounds tried for a letter
MARGIN = 7.0  # over the cost of the likeliest, for another pronunciation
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


def _unstressed(sound: str) -> str:
    return sound.replace("ˈ", "").replace("ˌ", "")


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


def _as_loan(word: str, sounds: list[str], loans: dict[str, str]) -> str:
    """Its consonants stay as they are, and so do two vowel letters that make one sound."""
    vowels = [at for at, letter in enumerate(word) if letter in loans and (sounds[at] or at == len(word) - 1)]
    for at in vowels:
        sound = loans.get(word[at:] + "$", loans[word[at]])
        sounds[at] = "ˈ" * (at == vowels[-2:][0]) + sound
    return " ".join(filter(None, sounds))


def sounds_of(word: str, language: Language, analogies: Analogies, most: int) -> list[str]:
    """The likeliest first. They differ in more than their stress."""
    paths = (
        (cost, [analogies.sounds[label] for label in path[1:-1]])
        for cost, path in _paths(word, language.code, analogies)
    )
    ranked = sorted(
        (cost + STRESS_COST * ("".join(sounds).count("ˈ") != 1), sounds) for cost, sounds in paths if any(sounds)
    )
    texts = [" ".join(filter(None, sounds)) for cost, sounds in ranked if cost <= ranked[0][0] + MARGIN]
    distinct: dict[str, str] = {}
    for text in texts:
        distinct.setdefault(_unstressed(text), text)
    found = list(distinct.values())[:most]
    if found and re.search(language.loans.get("spelt", "(?!)"), word):
        loan = _as_loan(word, ranked[0][1], language.loans)
        found += [loan] * (_unstressed(loan) not in map(_unstressed, found))
    return found
