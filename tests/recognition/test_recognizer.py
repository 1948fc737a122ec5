import dataclasses
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import scipy.signal
from helpers import RATE, SENTENCE, library, noise, spoken

from synthrec import Recognizer, SynthrecError
from synthrec.audio.samples import Audio
from synthrec.evaluation.profile import profiled
from synthrec.fitting.augmentation.clatter import household_sound
from synthrec.frontend.stream import whole_power
from synthrec.recognition import sound
from synthrec.recognition.one_best import one_best_of
from synthrec.recognition.whole import search_frames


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


def test_the_second_pass_searches_only_where_the_first_pass_leaves_a_choice():
    def heard(**settings):
        recognizer = Recognizer(words="four one seven, nine two", settings=settings)
        with profiled() as profile:
            result = recognizer.recognize(spoken("four one seven"), RATE)
        return result.text, profile.seconds["search"] > 0

    assert heard() == ("four one seven", False)
    assert heard(first_beam=1e3, lattice_beam=1e3) == heard(beam="inf") == ("four one seven", True)


def test_balance_track_follows_the_source():
    paper = Recognizer(words=SENTENCE, preset="paper")
    dull = scipy.signal.lfilter([1], [1, -0.9], spoken(SENTENCE))
    plain, duller = (np.median(paper.recognize(x, RATE).adaptation.balance_db) for x in (spoken(SENTENCE), dull))
    assert duller < plain - 6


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
    engine = Recognizer(words=SENTENCE).engine

    def floor_in_speech(samples):
        decision = search_frames(engine, whole_power(Audio(RATE, [samples]), engine.frontend)[0])
        observation = sound.Sound(engine, decision.utterance[:3], one_best_of(decision)).features.observation
        floors = observation.floors_db[observation.floor_of]
        return np.mean(floors[slice(*decision.hypothesis.alignment.spans.words["end"][[0, -1]])]) - floors[0].mean()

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


def test_an_alternative_works_out_its_sentences_only_when_they_are_read(monkeypatch):
    recognizer, parsed = Recognizer(nbest=4), []
    parse = recognizer.engine.parser.parse
    monkeypatch.setattr(recognizer.engine.parser, "parse", lambda said: parsed.append(said) or parse(said))
    result = recognizer.recognize(np.concatenate([spoken("one two"), noise(1), spoken("nine")]), RATE)
    assert len(dict(result.alternatives)) == 4 and not parsed
    recognizer.recognize(spoken("six"), RATE)  # which takes over the memory of the search
    copies = pickle.loads(pickle.dumps(result.alternatives))
    for own, copy in zip(result.alternatives, copies, strict=True):
        assert " ".join(sentence.text for sentence in own.sentences) == own.text
        assert (copy, copy.confidence, copy.sentences) == (own, own.confidence, own.sentences)


def test_a_result_works_out_its_details_only_when_they_are_read(monkeypatch):
    recognizer, calls = Recognizer(words="stop, window"), []
    features = sound.features_of
    monkeypatch.setattr(sound, "features_of", lambda *given: calls.append(1) or features(*given))
    first = recognizer.recognize(spoken("window"), RATE)
    assert first.text == "window" and first.words[0].phonemes and not calls
    at_once = dataclasses.replace(recognizer.recognize(spoken("window"), RATE))
    recognizer.recognize(spoken("stop"), RATE)  # which takes over the memory of the search
    copy = pickle.loads(pickle.dumps(first))
    assert first == copy == at_once and first.voice and dataclasses.asdict(first)["voice"] == first.voice
    assert np.array_equal(copy.adaptation.level_db, at_once.adaptation.level_db) and len(copy.adaptation.time) > 20
