"""A word net compiled into the graphs of both passes, with the labels by which their paths are read."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from synthrec.grammar.fillers import Fillers, Phrase
from synthrec.grammar.wordnet import WordNet
from synthrec.library.types import Library
from synthrec.mode import FORCED_CHOICE, Mode
from synthrec.network.alignment import ArcLabels, segment_labels
from synthrec.network.fillers import with_fillers, with_passages
from synthrec.network.first_pass import FirstPassGraph, GraphTables, first_pass_tables, packed_graph
from synthrec.network.second_pass import StateNet, state_net
from synthrec.network.segments import segment_net
from synthrec.network.tables import SegmentTable
from synthrec.progress import step_done
from synthrec.settings import Settings
from synthrec.synthesis.catalogue import Catalogue
from synthrec.synthesis.contexts import Inventory


@dataclass(frozen=True)
class Graphs:
    first: FirstPassGraph
    first_labels: ArcLabels
    second: StateNet
    second_labels: ArcLabels
    words: list[str]  # by label; one word may stand at many places in a grammar
    phonemes: list[str]  # by label
    catalogue: Catalogue  # of the prototypes that the states of the second pass have
    context_free: np.ndarray  # uint32 [segments]: the prototype of each without neighbours
    silence: int  # the unit

    def words_of(self, words: np.ndarray) -> list[str]:
        """Of the `words` of some `Spans`."""
        return [self.words[label] for label in words["name"].tolist()]


def _phrase_tables(fillers: Fillers, library: Library, settings: Settings, phrases: Sequence[Phrase]) -> GraphTables:
    net = fillers.net(phrases)
    without_penalties = replace(settings, word_penalty=0.0, branching_weight=0.0, pauses=True)
    table = SegmentTable(segment_net(net, library, without_penalties), library, net.name)
    return first_pass_tables(table, library, settings.cost_per_nat, FORCED_CHOICE)


def compile_graphs(words: WordNet, fillers: Fillers, library: Library, settings: Settings, mode: Mode) -> Graphs:
    table = SegmentTable(segment_net(words, library, settings), library, words.name)
    step_done()
    inventory = Inventory(library, settings)
    second = state_net(table, inventory)
    context_free = np.array(inventory.context_free(), np.uint32)
    step_done()
    tables = first_pass_tables(table, library, settings.cost_per_nat, mode)
    if not mode.must_answer:
        tables = with_fillers(tables, fillers, mode, partial(_phrase_tables, fillers, library, settings))
    elif mode.skips_passages:
        tables = with_passages(tables)
    first = packed_graph(tables, table.word_labels)
    segments = segment_labels(table)
    step_done()
    return Graphs(
        first=first,
        first_labels=ArcLabels(first.arc_word, first.arc_target, tables.states["origin"].copy(), segments),
        second=second,
        second_labels=ArcLabels(second.arc_word, second.graph.arc_target, second.origin, segments),
        words=table.net.words,
        phonemes=table.phoneme_names,
        catalogue=inventory.catalogue(),
        context_free=context_free,
        silence=inventory.silence,
    )
