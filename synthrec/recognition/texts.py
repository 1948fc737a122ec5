"""A known text against a recording: the times of its words, the allophones that were chosen, and what it leaves out."""

import itertools
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from synthrec.audio.samples import Audio
from synthrec.confidence.estimator import text_fits
from synthrec.errors import AudioError
from synthrec.frontend.framing import FRAME_SHIFT_MS
from synthrec.frontend.online import SUBSAMPLING
from synthrec.frontend.stream import frame_seconds, whole_power
from synthrec.library.types import Library
from synthrec.network.pdfs import LOUDNESS
from synthrec.recognition.engine import Engine
from synthrec.recognition.pipeline import Decision
from synthrec.recognition.report import make_result
from synthrec.recognition.result import Phoneme, Result
from synthrec.recognition.whole import search_frames

LEAST_PHONEME_S = 0.04  # on average: a recording with less is too short for its text
JOINING_S = 1.5  # passages with no word and no more than this between them are one
PASSAGE_BEAM_SCALE = 2.0  # for a second search, where the first has found a passage
_NAMED_PASSAGES = 5
Passage = tuple[float, float]  # in seconds


class AlignedText(NamedTuple):
    result: Result
    allophones: list[Phoneme]
    passages: list[Passage]  # of speech that the text leaves out
    fits: bool

    def warnings(self) -> Iterator[str]:
        if not self.fits:
            yield "the text does not fit the speech, so these times mean little"
        elif self.passages:
            named = ", ".join(f"{start:.1f} to {end:.1f} s" for start, end in self.passages[:_NAMED_PASSAGES])
            more = len(self.passages) - _NAMED_PASSAGES
            yield f"the text leaves out the speech from {named}" + f", and {more} more" * (more > 0)


def ipa_of(name: str, library: Library) -> str:
    """Of a phoneme, or of a part of one such as `t.closure`. One that states none keeps its name."""
    phoneme, dot, part = name.partition(".")
    written = (library.data.phonemes or {}).get(phoneme)
    return ((written and written.ipa) or phoneme) + dot + part


def _allophones(engine: Engine, decision: Decision) -> Iterator[tuple[str, int, int]]:
    """With their frames. The parts of a phoneme that stand together in their order take its name."""
    alignment = decision.hypothesis.alignment
    library = engine.sounds
    names = list(library.segments)
    owners = {part: phoneme for phoneme, parts in library.phonemes.items() for part in parts}
    segments = engine.graphs.catalogue.segments[alignment.prototypes]
    for _, start, end in alignment.spans.phonemes.tolist():
        edges = [start, *(start + 1 + np.flatnonzero(np.diff(segments[start:end]))).tolist(), end]
        runs = [(names[segments[first]], first, last) for first, last in itertools.pairwise(edges) if first < last]
        for owner, own in itertools.groupby(runs, lambda run: owners[run[0]]):
            parts = list(own)
            if tuple(name for name, *_ in parts) == library.phonemes[owner]:
                parts = [(owner, parts[0][1], parts[-1][2])]
            yield from parts * (not library.is_pause(owner))


def _passages(engine: Engine, decision: Decision) -> list[tuple[int, int]]:
    """In frames. The first pass has masked their rows."""
    buffer = decision.utterance.buffer
    is_masked = buffer.scores[: buffer.rows, buffer.model.background + LOUDNESS] == -np.inf
    edges = SUBSAMPLING * np.flatnonzero(np.diff(is_masked, prepend=False, append=False))
    starts = decision.hypothesis.alignment.spans.words["start"]
    joined: list[tuple[int, int]] = []
    for start, end in edges.reshape(-1, 2).tolist():
        is_near = joined and (start - joined[-1][1]) * FRAME_SHIFT_MS < 1000 * JOINING_S
        goes_on = is_near and starts.searchsorted(start) == starts.searchsorted(joined[-1][0])
        joined.append((joined.pop()[0] if goes_on else start, end))
    return joined


def _misfit(engine: Engine, seconds: float) -> AudioError:
    """Of a text for which the search has no path."""
    sounds = engine.words.sounds
    phonemes = sum(min(map(len, sounds[arc.word])) for arc in engine.words.arcs if arc.word)
    if seconds < LEAST_PHONEME_S * phonemes:
        return AudioError(f"the text does not fit the speech: {seconds:.2f} s is too short for these words")
    return AudioError("the text does not fit the speech, so it cannot be aligned")


def align_text(engine: Engine, audio: Audio) -> AlignedText:
    """`engine` is one of `text_engine`. Raises AudioError."""
    power, seconds = whole_power(audio, engine.frontend)
    if not power.any():
        raise AudioError("there is no sound in it")
    if not (decision := search_frames(engine, power)):
        raise _misfit(engine, seconds)
    if _passages(engine, decision):  # paths that find later words in a passage lead for as long as it lasts
        settings = replace(engine.settings, first_beam=PASSAGE_BEAM_SCALE * engine.settings.first_beam)
        del decision
        engine = Engine(engine.words, engine.library, settings, engine.mode, engine.model)
        if not (decision := search_frames(engine, power)):
            raise _misfit(engine, seconds)

    def time(frame: int) -> float:
        return round(min(max(frame_seconds(engine.frontend, frame), 0), seconds), 4)

    return AlignedText(
        result=make_result(engine, decision, seconds),
        allophones=[Phoneme(name, time(start), time(end)) for name, start, end in _allophones(engine, decision)],
        passages=[(time(start), time(end)) for start, end in _passages(engine, decision)],
        fits=text_fits(decision.hypothesis.alignment, decision.confidence),
    )
