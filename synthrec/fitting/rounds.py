"""Passes over the utterances of a fit: each aligns some of them, on every core, and adds up what they say."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np
from tqdm import tqdm

from synthrec.errors import SynthrecError
from synthrec.fitting.accumulators import Accumulators
from synthrec.fitting.alignment import Aligner, ForcedAlignment, FrameStatistics
from synthrec.fitting.corpus.languages import Languages
from synthrec.fitting.corpus.recordings import Corpus, Report
from synthrec.fitting.corpus.shards import Shard, TrainingUtterance, make_shards, prepare, read_utterances
from synthrec.fitting.corpus.transcripts import Transcript, Transcripts
from synthrec.fitting.workers import on_processes, on_threads
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.library.types import Library
from synthrec.model.parameters import AcousticModel, Layer
from synthrec.model.second_pass import SecondPassModel
from synthrec.settings import Settings, make_settings

COMMON_WORD = 100  # tokens; beyond that, the whole weight of a word grows only as the square root
SETTINGS = make_settings(
    "default",
    {
        "beam": 250,
        "quiet_beam": 1,
        "steady_db": 0,
        "branching_weight": 0,
        "skip_penalty": 5,
        "duration_weight": 2,
        "max_active": 8000,
        "components": 3,
    },
)

# A recording is left out if its misfit lies so many robust standard deviations over the median, and is this much.
MISFIT_SIGMAS = 2.5
LEAST_MISFIT = 2.0
NAMED_FILES = 3

R = TypeVar("R")
Alignments = dict[tuple[int, int], ForcedAlignment]  # by recording and copy


Sample = Sequence[Shard]


class Fitted(NamedTuple):
    library: Library
    layer: Layer
    recordings: int  # that took part
    minutes: float
    unreadable: int


def progress(label: str, total: int) -> Any:
    return tqdm(total=total, desc=label, unit="shard", leave=False, disable=None)


class Rounds:
    def __init__(self, corpus: Corpus, start: Library, folder: Path, augmented: bool, report: Report) -> None:
        """Reads the recordings. Those that cannot be read are reported, and left out."""
        self.languages = Languages(corpus.words(), start, corpus.guess)
        self.shards = make_shards(corpus, folder, augmented)
        self.report = report
        self._unreadable = 0
        self.seconds: dict[int, float] = {}  # of each recording that was read
        # Once set, the spans of the words in each recording that is still in use. Until then, copies are passed over.
        self.word_spans: dict[int, np.ndarray] | None = None
        with progress("reading", len(self.shards)) as bar:
            for reading in on_processes(prepare, self.shards):
                self.seconds |= reading.seconds
                self._unreadable += len(reading.errors)
                for error in reading.errors:
                    report(error)
                bar.update()
        if not self.seconds:
            raise SynthrecError("there are no usable recordings to fit on")
        counts = Counter(word for recording in corpus.recordings for word in recording.words)
        self._word_weights = {word: min(1.0, COMMON_WORD / count) ** 0.5 for word, count in counts.items()}

    def compile(
        self, shards: Sequence[Shard], library: Library, model: AcousticModel, name: str, settings: Settings = SETTINGS
    ) -> SecondPassModel:
        """Later passes may use these shards, with the result or with the same under another model."""
        with progress("compiling", len(shards)) as bar:
            self._transcripts = Transcripts(shards, self.languages, library, settings, name, bar.update)
        return SecondPassModel(self._transcripts.catalogue, library, settings, BarkFrontend(), model)

    def _word_spans(self, utterance: TrainingUtterance) -> np.ndarray | None:
        return None if self.word_spans is None else self.word_spans[utterance.member.number]

    def _each(self, label: str, sample: Sample, work: Callable[[TrainingUtterance, Transcript], R]) -> Iterator[R]:
        def jobs() -> Iterator[tuple[TrainingUtterance, Transcript]]:
            with progress(label, len(sample)) as bar:
                for shard in sample:
                    transcripts = self._transcripts.of(shard)
                    for utterance in read_utterances(shard):
                        usable = (
                            not utterance.copy
                            if self.word_spans is None
                            else utterance.member.number in self.word_spans
                        )
                        if usable:
                            yield utterance, transcripts[utterance.member.recording.words]
                    bar.update()

        return on_threads(lambda job: work(*job), jobs())

    def gather(self, label: str, sample: Sample, stats: Accumulators, known: Alignments | None = None) -> None:
        """Adds the aligned utterances to `stats`. `known` keeps their alignments, to spare the next pass its search."""
        aligner = Aligner(stats.compiled, self._word_weights)
        count = 0

        def work(utterance: TrainingUtterance, transcript: Transcript) -> FrameStatistics | None:
            observed = aligner.observe(utterance, self._word_spans(utterance))
            key = (utterance.member.number, utterance.copy)
            alignment = (known or {}).get(key) or aligner.align(
                observed, transcript, utterance, self._word_spans(utterance)
            )
            if alignment and known is not None:
                known[key] = alignment
            return aligner.statistics(observed, alignment) if alignment else None

        for statistics in self._each(label, sample, work):
            count += 1
            if statistics:
                stats.add(statistics)
        if not stats.utterances:
            raise SynthrecError("no recording could be aligned with its transcript")
        self.report(
            f"{label}: {stats.utterances} of {count} utterances aligned, cost {stats.cost / stats.frames:.2f} a frame"
        )

    def screen(self, label: str, compiled: SecondPassModel) -> None:
        """Aligns each recording freely, and keeps the `word_spans` of those that fit their transcripts."""
        aligner = Aligner(compiled, self._word_weights)
        self.word_spans = None

        def work(utterance: TrainingUtterance, transcript: Transcript) -> tuple[int, np.ndarray, float] | None:
            observed = aligner.observe(utterance)
            alignment = aligner.align(observed, transcript, utterance, None)
            return (
                (utterance.member.number, alignment.spans, aligner.misfit(observed, alignment)) if alignment else None
            )

        found = list(filter(None, self._each(label, self.shards, work)))
        if not found:
            raise SynthrecError("no recording could be aligned with its transcript")
        misfits = np.array([misfit for *_, misfit in found])
        middle = np.median(misfits)
        limit = max(middle + MISFIT_SIGMAS * 1.48 * np.median(np.abs(misfits - middle)), LEAST_MISFIT)
        self.word_spans = {number: spans for number, spans, misfit in found if misfit <= limit}
        members = (member for shard in self.shards for member in shard.members)
        lost = self.seconds.keys() - self.word_spans
        poor = sorted(str(member.recording.path) for member in members if member.number in lost)
        named = f": {', '.join(poor[:NAMED_FILES])}{' and others' * (len(poor) > NAMED_FILES)}" if poor else ""
        self.report(f"{label}: left out {len(poor)} of {len(self.seconds)} recordings for a poor alignment{named}")

    def fitted(self, library: Library, layer: Layer) -> Fitted:
        """`library` is the joint one."""
        used = [self.seconds[number] for number in self.word_spans or self.seconds]
        return Fitted(self.languages.own_part(library), layer, len(used), sum(used) / 60, self._unreadable)
