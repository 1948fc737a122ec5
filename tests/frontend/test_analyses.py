import kaldi_native_fbank as knf
import numpy as np
import pytest
import scipy.linalg
import scipy.signal
import scipy.stats
import soundfile
from helpers import RATE, SENTENCE, noise, spoken

from synthrec import Recognizer, SynthrecError, features, fit_transform
from synthrec.frontend import postprocess
from synthrec.frontend.analyses.ddr import Ddr, ddr_window
from synthrec.frontend.analyses.excitation import Excitation
from synthrec.frontend.analyses.mrcc import Mrcc
from synthrec.frontend.analyses.standard import all_pole_cepstra
from synthrec.frontend.framing import cut_frames
from synthrec.settings import FRONTENDS


def vowel(pulses, length, rate=RATE):
    samples = np.zeros(length)
    samples[pulses] = 1
    for hz, width in ((500, 120), (1700, 150), (2500, 200)):
        radius = np.exp(-np.pi * width / rate)
        samples = scipy.signal.lfilter([1], [1, -2 * radius * np.cos(2 * np.pi * hz / rate), radius**2], samples)
    return (samples / np.abs(samples).max()).astype(np.float32)


@pytest.mark.parametrize("name", FRONTENDS)
def test_each_recognises_and_exports_the_same_frames(name):
    samples = spoken(SENTENCE)
    recognizer = Recognizer(settings={"frontend": name})
    assert recognizer.recognize(samples, RATE).text == SENTENCE
    assert recognizer.recognize(np.zeros(RATE), RATE).text == ""
    rows = features(samples, RATE, name)
    assert len(rows) == (len(samples) - 400) // 160 + 1 and np.isfinite(features(np.zeros(999), RATE, name)).all()
    assert features(samples[:50], RATE, name, deltas=2, normalise="cvn").shape == (0, 3 * rows.shape[1])


@pytest.mark.parametrize("rate", [8000, 16000])
@pytest.mark.parametrize(
    ("name", "options", "computer"),
    [("fbank", knf.FbankOptions, knf.OnlineFbank), ("mfcc", knf.MfccOptions, knf.OnlineMfcc)],
)
def test_against_kaldi(name, options, computer, rate):
    chosen, samples = options(), spoken(SENTENCE)
    chosen.frame_opts.dither, chosen.frame_opts.samp_freq, chosen.mel_opts.num_bins = 0, rate, 23
    kaldi = computer(chosen)
    kaldi.accept_waveform(rate, (samples * 32768).tolist())
    expected = np.array([kaldi.get_frame(frame) for frame in range(kaldi.num_frames_ready)])
    assert np.abs(features(samples, rate, name, analysis_rate=rate) - expected).max() < 0.01


def test_all_pole_cepstra_against_a_toeplitz_solver():
    signal = vowel([0], 400).astype(float) + noise(0.025, 0.01)
    lags = np.correlate(signal, signal, "full")[399:412]
    a = scipy.linalg.solve_toeplitz(lags[:-1], lags[1:])
    spectrum = (lags[0] - a @ lags[1:]) / np.abs(np.fft.rfft([1, *-a], 8192)) ** 2
    assert all_pole_cepstra(lags[None])[0] == pytest.approx(np.fft.irfft(np.log(spectrum))[:13], abs=1e-5)


def excitation_points(samples):
    analysis = Excitation(RATE)
    frames = cut_frames(samples, analysis.length)
    return analysis.centres(frames)[:, 1] + 160 * np.arange(len(frames)) - 20


def test_excitation_points_are_the_known_pulses():
    pulses = np.cumsum(np.random.default_rng(0).integers(110, 150, 100))
    misses = np.abs(excitation_points(vowel(pulses, pulses[-1] + 1))[:, None] - pulses).min(axis=1)
    assert np.mean(misses <= 8) > 0.9


def test_excitation_points_keep_four_ms_apart():
    assert np.diff(excitation_points(noise(10, 0.1))).min() >= 64


def test_low_pitch_frames_are_repaired_and_fricatives_smoothed():
    def flutter(samples, **options):
        analysis = Excitation(RATE, 5, **options)
        return analysis.spectrum_db(cut_frames(samples, analysis.length)).std(axis=0).mean()

    deep = vowel(np.arange(0, RATE, 230), RATE)
    assert flutter(deep) < 2 < 8 < flutter(deep, synchronous=False)
    assert flutter(noise(2, 0.1), fricative_window_ms=25) < 0.7 * flutter(noise(2, 0.1))
    assert flutter(deep, fricative_window_ms=25) == flutter(deep)


def test_mrcc_against_a_direct_dft():
    analysis, frame = Mrcc(RATE), noise(0.032, 0.1)
    emphasised, logs = (
        scipy.signal.lfilter([1, -0.97], 1, frame - frame.mean(), zi=[-0.97 * (frame[0] - frame.mean())])[0],
        [],
    )
    for hz, length, starts in zip(analysis.hz, analysis.lengths, analysis.starts, strict=True):
        window = np.hamming(length) / np.linalg.norm(np.hamming(length))
        sums = [
            sum(emphasised[start + n] * window[n] * np.exp(-2j * np.pi * hz * n / RATE) for n in range(length))
            for start in starts
        ]
        logs.append(np.log(np.abs(sums) ** 2))
    assert len(logs[-1]) > 8 * len(logs[0])
    assert analysis.measurements(frame[None])[0] == pytest.approx(np.concatenate(logs), abs=0.01)
    first = [abs(np.fft.fft(row)[1]) / len(row) if len(row) > 1 else 0 for row in logs]
    assert analysis.features(frame[None])[0, 16:24] == pytest.approx(scipy.fft.dct(first, norm="ortho")[1:9], abs=0.01)


def test_ddr_window():
    hase = ddr_window(135, 240, 256)
    assert hase.argmax() == 135 and not hase[:16].any() and hase[16] > 0
    assert ddr_window(62, 200, 256)[0] > 0.05


def test_ddr_error_has_valleys_at_multiples_of_the_pitch_period():
    clean = vowel(np.arange(0, 756, 50), 756, 8000)[None, 500:]
    noisy = clean + np.random.default_rng(0).normal(0, clean.std(), (100, 256))

    def error(centre):
        analysis = Ddr(8000, centre, 40)
        return np.linalg.norm(analysis.features(noisy) - analysis.features(clean), axis=1).mean()

    for valley in (50, 100, 150):
        assert error(valley) < 0.8 * min(error(valley - 25), error(valley + 25))


def test_deltas_and_normalisation():
    parabola = np.arange(400.0)[:, None] ** 2
    assert postprocess.add_deltas(parabola, 2)[10] == pytest.approx([100, 20, 2])
    assert postprocess.normalise(parabola, True, False) == pytest.approx(scipy.stats.zscore(parabola))
    running = postprocess.normalise(parabola, True, True)
    for frame in (5, 399):
        assert running[frame] == pytest.approx(scipy.stats.zscore(parabola[max(0, frame - 299) : frame + 1])[-1])


def test_each_transform_finds_its_own_direction():
    """Axis 0 varies most, axis 1 parts the classes by their means, and axis 2 by their spreads."""
    random, labels = np.random.default_rng(0), np.arange(6000) % 2
    rows = random.normal(size=(6000, 4)) * [9, 1, 1, 1]
    rows[:, 1] += 2 * labels
    rows[:, 2] *= 1 + 4 * labels

    def axes(kind, count):
        return set(np.abs(fit_transform(kind, rows, labels, count)[:, :4] * rows.std(axis=0)).argmax(axis=1))

    assert (axes("pca", 1), axes("lda", 1), axes("hlda", 2)) == ({0}, {1}, {1, 2})
    with pytest.raises(SynthrecError, match="one label"):
        fit_transform("lda", rows)


def test_export_command(cli, clip, tmp_path):
    import kaldi_io

    expected = features(clip, frontend="mfcc", deltas=2, normalise="cmn")
    options = ["--frontend", "mfcc", "--deltas", 2, "--normalise", "cmn"]
    soundfile.write(other := tmp_path / "an other.wav", spoken("two"), RATE)
    assert cli("features", clip, *options, "-o", tmp_path / "a.npy")[0] == 0
    assert cli("features", clip, "none.wav", other, *options, "-o", tmp_path / "a.ark")[0] == 1
    archive = dict(kaldi_io.read_mat_ark(str(tmp_path / "a.ark")))
    assert list(archive) == ["clip", "an_other"] and expected.shape[1] == 39
    assert np.array_equal(archive["clip"], expected) and np.array_equal(np.load(tmp_path / "a.npy"), expected)
    (tmp_path / "m.tsv").write_text(f"path\ttext\n{clip}\t{SENTENCE}\n{other}\ttwo\n")
    assert (
        cli("features", tmp_path / "m.tsv", *options, "--fit", "hlda", "--dimensions", 7, "-o", tmp_path / "t.npy")[0]
        == 0
    )
    assert cli("features", clip, *options, "--transform", tmp_path / "t.npy", "-o", tmp_path / "a.npy")[0] == 0
    assert np.load(tmp_path / "a.npy").shape == (len(expected), 7)
    assert (
        "need a transform of 23 columns"
        in cli("features", clip, "--transform", tmp_path / "t.npy", "-o", tmp_path / "a.npy")[2]
    )
