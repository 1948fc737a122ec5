"""Entries of a grammar that sound the same, so that no recogniser could choose between them."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, product

from synthrec.grammar.formats.imports import READY
from synthrec.grammar.ready_numbers import WHERE
from synthrec.grammar.wordnet import Arc, WordNet

MOST_STEPS = 50_000  # of the search, after which a large grammar's other homophones go unreported
_READY = (str(READY), WHERE)  # the places of words that the author of a grammar cannot change
Sound = tuple[str, ...]
_Steps = dict[int, dict[Sound, list[int]]]  # from each node, by the sound of a word; that of no word is empty


class _Search:
    """Two words are confused if the same sounds can lead up to both, and the same can follow."""

    def __init__(self, net: WordNet, sounds: dict[str, Sound]) -> None:
        self.steps_left = MOST_STEPS
        self._forward: _Steps = defaultdict(lambda: defaultdict(list))
        self._backward: _Steps = defaultdict(lambda: defaultdict(list))
        for arc in net.arcs:
            self._forward[arc.source][sounds.get(arc.word, ())].append(arc.target)
            self._backward[arc.target][sounds.get(arc.word, ())].append(arc.source)

    def _meet(self, steps: _Steps, first: int, second: int) -> bool:
        """Whether the same sounds lead from both to one node."""
        pending = [(first, second)]
        seen = set(pending)
        for one, other in pending:  # grows as it is read
            if one == other:
                return True
            pairs = [*product(steps[one][()], [other]), *product([one], steps[other][()])]
            for sound in steps[one].keys() & steps[other].keys() - {()}:
                pairs += product(steps[one][sound], steps[other][sound])
            self.steps_left -= 1 + len(pairs)
            if self.steps_left < 0:
                break
            pending += set(pairs) - seen
            seen.update(pairs)
        return False

    def confuses(self, first: list[Arc], second: list[Arc]) -> bool:
        for one, other in product(first, second):
            if self.steps_left < 0:
                break
            if self._meet(self._backward, one.source, other.source) and self._meet(
                self._forward, one.target, other.target
            ):
                return True
        return False


def _alike(sounds: dict[str, Sound]) -> list[tuple[str, str]]:
    texts = defaultdict(list)
    for text, sound in sounds.items():
        texts[sound].append(text)
    return [pair for own in texts.values() for pair in combinations(own, 2)]


def homophones(net: WordNet) -> Iterator[tuple[str, str]]:
    """Of a spoken net, by the first pronunciation of each word: pairs of words, and of a list's phrases."""
    sounds = {word: tuple(phone.name for phone in ways[0]) for word, ways in net.sounds.items()}
    phrases = {phrase: phrase.split() for phrase in net.phrases}
    joined = {
        text: sum(map(sounds.__getitem__, words), ()) for text, words in phrases.items() if sounds.keys() >= {*words}
    }
    yield from (pair for pair in _alike(joined) if len(phrases[pair[0]]) != len(phrases[pair[1]]))
    if pairs := [
        pair for pair in _alike(sounds) if not all(net.places.get(word, "").startswith(_READY) for word in pair)
    ]:
        arcs = defaultdict(list)
        for arc in net.arcs:
            arcs[arc.word].append(arc)
        search = _Search(net, sounds)
        yield from (pair for pair in pairs if search.confuses(arcs[pair[0]], arcs[pair[1]]))
