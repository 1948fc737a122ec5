"""The acoustic model: all that is fitted and is no production parameter. docs/method.md explains its parts.

Its means are not here. They come from the synthesiser, and the model holds bounded offsets from them.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from synthrec.frontend.deltas import DIMENSIONS
from synthrec.model.confidence import NO_WEIGHTS, ConfidenceWeights
from synthrec.model.terms import Terms
from synthrec.synthesis.catalogue import Pdf


class _FirstPassShape(NamedTuple):
    """What the first pass's parameters mean, so a model file records these."""

    projected: int = 64  # features after the linear projection
    gaussian_dimensions: int = 48  # the first of those, which the Gaussians take
    constant_feature: float = 4.0  # the last of those, so that a context vector can have a bias
    component_scales: tuple[float, ...] = (0.93, 1.0, 1.0, 1.07, 1.15, 1.15, 1.23, 1.4)  # each one's size of tract
    background_mixtures: int = 16
    background_db: float = -30.0  # in each channel: the noise from which the background's offsets are measured
    max_offset: float = 4.0  # in standard deviations of a typical pdf
    max_log_precision: float = 5.0
    max_context_weight: float = 1.25  # nats for each unit of a projected feature


class _Conditions(NamedTuple):
    """A second-pass mixture has weights for each register of the voice and each degree of masking by noise.

    A model file records these.
    """

    register_edges_hz: tuple[float, ...] = (165.0, 240.0)  # of pitch
    masking_degrees: int = 4
    masking_power: float = 0.7  # on the share of noise, so that the degrees are narrower where there is little


FIRST_PASS = _FirstPassShape()
PROJECTED = FIRST_PASS.projected
GAUSSIAN_DIMENSIONS = FIRST_PASS.gaussian_dimensions
FIRST_PASS_COMPONENTS = len(FIRST_PASS.component_scales)
BACKGROUND_MIXTURES = FIRST_PASS.background_mixtures

CONDITIONING = _Conditions()
REGISTERS = len(CONDITIONING.register_edges_hz) + 1
MASKINGS = CONDITIONING.masking_degrees
CONDITIONS = REGISTERS * MASKINGS
MAX_COMPONENTS = 16


class DiagonalMixtures(NamedTuple):
    """One or more GMMs of the first pass. A component costs its constant, plus minus the logarithm of its density."""

    offsets: np.ndarray  # [..., FIRST_PASS_COMPONENTS, GAUSSIAN_DIMENSIONS]: from the projected synthetic spectrum
    log_precisions: np.ndarray  # likewise
    constants: np.ndarray  # [..., FIRST_PASS_COMPONENTS]

    def at(self, index: int | slice) -> "DiagonalMixtures":
        return DiagonalMixtures(*(part[index] for part in self))


class ContextVectors(NamedTuple):
    """The projected features times a vector are the cost that a neighbour adds to an onset or an offset.

    Such a linear cost is what a common shift of the means would give.
    """

    names: tuple[str, ...]  # of segments; the empty name is a pause
    vectors: np.ndarray  # [LEFT and RIGHT, segment, neighbour, PROJECTED]


NO_CONTEXTS = ContextVectors((), np.zeros((2, 0, 0, PROJECTED), np.float32))


@dataclass(frozen=True)
class FirstPassParameters:
    projection: np.ndarray  # [INPUTS + 1, PROJECTED]; the last row is added
    by_segment: dict[Pdf, DiagonalMixtures]
    by_manner: dict[Pdf, DiagonalMixtures]  # the back-off; an excitation stands for manners that were not fitted
    background: DiagonalMixtures  # [BACKGROUND_MIXTURES, ...]: for all that is not speech; the offsets have no bound
    contexts: ContextVectors = NO_CONTEXTS
    confidence: tuple[ConfidenceWeights, ...] = NO_WEIGHTS

    def as_backoff(self) -> "FirstPassParameters":
        """What holds for the segments of another library."""
        return replace(self, by_segment={}, contexts=NO_CONTEXTS)


class Mixture(NamedTuple):
    """How the frames of one second-pass pdf lie about their prototypes: a few Student's t components."""

    covariances: np.ndarray  # [components, DIMENSIONS, DIMENSIONS]
    offsets: np.ndarray  # [components, DIMENSIONS]
    weights: np.ndarray  # [CONDITIONS, components]


def single(covariance: np.ndarray) -> Mixture:
    """A mixture of one component."""
    return Mixture(covariance[None].astype(np.float32), np.zeros((1, DIMENSIONS), np.float32), np.ones((CONDITIONS, 1)))


@dataclass(frozen=True)
class AcousticModel:
    # The second pass
    mixtures: dict[Pdf, Mixture] = field(default_factory=dict)
    manners: dict[str, str] = field(default_factory=dict)  # the manner of each segment when it was fitted
    terms: Terms = field(default_factory=Terms)
    semi_tied: np.ndarray | None = None  # [DIMENSIONS, DIMENSIONS]: the file stores covariances through this transform
    exponent: float = 1.0  # speech and noise add as their powers to this

    first_pass: FirstPassParameters | None = None
    is_adapted: bool = False  # the second pass is, to a speaker of whom the first pass knows nothing

    def stacked(self, pdfs: Sequence[Pdf]) -> Mixture:
        """The components of these pdfs, one after another."""
        covariances, offsets, weights = zip(*(self.mixtures[pdf] for pdf in pdfs), strict=True)
        return Mixture(
            np.concatenate(covariances, dtype=np.float32), np.concatenate(offsets), np.concatenate(weights, axis=1)
        )
