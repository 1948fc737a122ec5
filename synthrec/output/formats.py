"""Results as text, JSON lines, CSV, CTM, SubRip and Praat TextGrid."""

import csv
import io
import json
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from synthrec.files.text import printable
from synthrec.output.ctm import ctm_ids, ctm_lines
from synthrec.recognition.result import Result, Sentence, Word

CSV_HEADER = "file,word,start,end,conf"
CUE_GAP_S = 0.4  # a subtitle ends at such a pause
CUE_WORDS = 10  # or after so many words
_LEAST_S = 0.001  # an interval of no length is not valid in a TextGrid or a subtitle


def _sentence(sentence: Sentence) -> dict[str, Any]:
    return sentence._asdict() | {"slots": [slot._asdict() | {"confidence": slot.confidence} for slot in sentence.slots]}


def as_record(result: Result, phonemes: bool = False) -> dict[str, Any]:
    """Vosk's field names, `status` and `sentences`; also `tags`, `voice` and `alternatives` where there are any."""
    words = [
        {"word": word.word, "start": word.start, "end": word.end, "conf": word.conf}
        | ({"phonemes": [{"phoneme": name, "start": a, "end": b} for name, a, b in word.phonemes]} if phonemes else {})
        for word in result.words
    ]
    extras = {
        "tags": list(result.tags),
        "voice": result.voice,
        "alternatives": [
            item._asdict() | {"confidence": item.confidence, "sentences": [*map(_sentence, item.sentences)]}
            for item in result.alternatives
        ],
    }
    always = {
        "text": result.text,
        "status": result.status,
        "confidence": result.confidence,
        "result": words,
        "sentences": [*map(_sentence, result.sentences)],
    }
    return always | {key: value for key, value in extras.items() if value}


def json_line(record: dict[str, Any]) -> str:
    line = json.dumps(record, ensure_ascii=False)
    return line if line.isprintable() else json.dumps(record)


def safe_cell(text: str) -> str:
    """A spreadsheet takes a cell that starts like a formula for one, unless an apostrophe comes first."""
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) and text != "-" else text


def csv_line(cells: Iterable[object]) -> str:
    """The writer quotes a carriage return only if that is part of its line end."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\r\n").writerow(cells)
    return text.getvalue().removesuffix("\r\n") + "\n"


def _csv(file: str, result: Result, phonemes: bool) -> str:
    rows: list[tuple[object, ...]] = []
    for word in result.words:
        rows.append((safe_cell(file), safe_cell(word.word), word.start, word.end, word.conf, *[""][:phonemes]))
        rows += [
            (safe_cell(file), safe_cell(word.word), a, b, "", safe_cell(name))
            for name, a, b in word.phonemes
            if phonemes
        ]
    return "".join(map(csv_line, rows or [(safe_cell(file), *[""] * (4 + phonemes))]))


def _cues(words: tuple[Word, ...]) -> Iterator[list[Word]]:
    cue: list[Word] = []
    for word in words:
        if cue and (word.start - cue[-1].end >= CUE_GAP_S or len(cue) == CUE_WORDS):
            yield cue
            cue = []
        cue.append(word)
    if cue:
        yield cue


def _clock(seconds: float) -> str:
    ms = round(1000 * seconds)
    return f"{ms // 3_600_000:02}:{ms // 60_000 % 60:02}:{ms // 1000 % 60:02},{ms % 1000:03}"


def textgrid(result: Result, more_tiers: Mapping[str, list[tuple[float, float, str]]] | None = None) -> str:
    from praatio.textgrid import IntervalTier, Textgrid

    end = max(result.duration, _LEAST_S, *(word.end for word in result.words))
    grid = Textgrid(0, end)
    words = [(word.start, word.end, word.word) for word in result.words]
    phonemes = [(a, b, name) for word in result.words for name, a, b in word.phonemes]
    for name, spans in (("words", words), ("phonemes", phonemes), *(more_tiers or {}).items()):
        grid.addTier(IntervalTier(name, [span for span in spans if span[1] - span[0] >= _LEAST_S], 0, end))
    with tempfile.TemporaryDirectory() as folder:
        grid.save(str(path := Path(folder, "grid")), "long_textgrid", includeBlankSpaces=True)
        return path.read_text(encoding="utf-8")


class Formatter:
    """Turns each result into whole lines. It remembers the header row and the count of subtitles."""

    def __init__(self, form: str, named: bool, phonemes: bool = False) -> None:
        """`named` puts the file's name on text lines. `phonemes` adds them to jsonl and csv."""
        self._form = form
        self._named = named
        self._phonemes = phonemes
        self._cue = 0
        self.header = f"{CSV_HEADER}{',phoneme' * phonemes}\n" if form == "csv" else ""

    def error(self, file: str, message: str) -> str:
        return json_line({"file": file, "error": message}) + "\n" if self._form == "jsonl" else ""

    def result(self, file: str, result: Result) -> str:
        if self._form == "jsonl":
            return json_line({"file": file} | as_record(result, self._phonemes)) + "\n"
        if self._form == "csv":
            return _csv(file, result, self._phonemes)
        if self._form == "ctm":
            return ctm_lines(ctm_ids([file])[0], result)
        if self._form == "textgrid":
            return textgrid(result)
        if self._form == "srt":
            return "".join(map(self._subtitle, _cues(result.words)))
        return "".join(line + "\n" for line in self._text(file, result))

    def _subtitle(self, cue: list[Word]) -> str:
        self._cue += 1
        text = printable(" ".join(word.word for word in cue)).replace("<", "&lt;").replace("-->", "--&gt;")
        return (
            f"{self._cue}\n{_clock(cue[0].start)} --> {_clock(max(cue[-1].end, cue[0].start + _LEAST_S))}\n{text}\n\n"
        )

    def _text(self, file: str, result: Result) -> Iterator[str]:
        for text in [item.text for item in result.alternatives] or [result.text]:
            yield (f"{printable(file)}\t" if self._named else "") + printable(text)
