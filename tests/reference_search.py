"""A slow, plain search, and an exhaustive one, against which the kernel is checked."""

import math
from dataclasses import dataclass

import numpy as np

from synthrec.network.durations import UNLIMITED


@dataclass
class Toy:
    arcs: list  # (source, target, cost); a source of None begins the utterance
    durations: list  # of each state
    finals: list  # cost of ending in each state
    duration_weight: float


def duration_cost(toy, state, age):
    least, most, typical, spread = toy.durations[state]
    if age < least or (most != UNLIMITED and age > most):
        return math.inf
    if most == UNLIMITED:
        return 0.0
    mass = {n: math.exp(-0.5 * (math.log(n / typical) / spread) ** 2) / n + 1e-6 for n in range(least, most + 1)}
    return -toy.duration_weight * math.log(mass[age] / sum(mass.values()))


def viterbi(toy, frames, score):
    """`score(state, frame, adaptation)` gives a cost and the next adaptation, which starts as None.

    Returns the best cost and the state of each frame.
    """
    tokens = {}  # (state, age): (cost, adaptation, states)
    leavers = {None: (0.0, None, ())}
    for frame in range(frames):
        offers = []
        for (state, age), token in tokens.items():
            least, most = toy.durations[state][:2]
            if most == UNLIMITED or age < most:
                offers.append(((state, min(age + 1, least) if most == UNLIMITED else age + 1), token))
        entrants = {}
        for source, target, cost in toy.arcs:
            if source in leavers and leavers[source][0] + cost < entrants.get(target, [math.inf])[0]:
                entrants[target] = (leavers[source][0] + cost, *leavers[source][1:])
        offers += [((target, 1), token) for target, token in entrants.items()]
        tokens, leavers = {}, {}
        for (state, age), (cost, adaptation, states) in offers:
            local, adaptation = score(state, frame, adaptation)
            if cost + local < tokens.get((state, age), [math.inf])[0]:
                tokens[state, age] = (cost + local, adaptation, (*states, state))
        for (state, age), (cost, *rest) in tokens.items():
            if (total := cost + duration_cost(toy, state, age)) < leavers.get(state, [math.inf])[0]:
                leavers[state] = (total, *rest)
    endings = [(cost + toy.finals[state], states) for state, (cost, _, states) in leavers.items()]
    return min(endings, default=(math.inf, ()))


def every_path(toy, frames, score, state=None, states=(), cost=0.0):
    """Yields (cost, states) for every way through, without adaptation."""
    if len(states) == frames:
        yield cost + toy.finals[state], states
    for source, target, arc_cost in toy.arcs:
        for age in range(1, frames - len(states) + 1) if source == state else ():
            if (held := duration_cost(toy, target, age)) < math.inf:
                local = sum(score(target, len(states) + step, None)[0] for step in range(age))
                yield from every_path(
                    toy, frames, score, target, states + (target,) * age, cost + arc_cost + held + local
                )


def paper_score(frame, mean, excitation, above_pivot, adaptation, adapts=True):
    """Blomberg's distance and adaptation, as his prose gives them."""
    level, balance, unvoiced, heard = adaptation or (0.0, 0.0, 0.0, 0)
    difference, limit = frame - mean, 10 + 0.1 * heard
    if not adapts or excitation == "silent":
        return float(np.sum(difference**2)), adaptation
    if excitation == "unvoiced":
        moved = np.clip(unvoiced + (difference.mean() - unvoiced) / 3, -limit, limit)
        return float(np.sum((difference - unvoiced) ** 2)), (level, balance, moved, heard + 1)
    low = difference[~above_pivot].mean()
    high = difference[above_pivot].mean() - low
    moved = np.clip(level + (low - level) / 9, -limit, limit), np.clip(balance + (high - balance) / 9, -20, 15)
    return float(np.sum((difference - level - balance * above_pivot) ** 2)), (*moved, unvoiced, heard + 1)


def statistical_score(frame, mean, scatter, shapes, schedule, tail, ridge, adaptation):
    """Student's t, with adaptation terms that move toward their ridge estimate from each frame."""
    terms, heard = adaptation or (np.zeros(shapes.shape[1]), 0)
    residual, precision = frame - mean - shapes @ terms, np.linalg.inv(scatter)
    cost = np.linalg.slogdet(scatter)[1] / 2 + (tail + len(frame)) / 2 * math.log1p(
        residual @ precision @ residual / tail
    )
    step = np.linalg.solve(shapes.T @ precision @ shapes + ridge * np.eye(len(terms)), shapes.T @ precision @ residual)
    rate, low, high = schedule[heard]
    return cost, (np.clip(terms + rate * step, low, high), heard + shapes.any())
