"""How the pdfs and context vectors of each language are made of the parameters of the references."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import scipy.sparse

from synthrec.fitting.accumulators import as_matrix
from synthrec.fitting.stages.first_pass.pairs import Pairs
from synthrec.library.types import Library
from synthrec.model import values
from synthrec.model.blend import NO_ROW, References, pdf_blend
from synthrec.model.first_pass import context_designs
from synthrec.model.parameters import BACKGROUND_MIXTURES
from synthrec.model.terms import Terms
from synthrec.synthesis.catalogue import OFFSET, ONSET, PHASES, STEADY


class _Tying(NamedTuple):
    # So many of the references are hidden from a batch. Their sounds then take the blends that an unheard one would.
    hidden_share: float = 0.05
    hidings: int = 200  # are drawn beforehand for all the languages together, and a few more for each
    min_boundaries: float = 25.0  # a context key that was heard less gets no term


TYING = _Tying()


class Tied(NamedTuple):
    """Of one language, with some references hidden."""

    pdfs: scipy.sparse.csr_array  # [its pdfs + BACKGROUND_MIXTURES, rows of the Gaussians' parameters]
    contexts: scipy.sparse.csr_array  # [offsets and onsets of its net, terms]


class Tying:
    def __init__(self, library: Library, references: References, pairs: Mapping[str, Pairs]) -> None:
        self._references = references
        self._pairs = pairs
        self._affinities = references.affinities(values.production_values(library))
        self._is_speech = references.values[:, values.IS_PAUSE] == 0
        has_phase = np.zeros((len(references.values), PHASES), bool)
        has_phase[:, STEADY] = self._is_speech
        has_phase[:, ONSET] = has_phase[:, OFFSET] = self._is_speech & (
            references.values[:, values.TRANSITION_STATES] > 0
        )
        self.pdf_rows = np.where(has_phase, has_phase.cumsum().reshape(has_phase.shape) - 1, NO_ROW)
        self.rows = int(has_phase.sum())
        self.context_codes = self._heard_contexts()

    def _heard_contexts(self) -> np.ndarray:
        codes = []
        boundaries = []
        for pairs in self._pairs.values():
            sides, segments, neighbours, counts = pairs.edges()
            for design in context_designs(sides, segments, neighbours, self._affinities, self._references):
                by_cell = np.bincount(design.cell_of_row + 1, counts, design.cells + 1)[1:]
                codes.append(design.code)
                boundaries.append(by_cell[design.cell] * design.weight)
        distinct, which = np.unique(np.concatenate(codes), return_inverse=True)
        return distinct[np.bincount(which, np.concatenate(boundaries)) >= TYING.min_boundaries]

    def tied(self, language: str, random: np.random.Generator | None = None) -> Tied:
        """With `random`, some references are hidden. They keep a trace of affinity, in case no other can serve."""
        pairs = self._pairs[language]
        affinities = self._affinities
        if random:
            is_hidden = self._is_speech & (random.random(len(self._is_speech)) < TYING.hidden_share)
            affinities = affinities * np.where(is_hidden, 1e-9, 1)
        speech = as_matrix(pdf_blend(affinities[pairs.pdf_segments], pairs.pdf_phases, self.pdf_rows), self.rows)
        pdfs = scipy.sparse.block_diag([speech, scipy.sparse.eye_array(BACKGROUND_MIXTURES, dtype=np.float32)], "csr")

        sides, segments, neighbours, counts = pairs.edges()
        contexts = scipy.sparse.csr_array((len(counts), len(self.context_codes)), dtype=np.float32)
        for design in context_designs(sides, segments, neighbours, affinities, self._references):
            found, at = Terms(self.context_codes).places(design.code)
            shape = (design.cells + 1, len(self.context_codes))
            by_cell = scipy.sparse.csr_array((design.weight[found], (design.cell[found], at)), shape=shape)
            contexts += by_cell[design.cell_of_row]
        return Tied(pdfs, contexts)

    def neighbours(self) -> scipy.sparse.csr_array:
        """[rows, rows]: the blend that each reference's pdfs would take if it were hidden."""
        references, phases = np.nonzero(self.pdf_rows != NO_ROW)
        affinities = self._references.affinities(self._references.values)
        np.fill_diagonal(affinities, 1e-12)
        return as_matrix(pdf_blend(affinities[references], phases, self.pdf_rows), self.rows)
