"""Guards on the figures of the docs. Each allows one or two errors more, for other processors' rounding."""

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
from benchmarks.parts import UNTRAINED
from synthrec.settings import FRONTENDS

pytestmark = pytest.mark.usefixtures("corpora")


def count(report):
    return report["substitutions"] + report["deletions"] + report["insertions"]


def errors(hear, clips):
    return count(evaluate(hear, clips))


@pytest.mark.parametrize(
    ("name", "most"), [("dev-digit-strings", 4), ("dev-letters", 55), ("dev-digits-8k", 19), ("dev-commands", 17)]
)
def test_default_preset(name, most):
    assert errors(forced(GRAMMARS[name]), load(name)) <= most


def test_unrecorded_commands():
    assert errors(forced("commands"), [clip for clip in load("dev-commands") if clip.text in UNRECORDED]) <= 13


@pytest.mark.parametrize(
    ("snr_db", "least", "least_accepted"), [(None, 0.985, 0.98), (12, 0.955, 0.955), (6, 0.92, 0.91)]
)
def test_coffee_orders(snr_db, least, least_accepted):
    orders = load_orders() if snr_db is None else in_kitchen(load_orders(), snr_db)
    assert understood(forced(COFFEE), orders) >= least
    assert understood(with_rejection(COFFEE), orders) >= least_accepted


def test_guessing_every_word_about_doubles_the_errors():
    orders = in_kitchen(load_orders(), 12)
    known, guessed = (
        sum(words.slot_errors(order, text)[0] for order, text in zip(orders, texts, strict=True))
        for texts in words.both_ways(COFFEE, orders)
    )
    assert known <= 5 and guessed <= 10


def test_commands_across_a_room():
    for hear in (forced(HOME), with_rejection(HOME)):
        assert sum(hear(clip.samples) == clip.text for clip in load("dev-home")) >= 9


def test_children():
    assert errors(forced(TEN_DIGITS), load("dev-children")) <= 27


def test_babble():
    assert errors(forced("digits"), in_noise(load("dev-digit-strings"), "babble", 10)) <= 7


def test_paper_preset_needs_its_source_adaptation():
    adapted = errors(forced("digits", preset="paper"), men())
    assert adapted <= 27
    assert errors(forced("digits", preset="paper", source_adaptation="off"), men()) > 2 * adapted


def test_the_paper_presets_pruning_costs_at_most_one_error():
    strings = load("dev-digit-strings")
    pruned, unpruned = (errors(forced("digits", preset="paper", **own), strings) for own in ({}, {"beam": "inf"}))
    assert pruned <= unpruned + 1


def test_the_written_library():
    assert errors(forced("digits", "en-us-rules"), load("dev-digit-strings")) <= 8


def test_nothing_trained():
    assert errors(forced("digits", **UNTRAINED), load("dev-digit-strings")) <= 73


def test_the_beams_cost_at_most_one_error():
    strings = load("dev-digit-strings")
    wide = forced("digits", beam=400, first_beam=400, lattice_beam=60, max_active=8000)  # open ones would take minutes
    assert errors(forced("digits"), strings) <= errors(wide, strings) + 1


@pytest.mark.parametrize("name", FRONTENDS[1:])
def test_front_ends(name):
    most = {"excitation": 6, "fbank": 4, "mfcc": 6, "plp": 6, "mrcc": 5, "ddr": 15}[name]
    assert errors(forced("digits", frontend=name), load("dev-digit-strings")) <= most


def test_swedish():
    assert errors(forced("sv-zero-to-twenty", "sv"), load("dev-swedish")) <= 2


def test_rejection():
    shares = rejection.trade_off(None)
    assert shares["dev-commands"] >= 334 / 400
    assert shares["dev-nonspeech"] >= 19 / 20
    assert shares["lost"] <= 30 / 762


def test_other_talk_gives_next_to_no_commands():
    assert listening.background_taken(step=3) <= 7 / 1232


def test_strings_of_a_fixed_length():
    assert listening.wrong_lengths_rejected() >= 191 / 212
    assert sum(said == heard for said, heard in listening.with_pauses((0.5, 1.8))) >= 102
    assert sum(heard not in ("", said) for said, heard in listening.with_pauses([3])) <= 1


def test_commands_after_tones():
    shares = listening.right_after_tones()
    assert min(shares.values()) >= 364 / 400, shares


def test_swedish_survives_rejection():
    assert listening.swedish_lost() <= 3


def test_results_come_within_four_tenths_of_a_second():
    assert np.median(listening.delays(step=8)) <= 0.4


def test_wake_words_in_kitchen_noise():
    curves, _ = spotting.our_curves(load("dev-background"))
    assert spotting.mean_missed(curves) <= 0.123


def test_joined_utterances_lose_at_most_a_point():
    strings, hear = load("dev-digit-strings"), forced("digits")
    gap = np.zeros(RATE // 2, np.float32)
    joined = np.concatenate([part for clip in strings for part in (clip.samples, gap)])
    assert errors(hear, [Clip(joined, " ".join(clip.text for clip in strings))]) <= errors(hear, strings) + 3


def test_speaker_adaptation_removes_two_thirds_of_the_errors():
    before, after = adaptation.before_and_after(DIGITS, DIGITS)
    assert count(after) <= count(before) / 3 + 1


def test_speaker_adaptation_spares_the_words_that_were_not_recorded():
    trials = [adaptation.before_and_after(*words) for words in ((DIGITS[:5], DIGITS[5:]), (DIGITS[5:], DIGITS[:5]))]
    before, after = np.sum([[count(report) for report in trial] for trial in trials], axis=0)
    assert after <= before + 2
