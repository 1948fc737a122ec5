"""A slow, plain search, and an exhaustive one, against which the kernel is checked."""

import math
from dataclasses import dataclass

import numpy as np

from synthrec.network.durations import SPEAKING_RATE, UNLIMITED


@dataclass
class Toy:
    arcs: list  # (source, target, cost); a source of None begins the utterance
    durations: list  # of each state
    finals: list  # cost of ending in each state
    duration_weight: float
    stretches: list  # of each state: the logarithm of a factor on its typical length


def duration_cost(toy, state, age, rate=0.0):
    least, most, typical, spread, elasticity = toy.durations[state]
    levels = round((toy.stretches[state] + elasticity * rate) / SPEAKING_RATE.log_step)
    typical *= math.exp(
        SPEAKING_RATE.log_step * np.clip(levels, -(SPEAKING_RATE.levels // 2), SPEAKING_RATE.levels // 2)
    )
    if age < least or (most != UNLIMITED and age > most):
        return math.inf
    if most == UNLIMITED:
        return 0.0
    mass = {n: math.exp(-0.5 * (math.log(n / typical) / spread) ** 2) / n + 1e-6 for n in range(least, most + 1)}
    return -toy.duration_weight * math.log(mass[age] / sum(mass.values()))


def next_rate(toy, state, age, rate):
    duration = toy.durations[state]
    slowness = math.log(age / duration.typical) - toy.stretches[state]
    return rate + SPEAKING_RATE.gain * (slowness - rate) if duration.elasticity == 1 else rate


def viterbi(toy, frames, score):
    """`score(state, frame, adaptation)` gives a cost and the next adaptation, which starts as None.

    Returns the best cost and the state of each frame.
    """
    tokens = {}  # (state, age): (cost, rate, adaptation, states)
    exits = {None: (0.0, 0.0, None, ())}
    for frame in range(frames):
        offers = []
        for (state, age), token in tokens.items():
            least, most = toy.durations[state][:2]
            if most == UNLIMITED or age < most:
                offers.append(((state, min(age + 1, least) if most == UNLIMITED else age + 1), token))
        entrants = {}
        for source, target, cost in toy.arcs:
            if source in exits and exits[source][0] + cost < entrants.get(target, [math.inf])[0]:
                entrants[target] = (exits[source][0] + cost, *exits[source][1:])
        offers += [((target, 1), token) for target, token in entrants.items()]
        tokens, exits = {}, {}
        for (state, age), (cost, rate, adaptation, states) in offers:
            local, adaptation = score(state, frame, adaptation)
            if cost + local < tokens.get((state, age), [math.inf])[0]:
                tokens[state, age] = (cost + local, rate, adaptation, (*states, state))
        for (state, age), (cost, rate, *rest) in tokens.items():
            if (total := cost + duration_cost(toy, state, age, rate)) < exits.get(state, [math.inf])[0]:
                exits[state] = (total, next_rate(toy, state, age, rate), *rest)
    endings = [(cost + toy.finals[state], states) for state, (cost, *_, states) in exits.items()]
    return min(endings, default=(math.inf, ()))


def every_path(toy, frames, score, state=None, states=(), cost=0.0):
    """Yields (cost, states) for every way through, without adaptation or a speaking rate."""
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


def statistical_score(frame, mean, components, shapes, is_loud_noise, schedule, dof, ridge, adaptation):
    """The best of some Student's t, each (weight, offset, scatter). The terms move toward its ridge estimate."""
    coefficients, heard, was_foreign = adaptation or (np.zeros(shapes.shape[1]), 0, is_loud_noise)
    coefficients, options = coefficients * (is_loud_noise == was_foreign), []
    for weight, offset, covariance in components:
        residual, precision = frame - mean - offset - shapes @ coefficients, np.linalg.inv(covariance)
        cost = np.linalg.slogdet(covariance)[1] / 2 - math.log(weight)
        cost += (dof + len(frame)) / 2 * math.log1p(residual @ precision @ residual / dof)
        gram = shapes.T @ precision @ shapes + ridge * np.eye(len(coefficients))
        options.append((cost, np.linalg.solve(gram, shapes.T @ precision @ residual)))
    cost, step = min(options, key=lambda option: option[0])
    rate, low, high = schedule[-1 if is_loud_noise else heard]
    return cost, (
        np.clip(coefficients + rate * step, low, high),
        heard + (shapes.any() and not is_loud_noise),
        is_loud_noise,
    )
