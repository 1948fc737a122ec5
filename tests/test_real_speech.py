"""Guards on the figures of docs/accuracy.md. A few errors of slack allow for other processors' rounding."""

import numpy as np
import pytest

from benchmarks import adaptation, rejection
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
from benchmarks.orders import in_kitchen, load_orders, understood
from synthrec.settings import FRONTENDS

pytestmark = pytest.mark.usefixtures("corpora")


def error(hear, clips):
    return 100 * evaluate(hear, clips)["wer"]


@pytest.mark.parametrize(
    ("name", "most"), [("dev-digit-strings", 1.4), ("dev-letters", 11), ("dev-digits-8k", 6.7), ("dev-commands", 7.5)]
)
def test_default_preset(name, most):
    assert error(forced(GRAMMARS[name]), load(name)) <= most


def test_unrecorded_commands():
    assert error(forced("commands"), [clip for clip in load("dev-commands") if clip.text in UNRECORDED]) <= 12


@pytest.mark.parametrize(("snr_db", "least"), [(None, 0.92), (12, 0.86), (6, 0.7)])
def test_a_quarter_of_the_coffee_orders(snr_db, least):
    orders = load_orders() if snr_db is None else in_kitchen(load_orders(), snr_db)
    assert understood(forced(COFFEE), orders[::4]) >= least


def test_commands_across_a_room():
    hear = forced(HOME)
    assert sum(hear(clip.samples) == clip.text for clip in load("dev-home")) >= 8


def test_children():
    assert error(forced(TEN_DIGITS), load("dev-children")) <= 18


def test_babble():
    assert error(forced("digits"), in_noise(load("dev-digit-strings"), "babble", 10)) <= 4


def test_paper_preset_needs_its_source_adaptation():
    adapted = error(forced("digits", preset="paper"), men())
    assert adapted <= 15 and error(forced("digits", preset="paper", source_adaptation="off"), men()) > adapted + 5


def test_rules_alone():
    assert error(forced("digits", "en-us-rules"), load("dev-digit-strings")) <= 7


def test_beam_costs_at_most_one_error():
    strings = load("dev-digit-strings")
    wide = forced("digits", beam=400, max_active=8000)  # an open one would take a minute
    assert error(forced("digits"), strings) <= error(wide, strings) + 0.33


@pytest.mark.parametrize("name", FRONTENDS[1:])
def test_front_ends(name):
    assert error(forced("digits", frontend=name), load("dev-digit-strings")) <= 7


def test_swedish():
    assert error(forced("sv-zero-to-twenty", "sv"), load("dev-swedish")) <= 100 * 4 / 21


def test_rejection():
    shares = rejection.trade_off(None)
    assert shares["dev-commands"] >= 0.7 and shares["dev-nonspeech"] >= 0.95 and shares["lost"] <= 0.04, shares


def test_joined_utterances_lose_at_most_a_point():
    strings, hear = load("dev-digit-strings"), forced("digits")
    gap = np.zeros(RATE // 2, np.float32)
    joined = np.concatenate([part for clip in strings for part in (clip.samples, gap)])
    assert error(hear, [Clip(joined, " ".join(clip.text for clip in strings))]) <= error(hear, strings) + 1


def test_speaker_adaptation_removes_a_third_of_the_errors():
    before, after = adaptation.before_and_after(DIGITS, DIGITS)
    assert after["wer"] <= 2 / 3 * before["wer"]
