"""`align` on many recordings, and on texts that do not say all of a recording."""

import json

import numpy as np
import pytest
import soundfile
import textgrid
from helpers import RATE, noise, run, spoken, unchanged

from benchmarks.alignment import aligned, joined, without
from benchmarks.corpora import load

TEXTS = {"a": "water", "b": "little cat"}


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "takes").mkdir()
    for (name, text), suffix in zip(TEXTS.items(), (".txt", ".lab"), strict=True):
        soundfile.write(tmp_path / f"takes/{name}.wav", spoken(text), RATE)
        (tmp_path / "takes" / name).with_suffix(suffix).write_text(text)
    return tmp_path / "takes"


def test_a_folder_gives_textgrids_with_allophones_in_ipa(folder, tmp_path):
    done = run("align", folder, "--format", "textgrid", "--ipa", "--output-dir", tmp_path / "out", "--jobs", 2)
    assert done.returncode == 0, done.stderr
    grid = textgrid.TextGrid.fromFile(tmp_path / "out/b.TextGrid")
    marks = {tier.name: [one.mark for one in tier if one.mark] for tier in grid}
    assert marks["words"] == ["little", "cat"] and "æ" in marks["phonemes"] and "ɫ" not in marks["phonemes"]
    assert "ɫ" in marks["allophones"] and (tmp_path / "out/a.TextGrid").exists()


def test_a_manifest_goes_on_after_a_bad_row_and_transcripts_are_never_replaced(cli, folder):
    (manifest := folder / "m.tsv").write_text("path\ttext\nabsent.wav\tone\na.wav\twater\n")
    status, out, err = cli("align", manifest, "--format", "jsonl")
    bad, good = map(json.loads, out.splitlines())
    assert status == 1 and "absent.wav" in err and "error" in bad
    assert good["text"] == "water" and good["fits"] and good["allophones"][0]["allophone"] == "w"
    with unchanged(folder):
        status, _, err = cli("align", folder, "--output-dir", folder)
    assert status == 2 and "the place of the transcripts" in err


def test_speech_that_the_text_leaves_out_is_marked(cli, tmp_path):
    parts = [
        spoken("open the door"),
        noise(0.3),
        spoken("she sells fresh fish in the market"),
        noise(0.3),
        spoken("thank you"),
    ]
    soundfile.write(tmp_path / "a.wav", np.concatenate(parts), RATE)
    edges = np.cumsum([len(part) / RATE for part in parts])
    status, out, err = cli("align", tmp_path / "a.wav", "open the door thank you", "--format", "jsonl")
    record = json.loads(out)
    (passage,) = record["unaligned"]
    assert status == 0 and "the text leaves out the speech from" in err
    assert (passage["start"], passage["end"]) == pytest.approx(edges[1:3], abs=0.5)
    assert record["result"][2]["end"] < edges[1] and record["result"][3]["start"] > edges[2]


def test_a_text_that_does_not_fit_is_not_called_too_short(cli, clip):
    err = cli("align", clip, "open the big garden gate now")[2]
    assert "does not fit" in err and "too short" not in err


def test_missing_words_do_not_move_the_others(corpora):
    words, samples = joined(load("dev-digit-strings"), 90)
    row = without(words, samples, aligned(words, samples), 40)
    assert row["moved over 0.1 s"] <= 2 and row["share marked"] > 0.8 and row["marked elsewhere, s"] < 2
