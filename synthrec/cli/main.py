"""The `synthrec` command."""

import argparse
import atexit
import gc
import io
import os
import sys
import warnings
from collections.abc import Sequence

from synthrec import __version__
from synthrec.cli import (
    align,
    bench,
    demo,
    evaluate,
    explain,
    features,
    library,
    listen,
    pronounce,
    recognize,
    say,
    serve,
    settings,
    studio,
)
from synthrec.cli.options import say_aside
from synthrec.errors import AudioError, SynthrecError

COMMANDS = {
    "recognize": recognize,
    "listen": listen,
    "serve": serve,
    "align": align,
    "eval": evaluate,
    "explain": explain,
    "say": say,
    "pronounce": pronounce,
    "library": library,
    "studio": studio,
    "features": features,
    "bench": bench,
    "settings": settings,
    "demo": demo,
}


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="synthrec", description="Recognise speech from synthetic phoneme prototypes.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"synthrec {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, module in COMMANDS.items():
        about = module.__doc__ or ""
        command = commands.add_parser(name, help=about.partition("\n")[0], description=about, allow_abbrev=False)
        command.set_defaults(run=module.run)
        module.configure(command)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """0; 1 if some input could not be read; 2 for a bad call, grammar or library; 130 and 141 as for signals."""
    # Our matrices are small: BLAS threads would only spin, and slow the start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Working arrays have room for the worst case, and huge pages would make that room take memory.
    os.environ.setdefault("NUMPY_MADVISE_HUGEPAGE", "0")
    # Imports make many objects and no garbage. Collecting less often, and not at exit, shortens a short run.
    gc.set_threshold(300_000)
    atexit.register(gc.freeze)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="backslashreplace")
    args = build_parser().parse_args(arguments)
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: say_aside(f"warning: {message}")
            status = args.run(args)
        sys.stdout.flush()
        return status
    except SynthrecError as error:
        say_aside(str(error))
        return 1 if isinstance(error, AudioError) else 2
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        if not isinstance(error, BrokenPipeError):
            say_aside(f"{error.filename or 'cannot write the output'}: {error.strerror or error}")
        if error.filename is None:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains at exit
        return 141 if isinstance(error, BrokenPipeError) else 2
