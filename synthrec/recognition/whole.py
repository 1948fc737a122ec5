"""A recording as one utterance that the second pass always searches, for alignments and explanations."""

import numpy as np

from synthrec.audio.read import open_audio
from synthrec.errors import AudioError
from synthrec.frontend.stream import MAX_UTTERANCE_S, whole_power
from synthrec.recognition.engine import Engine
from synthrec.recognition.pipeline import Decision, conclude, first_best, rescore


def search_frames(engine: Engine, power: np.ndarray) -> Decision | None:
    """Nothing is rejected. None if the frames are too few for any sentence."""
    utterance = engine.first_pass.decode_whole(power)
    first = first_best(engine, utterance) if utterance else None
    return conclude(engine, first, rescore) if first else None


def search_file(
    engine: Engine, path: str, raw_rate: int | None = None, limit_s: float = MAX_UTTERANCE_S
) -> tuple[Decision, np.ndarray, float]:
    """Also returns the file's frames, and its length in seconds."""
    with open_audio(path, raw_rate) as audio:
        power, seconds = whole_power(audio, engine.frontend, limit_s)
        if not power.any():
            raise AudioError("there is no sound in it")
        decision = search_frames(engine, power)
        if decision is None:
            raise AudioError(f"{seconds:.2f} s is too short for these words")
    return decision, power, seconds
