"""Turn recordings into text."""

import argparse
from pathlib import Path

from synthrec.cli import options
from synthrec.cli.targets import output_files, write_output
from synthrec.files.places import check_room


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("inputs", nargs="+", metavar="FILE|FOLDER|-")
    options.add_recognition(parser)
    options.add_dialogue(parser, "give up a recording in which no speech has begun by then")
    options.add_raw(parser)
    options.add_scheduler(parser)
    parser.add_argument("--format", default="text", choices=options.FORMATS)
    parser.add_argument("--output-dir", type=Path, metavar="FOLDER", help="write one file for each recording there")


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
    targets = output_files(files, args.output_dir, args.format)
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
            write_output(outcome.text, targets[index])
        else:
            options.emit(outcome.text)
    return status
