"""What a dialogue needs of a result: its status, alternatives with their meanings, and checks."""

import json
import pickle
from unittest.mock import Mock

import numpy as np
import pytest
import soundfile
from helpers import RATE, SENTENCE, noise, spoken

from synthrec import Recognizer, SynthrecError
from synthrec.recognition.checks import luhn
from synthrec.recognition.result import Candidate, Sentence

CALLS = "public <call> = call <who>; public <text> = text <who>; <who> = anna | hannah | ann | mom | tom;"
OTHER = "the weather is lovely in september"


def joined(*parts):
    """Of texts, and seconds of quiet."""
    samples = np.concatenate(
        [spoken(part) if isinstance(part, str) else np.zeros(round(part * RATE)) for part in parts]
    )
    return (samples + noise(len(samples) / RATE)).astype(np.float32)


def events(stream, samples, chunk):
    results = [result for at in range(0, len(samples), chunk) for result in stream.feed(samples[at : at + chunk])]
    return results + stream.finish()


@pytest.mark.parametrize("options", [{}, {"settings": {"endpointing": "off"}}, {"spot": True}])
def test_status(options):
    recognizer = Recognizer(words="porcupine", **options)
    sounds = spoken("porcupine"), spoken(OTHER), noise(2, 0.01), np.zeros(RATE), np.zeros(0)
    statuses = [recognizer.recognize(samples, RATE).status for samples in sounds]
    assert statuses == ["match", "no-match", "no-input", "no-input", "no-input"]


@pytest.mark.parametrize("chunk", [137, 4000, 10**6])
def test_a_stream_reports_no_match_and_no_input_only_when_asked(digits, chunk):
    samples = joined(3, OTHER, 2, SENTENCE, 4)
    assert [result.status for result in events(digits.stream(RATE), samples, chunk)] == ["match"]
    found = events(digits.stream(RATE, no_match=True), samples, chunk)
    assert [(result.status, result.text) for result in found] == [("no-match", ""), ("match", SENTENCE)]
    found = events(digits.stream(RATE, no_input=2.4), samples, chunk)
    assert [result.status for result in found] == ["no-input", "match", "no-input"]
    assert found[0].duration == 2.4 and 2.4 < found[2].duration - found[1].words[-1].end < 3.2


def test_no_input_waits_for_speech_that_has_begun_and_for_the_prompt(digits):
    assert [result.text for result in events(digits.stream(RATE, no_input=1), joined(0.5, SENTENCE), 800)] == [SENTENCE]
    stream = digits.stream(RATE, no_input=1)
    stream.ignore(2)
    assert [result.duration for result in events(stream, joined(3.5), 10**6)] == [3]


def test_a_recording_is_given_up_after_the_time_for_input(digits, cli, tmp_path):
    soundfile.write(path := tmp_path / "late.wav", joined(2, SENTENCE), RATE)
    records = [json.loads(cli("recognize", "--format", "jsonl", "--no-input", wait, path)[1]) for wait in (1, 3)]
    assert [(record["status"], record["text"]) for record in records] == [("no-input", ""), ("match", SENTENCE)]
    lines = map(json.loads, cli("listen", "--no-input", 1.5, path)[1].splitlines())
    assert [line["status"] for line in lines if "status" in line] == ["no-input", "match"]
    for wait in (0, -1, "2", True):
        with pytest.raises(SynthrecError, match="seconds over 0"):
            digits.stream(RATE, no_input=wait)


@pytest.mark.parametrize("parts", [["call anna"], ["call anna", 2, "text tom"]])
def test_each_alternative_has_its_confidence_intent_and_slots(parts):
    samples = joined(*parts)
    result = Recognizer(CALLS, nbest=4).recognize(samples, RATE)
    best, *others = result.alternatives
    assert result.sentences == best.sentences == Recognizer(CALLS).recognize(samples, RATE).sentences
    assert (best.text, best.cost, best.confidence) == (result.text, 0, result.confidence)
    confidences = [one.confidence for one in result.alternatives]
    assert len({one.text for one in others}) == 3 and confidences == sorted(confidences, reverse=True)
    assert len(parts) > 1 or sum(confidences) <= 1.001
    for one in others:
        assert one.text == " ".join(f"{own.intent} {own.slots[0].text}" for own in one.sentences)
        assert one.sentences[0].slots[0].end == pytest.approx(best.sentences[0].end, abs=0.3)


@pytest.mark.parametrize("sentences", [3, 12])
def test_a_recording_has_the_cheapest_alternatives_of_all_its_sentences(sentences, tmp_path):
    texts = ["one", "two", "four"] * (sentences // 3)
    soundfile.write(
        path := tmp_path / "long.wav", samples := joined(*(part for one in texts for part in (one, 3))), RATE, "FLOAT"
    )
    recognizer = Recognizer(words=["one", "two", "four", "five", "nine"], nbest=4)
    alone = recognizer.stream(RATE).finish(samples)
    cheapest = min(other.cost for result in alone for other in result.alternatives[1:])
    for result in (recognizer.recognize(samples, RATE), recognizer.recognize(path)):
        assert len(result.alternatives) == 4 and result.alternatives[1].cost == pytest.approx(cheapest, abs=0.1)
        assert all(len(one.sentences) == sentences for one in result.alternatives)


@pytest.mark.filterwarnings("ignore:.*sound the same")
def test_no_wider_search_is_made_if_a_later_sentence_has_enough_alternatives(monkeypatch):
    recognizer = Recognizer("public <a> = stop | john | jon;", nbest=2)
    search_again = Mock(wraps=recognizer.engine.first_pass.search_again)
    monkeypatch.setattr(recognizer.engine.first_pass, "search_again", search_again)
    assert set(dict(recognizer.recognize(joined("stop", 2, "john"), RATE).alternatives)) == {"stop john", "stop jon"}
    assert not search_again.called
    recognizer.recognize(joined("stop", 2, "stop"), RATE)
    assert search_again.called


def test_slots_and_alternatives_are_still_short_tuples_and_keep_the_rest_when_pickled():
    result = pickle.loads(pickle.dumps(Recognizer(CALLS, nbest=2).recognize(spoken("text tom"), RATE)))
    [slot] = result.sentences[0].slots
    assert len(slot) == 5 and result.confidence <= slot.confidence <= 1
    assert len(result.alternatives[0]) == 2 and result.alternatives[0].confidence == result.confidence
    assert result.alternatives[0].sentences == result.sentences


@pytest.mark.filterwarnings("ignore:.*sound the same")
def test_a_competitor_lowers_the_confidence_of_its_own_slot_alone():
    grammar = "public <a> = call <who> on <where>; <who> = {}; <where> = mobile | skype;"
    plain, doubtful = (
        Recognizer(grammar.format(names)).recognize(spoken("call john on mobile"), RATE).sentences[0]
        for names in ("john | elizabeth", "john | jon")
    )
    assert 0.2 < doubtful.confidence < 0.65 * plain.confidence
    assert doubtful.slots[0].confidence < 0.65 and doubtful.slots[1].confidence > 0.8


@pytest.mark.parametrize(
    ("numerals", "passes"),
    [
        ("79927398713", True),
        ("card 4111 1111 1111 1111 expires 12", True),
        ("79927398710", False),
        ("0", False),
        ("help", True),
    ],
)
def test_luhn(numerals, passes):
    assert luhn(Candidate(Sentence("", 0, 0, 0, "", ()), numerals)) == passes


@pytest.mark.filterwarnings("ignore:.*sound the same")
def test_accept_gives_the_best_alternative_that_passes_with_more_confidence():
    grammar = "public <a> = call <who>; <who> = john | jon | mary;"
    samples = spoken("call john")
    best, second = Recognizer(grammar, nbest=2).recognize(samples, RATE).alternatives
    for accept in (lambda text: text != best.text, lambda one: one.slots[0].text == second.text.split()[1]):
        result = Recognizer(grammar, accept=accept, nbest=3).recognize(samples, RATE)
        assert result.text == second.text and result.words[1].phonemes and result.confidence > max(best.confidence, 0.8)
        assert result.alternatives[0].cost == 0 and best.text not in dict(result.alternatives)
    for accept in (lambda text: False, lambda text: text == "call mary"):
        assert Recognizer(grammar, accept=accept).recognize(samples, RATE).status == "no-match"
    assert Recognizer(grammar, accept=bool).recognize(samples, RATE).confidence == pytest.approx(
        best.confidence, abs=0.02
    )
    with pytest.raises(SynthrecError, match="accept must be"):
        Recognizer(accept="crc")


def test_a_checked_number_may_be_said_in_groups(cli, tmp_path):
    for last, expected in (("two", "four two four two\n"), ("six", "\n")):
        soundfile.write(path := tmp_path / "card.wav", joined("four two", 0.3, f"four {last}"), RATE)
        assert cli("recognize", "--check", "luhn", path)[:2] == (0, expected)
