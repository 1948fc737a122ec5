"""The estimates against plain NumPy, and what they may and may not change in a search."""

from functools import cache

import numpy as np
import pytest
from helpers import RATE, SENTENCE, noise, spoken

from synthrec import Recognizer
from synthrec.acoustics.adaptation import LEVEL_LIMIT_DB
from synthrec.acoustics.model import CLASS, SOUND
from synthrec.audio.samples import Audio
from synthrec.frontend.stream import whole_power
from synthrec.recognition.listener import Listener
from synthrec.recognition.second_look import observed
from synthrec.search import decoder, look_ahead
from synthrec.search.look_ahead import DEAD_END, FADING, LEVEL_SHARE, WEIGHT


def paper(grammar="digits", **settings):
    return Recognizer(grammar, preset="paper", settings=settings).plan.engine


@cache
def heard(**settings):
    engine, samples = paper(**settings), spoken(SENTENCE)
    power = whole_power(Audio(RATE, [samples + noise(len(samples) / RATE, 3e-3)]), engine.frontend)[0]
    return engine, observed(engine, Listener(engine).whole(power))


def search(engine, look, skeleton, frames=None):
    """The best path, and the tokens scored."""
    observation = look.observation.during(slice(frames))
    metric = engine.acoustics.metric(observation.band)
    beams = decoder.make_beams(observation.voicing_db, engine.settings, look.voices)
    trellis = engine.memory.decoder.search(
        engine.net.graph, metric, decoder.make_frames(observation, metric), beams, skeleton
    )
    return trellis.best(engine.net.graph, engine.net.final_cost), trellis.updates


def link_gates(skeleton):
    return np.repeat(np.arange(len(skeleton.gate_segment)), np.diff(skeleton.first_link))


def plain_estimates(engine, observation):
    skeleton, prototypes = engine.skeleton, engine.acoustics.prototypes
    parts, band = prototypes.parts[skeleton.prototypes], slice(*observation.band)
    means = np.maximum(10 * np.log10(prototypes.power[0, parts[:, SOUND]]), observation.floors_db[:, None])
    residuals = (observation.levels_db[:, None] - means[observation.floor_of])[..., band]
    limit = LEVEL_LIMIT_DB * engine.acoustics.whole_band.sounding[parts[:, CLASS]]
    shifts = LEVEL_SHARE * residuals.mean(axis=2).clip(-limit, limit)
    rows, count = [np.where(skeleton.may_end, 0, DEAD_END)], len(skeleton.boundary_gate)
    for distances in WEIGHT * np.sum((residuals - shifts[..., None]) ** 2, axis=2)[:0:-1]:
        later = FADING * rows[-1]
        staying = distances[skeleton.boundary_segment] + later[:count]
        entering = distances[skeleton.gate_segment] + later[count:]
        gates = np.full(len(entering), np.inf)
        np.minimum.at(gates, link_gates(skeleton), staying[skeleton.link_boundary])
        rows.append(np.append(np.minimum(staying, entering[skeleton.boundary_gate]), gates) - gates.min())
    return np.array(rows[::-1])


@pytest.mark.parametrize("forward_masking", [False, True])
def test_estimates_equal_a_plain_backward_search(forward_masking, monkeypatch):
    (engine, look), made = heard(steady_db=0, forward_masking=forward_masking), []
    monkeypatch.setattr(decoder, "look_ahead", lambda *given: made.append(look_ahead.look_ahead(*given)) or made[0])
    search(engine, look, engine.skeleton)
    assert made[0] == pytest.approx(plain_estimates(engine, look.observation), rel=1e-3, abs=2)


@pytest.mark.parametrize("settings", [{}, {"transitions": False}, {"pauses": False}, {"skip_arcs": False}])
def test_the_skeleton_has_every_move_of_the_net(settings):
    engine = paper(**settings)
    graph, skeleton, is_steady = engine.net.graph, engine.skeleton, engine.net.origin >= 0
    segments = engine.acoustics.catalogue.segments
    own = segments[skeleton.prototypes][skeleton.gate_segment[graph.gate]]
    assert (own == segments[graph.prototype])[is_steady].all()
    links = set(zip(link_gates(skeleton), skeleton.boundary_gate[skeleton.link_boundary], strict=True))
    for state in np.flatnonzero(is_steady):
        following = set(graph.gate[graph.arc_target[graph.first_arc[state] : graph.first_arc[state + 1]]])
        assert {(graph.gate[state], gate) for gate in following} <= links
        if skeleton.column[state] < len(skeleton.boundary_gate):
            assert following <= {skeleton.boundary_gate[skeleton.column[state]]}
        else:
            assert skeleton.column[state] == len(skeleton.boundary_gate) + graph.gate[state]
    assert skeleton.may_end[skeleton.column[engine.net.final_cost < np.inf]].all()


def test_it_finds_the_same_path_at_the_same_cost_with_fewer_tokens():
    engine, look = heard()
    (path, tokens), (plain, more) = search(engine, look, engine.skeleton), search(engine, look, None)
    assert path.arcs.tolist() == plain.arcs.tolist() and path.cost == pytest.approx(plain.cost, rel=1e-5)
    assert tokens < 0.7 * more


def test_a_sentence_that_is_cut_short_comes_to_fewer_dead_ends():
    engine, look = heard()
    cuts = range(30, len(look.observation.levels_db), 3)
    ahead, plain = (sum(search(engine, look, own, cut)[0] is None for cut in cuts) for own in (engine.skeleton, None))
    assert ahead < plain / 2


def test_a_sentence_too_long_for_its_estimates_is_searched_without(monkeypatch):
    engine, look = heard()
    monkeypatch.setattr(look_ahead, "MOST_ESTIMATES", 1000)
    assert search(engine, look, engine.skeleton)[1] == search(engine, look, None)[1]


@pytest.mark.parametrize(
    "changes",
    [{"beam": "inf"}, {"voices": "all"}, {"noise_states": True}, {"grammar": "public <a> = call home now;"}],
)
def test_where_it_does_not_apply(changes):
    assert paper().skeleton and not paper(**changes).skeleton
