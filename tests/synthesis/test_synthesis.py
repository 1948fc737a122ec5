from dataclasses import replace

import numpy as np
import pytest
import scipy.integrate
import scipy.signal
from helpers import RATE, library

from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.framing import BIN_HZ, to_db
from synthrec.library.types import Pulse
from synthrec.synthesis import controls, source, spectrum, waveform
from synthrec.synthesis.prototypes import harmonic_density

PAPER = Pulse(8, 4, 6, 0.15)
PULSES = [PAPER, source.with_fa(PAPER, 250), source.with_fa(PAPER, 4000), Pulse(5, 2.2, 2.9, 0.1)]


def row(name):
    return controls.control_table([library("en-us-rules").segments[name]])


def synthesiser(hz, scale=1.0):
    rules = library("en-us-rules")
    return spectrum.Synthesiser(rules, replace(rules.voices[0], scale=scale), hz)


@pytest.mark.parametrize("pulse", PULSES)
def test_lf_pulse_has_no_net_flow_and_meets_its_landmarks(pulse):
    def shape(time):
        return float(source.pulse_shape(pulse, np.array(time)))

    assert scipy.integrate.quad(shape, 0, pulse.period_ms, points=[pulse.te_ms])[0] == pytest.approx(0, abs=1e-8)
    landmarks = [shape(time) for time in (pulse.tp_ms, pulse.te_ms, pulse.te_ms + 1e-9, pulse.period_ms)]
    assert landmarks == pytest.approx([0, -1, -1, 0], abs=1e-6)


@pytest.mark.parametrize("pulse", PULSES)
def test_lf_spectrum_is_the_transform_of_the_pulse(pulse):
    time, hz = np.linspace(0, pulse.period_ms, 40001), np.array([100, 700, 3000, 7000])
    numeric = scipy.integrate.simpson(
        source.pulse_shape(pulse, time) * np.exp(-2j * np.pi * np.outer(hz, time) / 1000), x=time
    )
    assert source.pulse_spectrum(pulse, hz) == pytest.approx(numeric, rel=1e-3)


def test_pole_gain_is_that_of_an_analogue_resonator():
    hz, pole = np.linspace(0, 8000, 50), 2 * np.pi * (-45 + 700j)
    _, response = scipy.signal.freqs_zpk([], [pole, pole.conjugate()], abs(pole) ** 2, 2 * np.pi * hz)
    assert 1 / spectrum.attenuation(hz, np.array([[700.0]]), np.array([[90.0]]))[0] == pytest.approx(abs(response) ** 2)


@pytest.mark.parametrize("vowel", ["iy", "ae", "aa", "er"])
@pytest.mark.parametrize("scale", [1.0, 1.2])
def test_spectrum_peaks_at_the_stated_formants(vowel, scale):
    hz = np.arange(0, 8001, 2.0)
    peaks = hz[scipy.signal.argrelmax(synthesiser(hz, scale).branches(row(vowel)).vocalic[0])]
    for formant in library("en-us-rules").segments[vowel].formants_hz[:3]:
        assert np.abs(peaks / (formant * scale) - 1).min() < 0.03


def test_higher_poles_keep_the_peaks_of_a_uniform_tube_level():
    neutral = row("ax")
    neutral[0, controls.FORMANTS], neutral[0, controls.BANDWIDTHS] = np.arange(500, 6000, 1000), 100
    peaks = to_db(synthesiser(np.arange(0, 8001, 500.0)).branches(neutral).aspiration[0, 1:10:2])
    assert np.ptp(peaks) < 3


@pytest.mark.parametrize("name", ["iy", "aa", "w", "n", "s", "f", "z", "hh", "k.burst"])
@pytest.mark.parametrize("voice", [0, 3])
def test_prototype_is_within_a_few_db_of_the_analysed_waveform(name, voice):
    rules, frontend = library("en-us-rules"), BarkFrontend("paper")
    speaker = rules.voices[voice]
    pitch = speaker.pitch_hz * (1 + 0.17 * np.sort(np.random.default_rng(0).normal(size=600)).clip(-2.5, 2.5))
    samples = waveform.render(row(name).repeat(600, axis=0), pitch, rules, speaker)
    made = spectrum.Synthesiser(rules, speaker, BIN_HZ).branches(row(name))
    density = (
        (made.vocalic + made.nasal) * harmonic_density(speaker.pitch_hz, rules.prosody.pitch_spread)
        + made.aspiration
        + made.fricative
    )
    assert len(samples) == 3 * RATE
    assert np.abs(to_db(frontend.analyse(samples)[5:].mean(axis=0)) - to_db(frontend.expect(density)[0])).max() < 2.5


def test_steady_waveform_has_the_power_that_was_asked_for():
    made = synthesiser(BIN_HZ).branches(row("z"))
    samples = waveform.steady(made.vocalic, made.fricative, 125, 2048)
    expected = (made.vocalic[0, 4::4].sum() * 4 + made.fricative.sum()) / 256
    assert samples.var() == pytest.approx(expected, rel=0.15)
