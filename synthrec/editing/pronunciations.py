"""Pronunciations to add, as a phone loop hears the takes of a word.

One take is heard with many slips. So what the loop hears in each only suggests changes to the pronunciation that the
word has or that its spelling gives, and those are ranked by how well they fit all the takes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from synthrec.editing.edits import Edit
from synthrec.editing.tokens import power_of
from synthrec.files.text import fold
from synthrec.grammar.formats.wordlist import add_phrases
from synthrec.grammar.wordnet import WordNet
from synthrec.library.advice import vowels
from synthrec.library.subsets import spelt_with
from synthrec.library.transcription import Phone, Pronunciation, as_text
from synthrec.library.types import Library
from synthrec.library.write import Key
from synthrec.model.parameters import AcousticModel
from synthrec.recognition.alignments import first_alignment, has_words
from synthrec.recognition.engine import Engine
from synthrec.recognition.pipeline import first_lattice
from synthrec.settings import Settings
from synthrec.text.lexicon import pronounce


class _Hearing(NamedTuple):
    most_takes: int = 4  # of a word
    most_candidates: int = 60
    rounds: int = 2  # of changing the best candidate toward what was heard
    lattice_beam: float = 60.0  # nats; a candidate that is further behind in a take counts as so far
    best_take_discount: float = 0.5  # of the gain in the take that gains most, since that one may be odd
    change_cost: float = 5.0  # nats, for each phoneme that differs from the word's own, and from its spelling's
    most_edits: int = 1  # for one word


HEARING = _Hearing()
_Names = tuple[str, ...]


def _steps_toward(own: _Names, heard: _Names) -> Iterator[_Names]:
    """`own`, with each single change and each run of changes that would make it more like `heard`."""
    for kind, first, end, heard_first, heard_end in Levenshtein.opcodes(own, heard).as_list():
        if kind != "equal":
            yield own[:first] + heard[heard_first:heard_end] + own[end:]
    for step in Levenshtein.editops(own, heard):
        kind, at, heard_at = step.tag, step.src_pos, step.dest_pos
        yield own[:at] + heard[heard_at : heard_at + (kind != "delete")] + own[at + (kind != "insert") :]


class PhoneLoop:
    def __init__(self, library: Library, model: AcousticModel) -> None:
        self._library = library
        self._model = model
        self._vowels = vowels(library)

    def _phones(self, names: _Names) -> Pronunciation:
        return tuple(Phone(name, "stressed" if name in self._vowels else "") for name in names)

    def _engine(self, entries: Sequence[_Names], is_loop: bool) -> Engine:
        """Its words are the numbers of the entries."""
        sounds = {str(number): [self._phones(names)] for number, names in enumerate(entries)}
        net = add_phrases(WordNet("the phone loop", sounds=sounds), (([word], "") for word in sounds), is_loop)
        settings = replace(Settings().for_alignment(), forced_beam=1.0, lattice_beam=HEARING.lattice_beam)
        if is_loop:
            settings = replace(Settings(), pauses=False, word_penalty=0.0, branching_weight=0.0)
        # Only the first pass searches, so the second is kept small.
        settings = replace(settings, coarticulation=False, deltas=False, voices="reference")
        return Engine(net, self._library, settings, model=self._model)

    @cached_property
    def _phonemes(self) -> list[_Names]:
        return [(name,) for name in spelt_with(self._library)]

    @cached_property
    def _loop(self) -> Engine:
        return self._engine(self._phonemes, is_loop=True)

    def _heard(self, power: np.ndarray) -> _Names:
        utterance = self._loop.first_pass.decode_whole(power)
        if not utterance:
            return ()
        words = first_alignment(self._loop.labelling, utterance).spans.words
        return tuple(self._phonemes[int(word)][0] for word in self._loop.graphs.words_of(words))

    def _costs(self, candidates: list[_Names], powers: list[np.ndarray]) -> np.ndarray:
        """[takes, candidates]: in the first pass, over the best of them."""
        engine = self._engine(candidates, is_loop=False)
        labels = {word: label for label, word in enumerate(engine.graphs.words)}
        costs = np.zeros((len(powers), len(candidates)))
        for own, power in zip(costs, powers, strict=True):
            utterance = engine.first_pass.decode_whole(power)
            if utterance and has_words(alignment := first_alignment(engine.labelling, utterance)):
                lattice = first_lattice(engine.stages, utterance, alignment).lattice
                own[:] = [lattice.cost_of([labels[str(number)]]) for number in range(len(candidates))]
        return np.minimum(costs - costs.min(axis=1, keepdims=True), HEARING.lattice_beam)

    def _by_spelling(self, word: str) -> list[_Names]:
        """What the dictionary or a guess would give, were the word not in the library."""
        library = replace(
            self._library, words={key: own for key, own in self._library.words.items() if key != fold(word)}
        )
        return [tuple(phone.name for phone in way) for way in pronounce([word], library, guess=True).get(word, [])]

    def edits(self, word: str, excerpts: Sequence[np.ndarray]) -> list[Edit]:
        """The best first. Each adds one pronunciation to those that the word has. `excerpts` hold it alone."""
        known = pronounce([word], self._library, guess=True).get(word, [])
        own = list(dict.fromkeys(tuple(phone.name for phone in way) for way in known))
        powers = [power for samples in excerpts[: HEARING.most_takes] if (power := power_of(samples, self._loop)).any()]
        heard = [names for power in powers if (names := self._heard(power))]
        if not (heard and own):
            return []
        spelt = self._by_spelling(word)
        best = own[:1]
        for _ in range(HEARING.rounds):
            steps = (
                step
                for start in (*best, *spelt[:1], *heard)
                for goal in (*heard, own[0])
                for step in _steps_toward(start, goal)
            )
            new = [names for names in dict.fromkeys((*best, *spelt, *heard, *steps)) if names and names not in own]
            new = new[: HEARING.most_candidates]
            costs = self._costs(own + new, powers)
            by_take = np.maximum(costs[:, : len(own)].min(axis=1, keepdims=True) - costs[:, len(own) :], 0)
            gains = by_take.sum(axis=0) - HEARING.best_take_discount * by_take.max(axis=0, initial=0) * (
                len(powers) > 1
            )
            changes = [min(Levenshtein.distance(names, old) for old in own + spelt) for names in new]
            scores = gains - HEARING.change_cost * np.array(changes)
            ranked = [new[at] for at in np.argsort(-scores, kind="stable")[: HEARING.most_edits] if scores[at] > 0]
            if ranked[:1] in ([], best[:1]):
                break
            best = ranked
        return [self._edit(word, known, self._phones(names)) for names in ranked]

    def _edit(self, word: str, known: list[Pronunciation], new: Pronunciation) -> Edit:
        kept = self._library.words.get(fold(word)) or [as_text([way]) for way in known]
        values: dict[Key, Any] = {("words", fold(word)): [*kept, as_text([new])]}
        return Edit(word, "pronunciation", values, f"add the pronunciation {as_text([new])}")
