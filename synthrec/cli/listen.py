"""Recognise live audio from the microphone or a pipe, an utterance at a time."""

import argparse
import time
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

from synthrec.cli import options

if TYPE_CHECKING:
    import numpy as np

    from synthrec.recognition.result import Result

PARTIAL_EVERY_S = 0.2  # of audio
PIPE_SAMPLES = 8192  # fit in a pipe at any width


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", nargs="?", metavar="-", help="standard input, or a file (default: the microphone)")
    options.add_recognition(parser)
    options.add_dialogue(parser, "report no-input after so long without speech; includes --no-match")
    parser.add_argument("--no-match", action="store_true", help="report speech that is no sentence of the grammar")
    parser.add_argument(
        "--format", default="jsonl", choices=options.FORMATS[:-1], help="only jsonl (default) has partial results"
    )
    options.add_raw(parser)
    parser.add_argument("--device", metavar="NAME|NUMBER", help="which microphone")


def _gathered(blocks: Iterable["np.ndarray"], rate: float, least: Callable[[], int]) -> Iterator["np.ndarray"]:
    """Small blocks joined, as each call of a stream has its price. No result is due until a word has been heard.

    Waking has its price too, so audio that comes in real time is left to gather in its pipe.
    """
    import numpy as np

    held = []
    count = 0
    began = time.monotonic()
    for block in blocks:
        held.append(block)
        count += len(block)
        if count < least():
            continue
        yield np.concatenate(held)
        is_live = time.monotonic() - began > count / rate / 2
        began = time.monotonic()
        if is_live and least():
            time.sleep(min(least(), PIPE_SAMPLES / block.shape[-1]) / rate)
        held = []
        count = 0
    if held:
        yield np.concatenate(held)


def run(args: argparse.Namespace) -> int:
    from synthrec.audio.microphone import open_microphone
    from synthrec.audio.read import open_audio
    from synthrec.output.formats import Formatter, as_record, json_line
    from synthrec.recognition.precompile import compiling_apart
    from synthrec.recognition.recognizer import warm_up

    with compiling_apart():
        recognizer = options.recognizer(args, accept=args.check)
        formatter = Formatter(args.format, named=False)
        warm_up(recognizer)
    source = args.source or ("-" if args.raw else None)
    shown = ""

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
        stream = recognizer.stream(audio.rate, no_match=args.no_match or bool(args.no_input), no_input=args.no_input)
        step = round(PARTIAL_EVERY_S * audio.rate)
        due = 0

        def least_block() -> int:
            return 0 if shown else step

        try:
            for block in _gathered(audio.blocks, audio.rate, least_block):
                for at in range(0, len(block), step):
                    piece = block[at : at + step]
                    report(stream.feed(piece))
                    due += len(piece)
                    if due >= step:
                        due = 0
                        text = stream.partial()
                        if text != shown and args.format == "jsonl":
                            options.emit(json_line({"partial": text}) + "\n")
                        shown = text
        except KeyboardInterrupt:
            report(stream.finish())
            raise
        report(stream.finish())
    return 0
