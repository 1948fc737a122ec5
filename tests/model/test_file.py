"""A model file is refused if it is damaged, or if it was fitted on other input features."""

import hashlib
import json
import zipfile

import numpy as np
import pytest
from helpers import ROOT, extension, library

from synthrec import LibraryError, Recognizer
from synthrec.library.load import load_library
from synthrec.model import inputs
from synthrec.model.covariances import pack_covariances
from synthrec.model.file import read_layers, write_layers
from synthrec.model.load import SHARED_MODEL, _shared_layers, load_model
from synthrec.model.parameters import Layer

TABLES = [name for name in inputs.input_definition(has_first_pass=True) if name.isupper()]


def with_arrays(folder, **changes):
    """A library with the shared model's file as its own, but for some arrays."""
    with zipfile.ZipFile(SHARED_MODEL) as old, zipfile.ZipFile(extension(folder) / "spreads.npz", "w") as new:
        for name in old.namelist():
            with new.open(name, "w") as file:
                if (key := name.removesuffix(".npy").removeprefix("0/")) in changes:
                    np.save(file, changes[key](np.load(old.open(name))))
                else:
                    file.write(old.read(name))
    return load_library(folder)


def edit(monkeypatch, name):
    """Changes the last constant of a table. Returns its key."""
    _shared_layers.cache_clear()
    table = getattr(inputs, name)
    key = table._fields[-1]
    monkeypatch.setattr(inputs, name, table._replace(**{key: 2 * table[-1]}))
    return key


def test_the_shipped_model_records_the_present_definition():
    with np.load(SHARED_MODEL) as arrays:
        assert json.loads(arrays["inputs"].item()) == inputs.input_definition(has_first_pass=True)


@pytest.mark.parametrize("name", TABLES)
def test_an_edited_constant_is_named_at_load(monkeypatch, name):
    key = edit(monkeypatch, name)
    with pytest.raises(LibraryError, match=rf"model.npz: was fitted on other input features.*{name}\.{key} was"):
        Recognizer()


def test_those_values_never_change():
    values = json.loads((ROOT / "synthrec/model/unrecorded_inputs.json").read_text())
    assert hashlib.sha256(json.dumps(values).encode()).hexdigest()[:16] == "b5af159a153d388c"


def test_a_speakers_file_depends_only_on_the_second_passs_features(tmp_path):
    references = load_model(library("en-us")).layers[0].references
    write_layers([Layer(references)], extension(tmp_path) / "spreads.npz")
    with np.load(tmp_path / "spreads.npz") as arrays:
        recorded = json.loads(arrays["inputs"].item())
    assert "DELTAS" in recorded and "ONLINE" not in recorded


@pytest.mark.parametrize("record", [b"{", b"[1]", b'{"BANDS": 3}', b"\xff", 7])
def test_a_damaged_record_is_reported_as_that(tmp_path, record):
    with pytest.raises(LibraryError, match="damaged"):
        load_model(with_arrays(tmp_path, inputs=lambda _: np.array(record)))


@pytest.mark.parametrize(
    "changes",
    [
        {"references": lambda values: values[:-1]},
        {"references": lambda values: values * np.nan},
        {"softness": lambda values: -values},
        {"pdf_rows": lambda rows: rows + 5},
        {"first_pdf_rows": lambda rows: 0 * rows - 1},
        {"diagonals": lambda values: -values},
        {"lower": lambda values: values[..., 1:]},
        {"weights": lambda values: 0 * values},
        {"term_keys": lambda keys: keys[:, ::-1]},
        {"projection": lambda values: values + np.inf},
    ],
    ids=lambda changes: next(iter(changes)),
)
def test_arrays_that_do_not_fit_together_are_reported(tmp_path, changes):
    with pytest.raises(LibraryError, match="spreads.npz: damaged"):
        load_model(with_arrays(tmp_path, **changes))


def test_a_newer_file_and_a_cut_one_are_refused(tmp_path):
    with pytest.raises(LibraryError, match="format 4 is newer"):
        load_model(source := with_arrays(tmp_path, format=lambda version: version + 1))
    (tmp_path / "spreads.npz").write_bytes(SHARED_MODEL.read_bytes()[:5000])
    with pytest.raises(LibraryError, match="spreads.npz: damaged"):
        load_model(source)


def test_a_model_is_written_as_it_was_read(tmp_path):
    write_layers(read_layers(SHARED_MODEL), tmp_path / "again.npz")
    with np.load(SHARED_MODEL) as old, np.load(tmp_path / "again.npz") as new:
        assert old.keys() == new.keys() and all(np.array_equal(old[name], new[name]) for name in old)


def test_packed_covariances_keep_their_variances_within_a_tenth():
    some = np.arange(40)
    covariances = load_model(library("en-us")).mixtures.covariances[10 * some] * np.float32(1.37)
    again = pack_covariances(covariances)[some]
    assert np.abs(np.linalg.eigvals(np.linalg.solve(covariances, again)) - 1).max() < 0.1
