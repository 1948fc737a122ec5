"""The first pass's kernels against plain NumPy, and the guide against an exhaustive forward and backward pass."""

import math
from functools import cache

import numpy as np
import pytest
import scipy.special
from helpers import RATE, library, noise, spoken

from synthrec.acoustics.coarse import BACKGROUND_LEAD, coarse_prototypes
from synthrec.audio.samples import Audio
from synthrec.frontend.running import running_inputs
from synthrec.frontend.stream import whole_power
from synthrec.library.arrays import OFFSET, ONSET
from synthrec.library.coarse import BACKGROUND_MIXTURES, DIMENSIONS, LEFT, POINT, RIGHT
from synthrec.network.coarse import coarse_classes
from synthrec.network.states import BACKGROUND, IN_WORD
from synthrec.recognition.transcriber import make_transcriber
from synthrec.search.coarse_scoring import LEAP, MOST_COST, MOST_TERM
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
    tape.scores[:, LEAP] = 0  # no leaps
    assert not tape.search(own.memory.scratch, rules)
    return tape


def guide_of(own, tape, beam):
    arrays = own.coarse_model.neighbours, own.memory.backward, tape.lattice, tape.scores
    return make_guide(own.coarse_graph, *arrays, FINAL_COSTS, 0, float(beam), 0)


def moves(graph):
    """[states, states]: the cheapest way from one step to the next."""
    direct = np.full((len(graph.column),) * 2, math.inf)
    np.minimum.at(direct, (graph.arc_source, graph.arc_target), graph.arc_cost)
    return direct


def forward_and_backward(own, scores):
    graph, terms = own.coarse_graph, scores[:, -POINT:] @ own.coarse_model.neighbours[own.coarse_graph.term].T
    step, local = moves(graph), scores[:, graph.column].astype(float) + terms.clip(-MOST_TERM, MOST_TERM)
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
    points, transform = running_inputs(power) @ coarse.transform[:-1], coarse.transform[:-1, :DIMENSIONS]
    squares = (points[:, None, None, :DIMENSIONS] - coarse_prototypes(library("en-us")) @ transform - offsets) ** 2
    costs = -scipy.special.logsumexp(-constants - np.sum(np.exp(logs) * squares - logs, axis=3) / 2, axis=2)
    background = -scipy.special.logsumexp(BACKGROUND_LEAD - costs[:, len(classes) :], axis=1, b=1 / BACKGROUND_MIXTURES)
    expected = np.column_stack([costs[:, : len(classes)], background])
    scores = searched(own, power).scores[: len(costs)]
    assert scores[:, -POINT:] == pytest.approx(points + coarse.transform[-1], abs=0.01)
    found = scores[:, [*range(len(classes)), own.coarse_model.pause]]
    expected = np.minimum(expected - expected.min(axis=1, keepdims=True), MOST_COST)
    assert found - found.min(axis=1, keepdims=True) == pytest.approx(expected, abs=0.25)  # sums are rough


def test_an_onset_and_an_offset_take_the_terms_for_their_own_neighbours():
    own = make_transcriber(words="seem", min_confidence=0).engine
    (names, terms), classes = own.coarse.neighbours, coarse_classes(own.library)
    found = {
        classes[column]: own.coarse_model.neighbours[term]
        for column, term in zip(own.coarse_graph.column, own.coarse_graph.term, strict=True)
        if term
    }
    for name, left, right in (("s", "", "iy"), ("iy", "s", "m"), ("m", "iy", "")):
        assert np.array_equal(found[name, ONSET], terms[LEFT, names.index(name), names.index(left)])
        assert np.array_equal(found[name, OFFSET], terms[RIGHT, names.index(name), names.index(right)])
    assert len(found) == 6 and all(term.any() for term in found.values())
    plain = make_transcriber(words="seem", settings={"mean_correction": "off"}).engine
    assert not plain.coarse_model.neighbours.any()


def test_running_inputs_do_not_depend_on_the_gain():
    power = power_of(spoken("two eight"))
    assert running_inputs(power * np.float32(1e-4)) == pytest.approx(running_inputs(power), abs=1e-3)


@pytest.mark.parametrize("background", ["pause", "speech", "spot"])
@pytest.mark.parametrize("text", ["nine oh two please", "call work now"])
def test_search_and_guide_equal_the_exhaustive_ones(background, text):
    own = engine(background)
    graph, tape = own.coarse_graph, searched(own, power_of(spoken(text)))
    forward, backward = forward_and_backward(own, tape.scores[: tape.rows])
    best, total = tape.ending(FINAL_COSTS), (forward + backward).min(axis=1)
    assert best.cost + tape.lattice.best_costs[: tape.rows].sum() == pytest.approx(total[0], abs=0.01)
    assert " ".join(own.net.segments.words[word] for word in tape.words(best)) == text
    (guide, _), regrets = guide_of(own, tape, 20), forward + backward - total[0]
    opening = {int(graph.gate[graph.arc_target[graph.start_arc]])}
    for step, row in enumerate(regrets):
        gates = set(guide.openings["gate"][guide.first_opening[step] : guide.first_opening[step + 1]].tolist())
        assert set(graph.gate[row <= 19.9].tolist()) <= gates <= set(graph.gate[row <= 20.1].tolist()) | opening


@pytest.mark.parametrize("text", ["nine", "five", "fine"])
def test_a_guide_has_a_choice_just_when_other_words_are_in_its_beam(text):
    def tape_for(words):
        own = make_transcriber(words=words, min_confidence=0, settings={"branching_weight": 0}).engine
        return own, searched(own, power_of(spoken(text)))

    (_, nine), (_, five), both = tape_for("nine"), tape_for("five"), tape_for("nine, five")
    margin = abs(
        np.subtract(*(t.ending(FINAL_COSTS).cost + t.lattice.best_costs[: t.rows].sum() for t in (nine, five)))
    )
    assert guide_of(*both, margin + 0.2)[1] and not guide_of(*both, margin - 0.2)[1]


def test_a_beam_keeps_fewer_tokens_and_the_same_words():
    power = power_of(spoken("nine oh two please"))
    wide, narrow, few = (
        searched(engine(), power, ENDLESS._replace(**own)) for own in ({}, {"beam": 30.0}, {"max_active": 25})
    )
    assert len({tuple(tape.words(tape.ending(FINAL_COSTS))) for tape in (wide, narrow, few)}) == 1
    counts = [np.diff(tape.lattice.first_record[: tape.rows + 2]) for tape in (wide, narrow, few)]
    assert counts[1].sum() < counts[0].sum() / 2 and counts[2].max() <= 25


def test_every_role_of_a_pause_follows_from_the_grammar():
    graph = engine("pause").coarse_graph
    assert np.bincount(graph.role)[[BACKGROUND, *range(IN_WORD + 1, 7)]].tolist() == [1, 1, 1, 0, 0, 2]
