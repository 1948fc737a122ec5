import numpy as np
import pytest
import soundfile
from helpers import RATE, extension, library

from synthrec.acoustics.speech import speak
from synthrec.library.load import load_library
from synthrec.library.spreads import MAX_CORRECTION_DB, load_spreads

WORDS = ["father", "heed", "calm", "see", "mop", "fee", "sock", "me"]


@pytest.fixture(scope="module")
def manifest(tmp_path_factory):
    """A speaker whose `iy` has F2 at 2020 Hz, where the library has about 2250."""
    folder = tmp_path_factory.mktemp("speaker")
    speaker = load_library(extension(folder / "truth", "phonemes: {iy: {formants_hz: [300, 2020, 2750, 3600]}}"))
    for number, word in enumerate(WORDS * 2):
        soundfile.write(folder / f"{number}.wav", speak([word], speaker, speaker.voices[0], 100 + 2 * number), RATE)
    (folder / "m.tsv").write_text(
        "path\ttext\n" + "".join(f"{number}.wav\t{word}\n" for number, word in enumerate(WORDS * 2))
    )
    return folder / "m.tsv"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_speaker_fit_finds_the_moved_formant_and_writes_only_changes(cli, manifest, tmp_path):
    status, _, err = cli("library", "fit", manifest, "--from", "en-us", "-o", tmp_path / "me")
    fitted, parent = load_library(tmp_path / "me"), library("en-us")
    assert status == 0 and "round 1 of" in err and fitted.data.extends == "en-us"
    assert fitted.segments["iy"].formants_hz[1] * fitted.voices[0].scale == pytest.approx(2020, abs=90)
    assert fitted.segments["aa"].formants_hz[1] == pytest.approx(parent.segments["aa"].formants_hz[1], rel=0.05)
    assert (
        "\n  zh:" not in (tmp_path / "me/library.yaml").read_text()
        and sum(map(len, contents(tmp_path / "me").values())) < 30_000
    )
    before = contents(tmp_path / "me")
    assert cli("library", "fit", manifest, "-o", tmp_path / "me")[0] == 2
    assert cli("library", "fit", manifest, "--from", tmp_path / "me", "-o", tmp_path / "me", "--force")[0] == 2
    assert contents(tmp_path / "me") == before


def test_language_fit_is_deterministic_and_stands_alone(cli, manifest, tmp_path):
    for name in "ab":
        assert (
            cli("library", "fit", manifest, "--from", "en-us-rules", "--mode", "language", "-o", tmp_path / name)[0]
            == 0
        )
    assert contents(tmp_path / "a") == contents(tmp_path / "b")
    fitted = load_library(tmp_path / "a")
    assert len(fitted.folders) == 1 and fitted.segments["iy"].formants_hz[1] < 2180
    assert (np.abs(list(load_spreads(fitted).corrections.values())) <= MAX_CORRECTION_DB).all()


def test_unknown_words_stop_a_fit_before_it_starts(cli, tmp_path):
    (tmp_path / "m.tsv").write_text("path\ttext\na.wav\tqzxv\n")
    status, _, err = cli("library", "fit", tmp_path / "m.tsv", "-o", tmp_path / "out")
    assert status == 2 and "unknown word 'qzxv'" in err and not (tmp_path / "out").exists()
