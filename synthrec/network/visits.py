"""From the states that a path visits back to its phonemes and words, and from the first pass's states to prototypes."""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.running import STEP_FRAMES
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.library.arrays import FINAL, INITIAL, OFFSET, ONSET, PHASES, STEADY
from synthrec.network.catalogue import NONE, Catalogue
from synthrec.network.layout import Layout
from synthrec.network.states import LEADS_IN

# Each `end` is the frame after the last. A name indexes the segment net's words, or its layout's phonemes.
PHONEME = np.dtype([("name", "i4"), ("start", "i4"), ("end", "i4")])
WORD = np.dtype([("name", "i4"), ("start", "i4"), ("end", "i4"), ("first_phoneme", "i4"), ("end_phoneme", "i4")])
_ARC = np.dtype([("phoneme", "i4"), ("unit", "i4"), ("starts_word", "?"), ("is_pause", "?")])
_UNIT_BITS = 16
LIMIT_SLACK_FRAMES = 3  # the first pass has longer steps, and less to tell a steady state from a transition


class Spans(NamedTuple):
    words: np.ndarray  # WORD
    phonemes: np.ndarray  # PHONEME


class Labelled(NamedTuple):
    """What the arcs of a graph stand for."""

    word: np.ndarray  # int32 [arcs]
    origin: np.ndarray  # int32 [arcs]: of the state that each enters
    segments: np.ndarray  # _ARC [arcs of the segment net]


class Index(NamedTuple):
    """The prototypes by their segments, neighbours and phases. Those of one key stand in the order of time."""

    keys: np.ndarray  # int64, rising
    prototypes: np.ndarray  # uint32
    limits: np.ndarray  # int32 [prototypes, 2]: the least and the most frames
    silence: int  # the unit


@inline
def _key(unit: int, left: int, right: int, phase: int) -> np.int64:
    return ((((np.int64(unit) << _UNIT_BITS) + left + 1) << _UNIT_BITS) + right + 1) * len(PHASES) + phase


def make_index(catalogue: Catalogue, limits: np.ndarray, silence: int) -> Index:
    table = catalogue.prototypes
    phases = np.select([table["phase"] == INITIAL, table["phase"] == FINAL], [ONSET, OFFSET], table["phase"])
    keys = _key.py_func(table["unit"], table["left"], table["right"], phases)
    order = np.lexsort((np.where(phases == ONSET, -table["step"], table["step"]), keys))
    return Index(keys[order], order.astype(np.uint32), limits, silence)


@inline
def _first_at(keys: np.ndarray, key: int) -> int:
    low, count = 0, len(keys)
    while count > 1:
        low, count = low + count // 2 * (keys[low + count // 2 - 1] < key), count - count // 2
    return low


@inline
def _fill(index: Index, unit: int, left: int, right: int, phase: int, frames: np.ndarray) -> None:
    """A state that the second look lacks takes its segment out of context."""
    key = _key(unit, left, right, phase)
    first = _first_at(index.keys, key)
    if index.keys[first] != key:
        first = _first_at(index.keys, _key(unit // 2 * 2, NONE, NONE, STEADY))
    count = 1 + (first + 1 < len(index.keys) and index.keys[first + 1] == key)
    for frame in range(len(frames)):
        frames[frame] = index.prototypes[first + frame * count // len(frames)]


@inline
def _unit_from(labelled: Labelled, index: Index, arcs: np.ndarray, visit: int) -> int | np.int64:
    """Of the first steady state from this visit on."""
    for arc in arcs[visit:]:
        if labelled.origin[arc] >= 0:
            return np.int64(labelled.segments[labelled.origin[arc]].unit)
    return index.silence


@hot_kernel
def lay_out(
    labelled: Labelled, index: Index, arcs: np.ndarray, ends: np.ndarray, first_row: int, start: int, path: np.ndarray
) -> bool:
    """Gives each frame from `first_row` on the prototype for the first pass's visit there; those begin at row `start`.

    `ends` turn from rows into those frames. Returns whether every segment keeps to its limits.
    """
    frame, left, keeps_limits = (start - first_row) * STEP_FRAMES, index.silence, True
    began = frame  # where the last steady state ended
    _fill(index, index.silence, NONE, NONE, STEADY, path)
    for visit, arc in enumerate(arcs):
        ends[visit] = end = min((ends[visit] - first_row) * STEP_FRAMES, len(path))
        origin, unit, frames = labelled.origin[arc], _unit_from(labelled, index, arcs, visit), path[frame:end]
        if origin == LEADS_IN:
            _fill(index, unit, left, NONE, ONSET, frames)
        elif origin < 0:
            _fill(index, left, NONE, unit, OFFSET, frames)
        else:
            if unit != index.silence and end > frame:
                _fill(index, unit, left, _unit_from(labelled, index, arcs, visit + 1), STEADY, frames)
                least, most = index.limits[frames[0], 0], index.limits[frames[0], 1]
                keeps_limits &= least <= end - began + LIMIT_SLACK_FRAMES and end - frame <= most + LIMIT_SLACK_FRAMES
            left, began = unit, end
        frame = end
    return keeps_limits


@hot_kernel
def _spell(labelled: Labelled, arcs: np.ndarray, ends: np.ndarray, start: int, spans: Spans) -> tuple[int, int]:
    """An onset belongs to the steady state after it, and an offset to the one before. Returns both counts."""
    named = words = phonemes = 0
    is_speaking = False
    for visit, arc in enumerate(arcs):
        origin, end = labelled.origin[arc], ends[visit]
        if labelled.word[arc] >= 0:
            spans.words[named].name, named = labelled.word[arc], named + 1
        if origin == LEADS_IN:
            continue
        if origin >= 0:
            segment = labelled.segments[origin]
            is_speaking = not segment.is_pause
            if segment.starts_word:
                spans.words[words].start, spans.words[words].first_phoneme, words = start, phonemes, words + 1
            if segment.phoneme >= 0:
                spans.phonemes[phonemes].name, spans.phonemes[phonemes].start = segment.phoneme, start
                phonemes += 1
        if is_speaking:
            spans.phonemes[phonemes - 1].end = spans.words[words - 1].end = end
            spans.words[words - 1].end_phoneme = phonemes
        start = end
    return min(words, named), phonemes


def spell(labelled: Labelled, arcs: np.ndarray, ends: np.ndarray, start: int = 0) -> Spans:
    """Of a path whose first visit begins at the frame `start`."""
    words, phonemes = spans = Spans(np.empty(len(arcs), WORD), np.empty(len(arcs), PHONEME))
    word_count, phoneme_count = _spell(labelled, arcs, ends, start, spans)
    return Spans(words[:word_count], phonemes[:phoneme_count])


def describe_segments(layout: Layout) -> np.ndarray:
    """`Labelled.segments`"""
    rows = np.empty(len(layout.unit), _ARC)
    rows["phoneme"], rows["unit"] = layout.phoneme, layout.context
    rows["starts_word"], rows["is_pause"] = layout.starts_word, layout.is_pause
    return rows
