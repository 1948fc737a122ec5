"""The estimates against plain NumPy, and what they may and may not change in a search."""

from functools import cache

import numpy as np
import pytest
from helpers import RATE, SENTENCE, noise, spoken

from synthrec import Recognizer
from synthrec.audio.samples import Audio
from synthrec.frontend.observation import during
from synthrec.frontend.stream import whole_power
from synthrec.model.adaptation import ADAPTATION
from synthrec.model.second_pass import PDF, SOUND
from synthrec.network.look_ahead import NO_LOOK_AHEAD
from synthrec.search.lattice.active import all_active
from synthrec.search.second_pass import decoder, look_ahead
from synthrec.search.second_pass.look_ahead import DEAD_END, LOOK_AHEAD
from synthrec.search.second_pass.options import NO_FIRST_PASS, search_options
from synthrec.search.second_pass.rescoring import features_of
from synthrec.search.second_pass.trellis import best_path


def paper(grammar="digits", **settings):
    return Recognizer(grammar, preset="paper", settings=settings).engine


@cache
def heard(**settings):
    engine, samples = paper(**settings), spoken(SENTENCE)
    power = whole_power(Audio(RATE, [samples + noise(len(samples) / RATE, 3e-3)]), engine.frontend)[0]
    utterance = engine.first_pass.decode_whole(power)
    return engine, features_of(engine.stages.second_pass, utterance.power, utterance.extent, utterance.speech)


def search(engine, features, ahead, frames=None):
    """The best path, and the tokens scored."""
    own, observation = engine.stages.second_pass, during(features.observation, slice(frames))
    gaussians = engine.second_model.gaussians(observation.band)
    beams = search_options(observation.voicing_db, own.beams, own.voices, all_active(), NO_FIRST_PASS)
    frames = decoder.make_frames(observation, gaussians)
    trellis = decoder.search(own.decoder, own.graph, gaussians, frames, beams, ahead or NO_LOOK_AHEAD)
    return best_path(trellis, own.graph, own.final_cost), trellis.tokens_scored


def arc_groups(ahead):
    return np.repeat(np.arange(len(ahead.group_segment)), np.diff(ahead.first_arc))


def plain_estimates(engine, observation):
    ahead, prototypes = engine.look_ahead, engine.second_model.prototypes
    parts, band = prototypes.parts[ahead.prototypes], slice(*observation.band)
    means = np.maximum(10 * np.log10(prototypes.power[0, parts[:, SOUND]]), observation.floors_db[:, None])
    residuals = (observation.levels_db[:, None] - means[observation.floor_of])[..., band]
    limit = ADAPTATION.limit_db * engine.second_model.whole_band.is_speech[parts[:, PDF]]
    shifts = LOOK_AHEAD.level_share * residuals.mean(axis=2).clip(-limit, limit)
    rows, count = [np.where(ahead.is_final, 0, DEAD_END)], len(ahead.boundary_group)
    for distances in LOOK_AHEAD.weight * np.sum((residuals - shifts[..., None]) ** 2, axis=2)[:0:-1]:
        later = LOOK_AHEAD.decay * rows[-1]
        staying = distances[ahead.boundary_segment] + later[:count]
        entering = distances[ahead.group_segment] + later[count:]
        groups = np.full(len(entering), np.inf)
        np.minimum.at(groups, arc_groups(ahead), staying[ahead.arc_boundary])
        rows.append(np.append(np.minimum(staying, entering[ahead.boundary_group]), groups) - groups.min())
    return np.array(rows[::-1])


@pytest.mark.parametrize("forward_masking", [False, True])
def test_estimates_equal_a_plain_backward_search(forward_masking, monkeypatch):
    (engine, features), made = heard(steady_db=0, forward_masking=forward_masking), []
    monkeypatch.setattr(
        decoder, "estimate_costs", lambda *given: made.append(look_ahead.estimate_costs(*given)) or made[0]
    )
    search(engine, features, engine.look_ahead)
    assert made[0] == pytest.approx(plain_estimates(engine, features.observation), rel=1e-3, abs=2)


@pytest.mark.parametrize("settings", [{}, {"transitions": False}, {"pauses": False}, {"skip_arcs": False}])
def test_the_look_ahead_graph_has_every_move_of_the_net(settings):
    engine = paper(**settings)
    graph, ahead, is_steady = (
        engine.graphs.second.graph,
        engine.look_ahead,
        engine.graphs.second.origin >= 0,
    )
    segments = engine.second_model.catalogue.segments
    own = segments[ahead.prototypes][ahead.group_segment[graph.group]]
    assert (own == segments[graph.prototype])[is_steady].all()
    arcs = set(zip(arc_groups(ahead), ahead.boundary_group[ahead.arc_boundary], strict=True))
    for state in np.flatnonzero(is_steady):
        following = set(graph.group[graph.arc_target[graph.first_arc[state] : graph.first_arc[state + 1]]])
        assert {(graph.group[state], group) for group in following} <= arcs
        if ahead.column[state] < len(ahead.boundary_group):
            assert following <= {ahead.boundary_group[ahead.column[state]]}
        else:
            assert ahead.column[state] == len(ahead.boundary_group) + graph.group[state]
    assert ahead.is_final[ahead.column[engine.graphs.second.final_cost < np.inf]].all()


def test_it_finds_the_same_path_at_the_same_cost_with_fewer_tokens():
    engine, features = heard()
    (path, tokens), (plain, more) = (
        search(engine, features, engine.look_ahead),
        search(engine, features, None),
    )
    assert path.arcs.tolist() == plain.arcs.tolist() and path.cost == pytest.approx(plain.cost, rel=1e-5)
    assert tokens < 0.7 * more


def test_a_sentence_that_is_cut_short_comes_to_fewer_dead_ends():
    engine, features = heard()
    cuts = range(30, len(features.observation.levels_db), 3)
    ahead, plain = (
        sum(not len(search(engine, features, own, cut)[0].arcs) for cut in cuts) for own in (engine.look_ahead, None)
    )
    assert ahead < plain / 2


def test_a_sentence_too_long_for_its_estimates_is_searched_without(monkeypatch):
    engine, features = heard()
    monkeypatch.setattr(look_ahead, "MAX_ESTIMATES", 1000)
    assert search(engine, features, engine.look_ahead)[1] == search(engine, features, None)[1]


@pytest.mark.parametrize(
    "changes",
    [
        {"look_ahead": "off"},
        {"beam": "inf"},
        {"voices": "all"},
        {"noise_states": True},
        {"grammar": "public <a> = call home now;"},
    ],
)
def test_where_it_does_not_apply(changes):
    assert len(paper().look_ahead.prototypes) and paper(**changes).look_ahead is NO_LOOK_AHEAD
