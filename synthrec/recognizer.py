"""The public face of the package."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from synthrec.audio.read import open_audio
from synthrec.audio.samples import Audio
from synthrec.engine import Engine
from synthrec.errors import GrammarError
from synthrec.frontend.stream import whole_power
from synthrec.grammar.load import load_grammar
from synthrec.grammar.wordlist import word_list_net
from synthrec.library.load import load_library
from synthrec.result import Result
from synthrec.settings import make_settings

PathLike = str | os.PathLike[str]


class Recognizer:
    """Compiles a grammar once, then recognises any number of recordings, from any number of threads."""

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
    ) -> None:
        if words is not None and (grammar is not None or rule is not None):
            raise GrammarError("give either a grammar or words, not both")
        chosen = make_settings(preset, settings)
        net = load_grammar("digits" if grammar is None else grammar, rule) if words is None else word_list_net(words)
        self._engine = Engine(net, load_library(library, lexicon), chosen)

    def recognize(self, audio: Any, sample_rate: float | None = None) -> Result:
        if isinstance(audio, str | os.PathLike):
            with open_audio(audio) as opened:
                return self._run(opened)
        return self._run(Audio(sample_rate, [audio]))

    def _run(self, audio: Audio) -> Result:
        match = self._engine.match(whole_power(audio, self._engine.frontend))
        return self._engine.result(match) if match else Result()
