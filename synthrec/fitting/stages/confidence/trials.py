"""Sentences heard rightly and wrongly in the excerpts of a fit, from which confidence learns the difference.

Each kind of trial has grammars of its own, made from the words of the fit. weights.py lists the kinds.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from synthrec.fitting.corpus.languages import Sounds
from synthrec.fitting.stages.confidence.excerpts import Excerpt, Material, Words
from synthrec.fitting.stages.confidence.outcomes import Outcome, SpeechOutcome, outcomes, speech_outcomes
from synthrec.fitting.stages.confidence.synthetic import synthetic_sentences
from synthrec.grammar.formats.wordlist import phrase_net
from synthrec.grammar.wordnet import END, START, Arc, WordNet
from synthrec.library.transcription import Phone
from synthrec.library.types import Library
from synthrec.mode import FORCED_CHOICE, LISTENING, SPOTTING, Mode
from synthrec.model.parameters import AcousticModel
from synthrec.recognition.engine import Engine
from synthrec.settings import Settings


class _Trials(NamedTuple):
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
    large_list: tuple[int, int] = (200, 3000)  # the range of its words
    large_loop: tuple[int, int] = (150, 500)
    name_letters: int = 4  # the least, in a word of a large list
    variants: int = 3  # of a word, each with another sound in one place, as its competitors


TRIALS = _Trials()


class Language(NamedTuple):
    library: Library
    sounds: Sounds  # of all its words
    vocabulary: Sequence[str]  # from which words are drawn


def _altered(words: Words, other: str, random: np.random.Generator) -> Words:
    """With one word replaced, added or left out."""
    at = int(random.integers(len(words)))
    changes = ((other,), (other,), (words[at], other), (other, words[at]), (), ())
    return (*words[:at], *changes[random.integers(len(changes) if len(words) > 1 else 1)], *words[at + 1 :])


def _groups(excerpts: Sequence[Excerpt], size: int) -> list[Sequence[Excerpt]]:
    """Of at most that size, and all about alike."""
    edges = np.linspace(0, len(excerpts), -(-len(excerpts) // size) + 1).astype(int).tolist()
    return [excerpts[first:end] for first, end in pairwise(edges)]


def _slow(phrases: Sequence[Excerpt]) -> list[Excerpt]:
    return [one for one in phrases if len(one.words) > 1 and np.diff(one.spans).mean() >= TRIALS.slow_word_frames]


def _phrase_net(phrases: Sequence[Words]) -> WordNet:
    return phrase_net([(list(words), "") for words in phrases], "a trial")


def _loop_net(words: Sequence[str]) -> WordNet:
    net = WordNet("a trial", places=dict.fromkeys(words, ""))
    before, after = net.node(), net.node()
    net.arcs = [Arc(START, before), Arc(after, before), Arc(after, END)]
    net.arcs += [Arc(before, after, word) for word in net.places]
    return net


class Trials:
    def __init__(self, language: Language, model: AcousticModel, random: np.random.Generator) -> None:
        self._library = language.library
        self._sounds = dict(language.sounds)
        self._model = model
        self._random = random
        short = [word for word in language.vocabulary if len(word) <= TRIALS.short_letters]
        self._vocabulary = short or language.vocabulary
        self._names = sorted({word for word in language.vocabulary if len(word) >= TRIALS.name_letters})

    def _engine(self, net: WordNet, mode: Mode = LISTENING) -> Engine:
        net = replace(net, sounds={word: self._sounds[word] for word in net.places})
        return Engine(net, self._library, Settings(), mode, self._model)

    def _some_words(self, count: int) -> list[str]:
        return [self._vocabulary[at] for at in self._random.integers(len(self._vocabulary), size=count)]

    def _own_texts(self, phrases: Sequence[Excerpt]) -> Iterator[Outcome]:
        random = self._random
        for group in _groups(phrases, TRIALS.group):
            said = dict.fromkeys(excerpt.words for excerpt in group)
            texts = [text if random.random() < 0.5 else _altered(text, self._some_words(1)[0], random) for text in said]
            net = _phrase_net([*texts, *zip(self._some_words(TRIALS.other_words))])
            yield from outcomes("own text", self._engine(net), group)

    def _other_lengths(self, phrases: Sequence[Excerpt]) -> Iterator[Outcome]:
        long = [one for one in phrases if len(one.words) > 2 and np.diff(one.spans).max() >= TRIALS.slow_word_frames]
        for group in _groups(long, TRIALS.group):
            texts = []
            for one in group:
                at = self._random.choice(np.flatnonzero(np.diff(one.spans) >= TRIALS.slow_word_frames))
                in_its_place = (one.words[at], *self._some_words(1)) if self._random.random() < 0.3 else ()
                texts.append((*one.words[:at], *in_its_place, *one.words[at + 1 :]))
            yield from outcomes("word more or less", self._engine(_phrase_net(texts)), group)

    def _lists(self, alone: Sequence[Excerpt]) -> Iterator[Outcome]:
        for group in _groups([excerpt for excerpt in alone if len(excerpt.words) == 1], TRIALS.list_group):
            listed = [excerpt.words for excerpt in group[: round(TRIALS.listed_share * len(group)) + 1]]
            yield from outcomes("list", self._engine(_phrase_net(listed)), group)

    def _loops(self, phrases: Sequence[Excerpt]) -> Iterator[Outcome]:
        for group in _groups(_slow(phrases), TRIALS.loop_group):
            yield from outcomes("loop", self._engine(_loop_net([word for one in group for word in one.words])), group)

    def _many_names(self, sizes: tuple[int, int]) -> list[str]:
        count = round(np.exp(self._random.uniform(*np.log(sizes))))
        return [self._names[at] for at in self._random.permutation(len(self._names))[:count]]

    def _large(self, made: Material) -> Iterator[Outcome]:
        """Half of the long words that are said alone are in the list, and none of the short ones."""
        alone = [excerpt for excerpt in made.alone if len(excerpt.words) == 1]
        listed = [one.words[0] for one in alone[::2] if len(one.words[0]) >= TRIALS.name_letters]
        if names := dict.fromkeys([*listed, *self._many_names(TRIALS.large_list)]):
            yield from outcomes("large list", self._engine(_phrase_net([*zip(names)])), alone + made.noises[::8])
        said = made.phrases[::4]
        if words := [*(word for one in said for word in one.words), *self._many_names(TRIALS.large_loop)]:
            yield from outcomes("large loop", self._engine(_loop_net(words)), said)

    def _is_vowel(self, phone: Phone) -> bool:
        return self._library.segments[self._library.phonemes[phone.name][0]].is_vowel

    def _variant(self, word: str, changes: int = 1) -> str:
        """A new word, in which a vowel has become another vowel or a consonant another consonant."""
        way = list(self._sounds[word][0])
        others = [phone for other in self._some_words(TRIALS.slot_words) for phone in self._sounds[other][0]]
        for at in self._random.permutation(len(way))[:changes]:
            peers = [
                one for one in others if self._is_vowel(one) == self._is_vowel(way[at]) and one.name != way[at].name
            ]
            way[at] = peers[self._random.integers(len(peers))] if peers else way[at]
        name = f"{word}~{len(self._sounds)}"
        self._sounds[name] = [tuple(way)]
        return name

    def _with_variants(self, excerpts: Sequence[Excerpt]) -> list[str]:
        words = list(dict.fromkeys(word for one in excerpts for word in one.words))
        return words + [
            self._variant(word) for word in words for _ in range(self._random.integers(TRIALS.variants + 1))
        ]

    def _close_words(self, made: Material) -> Iterator[Outcome]:
        """As among letters or names."""
        alone = [excerpt for excerpt in made.alone if len(excerpt.words) == 1]
        for group in _groups(alone, TRIALS.list_group):
            yield from outcomes("close list", self._engine(_phrase_net([*zip(self._with_variants(group))])), group)
            others = [(self._variant(one.words[0], changes=2),) for one in group[::2]]
            yield from outcomes("near word", self._engine(_phrase_net(others)), group[::2])
        for group in _groups(_slow(made.phrases), TRIALS.loop_group):
            yield from outcomes("close loop", self._engine(_loop_net(self._with_variants(group))), group)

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

    def _other_words(self, made: Material) -> Iterator[Outcome]:
        nets = self._other_sentences(), self._commands(), _loop_net(self._some_words(TRIALS.slot_words))
        others = {"talk": made.talk + made.phrases, "song": made.songs, "music": made.music, "noise": made.noises}
        for number, engine in enumerate(map(self._engine, nets)):
            for kind, excerpts in others.items():
                yield from outcomes(kind, engine, excerpts[number :: len(nets)])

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
        vowels = list(filter(self._is_vowel, sounds))
        name = f"{words[-1]}+{other}"
        self._sounds[name] = [way + (tuple(vowels[-1:]) + sounds[-1:])[:count] for way in self._sounds[words[-1]]]
        return *words[:-1], name

    def _spotted(self, made: Material) -> Iterator[Outcome]:
        """Some keywords stand alone in their excerpts, and some inside sentences."""
        inside = {run for excerpt in made.phrases for run in (*zip(excerpt.words), *pairwise(excerpt.words))}
        alone = self._keywords({excerpt.words for excerpt in made.alone}, TRIALS.keywords_alone)
        keywords = [*zip(self._some_words(1)), *alone, *self._keywords(inside, TRIALS.keywords_inside)]
        engine = self._engine(_phrase_net(keywords), SPOTTING)
        said_alone = [excerpt for excerpt in made.alone if excerpt.words in keywords]
        yield from outcomes("keyword alone", engine, said_alone)
        yield from outcomes("keyword in talk", engine, made.phrases + made.talk[::2])
        yield from outcomes("keyword among talk", engine, [one for one in made.among_talk if one.words in alone])
        yield from outcomes("keyword in music", engine, made.songs[::4] + made.music[::4])
        if alone:
            longer = self._engine(_phrase_net([*map(self._lengthened, alone)]), SPOTTING)
            yield from outcomes("cut keyword", longer, said_alone)

    def _spotted_sentences(self, made: Material) -> Iterator[Outcome]:
        long = [one for one in made.among_talk if len(one.words) > 2][: TRIALS.spotted_sentences]
        if long:
            engine = self._engine(_phrase_net([one.words for one in long]), SPOTTING)
            yield from outcomes("spotted sentence", engine, long + made.phrases[: len(long)])

    def _other_spotted(self, made: Material) -> Iterator[Outcome]:
        engine = self._engine(self._other_sentences(), SPOTTING)
        yield from outcomes("spotted in anything", engine, made.music[1::4] + made.songs[1::4] + made.talk[1::8])

    def _synthetic(self) -> Iterator[Outcome]:
        sentences = synthetic_sentences(self._library, self._sounds, self._vocabulary, self._random)
        for trial in self._own_texts(sentences):
            yield trial._replace(kind="synthetic text")
        pairs: set[Words] = {pair for one in sentences[::2] for pair in pairwise(one.words)}
        keywords = [*self._keywords(pairs, TRIALS.keywords_inside), *(one.words for one in sentences[1::8])]
        yield from outcomes("synthetic keyword", self._engine(_phrase_net(keywords), SPOTTING), sentences)

    def of(self, made: Material) -> Iterator[Outcome]:
        yield from self._own_texts(made.phrases)
        yield from self._other_lengths(made.phrases)
        yield from self._lists(made.alone)
        yield from self._loops(made.phrases)
        yield from self._other_words(made)
        yield from self._spotted(made)
        yield from self._spotted_sentences(made)
        yield from self._other_spotted(made)
        yield from self._synthetic()
        yield from self._large(made)
        yield from self._close_words(made)

    def of_speech(self, made: Material) -> Iterator[SpeechOutcome]:
        excerpts = made.alone[::2] + made.phrases[::2] + made.music[::2] + made.noises
        for number, mode in enumerate((LISTENING, FORCED_CHOICE)):
            yield from speech_outcomes(self._engine(self._commands(), mode), excerpts[number::2])
