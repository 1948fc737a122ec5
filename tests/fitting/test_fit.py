import pytest
import soundfile
from helpers import RATE, extension, library, noise

from synthrec import Recognizer
from synthrec.fitting import addition, workers
from synthrec.fitting.stages.first_pass import training
from synthrec.fitting.workspace import PROGRESS, workspace
from synthrec.library.load import load_library
from synthrec.model.load import load_model
from synthrec.synthesis.controls import TRILL
from synthrec.synthesis.speech import speak
from synthrec.text import espeak

WORDS = ["father", "heed", "calm", "see", "mop", "fee", "sock", "me"]
SPANISH = ["perro", "ocho", "jamón", "uno"]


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


def language_fit(cli, manifest, folder, *more):
    return cli("library", "fit", manifest, "--from", "en-us-rules", "--mode", "language", "-o", folder, *more)


def test_language_fit_adds_to_the_shared_model_and_resumes_to_the_same_bytes(cli, manifest, tmp_path, monkeypatch):
    soundfile.write(tmp_path / "hum.wav", noise(2, 0.1), RATE)
    (noises := tmp_path / "noise.tsv").write_text("path\ttext\nhum.wav\t\nabsent.wav\t\n")
    status, _, err = language_fit(cli, manifest, tmp_path / "a", "--noise", noises)
    assert status == 0 and "absent.wav" in err and "this noise is left out" in err
    fitted = load_library(tmp_path / "a")
    assert len(fitted.folders) == 1 and fitted.segments["iy"].formants_hz[1] < 2180 and fitted.data.format == 3
    shared, own = load_model(fitted).layers
    assert len(own.terms.codes) > 20 and not (own.mixtures or own.first_pass or own.is_adapted)
    assert (tmp_path / "a/spreads.npz").stat().st_size < 50_000

    def interrupt(*arguments):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(addition, "fit_terms", interrupt)
        status, _, err = language_fit(cli, manifest, tmp_path / "b", "--noise", noises)
    assert status == 130 and "will resume" in err and not (tmp_path / "b").exists()
    status, _, err = language_fit(cli, manifest, tmp_path / "b", "--noise", noises)
    assert status == 0 and "resuming after round 5" in err and "round 1 of" not in err
    assert contents(tmp_path / "a") == contents(tmp_path / "b") and not list(tmp_path.glob(".*"))


@pytest.fixture(scope="module")
def two_languages(manifest):
    """The English words, and Spanish ones that `ipa` says."""
    if not espeak.is_installed():
        pytest.skip(espeak.INSTALL)
    spanish = load_library(extension(manifest.parent / "es", "language: es", parent="ipa"))
    rows = [f"{line}\ten-US" for line in manifest.read_text().splitlines()[1:9]]
    for word in SPANISH:
        soundfile.write(manifest.parent / f"{word}.wav", speak([word], spanish, spanish.voices[0]), RATE)
        rows.append(f"{word}.wav\t{word}\tes")
    (path := manifest.with_name("two.tsv")).write_text("path\ttext\tlang\n" + "\n".join(rows), encoding="utf-8")
    return path


def test_a_whole_model_of_two_languages_serves_both_on_any_number_of_cores(cli, two_languages, tmp_path, monkeypatch):
    monkeypatch.setattr(training, "TRAINING", training.TRAINING._replace(least_updates=60))
    assert cli("library", "fit", two_languages, "--mode", "model", "-o", tmp_path / "a")[0] == 0
    (layer,) = load_model(fitted := load_library(tmp_path / "a")).layers
    assert list(fitted.segments) == list(library("en-us").segments)
    assert layer.references.values[:, TRILL].any()  # the r of "perro"
    extension(tmp_path / "es", "language: es\nspreads_from: ../a", parent="ipa")
    for folder, words, files in (("a", WORDS, range(8)), ("es", SPANISH, SPANISH)):
        recognizer = Recognizer(words=words, library=tmp_path / folder, min_confidence=0)
        assert len(recognizer.engine.model.layers[-1].references.values) == len(layer.references.values)
        heard = [recognizer.recognize(two_languages.with_name(f"{name}.wav")).text for name in files]
        assert sum(map(str.__eq__, heard, words)) >= 0.75 * len(words), heard

    monkeypatch.setattr(workers, "cores", lambda: 1)
    assert cli("library", "fit", two_languages, "--mode", "model", "-o", tmp_path / "b")[0] == 0
    assert contents(tmp_path / "a") == contents(tmp_path / "b")


def test_the_chart_takes_the_language_of_a_manifest_that_has_one(cli, two_languages, tmp_path):
    header, *rows = two_languages.read_text(encoding="utf-8").splitlines()
    (path := two_languages.with_name("one.tsv")).write_text("\n".join([header, *rows[8:]]), encoding="utf-8")
    assert cli("library", "fit", path, "--from", "ipa", "-o", tmp_path / "me")[0] == 0
    assert load_library(tmp_path / "me").data.language == "es"
    assert Recognizer(words=SPANISH, library=tmp_path / "me").recognize(path.with_name("ocho.wav")).text == "ocho"


def test_a_language_that_cannot_be_transcribed_stops_a_fit(cli, two_languages, tmp_path):
    (path := two_languages.with_name("odd.tsv")).write_text(two_languages.read_text().replace("\tes", "\tzz"))
    status, _, err = cli("library", "fit", path, "-o", tmp_path / "out")
    assert status == 2 and "espeak-ng has no voice for the language 'zz'" in err


def test_other_inputs_do_not_resume(tmp_path):
    def left_over(mark):
        with pytest.raises(KeyboardInterrupt), workspace(tmp_path / "out", mark, print) as folder:
            found = (folder / PROGRESS).exists()
            (folder / PROGRESS).touch()
            raise KeyboardInterrupt
        return found

    assert [left_over(mark) for mark in "aab"] == [False, True, False]


def test_unknown_words_and_wrong_transcripts_are_counted_and_left_out(cli, manifest, tmp_path):
    rows = [f"{manifest.parent}/{line}" for line in manifest.read_text().splitlines()[1:]]
    rows += [f"{manifest.parent}/0.wav\tqzxv", f"{manifest.parent}/2.wav\tsheesh", "absent.wav\tsee"]
    (tmp_path / "m.tsv").write_text("path\ttext\n" + "\n".join(rows))
    status, _, err = cli("library", "fit", tmp_path / "m.tsv", "-o", tmp_path / "out")
    assert status == 1 and "absent.wav" in err and "left out 1 of 19 sentences for unknown words: qzxv" in err
    assert f"left out 1 of 17 recordings for a poor alignment: {manifest.parent}/2.wav" in err
    assert "on 16 recordings" in load_library(tmp_path / "out").data.description


def test_nothing_but_unknown_words_stops_a_fit_before_it_starts(cli, tmp_path):
    (tmp_path / "m.tsv").write_text("path\ttext\na.wav\tqzxv\n")
    status, _, err = cli("library", "fit", tmp_path / "m.tsv", "-o", tmp_path / "out")
    assert status == 2 and "unknown word 'qzxv'" in err and not (tmp_path / "out").exists()


def test_a_speakers_fit_resumes_to_the_same_bytes(cli, manifest, tmp_path, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    assert cli("library", "fit", manifest, "-o", tmp_path / "a")[0] == 0
    with monkeypatch.context() as patch:
        patch.setattr(addition, "fit_terms", interrupt)
        assert cli("library", "fit", manifest, "-o", tmp_path / "b")[0] == 130
    status, _, err = cli("library", "fit", manifest, "-o", tmp_path / "b")
    assert status == 0 and "resuming after round 6" in err and contents(tmp_path / "a") == contents(tmp_path / "b")
