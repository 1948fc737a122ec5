"""Draw why a recording was heard as it was."""

import argparse
import os
import warnings

from synthrec.cli import options
from synthrec.errors import AudioError
from synthrec.files.text import printable

LONGEST_S = 60


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument(
        "-o", "--output", type=options.picture, required=True, metavar="PICTURE", help=".png, .svg or .pdf"
    )
    parser.add_argument("--expect", metavar="TEXT", help="show this text's path too, and where it lost")
    options.add_recognition(parser)
    options.add_raw(parser)


def run(args: argparse.Namespace) -> int:
    options.need_plots()
    import numpy as np

    from synthrec.audio.read import read_mono
    from synthrec.frontend.framing import SAMPLE_RATE
    from synthrec.frontend.stream import frame_seconds
    from synthrec.output.explanation import Account, account, aligned, losses, rejection
    from synthrec.output.plots import plot_explanation
    from synthrec.recognition.report import make_result
    from synthrec.recognition.whole import search_file

    engine = options.recognizer(args, min_confidence=0, spot=False).engine
    decision, power, seconds = search_file(engine, args.file, args.raw, LONGEST_S)
    result = make_result(engine, decision, seconds)
    accounts = [account("recognised", engine, decision)]
    lost = []
    edges = np.array([frame_seconds(engine.frontend, frame) for frame in range(len(power) + 1)])
    lines = [f"recognised: {result.text} (confidence {result.confidence:.2f}, voice {result.voice})"]
    if args.min_confidence != 0 and os.path.isfile(args.file):  # a pipe can be read only once
        with warnings.catch_warnings(action="ignore"):
            listening = options.recognizer(args)
            samples = read_mono(args.file, SAMPLE_RATE, raw_rate=args.raw)
        if not listening.recognize(samples, SAMPLE_RATE).text:
            lines.append(f"rejected:   {rejection(listening.engine, samples)}")

    def path_of(title: str, text: str) -> Account:
        if not (found := aligned(title, text, engine, power, args.guess)):
            raise AudioError(f"{args.file}: {text!r} does not fit the speech; is {seconds:.2f} s too short for it?")
        return found

    if args.expect is not None:
        # The winner is aligned again, so that the search's shortcuts favour neither text.
        accounts = [
            path_of("recognised", result.text) if result.words else accounts[0],
            path_of("expected", args.expect),
        ]
        winner, expected = accounts
        margin = expected.cost - winner.cost
        if expected.text.lower() == winner.text.lower():
            lines.append("expected:   the same")
        elif margin <= 0:
            lines.append(
                f"expected:   {expected.text}, which fits better by {abs(margin):.0f}: "
                "the grammar lacks or disfavours it, or the beam dropped it"
            )
        else:
            lost = losses(expected, winner)
            acoustic = float(expected.scores.costs.sum() - winner.scores.costs.sum())
            lines.append(
                f"expected:   {expected.text}, which lost by {margin:.0f} "
                f"({acoustic:+.0f} in sound, {margin - acoustic:+.0f} in durations and penalties)"
            )
            for loss in lost:
                what = f"{loss.phoneme} of {loss.word}" if loss.phoneme else "the pause"
                lines.append(
                    f"  lost {loss.cost:.0f} in {what}, {max(edges[loss.start], 0):.2f} to {edges[loss.end]:.2f} s"
                )
    plot_explanation(args.output, args.file, accounts, lost, edges, engine.frontend.centres_hz)
    print("\n".join(map(printable, lines)))
    return 0
