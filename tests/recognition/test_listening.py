"""What is not a sentence, where a sentence ends, spotting, and what a sentence means."""

import json

import numpy as np
import pytest
import soundfile
from helpers import RATE, SENTENCE, noise, spoken

from benchmarks.listening import beep, call_tones, chime
from synthrec import Recognizer
from synthrec.mode import LISTENING

ORDER = """public <order> = brew a <size> [<shots>] coffee;
public <timer> = wait <count> minutes;
<size> = large {L} | small {S};
<shots> = <count> shot;
<count> = two | five | twenty [five];"""


def hissing(*parts):
    samples = np.concatenate(parts)
    return samples + noise(len(samples) / RATE, 3e-4)


def heard(recognizer, *parts):
    return [sentence.text for sentence in recognizer.recognize(hissing(*parts), RATE).sentences]


@pytest.fixture(scope="module")
def three():
    return Recognizer("three-digits")


@pytest.mark.parametrize("text", ["four one", "four one nine seven", "six four one nine seven"])
def test_a_string_of_the_wrong_length_is_rejected_unless_a_choice_is_forced(three, text):
    assert heard(three, spoken(text)) == []
    forced = heard(Recognizer("three-digits", min_confidence=0), spoken(text))
    assert forced and {len(sentence.split()) for sentence in forced} == {3}


def test_an_unfinished_sentence_is_awaited_for_two_seconds_and_then_given_up(three):
    assert heard(three, spoken("four one"), noise(1.2), spoken("nine")) == ["four one nine"]
    assert heard(three, spoken("four one"), noise(3), spoken("nine"), noise(3), spoken("two five six")) == [
        "two five six"
    ]


def test_a_command_is_heard_after_other_talk(three):
    assert heard(three, spoken("have you watered the garden"), noise(0.2), spoken("two five six")) == ["two five six"]


@pytest.mark.parametrize("tone", [beep, chime])
@pytest.mark.parametrize("hz", [300, 1000, 3500])
def test_a_command_straight_after_a_tone(digits, tone, hz):
    assert heard(digits, noise(0.5), 0.3 * tone(hz), spoken("four one")[3500:]) == ["four one"]


def test_call_tones_give_no_words(digits):
    assert [digits.recognize(sound, RATE).text for sound in call_tones()] == [""] * 70


def test_a_faint_sound_does_not_use_up_the_start_of_a_sentence(three):
    samples = np.concatenate([spoken("four one") / 100, spoken("two five six")])
    assert three.recognize(samples + noise(len(samples) / RATE, 1e-5), RATE).text == "two five six"


def test_keywords_are_spotted_inside_other_speech_and_nowhere_else():
    words, talk = "smart mirror, porcupine", spoken("we keep a porcupine under the smart mirror at home")
    assert heard(Recognizer(words=words), talk) == []
    spotter = Recognizer(words=words, spot=True)
    assert heard(spotter, talk) == ["porcupine", "smart mirror"]
    assert heard(spotter, spoken("we keep a parrot under the small table at home")) == []


def test_spotting_does_not_depend_on_the_chunks():
    spotter, samples = (
        Recognizer(words="stop, porcupine", spot=True, min_confidence=0),
        hissing(spoken("stop porcupine now")),
    )
    stream = spotter.stream()
    results = [result for at in range(0, len(samples), 333) for result in stream.feed(samples[at : at + 333])]
    sentences = tuple(result.sentences[0] for result in results + stream.finish())
    assert sentences == spotter.recognize(samples, RATE).sentences and len(sentences) == 2


def test_a_wake_word_and_its_command_in_one_breath_or_two():
    spotter = Recognizer("public <woken> = porcupine <command>; <command> = lights on | lights off;", spot=True)
    assert heard(spotter, spoken("well then porcupine lights off thank you")) == ["porcupine lights off"]
    assert heard(spotter, spoken("porcupine"), noise(0.8), spoken("lights on")) == ["porcupine lights on"]
    assert heard(spotter, spoken("lights on"), noise(3), spoken("porcupine"), noise(3)) == []


def test_one_bad_word_sinks_a_sentence():
    text = "please open the garage door for me now"
    said, other = (
        Recognizer(words=words, min_confidence=0).recognize(hissing(spoken(text)), RATE)
        for words in (text, text.replace("garage", "kitchen"))
    )
    assert said.confidence > 0.8 and other.confidence < LISTENING.min_confidence
    assert min(other.words, key=lambda word: word.conf).word == "kitchen"


def test_sentences_have_intents_and_slots(cli, tmp_path):
    soundfile.write(
        tmp_path / "a.wav",
        hissing(spoken("brew a large two shot coffee"), noise(0.5), spoken("wait twenty five minutes")),
        RATE,
    )
    (tmp_path / "order.jsgf").write_text(ORDER)
    record = json.loads(
        cli("recognize", "--grammar", tmp_path / "order.jsgf", "--format", "jsonl", tmp_path / "a.wav")[1]
    )
    order, timer = record["sentences"]
    assert list(order) == ["text", "start", "end", "confidence", "intent", "slots"]
    assert (order["intent"], order["text"], timer["intent"]) == ("order", "brew a large two shot coffee", "timer")
    assert [(slot["name"], slot["value"]) for slot in order["slots"]] == [
        ("size", "L"),
        ("shots", "two shot"),
        ("count", 2),
    ]
    first, last = record["result"][7:9]
    assert timer["confidence"] <= timer["slots"][0].pop("confidence") <= 1
    assert timer["slots"] == [
        {"name": "count", "text": "twenty five", "value": 25, "start": first["start"], "end": last["end"]}
    ]


def test_align_warns_only_when_the_text_does_not_fit(cli, clip):
    status, out, err = cli("align", clip, "open the garden gate")
    assert status == 0 and "garden" in out and "does not fit" in err
    assert cli("align", clip, SENTENCE)[2] == ""
