"""The typical length of each segment's steady state, and its spread. The limits stay as written."""

from dataclasses import replace

import numpy as np

from synthrec.fitting.accumulators import Accumulators
from synthrec.library.types import Library
from synthrec.synthesis.catalogue import STEADY

PRIOR_VISITS = 20.0  # that the starting value counts for
LEAST_SPREAD = 0.7  # a word said on its own may be far slower than any in the corpus


def fit_durations(stats: Accumulators, library: Library, prior: Library) -> Library:
    catalogue = stats.compiled.catalogue
    segments = dict(library.segments)
    steady = catalogue.prototypes["phase"] == STEADY
    # The model stretches the typical length in each context, so that is taken out.
    stretch = stats.compiled.stretch
    own_logs = stats.log_ms - stretch * stats.visits
    own_squares = stats.log_ms_squares - stretch * (stats.log_ms + own_logs)
    visits, logs, squares = (
        np.bincount(catalogue.segments[steady], values[steady], len(segments))
        for values in (stats.visits, own_logs, own_squares)
    )
    for index, name in enumerate(library.segments):
        if library.is_pause(name) or not visits[index]:
            continue
        start = prior.segments[name]
        least, typical, most = start.duration_ms
        count = visits[index] + PRIOR_VISITS
        mean = (logs[index] + PRIOR_VISITS * np.log(typical)) / count
        square = (squares[index] + PRIOR_VISITS * (np.log(typical) ** 2 + start.duration_spread**2)) / count
        segments[name] = replace(
            segments[name],
            duration_ms=(least, float(np.clip(round(np.exp(mean)), least, most)), most),
            duration_spread=round(float(np.clip(np.sqrt(square - mean**2), LEAST_SPREAD, 3)), 2),
        )
    return replace(library, segments=segments)
