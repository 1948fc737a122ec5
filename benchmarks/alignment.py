"""`align` on a long recording whose text leaves out a passage: how far the other words move, and what is marked."""

import warnings
from collections.abc import Sequence

import numpy as np

from benchmarks.corpora import RATE, Clip, load
from synthrec.audio.samples import Audio
from synthrec.library.load import load_library
from synthrec.output.table import table
from synthrec.recognition.texts import AlignedText, align_text
from synthrec.recognition.whole import text_engine
from synthrec.settings import Settings

LEAST_SECONDS = 540
LEFT_OUT = (10, 99, 300)  # words


def aligned(words: Sequence[str], samples: np.ndarray) -> AlignedText:
    with warnings.catch_warnings(action="ignore"):  # of guessed words
        engine = text_engine(" ".join(words), load_library("en-us"), Settings(), is_partial=True)
    return align_text(engine, Audio(RATE, [samples]))


def joined(clips: Sequence[Clip], seconds: float) -> tuple[list[str], np.ndarray]:
    count = np.cumsum([len(clip.samples) for clip in clips]).searchsorted(seconds * RATE) + 1
    return " ".join(clip.text for clip in clips[:count]).split(), np.concatenate(
        [clip.samples for clip in clips[:count]]
    )


def without(words: list[str], samples: np.ndarray, whole: AlignedText, count: int) -> dict:
    """The passage starts a third of the way in. `whole` has every word."""
    first = len(words) // 3
    end = first + count
    partial = aligned(words[:first] + words[end:], samples)
    timed = whole.result.words
    shifts = np.abs([a.start - b.start for a, b in zip(timed[:first] + timed[end:], partial.result.words, strict=True)])
    start_s, end_s = timed[first].start, timed[end - 1].end
    marked = sum(max(min(stop, end_s) - max(start, start_s), 0) for start, stop in partial.passages)
    return {
        "words left out": count,
        "others": len(shifts),
        "moved over 0.1 s": int((shifts > 0.1).sum()),
        "most, s": round(shifts.max(), 2),
        "share marked": round(marked / (end_s - start_s), 2),
        "marked elsewhere, s": round(sum(stop - start for start, stop in partial.passages) - marked, 1),
    }


def main() -> None:
    english = [clip for clip in load("dev-sentences") if clip.language == "en"]
    for name, clips in (
        ("fit-books", load("fit-books")),
        ("dev-digit-strings", load("dev-digit-strings")),
        ("dev-sentences", english),
    ):
        words, samples = joined(clips, LEAST_SECONDS)
        whole = aligned(words, samples)
        print(f"{name}: {len(samples) / RATE:.0f} s, {len(words)} words, {len(whole.passages)} marked in the whole")
        rows = [without(words, samples, whole, count) for count in LEFT_OUT if count < len(words) / 2]
        print(table(list(rows[0]), [list(row.values()) for row in rows], markdown=True), end="\n\n", flush=True)


if __name__ == "__main__":
    main()
