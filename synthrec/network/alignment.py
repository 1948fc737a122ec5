"""A path through either graph as an alignment: its words, its phonemes, and a prototype for each frame."""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.fusion import fusible
from synthrec.kernels.jit import hot_kernel, inline
from synthrec.network.tables import ONSET_ORIGIN, UNIT_BITS, SegmentTable
from synthrec.synthesis.catalogue import FINAL, INITIAL, NONE, OFFSET, ONSET, PHASES, STEADY, Catalogue

# A `name` indexes the words or the phonemes of the network. An `end` is the frame after the last.
PHONEME = np.dtype([("name", "i4"), ("start", "i4"), ("end", "i4")])
WORD = np.dtype([("name", "i4"), ("start", "i4"), ("end", "i4"), ("first_phoneme", "i4"), ("end_phoneme", "i4")])
_SEGMENT = np.dtype([("phoneme", "i4"), ("unit", "i4"), ("starts_word", "?"), ("is_pause", "?")])
# By so much the first pass may break a duration limit: its steps are longer, and it has no transition states.
_LIMIT_SLACK_FRAMES = 3


class Spans(NamedTuple):
    words: np.ndarray  # WORD
    phonemes: np.ndarray  # PHONEME


class Alignment(NamedTuple):
    """Frames count from the first of the utterance."""

    spans: Spans
    prototypes: np.ndarray  # uint32 [frames]
    keeps_limits: bool  # of duration


class ArcLabels(NamedTuple):
    """What the arcs of a graph stand for."""

    word: np.ndarray  # int32 [arcs]
    target: np.ndarray  # uint32 [arcs]
    origin: np.ndarray  # int32 [states]
    segments: np.ndarray  # _SEGMENT [arcs of the segment net]


class PrototypeLookup(NamedTuple):
    """The prototypes sorted by unit, neighbours and phase. Those of one key stand in the order of time."""

    keys: np.ndarray  # int64, rising
    prototypes: np.ndarray  # uint32
    limits: np.ndarray  # int32 [prototypes, 2]: the least and the most frames
    silence: int  # the unit


def segment_labels(table: SegmentTable) -> np.ndarray:
    """For `ArcLabels.segments`."""
    rows = np.empty(len(table.unit), _SEGMENT)
    rows["phoneme"] = table.phoneme
    rows["unit"] = table.context
    rows["starts_word"] = table.starts_word
    rows["is_pause"] = table.is_pause
    return rows


@inline
def _key(unit: int, left: int, right: int, phase: int) -> np.int64:
    return ((((np.int64(unit) << UNIT_BITS) + left + 1) << UNIT_BITS) + right + 1) * PHASES + phase


def prototype_lookup(catalogue: Catalogue, limits: np.ndarray, silence: int) -> PrototypeLookup:
    table = catalogue.prototypes
    phases = np.select([table["phase"] == INITIAL, table["phase"] == FINAL], [ONSET, OFFSET], table["phase"])
    keys = _key.py_func(table["unit"], table["left"], table["right"], phases)
    order = np.lexsort((np.where(phases == ONSET, -table["step"], table["step"]), keys))
    return PrototypeLookup(keys[order], order.astype(np.uint32), limits, silence)


@inline
def _lower_bound(keys: np.ndarray, key: int) -> int:
    """By bisection, without branches. It is never past the last key."""
    low = 0
    count = len(keys)
    while count > 1:
        half = count // 2
        low += half * (keys[low + half - 1] < key)
        count -= half
    return low


@inline
def _fill(lookup: PrototypeLookup, unit: int, left: int, right: int, phase: int, frames: np.ndarray) -> None:
    """Shares the frames among the prototypes of one phase. If there are none, they get the context-free one."""
    key = _key(unit, left, right, phase)
    first = _lower_bound(lookup.keys, key)
    if lookup.keys[first] != key:
        unreduced = unit // 2 * 2
        first = _lower_bound(lookup.keys, _key(unreduced, NONE, NONE, STEADY))
    count = 1 + (first + 1 < len(lookup.keys) and lookup.keys[first + 1] == key)
    for frame in range(len(frames)):
        frames[frame] = lookup.prototypes[first + frame * count // len(frames)]


@inline
def _origin(labels: ArcLabels, arc: int) -> int:
    """Of the state that it enters."""
    return labels.origin[labels.target[arc]]


@inline
def _next_unit(labels: ArcLabels, lookup: PrototypeLookup, arcs: np.ndarray, visit: int) -> int | np.int64:
    """The unit of the first steady state from this visit on."""
    for arc in arcs[visit:]:
        if _origin(labels, arc) >= 0:
            return np.int64(labels.segments[_origin(labels, arc)].unit)
    return lookup.silence


@hot_kernel
def assign_prototypes(
    labels: ArcLabels,
    lookup: PrototypeLookup,
    arcs: np.ndarray,
    ends: np.ndarray,
    start: int,
    prototypes: np.ndarray,
) -> bool:
    """Gives each frame the second pass's prototype for the state that a first-pass path visits there.

    The visits begin at the frame `start`, and their `ends` are cut to the frames that there are.
    Returns whether every segment keeps to its duration limits.
    """
    _fill(lookup, lookup.silence, NONE, NONE, STEADY, prototypes)
    left = lookup.silence
    left_end = start  # of the last steady state
    keeps_limits = True
    for visit, arc in enumerate(arcs):
        ends[visit] = end = min(ends[visit], len(prototypes))
        frames = prototypes[start:end]
        unit = _next_unit(labels, lookup, arcs, visit)
        if _origin(labels, arc) == ONSET_ORIGIN:
            _fill(lookup, unit, left, NONE, ONSET, frames)
        elif _origin(labels, arc) < 0:
            _fill(lookup, left, NONE, unit, OFFSET, frames)
        else:
            if unit != lookup.silence and end > start:
                _fill(lookup, unit, left, _next_unit(labels, lookup, arcs, visit + 1), STEADY, frames)
                keeps_limits &= end - left_end + _LIMIT_SLACK_FRAMES >= lookup.limits[frames[0], 0]
                keeps_limits &= end - start - _LIMIT_SLACK_FRAMES <= lookup.limits[frames[0], 1]
            left = unit
            left_end = end
        start = end
    return keeps_limits


@hot_kernel
def _find_spans(labels: ArcLabels, arcs: np.ndarray, ends: np.ndarray, start: int, spans: Spans) -> tuple[int, int]:
    """An onset belongs to the steady state after it, and an offset to the one before.

    Returns the numbers of words and of phonemes. A word's label comes late in it, so the labels are counted apart.
    """
    labelled = words = phonemes = 0
    is_speaking = False
    for visit, arc in enumerate(arcs):
        if labels.word[arc] >= 0:
            spans.words[labelled].name = labels.word[arc]
            labelled += 1
        origin = _origin(labels, arc)
        if origin == ONSET_ORIGIN:
            continue
        if origin >= 0:
            segment = labels.segments[origin]
            is_speaking = not segment.is_pause
            if segment.starts_word:
                spans.words[words].start = start
                spans.words[words].first_phoneme = phonemes
                words += 1
            if segment.phoneme >= 0:
                spans.phonemes[phonemes].name = segment.phoneme
                spans.phonemes[phonemes].start = start
                phonemes += 1
        if is_speaking:
            spans.phonemes[phonemes - 1].end = spans.words[words - 1].end = ends[visit]
            spans.words[words - 1].end_phoneme = phonemes
        start = ends[visit]
    return min(words, labelled), phonemes


@fusible
def find_spans(labels: ArcLabels, arcs: np.ndarray, ends: np.ndarray, start: int = 0) -> Spans:
    """Of a path that enters states by `arcs`, leaves them at the frames `ends`, and begins at the frame `start`."""
    spans = Spans(np.empty(len(arcs), WORD), np.empty(len(arcs), PHONEME))
    words, phonemes = _find_spans(labels, arcs, ends, start, spans)
    return Spans(spans.words[:words], spans.phonemes[:phonemes])
