"""The pairs of segments that a fit has heard, the net of all their sequences, and labels as states of that net."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import scipy.sparse

from synthrec.fitting.stages.first_pass.forward_backward import Net
from synthrec.fitting.stages.first_pass.losses import NEVER, SEQUENCE_SCALE, VISIT, Task
from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.lanes import padded
from synthrec.library.types import Library
from synthrec.model.parameters import BACKGROUND_MIXTURES
from synthrec.network.first_pass import TOPOLOGY
from synthrec.network.pdfs import LEFT, RIGHT, first_pass_pdfs
from synthrec.synthesis.catalogue import OFFSET, ONSET, PHASES, STEADY

PRIOR_STEPS = 20.0  # of each pdf
RARE_SHARE = 0.01  # of all boundaries: the rarest pairs would take much time, and teach little
UNHEARD = -1  # in place of a pair


class Visits(NamedTuple):
    segments: np.ndarray
    firsts: np.ndarray  # frames
    of_frame: np.ndarray


class Pairs:
    """Segments are numbered as in `names`, with the pause last. A frame's label is its pdf, or -1 in a pause."""

    def __init__(self, library: Library, utterances: Iterable[tuple[np.ndarray, float]]) -> None:
        """Each utterance has its labels and its weight."""
        pdfs = first_pass_pdfs(library)
        self.library = library
        self.names = (*dict.fromkeys(name for name, _ in pdfs), "")
        self._segment_of = np.array([self.names.index(name) for name, _ in pdfs] + [len(self.names) - 1])
        self._phase_of = np.array([phase for _, phase in pdfs] + [STEADY])
        self._counts = counts = np.zeros((len(self.names), len(self.names)))
        for labels, weight in utterances:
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
        segments, firsts, of_frame = self._visits(labels)
        phases = self._phase_of[labels]
        visits = np.empty(len(segments), VISIT)
        visits["segment"] = segments
        visits["pair"] = self._pair_of[segments, np.append(segments[1:], 0)]
        visits["first"] = firsts // SUBSAMPLING
        visits["end"] = -(-np.append(firsts[1:], len(labels)) // SUBSAMPLING)
        before = visits["pair"][of_frame - 1]
        choices = visits["pair"][of_frame], np.where(before == UNHEARD, UNHEARD, self.count + before)
        return np.select([phases == OFFSET, phases == ONSET], choices, 2 * self.count + segments[of_frame]), visits

    def task(self, states: np.ndarray, weights: tuple[float, float, float]) -> Task:
        """`states` are a sample of the labels of steps, from which the priors of the pdfs come."""
        background = len(self._segment_of) - 1
        pdfs = padded(background + BACKGROUND_MIXTURES)
        segments = padded(len(self.names))
        pdf_of = np.full((PHASES, segments), pdfs, np.int32)
        pdf_of[self._phase_of, self._segment_of] = np.arange(background + 1)
        offsets = pdf_of[OFFSET, self._left]
        onsets = pdf_of[ONSET, self._right]
        columns = np.concatenate([*np.where(self._is_heard, [offsets, onsets], pdfs), pdf_of[STEADY]])
        counts = self._counts[self._left, self._right] * self._is_heard
        exists = columns < pdfs
        by_pdf = np.bincount(columns[states], minlength=pdfs + 1) + PRIOR_STEPS
        shares = np.concatenate([counts, counts, np.ones(segments)]) + 1e-9
        priors = by_pdf[columns] / len(states) * shares / np.bincount(columns, shares)[columns] * exists
        stays = np.repeat([TOPOLOGY.edge_loop_cost, TOPOLOGY.steady_loop_cost], [2 * self.count, segments])
        stays[2 * self.count + len(self.names) - 1] = 0
        tables = (
            counts / self._counts.sum(axis=1)[self._left],
            *np.exp(-SEQUENCE_SCALE * TOPOLOGY.skip_cost * np.less([offsets, onsets], pdfs)),
            np.exp(-SEQUENCE_SCALE * stays),
            priors,
        )
        pdf_priors = np.where(np.arange(pdfs) <= background, np.log(by_pdf[:-1] / len(states)), NEVER)
        return Task(
            np.array(weights, np.float32),
            background,
            pdf_priors.astype(np.float32),
            Net(self._left, self._right, *(table.astype(np.float32) for table in tables)),
            columns,
            np.where(exists, np.log(priors + 1e-30), NEVER).astype(np.float32),
        )

    def sharing(self) -> scipy.sparse.csr_array:
        """[sides * segments * neighbours, parts]: a context vector is the sum of its own part and two shared ones.

        It shares one with the segments of its manner and place, and one with the neighbours of that neighbour's.
        """
        segments = [self.library.segments[name or self.library.silence] for name in self.names]
        groups = np.unique([f"{segment.manner} {segment.place}" for segment in segments], return_inverse=True)[1]
        side, own, other = np.indices((2, len(segments), len(segments))).reshape(3, -1)
        keys = [(own, other), (groups[own], other), (own, groups[other])]
        codes = np.concatenate([np.column_stack([0 * side + kind, side, *key]) for kind, key in enumerate(keys)])
        parts = np.unique(codes, axis=0, return_inverse=True)[1].ravel()
        every = scipy.sparse.csr_array((np.ones(len(parts), np.float32), (np.tile(np.arange(len(side)), 3), parts)))
        return every[:, np.unique(every[self.context_rows].indices)]

    @property
    def context_rows(self) -> np.ndarray:
        """The row of `sharing` for each offset and onset of the net."""
        shape = (2, len(self.names), len(self.names))
        offsets = np.ravel_multi_index((RIGHT, self._left, self._right), shape)
        return np.append(offsets, np.ravel_multi_index((LEFT, self._right, self._left), shape))
