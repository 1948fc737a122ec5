"""Segment net to the first pass's net: a steady state for each segment, and up to two between, beside the background.

A path begins in the background, which has a pause and perhaps any speech, and from there it may enter a sentence.
Costs are in the nats of the first pass.
"""

from typing import Any, NamedTuple

import numpy as np

from synthrec.kernels.lanes import padded
from synthrec.library.arrays import OFFSET, ONSET, STEADY
from synthrec.library.coarse import LEFT, RIGHT, Class
from synthrec.library.model import Library
from synthrec.network.catalogue import NONE, Catalogue
from synthrec.network.layout import Layout, Ways, appended, arc_table, by_source, distinct, key
from synthrec.network.segments import NO_WORD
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
    neighbour_bits,
)

STAY_COSTS = {ONSET: 1.0, STEADY: 0.2, OFFSET: 1.0}
SKIP_COST = 1.5  # of an onset or an offset
OTHER_COST, OTHER_STEP_COST = 10.0, 1.7  # of any speech: as it begins, and for each step beyond the free loop's
EXTRA_COST, EXTRA_STEP_COST = 7.0, 1.8  # likewise beside the words of a sentence, which it then spoils
SPOT_STEP_COST = 1.0
LONG_SILENCE_MS = 100
PARTING_STEPS = 20  # of pause must part other speech from a sentence, unless sentences are spotted
NO_TERM = 0
ANY_UNIT = -1  # as a neighbour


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
    """The rows of the terms for neighbours, after NO_TERM. Segments go by their places in the library."""
    return 1 + (side * segments + segment) * segments + neighbour


def prototype_terms(catalogue: Catalogue, library: Library) -> np.ndarray:
    table = catalogue.prototypes
    has_left = table["left"] != NONE
    neighbours = np.where(has_left, table["left"], table["right"]).astype(int) // 2
    rows = term_rows(np.where(has_left, LEFT, RIGHT), catalogue.segments, neighbours, len(library.segments))
    return np.where(table["phase"] == STEADY, NO_TERM, rows).astype(np.uint32)


_STATE = np.dtype([("column", "u4"), ("term", "u4"), ("role", "u1"), ("gate", "u4"), ("bit", "u8"), ("origin", "i4")])
_SIDE = np.dtype(
    [("node", "i8"), ("unit", "i8"), ("state", "i8"), ("cost", "f4")]
)  # a state that reaches or leaves one


def _side(node: object, unit: object, state: np.ndarray, cost: object = 0.0) -> np.ndarray:
    rows = np.empty(len(state), _SIDE)
    rows["node"], rows["unit"], rows["state"], rows["cost"] = node, unit, state, cost
    return rows


def _roles(layout: Layout, nodes: np.ndarray) -> np.ndarray:
    """Of the pauses at these nodes."""
    net, reach = layout.net, layout.reach
    goes_on = np.isin(nodes, reach["source"][np.isin(reach["target"], layout.source[~layout.is_pause])])
    is_open = layout.ending[nodes] == np.inf
    cases = {
        BACKGROUND: nodes == net.start,
        EXTENDED: is_open & np.isin(nodes, list(net.after_whole)),
        UNFINISHED: is_open,
        COMPLETE: ~goes_on,
        MAY_REPEAT: np.isin(nodes, list(net.in_loop)),
    }
    return np.select(list(cases.values()), list(cases), MAY_GO_ON)


class _Builder:
    def __init__(self, layout: Layout, library: Library, scale: float) -> None:
        self.layout, self.scale, self.columns = layout, scale, class_columns(library)
        self.pause_column = int(self.columns[layout.silence // 2, STEADY])
        spoken = [
            bool(segment.transition_states) and not library.is_pause(name) for name, segment in library.segments.items()
        ]
        self.has_transitions = np.array([*spoken, False])  # the last is for ANY_UNIT
        self.states, self.arcs, self.count = list[np.ndarray](), list[np.ndarray](), 0
        arcs, pauses = np.flatnonzero(~layout.is_pause), np.flatnonzero(layout.is_pause)
        self.steady = self.add(arcs, self.columns[layout.unit[arcs] // 2, STEADY], IN_WORD, STAY_COSTS[STEADY])
        self.nodes, first = np.unique(layout.source[pauses], return_index=True)  # at which a path may pause
        self.pause_arcs, self.roles = pauses[first], _roles(layout, self.nodes)
        self.pauses = self.add(self.pause_arcs, self.pause_column, self.roles, 0.0)
        self.opening = int(self.nodes.searchsorted(layout.net.start))  # among those
        self.arriving = [_side(layout.target[arcs], layout.unit[arcs] // 2 * 2, self.steady)]
        self.leaving = [_side(layout.source[arcs], layout.unit[arcs], self.steady, scale * layout.cost[arcs])]
        self.arriving.append(_side(self.nodes, layout.silence, self.pauses))
        self.leaving.append(_side(self.nodes, layout.silence, self.pauses))

    def add(self, arcs: np.ndarray, column: object, role: object, stay: object) -> np.ndarray:
        """A state behind the gate of each of these segment arcs. `stay` is the cost of its loop, or None."""
        states, numbers = np.zeros(len(arcs), _STATE), self.count + np.arange(len(arcs))
        states["column"], states["role"], states["origin"] = column, role, arcs
        states["gate"], states["bit"] = self.layout.gate[arcs], neighbour_bits(self.layout.context[arcs])
        self.states.append(states)
        self.count += len(arcs)
        if stay is not None:
            self.arcs.append(arc_table(numbers, numbers, stay))
        return numbers

    def other_speech(self) -> None:
        """It may follow the opening pause, and returns to it after a pause of its own."""
        idle, marks = self.pauses[self.opening], np.full(PARTING_STEPS, self.pause_arcs[self.opening])
        other = self.add(marks[:1], self.pause_column + 1, BACKGROUND, OTHER_STEP_COST)
        parting = self.add(marks, self.pause_column, BACKGROUND, None)
        self.arcs += [arc_table(idle, other, OTHER_COST), arc_table(parting, other, OTHER_STEP_COST)]
        self.arcs.append(arc_table(np.append(other, parting), np.append(parting, idle)))

    def extra_speech(self) -> None:
        """Before, between or after the words. Without it, a sentence would hide a word too many in its pauses."""
        extra, reaching = (
            self.add(self.pause_arcs, self.pause_column + 1, IN_WORD, EXTRA_STEP_COST),
            appended(self.arriving),
        )
        row, at = self.layout.join(reaching["node"], self.nodes)
        skips = SKIP_COST * self.has_transitions[reaching["unit"][row] // 2]
        self.arcs.append(arc_table(reaching["state"][row], extra[at], EXTRA_COST + skips))
        self.arcs.append(np.delete(arc_table(extra, self.pauses), self.opening))
        self.arriving.append(_side(self.nodes, self.layout.silence, extra))

    def surrounding_speech(self) -> None:
        """It may lead straight into a sentence, and follow it at once."""
        at = np.flatnonzero(self.roles < EXTENDED)
        other = self.add(self.pause_arcs[at], self.pause_column + 1, self.roles[at], SPOT_STEP_COST)
        self.arcs += [arc_table(self.pauses[at], other, SPOT_STEP_COST), arc_table(other, self.pauses[at])]
        self.leaving.append(_side(self.nodes[at], ANY_UNIT, other, SPOT_STEP_COST))
        self.arriving.append(_side(self.layout.net.start, ANY_UNIT, other[self.roles[at] == BACKGROUND]))

    def boundaries(self) -> None:
        """The offset and the onset between two steady states. A path may skip either."""
        layout, arriving, leaving = self.layout, appended(self.arriving), appended(self.leaving)
        crossings = layout.crossings(
            distinct(arriving["node"], arriving["unit"])[0], distinct(leaving["node"], leaving["unit"])[0]
        )
        node, left, right = (column[crossings.firsts] for column in (crossings.onward, crossings.left, crossings.right))
        boundary, way = layout.join(key(node, right), key(leaving["node"], leaving["unit"]))
        after, sides = Ways(boundary, leaving["state"][way], leaving["cost"][way]), np.stack([left, right], axis=1) // 2
        resting = (layout.silence, ANY_UNIT)
        spoken = np.flatnonzero(~(np.isin(crossings.left, resting) & np.isin(crossings.right, resting)))
        row, at = layout.join(key(arriving["node"], arriving["unit"]), key(crossings.node, crossings.left)[spoken])
        at = spoken[at]
        before = Ways(
            crossings.boundary[at], arriving["state"][row], self.scale * crossings.cost[at], crossings.word[at]
        )
        self.arcs.append(
            layout.chain_arcs(self.count, self.has_transitions[sides].sum(axis=1), before, after, SKIP_COST, 2)
        )

        own, is_onset = np.nonzero(self.has_transitions[sides])
        segment, neighbour, arc_of = sides[own, is_onset], sides[own, 1 - is_onset], np.empty(len(node), int)
        arc_of[after.boundary] = appended(self.states)["origin"][after.state]
        stays = np.where(is_onset, STAY_COSTS[ONSET], STAY_COSTS[OFFSET])
        self.add(arc_of[own], self.columns[segment, np.where(is_onset, ONSET, OFFSET)], IN_WORD, stays)
        terms = term_rows(np.where(is_onset, LEFT, RIGHT), segment, neighbour, len(self.columns))
        self.states[-1]["term"] = np.where(neighbour < 0, NO_TERM, terms)
        self.states[-1]["origin"] = np.where(is_onset, LEADS_IN, TRAILS_OFF)

    def pack(self) -> CoarseNet:
        (arcs, first_arc), states = by_source(appended(self.arcs), self.count), appended(self.states)
        firsts, start = dict[str, int](), int(self.pauses[self.opening])
        words = np.array(
            [*(firsts.setdefault(word, at) for at, word in enumerate(self.layout.net.words)), NO_WORD], np.int32
        )
        ends = (arcs[name].astype(np.uint32) for name in ("source", "target"))
        *columns, origin = (np.ascontiguousarray(states[name]) for name in _STATE.names or ())
        by_arc = (*ends, arcs["cost"].copy(), words[arcs["word"]])
        return CoarseNet(CoarseGraph._make((first_arc, *by_arc, *columns, start, int(first_arc[start]))), origin)


def coarse_net(layout: Layout, library: Library, scale: float, background: str) -> CoarseNet:
    """`scale` turns the segment net's costs into nats. `background` is `pause`, `speech` or `spot`."""
    builder = _Builder(layout, library, scale)
    if background == "speech":
        builder.other_speech()
        builder.extra_speech()
    elif background == "spot":
        builder.surrounding_speech()
    builder.boundaries()
    return builder.pack()
