"""Libraries that release 0ca53ea wrote open unchanged, and recognise as they did."""

import hashlib
from pathlib import Path

import pytest
from helpers import RATE, ROOT, SENTENCE, old_release, spoken, unchanged

from benchmarks.corpora import GRAMMARS, evaluate, forced, load
from benchmarks.releases import EXTENSION, FORMAT_1, takes
from synthrec import Recognizer
from synthrec.library.load import load_library

FROZEN = ROOT / "phoneme_library/format-1/en-us"
SPEAKER = Path(__file__).with_name("format-1") / "speaker"  # the release's fit of synthetic speech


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
    (tmp_path / "library.yaml").write_text(f"format: 1\n{EXTENSION}")
    assert load_library(tmp_path).folders[-1] == ROOT / "phoneme_library/en-us"
    assert Recognizer(library=tmp_path).recognize(spoken(SENTENCE), RATE).text == SENTENCE


@pytest.fixture(scope="module")
def release(tmp_path_factory, corpora):
    return old_release(FORMAT_1, tmp_path_factory.mktemp("release"))


def assert_no_worse(folder, name, clips, then):
    """`then` is the release's own word error."""
    with unchanged(folder):
        assert evaluate(forced(GRAMMARS[name], folder), clips)["wer"] <= then + 0.02


@pytest.mark.parametrize(("name", "then"), zip(GRAMMARS, (0.016, 0.150, 0.087, 0.092), strict=True))
def test_a_copy_on_real_speech(release, name, then):
    assert_no_worse(release.copy(), name, load(name), then)


@pytest.mark.parametrize(("name", "then"), [("dev-digit-strings", 0.016), ("dev-digits-8k", 0.087)])
def test_a_written_extension_on_real_speech(release, name, then):
    assert_no_worse(release.extension(), name, load(name), then)


def test_a_speakers_library_on_real_speech(release):
    assert_no_worse(release.speaker("george"), "dev-digits-8k", takes("george", early=False), then=0.0125)
