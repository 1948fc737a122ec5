"""The forward and backward pass over a net of segments in which an onset and an offset depend on the neighbour.

A row holds a value for each state: the offsets of all pairs of segments, then their onsets, then the steady states.
"""

from typing import NamedTuple

import numpy as np

from synthrec.kernels.jit import inline
from synthrec.kernels.lanes import LANES, aligned, load, multiply_add, splat, store, total
from synthrec.kernels.places import gather

LEAK = 1e-12  # every state always has this much, so that no product is too small for the processor's fast path


class Net(NamedTuple):
    """The weights are probabilities. Both counts are multiples of LANES."""

    left: np.ndarray  # int32 [pairs]
    right: np.ndarray
    weight: np.ndarray  # float32 [pairs]: of going on to the right segment
    skip_offset: np.ndarray  # float32 [pairs]
    skip_onset: np.ndarray
    stay: np.ndarray  # float32 [states]
    start: np.ndarray  # float32 [states]


class Passes(NamedTuple):
    odds: np.ndarray  # float32 [steps, states]: of each step under each state
    shares: np.ndarray  # float32 [steps, states]: the probability of each state, times that step's total
    totals: np.ndarray  # float32 [steps]
    onward: np.ndarray  # float32 [2, states]
    by_pair: np.ndarray  # float32 [pairs]


def make_passes(net: Net, steps: int) -> Passes:
    states = len(net.stay)
    rows = aligned((steps, states)), aligned((steps, states)), aligned((steps,))
    return Passes(*rows, aligned((2, states)), aligned(net.left.shape))


@inline
def _weigh(values: np.ndarray, first: int, odds: np.ndarray, step: int) -> np.float32:
    """Multiplies a row by the odds of a step, and scales it to a sum of 1. Returns the sum that it had."""
    states = odds.shape[1]
    summed = splat(0)
    for at in range(0, states, LANES):
        summed = multiply_add(load(values, first + at), load(odds, step * states + at), summed)
    scale = splat(1 / total(summed))
    for at in range(0, states, LANES):
        product = load(values, first + at) * load(odds, step * states + at)
        store(values, first + at, multiply_add(product, scale, splat(LEAK)))
    return total(summed)


@inline
def _forward(net: Net, passes: Passes, step: int) -> None:
    shares = passes.shares
    pairs = len(net.left)
    states = len(net.stay)
    old = (step - 1) * states
    new = step * states
    for at in range(0, pairs, LANES):
        offset = load(shares, old + at)
        onset = load(shares, old + pairs + at)
        leaving = gather(shares, old + 2 * pairs, net.left, at) * load(net.weight, at)
        crossing = multiply_add(leaving, load(net.skip_offset, at), offset)
        store(shares, new + at, multiply_add(offset, load(net.stay, at), leaving))
        store(shares, new + pairs + at, multiply_add(onset, load(net.stay, pairs + at), crossing))
        store(passes.by_pair, at, multiply_add(crossing, load(net.skip_onset, at), onset))
    for at in range(2 * pairs, states, LANES):
        store(shares, new + at, load(shares, old + at) * load(net.stay, at))
    steady = shares[step, 2 * pairs :]
    for pair in range(pairs):
        steady[np.uint32(net.right[pair])] += passes.by_pair[pair]


@inline
def _backward(net: Net, passes: Passes, step: int) -> None:
    onward = passes.onward
    pairs = len(net.left)
    states = len(net.stay)
    old = (step + 1) % 2 * states
    new = step % 2 * states
    for at in range(0, pairs, LANES):
        offset = load(onward, old + at)
        onset = load(onward, old + pairs + at)
        arriving = gather(onward, old + 2 * pairs, net.right, at)
        crossing = multiply_add(arriving, load(net.skip_onset, at), onset)
        store(onward, new + at, multiply_add(offset, load(net.stay, at), crossing))
        store(onward, new + pairs + at, multiply_add(onset, load(net.stay, pairs + at), arriving))
        store(passes.by_pair, at, multiply_add(crossing, load(net.skip_offset, at), offset) * load(net.weight, at))
    for at in range(2 * pairs, states, LANES):
        store(onward, new + at, load(onward, old + at) * load(net.stay, at))
    steady = onward[step % 2, 2 * pairs :]
    for pair in range(pairs):
        steady[np.uint32(net.left[pair])] += passes.by_pair[pair]


@inline
def forward_and_backward(net: Net, passes: Passes) -> float:
    """Fills `shares` and `totals` from `odds`. Returns the log odds of all paths, which may end anywhere."""
    steps, states = passes.odds.shape
    found = 0.0
    for at in range(0, states, LANES):
        store(passes.shares, at, load(net.start, at))
        store(passes.onward, (steps - 1) % 2 * states + at, splat(1))
    for step in range(steps):
        if step:
            _forward(net, passes, step)
        found += np.log(_weigh(passes.shares, step * states, passes.odds, step))
    for step in range(steps - 1, -1, -1):
        if step < steps - 1:
            _backward(net, passes, step)
        summed = splat(0)
        for at in range(0, states, LANES):
            share = load(passes.shares, step * states + at) * load(passes.onward, step % 2 * states + at)
            store(passes.shares, step * states + at, share)
            summed = summed + share
        passes.totals[step] = total(summed)
        _weigh(passes.onward, step % 2 * states, passes.odds, step)
    return found
