"""The world's sounds, as measured in the waveforms that `say` makes of them."""

import numpy as np
import pytest
import scipy.signal
from helpers import RATE, library

from synthrec.synthesis.speech import speak

HOP = RATE // 200


def said(phonemes, rate=1.0):
    return speak([f"/{phonemes}/"], library("ipa"), library("ipa").voices[0], rate=rate)


def level_db(samples, low=50, high=7900):
    """In a band, every 5 ms."""
    band = scipy.signal.sosfiltfilt(scipy.signal.butter(4, (low, high), "band", fs=RATE, output="sos"), samples)
    return 10 * np.log10(np.convolve(band**2, np.hanning(3 * HOP), "same")[::HOP] + 1e-12)


def sounding(samples, range_db=25, **band):
    """The first and the last 5 ms that are within this range of the loudest."""
    levels = level_db(samples, **band)
    return np.flatnonzero(levels > levels.max() - range_db)[[0, -1]]


def middle_spectrum(phoneme):
    samples = said(phoneme, rate=0.25)
    first, last = HOP * sounding(samples, 12)
    third = (last - first) // 3
    return scipy.signal.welch(samples[first + third : last - third], RATE, nperseg=256)


def band_db(phoneme, low, high):
    hz, power = middle_spectrum(phoneme)
    return 10 * np.log10(power[(low <= hz) & (hz <= high)].mean())


def peak_hz(phoneme, low, high):
    hz, power = middle_spectrum(phoneme)
    peaks = [at for at in scipy.signal.find_peaks(power)[0] if low <= hz[at] <= high]
    return hz[max(peaks, key=power.__getitem__)]


@pytest.mark.parametrize("vowel", "aɛɔ")
def test_a_nasalised_vowel_has_a_low_resonance_and_a_weak_first_formant(vowel):
    oral, nasal = (band_db(one, 150, 320) - band_db(one, 500, 900) for one in (vowel, vowel + "\u0303"))
    assert nasal > oral + 6


@pytest.mark.parametrize(("short", "long"), [("a1", "aː1"), ("a1 t a0", "a1 tː a0"), ("a1 n a0", "a1 nː a0")])
def test_length(short, long):
    assert len(said(long)) > len(said(short)) + 0.035 * RATE


def test_aspiration_delays_the_voice_and_prevoicing_leads_the_burst():
    def voice_onset_ms(stop):
        samples = said(f"{stop} a1")
        return 5 * (sounding(samples, 18, high=400)[0] - sounding(samples, 12, low=3500)[0])

    prevoiced, plain, aspirated = map(voice_onset_ms, ("d", "t", "tʰ"))
    assert prevoiced < -20 and 0 <= plain < 40 and aspirated > plain + 30


@pytest.mark.parametrize(("sound", "contacts"), [("l", (0, 0)), ("ɾ", (1, 1)), ("rː", (3, 7)), ("ʀː", (3, 7))])
def test_a_tap_has_one_contact_and_a_trill_several(sound, contacts):
    samples = said(f"a1 {sound} a1")
    first, last = sounding(samples, 10)
    dips, _ = scipy.signal.find_peaks(-level_db(samples, high=500)[first:last], prominence=5)
    assert contacts[0] <= len(dips) <= contacts[1]


def test_a_dark_lateral_has_a_low_second_formant_and_a_palatalised_one_a_high():
    dark, clear, soft = (peak_hz(one, 750, 2200) for one in ("ɫː", "lː", "lʲː"))
    assert dark < 1100 < 1300 < clear < 1650 < soft


def test_the_noise_of_a_fricative_falls_as_its_place_moves_back():
    palatal, velar, uvular = (peak_hz(one + "ː", 700, 3300) for one in "çxχ")
    assert palatal > 2500 and 1600 > velar > uvular
