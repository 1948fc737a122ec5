"""Speaker adaptation on dev-digits-8k: fit on takes 0 and 1 of each speaker, test on the other takes."""

import tempfile
from collections.abc import Callable, Container
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.corpora import DIGITS, Clip, cell, forced, load, scored
from synthrec.fitting.addition import fit_speaker
from synthrec.fitting.corpus.recordings import Corpus, Recording
from synthrec.fitting.save import save_extension
from synthrec.library.load import load_library
from synthrec.output.table import table


def adapted_to(clips: list[Clip]) -> Callable[[np.ndarray], str]:
    corpus = Corpus([Recording(clip.path, (clip.text,)) for clip in clips], 1)
    with tempfile.TemporaryDirectory() as folder:
        fitted = fit_speaker(corpus, load_library("en-us"), Path(folder), lambda _: None)
        save_extension(fitted, Path(folder, "me"), False, None)
        return forced("digit", Path(folder, "me"))


def before_and_after(fitted: Container[str], tested: Container[str]) -> list[dict[str, Any]]:
    clips, plain, outcomes = load("dev-digits-8k"), forced("digit"), []
    for speaker in sorted({clip.speaker for clip in clips}):
        own = [(clip, clip.path.stem.endswith(("_0", "_1"))) for clip in clips if clip.speaker == speaker]
        adapted = adapted_to([clip for clip, early in own if early and clip.text in fitted])
        outcomes += [
            (clip, plain(clip.samples), adapted(clip.samples))
            for clip, early in own
            if not early and clip.text in tested
        ]
    tests, *texts = zip(*outcomes, strict=True)
    return [scored(tests, heard) for heard in texts]


def main() -> None:
    trials = {
        ("0 to 9", "0 to 9"): (DIGITS, DIGITS),
        ("0 to 4", "5 to 9"): (DIGITS[:5], DIGITS[5:]),
        ("5 to 9", "0 to 4"): (DIGITS[5:], DIGITS[:5]),
        ("even digits", "odd digits"): (DIGITS[::2], DIGITS[1::2]),
        ("odd digits", "even digits"): (DIGITS[1::2], DIGITS[::2]),
    }
    rows = [(*names, *map(cell, before_and_after(*words))) for names, words in trials.items()]
    print(table(("fitted on", "tested on", "before", "after"), rows, markdown=True))


if __name__ == "__main__":
    main()
