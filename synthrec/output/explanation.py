"""Why a recording was heard as it was: the winning path, and where an expected one lost to it."""

from typing import NamedTuple

import numpy as np

from synthrec.acoustics.model import CLASS
from synthrec.grammar.spoken import spoken_net
from synthrec.grammar.wordlist import text_net
from synthrec.recognition.decision import decide_whole
from synthrec.recognition.engine import Engine
from synthrec.recognition.second_look import Match, replayed
from synthrec.search.decoder import Replay

MOST_LOSSES = 3


class Account(NamedTuple):
    """One path, ready to draw."""

    title: str
    match: Match
    replay: Replay
    prototypes_db: np.ndarray  # [frames, channels], as the path adapted them
    words: list[tuple[str, list[tuple[str, int, int]]]]  # each with its phonemes' names, first frames and ends

    @property
    def text(self) -> str:
        return " ".join(self.match.outline.words)


class Loss(NamedTuple):
    phoneme: str  # empty for a pause
    word: str
    start: int  # frames
    end: int
    cost: float  # over that of the winning path in the same frames


def account(title: str, engine: Engine, match: Match) -> Account:
    acoustics, replay = engine.acoustics, replayed(engine, match)
    kinds = acoustics.prototypes.parts[match.outline.prototypes, CLASS]
    bases = acoustics.adaptation_shapes()
    levels_db = replay.means[:, : len(acoustics.centres_hz)]
    spans = match.outline.spans
    phonemes = [(engine.phonemes[name], start, end) for name, start, end in spans.phonemes.tolist()]
    words = [
        (word, phonemes[first:end])
        for word, (*_, first, end) in zip(match.outline.words, spans.words.tolist(), strict=True)
    ]
    return Account(title, match, replay, levels_db + np.einsum("tck,tk->tc", bases[kinds], replay.terms), words)


def aligned(title: str, text: str, engine: Engine, power: np.ndarray, guess: bool = True) -> Account | None:
    """The best path of just this text, under the engine's library. None if the frames are too few."""
    net = spoken_net(text_net(text), engine.library, guess)
    forced = Engine(net, engine.library, engine.settings.for_alignment(), engine.spreads)
    found = decide_whole(forced, power)
    return found and account(title, forced, found.match)


def losses(expected: Account, winner: Account) -> list[Loss]:
    """The stretches of the expected path that matched worst beside the winner's, worst first."""
    excess, spans, at = expected.replay.costs - winner.replay.costs, [], 0
    for word, phonemes in expected.words:
        spans += [("", "", at, phonemes[0][1]), *((name, word, start, end) for name, start, end in phonemes)]
        at = phonemes[-1][2]
    found = (Loss(*span, float(excess[span[2] : span[3]].sum())) for span in (*spans, ("", "", at, len(excess))))
    ranked = sorted((loss for loss in found if loss.cost > 0), key=lambda loss: -loss.cost)
    return [loss for loss in ranked[:MOST_LOSSES] if loss.cost >= 0.15 * ranked[0].cost]
