import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields

import numpy as np
import pytest
import scipy.signal
from helpers import RATE, SENTENCE, library, noise, spoken

from synthrec import Recognizer, SynthrecError
from synthrec.audio.samples import Audio
from synthrec.fitting.clatter import household_sound
from synthrec.frontend.stream import whole_power
from synthrec.recognition.decision import decide_whole
from synthrec.recognition.transcriber import make_transcriber
from synthrec.settings import Settings


def test_result_has_times_phonemes_and_tracks(digits):
    result = digits.recognize(spoken(SENTENCE), RATE)
    assert result.text == SENTENCE and 0.5 < result.confidence <= 1
    assert [phoneme.name for phoneme in result.words[1].phonemes] == ["w", "ah", "n"]
    times = [time for word in result.words for phoneme in word.phonemes for time in phoneme[1:]]
    assert times == sorted(times)
    assert (times[0], times[-1]) == pytest.approx((0.27, result.duration - 0.27), abs=0.07)
    assert len(result.adaptation.time) == len(result.adaptation.balance_db) > 150


@pytest.mark.parametrize("voice", ["large-man", "woman", "small-child"])
def test_voice_is_chosen_and_reported(digits, voice):
    result = digits.recognize(spoken(SENTENCE, voice), RATE)
    assert (result.text, result.voice) == (SENTENCE, voice)


def test_without_corrections_every_voice_is_told_from_its_neighbours():
    recognizer, names = Recognizer(settings={"mean_correction": False}), [one.name for one in library("en-us").voices]
    assert [recognizer.recognize(spoken(SENTENCE, name), RATE).voice for name in names] == names


def test_the_second_look_searches_only_where_the_first_pass_leaves_a_choice():
    def heard(**settings):
        recognizer = Recognizer(words="four one seven, nine two", settings=settings)
        result = recognizer.recognize(spoken("four one seven"), RATE)
        return result.text, "search" in recognizer._transcriber.engine.effort.seconds

    assert heard() == ("four one seven", False)
    assert heard(first_beam=1e3, lattice_beam=1e3) == heard(beam="inf") == ("four one seven", True)


def test_balance_track_follows_the_source():
    paper = Recognizer(words=SENTENCE, preset="paper")
    dull = scipy.signal.lfilter([1], [1, -0.9], spoken(SENTENCE))
    plain, duller = (np.median(paper.recognize(x, RATE).adaptation.balance_db) for x in (spoken(SENTENCE), dull))
    assert duller < plain - 6


# These find nothing to act on in the utterance below, and have tests of their own.
IDLE = ("echo_compensation", "missing_bands", "endpointing", "reduction", "spectral_masking", "excitation_synchronous")


def changes():
    default = Settings()
    for item in fields(Settings):
        if item.type is bool and item.name not in IDLE:
            yield {item.name: not getattr(default, item.name)}
    yield from ({"source_adaptation": value} for value in ("off", "level", "fa"))
    yield from ({"frame_normalisation": value} for value in ("all", "sound", "limited"))
    yield from (
        {"noise_compensation": "max"},
        {"noise_compensation": "off"},
        {"voices": "woman"},
        {"fa_hz": 500},
        {"pivot_hz": 6000},
    )


def outcome(preset, change):
    settings = {"first_beam": 1e3, "lattice_beam": 1e3} | change  # so that the second look has a choice, and searches
    words = "four one seven, four one eleven, nine two"
    recognizer = Recognizer(words=words, preset=preset, settings=settings, min_confidence=0, nbest=2)
    samples = spoken("four one seven") + noise(len(spoken("four one seven")) / RATE, 3e-4)
    result = recognizer.recognize(samples, RATE)
    assert result.text == "four one seven"
    return result, len(recognizer._transcriber.engine.net.arc_word), result.adaptation.level_db.tolist()


@pytest.mark.parametrize("change", list(changes()), ids=str)
def test_each_switch_has_an_effect_and_still_recognises(change):
    changed = [outcome(preset, change) for preset in ("default", "paper")]
    opposite = {key: not value for key, value in change.items() if isinstance(value, bool)}
    assert changed != [outcome(preset, opposite) for preset in ("default", "paper")]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"settings": {"baem": 1}}, "did you mean 'beam'"),
        ({"settings": {"beam": "wide"}}, "must be a number"),
        ({"settings": {"voices": "tenor"}}, "no voice 'tenor'"),
        ({"preset": "papr"}, "no preset"),
        ({"grammar": "digits", "words": "yes"}, "not both"),
        ({"grammar": "digts"}, "did you mean 'digits'"),
        ({"words": " , "}, "no words"),
        ({"min_confidence": 2}, "from 0 to 1"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(SynthrecError, match=message):
        Recognizer(**arguments)


def test_same_result_in_any_order_on_any_thread_and_after_pickling(digits):
    clips = [spoken(SENTENCE), spoken("two oh", "woman"), scipy.signal.decimate(spoken("six"), 2).repeat(2)] * 4
    alone = [Recognizer().recognize(samples, RATE) for samples in clips[:3]]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda samples: digits.recognize(samples, RATE), clips)) == alone * 4
    assert pickle.loads(pickle.dumps(digits)).recognize(clips[0], RATE) == alone[0]


def test_alternatives_are_distinct_and_include_rhymes():
    result = Recognizer(words="no, go, so, fifteen", nbest=3).recognize(spoken("go"), RATE)
    texts, costs = zip(*result.alternatives, strict=True)
    assert texts[0] == "go" and set(texts) == {"go", "no", "so"} and list(costs) == sorted(costs)
    twice = Recognizer(nbest=5).recognize(np.concatenate([spoken("one two"), noise(1), spoken("nine")]), RATE)
    assert twice.alternatives[0] == ("one two nine", 0) and len(dict(twice.alternatives)) == 5


def test_other_words_are_rejected_unless_a_choice_is_forced():
    samples = spoken("banana")
    assert Recognizer("digit").recognize(samples, RATE).text == ""
    forced = Recognizer("digit", min_confidence=0).recognize(samples, RATE)
    assert len(forced.words) == 1 and forced.confidence < 0.2


def test_tags_give_a_number():
    result = Recognizer("numbers").recognize(spoken("three thousand four hundred nine"), RATE)
    assert result.tags == ("3000", "400", "9")


def test_swedish():
    assert (
        Recognizer("sv-digits", library="sv").recognize(spoken("fyra åtta sju", name="sv"), RATE).text
        == "fyra åtta sju"
    )


def test_an_echo_is_found_and_counts_as_noise():
    time = np.arange(RATE) / RATE
    response = 0.06 * noise(1, 1.0) * 10 ** (-3 * time / 0.7)
    response[0] = 1
    engine = make_transcriber(words=SENTENCE).engine

    def floor_in_speech(samples):
        match = decide_whole(engine, whole_power(Audio(RATE, [samples]), engine.frontend)[0]).match
        floors = match.look.observation.floors_db[match.look.observation.floor_of]
        return np.mean(floors[slice(*match.outline.spans.words["end"][[0, -1]])]) - floors[0].mean()

    dry = np.pad(spoken(SENTENCE), (0, RATE // 2))
    hiss = noise(len(dry) / RATE, 3e-4)
    assert (
        floor_in_speech(scipy.signal.fftconvolve(dry, response)[: len(dry)] + hiss) > floor_in_speech(dry + hiss) + 15
    )


def test_clatter_around_a_sentence_gives_no_more_words():
    random, speech = np.random.default_rng(0), spoken("call home")
    around = [np.pad(sound * 0.2 / np.abs(sound).max(), RATE) for sound in (household_sound(random) for _ in range(4))]
    samples = np.concatenate([*around[:2], speech, *around[2:]])
    recognizer = Recognizer(words="call home, call work, hang up", min_confidence=0)
    assert recognizer.recognize(samples + noise(len(samples) / RATE, 1e-3), RATE).text == "call home"


def test_one_shared_transform_still_recognises():
    shared = Recognizer(settings={"covariances": "shared"}).recognize(spoken(SENTENCE), RATE)
    full = Recognizer().recognize(spoken(SENTENCE), RATE)
    assert shared.text == SENTENCE and not np.array_equal(shared.adaptation.level_db, full.adaptation.level_db)
