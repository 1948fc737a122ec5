"""Turn recordings into text."""

import argparse
import os
from pathlib import Path

from synthrec.cli import options
from synthrec.errors import SynthrecError
from synthrec.files.places import whole

_SUFFIXES = {"text": ".txt", "textgrid": ".TextGrid"}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("inputs", nargs="+", metavar="FILE|FOLDER|-")
    options.add_recognition(parser)
    options.add_scheduler(parser)
    parser.add_argument("--format", default="text", choices=options.FORMATS)
    parser.add_argument("--output-dir", type=Path, metavar="FOLDER", help="write one file for each recording there")


def _targets(files: list[str], folder: Path, form: str) -> list[Path]:
    """Below `folder`, the recordings keep their places relative to each other."""
    paths = [Path(os.path.abspath(file)) for file in files]
    root = os.path.commonpath([path.parent for path in paths])
    targets = [folder / path.relative_to(root).with_suffix(_SUFFIXES.get(form, f".{form}")) for path in paths]
    owners: dict[Path, Path] = {}
    for path, target in zip(paths, targets, strict=True):
        if owners.setdefault(target, path) != path:
            raise SynthrecError(f"{owners[target]} and {path} would both be written to {target}")
    return targets


def run(args: argparse.Namespace) -> int:
    from synthrec.output.formats import Formatter
    from synthrec.recognition.batch import Item

    files = options.expand_inputs(args.inputs)
    if args.format in ("srt", "textgrid") and len(files) > 1 and not args.output_dir:
        raise SynthrecError(f"a {args.format} file describes one recording; give --output-dir FOLDER for several")
    targets = _targets(files, args.output_dir, args.format) if args.output_dir else []
    transcriber = options.transcriber(args)
    formatter, status = Formatter(args.format, named=files != args.inputs or len(files) > 1), 0
    options.emit("" if targets else formatter.header)
    for index, (file, result, error, _) in enumerate(
        options.run_batch(args, transcriber, [Item(file) for file in files])
    ):
        if result is None:
            status = 1
            options.emit("" if targets else formatter.error(file, error))
        elif targets:
            own = Formatter(args.format, named=False)
            targets[index].parent.mkdir(parents=True, exist_ok=True)
            with whole(targets[index]) as draft:
                draft.write_text(own.header + own.result(file, result), encoding="utf-8", errors="backslashreplace")
        else:
            options.emit(formatter.result(file, result))
    return status
