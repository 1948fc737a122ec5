"""Find the times of the words and phonemes of known texts."""

import argparse
import os
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from synthrec.cli import options
from synthrec.cli.targets import output_files, write_output
from synthrec.errors import SynthrecError, noting_warnings
from synthrec.files.text import printable

if TYPE_CHECKING:
    from synthrec.evaluation.manifest import Entry
    from synthrec.library.types import Library
    from synthrec.model.parameters import AcousticModel
    from synthrec.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE|MANIFEST|FOLDER", help="in a folder, a.wav has its text in a.txt or a.lab"
    )
    parser.add_argument("text", nargs="?", metavar="TEXT", help="of one FILE")
    options.add_model(parser)
    options.add_raw(parser)
    options.add_jobs(parser)
    parser.add_argument("--format", default="text", choices=options.FORMATS)
    parser.add_argument("--output-dir", type=Path, metavar="FOLDER", help="write one file for each recording there")
    parser.add_argument("--ipa", action="store_true", help="write the phonemes and allophones in IPA")


class _Outcome(NamedTuple):
    text: str = ""  # in the format that was asked for
    error: str = ""
    warnings: tuple[str, ...] = ()


class _Job(NamedTuple):
    args: argparse.Namespace
    entries: list["Entry"]
    names: list[str]  # of each, in the output
    library: "Library"
    settings: "Settings"
    model: "AcousticModel"

    def outcome(self, index: int) -> _Outcome:
        import warnings

        from synthrec.audio.read import open_audio
        from synthrec.errors import AudioError, GrammarError
        from synthrec.output.alignments import formatted
        from synthrec.recognition.texts import align_text
        from synthrec.recognition.whole import text_engine

        args = self.args
        entry = self.entries[index]
        path = args.file if args.text is not None else str(entry.path)
        notes: list[str] = []
        try:
            with noting_warnings(notes), warnings.catch_warnings(action="ignore"):
                engine = text_engine(entry.text, self.library, self.settings, args.guess, self.model, is_partial=True)
            with open_audio(path, args.raw, notes.append, entry.span) as audio:
                aligned = align_text(engine, audio)
        except (AudioError, GrammarError) as error:
            if args.text is not None:
                raise
            return _Outcome(error=str(error) if isinstance(error, AudioError) else f"{path}: {error}")
        notes += (f"{path}: {warning}" for warning in aligned.warnings())
        is_named = args.text is None and not args.output_dir
        text = formatted(self.names[index], aligned, args.format, is_named, self.library if args.ipa else None)
        return _Outcome(text, warnings=tuple(notes))


def _entries(args: argparse.Namespace) -> list["Entry"]:
    from synthrec.evaluation.manifest import Entry, read_transcribed

    if args.text is not None:
        return [Entry(Path(args.file), args.text)]
    return read_transcribed(args.file, bool(args.raw))


def _name(entry: "Entry") -> str:
    """Each segment of a recording has a name of its own."""
    if entry.span is None:
        return str(entry.path)
    channel = "" if entry.span.channel is None else f"-{entry.span.channel}"
    return str(entry.path.with_stem(f"{entry.path.stem}{channel}-{round(1000 * entry.span.start_s):08}"))


def run(args: argparse.Namespace) -> int:
    from synthrec.files.places import check_room
    from synthrec.model.load import load_model
    from synthrec.output.ctm import ctm_ids
    from synthrec.output.formats import Formatter
    from synthrec.recognition.batch import in_order
    from synthrec.settings import make_settings

    entries = _entries(args)
    files = [args.file] if args.text is not None else [_name(entry) for entry in entries]
    targets = output_files(files, args.output_dir, args.format)
    if any(
        os.path.realpath(target) == os.path.realpath(entry.path.with_suffix(".txt"))
        for target, entry in zip(targets, entries, strict=False)
    ):
        raise SynthrecError("the alignments would take the place of the transcripts; give another --output-dir")
    if targets:
        check_room(args.output_dir)
    library = options.library(args)
    settings = make_settings(args.preset, options.changes(args))
    job = _Job(args, entries, ctm_ids(files) if args.format == "ctm" else files, library, settings, load_model(library))
    formatter = Formatter(args.format, named=False, phonemes=True)
    header = formatter.header
    status = 0
    outcomes = in_order(job.outcome, len(entries), args.jobs)
    for index, outcome in enumerate(options.progress(outcomes, len(entries))):
        for message in filter(
            None, (*(f"warning: {warning}" for warning in outcome.warnings), printable(outcome.error))
        ):
            options.say_aside(message)
        status |= bool(outcome.error)
        if not targets:
            options.emit(header + (formatter.error(files[index], outcome.error) if outcome.error else outcome.text))
            header = ""
        elif not outcome.error:
            write_output(header + outcome.text, targets[index])
    return status
