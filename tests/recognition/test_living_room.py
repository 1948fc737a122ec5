"""Far talkers, fillers, negations, sentences in a row, bangs, and the device's own voice. The speech is synthetic."""

import math
from functools import cache

import numpy as np
import pytest
from helpers import RATE, extension, library, noise, spoken

from benchmarks.corpora import HOME
from synthrec import Recognizer, SynthrecError
from synthrec.fitting.augmentation.music import piece

TALK = "we saw nine of them go down to the river at five and it was too late to stop"


@cache
def listener(grammar, **options):
    return Recognizer(grammar, **options)


def joined(*parts):
    samples = np.concatenate([noise(0.3), *parts, noise(0.3)])
    return samples + noise(len(samples) / RATE, 1e-4, seed=1)


def tight(text, voice=None):
    """Without the silence that `say` puts around it."""
    return spoken(text, voice)[3900:-3700]


def heard(recognizer, samples):
    return [sentence.text for sentence in recognizer.recognize(samples, RATE).sentences]


def over_talk(text, under_db):
    talk = np.tile(tight(TALK, "woman"), 2)[: 7 * RATE] * np.float32(10 ** (-under_db / 20))
    talk[2 * RATE :][: len(tight(text))] += tight(text)
    return joined(talk)


@pytest.mark.parametrize("under_db", [18, 25])
def test_a_far_talker_adds_no_word_and_does_not_delay_the_end(digits, under_db):
    samples, stream = over_talk("four one seven", under_db), digits.stream()
    results = [result for at in range(0, len(samples), 160) for result in stream.feed(samples[at : at + 160])]
    assert [result.text for result in results + stream.finish()] == ["four one seven"]
    assert results[0].duration - results[0].words[-1].end < 0.8


def test_the_nearest_talker_can_be_switched_off():
    samples = over_talk("four one seven", 12)
    assert heard(Recognizer(settings={"nearest_talker": False}, min_confidence=0), samples) != ["four one seven"]


@pytest.mark.parametrize("size", [333, 4000])
def test_far_talkers_and_fillers_do_not_depend_on_the_chunks(size):
    recognizer = listener("commands")
    samples = np.concatenate([over_talk("left please", 20), joined(tight("up"), noise(0.1), tight("right"))])
    stream = recognizer.stream()
    results = [result for at in range(0, len(samples), size) for result in stream.feed(samples[at : at + size])]
    sentences = tuple(result.sentences[0] for result in results + stream.finish())
    assert sentences == recognizer.recognize(samples, RATE).sentences
    assert [sentence.text for sentence in sentences] == ["left", "up", "right"]


@pytest.mark.parametrize("said", ["please stop", "stop please", "okay stop thank you", "/ʌm/ stop", "stop thanks"])
@pytest.mark.parametrize("endpointing", [True, False])
def test_polite_words_are_left_out(said, endpointing):
    recognizer = Recognizer("commands", settings={"endpointing": endpointing})
    result = recognizer.recognize(joined(spoken(said)), RATE)
    assert result.text == "stop" and result.words[0].end - result.words[0].start < len(tight("stop")) / RATE + 0.1


def test_a_polite_word_alone_gives_nothing():
    assert heard(listener("commands"), joined(spoken("please"))) == []


@pytest.mark.parametrize("sound", ["/ʌ/", "/ʌm/"])
def test_a_hesitation_is_left_out_and_stands_for_no_word(sound):
    assert heard(listener("three-digits"), joined(spoken(f"seven {sound} nine three"))) == ["seven nine three"]


def test_fillers_can_be_switched_off_or_changed(tmp_path):
    assert heard(Recognizer("commands", settings={"fillers": "off"}), joined(spoken("stop please"))) == []
    own = Recognizer("commands", library=extension(tmp_path, "writing: {polite: [cheers mate, /ˈtɑ/]}"))
    assert [heard(own, joined(spoken(said))) for said in ("stop cheers mate", "stop please")] == [["stop"], []]


@pytest.mark.parametrize(
    ("grammar", "said"),
    [
        ("public <a> = please | stop;", "please"),
        ("public <a> = [please] stop;", "please stop"),
        ("public <a> = (ok | stop | not | go)+;", "not go ok"),
        ("public <a> = [do not] disturb;", "do not disturb"),
    ],
)
def test_a_word_of_the_grammar_is_no_filler(grammar, said):
    assert heard(Recognizer(grammar), joined(spoken(said))) == [said]


@pytest.mark.parametrize("spot", [False, True])
@pytest.mark.parametrize("negation", ["do not", "don't", "please do not", "never", "don't you"])
def test_a_negation_is_never_skipped(negation, spot):
    recognizer = listener(HOME, spot=spot)
    assert heard(recognizer, joined(spoken("open the garage door"))) == ["open the garage door"]
    assert heard(recognizer, joined(spoken(f"{negation} open the garage door"))) == []


def test_a_negation_does_not_outlast_a_pause():
    samples = joined(spoken("don't"), noise(1), spoken("open the garage door"))
    assert heard(listener(HOME), samples) == ["open the garage door"]


def test_a_final_negation(tmp_path):
    spotter = Recognizer(HOME, library=extension(tmp_path, "writing: {final_negations: [never]}"), spot=True)
    assert heard(spotter, joined(spoken("open the garage door never"))) == []


@pytest.mark.parametrize("gap_s", [0.1, 0.3, 0.6])
def test_two_commands_in_a_row(gap_s):
    said = ["lock the front door", "set kitchen lights to green"]
    assert heard(listener(HOME), joined(tight(said[0]), noise(gap_s), tight(said[1]))) == said


@pytest.mark.parametrize("loud", [noise(0.3, 0.3), tight("two five"), np.append(noise(0.4, 0.01), tight("two five"))])
def test_digits_soon_after_a_far_louder_sound(digits, loud):
    samples = np.concatenate([noise(1, 1e-5), loud, noise(0.25, 1e-5), spoken("five four six nine") / 60])
    assert heard(digits, samples)[-1] == "five four six nine"


def test_music_gives_no_commands():
    random = np.random.default_rng(1)
    music = np.concatenate([piece(random) for _ in range(15)]).astype(np.float32) / 20
    assert heard(listener(HOME), music) == heard(listener("commands"), music) == []


def test_a_stream_ignores_the_devices_own_voice():
    reply, command = joined(spoken("unlock the front door")), joined(spoken("open the garage door"))
    samples = np.concatenate([reply, command])
    assert len(heard(listener(HOME), samples)) == 2
    stream = listener(HOME).stream()
    stream.ignore(len(reply) / RATE)
    [result] = stream.feed(samples[:999]) + stream.finish(samples[999:])
    assert result.text == "open the garage door" and result.words[0].start > len(reply) / RATE


def test_ignoring_until_further_notice():
    command, stream = joined(spoken("stop")), listener("commands").stream()
    stream.ignore(math.inf)
    assert stream.feed(command) == []
    stream.ignore(0)
    assert [result.text for result in stream.finish(command)] == ["stop"]


@pytest.mark.parametrize("seconds", [-1, math.nan, "1", None])
def test_a_time_to_ignore_must_be_one(digits, seconds):
    with pytest.raises(SynthrecError, match="seconds"):
        digits.stream().ignore(seconds)


@pytest.mark.parametrize("said", ["oh one nine", "one oh one", "nine oh oh one"])
def test_a_steady_word_is_no_hesitation(said):
    recognizer = Recognizer("digits")
    voices = [voice.name for voice in library("en-us").voices]
    assert {recognizer.recognize(spoken(said, voice), RATE).text for voice in voices} == {said}
