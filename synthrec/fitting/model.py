"""The schedule of a whole model's fit: rounds of alignment, each followed by new estimates.

It starts from the synthesiser alone, and takes the production values as they are written.
"""

from dataclasses import replace
from functools import partial
from pathlib import Path

from synthrec.fitting.accumulators import Accumulators
from synthrec.fitting.corpus.recordings import Corpus, Report
from synthrec.fitting.rounds import SETTINGS, Alignments, Fitted, Rounds
from synthrec.fitting.schedule import ALL, Progress, Round, run
from synthrec.fitting.stages import mixtures
from synthrec.fitting.stages.confidence.training import fit_confidence
from synthrec.fitting.stages.corrections import PRIORS, fit_terms
from synthrec.fitting.stages.first_pass.examples import utterance_labels
from synthrec.fitting.stages.first_pass.training import fit_first_pass
from synthrec.fitting.stages.references import token_counts, well_heard
from synthrec.library.types import Library
from synthrec.model.parameters import AcousticModel, Layer
from synthrec.model.second_pass import SecondPassModel
from synthrec.settings import Settings

_WITHOUT_ROOM = replace(SETTINGS, room_estimation=False)  # a rough model would take its own errors for the room
_EVERY_COMPONENT = replace(SETTINGS, components=mixtures.COMPONENTS)


class _Fit:
    def __init__(self, rounds: Rounds) -> None:
        self._rounds = rounds
        self._compiled: SecondPassModel | None = None

    def _second_pass(self, progress: Progress, settings: Settings = SETTINGS) -> SecondPassModel:
        """Of every transcript."""
        model = AcousticModel((progress.layer,))
        self._compiled = self._compiled or self._rounds.compile(self._rounds.shards, progress.library, model, "graphs")
        return self._compiled.changed(model, settings)

    def statistics(
        self,
        progress: Progress,
        label: str,
        recordings: int,
        again: int = 0,
        split: bool = False,
        settings: Settings = SETTINGS,
    ) -> None:
        """Corrections and mixtures; then so many times `again` under the same alignments."""
        sample = progress.sample(self._rounds, recordings)
        known = Alignments()
        for repeat in range(again + 1):
            if split and repeat == 1:
                progress.layer = replace(progress.layer, mixtures=mixtures.split(progress.layer))
                settings = _EVERY_COMPONENT
            stats = Accumulators(self._second_pass(progress, settings))
            self._rounds.gather(f"{label}, again" if repeat else label, sample, stats, known)
            terms, moved = fit_terms(stats, progress.layer, PRIORS)
            progress.layer = replace(progress.layer, terms=terms, mixtures=mixtures.fit_mixtures(stats, moved))
        progress.labels = utterance_labels(known, stats.compiled)

    def screen(self, progress: Progress, label: str) -> None:
        """From here on the augmented copies take part, each kept near the word times of its recording."""
        self._rounds.screen(label, self._second_pass(progress))

    def first_pass(self, progress: Progress, label: str) -> None:
        self._compiled = None
        references = progress.layer.references
        report = self._rounds.report
        first_pass = fit_first_pass(self._rounds.shards, progress.labels, progress.library, references, label, report)
        progress.layer = replace(progress.layer, first_pass=first_pass)

    def confidence(self, progress: Progress, label: str) -> None:
        rounds = self._rounds
        progress.layer, count = fit_confidence(rounds, progress.labels, progress.library, progress.layer)
        rounds.report(f"{label}: confidence from {count} trials")


def schedule(rounds: Rounds) -> list[Round]:
    fit = _Fit(rounds)
    return [
        partial(fit.statistics, recordings=600, again=1, settings=_WITHOUT_ROOM),
        partial(fit.statistics, recordings=1200, again=1, settings=_WITHOUT_ROOM),
        partial(fit.statistics, recordings=3000, again=1),
        fit.screen,
        partial(fit.statistics, recordings=1500, again=1),
        partial(fit.statistics, recordings=3000, again=4, split=True),
        partial(fit.statistics, recordings=ALL, again=2),
        fit.first_pass,
        fit.confidence,
    ]


def unfitted(corpus: Corpus, rounds: Rounds) -> Progress:
    joint = rounds.languages.joint
    references, names = well_heard(rounds.languages, token_counts(corpus.recordings, rounds.languages))
    rounds.report(f"{len(names)} of the {len(joint.segments)} segments are the references")
    return Progress(joint, Layer(references, mixtures=mixtures.unfitted([joint.segments[name] for name in names])))


def fit_model(corpus: Corpus, start: Library, folder: Path, report: Report) -> Fitted:
    rounds = Rounds(corpus, start, folder, True, report)
    progress = run(schedule(rounds), unfitted(corpus, rounds), rounds, folder)
    return rounds.fitted(progress.library, progress.layer)
