"""Other languages under `ipa` and espeak-ng's pronunciations alone, with a forced choice."""

import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from benchmarks.corpora import RATE, Clip, load, scored
from synthrec import Recognizer
from synthrec.grammar.formats.wordlist import split_words
from synthrec.output.table import table

UNHEARD = ("es", "fr", "it", "pl", "pt", "ru", "sv")  # no fit set has them
SETS = ("dev-heidelberg", "dev-prompts", "dev-numbers", "dev-sentences")


def hearing(code: str, clips: Sequence[Clip], is_loop: bool) -> Callable[[np.ndarray], str]:
    """One of the clips' texts, or a loop of all their words."""
    texts = [split_words(clip.text) for clip in clips]
    phrases = sorted({(word,) for text in texts for word in text} if is_loop else set(map(tuple, texts)))
    choices = " | ".join(" ".join(f'"{word}"' for word in phrase) for phrase in phrases)
    grammar = f"public <all> = ({choices}){'+' * is_loop};"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "library.yaml").write_text(f"format: 3\nextends: ipa\nlanguage: {code}\n")
        library = "en-us" if code == "en" else Path(folder)
        settings = {"endpointing": "off"} if is_loop else {}
        recognizer = Recognizer(grammar, library=library, settings=settings, min_confidence=0)
    return lambda samples: recognizer.recognize(samples, RATE).text


def error_rate(name: str, code: str) -> float:
    clips = [clip for clip in load(name) if clip.language == code]
    hear = hearing(code, clips, is_loop=name == "dev-sentences")
    return scored(clips, [hear(clip.samples) for clip in clips])["wer"]


def main() -> None:
    codes = sorted({clip.language for name in SETS for clip in load(name)})
    rows = []
    for name in SETS:
        rates = {code: 100 * error_rate(name, code) for code in {clip.language for clip in load(name)}}
        mean = np.mean([rate for code, rate in rates.items() if code != "en"])
        rows.append((name, *(f"{rates[code]:.1f}" if code in rates else "" for code in codes), f"{mean:.1f}"))
    print(table(("", *codes, "mean, without en"), rows, markdown=True))


if __name__ == "__main__":
    main()
