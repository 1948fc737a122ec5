"""Dates, money and codes; VoiceXML's built-in grammars; and the warning about homophones."""

import datetime
import warnings

import pytest
from helpers import RATE, library, sentences, slots, spoken

from synthrec import GrammarError, GrammarWarning, Recognizer
from synthrec.grammar.load import load_grammar
from synthrec.text.numbers import number_names

MONTHS = [f"{datetime.date(2000, month, 1):%B}".lower() for month in range(1, 13)]


def ready(name):
    return f"import <ready.*>; public <a> = <{name}>;"


def built_in(name):
    return f'<grammar root="a"><rule id="a"><ruleref uri="builtin:{name}"/></rule></grammar>'


@pytest.mark.parametrize(
    ("name", "said", "value"),
    [
        ("date", "march the second nineteen eighty four", "1984-03-02"),
        ("date", "the twenty first of may two thousand and five", "2005-05-21"),
        ("date", "thirty first december twenty twenty", "2020-12-31"),
        ("date", "july four nineteen oh six", "1906-07-04"),
        ("date", "the first of june", "--06-01"),
        ("money", "one hundred fifteen dollars", 115),
        ("money", "a dollar and five cents", 1.05),
        ("money", "twelve hundred pounds fifty", 1200.5),
        ("money", "ninety nine cents", 0.99),
        ("code", "A B as in bravo double seven zed", "AB77Z"),
        ("code", "x-ray triple kilo zero U N as in nancy", "XKKK0UN"),
        ("code", "one double oh A", "100A"),
        ("code", "B oh B two oscar", "BOB2O"),
    ],
)
def test_values(name, said, value):
    assert slots(ready(name), said) == [(name, value)]


def test_every_day_of_the_calendar_has_its_value_and_no_other_day_is_there():
    names = number_names(library("en-us"))
    for year, said in ((2023, "twenty twenty three"), (1996, "nineteen ninety six"), (1900, "nineteen hundred")):
        for month in range(1, 13):
            for day in range(1, 32):
                try:
                    expected = [("date", datetime.date(year, month, day).isoformat())]
                except ValueError:
                    expected = []
                assert slots(ready("date"), f"{MONTHS[month - 1]} {names.ordinal(day)[0]} {said}") == expected


def test_there_is_no_february_the_thirtieth():
    said = sentences(load_grammar(ready("date")), longest=3)
    assert {"february twenty ninth", "april the thirtieth"} <= said
    assert not {"february the thirtieth", "thirtieth of february", "april thirty first"} & said


@pytest.mark.parametrize(
    ("name", "said", "value"),
    [
        ("boolean", "yes", True),
        ("boolean", "no", False),
        ("date", "july fourth two thousand", "20000704"),
        ("date", "july fourth", "????0704"),
        ("digits", "oh seven", "07"),
        ("digits?length=1", "seven", "7"),
        ("currency", "ten dollars and five cents", "USD10.05"),
        ("currency", "fifty pence", "GBP0.50"),
        ("currency", "two hundred", "200.00"),
        ("number", "minus two point five", "-2.5"),
        ("number", "a hundred", "100"),
        ("phone", "one eight hundred five five five oh one extension two one", "180055501x21"),
        ("phone", "oh double two", "022"),
        ("phone?length=2", "oh two", "02"),
        ("time", "seven thirty in the evening", "0730p"),
        ("time", "quarter to one", "1245?"),
        ("time", "midnight", "1200a"),
        ("time", "eighteen hundred", "1800h"),
    ],
)
def test_built_in_grammars_give_the_values_of_voicexml(name, said, value):
    [(_, found)] = slots(built_in(name), said)
    assert found == value and type(found) is type(value)


@pytest.mark.parametrize(
    ("name", "said", "value"),
    [
        ("date", "june the ninth nineteen seventy two", "1972-06-09"),
        ("money", "forty two dollars and ten cents", 42.1),
        ("code", "B as in bravo double five zulu", "B55Z"),
    ],
)
def test_they_are_heard_without_a_warning(name, said, value):
    with warnings.catch_warnings(action="error"):
        [sentence] = Recognizer(ready(name)).recognize(spoken(said), RATE).sentences
    assert sentence.slots[0].value == value


def test_other_languages_are_told_what_they_lack():
    for grammar in (ready("date"), built_in("currency")):
        with pytest.raises(GrammarError, match="only in English"):
            Recognizer(grammar, library="de")


def test_a_rule_of_ones_own_wins_over_a_ready_one(tmp_path):
    (tmp_path / "mine.jsgf").write_text("#JSGF V1.0; grammar mine; public <date> = today;")
    (tmp_path / "a.jsgf").write_text("#JSGF V1.0; grammar a; import <ready.*>; import <mine.*>; public <a> = <date>;")
    assert sentences(load_grammar(tmp_path / "a.jsgf")) == {"today"}


@pytest.mark.parametrize(
    ("given", "named"),
    [
        ({"words": "write, right, left"}, "'write' and 'right'"),
        ({"words": "night rate, nitrate"}, "'night rate' and 'nitrate'"),
        ({"grammar": "public <a> = call john [now] | call <b>; <b> = jon | mary;"}, "'john' and 'jon'"),
    ],
)
def test_entries_that_sound_the_same_get_a_warning(given, named):
    with pytest.warns(GrammarWarning, match=f"{named} sound the same"):
        Recognizer(**given)


@pytest.mark.parametrize("grammar", ["public <a> = set it to two;", "public <a> = write this | right now;"])
def test_homophones_that_the_grammar_tells_apart_get_none(grammar):
    with warnings.catch_warnings(action="error"):
        assert Recognizer(grammar)
