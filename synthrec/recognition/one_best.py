"""As much of a decision as a result without alternatives needs. One kernel finds it, from the source of `decide`."""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.fusion import fused, fusible
from synthrec.recognition.pipeline import USUAL, Decision, decide
from synthrec.recognition.stages import Stages
from synthrec.search.first_pass.buffer import PathEnd
from synthrec.search.first_pass.online import Utterance
from synthrec.search.first_pass.sentences import Position
from synthrec.search.first_pass.viterbi import TokenLattice


class OneBest(NamedTuple):
    """It outlives its utterance. It is flat, since each tuple that a kernel returns takes time."""

    words: np.ndarray  # this and `phonemes` are those of `Spans`
    phonemes: np.ndarray
    prototypes: np.ndarray
    confidence: float
    word_confidences: np.ndarray
    match: float  # of the sentence
    voice: int  # this and the room are those of the `Hypothesis`
    echo: float
    channel_db: np.ndarray


@fusible
def one_best_of(decision: Decision) -> OneBest:
    hypothesis = decision.hypothesis
    confidence = decision.confidence
    return OneBest(
        words=hypothesis.alignment.spans.words,
        phonemes=hypothesis.alignment.spans.phonemes,
        prototypes=hypothesis.alignment.prototypes,
        confidence=confidence.sentence,
        word_confidences=confidence.words,
        match=confidence.match.sentence,
        voice=hypothesis.voice,
        echo=hypothesis.room.echo,
        channel_db=hypothesis.room.channel_db,
    )


class _Buffer(NamedTuple):
    """What `decide` reads of a `ScoreBuffer`."""

    scores: np.ndarray
    power: np.ndarray
    lattice: TokenLattice


@fused
def _find_one_best(
    stages: Stages,
    scores: np.ndarray,
    held_power: np.ndarray,
    lattice: TokenLattice,
    power: np.ndarray,
    extent: slice,
    speech: slice,
    first_row: int,
    path: PathEnd,
) -> OneBest | None:
    buffer = _Buffer(scores, held_power, lattice)
    utterance = Utterance(power, extent, speech, 0, buffer, first_row, path, Position(True, False))  # type: ignore[arg-type]
    decision = decide(stages, utterance, USUAL)
    return None if decision is None else one_best_of(decision)


def find_one_best(stages: Stages, utterance: Utterance) -> OneBest | None:
    """None where `decide` gives None."""
    power, extent, speech, _, buffer, first_row, path, _ = utterance
    while True:
        one_best = _find_one_best(
            stages, buffer.scores, buffer.power, buffer.lattice, power, extent, speech, first_row, path
        )
        if not stages.second_pass.by_band.make_missed():
            return one_best
