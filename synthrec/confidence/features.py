"""The features of confidence, from an alignment and the first pass's scores. model/confidence.py defines each."""

import math
from typing import NamedTuple

import numpy as np

from synthrec.confidence.frames import FRAME_VALUES, Evidence, PrototypeTable, fill_frames, peak_power
from synthrec.confidence.lattices import fill_lattice_features
from synthrec.confidence.surroundings import fill_windows, loud_beside, worst_gap
from synthrec.confidence.words import fill_derived, fill_word
from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.model.confidence import AVERAGED, FEATURES, SENTENCE_FEATURES, WORD_FEATURES
from synthrec.network.alignment import Alignment, Spans
from synthrec.search.lattice.posteriors import SentenceScores

_RECORD = np.dtype([(name, "f8") for name in SENTENCE_FEATURES])
_WIDTH = len(SENTENCE_FEATURES)
_FIRST_AVERAGED = WORD_FEATURES.index(AVERAGED[0])
_END_AVERAGED = _FIRST_AVERAGED + len(AVERAGED)


class ConfidenceFeatures(NamedTuple):
    """At first they lack those of the lattices, and those that come from the models for words."""

    rows: np.ndarray  # [words + 1, SENTENCE_FEATURES]: a word's has only the WORD_FEATURES, and the sentence's is last
    phonemes: np.ndarray  # [words]: how many each has
    has_competitors: bool

    @property
    def sentence(self) -> dict[str, float]:
        return dict(zip(SENTENCE_FEATURES, self.rows[-1].tolist(), strict=True))


@inline
def _fill_sentence(
    evidence: Evidence, words: np.ndarray, frames: int, spoken: int, peak: float, sentence: np.void
) -> None:
    """Its averaged features and its windows are set. It has `frames` in all, of which so many are `spoken`."""
    fill_derived(sentence, spoken)
    if not evidence.speech_may_adjoin:
        gap = worst_gap(evidence, words, frames)
        sentence["root_gap"] = math.sqrt(gap)
        sentence["gap"] = math.sqrt(min(max(gap, FEATURES.word_gap[0]), FEATURES.word_gap[1]) - FEATURES.word_gap[0])
    sentence["loud_before"] = loud_beside(evidence, words[0].start - FEATURES.beside_frames, peak)
    sentence["loud_after"] = loud_beside(evidence, words[-1].end, peak)
    clarity = 1 + max(sentence["speech_llr"], 0)
    sentence["log_words"] = math.log(max(len(words) * min(1, FEATURES.max_frames / spoken), 1))
    sentence["few_phonemes"] = max(1 - words[-1].end_phoneme / FEATURES.enough_phonemes, 0.0)
    sentence["brevity"] = max(1 - spoken / FEATURES.brief_frames, 0.0)
    sentence["inaudibility"] = max(FEATURES.faint_speech_llr - sentence["speech_llr"], 0.0)
    sentence["relative_path_llr"] = sentence["path_llr"] / clarity
    sentence["relative_worst_llr"] = sentence["worst_phoneme_llr"] / clarity
    sentence["mismatch"] = max(sentence["path_llr"] - FEATURES.fair_path_llr, 0) * sentence["root_length"]
    speech = sentence["speech_earlier"] + sentence["speech_before"] + sentence["speech_after"]
    interference = max(
        sentence["loudest_interference_earlier"],
        sentence["loudest_interference_before"],
        sentence["loudest_interference_after"],
    )
    sentence["isolation"] = math.exp(-FEATURES.isolation_slope * speech)
    sentence["undisturbed"] = math.exp(-FEATURES.undisturbed_slope * interference)
    sentence["faint_in_isolation"] = sentence["isolation"] * sentence["faintness"]


@hot_kernel
def _fill(
    table: PrototypeTable,
    evidence: Evidence,
    path: np.ndarray,
    spans: Spans,
    choices: np.ndarray,
    frames: np.ndarray,
    rows: np.ndarray,
    records: np.ndarray,
    counts: np.ndarray,
) -> None:
    """Fills a row for each word, and a last one for the sentence. `records` are the same memory, which starts as 0.

    `counts` gets each word's number of phonemes.
    """
    words = spans.words
    fill_frames(table, evidence, path, words[0].start, words[-1].end, frames)
    peak = peak_power(frames, words[0].start, words[-1].end)
    spoken = 0
    for at, word in enumerate(words):
        phonemes = spans.phonemes[word.first_phoneme : word.end_phoneme]
        counts[at] = len(phonemes)
        fill_word(table, path, frames, phonemes, peak, records[at])
        records[at].log_branching = max(math.log(choices[word.name] / FEATURES.uncrowded_choices), 0)
        records[at].branching_a_phoneme = records[at].log_branching / len(phonemes)
        length = max(word.end - word.start, 1)
        spoken += length
        for index in range(_FIRST_AVERAGED, _END_AVERAGED):  # a running mean, by length
            rows[-1, index] += (rows[at, index] - rows[-1, index]) * length / spoken
    fill_windows(evidence, words, peak, rows[-1])
    _fill_sentence(evidence, words, len(path), spoken, peak, records[-1])


@fusible
def confidence_features(
    table: PrototypeTable, evidence: Evidence, alignment: Alignment, choices: np.ndarray
) -> ConfidenceFeatures:
    """The alignment must have words. `choices` has, by label, how many the grammar offers in the place of each."""
    spans = alignment.spans
    rows = np.zeros((len(spans.words) + 1, _WIDTH))
    frames = np.empty((len(alignment.prototypes), FRAME_VALUES))
    counts = np.empty(len(spans.words), np.int32)
    _fill(table, evidence, alignment.prototypes, spans, choices, frames, rows, np.frombuffer(rows, _RECORD), counts)
    return ConfidenceFeatures(rows, counts, len(evidence.competitor_llrs) > 0)


@fusible
def add_lattice_features(
    features: ConfidenceFeatures, first: SentenceScores, final: SentenceScores, is_doubtful: bool
) -> None:
    """In the first pass's lattice, and in the second pass's if there is one."""
    fill_lattice_features(first, final, is_doubtful, np.frombuffer(features.rows, _RECORD))
