import json
import shutil

import pytest
import scipy.stats
from helpers import SENTENCE

from synthrec import SynthrecError
from synthrec.evaluation.manifest import read_manifest
from synthrec.evaluation.scoring import compare, summarise, wilson


def test_errors_by_kind():
    assert compare("One, two three.", "one five three four").errors == [("two", "five"), ("", "four")]
    report = summarise([compare("a b c d", "a c d"), compare("a", "a"), compare("", "b")])
    assert [report[key] for key in ("deletions", "insertions", "wer", "ser")] == [1, 1, 0.4, pytest.approx(2 / 3)]
    assert summarise([compare("", "")])["wer"] is None


def test_quotation_marks_between_tabs_are_text(tmp_path):
    texts = ['"Five five.', '"Yes," no.', 'one two."', '"as ""Excel"" quotes"']
    (tmp_path / "m").write_text("path\tsentence\n" + "".join(f"a.wav\t{text}\n" for text in texts))
    assert [entry.text for entry in read_manifest(tmp_path / "m")] == [*texts[:3], 'as "Excel" quotes']
    (tmp_path / "m").write_text('path,text\na.wav,"five\nb.wav,six"\n')
    with pytest.raises(SynthrecError, match="runs over several rows"):
        read_manifest(tmp_path / "m")


def test_the_spellings_of_a_speaker_are_one(tmp_path):
    (tmp_path / "m").write_text("path\ttext\tspeaker\na.wav\tyes\tZo\u00eb\nb.wav\tno\tZoe\u0308\n")
    assert {entry.speaker for entry in read_manifest(tmp_path / "m")} == {"Zo\u00eb"}


def test_intervals():
    assert wilson(0.1, 50) == pytest.approx(scipy.stats.binomtest(5, 50).proportion_ci(method="wilson"), abs=1e-4)
    right = compare("a a a a", "a a a a")
    spread, bunched = (
        summarise([compare("a a a a", "a a a b")] * 4 + [right] * 16),
        summarise([compare("a a a a", "")] + [right] * 19),
    )
    assert spread["wer"] == bunched["wer"] and spread["wer_interval"][1] < bunched["wer_interval"][1]


def test_report(cli, clip, tmp_path):
    (tmp_path / "m.tsv").write_text(
        f"path\ttext\tspeaker\tsex\n{clip}\t{SENTENCE}\tal\tm\n"
        f"{clip}\tfour one five seven\tbo\tf\nnone.wav\ttwo\tbo\tf\n"
    )
    status, out, err = cli("eval", tmp_path / "m.tsv", "--format", "jsonl")
    report = json.loads(out)
    assert status == 1 and "none.wav" in err and report["wer"] == 2 / 9
    assert (report["by_sex"]["m"]["wer"], report["by_speaker"]["bo"]["wer"]) == (0, 0.4)
    assert report["confusions"][0] == {"said": "five", "heard": "nine", "count": 1}
    assert "22.2% (" in cli("eval", tmp_path / "m.tsv")[1]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("path\ttext\nin/å.wav\tno, null\n", "utf-16"),
        ('Text,Path,,\r\n"no, null",in/å.wav,,\r\n,,,\r\n', "utf-8-sig"),
        ("sep=;\nMy recordings\n\npath ; text\n in\\å.wav ; no, null\n", "utf-8"),
        pytest.param("path;text\r\nin/å.wav;no, null", "cp1252", marks=pytest.mark.filterwarnings("ignore:.*cp1252")),
        ('"path","text"\r"in/å.wav","no, null"', "utf-8"),
    ],
)
def test_tables_as_spreadsheets_save_them(tmp_path, text, encoding):
    (tmp_path / "in").mkdir()
    (tmp_path / "in/å.wav").touch()
    (tmp_path / "m.csv").write_bytes(text.encode(encoding))
    assert [entry[:2] for entry in read_manifest(tmp_path / "m.csv")] == [(tmp_path / "in/å.wav", "no, null")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a,b\n", "header"),
        ("path,text\n", "no recordings"),
        ("path,text\na,b,c\n", ":2: more cells"),
        ('path,text\na,"b\nc,d\n', "quotes"),
    ],
)
def test_bad_tables(tmp_path, text, cause):
    (tmp_path / "m.csv").write_text(text)
    with pytest.raises(SynthrecError, match=cause):
        read_manifest(tmp_path / "m.csv")


def test_kaldi_folder(cli, clip, digits, tmp_path):
    middle = digits.recognize(clip).words[2].start - 0.03
    files = {
        "wav.scp": f"r {clip}",
        "segments": f"a r 0 {middle:.2f}\nb r {middle:.2f} -1",
        "text": "a FOUR ONE\nb nine seven",
        "utt2spk": "a s\nb s",
        "spk2gender": "s m",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text + "\n")
    report = json.loads(cli("eval", tmp_path, "--format", "jsonl")[1])["by_sex"]["m"]
    assert (report["words"], report["wer"]) == (4, 0)
    (tmp_path / "wav.scp").write_text(f"r touch {tmp_path}/ran |\n")
    assert "never run" in cli("eval", tmp_path)[2] and not (tmp_path / "ran").exists()


def test_a_folder_for_each_word(clip, tmp_path):
    for name in ("call_home/al_nohash_0.wav", "yes/1.wav", "_background_noise_/1.wav"):
        (tmp_path / name).parent.mkdir()
        shutil.copy(clip, tmp_path / name)
    assert [entry[1:3] for entry in read_manifest(tmp_path)] == [("call home", "al"), ("yes", "")]
