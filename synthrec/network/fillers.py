"""Adds to the first pass's graph what may stand beside the words: fillers, negations, and a further sentence.

    background -> polite word, hesitation or negation -> opening pause -> the sentence's first words
    a pause after which words may follow -> hesitation -> a pause after which they must
    whole sentence -> polite word or negation -> closing pause
    whole sentence -> a short pause -> opening pause

The second pass has none of these states. The online decoder takes them off its best path, by their `kind`.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from synthrec.grammar.fillers import Fillers, Phrase
from synthrec.mode import Mode
from synthrec.network.first_pass import (
    BACKGROUND,
    BETWEEN,
    COMPLETE,
    EXTENDED,
    FILLER,
    IN_WORD,
    MAY_GO_ON,
    MAY_REPEAT,
    NEGATION,
    NEXT_SENTENCE,
    PASSAGE,
    PLAIN,
    GraphTables,
)
from synthrec.network.pdfs import HESITATION_CODA, HESITATION_VOWEL, PHONE_LOOP
from synthrec.network.segments import NO_WORD
from synthrec.network.tables import appended, arc_table


class _Costs(NamedTuple):
    """In nats. Nothing costs less than a word of the grammar does, so that it cannot take the place of one."""

    polite: float = 6.0
    negation: float = 7.0
    spotted_negation: float = 2.0  # which has to beat the far cheaper speech around a spotted sentence
    phrase_step: float = 0.3  # so that they must fit about as well as words that were said
    after_negation_step: float = 1.3  # of any speech between it and a spotted sentence
    hesitation: float = 6.0  # a hesitation or a negation also pays the least cost of a first word
    opening_hesitation: float = 11.0  # before the first word, where it might swallow a whole command
    hesitation_step: float = 0.2
    passage: float = 25.0  # of speech that a text leaves out
    passage_step: float = 1.0  # over the phone loop: more than the right words cost, and less than wrong ones
    # In a pause within a passage. Were it to end there, it could take a later word of the text for free.
    passage_gap_step: float = 0.05
    next_sentence: float = 10.0  # over the beam within which a path delays the endpoint
    next_pause_steps: int = 3  # after the first of the pause


FILLER_COSTS = _Costs()


class _Additions:
    def __init__(self, graph: GraphTables) -> None:
        self._graph = graph
        self._states = [graph.states]
        self._arcs = [graph.arcs]
        self._count = len(graph.states)
        self.background = int(graph.states["column"][graph.start])
        first_arcs = graph.arcs[graph.arcs["source"] == graph.start]
        into_words = first_arcs[graph.states["column"][first_arcs["target"]] < self.background]
        self.word_cost = float(min(into_words["cost"], default=0))  # the least, of a first word

    def add_states(self, like: np.ndarray, lane: int, role: int, kind: int, loop_cost: float | None) -> np.ndarray:
        """One in the group of each of the pauses `like`. Its column is so many lanes after the background's."""
        states = self._graph.states[like]
        states["column"] = self.background + lane
        states["role"] = role
        states["kind"] = kind
        numbers = self._numbered(states)
        if loop_cost is not None:
            self.link(numbers, numbers, loop_cost)
        return numbers

    def _numbered(self, states: np.ndarray) -> np.ndarray:
        self._states.append(states)
        self._count += len(states)
        return np.arange(self._count - len(states), self._count)

    def link(self, sources: np.ndarray, targets: np.ndarray, cost: float = 0.0) -> None:
        self._arcs.append(arc_table(sources, targets, cost))

    def _from_each(self, sources: np.ndarray, arcs: np.ndarray, cost: float = 0.0) -> None:
        copies = np.tile(arcs, len(sources))
        copies["source"] = sources.repeat(len(arcs))
        copies["cost"] += cost
        self._arcs.append(copies)

    def lead_into_words(self, sources: np.ndarray, like: np.ndarray) -> None:
        """Each source, as its state in `like` does. Those are in order."""
        arcs = self._graph.arcs
        arcs = arcs[np.isin(arcs["source"], like) & (self._graph.states["role"][arcs["target"]] == IN_WORD)]
        arcs["source"] = sources[like.searchsorted(arcs["source"])]
        self._arcs.append(arcs)

    def add_phrases(self, phrases: GraphTables, sources: np.ndarray, target: int, kind: int, cost: float) -> None:
        """The `sources` take the place of that graph's first pause, and the `target` that of its last."""
        roles = phrases.states["role"]
        is_inner = (roles != BACKGROUND) & (roles != COMPLETE)
        is_left = ~np.isin(phrases.arcs["source"], np.flatnonzero(roles == COMPLETE))
        states = phrases.states[is_inner]
        for field in ("group", "bit", "origin"):
            states[field] = self._graph.states[field][self._graph.start]
        states["role"] = np.where(states["role"] == IN_WORD, IN_WORD, BETWEEN)
        states["kind"] = kind
        numbers = np.full(len(roles), target)
        numbers[is_inner] = self._numbered(states)

        arcs = phrases.arcs[is_left & (phrases.arcs["target"] != phrases.start)]
        is_entry = arcs["source"] == phrases.start
        arcs["source"] = numbers[arcs["source"]]
        arcs["target"] = numbers[arcs["target"]]
        arcs["word"] = NO_WORD
        arcs["cost"] += FILLER_COSTS.phrase_step * (arcs["target"] != target)
        self._arcs.append(arcs[~is_entry])
        self._from_each(sources, arcs[is_entry], cost)

    def add_hesitations(self, like: np.ndarray, sources: np.ndarray, targets: np.ndarray, cost: float) -> None:
        """A vowel and perhaps a coda, between each source and its target."""
        step_cost = FILLER_COSTS.hesitation_step
        vowels = self.add_states(like, HESITATION_VOWEL, IN_WORD, FILLER, step_cost)
        codas = self.add_states(like, HESITATION_CODA, IN_WORD, FILLER, step_cost)
        self.link(sources, vowels, cost + self.word_cost)
        self.link(vowels, codas, step_cost)
        self.link(vowels, targets)
        self.link(codas, targets)

    def tables(self) -> GraphTables:
        return self._graph._replace(states=appended(self._states), arcs=appended(self._arcs))


def with_passages(graph: GraphTables) -> GraphTables:
    """For an alignment: from each pause to any speech, and back. One before the first word counts too."""
    added = _Additions(graph)
    start = np.array([graph.start])
    opening = added.add_states(start, 0, BETWEEN, PLAIN, 0.0)
    added.lead_into_words(opening, start)
    pauses = np.flatnonzero((graph.states["column"] == added.background) & (graph.states["role"] != IN_WORD))
    passages = added.add_states(pauses, PHONE_LOOP, IN_WORD, PASSAGE, FILLER_COSTS.passage_step)
    gaps = added.add_states(pauses, 0, IN_WORD, PASSAGE, FILLER_COSTS.passage_gap_step)
    added.link(pauses, passages, FILLER_COSTS.passage)
    added.link(passages, gaps)
    added.link(gaps, passages)
    added.link(opening, passages[pauses == graph.start], FILLER_COSTS.passage)
    added.link(passages, np.where(pauses == graph.start, opening, pauses))
    return added.tables()


def with_fillers(
    graph: GraphTables, fillers: Fillers, mode: Mode, compile_phrases: Callable[[Sequence[Phrase]], GraphTables]
) -> GraphTables:
    added = _Additions(graph)
    roles = graph.states["role"]
    columns = graph.states["column"]
    start = np.array([graph.start])
    opening = added.add_states(start, 0, BETWEEN, PLAIN, 0.0)
    added.lead_into_words(opening, start)
    wholes = np.flatnonzero(np.isin(roles, (COMPLETE, MAY_REPEAT, MAY_GO_ON)))
    closing = added.add_states(wholes[:1], 0, COMPLETE, PLAIN, 0.0)
    before = np.append(start, opening)
    after = np.append(wholes, closing)

    if mode.speech_may_adjoin:
        adjoining = np.flatnonzero((roles == BACKGROUND) & (columns == added.background + PHONE_LOOP))
        before = np.append(before, adjoining)
        onward = added.add_states(start, PHONE_LOOP, BETWEEN, PLAIN, FILLER_COSTS.after_negation_step)
        added.link(opening, onward, FILLER_COSTS.after_negation_step)
        added.link(onward, opening)
        added.lead_into_words(onward, adjoining)
    elif fillers.next_sentence:
        pause = added.add_states(start.repeat(FILLER_COSTS.next_pause_steps - 1), 0, BETWEEN, NEXT_SENTENCE, None)
        added.link(after, pause[:1], FILLER_COSTS.next_sentence)
        added.link(pause, np.append(pause[1:], opening))

    polite_cost = max(FILLER_COSTS.polite, added.word_cost)
    negation_cost = (
        FILLER_COSTS.spotted_negation if mode.speech_may_adjoin else FILLER_COSTS.negation
    ) + added.word_cost
    for phrases, sources, target, kind, cost in (
        (fillers.polite_before, before, opening, FILLER, polite_cost),
        (fillers.polite_after, after, closing, FILLER, polite_cost),
        (fillers.negations_before, before, opening, NEGATION, negation_cost),
        (fillers.negations_after, after, closing, NEGATION, negation_cost),
    ):
        if phrases:
            added.add_phrases(compile_phrases(phrases), sources, target[0], kind, cost)

    if fillers.hesitations:
        is_pause = columns == added.background
        unfinished = np.flatnonzero(is_pause & (roles >= EXTENDED))
        may_end = np.flatnonzero(is_pause & np.isin(roles, (MAY_REPEAT, MAY_GO_ON)))
        must_go_on = added.add_states(may_end, 0, EXTENDED, FILLER, 0.0)  # or a hesitation could hide the last words
        added.lead_into_words(must_go_on, may_end)
        pauses = np.append(unfinished, may_end)
        added.add_hesitations(pauses, pauses, np.append(unfinished, must_go_on), FILLER_COSTS.hesitation)
        if not mode.speech_may_adjoin:  # where it may, the phone loop takes these
            added.add_hesitations(start.repeat(2), before, opening, FILLER_COSTS.opening_hesitation)
    return added.tables()
