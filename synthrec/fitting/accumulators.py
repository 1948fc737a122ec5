"""Sufficient statistics of aligned frames. Their size follows the number of prototypes, not the amount of speech."""

import numpy as np
import scipy.sparse

from synthrec.fitting.alignment import FrameStatistics
from synthrec.frontend.bands import CHANNELS
from synthrec.frontend.deltas import DIMENSIONS, to_features
from synthrec.frontend.framing import FRAME_SHIFT_MS
from synthrec.kernels.jit import kernel
from synthrec.model.blend import Blend
from synthrec.model.parameters import CONDITIONS
from synthrec.model.second_pass import SecondPassModel


@kernel
def _add_rows(sums: np.ndarray, groups: np.ndarray, weights: np.ndarray, rows: np.ndarray) -> None:
    for at in range(len(rows)):
        total = sums[groups[at]]
        row = rows[at]
        weight = weights[at]
        for column in range(len(row)):
            total[column] += weight * row[column]


@kernel
def _add_products(sums: np.ndarray, groups: np.ndarray, weights: np.ndarray, rows: np.ndarray) -> None:
    """The lower triangle only."""
    for at in range(len(rows)):
        row = rows[at]
        for first in range(len(row)):
            total = sums[groups[at], first]
            factor = weights[at] * row[first]
            for second in range(first + 1):
                total[second] += factor * row[second]


def add_rows(sums: np.ndarray, groups: np.ndarray, weights: np.ndarray, rows: np.ndarray) -> None:
    """Adds each row, times its weight, to the sum of its group."""
    rows = np.ascontiguousarray(rows, np.float32).reshape(len(groups), -1)
    _add_rows(sums.reshape(len(sums), -1), groups.astype(np.int64), weights.astype(np.float64), rows)


def as_matrix(blend: Blend, rows: int) -> scipy.sparse.csr_array:
    """[items, rows]"""
    item, place = np.nonzero(blend.weights)
    entries = (blend.weights[item, place], (item, blend.rows[item, place]))
    return scipy.sparse.csr_array(entries, shape=(len(blend.rows), rows))


class MeanAccumulators:
    """For each of some groups of frames, the normal equations of a correction.

    A change of d dB in a prototype changes the noisy prototype by about share * d.
    """

    def __init__(self, groups: int) -> None:
        self.squares = np.zeros((groups, CHANNELS))
        self.products = np.zeros((groups, DIMENSIONS))

    def add(self, groups: np.ndarray, weights: np.ndarray, squares: np.ndarray, products: np.ndarray) -> None:
        add_rows(self.squares, groups, weights, squares)
        add_rows(self.products, groups, weights, products)


class Accumulators:
    def __init__(self, compiled: SecondPassModel) -> None:
        self.compiled = compiled
        prototypes = len(compiled.pdf_of)
        components = len(compiled.whole_band.scales)
        self.utterances = 0
        self.frames = 0
        self.cost = 0.0
        self.voice_frames = np.zeros(len(compiled.voices))
        self.by_prototype = MeanAccumulators(prototypes)
        self.by_voice = MeanAccumulators(len(compiled.voices) * len(compiled.pdfs))
        # Of each prototype's visits: their weight, and the logarithms of their lengths and its squares.
        self.visits, self.log_ms, self.log_ms_squares = np.zeros((3, prototypes))
        # Of each component's frames: their weight; and, weighted by Student's t too, that and three moments.
        self.counts = np.zeros((components, CONDITIONS))
        self.t_weights = np.zeros(components)
        self.shares = np.zeros((components, CHANNELS))
        self.residuals = np.zeros((components, DIMENSIONS))
        self._products = np.zeros((components, DIMENSIONS, DIMENSIONS))

    @property
    def covariances(self) -> np.ndarray:
        return self._products + np.tril(self._products, -1).transpose(0, 2, 1)

    def add(self, statistics: FrameStatistics) -> None:
        path = statistics.path
        scores = statistics.scores
        shares = statistics.shares
        weights = statistics.weights.astype(float)
        trusted = weights * statistics.t_weights
        self.utterances += 1
        self.frames += len(weights)
        self.cost += float(scores.costs.sum())
        self.voice_frames[path.voice] += len(weights)
        squares = shares * shares
        products = to_features(statistics.changes * shares[:, None])
        self.by_prototype.add(path.prototypes, trusted, squares, products)
        pdfs = self.compiled.pdf_of[path.prototypes]
        self.by_voice.add(path.voice * len(self.compiled.pdfs) + pdfs, trusted, squares, products)
        last = path.ends - 1
        log_ms = np.log(np.diff(path.ends, prepend=0) * FRAME_SHIFT_MS)
        for power, sums in enumerate((self.visits, self.log_ms, self.log_ms_squares)):
            np.add.at(sums, path.prototypes[last], weights[last] * log_ms**power)
        if statistics.whole_band:
            np.add.at(self.counts.reshape(-1), scores.components * CONDITIONS + scores.conditions, weights)
            np.add.at(self.t_weights, scores.components, trusted)
            add_rows(self.shares, scores.components, trusted, shares)
            add_rows(self.residuals, scores.components, trusted, statistics.residuals)
            _add_products(self._products, scores.components, trusted, statistics.residuals)


class ProductionAccumulators(Accumulators):
    """Also what it takes to fit the synthesiser: the level residuals of each sound in each voice."""

    def __init__(self, compiled: SecondPassModel) -> None:
        super().__init__(compiled)
        voices = len(compiled.voices)
        sounds = len(compiled.catalogue.sounds)
        self.sound_squares, self.sound_products, self.sound_shares = np.zeros((3, voices * sounds, CHANNELS))
        # By voice for voiced frames, and then for unvoiced and for all others; the residuals are before adaptation.
        self.curve_squares, self.curve_products = np.zeros((2, voices + 2, CHANNELS))
        self.speech_frames = 0
        self.adaptation = np.zeros(CHANNELS)
        self.level_products = np.zeros((CHANNELS, CHANNELS))
        excitations = [compiled.library.segments[name].excitation for name, _ in compiled.pdfs]
        self._excitation = np.array([{"voiced": 0, "unvoiced": 1}.get(kind, 2) for kind in excitations])

    def add(self, statistics: FrameStatistics) -> None:
        super().add(statistics)
        compiled = self.compiled
        path = statistics.path
        shares = statistics.shares
        weights = statistics.weights
        levels = statistics.changes[:, 0]
        excitation = self._excitation[compiled.pdf_of[path.prototypes]]
        is_speech = excitation < 2
        sounds = path.voice * len(compiled.catalogue.sounds) + compiled.catalogue.prototypes["sound"][path.prototypes]
        add_rows(self.sound_squares, sounds, weights, shares * shares)
        add_rows(self.sound_products, sounds, weights, shares * levels)
        add_rows(self.sound_shares, sounds, weights * is_speech, shares)
        groups = np.where(excitation == 0, path.voice, len(compiled.voices) + excitation - 1)
        add_rows(self.curve_squares, groups, weights, shares * shares)
        add_rows(self.curve_products, groups, weights, shares * (levels + statistics.adaptation))
        self.speech_frames += int(is_speech.sum())
        self.adaptation += statistics.adaptation[is_speech].sum(axis=0)
        self.level_products += levels[is_speech].T @ levels[is_speech]
