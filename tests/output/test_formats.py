import csv
import io
import json

import srt
import textgrid

from synthrec.output.formats import Formatter
from synthrec.recognition.result import Phoneme, Result, Word

ODD = '=a,"b" å'
RESULT = Result(
    (Word("yes", 0.25, 0.5, 0.9, (Phoneme("y", 0.25, 0.3), Phoneme("eh", 0.3, 0.5))), Word(ODD, 3661.0, 3661.5, 0.5)),
    confidence=0.7,
    duration=3662,
)


def written(form, file="in/my take.wav", **options):
    formatter = Formatter(form, named=True, **options)
    return formatter.header + formatter.result(file, RESULT)


def test_csv_quotes_a_carriage_return():
    assert written("csv", "a\rb.wav").count('"a\rb.wav",') == 2 and "\r\n" not in written("csv")


def test_csv_keeps_text_from_becoming_a_formula():
    rows = list(csv.DictReader(io.StringIO(written("csv", "=cmd\n.wav"))))
    assert rows[0] == {"file": "'=cmd\n.wav", "word": "yes", "start": "0.25", "end": "0.5", "conf": "0.9"}
    assert rows[1]["word"] == "'" + ODD
    assert [row["phoneme"] for row in csv.DictReader(io.StringIO(written("csv", phonemes=True)))] == ["", "y", "eh", ""]


def test_ctm_fields():
    rows = list(csv.reader(io.StringIO(written("ctm")), delimiter=" ", quoting=csv.QUOTE_NONE))
    assert rows[0] == ["my_take", "1", "0.250", "0.250", "yes", "0.900"] and rows[1][6] == "misc"


def test_srt():
    cues = [
        (cue.index, cue.start.total_seconds(), cue.end.total_seconds(), cue.content)
        for cue in srt.parse(written("srt"))
    ]
    assert cues == [(1, 0.25, 0.5, "yes"), (2, 3661, 3661.5, ODD)]


def test_textgrid(tmp_path):
    (path := tmp_path / "a.TextGrid").write_text(written("textgrid"), encoding="utf-8")
    grid = textgrid.TextGrid.fromFile(str(path))
    words, phonemes = ([(span.minTime, span.maxTime, span.mark) for span in tier if span.mark] for tier in grid)
    assert words == [(0.25, 0.5, "yes"), (3661, 3661.5, ODD)] and phonemes == [(0.25, 0.3, "y"), (0.3, 0.5, "eh")]
    assert grid.maxTime == 3662


def test_names_cannot_steer_a_terminal_or_break_a_line():
    name = "a\x1b[31m\n\udce9\u2028.wav"
    assert written("text", name).count("\n") == 1 and "\x1b" not in written("text", name)
    assert json.loads(written("jsonl", name).encode())["file"] == name
