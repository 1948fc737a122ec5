"""The same sentences and costs on fewer word arcs: common beginnings, endings and lists of words stand once."""

import heapq
from collections import defaultdict
from functools import cache

from synthrec.grammar.wordnet import END, START, Arc, WordNet

LEAST_GAIN = 0.2  # of the word arcs, or the net is left as its author shaped it
# A subset construction may grow without bound, so its work is limited.
WORK_PER_ARC = 40
LEAST_WORK = 100_000
_DIGITS = 4  # of a cost

_Subset = frozenset[tuple[int, float]]  # nodes, each with the cost that it still owes
_Step = tuple[str, int, float]  # a word, where it leads and its cost. The empty word leads to the end


class _TooMuchWork(Exception):
    pass


class _Subsets:
    def __init__(self, arcs: list[Arc]) -> None:
        self.words = defaultdict[int, list[Arc]](list)
        self.links = defaultdict[int, list[Arc]](list)
        for arc in arcs:
            (self.words if arc.word else self.links)[arc.source].append(arc)
        self.work = WORK_PER_ARC * len(arcs) + LEAST_WORK
        self.closure = cache(self._closure)

    def spend(self, work: int) -> None:
        self.work -= work
        if self.work < 0:
            raise _TooMuchWork

    def _closure(self, node: int) -> list[tuple[int, float]]:
        """The nodes at which a word or the end may come next."""
        found = dict[int, float]()
        queue = [(0.0, node)]
        while queue:
            cost, node = heapq.heappop(queue)
            if node not in found:
                found[node] = cost
                for arc in self.links.get(node, ()):
                    heapq.heappush(queue, (cost + arc.cost, arc.target))
        self.spend(len(found))
        return [(node, cost) for node, cost in found.items() if node in self.words or node == END]

    def following(self, subset: _Subset) -> dict[str, dict[int, float]]:
        following = defaultdict[str, dict[int, float]](dict)
        for node, owed in sorted(subset):
            if node == END:
                following[""][END] = owed
            for arc in self.words.get(node, ()):
                own = following[arc.word]
                closure = self.closure(arc.target)
                self.spend(len(closure))
                for target, cost in closure:
                    cost += owed + arc.cost
                    if target not in own or cost < own[target]:
                        own[target] = cost
        return following

    def deterministic(self) -> list[list[_Step]]:
        """The steps from each state; the first is the start."""
        subsets = [frozenset(self.closure(START))]
        numbers = {subsets[0]: 0}
        states = []
        for subset in subsets:  # grows as it is read
            steps = []
            for word, costs in self.following(subset).items():
                least = min(costs.values())
                after = frozenset([(node, round(cost - least, _DIGITS)) for node, cost in costs.items()])
                if word and numbers.setdefault(after, len(subsets)) == len(subsets):
                    subsets.append(after)
                steps.append((word, numbers[after] if word else -1, round(least, _DIGITS)))
            states.append(steps)
        return states


def _merged(states: list[list[_Step]]) -> dict[int, list[_Step]]:
    """States with the same steps become one, from the end backwards. Loops of different lengths stay apart."""
    same = {-1: -1}
    by_steps = dict[frozenset[_Step], int]()
    seen = {-1, 0}
    stack = [(0, iter(states[0]))]
    while stack:
        state, rest = stack[-1]
        if (target := next((target for _, target, _ in rest if target not in seen), None)) is not None:
            seen.add(target)
            stack.append((target, iter(states[target])))
            continue
        steps = frozenset([(word, same.get(target, target), cost) for word, target, cost in states[state]])
        same[state] = by_steps.setdefault(steps, state) if state else 0
        stack.pop()
    return {
        state: [(word, same[target], cost) for word, target, cost in steps]
        for state, steps in enumerate(states)
        if same[state] == state
    }


def _shared(states: dict[int, list[_Step]], net: WordNet) -> WordNet:
    """Words that several states have in common leave a node of their own."""
    nodes = {state: net.node() for state in states} | {-1: END}
    sources = defaultdict[_Step, list[int]](list)
    net.arcs.append(Arc(START, nodes[0]))
    for state, steps in states.items():
        for step in steps:
            sources[step].append(nodes[state])
    hubs = dict[tuple[int, ...], int]()
    for (word, target, cost), own in sources.items():
        if word and len(own) > 1:
            if (key := tuple(own)) not in hubs:
                hubs[key] = net.node()
                net.arcs += [Arc(source, hubs[key]) for source in own]
            own = [hubs[key]]
        net.arcs += [Arc(source, nodes[target], word, cost) for source in own]
    return net


def smallest(words: WordNet) -> WordNet:
    """For the search, and so without marks. It is `words` itself where little is gained."""
    said = [arc.word for arc in words.arcs if arc.word]
    most = (1 - LEAST_GAIN) * len(said)
    if len(set(said)) > most:
        return words
    try:
        states = _Subsets(words.arcs).deterministic()
    except _TooMuchWork:
        return words
    net = _shared(
        _merged(states),
        WordNet(words.name, places=words.places, sounds=words.sounds, variant_costs=words.variant_costs),
    )
    return net if sum(bool(arc.word) for arc in net.arcs) <= most else words
