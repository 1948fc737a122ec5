"""Sentences heard rightly and wrongly in the utterances of a fit, from which confidence learns the difference.

Excerpts are heard under four kinds of grammar: their own texts, half of them altered by one word; lists of single
words; sentences of other words, which sounds without speech are heard under too; and keywords to spot.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from synthrec.confidence.competitors import competitor_llrs
from synthrec.confidence.features import ConfidenceFeatures
from synthrec.evaluation.scoring import compare
from synthrec.fitting.augmentation.spectra import NO_SPEECH, Augmenter, LabelledSpectra
from synthrec.fitting.corpus.languages import Sounds
from synthrec.fitting.corpus.shards import Shard, noise_samples, read_utterances
from synthrec.fitting.stages.first_pass.examples import Labels
from synthrec.grammar.formats.wordlist import phrase_net
from synthrec.grammar.wordnet import END, START, Arc, WordNet
from synthrec.library.types import Library
from synthrec.mode import LISTENING, SPOTTING, Mode
from synthrec.model.parameters import AcousticModel
from synthrec.recognition.engine import Engine
from synthrec.recognition.pipeline import first_best
from synthrec.search.first_pass.online import OnlineDecoder
from synthrec.settings import Settings


class _Trials(NamedTuple):
    # Excerpts
    pause_frames: int = 14  # they are cut at pauses of this length
    margin_frames: int = 60  # and keep at most so much of each
    max_words: int = 10
    max_copies: int = 1  # of a recording are used
    alone: int = 2  # excerpts of a word or two, from each utterance
    sounds: int = 60  # made-up tones, and as many other noises
    near_frames: int = 30  # a word this close to a sentence belongs to it
    # Grammars
    group: int = 100  # excerpts whose texts make one grammar
    other_words: int = 10  # stand alone in it, as competitors of single words
    short_letters: int = 6  # the most in a word that is drawn at random
    slots: int = 8  # in a sentence of other words
    slot_words: int = 10  # to choose from in each
    list_group: int = 40  # excerpts under one word list
    listed_share: float = 0.6  # of which so many are in it
    keywords_alone: int = 50
    keywords_inside: int = 12
    keyword_letters: tuple[int, int] = (4, 14)
    # The weights of trials
    other_weight: float = 2.0  # a recogniser that is left listening hears far more that is not meant for it
    noise_weight: float = 8.0  # the first pass was trained on these noises, and is seldom misled by them
    unaltered_weight: float = 5.5  # few sentences that are said differ from one of the grammar by just a word


TRIALS = _Trials()
Words = tuple[str, ...]


class Language(NamedTuple):
    library: Library
    sounds: Sounds  # of all its words
    vocabulary: Sequence[str]  # from which words are drawn


class Excerpt(NamedTuple):
    power: np.ndarray
    words: Words
    spans: np.ndarray  # [words, 2]: in frames


class Trial(NamedTuple):
    features: ConfidenceFeatures
    right: list[bool]  # of each word that was heard
    all_right: bool
    weight: float


def _excerpt(whole: Excerpt, random: np.random.Generator) -> Excerpt | None:
    """Some words from one pause to another."""
    spans = whole.spans
    cuts = [0, *(np.flatnonzero(spans[1:, 0] - spans[:-1, 1] >= TRIALS.pause_frames) + 1).tolist(), len(spans)]
    runs = [(a, b) for a in cuts for b in cuts if 0 < b - a <= TRIALS.max_words]
    if not runs:
        return None
    first, end = (
        (0, len(spans))
        if len(spans) <= TRIALS.max_words and random.random() < 0.5
        else runs[random.integers(len(runs))]
    )
    start = max(spans[first, 0] - TRIALS.margin_frames, spans[first - 1, 1] + 4 if first else 0)
    stop = min(spans[end - 1, 1] + TRIALS.margin_frames, spans[end, 0] - 4 if end < len(spans) else len(whole.power))
    return Excerpt(whole.power[start:stop], whole.words[first:end], spans[first:end] - start)


def _altered(words: Words, other: str, random: np.random.Generator) -> Words:
    """With one word replaced, added or left out."""
    at = int(random.integers(len(words)))
    changes = ((other,), (other,), (words[at], other), (other, words[at]), (), ())
    return (*words[:at], *changes[random.integers(len(changes) if len(words) > 1 else 1)], *words[at + 1 :])


def _groups(excerpts: Sequence[Excerpt], size: int) -> list[Sequence[Excerpt]]:
    """Of at most that size, and all about alike."""
    edges = np.linspace(0, len(excerpts), -(-len(excerpts) // size) + 1).astype(int).tolist()
    return [excerpts[first:end] for first, end in pairwise(edges)]


def _phrase_net(phrases: Sequence[Words]) -> WordNet:
    return phrase_net([(list(words), "") for words in phrases], "a trial")


def _tried(
    engine: Engine, excerpts: Sequence[Excerpt], wrong_weight: float = 1.0, right_weight: float = 1.0
) -> Iterator[Trial]:
    """What was heard is compared with what was said at that time, as a pause may part an excerpt."""
    reach = 0 if engine.mode.speech_may_adjoin else TRIALS.near_frames
    for power, said, spans in excerpts:
        for utterance in OnlineDecoder(engine.first_pass).advance(power, ended=True):
            best = first_best(engine, utterance)
            if best is None:
                continue
            features = engine.second_pass.features(utterance)
            alignment = best.alignment  # the second pass seldom overrules it
            heard = alignment.words
            start = utterance.first_frame + alignment.spans.words["start"][0] - reach
            end = utterance.first_frame + alignment.spans.words["end"][-1] + reach
            inside = [word for word, span in zip(said, spans, strict=True) if start < span.mean() < end]
            touched = [word for word, (first, last) in zip(said, spans, strict=True) if first < end and start < last]
            if heard != inside and not reach and "".join(heard) in "".join(touched):
                continue  # "stop" in "stopped" is neither right nor wrong
            wrong = {word for _, word in compare(" ".join(inside), " ".join(heard)).errors}
            llrs = competitor_llrs(engine.second_pass, engine.column_prototypes, features, alignment.prototypes)
            right = [word not in wrong for word in heard]
            weight = right_weight if heard == inside else wrong_weight
            yield Trial(engine.confidence.features(utterance, alignment, llrs), right, heard == inside, weight)


class Trials:
    def __init__(self, language: Language, model: AcousticModel, seed: int) -> None:
        self._library, self._sounds, vocabulary = language
        self._model = model
        self._random = np.random.default_rng(seed)
        self._vocabulary = [word for word in vocabulary if len(word) <= TRIALS.short_letters] or vocabulary

    def _engine(self, net: WordNet, mode: Mode) -> Engine:
        net = replace(net, sounds={word: self._sounds[word] for word in net.places})
        return Engine(net, self._library, Settings(), mode, self._model)

    def _some_words(self, count: int) -> list[str]:
        return [self._vocabulary[at] for at in self._random.integers(len(self._vocabulary), size=count)]

    def _near_misses(self, excerpts: Sequence[Excerpt]) -> Engine:
        random = self._random
        texts = dict.fromkeys(excerpt.words for excerpt in excerpts)
        phrases = [text if random.random() < 0.5 else _altered(text, self._some_words(1)[0], random) for text in texts]
        return self._engine(_phrase_net([*phrases, *zip(self._some_words(TRIALS.other_words))]), LISTENING)

    def _other_sentences(self) -> Engine:
        """A grammar with enough choice to come near whatever is said."""
        net = WordNet("a trial")
        nodes = [START, *(net.node() for _ in range(TRIALS.slots))]
        for source, target in pairwise(nodes):
            for word in self._some_words(TRIALS.slot_words):
                net.add(Arc(source, target, word))
                net.places[word] = ""
            net.add(Arc(target, END))
        return self._engine(net, LISTENING)

    def _short_lists(self, excerpts: Sequence[Excerpt]) -> Iterator[Trial]:
        """Each list has some of the excerpts that are heard under it."""
        for group in _groups(excerpts, TRIALS.list_group):
            listed = [excerpt.words for excerpt in group[: round(TRIALS.listed_share * len(group)) + 1]]
            yield from _tried(self._engine(_phrase_net(listed), LISTENING), group)

    def _keywords(self, excerpts: Sequence[Excerpt], alone: Sequence[Excerpt]) -> Iterator[Trial]:
        """Some stand alone in their excerpts, and some inside sentences."""
        low, high = TRIALS.keyword_letters
        inside = {run for excerpt in excerpts for run in (*zip(excerpt.words), *pairwise(excerpt.words))}
        chosen = list(zip(self._some_words(1)))
        for runs, count in (
            ({excerpt.words for excerpt in alone}, TRIALS.keywords_alone),
            (inside, TRIALS.keywords_inside),
        ):
            fitting = sorted(run for run in runs if low <= len("".join(run)) <= high)
            chosen += [fitting[at] for at in self._random.permutation(len(fitting))[:count]]
        spoken_alone = [excerpt for excerpt in alone if excerpt.words in chosen]
        yield from _tried(self._engine(_phrase_net(chosen), SPOTTING), [*excerpts, *spoken_alone])

    def of(self, shard: Shard, labels: Mapping[tuple[int, int], Labels], joint: Library) -> Iterator[Trial]:
        """The utterances are augmented once more, since the first pass has learnt them as they are."""
        random = self._random
        augmenter = Augmenter(noise_samples(shard.noises), self._random, TRIALS.sounds, joint)
        excerpts = list[Excerpt]()
        alone = list[Excerpt]()
        for utterance in read_utterances(shard):
            own = labels.get((utterance.member.number, utterance.copy))
            if own and utterance.copy <= TRIALS.max_copies:
                spectra = LabelledSpectra(utterance.power, own.pdfs)
                words = utterance.member.recording.words
                excerpts += filter(None, [_excerpt(Excerpt(augmenter.varied(spectra).power, words, own.spans), random)])
                for _ in range(TRIALS.alone if len(words) > 1 else 0):
                    few = augmenter.few_words(own.spans)
                    power, pdfs = augmenter.varied(augmenter.excerpt(spectra, own.spans[few]))
                    span = np.flatnonzero(pdfs != NO_SPEECH)[[0, -1]]
                    alone.append(Excerpt(power, words[few], np.tile(span, (len(words[few]), 1))))
        alone = [alone[at] for at in random.permutation(len(alone))]
        for group in _groups(excerpts, TRIALS.group):
            yield from _tried(self._near_misses(group), group, right_weight=TRIALS.unaltered_weight)
        yield from self._short_lists([excerpt for excerpt in alone if len(excerpt.words) == 1])
        empty = [Excerpt(augmenter.empty().power, (), np.zeros((0, 2))) for _ in excerpts]
        others = self._other_sentences()
        yield from _tried(others, excerpts, TRIALS.other_weight)
        yield from _tried(others, empty, TRIALS.noise_weight)
        yield from self._keywords(excerpts, alone)
