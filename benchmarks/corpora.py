"""The evaluation sets in memory, and their mixtures with noise."""

import os
import sys
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from synthrec import Recognizer
from synthrec.audio.read import read_mono
from synthrec.evaluation.manifest import read_manifest
from synthrec.evaluation.scoring import compare, summarise

RATE = 16000
GRAMMARS = {
    "dev-digit-strings": "digits",
    "dev-letters": "letters",
    "dev-digits-8k": "digit",
    "dev-commands": "commands",
}
COFFEE, HOME = (Path(__file__).with_name("grammars") / f"{name}.jsgf" for name in ("coffee", "home"))
DIGITS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]
TEN_DIGITS = f"#JSGF V1.0;\ngrammar ten;\npublic <ten> = ({' | '.join(DIGITS)})+;"
FIT_SETS = ("fit-an4", "fit-read", "fit-words")


class Clip(NamedTuple):
    samples: np.ndarray
    text: str
    speaker: str = ""
    sex: str = ""
    path: Path = Path()
    language: str = ""


def fixed_length(digits: int) -> str:
    return f"public <code> = {'<digit> ' * digits}; <digit> = {' | '.join(DIGITS)} | oh;"


def folder() -> Path:
    if "SYNTHREC_CORPORA" not in os.environ:
        sys.exit("set SYNTHREC_CORPORA to the folder of manifests; docs/accuracy.md says how to build it")
    return Path(os.environ["SYNTHREC_CORPORA"]).resolve()


@cache
def load(name: str) -> list[Clip]:
    return [
        Clip(read_mono(e.path, RATE), e.text, e.speaker, e.sex, e.path, e.language)
        for e in read_manifest(folder() / f"{name}.tsv")
    ]


def men() -> list[Clip]:
    return [clip for clip in load("dev-digit-strings") if clip.sex == "m"]


def in_noise(clips: Sequence[Clip], name: str, snr_db: float) -> list[Clip]:
    """The ratio is of mean powers over each whole recording. The excerpts of noise are seeded."""
    noise, random, mixed = read_mono(folder() / "noise" / f"{name}.ogg", RATE), np.random.default_rng(0), []
    for clip in clips:
        part = np.resize(np.roll(noise, -random.integers(len(noise))), len(clip.samples))
        mixed.append(
            clip._replace(
                samples=clip.samples + part * (clip.samples.std() / part.std() * np.float32(10 ** (-snr_db / 20)))
            )
        )
    return mixed


def room_tone(samples: np.ndarray, seconds: float) -> np.ndarray:
    """The quietest tenth of a second, forward and backward in turn."""
    blocks = samples[: len(samples) // (RATE // 10) * (RATE // 10)].reshape(-1, RATE // 10)
    quietest = blocks[blocks.std(axis=1).argmin()]
    return np.resize(np.append(quietest, quietest[::-1]), round(seconds * RATE))


def forced(
    grammar: Any, library: Any = "en-us", preset: str = "default", **settings: object
) -> Callable[[np.ndarray], str]:
    recognizer = Recognizer(grammar, library=library, preset=preset, settings=settings, min_confidence=0)
    return lambda samples: recognizer.recognize(samples, RATE).text


def listening(grammar: Any, library: Any = "en-us") -> Callable[[np.ndarray], str]:
    """With the default settings, rejection included."""
    recognizer = Recognizer(grammar, library=library)
    return lambda samples: recognizer.recognize(samples, RATE).text


def scored(clips: Sequence[Clip], texts: Sequence[str]) -> dict[str, Any]:
    return summarise([compare(clip.text, text) for clip, text in zip(clips, texts, strict=True)])


def evaluate(hear: Callable[[np.ndarray], str], clips: Sequence[Clip]) -> dict[str, Any]:
    return scored(clips, [hear(clip.samples) for clip in clips])


def cell(report: dict[str, Any]) -> str:
    low, high = report["wer_interval"]
    return f"{100 * report['wer']:.1f} ({100 * low:.1f}–{100 * high:.1f})"
