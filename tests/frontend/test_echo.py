"""Late echo is subtracted in a live room alone, and the level is released after a bang."""

import numpy as np
import pytest
import scipy.signal
from helpers import RATE, noise, spoken

from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.echo import clean_frames, start_echo
from synthrec.frontend.online import online_inputs
from synthrec.frontend.tones import limit_tones

SPEECH = np.concatenate([noise(0.3), spoken("six seven eight two five")])


def power_of(samples):
    return limit_tones(BarkFrontend().analyse((samples + noise(len(samples) / RATE)).astype(np.float32)))


def subtracted(power, size=10**6):
    power, state = power.copy(), start_echo()
    for at in range(0, len(power), size):
        clean_frames(state, power[at : at + size], True)
    return power


def echoing():
    response = 0.05 * noise(1, 1.0) * 10 ** (-3 * np.arange(RATE) / RATE / 0.6)
    response[0] = 1
    return power_of(scipy.signal.fftconvolve(SPEECH, response))


def test_dry_speech_is_left_as_it_is():
    power = power_of(SPEECH)
    assert subtracted(power).sum() == pytest.approx(power.sum(), rel=0.01)


def test_an_echo_loses_more_than_the_speech():
    power = echoing()
    gains, end = subtracted(power).sum(axis=1) / power.sum(axis=1), (len(SPEECH) - RATE // 4) // 160
    assert gains[end + 10 : end + 25].mean() < 0.7 < 0.85 < gains[power.sum(axis=1).argmax()]


def test_the_result_does_not_depend_on_the_chunks():
    assert np.array_equal(subtracted(echoing(), 7), subtracted(echoing()))


def test_speech_after_a_bang_has_the_features_that_it_has_without():
    quiet, bang = (np.concatenate([noise(1), noise(0.3, level), noise(0.2), SPEECH / 50]) for level in (0, 0.5))
    without, after = (online_inputs(power_of(samples))[120:150] for samples in (quiet, bang))
    assert np.abs(after - without).mean() < 0.05
