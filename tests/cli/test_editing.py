"""The loop of copying, changing, hearing and seeing a library."""

import matplotlib.image
import numpy as np
import pytest
import scipy.signal
import soundfile
from helpers import RATE, extension, library, spoken

from synthrec import Recognizer
from synthrec.frontend.analyses.bark import BarkFrontend
from synthrec.library.load import load_library, shipped_libraries
from synthrec.output.libraries import prototype_levels


def test_moving_f2_moves_the_prototype_the_sound_and_the_result(cli, tmp_path):
    f1, _, f3, f4 = library("en-us").segments["iy"].formants_hz[:4]
    edited = extension(tmp_path / "mine", f"phonemes: {{iy: {{formants_hz: [{f1}, 900, {f3}, {f4}]}}}}")
    centres, peaks, sounds = BarkFrontend().centres_hz, [], []
    for name in ("en-us", edited):
        levels = prototype_levels(load_library(name))["iy"]
        peaks.append(levels[np.abs(centres - 900).argmin()] - levels[np.abs(centres - 2200).argmin()])
        assert cli("say", "e", "--library", name, "-o", tmp_path / "e.wav")[0] == 0
        sounds.append(soundfile.read(tmp_path / "e.wav")[0])
    assert peaks[1] > peaks[0] + 20
    hz, (before, after) = scipy.signal.welch(np.array(sounds), RATE)
    band = (hz > 700) & (hz < 2400)
    assert hz[band][before[band].argmax()] > 2000 and hz[band][after[band].argmax()] == pytest.approx(900, abs=100)
    heard = [
        Recognizer(words="see, say", library=name, min_confidence=0).recognize(spoken("see"), RATE).text
        for name in ("en-us", edited)
    ]
    assert heard == ["see", "say"]


def test_an_edit_shows_at_once(tmp_path):
    def heard(transcription):
        folder = extension(tmp_path, f"words: {{zork: {transcription}}}")
        return Recognizer(words="zork, fine", library=folder, min_confidence=0).recognize(spoken("nine"), RATE).text

    assert (heard("n ay1 n"), heard("s iy1")) == ("zork", "fine")


def test_list_copy_check_and_diff(cli, tmp_path):
    assert [line.split()[0] for line in cli("library", "list")[1].splitlines()[1:]] == [
        "de",
        "en-gb",
        "en-us",
        "en-us-rules",
        "es",
        "fr",
        "ipa",
        "it",
        "nl",
        "pl",
        "pt",
        "ru",
        "sv",
    ]
    mine = tmp_path / "mine"
    assert cli("library", "copy", "en-us", mine)[0] == 0 and cli("library", "diff", "en-us", mine)[1] == ""
    path = mine / "library.yaml"
    path.write_text(path.read_text().replace("weight: 0.2", "weight: 0.3") + "\nwords: {zork: z ao1 r k}\n")
    assert set(cli("library", "diff", "en-us", mine)[1].splitlines()) == {
        "  reduction.weight: 0.2 -> 0.3",
        "+ words.zork: ['z ao1 r k']",
    }
    status, _, err = cli("library", "copy", "en-us", mine)
    assert status == 2 and "--force" in err and "zork" in path.read_text()
    (mine / "notes.txt").write_text("keep")
    assert cli("library", "copy", "sv", mine, "--force")[0] == 0 and (mine / "notes.txt").exists()
    assert cli("library", "diff", "sv", mine)[1] == ""
    assert cli("library", "copy", "en-us", tmp_path, "--force")[0] == 2


def test_a_copy_of_an_extension_still_finds_its_parent(cli, tmp_path):
    extension(tmp_path / "a", "reduction: {weight: 0.5}")
    assert cli("library", "copy", extension(tmp_path / "b", parent="../a"), tmp_path / "deep/er/c")[0] == 0
    assert load_library(tmp_path / "deep/er/c").reduction == 0.5


def test_check_warns_of_twins_only(cli, tmp_path):
    for name in shipped_libraries():
        assert cli("library", "check", name)[::2] == (0, "")
    extension(
        tmp_path,
        "phonemes:\n  a2: {class: vowel, formants_hz: [735, 1210, 2500, 3550], bandwidths_hz: [130, 120, 180]}",
        "en-us-rules",
    )
    status, _, err = cli("library", "check", tmp_path)
    assert status == 0 and "library.yaml:4: warning: a2 is too close to aa" in err


def test_show(cli, tmp_path):
    assert "730 1200 2500" in cli("library", "show", "en-us-rules", "-o", tmp_path / "chart.svg")[1]
    assert "aa [ɑ]" in (tmp_path / "chart.svg").read_text()
    assert "t.burst (dB)" in cli("library", "show", "--phoneme", "t", "-o", tmp_path / "t.svg")[1]
    assert "t.burst" in (tmp_path / "t.svg").read_text()


def test_say_follows_pitch_and_rate(cli, tmp_path):
    def said(*options):
        assert cli("say", "ah", "-o", tmp_path / "a.wav", *options)[0] == 0
        samples = soundfile.read(tmp_path / "a.wav")[0]
        middle = samples[len(samples) // 2 - 400 : len(samples) // 2 + 400]
        return len(samples), RATE / (40 + np.correlate(middle, middle, "full")[839:1100].argmax())

    assert said("--pitch", 200)[1] == pytest.approx(200, rel=0.05) and said("--voice", "child")[1] == pytest.approx(
        260, rel=0.05
    )
    assert said("--rate", 0.5)[0] == pytest.approx(2 * said()[0], rel=0.02)
    assert cli("say", "--no-guess", "qzxv", "-o", tmp_path / "b.wav")[0] == 2 and not (tmp_path / "b.wav").exists()


def test_explain_names_where_the_expected_text_lost(cli, tmp_path):
    soundfile.write(path := tmp_path / "$x^$.wav", spoken("seat"), RATE)
    status, out, _ = cli("explain", path, "--words", "seat, sheet", "--expect", "sheet", "-o", tmp_path / "a.svg")
    assert (
        status == 0
        and out.startswith("recognised: seat")
        and "in sh of sheet" in out
        and out.index("sh of") < (out + "iy of").index("iy of")
    )
    assert all(text in (tmp_path / "a.svg").read_text() for text in ("$x^$.wav", "expected: sheet", "balance"))
    assert (
        cli("explain", path, "-o", tmp_path / "a.png")[0] == 0
        and matplotlib.image.imread(tmp_path / "a.png").std() > 0.1
    )
