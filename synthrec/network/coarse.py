"""Segment net to the first pass's net: up to three states a segment, whatever its neighbours, beside the background.

A path begins in the background, which has a pause and perhaps any speech, and from there it may enter a sentence.
Costs are in the nats of the first pass.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from synthrec.kernels.lanes import padded
from synthrec.library.arrays import OFFSET, ONSET, STEADY
from synthrec.library.coarse import Class
from synthrec.library.model import Library
from synthrec.network.segments import NO_WORD, SegmentNet
from synthrec.network.states import (
    BACKGROUND,
    COMPLETE,
    EXTENDED,
    IN_WORD,
    MAY_GO_ON,
    MAY_REPEAT,
    UNFINISHED,
    Gates,
    closure,
)

STAY_COSTS = {ONSET: 1.0, STEADY: 0.2, OFFSET: 1.0}
SKIP_COST = 1.5  # of an onset or an offset
OTHER_COST, OTHER_STEP_COST = 10.0, 1.7  # of any speech: as it begins, and for each step beyond the free loop's
EXTRA_COST, EXTRA_STEP_COST = 9.0, 2.5  # likewise beside the words of a sentence, which it then spoils
SPOT_STEP_COST = 1.0
LONG_SILENCE_MS = 100
PARTING_STEPS = 20  # of pause must part other speech from a sentence, unless sentences are spotted
JUNCTION = 2**32 - 1  # in place of a column: the state takes no time, and leads only to states that do


class CoarseGraph(NamedTuple):
    first_arc: np.ndarray  # uint32 [states + 1]
    arc_source: np.ndarray  # uint32 [arcs]
    arc_target: np.ndarray
    arc_cost: np.ndarray  # float32 [arcs], never negative
    arc_word: np.ndarray  # int32 [arcs]: an index into the segment net's words, or NO_WORD
    column: np.ndarray  # uint32 [states]: of the scores, or JUNCTION
    role: np.ndarray  # uint8 [states]
    gate: np.ndarray  # uint32 [states]: what it opens for the second look
    bit: np.ndarray  # uint64 [states]: stands for its segment, as a right neighbour
    start_arc: int  # the loop of the opening pause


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


_Way = tuple[int, float, int]  # a state, the cost of entering or leaving it, and a word


class _Builder:
    def __init__(self, net: SegmentNet, library: Library, gates: Gates, scale: float) -> None:
        self.net, self.library, self.gates, self.scale = net, library, gates, scale
        self.columns = dict(zip(library.segments, class_columns(library).tolist(), strict=True))
        self.pause_column = self.columns[library.silence][STEADY]
        self.states: list[tuple[int, int, int, int]] = []  # column, role, gate, bit
        self.arcs: list[tuple[int, int, float, int]] = []
        self.exits: dict[int, list[_Way]] = defaultdict(list)  # by node
        self.entries: dict[int, list[_Way]] = defaultdict(list)
        self.pauses: dict[int, int] = {}

    def state(self, column: int, role: int, stay: float | None, gate: int = 0, bit: int = 0) -> int:
        state = len(self.states)
        self.states.append((column, role, gate, bit))
        if stay is not None:
            self.arcs.append((state, state, stay, NO_WORD))
        return state

    def connect(self, exits: list[_Way], entries: list[_Way]) -> None:
        if len(exits) * len(entries) > 2 * (len(exits) + len(entries)):
            junction = [(self.state(JUNCTION, IN_WORD, None), 0.0, NO_WORD)]
            self.connect(exits, junction)
            exits = junction
        self.arcs += [
            (source, target, cost + more, word) for source, cost, _ in exits for target, more, word in entries
        ]

    def segment(self, index: int) -> None:
        arc, marks = self.net.arcs[index], self.gates.of_arc(index)
        columns, cost = self.columns[arc.segment], self.scale * arc.cost
        steady = self.state(columns[STEADY], IN_WORD, STAY_COSTS[STEADY], *marks)
        skip = SKIP_COST if self.library.segments[arc.segment].transition_states else 0.0
        self.entries[arc.source].append((steady, cost + skip, NO_WORD))
        self.exits[arc.target].append((steady, skip, NO_WORD))
        if skip:
            onset, offset = (
                self.state(columns[phase], IN_WORD, STAY_COSTS[phase], *marks) for phase in (ONSET, OFFSET)
            )
            self.arcs += [(onset, steady, 0.0, NO_WORD), (steady, offset, 0.0, NO_WORD)]
            self.entries[arc.source].append((onset, cost, NO_WORD))
            self.exits[arc.target].append((offset, 0.0, NO_WORD))

    def onward(self, node: int) -> list[_Way]:
        """The first states of the segments that may follow a node."""
        return [
            (state, cost + self.scale * link.cost, link.word)
            for link in closure(self.net, node)
            for state, cost, _ in self.entries.get(link.target, ())
        ]

    def role(self, node: int) -> int:
        if node == self.net.start:
            return BACKGROUND
        if all(link.target != self.net.end for link in closure(self.net, node)):
            return EXTENDED if node in self.net.after_whole else UNFINISHED
        return COMPLETE if not self.onward(node) else MAY_REPEAT if node in self.net.in_loop else MAY_GO_ON

    def grammar(self) -> None:
        net, pause_arcs = self.net, dict[int, int]()
        for index, arc in enumerate(net.arcs):
            if arc.source == arc.target:
                pause_arcs.setdefault(arc.source, index)
            else:
                self.segment(index)
        for node, index in pause_arcs.items():
            self.pauses[node] = self.state(self.pause_column, self.role(node), 0.0, *self.gates.of_arc(index))
        for node in {*self.exits, *self.pauses}:
            resting = [(self.pauses[node], 0.0, NO_WORD)] if node in self.pauses else []
            self.connect(self.exits[node] + resting, self.onward(node))
            links = (link for link in closure(net, node) if link.target in self.pauses)
            self.connect(
                self.exits[node], [(self.pauses[link.target], self.scale * link.cost, link.word) for link in links]
            )

    def other_speech(self) -> None:
        """It may follow the opening pause, and returns to it after a pause of its own."""
        idle = self.pauses[self.net.start]
        marks = self.states[idle][2:]
        other = last = self.state(self.pause_column + 1, BACKGROUND, OTHER_STEP_COST, *marks)
        self.arcs.append((idle, other, OTHER_COST, NO_WORD))
        for _ in range(PARTING_STEPS):
            before, last = last, self.state(self.pause_column, BACKGROUND, None, *marks)
            self.arcs += [(before, last, 0.0, NO_WORD), (last, other, OTHER_STEP_COST, NO_WORD)]
        self.arcs.append((last, idle, 0.0, NO_WORD))

    def extra_speech(self) -> None:
        """Before, between or after the words. Without it, a sentence would hide a word too many in its pauses."""
        for node, pause in list(self.pauses.items()):
            _, _, gate, bit = self.states[pause]
            extra = self.state(self.pause_column + 1, IN_WORD, EXTRA_STEP_COST, gate, bit)
            self.connect([*self.exits[node], (pause, 0.0, NO_WORD)], [(extra, EXTRA_COST, NO_WORD)])
            self.connect(
                [(extra, 0.0, NO_WORD)], [*self.onward(node), *[(pause, 0.0, NO_WORD)] * (node != self.net.start)]
            )

    def surrounding_speech(self) -> None:
        """It may lead straight into a sentence, and follow it at once."""
        for node, pause in list(self.pauses.items()):
            _, role, gate, bit = self.states[pause]
            if role < EXTENDED:
                other = self.state(self.pause_column + 1, role, SPOT_STEP_COST, gate, bit)
                self.connect([*self.exits[node], (pause, 0.0, NO_WORD)], [(other, SPOT_STEP_COST, NO_WORD)])
                self.connect(
                    [(other, 0.0, NO_WORD)], [(pause, 0.0, NO_WORD), *self.onward(node) * (role == BACKGROUND)]
                )

    def pack(self) -> CoarseGraph:
        arcs = np.array(self.arcs, [("source", "u4"), ("target", "u4"), ("cost", "f4"), ("word", "i4")])
        arcs = arcs[np.argsort(arcs["source"], kind="stable")]
        states = np.array(self.states, [("column", "u4"), ("role", "u1"), ("gate", "u4"), ("bit", "u8")])
        first_arc = np.searchsorted(arcs["source"], np.arange(len(states) + 1)).astype(np.uint32)
        columns = (np.ascontiguousarray(table[name]) for table in (arcs, states) for name in table.dtype.names or ())
        return CoarseGraph._make((first_arc, *columns, int(first_arc[self.pauses[self.net.start]])))


def coarse_net(net: SegmentNet, library: Library, gates: Gates, scale: float, background: str) -> CoarseGraph:
    """`scale` turns the segment net's costs into nats. `background` is `pause`, `speech` or `spot`."""
    builder = _Builder(net, library, gates, scale)
    builder.grammar()
    if background == "speech":
        builder.other_speech()
        builder.extra_speech()
    elif background == "spot":
        builder.surrounding_speech()
    return builder.pack()
