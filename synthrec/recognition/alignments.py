"""Paths through either pass's graph or lattice, as alignments. Where there is no path, the alignment has no words."""

from dataclasses import dataclass

import numpy as np

from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import hot_kernel
from synthrec.kernels.pinned import Pinned
from synthrec.network.alignment import (
    PHONEME,
    WORD,
    Alignment,
    ArcLabels,
    PrototypeLookup,
    Spans,
    assign_prototypes,
    find_spans,
)
from synthrec.network.first_pass import FirstPassGraph
from synthrec.network.graphs import Graphs
from synthrec.search.first_pass.online import Utterance, frames_of
from synthrec.search.first_pass.viterbi import trace_back
from synthrec.search.lattice.first_pass import merged_steps
from synthrec.search.lattice.posteriors import sequence_cost
from synthrec.search.lattice.scored import Lattice
from synthrec.search.lattice.states import Visits, trace


@dataclass(frozen=True, eq=False)
class Labelling(Pinned):
    """What the paths of both graphs are read by."""

    first_graph: FirstPassGraph
    first: ArcLabels
    second: ArcLabels
    lookup: PrototypeLookup
    word_numbers: np.ndarray  # int32 [labels]: the same for all the places of one word in the grammar

    @staticmethod
    def of(graphs: Graphs, lookup: PrototypeLookup) -> "Labelling":
        number_of = {word: label for label, word in enumerate(graphs.words)}
        word_numbers = np.array([number_of[word] for word in graphs.words], np.int32)
        return Labelling(graphs.first, graphs.first_labels, graphs.second_labels, lookup, word_numbers)


@fusible
def has_words(alignment: Alignment) -> bool:
    return len(alignment.spans.words) > 0


@fusible
def _no_alignment() -> Alignment:
    return Alignment(Spans(np.empty(0, WORD), np.empty(0, PHONEME)), np.empty(0, np.uint32), keeps_limits=True)


@hot_kernel
def have_same_words(word_numbers: np.ndarray, some: np.ndarray, others: np.ndarray) -> bool:
    are_same = len(some) == len(others)
    for at in range(min(len(some), len(others))):
        are_same &= word_numbers[some[at].name] == word_numbers[others[at].name]
    return are_same


@fusible
def _of_first_pass(labelling: Labelling, utterance: Utterance, visits: Visits, start: int) -> Alignment:
    """Each frame gets a prototype. The first visit begins at the frame `start`."""
    arcs, ends = visits
    prototypes = np.empty(frames_of(utterance), np.uint32)
    keeps_limits = assign_prototypes(labelling.first, labelling.lookup, arcs, ends, start, prototypes)
    return Alignment(find_spans(labelling.first, arcs, ends, start), prototypes, keeps_limits)


@fusible
def first_alignment(labelling: Labelling, utterance: Utterance) -> Alignment:
    """Of the first pass's best path."""
    path = utterance.path
    arcs, ends = trace_back(labelling.first.word, utterance.buffer.lattice, path.token, utterance.first_row)
    start = (path.start - utterance.first_row) * SUBSAMPLING
    return _of_first_pass(labelling, utterance, Visits(arcs, ends), start)


@fusible
def of_first_lattice(labelling: Labelling, utterance: Utterance, steps: Visits) -> Alignment:
    """Of what `trace` gives. Its words must lie in the utterance, whose frames are cut to the best path's."""
    visits, start = merged_steps(labelling.first_graph, steps)
    if not len(visits.ends) or visits.ends[0] <= 0:
        return _no_alignment()
    alignment = _of_first_pass(labelling, utterance, visits, max(start, 0))
    is_inside = has_words(alignment) and alignment.spans.phonemes[-1]["start"] < len(alignment.prototypes)
    return alignment if is_inside else _no_alignment()


@hot_kernel
def _copy_labels(words: np.ndarray, labels: np.ndarray) -> None:
    for at, word in enumerate(words):
        labels[at] = word.name


@fusible
def at_first_pass_times(
    labelling: Labelling, utterance: Utterance, lattice: Lattice, alignment: Alignment
) -> Alignment:
    """The same words as the first pass aligned them, if its lattice has them. Else the alignment as it is."""
    labels = np.empty(len(alignment.spans.words), np.int32)
    _copy_labels(alignment.spans.words, labels)
    cost = sequence_cost(lattice.words.lattice, labels)
    if cost == np.inf:
        return alignment
    found = of_first_lattice(labelling, utterance, trace(lattice.states, labels, cost))
    return found if has_words(found) else alignment


def of_second_lattice(graphs: Graphs, visits: Visits) -> Alignment:
    """Of what `trace` gives."""
    graph = graphs.second.graph
    prototypes = graph.prototype[graph.arc_target[visits.arcs]].repeat(np.diff(visits.ends, prepend=0))
    return Alignment(find_spans(graphs.second_labels, *visits), prototypes, keeps_limits=True)
