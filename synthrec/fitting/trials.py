"""Sentences heard rightly and wrongly in the takes of a fit, from which confidence learns the difference.

Excerpts are heard under four kinds of grammar: their own texts, half of them altered by one word; lists of single
words; sentences of other words, which sounds without speech are heard under too; and keywords to spot.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from synthrec.evaluation.scoring import compare
from synthrec.fitting.coarse import Labels
from synthrec.fitting.scenes import NO_SPEECH, Scene, Scenery
from synthrec.fitting.takes import Shard, noise_samples, read_takes
from synthrec.grammar.wordlist import phrase_net
from synthrec.grammar.wordnet import END, START, Arc, WordNet
from synthrec.library.arrays import Spreads
from synthrec.library.model import Library
from synthrec.recognition.engine import Engine
from synthrec.recognition.listener import Listener, Stretch
from synthrec.recognition.measures import NO_RIVALS, Measures, measure
from synthrec.recognition.outline import Outline, first_outline
from synthrec.recognition.rivals import rival_margins
from synthrec.recognition.second_look import second_look
from synthrec.settings import Settings

PAUSE_FRAMES, MARGIN_FRAMES = 14, 60  # excerpts are cut at pauses, and keep at most so much of them
MOST_WORDS = 10
GROUP = 100  # excerpts
OTHER_WORDS = 10  # stand alone in each grammar, as rivals for single words
SHORT_LETTERS = 6
SLOTS, SLOT_WORDS = 8, 10
ALONE_A_TAKE = 2
LIST_GROUP, LISTED_SHARE = 40, 0.6
KEYWORDS_ALONE, KEYWORDS_INSIDE, KEYWORD_LETTERS = 50, 12, (4, 14)
NEAR_FRAMES = 30  # a word this close to a sentence belongs to it
MOST_COPIES = 1
OTHER_WEIGHT = 2.0  # a recogniser that is left listening hears far more that is not meant for it
NOISE_WEIGHT = 8.0  # the first pass has heard the noises of the fit, and is seldom misled by them
UNALTERED_WEIGHT = 4.0  # few sentences that are said differ from one of the grammar by just a word
SOUNDS = 60

Words = tuple[str, ...]


class Excerpt(NamedTuple):
    power: np.ndarray
    words: Words
    spans: np.ndarray  # [words, 2]: in frames


class Trial(NamedTuple):
    measures: Measures
    right: list[bool]  # of each word that was heard
    all_right: bool
    weight: float


def _excerpt(whole: Excerpt, random: np.random.Generator) -> Excerpt | None:
    """Some words from one pause to another."""
    spans = whole.spans
    cuts = [0, *(np.flatnonzero(spans[1:, 0] - spans[:-1, 1] >= PAUSE_FRAMES) + 1).tolist(), len(spans)]
    runs = [(a, b) for a in cuts for b in cuts if 0 < b - a <= MOST_WORDS]
    if not runs:
        return None
    first, end = (
        (0, len(spans)) if len(spans) <= MOST_WORDS and random.random() < 0.5 else runs[random.integers(len(runs))]
    )
    start = max(spans[first, 0] - MARGIN_FRAMES, spans[first - 1, 1] + 4 if first else 0)
    stop = min(spans[end - 1, 1] + MARGIN_FRAMES, spans[end, 0] - 4 if end < len(spans) else len(whole.power))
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


def _outline(engine: Engine, stretch: Stretch) -> Outline:
    """The one that confidence would go by. A second look seldom overrules a first pass of the library's own."""
    first = first_outline(engine, stretch)
    match = second_look(engine, stretch, first) if engine.reliance.is_rough and first.words else None
    return match.outline if match and match.outline.words != first.words else first


def _tried(
    engine: Engine, excerpts: Sequence[Excerpt], wrong_weight: float = 1.0, right_weight: float = 1.0
) -> Iterator[Trial]:
    """What was heard is compared with what was said at that time, as a pause may part an excerpt."""
    reach = 0 if engine.background == "spot" else NEAR_FRAMES
    for power, said, spans in excerpts:
        for stretch in Listener(engine).hear(power, ended=True):
            if not (outline := _outline(engine, stretch)).words:
                continue
            heard, times = outline.words, outline.spans.words
            start, end = stretch.first_frame + times["start"][0] - reach, stretch.first_frame + times["end"][-1] + reach
            inside = [word for word, span in zip(said, spans, strict=True) if start < span.mean() < end]
            touched = [word for word, (first, last) in zip(said, spans, strict=True) if first < end and start < last]
            if heard != inside and not reach and "".join(heard) in "".join(touched):
                continue  # "stop" in "stopped" is neither right nor wrong
            wrong = {word for _, word in compare(" ".join(inside), " ".join(heard)).errors}
            rivals = NO_RIVALS if engine.reliance.is_rough else rival_margins(engine, stretch, outline)
            right, weight = [word not in wrong for word in heard], right_weight if heard == inside else wrong_weight
            yield Trial(measure(engine, stretch, outline, rivals), right, heard == inside, weight)


class Trials:
    def __init__(self, library: Library, spreads: Spreads, vocabulary: Sequence[str], seed: int) -> None:
        self._library, self._spreads, self._random = library, spreads, np.random.default_rng(seed)
        self._vocabulary = [word for word in vocabulary if len(word) <= SHORT_LETTERS] or vocabulary

    def _engine(self, net: WordNet, background: str) -> Engine:
        return Engine(net, self._library, Settings(), self._spreads, background)

    def _some_words(self, count: int) -> list[str]:
        return [self._vocabulary[at] for at in self._random.integers(len(self._vocabulary), size=count)]

    def _near_misses(self, excerpts: Sequence[Excerpt]) -> Engine:
        random, texts = self._random, dict.fromkeys(excerpt.words for excerpt in excerpts)
        phrases = [text if random.random() < 0.5 else _altered(text, self._some_words(1)[0], random) for text in texts]
        return self._engine(_phrase_net([*phrases, *zip(self._some_words(OTHER_WORDS))]), "speech")

    def _other_sentences(self) -> Engine:
        """A grammar with enough choice to come near whatever is said."""
        net = WordNet("a trial")
        nodes = [START, *(net.node() for _ in range(SLOTS))]
        for source, target in pairwise(nodes):
            for word in self._some_words(SLOT_WORDS):
                net.add(Arc(source, target, word))
                net.places[word] = ""
            net.add(Arc(target, END))
        return self._engine(net, "speech")

    def _short_lists(self, excerpts: Sequence[Excerpt]) -> Iterator[Trial]:
        """Each list has some of the excerpts that are heard under it."""
        for group in _groups(excerpts, LIST_GROUP):
            listed = [excerpt.words for excerpt in group[: round(LISTED_SHARE * len(group)) + 1]]
            yield from _tried(self._engine(_phrase_net(listed), "speech"), group)

    def _keywords(self, excerpts: Sequence[Excerpt], alone: Sequence[Excerpt]) -> Iterator[Trial]:
        """Some stand alone in their excerpts, and some inside sentences."""
        low, high = KEYWORD_LETTERS
        inside = {run for excerpt in excerpts for run in (*zip(excerpt.words), *pairwise(excerpt.words))}
        chosen = list(zip(self._some_words(1)))
        for runs, count in (({excerpt.words for excerpt in alone}, KEYWORDS_ALONE), (inside, KEYWORDS_INSIDE)):
            fitting = sorted(run for run in runs if low <= len("".join(run)) <= high)
            chosen += [fitting[at] for at in self._random.permutation(len(fitting))[:count]]
        spoken_alone = [excerpt for excerpt in alone if excerpt.words in chosen]
        yield from _tried(self._engine(_phrase_net(chosen), "spot"), [*excerpts, *spoken_alone])

    def of(self, shard: Shard, labels: Mapping[tuple[int, int], Labels]) -> Iterator[Trial]:
        """The takes are varied once more, since the first pass has learnt them as they are."""
        random, scenery = self._random, Scenery(noise_samples(shard.noises), self._random, SOUNDS, self._library)
        excerpts, alone = list[Excerpt](), list[Excerpt]()
        for take in read_takes(shard):
            if (own := labels.get((take.member.number, take.copy))) and take.copy <= MOST_COPIES:
                scene, words = Scene(take.power, own.classes), take.member.recording.words
                excerpts += filter(None, [_excerpt(Excerpt(scenery.varied(scene).power, words, own.spans), random)])
                for _ in range(ALONE_A_TAKE if len(words) > 1 else 0):
                    few = scenery.few_words(own.spans)
                    power, classes = scenery.varied(scenery.excerpt(scene, own.spans[few]))
                    span = np.flatnonzero(classes != NO_SPEECH)[[0, -1]]
                    alone.append(Excerpt(power, words[few], np.tile(span, (len(words[few]), 1))))
        alone = [alone[at] for at in random.permutation(len(alone))]
        for group in _groups(excerpts, GROUP):
            yield from _tried(self._near_misses(group), group, right_weight=UNALTERED_WEIGHT)
        yield from self._short_lists([excerpt for excerpt in alone if len(excerpt.words) == 1])
        empty = [Excerpt(scenery.empty().power, (), np.zeros((0, 2))) for _ in excerpts]
        yield from _tried(others := self._other_sentences(), excerpts, OTHER_WEIGHT)
        yield from _tried(others, empty, NOISE_WEIGHT)
        yield from self._keywords(excerpts, alone)
