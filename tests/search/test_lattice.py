"""The word lattice against a search of each sentence on its own."""

import itertools
import math

import numpy as np
import pytest
import scipy.special
from helpers import RATE, noise, spoken

from synthrec import Recognizer
from synthrec.audio.samples import Audio
from synthrec.frontend.stream import whole_power
from synthrec.network.alignment import PHONEME, WORD, Spans
from synthrec.search.lattice.first_pass import first_pass_lattice
from synthrec.search.lattice.posteriors import best_sequences, posteriors, sentence_scores
from synthrec.search.lattice.states import trace
from synthrec.search.lattice.words import determinised

WORDS = ("nine", "five", "fine")
OPEN = {"branching_weight": 0, "beam": "inf"}
SCALE = 0.05


def searched(grammar, text):
    engine = Recognizer(grammar, min_confidence=0, settings=OPEN).engine
    samples = spoken(text) + noise(len(spoken(text)) / RATE, 0.01)
    return engine, engine.first_pass.decode_whole(whole_power(Audio(RATE, [samples]), engine.frontend)[0])


def spans_of(labels, frames):
    """Each word has one phoneme, which begins at its frame."""
    spans = Spans(np.zeros(len(labels), WORD), np.zeros(len(labels), PHONEME))
    spans.words["name"], spans.phonemes["start"] = labels, frames
    spans.words["end_phoneme"] = np.arange(len(labels)) + 1
    return spans


def total_cost(utterance):
    return utterance.path.cost + utterance.buffer.lattice.best_costs[: utterance.buffer.searched].sum(dtype=float)


@pytest.fixture(scope="module")
def case():
    """The state and word lattices of two words, and the extra cost of each pair of labels."""
    engine, utterance = searched(f"public <a> = <b> <b>; <b> = {' | '.join(WORDS)};", "nine five")
    costs = {
        tuple(map(engine.graphs.words.index, pair)): total_cost(
            searched(f"public <a> = {' '.join(pair)};", "nine five")[1]
        )
        for pair in itertools.product(WORDS, repeat=2)
    }
    states = first_pass_lattice(engine.stages.first_lattices, utterance.buffer.lattice, 0, 500)
    words = determinised(engine.stages.determiniser, states, 500, 10**4)
    return engine, states, words, {labels: cost - total_cost(utterance) for labels, cost in costs.items()}


def test_every_sentence_is_there_once_in_order_at_the_cost_of_its_own_search(case):
    _, _, words, costs = case
    found = list(best_sequences(words))
    assert [labels for labels, _ in found] == sorted(costs, key=costs.get)
    assert dict(found) == pytest.approx(costs, abs=0.5)


def test_posteriors_and_margins(case):
    engine, states, words, _ = case
    costs = dict(best_sequences(words))
    shares = dict(zip(costs, scipy.special.softmax(-SCALE * np.array([*costs.values()])), strict=True))
    best, second, *_ = costs
    labels = np.array(best, np.int32)
    arcs, frames = trace(states, labels)
    found = sentence_scores(posteriors(words, SCALE), spans_of(labels, frames[engine.graphs.first.arc_word[arcs] >= 0]))
    assert (found.cost, found.margin, found.posterior) == pytest.approx((0, costs[second], shares[best]), abs=1e-4)
    by_word = [sum(share for own, share in shares.items() if own[at] == best[at]) for at in range(2)]
    assert found.words == pytest.approx(by_word, abs=1e-4)


def test_a_trace_has_the_words_that_were_asked_for(case):
    engine, states, words, costs = case
    for labels in costs:
        arcs, frames = trace(states, np.array(labels, np.int32))
        assert tuple(label for label in engine.graphs.first.arc_word[arcs] if label >= 0) == labels
        assert (np.diff(frames) > 0).all()
    missing = np.array(labels[:1], np.int32)
    assert (
        not len(trace(states, missing).arcs)
        and sentence_scores(posteriors(words, SCALE), spans_of(missing, [0])).cost == math.inf
    )


def test_a_beam_keeps_the_sentences_within_it(case):
    engine, states, _, costs = case
    beam = np.mean(sorted(costs.values())[1:3])
    kept = dict(best_sequences(determinised(engine.stages.determiniser, states, beam, 10**4)))
    assert {labels for labels, cost in costs.items() if cost < beam} <= kept.keys() < costs.keys()


def test_a_lattice_grows_with_the_length_though_its_sentences_multiply():
    sizes = []
    for count in (7, 21):
        engine, utterance = searched(f"public <a> = ({' | '.join(WORDS)})+;", "nine five " * count)
        states = first_pass_lattice(engine.stages.first_lattices, utterance.buffer.lattice, 0, 30)
        words = determinised(engine.stages.determiniser, states, 30, 300)
        sizes.append(len(words.arcs))
        assert len(dict(itertools.islice(best_sequences(words), 100))) == 100
    assert sizes[1] < 4 * sizes[0]
