"""The features of whether some steps hold speech at all, whatever its words. model/confidence.py defines each."""

import math

import numpy as np

from synthrec.confidence.frames import Evidence, entropy, stillness
from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.model.confidence import FEATURES, SPEECH_FEATURES
from synthrec.network.pdfs import RAW_BACKGROUND
from synthrec.search.first_pass.buffer import ScoreBuffer

_RECORD = np.dtype([(name, "f8") for name in SPEECH_FEATURES])
_NO_COMPETITORS = np.zeros(0, np.float32)


@inline
def _llr(evidence: Evidence, row: int) -> float:
    return min(max(evidence.scores[row, evidence.background + RAW_BACKGROUND], 0), FEATURES.max_speech_llr)


@hot_kernel
def _fill(evidence: Evidence, end_row: int, records: np.ndarray) -> None:
    features = records[0]
    summed = window = 0.0
    for row in range(evidence.first_row, end_row):
        llr = _llr(evidence, row)
        summed += llr
        window += llr
        if row - FEATURES.syllable_steps >= evidence.first_row:
            window -= _llr(evidence, row - FEATURES.syllable_steps)
        features.clearest_llr = max(features.clearest_llr, window / FEATURES.syllable_steps)
        features.peak_llr = max(features.peak_llr, llr)
        features.typical_llr += llr * llr
        if llr > 0:
            features.entropy += llr * entropy(evidence, row)
            features.stillness += llr * stillness(evidence, row * SUBSAMPLING)
    features.bias = 1
    features.speech_llr = summed / max(end_row - evidence.first_row, 1)
    features.log_llr = math.log1p(summed)
    features.typical_llr /= summed + 1e-9
    features.entropy /= summed + 1e-9
    features.stillness /= summed + 1e-9


def speech_features(buffer: ScoreBuffer, rows: slice) -> np.ndarray:
    """[SPEECH_FEATURES]"""
    evidence = Evidence(buffer.scores, buffer.power, rows.start, buffer.model.background, False, _NO_COMPETITORS)
    features = np.zeros(len(SPEECH_FEATURES))
    _fill(evidence, rows.stop, np.frombuffer(features, _RECORD))
    return features
