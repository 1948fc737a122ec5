import io
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import threading
import types

import numpy as np
import pytest
import soundfile
from helpers import COMMAND, RATE, ROOT, SENTENCE, noise, run, spoken

from synthrec import SynthrecError, __version__
from synthrec.cli import waiting
from synthrec.files.places import whole
from synthrec.recognition import batch


def test_demo(cli):
    status, out, _ = cli("demo")
    assert status == 0 and "synthetic" in out and "recognised: four one nine two seven" in out


def test_batch_keeps_order_and_goes_on_after_a_bad_file(cli, clip, tmp_path):
    soundfile.write(tmp_path / "quiet.wav", np.zeros(999), RATE)
    files = [clip, tmp_path / "none.wav", tmp_path / "quiet.wav", clip]
    status, out, err = cli("recognize", "--format", "jsonl", *files)
    first, missing, quiet, last = map(json.loads, out.splitlines())
    assert status == 1 and err.count("\n") == 1 and "none.wav" in err
    assert first == last and first["text"] == SENTENCE and list(first["result"][0]) == ["word", "start", "end", "conf"]
    assert list(missing) == ["file", "error"] and quiet == {
        "file": str(files[2]),
        "text": "",
        "status": "no-input",
        "confidence": 0,
        "result": [],
        "sentences": [],
    }
    assert cli("recognize", "--format", "jsonl", "--jobs", 3, *files) == (status, out, err)


@pytest.mark.parametrize("form", ["text", "csv", "ctm", "srt", "textgrid"])
def test_jobs_write_what_one_job_writes(cli, clip, tmp_path, form):
    samples, rate = soundfile.read(clip)
    files = [tmp_path / f"{at}.wav" for at in range(40)]  # enough for tasks of several files
    for at, file in enumerate(files):
        soundfile.write(file, np.append(np.zeros(160 * at), samples), rate)

    def written(jobs):
        folder = tmp_path / f"by-{jobs}"
        assert cli("recognize", "--format", form, "--jobs", jobs, "--output-dir", folder, *files)[0] == 0
        return {path.name: path.read_text() for path in folder.iterdir()}

    alone = written(1)
    assert len(alone) == len(files) and all(SENTENCE.split()[0] in text for text in alone.values())
    assert written(2) == alone


@pytest.mark.skipif(sys.platform != "linux", reason="jobs are processes only on Linux")
def test_a_killed_job_is_one_clear_line(cli, clip, monkeypatch):
    monkeypatch.setattr(batch, "recognize_item", lambda *_: os.kill(os.getpid(), signal.SIGKILL))
    status, _, err = cli("recognize", "--jobs", 2, clip, clip)
    assert status == 2 and err.count("\n") == 1 and "a worker was killed" in err


@pytest.mark.parametrize(("delay_s", "is_terminal", "shows"), [(0, True, True), (60, True, False), (0, False, False)])
def test_a_bar_shows_only_on_a_terminal_and_after_a_while(monkeypatch, delay_s, is_terminal, shows):
    written = threading.Event()

    class Screen(io.StringIO):
        def isatty(self):
            return is_terminal

        def write(self, text):
            if "compiling:  50%" in text:
                written.set()
            return super().write(text)

    monkeypatch.setattr(waiting, "DELAY_S", delay_s)
    monkeypatch.setattr(sys, "stderr", screen := Screen())
    with waiting.late_bar("compiling", 2) as tick:
        tick()
        assert written.wait(30 if shows else 0.3) == shows
    assert bool(screen.getvalue()) == shows


def test_folders(cli, clip, tmp_path):
    (tmp_path / "in/deep").mkdir(parents=True)
    for name in ("b.WAV", "deep/a.wav", "nameless", "._b.wav"):
        shutil.copy(clip, tmp_path / "in" / name)
    (tmp_path / "in/notes.txt").write_text("hello")
    assert cli("recognize", tmp_path / "in")[1] == "".join(
        f"{tmp_path}/in/{name}\t{SENTENCE}\n" for name in ("b.WAV", "deep/a.wav", "nameless")
    )
    assert cli("recognize", tmp_path / "in", "--format", "srt")[0] == 2
    assert cli("recognize", tmp_path / "in", "--format", "srt", "--output-dir", tmp_path / "out")[:2] == (0, "")
    assert SENTENCE in (tmp_path / "out/deep/a.srt").read_text()
    status, _, err = cli("recognize", tmp_path / "out")
    assert status == 1 and "no recordings" in err


@pytest.mark.parametrize(
    "arguments",
    [
        ["--grammar", "none"],
        ["--words", "qzxv", "--no-guess"],
        ["--library", "none"],
        ["--set", "beam"],
        ["--set", "x=1"],
        ["--nbest", "0"],
        ["--lexicon", "none"],
    ],
)
def test_bad_calls_give_status_two(cli, clip, arguments):
    status, out, err = cli("recognize", *arguments, clip)
    assert (status, out) == (2, "") and err and "Traceback" not in err


def test_nbest_and_align(cli, clip):
    lines = cli("recognize", "--nbest", 3, clip)[1].splitlines()
    assert lines[0] == SENTENCE and len(set(lines)) == 3
    words = json.loads(cli("align", clip, "Four, one, 9... seven!", "--format", "jsonl")[1])["result"]
    assert [word["word"] for word in words] == ["Four", "one", "9", "seven"]
    assert [item["phoneme"] for item in words[2]["phonemes"]] == ["n", "ay", "n"]
    status, _, err = cli("align", clip, "seven " * 200)
    assert status == 1 and "too short" in err


def test_help_does_not_import_numba():
    done = subprocess.run([sys.executable, "-X", "importtime", *COMMAND[1:], "--help"], capture_output=True, text=True)
    assert "recognize" in done.stdout and "numba" not in done.stderr and "numpy" not in done.stderr


def test_the_default_imports_no_other_front_end(clip):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], "recognize", clip], capture_output=True, text=True
    )
    assert done.stdout == SENTENCE + "\n"
    assert not [
        name for name in ("frontend.mapped", "scipy.fft", "scipy.signal", "matplotlib", "jiwer") if name in done.stderr
    ]


def test_works_where_no_cache_can_be_written(clip, tmp_path):
    """A file in the place of each cache folder stops even root."""
    for name in ("synthrec", "grammars", "languages", "phoneme_library"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    for package in list(tmp_path.rglob("__init__.py")):
        package.with_name("__pycache__").touch()
    (tmp_path / "home").touch()
    environment = {key: value for key, value in os.environ.items() if "CACHE" not in key} | {
        "HOME": str(tmp_path / "home")
    }
    done = run("features", clip, "-o", "out.npy", cwd=tmp_path, env=environment, text=True)  # it has few kernels
    assert done.returncode == 0 and (tmp_path / "out.npy").exists() and done.stderr.count("compiling") == 1


def start(*arguments, command=COMMAND):
    return subprocess.Popen(
        [*command, *map(str, arguments)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a shell's background job ignores Ctrl-C
    )


def test_closed_pipe_ends_quietly(clip):
    with start("recognize", *[clip] * 2000) as process:
        assert SENTENCE.encode() in process.stdout.readline()
        process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (141, b"")


def test_listen_answers_while_the_pipe_is_open_and_ctrl_c_keeps_the_rest():
    with start("listen", "--raw", RATE, "-") as process:
        process.stdin.write(
            np.int16(32767 * np.concatenate([spoken("two five"), noise(0.6), spoken("nine seven")])).tobytes()
        )
        process.stdin.flush()
        lines = []
        while not lines or lines[-1].get("partial") != "nine seven":
            lines.append(json.loads(process.stdout.readline()))
        process.send_signal(signal.SIGINT)
        lines += map(json.loads, process.stdout)
        assert (process.wait(60), process.stderr.read()) == (130, b"")
    assert "partial" in lines[0] and [line["text"] for line in lines if "text" in line] == ["two five", "nine seven"]


def test_a_ctrl_c_that_interrupts_no_read_is_noticed_on_a_silent_pipe():
    """So it is with one that comes just before the read begins, which `interrupt_main` imitates."""
    script = """
import _thread, threading
from synthrec.audio.read import open_audio
with open_audio("-", 16000) as audio:
    try:
        threading.Timer(0.5, _thread.interrupt_main).start()
        list(audio.blocks)
    except KeyboardInterrupt:
        raise SystemExit(130)
"""
    with start("-c", script, command=[sys.executable]) as process:
        process.stdin.write(bytes(3200))
        process.stdin.flush()
        try:
            assert process.wait(60) == 130
        finally:
            process.kill()


def test_microphone(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "sounddevice", None)
    status, _, err = cli("listen")
    assert status == 1 and "pip install sounddevice" in err

    class Input:
        def __init__(self, *_, callback):
            self.callback = callback

        def start(self):
            self.callback(
                np.concatenate([spoken("seven"), noise(1)])[:, None], 0, 0, types.SimpleNamespace(input_overflow=False)
            )
            self.callback(np.full((9, 1), np.nan), 0, 0, types.SimpleNamespace(input_overflow=False))  # ends the test

        def close(self):
            pass

    def absent(*_):
        raise OSError("Error querying device -1")

    fake = types.SimpleNamespace(PortAudioError=OSError, query_devices=absent, InputStream=Input)
    monkeypatch.setitem(sys.modules, "sounddevice", fake)
    assert "no microphone could be opened" in cli("listen")[2]
    fake.query_devices = lambda *_: {"default_samplerate": float(RATE)}
    assert cli("listen", "--format", "text")[1] == "seven\n"


def test_bench(cli, clip, tmp_path):
    status, out, _ = cli(
        "bench",
        "--words",
        "yes, no",
        "--utterances",
        4,
        "--beams",
        "30,inf",
        "--format",
        "json",
        "--plot",
        tmp_path / "a.svg",
    )
    report = json.loads(out)
    assert status == 0 and report["audio"] == "synthetic" and report["wer"] == 0 and "search" in report["stage_seconds"]
    active = [row["active_states"] for row in report["sweep"]]
    assert len(active) == 3 and active == sorted(active) and "beam 30" in (tmp_path / "a.svg").read_text()
    assert "against the widest beam" in cli("bench", clip, "--repeats", 1)[1]


def test_bench_sweeps_any_settings_and_the_vocabulary(cli, clip, tmp_path):
    sweeps = ("--sweep", "words=3,40", "--sweep", "first_beam=10,60", "--utterances", 3, "--repeats", 1)
    status, out, _ = cli("bench", *sweeps, "--set", "beam=inf", "--set", "beam=200", "--format", "json")
    report = json.loads(out)
    assert status == 0 and report["version"] == __version__ and report["processor"]
    assert (report["library"], report["settings"]["beam"]) == ("en-us", 200) and "digits" in report["grammar"]
    rows = report["sweep"]
    assert [(row["vocabulary"], row["changes"]["first_beam"]) for row in rows] == [
        (words, beam) for words in (3, 40) for beam in ("10", "60")
    ]
    assert rows[0]["active_states"] < rows[1]["active_states"] < rows[3]["active_states"]
    assert all(row["wer_interval"][0] <= row["wer"] <= row["wer_interval"][1] for row in rows)

    _, out, _ = cli("bench", clip, "--sweep", "second_pass=on,off", "--repeats", 1, "--plot", tmp_path / "a.svg")
    assert re.search(r"second_pass +times real time.*against the settings in use\n(.*\n)?on .*\noff ", out)
    assert "second_pass off" in (tmp_path / "a.svg").read_text()


@pytest.mark.parametrize(
    ("sweep", "cause"),
    [("beam", "KEY=A,B,C"), ("bean=1,2", "did you mean 'beam'"), ("beam=1,x", "beam must"), ("words=0", "from 1 to")],
)
def test_a_bad_sweep_is_refused_before_anything_is_measured(cli, sweep, cause):
    status, out, err = cli("bench", "--sweep", sweep)
    assert (status, out) == (2, "") and cause in err


def test_files_are_written_whole_or_not_at_all(tmp_path):
    (path := tmp_path / "a.txt").write_text("old")
    with pytest.raises(KeyboardInterrupt), whole(path) as draft:
        draft.write_text("half")
        raise KeyboardInterrupt
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]
    with pytest.raises(SynthrecError, match="cannot write"), whole(tmp_path / "no/a.txt"):
        pass
