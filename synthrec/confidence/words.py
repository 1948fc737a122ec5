"""The features of one word, from the values of its frames. model/confidence.py defines each."""

import math

import numpy as np

from synthrec.confidence.frames import (
    COMPETITOR_LLR,
    CONTEXT_COST,
    ENTROPY,
    PATH_LLR,
    POWER,
    SPEECH_LLR,
    STILLNESS,
    PrototypeTable,
    peak_power,
)
from synthrec.kernels.jit import inline
from synthrec.model.confidence import FEATURES


@inline
def _mean(frames: np.ndarray, column: int, start: int, end: int) -> float:
    summed = 0.0
    for frame in range(start, end):
        summed += frames[frame, column]
    return summed / max(end - start, 1)


@inline
def _worst_run(frames: np.ndarray, start: int, end: int) -> float:
    run = worst = 0.0
    for frame in range(start, end):
        run = max(run + frames[frame, PATH_LLR] - FEATURES.run_threshold, 0)
        worst = max(worst, run)
    return math.sqrt(worst / FEATURES.run_scale)


@inline
def _unevenness(table: PrototypeTable, path: np.ndarray, start: int, end: int) -> float:
    summed = squares = 0.0
    count = 0
    entered = start
    for frame in range(start, end):
        if frame == end - 1 or path[frame + 1] != path[frame]:
            if not math.isnan(table.log_typical[path[frame]]):
                slowness = math.log(frame + 1 - entered) - table.log_typical[path[frame]]
                summed += slowness
                squares += slowness**2
                count += 1
            entered = frame + 1
    count = max(count, 1)
    return math.sqrt(max(squares / count - (summed / count) ** 2, 0))


@inline
def _typical_frames(table: PrototypeTable, path: np.ndarray, start: int, end: int) -> float:
    """Of the phoneme that has these frames."""
    frames = float(FEATURES.transition_frames)
    for frame in range(start, end):
        if (frame == start or path[frame - 1] != path[frame]) and not math.isnan(table.log_typical[path[frame]]):
            frames += math.exp(table.log_typical[path[frame]])
    return frames


@inline
def _weakness(frames: np.ndarray, start: int, end: int, peak: float) -> float:
    return min(math.log10(peak / peak_power(frames, start, end)), FEATURES.max_weakness_bels)


@inline
def _loud_stillness(frames: np.ndarray, start: int, end: int) -> float:
    least_power = FEATURES.loud_share * peak_power(frames, start, end)
    summed = count = 0.0
    for frame in range(start, end):
        summed += frames[frame, STILLNESS] * (frames[frame, POWER] >= least_power)
        count += frames[frame, POWER] >= least_power
    return summed / max(count, 1)


@inline
def fill_derived(features: np.void, frames: int) -> None:
    """Of a word or a sentence whose averaged features are set."""
    length = min(frames, FEATURES.max_frames) / FEATURES.typical_frames
    root = math.sqrt(length)
    features["bias"] = 1
    features["faintness"] = max(FEATURES.clear_speech_llr - features["speech_llr"], 0.0)
    features["log_length"] = math.log(length)
    features["root_length"] = root
    features["weighted_path_llr"] = root * features["path_llr"]
    features["weighted_competitor_llr"] = root * features["competitor_llr"]
    features["weighted_entropy"] = root * features["entropy"]
    features["weighted_speech_llr"] = root * features["speech_llr"]


@inline
def _fill_by_phoneme(
    table: PrototypeTable, path: np.ndarray, frames: np.ndarray, phonemes: np.ndarray, peak: float, word: np.void
) -> None:
    word["worst_phoneme_llr"] = -FEATURES.max_path_llr
    word["worst_competitor_llr"] = -math.inf
    word["faintest_phoneme"] = FEATURES.max_speech_llr
    for index, phoneme in enumerate(phonemes):
        length = max(phoneme.end - phoneme.start, 1)
        typical = _typical_frames(table, path, phoneme.start, phoneme.end)
        llr = _mean(frames, PATH_LLR, phoneme.start, phoneme.end)
        squeeze = max(math.log(typical / length), 0.0)
        word["phoneme_llr"] += llr / len(phonemes)
        word["worst_phoneme_llr"] = max(word["worst_phoneme_llr"], llr)
        competitor_llr = _mean(frames, COMPETITOR_LLR, phoneme.start, phoneme.end)
        word["phoneme_competitor_llr"] += competitor_llr / len(phonemes)
        word["worst_competitor_llr"] = max(word["worst_competitor_llr"], competitor_llr)
        word["faintest_phoneme"] = min(word["faintest_phoneme"], _mean(frames, SPEECH_LLR, phoneme.start, phoneme.end))
        word["speed"] += FEATURES.typical_phoneme_frames / length / len(phonemes)
        word["held"] += max(length - FEATURES.held_ratio * typical, 0) / max(phonemes[-1].end - phonemes[0].start, 1)
        word["last_phoneme_llr"] = llr
        word["last_squeeze"] = squeeze
        if index == 0:
            word["first_phoneme_llr"] = llr
            word["first_squeeze"] = squeeze
        if table.is_vowel[path[min(phoneme.start + length // 2, len(path) - 1)]]:
            word["vowel_squeeze"] = max(word["vowel_squeeze"], squeeze)
            word["vowel_weakness"] = max(word["vowel_weakness"], _weakness(frames, phoneme.start, phoneme.end, peak))


@inline
def fill_word(
    table: PrototypeTable, path: np.ndarray, frames: np.ndarray, phonemes: np.ndarray, peak: float, word: np.void
) -> None:
    """`word` starts as 0. `peak` is the power of the sentence's loudest frame."""
    _fill_by_phoneme(table, path, frames, phonemes, peak, word)
    start = phonemes[0].start
    end = phonemes[-1].end
    word["path_llr"] = _mean(frames, PATH_LLR, start, end)
    word["context_cost"] = _mean(frames, CONTEXT_COST, start, end)
    word["competitor_llr"] = _mean(frames, COMPETITOR_LLR, start, end)
    word["entropy"] = _mean(frames, ENTROPY, start, end)
    word["speech_llr"] = _mean(frames, SPEECH_LLR, start, end)
    word["worst_run"] = _worst_run(frames, start, end)
    word["unevenness"] = _unevenness(table, path, start, end)
    word["stillness"] = _loud_stillness(frames, start, end)
    word["weakness"] = _weakness(frames, start, end, peak)
    fill_derived(word, max(end - start, 1))
