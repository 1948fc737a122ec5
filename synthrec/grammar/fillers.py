"""What a language lets people say beside any grammar: polite words and hesitations, and the negations that undo it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from synthrec.grammar.wordnet import END, START, Arc, WordNet, reachable
from synthrec.library.ipa import Ipa, is_transcription
from synthrec.library.language import language_of
from synthrec.library.transcription import Pronunciation, costed
from synthrec.library.types import Library
from synthrec.text.lexicon import Lexicon

Phrase = tuple[str, ...]
Sounds = Mapping[str, list[Pronunciation]]


class Fillers(NamedTuple):
    polite_before: Sequence[Phrase] = ()
    polite_after: Sequence[Phrase] = ()
    negations_before: Sequence[Phrase] = ()
    negations_after: Sequence[Phrase] = ()
    hesitations: Sequence[Pronunciation] = ()
    sounds: Sounds = {}  # of all their words
    next_sentence: bool = False  # may follow after a pause that is too short for an endpoint

    def net(self, phrases: Iterable[Phrase]) -> WordNet:
        """The spoken net of a choice of these."""
        net = WordNet("the fillers", sounds=dict(self.sounds))
        for phrase in phrases:
            nodes = [START, *(net.node() for _ in phrase[1:]), END]
            net.arcs += map(Arc, nodes, nodes[1:], phrase)
        return net


NO_FILLERS = Fillers()


def filler_sounds(words: Collection[str], library: Library) -> Sounds:
    """Of those that the library can say. One between slashes is a transcription."""
    written = [word for word in words if not is_transcription(word)]
    sounds = {}
    if written:
        lexicon = Lexicon(written, library, guess=True)
        sounds = {word: lexicon.whole(word) for word in written if word not in lexicon.unknown}
    ipa = Ipa(library.data)
    for word in filter(is_transcription, words):
        try:
            sounds[word] = list(costed(ipa.transcriptions(word[1:-1]), library.symbols))
        except ValueError:
            continue
    return sounds


def _names(ways: Iterable[Pronunciation]) -> set[tuple[str, ...]]:
    return {tuple([phone.name for phone in way]) for way in ways}


class _Overlap:
    """Where a grammar has a phrase itself, in words that sound the same."""

    def __init__(self, net: WordNet, sounds: Sounds) -> None:
        names = {word: _names(ways) for word, ways in sounds.items()}
        every_name = set().union(*names.values())
        near = {word: shared for word, ways in net.sounds.items() if (shared := _names(ways) & every_name)}
        self._alike = {word: {other for other in near if near[other] & own} for word, own in names.items()}
        self._arcs = [arc for arc in net.arcs if arc.word in near] if near else []
        self._epsilons = [arc[:2] for arc in net.arcs if not arc.word] if near else []

    def _after(self, phrase: Phrase, nodes: set[int]) -> set[int]:
        for word in phrase:
            if not (nodes and self._alike[word]):
                return set()
            nodes = reachable(nodes, self._epsilons)
            nodes = {arc.target for arc in self._arcs if arc.source in nodes and arc.word in self._alike[word]}
        return nodes and reachable(nodes, self._epsilons)

    def may_begin(self, phrase: Phrase) -> bool:
        return bool(self._after(phrase, {START}))

    def may_end(self, phrase: Phrase) -> bool:
        return END in self._after(phrase, {arc.source for arc in self._arcs})

    def is_sentence(self, phrase: Phrase) -> bool:
        return END in self._after(phrase, {START})


def _is_code(net: WordNet) -> bool:
    """Whether every first word may also come second, as in a number. Two in a row then sound like a longer one."""
    epsilons = [arc[:2] for arc in net.arcs if not arc.word]
    starts = reachable([START], epsilons)
    firsts = [arc for arc in net.arcs if arc.word and arc.source in starts]
    after = reachable({arc.target for arc in firsts}, epsilons)
    return {arc.word for arc in firsts} <= {arc.word for arc in net.arcs if arc.source in after}


def fillers_for(net: WordNet, library: Library, polite: bool, hesitations: bool) -> Fillers:
    """Of a spoken net, without those that would take the place of its own words. Negations are always there."""
    language = language_of(library)
    kinds = (language.polite * polite, language.negations, language.final_negations, language.hesitations * hesitations)
    sounds = filler_sounds(dict.fromkeys(word for texts in kinds for text in texts for word in text.split()), library)
    polite_words, negations, final_negations, hesitant = (
        [phrase for text in texts if (phrase := tuple(text.split())) and all(word in sounds for word in phrase)]
        for texts in kinds
    )
    overlap = _Overlap(net, sounds)
    return Fillers(
        polite_before=[phrase for phrase in polite_words if not overlap.may_begin(phrase)],
        polite_after=[phrase for phrase in polite_words if not overlap.may_end(phrase)],
        negations_before=[phrase for phrase in negations if not overlap.is_sentence(phrase)],
        negations_after=[phrase for phrase in final_negations if not overlap.may_end(phrase)],
        hesitations=[way for phrase in hesitant for word in phrase for way in sounds[word]],
        sounds=sounds,
        next_sentence=not _is_code(net),
    )
