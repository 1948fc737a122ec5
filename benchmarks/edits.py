"""Whether a sound is known by how it is made, on real speech and with a forced choice. Name parts to run only those."""

import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.corpora import GRAMMARS, RATE, Clip, forced, load
from benchmarks.languages import recognizer_for, with_model
from synthrec import Recognizer
from synthrec.evaluation.scoring import compare
from synthrec.library.load import load_library
from synthrec.library.transcription import Phone, as_text
from synthrec.library.types import Library
from synthrec.library.write import as_document, write_document
from synthrec.model.load import load_model
from synthrec.model.parameters import AcousticModel
from synthrec.model.values import production_values, squared_distances
from synthrec.output.table import table
from synthrec.text.lexicon import pronounce

# A word that was said has the first sound. Its twin has the second in that place, and need not be a word of English.
PAIRS = {
    "vowels": [
        ("eh", "ih"),
        ("ih", "ah"),
        ("aa", "iy"),
        ("ah", "eh"),
        ("iy", "ih"),
        ("ay", "ey"),
        ("ow", "aw"),
        ("eh", "uh"),
    ],
    "nasals": [("n", "m"), ("n", "ng")],
    "fricatives": [("s", "sh"), ("f", "s"), ("v", "z"), ("th", "sh")],
    "stops": [("t", "k"), ("p", "t"), ("d", "b"), ("g", "d")],
}
HIDDEN_VOWELS = ("iy", "ih", "eh", "ae", "aa", "ao", "ah", "uh", "er", "ax", "ey", "ay", "oy", "aw", "ow", "uw")
HIDDEN_CONSONANTS = ("s", "f", "n", "r", "t", "v")
STEPS = 10


@cache
def single_words() -> list[Clip]:
    return load("dev-commands") + [clip for clip in load("dev-heidelberg") if clip.language == "en"]


def under(document: dict[str, Any], grammar: str) -> Callable[[np.ndarray], str]:
    with tempfile.TemporaryDirectory() as folder:
        write_document(document, Path(folder))
        return forced(grammar, Path(folder))


def twins(first: str, second: str) -> Iterator[tuple[str, str, list[Clip]]]:
    """For each recorded word that has the first sound and not the second: its transcription, its twin's, its clips."""
    library = load_library("en-us")
    for word, ways in pronounce(sorted({clip.text for clip in single_words()}), library).items():
        names = [phone.name for phone in ways[0]]
        if first in names and second not in names:
            twin = tuple(Phone(second, phone.stress) if phone.name == first else phone for phone in ways[0])
            yield as_text(ways[:1]), as_text([twin]), [clip for clip in single_words() if clip.text == word]


def twins_heard(document: dict[str, Any], said: str, twin: str, clips: Sequence[Clip]) -> int:
    hear = under(document | {"words": {"said": said, "twin": twin}}, "public <word> = said | twin;")
    return sum(hear(clip.samples) == "twin" for clip in clips)


def exchanged(library: Library, first: str, second: str) -> dict[str, Any]:
    """Two phonemes with each other's values. They keep their names, their tags and the rules that name them."""
    document = as_document(library)
    phonemes = document["phonemes"]
    one, other = phonemes[first], phonemes[second]
    phonemes[first] = other | {"tags": one.get("tags", [])}
    phonemes[second] = one | {"tags": other.get("tags", [])}
    return document


def following(first: str, second: str) -> tuple[int, int]:
    """How many real words become their twins when two sounds' values are exchanged, and of how many."""
    document = exchanged(load_library("en-us"), first, second)
    words = list(twins(first, second))
    return sum(twins_heard(document, *word) for word in words), sum(len(clips) for *_, clips in words)


def exchanges() -> None:
    rows = []
    counts = []
    for kind, pairs in PAIRS.items():
        own = [following(*pair) for pair in pairs]
        named = ", ".join(f"{a} {b} {some / every:.0%}" for (a, b), (some, every) in zip(pairs, own, strict=True))
        rows.append((kind, "{} of {}".format(*np.sum(own, axis=0)), named))
        counts += own
    some, every = np.sum(counts, axis=0)
    rows.append(("all", f"{some} of {every}", f"{some / every:.1%}"))
    print(table(("values exchanged", "words that follow", "by pair"), rows, markdown=True), end="\n\n")


def shares_along(moved: str = "ah", toward: str = "ae") -> list[float]:
    """The share of the words with one vowel that stay themselves, as its F2 goes to that of its neighbour."""
    library = load_library("en-us")
    words = list(twins(moved, toward))
    start, end = (library.segments[name].formants_hz[1] for name in (moved, toward))
    shares = []
    for hz in np.linspace(start, end, STEPS + 1).round().tolist():
        document = as_document(library)
        document["phonemes"][moved]["formants_hz"][1] = hz
        shares.append(1 - sum(twins_heard(document, *word) for word in words) / sum(len(clips) for *_, clips in words))
    return shares


def steps() -> None:
    pairs = [("ah", "ae"), ("eh", "ah"), ("ih", "uh")]
    rows = [(f"{a} toward {b}", *(f"{share:.0%}" for share in shares_along(a, b))) for a, b in pairs]
    print(table(("F2 moved, in tenths", *map(str, range(STEPS + 1))), rows, markdown=True), end="\n\n")


@cache
def _tasks() -> dict[str, list[tuple[Recognizer, list[Clip]]]]:
    """The small grammars lack some vowels, which the loop of words has."""
    small = [(Recognizer(grammar, min_confidence=0), load(name)) for name, grammar in GRAMMARS.items()]
    sentences = [clip for clip in load("dev-sentences") if clip.language == "en"]
    return {"small grammars": small, "word loop": [(recognizer_for("en", sentences, is_loop=True), sentences)]}


def without_reference(phoneme: str) -> AcousticModel:
    """The shared model, less the reference that is nearest to each part of an English phoneme."""
    library = load_library("en-us")
    (layer,) = load_model(library).layers
    parts = [list(library.segments).index(name) for name in library.phonemes[phoneme]]
    own = squared_distances(production_values(library)[parts], layer.references.values).argmin(axis=1)
    is_hidden = np.isin(np.arange(len(layer.references.values)), own)
    return AcousticModel((replace(layer, references=layer.references.hiding(is_hidden)),))


def errors_with(phoneme: str, kind: str) -> np.ndarray:
    """The words that were said with a phoneme; and how many are wrong with its reference, and without it."""
    model = without_reference(phoneme)
    counts = np.zeros(3, int)
    for recognizer, clips in _tasks()[kind]:
        sounds = recognizer.engine.words.sounds
        words = {word for word, ways in sounds.items() if any(phone.name == phoneme for phone in ways[0])}
        clips = [clip for clip in clips if words.intersection(clip.text.split())]
        counts[0] += sum(word in words for clip in clips for word in clip.text.split())
        for column, own in enumerate((recognizer, with_model(recognizer, model)) if clips else (), 1):
            outcomes = (compare(clip.text, own.recognize(clip.samples, RATE).text) for clip in clips)
            counts[column] += sum(said in words for outcome in outcomes for said, _ in outcome.errors)
    return counts


def hidden() -> None:
    phonemes = (*HIDDEN_VOWELS, *HIDDEN_CONSONANTS)
    counts = np.array([[errors_with(phoneme, kind) for kind in _tasks()] for phoneme in phonemes])
    rows = [
        (name, *(f"{before} to {after} of {words}" for words, before, after in own))
        for name, own in zip((*phonemes, "all"), (*counts, counts.sum(axis=0)), strict=True)
    ]
    print(table(("errors, as its reference is hidden", *_tasks()), rows, markdown=True), end="\n\n")


PARTS = {"exchanges": exchanges, "steps": steps, "hidden": hidden}

if __name__ == "__main__":
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
