"""Measure word and sentence error on recordings with transcripts, or how many slots are right."""

import argparse

from synthrec.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "manifest",
        metavar="MANIFEST",
        help="a table with the columns path and text or slots, a Kaldi data folder, or one subfolder a word",
    )
    options.add_recognition(parser)
    options.add_scheduler(parser)
    options.add_raw(parser)
    options.add_report_format(parser)


def run(args: argparse.Namespace) -> int:
    from synthrec.evaluation.manifest import read_manifest
    from synthrec.evaluation.numerals import Respeller
    from synthrec.evaluation.scoring import score
    from synthrec.evaluation.slots import score_slots
    from synthrec.output.formats import json_line
    from synthrec.output.reports import score_text
    from synthrec.recognition.batch import Item
    from synthrec.recognition.result import Result
    from synthrec.text.numbers import number_names

    entries = read_manifest(args.manifest, bool(args.raw))
    recognizer = options.recognizer(args)
    outcomes = list(
        options.run_batch(args, recognizer, [Item(str(entry.path), entry.span, args.raw) for entry in entries])
    )
    results = [one.result or Result() for one in outcomes]
    respeller = Respeller(number_names(recognizer.engine.library))
    report = {"utterances": len(entries), "unreadable": sum(outcome.result is None for outcome in outcomes)}
    if entries[0].has_text:
        report = score(entries, [result.text for result in results], respeller) | report
    if entries[0].slots is not None or any(entry.intent for entry in entries):
        report |= score_slots(entries, results, respeller)
    if report["unreadable"]:
        options.say_aside(
            f"{report['unreadable']} of {len(entries)} recordings could not be read; their words count as deleted"
        )
    print(score_text(report) if args.format == "text" else json_line(report))
    return 1 if report["unreadable"] else 0
