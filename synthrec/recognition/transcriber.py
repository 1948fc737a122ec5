"""A compiled grammar with the rules for what to report. The public class and the commands both stand on this."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

import numpy as np

from synthrec.audio.samples import Audio
from synthrec.errors import GrammarError, SynthrecError
from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.frontend.stream import whole_power
from synthrec.grammar.load import load_grammar
from synthrec.grammar.wordlist import word_list_net
from synthrec.library.load import load_library
from synthrec.recognition.decision import decide, decide_whole
from synthrec.recognition.engine import Engine
from synthrec.recognition.listener import Listener
from synthrec.recognition.report import make_result
from synthrec.recognition.result import Result, join
from synthrec.recognition.stream import Stream
from synthrec.settings import MAX_NBEST, MIN_CONFIDENCE, SPOT_CONFIDENCE, make_settings

PathLike = str | os.PathLike[str]


@dataclass(frozen=True)
class Transcriber:
    engine: Engine
    min_confidence: float
    nbest: int

    def stream(self, sample_rate: Any) -> Stream:
        return Stream(self.engine, sample_rate, self.min_confidence, self.nbest)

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
            return make_result(engine, decision, seconds, self.nbest)
        return Result(duration=seconds)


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
    tick: Callable[[], object] = lambda: None,
) -> Transcriber:
    """The arguments are those of `Recognizer`, and the `tick` of `Engine`."""
    if words is not None and (grammar is not None or rule is not None):
        raise GrammarError("give either a grammar or words, not both")
    chosen = make_settings(preset, settings)
    least = (SPOT_CONFIDENCE if spot else MIN_CONFIDENCE[preset]) if min_confidence is None else min_confidence
    if not (isinstance(least, Real) and 0 <= float(least) <= 1):
        raise SynthrecError(f"the least confidence must be from 0 to 1, not {min_confidence!r}")
    if not (isinstance(nbest, int) and 1 <= nbest <= MAX_NBEST):
        raise SynthrecError(f"nbest must be a whole number from 1 to {MAX_NBEST}, not {nbest!r}")
    net = load_grammar("digits" if grammar is None else grammar, rule) if words is None else word_list_net(words)
    background = "spot" if spot else "speech" if least else "pause"
    return Transcriber(
        Engine(net, load_library(library, lexicon), chosen, background=background, tick=tick), float(least), nbest
    )
