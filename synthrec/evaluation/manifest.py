"""Lists of recordings with their transcripts: a table, a Kaldi data folder, or a folder for each word."""

import csv
import io
import os
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from synthrec.audio.folders import audio_files
from synthrec.errors import SynthrecError
from synthrec.files.text import read_text

_COLUMNS = {
    "path": ("path", "file", "filename", "audio", "wav"),
    "text": ("text", "transcript", "sentence", "words"),
    "speaker": ("speaker",),
    "sex": ("sex", "gender"),
}
_HEADER_LINES = 20  # how far down a title may push the header


class Entry(NamedTuple):
    path: Path
    text: str
    speaker: str = ""
    sex: str = ""
    span: tuple[float, float] | None = None  # seconds, if only a part of the file is meant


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
            if found["path"] and found["text"]:
                return index, delimiter, {key: places[0] for key, places in found.items() if places}
    return None


def _table(path: Path) -> list[Entry]:
    lines = read_text(path, legacy="cp1252").split("\n")  # as Excel saves CSV in the West
    if not (header := _header(lines)):
        raise SynthrecError(
            f"{path}:1: needs a header row with the columns path and text (speaker and sex are optional)"
        )
    first, delimiter, columns = header
    names = lines[first].split(delimiter)
    reader = csv.reader(
        io.StringIO("\n".join(lines[first + 1 :])), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    entries = []
    try:
        for row in reader:
            cells, where = [cell.strip() for cell in row], f"{path}:{first + 1 + reader.line_num}"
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
                    values["text"],
                    values.get("speaker", ""),
                    values.get("sex", "").lower(),
                )
            )
    except csv.Error as error:
        raise SynthrecError(f"{path}:{first + 1 + reader.line_num}: {error}; check the quotes") from None
    return entries


def _kaldi_file(path: Path, needed: bool = False) -> dict[str, str]:
    lines = read_text(path).splitlines() if needed or path.exists() else []
    return {fields[0]: " ".join(fields[1:]).strip() for line in lines if (fields := line.split(None, 1))}


def _kaldi(folder: Path) -> list[Entry]:
    files, texts = _kaldi_file(folder / "wav.scp"), _kaldi_file(folder / "text", needed=True)
    speakers, sexes, segments = (_kaldi_file(folder / name) for name in ("utt2spk", "spk2gender", "segments"))
    entries = []
    for key, text in texts.items():
        recording, span = key, None
        if segments:
            fields = re.fullmatch(r"(\S+)\s+(\d+\.?\d*)\s+(\d+\.?\d*|-1(?:\.0*)?)(?:\s+\S+)?", segments.get(key, ""))
            if not fields:
                raise SynthrecError(f"{folder / 'segments'}: needs a line `{key} RECORDING START END`")
            recording, span = (
                fields[1],
                (float(fields[2]), float(fields[3]) if float(fields[3]) >= 0 else float("inf")),
            )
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


def _word_folders(folder: Path) -> list[Entry]:
    """As Speech Commands is laid out, where a name that starts with _ is not a word."""
    words = sorted(path for path in folder.iterdir() if path.is_dir() and path.name[0] not in "._")
    return [
        Entry(file, word.name.replace("_", " "), file.name.partition("_nohash_")[0] if "_nohash_" in file.name else "")
        for word in words
        for file in audio_files(word)
    ]


def read_manifest(name: str | os.PathLike[str]) -> list[Entry]:
    path = Path(name)
    entries = (
        _table(path)
        if not os.path.isdir(path)
        else _kaldi(path)
        if (path / "wav.scp").exists()
        else _word_folders(path)
    )
    if not entries:
        raise SynthrecError(f"{path}: lists no recordings; give a table, a Kaldi data folder, or one subfolder a word")
    return entries
