"""Find the times of the words and phonemes of a known text."""

import argparse

from synthrec.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("text", metavar="TEXT")
    options.add_model(parser)
    options.add_raw(parser)
    parser.add_argument("--format", default="text", choices=options.FORMATS)


def run(args: argparse.Namespace) -> int:
    from synthrec.confidence.estimator import text_fits
    from synthrec.output.formats import Formatter
    from synthrec.recognition.report import make_result
    from synthrec.recognition.whole import search_file, text_engine
    from synthrec.settings import make_settings

    settings = make_settings(args.preset, options.changes(args))
    engine = text_engine(args.text, options.library(args), settings, args.guess)
    decision, _, seconds = search_file(engine, args.file, args.raw)
    if not text_fits(decision.hypothesis.alignment, decision.confidence):
        options.say_aside(f"warning: {args.file}: the text does not fit the speech, so these times mean little")
    formatter = Formatter(args.format, named=False, phonemes=True)
    options.emit(formatter.header + formatter.result(args.file, make_result(engine, decision, seconds)))
    return 0
