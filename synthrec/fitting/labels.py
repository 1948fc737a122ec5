"""A phoneme label for each exported frame, by forced alignment."""

import numpy as np

from synthrec.audio.samples import Audio
from synthrec.frontend.export import CENTRE_MS
from synthrec.frontend.framing import FRAME_SHIFT_MS, SAMPLE_RATE
from synthrec.frontend.stream import whole_power
from synthrec.grammar.formats.wordlist import text_net
from synthrec.library.types import Library
from synthrec.model.parameters import AcousticModel
from synthrec.recognition.engine import Engine
from synthrec.recognition.report import make_result
from synthrec.recognition.whole import search_frames
from synthrec.settings import Settings


def frame_labels(
    samples: np.ndarray, text: str, frames: int, library: Library, model: AcousticModel
) -> np.ndarray | None:
    """Silence is the empty label. None if the recording is too short for its text."""
    engine = Engine(text_net(text), library, Settings(), model=model)
    power, seconds = whole_power(Audio(SAMPLE_RATE, [samples]), engine.frontend)
    if not (decision := search_frames(engine, power)):
        return None
    times = (CENTRE_MS + FRAME_SHIFT_MS * np.arange(frames)) / 1000
    labels = np.full(frames, "", object)
    for word in make_result(engine, decision, seconds).words:
        for name, start, end in word.phonemes:
            labels[(start <= times) & (times < end)] = name
    return labels.astype(str)
