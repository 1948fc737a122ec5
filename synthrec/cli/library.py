"""List, show, check, start, copy, compare and fit phoneme libraries; measure speech against one, and mend it."""

import argparse
import json
from pathlib import Path

from synthrec.cli import editing, options
from synthrec.errors import SynthrecError
from synthrec.files.text import printable

_NAME = "NAME|PATH"


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="ACTION")
    made = {}
    for action in (_list, _show, _check, _new, _copy, _diff, editing.measure, editing.suggest, _fit, _schema):
        name = action.__name__.lstrip("_")
        made[name] = actions.add_parser(name, help=action.__doc__, description=action.__doc__, allow_abbrev=False)
        made[name].set_defaults(action=action)
    made["show"].add_argument("library", nargs="?", default="en-us", metavar=_NAME)
    made["show"].add_argument("--phoneme", metavar="NAME", help="only this one, with its prototype spectrum")
    made["show"].add_argument(
        "-o",
        "--output",
        type=options.picture,
        metavar="PICTURE",
        help="draw the vowel chart, or the phoneme's spectrum",
    )
    made["check"].add_argument("library", metavar=_NAME)
    made["new"].add_argument("folder", type=Path, metavar="FOLDER")
    made["new"].add_argument("--language", metavar="CODE", help="such as uk or pt_BR, for its words and numbers")
    made["copy"].add_argument("library", metavar=_NAME)
    made["copy"].add_argument("folder", type=Path, metavar="FOLDER")
    made["diff"].add_argument("libraries", nargs=2, metavar=_NAME)
    editing.configure_measure(made["measure"])
    editing.configure_suggest(made["suggest"])
    fit = made["fit"]
    fit.add_argument("manifests", nargs="+", metavar="MANIFEST")
    fit.add_argument(
        "--from", dest="library", default="en-us", metavar=_NAME, help="the starting point (default: en-us)"
    )
    fit.add_argument("-o", "--output", type=Path, required=True, metavar="FOLDER")
    fit.add_argument("--lexicon", metavar="FILE", help=options.LEXICON_HELP)
    options.add_raw(fit)
    fit.add_argument(
        "--mode",
        choices=("speaker", "language", "model"),
        help="default: speaker for one person or under 5 minutes of audio, else language; model makes a whole new one",
    )
    fit.add_argument(
        "--noise", action="append", default=[], metavar="MANIFEST", help="sounds without speech, to mix into the copies"
    )
    fit.add_argument(
        "--sample", type=options.number(int, 1, 10**9), metavar="N", help="a quick trial on N of the recordings"
    )
    fit.add_argument("--credit", metavar="TEXT", help="whose recordings these are, for the new library's `credit`")
    for name in ("new", "copy", "fit"):
        made[name].add_argument(
            "--force", action="store_true", help="replace a library that is there, and keep that beside it"
        )


def run(args: argparse.Namespace) -> int:
    return args.action(args) or 0


def _list(args: argparse.Namespace) -> None:
    """Name the libraries that come with synthrec."""
    from synthrec.library.load import load_library, shipped_libraries
    from synthrec.library.subsets import of_language
    from synthrec.output.table import table

    libraries = (of_language(load_library(folder)) for folder in shipped_libraries().values())
    print(
        table(
            ("name", "phonemes", "description"),
            [(one.name, len(one.phonemes), one.data.description) for one in libraries],
        )
    )


def _show(args: argparse.Namespace) -> None:
    """Print a library's segments, or draw its vowel chart or one phoneme's spectrum."""
    from synthrec.library.load import load_library
    from synthrec.library.subsets import of_language, with_marked
    from synthrec.output.libraries import segment_table, segments_of, spectrum_table

    library = load_library(args.library)
    if not args.phoneme:
        library = of_language(library)
    elif args.phoneme in library.symbols:
        library = with_marked(library, [args.phoneme])
    names = segments_of(library, args.phoneme) if args.phoneme else None
    if args.output:
        options.need_plots()
        from synthrec.output.plots import plot_prototypes, plot_vowels

        plot_prototypes(args.output, library, names) if names else plot_vowels(args.output, library)
    print(segment_table(library, names))
    if names:
        print(f"\nWritten at {printable(library.segments[names[0]].where)}\n\n{spectrum_table(library, names)}")


def _check(args: argparse.Namespace) -> None:
    """Report every problem in a library, and warn of phonemes too close to tell apart and rules that never apply."""
    from synthrec.library.advice import idle_rules, neutral_formants
    from synthrec.library.load import load_library, read_library
    from synthrec.library.subsets import of_language
    from synthrec.model.load import load_model
    from synthrec.output.libraries import alike_phonemes

    whole = load_library(args.library)
    load_model(whole)
    library = of_language(whole)
    warnings = [
        *alike_phonemes(library),
        *neutral_formants(library),
        *idle_rules(read_library(whole.folders[0]), whole),
    ]
    for warning in warnings:
        options.say_aside(warning)
    note = f", {len(warnings)} warning{'s' * (len(warnings) > 1)}" if warnings else ""
    print(
        f"{printable(library.name)} is valid: {len(library.phonemes)} phonemes, "
        f"{len(library.data.rules or ())} rules, {len(library.words)} words of its own{note}"
    )


def _new(args: argparse.Namespace) -> None:
    """Start a library for a language: an extension of its shipped library, or of the IPA chart."""
    from synthrec.library.folder import start_library
    from synthrec.library.load import load_library
    from synthrec.text.numbers import number_names
    from synthrec.text.sources import has_source, what_to_install

    start_library(args.folder, args.language, args.force, options.say_aside)
    options.say_aside(f"wrote {args.folder}; use it with {options.library_option(args.folder)}")
    library = load_library(args.folder)
    if not has_source(library):
        options.say_aside(f"warning: {what_to_install(library)}. Until then, it has only the words that you add")
    elif not number_names(library).cardinal(9):
        options.say_aside(
            "its numbers have no names here, so its digits are written as numerals; `numerals` names them"
        )


def _copy(args: argparse.Namespace) -> None:
    """Copy a library to a folder of your own, to edit."""
    from synthrec.library.folder import copy_library
    from synthrec.library.load import load_library

    copy_library(load_library(args.library), args.folder, args.force, options.say_aside)
    options.say_aside(f"wrote {args.folder}; use it with {options.library_option(args.folder)}")


def _diff(args: argparse.Namespace) -> None:
    """List the values that differ between two libraries."""
    from synthrec.library.load import load_library
    from synthrec.output.libraries import differences

    lines = list(differences(*map(load_library, args.libraries)))
    options.emit("".join(printable(line) + "\n" for line in lines))
    if not lines:
        options.say_aside("no differences")


def _schema(args: argparse.Namespace) -> None:
    """Print the JSON Schema of library files, for editors."""
    from synthrec.library.jsonschema import json_schema

    print(json.dumps(json_schema(), indent=1))


def _fit(args: argparse.Namespace) -> int:
    """Fit a library to transcribed speech: to a speaker, to a language, or with a whole model of its own."""
    from synthrec.files.places import check_room
    from synthrec.fitting.addition import fit_language, fit_speaker
    from synthrec.fitting.corpus.recordings import load_corpus, speaking
    from synthrec.fitting.model import fit_model
    from synthrec.fitting.save import save_extension, save_whole
    from synthrec.fitting.workspace import fingerprint, needed_megabytes, workspace
    from synthrec.library.folder import check_target
    from synthrec.library.load import load_library

    check_target(args.output, args.force)
    check_room(args.output.absolute().parent)
    check_room(args.output)
    start = load_library(args.library, args.lexicon)
    corpus = load_corpus(args.manifests, args.noise, start, options.say_aside, args.raw, guess=args.mode == "model")
    start = speaking(start, corpus)
    mode = args.mode or ("speaker" if corpus.speakers == 1 or not corpus.lasts(minutes=5) else "language")
    needed = (*start.model_folders, *(start.folders if mode == "speaker" else ()))
    if any(args.output.resolve() == folder.resolve() for folder in needed):
        raise SynthrecError(f"the new library would build on {args.output}, so it cannot replace it")
    if args.noise and mode == "speaker":
        options.say_aside("warning: a speaker fit makes no augmented copies, so --noise has no effect")
    corpus = corpus.sample(args.sample) if args.sample else corpus
    check_room(args.output.absolute().parent, needed_megabytes(corpus, args.output, mode != "speaker"))
    options.say_aside(f"{mode} fit of {start.name} on {len(corpus.recordings)} recordings")
    fit = {"speaker": fit_speaker, "language": fit_language, "model": fit_model}[mode]
    save = save_extension if mode == "speaker" else save_whole
    with workspace(args.output, fingerprint(corpus, start, mode), options.say_aside) as folder:
        fitted = fit(corpus, start, folder, options.say_aside)
        save(fitted, args.output, args.force, args.credit, options.say_aside)
    options.say_aside(f"wrote {args.output}; use it with {options.library_option(args.output)}")
    return 1 if fitted.unreadable else 0
