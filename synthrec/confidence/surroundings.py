"""The features of what is heard around a sentence, and in its pauses. model/confidence.py defines each."""

import math

import numpy as np

from synthrec.confidence.frames import Evidence, speech_llr, voicing_power
from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.jit import inline
from synthrec.model.confidence import FEATURES, OF_A_WINDOW, SENTENCE_FEATURES, WINDOWS
from synthrec.network.pdfs import LOUDNESS, RAW_BACKGROUND

_SPEECH, _SOUND, _INTERFERENCE, _LOUDEST_INTERFERENCE = range(len(OF_A_WINDOW))
_EARLIER, _BEFORE, _AFTER = (SENTENCE_FEATURES.index(f"{OF_A_WINDOW[0]}_{window}") for window in WINDOWS)


@inline
def _fill_window(evidence: Evidence, first_row: int, end_row: int, peak: float, out: np.ndarray) -> None:
    """Rows that the buffer lacks are left out. Those of a filler or of another sentence are silent."""
    count = FEATURES.prior_steps
    last_interference = 0.0
    for row in range(max(first_row, 0), min(end_row, len(evidence.scores))):
        lanes = evidence.scores[row, evidence.background :]
        speech = min(max(lanes[RAW_BACKGROUND] / FEATURES.full_speech_llr, 0), 1)
        under_bels = math.log10(peak / voicing_power(evidence, row * SUBSAMPLING))
        is_open = lanes[LOUDNESS] > -math.inf
        interference = speech * min(max(1 - under_bels / FEATURES.interference_range_bels, 0), 1)
        out[_SPEECH] += speech
        out[_SOUND] += is_open * min(max(1 - under_bels / FEATURES.sound_range_bels, 0), 1)
        out[_INTERFERENCE] += interference
        out[_LOUDEST_INTERFERENCE] = max(out[_LOUDEST_INTERFERENCE], min(interference, last_interference))
        last_interference = interference
        count += 1
    for mean in (_SPEECH, _SOUND, _INTERFERENCE):
        out[mean] /= count


@inline
def fill_windows(evidence: Evidence, words: np.ndarray, peak: float, sentence: np.ndarray) -> None:
    """`sentence` is a row of features, which starts as 0."""
    start = evidence.first_row + words[0].start // SUBSAMPLING
    end = evidence.first_row + words[-1].end // SUBSAMPLING
    _fill_window(evidence, start - FEATURES.steps_earlier, start - FEATURES.steps_before, peak, sentence[_EARLIER:])
    _fill_window(evidence, start - FEATURES.steps_before, start - FEATURES.guard_steps, peak, sentence[_BEFORE:])
    _fill_window(evidence, end + FEATURES.guard_steps, end + FEATURES.steps_after, peak, sentence[_AFTER:])


@inline
def loud_beside(evidence: Evidence, start: int, peak: float) -> float:
    """Of the quietest of a few frames from `start` on: 1 if it has the power `peak`, and 0 if it is far under that."""
    first = evidence.first_row * SUBSAMPLING + start
    if first < 0 or first + FEATURES.beside_frames > len(evidence.scores) * SUBSAMPLING - 1:
        return 0.0
    quietest = peak
    for frame in range(first, first + FEATURES.beside_frames):
        is_open = evidence.scores[frame // SUBSAMPLING, evidence.background + LOUDNESS] > -math.inf
        quietest = min(quietest, voicing_power(evidence, frame) if is_open else 1e-30)
    return max(1 - math.log10(peak / quietest) / FEATURES.beside_range_bels, 0.0)


@inline
def worst_gap(evidence: Evidence, words: np.ndarray, frames: int) -> float:
    """The worst run of speech outside the words, but for a far talker's."""
    run = worst = 0.0
    word = 0
    for frame in range(frames):
        word += word < len(words) - 1 and frame >= words[word].end
        if words[word].start <= frame < words[word].end:
            run = max(run - FEATURES.gap_decay, 0)
        else:
            run = max(run + (speech_llr(evidence, frame, 0) - FEATURES.gap_threshold), 0)
        worst = max(worst, run / FEATURES.gap_scale)
    return worst
