"""Segment net to the first pass's net: a steady state for each segment, and up to two between, beside the background.

A path begins in the background, which has a pause and perhaps any speech, and from there it may enter a sentence.
Costs are in the nats of the first pass.
"""

from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np

from synthrec.kernels.lanes import padded
from synthrec.library.arrays import OFFSET, ONSET, STEADY
from synthrec.library.coarse import LEFT, RIGHT, Class
from synthrec.library.model import Library
from synthrec.network.catalogue import NONE, Catalogue
from synthrec.network.segments import NO_WORD, SegmentNet
from synthrec.network.states import (
    BACKGROUND,
    COMPLETE,
    EXTENDED,
    IN_WORD,
    LEADS_IN,
    MAY_GO_ON,
    MAY_REPEAT,
    TRAILS_OFF,
    UNFINISHED,
    Gates,
    closure,
)

STAY_COSTS = {ONSET: 1.0, STEADY: 0.2, OFFSET: 1.0}
SKIP_COST = 1.5  # of an onset or an offset
OTHER_COST, OTHER_STEP_COST = 10.0, 1.7  # of any speech: as it begins, and for each step beyond the free loop's
EXTRA_COST, EXTRA_STEP_COST = 7.0, 1.8  # likewise beside the words of a sentence, which it then spoils
SPOT_STEP_COST = 1.0
LONG_SILENCE_MS = 100
PARTING_STEPS = 20  # of pause must part other speech from a sentence, unless sentences are spotted
NO_TERM = 0
ANY_SEGMENT = -1  # as a neighbour


class CoarseGraph(NamedTuple):
    first_arc: np.ndarray  # uint32 [states + 1]
    arc_source: np.ndarray  # uint32 [arcs]
    arc_target: np.ndarray
    arc_cost: np.ndarray  # float32 [arcs], never negative
    arc_word: np.ndarray  # int32 [arcs]: the first index of its word in the segment net's words, or NO_WORD
    column: np.ndarray  # uint32 [states]: of the scores
    term: np.ndarray  # uint32 [states]: see `term_rows`
    role: np.ndarray  # uint8 [states]
    gate: np.ndarray  # uint32 [states]: what it opens for the second look
    bit: np.ndarray  # uint64 [states]: stands for its segment, as a right neighbour
    start_state: int  # the opening pause
    start_arc: int  # its loop


class CoarseNet(NamedTuple):
    graph: CoarseGraph
    origin: np.ndarray  # int32 [states]: as in `StateNet`; any speech counts as the pause beside it


def coarse_classes(library: Library) -> list[Class]:
    """Of the segments of speech. A long silence within a word has none, and is scored as the background is."""
    return [
        (name, phase)
        for name, segment in library.segments.items()
        if not (library.is_pause(name) or segment.excitation == "silent" and segment.duration_ms[1] >= LONG_SILENCE_MS)
        for phase in ((ONSET, STEADY, OFFSET) if segment.transition_states else (STEADY,))
    ]


def class_columns(library: Library) -> np.ndarray:
    """[segments, PHASES]: the column of the first pass's scores. Every sound of a pause has the background's."""
    classes = {key: column for column, key in enumerate(coarse_classes(library))}
    pause = padded(len(classes))
    return np.array(
        [
            [
                classes.get((name, phase), classes.get((name, STEADY), pause))
                for phase in (ONSET, STEADY, OFFSET, ONSET, OFFSET)
            ]
            for name in library.segments
        ],
        np.uint32,
    )


def term_rows(side: Any, segment: Any, neighbour: Any, segments: int) -> Any:
    """Where the terms for a neighbour stand in their table, after NO_TERM. Segments go by their places in the library."""
    return 1 + (side * segments + segment) * segments + neighbour


def prototype_terms(catalogue: Catalogue, library: Library) -> np.ndarray:
    table = catalogue.prototypes
    has_left = table["left"] != NONE
    neighbours = np.where(has_left, table["left"], table["right"]).astype(int) // 2
    rows = term_rows(np.where(has_left, LEFT, RIGHT), catalogue.segments, neighbours, len(library.segments))
    return np.where(table["phase"] == STEADY, NO_TERM, rows).astype(np.uint32)


_Marks = tuple[int, int, int]  # gate, bit and origin
_Way = tuple[int, float, int]  # a state, the cost of entering or leaving it, and a word


class _Builder:
    def __init__(self, net: SegmentNet, library: Library, gates: Gates, scale: float) -> None:
        self.net, self.library, self.gates, self.scale = net, library, gates, scale
        self.columns, self.index = (
            class_columns(library).tolist(),
            {name: at for at, name in enumerate(library.segments)},
        )
        self.has_transitions = [bool(segment.transition_states) for segment in library.segments.values()]
        self.silence = self.index[library.silence]
        self.pause_column, self.has_transitions[self.silence] = self.columns[self.silence][STEADY], False
        self.states: list[tuple[int, int, int, int, int, int]] = []  # column, term, role, and then the marks
        self.arcs: list[tuple[int, int, float, int]] = []
        self.arriving: dict[int, list[tuple[int, int]]] = defaultdict(list)  # by node: steady states and their segments
        self.departing: dict[int, dict[int, list[_Way]]] = defaultdict(dict)  # by node and unit
        self.boundaries: dict[tuple[int, int, int], list[_Way]] = {}
        self.pauses: dict[int, int] = {}

    def state(self, column: int, role: int, stay: float | None, marks: _Marks, term: int = NO_TERM) -> int:
        state = len(self.states)
        self.states.append((column, term, role, *marks))
        if stay is not None:
            self.arcs.append((state, state, stay, NO_WORD))
        return state

    def connect(self, source: int, entries: list[_Way], cost: float = 0.0) -> None:
        self.arcs += [(source, target, cost + more, word) for target, more, word in entries]

    def transition(self, phase: int, segment: int, neighbour: int, then: list[_Way], marks: _Marks) -> list[_Way]:
        """The ways through a segment's onset or offset, or past it."""
        if segment == ANY_SEGMENT or not self.has_transitions[segment]:
            return then
        row = term_rows(LEFT if phase == ONSET else RIGHT, segment, neighbour, len(self.columns))
        term, least = row if neighbour != ANY_SEGMENT else NO_TERM, min(cost for _, cost, _ in then)
        state = self.state(
            self.columns[segment][phase],
            IN_WORD,
            STAY_COSTS[phase],
            (*marks[:2], LEADS_IN if phase == ONSET else TRAILS_OFF),
            term,
        )
        self.connect(state, then, -least)
        return [(state, least, NO_WORD), *((target, cost + SKIP_COST, word) for target, cost, word in then)]

    def boundary(self, node: int, left: int, unit: int) -> list[_Way]:
        """The ways from the steady state of a segment to those of a unit that leaves a node."""
        if (node, left, unit) not in self.boundaries:
            ways, right = self.departing[node][unit], unit // 2
            marks = self.states[ways[0][0]][-3:]
            ways = self.transition(OFFSET, left, right, self.transition(ONSET, right, left, ways, marks), marks)
            self.boundaries[node, left, unit] = ways
        return self.boundaries[node, left, unit]

    def onward(self, node: int, left: int, pausing: bool = False) -> list[_Way]:
        """The ways from a segment that reaches a node to the segments that may follow; and to the pauses, if `pausing`."""
        return [
            (state, cost + self.scale * link.cost, link.word)
            for link in closure(self.net, node)
            for unit in self.departing.get(link.target, ())
            if pausing or unit // 2 != self.silence
            for state, cost, _ in self.boundary(link.target, left, unit)
        ]

    def role(self, node: int) -> int:
        if node == self.net.start:
            return BACKGROUND
        if all(link.target != self.net.end for link in closure(self.net, node)):
            return EXTENDED if node in self.net.after_whole else UNFINISHED
        goes_on = any(link.target in self.departing for link in closure(self.net, node))
        return COMPLETE if not goes_on else MAY_REPEAT if node in self.net.in_loop else MAY_GO_ON

    def grammar(self) -> None:
        pause_arcs = dict[int, int]()
        for index, arc in enumerate(self.net.arcs):
            if arc.source == arc.target:
                pause_arcs.setdefault(arc.source, index)
                continue
            segment = self.index[arc.segment]
            steady = self.state(
                self.columns[segment][STEADY], IN_WORD, STAY_COSTS[STEADY], (*self.gates.of_arc(index), index)
            )
            self.arriving[arc.target].append((steady, segment))
            ways = self.departing[arc.source].setdefault(self.gates.contexts[index], [])
            ways.append((steady, self.scale * arc.cost, NO_WORD))
        for node, index in pause_arcs.items():
            self.pauses[node] = self.state(self.pause_column, self.role(node), 0.0, (*self.gates.of_arc(index), index))
        for node, pause in self.pauses.items():
            self.departing[node][2 * self.silence] = [(pause, 0.0, NO_WORD)]
        for node, pause in self.pauses.items():
            self.connect(pause, self.onward(node, self.silence))
        for node, arrivals in self.arriving.items():
            for steady, segment in arrivals:
                self.connect(steady, self.onward(node, segment, pausing=True))

    def other_speech(self) -> None:
        """It may follow the opening pause, and returns to it after a pause of its own."""
        idle = self.pauses[self.net.start]
        marks = self.states[idle][-3:]
        other = last = self.state(self.pause_column + 1, BACKGROUND, OTHER_STEP_COST, marks)
        self.arcs.append((idle, other, OTHER_COST, NO_WORD))
        for _ in range(PARTING_STEPS):
            before, last = last, self.state(self.pause_column, BACKGROUND, None, marks)
            self.arcs += [(before, last, 0.0, NO_WORD), (last, other, OTHER_STEP_COST, NO_WORD)]
        self.arcs.append((last, idle, 0.0, NO_WORD))

    def extra_speech(self) -> None:
        """Before, between or after the words. Without it, a sentence would hide a word too many in its pauses."""
        for node, pause in self.pauses.items():
            extra = self.state(self.pause_column + 1, IN_WORD, EXTRA_STEP_COST, self.states[pause][-3:])
            self.connect(pause, [(extra, EXTRA_COST, NO_WORD)])
            for steady, segment in self.arriving.get(node, ()):
                self.connect(steady, [(extra, EXTRA_COST + SKIP_COST * self.has_transitions[segment], NO_WORD)])
            self.connect(extra, [*self.onward(node, self.silence), *[(pause, 0.0, NO_WORD)] * (node != self.net.start)])

    def surrounding_speech(self) -> None:
        """It may lead straight into a sentence, and follow it at once."""
        for node, pause in self.pauses.items():
            role, marks = self.states[pause][2], self.states[pause][-3:]
            if role < EXTENDED:
                ways = [
                    (other := self.state(self.pause_column + 1, role, SPOT_STEP_COST, marks), SPOT_STEP_COST, NO_WORD)
                ]
                self.connect(pause, ways)
                for steady, segment in self.arriving.get(node, ()):
                    self.connect(steady, self.transition(OFFSET, segment, ANY_SEGMENT, ways, marks))
                self.connect(
                    other, [(pause, 0.0, NO_WORD), *(self.onward(node, ANY_SEGMENT) if role == BACKGROUND else ())]
                )

    def pack(self) -> CoarseNet:
        arcs = np.array(self.arcs, [("source", "u4"), ("target", "u4"), ("cost", "f4"), ("word", "i4")])
        arcs, firsts = arcs[np.argsort(arcs["source"], kind="stable")], dict[str, int]()
        arcs["word"] = np.array([*(firsts.setdefault(word, at) for at, word in enumerate(self.net.words)), NO_WORD])[
            arcs["word"]
        ]
        fields = [("column", "u4"), ("term", "u4"), ("role", "u1"), ("gate", "u4"), ("bit", "u8"), ("origin", "i4")]
        states, start = np.array(self.states, fields), self.pauses[self.net.start]
        first_arc = np.searchsorted(arcs["source"], np.arange(len(states) + 1)).astype(np.uint32)
        *columns, origin = (
            np.ascontiguousarray(table[name]) for table in (arcs, states) for name in table.dtype.names or ()
        )
        return CoarseNet(CoarseGraph._make((first_arc, *columns, start, int(first_arc[start]))), origin)


def coarse_net(net: SegmentNet, library: Library, gates: Gates, scale: float, background: str) -> CoarseNet:
    """`scale` turns the segment net's costs into nats. `background` is `pause`, `speech` or `spot`."""
    builder = _Builder(net, library, gates, scale)
    builder.grammar()
    if background == "speech":
        builder.other_speech()
        builder.extra_speech()
    elif background == "spot":
        builder.surrounding_speech()
    return builder.pack()
