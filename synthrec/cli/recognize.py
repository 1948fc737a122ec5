"""Turn recordings into text."""

import argparse
import os
import re
from collections.abc import Sequence
from pathlib import Path, PurePath

from synthrec.cli import options
from synthrec.errors import SynthrecError
from synthrec.files.places import check_room, keep_copy, whole

_SUFFIXES = {"text": ".txt", "textgrid": ".TextGrid"}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("inputs", nargs="+", metavar="FILE|FOLDER|-")
    options.add_recognition(parser)
    options.add_dialogue(parser, "give up a recording in which no speech has begun by then")
    options.add_raw(parser)
    options.add_scheduler(parser)
    parser.add_argument("--format", default="text", choices=options.FORMATS)
    parser.add_argument("--output-dir", type=Path, metavar="FOLDER", help="write one file for each recording there")


def distinct_parts(paths: Sequence[PurePath]) -> list[tuple[str, ...]]:
    """Without the folders that all have in common. Where they are on different drives, those become folders."""
    parts = [(re.sub(r"\W+", "_", path.drive).strip("_"), *path.parts[1:]) for path in paths]
    common = len(os.path.commonprefix([own[:-1] for own in parts]))
    return [own[common:] for own in parts]


def _write(text: str, target: Path) -> None:
    """An earlier file may have been edited by hand since."""
    data = text.encode(errors="backslashreplace")
    target.parent.mkdir(parents=True, exist_ok=True)
    if target.is_file() and target.read_bytes() == data:
        return
    with whole(target) as draft:
        draft.write_bytes(data)
        if target.is_file():
            options.say_aside(f"{target} is replaced; the old one is kept as {keep_copy(target)}")


def _targets(files: list[str], folder: Path, form: str) -> list[Path]:
    """Below `folder`, the recordings keep their places relative to each other."""
    paths = [Path(os.path.abspath(file)) for file in files]
    targets = [folder.joinpath(*parts).with_suffix(_SUFFIXES.get(form, f".{form}")) for parts in distinct_parts(paths)]
    owners: dict[Path, Path] = {}
    for path, target in zip(paths, targets, strict=True):
        if owners.setdefault(target, path) != path:
            raise SynthrecError(f"{owners[target]} and {path} would both be written to {target}")
    return targets


def run(args: argparse.Namespace) -> int:
    from synthrec.output.ctm import ctm_ids
    from synthrec.output.formats import Formatter
    from synthrec.recognition.batch import Item
    from synthrec.recognition.result import Result

    files = options.expand_inputs(args.inputs, args.raw)
    is_named = files != args.inputs or len(files) > 1
    names = ctm_ids(files) if args.format == "ctm" else files
    if args.format == "ctm":  # sclite needs them in order
        names, files = map(list, zip(*sorted(zip(names, files, strict=True)), strict=True))
    if args.format in ("srt", "textgrid") and len(files) > 1 and not args.output_dir:
        raise SynthrecError(f"a {args.format} file describes one recording; give --output-dir FOLDER for several")
    targets = _targets(files, args.output_dir, args.format) if args.output_dir else []
    if targets:
        check_room(args.output_dir)
    recognizer = options.recognizer(args, accept=args.check)
    formatter = Formatter(args.format, named=is_named)
    status = 0

    def render(index: int, result: Result) -> str:
        if not targets:
            return formatter.result(names[index], result)
        own = Formatter(args.format, named=False)
        return own.header + own.result(names[index], result)

    options.emit("" if targets else formatter.header)
    items = [Item(file, raw_rate=args.raw, no_input=args.no_input) for file in files]
    for index, outcome in enumerate(options.run_batch(args, recognizer, items, render)):
        if outcome.error:
            status = 1
            options.emit("" if targets else formatter.error(outcome.file, outcome.error))
        elif targets:
            _write(outcome.text, targets[index])
        else:
            options.emit(outcome.text)
    return status
