"""Recognise live audio from the microphone or a pipe, an utterance at a time."""

import argparse
from collections.abc import Iterable
from typing import TYPE_CHECKING

from synthrec.cli import options

if TYPE_CHECKING:
    from synthrec.recognition.result import Result

PARTIAL_EVERY_S = 0.2  # of audio


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", nargs="?", metavar="-", help="standard input, or a file (default: the microphone)")
    options.add_recognition(parser)
    parser.add_argument(
        "--format", default="jsonl", choices=options.FORMATS[:-1], help="only jsonl (default) has partial results"
    )
    parser.add_argument(
        "--raw",
        type=options.number(int, 4000, 768000),
        metavar="RATE",
        help="the input is headerless 16-bit little-endian mono",
    )
    parser.add_argument("--device", metavar="NAME|NUMBER", help="which microphone")


def run(args: argparse.Namespace) -> int:
    import numpy as np

    from synthrec.audio.microphone import open_microphone
    from synthrec.audio.read import open_audio
    from synthrec.audio.samples import Audio
    from synthrec.output.formats import Formatter, as_record, json_line

    transcriber, formatter = options.transcriber(args), Formatter(args.format, named=False)
    burst = np.random.default_rng(0).normal(size=8000) * np.hanning(8000) ** 4
    transcriber.transcribe(Audio(16000, [burst]))  # loads the kernels
    source, shown = args.source or ("-" if args.raw else None), ""

    def report(results: Iterable["Result"]) -> None:
        nonlocal shown
        for result in results:
            shown = ""
            options.emit(
                json_line(as_record(result)) + "\n"
                if args.format == "jsonl"
                else formatter.result(source or "microphone", result)
            )

    with open_audio(source, args.raw) if source else open_microphone(args.device, options.say_aside) as audio:
        if not source:
            options.say_aside("listening; Ctrl-C stops")
        options.emit(formatter.header)
        stream, step, due = transcriber.stream(audio.rate), round(PARTIAL_EVERY_S * audio.rate), 0
        try:
            for block in audio.blocks:
                for at in range(0, len(block), step):
                    report(stream.feed(piece := block[at : at + step]))
                    if args.format == "jsonl" and (due := due + len(piece)) >= step:
                        due, text = 0, stream.partial()
                        if text != shown:
                            options.emit(json_line({"partial": (shown := text)}) + "\n")
        except KeyboardInterrupt:
            report(stream.finish())
            raise
        report(stream.finish())
    return 0
