"""`library suggest`. The real-speech cases are one of each kind in benchmarks/suggestions.py."""

from helpers import SENTENCE, extension, library, unchanged

from benchmarks.suggestions import moved_vowel, one_speaker, wrong_word
from synthrec.library.subsets import spelt_with


def test_it_names_a_vowel_that_is_far_off_and_restores_the_errors(corpora, tmp_path):
    row = moved_vowel("ah", tmp_path)
    assert row["first edit"].startswith("ah: move F1") and row["moved"] > 1.5 * row["en-us"]
    assert row["mended"] <= row["en-us"] + row["of"] / 100


def test_a_few_edits_remove_a_third_of_a_speakers_errors(corpora, tmp_path):
    row = one_speaker("george", tmp_path)
    assert row["edits"] <= 5 and row["after"] <= 2 / 3 * row["before"] > 0


def test_a_wrongly_transcribed_word_gets_its_pronunciation(corpora, tmp_path):
    row = wrong_word("stop", tmp_path)
    assert row["edits"] == "stop: add the pronunciation s t aa1 p" and row["mended"] <= row["en-us"] < row["wrong"]


def test_a_pronunciation_has_no_allophones_that_only_rules_bring_in():
    names = set(spelt_with(library("en-us")))
    assert {"t", "ax", "ch"} <= names and names.isdisjoint({"dx", "q", "kj", "sil", "breath"})
    assert "ʁ" in spelt_with(library("de")) and "final-l" not in spelt_with(library("de"))


def test_what_it_refuses(cli, clip, tmp_path):
    (manifest := tmp_path / "m.tsv").write_text(f"path\ttext\n{clip}\t{SENTENCE}\n")
    status, _, err = cli("library", "suggest", manifest)
    assert status == 2 and "at least two recordings" in err
    with unchanged(mine := extension(tmp_path / "mine")):
        status, _, err = cli("library", "suggest", manifest, "--library", mine, "-o", mine, "--force")
    assert status == 2 and "cannot replace it" in err
