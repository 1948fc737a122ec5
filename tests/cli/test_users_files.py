"""Nothing of a user's is lost or changed without a word."""

import os
import shutil
import subprocess
import sys
from collections import namedtuple
from pathlib import Path, PureWindowsPath

import numpy as np
import pytest
import soundfile
from helpers import COMMAND, RATE, SENTENCE, extension, library, noise, spoken

from synthrec import GrammarError, Recognizer
from synthrec.cli import waiting
from synthrec.cli.targets import distinct_parts
from synthrec.library.load import load_library


@pytest.fixture
def manifest(clip, tmp_path):
    (tmp_path / "m.tsv").write_text(f"path\ttext\n{clip}\t{SENTENCE}\n")
    return tmp_path / "m.tsv"


@pytest.mark.parametrize("action", ["copy", "fit", "new"])
def test_force_keeps_what_it_replaces(cli, tmp_path, manifest, action):
    mine = extension(tmp_path / "mine")
    (mine / "names.yaml").write_text("words: {zork: z ao1 r k}")
    (tmp_path / "mine.old").mkdir()
    arguments = {"copy": ["sv", mine], "fit": [manifest, "-o", mine], "new": [mine]}[action]
    status, _, err = cli("library", action, *arguments, "--force")
    assert status == 0 and f"kept in {mine}.old2, with names.yaml" in err
    assert "zork" in load_library(tmp_path / "mine.old2").words and "zork" not in load_library(mine).words


def test_an_edited_output_is_kept(cli, clip, tmp_path):
    arguments = "recognize", clip, "--format", "textgrid", "--output-dir", tmp_path
    assert cli(*arguments) == cli(*arguments) == (0, "", "") and len(list(tmp_path.iterdir())) == 1
    (tmp_path / "clip.TextGrid").write_text("my labels")
    assert "kept as" in cli(*arguments)[2] and (tmp_path / "clip.TextGrid.old").read_text() == "my labels"
    assert "seven" in (tmp_path / "clip.TextGrid").read_text()


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_one_line(cli, tmp_path):
    (tmp_path / "a.wav").symlink_to("/dev/full")
    status, _, err = cli("say", "yes", "-o", tmp_path / "a.wav")
    assert (status, err) == (2, f"synthrec: cannot write {tmp_path / 'a.wav'}: No space left on device\n")


def test_no_room_is_found_before_a_fit(cli, tmp_path, manifest, monkeypatch):
    status, _, err = cli("library", "fit", manifest, "-o", manifest / "me")
    assert status == 2 and err.count("\n") == 1 and "cannot write in" in err
    monkeypatch.setattr(shutil, "disk_usage", lambda _: namedtuple("Usage", "free")(1e6))
    status, _, err = cli("library", "fit", manifest, "-o", tmp_path / "me")
    assert status == 2 and err.count("\n") == 1 and "MB are needed, and 1 are free" in err


KERNEL = """
from typing import NamedTuple
import numpy as np
from synthrec.kernels.jit import kernel
class Pair(NamedTuple):
    {}: np.ndarray
    {}: np.ndarray
@kernel
def first(pair: Pair) -> float:
    return pair.a[0]
print(first(Pair(a=np.ones(1), b=np.zeros(1))))
"""


def test_the_kernel_cache_survives_damage_and_a_change_of_fields(tmp_path):
    def run(*fields):
        script.write_text(KERNEL.format(*fields))
        os.utime(script, (0, 0))  # as when the type is in another file
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        return subprocess.check_output(
            [sys.executable, "-Bc", "import script"], cwd=tmp_path, env=environment, text=True
        )

    script = tmp_path / "script.py"
    assert run("a", "b") == "1.0\n"
    for pattern in ("*.nbc", "*.nbi"):
        (path,) = (tmp_path / "cache").rglob(pattern)
        data = path.read_bytes()
        path.write_bytes(damaged := data[: len(data) // 3] + bytes(len(data) // 3) + data[2 * (len(data) // 3) :])
        assert run("a", "b") == "1.0\n" and path.read_bytes() != damaged
    assert run("b", "a") == "1.0\n"


def test_outputs_of_several_drives_stay_apart():
    paths = [PureWindowsPath(name) for name in (r"C:\in\a.wav", r"D:\in\a.wav")]
    assert distinct_parts(paths) == [("C", "in", "a.wav"), ("D", "in", "a.wav")]
    assert distinct_parts([Path("/in/x/a.wav"), Path("/in/a.wav")]) == [("x", "a.wav"), ("a.wav",)]


def test_a_cluster_without_workers_says_that_it_waits(clip):
    from distributed import LocalCluster

    with LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None, processes=True) as cluster:
        command = [*COMMAND, "recognize", clip, "--scheduler", cluster.scheduler_address]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
            assert any("no workers; waiting" in line for line in process.stderr)
            cluster.scale(1)
            assert process.stdout.read() == SENTENCE + "\n"


def test_one_long_file_shows_progress_on_a_terminal(cli, tmp_path, monkeypatch):
    soundfile.write(tmp_path / "a.flac", np.concatenate([noise(70), spoken(SENTENCE)]), RATE)
    assert cli("recognize", tmp_path / "a.flac")[1:] == (SENTENCE + "\n", "")
    monkeypatch.setattr(waiting, "DELAY_S", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "of 73 s of audio" in cli("recognize", tmp_path / "a.flac")[2]


def test_three_formants_leave_the_fourth_or_are_noticed(cli, tmp_path):
    edit, fourth = "phonemes: {iy: {formants_hz: [300, 2200, 2800]}}", library("en-us").segments["iy"].formants_hz[3]
    assert load_library(extension(tmp_path, edit)).segments["iy"].formants_hz[:4] == (300, 2200, 2800, fourth)
    assert "F4" not in cli("library", "check", tmp_path)[2]
    (tmp_path / "library.yaml").write_text(f"format: 1\nextends: en-us\n{edit}")
    assert load_library(tmp_path).segments["iy"].formants_hz[3] == library("en-us").neutral_hz[3] != fourth
    assert ":3: warning: iy gives three formants, so its F4 is the neutral" in cli("library", "check", tmp_path)[2]


def test_check_warns_of_vowels_with_the_same_formants(cli, tmp_path):
    formants = list(library("en-us").segments["iy"].formants_hz[:3])
    extension(tmp_path, f"phonemes: {{aa: {{formants_hz: {formants}}}}}")
    assert "aa has the same first three formants as iy" in cli("library", "check", tmp_path)[2]


def test_a_library_gets_the_digits_of_its_language():
    assert Recognizer(library="sv").recognize(spoken("fyra sju", name="sv"), RATE).text == "fyra sju"


def test_a_new_library_has_nothing_of_english(cli, tmp_path):
    assert cli("library", "new", tmp_path / "xx")[0] == 0
    assert cli("library", "check", tmp_path / "xx")[::2] == (0, "") and not load_library(tmp_path / "xx").words
    with pytest.raises(GrammarError, match="unknown word 'yes', '7': xx states no language"):
        Recognizer(words="yes, 7", library=tmp_path / "xx")
