"""Paths through either pass's graph or lattice, as alignments."""

import numpy as np

from synthrec.frontend.online import SUBSAMPLING
from synthrec.network.alignment import Alignment, assign_prototypes, find_spans
from synthrec.recognition.engine import Engine
from synthrec.search.first_pass.online import Utterance


def of_first_pass(
    engine: Engine, utterance: Utterance, arcs: np.ndarray, ends: np.ndarray, start_row: int
) -> Alignment:
    """Of a path that enters states by `arcs` and leaves them at the rows `ends`. Each frame gets a prototype."""
    labels = engine.graphs.first_labels
    prototypes = np.empty(utterance.frames, np.uint32)
    keeps_limits = assign_prototypes(labels, engine.lookup, arcs, ends, utterance.first_row, start_row, prototypes)
    spans = find_spans(labels, arcs, ends, (start_row - utterance.first_row) * SUBSAMPLING)
    return Alignment(engine.graphs.words_of(spans), spans, prototypes, keeps_limits)


def of_first_lattice(engine: Engine, utterance: Utterance, arcs: np.ndarray, frames: np.ndarray) -> Alignment | None:
    """Of what `trace` gives. None if its words lie outside the utterance, whose frames are cut to the best path's."""
    arcs, ends, start = engine.first_lattices.visits(arcs, frames)
    if ends[0] <= 0:
        return None
    first_row = utterance.first_row
    alignment = of_first_pass(
        engine, utterance, arcs, first_row + ends // SUBSAMPLING, first_row + max(start, 0) // SUBSAMPLING
    )
    return alignment if alignment.spans.phonemes["start"][-1] < utterance.frames else None


def of_second_pass(engine: Engine, arcs: np.ndarray, ends: np.ndarray) -> Alignment:
    """Of a path that enters states by `arcs`, and leaves them at the frames `ends`."""
    graph = engine.graphs.second.graph
    spans = find_spans(engine.graphs.second_labels, arcs, ends)
    prototypes = graph.prototype[graph.arc_target[arcs]].repeat(np.diff(ends, prepend=0))
    return Alignment(engine.graphs.words_of(spans), spans, prototypes, keeps_limits=True)
