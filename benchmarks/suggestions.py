"""`library suggest` on real speech: a vowel that is far off, one speaker's errors, and a wrongly transcribed word.

Errors are recordings that are heard wrongly or not at all, with rejection on. None that is tested was given.
"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from benchmarks.corpora import DIGITS, RATE, Clip, load
from synthrec import Recognizer
from synthrec.library.patch import flow
from synthrec.output.table import table

MOVES = {
    "eh": [300, 900],
    "aa": [330, 2100],
    "ah": [300, 2200],
    "ay.start": [300, 2200],
    "ow.start": [300, 2200],
}  # F1, F2
WRONG_WORDS = {"left": "m aa1 sh", "stop": "ch iy1 n", "yes": "b uw1 m", "down": "s ih1 k", "right": "l iy1 g"}
TAKES = 3


def extension(folder: Path, changes: dict) -> Path:
    folder.mkdir()
    (folder / "library.yaml").write_text(flow({"format": 3, "extends": "en-us"} | changes), encoding="utf-8")
    return folder


def suggested(clips: Sequence[Clip], grammar: str, library: str | Path, folder: Path) -> tuple[list[str], float]:
    """By the real command, which writes `folder`. Returns its edits and its seconds."""
    manifest = folder.with_suffix(".tsv")
    manifest.write_text("path\ttext\tspeaker\n" + "".join(f"{one.path}\t{one.text}\t{one.speaker}\n" for one in clips))
    command = [sys.executable, "-m", "synthrec", "library", "suggest", manifest, "--grammar", grammar]
    began = time.monotonic()
    lines = subprocess.check_output(
        [*command, "--library", library, "-o", folder], text=True, stderr=subprocess.DEVNULL
    )
    return [line.partition("  ")[0] for line in lines.splitlines() if ": " in line], time.monotonic() - began


def errors(clips: Sequence[Clip], grammar: str, library: str | Path) -> int:
    recognizer = Recognizer(grammar, library=library)
    return sum(recognizer.recognize(clip.samples, RATE).text != clip.text for clip in clips)


def moved_vowel(segment: str, scratch: Path) -> dict:
    """A quarter of `dev-commands` is given, and the rest is tested."""
    clips = load("dev-commands")
    tested = [clip for at, clip in enumerate(clips) if at % 4]
    phoneme, _, part = segment.partition(".")
    change = {"formants_hz": [*MOVES[segment], 2500]}
    moved = extension(
        scratch / f"moved-{phoneme}", {"phonemes": {phoneme: {"parts": {part: change}} if part else change}}
    )
    edits, seconds = suggested(clips[::4], "commands", moved, mended := scratch / f"mended-{phoneme}")
    counts = {
        name: errors(tested, "commands", own)
        for name, own in (("en-us", "en-us"), ("moved", moved), ("mended", mended))
    }
    return {
        "moved vowel": segment,
        "first edit": edits[0],
        "edits": len(edits),
        **counts,
        "of": len(tested),
        "seconds": round(seconds),
    }


def one_speaker(speaker: str, scratch: Path) -> dict:
    """Three takes of each digit are given, and the other two are tested."""
    clips = [clip for clip in load("dev-digits-8k") if clip.speaker == speaker]
    given = [clip for digit in DIGITS for clip in [one for one in clips if one.text == digit][:TAKES]]
    tested = [clip for clip in clips if clip.path not in {one.path for one in given}]
    edits, _ = suggested(given, "digit", "en-us", scratch / speaker)
    counts = {"before": errors(tested, "digit", "en-us"), "after": errors(tested, "digit", scratch / speaker)}
    return {"speaker": speaker, "edits": len(edits), **counts, "of": len(tested)}


def wrong_word(word: str, scratch: Path) -> dict:
    """Three takes are given, each by another speaker, and the word's other takes are tested."""
    clips = [clip for clip in load("dev-commands") if clip.text == word]
    wrong = extension(scratch / f"wrong-{word}", {"words": {word: WRONG_WORDS[word]}})
    edits, _ = suggested(clips[:TAKES], "commands", wrong, mended := scratch / f"mended-{word}")
    tested = clips[TAKES:]
    counts = {
        name: errors(tested, "commands", own)
        for name, own in (("en-us", "en-us"), ("wrong", wrong), ("mended", mended))
    }
    return {"word": f"{word}, as `{WRONG_WORDS[word]}`", "edits": "; ".join(edits), **counts, "of": len(tested)}


def main(parts: Sequence[str]) -> None:
    speakers = sorted({clip.speaker for clip in load("dev-digits-8k")})
    trials = {"vowels": (moved_vowel, MOVES), "speakers": (one_speaker, speakers), "words": (wrong_word, WRONG_WORDS)}
    for trial, cases in (trials[part] for part in parts or trials):
        with tempfile.TemporaryDirectory() as scratch:
            rows = [trial(case, Path(scratch)) for case in cases]
        print(table(list(rows[0]), [list(row.values()) for row in rows], markdown=True), end="\n\n", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
