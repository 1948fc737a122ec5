"""The schedule of a language fit: rounds of alignment, each followed by new estimates.

The synthesiser is fitted first and alone, so that corrections take up only what it cannot do.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

import numpy as np

from synthrec.acoustics.model import Acoustics
from synthrec.fitting import mixtures
from synthrec.fitting.coarse import Labels, fit_coarse, take_labels
from synthrec.fitting.confidence import fit_confidence
from synthrec.fitting.corpus import Corpus, Report
from synthrec.fitting.corrections import PRIORS, fit_terms
from synthrec.fitting.durations import fit_durations
from synthrec.fitting.production import fit_curves, fit_segments, recentred
from synthrec.fitting.rounds import SETTINGS, Alignments, Fitted, Rounds, Sample
from synthrec.fitting.sums import ProductionSums, Sums
from synthrec.fitting.workspace import PROGRESS, load, store
from synthrec.library.arrays import Spreads
from synthrec.library.model import Library
from synthrec.library.spreads import load_spreads

EXPONENT = 0.75  # speech varies about its prototype, so with noise it lies higher on average than their powers add to
ALL = 1 << 30  # shards
_PRODUCTION = replace(SETTINGS, mean_correction=False, second_look=False)
_EVERY_COMPONENT = replace(SETTINGS, components=mixtures.COMPONENTS)


@dataclass
class _Progress:
    """All that one round hands to the next."""

    library: Library
    spreads: Spreads
    guides: dict[int, np.ndarray] | None = None
    labels: dict[tuple[int, int], Labels] = field(default_factory=dict)  # of each take in the last round of statistics
    rounds: int = 0
    next_shard: int = 0


class _Fit:
    def __init__(self, rounds: Rounds, start: Library, progress: _Progress) -> None:
        self._rounds, self._start, self.progress = rounds, start, progress
        self._compiled: Acoustics | None = None
        rounds.guides = progress.guides

    def _sample(self, count: int) -> Sample:
        """The next shards in turn. Early rounds need no more than a few hours."""
        shards, first = self._rounds.shards, self.progress.next_shard
        self.progress.next_shard += min(count, len(shards))
        return [shards[(first + at) % len(shards)] for at in range(min(count, len(shards)))]

    def acoustics(self, every_component: bool = False) -> Acoustics:
        """Of every transcript, once the production parameters stand."""
        progress, rounds = self.progress, self._rounds
        self._compiled = self._compiled or rounds.compile(rounds.shards, progress.library, progress.spreads, "fitted")
        return self._compiled.changed(progress.spreads, _EVERY_COMPONENT if every_component else SETTINGS)

    def production(self, label: str, shards: int) -> None:
        progress, sample = self.progress, self._sample(shards)
        acoustics = self._rounds.compile(
            sample, progress.library, progress.spreads, f"round{progress.rounds}", _PRODUCTION
        )
        self._rounds.gather(label, sample, sums := ProductionSums(acoustics))
        library = fit_segments(sums, fit_curves(sums, progress.library, one_speaker=False), self._start)
        progress.library = fit_durations(sums, recentred(library), self._start)
        progress.spreads = mixtures.fit_mixtures(sums, None)

    def statistics(self, label: str, shards: int, again: int = 0, split: bool = False) -> None:
        """Corrections and mixtures; then so many times `again` under the same alignments."""
        sample, known = self._sample(shards), Alignments()
        for repeat in range(again + 1):
            if split and repeat == 1:
                self.progress.spreads = mixtures.split(self.progress.spreads)
            sums = Sums(self.acoustics(every_component=split and repeat > 0))
            self._rounds.gather(f"{label}, again" if repeat else label, sample, sums, known if again else None)
            terms, moved = fit_terms(sums, self.progress.spreads.terms, PRIORS)
            self.progress.spreads = replace(mixtures.fit_mixtures(sums, moved), terms=terms)
        self.progress.labels = take_labels(known, self.acoustics())

    def first_pass(self, label: str) -> None:
        progress, rounds = self.progress, self._rounds
        coarse = fit_coarse(rounds.shards, progress.labels, progress.library, label, rounds.report)
        progress.spreads = replace(progress.spreads, coarse=coarse)

    def confidence(self, label: str) -> None:
        progress, rounds = self.progress, self._rounds
        progress.spreads, count = fit_confidence(
            rounds.shards, progress.labels, progress.library, progress.spreads, self._start
        )
        rounds.report(f"{label}: confidence from {count} trials")

    def screen(self, label: str) -> None:
        """From here on the degraded copies take part, each guided by its recording."""
        self.progress.guides = self._rounds.screen(label, self.acoustics())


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
    rounds, saved = Rounds(corpus, folder, True, report), folder / PROGRESS
    if saved.exists():
        progress = load(saved)
        report(f"resuming after round {progress.rounds} of {len(_SCHEDULE)}")
    else:
        progress = _Progress(start, replace(mixtures.merged(load_spreads(start)), exponent=EXPONENT))
    fit = _Fit(rounds, start, progress)
    for step in _SCHEDULE[progress.rounds :]:
        step(fit, f"round {progress.rounds + 1} of {len(_SCHEDULE)}")
        progress.rounds += 1
        store(saved, progress)
    # A class that no transcript has is left out, and so takes after its manner.
    heard = replace(progress.spreads, mixtures={key: progress.spreads.mixtures[key] for key in fit.acoustics().classes})
    return rounds.fitted(progress.library, replace(heard, shared=mixtures.shared_transform(heard)))
