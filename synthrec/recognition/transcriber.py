"""A compiled grammar with the rules for what to report. The public class and the commands both stand on this."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from synthrec.audio.samples import Audio
from synthrec.errors import GrammarError, SynthrecError
from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.frontend.stream import whole_power
from synthrec.grammar.load import digit_grammar, load_grammar
from synthrec.grammar.spoken import spoken_net
from synthrec.grammar.wordlist import word_list_net
from synthrec.grammar.wordnet import WordNet
from synthrec.library.load import load_library
from synthrec.library.model import Library
from synthrec.recognition.decision import decide, decide_whole
from synthrec.recognition.engine import Engine, without_collection
from synthrec.recognition.listener import Listener
from synthrec.recognition.report import make_result
from synthrec.recognition.result import Result, join
from synthrec.recognition.stream import Plan, Stream
from synthrec.settings import MAX_NBEST, MIN_CONFIDENCE, SPOT_CONFIDENCE, make_settings
from synthrec.text.numbers import number_names

PathLike = str | os.PathLike[str]


class Transcriber(Plan):
    def stream(self, sample_rate: Any) -> Stream:
        return Stream(self, sample_rate)

    def warm_up(self) -> None:
        """Loads the kernels that a recording may need."""
        hiss = np.random.default_rng(0).normal(0, 0.1, SAMPLE_RATE).astype(np.float32)
        decide_whole(self.engine, whole_power(Audio(SAMPLE_RATE, [hiss]), self.engine.frontend)[0])

    def transcribe(self, audio: Audio) -> Result:
        engine = self.engine
        if engine.settings.endpointing or engine.background == "spot":
            stream, results, rest = self.stream(audio.rate), [], iter(audio.blocks)
            held = next(rest, b"")
            for block in rest:  # one behind, so that a short file takes a single pass
                results += stream.feed(held)
                held = block
            results += stream.finish(held)
            result = join(results, self.nbest)
            return result if result.duration == stream.seconds else replace(result, duration=stream.seconds)
        power, seconds = whole_power(audio, engine.frontend)
        stretch = Listener(engine).whole(power) if power.any() else None
        if stretch and (decision := decide(engine, stretch, self.min_confidence)):
            return make_result(engine, decision, seconds, self.nbest, self.numerals)
        return Result(duration=seconds)


def chosen_net(
    grammar: PathLike | None,
    words: str | Iterable[str] | None,
    library: Library,
    rule: str | None = None,
    guess: bool = True,
) -> WordNet:
    """The spoken net of the words; else of the grammar; else of the library's digits."""
    if words is None:
        names = number_names(library)
        net = load_grammar(digit_grammar(names) if grammar is None else grammar, rule, names)
    else:
        net = word_list_net(words)
    return spoken_net(net, library, guess)


def rejection(
    net: WordNet, preset: str = "default", spot: bool = False, min_confidence: float | None = None
) -> tuple[str, float]:
    """The engine's background, and the least confidence."""
    spot = spot or net.is_spotted
    least = (SPOT_CONFIDENCE if spot else MIN_CONFIDENCE[preset]) if min_confidence is None else min_confidence
    return "spot" if spot else "speech" if least else "pause", float(least)


def make_transcriber(
    grammar: PathLike | None = None,
    words: str | Iterable[str] | None = None,
    library: PathLike = "en-us",
    preset: str = "default",
    *,
    settings: Mapping[str, object] | None = None,
    lexicon: PathLike | None = None,
    rule: str | None = None,
    min_confidence: float | None = None,
    nbest: int = 1,
    spot: bool = False,
    guess: bool = True,
    numerals: bool = False,
    tick: Callable[[], object] = lambda: None,
) -> Transcriber:
    """The arguments are those of `Recognizer`, and the `tick` of `Engine`."""
    if words is not None and (grammar is not None or rule is not None):
        raise GrammarError("give either a grammar or words, not both")
    chosen = make_settings(preset, settings)
    if min_confidence is not None and not (isinstance(min_confidence, Real) and 0 <= float(min_confidence) <= 1):
        raise SynthrecError(f"the least confidence must be from 0 to 1, not {min_confidence!r}")
    if not (isinstance(nbest, int) and 1 <= nbest <= MAX_NBEST):
        raise SynthrecError(f"nbest must be a whole number from 1 to {MAX_NBEST}, not {nbest!r}")
    with without_collection():
        loaded = load_library(library, lexicon)
        net = chosen_net(grammar, words, loaded, rule, guess)
    background, least = rejection(net, preset, spot, min_confidence)
    return Transcriber(Engine(net, loaded, chosen, background=background, tick=tick), least, nbest, numerals)
