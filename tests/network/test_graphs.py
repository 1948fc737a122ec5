import numpy as np
import pytest
from helpers import RATE, extension, library

from synthrec import GrammarError
from synthrec.grammar.branching import branching
from synthrec.grammar.formats.wordlist import text_net
from synthrec.grammar.load import load_grammar
from synthrec.library.load import load_library
from synthrec.network import tables
from synthrec.network.durations import prototype_durations
from synthrec.network.second_pass import state_net
from synthrec.network.segments import segment_net
from synthrec.network.tables import SegmentTable
from synthrec.settings import make_settings
from synthrec.synthesis.catalogue import NONE, SOUND, STEADY
from synthrec.synthesis.contexts import Inventory
from synthrec.synthesis.prototypes import sound_controls
from synthrec.synthesis.speech import speak
from synthrec.text import dictionary
from synthrec.text.allophones import Allophones
from synthrec.text.lexicon import pronounce

RULES = library("en-us-rules")


def build(net, **changes):
    settings = make_settings("default", changes)
    inventory = Inventory(RULES, settings)
    return state_net(SegmentTable(segment_net(net, RULES, settings), RULES, "test"), inventory), inventory


def contexts(net, inventory, name):
    """(left, right) of each steady state of a segment."""
    names = list(RULES.segments)
    prototypes, sounds = list(inventory.prototypes), list(inventory.sounds)
    used = [prototypes[index] for index in net.graph.prototype]
    own = [sounds[one.sound] for one in used if one.phase == STEADY and names[one.unit // 2] == name]
    return {(names[one.left // 2], names[one.right // 2]) for one in own}


def ways(word, phoneme, source=RULES):
    (phones, _), *_ = Allophones(source).forms(pronounce([word], source)[word])
    return next({" ".join(way) for way, _ in phone.variants} for phone in phones if phone.phoneme == phoneme)


def f2(*sound):
    return sound_controls(np.array([sound], SOUND), RULES, True)[0, 1]


def test_rules_give_allophones_and_accents():
    assert ways("top", "t") == {"t.closure t.burst t.aspiration"}
    assert ways("stop", "t") == {"t.closure t.burst"}
    assert "dx" in ways("city", "t")
    assert ways("off", "ao") == {"ao", "aa", "q ao", "q aa"}


def test_contexts_cross_word_boundaries_with_or_without_a_pause():
    assert contexts(*build(text_net("see fee")), "f") == {("iy", "iy"), ("sil", "iy")}
    assert contexts(*build(text_net("see fee"), pauses="off"), "f") == {("iy", "iy")}


def test_reduction_and_coarticulation_follow_the_formulas():
    index = Inventory(RULES, make_settings()).index
    ih, w = 2 * index["ih"], 2 * index["w"]
    assert f2(ih + 1, NONE, NONE, 0, 0) == pytest.approx(0.8 * 1900 + 0.2 * 1500)
    assert f2(ih, w, NONE, 0, 0) == pytest.approx(1900 + 0.08 * (650 - 1900))


def test_only_unstressed_short_vowels_are_reduced():
    def reduced(**changes):
        net = segment_net(text_net("music"), RULES, make_settings("default", changes))
        return {arc.phoneme for arc in net.arcs if arc.reduced}

    assert reduced() == {"ih"} and not reduced(reduction="off")


def test_transitions_are_interpolated_and_timed_by_place():
    inventory = Inventory(RULES, make_settings())

    def transition(*names):
        made = inventory.transition(*(2 * inventory.index[name] for name in names))
        return [list(inventory.prototypes)[prototype] for prototype, _ in made]

    track = [f2(*list(inventory.sounds)[state.sound]) for state in transition("w", "iy")]
    assert len(track) == 4 and np.all(np.diff([650, *track, 2250]) > 0)
    assert len(transition("aa", "ah")) == 2
    assert sum(state.length_ms for state in transition("f", "iy")) < sum(
        state.length_ms for state in transition("w", "iy")
    )


def test_switches_remove_their_parts():
    net = text_net("seven two")
    whole = build(net)[0]
    assert (build(net, transitions="off")[0].origin >= 0).all() and (whole.origin < 0).any()
    assert len(build(net, skip_arcs="off")[0].arc_word) < len(whole.arc_word)
    assert len(build(net, optional_pronunciations="off")[0].origin) < len(whole.origin)
    durations, _ = prototype_durations(build(net)[1].catalogue(), RULES, limits=False)
    assert [duration[:2] for duration in durations] == [(1, 0)]


def test_a_word_costs_what_the_choice_after_it_does():
    def choices(text):
        arcs = load_grammar(f"public <a> = {text};").contracted()
        return {arc.word: branching(arcs)[arc.target].choices for arc in arcs if arc.word}

    assert choices("a [little] bit of (milk | cream | sugar)") == {
        "a": 2,
        "little": 1,
        "bit": 1,
        "of": 3,
        **dict.fromkeys(("milk", "cream", "sugar"), 1),
    }
    assert choices("(one | two)+") == {"one": 3, "two": 3}
    arcs = load_grammar("public <a> = call (one | two)+ now [please];").contracted()
    after = {arc.word: branching(arcs)[arc.target] for arc in arcs if arc.word}
    assert after["one"].in_loop and not after["now"].in_loop and 0 < 3 * after["now"].cost < after["one"].cost


def test_a_word_loop_grows_no_faster_than_its_vocabulary():
    words = np.random.default_rng(0).permutation([word for word in dictionary.all_words() if word.isalpha()])
    small, large = (build(load_grammar(f"public <a> = ({' | '.join(words[:count])})+;"))[0] for count in (100, 400))
    assert len(large.origin) < 4 * len(small.origin) and len(large.arc_word) < 4 * len(small.arc_word)


def test_a_rule_may_drop_the_edge_of_a_word(tmp_path):
    dropping = load_library(extension(tmp_path, "rules: {h: {change: hh, to: {same: 1, none: 1}}}"))
    forms = Allophones(dropping).forms(pronounce(["him"], dropping)["him"])
    assert {tuple(phone.phoneme for phone in phones) for phones, _ in forms} == {("hh", "ih", "m"), ("ih", "m")}


def test_too_many_states_are_refused(monkeypatch):
    monkeypatch.setattr(tables, "MAX_STATES", 200)
    with pytest.raises(GrammarError, match="limit of 200 states"):
        build(load_grammar("digits"))


def test_a_library_may_state_its_own_facts_of_transitions_and_prosody(tmp_path):
    text = "transitions: {wide_bark: 40}\nprosody: {word_gap_ms: 560}"
    own = load_library(extension(tmp_path, text, parent="en-us-rules"))
    assert own.transitions.slow_ms == RULES.transitions.slow_ms
    states = []
    for source in (RULES, own):
        inventory = Inventory(source, make_settings())
        states.append(len(inventory.transition(2 * inventory.index["w"], 2 * inventory.index["iy"])))
    assert states == [4, 2]
    plain, slow = (len(speak(["one", "two"], source, source.voices[0])) for source in (RULES, own))
    assert slow - plain == RATE // 2
