"""Guards on the figures of docs/accuracy.md. A few errors of slack allow for other processors' rounding."""

import numpy as np
import pytest

from benchmarks import adaptation, listening, rejection, spotting, words
from benchmarks.accuracy import UNRECORDED
from benchmarks.corpora import (
    COFFEE,
    DIGITS,
    GRAMMARS,
    HOME,
    RATE,
    TEN_DIGITS,
    Clip,
    evaluate,
    forced,
    in_noise,
    load,
    men,
)
from benchmarks.corpora import listening as with_rejection
from benchmarks.orders import in_kitchen, load_orders, understood
from synthrec.settings import FRONTENDS

pytestmark = pytest.mark.usefixtures("corpora")


def error(hear, clips):
    return 100 * evaluate(hear, clips)["wer"]


@pytest.mark.parametrize(
    ("name", "most"), [("dev-digit-strings", 1.4), ("dev-letters", 9.5), ("dev-digits-8k", 6.4), ("dev-commands", 5)]
)
def test_default_preset(name, most):
    assert error(forced(GRAMMARS[name]), load(name)) <= most


def test_unrecorded_commands():
    assert error(forced("commands"), [clip for clip in load("dev-commands") if clip.text in UNRECORDED]) <= 8


@pytest.mark.parametrize(("snr_db", "least"), [(None, 0.985), (12, 0.94), (6, 0.8)])
def test_coffee_orders(snr_db, least):
    orders = load_orders() if snr_db is None else in_kitchen(load_orders(), snr_db)
    assert understood(forced(COFFEE), orders) >= least
    assert understood(with_rejection(COFFEE), orders) >= least


def test_guessing_every_word_at_most_doubles_the_errors():
    orders = in_kitchen(load_orders(), 12)
    known, guessed = (
        sum(words.slot_errors(order, text)[0] for order, text in zip(orders, texts, strict=True))
        for texts in words.both_ways(COFFEE, orders)
    )
    assert guessed <= 2 * known


def test_commands_across_a_room():
    for hear in (forced(HOME), with_rejection(HOME)):
        assert sum(hear(clip.samples) == clip.text for clip in load("dev-home")) >= 9


def test_children():
    assert error(forced(TEN_DIGITS), load("dev-children")) <= 11


def test_babble():
    assert error(forced("digits"), in_noise(load("dev-digit-strings"), "babble", 10)) <= 4


def test_paper_preset_needs_its_source_adaptation():
    adapted = error(forced("digits", preset="paper"), men())
    assert adapted <= 13.5 and error(forced("digits", preset="paper", source_adaptation="off"), men()) > adapted + 5


def test_the_paper_presets_pruning_costs_at_most_half_a_point():
    strings = load("dev-digit-strings")
    pruned, unpruned = (error(forced("digits", preset="paper", **own), strings) for own in ({}, {"beam": "inf"}))
    assert pruned <= unpruned + 0.5


def test_rules_alone():
    assert error(forced("digits", "en-us-rules"), load("dev-digit-strings")) <= 7


def test_the_beams_cost_at_most_one_error():
    strings = load("dev-digit-strings")
    wide = forced("digits", beam=400, first_beam=400, lattice_beam=60, max_active=8000)  # open ones would take minutes
    assert error(forced("digits"), strings) <= error(wide, strings) + 0.33


@pytest.mark.parametrize("name", FRONTENDS[1:])
def test_front_ends(name):
    assert error(forced("digits", frontend=name), load("dev-digit-strings")) <= 7


def test_swedish():
    assert error(forced("sv-zero-to-twenty", "sv"), load("dev-swedish")) <= 100 * 4 / 21


def test_rejection():
    shares = rejection.trade_off(None)
    assert shares["dev-commands"] >= 0.82 and shares["dev-nonspeech"] == 1 and shares["lost"] <= 0.04, shares


def test_other_talk_gives_next_to_no_commands():
    assert listening.background_taken() <= 0.005


def test_strings_of_a_fixed_length():
    assert listening.wrong_lengths_rejected() >= 0.9
    assert np.mean([said == heard for said, heard in listening.with_pauses((0.5, 1.8))]) >= 0.95
    assert np.mean([heard not in ("", said) for said, heard in listening.with_pauses([3])]) <= 0.03


def test_commands_after_tones():
    shares = listening.right_after_tones()
    assert min(shares.values()) >= shares["none"] - 0.03, shares


def test_swedish_survives_rejection():
    assert listening.swedish_lost() <= 2


def test_results_come_within_four_tenths_of_a_second():
    assert np.median(listening.delays(step=8)) <= 0.4


def test_wake_words_in_kitchen_noise():
    curves, _ = spotting.our_curves(load("dev-background"))
    assert spotting.mean_missed(curves) <= 0.15


def test_joined_utterances_lose_at_most_a_point():
    strings, hear = load("dev-digit-strings"), forced("digits")
    gap = np.zeros(RATE // 2, np.float32)
    joined = np.concatenate([part for clip in strings for part in (clip.samples, gap)])
    assert error(hear, [Clip(joined, " ".join(clip.text for clip in strings))]) <= error(hear, strings) + 1


def test_speaker_adaptation_removes_two_thirds_of_the_errors():
    before, after = adaptation.before_and_after(DIGITS, DIGITS)
    assert after["wer"] <= before["wer"] / 3


def test_speaker_adaptation_spares_the_words_that_were_not_recorded():
    trials = [adaptation.before_and_after(*words) for words in ((DIGITS[:5], DIGITS[5:]), (DIGITS[5:], DIGITS[:5]))]
    before, after = np.mean([[report["wer"] for report in trial] for trial in trials], axis=0)
    assert after <= before + 0.01
