"""Corrections by context: what they are keyed by, their bounds, their switch, and their fit."""

from dataclasses import replace

import numpy as np
import pytest
from helpers import extension, library

from synthrec.fitting.stages.corrections import PRIORS, Regression
from synthrec.frontend.bands import CHANNELS
from synthrec.grammar.formats.wordlist import text_net
from synthrec.library.load import load_library
from synthrec.model import corrections
from synthrec.model.corrections import WIDTH, context_designs
from synthrec.model.load import load_model
from synthrec.model.parameters import AcousticModel
from synthrec.model.second_pass import DELTA, GAIN, SOUND
from synthrec.model.terms import Terms, term_sums
from synthrec.recognition.engine import Engine
from synthrec.settings import make_settings
from synthrec.synthesis.catalogue import STEADY


def second_pass_model(text, source=None, model=None, **changes):
    return Engine(
        text_net(text), source or library("en-us"), make_settings("default", changes), model=model
    ).second_model


def steady(made, left, name, right):
    names, table = list(made.library.segments), made.catalogue.prototypes
    wanted = [2 * names.index(one) for one in (left, name, right)]
    (row,) = [at for at, one in enumerate(table) if [one["left"], one["unit"], one["right"]] == wanted]
    assert table[row]["phase"] == STEADY
    return row


def gain_db(made, *context):
    return 10 / made.exponent * np.log10(made.prototypes.corrections[steady(made, *context), GAIN, :CHANNELS])


def test_they_follow_the_neighbours_and_not_the_word():
    seem, theme, seems = second_pass_model("seem"), second_pass_model("theme"), second_pass_model("unseemly")
    assert np.array_equal(gain_db(seem, "s", "iy", "m"), gain_db(seems, "s", "iy", "m"))
    assert np.abs(gain_db(seem, "s", "iy", "m") - gain_db(theme, "th", "iy", "m")).max() > 0.5


def test_they_are_bounded_whatever_the_file_holds_and_can_be_switched_off():
    (layer,) = load_model(library("en-us")).layers
    terms = replace(layer.terms, values=100 * layer.terms.values)
    wild = second_pass_model("seem", model=AcousticModel((replace(layer, terms=terms),)))
    assert np.abs(gain_db(wild, "s", "iy", "m")).max() == pytest.approx(corrections.BOUNDS.context_db[0], abs=0.01)
    assert np.abs(wild.prototypes.corrections[:, DELTA]).max() == corrections.BOUNDS.context_db[1]
    assert np.abs(wild.stretch).max() == pytest.approx(np.log(corrections.BOUNDS.stretch))
    off = second_pass_model("seem", mean_correction="off")
    for rows in (off.prototypes.corrections, off.prototypes.voice_corrections):
        assert (rows[:, GAIN] == 1).all() and not rows[:, DELTA:].any()
    assert not off.whole_band.offsets.any() and not off.stretch.any()


def test_an_edit_moves_the_corrected_prototype_by_about_as_much(tmp_path):
    level = library("en-us").segments["s"].frication.level_db
    edited = load_library(extension(tmp_path, f"phonemes: {{s: {{frication: {{level_db: {level - 6}}}}}}}"))
    levels = []
    for made in (second_pass_model("seem"), second_pass_model("seem", edited)):
        sound = made.prototypes.parts[steady(made, "sil", "s", "iy"), SOUND]
        synthesised = 10 / made.exponent * np.log10(made.prototypes.power[0, sound, :CHANNELS])
        levels.append(synthesised + gain_db(made, "sil", "s", "iy"))
    assert levels[0] - levels[1] == pytest.approx(np.full(CHANNELS, 6), abs=1)


def test_a_new_phoneme_gets_what_the_sounds_near_it_have(tmp_path):
    text = "phonemes: {ee: {class: vowel, formants_hz: [305, 2290, 2720], voice_db: -1, duration_ms: [10, 30, 600]}}"
    new = second_pass_model("seam", load_library(extension(tmp_path, text + "\nwords: {seam: s ee1 m}")))
    own = gain_db(new, "s", "ee", "m")
    near, far = gain_db(second_pass_model("seem"), "s", "iy", "m"), gain_db(second_pass_model("psalm"), "s", "aa", "m")
    assert np.abs(own - near).mean() < np.abs(own - far).mean() / 1.5


def test_a_rare_context_is_shrunk_toward_the_broader_one():
    """Every prototype is 2 dB too weak; one rare context seems to be 10 dB too weak."""
    made = second_pass_model("seem theme deem team")
    rare = steady(made, "th", "iy", "m")
    masses, residuals = np.full((len(made.pdf_of), WIDTH), 3000, np.float32), np.full((len(made.pdf_of), 1), 2.0)
    masses[rare], residuals[rare] = 20, 10
    designs = context_designs(made.catalogue.prototypes, made.library, made.model.layers[0].references)
    terms, changes = Regression(designs, masses, PRIORS).solve(np.float32(masses * residuals), Terms())
    assert term_sums(designs, terms, WIDTH) == pytest.approx(changes, abs=1e-3)
    assert changes[steady(made, "s", "iy", "m"), 0] == pytest.approx(2, abs=0.2) and 2 < changes[rare, 0] < 6
