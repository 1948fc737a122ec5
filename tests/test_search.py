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
from synthrec.acoustics.metric import RIDGE, TAIL, make_metric
from synthrec.acoustics.model import Prototypes
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.dynamics import shorten
from synthrec.kernels.lanes import aligned, padded
from synthrec.library.spreads import STEADY, load_spreads
from synthrec.network.durations import UNLIMITED, Duration, tick_table
from synthrec.network.states import Graph
from synthrec.search.decoder import Decoder, make_beams, make_frames
from synthrec.search.nbest import best_sequences
from synthrec.settings import make_settings

CLASSES = [("aa", STEADY), ("s", STEADY), ("t.closure", STEADY)]
EXCITATIONS = ["voiced", "unvoiced", "silent"]
spreads = cache(lambda: load_spreads(library("en-us")))


class Case:
    """A random network with random prototypes in two voices, and random frames."""

    def __init__(self, seed, states, count, preset="paper", **changes):
        random = np.random.default_rng(seed)
        self.settings = settings = make_settings(preset, changes)
        self.statistical, self.count = settings.distance == "statistical", count
        self.centres = centres = BarkFrontend(settings.bands).centres_hz
        durations = [
            Duration(
                least := int(random.integers(1, 3)),
                int(random.choice([UNLIMITED, least, least + 3])),
                random.uniform(1, 3),
                0.6,
            )
            for _ in range(states)
        ]
        arcs = [
            (a, b, random.uniform(0, 30))
            for a in (*range(states), None)
            for b in range(states)
            if a != b and random.random() < 0.6
        ]
        self.toy = Toy(
            arcs, durations, [random.choice([0, 5, 9, math.inf]) for _ in range(states)], settings.duration_weight
        )
        first_tick, ticks = tick_table(durations, True, settings.duration_weight)
        sources = [states if source is None else source for source, _, _ in arcs]
        self.graph = Graph(
            np.searchsorted(sources, np.arange(states + 2)).astype(np.uint32),
            np.array([arc[1] for arc in arcs], np.uint32),
            np.array([arc[2] for arc in arcs], np.float32),
            np.arange(states, dtype=np.uint32),
            first_tick,
            ticks,
        )
        self.levels = random.normal(-20, 5, (2, states, len(centres))) + random.normal(0, 3, (2, states, 1))
        self.floor = random.normal(-28, 2, (1, len(centres)))
        power = aligned((2, states, padded(len(centres))))
        power[:, :, : len(centres)] = 10 ** (self.levels / 10)
        parts = np.column_stack(
            [
                random.integers(states, size=states),
                range(states),
                random.integers(states, size=states),
                random.integers(3, size=states),
            ]
        )
        self.prototypes = Prototypes(
            power, parts.astype(np.int32), random.uniform(0, 0.3, (states, 2)).astype(np.float32)
        )
        self.metric = make_metric(
            CLASSES, library("en-us"), spreads() if self.statistical else None, centres, (0, len(centres)), settings
        )
        full = random.normal(0, [[5], [1], [0.5]], (count, 3, len(centres))) + [[-17], [0], [0]]
        self.features = shorten(full, self.statistical)
        self.decoder = Decoder(self.prototypes, self.metric)
        self.frames = make_frames(self.features, self.floor)
        self.finals = np.array(self.toy.finals, np.float32)

    def scorer(self, voice):
        def score(state, frame, carried):
            *sounds, kind = self.prototypes.parts[state]
            levels, settings, pulse = self.levels[voice, sounds], self.settings, library("en-us").pulse
            if not self.statistical:
                mean, adapts = np.maximum(levels[1], self.floor[0]), settings.source_adaptation != "off"
                return paper_score(self.features[frame], mean, EXCITATIONS[kind], np.arange(16) >= 6, carried, adapts)
            before, own, after = 10 * np.log10(10 ** (levels / 10) + 10 ** (self.floor / 10))
            slope, bend = self.prototypes.rates[state]
            mean = np.array([own, slope * (after - before), bend * (after + before - 2 * own)])
            mean += 10 ** ((levels[1] - own) / 10) * spreads().corrections[CLASSES[kind]]
            factor = spreads().factors[CLASSES[kind]].astype(float)
            shapes = adaptation.shapes(EXCITATIONS[kind], self.centres, pulse, settings)
            shapes = np.pad(shapes, ((0, len(factor) - len(shapes)), (0, 0)))
            schedule = adaptation.schedule(self.centres, pulse, settings)
            return statistical_score(
                self.features[frame], shorten(mean), factor @ factor.T, shapes, schedule, TAIL, RIDGE, carried
            )

        return score

    def search(self, beam=math.inf, max_active=1000):
        return self.decoder.search(
            self.graph,
            self.metric,
            self.frames,
            make_beams(np.zeros(self.count), self.settings.changed({"beam": beam, "max_active": max_active}), 0),
        )

    def kernel(self):
        path = self.search().best(self.graph, self.finals)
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
    assert case.decoder.replay(case.metric, case.frames, path.voice, path.prototypes, True).costs == pytest.approx(
        expected, rel=5e-4
    )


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


def test_pruning_does_less_work_and_leaves_nothing_behind():
    case = Case(2, 30, 400, "default")
    first, everything = case.kernel(), case.search().updates
    assert case.search(beam=10).updates < everything / 3
    assert case.search(beam=1e4, max_active=10).updates < everything / 2
    assert case.kernel() == first


def test_a_path_over_paired_frames_costs_what_it_would_frame_by_frame():
    case = Case(3, 7, 40, source_adaptation="off", duration_weight=20)
    case.features = np.repeat(case.levels[0, :2], 20, axis=0)
    case.frames = make_frames(case.features, case.floor)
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
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-qx", *tests],
        cwd=ROOT,
        env=os.environ | {"NUMBA_BOUNDSCHECK": "1"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout[-3000:]
