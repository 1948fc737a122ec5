"""The fit of the first pass's mixtures and of the background, from aligned takes, a few shards at a time."""

import itertools
from collections.abc import Generator, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from synthrec.acoustics.coarse import coarse_prototypes
from synthrec.acoustics.model import Acoustics
from synthrec.fitting.alignment import Alignment
from synthrec.fitting.corpus import Report
from synthrec.fitting.descent import BATCH_RUNS, Batch, Parameters, Problem, descend, first_guess
from synthrec.fitting.losses import CLASS_LOSS, RUN_STEPS, SEQUENCE_LOSS, SLACK_STEPS, STATE_LOSS
from synthrec.fitting.pairs import UNHEARD, Pairs
from synthrec.fitting.scenes import NO_SPEECH, Scene, Scenery
from synthrec.fitting.takes import Shard, noise_samples, read_takes
from synthrec.frontend.masking import tame_tones
from synthrec.frontend.running import INPUTS, STEP_FRAMES, running_inputs
from synthrec.library.coarse import BACKGROUND_MIXTURES, LAST_VALUE, Class, Coarse, Gaussians, Neighbours
from synthrec.library.model import Library
from synthrec.network.coarse import class_columns, coarse_classes

POOLED_SHARDS = 4  # are shuffled together
EMPTY_SHARE = 0.25  # scenes without speech, for each take
EXCERPTS_A_WORD = 0.08
FEW_WORDS = 4  # a take with fewer counts less, as such recordings repeat a small vocabulary
PAUSE_SHARE = 0.33  # of their steps and of those of pauses are used
PASSES, TIED_PASSES = 5.0, 0.3
SOUNDS = 600
LEAST_SCENES = 100  # in a pool
LOSS_WEIGHTS = (0.25, 0.25, 1.0)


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
    def __init__(self, shards: Sequence[Shard], labels: Mapping[tuple[int, int], Labels], pairs: Pairs) -> None:
        self._shards, self._labels, self._pairs = shards, labels, pairs
        self.random, self.mean = np.random.default_rng(0), np.zeros(INPUTS, np.float32)
        self._scenery = Scenery(noise_samples(shards[0].noises), self.random, min(SOUNDS, len(labels)), pairs.library)

    def _scenes(self) -> Iterator[tuple[Scene, float]]:
        for index in self.random.permutation(len(self._shards))[:POOLED_SHARDS]:
            for take in read_takes(self._shards[index]):
                if labels := self._labels.get((take.member.number, take.copy)):
                    scene, words = Scene(take.power, labels.classes), len(labels.spans)
                    yield self._scenery.around(scene), labels.weight * min(1, words / FEW_WORDS) ** 0.5
                    for _ in range(self.random.poisson(EXCERPTS_A_WORD * words) if words > FEW_WORDS else 0):
                        spans = labels.spans[self._scenery.few_words(labels.spans)]
                        yield self._scenery.around(self._scenery.excerpt(scene, spans)), 1
                    if self.random.random() < EMPTY_SHARE:
                        yield self._scenery.empty(), 0

    def pool(self) -> Batch:
        """Scenes one after another, cut into runs, of which some are kept. They are new each time."""
        random, inputs, labels, weights = self.random, list[np.ndarray](), [], []
        while len(inputs) < LEAST_SCENES:
            for scene, share in self._scenes():
                inputs.append(running_inputs(tame_tones(scene.power)))
                labels.append(scene.labels.take(np.arange(STEP_FRAMES * len(inputs[-1])), mode="clip"))
                labels[-1][[0, -1]] = NO_SPEECH
                weights.append(np.where(labels[-1][::STEP_FRAMES] == NO_SPEECH, PAUSE_SHARE, share))
        (states, visits), weight = self._pairs.states(np.concatenate(labels)), np.concatenate(weights)
        crossings = visits["end"][visits["pair"] == UNHEARD, None] + np.arange(-SLACK_STEPS - 1, SLACK_STEPS + 1)
        weight.put(crossings, -np.inf, mode="clip")
        weight[(states[::STEP_FRAMES] < 0) | (states[1::STEP_FRAMES] < 0)] = -np.inf
        steps = np.arange(len(weight) // RUN_STEPS * RUN_STEPS).reshape(-1, RUN_STEPS)
        steps = random.permutation(steps[random.random(len(steps)) < weight[steps].mean(axis=1)])
        frames = STEP_FRAMES * steps + random.integers(STEP_FRAMES, size=steps.shape)
        return Batch(np.concatenate(inputs)[steps], states[frames], steps[:, 0], visits)

    def batches(self) -> Generator[Batch, None, None]:
        """The next pool is made while this one is used."""
        with ThreadPoolExecutor(1) as maker:
            coming = maker.submit(self.pool)
            while True:
                pool, coming = coming.result(), maker.submit(self.pool)
                parts = (np.array_split(column, max(1, len(column) // BATCH_RUNS)) for column in pool[:3])
                for inputs, states, firsts in zip(*parts, strict=True):
                    yield Batch(inputs - self.mean, states, firsts, pool.visits)


def _rows(parameters: Parameters, keys: Sequence[Class]) -> dict[Class, Gaussians]:
    return {key: Gaussians(*parameters[1:4]).at(row) for row, key in enumerate(keys)}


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
    classes, pairs = coarse_classes(library), Pairs(library, ((own.classes, own.weight) for own in labels.values()))
    source, sharing = _Source(shards, labels, pairs), pairs.sharing()
    frames, sample = sum(len(own.classes) * own.weight for own in labels.values()), source.pool()
    updates, source.mean = (
        frames / STEP_FRAMES / RUN_STEPS / BATCH_RUNS,
        sample.inputs.mean(axis=(0, 1), dtype="f8").astype("f4"),
    )
    prototypes, task = coarse_prototypes(library) - source.mean, pairs.task(sample.states.ravel(), LOSS_WEIGHTS)
    problem, batches = Problem(task, prototypes, np.arange(len(prototypes)), sharing[pairs.terms]), source.batches()
    start = first_guess(problem, sample._replace(inputs=sample.inputs - source.mean), source.random)
    own, losses = descend(problem, start, batches, 200 + round(PASSES * updates), PASSES, all_free=True)

    kinds = [(library.segments[name].manner, phase) for name, phase in classes]
    manners = list(dict.fromkeys(kinds))
    tied_to = np.append([manners.index(kind) for kind in kinds], len(manners) + np.arange(BACKGROUND_MIXTURES))
    offsets, logs, constants = (
        np.array([table[tied_to == row].mean(axis=0) for row in range(tied_to.max() + 1)]) for table in own[1:4]
    )
    start = Parameters(own.transform, offsets, logs, constants, own.parts[:0])
    problem = problem._replace(tied_to=tied_to, sharing=sharing[:0, :0])
    tied, tied_losses = descend(
        problem, start, batches, 100 + round(TIED_PASSES * updates), TIED_PASSES, all_free=False
    )
    batches.close()
    report(
        f"{label}: the first pass loses {losses[CLASS_LOSS]:.2f} nats a step on classes ({tied_losses[CLASS_LOSS]:.2f} "
        f"by manners alone), {losses[STATE_LOSS]:.2f} on states and {losses[SEQUENCE_LOSS]:.3f} on sequences"
    )

    heard = {classes[row] for own_labels in labels.values() for row in np.unique(own_labels.classes) if row >= 0}
    by_segment, by_manner = (
        {key: rows for key, rows in _rows(own, classes).items() if key in heard},
        _rows(tied, manners),
    )
    background = Gaussians(*own[1:4]).at(slice(len(classes), None))
    transform = np.vstack([own.transform, -source.mean @ own.transform])
    transform[-1, -1] = LAST_VALUE
    neighbours = Neighbours(pairs.names, -(sharing @ own.parts).reshape(2, len(pairs.names), len(pairs.names), -1))
    return Coarse(transform, by_segment, _by_excitation(library, by_manner) | by_manner, background, neighbours)
