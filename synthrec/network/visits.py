"""From the states that a path visits back to its phonemes and words."""

from typing import NamedTuple

import numpy as np

from synthrec.network.states import LEADS_IN, StateNet


class Spoken(NamedTuple):
    word: str
    phonemes: list[tuple[str, int, int]]  # name, first frame, and the frame after its last

    @property
    def start(self) -> int:
        return self.phonemes[0][1]

    @property
    def end(self) -> int:
        return self.phonemes[-1][2]


def spoken_words(net: StateNet, arcs: np.ndarray, ends: np.ndarray) -> list[Spoken]:
    """An onset belongs to the steady state after it, and an offset to the one before."""
    labels = iter([net.segments.words[index] for index in net.arc_word[arcs].tolist() if index >= 0])
    words: list[Spoken] = []
    phonemes: list[tuple[str, int, int]] = []
    start, speaking = 0, False
    for origin, end in zip(net.origin[net.graph.arc_target[arcs]].tolist(), ends.tolist(), strict=True):
        if origin == LEADS_IN:
            continue
        if origin >= 0:
            arc = net.segments.arcs[origin]
            speaking = arc.source != arc.target
            if arc.starts_word:
                if (label := next(labels, None)) is None:  # a partial path, not yet at the word's name
                    break
                words.append(Spoken(label, phonemes := []))
            if arc.phoneme:
                phonemes.append((arc.phoneme, start, end))
        if speaking:
            phonemes[-1] = (phonemes[-1][0], phonemes[-1][1], end)
        start = end
    return words
