"""Values, ready rules, numerals, and a change of grammar on one stream."""

import json

import numpy as np
import pytest
import soundfile
from helpers import RATE, library, meaning, noise, slots, spoken

from synthrec import Recognizer, SynthrecError
from synthrec.evaluation.scoring import compare
from synthrec.grammar.numerals import with_numerals
from synthrec.text.numbers import number_names
from synthrec.text.values import NumberReader

NUMBERS = NumberReader(number_names(library("en-us")))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("zero", 0),
        ("Twenty-one", 21),
        ("three thousand four hundred nine", 3409),
        ("two hundred and five thousand three hundred six", 205_306),
        ("42", 42),
        ("1,000", 1000),
        ("minus two point five", -2.5),
        ("twenty first", 21),
        ("nineteen eighty four", 1984),
        ("oh one two", "012"),
        ("007", "007"),
        ("twenty and five", None),
        ("twenty cups", None),
    ],
)
def test_numbers_are_read(text, value):
    number = NUMBERS.read(tuple(text.split()))
    assert repr(number and number.value) == repr(value)


def test_a_rule_that_recurs_is_one_slot_and_an_empty_one_is_none():
    grammar = "public <call> = <polite> dial <code> now; <polite> = [please]; <code> = <d> [<code>]; <d> = one | two;"
    found = meaning(grammar, "dial one two now")
    assert found.slots == (("code", 1, 3, "12"), ("d", 1, 2, 1), ("d", 2, 3, 2)) and found.intent == "call"


def test_second_and_oh_are_numbers_only_among_numbers():
    grammar = "public <a> = <nth> <unit> <d> <cry>; <nth> = first | second; <unit> = hour | second;"
    grammar += "<d> = oh | one; <cry> = oh;"
    assert [value for _, value in slots(grammar, "second second oh oh")] == [2, "second", 0, "oh"]


@pytest.mark.parametrize(
    ("rule", "said", "value"),
    [
        ("digits", "oh one two", "012"),
        ("digits", "five", "5"),
        ("digits", "double four nine", "449"),
        ("integer", "minus twenty five", -25),
        ("integer", "a hundred and five", 105),
        ("integer", "twelve hundred", 1200),
        ("integer", "two million a", None),
        ("decimal", "twenty one point oh five", 21.05),
        ("decimal", "oh point five", 0.5),
        ("decimal", "two and a half", 2.5),
        ("ordinal", "second", 2),
        ("ordinal", "a hundred and thirty first", 131),
        ("time", "seven oh five p.m", "19:05"),
        ("time", "twelve a.m", "00:00"),
        ("time", "quarter to one", "12:45"),
        ("time", "ten to midnight", "23:50"),
        ("time", "half past six in the morning", "06:30"),
        ("time", "twenty two fifteen", "22:15"),
        ("duration", "twenty five minutes", 1500),
        ("duration", "an hour and a half", 5400),
        ("duration", "half an hour", 1800),
        ("duration", "two and a half minutes", 150),
        ("duration", "one hour ten minutes and one second", 4201),
        ("yes_no", "nope", "no"),
    ],
)
def test_ready_rules(rule, said, value):
    found = meaning(f"import <ready.*>; public <a> = say <{rule}> {{done}};", f"say {said}")
    assert repr([slot[::3] for slot in found.slots]) == repr([(rule, value)] * (value is not None))
    assert found.tags == ("done",) * (value is not None)


@pytest.mark.parametrize(
    ("rule", "kind"), [("integer", int), ("decimal", int | float), ("ordinal", int), ("duration", int | float)]
)
def test_every_sentence_of_a_ready_number_has_one(rule, kind):
    from synthrec.evaluation.bench import random_sentences
    from synthrec.grammar.load import load_grammar

    grammar = f"import <ready.*>; public <a> = <{rule}>;"
    texts = [" ".join(words) for words in random_sentences(load_grammar(grammar), 400, np.random.default_rng(0))]
    assert [text for text in texts if not isinstance(slots(grammar, text)[0][1], kind)] == []


@pytest.mark.parametrize(
    ("grammar", "said", "expected"),
    [
        ("digits", "oh one two", "012"),
        ("numbers", "three thousand four hundred nine", "3409"),
        ("public <a> = wait one second;", "wait one second", "wait 1 second"),
        ("public <a> = the twenty first;", "the twenty first", "the 21st"),
        ("public <a> = <row> <seat>; <row> = one; <seat> = two;", "one two", "1 2"),
    ],
)
def test_numerals_in_place_of_words(grammar, said, expected):
    assert (
        " ".join(piece.text for piece in with_numerals(said.split(), meaning(grammar, said).slots, NUMBERS)) == expected
    )


def test_a_written_form_is_one_word_of_the_result():
    recognizer, samples = Recognizer(words="set 21.5, set 21, set -5", nbest=3), spoken("set twenty one point five")
    result = recognizer.recognize(samples, RATE)
    ((_, word), (slot,)) = result.words, result.sentences[0].slots
    assert (word.word, word.phonemes[0].name, word.phonemes[-1].name) == ("21.5", "t", "v")
    assert slot == ("number", "21.5", 21.5, word.start, word.end)
    assert {one.text for one in result.alternatives} <= {"set 21.5", "set 21", "set -5"}
    stream = recognizer.stream()
    assert stream.feed(samples[: -RATE // 20]) == [] and stream.partial() == "set 21.5"


def test_numerals_flag(cli, clip):
    assert cli("recognize", "--numerals", clip)[1] == "4197\n"


@pytest.mark.parametrize(
    ("said", "heard", "errors"),
    [
        ("5", "five", 0),
        ("set twenty-one", "set 21", 0),
        ("1 0 3", "one oh three", 0),
        ("1 2 3", "123", 0),
        ("pay 1,000", "pay 1000", 0),
        ("15217", "one five two one eight", 1),
        ("-5", "five", 1),
        ("21", "22", 1),
    ],
)
def test_eval_takes_numerals_for_their_words(said, heard, errors):
    assert len(compare(said, heard).errors) == len(compare(heard, said).errors) == errors


def test_eval_scores_slots(cli, tmp_path):
    soundfile.write(tmp_path / "a.wav", spoken("large tea for two"), RATE)
    labels = ['{"size": "large", "n": 2}', '{"size": " Large ", "n": "two"}', '{"size": "small"}', '{"n": "2"}']
    (tmp_path / "m.tsv").write_text("path\tslots\n" + "".join(f"a.wav\t{one}\n" for one in labels))
    arguments = (
        "eval",
        tmp_path / "m.tsv",
        "--grammar",
        "public <a> = <size> tea for <n>; <size> = small | large; <n> = one | two;",
    )
    report = json.loads(cli(*arguments, "--format", "jsonl")[1])
    assert report["understood"] == 0.75 and report["by_slot"]["size"] == {"labelled": 3, "right": 2, "extra": 1}
    assert "understood: 75.0%" in cli(*arguments)[1]
    (tmp_path / "m.tsv").write_text("path\tslots\na.wav\tlarge\n")
    assert "m.tsv:2: slots are a JSON object" in cli(*arguments)[2]


@pytest.mark.parametrize("chunk", [800, 16000, 10**6])
def test_a_dialogue_changes_grammar_without_losing_audio(digits, chunk):
    menu, parts = Recognizer(words="check my balance, goodbye"), ["check my balance", "four one nine", "goodbye"]
    parts = parts if chunk <= RATE else parts[:2]
    samples = np.concatenate([noise(20), *(one for part in parts for one in (spoken(part), noise(0.2)))])
    stream, heard = menu.stream(), []
    for at in [*range(0, len(samples), chunk), *[len(samples)] * 2]:
        for result in stream.feed(samples[at : at + chunk]):
            heard.append(result)
            stream.switch(digits if result.text == parts[0] else menu)
    heard += stream.finish()
    assert [result.text for result in heard] == parts
    assert heard[1].words[0].start == pytest.approx(20.45 + len(spoken(parts[0])) / RATE, abs=0.1)


def test_a_switch_needs_a_like_recogniser(digits):
    with pytest.raises(SynthrecError, match="same `frontend`"):
        digits.stream().switch(Recognizer(preset="paper"))
    with pytest.raises(SynthrecError, match="not to str"):
        digits.stream().switch("digits")
