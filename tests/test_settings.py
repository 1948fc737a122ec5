"""Every setting acts as a user meets it: in the default preset, at the default beams, and on the pass that it names."""

import re
from dataclasses import fields, replace
from functools import cache

import numpy as np
import pytest
import scipy.signal
from helpers import RATE, SENTENCE, library, noise, spoken

from benchmarks.parts import UNTRAINED
from synthrec import Recognizer, SynthrecError
from synthrec.evaluation.profile import profiled
from synthrec.grammar.load import load_grammar
from synthrec.model.load import load_model
from synthrec.recognition.engine import Engine
from synthrec.recognition.recognizer import recognizer_of
from synthrec.settings import PRESETS, Settings, make_settings

# Rhymes, so that the first pass leaves a choice.
GRAMMAR = "public <a> = (b | d | e | p | t | v | m | n | f | s | music | muse | off)+;"
EXCITATION = {"frontend": "excitation", "voices": "reference"}
DDR = {"frontend": "ddr", "voices": "reference"}
# What each key is changed to. A switch that is not listed is turned the other way.
CHANGES = {
    "frontend": "mfcc",
    "excitation_window_ms": 5,
    "fricative_window_ms": 25,
    "ddr_centre": 135,
    "ddr_width": 100,
    "bands": "paper",
    "grammar_weight": 30,
    "word_penalty": 300,
    "branching_weight": 0,
    "mean_correction": "off",
    "max_active": 10,
    "cost_per_nat": 1,
    "first_beam": 5,
    "forced_beam": 0.05,
    "min_confidence": 1,
    "level_step_db": 6,
    "level_over": "all",
    "transient_ms": 0,
    "floor_db": -25,
    "noise_estimate": "leading",
    "noise_compensation": "off",
    "voices": "child",
    "fa_hz": 250,
    "branches": "max",
    "skip_penalty": 50,
    "duration_weight": 20,
    "distance": "euclidean",
    "components": 1,
    "first_pass_weight": 0,
    "source_adaptation": "off",
    "frame_normalisation": "sound",
    "voiced_tau_ms": 10,
    "unvoiced_tau_ms": 1000,
    "pivot_hz": 4000,
    "lattice_beam": 0,
    "beam": "inf",
    "quiet_beam": 0.02,
    "steady_db": 5,
    "steady_steps": 1,
}
# The keys whose help names another setting that they need.
NEEDS = {
    "excitation_window_ms": EXCITATION,
    "fricative_window_ms": EXCITATION,
    "excitation_synchronous": EXCITATION,
    "ddr_centre": DDR,
    "ddr_width": DDR,
    "bands": {"distance": "euclidean"},
    "fillers": {"min_confidence": 0.01},
    "look_ahead": {"distance": "euclidean", "voices": "reference", "noise_states": False, "lattice_beam": "inf"},
}
PRUNING = ("max_active", "first_beam", "forced_beam", "lattice_beam", "beam", "quiet_beam", "steady_db", "look_ahead")
PRUNING += ("steady_steps",)
OPTIONS = {item.name: item for item in fields(Settings)}


def in_noise(samples, level, seed):
    return (samples + noise(len(samples) / RATE, level, seed)).astype(np.float32)


@cache
def recordings():
    """Speech in the conditions that the settings are for."""
    echo = 0.06 * noise(1, 1.0) * 10 ** (-3 * np.arange(RATE) / RATE / 0.7)
    echo[0] = 1
    echoing = scipy.signal.fftconvolve(spoken("m b d e n v"), echo)
    telephone = scipy.signal.resample_poly(
        scipy.signal.resample_poly(in_noise(spoken("f s p t d"), 0.01, 1), 1, 2), 2, 1
    )
    tap = spoken("b v d e n m p t b e", "woman").copy()
    tap[RATE:] += noise(len(tap) / RATE - 1, 0.05, 2)
    knock = np.concatenate([noise(0.3), noise(0.1, 2.0), 0.5 * spoken("v b n d m e")])
    spectrum = np.fft.rfft(in_noise(spoken("b d e v m n p t", "child"), 0.01, 6))
    hz = np.linspace(0, RATE / 2, len(spectrum))
    notched = np.fft.irfft(spectrum * ((abs(hz - 1000) > 200) & (abs(hz - 2400) > 400))).astype(np.float32)
    words = [spoken(word)[3600:-3600] for word in ("b", "m", "v", "d", "n")]
    thuds = [scipy.signal.lfilter([1], [1, -0.9], noise(0.15, 0.02, seed)) for seed in range(len(words))]
    thudding = np.concatenate(
        [noise(0.3), *(part for pair in zip(words, thuds, strict=True) for part in pair), noise(0.3)]
    )
    return [
        notched,
        in_noise(spoken("please music b"), 1e-3, 9),
        in_noise(
            np.concatenate([spoken("m v d n b music muse") / 10, spoken("b d e"), spoken("m v d") / 10]), 1e-4, 10
        ),
        in_noise(thudding, 3e-3, 7),
        in_noise(spoken("music b music d music v music", "small-woman"), 0.02, 8),
        in_noise(spoken("music off b muse d v e"), 0.03, 0),
        in_noise(echoing, 3e-4, 0),
        telephone.astype(np.float32),
        in_noise(tap, 3e-3, 3),
        in_noise(knock, 0.01, 4),
        in_noise(
            np.concatenate([spoken("p b e", "small-man"), noise(0.5), 0.3 * spoken("n m v", "small-man")]), 0.01, 5
        ),
    ]


@cache
def _stages_type():
    return Recognizer().engine.stages.numba_type


@cache
def _outcome(settings):
    recognizer = Recognizer(GRAMMAR, settings={"min_confidence": 0} | dict(settings))
    assert recognizer.engine.stages.numba_type == _stages_type(), "one kernel serves under any settings"
    with profiled() as profile:
        results = [recognizer.recognize(samples, RATE) for samples in recordings()]
    return [[(word.word, word.phonemes) for word in result.words] for result in results], profile


def words_and_times(**settings):
    return _outcome(tuple(sorted(settings.items())))[0]


def effort(**settings):
    return _outcome(tuple(sorted(settings.items())))[1]


def before_and_after(key):
    before = NEEDS.get(key, {})
    return before, before | {key: CHANGES[key] if key in CHANGES else not OPTIONS[key].default}


@pytest.mark.parametrize("key", OPTIONS)
def test_each_setting_changes_the_words_or_their_times_and_each_beam_the_work(key):
    before, after = before_and_after(key)
    if key in PRUNING:
        assert effort(**after).tokens != effort(**before).tokens
    else:
        assert words_and_times(**after) != words_and_times(**before)


@pytest.mark.parametrize("key", [key for key in OPTIONS if key != "second_pass"])
def test_each_setting_names_the_pass_that_it_acts_on(key):
    """Without endpointing, no word is dropped for its confidence."""
    first_pass_alone = {"second_pass": False} | (
        {} if key in ("endpointing", "nearest_talker") else {"endpointing": False}
    )
    before, after = (settings | first_pass_alone for settings in before_and_after(key))
    is_same = (
        words_and_times(**after) == words_and_times(**before) and effort(**after).tokens == effort(**before).tokens
    )
    assert is_same == (OPTIONS[key].metadata["pass"] == "second")


def test_the_second_pass_can_be_turned_off_by_either_name():
    assert effort().seconds["search"] > 0
    for key in ("second_pass", "second_look"):
        assert effort(**{key: "off"}).seconds["search"] == effort(**{key: "off"}).seconds["room"] == 0
    alternatives = Recognizer(settings={"second_look": False}, nbest=2).recognize(spoken(SENTENCE), RATE).alternatives
    assert len(alternatives) == 2 and alternatives[0].text == SENTENCE


def test_max_active_bounds_the_first_pass():
    few = effort(second_pass=False, max_active=10)
    assert few.tokens <= 10 * few.frames / 2 < effort(second_pass=False).tokens


@pytest.mark.parametrize("preset", PRESETS)
@pytest.mark.parametrize(
    "change",
    [
        *({key: not item.default} for key, item in OPTIONS.items() if item.type is bool),
        *({"source_adaptation": value} for value in ("off", "level", "fa")),
        *({"frame_normalisation": value} for value in ("all", "sound", "limited")),
        *({"noise_compensation": value} for value in ("add", "max", "off")),
        {"mean_correction": "first-pass"},
    ],
    ids=str,
)
def test_other_choices_still_recognise(preset, change):
    if make_settings(preset, change) == PRESETS[preset]:
        change = {key: not value for key, value in change.items() if isinstance(value, bool)}
    words = "four one seven, four one eleven, nine two"
    recognizer = Recognizer(words=words, preset=preset, settings=change | {"lattice_beam": "inf"}, min_confidence=0)
    assert recognizer.recognize(in_noise(spoken("four one seven"), 3e-4, 0), RATE).text == "four one seven"


@pytest.mark.parametrize(("start", "wanted"), [("default", "paper"), ("paper", "default")])
def test_a_preset_is_what_its_listed_settings_say(cli, start, wanted):
    header, *lines = cli("settings")[1].split("\n\n")[0].splitlines()
    rows = [dict(zip(header.split(), re.split(r"\s+", line.strip()), strict=False)) for line in lines]
    listed = {row["key"]: row[wanted] for row in rows if row["key"] in OPTIONS}
    assert listed.keys() == OPTIONS.keys() and make_settings(start, listed) == PRESETS[wanted]
    assert {row["pass"] for row in rows if row["key"] in OPTIONS} == {"first", "second", "both"}
    spelt_out, named = Recognizer(GRAMMAR, preset=start, settings=listed), Recognizer(GRAMMAR, preset=wanted)
    assert spelt_out.recognize(recordings()[0], RATE) == named.recognize(recordings()[0], RATE)


def test_the_keys_and_values_of_earlier_releases_are_accepted():
    old = {"covariances": "shared", "retry_below": 0.5, "slopes": "off", "second-look": "on", "mean_correction": False}
    assert make_settings("default", old) == Settings(deltas=False, mean_correction="off")
    assert make_settings("paper", {"mean_correction": True}).mean_correction == "on"
    with pytest.raises(SynthrecError, match="covariances must be one of full, shared"):
        make_settings("default", {"covariances": "diagonal"})


def test_the_first_passs_prototypes_come_through_the_chosen_front_end():
    bark, ddr = (Recognizer(settings=settings).engine.first_pass.model for settings in ({}, DDR))
    assert np.array_equal(bark.projection, ddr.projection) and bark.gaussians.tobytes() != ddr.gaussians.tobytes()


def test_the_untrained_configuration_owes_its_words_and_times_to_no_fitted_number():
    source = library(UNTRAINED["library"])
    changes = {key: value for key, value in UNTRAINED.items() if key in OPTIONS}
    model = load_model(source)
    (layer,) = model.layers
    projection = np.random.default_rng(0).permutation(layer.first_pass.projection)
    spoilt = model.plus(replace(layer, first_pass=replace(layer.first_pass, projection=projection)))

    def heard(settings, acoustic_model):
        recognizer = recognizer_of(Engine(load_grammar(GRAMMAR), source, settings, model=acoustic_model))
        return [[word.phonemes for word in recognizer.recognize(one, RATE).words] for one in recordings()]

    untrained = make_settings(UNTRAINED["preset"], changes)
    assert heard(untrained, spoilt) == heard(untrained, model)
    assert heard(PRESETS["default"], spoilt) != heard(PRESETS["default"], model)
