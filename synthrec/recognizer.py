"""The public face of the package."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

from synthrec.audio.read import open_audio
from synthrec.audio.samples import Audio
from synthrec.engine import Engine
from synthrec.errors import AudioError, GrammarError, SynthrecError
from synthrec.frontend.stream import whole_power
from synthrec.grammar.load import load_grammar
from synthrec.grammar.wordlist import word_list_net
from synthrec.library.load import load_library
from synthrec.result import Result, join
from synthrec.settings import MAX_NBEST, MIN_CONFIDENCE, make_settings
from synthrec.stream import Stream

PathLike = str | os.PathLike[str]


class Recognizer:
    """Compiles a grammar once, then recognises any number of recordings, from any number of threads.

    Args:
        grammar: the name of a shipped grammar, a JSGF or word-list file, or JSGF text. Default: `digits`.
        words: in place of a grammar, words or phrases of which one is said: a list, or text with commas.
        library: the name or folder of a phoneme library.
        preset: `default`, or `paper` for Blomberg's published configuration.
        settings: changes to the preset, as `synthrec settings` lists them.
        lexicon: a YAML file of pronunciations that add to and override the library's.
        rule: the one JSGF rule to recognise, in place of all the public ones.
        min_confidence: utterances under this are dropped; 0 forces a choice. Default: the preset's.
        nbest: how many distinct word sequences `Result.alternatives` may hold.

    Raises:
        GrammarError, LibraryError, or for other arguments SynthrecError.
    """

    def __init__(
        self,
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
    ) -> None:
        if words is not None and (grammar is not None or rule is not None):
            raise GrammarError("give either a grammar or words, not both")
        chosen = make_settings(preset, settings)
        self._min_confidence: float = MIN_CONFIDENCE[preset] if min_confidence is None else min_confidence
        if not (isinstance(self._min_confidence, Real) and 0 <= float(self._min_confidence) <= 1):
            raise SynthrecError(f"the least confidence must be from 0 to 1, not {min_confidence!r}")
        if not (isinstance(nbest, int) and 1 <= nbest <= MAX_NBEST):
            raise SynthrecError(f"nbest must be a whole number from 1 to {MAX_NBEST}, not {nbest!r}")
        self._nbest: int = nbest
        net = load_grammar("digits" if grammar is None else grammar, rule) if words is None else word_list_net(words)
        self._engine: Engine = Engine(net, load_library(library, lexicon), chosen)

    def recognize(self, audio: Any, sample_rate: float | None = None) -> Result:
        """The words in a file, or in an array of samples at `sample_rate`. Raises AudioError."""
        if isinstance(audio, str | os.PathLike):
            with open_audio(audio) as opened:
                return self._recognize(*opened)
        if isinstance(audio, bytes) and audio[:4] in (b"RIFF", b"fLaC", b"OggS"):
            raise AudioError("these bytes are a whole audio file; give its path, or its samples and sample_rate")
        return self._recognize(sample_rate, [audio])

    def stream(self, sample_rate: float = 16000) -> Stream:
        """For audio that arrives bit by bit."""
        return Stream(self._engine, sample_rate, self._min_confidence, self._nbest)

    def _recognize(self, rate: Any, blocks: Iterable[Any]) -> Result:
        engine = self._engine
        if engine.settings.endpointing:
            stream, results, rest = self.stream(rate), [], iter(blocks)
            held = next(rest, b"")
            for block in rest:  # one behind, so that a short file takes a single pass
                results += stream.feed(held)
                held = block
            results += stream.finish(held)
            return replace(join(results, self._nbest), duration=stream.seconds)
        power, seconds = whole_power(Audio(rate, blocks), engine.frontend)
        match = engine.match(power) if power.any() else None
        result = match and engine.result(match, 0, seconds, self._nbest)
        return result if result and result.confidence >= self._min_confidence else Result(duration=seconds)
