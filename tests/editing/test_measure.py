"""`library measure`, and its formants against Praat's."""

import csv
import io

import numpy as np
import parselmouth
import pytest
import soundfile
from helpers import RATE, extension, library

from benchmarks.corpora import load
from synthrec.editing.formants import MAN_CEILING_HZ
from synthrec.editing.tokens import Aligner, Take
from synthrec.library.load import load_library
from synthrec.model.load import load_model
from synthrec.synthesis.speech import speak


def test_formants_are_praats_and_the_librarys_are_near_those_of_men(corpora):
    english = library("en-us")
    takes = [Take("", clip.samples, clip.text, sex="m") for clip in load("fit-read") if clip.sex == "m"][::2]
    names, ours, praats = [], [], []
    for take, measured in Aligner(english, load_model(english)).measure(takes):
        track = parselmouth.Sound(take.samples.astype(float), RATE).to_formant_burg(maximum_formant=MAN_CEILING_HZ)
        for token in (token for token in measured.tokens if english.segments[token.segment].is_vowel):
            names.append(token.segment)
            ours.append(token.formants_hz)
            praats.append([track.get_value_at_time(number, token.middle_s) for number in (1, 2, 3)])
    assert len(ours) > 100
    differences = np.abs(np.divide(ours, praats) - 1)
    assert (np.nanmedian(differences, axis=0) < 0.02).all() and np.nanmean(differences < 0.1) > 0.9
    for name in ("ae", "ah", "aa", "eh", "iy"):
        measured = np.nanmedian(np.array(praats)[np.equal(names, name), 0])
        assert english.segments[name].formants_hz[0] == pytest.approx(measured, abs=70), name


def test_each_speakers_vowels_stand_beside_the_librarys(cli, tmp_path):
    other = load_library(extension(tmp_path / "other", "phonemes: {eh: {formants_hz: [470, 1950, 2600]}}"))
    rows = ["path\ttext\tspeaker", "absent.wav\thead\tann"]
    for speaker, own in (("ann", other), ("bob", library("en-us"))):
        for word in ("head", "heed", "hot", "hood"):
            soundfile.write(tmp_path / f"{speaker}-{word}.wav", speak([word], own, own.voices[0]), RATE)
            rows.append(f"{speaker}-{word}.wav\t{word}\t{speaker}")
    (manifest := tmp_path / "m.tsv").write_text("\n".join(rows))
    status, out, err = cli("library", "measure", manifest, "--format", "csv", "-o", tmp_path / "chart.png")
    assert status == 1 and "absent.wav" in err and (tmp_path / "chart.png").read_bytes()[1:4] == b"PNG"
    ann, bob = (row for row in csv.DictReader(io.StringIO(out)) if row["phoneme"] == "eh")
    assert (ann["speaker"], ann["ipa"], ann["library_f2_hz"]) == ("ann", "ɛ", "1735")
    assert float(ann["f2_hz"]) == pytest.approx(1950, rel=0.06) and float(bob["f2_hz"]) < float(ann["f2_hz"]) - 150
    assert 60 < float(bob["length_ms"]) < 400
    assert "bob: formants about 1.0" in cli("library", "measure", manifest)[1].replace("0.99", "1.0")
