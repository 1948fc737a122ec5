import numpy as np
import pytest
import scipy.signal
from helpers import RATE, SENTENCE, noise, spoken

from synthrec.frontend import deltas, masking
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.frontend.bands import PAPER_EDGES_HZ
from synthrec.frontend.framing import to_db
from synthrec.frontend.observation import observation_options, observe
from synthrec.settings import make_settings


def test_channel_edges_are_the_papers():
    assert PAPER_EDGES_HZ[[0, 4, 6, 8, 16]] == pytest.approx([200, 709, 1069, 1547, 6000], rel=0.02)


@pytest.mark.parametrize("length", [399, 400, 3000, 9000])
def test_kernel_equals_a_plain_fft(length):
    frontend, samples, pole = BarkFrontend(), noise(1, 0.1)[:length] + 0.2, np.exp(-np.pi / 40)
    expected = []
    for start in range(0, length - 399, 160):
        frame = samples[start : start + 400] - samples[start : start + 400].mean()
        expected.append(
            np.abs(np.fft.rfft((frame - pole * np.append(frame[0], frame[:-1])) * np.hamming(400), 512)) ** 2
            @ frontend.bank
        )
    assert frontend.analyse(samples) == pytest.approx(np.reshape(expected, (-1, 22)), rel=1e-3)


def test_emphasis_is_six_db_an_octave():
    def level(hz):
        return to_db(BarkFrontend("paper").analyse(np.sin(2 * np.pi * hz * np.arange(RATE) / RATE)).sum())

    assert level(1400) - level(700) == pytest.approx(6, abs=0.6)


def test_spectral_masking_fills_a_notch_but_not_a_slope():
    assert masking.shape_levels(np.array([[0, -30.2, -5, -40.4, -60]]), True, 1).tolist() == [[0, -15, -5, -40, -60]]


def test_forward_mask_decays_from_the_loud_frame():
    levels = np.array([[-90], [0], [-90], [-90], [-90]], np.float32)
    assert masking.forward_mask(levels)[2:, 0].tolist() == [-15, -18, -21]


def plain_deltas(levels):
    """[frames, 3, channels]: level, delta and delta-delta. The edge frames are repeated."""
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(levels, ((3, 3), (0, 0)), "edge"), 7, axis=0)
    return np.stack([levels, windows @ deltas.DELTAS.delta_window, windows @ deltas.DELTAS.delta_delta_window], axis=1)


def test_deltas_of_a_parabola():
    time = np.arange(20, dtype=np.float32)[:, None]
    full = plain_deltas(np.tile(0.25 * time**2, 22))
    assert full[10, :, 0] == pytest.approx([25, 5, 0.5])
    levels = np.random.default_rng(0).normal(size=(9, 22)).astype(np.float32)
    assert deltas.feature_rows(levels, deltas.banded_dct(22, (0, 22)), True) == pytest.approx(
        deltas.to_features(plain_deltas(levels)), abs=1e-5
    )


@pytest.mark.parametrize("preset", ["default", "paper"])
def test_noise_floor_is_found_whatever_the_gain(preset):
    settings = make_settings(preset)
    frontend, samples = BarkFrontend(settings.bands), spoken(SENTENCE)
    noisy = samples + noise(len(samples) / RATE, 0.003)
    seen, quiet = (
        observe(frontend.analyse(noisy * gain), observation_options(frontend.centres_hz, settings))
        for gain in (1, 0.01)
    )
    assert seen.floors_db[0] == pytest.approx(seen.levels_db[:20].mean(axis=0), abs=4.5)
    assert np.abs(quiet.levels_db - seen.levels_db).mean() < 0.02


def test_telephone_band_is_found_from_the_signal():
    frontend, samples = BarkFrontend(), spoken(SENTENCE)
    phone = scipy.signal.sosfilt(scipy.signal.cheby1(10, 0.5, [300, 3400], "bandpass", fs=RATE, output="sos"), samples)
    whole, narrow = (
        observe(frontend.analyse(x), observation_options(frontend.centres_hz, make_settings())).band
        for x in (samples, phone)
    )
    assert whole == (0, 22)
    assert (
        observe(
            frontend.analyse(phone),
            observation_options(frontend.centres_hz, make_settings("default", {"missing_bands": "off"})),
        ).band
        == whole
    )
    assert narrow[0] > 0 and 2800 < frontend.centres_hz[narrow[1] - 1] < 3700


def test_the_floor_follows_a_noise_that_comes_and_goes_but_not_the_speech():
    frontend, speech = BarkFrontend(), np.pad(spoken(SENTENCE), (0, 3 * RATE))
    quiet = speech + noise(len(speech) / RATE, 0.001)
    quiet[-2 * RATE : -RATE // 2] += noise(1.5, 0.02, seed=1)
    seen = observe(frontend.analyse(quiet), observation_options(frontend.centres_hz, make_settings()))
    floors = seen.floors_db[seen.floor_of][:, 12:].mean(axis=1)
    assert floors[-120] == pytest.approx(seen.levels_db[-140:-100, 12:].mean(), abs=2)
    assert floors[-120] > floors[-10] + 15 and floors[:150].max() < floors[-10] + 5


def test_a_brief_loud_sound_does_not_set_the_level():
    frontend, speech = BarkFrontend(), np.pad(spoken(SENTENCE), (RATE // 2, 0)) * np.float32(0.05)
    chimed = speech.copy()
    chimed[1000:2200] += np.sin(np.arange(1200) * 0.6)
    plain, after = (
        observe(frontend.analyse(x), observation_options(frontend.centres_hz, make_settings()))
        for x in (speech, chimed)
    )
    assert after.voicing_db[60:].max() == pytest.approx(plain.voicing_db[60:].max(), abs=3)
