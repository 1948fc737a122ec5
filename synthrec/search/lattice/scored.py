"""One pass's lattice of an utterance, by states and by words, with its posteriors."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from synthrec.kernels.fusion import fusible
from synthrec.network.alignment import Spans
from synthrec.search.lattice.posteriors import Posteriors, SentenceScores, posteriors, sentence_scores, sequence_cost
from synthrec.search.lattice.states import StateLattice
from synthrec.search.lattice.words import Determiniser, determinised


class _Lattices(NamedTuple):
    """The weights of confidence are fitted on posteriors that these define."""

    beam: float = 25.0  # nats
    # In the first pass, for several words of a loop. That halves their lattice, which their match does not read.
    loop_beam: float = 20.0
    # The acoustic scales: successive frames are far from independent, so a nat of cost is less than a nat of evidence.
    first_scale: float = 0.3
    second_scale: float = 0.45
    work_a_frame: int = 300  # of determinisation


LATTICES = _Lattices()


class Lattice(NamedTuple):
    states: StateLattice
    words: Posteriors
    beam: float  # nats
    cost_per_nat: float

    def cost_of(self, labels: Sequence[int]) -> float:
        """In nats over the best; inf if these words are not there."""
        return sequence_cost(self.words.lattice, np.array(labels, np.int32)) / self.cost_per_nat


@fusible
def scored(
    determiniser: Determiniser, states: StateLattice, beam: float, scale: float, cost_per_nat: float = 1.0
) -> Lattice:
    """The beam is in nats, and the scale is for those."""
    words = determinised(determiniser, states, beam * cost_per_nat, LATTICES.work_a_frame)
    return Lattice(states, posteriors(words, scale / cost_per_nat), beam, cost_per_nat)


@fusible
def scores_in(lattice: Lattice, spans: Spans) -> SentenceScores:
    return sentence_scores(lattice.words, spans, lattice.cost_per_nat)
