"""Synthesise a digit string in a voice unlike the reference, and recognise it."""

import argparse

DIGITS = "four one nine two seven"


def configure(parser: argparse.ArgumentParser) -> None:
    pass


def run(args: argparse.Namespace) -> int:
    from dataclasses import replace

    from synthrec.frontend.framing import SAMPLE_RATE
    from synthrec.library.load import load_library
    from synthrec.recognition.recognizer import Recognizer
    from synthrec.synthesis.source import with_fa
    from synthrec.synthesis.speech import speak

    library = load_library("en-us")
    breathy = replace(library, pulse=with_fa(library.pulse, 600))
    voice = replace(library.voices[0], scale=1.11, pitch_hz=170)
    result = Recognizer().recognize(speak(DIGITS.split(), breathy, voice), SAMPLE_RATE)
    print("The audio is synthetic: a tract 10% shorter than the reference, a higher pitch and a softer source.")
    print(f"spoken:     {DIGITS}")
    print(f"recognised: {result.text}")
    for word in result.words:
        print(
            f"  {word.start:5.2f} to {word.end:5.2f} s  {word.word:<6} {' '.join(item.name for item in word.phonemes)}"
        )
    print("This shows that the parts fit together. For real speech, run: synthrec recognize FILE")
    return 0 if result.text == DIGITS else 1
