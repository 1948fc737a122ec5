"""A recording as one utterance that the second pass always searches, for alignments and explanations."""

import os
from contextlib import AbstractContextManager, nullcontext
from typing import Any

import numpy as np

from synthrec.audio.read import open_audio
from synthrec.audio.samples import Audio, check_rate
from synthrec.audio.signatures import rate_for
from synthrec.errors import AudioError
from synthrec.frontend.stream import MAX_UTTERANCE_S, whole_power
from synthrec.grammar.formats.wordlist import text_net
from synthrec.grammar.spoken import spoken_net
from synthrec.library.language import language_of
from synthrec.library.types import Library
from synthrec.mode import ALIGNMENT, FORCED_CHOICE
from synthrec.model.parameters import AcousticModel
from synthrec.recognition.engine import Engine
from synthrec.recognition.pipeline import Decision, Effort, decide
from synthrec.settings import Settings

_THOROUGH = Effort(rejects_early=False, always_searches=True)


def search_frames(engine: Engine, power: np.ndarray) -> Decision | None:
    """Nothing is rejected. None if the frames are too few for any sentence."""
    utterance = engine.first_pass.decode_whole(power)
    return decide(engine.stages, utterance, _THOROUGH) if utterance else None


def search_audio(engine: Engine, audio: Audio, limit_s: float = MAX_UTTERANCE_S) -> tuple[Decision, np.ndarray, float]:
    """Also returns its frames, and its length in seconds."""
    power, seconds = whole_power(audio, engine.frontend, limit_s)
    if not power.any():
        raise AudioError("there is no sound in it")
    decision = search_frames(engine, power)
    if decision is None:
        raise AudioError(f"{seconds:.2f} s is too short for these words")
    return decision, power, seconds


def search_file(
    engine: Engine, path: str, raw_rate: int | None = None, limit_s: float = MAX_UTTERANCE_S
) -> tuple[Decision, np.ndarray, float]:
    with open_audio(path, raw_rate) as audio:
        return search_audio(engine, audio, limit_s)


def opened(audio: Any, sample_rate: float | None) -> AbstractContextManager[Audio]:
    """What a caller of the Python interface may give: a path, or an array of samples."""
    if isinstance(audio, str | os.PathLike):
        return open_audio(audio, rate_for(audio, sample_rate))
    if isinstance(audio, bytes) and audio[:4] in (b"RIFF", b"fLaC", b"OggS"):
        raise AudioError("these bytes are a whole audio file; give its path, or its samples and sample_rate")
    if isinstance(audio, bytes | bytearray | memoryview):
        audio = np.frombuffer(data := bytes(audio), "<i2", len(data) // 2)
    return nullcontext(audio if isinstance(audio, Audio) else Audio(check_rate(sample_rate), [audio]))


def text_engine(
    text: str,
    library: Library,
    settings: Settings,
    guess: bool = True,
    model: AcousticModel | None = None,
    is_partial: bool = False,
) -> Engine:
    """Of just this text, to align it. If it `is_partial`, it may leave out passages of the speech."""
    net = spoken_net(text_net(text, language_of(library)), library, guess)
    return Engine(net, library, settings.for_alignment(), ALIGNMENT if is_partial else FORCED_CHOICE, model)
