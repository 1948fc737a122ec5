"""The examples on which the first pass is trained: aligned utterances, augmented afresh and cut into short runs."""

from collections import defaultdict
from collections.abc import Generator, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from synthrec.fitting.alignment import ForcedAlignment
from synthrec.fitting.augmentation.spectra import NO_SPEECH, Augmenter, LabelledSpectra
from synthrec.fitting.corpus.shards import Shard, noise_samples, read_utterances
from synthrec.fitting.stages.first_pass.losses import RUN_STEPS, SLACK_STEPS
from synthrec.fitting.stages.first_pass.pairs import UNHEARD, Pairs
from synthrec.frontend.online import SUBSAMPLING, online_inputs
from synthrec.frontend.tones import limit_tones
from synthrec.library.types import Library
from synthrec.model.second_pass import SecondPassModel
from synthrec.network.pdfs import first_pass_pdfs, pdf_columns


class _Examples(NamedTuple):
    pooled_utterances: int = 1700  # copies included, are shuffled together
    min_examples: int = 100  # in such a pool
    batch_runs: int = 32
    empty_share: float = 0.25  # examples without speech, for each utterance
    excerpts_a_word: float = 0.08  # words cut out of a sentence, for each of its words
    few_words: int = 4  # an utterance with fewer counts less, as such recordings repeat a small vocabulary
    pause_share: float = 0.33  # of the steps without speech are used
    sounds: int = 600  # made-up tones, and as many of each other kind


EXAMPLES = _Examples()


class Labels(NamedTuple):
    """Of one utterance."""

    pdfs: np.ndarray  # int16 [frames]: an index into the joint library's `first_pass_pdfs`, or NO_SPEECH
    weight: float  # the share of its speech to use
    spans: np.ndarray  # [words, 2]: in frames


class Batch(NamedTuple):
    """Of one language."""

    language: str
    inputs: np.ndarray  # [runs, RUN_STEPS, INPUTS]
    states: np.ndarray  # [runs, RUN_STEPS]
    firsts: np.ndarray  # [runs]: the first step of each, as `visits` counts them
    visits: np.ndarray  # VISIT, in order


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


class Examples:
    def __init__(self, shards: Sequence[Shard], labels: Mapping[tuple[int, int], Labels], library: Library) -> None:
        by_language = defaultdict(list)
        language_of = {member.number: shard.language for shard in shards for member in shard.members}
        for (number, _), own in labels.items():
            by_language[language_of[number]].append((own.pdfs, own.weight))
        self.pairs = {code: Pairs(library, own) for code, own in by_language.items()}
        self.random = np.random.default_rng(0)
        self._shards = [shard for shard in shards if shard.language in self.pairs]
        self._waiting: list[int] = []  # the shards that this epoch has not yet used
        self._labels = labels
        sounds = min(EXAMPLES.sounds, len(labels))
        self._augmenter = Augmenter(noise_samples(shards[0].noises), self.random, sounds, library)

    def _augmented(self, shard: Shard) -> Iterator[tuple[LabelledSpectra, float]]:
        for utterance in read_utterances(shard):
            if labels := self._labels.get((utterance.member.number, utterance.copy)):
                spectra = LabelledSpectra(utterance.power, labels.pdfs)
                words = len(labels.spans)
                yield self._augmenter.around(spectra), labels.weight * min(1, words / EXAMPLES.few_words) ** 0.5
                is_sentence = words > EXAMPLES.few_words
                for _ in range(self.random.poisson(EXAMPLES.excerpts_a_word * words) if is_sentence else 0):
                    spans = labels.spans[self._augmenter.few_words(labels.spans)]
                    yield self._augmenter.around(self._augmenter.excerpt(spectra, spans)), 1
                if self.random.random() < EXAMPLES.empty_share:
                    yield self._augmenter.empty(), 0

    def _batches(self, language: str, examples: Sequence[tuple[LabelledSpectra, float]]) -> Iterator[Batch]:
        """The examples one after another, cut into runs, of which some are kept."""
        random = self.random
        inputs = []
        labels = []
        weights = []
        for spectra, share in examples:
            inputs.append(online_inputs(limit_tones(spectra.power)))
            labels.append(spectra.labels.take(np.arange(SUBSAMPLING * len(inputs[-1])), mode="clip"))
            labels[-1][[0, -1]] = NO_SPEECH
            weights.append(np.where(labels[-1][::SUBSAMPLING] == NO_SPEECH, EXAMPLES.pause_share, share))
        states, visits = self.pairs[language].states(np.concatenate(labels))
        weight = np.concatenate(weights)
        unheard = visits["end"][visits["pair"] == UNHEARD, None] + np.arange(-SLACK_STEPS - 1, SLACK_STEPS + 1)
        weight.put(unheard, -np.inf, mode="clip")
        weight[(states[::SUBSAMPLING] < 0) | (states[1::SUBSAMPLING] < 0)] = -np.inf
        steps = np.arange(len(weight) // RUN_STEPS * RUN_STEPS).reshape(-1, RUN_STEPS)
        steps = random.permutation(steps[random.random(len(steps)) < weight[steps].mean(axis=1)])
        every = np.concatenate(inputs)
        for runs in np.array_split(steps, max(1, round(len(steps) / EXAMPLES.batch_runs))) if len(steps) else ():
            frames = SUBSAMPLING * runs + random.integers(SUBSAMPLING, size=runs.shape)
            yield Batch(language, every[runs], states[frames], runs[:, 0], visits)

    def pool(self) -> list[Batch]:
        """Of the next shards, in a random order. They are new each time."""
        by_language: dict[str, list[tuple[LabelledSpectra, float]]] = defaultdict(list)
        utterances = 0
        most = min(EXAMPLES.pooled_utterances, len(self._labels))
        while utterances < most or sum(map(len, by_language.values())) < EXAMPLES.min_examples:
            self._waiting = self._waiting or self.random.permutation(len(self._shards)).tolist()
            shard = self._shards[self._waiting.pop()]
            by_language[shard.language] += self._augmented(shard)
            utterances += sum(1 + member.copies for member in shard.members)
        batches = [batch for code, own in by_language.items() if own for batch in self._batches(code, own)]
        return [batches[at] for at in self.random.permutation(len(batches))]

    def batches(self) -> Generator[Batch, None, None]:
        """The next pool is made while this one is used."""
        with ThreadPoolExecutor(1) as maker:
            coming = maker.submit(self.pool)
            while True:
                pool = coming.result()
                coming = maker.submit(self.pool)
                while pool:
                    yield pool.pop()
