"""From the states that a path visits back to its phonemes and words."""

import numpy as np

from synthrec.network.states import LEADS_IN, StateNet

PAUSE = -1


def segment_of_visits(net: StateNet, arcs: np.ndarray) -> tuple[list[int], list[int]]:
    """The segment arcs that a path passes, and for each visit an index into them, or PAUSE.

    An onset belongs to the steady state after it, and an offset to the one before.
    """
    passed: list[int] = []
    owners = []
    for origin in net.origin[net.graph.arc_target[arcs]].tolist():
        if origin >= 0:
            passed.append(origin)
        owners.append(len(passed) - (origin != LEADS_IN))
    segments = net.segments.arcs
    spoken = [segments[origin].source != segments[origin].target for origin in passed] + [False]
    return passed, [owner if spoken[owner] else PAUSE for owner in owners]


def word_of_visits(net: StateNet, arcs: np.ndarray) -> np.ndarray:
    """For each visit, the position of its word in the utterance, or PAUSE."""
    passed, owners = segment_of_visits(net, arcs)
    starts = np.cumsum([net.segments.arcs[origin].starts_word for origin in passed]) - 1
    return np.append(starts, PAUSE)[owners]
