"""Libraries that release 58ffde7 wrote open unchanged, and recognise as they did.

The bounds are that release's own errors, from `python -m benchmarks.releases`, and two points more.
"""

import shutil
import zipfile

import numpy as np
import pytest
from helpers import RATE, SENTENCE, extension, library, old_release, spoken, unchanged

from benchmarks.corpora import GRAMMARS, evaluate, forced, load
from benchmarks.releases import FORMAT_2, SPANISH, spanish_digits, takes
from synthrec import LibraryError, Recognizer
from synthrec.library.load import load_library
from synthrec.model import inputs
from synthrec.model.file import read_layers, write_layers
from synthrec.model.load import load_model, own_layers

THEN = {"dev-digit-strings": 0.010, "dev-letters": 0.082, "dev-digits-8k": 0.060, "dev-commands": 0.038}


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    return old_release(FORMAT_2, tmp_path_factory.mktemp("release"))


@pytest.fixture(scope="module")
def language_fit(release, tmp_path_factory):
    """The release's en-us is one. In another archive, its file is not taken for the shipped one."""
    folder = shutil.copytree(release.source / "phoneme_library/en-us", tmp_path_factory.mktemp("fit") / "fit")
    with zipfile.ZipFile(folder / "spreads.npz", "a") as archive:
        archive.comment = b"a language fit"
    return folder


def word_error(folder, grammar, clips):
    with unchanged(folder):
        return evaluate(forced(grammar, folder), clips)["wer"]


def test_a_copy_takes_the_shared_model_so_that_its_edits_act(release):
    folder = release.copy()
    assert (folder / "spreads.npz").exists() and not own_layers([folder])
    first, second = (Recognizer(library=name).recognize(spoken(SENTENCE), RATE) for name in ("en-us", folder))
    assert first == second and first.text == SENTENCE


def test_an_extension(release, corpora):
    folder = release.extension()
    for name in ("dev-digit-strings", "dev-digits-8k"):
        assert word_error(folder, GRAMMARS[name], load(name)) <= THEN[name] + 0.02


def test_a_speakers_library(release, corpora):
    assert word_error(release.speaker("george"), "digit", takes("george", early=False)) <= 0.0375 + 0.02


def test_the_manuals_spanish(release, corpora):
    assert word_error(release.spanish(), SPANISH, spanish_digits()) <= 0.05 + 0.02


@pytest.mark.parametrize("name", ["dev-digit-strings", "dev-digits-8k"])
def test_a_language_fit_keeps_its_own_model(language_fit, corpora, name):
    (layer,) = load_model(load_library(language_fit)).layers
    assert len(layer.references.values) == len(library("en-us").segments)
    assert word_error(language_fit, GRAMMARS[name], load(name)) <= THEN[name] + 0.004


def test_an_edit_in_an_extension_of_a_language_fit_acts(language_fit, tmp_path):
    segments = library("en-us").segments
    eh, ih = (list(segments[name].formants_hz) for name in ("eh", "ih"))
    extension(tmp_path, f"phonemes: {{eh: {{formants_hz: {ih}}}, ih: {{formants_hz: {eh}}}}}", parent=language_fit)
    for folder, word in ((language_fit, "left"), (tmp_path, "lift")):
        assert (
            Recognizer(words="left, lift", library=folder, min_confidence=0).recognize(spoken("left"), RATE).text
            == word
        )


def test_a_converted_model_can_be_saved_in_the_present_format(language_fit, tmp_path):
    (old,) = own_layers([language_fit])
    write_layers([old], tmp_path / "new.npz")
    (new,) = read_layers(tmp_path / "new.npz")
    assert np.array_equal(old.terms.codes, new.terms.codes) and np.allclose(old.terms.values, new.terms.values)
    assert np.allclose(old.first_pass.contexts.values, new.first_pass.contexts.values)
    assert np.array_equal(old.mixtures.covariances.lower, new.mixtures.covariances.lower)


def test_its_file_counts_as_fitted_under_the_input_features_of_that_release(language_fit, monkeypatch):
    monkeypatch.setattr(inputs, "ONLINE", inputs.ONLINE._replace(floor_db=-9))
    with pytest.raises(LibraryError, match="spreads.npz: was fitted on other input features.*ONLINE.floor_db"):
        load_model(load_library(language_fit))
