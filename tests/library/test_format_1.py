"""Libraries that release 0ca53ea wrote open unchanged, and recognise as they did."""

import hashlib
import io
import json
import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest
from helpers import RATE, ROOT, SENTENCE, spoken

from benchmarks.corpora import GRAMMARS, evaluate, forced, load
from synthrec import Recognizer
from synthrec.library.load import load_library

RELEASE = "0ca53ea"
FROZEN = ROOT / "phoneme_library/format-1/en-us"
SPEAKER = Path(__file__).with_name("format-1") / "speaker"  # the release's fit of synthetic speech
EXTENSION = """format: 1
extends: en-us
phonemes:
  aa: {formants_hz: [700, 1000, 2500]}
  yy: {class: vowel, ipa: y, formants_hz: [300, 1800, 2200]}
voices: {child: off}
words: {two: t (uw1 | yy1)}
"""


def test_the_frozen_library_is_the_releases():
    digest = hashlib.sha256(b"".join(path.read_bytes().replace(b"\r\n", b"\n") for path in sorted(FROZEN.iterdir())))
    assert digest.hexdigest() == "d984fa52932b14011c6293570d7d50483b60202c0c050cb9923284ee8f9bd1b6"


def test_a_speakers_library_keeps_its_parent_of_that_time_even_when_copied_or_extended(cli, tmp_path):
    assert cli("library", "copy", SPEAKER, tmp_path / "copy")[0] == 0
    assert "extends: en-us\n" in (tmp_path / "copy/library.yaml").read_text()
    (tmp_path / "library.yaml").write_text("format: 2\nextends: ./copy\n")
    for folder in (SPEAKER, tmp_path / "copy", tmp_path):
        library = load_library(folder)
        assert library.folders[-1] == FROZEN and len(library.voices) == 1
        assert Recognizer(library=folder).recognize(spoken(SENTENCE, name=folder), RATE).text == SENTENCE


def test_a_written_extension_follows_the_present_parent(tmp_path):
    (tmp_path / "library.yaml").write_text(EXTENSION)
    assert load_library(tmp_path).folders[-1] == ROOT / "phoneme_library/en-us"
    assert Recognizer(library=tmp_path).recognize(spoken(SENTENCE), RATE).text == SENTENCE


@pytest.fixture(scope="module")
def release(tmp_path_factory, corpora):
    """Runs a command of the release, taken from the history."""
    archive = shutil.which("git") and subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True)
    if not archive or archive.returncode:
        pytest.skip(f"the commit {RELEASE} is needed: use a full git clone")
    folder = tmp_path_factory.mktemp("release")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, **({"filter": "data"} if hasattr(tarfile, "data_filter") else {}))

    def run(*arguments):
        command, environment = [sys.executable, "-m", "synthrec"], os.environ | {"PYTHONPATH": str(folder)}
        done = subprocess.run([*command, *map(str, arguments)], cwd=folder, env=environment, capture_output=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run


def manifest(path, clips):
    path.write_text("path\ttext\n" + "".join(f"{clip.path}\t{clip.text}\n" for clip in clips))
    return path


def assert_no_worse(release, folder, name, clips, tmp_path):
    before = {path.name: path.read_bytes() for path in folder.iterdir()}
    options = ("--grammar", GRAMMARS[name], "--library", folder, "--min-confidence", 0, "--format", "jsonl")
    then = json.loads(release("eval", manifest(tmp_path / "test.tsv", clips), *options))["wer"]
    now = evaluate(forced(GRAMMARS[name], folder), clips)["wer"]
    print(f"{name}: {100 * then:.1f} then, {100 * now:.1f} now")
    assert now <= then + 0.02 and before == {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("name", GRAMMARS)
def test_a_copy_on_real_speech(release, tmp_path, name):
    release("library", "copy", "en-us", tmp_path / "copy")
    assert_no_worse(release, tmp_path / "copy", name, load(name), tmp_path)


@pytest.mark.parametrize("name", ["dev-digit-strings", "dev-digits-8k"])
def test_a_written_extension_on_real_speech(release, tmp_path, name):
    (folder := tmp_path / "mine").mkdir()
    (folder / "library.yaml").write_text(EXTENSION)
    assert_no_worse(release, folder, name, load(name), tmp_path)


def test_a_speakers_library_on_real_speech(release, tmp_path):
    clips = [clip for clip in load("dev-digits-8k") if clip.speaker == "george"]
    early = [clip.path.stem.endswith(("_0", "_1")) for clip in clips]
    fitted, tested = ([clip for clip, own in zip(clips, early, strict=True) if own == wanted] for wanted in (1, 0))
    release("library", "fit", manifest(tmp_path / "fit.tsv", fitted), "--from", "en-us", "-o", tmp_path / "me")
    assert_no_worse(release, tmp_path / "me", "dev-digits-8k", tested, tmp_path)
