"""Options that several commands share. Nothing here imports NumPy or Numba until a command runs."""

import argparse
import importlib.util
import math
import os
import shlex
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from synthrec.cli.waiting import late_bar, watched
from synthrec.errors import SynthrecError
from synthrec.files.text import printable
from synthrec.mode import SPOTTING
from synthrec.progress import COMPILATION_STEPS, observing_steps
from synthrec.settings import FRONTENDS, MAX_NBEST, PRESETS

if TYPE_CHECKING:
    from synthrec.library.types import Library
    from synthrec.recognition.batch import Item, Outcome, Render
    from synthrec.recognition.recognizer import Recognizer

FORMATS = ("text", "jsonl", "csv", "ctm", "srt", "textgrid")
LEXICON_HELP = "pronunciations to add or override: YAML, PLS, or a plain dictionary such as CMUdict"
T = TypeVar("T")


def number(kind: type, low: float, high: float) -> Callable[[str], Any]:
    def parse(text: str) -> Any:
        try:
            value = kind(text)
        except ValueError:
            value = math.nan
        if not low <= value <= high:
            raise argparse.ArgumentTypeError(
                f"must be a {'whole ' * (kind is int)}number from {low:g} to {high:g}, not {text!r}"
            )
        return value

    return parse


def add_library(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--library",
        metavar="NAME|PATH",
        help="phoneme library, such as de or pt-BR (default: the grammar's language, or en-us)",
    )
    parser.add_argument("--lexicon", metavar="FILE", help=LEXICON_HELP)


def add_guessing(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--no-guess", dest="guess", action="store_false", help="refuse an unknown word, and do not guess how it sounds"
    )


def add_raw(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--raw",
        type=number(int, 4000, 768000),
        metavar="RATE",
        help="input with no header is 16-bit little-endian mono at this rate",
    )


def add_report_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--format",
        default="text",
        choices=("text", "json", "jsonl"),
        help="json and jsonl are the whole report on one line",
    )


def add_model(parser: argparse.ArgumentParser) -> None:
    add_library(parser)
    add_guessing(parser)
    parser.add_argument("--preset", default="default", choices=list(PRESETS), help="paper is Blomberg's configuration")
    parser.add_argument("--frontend", choices=FRONTENDS, help="the analysis (default: bark)")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE", help="see `synthrec settings`")


def add_recognition(parser: argparse.ArgumentParser) -> None:
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument(
        "--grammar",
        metavar="NAME|FILE",
        help="a file of JSGF, SRGS, Home Assistant, Vosk, FSG, keywords or words; "
        "or digit, digits (default), three-digits, in the library's language; or letters, commands, numbers",
    )
    choice.add_argument("--words", metavar="LIST", help='words or phrases of which one is said: "yes, no, call home"')
    parser.add_argument("--rule", metavar="NAME", help="the one rule or intent to recognise (default: all public ones)")
    add_model(parser)
    defaults = ", ".join(f"{preset.min_confidence:g} for {name}" for name, preset in PRESETS.items())
    parser.add_argument("--spot", action="store_true", help="find the sentences inside any other sound or speech")
    parser.add_argument(
        "--min-confidence",
        type=number(float, 0, 1),
        metavar="X",
        help=f"drop sentences under this; 0 forces a choice ({defaults}, {SPOTTING.min_confidence:g} with --spot)",
    )
    parser.add_argument(
        "--nbest", type=number(int, 1, MAX_NBEST), default=1, metavar="N", help="report up to N distinct word sequences"
    )
    parser.add_argument("--numerals", action="store_true", help="print 25 in place of twenty five")
    add_jobs(parser)


def add_jobs(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--jobs",
        type=number(int, 1, 256),
        default=1,
        metavar="N",
        help="workers, which share the files or connections",
    )


def add_dialogue(parser: argparse.ArgumentParser, no_input_help: str) -> None:
    parser.add_argument("--check", choices=["luhn"], help="give the best sentence whose number has a right check digit")
    parser.add_argument("--no-input", type=number(float, 0.1, 86400), metavar="SECONDS", help=no_input_help)


def add_scheduler(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--scheduler", metavar="ADDRESS", help="run on this Dask cluster, whose workers see the same files"
    )


def changes(args: argparse.Namespace) -> dict[str, str]:
    if faulty := [item for item in args.set if "=" not in item]:
        raise SynthrecError(f"--set takes KEY=VALUE, not {faulty[0]!r}; `synthrec settings` lists the keys")
    given = {key.strip(): value for key, _, value in (item.partition("=") for item in args.set)}
    return given | ({"frontend": args.frontend} if args.frontend else {})


def library(args: argparse.Namespace) -> "Library":
    """For a command that has no grammar."""
    from synthrec.library.load import DEFAULT_LIBRARY, load_library

    return load_library(DEFAULT_LIBRARY if args.library is None else args.library, args.lexicon)


def recognizer(args: argparse.Namespace, **fixed: Any) -> "Recognizer":
    from synthrec.recognition.recognizer import Recognizer

    shared = {
        key: getattr(args, key) for key in ("lexicon", "rule", "min_confidence", "nbest", "spot", "guess", "numerals")
    } | fixed
    with late_bar("compiling the grammar", COMPILATION_STEPS) as step_done, observing_steps(step_done):
        chosen = args.grammar, args.words, args.library, args.preset
        return Recognizer(*chosen, settings=changes(args), **shared)


def say_aside(message: str) -> None:
    """Standard error, above any progress bar."""
    text = "\n".join(f"synthrec: {printable(line)}" for line in message.split("\n"))
    if "tqdm" in sys.modules:
        sys.modules["tqdm"].tqdm.write(text, sys.stderr)
    else:
        print(text, file=sys.stderr)


def emit(text: str) -> None:
    """Standard output, at once and above any progress bar."""
    if "tqdm" in sys.modules and sys.stdout.isatty():
        sys.modules["tqdm"].tqdm.write(text, sys.stdout, end="")
    else:
        sys.stdout.write(text)
    sys.stdout.flush()


def progress(items: Iterable[T], total: int) -> Iterable[T]:
    if total < 2 or not sys.stderr.isatty():
        return items
    from tqdm import tqdm

    return tqdm(items, total=total, unit="file", leave=False)


def run_batch(
    args: argparse.Namespace, chosen: "Recognizer", items: list["Item"], render: "Render | None" = None
) -> Iterator["Outcome"]:
    """Outcomes in order, with their warnings and errors already reported."""
    from synthrec.recognition.batch import recognize_all, rendered

    outcomes: Iterator[Outcome]
    if args.scheduler:
        from synthrec.recognition.cluster import recognize_on_cluster

        received = recognize_on_cluster(chosen, items, args.scheduler, say_aside)
        outcomes = (rendered(outcome, index, render) for index, outcome in enumerate(received))
    else:
        outcomes = recognize_all(chosen, items, args.jobs, watched if sys.stderr.isatty() else None, render)
    for outcome in progress(outcomes, len(items)):
        for message in filter(None, (*(f"warning: {warning}" for warning in outcome.warnings), outcome.error)):
            say_aside(printable(message))
        yield outcome


def expand_inputs(names: list[str], raw_rate: int | None) -> list[str]:
    """Folders become the recordings in them. An empty one stays, to be reported in its place."""
    from synthrec.audio.folders import list_folder

    files = []
    for name in names:
        listing = list_folder(Path(name), bool(raw_rate)) if name != "-" and os.path.isdir(name) else None
        if listing and listing.others:
            say_aside(listing.remark(Path(name)))
        files += list(map(str, listing.recordings if listing else ())) or [name]
    return files


def picture(name: str) -> Path:
    if not name.lower().endswith((".png", ".svg", ".pdf")):
        raise argparse.ArgumentTypeError(f"the name must end in .png, .svg or .pdf, not {name!r}")
    return Path(name)


def need_extra(extra: str, what: str, *packages: str) -> None:
    if missing := " ".join(
        package for package in packages if importlib.util.find_spec(package.partition(".")[0]) is None
    ):
        raise SynthrecError(
            f"{what} needs {missing}: install synthrec with its `{extra}` extra, or run pip install {missing}"
        )


def need_plots() -> None:
    need_extra("plot", "a picture", "matplotlib")


def library_option(folder: Path) -> str:
    """A bare name might be taken for a shipped library's."""
    return f"--library {shlex.quote(os.path.join(os.curdir, folder))}"
