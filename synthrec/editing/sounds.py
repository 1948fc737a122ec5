"""Edits of formants and lengths, from how a segment's tokens differ from what the library expects of them."""

import itertools
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from synthrec.editing.edits import Edit, segment_key, without_neutral
from synthrec.editing.formants import FORMANTS
from synthrec.editing.measures import medians, tract_scale
from synthrec.editing.tokens import Measured, Take, Token
from synthrec.library.typed import plain
from synthrec.library.types import Library, Segment


class _Moves(NamedTuple):
    least_shifts: tuple[float, ...] = (0.1, 0.07, 0.1)  # of the logarithms of F1 to F3, for one to be moved
    least_spacing: float = 1.1  # the ratio of neighbouring formants
    least_stretch: float = 1.5  # of a length, either way
    nudge: float = 0.14  # of a logarithm
    step_hz: int = 10


MOVES = _Moves()


class Proposal(NamedTuple):
    edit: Edit
    promise: float  # it grows with the size of the move, and with the losses of the takes that have the segment


class _Evidence(NamedTuple):
    token: Token
    scale: float  # of its speaker's formants
    stretch: float  # of its speaker's lengths
    loss: float  # of its take


def neutralised(library: Library, names: Collection[str]) -> Library:
    """With the neutral tract's formants in these vowels. One that is far off would be aligned with other sounds."""
    segments = {name: replace(library.segments[name], formants_hz=library.neutral_hz) for name in names}
    return replace(library, segments=library.segments | segments)


def _wanted_hz(aligned: Segment, ratios: np.ndarray) -> np.ndarray:
    """Neighbours take back a share of any move of F2 or F3, and of F1 if that is written as a target."""
    gains = np.full(FORMANTS, 1 / max(1 - sum(aligned.coarticulation), 0.5))
    gains[0] = 1 if aligned.f1_locus_hz else gains[0]
    return aligned.formants_hz[:FORMANTS] * np.maximum(1 + gains * (ratios - 1), 0.3)


def _moved_formants(segment: Segment, wanted_hz: np.ndarray, share: float, library: Library) -> list[float]:
    """`share` of the way to `wanted_hz`. Formants that are near already stay, unless a lower one pushes them up."""
    formants = list(without_neutral(segment.formants_hz, library.neutral_hz))
    for at, (wanted, least) in enumerate(zip(wanted_hz, MOVES.least_shifts, strict=True)):
        if abs(shift := share * np.log(wanted / formants[at])) >= least:
            formants[at] = MOVES.step_hz * round(formants[at] * np.exp(shift) / MOVES.step_hz)
    for at in range(1, len(formants)):
        if formants[at] < MOVES.least_spacing * formants[at - 1] and formants[at - 1] != segment.formants_hz[at - 1]:
            formants[at] = MOVES.step_hz * round(MOVES.least_spacing * formants[at - 1] / MOVES.step_hz)
    return plain(formants)


def formant_edit(segment: Segment, formants: list[float]) -> Edit:
    pairs = enumerate(zip(segment.formants_hz, formants, strict=False), 1)
    moves = ", ".join(f"F{number} from {old:g} to {new:g} Hz" for number, (old, new) in pairs if old != new)
    return Edit(segment.name, "formants", {(*segment_key(segment.name), "formants_hz"): formants}, f"move {moves}")


def nudges(segment: Segment, library: Library) -> Iterator[Edit]:
    """Of F2 and of F1, up and down. A measured value is only near the best one."""
    for at, step in itertools.product((1, 0), (MOVES.nudge, -MOVES.nudge)):
        wanted_hz = segment.formants_hz[:FORMANTS] * np.exp(step * np.eye(FORMANTS)[at])
        yield formant_edit(segment, _moved_formants(segment, wanted_hz, 1, library))


def _formant_proposals(
    segment: Segment, aligned: Segment, evidence: list[_Evidence], library: Library
) -> Iterator[Proposal]:
    """The whole way to what is measured, and half of it. `aligned` is the segment under which that was measured."""
    wanted_hz = _wanted_hz(
        aligned, medians(one.token.formants_hz / one.scale / one.token.expected_hz for one in evidence)
    )
    loss = sum(one.loss for one in evidence) / len(evidence) ** 0.5
    for share in (1, 0.5):
        formants = _moved_formants(segment, wanted_hz, share, library)
        if size := np.abs(np.log(np.divide(formants[:2], segment.formants_hz[:2]))).sum():
            yield Proposal(formant_edit(segment, formants), float(size * share * loss))


def _length_proposals(segment: Segment, evidence: list[_Evidence]) -> Iterator[Proposal]:
    """The steady state takes all of the change. Its limits give way."""
    ratio = np.median([one.token.length_ms / one.stretch / one.token.expected_ms for one in evidence])
    least, typical, greatest = segment.duration_ms
    change = (ratio - 1) * np.median([one.token.expected_ms for one in evidence])
    new = max(round(typical + change), 10)
    if max(ratio, 1 / ratio) >= MOVES.least_stretch and new != typical:
        limits = plain([min(least, new), new, max(greatest, 3 * new)])
        text = f"change its typical length from {typical:g} to {new:g} ms"
        edit = Edit(segment.name, "length", {(*segment_key(segment.name), "duration_ms"): limits}, text)
        loss = sum(one.loss for one in evidence) / len(evidence) ** 0.5
        yield Proposal(edit, float(0.1 * abs(np.log(ratio)) * loss))


def sound_proposals(
    measured: Mapping[Take, Measured], losses: Mapping[Take, float], library: Library, aligned: Library
) -> list[Proposal]:
    """For `library`, the most promising first. The takes were measured under `aligned`.

    A speaker's size of tract and pace are taken out, since recognition adapts to those.
    """
    by_speaker = defaultdict[str, list[tuple[Token, float]]](list)
    for take, own in measured.items():
        by_speaker[take.speaker] += [(token, losses[take]) for token in own.tokens]
    by_segment = defaultdict(list)
    for pairs in filter(None, by_speaker.values()):
        scale = tract_scale([token for token, _ in pairs], library)
        stretch = float(np.median([token.length_ms / token.expected_ms for token, _ in pairs]))
        for token, loss in pairs:
            by_segment[token.segment].append(_Evidence(token, scale, stretch, loss))
    proposals = []
    for name, evidence in by_segment.items():
        segment = library.segments[name]
        proposals += [
            *_formant_proposals(segment, aligned.segments[name], evidence, library),
            *_length_proposals(segment, evidence),
        ]
    return sorted(proposals, key=lambda proposal: -proposal.promise)
