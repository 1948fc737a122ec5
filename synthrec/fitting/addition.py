"""The schedules of a speaker's fit and of a language's. Each moves production values, and adds terms to the model.

What all sounds share is fitted first, then each segment's values, so that the terms take up only what is left.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from synthrec.fitting.accumulators import Accumulators, ProductionAccumulators
from synthrec.fitting.corpus.recordings import Corpus, Report
from synthrec.fitting.rounds import SETTINGS, Fitted, Rounds, Sample
from synthrec.fitting.schedule import ALL, Progress, Round, run
from synthrec.fitting.stages.corrections import fit_terms
from synthrec.fitting.stages.durations import fit_durations
from synthrec.fitting.stages.production import fit_curves, fit_segments
from synthrec.fitting.stages.references import every_segment
from synthrec.library.types import Library
from synthrec.model.corrections import SCHEMES
from synthrec.model.load import load_model
from synthrec.model.parameters import AcousticModel, Layer
from synthrec.model.second_pass import SecondPassModel

SOFTNESS = 2.0  # of the addition's references
PRODUCTION_RECORDINGS = 1200  # in a round
# In frames; see stages/corrections.py. The broad terms carry what the speaker does everywhere over to the words that
# were not recorded. Whatever they leave to one context would draw such words toward the recorded ones.
_SPEAKER_PRIORS = {
    ("manner", ""): 2.0,
    ("sound", ""): 3.0,
    **{("manner", f"{side} group"): 5.0 for side in ("left", "right")},
    **{("sound", f"{side} group"): 5.0 for side in ("left", "right")},
    **{("sound", f"{side} sound"): 2.0 for side in ("left", "right")},
}
SPEAKER_PRIORS = {at: _SPEAKER_PRIORS[scheme[:2]] for at, scheme in enumerate(SCHEMES) if scheme[:2] in _SPEAKER_PRIORS}
# The shared model knows what contexts do, so a language adds a term for one only on much evidence.
LANGUAGE_PRIORS = {at: 400.0 if " " in scheme.context else 100.0 for at, scheme in enumerate(SCHEMES)}


class _Fit:
    def __init__(self, rounds: Rounds, inherited: AcousticModel, is_speaker: bool) -> None:
        self._rounds = rounds
        self._inherited = inherited
        self._is_speaker = is_speaker
        self._start = rounds.languages.joint

    def _compile(self, progress: Progress, sample: Sample, name: str, room: bool) -> SecondPassModel:
        model = self._inherited.plus(progress.layer)
        return self._rounds.compile(sample, progress.library, model, name, replace(SETTINGS, room_estimation=room))

    def _production(self, progress: Progress, label: str) -> ProductionAccumulators:
        sample = progress.sample(self._rounds, PRODUCTION_RECORDINGS)
        stats = ProductionAccumulators(self._compile(progress, sample, f"round{progress.rounds}", room=False))
        self._rounds.gather(label, sample, stats)
        return stats

    def voice(self, progress: Progress, label: str) -> None:
        """Keeps the one that fits most frames."""
        best = self._production(progress, label).voice_frames.argmax()
        progress.library = replace(progress.library, voices=(progress.library.voices[best],))

    def screen(self, progress: Progress, label: str) -> None:
        self._rounds.screen(label, self._compile(progress, self._rounds.shards, f"round{progress.rounds}", room=True))

    def curves(self, progress: Progress, label: str) -> None:
        progress.library = fit_curves(self._production(progress, label), progress.library, self._is_speaker)

    def segments(self, progress: Progress, label: str) -> None:
        """Those of the library itself. Other languages' sounds only add terms."""
        stats = self._production(progress, label)
        library = fit_segments(stats, progress.library, self._start)
        if not self._is_speaker:
            library = fit_durations(stats, library, self._start)
        own = self._rounds.languages.own_part(library).segments
        progress.library = replace(library, segments=self._start.segments | own)
        progress.layer = replace(progress.layer, references=every_segment(progress.library, SOFTNESS))

    def corrections(self, progress: Progress, label: str, priors: Mapping[int, float]) -> None:
        sample = progress.sample(self._rounds, ALL)
        stats = Accumulators(self._compile(progress, sample, "fitted", room=True))
        self._rounds.gather(label, sample, stats)
        progress.layer = replace(progress.layer, terms=fit_terms(stats, progress.layer, priors)[0])

    def schedule(self) -> list[Round]:
        """A language's augmented copies take part once it is screened, and so leave the production values alone."""
        if self._is_speaker:
            corrections = partial(self.corrections, priors=SPEAKER_PRIORS)
            return [self.voice, self.screen, self.curves, *[self.segments] * 3, *[corrections] * 2]
        return [
            self.curves,
            *[self.segments] * 3,
            self.screen,
            *[partial(self.corrections, priors=LANGUAGE_PRIORS)] * 2,
        ]


def _fit(corpus: Corpus, start: Library, folder: Path, report: Report, is_speaker: bool) -> Fitted:
    rounds = Rounds(corpus, start, folder, not is_speaker, report)
    joint = rounds.languages.joint
    # A language's library stands alone, so it cannot build on the model files of the one that it starts from.
    inherited = load_model(start if is_speaker else replace(start, folders=()))
    progress = Progress(joint, Layer(every_segment(joint, SOFTNESS), is_adapted=is_speaker))
    progress = run(_Fit(rounds, inherited, is_speaker).schedule(), progress, rounds, folder)
    return rounds.fitted(progress.library, progress.layer)


def fit_speaker(corpus: Corpus, start: Library, folder: Path, report: Report) -> Fitted:
    return _fit(corpus, start, folder, report, is_speaker=True)


def fit_language(corpus: Corpus, start: Library, folder: Path, report: Report) -> Fitted:
    return _fit(corpus, start, folder, report, is_speaker=False)
