"""Measure speed and search effort for a grammar, with a sweep of the beam or of any settings against errors."""

import argparse
import math
import os
import time
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from synthrec.cli import options
from synthrec.errors import AudioError, GrammarWarning, SynthrecError

if TYPE_CHECKING:
    from synthrec.evaluation.bench import Clip
    from synthrec.recognition.recognizer import Recognizer


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "inputs", nargs="*", metavar="FILE|FOLDER|MANIFEST", help="default: synthetic sentences of the grammar"
    )
    options.add_recognition(parser)
    beam = options.number(float, 1e-3, math.inf)
    swept = parser.add_mutually_exclusive_group()
    swept.add_argument(
        "--sweep",
        action="append",
        metavar="KEY=A,B,C",
        help="the values of a setting, or words=10,100,1000 for loops of so many; several give every combination",
    )
    swept.add_argument(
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


def _recorded_clips(args: argparse.Namespace) -> tuple[list["Clip"], int]:
    """Also returns how many could not be read."""
    from synthrec.audio.read import read_mono
    from synthrec.audio.samples import Span
    from synthrec.evaluation.bench import Clip
    from synthrec.evaluation.manifest import read_manifest
    from synthrec.frontend.framing import SAMPLE_RATE

    sources: list[tuple[str | Path, Span | None, str | None]] = []
    for name in args.inputs:
        if name.lower().endswith((".tsv", ".csv", ".txt")) or os.path.isfile(os.path.join(name, "wav.scp")):
            sources += [
                (entry.path, entry.span, entry.text if entry.has_text else None) for entry in read_manifest(name)
            ]
        else:
            sources += [(file, None, None) for file in options.expand_inputs([name], args.raw)]
    clips = []
    for path, span, text in sources:
        try:
            clips.append(Clip(read_mono(path, SAMPLE_RATE, span, raw_rate=args.raw), text))
        except AudioError as error:
            options.say_aside(str(error))
    return clips, len(sources) - len(clips)


def _synthetic_clips(args: argparse.Namespace, recognizer: "Recognizer", points: list[dict[str, str]]) -> list["Clip"]:
    """They have only words that the smallest vocabulary has."""
    from synthrec.evaluation import bench, sweep

    engine = recognizer.engine
    net = engine.words
    if sizes := [int(point[sweep.WORDS]) for point in points if sweep.WORDS in point]:
        net = sweep.word_loop(list(net.places)[: min(sizes)], 0, engine.library, args.guess)
    return bench.synthetic_clips(net, engine.library, args.utterances)


def _measured(
    args: argparse.Namespace, recognizer: "Recognizer", points: list[dict[str, str]], clips: list["Clip"]
) -> dict[str, Any]:
    from synthrec.evaluation import bench, sweep

    def make(changes: Mapping[str, str]) -> "Recognizer":
        given = [f"{key}={value}" for key, value in (options.changes(args) | dict(changes)).items()]
        return options.recognizer(argparse.Namespace(**vars(args) | {"set": given, "frontend": None}))

    if points:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", GrammarWarning)  # the grammar's own were given already
            own, *rows = sweep.sweep(
                recognizer, make, options.progress([{}, *points], len(points) + 1), clips, args.repeats
            )
        del own["changes"], own["compile_seconds"]
    else:
        rows = bench.sweep_beams(recognizer, clips, args.beams, args.repeats)
        own = next(row for row in rows if row["beam"] == recognizer.engine.settings.beam)
    stand_in = "the settings in use" if points else "the widest beam"
    against = "transcripts" if bench.is_transcribed(clips) else stand_in
    return own | bench.conditions(recognizer.engine, clips) | {"errors_against": against, "sweep": rows}


def _for_json(value: Any) -> Any:
    """JSON has no infinity."""
    if isinstance(value, dict):
        return {key: _for_json(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_for_json, value))
    return "inf" if value == math.inf else value


def run(args: argparse.Namespace) -> int:
    if args.plot:
        options.need_plots()
    if args.jobs > 1:
        raise SynthrecError("bench measures one thread; leave out --jobs")
    from synthrec.evaluation.sweep import parse_sweeps
    from synthrec.output.formats import json_line
    from synthrec.output.reports import bench_text
    from synthrec.settings import make_settings

    points = parse_sweeps(args.sweep, make_settings(args.preset, options.changes(args))) if args.sweep else []
    began = time.perf_counter()
    recognizer = options.recognizer(args)
    compiled = time.perf_counter() - began
    clips, failed = _recorded_clips(args) if args.inputs else (_synthetic_clips(args, recognizer, points), 0)
    if not any(len(clip.samples) for clip in clips):
        raise AudioError("there is no audio to measure on")
    report = {"audio": "recorded" if args.inputs else "synthetic", "compile_seconds": compiled, "preset": args.preset}
    report |= _measured(args, recognizer, points, clips)
    print(bench_text(report) if args.format == "text" else json_line(_for_json(report)))
    if args.plot:
        from synthrec.output.plots import plot_sweep

        plot_sweep(args.plot, report["sweep"], f"Speed against errors on {report['audio']} audio")
    return 1 if failed else 0
