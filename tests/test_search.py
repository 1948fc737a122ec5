import math
import os
import subprocess
import sys
from functools import cache

import numpy as np
import pytest
from helpers import ROOT, library
from reference_search import Toy, duration_cost, every_path, paper_score, statistical_score, viterbi

from synthrec.acoustics import adaptation
from synthrec.acoustics.metric import FOREIGN_COST, LEAST_VARIANCES, RIDGE, TAIL, make_metric
from synthrec.acoustics.model import Prototypes, correction_rows
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.dynamics import shorten
from synthrec.kernels.lanes import aligned, padded
from synthrec.library.arrays import MASKINGS, STEADY
from synthrec.library.coarse import POINT
from synthrec.library.spreads import load_spreads
from synthrec.network.durations import UNLIMITED, Duration, make_timing
from synthrec.network.states import ANY_NEIGHBOUR, Graph
from synthrec.search import decoder
from synthrec.search.coarse_scoring import MOST_TERM
from synthrec.search.decoder import Decoder, make_beams, pack_frames
from synthrec.search.guide import windows_guide
from synthrec.search.nbest import best_sequences
from synthrec.search.scoring import BLOCK, MASKING_POWER
from synthrec.settings import make_settings

CLASSES = [("aa", STEADY), ("s", STEADY), ("t.closure", STEADY), ("clatter", STEADY)]
EXCITATIONS = ["voiced", "unvoiced", "silent", "foreign"]
spreads = cache(lambda: load_spreads(library("en-us")))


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


def gating(states):
    """No opening pause, and a gate for each state."""
    return np.zeros(states, bool), np.arange(states, dtype=np.uint32), np.full(states, ANY_NEIGHBOUR, np.uint64)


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
            *gating(states),
        )
        own = spreads() if self.statistical else None
        self.metric = make_metric(CLASSES, library("en-us"), own, centres, (0, len(centres)), settings)
        exponent, sizes = self.metric.exponent, np.array([[3], [1], [0.5]]) * self.statistical
        self.levels = random.normal(-20, 5, (2, states, len(centres))) + random.normal(0, 6, (2, states, 1))
        self.floors, self.floor_of = random.normal(-28, 2, (2, len(centres))), np.arange(count) // 5 % 2
        power = aligned((2, states, padded(len(centres))))
        power[:, :, : len(centres)] = 10 ** (exponent * self.levels / 10)
        previous, following = random.integers(states, size=(2, states))
        parts = np.column_stack(
            [previous, range(states), following, random.integers(3 + self.statistical, size=states)]
        )
        self.by_context = random.normal(0, sizes, (states, 3, len(centres)))
        self.by_voice = random.normal(0, sizes, (2 * len(CLASSES), 3, len(centres)))
        self.prototypes = Prototypes(
            power,
            parts.astype(np.int32),
            random.uniform(0, 0.3, (states, 2)).astype(np.float32),
            correction_rows(self.by_context, exponent),
            correction_rows(self.by_voice, exponent),
            np.repeat([0, MASKINGS], len(CLASSES)),
        )
        full = random.normal(0, [[5], [1], [0.5]], (count, 3, len(centres))) + [[-17], [0], [0]]
        self.hear(shorten(full, self.statistical))
        self.timing = make_timing(toy.durations, np.arange(states), toy.stretches, settings.duration_weight, True)
        self.decoder = Decoder(self.prototypes, self.timing, self.metric)
        self.finals = np.array(toy.finals, np.float32)

    def hear(self, features):
        self.features = features
        self.frames = pack_frames(
            np.pad(features, ((0, BLOCK), (0, 0))).astype(np.float32), self.floors, self.floor_of, self.metric.exponent
        )

    def scorer(self, voice):
        def score(state, frame, carried):
            *sounds, class_id = self.prototypes.parts[state]
            levels, settings, pulse = self.levels[voice, sounds], self.settings, library("en-us").pulse
            floor, excitation = self.floors[self.floor_of[frame]], EXCITATIONS[class_id]
            if not self.statistical:
                mean, adapts = np.maximum(levels[1], floor), settings.source_adaptation != "off"
                return paper_score(self.features[frame], mean, excitation, np.arange(16) >= 6, carried, adapts)
            gain, *changes = self.by_context[state] + self.by_voice[voice * len(CLASSES) + class_id]
            speech, noise = (10 ** (spreads().exponent * level / 10) for level in (levels + gain, floor))
            before, own, after = 10 / spreads().exponent * np.log10(speech + noise)
            (slope, bend), share = self.prototypes.rates[state], speech[1] / (speech[1] + noise)
            mean = np.array([own, slope * (after - before), bend * (after + before - 2 * own)])
            mean[1:] += share * changes
            scatters, offsets, weights = spreads().mixtures[CLASSES[class_id]]
            weights = weights[voice * MASKINGS + int((1 - share.mean()) ** MASKING_POWER * MASKINGS)]
            likeliest = np.argsort(-weights, kind="stable")[: settings.components]
            weights = weights * math.exp(-FOREIGN_COST * (excitation == "foreign"))
            components = [(weights[at], offsets[at], scatters[at] + np.diag(LEAST_VARIANCES)) for at in likeliest]
            shapes = np.pad(adaptation.shapes(excitation, self.centres, pulse, settings), ((0, 48 - len(own)), (0, 0)))
            schedule, foreign = adaptation.schedule(self.centres, pulse, settings), excitation == "foreign"
            return statistical_score(
                self.features[frame], shorten(mean), components, shapes, foreign, schedule, TAIL, RIDGE, carried
            )

        return score

    def search(self, beam=math.inf, max_active=1000, **beams):
        settings = self.settings.changed({"beam": beam, "max_active": max_active})
        made = make_beams(np.zeros(self.count), settings, np.arange(2))._replace(**beams)
        return self.decoder.search(self.graph, self.metric, self.frames, made)

    def kernel(self, **beams):
        path = self.search(**beams).best(self.graph, self.finals)
        return (path.cost, tuple(path.prototypes.tolist())) if path else (math.inf, ())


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
def test_replay_gives_the_local_costs_of_a_path(preset):
    case = Case(1, 7, 18, preset)
    path, carried, expected = case.search().best(case.graph, case.finals), None, []
    for frame, state in enumerate(path.prototypes):
        cost, carried = case.scorer(path.voice)(state, frame, carried)
        expected.append(cost)
    assert case.decoder.replay(case.metric, case.frames, path.voice, path.prototypes).costs == pytest.approx(
        expected, rel=5e-4
    )


@pytest.mark.parametrize("preset", ["paper", "default"])
@pytest.mark.parametrize("changes", [{}, {"frame_normalisation": "sound"}])
def test_tracking_gives_the_terms_of_a_replay_under_one_component(preset, changes):
    case = Case(1, 7, 18, preset, components=1, **changes)
    path = case.search().best(case.graph, case.finals)
    arguments = case.metric, case.frames, path.voice, path.prototypes
    terms = case.decoder.replay(*arguments).terms
    assert np.abs(terms).max() > 0.1 and case.decoder.track(*arguments) == pytest.approx(terms, abs=0.01)


@pytest.mark.parametrize("seed", range(6))
def test_alternatives_are_real_paths_and_the_first_is_the_best(seed):
    case = Case(seed, 4, 7, source_adaptation="off")
    cheapest = {}
    for cost, states in (path for voice in (0, 1) for path in every_path(case.toy, 7, case.scorer(voice))):
        visited = tuple(state for at, state in enumerate(states) if at == 0 or state != states[at - 1])
        cheapest[visited] = min(cost, cheapest.get(visited, math.inf))
    best = min(cheapest.values(), default=math.inf)
    found = best_sequences(case.search(), case.graph, case.finals, case.graph.arc_target.astype(int), 4, math.inf)
    assert bool(found) == (best < math.inf) and len(dict(found)) == len(found)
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
    case.graph = Graph(first_arc, np.roll(chain, -1), np.zeros(6, np.float32), chain, *gating(6))
    case.finals, costs = np.array([*[math.inf] * 5, 0], np.float32), []
    for follow_rate in (True, False):
        case.decoder = Decoder(
            case.prototypes, make_timing(durations, chain, np.zeros(6), 1000, follow_rate), case.metric
        )
        costs.append(case.kernel()[0])
    assert costs[0] < costs[1] - 3000


def test_a_guide_keeps_a_path_out_of_a_state():
    case = Case(1, 7, 18, "default")
    barred = case.kernel()[1][9]
    guide = windows_guide(np.zeros(7), np.where(np.arange(7) == barred, 2, 9), 9)

    def scorer(voice):
        score = case.scorer(voice)
        return lambda state, frame, carried: (
            (math.inf, carried) if state == barred and frame > 5 else score(state, frame, carried)
        )

    assert_same(case.kernel(guide=guide), min(viterbi(case.toy, 18, scorer(voice)) for voice in (0, 1)))


def test_the_first_passs_scores_add_to_the_costs():
    case, random = Case(1, 7, 18, "default"), np.random.default_rng(0)
    scores = np.hstack([random.uniform(0, 20, (9, 4)), random.normal(size=(9, POINT))]).astype(np.float32)
    neighbours = random.normal(size=(3, POINT)).astype(np.float32)
    terms = np.arange(len(case.prototypes.parts), dtype=np.uint32) % 3

    def scorer(voice):
        def score(state, frame, carried):
            cost, carried = case.scorer(voice)(state, frame, carried)
            row = scores[frame // 2]
            term = np.clip(row[4:] @ neighbours[terms[state]], -MOST_TERM, MOST_TERM)
            return cost + 0.5 * (row[case.prototypes.parts[state, 3]] + term), carried

        return score

    columns = np.arange(4, dtype=np.uint32)
    found = case.kernel(coarse_scores=scores, columns=columns, neighbours=neighbours, terms=terms, coarse_weight=0.5)
    assert_same(found, min(viterbi(case.toy, 18, scorer(voice)) for voice in (0, 1)))


def test_running_out_of_slots_changes_nothing(monkeypatch):
    """Many prototypes and a small graph, as in a fit."""
    case = Case(2, 30, 60, "default")
    case.floor_of[:] = 0
    case.graph = case.graph._replace(prototype=case.graph.prototype // 2)
    expected = case.kernel()
    monkeypatch.setattr(decoder, "SPARE_SLOTS", 0)
    extra = case.prototypes._replace(parts=np.tile(case.prototypes.parts, (4, 1)))
    case.decoder = Decoder(extra, case.timing, case.metric)
    assert case.kernel() == expected


def test_pruning_does_less_work_and_leaves_nothing_behind():
    case = Case(2, 30, 400, "default")
    first, everything = case.kernel(), case.search().updates
    assert case.search(beam=10).updates < everything / 3
    assert case.search(beam=1e4, max_active=10).updates < everything / 2
    assert case.kernel() == first


def test_a_path_over_paired_frames_costs_what_it_would_frame_by_frame():
    case = Case(3, 7, 40, source_adaptation="off", duration_weight=20)
    case.floor_of[:] = 0
    case.hear(np.repeat(case.levels[0, :2], 20, axis=0))
    trellis = case.search(beam=1e6)
    path = trellis.best(case.graph, case.finals)
    cost = sum(case.scorer(path.voice)(state, frame, None)[0] for frame, state in enumerate(path.prototypes))
    for arc, age in zip(path.arcs, np.diff(path.ends, prepend=0), strict=True):
        cost += case.toy.arcs[arc][2] + duration_cost(case.toy, case.toy.arcs[arc][1], age)
    assert path.cost == pytest.approx(cost + case.toy.finals[path.prototypes[-1]], rel=1e-4)
    assert len(set(trellis.records["frame"])) <= 22


@pytest.mark.skipif("NUMBA_BOUNDSCHECK" in os.environ, reason="this is the checked run")
def test_kernels_stay_inside_their_arrays():
    tests = ["tests/test_search.py", "tests/test_bark.py", "tests/test_stream.py", "tests/test_recognizer.py"]
    tests += ["tests/test_first_pass.py", "tests/test_listening.py", "tests/test_losses.py", "tests/test_look_ahead.py"]
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-qx", *tests],
        cwd=ROOT,
        env=os.environ | {"NUMBA_BOUNDSCHECK": "1"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout[-3000:]
