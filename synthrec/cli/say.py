"""Speak a text from the same parameters that recognition uses."""

import argparse
from pathlib import Path

from synthrec.cli import options
from synthrec.errors import SynthrecError
from synthrec.files.places import whole


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", metavar="TEXT")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE", help=".wav, .flac, .ogg or .aiff")
    options.add_library(parser)
    parser.add_argument("--voice", metavar="NAME", help="one of the library's voices (default: its first)")
    parser.add_argument("--pitch", type=options.number(float, 50, 500), metavar="HZ", help="default: the voice's own")
    parser.add_argument(
        "--rate", type=options.number(float, 0.25, 3), default=1.0, metavar="X", help="2 is twice as fast"
    )


def run(args: argparse.Namespace) -> int:
    import soundfile

    from synthrec.acoustics.speech import find_voice, speak
    from synthrec.frontend.framing import SAMPLE_RATE
    from synthrec.grammar.wordlist import split_words
    from synthrec.library.load import load_library

    if args.output.suffix.lower() not in (".wav", ".flac", ".ogg", ".aiff"):
        raise SynthrecError(f"{args.output}: the name must end in .wav, .flac, .ogg or .aiff")
    library = load_library(args.library, args.lexicon)
    samples = speak(split_words(args.text), library, find_voice(library, args.voice), args.pitch, args.rate)
    with whole(args.output) as draft, open(draft, "wb") as file:
        soundfile.write(file, samples, SAMPLE_RATE, format=args.output.suffix[1:].upper())
    return 0
