"""Why a recording was heard as it was: the winning path, where an expected one lost to it, and why none passed."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from synthrec.audio.samples import Audio
from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.mode import FORCED_CHOICE
from synthrec.recognition.engine import Engine
from synthrec.recognition.one_best import one_best_of
from synthrec.recognition.pipeline import Decision
from synthrec.recognition.recognizer import recognizer_of
from synthrec.recognition.result import NO_INPUT
from synthrec.recognition.sound import Sound
from synthrec.recognition.whole import search_frames, text_engine
from synthrec.search.second_pass.path_scoring import PathScores
from synthrec.text.numbers import as_written

MOST_LOSSES = 3


class Account(NamedTuple):
    """One path, ready to draw."""

    title: str
    cost: float  # of the path
    levels_db: np.ndarray  # [frames, channels] of the input
    scores: PathScores
    prototypes_db: np.ndarray  # [frames, channels], as the path adapted them
    words: list[tuple[str, list[tuple[str, int, int]]]]  # each with its phonemes' names, first frames and ends

    @property
    def text(self) -> str:
        return as_written(" ".join(word for word, _ in self.words))


class Loss(NamedTuple):
    phoneme: str  # empty for a pause
    word: str
    start: int  # frames
    end: int
    cost: float  # over that of the winning path in the same frames


def account(title: str, engine: Engine, decision: Decision) -> Account:
    model = engine.second_model
    hypothesis = decision.hypothesis
    path = hypothesis.alignment.prototypes
    sound = Sound(engine, decision.utterance[:3], one_best_of(decision))
    scores = sound.scores()
    adaptation_db = np.einsum("tck,tk->tc", model.adaptation_shapes()[model.pdf_of[path]], scores.adaptation)
    levels_db = scores.means[:, : len(model.centres_hz)]
    spans = hypothesis.alignment.spans
    phonemes = [(engine.graphs.phonemes[name], start, end) for name, start, end in spans.phonemes.tolist()]
    words = [
        (as_written(word), phonemes[first:end])
        for word, (*_, first, end) in zip(engine.graphs.words_of(spans.words), spans.words.tolist(), strict=True)
    ]
    return Account(
        title, hypothesis.cost, sound.features.observation.levels_db, scores, levels_db + adaptation_db, words
    )


def aligned(title: str, text: str, engine: Engine, power: np.ndarray, guess: bool = True) -> Account | None:
    """The best path of just this text, under the engine's library. None if the frames are too few."""
    forced = text_engine(text, engine.library, engine.settings, guess, engine.model)
    found = search_frames(forced, power)
    return found and account(title, forced, found)


def losses(expected: Account, winner: Account) -> list[Loss]:
    """The spans of the expected path that matched worst beside the winner's, worst first."""
    extra_costs = expected.scores.costs - winner.scores.costs
    spans = []
    at = 0
    for word, phonemes in expected.words:
        spans += [("", "", at, phonemes[0][1]), *((name, word, start, end) for name, start, end in phonemes)]
        at = phonemes[-1][2]
    found = (
        Loss(*span, float(extra_costs[span[2] : span[3]].sum())) for span in (*spans, ("", "", at, len(extra_costs)))
    )
    ranked = sorted((loss for loss in found if loss.cost > 0), key=lambda loss: -loss.cost)
    return [loss for loss in ranked[:MOST_LOSSES] if loss.cost >= 0.15 * ranked[0].cost]


class Rejection(NamedTuple):
    """Why a recording gave no words."""

    nearest: str = ""  # the sentence; empty if there is no speech, or too little for any
    confidence: float = 0.0
    threshold: float = 0.0
    weakest: str = ""  # its least credible word
    weakest_confidence: float = 0.0
    has_speech: bool = True

    def __str__(self) -> str:
        if not self.nearest:
            return "No whole sentence of the grammar fits in it." if self.has_speech else "No speech was found in it."
        is_under = self.confidence < self.threshold
        relation = "under the threshold of" if is_under else "but other speech in it keeps it under"
        reason = f"The nearest sentence is “{self.nearest}”, at {self.confidence:.0%}, {relation} {self.threshold:.0%}."
        has_others = self.weakest != self.nearest
        return reason + f" Its weakest word is “{self.weakest}”, at {self.weakest_confidence:.0%}." * has_others


@lru_cache(maxsize=2)
def _forced(engine: Engine) -> Engine:
    return Engine(engine.words, engine.library, engine.settings, FORCED_CHOICE, engine.model)


def rejection(engine: Engine, samples: np.ndarray) -> Rejection:
    """Of samples at SAMPLE_RATE in which the engine hears nothing."""
    result = recognizer_of(engine.without_threshold()).recognize(Audio(SAMPLE_RATE, [samples]))
    if not result.sentences and result.status != NO_INPUT:  # the phone loop has won
        result = recognizer_of(_forced(engine)).recognize(Audio(SAMPLE_RATE, [samples]))
    if not result.sentences:
        return Rejection(has_speech=result.status != NO_INPUT)
    nearest = max(result.sentences, key=lambda sentence: sentence.confidence)
    weakest = min(
        (word for word in result.words if nearest.start <= word.start <= nearest.end), key=lambda word: word.conf
    )
    return Rejection(nearest.text, nearest.confidence, engine.mode.min_confidence, weakest.word, weakest.conf)
