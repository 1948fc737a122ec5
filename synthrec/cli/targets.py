"""The files of --output-dir, one for each recording."""

import os
import re
from collections.abc import Sequence
from pathlib import Path, PurePath

from synthrec.cli import options
from synthrec.errors import SynthrecError
from synthrec.files.places import keep_copy, whole

_SUFFIXES = {"text": ".txt", "textgrid": ".TextGrid"}


def distinct_parts(paths: Sequence[PurePath]) -> list[tuple[str, ...]]:
    """Without the folders that all have in common. Where they are on different drives, those become folders."""
    parts = [(re.sub(r"\W+", "_", path.drive).strip("_"), *path.parts[1:]) for path in paths]
    common = len(os.path.commonprefix([own[:-1] for own in parts]))
    return [own[common:] for own in parts]


def write_output(text: str, target: Path) -> None:
    """An earlier file may have been edited by hand since."""
    data = text.encode(errors="backslashreplace")
    target.parent.mkdir(parents=True, exist_ok=True)
    if target.is_file() and target.read_bytes() == data:
        return
    with whole(target) as draft:
        draft.write_bytes(data)
        if target.is_file():
            options.say_aside(f"{target} is replaced; the old one is kept as {keep_copy(target)}")


def output_files(files: list[str], folder: Path | None, form: str) -> list[Path]:
    """Below `folder`, the recordings keep their places relative to each other. Without a folder there are none."""
    if folder is None:
        if form in ("srt", "textgrid") and len(files) > 1:
            raise SynthrecError(f"a {form} file describes one recording; give --output-dir FOLDER for several")
        return []
    paths = [Path(os.path.abspath(file)) for file in files]
    targets = [folder.joinpath(*parts).with_suffix(_SUFFIXES.get(form, f".{form}")) for parts in distinct_parts(paths)]
    owners: dict[Path, Path] = {}
    for path, target in zip(paths, targets, strict=True):
        if owners.setdefault(target, path) != path:
            raise SynthrecError(f"{owners[target]} and {path} would both be written to {target}")
    return targets
