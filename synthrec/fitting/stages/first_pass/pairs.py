"""The pairs of segments that a fit has heard, the net of all their sequences, and labels as states of that net."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from synthrec.fitting.stages.first_pass.forward_backward import Net
from synthrec.fitting.stages.first_pass.losses import NEVER, SEQUENCE_SCALE, VISIT, Task
from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.lanes import padded
from synthrec.library.types import Library
from synthrec.model.parameters import BACKGROUND_MIXTURES
from synthrec.network.first_pass import TOPOLOGY
from synthrec.network.pdfs import LEFT, RIGHT, first_pass_pdfs, pdf_segments
from synthrec.synthesis.catalogue import OFFSET, ONSET, PHASES, STEADY

PRIOR_FRAMES = 50.0  # of each pdf
RARE_SHARE = 0.01  # of all boundaries: the rarest pairs would take much time, and teach little
LEAST_BESIDE_PAUSE = 0.5  # boundaries
UNHEARD = -1  # in place of a pair


class Visits(NamedTuple):
    segments: np.ndarray
    firsts: np.ndarray  # frames
    of_frame: np.ndarray


class Pairs:
    """Of one language. It numbers the pdfs and the segments that were heard on its own, with the pause last."""

    def __init__(self, library: Library, utterances: Sequence[tuple[np.ndarray, float]]) -> None:
        """Each utterance has its weight, and a label for each frame: a pdf of the library, or -1 in a pause."""
        segments, phases = pdf_segments(library, first_pass_pdfs(library))
        frames = np.zeros(len(segments))
        for labels, weight in utterances:
            frames += weight * np.bincount(labels[labels >= 0], minlength=len(frames))
        self.joint_pdfs = np.flatnonzero(np.isin(segments, segments[frames > 0]))  # of each of its own
        self.frames = frames[self.joint_pdfs]
        self.pdf_segments = segments[self.joint_pdfs]  # as the library numbers them
        self.pdf_phases = phases[self.joint_pdfs]
        self._own_label = np.full(len(segments) + 1, -1)
        self._own_label[self.joint_pdfs] = np.arange(len(self.joint_pdfs))
        heard_segments, own_segments = np.unique(self.pdf_segments, return_inverse=True)
        self._joint_segments = np.append(heard_segments, list(library.segments).index(library.silence))
        self._pause = len(heard_segments)
        self._segment_of = np.append(own_segments, self._pause)
        self._phase_of = np.append(self.pdf_phases, STEADY)

        self._counts = counts = np.zeros((self._pause + 1, self._pause + 1))
        for labels, weight in utterances:
            visited = self._visits(np.pad(self._own_label[labels], 1, constant_values=-1)).segments
            np.add.at(counts, (visited[:-1], visited[1:]), weight)
        rising = np.sort(counts, axis=None)
        counts[counts < rising[rising.cumsum().searchsorted(RARE_SHARE * rising.sum())]] = 0
        # A word that is cut out of a sentence may put any segment beside a pause.
        for beside_pause in (counts[-1, :-1], counts[:-1, -1]):
            np.maximum(beside_pause, LEAST_BESIDE_PAUSE, out=beside_pause)
        # In no order, so that sums by either segment do not wait on each other. The padding has no weight.
        heard = np.random.default_rng(0).permutation(np.argwhere(self._counts))
        self.count = padded(len(heard))
        self._left, self._right = np.resize(heard, (self.count, 2)).T.astype(np.int32).copy()
        self._is_heard = np.arange(self.count) < len(heard)
        self._pair_of = np.full(counts.shape, UNHEARD, np.int32)
        self._pair_of[heard[:, 0], heard[:, 1]] = np.arange(len(heard))
        self.pause_state = 2 * self.count + self._pause

    def _visits(self, labels: np.ndarray) -> Visits:
        segments = self._segment_of[labels]
        is_first = np.append(True, (segments[1:] != segments[:-1]) | (labels[1:] < labels[:-1]))
        return Visits(segments[is_first], np.flatnonzero(is_first), is_first.cumsum() - 1)

    def states(self, labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The state of each frame or UNHEARD, and the VISIT of each segment. The labels begin and end in a pause."""
        labels = self._own_label[labels]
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

    def task(self, pause_share: float, weights: tuple[float, float, float]) -> Task:
        """`pause_share` is that of the steps which have no speech."""
        background = len(self._segment_of) - 1
        pdfs = padded(background + BACKGROUND_MIXTURES)
        segments = padded(self._pause + 1)
        pdf_of = np.full((PHASES, segments), pdfs, np.int32)
        pdf_of[self._phase_of, self._segment_of] = np.arange(background + 1)
        offsets = pdf_of[OFFSET, self._left]
        onsets = pdf_of[ONSET, self._right]
        columns = np.concatenate([*np.where(self._is_heard, [offsets, onsets], pdfs), pdf_of[STEADY]])
        counts = self._counts[self._left, self._right] * self._is_heard
        exists = columns < pdfs
        by_pdf = np.full(pdfs + 1, 1e-9)
        by_pdf[:background] = (1 - pause_share) * (self.frames + PRIOR_FRAMES) / np.sum(self.frames + PRIOR_FRAMES)
        by_pdf[background] = pause_share
        shares = np.concatenate([counts, counts, np.ones(segments)]) + 1e-9
        priors = by_pdf[columns] * shares / np.bincount(columns, shares)[columns] * exists
        stays = np.repeat([TOPOLOGY.edge_loop_cost, TOPOLOGY.steady_loop_cost], [2 * self.count, segments])
        stays[self.pause_state] = 0
        tables = (
            counts / self._counts.sum(axis=1)[self._left],
            *np.exp(-SEQUENCE_SCALE * TOPOLOGY.skip_cost * np.less([offsets, onsets], pdfs)),
            np.exp(-SEQUENCE_SCALE * stays),
            priors,
        )
        pdf_priors = np.where(np.arange(pdfs) <= background, np.log(by_pdf[:-1]), NEVER)
        return Task(
            np.array(weights, np.float32),
            background,
            pdf_priors.astype(np.float32),
            Net(self._left, self._right, *(table.astype(np.float32) for table in tables)),
            columns,
            np.where(exists, np.log(priors + 1e-30), NEVER).astype(np.float32),
            np.concatenate([self._left, self._right, np.arange(segments)]).astype(np.float32),
        )

    def edges(self) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """For each offset and onset of the net: the side that it faces, its segment, the neighbour, and its count.

        Segments go by the library's numbers. A state that does not exist has the segment -1.
        """
        segments = np.append(self._left, self._right)
        neighbours = np.append(self._right, self._left)
        exists = np.tile(self._is_heard, 2) & np.isin(segments, self._segment_of[self._phase_of == ONSET])
        return (
            np.repeat([RIGHT, LEFT], self.count),
            np.where(exists, self._joint_segments[segments], -1),
            self._joint_segments[neighbours],
            np.tile(self._counts[self._left, self._right], 2),
        )
