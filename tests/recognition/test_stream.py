from unittest import mock

import numpy as np
import pytest
import soxr
from helpers import RATE, noise, spoken

from synthrec import Recognizer, SynthrecError
from synthrec.search.first_pass import viterbi

TEXTS = ["four one", "nine", "seven two five"]


def joined():
    return np.concatenate([part for text in TEXTS for part in (spoken(text), noise(0.6))])


def fed(stream, samples, size=800):
    """Each result, with the time at which it came."""
    results = [
        (result, stream.seconds)
        for at in range(0, len(samples), size)
        for result in stream.feed(samples[at : at + size])
    ]
    return results + [(result, stream.seconds) for result in stream.finish()]


@pytest.mark.parametrize("rate", [8000, 16000, 44100])
@pytest.mark.parametrize("seed", range(3))
def test_any_chunks_give_the_result_of_the_whole(digits, rate, seed):
    samples, random = soxr.resample(joined(), RATE, rate), np.random.default_rng(seed)
    cuts = np.sort([*random.integers(len(samples), size=40), 0, 1, 1, 2, 5])
    stream, results = digits.stream(sample_rate=rate), []
    for chunk in np.split(samples, cuts):
        results += stream.feed(chunk)
        stream.partial()
    results += stream.finish()
    assert [result.text for result in results] == TEXTS
    assert tuple(word for result in results for word in result.words) == digits.recognize(samples, rate).words


@pytest.mark.parametrize("second", ["", "nine"])
def test_a_recording_is_searched_past_an_endpoint_only_if_a_sound_follows(digits, second):
    samples = np.concatenate([spoken("four one"), noise(0.6), *([spoken(second)] if second else []), noise(2)])
    with mock.patch.object(viterbi, "advance", wraps=viterbi.advance) as advance:
        assert digits.recognize(samples, RATE).text == f"four one {second}".strip()
    assert advance.call_count == 1 + bool(second)


def test_the_confidence_of_several_sentences_is_their_mean_by_words(digits):
    result = digits.recognize(joined(), RATE)
    confidences = [sentence.confidence for sentence in result.sentences]
    assert result.confidence == pytest.approx(np.average(confidences, weights=[2, 1, 3]))


def test_bytes_may_split_a_sample(digits):
    assert [result.text for result, _ in fed(digits.stream(), np.int16(joined() * 32767).tobytes(), 999)] == TEXTS


def test_finals_come_within_six_tenths_of_a_second(digits):
    delays = [time - result.words[-1].end for result, time in fed(digits.stream(), joined(), 160)]
    assert len(delays) == 3 and max(delays) <= 0.6


def test_partials_come_while_someone_speaks(digits):
    stream, samples = digits.stream(), spoken("seven two five")
    assert stream.feed(samples[:3000]) == [] and stream.partial() == ""
    assert stream.feed(samples[3000:-9000]) == [] and stream.partial().startswith("seven two")
    stream.finish()
    with pytest.raises(SynthrecError, match="finished"):
        stream.feed(samples)


def test_endpointing_follows_noise_that_rises_and_falls(digits):
    parts = [np.pad(spoken(text), (2 * RATE, RATE)) for text in TEXTS]
    samples = np.concatenate(
        [part + noise(len(part) / RATE, level) for part, level in zip(parts, (2e-4, 4e-3, 1e-4), strict=True)]
    )
    results = fed(digits.stream(), samples)
    assert [result.text for result, _ in results] == TEXTS
    assert max(time - result.words[-1].end for result, time in results) <= 0.65


def test_a_pause_inside_a_sentence_of_the_grammar_does_not_end_it():
    samples = np.concatenate([spoken("four one"), noise(0.7), spoken("nine"), noise(0.7), spoken("seven two five")])
    assert [result.text for result, _ in fed(Recognizer("three-digits").stream(), samples)] == [
        "four one nine",
        "seven two five",
    ]


def test_a_whole_sentence_may_go_on_after_a_short_pause():
    samples = np.concatenate([spoken("coffee"), noise(0.2), spoken("with milk"), noise(2), spoken("coffee")])
    stream = Recognizer("public <order> = coffee [with milk];").stream()
    assert [result.text for result, _ in fed(stream, samples)] == ["coffee with milk", "coffee"]


def test_without_endpointing_a_file_is_one_utterance():
    samples = np.concatenate([spoken("four"), noise(1), spoken("nine")])
    counts = [
        len(Recognizer("digit", settings={"endpointing": on}, min_confidence=0).recognize(samples, RATE).words)
        for on in (True, False)
    ]
    assert counts == [2, 1]


def test_unbroken_speech_is_cut_and_memory_stays_bounded(digits):
    stream, word, held, words = digits.stream(), spoken("seven")[3500:-3500], 0, []
    for _ in range(150):
        words += [item.word for result in stream.feed(word) for item in result.words]
        held = max(held, len(stream._decoder.buffer.power))
    words += [item.word for result in stream.finish() for item in result.words]
    assert held <= 7000 and abs(words.count("seven") - 150) <= 2


def test_an_idle_stream_holds_no_more_as_time_passes(digits):
    stream, sizes = digits.stream(), []
    for minute in range(6):
        for second in np.split(noise(60, 1e-3, minute), 60):
            assert stream.feed(second) == []
        buffer = stream._decoder.buffer
        sizes.append(buffer.power.nbytes + buffer.scores.nbytes + buffer.lattice.tokens.nbytes)
    assert max(sizes) < 4e6 and [result.text for result in stream.finish(spoken("nine"))] == ["nine"]


def test_a_complete_command_is_answered_within_four_tenths_of_a_second():
    ((result, time),) = fed(Recognizer("commands").stream(), np.append(spoken("stop"), noise(1)), 160)
    assert result.text == "stop" and time - result.words[-1].end <= 0.4
