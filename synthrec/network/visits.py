"""From the states that a path visits back to its phonemes and words."""

from typing import NamedTuple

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


class Spoken(NamedTuple):
    word: str
    phonemes: list[tuple[str, int, int]]  # name, first frame, and the frame after its last


def spoken_words(net: StateNet, arcs: np.ndarray, ends: np.ndarray) -> list[Spoken]:
    passed, owners = segment_of_visits(net, arcs)
    labels = iter(net.segments.words[index].word for index in net.arc_word[arcs].tolist() if index >= 0)
    words: list[Spoken] = []
    start, current = 0, PAUSE
    for owner, end in zip(owners, ends.tolist(), strict=True):
        if owner != PAUSE:
            arc = net.segments.arcs[passed[owner]]
            if owner != current and arc.starts_word:
                words.append(Spoken(next(labels), []))
            phonemes = words[-1].phonemes
            if owner != current and arc.phoneme:
                phonemes.append((arc.phoneme, start, end))
            else:
                phonemes[-1] = (*phonemes[-1][:2], end)
        start, current = end, owner
    return words
