"""The rival of every transcript: any sequence of segments in the contexts that the corpus has shown."""

import math
from collections import Counter, defaultdict

import numpy as np

from synthrec.library.arrays import FINAL, OFFSET, STEADY
from synthrec.library.model import Library
from synthrec.network.catalogue import NONE, Catalogue
from synthrec.network.states import Graph
from synthrec.settings import Settings

LEAST_VISITS = 3.0  # of a context that takes part
SEQUENCE_WEIGHT = 2.0  # of the probability of a segment after the two before it

_Pair = tuple[int, int]
_Entries = list[tuple[int, float]]


def _chains(table: np.ndarray) -> dict[_Pair, list[int]]:
    """The transition prototypes between each two units, in order."""
    found = defaultdict(list)
    for at in np.flatnonzero(table["phase"] != STEADY).tolist():
        unit, left, right, phase, step = table[["unit", "left", "right", "phase", "step"]][at].tolist()
        if phase in (OFFSET, FINAL):
            found[unit, right].append((0, step, at))
        else:
            found[left, unit].append((1, -step, at))
    return defaultdict(list, {pair: [at for *_, at in sorted(chain)] for pair, chain in found.items()})


def segment_loop(catalogue: Catalogue, visits: np.ndarray, library: Library, settings: Settings) -> Graph:
    """`visits` counts those to each prototype. A path may end in any state."""
    table, names = catalogue.prototypes, list(library.segments)
    silence, chains = 2 * names.index(library.silence), _chains(table)
    steady = np.flatnonzero((table["phase"] == STEADY) & (table["left"] != NONE) & (visits >= LEAST_VISITS))
    contexts = table[["left", "unit", "right"]][steady].tolist()
    totals: dict[_Pair, float] = Counter()
    for (left, unit, _), count in zip(contexts, visits[steady].tolist(), strict=True):
        totals[left, unit] += count
    prototypes: list[int] = steady.tolist()
    after: dict[_Pair, _Entries] = defaultdict(list)  # the steady states that follow each boundary
    for state, (left, unit, _) in enumerate(contexts):
        after[left, unit].append((state, SEQUENCE_WEIGHT * math.log(totals[left, unit] / visits[steady[state]])))
    pauses: _Entries = []
    for name, probability in ({library.silence: 1.0} | library.noises).items():
        pauses.append((len(prototypes), -settings.grammar_weight * math.log(probability)))
        alone = (table["unit"] == 2 * names.index(name)) & (table["phase"] == STEADY) & (table["left"] == NONE)
        prototypes.append(int(alone.argmax()))

    arcs: dict[int, _Entries] = {}
    boundaries: dict[_Pair, _Entries] = {}

    def boundary(pair: _Pair) -> _Entries:
        if pair not in boundaries:
            chain = range(len(prototypes), len(prototypes) + len(chains[pair]))
            prototypes.extend(chains[pair])
            steps = [*([(state, 0.0)] for state in chain), pauses if pair[1] == silence else after[pair], []]
            ways = [
                step + [(state, cost + settings.skip_penalty) for state, cost in beyond]
                for step, beyond in zip(steps, steps[1:], strict=False)
            ]
            boundaries[pair] = ways[0]
            arcs.update(zip(chain, ways[1:], strict=True))
        return boundaries[pair]

    for state, (_, unit, right) in enumerate(contexts):
        arcs[state] = boundary((unit, right))
    onsets = {pair: count for pair, count in totals.items() if pair[0] == silence}
    openings = [
        (state, cost + SEQUENCE_WEIGHT * math.log(sum(onsets.values()) / count))
        for pair, count in onsets.items()
        for state, cost in boundary(pair)
    ]
    for pause, _ in pauses:
        arcs[pause] = openings + [entry for entry in pauses if entry[0] != pause]
    count = len(prototypes)
    arcs[count] = pauses + openings
    leaving = [arcs[state] for state in range(count + 1)]
    return Graph(
        first_arc=np.cumsum([0, *map(len, leaving)]).astype(np.uint32),
        arc_target=np.array([state for entries in leaving for state, _ in entries], np.uint32),
        arc_cost=np.array([cost for entries in leaving for _, cost in entries], np.float32),
        prototype=np.array(prototypes, np.uint32),
        opening=np.zeros(count, bool),
    )
