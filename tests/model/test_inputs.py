"""A model file records what defines its input features, and is refused under other values."""

import hashlib
import json
import shutil
import zipfile

import numpy as np
import pytest
from helpers import ROOT, extension, library

from synthrec import LibraryError, Recognizer
from synthrec.library.load import load_library
from synthrec.model import inputs
from synthrec.model.load import load_model
from synthrec.model.file import write_model
from synthrec.model.parameters import AcousticModel

SHIPPED = ROOT / "phoneme_library/en-us"
TABLES = [name for name in inputs.input_definition(has_first_pass=True) if name.isupper()]


def with_record(folder, record):
    """A copy of en-us with another record; with None, as release 58ffde7 wrote it."""
    shutil.copytree(SHIPPED, folder)
    with zipfile.ZipFile(SHIPPED / "spreads.npz") as old, zipfile.ZipFile(folder / "spreads.npz", "w") as new:
        for name in set(old.namelist()) - {"inputs.npy"}:
            new.writestr(name, old.read(name))
        if record is not None:
            with new.open("inputs.npy", "w") as file:
                np.save(file, np.array(record))
    return folder


def edit(monkeypatch, name):
    """Changes the last constant of a table. Returns its key."""
    table = getattr(inputs, name)
    key = table._fields[-1]
    monkeypatch.setattr(inputs, name, table._replace(**{key: 2 * table[-1]}))
    return key


def test_the_shipped_model_records_the_present_definition():
    with np.load(SHIPPED / "spreads.npz") as arrays:
        assert json.loads(arrays["inputs"].item()) == inputs.input_definition(has_first_pass=True)


@pytest.mark.parametrize("name", TABLES)
def test_an_edited_constant_is_named_at_load(monkeypatch, name):
    key = edit(monkeypatch, name)
    with pytest.raises(LibraryError, match=rf"spreads.npz: was fitted on other input features.*{name}\.{key} was"):
        Recognizer()


def test_a_library_that_backs_off_is_checked_too_but_a_fit_may_start_from_it(monkeypatch):
    edit(monkeypatch, "ONLINE")
    with pytest.raises(LibraryError, match="ONLINE"):
        load_model(library("en-us-rules"))
    assert load_model(library("en-us-rules"), checked=False).first_pass


def test_a_file_without_a_record_counts_as_fitted_under_the_values_of_its_release(tmp_path, monkeypatch):
    old = load_library(with_record(tmp_path / "old", None))
    assert load_model(old).first_pass.by_segment
    edit(monkeypatch, "FEATURES")
    with pytest.raises(LibraryError, match="FEATURES"):
        load_model(old)


def test_those_values_never_change():
    values = json.loads((ROOT / "synthrec/model/unrecorded_inputs.json").read_text())
    assert hashlib.sha256(json.dumps(values).encode()).hexdigest()[:16] == "b5af159a153d388c"


def test_a_speakers_file_depends_only_on_the_second_passs_features(tmp_path):
    write_model(AcousticModel(), extension(tmp_path) / "spreads.npz")
    with np.load(tmp_path / "spreads.npz") as arrays:
        recorded = json.loads(arrays["inputs"].item())
    assert "DELTAS" in recorded and "ONLINE" not in recorded


@pytest.mark.parametrize("record", [b"{", b"[1]", b'{"BANDS": 3}', b"\xff", 7])
def test_a_damaged_record_is_reported_as_that(tmp_path, record):
    with pytest.raises(LibraryError, match="damaged"):
        load_model(load_library(with_record(tmp_path / "damaged", record)))
