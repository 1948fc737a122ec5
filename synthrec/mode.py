"""Forced choice, listening or spotting: what a recogniser does about speech that is not in its grammar."""

from dataclasses import dataclass, replace

from synthrec.settings import Settings


@dataclass(frozen=True)
class Mode:
    min_confidence: float  # a sentence under this is dropped
    must_answer: bool = False  # any speech gives the nearest sentence
    rejects_other_speech: bool = False  # the phone loop competes with the grammar, and a part of a sentence is none
    speech_may_adjoin: bool = False  # other speech may run into a sentence, and follow it, with no pause
    waits_for_more: bool = False  # a loop goes on after a longer pause, since only the whole of it can pass a check
    skips_passages: bool = False  # any pause may hold speech that the words leave out

    @property
    def credible(self) -> float:
        """The usual least confidence for such listening, whatever was asked for."""
        return (SPOTTING if self.speech_may_adjoin else LISTENING).min_confidence


FORCED_CHOICE = Mode(min_confidence=0.0, must_answer=True)
ALIGNMENT = replace(FORCED_CHOICE, skips_passages=True)
LISTENING = Mode(min_confidence=Settings.min_confidence, rejects_other_speech=True)
SPOTTING = Mode(min_confidence=0.68, speech_may_adjoin=True)


def choose_mode(settings: Settings, spot: bool = False, min_confidence: float | None = None) -> Mode:
    """Without spotting, a least confidence of 0 forces a choice."""
    if spot:
        return SPOTTING if min_confidence is None else replace(SPOTTING, min_confidence=float(min_confidence))
    threshold = settings.min_confidence if min_confidence is None else float(min_confidence)
    return replace(LISTENING, min_confidence=threshold) if threshold else FORCED_CHOICE
