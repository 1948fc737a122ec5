"""The pairs of segments that a fit has heard, the net of all their sequences, and labels as states of that net."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import scipy.sparse

from synthrec.fitting.losses import NEVER, SEQUENCE_SCALE, VISIT, Task
from synthrec.fitting.sequences import Net
from synthrec.frontend.running import STEP_FRAMES
from synthrec.kernels.lanes import padded
from synthrec.library.arrays import OFFSET, ONSET, PHASES, STEADY
from synthrec.library.coarse import BACKGROUND_MIXTURES, LEFT, RIGHT
from synthrec.library.model import Library
from synthrec.network.coarse import SKIP_COST, STAY_COSTS, coarse_classes

PRIOR_STEPS = 20.0  # of each class
RARE_SHARE = 0.01  # of all boundaries: the rarest pairs would take much time, and teach little
UNHEARD = -1  # in place of a pair


class Visits(NamedTuple):
    segments: np.ndarray
    firsts: np.ndarray  # frames
    of_frame: np.ndarray


class Pairs:
    """Segments are numbered as in `names`, with the pause last. A frame's label is its class, or -1 in a pause."""

    def __init__(self, library: Library, takes: Iterable[tuple[np.ndarray, float]]) -> None:
        """Each take has its labels and its weight."""
        classes = coarse_classes(library)
        self.library, self.names = library, (*dict.fromkeys(name for name, _ in classes), "")
        self._segment_of = np.array([self.names.index(name) for name, _ in classes] + [len(self.names) - 1])
        self._phase_of = np.array([phase for _, phase in classes] + [STEADY])
        self._counts = counts = np.zeros((len(self.names), len(self.names)))
        for labels, weight in takes:
            segments = self._visits(np.pad(labels, 1, constant_values=-1)).segments
            np.add.at(counts, (segments[:-1], segments[1:]), weight)
        rising = np.sort(counts, axis=None)
        counts[counts < rising[rising.cumsum().searchsorted(RARE_SHARE * rising.sum())]] = 0
        # In no order, so that sums by either segment do not wait on each other. The padding has no weight.
        heard = np.random.default_rng(0).permutation(np.argwhere(self._counts))
        self.count = padded(len(heard))
        self._left, self._right = np.resize(heard, (self.count, 2)).T.astype(np.int32).copy()
        self._is_heard = np.arange(self.count) < len(heard)
        self._pair_of = np.full(counts.shape, UNHEARD, np.int32)
        self._pair_of[heard[:, 0], heard[:, 1]] = np.arange(len(heard))

    def _visits(self, labels: np.ndarray) -> Visits:
        segments = self._segment_of[labels]
        is_first = np.append(True, (segments[1:] != segments[:-1]) | (labels[1:] < labels[:-1]))
        return Visits(segments[is_first], np.flatnonzero(is_first), is_first.cumsum() - 1)

    def states(self, labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The state of each frame or UNHEARD, and the VISIT of each segment. The labels begin and end in a pause."""
        (segments, firsts, of_frame), phases = self._visits(labels), self._phase_of[labels]
        visits = np.empty(len(segments), VISIT)
        visits["segment"], visits["pair"] = segments, self._pair_of[segments, np.append(segments[1:], 0)]
        visits["first"], visits["end"] = firsts // STEP_FRAMES, -(-np.append(firsts[1:], len(labels)) // STEP_FRAMES)
        before = visits["pair"][of_frame - 1]
        choices = visits["pair"][of_frame], np.where(before == UNHEARD, UNHEARD, self.count + before)
        return np.select([phases == OFFSET, phases == ONSET], choices, 2 * self.count + segments[of_frame]), visits

    def task(self, states: np.ndarray, weights: tuple[float, float, float]) -> Task:
        """`states` are a sample of the labels of steps, from which the priors of the classes come."""
        background = len(self._segment_of) - 1
        classes, segments = padded(background + BACKGROUND_MIXTURES), padded(len(self.names))
        class_of = np.full((len(PHASES), segments), classes, np.int32)
        class_of[self._phase_of, self._segment_of] = np.arange(background + 1)
        offsets, onsets = class_of[OFFSET, self._left], class_of[ONSET, self._right]
        columns = np.concatenate([*np.where(self._is_heard, [offsets, onsets], classes), class_of[STEADY]])
        counts, exists = self._counts[self._left, self._right] * self._is_heard, columns < classes
        by_class = np.bincount(columns[states], minlength=classes + 1) + PRIOR_STEPS
        shares = np.concatenate([counts, counts, np.ones(segments)]) + 1e-9
        priors = by_class[columns] / len(states) * shares / np.bincount(columns, shares)[columns] * exists
        stays = np.repeat([STAY_COSTS[OFFSET], STAY_COSTS[ONSET], STAY_COSTS[STEADY]], [self.count] * 2 + [segments])
        stays[2 * self.count + len(self.names) - 1] = 0
        tables = (
            counts / self._counts.sum(axis=1)[self._left],
            *np.exp(-SEQUENCE_SCALE * SKIP_COST * np.less([offsets, onsets], classes)),
            np.exp(-SEQUENCE_SCALE * stays),
            priors,
        )
        class_priors = np.where(np.arange(classes) <= background, np.log(by_class[:-1] / len(states)), NEVER)
        return Task(
            np.array(weights, np.float32),
            background,
            class_priors.astype(np.float32),
            Net(self._left, self._right, *(table.astype(np.float32) for table in tables)),
            columns,
            np.where(exists, np.log(priors + 1e-30), NEVER).astype(np.float32),
        )

    def sharing(self) -> scipy.sparse.csr_array:
        """[sides * segments * neighbours, parts]: each term is its own part, and those that it shares with others.

        It shares one with the segments of its manner and place, and one with the neighbours of that neighbour's.
        """
        segments = [self.library.segments[name or self.library.silence] for name in self.names]
        groups = np.unique([f"{segment.manner} {segment.place}" for segment in segments], return_inverse=True)[1]
        side, own, other = np.indices((2, len(segments), len(segments))).reshape(3, -1)
        keys = [(own, other), (groups[own], other), (own, groups[other])]
        codes = np.concatenate([np.column_stack([0 * side + kind, side, *key]) for kind, key in enumerate(keys)])
        parts = np.unique(codes, axis=0, return_inverse=True)[1].ravel()
        every = scipy.sparse.csr_array((np.ones(len(parts), np.float32), (np.tile(np.arange(len(side)), 3), parts)))
        return every[:, np.unique(every[self.terms].indices)]

    @property
    def terms(self) -> np.ndarray:
        """The row of `sharing` for each offset and onset of the net."""
        shape = (2, len(self.names), len(self.names))
        offsets = np.ravel_multi_index((RIGHT, self._left, self._right), shape)
        return np.append(offsets, np.ravel_multi_index((LEFT, self._right, self._left), shape))
