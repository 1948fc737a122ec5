import json
import random
import shutil
import struct
import subprocess
import warnings

import numpy as np
import pytest
import scipy.signal
import soundfile
import soxr
from helpers import RATE, SENTENCE, noise, run, spoken

from synthrec import AudioError, AudioWarning

needs_ffmpeg = pytest.mark.skipif(not shutil.which("ffmpeg"), reason="ffmpeg is not installed")
pytestmark = pytest.mark.filterwarnings("error::synthrec.AudioWarning")


@pytest.fixture(scope="module", params=["synthetic", "recorded"])
def speech(request):
    """Samples at 16 kHz with a peak of a half, and their words."""
    if request.param == "synthetic":
        return spoken(SENTENCE), SENTENCE
    samples, _ = soundfile.read(request.getfixturevalue("corpora") / "audio/an4/cen3-fclc-b.flac", dtype="float32")
    return 0.5 * samples / np.abs(samples).max(), "five five three five"


@pytest.mark.parametrize("rate", [8000, 11025, 12000, 22050, 44100, 48000, 96000])
def test_rates(digits, speech, tmp_path, rate):
    soundfile.write(tmp_path / "a.wav", soxr.resample(speech[0], RATE, rate), rate)
    assert digits.recognize(tmp_path / "a.wav").text == speech[1]


@pytest.mark.parametrize(
    "form",
    [
        *(
            f"WAV {subtype}"
            for subtype in ("PCM_U8", "PCM_24", "PCM_32", "FLOAT", "DOUBLE", "ULAW", "ALAW", "IMA_ADPCM")
        ),
        *("WAVEX PCM_24", "WAVEX FLOAT", "RF64 PCM_16", "FLAC PCM_16", "OGG VORBIS", "OGG OPUS", "MP3 MPEG_LAYER_III"),
        *("AIFF PCM_16", "NIST PCM_16"),
    ],
)
def test_formats_are_told_by_content(digits, speech, tmp_path, form):
    container, subtype = form.split()
    soundfile.write(path := tmp_path / "så här.RAW", speech[0], RATE, subtype, format=container)
    assert digits.recognize(path).text == speech[1]


@needs_ffmpeg
@pytest.mark.parametrize("suffix", ["m4a", "webm"])
def test_phone_and_browser_formats(digits, clip, tmp_path, monkeypatch, suffix):
    subprocess.run(["ffmpeg", "-v", "error", "-i", clip, tmp_path / f"a.{suffix}"], check=True)
    monkeypatch.chdir(tmp_path)
    for name in ("-y.wav", "pipe:0", "concat:a|b"):  # names, never options or addresses
        shutil.copy(f"a.{suffix}", name)
        assert digits.recognize(name).text == SENTENCE
    monkeypatch.setenv("PATH", "")
    with pytest.raises(AudioError, match="install ffmpeg"):
        digits.recognize(f"a.{suffix}")


@pytest.mark.parametrize("size", [None, 0, 0x7FFFF000, 0xFFFFFFFF])
def test_list_chunk_and_sizes_from_a_pipe(digits, clip, tmp_path, size):
    wav = clip.read_bytes()
    wav = (
        wav[:36]
        + b"LIST\x05\0\0\0INFOx\0"
        + wav[36:40]
        + (wav[40:44] if size is None else struct.pack("<I", size))
        + wav[44:]
    )
    (tmp_path / "a.wav").write_bytes(wav)
    assert digits.recognize(tmp_path / "a.wav").text == SENTENCE
    assert run("recognize", "-", input=wav).stdout.decode() == SENTENCE + "\n"


def test_flac_from_a_pipe(tmp_path):
    soundfile.write(tmp_path / "a.flac", spoken(SENTENCE), RATE)
    assert (
        json.loads(run("recognize", "--format", "jsonl", "-", input=(tmp_path / "a.flac").read_bytes()).stdout)["text"]
        == SENTENCE
    )


@pytest.mark.parametrize("container", ["WAV", "FLAC", "AIFF", "NIST", "OGG", "MP3"])
def test_a_file_cut_short_gives_its_words_and_a_warning(digits, tmp_path, container):
    soundfile.write(path := tmp_path / "a", np.concatenate([spoken(SENTENCE), noise(6)]), RATE, format=container)
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 4 // 5])
    with pytest.warns(AudioWarning, match="cut short"):
        assert digits.recognize(path).text == SENTENCE


def telephone(x):
    return scipy.signal.sosfilt(scipy.signal.cheby1(10, 0.5, [300, 3400], "bandpass", fs=RATE, output="sos"), x)


def trimmed(x):
    loud = np.flatnonzero(np.abs(x) > 0.02)
    return x[loud[0] : loud[-1]]


FAULTS = {
    "left only": lambda x: np.stack([x, 0 * x], axis=1),
    "right only": lambda x: np.stack([noise(len(x) / RATE), x], axis=1),
    "opposite phase": lambda x: np.stack([x, -x], axis=1),
    "quiet": lambda x: x / 31.6,
    "clipped": lambda x: np.clip(4 * x, -1, 1),
    "offset": lambda x: x + 0.2,
    "hum": lambda x: x + 0.05 * np.sin(2 * np.pi * np.outer(np.arange(len(x)) / RATE, [50, 150])) @ [1, 0.2],
    "zeros": lambda x: np.pad(x, 20000),
    "offset and zeros": lambda x: np.pad(x + 0.2, 20077),
    "trimmed": trimmed,
    "telephone": telephone,
}


@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("rate", [16000, 48000])
def test_faults_leave_the_words(digits, speech, tmp_path, fault, rate):
    samples = FAULTS[fault](soxr.resample(speech[0], RATE, rate) if "zeros" in fault else speech[0])
    soundfile.write(
        tmp_path / "a.wav", samples if "zeros" in fault else soxr.resample(samples, RATE, rate).clip(-1, 1), rate
    )
    assert digits.recognize(tmp_path / "a.wav").text == speech[1]


@pytest.mark.parametrize(
    "convert",
    [
        np.float64,
        np.ndarray.tolist,
        lambda x: np.int16(x * 32767),
        lambda x: x * 32767,
        lambda x: np.stack([x, x]),
        lambda x: x[:, None],
    ],
    ids=range(6),
)
def test_arrays(digits, convert):
    assert digits.recognize(convert(spoken(SENTENCE)), sample_rate=RATE).text == SENTENCE


@pytest.mark.parametrize(
    "samples",
    [np.zeros(RATE), noise(5, 0.1), np.pad(noise(1, 0.1), 9000), np.ones(RATE), noise(0.001, 0.5), np.zeros(0)],
    ids=range(6),
)
@pytest.mark.parametrize("least", [None, 0])
def test_no_speech_is_empty_text(samples, least):
    from synthrec import Recognizer

    result = Recognizer(words="yes", min_confidence=least).recognize(samples, RATE)
    assert (result.text, result.words, result.confidence) == ("", (), 0)


def test_bad_input_names_itself_and_the_cause(digits, tmp_path):
    (tmp_path / "empty.wav").touch()
    (tmp_path / "text.wav").write_text("this is not audio at all")
    (tmp_path / "head.wav").write_bytes(b"RIFF\0\0\0\0WAVEfmt ")
    soundfile.write(tmp_path / "nan.wav", np.full(999, np.nan), RATE, "FLOAT")
    for name, cause in {
        "none": "No such file",
        "empty": "is empty",
        "text": "not audio",
        "head": "header",
        "nan": "NaN",
    }.items():
        with pytest.raises(AudioError, match=f"^[^\n]*{name}.wav: [^\n]*{cause}[^\n]*$"):
            digits.recognize(tmp_path / f"{name}.wav")
    for samples, rate, cause in (
        (np.zeros(9), None, "sample_rate"),
        (np.zeros(9), 16, "sample rate"),
        ([np.inf], RATE, "infinite"),
        (np.zeros((2, 2, 2)), RATE, "dimensions"),
    ):
        with pytest.raises(AudioError, match=cause):
            digits.recognize(samples, rate)


@pytest.mark.parametrize("container", ["WAV", "FLAC", "AIFF", "OGG"])
def test_any_bytes_give_a_result_or_our_error(digits, tmp_path, container):
    soundfile.write(path := tmp_path / "a", spoken("two"), RATE, format=container)
    chance, whole, outcomes = random.Random(0), path.read_bytes(), set()
    for _ in range(40):
        data = bytearray(whole[: chance.choice([30, 3000, len(whole), len(whole)])])
        data[chance.randrange(min(len(data), 60))] = chance.randrange(256)
        path.write_bytes(data)
        with warnings.catch_warnings(action="ignore", category=AudioWarning):
            try:
                outcomes.add(digits.recognize(path).text)
            except AudioError as error:
                outcomes.add(str(error).partition(":")[0])
    assert str(path) in outcomes
