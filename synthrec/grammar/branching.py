"""How much choice a grammar leaves after each word, which sets what the word costs."""

import math
from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from synthrec.grammar.wordnet import END, Arc, reachable

MOST_CHOICES = 12  # more count as this many, so that a word's cost stays well inside the beam
LOOP_SHARES = {12: 0.67, 100: 1.0}  # by the choices. In a small loop an echo would else swallow short words
FINITE_SHARE = 0.1  # outside a loop, where a noise cannot add words without end


class Branching(NamedTuple):
    choices: int  # the words that may follow; the end of the sentence is one. Many are not all counted
    in_loop: bool

    @property
    def cost(self) -> float:
        loop_share = np.interp(self.choices, list(LOOP_SHARES), list(LOOP_SHARES.values()))
        return math.log(min(self.choices, MOST_CHOICES)) * (float(loop_share) if self.in_loop else FINITE_SHARE)


def _in_loops(arcs: list[Arc]) -> set[int]:
    """The nodes on or between cycles: those that are left when sources and sinks are peeled off."""
    nodes = {node for arc in arcs for node in (arc.source, arc.target)}
    for steps in ([(arc.source, arc.target) for arc in arcs], [(arc.target, arc.source) for arc in arcs]):
        following = defaultdict(list)
        entering = Counter(target for _, target in steps)
        for source, target in steps:
            following[source].append(target)
        peeled = [node for node in following if not entering[node]]
        for node in peeled:  # grows as it is read
            for target in following[node]:
                entering[target] -= 1
                if not entering[target]:
                    peeled.append(target)
        nodes -= set(peeled)
    return nodes


def branching(arcs: list[Arc]) -> dict[int, Branching]:
    """For each node at which a word ends."""
    leaving = defaultdict(list)
    for arc in arcs:
        leaving[arc.source].append(arc)
    found = {}
    looping = _in_loops(arcs)
    for origin in {arc.target for arc in arcs if arc.word}:
        words = set[str]()
        reached = {origin}
        pending = [origin]
        while pending and len(words) < (max(LOOP_SHARES) if origin in looping else MOST_CHOICES):
            for arc in leaving[pending.pop()]:
                if arc.word:
                    words.add(arc.word)
                elif arc.target not in reached:
                    reached.add(arc.target)
                    pending.append(arc.target)
        choices = max(1, len(words) + (END in reached))
        found[origin] = Branching(choices, origin in looping)
    return found


def past_an_end(arcs: list[Arc]) -> set[int]:
    """The nodes that a path may reach when it has already been through a whole sentence."""
    ending = reachable([END], ((arc.target, arc.source) for arc in arcs if not arc.word))
    return reachable(ending & {arc.target for arc in arcs if arc.word}, (arc[:2] for arc in arcs))
