"""The first pass's kernels against plain NumPy, and the pruned lattice against an exhaustive search."""

import itertools
import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import scipy.special
from helpers import RATE, library, noise, spoken

from synthrec.audio.samples import Audio
from synthrec.frontend.online import online_inputs
from synthrec.frontend.stream import whole_power
from synthrec.model.blend import nearest, pdf_blend
from synthrec.model.first_pass import CONTEXT_SCHEMES, SCORING, synthetic_inputs
from synthrec.model.parameters import BACKGROUND_MIXTURES, GAUSSIAN_DIMENSIONS, PROJECTED
from synthrec.model.terms import make_codes
from synthrec.model.values import production_values
from synthrec.network.first_pass import BACKGROUND, COMPLETE, FILLER, ROLES
from synthrec.network.pdfs import LEFT, RIGHT, first_pass_pdfs, pdf_segments
from synthrec.recognition.recognizer import Recognizer
from synthrec.search.first_pass.buffer import ScoreBuffer
from synthrec.search.first_pass.options import DecoderOptions
from synthrec.search.first_pass.viterbi import trace_back
from synthrec.search.lattice.active import active_sets
from synthrec.search.lattice.first_pass import first_pass_lattice
from synthrec.synthesis.catalogue import OFFSET, ONSET

GRAMMAR = "public <a> = (one | two | oh | eight | nine)+ [please] | call (home | work) now;"
ENDLESS = DecoderOptions(math.inf, 10**6, np.full(ROLES, 10**5), 0.0, 10**5, 10**5)
FINAL_COSTS = np.array([math.inf, math.inf, math.inf, 0, 0, 0, 9, 4], np.float32)


@cache
def engine(mode="listening"):
    return Recognizer(GRAMMAR, spot=mode == "spotting", min_confidence=0.5 * (mode != "forced")).engine


def power_of(samples):
    return whole_power(Audio(RATE, [samples + noise(len(samples) / RATE, 1e-3)]), engine().frontend)[0]


def searched(own, power, options=ENDLESS, steady_steps=1):
    buffer = ScoreBuffer(own.first_pass.model._replace(steady_steps=steady_steps), own.graphs.first, power.shape[1])
    buffer.keep(power)
    buffer.score(True)
    assert not buffer.search(own.first_pass.scratch.value, options)
    return buffer


def words_of(buffer):
    arcs, _ = trace_back(buffer.graph.arc_word, buffer.lattice, buffer.best_path(FINAL_COSTS).token, 0)
    return tuple(label for label in buffer.graph.arc_word[arcs].tolist() if label >= 0)


def moves(graph):
    """[states, states]: the cheapest way from one step to the next."""
    direct = np.full((len(graph.column),) * 2, math.inf)
    np.minimum.at(direct, (graph.arc_source, graph.arc_target), graph.arc_cost[: len(graph.arc_target)])
    return direct


def forward_and_backward(own, scores, barred=False):
    graph, contexts = (
        own.graphs.first,
        scores[:, -PROJECTED:] @ own.first_pass.model.context_vectors[own.graphs.first.context].T,
    )
    step, local = (
        moves(graph),
        scores[:, graph.column].astype(float) + contexts.clip(-SCORING.max_context_cost, SCORING.max_context_cost),
    )
    local = np.where(barred, math.inf, local)
    forward, backward = [np.where(np.arange(len(step)) == graph.arc_target[graph.start_arc], 0, math.inf)], []
    for row in local:
        forward.append((forward[-1][:, None] + step).min(axis=0) + row)
    backward.append(FINAL_COSTS[graph.role].astype(float))
    for row in local[:0:-1]:
        backward.append((step + row + backward[-1]).min(axis=1))
    return np.array(forward[1:]), np.array(backward[::-1])


def test_scores_are_those_of_the_librarys_gaussians():
    power, own = power_of(spoken("call home now")), engine()
    (parameters, references), pdfs = own.model.first_pass, first_pass_pdfs(library("en-us"))
    segments, phases = pdf_segments(library("en-us"), pdfs)
    blend = pdf_blend(references.affinities(production_values(library("en-us")))[segments], phases, parameters.pdf_rows)
    offsets, logs, constants = (
        np.concatenate([np.einsum("pk,pk...->p...", blend.weights, speech[blend.rows]), background])
        for speech, background in zip(parameters.speech, parameters.background, strict=True)
    )
    projected, projection = (
        online_inputs(power) @ parameters.projection[:-1],
        parameters.projection[:-1, :GAUSSIAN_DIMENSIONS],
    )
    squares = (
        projected[:, None, None, :GAUSSIAN_DIMENSIONS]
        - synthetic_inputs(library("en-us"), own.frontend) @ projection
        - offsets
    ) ** 2
    costs = -scipy.special.logsumexp(-constants - np.sum(np.exp(logs) * squares - logs, axis=3) / 2, axis=2)
    background = -scipy.special.logsumexp(
        SCORING.background_bonus - costs[:, len(pdfs) :], axis=1, b=1 / BACKGROUND_MIXTURES
    )
    expected = np.column_stack([costs[:, : len(pdfs)], background])
    scores = searched(own, power).scores[: len(costs)]
    assert scores[:, -PROJECTED:] == pytest.approx(projected + parameters.projection[-1], abs=0.01)
    found = scores[:, [*range(len(pdfs)), own.first_pass.model.background]]
    expected = np.minimum(expected - expected.min(axis=1, keepdims=True), SCORING.max_cost)
    assert found - found.min(axis=1, keepdims=True) == pytest.approx(expected, abs=0.25)  # sums are rough


def test_an_onset_and_an_offset_take_the_context_vectors_of_their_own_neighbours():
    own = Recognizer(words="seem", min_confidence=0).engine
    (parameters, references), pdfs = own.model.first_pass, first_pass_pdfs(own.library)
    blend, names = nearest(references.affinities(production_values(own.library))), list(own.library.segments)
    numbers = {"sound": np.arange(len(references.groups)), "group": references.groups}

    def vector(side, name, neighbour):
        total = np.zeros(PROJECTED)
        for (row, weight), (other, share) in itertools.product(
            *(zip(*blend.at(names.index(one)), strict=True) for one in (name, neighbour))
        ):
            for number, (subject, context) in enumerate(CONTEXT_SCHEMES):
                code = make_codes(number, side, 0, numbers[subject][[row]], numbers[context][other])
                total += weight * share * parameters.contexts.look_up(code, PROJECTED)[0]
        return pytest.approx(total, abs=1e-5)

    found = {
        pdfs[column]: own.first_pass.model.context_vectors[context]
        for column, context in zip(own.graphs.first.column, own.graphs.first.context, strict=True)
        if context
    }
    for name, left, right in (("s", "sil", "iy"), ("iy", "s", "m"), ("m", "iy", "sil")):
        assert found[name, ONSET] == vector(LEFT, name, left)
        assert found[name, OFFSET] == vector(RIGHT, name, right)
    assert len(found) == 6 and all(context.any() for context in found.values())
    plain = Recognizer(words="seem", settings={"mean_correction": "off"}).engine
    assert not plain.first_pass.model.context_vectors.any()


def test_online_inputs_do_not_depend_on_the_gain():
    power = power_of(spoken("two eight"))
    assert online_inputs(power * np.float32(1e-4)) == pytest.approx(online_inputs(power), abs=1e-3)


@pytest.mark.parametrize("mode", ["forced", "listening", "spotting"])
@pytest.mark.parametrize("text", ["nine oh two please", "call work now"])
def test_search_and_lattice_equal_the_exhaustive_ones(mode, text):
    own = engine(mode)
    graph, buffer = own.graphs.first, searched(own, power_of(spoken(text)))
    forward, backward = forward_and_backward(own, buffer.scores[: buffer.rows])
    best, total = buffer.best_path(FINAL_COSTS), (forward + backward).min(axis=1)
    assert best.cost + buffer.lattice.best_costs[: buffer.rows].sum() == pytest.approx(total[0], abs=0.01)
    assert " ".join(own.graphs.words[word] for word in words_of(buffer)) == text
    lattices = replace(own.stages.first_lattices, final_costs=FINAL_COSTS)
    active = active_sets(graph, first_pass_lattice(lattices, buffer.lattice, 0, 30), 20, slack=0)
    extra_costs = forward + backward - total[0]
    opening = {int(graph.group[graph.arc_target[graph.start_arc]])}
    plain_costs = sum(forward_and_backward(own, buffer.scores[: buffer.rows], barred=graph.kind > FILLER)) - total[0]
    for step, (row, plain) in enumerate(zip(extra_costs, plain_costs, strict=True)):
        groups = set(active.entries["group"][active.first_entry[step] : active.first_entry[step + 1]].tolist())
        assert set(graph.group[plain <= 19.9].tolist()) <= groups <= set(graph.group[row <= 20.1].tolist()) | opening


def test_a_beam_keeps_fewer_tokens_and_the_same_words():
    power = power_of(spoken("nine oh two please"))
    wide, narrow, few = (
        searched(engine(), power, ENDLESS._replace(**own)) for own in ({}, {"beam": 30.0}, {"max_active": 25})
    )
    assert len({words_of(buffer) for buffer in (wide, narrow, few)}) == 1
    counts = [np.diff(buffer.lattice.first_token[: buffer.rows + 2]) for buffer in (wide, narrow, few)]
    assert counts[1].sum() < counts[0].sum() / 2 and counts[2].max() <= 25


def test_every_role_of_a_pause_follows_from_the_grammar():
    graph = engine("forced").graphs.first
    assert np.bincount(graph.role)[[BACKGROUND, *range(COMPLETE, ROLES)]].tolist() == [1, 1, 1, 0, 0, 2]


def test_steady_noise_is_scored_at_a_lower_rate_and_speech_at_the_full_one():
    power = power_of(np.concatenate([noise(2, 0), spoken("call home now")]))
    every, fewer = (searched(engine(), power, steady_steps=steps) for steps in (1, 4))
    features, held = (buffer.scores[: buffer.rows, -PROJECTED:] for buffer in (every, fewer))
    is_held = np.append(False, (held[1:] == held[:-1]).all(axis=1))
    assert 0.7 < is_held[20:90].mean() < 0.8 and np.array_equal(features[~is_held], held[~is_held])
    path = every.best_path(FINAL_COSTS)
    assert not is_held[path.start : path.start + 15].any() and words_of(every) == words_of(fewer)


def test_the_beam_is_narrower_while_no_word_has_begun():
    power = power_of(np.concatenate([noise(1, 0), spoken("call home now")]))
    wide, waiting = (searched(engine(), power, ENDLESS._replace(beam=50.0, waiting_beam=beam)) for beam in (50.0, 12.0))
    costs = [buffer.lattice.tokens["cost"][: buffer.lattice.first_token[40]].max() for buffer in (wide, waiting)]
    assert costs[1] <= 12 < 30 < costs[0] and words_of(wide) == words_of(waiting)
    assert waiting.lattice.tokens["cost"][: waiting.lattice.first_token[waiting.rows]].max() > 40
