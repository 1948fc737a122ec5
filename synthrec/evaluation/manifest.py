"""Lists of recordings with their transcripts: a table, a Kaldi data folder, or a folder for each word."""

import csv
import io
import json
import math
import os
import re
import unicodedata
import warnings
from pathlib import Path
from typing import Any, NamedTuple

from synthrec.audio.folders import Listing, is_audio, list_folder
from synthrec.audio.samples import Span
from synthrec.errors import SynthrecError
from synthrec.files.text import read_text

_COLUMNS = {
    "path": ("path", "file", "filename", "audio", "wav"),
    "text": ("text", "transcript", "sentence", "words"),
    "slots": ("slots",),
    "intent": ("intent",),
    "speaker": ("speaker",),
    "sex": ("sex", "gender"),
    "lang": ("lang", "language", "locale"),
}
TRANSCRIPTS = (".txt", ".lab")
_HEADER_LINES = 20  # how far down a title may push the header


class Entry(NamedTuple):
    path: Path
    text: str
    speaker: str = ""
    sex: str = ""
    span: Span | None = None
    has_text: bool = True  # a table may label the meaning alone
    slots: dict[str, Any] | None = None
    intent: str = ""
    language: str = ""


def _locate(name: str, *folders: Path) -> Path:
    spellings = [name, *(unicodedata.normalize(form, name.replace("\\", "/")) for form in ("NFC", "NFD"))]
    paths = [folder / spelling for folder in folders for spelling in spellings]
    return next((path for path in paths if os.path.exists(path)), paths[0])


def _header(lines: list[str]) -> tuple[int, str, dict[str, int]] | None:
    """The header's line index, its delimiter, and the position of each known column."""
    for index, line in enumerate(lines[:_HEADER_LINES]):
        for delimiter in "\t,;|":
            names = [cell.strip().strip('"').strip().lower() for cell in line.split(delimiter)]
            found = {key: [names.index(name) for name in known if name in names] for key, known in _COLUMNS.items()}
            if found["path"] and (found["text"] or found["slots"]):
                return index, delimiter, {key: places[0] for key, places in found.items() if places}
    return None


def _slots(cell: str, where: str) -> dict[str, Any]:
    try:
        slots = json.loads(cell or "{}")
    except (ValueError, RecursionError):
        slots = None
    if not isinstance(slots, dict):
        raise SynthrecError(f'{where}: slots are a JSON object, such as {{"size": "large"}}, not {cell[:60]!r}')
    return slots


def _unquoted(cell: str) -> str:
    """Between tabs a quotation mark is text, unless the whole cell is quoted as a spreadsheet does it."""
    return cell[1:-1].replace('""', '"').strip() if re.fullmatch(r'"(?:[^"]|"")*"', cell) else cell


def _table(path: Path) -> list[Entry]:
    lines = read_text(path, legacy="cp1252").split("\n")  # as Excel saves CSV in the West
    if not (header := _header(lines)):
        raise SynthrecError(
            f"{path}:1: needs a header row with the columns path and text or slots (speaker and sex are optional)"
        )
    first, delimiter, columns = header
    names = lines[first].split(delimiter)
    quoting = csv.QUOTE_NONE if delimiter == "\t" else csv.QUOTE_MINIMAL
    body = io.StringIO("\n".join(lines[first + 1 :]))
    reader = csv.reader(body, delimiter=delimiter, quoting=quoting, skipinitialspace=True, strict=True)  # type: ignore[arg-type]
    entries = []
    try:
        for row in reader:
            cells = [_unquoted(cell.strip()) if delimiter == "\t" else cell.strip() for cell in row]
            where = f"{path}:{first + 1 + reader.line_num}"
            if any(re.search(rf"\n.*\.\w+{re.escape(delimiter)}", cell) for cell in cells):
                raise SynthrecError(f"{where}: a quotation mark runs over several rows; check the quotes")
            if not any(cells) or cells == [name.strip().strip('"') for name in names]:
                continue
            values = {key: cells[at] if at < len(cells) else "" for key, at in columns.items()}
            if values["path"].startswith("#") and not os.path.exists(path.parent / values["path"]):
                continue
            if any(cells[len(names) :]) or not values["path"]:
                raise SynthrecError(
                    f"{where}: {'more cells than the header has' if values['path'] else 'the path is empty'}"
                )
            entries.append(
                Entry(
                    _locate(values["path"], path.parent),
                    values.get("text", ""),
                    values.get("speaker", ""),
                    values.get("sex", "").lower(),
                    has_text="text" in values,
                    slots=_slots(values["slots"], where) if "slots" in values else None,
                    intent=values.get("intent", ""),
                    language=values.get("lang", ""),
                )
            )
    except csv.Error as error:
        raise SynthrecError(f"{path}:{first + 1 + reader.line_num}: {error}; check the quotes") from None
    return entries


def _kaldi_file(path: Path, needed: bool = False) -> dict[str, str]:
    lines = read_text(path).splitlines() if needed or path.exists() else []
    return {fields[0]: " ".join(fields[1:]).strip() for line in lines if (fields := line.split(None, 1))}


def _segment(line: str, key: str, path: Path) -> tuple[str, Span]:
    """An end of -1 is that of the recording. Channels are 0, 1 and so on, or A and B."""
    number = r"-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,2})?"
    if not (fields := re.fullmatch(rf"(\S+)\s+({number})\s+({number})(?:\s+(\d{{1,4}}|[AB]))?", line, re.IGNORECASE)):
        raise SynthrecError(f"{path}: needs a line `{key} RECORDING START END`, perhaps with a channel after it")
    recording, start, end, channel = fields.groups()
    index = None if channel is None else int(channel) if channel.isdecimal() else "AB".index(channel.upper())
    return recording, Span(float(start), math.inf if float(end) == -1 else float(end), index)


def _kaldi(folder: Path) -> list[Entry]:
    files = _kaldi_file(folder / "wav.scp")
    texts = _kaldi_file(folder / "text", needed=True)
    speakers, sexes, segments = (_kaldi_file(folder / name) for name in ("utt2spk", "spk2gender", "segments"))
    entries = []
    for key, text in texts.items():
        recording = key
        span = None
        if segments:
            recording, span = _segment(segments.get(key, ""), key, folder / "segments")
            if not 0 <= span.start_s < span.end_s:
                cause = f"{key} runs from {span.start_s:g} to {span.end_s:g} s, which is impossible; it is left out"
                warnings.warn(f"{folder / 'segments'}: {cause}", stacklevel=2)
                continue
        if recording not in files:
            raise SynthrecError(f"{folder / 'wav.scp'}: has no line for {recording}")
        if files[recording].endswith("|"):
            raise SynthrecError(
                f"{folder / 'wav.scp'}: {recording} is a command, and commands are never run; "
                "give the audio file's path"
            )
        speaker = speakers.get(key, "")
        path = _locate(files[recording], Path(), folder, *folder.resolve().parents[:2])  # Kaldi runs two folders up
        entries.append(Entry(path, text, speaker, sexes.get(speaker, ""), span))
    return entries


def _word_folders(folder: Path, has_raw_rate: bool) -> list[Entry]:
    """As Speech Commands is laid out, where a name that starts with _ is not a word."""
    words = sorted(path for path in folder.iterdir() if path.is_dir() and path.name[0] not in "._")
    listings = {word: list_folder(word, has_raw_rate) for word in words}
    if remark := Listing([], [path for own in listings.values() for path in own.others]).remark(folder):
        warnings.warn(remark, stacklevel=2)
    return [
        Entry(file, word.name.replace("_", " "), file.name.partition("_nohash_")[0] if "_nohash_" in file.name else "")
        for word in words
        for file in listings[word].recordings
    ]


def _transcript_of(recording: Path) -> Path | None:
    return next((path for suffix in TRANSCRIPTS if (path := recording.with_suffix(suffix)).is_file()), None)


def read_transcribed(name: str, has_raw_rate: bool = False) -> list[Entry]:
    """A manifest; or a recording or a folder of them, each with its text in a file beside it. A folder is a speaker."""
    path = Path(name)
    is_folder = os.path.isdir(path) and not (path / "wav.scp").exists()
    is_recording = not is_folder and is_audio(path, has_raw_rate)
    recordings = list_folder(path, has_raw_rate).recordings if is_folder else [path] * is_recording
    transcripts = {recording: own for recording in recordings if (own := _transcript_of(recording))}
    if is_recording and not transcripts:
        raise SynthrecError(f"{path}: give its text, or put that in {path.with_suffix(TRANSCRIPTS[0]).name} beside it")
    if not transcripts:
        return read_manifest(path, has_raw_rate)
    if lacking := [recording for recording in recordings if recording not in transcripts]:
        warnings.warn(
            f"{lacking[0]}{f' and {len(lacking) - 1} more' * (len(lacking) > 1)}: no transcript, so left out",
            stacklevel=2,
        )
    return [
        Entry(recording, " ".join(read_text(own).split()), recording.parent.name)
        for recording, own in transcripts.items()
    ]


def read_manifest(name: str | os.PathLike[str], has_raw_rate: bool = False) -> list[Entry]:
    path = Path(name)
    entries = (
        _table(path)
        if not os.path.isdir(path)
        else _kaldi(path)
        if (path / "wav.scp").exists()
        else _word_folders(path, has_raw_rate)
    )
    if not entries:
        raise SynthrecError(f"{path}: lists no recordings; give a table, a Kaldi data folder, or one subfolder a word")
    return [entry._replace(speaker=unicodedata.normalize("NFC", entry.speaker)) for entry in entries]
