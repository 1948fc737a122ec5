"""A fit as a list of rounds, after each of which it can be interrupted and resumed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from synthrec.fitting.corpus.shards import Shard
from synthrec.fitting.rounds import Rounds, Sample
from synthrec.fitting.stages.first_pass.examples import Labels
from synthrec.fitting.workspace import PROGRESS, load, store
from synthrec.library.types import Library
from synthrec.model.parameters import Layer

ALL = 1 << 30  # recordings


@dataclass
class Progress:
    """All that one round hands to the next."""

    library: Library  # the joint one
    layer: Layer
    word_spans: dict[int, np.ndarray] | None = None
    labels: dict[tuple[int, int], Labels] = field(default_factory=dict)  # of each utterance, as last aligned
    rounds: int = 0
    next_shard: int = 0

    def sample(self, rounds: Rounds, recordings: int) -> Sample:
        """The next shards in turn, until they hold so many. Early rounds need no more than a few hours."""
        taken: list[Shard] = []
        while recordings > 0 and len(taken) < len(rounds.shards):
            taken.append(rounds.shards[self.next_shard % len(rounds.shards)])
            recordings -= len(taken[-1].members)
            self.next_shard += 1
        return taken


Round = Callable[[Progress, str], None]  # takes its label


def run(schedule: Sequence[Round], progress: Progress, rounds: Rounds, folder: Path) -> Progress:
    """`folder` is a workspace. Rounds that an earlier run finished there are not done again."""
    saved = folder / PROGRESS
    if saved.exists():
        progress = load(saved)
        rounds.report(f"resuming after round {progress.rounds} of {len(schedule)}")
    rounds.word_spans = progress.word_spans
    for step in schedule[progress.rounds :]:
        step(progress, f"round {progress.rounds + 1} of {len(schedule)}")
        progress.word_spans = rounds.word_spans
        progress.rounds += 1
        store(saved, progress)
    return progress
