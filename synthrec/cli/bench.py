"""Measure speed and search effort for a grammar, with a sweep of the beam against errors."""

import argparse
import math
import os
import time
from pathlib import Path
from typing import Any

from synthrec.cli import options
from synthrec.errors import AudioError, SynthrecError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "inputs", nargs="*", metavar="FILE|FOLDER|MANIFEST", help="default: synthetic sentences of the grammar"
    )
    options.add_recognition(parser)
    beam = options.number(float, 1e-3, math.inf)
    parser.add_argument(
        "--beams",
        type=lambda text: [beam(part) for part in text.split(",")],
        metavar="A,B,C",
        help="default: six around the beam in use",
    )
    parser.add_argument(
        "--utterances",
        type=options.number(int, 1, 10000),
        default=30,
        metavar="N",
        help="how many to synthesise (default: 30)",
    )
    parser.add_argument(
        "--repeats",
        type=options.number(int, 1, 100),
        default=2,
        metavar="N",
        help="timed runs, of which the fastest counts",
    )
    options.add_raw(parser)
    options.add_report_format(parser)
    parser.add_argument("--plot", type=options.picture, metavar="PICTURE", help="draw the sweep")


def run(args: argparse.Namespace) -> int:
    if args.plot:
        options.need_plots()
    if args.jobs > 1:
        raise SynthrecError("bench measures one thread; leave out --jobs")
    from synthrec.audio.read import read_mono
    from synthrec.audio.samples import Span
    from synthrec.evaluation import bench
    from synthrec.evaluation.manifest import read_manifest
    from synthrec.frontend.framing import SAMPLE_RATE
    from synthrec.output.formats import json_line
    from synthrec.output.reports import bench_text

    sources: list[tuple[str | Path, Span | None, str | None]] = []
    for name in args.inputs:
        if name.lower().endswith((".tsv", ".csv", ".txt")) or os.path.isfile(os.path.join(name, "wav.scp")):
            sources += [
                (entry.path, entry.span, entry.text if entry.has_text else None) for entry in read_manifest(name)
            ]
        else:
            sources += [(file, None, None) for file in options.expand_inputs([name], args.raw)]
    began = time.perf_counter()
    recognizer = options.recognizer(args)
    compiled = time.perf_counter() - began
    clips = [] if sources else bench.synthetic_clips(recognizer.engine, args.utterances)
    for path, span, text in sources:
        try:
            clips.append(bench.Clip(read_mono(path, SAMPLE_RATE, span, raw_rate=args.raw), text))
        except AudioError as error:
            options.say_aside(str(error))
    if not any(len(clip.samples) for clip in clips):
        raise AudioError("there is no audio to measure on")
    report: dict[str, Any] = {
        "audio": "recorded" if sources else "synthetic",
        "compile_seconds": compiled,
    } | bench.measure(recognizer, clips, args.beams, args.repeats)
    for row in (report, *report["sweep"]) if args.format != "text" else ():
        row["beam"] = row["beam"] if math.isfinite(row["beam"]) else "inf"  # JSON has no infinity
    print(bench_text(report) if args.format == "text" else json_line(report))
    if args.plot:
        from synthrec.output.plots import plot_sweep

        plot_sweep(args.plot, report["sweep"], f"Speed against errors on {report['audio']} audio")
    return 1 if len(clips) < len(sources) else 0
