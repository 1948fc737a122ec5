"""The public face of the package."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from synthrec.audio.read import open_audio
from synthrec.audio.samples import Audio, check_rate
from synthrec.audio.signatures import rate_for
from synthrec.errors import AudioError
from synthrec.recognition.result import Result
from synthrec.recognition.stream import Plan, Stream
from synthrec.recognition.transcriber import PathLike, make_transcriber


class Recognizer:
    """Compiles a grammar once, then recognises any number of recordings, from any number of threads.

    Args:
        grammar: the name of a shipped grammar, or a file or text in one of the formats of docs/grammars.md.
            Default: any number of digits, in the library's language.
        words: in place of a grammar, words or phrases of which one is said: a list, or text with commas.
        library: the name or folder of a phoneme library.
        preset: `default`, or `paper` for Blomberg's published configuration.
        settings: changes to the preset, as `synthrec settings` lists them.
        lexicon: a YAML, CMUdict or .dic file of pronunciations that add to and override the library's.
        rule: the one rule or intent to recognise, in place of all the public ones.
        min_confidence: sentences under this are dropped; 0 forces a choice. Default: the preset's.
        nbest: how many distinct word sequences `Result.alternatives` may hold.
        spot: find the sentences inside any other sound, other speech included.
        guess: guess the pronunciation of an unknown word, with a GrammarWarning; if False, refuse it.
        numerals: give "25" in place of "twenty five".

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
        spot: bool = False,
        guess: bool = True,
        numerals: bool = False,
    ) -> None:
        self._transcriber = make_transcriber(
            grammar,
            words,
            library,
            preset,
            settings=settings,
            lexicon=lexicon,
            rule=rule,
            min_confidence=min_confidence,
            nbest=nbest,
            spot=spot,
            guess=guess,
            numerals=numerals,
        )

    @property
    def plan(self) -> Plan:
        """For `Stream.switch`; not public."""
        return self._transcriber

    def recognize(self, audio: Any, sample_rate: float | None = None) -> Result:
        """The words in a file, or in an array or a .raw file of samples at `sample_rate`. Raises AudioError."""
        if isinstance(audio, str | os.PathLike):
            with open_audio(audio, rate_for(audio, sample_rate)) as opened:
                return self._transcriber.transcribe(opened)
        if isinstance(audio, bytes) and audio[:4] in (b"RIFF", b"fLaC", b"OggS"):
            raise AudioError("these bytes are a whole audio file; give its path, or its samples and sample_rate")
        return self._transcriber.transcribe(Audio(check_rate(sample_rate), [audio]))

    def stream(self, sample_rate: float = 16000) -> Stream:
        """For audio that arrives bit by bit."""
        return self._transcriber.stream(sample_rate)
