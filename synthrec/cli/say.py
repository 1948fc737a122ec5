"""Speak a text from the same parameters that recognition uses."""

import argparse
import io
from pathlib import Path

from synthrec.cli import options
from synthrec.errors import SynthrecError
from synthrec.files.places import whole


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", metavar="TEXT", help='words, and IPA or phonemes between slashes: "call /ˈzɔɹbɑt/"')
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE", help=".wav, .flac, .ogg or .aiff")
    options.add_library(parser)
    options.add_guessing(parser)
    parser.add_argument(
        "--phonemes", action="store_true", help="the whole text is IPA or phonemes, with commas between words"
    )
    parser.add_argument("--voice", metavar="NAME", help="one of the library's voices (default: its first)")
    parser.add_argument("--pitch", type=options.number(float, 50, 500), metavar="HZ", help="default: the voice's own")
    parser.add_argument(
        "--rate", type=options.number(float, 0.25, 3), default=1.0, metavar="X", help="2 is twice as fast"
    )


def run(args: argparse.Namespace) -> int:
    import soundfile

    from synthrec.frontend.framing import SAMPLE_RATE
    from synthrec.grammar.formats.wordlist import split_spoken
    from synthrec.library.language import language_of
    from synthrec.synthesis.prototypes import find_voice
    from synthrec.synthesis.speech import speak

    if args.output.suffix.lower() not in (".wav", ".flac", ".ogg", ".aiff"):
        raise SynthrecError(f"{args.output}: the name must end in .wav, .flac, .ogg or .aiff")
    library = options.library(args)
    words = (
        [f"/{word}/" for word in args.text.replace("/", "").split(",")]
        if args.phonemes
        else split_spoken(args.text, language_of(library))
    )
    samples = speak(words, library, find_voice(library, args.voice), args.pitch, args.rate, args.guess)
    # libsndfile cannot pass on the errors of a Python file.
    soundfile.write(encoded := io.BytesIO(), samples, SAMPLE_RATE, format=args.output.suffix[1:].upper())
    with whole(args.output) as draft:
        draft.write_bytes(encoded.getvalue())
    return 0
