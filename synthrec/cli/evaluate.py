"""Measure word and sentence error on recordings with transcripts."""

import argparse

from synthrec.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "manifest",
        metavar="MANIFEST",
        help="a table with path and text columns, a Kaldi data folder, or one subfolder a word",
    )
    options.add_recognition(parser)
    options.add_scheduler(parser)
    parser.add_argument(
        "--format", default="text", choices=("text", "jsonl"), help="jsonl is the whole report on one line"
    )


def run(args: argparse.Namespace) -> int:
    from synthrec.evaluation.manifest import read_manifest
    from synthrec.evaluation.scoring import score
    from synthrec.output.formats import json_line
    from synthrec.output.reports import score_text
    from synthrec.recognition.batch import Item

    entries = read_manifest(args.manifest)
    outcomes = options.run_batch(
        args, options.transcriber(args), [Item(str(entry.path), entry.span) for entry in entries]
    )
    texts = [outcome.result.text if outcome.result else None for outcome in outcomes]
    report = score(entries, [text or "" for text in texts]) | {"unreadable": texts.count(None)}
    if report["unreadable"]:
        options.say_aside(
            f"{report['unreadable']} of {len(entries)} recordings could not be read; their words count as deleted"
        )
    print(json_line(report) if args.format == "jsonl" else score_text(report))
    return 1 if report["unreadable"] else 0
