"""Why a recording was heard as it was: the winning path, and where an expected one lost to it."""

from typing import NamedTuple

import numpy as np

from synthrec.recognition.engine import Engine
from synthrec.recognition.pipeline import Hypothesis
from synthrec.recognition.whole import search_frames, text_engine
from synthrec.search.second_pass.path_scoring import PathScores
from synthrec.text.numbers import as_written

MOST_LOSSES = 3


class Account(NamedTuple):
    """One path, ready to draw."""

    title: str
    hypothesis: Hypothesis
    scores: PathScores
    prototypes_db: np.ndarray  # [frames, channels], as the path adapted them
    words: list[tuple[str, list[tuple[str, int, int]]]]  # each with its phonemes' names, first frames and ends

    @property
    def text(self) -> str:
        return as_written(" ".join(self.hypothesis.alignment.words))


class Loss(NamedTuple):
    phoneme: str  # empty for a pause
    word: str
    start: int  # frames
    end: int
    cost: float  # over that of the winning path in the same frames


def account(title: str, engine: Engine, hypothesis: Hypothesis) -> Account:
    model = engine.second_pass.model
    path = hypothesis.alignment.prototypes
    scores = engine.second_pass.score_path(hypothesis.sound.features, hypothesis.sound.voice, path)
    adaptation_db = np.einsum("tck,tk->tc", model.adaptation_shapes()[model.pdf_of[path]], scores.adaptation)
    levels_db = scores.means[:, : len(model.centres_hz)]
    spans = hypothesis.alignment.spans
    phonemes = [(engine.graphs.phonemes[name], start, end) for name, start, end in spans.phonemes.tolist()]
    words = [
        (as_written(word), phonemes[first:end])
        for word, (*_, first, end) in zip(hypothesis.alignment.words, spans.words.tolist(), strict=True)
    ]
    return Account(title, hypothesis, scores, levels_db + adaptation_db, words)


def aligned(title: str, text: str, engine: Engine, power: np.ndarray, guess: bool = True) -> Account | None:
    """The best path of just this text, under the engine's library. None if the frames are too few."""
    forced = text_engine(text, engine.library, engine.settings, guess, engine.model)
    found = search_frames(forced, power)
    return found and account(title, forced, found.hypothesis)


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
