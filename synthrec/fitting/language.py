"""The schedule of a language fit: rounds of alignment, each followed by new estimates.

The synthesiser is fitted first and alone, so that corrections take up only what it cannot do.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

import numpy as np

from synthrec.fitting.accumulators import Accumulators, ProductionAccumulators
from synthrec.fitting.corpus.recordings import Corpus, Report
from synthrec.fitting.rounds import SETTINGS, Alignments, Fitted, Rounds, Sample
from synthrec.fitting.stages import mixtures
from synthrec.fitting.stages.confidence import fit_confidence
from synthrec.fitting.stages.corrections import PRIORS, fit_terms
from synthrec.fitting.stages.durations import fit_durations
from synthrec.fitting.stages.first_pass.training import Labels, fit_first_pass, utterance_labels
from synthrec.fitting.stages.production import fit_curves, fit_segments, recentred
from synthrec.fitting.workspace import PROGRESS, load, store
from synthrec.library.types import Library
from synthrec.model.backoff import load_model
from synthrec.model.parameters import AcousticModel
from synthrec.model.second_pass import SecondPassModel

EXPONENT = 0.75  # speech varies about its prototype, so with noise it lies higher on average than their powers add to
ALL = 1 << 30  # shards
_PRODUCTION = replace(SETTINGS, mean_correction="off", room_estimation=False)
_EVERY_COMPONENT = replace(SETTINGS, components=mixtures.COMPONENTS)


@dataclass
class _Progress:
    """All that one round hands to the next."""

    library: Library
    model: AcousticModel
    word_spans: dict[int, np.ndarray] | None = None
    labels: dict[tuple[int, int], Labels] = field(
        default_factory=dict
    )  # of each utterance in the last round of statistics
    rounds: int = 0
    next_shard: int = 0


class _Fit:
    def __init__(self, rounds: Rounds, start: Library, progress: _Progress) -> None:
        self._rounds = rounds
        self._start = start
        self.progress = progress
        self._compiled: SecondPassModel | None = None
        rounds.word_spans = progress.word_spans

    def _sample(self, count: int) -> Sample:
        """The next shards in turn. Early rounds need no more than a few hours."""
        shards = self._rounds.shards
        first = self.progress.next_shard
        self.progress.next_shard += min(count, len(shards))
        return [shards[(first + at) % len(shards)] for at in range(min(count, len(shards)))]

    def second_pass_model(self, every_component: bool = False) -> SecondPassModel:
        """Of every transcript, once the production parameters stand."""
        progress = self.progress
        rounds = self._rounds
        self._compiled = self._compiled or rounds.compile(rounds.shards, progress.library, progress.model, "fitted")
        return self._compiled.changed(progress.model, _EVERY_COMPONENT if every_component else SETTINGS)

    def production(self, label: str, shards: int) -> None:
        progress = self.progress
        sample = self._sample(shards)
        compiled = self._rounds.compile(
            sample, progress.library, progress.model, f"round{progress.rounds}", _PRODUCTION
        )
        stats = ProductionAccumulators(compiled)
        self._rounds.gather(label, sample, stats)
        library = fit_segments(stats, fit_curves(stats, progress.library, one_speaker=False), self._start)
        progress.library = fit_durations(stats, recentred(library), self._start)
        progress.model = mixtures.fit_mixtures(stats, None)

    def statistics(self, label: str, shards: int, again: int = 0, split: bool = False) -> None:
        """Corrections and mixtures; then so many times `again` under the same alignments."""
        sample = self._sample(shards)
        known = Alignments()
        for repeat in range(again + 1):
            if split and repeat == 1:
                self.progress.model = mixtures.split(self.progress.model)
            stats = Accumulators(self.second_pass_model(every_component=split and repeat > 0))
            self._rounds.gather(f"{label}, again" if repeat else label, sample, stats, known if again else None)
            terms, moved = fit_terms(stats, self.progress.model.terms, PRIORS)
            self.progress.model = replace(mixtures.fit_mixtures(stats, moved), terms=terms)
        self.progress.labels = utterance_labels(known, self.second_pass_model())

    def first_pass(self, label: str) -> None:
        progress = self.progress
        rounds = self._rounds
        first_pass = fit_first_pass(rounds.shards, progress.labels, progress.library, label, rounds.report)
        progress.model = replace(progress.model, first_pass=first_pass)

    def confidence(self, label: str) -> None:
        progress = self.progress
        rounds = self._rounds
        progress.model, count = fit_confidence(
            rounds.shards, progress.labels, progress.library, progress.model, self._start
        )
        rounds.report(f"{label}: confidence from {count} trials")

    def screen(self, label: str) -> None:
        """From here on the augmented copies take part, each kept near the word times of its recording."""
        self.progress.word_spans = self._rounds.screen(label, self.second_pass_model())


_SCHEDULE: tuple[Callable[[_Fit, str], None], ...] = (
    *(partial(_Fit.production, shards=count) for count in (4, 6, 8, 16)),
    partial(_Fit.statistics, shards=16, again=1),
    _Fit.screen,
    partial(_Fit.statistics, shards=10, again=1),
    partial(_Fit.statistics, shards=24, again=4, split=True),
    partial(_Fit.statistics, shards=ALL, again=2),
    _Fit.first_pass,
    _Fit.confidence,
)


def fit_language(corpus: Corpus, start: Library, folder: Path, report: Report) -> Fitted:
    """`folder` is a workspace. Rounds that an earlier run finished there are not done again."""
    rounds = Rounds(corpus, folder, True, report)
    saved = folder / PROGRESS
    if saved.exists():
        progress = load(saved)
        report(f"resuming after round {progress.rounds} of {len(_SCHEDULE)}")
    else:
        progress = _Progress(start, replace(mixtures.merged(load_model(start, checked=False)), exponent=EXPONENT))
    fit = _Fit(rounds, start, progress)
    for step in _SCHEDULE[progress.rounds :]:
        step(fit, f"round {progress.rounds + 1} of {len(_SCHEDULE)}")
        progress.rounds += 1
        store(saved, progress)
    # A pdf that no transcript has is left out, and so backs off to its manner.
    heard = replace(
        progress.model, mixtures={key: progress.model.mixtures[key] for key in fit.second_pass_model().pdfs}
    )
    return rounds.fitted(progress.library, replace(heard, semi_tied=mixtures.semi_tied_transform(heard)))
