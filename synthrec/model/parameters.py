"""The acoustic model: all that is fitted and is no production parameter. docs/method.md explains its parts.

Its means are not here. They come from the synthesiser, and the model holds bounded offsets from them.
All of it belongs to reference sounds, of which each segment takes a blend; see blend.py.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from synthrec.model.blend import Blend, References
from synthrec.model.confidence import NO_WEIGHTS, ConfidenceWeights
from synthrec.model.covariances import PackedCovariances
from synthrec.model.terms import Terms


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


@dataclass(frozen=True)
class FirstPassParameters:
    projection: np.ndarray  # [INPUTS + 1, PROJECTED]; the last row is added
    pdf_rows: np.ndarray  # [references, PHASES]: a row of `speech`, or NO_ROW
    speech: DiagonalMixtures
    background: DiagonalMixtures  # [BACKGROUND_MIXTURES, ...]: for all that is not speech; the offsets have no bound
    # The projected features times a sum of these are the cost that a neighbour adds to an onset or an offset.
    # Such a linear cost is what a common shift of the means would give.
    contexts: Terms
    confidence: ConfidenceWeights = NO_WEIGHTS


class Components(NamedTuple):
    """How the frames of some second-pass pdfs lie about their prototypes: a few Student's t components for each."""

    covariances: np.ndarray  # [pdfs, components, DIMENSIONS, DIMENSIONS]
    offsets: np.ndarray  # [pdfs, components, DIMENSIONS]
    weights: np.ndarray  # [pdfs, components, CONDITIONS]


@dataclass(frozen=True)
class FullMixtures:
    """Those of the references, as in `Components`. A component has one role in every pdf, so they can be blended."""

    pdf_rows: np.ndarray  # [references, PHASES]: a row of the other arrays, or NO_ROW
    covariances: np.ndarray | PackedCovariances
    offsets: np.ndarray
    weights: np.ndarray
    exponent: float  # speech and noise add as their powers to this

    def blended(self, blend: Blend) -> Components:
        used, places = np.unique(blend.rows, return_inverse=True)
        covariances = Blend(places.reshape(blend.rows.shape), blend.weights).of(self.covariances[used])
        return Components(covariances, blend.of(self.offsets), blend.of(self.weights))


@dataclass(frozen=True)
class Layer:
    """What one fit found. A whole model has both passes' mixtures; an addition to one has only terms."""

    references: References
    terms: Terms = field(default_factory=Terms)  # of the second pass; see corrections.py
    mixtures: FullMixtures | None = None
    first_pass: FirstPassParameters | None = None
    is_adapted: bool = False  # to a speaker, of whom the first pass knows little


@dataclass(frozen=True)
class AcousticModel:
    """Layers add up. One that has mixtures replaces those before it."""

    layers: tuple[Layer, ...]

    @property
    def second_pass(self) -> tuple[Layer, ...]:
        """The layer with the mixtures, and then the additions to it."""
        return self.layers[max(at for at, layer in enumerate(self.layers) if layer.mixtures) :]

    @property
    def mixtures(self) -> FullMixtures:
        mixtures = self.second_pass[0].mixtures
        assert mixtures
        return mixtures

    @property
    def first_pass(self) -> tuple[FirstPassParameters, References]:
        return [(layer.first_pass, layer.references) for layer in self.layers if layer.first_pass][-1]

    @property
    def is_adapted(self) -> bool:
        return any(layer.is_adapted for layer in self.second_pass)

    def plus(self, layer: Layer) -> "AcousticModel":
        return AcousticModel((*self.layers, layer))
