"""The actions of `library` that hold it against recordings."""

import argparse
from collections import defaultdict
from pathlib import Path
from typing import TYPE_CHECKING

from synthrec.cli import options
from synthrec.cli.waiting import late_bar
from synthrec.errors import SynthrecError

if TYPE_CHECKING:
    from synthrec.editing.tokens import Take, Token

_NAMED_WORDS = 10


def configure_measure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("manifest", metavar="MANIFEST")
    parser.add_argument("--library", metavar="NAME|PATH", help="default: en-us")
    parser.add_argument("--lexicon", metavar="FILE", help=options.LEXICON_HELP)
    parser.add_argument("--format", default="text", choices=("text", "csv"))
    parser.add_argument("-o", "--output", type=options.picture, metavar="PICTURE", help="draw the vowel chart")
    options.add_raw(parser)


def configure_suggest(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("manifest", metavar="MANIFEST")
    parser.add_argument("--library", metavar="NAME|PATH", help="default: that of the grammar's language, or en-us")
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--grammar", metavar="NAME|FILE", help="under which errors count (default: one of the texts)")
    choice.add_argument("--words", metavar="LIST", help="or a list of words")
    parser.add_argument("--rule", metavar="NAME", help="the one rule or intent of the grammar")
    parser.add_argument(
        "--min-confidence",
        type=options.number(float, 0, 1),
        metavar="X",
        help="under this is an error; 0 forces a choice",
    )
    parser.add_argument("-o", "--output", type=Path, metavar="FOLDER", help="write the edits as an extension")
    parser.add_argument("--force", action="store_true", help="replace a library that is there, and keep that beside it")
    options.add_raw(parser)


def _takes(args: argparse.Namespace) -> tuple[list["Take"], int]:
    """Also the exit status: 1 if some could not be read."""
    from synthrec.editing.tokens import read_takes
    from synthrec.evaluation.manifest import read_transcribed

    entries = read_transcribed(args.manifest, bool(args.raw))
    takes = list(read_takes(entries, args.raw, options.say_aside))
    return takes, int(len(takes) < len(entries))


def measure(args: argparse.Namespace) -> int:
    """Measure each phoneme's formants and length in transcribed speech, by speaker, beside the library's."""
    from synthrec.editing.measures import measures
    from synthrec.editing.tokens import Aligner
    from synthrec.model.load import load_model
    from synthrec.output.editing import measures_csv, measures_text, plot_measures

    if args.output:
        options.need_plots()
    library = options.library(args)
    takes, status = _takes(args)
    aligner = Aligner(library, load_model(library))
    if unknown := aligner.unknown_words(takes):
        options.say_aside(f"warning: unknown words, which --lexicon adds: {' '.join(unknown[:_NAMED_WORDS])}")
    by_speaker: dict[str, list[Token]] = defaultdict(list)
    used = 0
    for take, found in options.progress(aligner.measure(takes), len(takes)):
        by_speaker[take.speaker] += found.tokens * found.fits
        used += found.fits
    if not used:
        raise SynthrecError(f"{args.manifest}: no recording fits its text")
    if used < len(takes):
        options.say_aside(
            f"warning: left out {len(takes) - used} of {len(takes)} recordings that do not fit their texts"
        )
    rows = measures(by_speaker, library)
    if args.output:
        plot_measures(args.output, rows, library)
    options.emit((measures_csv if args.format == "csv" else measures_text)(rows, library))
    return status


def suggest(args: argparse.Namespace) -> int:
    """Propose a few edits that mend a library's errors on transcribed speech."""
    from synthrec.editing.extension import write_extension
    from synthrec.editing.suggestions import SEARCHING, Task, suggest_edits
    from synthrec.library.folder import check_target
    from synthrec.library.load import resolve_library, written_for
    from synthrec.library.write import nested
    from synthrec.library.yamlfile import as_node
    from synthrec.model.load import load_model
    from synthrec.output.editing import suggestions_text
    from synthrec.recognition.languages import library_for
    from synthrec.recognition.recognizer import chosen_net

    library = library_for(args.grammar, args.library, None)
    if args.output:
        check_target(args.output, args.force)
        if any(args.output.resolve() == folder.resolve() for folder in (*library.folders, *library.model_folders)):
            raise SynthrecError(f"the new library would build on {args.output}, so it cannot replace it")
    takes, status = _takes(args)
    words = args.words if args.words or args.grammar else list(dict.fromkeys(take.said for take in takes))
    chosen_net(args.grammar, words, library, args.rule)  # for its warnings
    written, own = written_for(library)
    task = Task(
        library_with=lambda values: resolve_library(written, as_node(nested(own | values), "a suggestion")),
        net_under=lambda edited: chosen_net(args.grammar, words, edited, args.rule),
        model=load_model(library),
        min_confidence=args.min_confidence,
    )
    with late_bar("trying edits", SEARCHING.most_trials) as step_done:
        found = suggest_edits(takes, task, step_done)
    options.emit(suggestions_text(found) + "\n")
    if args.output:
        write_extension(library.folders[0], args.output, own | found.values, None, args.force, options.say_aside)
        options.say_aside(f"wrote {args.output}; use it with {options.library_option(args.output)}")
    return status
