"""Sentences heard rightly and wrongly in the excerpts of a fit, from which confidence learns the difference.

Each kind of trial has grammars of its own, made from the words of the fit. WEIGHTS lists the kinds.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from synthrec.confidence.competitors import competitor_llrs
from synthrec.confidence.features import NO_COMPETITORS, ConfidenceFeatures
from synthrec.evaluation.scoring import compare
from synthrec.fitting.corpus.languages import Sounds
from synthrec.fitting.stages.confidence.excerpts import Excerpt, Material, Words
from synthrec.fitting.stages.confidence.synthetic import synthetic_sentences
from synthrec.grammar.formats.wordlist import phrase_net
from synthrec.grammar.wordnet import END, START, Arc, WordNet
from synthrec.library.types import Library
from synthrec.mode import LISTENING, SPOTTING, Mode
from synthrec.model.confidence import SENTENCE_FEATURES
from synthrec.model.parameters import AcousticModel
from synthrec.recognition.engine import Engine
from synthrec.recognition.pipeline import first_best
from synthrec.search.first_pass.online import OnlineDecoder
from synthrec.settings import Settings


class _Trials(NamedTuple):
    near_frames: int = 30  # a word this close to a sentence belongs to it
    group: int = 100  # excerpts whose texts make one grammar
    other_words: int = 10  # stand alone in it, as competitors of single words
    short_letters: int = 6  # the most in a word that is drawn at random
    slots: int = 8  # in a sentence of other words
    slot_words: int = 10  # to choose from in each
    commands: int = 15  # single words to choose from, and as many pairs
    list_group: int = 40  # excerpts under one word list
    listed_share: float = 0.6  # of which so many are in it
    loop_group: int = 5  # excerpts under one loop of their words
    slow_word_frames: int = 30  # on average, in those
    keywords_alone: int = 80
    keywords_inside: int = 12
    spotted_sentences: int = 30
    keyword_letters: tuple[int, int] = (4, 14)
    keyword_phonemes: int = 5  # few wake words have less
    short_keyword_share: float = 0.1  # of its weight, for one that has
    # A near miss counts as far as it can be heard. In noise it sounds like the right words, and would sink those.
    clear_speech_llr: float = 5.5  # the least, for a cut keyword
    word_gap: float = 0.5  # of the feature `gap`: a word was left out
    left_out_weight: float = 200.0
    silent_vowel: float = 0.6  # of `vowel_weakness` times `vowel_squeeze`: a vowel was added
    silent_vowel_weight: float = 20.0


TRIALS = _Trials()

# The weight of a right trial of each kind, and of a wrong one. A recogniser that is left listening hears far more
# that is not meant for it than these sets hold, and the first pass was trained on their noises and music.
WEIGHTS = {
    "own text": (9.0, 0.7),  # half the texts are altered by a word, but few sentences that are said are so near
    "word more or less": (0.0, 0.7),  # every text lacks a long word, or has one too many
    "synthetic text": (4.0, 0.4),  # likewise
    "list": (5.0, 3.0),  # of single words, most of which are in it
    "loop": (2.7, 1.5),  # slow speech, under a loop of its words
    "talk": (1.0, 3.0),  # this and the next three are heard under other words
    "song": (1.0, 6.0),
    "music": (1.0, 30.0),
    "noise": (1.0, 8.0),
    "keyword alone": (45.0, 1.0),  # spotted, as the rest are
    "keyword in talk": (4.0, 10.0),
    "keyword among talk": (2.0, 1.0),  # said as if alone, but with talk right beside it
    "spotted sentence": (4.0, 1.0),
    "synthetic keyword": (15.0, 15.0),
    "spotted in anything": (0.0, 5.0),  # sentences of other words, in music, songs and talk
    "cut keyword": (1.0, 30.0),  # it has a sound or a word more than was said
    "keyword in music": (1.0, 2.0),
}


class Language(NamedTuple):
    library: Library
    sounds: Sounds  # of all its words
    vocabulary: Sequence[str]  # from which words are drawn


class Trial(NamedTuple):
    kind: str
    is_spotted: bool
    features: ConfidenceFeatures
    right: list[bool]  # of each word that was heard
    all_right: bool

    @property
    def weight(self) -> float:
        features = dict(zip(SENTENCE_FEATURES, self.features.sentence.tolist(), strict=True))
        if self.kind == "word more or less" and features["gap"] > TRIALS.word_gap and not self.all_right:
            return TRIALS.left_out_weight
        if self.kind == "cut keyword" and features["vowel_weakness"] * features["vowel_squeeze"] > TRIALS.silent_vowel:
            return TRIALS.silent_vowel_weight
        if self.kind == "cut keyword" and features["speech_llr"] < TRIALS.clear_speech_llr:
            return 0.0
        is_short_keyword = (
            self.is_spotted
            and self.kind != "keyword in music"
            and self.features.phonemes.sum() < TRIALS.keyword_phonemes
        )
        return WEIGHTS[self.kind][not self.all_right] * (TRIALS.short_keyword_share if is_short_keyword else 1)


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


def _loop_net(words: Sequence[str]) -> WordNet:
    net = WordNet("a trial", places=dict.fromkeys(words, ""))
    before, after = net.node(), net.node()
    net.arcs = [Arc(START, before), Arc(after, before), Arc(after, END)]
    net.arcs += [Arc(before, after, word) for word in net.places]
    return net


def _tried(kind: str, engine: Engine, excerpts: Sequence[Excerpt]) -> Iterator[Trial]:
    """What was heard is compared with what was said at that time, as a pause may part an excerpt."""
    is_spotted = engine.mode.speech_may_adjoin
    reach = 0 if is_spotted else TRIALS.near_frames
    for power, said, spans in excerpts:
        decoder = OnlineDecoder(engine.first_pass)
        for utterance in decoder.advance(power, ended=True):
            best = first_best(engine, utterance)
            if best is None:
                continue
            alignment = best.alignment  # the second pass seldom overrules it
            heard = alignment.words
            start = utterance.first_frame + alignment.spans.words["start"][0] - reach
            end = utterance.first_frame + alignment.spans.words["end"][-1] + reach
            inside = [word for word, span in zip(said, spans, strict=True) if start < span.mean() < end]
            touched = [word for word, (first, last) in zip(said, spans, strict=True) if first < end and start < last]
            if heard != inside and is_spotted and "".join(heard) in "".join(touched):
                continue  # "stop" in "stopped" is neither right nor wrong
            llrs = NO_COMPETITORS
            if is_spotted:
                features = engine.second_pass.features(utterance)
                llrs = competitor_llrs(engine.second_pass, engine.column_prototypes, features, alignment.prototypes)
            wrong = {word for _, word in compare(" ".join(inside), " ".join(heard)).errors}
            right = [word not in wrong for word in heard]
            yield Trial(
                kind, is_spotted, engine.confidence.features(utterance, alignment, llrs), right, heard == inside
            )
            if heard == inside:
                decoder.mark_credible(utterance)


class Trials:
    def __init__(self, language: Language, model: AcousticModel, random: np.random.Generator) -> None:
        self._library = language.library
        self._sounds = dict(language.sounds)
        self._model = model
        self._random = random
        short = [word for word in language.vocabulary if len(word) <= TRIALS.short_letters]
        self._vocabulary = short or language.vocabulary

    def _engine(self, net: WordNet, mode: Mode = LISTENING) -> Engine:
        net = replace(net, sounds={word: self._sounds[word] for word in net.places})
        return Engine(net, self._library, Settings(), mode, self._model)

    def _some_words(self, count: int) -> list[str]:
        return [self._vocabulary[at] for at in self._random.integers(len(self._vocabulary), size=count)]

    def _own_texts(self, phrases: Sequence[Excerpt]) -> Iterator[Trial]:
        random = self._random
        for group in _groups(phrases, TRIALS.group):
            said = dict.fromkeys(excerpt.words for excerpt in group)
            texts = [text if random.random() < 0.5 else _altered(text, self._some_words(1)[0], random) for text in said]
            net = _phrase_net([*texts, *zip(self._some_words(TRIALS.other_words))])
            yield from _tried("own text", self._engine(net), group)

    def _other_lengths(self, phrases: Sequence[Excerpt]) -> Iterator[Trial]:
        long = [one for one in phrases if len(one.words) > 2 and np.diff(one.spans).max() >= TRIALS.slow_word_frames]
        for group in _groups(long, TRIALS.group):
            texts = []
            for one in group:
                at = self._random.choice(np.flatnonzero(np.diff(one.spans) >= TRIALS.slow_word_frames))
                in_its_place = (one.words[at], *self._some_words(1)) if self._random.random() < 0.3 else ()
                texts.append((*one.words[:at], *in_its_place, *one.words[at + 1 :]))
            yield from _tried("word more or less", self._engine(_phrase_net(texts)), group)

    def _lists(self, alone: Sequence[Excerpt]) -> Iterator[Trial]:
        for group in _groups([excerpt for excerpt in alone if len(excerpt.words) == 1], TRIALS.list_group):
            listed = [excerpt.words for excerpt in group[: round(TRIALS.listed_share * len(group)) + 1]]
            yield from _tried("list", self._engine(_phrase_net(listed)), group)

    def _loops(self, phrases: Sequence[Excerpt]) -> Iterator[Trial]:
        slow = [one for one in phrases if len(one.words) > 1 and np.diff(one.spans).mean() >= TRIALS.slow_word_frames]
        for group in _groups(slow, TRIALS.loop_group):
            yield from _tried("loop", self._engine(_loop_net([word for one in group for word in one.words])), group)

    def _other_sentences(self) -> WordNet:
        """A grammar with enough choice to come near whatever is said."""
        net = WordNet("a trial")
        nodes = [START, *(net.node() for _ in range(TRIALS.slots))]
        for source, target in pairwise(nodes):
            for word in self._some_words(TRIALS.slot_words):
                net.add(Arc(source, target, word))
                net.places[word] = ""
            net.add(Arc(target, END))
        return net

    def _commands(self) -> WordNet:
        return _phrase_net([tuple(self._some_words(count)) for count in (1, 2) * TRIALS.commands])

    def _other_words(self, made: Material) -> Iterator[Trial]:
        nets = self._other_sentences(), self._commands(), _loop_net(self._some_words(TRIALS.slot_words))
        others = {"talk": made.talk + made.phrases, "song": made.songs, "music": made.music, "noise": made.noises}
        for number, engine in enumerate(map(self._engine, nets)):
            for kind, excerpts in others.items():
                yield from _tried(kind, engine, excerpts[number :: len(nets)])

    def _keywords(self, runs: set[Words], count: int) -> list[Words]:
        low, high = TRIALS.keyword_letters
        fitting = sorted(run for run in runs if low <= len("".join(run)) <= high)
        return [fitting[at] for at in self._random.permutation(len(fitting))[:count]]

    def _lengthened(self, words: Words) -> Words:
        """With another word before it, or with a sound or two of another word at one end."""
        other = self._some_words(1)[0]
        choice = self._random.random()
        if choice < 0.35:
            return other, *words
        sounds = self._sounds[other][0]
        count = int(self._random.integers(1, 3))
        if choice < 0.55:
            name = f"{other}+{words[0]}"
            self._sounds[name] = [sounds[:count] + way for way in self._sounds[words[0]]]
            return name, *words[1:]
        vowels = [phone for phone in sounds if self._library.segments[self._library.phonemes[phone.name][0]].is_vowel]
        name = f"{words[-1]}+{other}"
        self._sounds[name] = [way + (tuple(vowels[-1:]) + sounds[-1:])[:count] for way in self._sounds[words[-1]]]
        return *words[:-1], name

    def _spotted(self, made: Material) -> Iterator[Trial]:
        """Some keywords stand alone in their excerpts, and some inside sentences."""
        inside = {run for excerpt in made.phrases for run in (*zip(excerpt.words), *pairwise(excerpt.words))}
        alone = self._keywords({excerpt.words for excerpt in made.alone}, TRIALS.keywords_alone)
        keywords = [*zip(self._some_words(1)), *alone, *self._keywords(inside, TRIALS.keywords_inside)]
        engine = self._engine(_phrase_net(keywords), SPOTTING)
        said_alone = [excerpt for excerpt in made.alone if excerpt.words in keywords]
        yield from _tried("keyword alone", engine, said_alone)
        yield from _tried("keyword in talk", engine, made.phrases + made.talk[::2])
        yield from _tried("keyword among talk", engine, [one for one in made.among_talk if one.words in alone])
        yield from _tried("keyword in music", engine, made.songs[::4] + made.music[::4])
        if alone:
            longer = self._engine(_phrase_net([*map(self._lengthened, alone)]), SPOTTING)
            yield from _tried("cut keyword", longer, said_alone)

    def _spotted_sentences(self, made: Material) -> Iterator[Trial]:
        long = [one for one in made.among_talk if len(one.words) > 2][: TRIALS.spotted_sentences]
        if long:
            engine = self._engine(_phrase_net([one.words for one in long]), SPOTTING)
            yield from _tried("spotted sentence", engine, long + made.phrases[: len(long)])

    def _other_spotted(self, made: Material) -> Iterator[Trial]:
        engine = self._engine(self._other_sentences(), SPOTTING)
        yield from _tried("spotted in anything", engine, made.music[1::4] + made.songs[1::4] + made.talk[1::8])

    def _synthetic(self) -> Iterator[Trial]:
        sentences = synthetic_sentences(self._library, self._sounds, self._vocabulary, self._random)
        for trial in self._own_texts(sentences):
            yield trial._replace(kind="synthetic text")
        pairs: set[Words] = {pair for one in sentences[::2] for pair in pairwise(one.words)}
        keywords = [*self._keywords(pairs, TRIALS.keywords_inside), *(one.words for one in sentences[1::8])]
        yield from _tried("synthetic keyword", self._engine(_phrase_net(keywords), SPOTTING), sentences)

    def of(self, made: Material) -> Iterator[Trial]:
        yield from self._own_texts(made.phrases)
        yield from self._other_lengths(made.phrases)
        yield from self._lists(made.alone)
        yield from self._loops(made.phrases)
        yield from self._other_words(made)
        yield from self._spotted(made)
        yield from self._spotted_sentences(made)
        yield from self._other_spotted(made)
        yield from self._synthetic()
