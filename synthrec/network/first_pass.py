"""Segment net to the first pass's graph: an HMM of onset, steady state and offset for each segment.

A path begins in the background, and from there it may enter a sentence. Unless a choice is forced, the graph also
has states that stand for the phone loop, as a garbage model. Costs are in nats.
"""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.lanes import LANES
from synthrec.library.types import Library
from synthrec.mode import Mode
from synthrec.network.pdfs import LEFT, NO_CONTEXT, PHONE_LOOP, RIGHT, context_rows, pdf_columns
from synthrec.network.tables import (
    OFFSET_ORIGIN,
    ONSET_ORIGIN,
    BoundaryArcs,
    SegmentTable,
    appended,
    arc_table,
    by_source,
    distinct,
    key,
    segment_bits,
)
from synthrec.synthesis.catalogue import OFFSET, ONSET, STEADY, segment_of, unit_of


class _Topology(NamedTuple):
    """The first pass is trained under these transition costs, so a model file records them."""

    steady_loop_cost: float = 0.2
    edge_loop_cost: float = 1.0  # of an onset or an offset
    skip_cost: float = 1.5  # likewise


class _Garbage(NamedTuple):
    """What the phone loop costs in the graph, beyond its own score."""

    other_entry_cost: float = 10.0  # of speech apart from a sentence
    other_step_cost: float = 1.7
    parting_steps: int = 20  # of pause must follow such speech before a sentence
    extra_entry_cost: float = 7.0  # of a further word within a sentence, which it then spoils
    extra_step_cost: float = 1.8
    adjoining_step_cost: float = 1.0  # of speech around a spotted sentence


TOPOLOGY = _Topology()
GARBAGE = _Garbage()

# The role of a state. A pause after a word has one of the last five, by what the grammar allows next.
BACKGROUND = 0  # before any sentence
IN_WORD = 1
BETWEEN = 2  # a pause after a filler, a negation or another sentence, from which one may begin
COMPLETE = 3  # nothing may follow
MAY_REPEAT = 4  # a loop may go round again
MAY_GO_ON = 5  # the sentence is whole, but has an optional ending
EXTENDED = 6  # unfinished, but perhaps after a whole sentence
UNFINISHED = 7
ROLES = 8
# The kind of a state. fillers.py adds all but the first.
PLAIN, PASSAGE, FILLER, NEGATION, NEXT_SENTENCE = range(5)

_ANY_UNIT = -1  # the phone loop as a neighbour
_STATE = np.dtype(
    [
        ("column", "u4"),
        ("context", "u4"),
        ("role", "u1"),
        ("kind", "u1"),
        ("group", "u4"),
        ("bit", "u8"),
        ("origin", "i4"),
    ]
)
_END = np.dtype([("node", "i8"), ("unit", "i8"), ("state", "i8"), ("cost", "f4")])


class FirstPassGraph(NamedTuple):
    first_arc: np.ndarray  # uint32 [states + 1]
    arc_source: np.ndarray  # uint32 [arcs]
    arc_target: np.ndarray
    # Never negative, and rising among the arcs out of a state. The search reads whole vectors, so zeros pad the end.
    arc_cost: np.ndarray  # float32 [arcs + LANES]
    arc_word: np.ndarray  # int32 [arcs]: the first index of its word in the segment net's words, or NO_WORD
    column: np.ndarray  # uint32 [states]: of its pdf in the scores
    context: np.ndarray  # uint32 [states]: the row of its context vector
    role: np.ndarray  # uint8 [states]
    kind: np.ndarray  # uint8 [states]
    group: np.ndarray  # uint32 [states]: see `SegmentTable`
    bit: np.ndarray  # uint64 [states]: see `segment_bits`
    start_state: int  # the background
    start_arc: int  # its self-loop


class GraphTables(NamedTuple):
    """A graph that is not yet packed."""

    states: np.ndarray  # _STATE; the origin of the phone loop is the pause beside it
    arcs: np.ndarray  # ARC
    start: int


def has_phrases(graph: FirstPassGraph) -> bool:
    """False for single words and their loops, where any word may end a sentence."""
    return bool(np.isin(graph.role[graph.kind == PLAIN], (MAY_GO_ON, EXTENDED, UNFINISHED)).any())


def _ends(node: object, unit: object, state: np.ndarray, cost: object = 0.0) -> np.ndarray:
    """A table of states that arrive at nodes, or that leave them."""
    rows = np.empty(len(state), _END)
    rows["node"] = node
    rows["unit"] = unit
    rows["state"] = state
    rows["cost"] = cost
    return rows


def _pause_roles(table: SegmentTable, nodes: np.ndarray) -> np.ndarray:
    net = table.net
    leads_to_speech = np.isin(table.closure["target"], table.source[~table.is_pause])
    may_go_on = np.isin(nodes, table.closure["source"][leads_to_speech])
    is_unfinished = table.final_cost[nodes] == np.inf
    cases = {
        BACKGROUND: nodes == net.start,
        EXTENDED: is_unfinished & np.isin(nodes, list(net.after_whole)),
        UNFINISHED: is_unfinished,
        COMPLETE: ~may_go_on,
        MAY_REPEAT: np.isin(nodes, list(net.in_loop)),
    }
    return np.select(list(cases.values()), list(cases), MAY_GO_ON)


class _Builder:
    """Begins with the steady states and the pauses."""

    def __init__(self, table: SegmentTable, library: Library, scale: float) -> None:
        self.table = table
        self.scale = scale
        self.columns = pdf_columns(library)
        self.background_column = int(self.columns[segment_of(table.silence), STEADY])
        self.loop_column = self.background_column + PHONE_LOOP
        has_edges = [
            bool(segment.transition_states) and not library.is_pause(name) for name, segment in library.segments.items()
        ]
        self.has_edges = np.array([*has_edges, False])  # by segment; the last is for _ANY_UNIT
        self.states: list[np.ndarray] = []
        self.arcs: list[np.ndarray] = []
        self.count = 0

        speech = np.flatnonzero(~table.is_pause)
        segments = segment_of(table.unit[speech])
        steady = self.add_states(speech, self.columns[segments, STEADY], IN_WORD, TOPOLOGY.steady_loop_cost)
        self.arriving = [_ends(table.target[speech], unit_of(segments), steady)]
        self.leaving = [_ends(table.source[speech], table.unit[speech], steady, scale * table.cost[speech])]

        # These have a row for each node at which a path may pause.
        pause_arcs = np.flatnonzero(table.is_pause)
        self.nodes, first = np.unique(table.source[pause_arcs], return_index=True)
        self.pause_arcs = pause_arcs[first]
        self.roles = _pause_roles(table, self.nodes)
        self.pauses = self.add_states(self.pause_arcs, self.background_column, self.roles, 0.0)
        self.start_row = int(self.nodes.searchsorted(table.net.start))
        self.arriving.append(_ends(self.nodes, table.silence, self.pauses))
        self.leaving.append(_ends(self.nodes, table.silence, self.pauses))

    def add_states(self, origins: np.ndarray, column: object, role: object, loop_cost: object) -> np.ndarray:
        """Adds a state in the group of each segment arc, and returns their numbers. `loop_cost` may be None."""
        states = np.zeros(len(origins), _STATE)
        states["column"] = column
        states["role"] = role
        states["origin"] = origins
        states["group"] = self.table.group[origins]
        states["bit"] = segment_bits(self.table.context[origins])
        numbers = self.count + np.arange(len(origins))
        self.states.append(states)
        self.count += len(origins)
        if loop_cost is not None:
            self.arcs.append(arc_table(numbers, numbers, loop_cost))
        return numbers

    def add_other_speech(self) -> None:
        """The phone loop may follow the background, and returns to it through a chain of pause states."""
        background = self.pauses[self.start_row]
        origins = np.full(GARBAGE.parting_steps, self.pause_arcs[self.start_row])
        loop = self.add_states(origins[:1], self.loop_column, BACKGROUND, GARBAGE.other_step_cost)
        parting = self.add_states(origins, self.background_column, BACKGROUND, None)
        self.arcs.append(arc_table(background, loop, GARBAGE.other_entry_cost))
        self.arcs.append(arc_table(parting, loop, GARBAGE.other_step_cost))
        self.arcs.append(arc_table(np.append(loop, parting), np.append(parting, background)))

    def add_extra_words(self) -> None:
        """The phone loop before, between or after the words. Without it, a pause would hide a word too many."""
        loops = self.add_states(self.pause_arcs, self.loop_column, IN_WORD, GARBAGE.extra_step_cost)
        arriving = appended(self.arriving)
        row, node = self.table.join(arriving["node"], self.nodes)
        skip_costs = TOPOLOGY.skip_cost * self.has_edges[segment_of(arriving["unit"][row])]
        self.arcs.append(arc_table(arriving["state"][row], loops[node], GARBAGE.extra_entry_cost + skip_costs))
        self.arcs.append(np.delete(arc_table(loops, self.pauses), self.start_row))
        self.arriving.append(_ends(self.nodes, self.table.silence, loops))

    def add_adjoining_speech(self) -> None:
        """The phone loop may lead straight into a sentence, and follow it at once."""
        outside = np.flatnonzero(self.roles < EXTENDED)
        cost = GARBAGE.adjoining_step_cost
        loops = self.add_states(self.pause_arcs[outside], self.loop_column, self.roles[outside], cost)
        self.arcs.append(arc_table(self.pauses[outside], loops, cost))
        self.arcs.append(arc_table(loops, self.pauses[outside]))
        self.leaving.append(_ends(self.nodes[outside], _ANY_UNIT, loops, cost))
        self.arriving.append(_ends(self.table.net.start, _ANY_UNIT, loops[self.roles[outside] == BACKGROUND]))

    def add_boundaries(self) -> None:
        """The offset and the onset between two steady states. A path may skip either."""
        table = self.table
        arriving = appended(self.arriving)
        leaving = appended(self.leaving)
        lefts, _ = distinct(arriving["node"], arriving["unit"])
        rights, _ = distinct(leaving["node"], leaving["unit"])
        diphones = table.diphones(lefts, rights)
        node, left, right = (column[diphones.examples] for column in (diphones.target, diphones.left, diphones.right))

        boundary, row = table.join(key(node, right), key(leaving["node"], leaving["unit"]))
        out_of = BoundaryArcs(boundary, leaving["state"][row], leaving["cost"][row])
        not_words = (table.silence, _ANY_UNIT)
        with_word = np.flatnonzero(~(np.isin(diphones.left, not_words) & np.isin(diphones.right, not_words)))
        row, at = table.join(key(arriving["node"], arriving["unit"]), key(diphones.source, diphones.left)[with_word])
        at = with_word[at]
        into = BoundaryArcs(
            diphones.boundary[at], arriving["state"][row], self.scale * diphones.cost[at], diphones.word[at]
        )

        sides = segment_of(np.stack([left, right], axis=1))
        lengths = self.has_edges[sides].sum(axis=1)
        self.arcs.append(table.boundary_arcs(self.count, lengths, into, out_of, TOPOLOGY.skip_cost, most_skipped=2))
        next_origin = np.empty(len(node), int)
        next_origin[out_of.boundary] = appended(self.states)["origin"][out_of.state]
        self._add_edge_states(sides, next_origin)

    def _add_edge_states(self, sides: np.ndarray, next_origin: np.ndarray) -> None:
        """`sides` has the two segments of each boundary. Its states join the group of the segment after it."""
        boundary, is_onset = np.nonzero(self.has_edges[sides])
        segment = sides[boundary, is_onset]
        neighbour = sides[boundary, 1 - is_onset]
        columns = self.columns[segment, np.where(is_onset, ONSET, OFFSET)]
        self.add_states(next_origin[boundary], columns, IN_WORD, TOPOLOGY.edge_loop_cost)
        contexts = context_rows(np.where(is_onset, LEFT, RIGHT), segment, neighbour, len(self.columns))
        self.states[-1]["context"] = np.where(neighbour < 0, NO_CONTEXT, contexts)
        self.states[-1]["origin"] = np.where(is_onset, ONSET_ORIGIN, OFFSET_ORIGIN)


def first_pass_tables(table: SegmentTable, library: Library, cost_per_nat: float, mode: Mode) -> GraphTables:
    builder = _Builder(table, library, 1 / cost_per_nat)
    if mode.rejects_other_speech:
        builder.add_other_speech()
        builder.add_extra_words()
    if mode.speech_may_adjoin:
        builder.add_adjoining_speech()
    builder.add_boundaries()
    return GraphTables(appended(builder.states), appended(builder.arcs), int(builder.pauses[builder.start_row]))


def packed_graph(tables: GraphTables, word_labels: np.ndarray) -> FirstPassGraph:
    """`word_labels` are the segment table's."""
    states = tables.states
    arcs, first_arc = by_source(tables.arcs[np.argsort(tables.arcs["cost"], kind="stable")], len(states))
    return FirstPassGraph(
        first_arc=first_arc,
        arc_source=arcs["source"].astype(np.uint32),
        arc_target=arcs["target"].astype(np.uint32),
        arc_cost=np.append(arcs["cost"], np.zeros(LANES, np.float32)),
        arc_word=word_labels[arcs["word"]],
        column=states["column"].copy(),
        context=states["context"].copy(),
        role=states["role"].copy(),
        kind=states["kind"].copy(),
        group=states["group"].copy(),
        bit=states["bit"].copy(),
        start_state=tables.start,
        start_arc=int(first_arc[tables.start]),
    )
