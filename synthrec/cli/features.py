"""Export a front end's features as .npy or a Kaldi archive, or fit a transform for them."""

import argparse
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from synthrec.cli import options
from synthrec.errors import AudioError, SynthrecError
from synthrec.files.places import whole
from synthrec.settings import FRONTENDS, NORMALISATIONS


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("inputs", nargs="+", metavar="FILE|FOLDER|-", help="recordings; with --fit, manifests")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FILE",
        help=".npy for one recording, .ark for any number (default: NAME.npy here)",
    )
    parser.add_argument("--frontend", choices=FRONTENDS, help="default: bark")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE", help="see `synthrec settings`")
    parser.add_argument(
        "--rate", type=int, choices=(8000, 16000), help="of the analysis (default: 8000 for ddr, else 16000)"
    )
    parser.add_argument("--deltas", type=int, choices=(0, 1, 2), default=0, help="append deltas, or double deltas too")
    parser.add_argument("--normalise", choices=NORMALISATIONS, default="none", help="cvn includes cmn")
    step = parser.add_mutually_exclusive_group()
    step.add_argument("--transform", type=Path, metavar="FILE", help="apply a transform that --fit wrote")
    step.add_argument(
        "--fit", choices=("pca", "lda", "hlda"), help="write a transform instead; classes are aligned phonemes"
    )
    parser.add_argument(
        "--dimensions", type=options.number(int, 1, 1000), metavar="N", help="that --fit keeps (default: all)"
    )
    options.add_library(parser)
    options.add_raw(parser)


def _save(array: Any, path: Path) -> None:
    import numpy as np

    with whole(path) as draft, open(draft, "wb") as file:
        np.save(file, array)


def _fit(args: argparse.Namespace, extract: Callable[..., Any]) -> int:
    import numpy as np

    from synthrec.audio.read import read_mono
    from synthrec.evaluation.manifest import read_manifest
    from synthrec.fitting.labels import frame_labels
    from synthrec.frontend.framing import SAMPLE_RATE
    from synthrec.frontend.transforms import fit_transform
    from synthrec.model.load import load_model

    entries = [entry for name in args.inputs for entry in read_manifest(name, bool(args.raw))]
    library = options.library(args)
    model = load_model(library)
    pairs = []
    for entry in options.progress(entries, len(entries)):
        samples = read_mono(entry.path, SAMPLE_RATE, entry.span, raw_rate=args.raw)
        rows = extract(samples, SAMPLE_RATE)
        labels = (
            np.zeros(len(rows)) if args.fit == "pca" else frame_labels(samples, entry.text, len(rows), library, model)
        )
        if labels is None:
            raise AudioError(f"{entry.path}: too short for its transcript")
        pairs.append((rows, labels))
    every_row, every_label = map(np.concatenate, zip(*pairs, strict=True))
    _save(fit_transform(args.fit, every_row, every_label, args.dimensions), args.output)
    return 0


def _archive(files: list[str], extract: Callable[..., Any], path: Path) -> int:
    from synthrec.output.ark import ark_key, write_matrix

    keys = [ark_key(Path(file).stem) for file in files]
    status = 0
    if len(set(keys)) < len(keys):
        keys = [ark_key(file) for file in files]
    with whole(path) as draft, open(draft, "wb") as archive:
        for key, file in options.progress(zip(keys, files, strict=True), len(files)):
            try:
                write_matrix(archive, key, extract(file))
            except AudioError as error:
                if len(files) == 1:
                    raise
                options.say_aside(str(error))
                status = 1
    return status


def run(args: argparse.Namespace) -> int:
    import numpy as np

    from synthrec.audio.read import mono, open_audio
    from synthrec.frontend.export import features

    try:
        matrix = np.load(args.transform, allow_pickle=False) if args.transform else None
    except (ValueError, EOFError):
        raise SynthrecError(f"{args.transform}: not a transform that `synthrec features --fit` wrote") from None
    extract = partial(
        features,
        deltas=args.deltas,
        normalise=args.normalise,
        transform=matrix,
        analysis_rate=args.rate,
        settings=options.changes(args),
    )

    def of_file(name: str) -> np.ndarray:
        if not args.raw:
            return extract(name)
        with open_audio(name, args.raw) as audio:
            return extract(mono(audio, round(audio.rate)), audio.rate)

    files = args.inputs if args.fit else options.expand_inputs(args.inputs, args.raw)
    if args.output is None:
        if args.fit or files[0] == "-" or len(files) > 1:
            raise SynthrecError("give the output's name with -o")
        args.output = Path(f"{Path(files[0]).stem}.npy")
        options.say_aside(f"writing {args.output}")
    suffix = args.output.suffix.lower()
    if suffix == ".ark" and not args.fit:
        return _archive(files, of_file, args.output)
    if suffix != ".npy" or (len(files) > 1 and not args.fit):
        raise SynthrecError(
            f"{args.output}: use .npy for one recording or a transform, and .ark for any number of recordings"
        )
    if args.fit:
        return _fit(args, extract)
    _save(of_file(files[0]), args.output)
    return 0
