"""Guards on the figures of docs/accuracy.md for confidence, alternatives and checks. Each has a little room."""

import pytest

from benchmarks import dialogue
from benchmarks.corpora import TEN_DIGITS

pytestmark = pytest.mark.usefixtures("corpora")


def test_what_has_a_high_confidence_is_right():
    for name, answers in dialogue.english_answers().items():
        for right, count in map(dialogue.right_when_sure, answers):
            assert right >= 0.9 * count, name


@pytest.mark.parametrize(
    ("name", "least"), [("dev-letters", 0.69), ("dev-digits-8k", 0.75), ("dev-commands", 0.86), ("dev-children", 0.81)]
)
def test_right_sentences_have_more_confidence_than_wrong_ones(name, least):
    assert dialogue.area_under_curve(dialogue.english_answers()[f"`{name}`"].sentences) >= least


@pytest.mark.parametrize(
    ("name", "grammar", "least"), [("dev-letters", "letters", 0.6), ("dev-children", TEN_DIGITS, 0.27)]
)
def test_the_right_string_is_often_among_ten(name, grammar, least):
    found, wrong = dialogue.right_among_ten(name, grammar)
    assert found >= least * wrong


def test_a_check_digit_mends_some_numbers_and_stops_most_wrong_ones():
    (failures, wrong), (checked_failures, checked_wrong) = (dialogue.card_outcomes(own, 60) for own in (None, "luhn"))
    assert checked_failures < failures and checked_wrong <= wrong / 4


def test_a_large_list_rejects_unrelated_words():
    assert dialogue.taken_by_names(step=3) <= 0.15
