"""The first pass's pdfs and contexts: which column of its scores, and which context vector, each state takes."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from synthrec.kernels.lanes import padded
from synthrec.library.transcription import Pronunciation
from synthrec.library.types import Library
from synthrec.synthesis.catalogue import NONE, OFFSET, ONSET, STEADY, Catalogue, Pdf, segment_of

LEFT, RIGHT = range(2)  # the side that an onset faces, and an offset
NO_CONTEXT = 0
# The lanes after the background's column, in a row of scores. search/first_pass/scoring.py says what they hold.
PHONE_LOOP, HESITATION_VOWEL, HESITATION_CODA, RAW_BACKGROUND, LOUDNESS, THRESHOLD = range(1, 7)


def first_pass_pdfs(library: Library) -> list[Pdf]:
    """Those of speech, in the order of their columns. The background has the first column of the next vector."""
    return [
        (name, phase)
        for name, segment in library.segments.items()
        if not library.sounds_as_pause(segment)
        for phase in ((ONSET, STEADY, OFFSET) if segment.transition_states else (STEADY,))
    ]


def pdf_segments(library: Library, pdfs: list[Pdf]) -> tuple[np.ndarray, np.ndarray]:
    """The index of each pdf's segment, and its phase."""
    index = {name: at for at, name in enumerate(library.segments)}
    return np.array([index[name] for name, _ in pdfs], int), np.array([phase for _, phase in pdfs], int)


def pdf_columns(library: Library) -> np.ndarray:
    """[segments, PHASES]: the column of each. Whatever sounds as a pause has the background's."""
    columns = {pdf: column for column, pdf in enumerate(first_pass_pdfs(library))}
    background = padded(len(columns))
    phases = (ONSET, STEADY, OFFSET, ONSET, OFFSET)  # the first pass has no INITIAL or FINAL of its own
    rows = [
        [columns.get((name, phase), columns.get((name, STEADY), background)) for phase in phases]
        for name in library.segments
    ]
    return np.array(rows, np.uint32)


def hesitation_columns(library: Library, hesitations: Sequence[Pronunciation]) -> np.ndarray:
    """[2, any number]: those of the steady states with which hesitations begin, and those with which they end."""
    steady = dict(zip(library.segments, pdf_columns(library)[:, STEADY].tolist(), strict=True))
    ways = [[steady[part] for phone in way for part in library.phonemes[phone.name]] for way in hesitations]
    return np.array([[way[0] for way in ways], [way[-1] for way in ways]], np.int64).reshape(2, -1)


def context_rows(side: Any, segment: Any, neighbour: Any, segments: int) -> Any:
    """Rows in the table of context vectors, which begins with NO_CONTEXT. Segments go by their indices."""
    return 1 + (side * segments + segment) * segments + neighbour


def prototype_contexts(catalogue: Catalogue, library: Library) -> np.ndarray:
    """The row of each prototype's context vector."""
    table = catalogue.prototypes
    faces_left = table["left"] != NONE
    neighbours = segment_of(np.where(faces_left, table["left"], table["right"]).astype(int))
    rows = context_rows(np.where(faces_left, LEFT, RIGHT), catalogue.segments, neighbours, len(library.segments))
    return np.where(table["phase"] == STEADY, NO_CONTEXT, rows).astype(np.uint32)


def column_prototypes(library: Library, context_free: np.ndarray) -> np.ndarray:
    """For each column up to the background's, the `context_free` prototype of its segment."""
    columns = pdf_columns(library)
    silence = list(library.segments).index(library.silence)
    background = columns[silence, STEADY]
    prototypes = np.full(background + 1, context_free[silence])
    segments, phases = np.nonzero(columns < background)
    prototypes[columns[segments, phases]] = context_free[segments]
    return prototypes
