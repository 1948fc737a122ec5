"""The losses by which the first pass is fitted: against plain sums, and their gradients against differences."""

import numpy as np
import pytest
import scipy.special
from helpers import library

from synthrec.fitting.stages.first_pass import losses
from synthrec.fitting.stages.first_pass.losses import (
    BOOST,
    RUN_STEPS,
    SEQUENCE_SCALE,
    SLACK_STEPS,
    Table,
    add_run_gradients,
    make_scratch,
)
from synthrec.fitting.stages.first_pass.pairs import Pairs
from synthrec.model.parameters import BACKGROUND_MIXTURES, FIRST_PASS_COMPONENTS
from synthrec.network.pdfs import first_pass_pdfs

WEIGHTS = (0.3, 0.5, 1.0)


class Run:
    """One run of made-up log odds. The tables are such that their gradients are those by the log odds."""

    def __init__(self):
        random, pdfs = np.random.default_rng(0), first_pass_pdfs(library("en-us"))

        def labels(*names):
            own = [at for name in names for at, key in enumerate(pdfs) if key[0] == name]
            return np.pad(np.repeat(own, 4), (10, 70 - 4 * len(own)), constant_values=-1)

        said = labels("s", "t.burst", "aa", "m")
        pairs = Pairs(library("en-us"), [(one, 1.0) for one in (said, labels("m", "aa", "s"), labels("aa"))])
        states, self.visits = pairs.states(said)
        self.states = states[::2].copy()
        self.task = pairs.task(0.3, WEIGHTS)
        self.mixed = random.normal(0, 1, (RUN_STEPS, FIRST_PASS_COMPONENTS * len(self.task.pdf_priors))).astype(
            np.float32
        )
        self.context_odds = random.normal(0, 1, (RUN_STEPS, 2 * pairs.count)).astype(np.float32)

    def kernel(self, seed=0):
        """The three losses, and the gradients by both kinds of log odds."""
        scratch, steps = make_scratch(self.task, np.random.default_rng(seed)), np.eye(RUN_STEPS, 48, dtype=np.float32)
        tables = [
            Table(steps, np.zeros((rows, 48), np.float32), 0 * steps, np.zeros((rows, 48), np.float32))
            for rows in (self.mixed.shape[1], self.context_odds.shape[1])
        ]
        add_run_gradients(
            self.task, scratch, self.states, self.visits, 0, self.mixed.copy(), self.context_odds.copy(), *tables
        )
        return scratch.losses, *(table.by_weights.T[:RUN_STEPS] for table in tables)

    def paths(self, odds, places):
        """The logarithm of the sum over paths. `places` has the pairs, and the segments with their steps."""
        net, pairs, (joins, segments) = self.task.net, len(self.task.net.left), places
        own = [pair for pair, _, _ in joins] + [pairs + pair for pair, _, _ in joins]
        own += [2 * pairs + segment for segment, _ in segments]
        windows = (
            [segments[a][1] for _, a, _ in joins] + [segments[b][1] for _, _, b in joins] + [w for _, w in segments]
        )
        moves = np.diag(net.stay[own]).astype(float)
        for at, (pair, a, b) in enumerate(joins):
            offset, onset, left, right = at, len(joins) + at, 2 * len(joins) + a, 2 * len(joins) + b
            weight, first, second = net.weight[pair], net.skip_offset[pair], net.skip_onset[pair]
            moves[left, [offset, onset, right]] += weight, weight * first, weight * first * second
            moves[offset, [onset, right]] += 1, second
            moves[onset, right] += 1
        shares = net.start[own].astype(float)
        for step, row in enumerate(odds):
            shares = (shares @ moves if step else shares) * row[own] * [step in window for window in windows]
        return np.log(shares.sum())

    def plain(self, mixed, context_odds):
        task, steps, noise = self.task, np.arange(RUN_STEPS), self.task.background
        pdfs = scipy.special.logsumexp(mixed.astype(float).reshape(RUN_STEPS, FIRST_PASS_COMPONENTS, -1), axis=1)
        pdfs[:, noise] = scipy.special.logsumexp(pdfs[:, noise:][:, :BACKGROUND_MIXTURES], 1, 1 / BACKGROUND_MIXTURES)
        states = np.pad(pdfs, ((0, 0), (0, 1)), constant_values=losses.NEVER)[:, task.columns]
        states[:, : context_odds.shape[1]] += context_odds
        odds, visits = np.exp(SEQUENCE_SCALE * states), self.visits.tolist()
        every = list(zip(range(len(task.net.left)), task.net.left, task.net.right, strict=True))
        said = [(pair, at, at + 1) for at, (_, pair, _, _) in enumerate(visits[:-1])]
        windows = [(segment, range(first - SLACK_STEPS, end + SLACK_STEPS)) for segment, _, first, end in visits]
        boosted = odds * np.exp(-BOOST * (task.segments == task.segments[self.states, None]))
        return np.array(
            [
                -scipy.special.log_softmax(pdfs + task.pdf_priors, 1)[steps, task.columns[self.states]].sum(),
                -scipy.special.log_softmax(states + task.state_priors, 1)[steps, self.states].sum(),
                self.paths(boosted, (every, [(at, steps) for at in range(len(task.columns) - 2 * len(every))]))
                - self.paths(odds, (said, windows)),
            ]
        )


@pytest.fixture(scope="module")
def run():
    return Run()


def test_losses_are_those_of_plain_sums(run):
    assert run.kernel()[0] == pytest.approx(run.plain(run.mixed, run.context_odds), rel=1e-3)


@pytest.mark.parametrize("which", [0, 1])
def test_sampled_gradients_average_to_the_true_ones(run, which):
    gradient = np.mean([run.kernel(seed)[1 + which] for seed in range(40)], axis=0)
    weights = np.array(WEIGHTS) / (1, 1, SEQUENCE_SCALE)  # the gradient of a sequence is not scaled
    for direction in (np.sign(gradient), np.random.default_rng(1).normal(size=gradient.shape)):
        ahead, behind = (
            run.plain(
                *(
                    own + step * direction if at == which else own
                    for at, own in enumerate((run.mixed, run.context_odds))
                )
            )
            for step in (1e-3, -1e-3)
        )
        assert np.sum(gradient * direction) == pytest.approx((ahead - behind) @ weights / 2e-3, rel=0.05, abs=0.3)
