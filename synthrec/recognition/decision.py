"""From a stretch to its words and their confidence."""

from typing import NamedTuple

import numpy as np

from synthrec.audio.read import open_audio
from synthrec.errors import AudioError
from synthrec.frontend.stream import MAX_UTTERANCE_S, whole_power
from synthrec.recognition.confidence import Confidence, judge
from synthrec.recognition.engine import Engine
from synthrec.recognition.listener import Listener, Stretch
from synthrec.recognition.outline import first_outline
from synthrec.recognition.rivals import rival_margins
from synthrec.recognition.second_look import Match, second_look


class Decision(NamedTuple):
    match: Match
    confidence: Confidence


def decide(engine: Engine, stretch: Stretch, min_confidence: float = 0, always_search: bool = False) -> Decision | None:
    """None if there are no words, or if they are not credible enough."""
    outline = first_outline(engine, stretch)
    if not outline.words:
        return None
    first = judge(engine, stretch, outline) if min_confidence else None
    if first and first.sentence < min_confidence * engine.reliance.hope:
        return None
    match = second_look(engine, stretch, outline, always_search)
    if not (match and match.outline.words):
        return None
    chosen = outline if match.outline.words == outline.words else match.outline
    # False alarms of spotting are near misses, and rare enough to be worth the time.
    if (
        engine.background == "spot"
        and engine.acoustics.has_mixtures
        and engine.settings.slopes
        and not engine.reliance.is_rough
    ):
        confidence = judge(engine, stretch, chosen, rival_margins(engine, stretch, chosen))
    elif chosen is outline:
        confidence = first or judge(engine, stretch, outline)
    else:
        confidence = judge(engine, stretch, chosen)
        if engine.settings.first_pass_weight and not engine.reliance.is_rough:
            # Both were close in the first pass, whose scores only suit its own times.
            first = first or judge(engine, stretch, outline)
            confidence = confidence._replace(sentence=max(confidence.sentence, first.sentence))
    return Decision(match, confidence) if confidence.sentence >= min_confidence else None


def decide_whole(engine: Engine, power: np.ndarray) -> Decision | None:
    """These frames as one sentence, with the times that the second look finds."""
    stretch = Listener(engine).whole(power)
    return stretch and decide(engine, stretch, always_search=True)


def decide_file(
    engine: Engine, path: str, raw_rate: int | None = None, limit_s: float = MAX_UTTERANCE_S
) -> tuple[Decision, np.ndarray, float]:
    """A whole file as one sentence; also its frames, and its length in seconds."""
    with open_audio(path, raw_rate) as audio:
        power, seconds = whole_power(audio, engine.frontend, limit_s)
        if not power.any():
            raise AudioError("there is no sound in it")
        if not (decision := decide_whole(engine, power)):
            raise AudioError(f"{seconds:.2f} s is too short for these words")
    return decision, power, seconds
