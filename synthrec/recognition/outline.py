"""A sentence as a pass heard it: a prototype for each frame, and its words and phonemes."""

from typing import NamedTuple

import numpy as np

from synthrec.frontend.running import STEP_FRAMES
from synthrec.network.visits import Spans, lay_out, spell
from synthrec.recognition.engine import Engine
from synthrec.recognition.listener import Stretch
from synthrec.search.trellis import Path


class Outline(NamedTuple):
    """Frames count from the first that is searched."""

    prototypes: np.ndarray  # of each frame
    ends: np.ndarray  # the frame after each visit to a state
    spans: Spans
    words: list[str]
    keeps_limits: bool  # of duration


def _words(engine: Engine, spans: Spans) -> list[str]:
    return [engine.net.segments.words[name] for name in spans.words["name"].tolist()]


def first_outline(engine: Engine, stretch: Stretch) -> Outline:
    """Of the first pass's best path."""
    (arcs, ends), start = stretch.tape.visits(stretch.ending), stretch.ending.start
    prototypes = np.empty(stretch.frames, np.uint32)
    keeps_limits = lay_out(engine.coarse_labels, engine.index, arcs, ends, stretch.first_row, start, prototypes)
    spans = spell(engine.coarse_labels, arcs, ends, (start - stretch.first_row) * STEP_FRAMES)
    return Outline(prototypes, ends, spans, _words(engine, spans), keeps_limits)


def second_outline(engine: Engine, path: Path) -> Outline:
    spans = spell(engine.labels, path.arcs, path.ends)
    return Outline(path.prototypes, path.ends, spans, _words(engine, spans), True)
