"""Trains the first pass's projection, mixtures and context vectors on aligned utterances, a few shards at a time."""

import itertools
from collections.abc import Generator, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from synthrec.fitting.alignment import ForcedAlignment
from synthrec.fitting.augmentation.spectra import NO_SPEECH, Augmenter, LabelledSpectra
from synthrec.fitting.corpus.recordings import Report
from synthrec.fitting.corpus.shards import Shard, noise_samples, read_utterances
from synthrec.fitting.stages.first_pass.descent import DESCENT, Batch, Parameters, Problem, descend, first_guess
from synthrec.fitting.stages.first_pass.losses import PDF_LOSS, RUN_STEPS, SEQUENCE_LOSS, SLACK_STEPS, STATE_LOSS
from synthrec.fitting.stages.first_pass.pairs import UNHEARD, Pairs
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.online import INPUTS, SUBSAMPLING, online_inputs
from synthrec.frontend.tones import limit_tones
from synthrec.library.types import Library
from synthrec.model.first_pass import synthetic_inputs
from synthrec.model.parameters import (
    BACKGROUND_MIXTURES,
    FIRST_PASS,
    ContextVectors,
    DiagonalMixtures,
    FirstPassParameters,
)
from synthrec.model.second_pass import SecondPassModel
from synthrec.network.pdfs import first_pass_pdfs, pdf_columns
from synthrec.synthesis.catalogue import Pdf


class _Training(NamedTuple):
    epochs: float = 5.0
    tied_epochs: float = 0.3  # for the mixtures by manner
    loss_weights: tuple[float, float, float] = (0.25, 0.25, 1.0)  # of the pdf, the state and the sequence loss
    pooled_shards: int = 4  # are shuffled together
    min_utterances: int = 100  # in such a pool
    empty_share: float = 0.25  # examples without speech, for each utterance
    excerpts_a_word: float = 0.08  # words cut out of a sentence, for each of its words
    few_words: int = 4  # an utterance with fewer counts less, as such recordings repeat a small vocabulary
    pause_share: float = 0.33  # of the steps without speech are used
    sounds: int = 600  # made-up tones, and as many other noises


TRAINING = _Training()


class Labels(NamedTuple):
    """Of one utterance."""

    pdfs: np.ndarray  # int16 [frames]: an index into `first_pass_pdfs`, or NO_SPEECH
    weight: float  # the share of its speech to use
    spans: np.ndarray  # [words, 2]: in frames


def utterance_labels(
    alignments: Mapping[tuple[int, int], ForcedAlignment], compiled: SecondPassModel
) -> dict[tuple[int, int], Labels]:
    table = compiled.catalogue
    count = len(first_pass_pdfs(compiled.library))
    columns = pdf_columns(compiled.library)[table.segments, table.prototypes["phase"]].astype(np.int16)
    columns[columns >= count] = NO_SPEECH
    labels = {}
    for key, alignment in alignments.items():
        pdfs = columns[alignment.path.prototypes]
        labels[key] = Labels(pdfs, float(alignment.weights[pdfs != NO_SPEECH].mean()), alignment.spans)
    return labels


class _Source:
    def __init__(self, shards: Sequence[Shard], labels: Mapping[tuple[int, int], Labels], pairs: Pairs) -> None:
        self._shards = shards
        self._labels = labels
        self._pairs = pairs
        self.random = np.random.default_rng(0)
        self.mean = np.zeros(INPUTS, np.float32)
        self._augmenter = Augmenter(
            noise_samples(shards[0].noises), self.random, min(TRAINING.sounds, len(labels)), pairs.library
        )

    def _augmented(self) -> Iterator[tuple[LabelledSpectra, float]]:
        for index in self.random.permutation(len(self._shards))[: TRAINING.pooled_shards]:
            for utterance in read_utterances(self._shards[index]):
                if labels := self._labels.get((utterance.member.number, utterance.copy)):
                    spectra = LabelledSpectra(utterance.power, labels.pdfs)
                    words = len(labels.spans)
                    yield self._augmenter.around(spectra), labels.weight * min(1, words / TRAINING.few_words) ** 0.5
                    is_sentence = words > TRAINING.few_words
                    for _ in range(self.random.poisson(TRAINING.excerpts_a_word * words) if is_sentence else 0):
                        spans = labels.spans[self._augmenter.few_words(labels.spans)]
                        yield self._augmenter.around(self._augmenter.excerpt(spectra, spans)), 1
                    if self.random.random() < TRAINING.empty_share:
                        yield self._augmenter.empty(), 0

    def pool(self) -> Batch:
        """Augmented utterances one after another, cut into runs, of which some are kept. They are new each time."""
        random = self.random
        inputs = list[np.ndarray]()
        labels = []
        weights = []
        while len(inputs) < TRAINING.min_utterances:
            for spectra, share in self._augmented():
                inputs.append(online_inputs(limit_tones(spectra.power)))
                labels.append(spectra.labels.take(np.arange(SUBSAMPLING * len(inputs[-1])), mode="clip"))
                labels[-1][[0, -1]] = NO_SPEECH
                weights.append(np.where(labels[-1][::SUBSAMPLING] == NO_SPEECH, TRAINING.pause_share, share))
        states, visits = self._pairs.states(np.concatenate(labels))
        weight = np.concatenate(weights)
        unheard = visits["end"][visits["pair"] == UNHEARD, None] + np.arange(-SLACK_STEPS - 1, SLACK_STEPS + 1)
        weight.put(unheard, -np.inf, mode="clip")
        weight[(states[::SUBSAMPLING] < 0) | (states[1::SUBSAMPLING] < 0)] = -np.inf
        steps = np.arange(len(weight) // RUN_STEPS * RUN_STEPS).reshape(-1, RUN_STEPS)
        steps = random.permutation(steps[random.random(len(steps)) < weight[steps].mean(axis=1)])
        frames = SUBSAMPLING * steps + random.integers(SUBSAMPLING, size=steps.shape)
        return Batch(np.concatenate(inputs)[steps], states[frames], steps[:, 0], visits)

    def batches(self) -> Generator[Batch, None, None]:
        """The next pool is made while this one is used."""
        with ThreadPoolExecutor(1) as maker:
            coming = maker.submit(self.pool)
            while True:
                pool = coming.result()
                coming = maker.submit(self.pool)
                parts = (np.array_split(column, max(1, len(column) // DESCENT.batch_runs)) for column in pool[:3])
                for inputs, states, firsts in zip(*parts, strict=True):
                    yield Batch(inputs - self.mean, states, firsts, pool.visits)


def _rows(parameters: Parameters, keys: Sequence[Pdf]) -> dict[Pdf, DiagonalMixtures]:
    return {key: DiagonalMixtures(*parameters[1:4]).at(row) for row, key in enumerate(keys)}


def _by_excitation(library: Library, by_manner: dict[Pdf, DiagonalMixtures]) -> dict[Pdf, DiagonalMixtures]:
    """For manners that another library makes up."""
    excitations = {segment.manner: segment.excitation for segment in library.segments.values()}
    ordered = sorted(by_manner, key=lambda key: (excitations[key[0]], key[1]))
    return {
        kind: DiagonalMixtures(*(np.mean(part, axis=0) for part in zip(*map(by_manner.__getitem__, keys), strict=True)))
        for kind, keys in itertools.groupby(ordered, lambda key: (excitations[key[0]], key[1]))
    }


def fit_first_pass(
    shards: Sequence[Shard], labels: Mapping[tuple[int, int], Labels], library: Library, label: str, report: Report
) -> FirstPassParameters:
    """First each segment's mixtures; then, under the same projection and background, each manner's."""
    pdfs = first_pass_pdfs(library)
    pairs = Pairs(library, ((own.pdfs, own.weight) for own in labels.values()))
    source = _Source(shards, labels, pairs)
    sharing = pairs.sharing()
    frames = sum(len(own.pdfs) * own.weight for own in labels.values())
    sample = source.pool()
    updates = frames / SUBSAMPLING / RUN_STEPS / DESCENT.batch_runs
    source.mean = sample.inputs.mean(axis=(0, 1), dtype="f8").astype("f4")
    prototypes = synthetic_inputs(library, BarkFrontend()) - source.mean
    task = pairs.task(sample.states.ravel(), TRAINING.loss_weights)
    problem = Problem(task, prototypes, np.arange(len(prototypes)), sharing[pairs.context_rows])
    batches = source.batches()
    start = first_guess(problem, sample._replace(inputs=sample.inputs - source.mean), source.random)
    own, losses = descend(
        problem, start, batches, 200 + round(TRAINING.epochs * updates), TRAINING.epochs, all_free=True
    )

    kinds = [(library.segments[name].manner, phase) for name, phase in pdfs]
    manners = list(dict.fromkeys(kinds))
    tied_to = np.append([manners.index(kind) for kind in kinds], len(manners) + np.arange(BACKGROUND_MIXTURES))
    offsets, logs, constants = (
        np.array([table[tied_to == row].mean(axis=0) for row in range(tied_to.max() + 1)]) for table in own[1:4]
    )
    start = Parameters(own.projection, offsets, logs, constants, own.parts[:0])
    problem = problem._replace(tied_to=tied_to, sharing=sharing[:0, :0])
    tied, tied_losses = descend(
        problem, start, batches, 100 + round(TRAINING.tied_epochs * updates), TRAINING.tied_epochs, all_free=False
    )
    batches.close()
    report(
        f"{label}: the first pass loses {losses[PDF_LOSS]:.2f} nats a step on pdfs ({tied_losses[PDF_LOSS]:.2f} "
        f"by manners alone), {losses[STATE_LOSS]:.2f} on states and {losses[SEQUENCE_LOSS]:.3f} on sequences"
    )

    heard = {pdfs[row] for own_labels in labels.values() for row in np.unique(own_labels.pdfs) if row >= 0}
    by_segment = {key: rows for key, rows in _rows(own, pdfs).items() if key in heard}
    by_manner = _rows(tied, manners)
    background = DiagonalMixtures(*own[1:4]).at(slice(len(pdfs), None))
    projection = np.vstack([own.projection, -source.mean @ own.projection])
    projection[-1, -1] = FIRST_PASS.constant_feature
    contexts = ContextVectors(pairs.names, -(sharing @ own.parts).reshape(2, len(pairs.names), len(pairs.names), -1))
    return FirstPassParameters(
        projection, by_segment, _by_excitation(library, by_manner) | by_manner, background, contexts
    )
