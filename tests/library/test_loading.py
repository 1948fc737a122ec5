import json
import random
import shutil

import jsonschema
import pytest
import yaml
from helpers import ROOT, extension, library

from synthrec import LibraryError
from synthrec.library.jsonschema import json_schema
from synthrec.library.load import load_library, shipped_libraries
from synthrec.library.write import as_document, write_document
from synthrec.text.lexicon import pronounce


def phones(word, source):
    return [" ".join(phone.name for phone in variant) for variant in pronounce([word], source)[word]]


def test_words_and_phonemes_stay_text_and_numbers_are_numbers(tmp_path):
    text = "words:\n  no: n\n  on: y\n  off: n y\n  yes: y\n  null: n\n  007: y n\n"
    text += "phonemes: {aa: {formants_hz: [7e2, 1e3, 2500]}}"
    loaded = load_library(extension(tmp_path, text))
    assert [phones(word, loaded)[0] for word in ("no", "on", "off", "yes", "null", "007")] == [
        "n",
        "y",
        "n y",
        "y",
        "n",
        "y n",
    ]
    assert loaded.segments["aa"].formants_hz[:2] == (700, 1000)


@pytest.mark.parametrize(
    ("lines", "line", "cause"),
    [
        ("voice_db: 1\n    voice_db: 2", 6, "duplicate key 'voice_db'"),
        ("formant_hz: [1, 2, 3]", 5, "did you mean 'formants_hz'"),
        ("voice_db: 1\n\ttilt_db: 2", 6, "tab"),
        ("voice_db: -1,5", 5, "decimal point"),
        ("coarticulation: [0,1, 0,2]", 5, "decimal comma"),
        ("formants_hz: [0.7, 1.2, 2.5]", 5, "not kHz"),
        ("formants_hz: [1200, 700, 2500]", 5, "out of order"),
        ("bandwidths_hz: [0, 90, 100]", 5, "outside 10 to"),
        ("duration_ms: [300, 100, 50]", 5, "minimum <= typical <= maximum"),
        ("voice_db:\xa01\n    tilt_db: 2", 6, "line 5 has a no-break space"),
        ("class: vowle", 5, "did you mean 'vowel'"),
        ("voice_db: .nan", 5, "not a number"),
        ("note: !!python/object/apply:os.getcwd []", 5, "not allowed"),
        ("nasal: {level_db: 0}", 5, "poles_hz: is missing"),
    ],
)
def test_faults_give_file_line_and_cause(tmp_path, lines, line, cause):
    with pytest.raises(LibraryError) as caught:
        load_library(extension(tmp_path, f"phonemes:\n  aa:\n    {lines}\n"))
    assert f"library.yaml:{line}: " in str(caught.value) and cause in str(caught.value)


def test_every_problem_is_reported_at_once(tmp_path):
    extension(tmp_path, "reduction: {weight: 2}\nwords: {cat: k zz t}\n")
    (tmp_path / "more.yaml").write_text("rules:\n  mine: {change: xx, to: {aa: 1}}\n")
    with pytest.raises(LibraryError) as caught:
        load_library(tmp_path)
    assert {line.split(": ")[0].rpartition("/")[2] for line in str(caught.value).splitlines()} == {
        "library.yaml:3",
        "library.yaml:4",
        "more.yaml:2",
    }


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_encodings(tmp_path, encoding):
    (tmp_path / "library.yaml").write_bytes(
        "format: 1\r\nextends: en-us\r\nwords:\r\n  Åsa: ow1 s ax0\r\n".encode(encoding)
    )
    assert phones("A\u030asa", load_library(tmp_path)) == ["ow s ax"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("format: 4", "newer than this synthrec"),
        ("extends: en-us", "`format: 3` is missing"),
        ("format: 1\nextends: .", "circle"),
        ("format: 1\nextends: en-uk", "library.yaml:2: there is no library"),
        (
            "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60)),
            "limit of 1,000,000",
        ),
        ("a: " + "[" * 500 + "]" * 500, "limit of 32"),
        ("a: &a [*a]", "no finished anchor"),
    ],
    ids=range(7),
)
def test_refusals(tmp_path, text, cause):
    (tmp_path / "library.yaml").write_text(text)
    with pytest.raises(LibraryError, match=cause):
        load_library(tmp_path)


def test_an_extension_changes_adds_and_removes(tmp_path):
    text = (
        "voices: {child: off}\nphonemes:\n  t: {parts: {burst: {frication: {level_db: -9}}}}\n  v: {frication: off}\n"
    )
    text += "  yy: {class: vowel, formants_hz: [300, 1800, 2200]}"
    extension(tmp_path / "a", text)
    parent, child = library("en-us"), load_library(extension(tmp_path / "b", parent="../a"))
    assert child.segments["t.burst"].frication.level_db == -9 and child.segments["v"].frication is None
    assert child.segments["t.burst"].frication.poles_hz == parent.segments["t.burst"].frication.poles_hz
    assert len(child.voices) == len(parent.voices) - 1
    assert child.segments["yy"].formants_hz[3] == child.neutral_hz[3]


def test_pronunciations(tmp_path):
    (tmp_path / "mine.yaml").write_text("Tomato: t ax0 m aa1 t ow0\nzork: z (ao1 | ow1) [r] k\n")
    english = load_library("en-us", tmp_path / "mine.yaml")
    assert phones("TOMATO", english) == ["t ax m aa t ow"]
    assert phones("zork", english) == ["z ao r k", "z ao k", "z ow r k", "z ow k"]
    assert phones("21", english) == phones("twenty-one", english) == ["t w eh n t iy w ah n"]
    assert phones("thermostat", english) == ["th er m ax s t ae t"]


@pytest.mark.parametrize("name", shipped_libraries())
def test_shipped_libraries_are_small_valid_and_survive_writing(tmp_path, name):
    folder = shipped_libraries()[name]
    assert sum(path.stat().st_size for path in folder.iterdir()) < 100_000
    for path in folder.glob("*.yaml"):
        jsonschema.validate(json.loads(json.dumps(yaml.safe_load(path.read_text(encoding="utf-8")))), json_schema())
    write_document(as_document(library(name)), tmp_path)
    assert as_document(load_library(tmp_path)) == as_document(library(name))


def test_published_schema_is_current_and_strict():
    assert json.loads((ROOT / "docs/library.schema.json").read_text()) == json_schema()
    for faulty in ({"phonemes": {"aa": {"formant_hz": []}}}, {"phonemes": {"aa": {"formants_hz": [0.7, 1.2, 2.5]}}}):
        with pytest.raises(jsonschema.ValidationError):
            jsonschema.validate(faulty, json_schema())


def test_fitted_vowels_stay_near_the_written_ones():
    for name, segment in library("en-us").segments.items():
        assert segment.formants_hz == pytest.approx(library("en-us-rules").segments[name].formants_hz, rel=0.23)


def test_any_text_gives_a_library_or_our_error(tmp_path):
    chance, loaded = random.Random(0), 0
    shutil.copytree(shipped_libraries()["en-us-rules"], tmp_path, dirs_exist_ok=True)
    originals = {path: path.read_text(encoding="utf-8").split(" ") for path in sorted(tmp_path.iterdir())}
    pieces = [
        *"[]{}:,-*&!|>'\"\t\n\0?",
        "",
        "off",
        "1e999",
        "0",
        "[]",
        "{}",
        "*bright",
        "<<:",
        "[[1]]",
        "null",
        "---\n",
    ]
    for _ in range(300):
        path = chance.choice(list(originals))
        words = list(originals[path])
        words[chance.choice([at for at, word in enumerate(words) if word])] = chance.choice(pieces) + chance.choice(
            ["", "\n", ","]
        )
        path.write_text(" ".join(words), encoding="utf-8")
        try:
            loaded += bool(load_library(tmp_path))
        except LibraryError as error:
            assert ".yaml" in str(error)
        path.write_text(" ".join(originals[path]), encoding="utf-8")
    assert 10 < loaded < 290
