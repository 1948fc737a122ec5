"""A recogniser measured under each combination of some settings, and of sizes of vocabulary."""

import itertools
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from synthrec.errors import SynthrecError
from synthrec.evaluation.bench import Clip, measure_one, with_errors
from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.grammar.formats.wordlist import add_phrases, split_spoken
from synthrec.grammar.spoken import spoken_net
from synthrec.grammar.wordnet import WordNet
from synthrec.library.language import language_of
from synthrec.library.types import Library
from synthrec.recognition.engine import Engine
from synthrec.recognition.recognizer import Recognizer, recognizer_of
from synthrec.settings import Settings
from synthrec.text import dictionary

WORDS = "words"  # the one key that is no setting
MOST_WORDS = 50_000
MOST_POINTS = 200
Point = dict[str, str]


def parse_sweeps(given: Sequence[str], settings: Settings) -> list[Point]:
    """Each is KEY=A,B,C. Returns every combination, once all the values are checked."""
    axes: dict[str, list[str]] = {}
    for item in given:
        key, _, text = (part.strip() for part in item.partition("="))
        values = [value.strip() for value in text.split(",")]
        if not (key and all(values)):
            raise SynthrecError(f"--sweep takes KEY=A,B,C, not {item!r}; `synthrec settings` lists the keys")
        for value in values:
            if key != WORDS:
                settings.changed({key: value})
            elif not (value.isdecimal() and 1 <= int(value) <= MOST_WORDS):
                raise SynthrecError(f"words must be whole numbers from 1 to {MOST_WORDS:,}, not {value!r}")
        axes[key] = list(dict.fromkeys(axes.get(key, []) + values))
    points = list(itertools.islice(itertools.product(*axes.values()), MOST_POINTS + 1))
    if len(points) > MOST_POINTS:
        raise SynthrecError(f"the sweeps make more than the limit of {MOST_POINTS} combinations")
    return [dict(zip(axes, values, strict=True)) for values in points]


def word_loop(words: Sequence[str], count: int, library: Library, guess: bool) -> WordNet:
    """Of all these words, and of others from the dictionary up to `count`. A larger loop holds a smaller one."""
    chosen = dict.fromkeys(words)
    if count > len(chosen):
        others = [word for word in dictionary.all_words(language_of(library).code) if word.isalpha()]
        if count > len({*chosen, *others}):
            raise SynthrecError(f"words={count}: the library {library.name} has no dictionary of so many words")
        drawn = (others[at] for at in np.random.default_rng(0).permutation(len(others)) if others[at] not in chosen)
        chosen |= dict.fromkeys(itertools.islice(drawn, count - len(chosen)))
    net = add_phrases(WordNet(f"a loop of {len(chosen)} words"), [([word], "") for word in chosen], is_loop=True)
    return spoken_net(net, library, guess)


def words_of(clips: Sequence[Clip], engine: Engine) -> list[str]:
    """Those of the transcripts, or else of the grammar."""
    if any(clip.text is None for clip in clips):
        return list(engine.words.places)
    language = language_of(engine.library)
    return list(dict.fromkeys(word for clip in clips for word in split_spoken(clip.text or "", language)))


def sweep(
    recognizer: Recognizer,
    make: Callable[[Mapping[str, str]], Recognizer],
    points: Iterable[Point],
    clips: Sequence[Clip],
    repeats: int,
) -> list[dict[str, Any]]:
    """`make` gives the recogniser with some settings changed. Without transcripts, its own results stand for them."""
    references = [
        recognizer.recognize(clip.samples, SAMPLE_RATE).text if clip.text is None else clip.text for clip in clips
    ]
    rows = []
    for point in points:
        began = time.perf_counter()
        own = make({key: value for key, value in point.items() if key != WORDS})
        if WORDS in point:
            began = time.perf_counter()
            engine = own.engine
            net = word_loop(words_of(clips, engine), int(point[WORDS]), engine.library, own.guess)
            own = recognizer_of(Engine(net, engine.library, engine.settings, engine.mode, engine.model), own.reporting)
        compiled = {"compile_seconds": time.perf_counter() - began, "vocabulary": len(own.engine.words.places)}
        rows.append({"changes": point} | compiled | with_errors(*measure_one(own, clips, repeats), references))
    return rows
