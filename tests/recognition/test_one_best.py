"""The one kernel decides as the Python that it is compiled from."""

import gc
import sys
import weakref

import numpy as np
import pytest
import scipy.signal
from helpers import RATE, SENTENCE, noise, spoken

from synthrec import Recognizer
from synthrec.audio.samples import Audio
from synthrec.frontend.stream import whole_power
from synthrec.recognition.one_best import find_one_best, one_best_of
from synthrec.recognition.pipeline import NO_VOICE, decide

LETTERS = "public <a> = (b | d | e | m | n | v)+;"


def utterances(engine):
    """Clear, in doubt, in an echo, of a narrow band, and of other words."""
    time = np.arange(RATE // 2) / RATE
    echo = np.append(1, 0.06 * noise(0.5, 1.0) * 10 ** (-3 * time / 0.7))
    letters = spoken("b d m v e")
    for samples in (
        spoken("m"),
        letters + noise(len(letters) / RATE, 0.03),
        scipy.signal.fftconvolve(letters, echo),
        scipy.signal.resample_poly(scipy.signal.decimate(spoken("v n b"), 2), 2, 1),
        spoken("chocolate"),
    ):
        if utterance := engine.first_pass.decode_whole(whole_power(Audio(RATE, [samples]), engine.frontend)[0]):
            yield utterance


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"min_confidence": 0},
        {"spot": True},
        {"preset": "paper"},
        {"preset": "paper", "settings": {"forward_masking": True, "noise_compensation": "off"}},
        {"settings": {"beam": "inf", "room_estimation": False}},
        {"settings": {"second_pass": False, "floor_db": -50}},
    ],
    ids=str,
)
def test_the_kernel_and_python_agree(options):
    engine, voices = Recognizer(LETTERS, **options).engine, []
    for utterance in utterances(engine):
        found = find_one_best(engine.stages, utterance)
        decision = decide(engine.stages, utterance)
        assert (found is None) == (decision is None)
        if decision:
            assert all(map(np.array_equal, found, one_best_of(decision)))
            voices.append(found.voice)
    assert set(voices) - {NO_VOICE}, "the second pass's model has been used"


def test_the_kernel_holds_on_to_nothing():
    engine = Recognizer(LETTERS).engine
    for utterance in utterances(engine):
        arrays = utterance.power, utterance.buffer.scores, utterance.buffer.lattice.tokens
        counts = list(map(sys.getrefcount, arrays))
        find_one_best(engine.stages, utterance)
        assert list(map(sys.getrefcount, arrays)) == counts


def test_an_engine_is_freed_without_the_collector():
    recognizer = Recognizer()
    assert recognizer.recognize(spoken(SENTENCE), RATE).text == SENTENCE
    engine = weakref.ref(recognizer.engine)
    gc.disable()
    try:
        del recognizer
        assert engine() is None
    finally:
        gc.enable()
