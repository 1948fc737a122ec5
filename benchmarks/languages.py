"""Other languages than English, with a forced choice.

python -m benchmarks.languages [shipped] [rejection] [sources]
"""

import sys
import tempfile
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from benchmarks.corpora import RATE, Clip, load
from synthrec import GrammarWarning, Recognizer
from synthrec.evaluation.scoring import compare
from synthrec.grammar.formats.wordlist import split_words
from synthrec.library.load import load_library
from synthrec.library.schema import ESPEAK, GRUUT
from synthrec.model.parameters import AcousticModel
from synthrec.output.table import table
from synthrec.recognition.engine import Engine
from synthrec.recognition.recognizer import recognizer_of

SHIPPED = ("de", "es", "fr", "it", "nl", "pl", "pt", "ru", "sv")
UNHEARD = ("es", "fr", "it", "pl", "pt", "ru", "sv")  # no fit set has them
WORD_SETS = ("dev-heidelberg", "dev-prompts", "dev-numbers")
SENTENCES = "dev-sentences"
SETS = (*WORD_SETS, SENTENCES)
BARE_CHART = "extends: ipa\nlanguage: {}"


def clips_in(name: str, code: str) -> list[Clip]:
    return [clip for clip in load(name) if clip.language == code]


def recognizer_for(library: str | Path, clips: Sequence[Clip], is_loop: bool, **options: float) -> Recognizer:
    """Of one of the clips' texts, or of a loop of all their words."""
    texts = [split_words(clip.text.lower()) for clip in clips]
    phrases = sorted({(word,) for text in texts for word in text} if is_loop else set(map(tuple, texts)))
    choices = " | ".join(" ".join(f'"{word}"' for word in phrase) for phrase in phrases)
    grammar = f"public <all> = ({choices}){'+' * is_loop};"
    with warnings.catch_warnings(action="ignore", category=GrammarWarning):
        return Recognizer(grammar, library=library, settings={"endpointing": "off"} if is_loop else {}, **options)


def with_model(recognizer: Recognizer, model: AcousticModel) -> Recognizer:
    engine = recognizer.engine
    return recognizer_of(Engine(engine.words, engine.library, engine.settings, engine.mode, model))


def counts(clips: Sequence[Clip], library: str | Path, is_loop: bool, model: AcousticModel | None = None) -> np.ndarray:
    """Errors, and words. `model` stands in for the shared one."""
    recognizer = recognizer_for(library, clips, is_loop, min_confidence=0)
    if model:
        recognizer = with_model(recognizer, model)
    outcomes = [compare(clip.text, recognizer.recognize(clip.samples, RATE).text) for clip in clips]
    return np.sum([(len(outcome.errors), outcome.words) for outcome in outcomes], axis=0)


def error_rate(name: str, code: str, model: AcousticModel | None = None, library: str | Path = "") -> float:
    """Under the language's shipped library, unless another is given."""
    errors, words = counts(clips_in(name, code), library or code, name == SENTENCES, model)
    return errors / words


def lost_to_rejection(name: str, code: str) -> np.ndarray:
    """Of the answers that are right under a forced choice: those that the default settings lose, and all."""
    clips = clips_in(name, code)
    forced = recognizer_for(code, clips, False, min_confidence=0)
    usual = recognizer_for(code, clips, False)
    right = [clip for clip in clips if not compare(clip.text, forced.recognize(clip.samples, RATE).text).errors]
    lost = [clip for clip in right if compare(clip.text, usual.recognize(clip.samples, RATE).text).errors]
    return np.array([len(lost), len(right)])


@contextmanager
def extension(text: str) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "library.yaml").write_text(f"format: 3\n{text}\n", encoding="utf-8")
        yield Path(folder)


def _languages(name: str) -> list[str]:
    return [code for code in SHIPPED if clips_in(name, code)]


def shipped() -> None:
    """Each cell has its speakers in brackets. The languages count alike, but in dev-numbers, where the files do."""
    cells = {code: [code] for code in (*SHIPPED, "all of those", "en")}
    for name in SETS:
        found = {}
        for code in (*SHIPPED, "en"):
            if clips := clips_in(name, code):
                found[code] = counts(clips, code, name == SENTENCES)
            speakers = len({clip.speaker for clip in clips})
            cells[code].append(f"{100 * np.divide(*found[code]):.1f} ({speakers})" if clips else "")
        errors, words = np.transpose([own for code, own in found.items() if code != "en"])
        mean = errors.sum() / words.sum() if name == "dev-numbers" else np.mean(errors / words)
        cells["all of those"].append(f"{100 * mean:.1f}")
    print(table(("", *SETS), cells.values(), markdown=True))


def rejection() -> None:
    rows = []
    for name in WORD_SETS:
        lost = {code: lost_to_rejection(name, code) for code in _languages(name)}
        cells = (f"{lost[code][0]} of {lost[code][1]}" if code in lost else "" for code in SHIPPED[:-1])
        rows.append((name, *cells, f"{100 * np.divide(*sum(lost.values())):.1f}%"))
    print(table(("right answers lost", *SHIPPED[:-1], "all"), rows, markdown=True))


def _both_kinds(code: str, text: str) -> str:
    with extension(text) as folder:
        words = [counts(clips_in(name, code), folder, False) for name in WORD_SETS if clips_in(name, code)]
        sentences = f"{100 * error_rate(SENTENCES, code, library=folder):.1f}"
    return f"{100 * np.divide(*sum(words)):.1f}, {sentences}" if words else sentences


def sources() -> None:
    """Each cell has the error on single words, and on sentences."""
    rows = []
    for code in SHIPPED:
        own = load_library(code).data.dictionary.package
        alone = [
            _both_kinds(code, f"extends: {code}\ndictionary: {{package: {name}}}") if name in own else ""
            for name in (GRUUT + code, ESPEAK)
        ]
        chart = _both_kinds(code, BARE_CHART.format(code))
        rows.append((code, " then ".join(own), _both_kinds(code, f"extends: {code}"), *alone, chart))
    print(table(("", "sources", "as shipped", "gruut alone", "espeak-ng alone", "the bare chart"), rows, markdown=True))


if __name__ == "__main__":
    for part in sys.argv[1:] or ("shipped", "rejection", "sources"):
        {"shipped": shipped, "rejection": rejection, "sources": sources}[part]()
        print()
