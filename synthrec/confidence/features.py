"""The features of confidence, from an alignment and the first pass's scores. model/confidence.py defines each."""

import math
from typing import NamedTuple

import numpy as np

from synthrec.frontend.bands import VOICING_CHANNELS
from synthrec.frontend.online import SUBSAMPLING
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.kernels.lanes import LANES, exp, least, load, minimum, splat, total
from synthrec.model.confidence import AVERAGED, FEATURES, SENTENCE_FEATURES, WORD_FEATURES
from synthrec.network.alignment import Alignment, Spans
from synthrec.network.pdfs import RAW_BACKGROUND
from synthrec.search.first_pass.online import Utterance
from synthrec.search.first_pass.scoring import context_cost

NO_COMPETITORS = np.zeros(0, np.float32)
_RECORD = np.dtype([(name, "f8") for name in SENTENCE_FEATURES])

_PATH_LLR, _CONTEXT_COST, _COMPETITOR_LLR, _ENTROPY, _SPEECH_LLR, _POWER, _FRAME_VALUES = range(7)
_FIRST_AVERAGED = WORD_FEATURES.index(AVERAGED[0])
_END_AVERAGED = _FIRST_AVERAGED + len(AVERAGED)
_LOW = VOICING_CHANNELS.start
_HIGH = VOICING_CHANNELS.stop


class PrototypeTable(NamedTuple):
    """How the first pass scores each prototype of the second."""

    column: np.ndarray  # uint32 [prototypes]
    context: np.ndarray  # uint32 [prototypes]: a row of `context_vectors`
    context_vectors: np.ndarray
    log_typical: np.ndarray  # float32 [prototypes]: of a steady state's length in frames; else nan


class ConfidenceFeatures(NamedTuple):
    words: np.ndarray  # [words, WORD_FEATURES]
    sentence: np.ndarray  # [SENTENCE_FEATURES]


class _Audio(NamedTuple):
    """What the first pass's buffer holds of an utterance and of the time around it."""

    scores: np.ndarray  # of every row that was searched
    power: np.ndarray
    first_row: int  # of the utterance
    background: int  # the column
    speech_may_adjoin: bool
    competitor_llrs: np.ndarray  # float32 [frames], or empty


@inline
def _entropy(audio: _Audio, row: int) -> float:
    first = row * audio.scores.shape[1]
    background_cost = audio.scores[row, audio.background + RAW_BACKGROUND]
    lowest = splat(background_cost)
    for at in range(first, first + audio.background, LANES):
        lowest = minimum(lowest, load(audio.scores, at))
    best = least(lowest)
    likelihoods = splat(0)
    for at in range(first, first + audio.background, LANES):
        likelihoods = likelihoods + exp(splat(best) - load(audio.scores, at))
    return math.log(total(likelihoods) + math.exp(best - background_cost))


@inline
def _voicing_power(audio: _Audio, frame: int) -> float:
    """The frame counts from the start of the buffer."""
    summed = 1e-30
    for value in audio.power[frame, _LOW:_HIGH]:
        summed += value
    return summed


@inline
def _speech_llr(audio: _Audio, frame: int, lane: int = RAW_BACKGROUND) -> float:
    return min(audio.scores[audio.first_row + frame // SUBSAMPLING, audio.background + lane], FEATURES.max_speech_llr)


@inline
def _fill_frames(table: PrototypeTable, audio: _Audio, path: np.ndarray, start: int, end: int, out: np.ndarray) -> None:
    for frame in range(start, end):
        row = audio.first_row + frame // SUBSAMPLING
        prototype = path[frame]
        values = out[frame]
        values[_CONTEXT_COST] = context_cost(table.context_vectors, table.context[prototype], audio.scores, row)
        if audio.speech_may_adjoin and prototype in (path[start], path[end - 1]):
            # The first and the last state have the context of a pause, but other speech may stand there.
            values[_CONTEXT_COST] = min(values[_CONTEXT_COST], 0)
        path_llr = audio.scores[row, table.column[prototype]] + values[_CONTEXT_COST]
        values[_PATH_LLR] = min(path_llr, FEATURES.max_path_llr)
        values[_COMPETITOR_LLR] = audio.competitor_llrs[frame] if len(audio.competitor_llrs) else 0
        is_new_row = frame == start or frame % SUBSAMPLING == 0
        values[_ENTROPY] = _entropy(audio, row) if is_new_row else out[frame - 1, _ENTROPY]
        values[_SPEECH_LLR] = _speech_llr(audio, frame)
        values[_POWER] = _voicing_power(audio, audio.first_row * SUBSAMPLING + frame)


@inline
def _mean(frames: np.ndarray, column: int, start: int, end: int) -> float:
    summed = 0.0
    for frame in range(start, end):
        summed += frames[frame, column]
    return summed / max(end - start, 1)


@inline
def _peak_power(frames: np.ndarray, start: int, end: int) -> float:
    peak = 1e-30
    for frame in range(start, end):
        peak = max(peak, frames[frame, _POWER])
    return peak


@inline
def _worst_run(frames: np.ndarray, start: int, end: int) -> float:
    run = worst = 0.0
    for frame in range(start, end):
        run = max(run + frames[frame, _PATH_LLR] - FEATURES.run_threshold, 0)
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
def _fill_derived(features: np.void, frames: int) -> None:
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
def _fill_word(
    table: PrototypeTable, path: np.ndarray, frames: np.ndarray, phonemes: np.ndarray, peak: float, word: np.void
) -> None:
    """`peak` is the power of the sentence's loudest frame."""
    summed_llrs = summed_speeds = 0.0
    worst_llr = -FEATURES.max_path_llr
    for phoneme in phonemes:
        llr = _mean(frames, _PATH_LLR, phoneme.start, phoneme.end)
        summed_llrs += llr
        worst_llr = max(worst_llr, llr)
        summed_speeds += FEATURES.typical_phoneme_frames / max(phoneme.end - phoneme.start, 1)
    start = phonemes[0].start
    end = phonemes[-1].end
    word["path_llr"] = _mean(frames, _PATH_LLR, start, end)
    word["context_cost"] = _mean(frames, _CONTEXT_COST, start, end)
    word["competitor_llr"] = _mean(frames, _COMPETITOR_LLR, start, end)
    word["entropy"] = _mean(frames, _ENTROPY, start, end)
    word["speech_llr"] = _mean(frames, _SPEECH_LLR, start, end)
    word["phoneme_llr"] = summed_llrs / len(phonemes)
    word["worst_phoneme_llr"] = worst_llr
    word["worst_run"] = _worst_run(frames, start, end)
    word["speed"] = summed_speeds / len(phonemes)
    word["unevenness"] = _unevenness(table, path, start, end)
    word["weakness"] = min(math.log10(peak / _peak_power(frames, start, end)), FEATURES.max_weakness_bels)
    _fill_derived(word, max(end - start, 1))


@inline
def _speech_share(audio: _Audio, first_row: int, end_row: int) -> float:
    """From 0 to 1. Rows that the buffer lacks hold no speech."""
    summed = 0.0
    for row in range(max(first_row, 0), min(end_row, len(audio.scores))):
        summed += min(max(audio.scores[row, audio.background], 0), FEATURES.full_speech_llr)
    return summed / (end_row - first_row) / FEATURES.full_speech_llr


@inline
def _surrounded(audio: _Audio, words: np.ndarray) -> float:
    start = audio.first_row + words[0].start // SUBSAMPLING
    end = audio.first_row + words[-1].end // SUBSAMPLING
    before = _speech_share(audio, start - FEATURES.steps_before, start - FEATURES.guard_steps)
    after = _speech_share(audio, end + FEATURES.guard_steps, end + FEATURES.steps_after)
    return max(before, after)


@inline
def _loudness(audio: _Audio, start: int, peak: float) -> float:
    """Of the quietest of a few frames from `start` on: 1 if it has the power `peak`, and 0 if it is far under that."""
    first = audio.first_row * SUBSAMPLING + start
    if first < 0 or first + FEATURES.beside_frames > len(audio.scores) * SUBSAMPLING - 1:
        return 0.0
    quietest = peak
    for frame in range(first, first + FEATURES.beside_frames):
        quietest = min(quietest, _voicing_power(audio, frame))
    return max(1 - math.log10(peak / quietest) / FEATURES.beside_range_bels, 0.0)


@inline
def _gap(audio: _Audio, words: np.ndarray, frames: int) -> float:
    """The worst run of speech outside the words."""
    run = worst = 0.0
    word = 0
    for frame in range(frames):
        word += word < len(words) - 1 and frame >= words[word].end
        if words[word].start <= frame < words[word].end:
            run = max(run - FEATURES.gap_decay, 0)
        else:
            run = max(run + (_speech_llr(audio, frame, 0) - FEATURES.gap_threshold), 0)
        worst = max(worst, run / FEATURES.gap_scale)
    return worst


@inline
def _fill_sentence(audio: _Audio, words: np.ndarray, frames: int, spoken: int, peak: float, sentence: np.void) -> None:
    """Its averaged features are set. It has `frames` in all, of which so many are `spoken`."""
    _fill_derived(sentence, spoken)
    if audio.speech_may_adjoin:
        sentence["spotted"] = 1
        sentence["surrounded"] = _surrounded(audio, words)
    else:
        gap = _gap(audio, words, frames)
        sentence["root_gap"] = math.sqrt(gap)
        sentence["gap"] = min(gap, FEATURES.max_gap)
        sentence["loud_before"] = _loudness(audio, words[0].start - FEATURES.beside_frames, peak)
        sentence["loud_after"] = _loudness(audio, words[-1].end, peak)
    clarity = 1 + max(sentence["speech_llr"], 0)
    sentence["log_words"] = math.log(max(len(words) * min(1, FEATURES.max_frames / spoken), 1))
    sentence["inaudibility"] = max(FEATURES.faint_speech_llr - sentence["speech_llr"], 0.0)
    sentence["relative_path_llr"] = sentence["path_llr"] / clarity
    sentence["relative_worst_llr"] = sentence["worst_phoneme_llr"] / clarity
    sentence["spotted_words"] = sentence["spotted"] * sentence["log_words"]
    unfair_llr = max(sentence["worst_phoneme_llr"] - FEATURES.fair_phoneme_llr, 0)
    sentence["spotted_worst_llr"] = sentence["spotted"] * unfair_llr
    sentence["surrounded_path_llr"] = sentence["surrounded"] * sentence["path_llr"]


@hot_kernel
def _fill(
    table: PrototypeTable,
    audio: _Audio,
    path: np.ndarray,
    spans: Spans,
    frames: np.ndarray,
    rows: np.ndarray,
    records: np.ndarray,
) -> None:
    """Fills a row for each word, and a last one for the sentence. `records` are the same memory, which starts as 0."""
    words = spans.words
    _fill_frames(table, audio, path, words[0].start, words[-1].end, frames)
    peak = _peak_power(frames, words[0].start, words[-1].end)
    spoken = 0
    for at, word in enumerate(words):
        phonemes = spans.phonemes[word.first_phoneme : word.end_phoneme]
        _fill_word(table, path, frames, phonemes, peak, records[at])
        length = max(word.end - word.start, 1)
        spoken += length
        for index in range(_FIRST_AVERAGED, _END_AVERAGED):  # a running mean, by length
            rows[-1, index] += (rows[at, index] - rows[-1, index]) * length / spoken
    _fill_sentence(audio, words, len(path), spoken, peak, records[-1])


def confidence_features(
    table: PrototypeTable,
    utterance: Utterance,
    alignment: Alignment,
    speech_may_adjoin: bool,
    competitor_llrs: np.ndarray = NO_COMPETITORS,
) -> ConfidenceFeatures:
    """The alignment must have words."""
    buffer = utterance.buffer
    audio = _Audio(
        scores=buffer.scores[: buffer.searched],
        power=buffer.power,
        first_row=utterance.first_row,
        background=buffer.model.background,
        speech_may_adjoin=speech_may_adjoin,
        competitor_llrs=competitor_llrs,
    )
    rows = np.zeros((len(alignment.words) + 1, len(SENTENCE_FEATURES)))
    frames = np.empty((len(alignment.prototypes), _FRAME_VALUES))
    _fill(table, audio, alignment.prototypes, alignment.spans, frames, rows, np.frombuffer(rows, _RECORD))
    return ConfidenceFeatures(rows[:-1, : len(WORD_FEATURES)], rows[-1])
