"""How much choice a grammar leaves after each word, which sets what the word costs."""

import math
from collections import defaultdict

from synthrec.grammar.wordnet import END, Arc

MOST_CHOICES = 40  # more count as this many, so that a word's cost stays well inside the beam
FINITE = 1.0


def branching(arcs: list[Arc]) -> dict[int, float]:
    """For each node at which a word ends, the logarithm of the number of words that may follow; the end is one."""
    leaving = defaultdict(list)
    for arc in arcs:
        leaving[arc.source].append(arc)
    costs = {}
    for origin in {arc.target for arc in arcs if arc.word}:
        words, reached, pending = set(), {origin}, [origin]
        while pending and len(words) < MOST_CHOICES:
            for arc in leaving[pending.pop()]:
                if arc.word:
                    words.add(arc.word)
                elif arc.target not in reached:
                    reached.add(arc.target)
                    pending.append(arc.target)
        costs[origin] = math.log(max(1, min(len(words) + (END in reached), MOST_CHOICES)))
    return costs
