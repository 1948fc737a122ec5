import copy
import itertools
import math
from functools import cache

import numpy as np
import pytest
from helpers import library
from reference_search import Toy, duration_cost, every_path, paper_score, statistical_score, viterbi

from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.deltas import to_features
from synthrec.kernels.lanes import aligned, padded
from synthrec.model import adaptation
from synthrec.model.blend import whole
from synthrec.model.first_pass import SCORING
from synthrec.model.gaussians import DENSITY, VARIANCE_FLOORS, pack_gaussians
from synthrec.model.load import load_model
from synthrec.model.parameters import CONDITIONING, MASKINGS, PROJECTED
from synthrec.model.second_pass import Prototypes, correction_rows
from synthrec.model.whitening import INPUT_SCALE
from synthrec.network.durations import UNLIMITED, Duration, duration_table
from synthrec.network.look_ahead import NO_LOOK_AHEAD
from synthrec.network.second_pass import Graph, StateNet
from synthrec.network.tables import ANY_SUCCESSOR
from synthrec.search.lattice.active import active_windows, all_active
from synthrec.search.lattice.posteriors import best_sequences
from synthrec.search.lattice.second_pass import SecondPassLattices, second_pass_in_arcs, second_pass_lattice
from synthrec.search.lattice.words import Determiniser, determinised
from synthrec.search.second_pass import decoder
from synthrec.search.second_pass.decoder import Decoder, best_voice, pack_frames, score_path, search, track_adaptation
from synthrec.search.second_pass.options import NO_FIRST_PASS, Beams, search_options
from synthrec.search.second_pass.path_scoring import VoiceSample
from synthrec.search.second_pass.score_cache import BLOCK
from synthrec.search.second_pass.tokens import FirstPassScores
from synthrec.search.second_pass.trellis import best_path
from synthrec.settings import make_settings
from synthrec.synthesis.catalogue import STEADY

PDFS = [("aa", STEADY), ("s", STEADY), ("t.closure", STEADY), ("clatter", STEADY)]
EXCITATIONS = ["voiced", "unvoiced", "silent", "foreign"]
EXPONENT = 0.75


@cache
def mixtures():
    """Of four references of the shared model."""
    return load_model(library("en-us")).mixtures.blended(whole(np.array([1, 100, 200, 300])))


def random_toy(random, states, settings):
    durations = []
    for _ in range(states):
        least = int(random.integers(1, 3))
        most = int(random.choice([UNLIMITED, least, least + 3]))
        elasticity = random.choice([0.4, 1.0]) * (settings.speaking_rate and most != UNLIMITED)
        durations.append(Duration(least, most, random.uniform(1, 3), 0.6, elasticity))
    pairs = [(a, b) for a in (*range(states), None) for b in range(states) if a != b and random.random() < 0.6]
    finals = [random.choice([0, 5, 9, math.inf]) for _ in range(states)]
    arcs = [(a, b, random.uniform(0, 30)) for a, b in pairs]
    return Toy(arcs, durations, finals, settings.duration_weight, random.normal(0, 0.4, states))


def rounded(values):
    """As the kernel takes frames and means: in 16 bits."""
    return np.rint(values * INPUT_SCALE) / INPUT_SCALE


def grouping(states):
    """No opening pause, and a group for each state."""
    return np.zeros(states, bool), np.arange(states, dtype=np.uint32), np.full(states, ANY_SUCCESSOR, np.uint64)


class Case:
    """A random network with random prototypes in two voices, and random frames under a changing noise."""

    def __init__(self, seed, states, count, preset="paper", **changes):
        random = np.random.default_rng(seed)
        self.settings = settings = make_settings(preset, changes)
        self.statistical, self.count = settings.distance == "statistical", count
        self.centres = centres = BarkFrontend(settings.bands).centres_hz
        self.toy = toy = random_toy(random, states, settings)
        sources = [states if source is None else source for source, _, _ in toy.arcs]
        self.graph = Graph(
            np.searchsorted(sources, np.arange(states + 2)).astype(np.uint32),
            np.array([arc[1] for arc in toy.arcs], np.uint32),
            np.array([arc[2] for arc in toy.arcs], np.float32),
            np.arange(states, dtype=np.uint32),
            *grouping(states),
        )
        own = copy.deepcopy(mixtures()) if self.statistical else None
        exponent = EXPONENT if self.statistical and settings.noise_compensation == "add" else 1.0
        self.gaussians = pack_gaussians(PDFS, library("en-us"), own, exponent, centres, (0, len(centres)), settings)
        exponent, sizes = self.gaussians.exponent, np.array([[3], [1], [0.5]]) * self.statistical
        self.levels = random.normal(-20, 5, (2, states, len(centres))) + random.normal(0, 6, (2, states, 1))
        self.floors, self.floor_of = random.normal(-28, 2, (2, len(centres))), np.arange(count) // 5 % 2
        power = aligned((2, states, padded(len(centres))))
        power[:, :, : len(centres)] = 10 ** (exponent * self.levels / 10)
        previous, following = random.integers(states, size=(2, states))
        parts = np.column_stack(
            [previous, range(states), following, random.integers(3 + self.statistical, size=states)]
        )
        self.by_context = random.normal(0, sizes, (states, 3, len(centres)))
        self.by_voice = random.normal(0, sizes, (2 * len(PDFS), 3, len(centres)))
        self.prototypes = Prototypes(
            power,
            parts.astype(np.int32),
            random.uniform(0, 0.3, (states, 2)).astype(np.float32),
            correction_rows(self.by_context, exponent),
            correction_rows(self.by_voice, exponent),
            np.repeat([0, MASKINGS], len(PDFS)),
        )
        full = random.normal(0, [[5], [1], [0.5]], (count, 3, len(centres))) + [[-17], [0], [0]]
        self.hear(to_features(full, self.statistical))
        self.durations = duration_table(toy.durations, np.arange(states), toy.stretches, settings.duration_weight, True)
        self.decoder = Decoder.of(self.prototypes, self.durations, self.gaussians)
        self.finals = np.array(toy.finals, np.float32)

    def hear(self, features):
        self.features = rounded(features)
        self.frames = pack_frames(
            np.pad(features, ((0, BLOCK), (0, 0))).astype(np.float32),
            self.floors,
            self.floor_of,
            self.gaussians.exponent,
        )

    def scorer(self, voice):
        def score(state, frame, carried):
            *sounds, pdf = self.prototypes.parts[state]
            levels, settings, pulse = self.levels[voice, sounds], self.settings, library("en-us").pulse
            floor, excitation = self.floors[self.floor_of[frame]], EXCITATIONS[pdf]
            if not self.statistical:
                mean, adapts = rounded(np.maximum(levels[1], floor)), settings.source_adaptation != "off"
                return paper_score(self.features[frame], mean, excitation, np.arange(16) >= 6, carried, adapts)
            gain, *changes = self.by_context[state] + self.by_voice[voice * len(PDFS) + pdf]
            speech, noise = (10 ** (EXPONENT * level / 10) for level in (levels + gain, floor))
            before, own, after = 10 / EXPONENT * np.log10(speech + noise)
            (delta_rate, delta_delta_rate), share = self.prototypes.rates[state], speech[1] / (speech[1] + noise)
            mean = np.array([own, delta_rate * (after - before), delta_delta_rate * (after + before - 2 * own)])
            mean[1:] += share * changes
            covariances, offsets, weights = (part[pdf] for part in mixtures())
            weights = weights.T[voice * MASKINGS + int((1 - share.mean()) ** CONDITIONING.masking_power * MASKINGS)]
            likeliest = np.argsort(-weights, kind="stable")[: settings.components]
            weights = weights * math.exp(-DENSITY.loud_noise_cost * (excitation == "foreign"))
            components = [(weights[at], offsets[at], covariances[at] + np.diag(VARIANCE_FLOORS)) for at in likeliest]
            shapes = np.pad(adaptation.shapes(excitation, self.centres, pulse, settings), ((0, 48 - len(own)), (0, 0)))
            schedule, is_loud_noise = adaptation.schedule(self.centres, pulse, settings), excitation == "foreign"
            return statistical_score(
                self.features[frame],
                rounded(to_features(mean)),
                components,
                shapes,
                is_loud_noise,
                schedule,
                DENSITY.dof,
                DENSITY.ridge,
                carried,
            )

        return score

    def search(self, beam=math.inf, max_active=1000, **beams):
        settings = self.settings.changed({"beam": beam, "max_active": max_active})
        made = search_options(
            np.zeros(self.count, np.float32), Beams.of(settings), np.arange(2), all_active(), NO_FIRST_PASS
        )._replace(**beams)
        self.decoder = self.decoder.with_room(self.graph, 2, made.max_active)
        return search(self.decoder, self.graph, self.gaussians, self.frames, made, NO_LOOK_AHEAD)

    def kernel(self, **beams):
        path = best_path(self.search(**beams), self.graph, self.finals)
        return (path.cost, tuple(path.prototypes.tolist())) if len(path.arcs) else (math.inf, ())


def assert_same(found, expected):
    assert found[0] == pytest.approx(expected[0], rel=1e-4)
    assert found[1] == expected[1] or expected[0] == math.inf


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("preset", ["paper", "default"])
def test_kernel_equals_the_plain_search(seed, preset):
    case = Case(seed, 7, 18, preset)
    assert_same(case.kernel(), min(viterbi(case.toy, 18, case.scorer(voice)) for voice in (0, 1)))


@pytest.mark.parametrize("seed", range(20))
def test_both_equal_exhaustive_enumeration(seed):
    case = Case(seed, 3, 7, source_adaptation="off", duration_weight=20)
    truth = min(
        (path for voice in (0, 1) for path in every_path(case.toy, 7, case.scorer(voice))), default=(math.inf, ())
    )
    assert_same(min(viterbi(case.toy, 7, case.scorer(voice)) for voice in (0, 1)), truth)
    assert_same(case.kernel(), truth)


@pytest.mark.parametrize("preset", ["paper", "default"])
def test_scoring_a_path_gives_its_local_costs(preset):
    case = Case(1, 7, 18, preset)
    path, carried, expected = best_path(case.search(), case.graph, case.finals), None, []
    for frame, state in enumerate(path.prototypes):
        cost, carried = case.scorer(path.voice)(state, frame, carried)
        expected.append(cost)
    assert score_path(case.decoder, case.gaussians, case.frames, path.voice, path.prototypes).costs == pytest.approx(
        expected, rel=5e-4
    )


@pytest.mark.parametrize("preset", ["paper", "default"])
@pytest.mark.parametrize("changes", [{}, {"frame_normalisation": "sound"}])
def test_tracking_gives_the_adaptation_of_a_scored_path_under_one_component(preset, changes):
    case = Case(1, 7, 18, preset, components=1, **changes)
    path = best_path(case.search(), case.graph, case.finals)
    arguments = case.gaussians, case.frames, path.voice, path.prototypes
    adaptation = score_path(case.decoder, *arguments).adaptation
    assert np.abs(adaptation).max() > 0.1 and track_adaptation(case.decoder, *arguments) == pytest.approx(
        adaptation, abs=0.01
    )


def test_the_best_voice_is_the_cheapest_on_the_path_of_those_that_stay_in_the_beam():
    overtaken = 0
    for seed in range(12):
        case = Case(seed, 7, 18, "default", source_adaptation="off", channel_correction=False)
        arguments = case.decoder, case.gaussians, case.frames
        path = np.arange(18, dtype=np.uint32) % 7
        totals = np.cumsum([score_path(*arguments, voice, path).costs for voice in (0, 1)], axis=1)
        lags = totals - totals.min(axis=0)
        winner, sample = lags[:, -1].argmin(), VoiceSample(1.0, 18)
        wide, narrow = (
            best_voice(*arguments, path, np.ones(7, bool), sample, beam, np.arange(2))
            for beam in (float(lags[winner].max()) + 0.1, 0.0)
        )
        assert wide == winner and narrow == lags[:, 0].argmin()
        overtaken += narrow != wide
    assert overtaken


@pytest.mark.parametrize("seed", range(6))
def test_alternatives_are_real_paths_and_the_first_is_the_best(seed):
    case = Case(seed, 4, 7, source_adaptation="off")
    cheapest = {}
    for cost, states in (path for voice in (0, 1) for path in every_path(case.toy, 7, case.scorer(voice))):
        visited = tuple(state for at, state in enumerate(states) if at == 0 or state != states[at - 1])
        cheapest[visited] = min(cost, cheapest.get(visited, math.inf))
    best = min(cheapest.values(), default=math.inf)
    net = StateNet(case.graph, case.finals, case.graph.arc_target.astype(np.int32), origin=np.zeros(4, np.int32))
    trellis = case.search()
    if not len(best_path(trellis, case.graph, case.finals).arcs):
        assert best == math.inf
        return
    states = second_pass_lattice(SecondPassLattices.of(net, second_pass_in_arcs(net), voices=2), trellis, 1e4)
    found = list(itertools.islice(best_sequences(determinised(Determiniser(4), states, 1e4, 1000)), 4))
    assert found and len(dict(found)) == len(found)
    assert all(best + extra >= cheapest[labels] - 0.1 for labels, extra in found)
    assert all(cheapest[labels] == pytest.approx(best) for labels, _ in found[:1])


@pytest.mark.parametrize("seed", range(4))
def test_speaking_rate_follows_the_plain_search_where_it_matters(seed):
    case = Case(seed, 7, 30, "default", duration_weight=40)
    assert_same(case.kernel(), min(viterbi(case.toy, 30, case.scorer(voice)) for voice in (0, 1)))


def test_a_slow_start_makes_slow_states_cheaper():
    durations = [Duration(1, 13, 4.0, 0.5, 1.0)] * 6
    case = Case(0, 6, 72, "default", duration_weight=1000)  # so that the sounds hardly count
    chain = np.arange(6, dtype=np.uint32)
    first_arc = np.array([0, 1, 2, 3, 4, 5, 5, 6], np.uint32)
    case.graph = Graph(first_arc, np.roll(chain, -1), np.zeros(6, np.float32), chain, *grouping(6))
    case.finals, costs = np.array([*[math.inf] * 5, 0], np.float32), []
    for follow_rate in (True, False):
        case.decoder = Decoder.of(
            case.prototypes, duration_table(durations, chain, np.zeros(6), 1000, follow_rate), case.gaussians
        )
        costs.append(case.kernel()[0])
    assert costs[0] < costs[1] - 3000


@pytest.mark.parametrize("slack", range(4))
def test_the_active_sets_keep_a_path_out_of_a_state_but_for_their_slack(slack):
    case = Case(1, 7, 18, "default")
    barred = case.kernel()[1][9]
    active = active_windows(np.zeros(7), np.where(np.arange(7) == barred, 2, 9), 9)._replace(slack=slack)

    def scorer(voice):
        score = case.scorer(voice)
        return lambda state, frame, carried: (
            (math.inf, carried) if state == barred and frame > 5 + slack else score(state, frame, carried)
        )

    assert_same(case.kernel(active=active), min(viterbi(case.toy, 18, scorer(voice)) for voice in (0, 1)))


def test_the_first_passs_scores_add_to_the_costs():
    case, random = Case(1, 7, 18, "default"), np.random.default_rng(0)
    scores = np.hstack([random.uniform(0, 20, (9, 4)), random.normal(size=(9, PROJECTED))]).astype(np.float32)
    vectors = random.normal(size=(3, PROJECTED)).astype(np.float32)
    contexts = np.arange(len(case.prototypes.parts), dtype=np.uint32) % 3

    def scorer(voice):
        def score(state, frame, carried):
            cost, carried = case.scorer(voice)(state, frame, carried)
            row = scores[frame // 2]
            context = np.clip(row[4:] @ vectors[contexts[state]], -SCORING.max_context_cost, SCORING.max_context_cost)
            return cost + 0.5 * (row[case.prototypes.parts[state, 3]] + context), carried

        return score

    columns = case.prototypes.parts[:, 3].astype(np.uint32)
    found = case.kernel(first_pass=FirstPassScores(scores, columns, vectors, contexts, 0.5))
    assert_same(found, min(viterbi(case.toy, 18, scorer(voice)) for voice in (0, 1)))


def test_running_out_of_cache_lines_changes_nothing(monkeypatch):
    """Many prototypes and a small graph, as in a fit."""
    case = Case(2, 30, 60, "default")
    case.floor_of[:] = 0
    case.graph = case.graph._replace(prototype=case.graph.prototype // 2)
    expected = case.kernel()
    monkeypatch.setattr(decoder, "SPARE_LINES", 0)
    extra = case.prototypes._replace(parts=np.tile(case.prototypes.parts, (4, 1)))
    case.decoder = Decoder.of(extra, case.durations, case.gaussians)
    assert case.kernel() == expected


def test_pruning_does_less_work_and_leaves_nothing_behind():
    case = Case(2, 30, 400, "default")
    first, everything = case.kernel(), case.search().tokens_scored
    assert case.search(beam=10).tokens_scored < everything / 3
    assert case.search(beam=1e4, max_active=10).tokens_scored < everything / 2
    assert case.kernel() == first


def test_a_path_over_paired_frames_costs_what_it_would_frame_by_frame():
    case = Case(3, 7, 40, source_adaptation="off", duration_weight=20)
    case.floor_of[:] = 0
    case.hear(np.repeat(case.levels[0, :2], 20, axis=0))
    trellis = case.search(beam=1e6)
    path = best_path(trellis, case.graph, case.finals)
    cost = sum(case.scorer(path.voice)(state, frame, None)[0] for frame, state in enumerate(path.prototypes))
    for arc, age in zip(path.arcs, np.diff(path.ends, prepend=0), strict=True):
        cost += case.toy.arcs[arc][2] + duration_cost(case.toy, case.toy.arcs[arc][1], age)
    assert path.cost == pytest.approx(cost + case.toy.finals[path.prototypes[-1]], rel=1e-4)
    assert len(set(trellis.records["frame"])) <= 22
