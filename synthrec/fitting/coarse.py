"""The fit of the first pass's mixtures and of the background, from aligned takes, a few shards at a time."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from synthrec.acoustics.coarse import coarse_prototypes
from synthrec.acoustics.model import Acoustics
from synthrec.fitting.alignment import Alignment
from synthrec.fitting.corpus import Report
from synthrec.fitting.descent import BATCH, Batch, Parameters, Problem, descend, first_guess
from synthrec.fitting.scenes import NO_SPEECH, Scene, Scenery
from synthrec.fitting.takes import Shard, noise_samples, read_takes
from synthrec.frontend.masking import tame_tones
from synthrec.frontend.running import STEP_FRAMES, running_inputs
from synthrec.library.coarse import BACKGROUND_MIXTURES, Class, Coarse, Gaussians
from synthrec.library.model import Library
from synthrec.network.coarse import class_columns, coarse_classes

POOLED_SHARDS = 4  # are shuffled together
EMPTY_SHARE = 0.15  # scenes without speech, for each take
PAUSE_SHARE = 0.4  # of their steps and of those of pauses are used
PASSES, TIED_PASSES = 3.0, 0.4
SOUNDS = 600
PRIOR_STEPS = 20.0


class Labels(NamedTuple):
    """Of one take."""

    classes: np.ndarray  # int16 [frames]: an index into `coarse_classes`, or NO_SPEECH
    weight: float  # the share of its speech to use
    spans: np.ndarray  # [words, 2]: in frames


def take_labels(alignments: Mapping[tuple[int, int], Alignment], acoustics: Acoustics) -> dict[tuple[int, int], Labels]:
    table, count = acoustics.catalogue, len(coarse_classes(acoustics.library))
    columns = class_columns(acoustics.library)[table.segments, table.prototypes["phase"]].astype(np.int16)
    columns[columns >= count] = NO_SPEECH
    labels = {}
    for key, alignment in alignments.items():
        classes = columns[alignment.path.prototypes]
        labels[key] = Labels(classes, float(alignment.weights[classes != NO_SPEECH].mean()), alignment.spans)
    return labels


class _Source:
    def __init__(self, shards: Sequence[Shard], labels: Mapping[tuple[int, int], Labels], classes: int) -> None:
        self._shards, self._labels, self._classes = shards, labels, classes
        self.random = np.random.default_rng(0)
        self._scenery = Scenery(noise_samples(shards[0].noises), self.random, min(SOUNDS, len(labels)))

    def _steps(self, scene: Scene, weight: float) -> Batch:
        inputs, random = running_inputs(tame_tones(scene.power)), self.random
        frames = STEP_FRAMES * np.arange(len(inputs)) + random.integers(STEP_FRAMES, size=len(inputs))
        labels = scene.labels.take(frames, mode="clip")
        kept = random.random(len(labels)) < np.where(labels == NO_SPEECH, PAUSE_SHARE, weight)
        return Batch(inputs[kept], np.where(labels == NO_SPEECH, self._classes, labels)[kept].astype(np.int64))

    def pool(self) -> Batch:
        """In new scenes each time."""
        parts: list[Batch] = []
        while not parts:
            for index in self.random.permutation(len(self._shards))[:POOLED_SHARDS]:
                for take in read_takes(self._shards[index]):
                    if labels := self._labels.get((take.member.number, take.copy)):
                        parts.append(
                            self._steps(self._scenery.around(Scene(take.power, labels.classes)), labels.weight)
                        )
                        if self.random.random() < EMPTY_SHARE:
                            parts.append(self._steps(self._scenery.empty(), 0))
        return Batch(*map(np.concatenate, zip(*parts, strict=True)))

    def batches(self) -> Iterator[Batch]:
        while True:
            pool = self.pool()
            order = self.random.permutation(len(pool.labels))
            for rows in np.array_split(order, max(1, len(order) // BATCH)):
                yield Batch(pool.inputs[rows], pool.labels[rows])


def _rows(parameters: Parameters, keys: Sequence[Class]) -> dict[Class, Gaussians]:
    return {key: Gaussians(*parameters[1:]).at(row) for row, key in enumerate(keys)}


def _by_excitation(library: Library, by_manner: dict[Class, Gaussians]) -> dict[Class, Gaussians]:
    """For manners that another library makes up."""
    excitations = {segment.manner: segment.excitation for segment in library.segments.values()}
    ordered = sorted(by_manner, key=lambda key: (excitations[key[0]], key[1]))
    return {
        kind: Gaussians(*(np.mean(part, axis=0) for part in zip(*map(by_manner.__getitem__, keys), strict=True)))
        for kind, keys in itertools.groupby(ordered, lambda key: (excitations[key[0]], key[1]))
    }


def fit_coarse(
    shards: Sequence[Shard], labels: Mapping[tuple[int, int], Labels], library: Library, label: str, report: Report
) -> Coarse:
    """First each segment's mixtures; then, under the same transform and background, each manner's."""
    classes, prototypes = coarse_classes(library), coarse_prototypes(library)
    source = _Source(shards, labels, len(classes))
    sample, updates = source.pool(), sum(len(own.classes) * own.weight for own in labels.values()) / STEP_FRAMES / BATCH
    steps = np.bincount(sample.labels, minlength=len(prototypes)) + PRIOR_STEPS
    steps[len(classes) :] = steps[len(classes)] / BACKGROUND_MIXTURES
    problem = Problem(prototypes, np.arange(len(prototypes)), np.log(steps / steps.sum()).astype(np.float32))
    start = first_guess(problem, sample, source.random)
    own, loss = descend(problem, start, source.batches(), 200 + round(PASSES * updates), all_free=True)

    kinds = [(library.segments[name].manner, phase) for name, phase in classes]
    manners = list(dict.fromkeys(kinds))
    tied_to = np.append([manners.index(kind) for kind in kinds], len(manners) + np.arange(BACKGROUND_MIXTURES))
    means = (np.array([table[tied_to == row].mean(axis=0) for row in range(tied_to.max() + 1)]) for table in own[1:])
    start, problem = Parameters(own.transform, *means), problem._replace(tied_to=tied_to)
    tied, tied_loss = descend(problem, start, source.batches(), 100 + round(TIED_PASSES * updates), all_free=False)
    report(f"{label}: the first pass loses {loss:.2f} nats a step, and {tied_loss:.2f} by manners alone")

    heard = {classes[row] for own_labels in labels.values() for row in np.unique(own_labels.classes) if row >= 0}
    by_segment, by_manner = (
        {key: rows for key, rows in _rows(own, classes).items() if key in heard},
        _rows(tied, manners),
    )
    background = Gaussians(*own[1:]).at(slice(len(classes), None))
    return Coarse(own.transform, by_segment, _by_excitation(library, by_manner) | by_manner, background)
