"""The multiresolution auditory spectrum and its cepstra, after the Ljubljana paper.

Each spectral point is a single-point transform with its own Hamming window, hopped by half its length:
long windows at low frequencies, short ones at high. The cepstrum of order o is the cosine transform of the
magnitude of the o-th Fourier coefficient of each point's log powers within the frame.
"""

from collections.abc import Sequence

import numpy as np

from synthrec.frontend import filters
from synthrec.frontend.analyses.standard import EMPHASIS
from synthrec.frontend.framing import DB_PER_NEPER, TINY_POWER, emphasise, to_samples

POINTS = 40
KEPT_CEPSTRA = (range(16), range(1, 9), range(1, 5))  # of orders 0, 1 and 2


class Mrcc:
    def __init__(self, rate: int, frame_ms: float = 32, cepstra: Sequence[range] = KEPT_CEPSTRA) -> None:
        self.length = length = to_samples(frame_ms, rate)
        points = filters.bark_points(60, rate / 2, POINTS + 2)
        self.hz = points[1:-1]
        # A Hamming window of n samples is 1.3 rate / n wide at half power; neighbours cross there.
        self.lengths = 2 * np.round(np.minimum(1.3 * rate / np.gradient(points)[1:-1], length) / 2).astype(int)
        self.starts = [np.arange((length - n) % (n // 2) // 2, length - n + 1, n // 2) for n in self.lengths]
        columns = []
        for hz, n, starts in zip(self.hz, self.lengths, self.starts, strict=True):
            atom = np.hamming(n) * np.exp(-2j * np.pi * hz * np.arange(n) / rate) / np.linalg.norm(np.hamming(n))
            columns += [np.pad(atom, (start, length - n - start)) for start in starts]
        self._atoms = np.concatenate([np.real(columns), np.imag(columns)]).T.astype(np.float32)
        counts = np.array([len(starts) for starts in self.starts])
        owner = np.repeat(np.arange(POINTS), counts)
        phase = np.concatenate([np.arange(count) / count for count in counts])
        # A point measured too seldom in a frame has no coefficient of that order.
        self._orders = [
            (owner[:, None] == np.arange(POINTS))
            * (counts >= 2 * order)
            / counts
            * np.exp(-2j * np.pi * order * phase)[:, None]
            for order in range(len(cepstra))
        ]
        self._cosines = [filters.cosines(POINTS, POINTS)[:, list(kept)] for kept in cepstra]

    def measurements(self, frames: np.ndarray) -> np.ndarray:
        """The auditory spectrum [frames, measurements] as natural log power: point by point, then in time."""
        real, imaginary = np.split(emphasise(frames, EMPHASIS) @ self._atoms, 2, axis=1)
        return np.log(np.maximum(real**2 + imaginary**2, TINY_POWER))

    def features(self, frames: np.ndarray) -> np.ndarray:
        spectrum = self.measurements(frames)
        parts = [spectrum @ self._orders[0].real, *(np.abs(spectrum @ order) for order in self._orders[1:])]
        return np.concatenate([part @ cosines for part, cosines in zip(parts, self._cosines, strict=True)], axis=1)

    def spectrum_db(self, frames: np.ndarray) -> np.ndarray:
        return DB_PER_NEPER * self.measurements(frames) @ self._orders[0].real @ self._cosines[0] @ self._cosines[0].T
