"""Each segment's measured formants and length, by speaker, beside the library's."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from synthrec.editing.formants import FORMANTS
from synthrec.editing.tokens import Token
from synthrec.library.types import Library

_PRIOR_FORMANTS = 4  # for which the voice counts


class Measure(NamedTuple):
    """Medians, of one speaker's tokens of one segment."""

    speaker: str
    scale: float  # of the speaker's formants, over the library's
    segment: str
    tokens: int
    formants_hz: np.ndarray  # [FORMANTS]; nan where none is measured
    written_hz: np.ndarray  # as the library has them
    expected_hz: np.ndarray  # the library's in the same contexts
    length_ms: float
    expected_ms: float


def medians(rows: Iterable[np.ndarray]) -> np.ndarray:
    """[FORMANTS], of the values that are known."""
    columns = np.reshape(list(rows), (-1, FORMANTS)).T
    return np.array([np.median(known) if len(known := own[~np.isnan(own)]) else np.nan for own in columns])


def tract_scale(tokens: Sequence[Token], library: Library) -> float:
    """Of one speaker. Each vowel counts once, so that one that the library has wrong does not decide.

    A speaker with few vowels is drawn toward the scales of the voices that were chosen for the takes.
    """
    ratios = defaultdict(list)
    for token in tokens:
        if library.segments[token.segment].is_vowel:
            ratios[token.segment].append(token.formants_hz / token.expected_hz)
    known = [ratio for own in ratios.values() for ratio in medians(own) if not np.isnan(ratio)]
    voices = [float(np.mean([token.voice_scale for token in tokens]))] * _PRIOR_FORMANTS if tokens else [1.0]
    return float(np.median(known + voices))


def measures(by_speaker: Mapping[str, Sequence[Token]], library: Library) -> list[Measure]:
    """In the order of the library's segments, for each speaker in turn."""
    rows = []
    for speaker, tokens in by_speaker.items():
        scale = tract_scale(tokens, library)
        by_segment = defaultdict(list)
        for token in tokens:
            by_segment[token.segment].append(token)
        rows += [
            Measure(
                speaker=speaker,
                scale=scale,
                segment=name,
                tokens=len(own),
                formants_hz=medians(token.formants_hz for token in own),
                written_hz=np.array(segment.formants_hz[:FORMANTS]),
                expected_hz=medians(token.expected_hz for token in own),
                length_ms=float(np.median([token.length_ms for token in own])),
                expected_ms=float(np.median([token.expected_ms for token in own])),
            )
            for name, segment in library.segments.items()
            if (own := by_segment.get(name))
        ]
    return rows
