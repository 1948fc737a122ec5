"""A second opinion for confidence: the full scores of a path, against those of the first pass's best classes."""

import numpy as np

from synthrec.frontend.running import STEP_FRAMES
from synthrec.recognition.engine import Engine
from synthrec.recognition.listener import Stretch
from synthrec.recognition.outline import Outline
from synthrec.recognition.second_look import NAMING_SAMPLE, likeliest_voice, observed

LIMITS, UNIT = (-15.0, 25.0), 5.0


def rival_margins(engine: Engine, stretch: Stretch, outline: Outline) -> np.ndarray:
    """For each frame, how much more the outline's prototype costs than the rival's out of context."""
    look, frames = observed(engine, stretch), len(outline.prototypes)
    metric = engine.acoustics.metric(look.observation.band)
    voice = likeliest_voice(engine, look, outline, NAMING_SAMPLE)
    best = stretch.scores[:, : engine.coarse_model.pause + 1].argmin(axis=1)
    own, rival = (
        engine.memory.decoder.replay(metric, look.frames, voice, path).costs
        for path in (outline.prototypes, engine.alone[best].repeat(STEP_FRAMES)[:frames])
    )
    return np.clip(own - rival, *LIMITS) / np.float32(UNIT)
