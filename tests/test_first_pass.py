"""The first pass's kernels against plain NumPy, and the guide against an exhaustive forward and backward pass."""

import math
from functools import cache

import numpy as np
import pytest
from helpers import RATE, library, noise, spoken

from synthrec.acoustics.coarse import BACKGROUND_LEAD, coarse_prototypes
from synthrec.audio.samples import Audio
from synthrec.frontend.running import running_inputs
from synthrec.frontend.stream import whole_power
from synthrec.library.coarse import BACKGROUND_MIXTURES
from synthrec.network.coarse import JUNCTION, coarse_classes
from synthrec.network.states import BACKGROUND, IN_WORD
from synthrec.recognition.transcriber import make_transcriber
from synthrec.search.coarse_scoring import MOST_COST
from synthrec.search.first_pass import Rules
from synthrec.search.guide import make_guide
from synthrec.search.tape import Tape

GRAMMAR = "public <a> = (one | two | oh | eight | nine)+ [please] | call (home | work) now;"
ENDLESS = Rules(math.inf, 10**6, np.full(7, 10**5), 0.0, 10**5)
FINAL_COSTS = np.array([math.inf, math.inf, 0, 0, 0, 9, 4], np.float32)


@cache
def engine(background="speech"):
    return make_transcriber(GRAMMAR, spot=background == "spot", min_confidence=0.5 * (background != "pause")).engine


def power_of(samples):
    return whole_power(Audio(RATE, [samples + noise(len(samples) / RATE, 1e-3)]), engine().frontend)[0]


def searched(own, power, rules=ENDLESS):
    tape = Tape(own.coarse_model, own.coarse_graph, power.shape[1])
    tape.push(power, True)
    tape.scores[:, -1] = 0  # no leaps
    assert not tape.search(own.memory.scratch, rules)
    return tape


def moves(graph):
    """[states, states]: the cheapest way from one step to the next."""
    direct, through = np.full((len(graph.column),) * 2, math.inf), graph.column == JUNCTION
    np.minimum.at(direct, (graph.arc_source, graph.arc_target), graph.arc_cost)
    for junction in np.flatnonzero(through):
        direct = np.minimum(direct, direct[:, junction, None] + direct[junction])
    direct[through], direct[:, through] = math.inf, math.inf
    return direct


def forward_and_backward(graph, scores):
    step, local = moves(graph), scores[:, np.where(graph.column == JUNCTION, 0, graph.column)].astype(float)
    forward, backward = [np.where(np.arange(len(step)) == graph.arc_target[graph.start_arc], 0, math.inf)], []
    for row in local:
        forward.append((forward[-1][:, None] + step).min(axis=0) + row)
    backward.append(FINAL_COSTS[graph.role].astype(float))
    for row in local[:0:-1]:
        backward.append((step + row + backward[-1]).min(axis=1))
    return np.array(forward[1:]), np.array(backward[::-1])


def test_scores_are_those_of_the_librarys_gaussians():
    power, own = power_of(spoken("call home now")), engine()
    coarse, classes = own.coarse, coarse_classes(library("en-us"))
    mixtures = [
        coarse.by_segment.get(key) or coarse.by_manner[library("en-us").segments[key[0]].manner, key[1]]
        for key in classes
    ]
    mixtures += [coarse.background.at(row) for row in range(BACKGROUND_MIXTURES)]
    offsets, logs, constants = map(np.array, zip(*mixtures, strict=True))
    points = (running_inputs(power) @ coarse.transform)[:, None, None]
    squares = (points - coarse_prototypes(library("en-us")) @ coarse.transform - offsets) ** 2
    costs = (constants + np.sum(np.exp(logs) * squares - logs, axis=3) / 2).min(axis=2)
    background = costs[:, len(classes) :].min(axis=1) + math.log(BACKGROUND_MIXTURES) - BACKGROUND_LEAD
    expected = np.column_stack([costs[:, : len(classes)], background])
    found = searched(own, power).scores[: len(costs), [*range(len(classes)), own.coarse_model.pause]]
    expected = np.minimum(expected - expected.min(axis=1, keepdims=True), MOST_COST)
    assert found - found.min(axis=1, keepdims=True) == pytest.approx(expected, abs=0.02)


def test_running_inputs_do_not_depend_on_the_gain():
    power = power_of(spoken("two eight"))
    assert running_inputs(power * np.float32(1e-4)) == pytest.approx(running_inputs(power), abs=1e-3)


@pytest.mark.parametrize("background", ["pause", "speech", "spot"])
@pytest.mark.parametrize("text", ["nine oh two please", "call work now"])
def test_search_and_guide_equal_the_exhaustive_ones(background, text):
    own = engine(background)
    graph, tape = own.coarse_graph, searched(own, power_of(spoken(text)))
    assert (graph.column == JUNCTION).any()
    forward, backward = forward_and_backward(graph, tape.scores[: tape.rows])
    best, total = tape.best(FINAL_COSTS), (forward + backward).min(axis=1)
    assert best.cost + tape.lattice.best_costs[: tape.rows].sum() == pytest.approx(total[0], abs=0.01)
    assert " ".join(own.net.segments.words[word] for word in best.words) == text
    guide, regrets = (
        make_guide(graph, own.memory.backward, tape.lattice, tape.scores, FINAL_COSTS, 0, 20, 0),
        forward + backward - total[0],
    )
    opening = {int(graph.gate[graph.arc_target[graph.start_arc]])}
    for step, row in enumerate(regrets):
        gates = set(guide.openings["gate"][guide.first_opening[step] : guide.first_opening[step + 1]].tolist())
        assert set(graph.gate[row <= 19.9].tolist()) <= gates <= set(graph.gate[row <= 20.1].tolist()) | opening


def test_a_beam_keeps_fewer_tokens_and_the_same_words():
    power = power_of(spoken("nine oh two please"))
    wide, narrow, few = (
        searched(engine(), power, ENDLESS._replace(**own)) for own in ({}, {"beam": 30.0}, {"max_active": 25})
    )
    assert narrow.best(FINAL_COSTS).words == wide.best(FINAL_COSTS).words == few.best(FINAL_COSTS).words
    counts = [np.diff(tape.lattice.first_record[: tape.rows + 2]) for tape in (wide, narrow, few)]
    assert counts[1].sum() < counts[0].sum() / 2 and counts[2].max() <= 25


def test_every_role_of_a_pause_follows_from_the_grammar():
    graph = engine("pause").coarse_graph
    assert np.bincount(graph.role)[[BACKGROUND, *range(IN_WORD + 1, 7)]].tolist() == [1, 1, 1, 0, 0, 2]
