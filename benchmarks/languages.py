"""Other languages under `ipa` and espeak-ng's pronunciations alone, with a forced choice."""

import tempfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from benchmarks.corpora import RATE, Clip, load, scored
from synthrec import Recognizer
from synthrec.grammar.formats.wordlist import split_words
from synthrec.model.parameters import AcousticModel
from synthrec.output.table import table
from synthrec.recognition.engine import Engine
from synthrec.recognition.recognizer import recognizer_of

UNHEARD = ("es", "fr", "it", "pl", "pt", "ru", "sv")  # no fit set has them
SETS = ("dev-heidelberg", "dev-prompts", "dev-numbers", "dev-sentences")


def recognizer_for(code: str, clips: Sequence[Clip], is_loop: bool) -> Recognizer:
    """Of one of the clips' texts, or of a loop of all their words."""
    texts = [split_words(clip.text) for clip in clips]
    phrases = sorted({(word,) for text in texts for word in text} if is_loop else set(map(tuple, texts)))
    choices = " | ".join(" ".join(f'"{word}"' for word in phrase) for phrase in phrases)
    grammar = f"public <all> = ({choices}){'+' * is_loop};"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "library.yaml").write_text(f"format: 3\nextends: ipa\nlanguage: {code}\n")
        library = "en-us" if code == "en" else Path(folder)
        settings = {"endpointing": "off"} if is_loop else {}
        return Recognizer(grammar, library=library, settings=settings, min_confidence=0)


def with_model(recognizer: Recognizer, model: AcousticModel) -> Recognizer:
    engine = recognizer.engine
    return recognizer_of(Engine(engine.words, engine.library, engine.settings, engine.mode, model))


def error_rate(name: str, code: str, model: AcousticModel | None = None) -> float:
    """`model` stands in for the shared one."""
    clips = [clip for clip in load(name) if clip.language == code]
    recognizer = recognizer_for(code, clips, is_loop=name == "dev-sentences")
    if model:
        recognizer = with_model(recognizer, model)
    return scored(clips, [recognizer.recognize(clip.samples, RATE).text for clip in clips])["wer"]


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
