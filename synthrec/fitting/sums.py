"""What a round keeps of its frames. Its size depends on the number of prototypes, not on the amount of speech."""

import numpy as np

from synthrec.acoustics.model import Acoustics
from synthrec.fitting.alignment import Evidence
from synthrec.frontend.dynamics import shorten
from synthrec.frontend.framing import STEP_MS
from synthrec.kernels.jit import kernel
from synthrec.library.arrays import CONDITIONS
from synthrec.library.terms import CHANNELS, DIMENSIONS


@kernel
def _add_rows(sums: np.ndarray, groups: np.ndarray, weights: np.ndarray, rows: np.ndarray) -> None:
    for at in range(len(rows)):
        total, row, weight = sums[groups[at]], rows[at], weights[at]
        for column in range(len(row)):
            total[column] += weight * row[column]


@kernel
def _add_products(sums: np.ndarray, groups: np.ndarray, weights: np.ndarray, rows: np.ndarray) -> None:
    """The lower triangle only."""
    for at in range(len(rows)):
        row = rows[at]
        for first in range(len(row)):
            total, factor = sums[groups[at], first], weights[at] * row[first]
            for second in range(first + 1):
                total[second] += factor * row[second]


def add_rows(sums: np.ndarray, groups: np.ndarray, weights: np.ndarray, rows: np.ndarray) -> None:
    """Adds each row, times its weight, to the sum of its group."""
    rows = np.ascontiguousarray(rows, np.float32).reshape(len(groups), -1)
    _add_rows(sums.reshape(len(sums), -1), groups.astype(np.int64), weights.astype(np.float64), rows)


class MeanSums:
    """For each of some groups of frames, the normal equations of a correction.

    A change of d dB in a prototype changes the noisy prototype by about share * d.
    """

    def __init__(self, groups: int) -> None:
        self.squares, self.products = np.zeros((groups, CHANNELS)), np.zeros((groups, DIMENSIONS))

    def add(self, groups: np.ndarray, weights: np.ndarray, squares: np.ndarray, products: np.ndarray) -> None:
        add_rows(self.squares, groups, weights, squares)
        add_rows(self.products, groups, weights, products)


class Sums:
    def __init__(self, acoustics: Acoustics) -> None:
        self.acoustics = acoustics
        prototypes, components = len(acoustics.class_of), len(acoustics.whole_band.scales)
        self.takes, self.frames, self.cost = 0, 0, 0.0
        self.voice_frames = np.zeros(len(acoustics.voices))
        self.by_prototype = MeanSums(prototypes)
        self.by_voice = MeanSums(len(acoustics.voices) * len(acoustics.classes))
        # Of each prototype's visits: their weight, and the logarithms of their lengths and its squares.
        self.visits, self.log_ms, self.log_ms_squares = np.zeros((3, prototypes))
        # Of each component's frames: their weight; and, weighted by trust too, that and three moments.
        self.counts = np.zeros((components, CONDITIONS))
        self.trust, self.shares = np.zeros(components), np.zeros((components, CHANNELS))
        self.residuals = np.zeros((components, DIMENSIONS))
        self._products = np.zeros((components, DIMENSIONS, DIMENSIONS))

    @property
    def scatters(self) -> np.ndarray:
        return self._products + np.tril(self._products, -1).transpose(0, 2, 1)

    def add(self, evidence: Evidence) -> None:
        path, replay, shares = evidence.path, evidence.replay, evidence.shares
        weights = evidence.weights.astype(float)
        trusted = weights * evidence.trust
        self.takes += 1
        self.frames += len(weights)
        self.cost += float(replay.costs.sum())
        self.voice_frames[path.voice] += len(weights)
        squares, products = shares * shares, shorten(evidence.changes * shares[:, None])
        self.by_prototype.add(path.prototypes, trusted, squares, products)
        classes = self.acoustics.class_of[path.prototypes]
        self.by_voice.add(path.voice * len(self.acoustics.classes) + classes, trusted, squares, products)
        last, log_ms = path.ends - 1, np.log(np.diff(path.ends, prepend=0) * STEP_MS)
        for power, sums in enumerate((self.visits, self.log_ms, self.log_ms_squares)):
            np.add.at(sums, path.prototypes[last], weights[last] * log_ms**power)
        if evidence.whole_band:
            np.add.at(self.counts.reshape(-1), replay.components * CONDITIONS + replay.conditions, weights)
            np.add.at(self.trust, replay.components, trusted)
            add_rows(self.shares, replay.components, trusted, shares)
            add_rows(self.residuals, replay.components, trusted, evidence.residuals)
            _add_products(self._products, replay.components, trusted, evidence.residuals)


class ProductionSums(Sums):
    """Also what it takes to fit the synthesiser: the level residuals of each sound in each voice."""

    def __init__(self, acoustics: Acoustics) -> None:
        super().__init__(acoustics)
        voices, sounds = len(acoustics.voices), len(acoustics.catalogue.sounds)
        self.sound_squares, self.sound_products, self.sound_shares = np.zeros((3, voices * sounds, CHANNELS))
        # By voice for voiced frames, and then for unvoiced and for all others; the residuals are before adaptation.
        self.curve_squares, self.curve_products = np.zeros((2, voices + 2, CHANNELS))
        self.sounding_frames, self.adaptation = 0, np.zeros(CHANNELS)
        self.level_products = np.zeros((CHANNELS, CHANNELS))
        excitations = [acoustics.library.segments[name].excitation for name, _ in acoustics.classes]
        self._excitation = np.array([{"voiced": 0, "unvoiced": 1}.get(kind, 2) for kind in excitations])

    def add(self, evidence: Evidence) -> None:
        super().add(evidence)
        acoustics, path, shares = self.acoustics, evidence.path, evidence.shares
        weights, levels = evidence.weights, evidence.changes[:, 0]
        excitation = self._excitation[acoustics.class_of[path.prototypes]]
        sounding = excitation < 2
        sounds = path.voice * len(acoustics.catalogue.sounds) + acoustics.catalogue.prototypes["sound"][path.prototypes]
        add_rows(self.sound_squares, sounds, weights, shares * shares)
        add_rows(self.sound_products, sounds, weights, shares * levels)
        add_rows(self.sound_shares, sounds, weights * sounding, shares)
        groups = np.where(excitation == 0, path.voice, len(acoustics.voices) + excitation - 1)
        add_rows(self.curve_squares, groups, weights, shares * shares)
        add_rows(self.curve_products, groups, weights, shares * (levels + evidence.adaptation))
        self.sounding_frames += int(sounding.sum())
        self.adaptation += evidence.adaptation[sounding].sum(axis=0)
        self.level_products += levels[sounding].T @ levels[sounding]
