"""A phoneme label for each exported frame, by forced alignment."""

import numpy as np

from synthrec.audio.samples import Audio
from synthrec.frontend.export import CENTRE_MS
from synthrec.frontend.framing import SAMPLE_RATE, STEP_MS
from synthrec.frontend.stream import whole_power
from synthrec.grammar.wordlist import text_net
from synthrec.library.arrays import Spreads
from synthrec.library.model import Library
from synthrec.recognition.decision import decide_whole
from synthrec.recognition.engine import Engine
from synthrec.recognition.report import make_result
from synthrec.settings import Settings


def frame_labels(samples: np.ndarray, text: str, frames: int, library: Library, spreads: Spreads) -> np.ndarray | None:
    """Silence is the empty label. None if the recording is too short for its text."""
    engine = Engine(text_net(text), library, Settings(), spreads)
    power, seconds = whole_power(Audio(SAMPLE_RATE, [samples]), engine.frontend)
    if not (decision := decide_whole(engine, power)):
        return None
    times, labels = (CENTRE_MS + STEP_MS * np.arange(frames)) / 1000, np.full(frames, "", object)
    for word in make_result(engine, decision, seconds).words:
        for name, start, end in word.phonemes:
            labels[(start <= times) & (times < end)] = name
    return labels.astype(str)
