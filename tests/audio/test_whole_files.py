"""Every form of file gives all of its sound, as ffmpeg decodes it, or a warning."""

import json
import shutil
import struct
import subprocess

import numpy as np
import pytest
import soundfile
from helpers import RATE, SENTENCE, run, spoken

from synthrec import AudioWarning, features
from synthrec.audio import decoding
from synthrec.audio.read import open_audio

pytestmark = [
    pytest.mark.skipif(not shutil.which("ffmpeg"), reason="ffmpeg is not installed"),
    pytest.mark.filterwarnings("error::synthrec.AudioWarning"),
]
ID3 = b"ID3\x03\0\0\0\0\x08\0" + b"TIT2\0\0\0\x03\0\0\0hi".ljust(1024, b"\0")
APE = b"APETAGEX" + bytes(30_000)
VIDEO = "-f lavfi -i color=size=32x32:rate=5:duration=7"


def ffmpeg(*arguments, data=None):
    return subprocess.run(
        ["ffmpeg", "-v", "quiet", *map(str, arguments)], input=data, stdout=subprocess.PIPE, check=True
    ).stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """Loud at first and then quiet, so that the first frames of a variable rate mislead."""
    loud = np.random.default_rng(0).normal(0, 0.1, RATE)
    soundfile.write(
        path := tmp_path_factory.mktemp("source") / "a.wav", np.concatenate([loud, *[spoken(SENTENCE)] * 5]), RATE
    )
    return path


def saved(options):
    def make(source, path):
        ffmpeg("-y", "-i", source, *options.split(), path)
        return path.read_bytes()

    return make


def piped(options):
    return lambda source, path: ffmpeg("-i", source, *options.split(), "-")


def joined(*parts):
    return lambda source, path: b"".join(part if isinstance(part, bytes) else part(source, path) for part in parts)


def read(path):
    with open_audio(path) as audio:
        return np.concatenate(list(audio.blocks)), audio.rate


FORMS = {
    **{
        kind: saved(f"-f {kind}")
        for kind in ["wav", "w64", "aiff", "au", "caf", "flac", "mp3", "mp2", "ipod", "wv", "adts"]
    },
    "vorbis": saved("-f ogg -c:a libvorbis"),
    "variable mp3": saved("-f mp3 -q:a 2 -ar 44100"),
    "variable mp3 without a header": piped("-f mp3 -q:a 2 -ar 44100"),
    "steady mp3 without a header": piped("-f mp3 -b:a 128k -ar 44100"),
    "joined mp3": joined(*[saved("-f mp3")] * 3),
    "mp3 with tags": joined(ID3, saved("-f mp3 -id3v2_version 0"), APE),
    "chained vorbis": joined(*[saved("-f ogg -c:a libvorbis")] * 2),
    "chained opus": joined(*[saved("-f opus -ar 48000")] * 2),
    "piped flac": piped("-f flac"),
    "flac with tags": joined(ID3, saved("-f flac"), b"TAG" + bytes(125)),
    "piped rf64": piped("-f wav -rf64 always"),
    "rf64": saved("-f wav -rf64 always -c:a pcm_s24le -ac 2"),
    "aac behind a tag": joined(ID3, saved("-f adts")),
}


@pytest.mark.parametrize("form", FORMS)
def test_length_and_samples_are_ffmpegs(source, tmp_path, capfd, form):
    (path := tmp_path / "a").write_bytes(FORMS[form](source, path))
    ours, rate = read(path)
    theirs = np.frombuffer(
        ffmpeg("-i", source if form == "piped rf64" else path, "-f", "f32le", "-ar", round(rate), "-"), np.float32
    ).reshape(-1, ours.shape[1])
    assert len(ours) == pytest.approx(len(theirs), abs=0.04 * rate) and capfd.readouterr().err == ""
    same = (
        min(len(ours), len(theirs)) // (2 if "chained" in form else 1) - 2000
    )  # ffmpeg leaves the padding between links
    assert np.abs(ours[:same] - theirs[:same]).max() < (0.02 if "opus" in form else 1e-3)


@pytest.mark.parametrize("options", ["-f ogg -c:a libvorbis", "-f flac"])
def test_links_of_another_rate_and_width(digits, clip, tmp_path, options):
    (path := tmp_path / "a").write_bytes(joined(saved(options), saved(f"{options} -ar 44100 -ac 2"))(clip, path))
    assert digits.recognize(path).text == f"{SENTENCE} {SENTENCE}"


@pytest.mark.parametrize("form", ["variable mp3 without a header", "joined mp3"])
def test_without_ffmpeg_a_loss_is_a_warning(source, tmp_path, monkeypatch, form):
    (path := tmp_path / "a").write_bytes(FORMS[form](source, path))
    monkeypatch.setenv("PATH", "")
    with pytest.warns(AudioWarning, match=r"only .* s can be read; install ffmpeg"):
        read(path)


def test_ffmpeg_reads_on_where_libsndfile_stops(source, tmp_path, monkeypatch):
    def stopping(sound, declared):
        yield sound.read(5000, "float32", always_2d=True)
        return 5000, False

    saved("-f flac")(source, path := tmp_path / "a")
    monkeypatch.setattr(decoding, "sound_blocks", stopping)
    assert np.array_equal(read(path)[0], read(source)[0])


def test_flac_with_a_hole_is_read_past_it_with_a_warning(source, tmp_path):
    data = saved("-f flac")(source, path := tmp_path / "a")
    path.write_bytes(data[:40_000] + data[50_000:])
    with pytest.warns(AudioWarning, match="damaged"):
        assert len(read(path)[0]) > 0.85 * len(read(source)[0])


@pytest.mark.parametrize("shift", [8, 16])
def test_24_bits_in_4_bytes(tmp_path, shift):
    samples = np.int16(spoken(SENTENCE) * 32767).astype("<i4")
    header = struct.pack(
        "<4sI4s4sIHHIIHH4sI", b"RIFF", 0, b"WAVE", b"fmt ", 16, 1, 1, RATE, 4 * RATE, 4, 24, b"data", 0
    )
    (tmp_path / "a.wav").write_bytes(header + (samples << shift).tobytes())
    assert np.array_equal(read(tmp_path / "a.wav")[0][:, 0], samples / 32768)


def test_rf64_from_a_pipe(clip):
    done = run("recognize", "-", input=piped("-f wav -rf64 always")(clip, None))
    assert (done.stdout.decode(), done.stderr) == (SENTENCE + "\n", b"")


def test_sound_after_the_end_of_a_wav_is_a_warning(clip, tmp_path):
    (tmp_path / "a.wav").write_bytes(clip.read_bytes() * 2)
    with pytest.warns(AudioWarning, match="more follow"):
        read(tmp_path / "a.wav")
    (tmp_path / "a.wav").write_bytes(clip.read_bytes() + b"LIST" + struct.pack("<I", 9000) + bytes(9000))
    assert len(read(tmp_path / "a.wav")[0]) == len(spoken(SENTENCE))


TELEPHONE = {
    "ulaw": "-f mulaw -ar 8000",
    "AL": "-f alaw -ar 8000",
    "sln": "-f s16le -ar 8000",
    "sln16": "-f s16le",
    "sln48": "-f s16le -ar 48000",
    "g722": "-f g722",
    "g726-32": "-f g726le -ar 8000 -code_size 4",
    "wav.ulaw": "-f wav",  # a header wins over the name
}


@pytest.mark.parametrize("ending", [*TELEPHONE, "gsm", "vox"])
def test_headerless_files_by_their_endings(digits, clip, tmp_path, ending):
    if ending in TELEPHONE:
        saved(TELEPHONE[ending])(clip, tmp_path / f"a.{ending}")
    else:
        samples = np.frombuffer(piped("-f f32le -ar 8000")(clip, None), np.float32)
        soundfile.write(
            tmp_path / f"a.{ending}",
            samples[: len(samples) // 2 * 2],
            8000,
            {"gsm": "GSM610", "vox": "VOX_ADPCM"}[ending],
            format="RAW",
        )
    assert digits.recognize(tmp_path / f"a.{ending}").text == SENTENCE


def test_every_command_takes_raw(cli, digits, clip, tmp_path):
    saved("-f s16le")(clip, raw := tmp_path / "a.raw")
    (manifest := tmp_path / "m.tsv").write_text(f"path\ttext\na.raw\t{SENTENCE}\n")
    for command in (
        ["recognize", raw],
        ["listen", raw],
        ["align", raw, SENTENCE],
        ["explain", raw, "-o", tmp_path / "a.png"],
        ["eval", manifest],
        ["bench", manifest, "--repeats", 1, "--beams", 100],
        ["features", raw, "-o", tmp_path / "a.npy"],
        ["library", "fit", manifest, "-o", tmp_path / "me"],
    ):
        assert cli(*command, "--raw", RATE)[0] == 0, command
    assert np.array_equal(np.load(tmp_path / "a.npy"), features(clip))
    assert "--raw RATE" in cli("recognize", raw)[2] and digits.recognize(raw, RATE).text == SENTENCE


def test_a_folder_takes_videos_and_names_what_it_passes_over(cli, clip, tmp_path):
    ffmpeg(*VIDEO.split(), "-i", clip, tmp_path / "film.avi")
    saved("-f s16le")(clip, tmp_path / "a.raw")
    (tmp_path / "notes.txt").write_text("mine")
    status, out, err = cli("recognize", tmp_path)
    assert (status, out.count(SENTENCE)) == (0, 1) and "passed over 2 files" in err and "a.raw, notes.txt" in err
    assert cli("recognize", tmp_path, "--raw", RATE)[1].count(SENTENCE) == 2


@pytest.mark.parametrize("ending", ["mkv", "mp4", "ts"])
def test_times_follow_the_clock_of_a_video(digits, clip, tmp_path, ending):
    ffmpeg(*VIDEO.split(), "-itsoffset", 3, "-i", clip, "-c:v", "mpeg4", "-c:a", "aac", tmp_path / f"a.{ending}")
    late, plain = digits.recognize(tmp_path / f"a.{ending}"), digits.recognize(clip)
    assert late.text == SENTENCE and late.words[1].start == pytest.approx(plain.words[1].start + 3, abs=0.1)


def test_kaldi_channels_and_impossible_spans(cli, tmp_path):
    left, right = spoken("four one nine"), spoken("seven two five")
    both = np.stack([np.pad(one, (0, 3 * RATE - len(one))) for one in (left, right)], axis=1)
    soundfile.write(tmp_path / "r.wav", both, RATE)
    (tmp_path / "wav.scp").write_text("r r.wav\n")
    (tmp_path / "segments").write_text("a r 0 -1 0\nb r 0 3 B\nc r 2 1\nd r 9 10\n")
    (tmp_path / "text").write_text("a four one nine\nb seven two five\nc one\nd\n")
    _, out, err = cli("eval", tmp_path, "--format", "json")
    assert (json.loads(out)["words"], json.loads(out)["wer"]) == (6, 0)
    assert "c runs from 2 to 1 s" in err and "from 9 s to 10 s runs past" in err


def test_ctm_passes_nists_tools(cli, clip, tmp_path):
    names = ["z/take.wav", "a/take.wav", "a/Take.flac", "år 1.2.wav"]
    for name in names:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        shutil.copy(clip, tmp_path / name)
    out = cli("recognize", *(tmp_path / name for name in names), "--format", "ctm", "--words", "four 1 nine seven")[1]
    ids = list(dict.fromkeys(line.split()[0] for line in out.splitlines()))
    assert ids == ["a_Take-2", "a_take", "ar_1_2", "z_take"]
    if not shutil.which("sctk"):
        pytest.skip("sctk is not installed")
    (tmp_path / "a.ctm").write_text(out)
    (tmp_path / "a.stm").write_text("".join(f"{name} 1 me 0 9 four 1 nine seven\n" for name in ids))
    subprocess.run(["sctk", "ctmValidator", "-i", tmp_path / "a.ctm"], check=True)
    arguments = "-r", tmp_path / "a.stm", "stm", "-h", tmp_path / "a.ctm", "ctm", "-o", "pralign", "stdout"
    assert subprocess.check_output(["sctk", "sclite", *arguments], text=True).count("(#C #S #D #I) 4 0 0 0") == 4
