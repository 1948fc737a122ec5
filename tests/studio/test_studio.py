"""The studio's edits, saving and guards, without a browser."""

import http.client
import json
import os
import time
from dataclasses import replace
from urllib.parse import urlsplit

import pytest
from helpers import RATE, SENTENCE, extension, library, spoken

from benchmarks.studio import studio
from synthrec import Recognizer, SynthrecError
from synthrec.fitting.stages.references import every_segment
from synthrec.library.folder import copy_library
from synthrec.library.load import find_library, load_library
from synthrec.model.file import write_layers
from synthrec.model.load import own_layers
from synthrec.model.parameters import Layer
from synthrec.studio.actions import Studio
from synthrec.studio.draft import Draft

F1 = "Formants: F1"


def opened(folder, target=None):
    own = Studio(Draft(folder, target))
    return own, lambda action, **request: own.actions[action](request)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def mine(tmp_path):
    copy_library(library("en-us-rules"), tmp_path / "mine", False)
    return tmp_path / "mine"


@pytest.mark.parametrize("name", ["en-us", "sv"])
def test_every_segment_has_sliders_that_stand_at_its_values(tmp_path, name):
    own, act = opened(find_library(name), tmp_path / "new")
    for segment in list(library(name).segments)[::5]:
        positions = {one["name"]: one["value"] for one in act("show", segment=segment)["sliders"]}
        act("move", segment=segment, positions=positions)
    segments = (
        [replace(one, where="") for one in each.segments.values()]
        for each in (own.draft.current.library, library(name))
    )
    assert next(segments) == next(segments) and own.draft.current.library.pulse == library(name).pulse


def test_a_language_shows_its_own_sounds_and_a_marked_one_can_be_edited_and_saved(tmp_path):
    own, act = opened(find_library("de"), tmp_path / "new")
    names = [one["name"] for one in act("show")["phonemes"]]
    assert "eː" in names and "ɬ" not in names
    assert not act("move", segment="eː", positions={F1: 400})["problems"]
    act("save")
    assert load_library(tmp_path / "new").segments["eː"].formants_hz[:2] == (400, 2130)


def test_an_edit_moves_both_spectra_and_the_sound_and_is_undone_whole(mine):
    _, act = opened(find_library("en-us"), mine.with_name("new"))
    first, sound = act("show", segment="aa"), act("say", phoneme="aa")
    for hz in (600, 500, 400):
        last = act("move", segment="aa", positions={F1: hz}, gesture="a")
    assert all(first["spectrum"][key] != last["spectrum"][key] for key in ("plain", "corrected"))
    assert last["spectrum"]["plain"] != last["spectrum"]["corrected"] and act("say", phoneme="aa") != sound
    assert act("undo", segment="aa")["spectrum"] == first["spectrum"] and act("redo")["changes"] == last["changes"]
    with pytest.raises(SynthrecError, match="out of order"):
        act("move", segment="aa", positions={F1: 1190, "Formants: F2": 900})
    assert act("show")["changes"] == last["changes"]


def test_saving_changes_only_the_values_and_keeps_the_files_form(mine):
    path = mine / "phonemes.yaml"
    path.write_bytes(path.read_text(encoding="utf-8").replace("\n", "\r\n").encode("utf-8-sig"))
    before, (_, act) = contents(mine), opened(mine)
    act("move", segment="iy", positions={F1: 280, "Levels: aspiration": -61})
    act("add-word", word="Zork", sounds="z ao1 r [k]")
    assert contents(mine) == before and act("save")["changes"] == []
    line = b"[300, 2250, 2900, 3600], bandwidths_hz: [70, 120, 220]"
    new = line.replace(b"[300", b"[280") + b", aspiration_db: off"
    words = before["lexicon.yaml"].replace(b"er0)\n\nnumerals", b'er0)\n  zork: "z ao1 r [k]"\n\nnumerals')
    assert contents(mine) == before | {
        "phonemes.yaml": before["phonemes.yaml"].replace(line, new),
        "lexicon.yaml": words,
    }


def test_an_edit_made_meanwhile_is_never_overwritten(tmp_path):
    _, act = opened(extension(tmp_path))
    act("move", segment="iy", positions={F1: 280})
    theirs = extension(tmp_path, "phonemes:\n  iy: {formants_hz: [333, 2200, 2900, 3600]}  # theirs\n")
    before = contents(theirs)
    with pytest.raises(SynthrecError, match="phonemes.iy.formants_hz changed in the files too"):
        act("save")
    assert contents(tmp_path) == before and act("show")["changes"][0]["conflict"]
    extension(tmp_path, "phonemes: [")
    with pytest.raises(SynthrecError, match="the files have a problem"):
        act("save")
    extension(tmp_path, "words: {zork: z ao1 r k}  # theirs\n")
    act("save")
    saved = load_library(tmp_path)
    assert "zork" in saved.words and saved.segments["iy"].formants_hz[0] == 280


def test_a_failed_save_changes_nothing(mine, monkeypatch):
    def failing(source, target):
        if target.name == "lexicon.yaml":
            raise OSError(28, "No space left on device")
        move(source, target)

    before, move, (_, act) = contents(mine), os.replace, opened(mine)
    act("move", segment="iy", positions={F1: 280})
    act("add-word", word="zork", sounds="z ao1 r k")
    monkeypatch.setattr(os, "replace", failing)
    with pytest.raises(SynthrecError, match="No space"):
        act("save")
    assert contents(mine) == before and len(act("show")["changes"]) == 2


def test_nothing_is_written_through_a_link(mine, tmp_path):
    (mine / "phonemes.yaml").rename(tmp_path / "outside.yaml")
    (mine / "phonemes.yaml").symlink_to(tmp_path / "outside.yaml")
    _, act = opened(mine)
    act("move", segment="iy", positions={F1: 280})
    with pytest.raises(SynthrecError, match="is a link"):
        act("save")


@pytest.mark.parametrize("kind", ["shipped", "extension", "adapted"])
def test_adapting_gives_what_the_saved_library_gives(tmp_path, clip, kind):
    folder = tmp_path / "me"
    if kind != "shipped":
        extension(folder)
    if kind == "adapted":
        write_layers([Layer(every_segment(library("en-us"), 1))], folder / "spreads.npz")
    own, act = opened(find_library("en-us"), folder) if kind == "shipped" else opened(folder)
    own.upload(clip.read_bytes(), "a.wav", SENTENCE)
    act("adapt")
    while act("progress")["adapt"]["running"]:
        time.sleep(0.1)
    assert act("progress")["adapt"]["share"] == 1 and len(act("show")["voices"]) == 1
    heard = act("recordings")["recordings"][0]["result"]
    act("save")
    result = Recognizer(library=folder).recognize(spoken(SENTENCE), RATE)
    assert (result.text, result.confidence) == (heard["text"], pytest.approx(heard["confidence"], abs=0.01))
    assert "spreads.npz" in contents(folder) and ("spreads.npz.old" in contents(folder)) == (kind == "adapted")
    assert len(own_layers([folder])) == 1 + (kind == "adapted")


def test_guards(tmp_path):
    with studio(tmp_path) as address:
        parts = urlsplit(address)
        token = {"X-Token": parts.query.partition("=")[2]}

        def ask(path, headers, body=None):
            connection = http.client.HTTPConnection(parts.netloc, timeout=60)
            connection.request("GET" if body is None else "POST", path, body, headers)
            return (response := connection.getresponse()).status, response.read()

        assert (
            parts.hostname == "127.0.0.1" and ask(f"/?{parts.query}", {})[0] == ask("/api/show", token, b"")[0] == 200
        )
        for headers in ({}, {"X-Token": "é"}, token | {"Host": "other.test"}, token | {"Origin": "http://other.test"}):
            assert ask("/", headers)[0] == ask("/api/save", headers, b"{}")[0] == 403
        assert ask("/page/..%2Fweb.py", {})[0] == ask("/page/../web.py", {})[0] == 404
        assert ask("/api/upload", token | {"Content-Length": str(21 << 20)}, b"")[0] == 413
        assert b"../a.wav: not audio" in ask("/api/upload?name=../a.wav", token, b"not a sound")[1]
        for action, body in (
            ("choose", {"grammar": "/etc/hostname"}),
            ("move", {"segment": 3}),
            ("say", []),
            ("picture", {"id": 9}),
        ):
            assert ask(f"/api/{action}", token, json.dumps(body))[0] == 400
    assert not list(tmp_path.iterdir())
