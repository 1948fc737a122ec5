"""Pronunciations: the dictionary against CMUdict, the guesser against the dictionary, and what guesses cost."""

import random
import re
import sys
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from benchmarks.corpora import COFFEE, HOME, RATE, load
from benchmarks.orders import in_kitchen, is_right, load_orders
from synthrec.evaluation.scoring import compare
from synthrec.grammar.load import load_grammar
from synthrec.grammar.spoken import spoken_net
from synthrec.library.language import load_language
from synthrec.library.load import load_library
from synthrec.library.transcription import Pronunciation
from synthrec.output.table import table
from synthrec.recognition.engine import Engine
from synthrec.recognition.recognizer import Recognizer, recognizer_of
from synthrec.settings import make_settings
from synthrec.text import dictionary, guessing
from synthrec.text.lexicon import Lexicon
from synthrec.text.sources import Sources

COMMONEST, SAMPLE = 5000, 2000
ENGLISH = load_language("en")


def guessed(words: Collection[str]) -> dict[str, dict[Pronunciation, float]]:
    """With their costs, as if the dictionary lacked each word, though not its parts."""
    sources = Sources(load_library("en-us"))
    return {word: sources.ways(own) for word, own in guessing.guess(words, ENGLISH, held_out=True).items()}


def _plain(names: Sequence[str]) -> tuple[str, ...]:
    """CMUdict has one symbol for the vowels of "above", and often takes that of "bit" for the first."""
    return tuple(name.lower().replace("ax", "ah").replace("ih", "ah") for name in names)


def against_cmudict() -> None:
    import pocketsphinx
    import wordfreq

    theirs = defaultdict(list)
    for line in Path(pocketsphinx.get_model_path("en-us/cmudict-en-us.dict")).read_text().splitlines():
        word, *phonemes = line.split()
        theirs[re.sub(r"\(\d\)$", "", word)].append(_plain(phonemes))
    words = [word for word in wordfreq.top_n_list("en", COMMONEST) if word in theirs]
    lexicon, distances = Lexicon(words, load_library("en-us")), {}
    for word in set(words) - set(lexicon.unknown):
        ours = [_plain([phone.name for phone in way]) for way in lexicon.whole(word)]
        distances[word] = min(Levenshtein.distance(theirs[word][0], way) for way in ours)
    far = [word for word in words if distances.get(word, 0) > 1]
    print(f"{len(words)} of the {COMMONEST} commonest words are in CMUdict; we lack {lexicon.unknown}")
    print(f"Its first pronunciation is one of ours for {sum(not one for one in distances.values())},")
    print(f"and more than one phoneme from all of ours for {len(far)}: {' '.join(far)}\n")


def guesser() -> None:
    library = load_library("en-us")
    words = random.Random(0).sample(
        [word for word in dictionary.all_words() if re.fullmatch("[a-z]{2,}", word)], SAMPLE
    )
    truths, rows = Lexicon(words, library).spoken, []
    guesses = {word: list(own) for word, own in guessed(words).items()}
    for name, most in (("the first guess", 1), ("the best of the guesses", None)):
        errors = phonemes = right = 0
        for word, own in guesses.items():
            pairs = (
                ([one.name for one in way], [one.name for one in truth]) for way in own[:most] for truth in truths[word]
            )
            distance, length = min((Levenshtein.distance(way, truth), len(truth)) for way, truth in pairs)
            errors, phonemes, right = errors + distance, phonemes + length, right + (not distance)
        rows.append((name, f"{errors / phonemes:.1%}", f"{right / len(guesses):.1%}"))
    print(table(("", "phoneme error", "words right"), rows, markdown=True), end="\n\n")


@cache
def _recognizers(grammar: Path) -> list[Recognizer]:
    """From the dictionary, and from guesses alone. Both force a choice."""
    library = load_library("en-us")
    known = spoken_net(load_grammar(grammar), library)
    guesses = guessed(known.sounds)
    unknown = replace(known, sounds={word: list(guesses[word]) for word in known.sounds}, variant_costs=guesses)
    return [recognizer_of(Engine(net, library, make_settings("default"))) for net in (known, unknown)]


def both_ways(grammar: Path, clips: Sequence) -> list[list[str]]:
    return [[own.recognize(clip.samples, RATE).text for clip in clips] for own in _recognizers(grammar)]


def slot_errors(order, text: str) -> tuple[int, int]:
    """The orders have no transcripts, so these are the labelled words that the text lacks."""
    labelled, heard = " ".join(order.slots.values()).split(), text.split()
    return sum(max(labelled.count(word) - heard.count(word), 0) for word in set(labelled)), len(labelled)


def all_guessed() -> None:
    rows = []
    noisy = {f"at {snr_db} dB": in_kitchen(load_orders(), snr_db) for snr_db in (12, 6)}
    for name, orders in ({"dev-coffee": load_orders()} | noisy).items():
        both = both_ways(COFFEE, orders)
        wrong = (sum(not is_right(*pair) for pair in zip(orders, texts, strict=True)) for texts in both)
        rows.append((f"{name}, orders wrong of {len(orders)}", *map(str, wrong)))
        counts = ([slot_errors(*pair) for pair in zip(orders, texts, strict=True)] for texts in both)
        rows.append(
            (
                f"{name}, labelled words missed",
                *(f"{sum(a for a, _ in own) / sum(b for _, b in own):.1%}" for own in counts),
            )
        )
    clips = load("dev-home")
    outcomes = (
        [compare(clip.text, text) for clip, text in zip(clips, texts, strict=True)] for texts in both_ways(HOME, clips)
    )
    rows.append(
        (
            "dev-home, word error",
            *(f"{sum(len(one.errors) for one in own) / sum(one.words for one in own):.1%}" for own in outcomes),
        )
    )
    print(table(("", "dictionary", "all guessed"), rows, markdown=True))


if __name__ == "__main__":
    parts = {"cmudict": against_cmudict, "guesser": guesser, "phrases": all_guessed}
    for part in sys.argv[1:] or parts:
        parts[part]()
