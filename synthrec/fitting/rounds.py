"""Passes over the takes of a fit: each aligns some of them, on every core, and adds up what they say."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np
from tqdm import tqdm

from synthrec.acoustics.model import Acoustics
from synthrec.errors import SynthrecError
from synthrec.fitting.alignment import Aligner, Alignment, Evidence
from synthrec.fitting.corpus import Corpus, Report
from synthrec.fitting.sums import Sums
from synthrec.fitting.takes import Shard, Take, make_shards, prepare, read_takes
from synthrec.fitting.transcripts import Transcript, Transcripts
from synthrec.fitting.workers import on_processes, on_threads
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.library.arrays import Spreads
from synthrec.library.model import Library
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
MISFIT_SIGMAS, LEAST_MISFIT = 2.5, 2.0
NAMED_FILES = 3

R = TypeVar("R")
Alignments = dict[tuple[int, int], Alignment]  # by recording and copy


Sample = Sequence[Shard]


class Fitted(NamedTuple):
    library: Library
    spreads: Spreads
    recordings: int  # that took part
    minutes: float
    unreadable: int


def progress(label: str, total: int) -> Any:
    return tqdm(total=total, desc=label, unit="shard", leave=False, disable=None)


class Rounds:
    def __init__(self, corpus: Corpus, folder: Path, degraded: bool, report: Report) -> None:
        """Reads the recordings. Those that cannot be read are reported, and left out."""
        self.shards, self.report = make_shards(corpus, folder, degraded), report
        self._unreadable = 0
        self.seconds: dict[int, float] = {}  # of each recording that was read
        # Once set, the spans of the words in each recording that is still in use. Until then, copies are passed over.
        self.guides: dict[int, np.ndarray] | None = None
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
        self, shards: Sequence[Shard], library: Library, spreads: Spreads, name: str, settings: Settings = SETTINGS
    ) -> Acoustics:
        """Later passes may use these shards, with the result or with the same under other spreads."""
        with progress("compiling", len(shards)) as bar:
            self._transcripts = Transcripts(shards, library, settings, name, bar.update)
        return Acoustics(self._transcripts.catalogue, library, settings, BarkFrontend(), spreads)

    def _guide(self, take: Take) -> np.ndarray | None:
        return None if self.guides is None else self.guides[take.member.number]

    def _each(self, label: str, sample: Sample, work: Callable[[Take, Transcript], R]) -> Iterator[R]:
        def jobs() -> Iterator[tuple[Take, Transcript]]:
            with progress(label, len(sample)) as bar:
                for shard in sample:
                    transcripts = self._transcripts.of(shard)
                    for take in read_takes(shard):
                        usable = not take.copy if self.guides is None else take.member.number in self.guides
                        if usable:
                            yield take, transcripts[take.member.recording.words]
                    bar.update()

        return on_threads(lambda job: work(*job), jobs())

    def gather(self, label: str, sample: Sample, sums: Sums, known: Alignments | None = None) -> None:
        """Adds the aligned takes to `sums`. `known` keeps their alignments, so that another pass needs no search."""
        aligner, count = Aligner(sums.acoustics, self._word_weights), 0

        def work(take: Take, transcript: Transcript) -> Evidence | None:
            observed, key = aligner.observe(take, self._guide(take)), (take.member.number, take.copy)
            alignment = (known or {}).get(key) or aligner.align(observed, transcript, take, self._guide(take))
            if alignment and known is not None:
                known[key] = alignment
            return aligner.evidence(observed, alignment) if alignment else None

        for evidence in self._each(label, sample, work):
            count += 1
            if evidence:
                sums.add(evidence)
        if not sums.takes:
            raise SynthrecError("no recording could be aligned with its transcript")
        self.report(f"{label}: {sums.takes} of {count} takes aligned, cost {sums.cost / sums.frames:.2f} a frame")

    def screen(self, label: str, acoustics: Acoustics) -> dict[int, np.ndarray]:
        """Aligns each recording freely, and sets `guides` to those that fit their transcripts."""
        aligner, self.guides = Aligner(acoustics, self._word_weights), None

        def work(take: Take, transcript: Transcript) -> tuple[int, np.ndarray, float] | None:
            observed = aligner.observe(take)
            alignment = aligner.align(observed, transcript, take, None)
            return (take.member.number, alignment.spans, aligner.misfit(observed, alignment)) if alignment else None

        found = list(filter(None, self._each(label, self.shards, work)))
        if not found:
            raise SynthrecError("no recording could be aligned with its transcript")
        misfits = np.array([misfit for *_, misfit in found])
        middle = np.median(misfits)
        limit = max(middle + MISFIT_SIGMAS * 1.48 * np.median(np.abs(misfits - middle)), LEAST_MISFIT)
        self.guides = {number: spans for number, spans, misfit in found if misfit <= limit}
        members = (member for shard in self.shards for member in shard.members)
        lost = self.seconds.keys() - self.guides
        poor = sorted(str(member.recording.path) for member in members if member.number in lost)
        named = f": {', '.join(poor[:NAMED_FILES])}{' and others' * (len(poor) > NAMED_FILES)}" if poor else ""
        self.report(f"{label}: left out {len(poor)} of {len(self.seconds)} recordings for a poor alignment{named}")
        return self.guides

    def fitted(self, library: Library, spreads: Spreads) -> Fitted:
        used = [self.seconds[number] for number in self.guides or self.seconds]
        return Fitted(library, spreads, len(used), sum(used) / 60, self._unreadable)
