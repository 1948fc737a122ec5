"""Time and memory against vocabulary, utterance length and stream length. Each row is a process of its own."""

import json
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.corpora import DIGITS, RATE, Clip, cell, load, scored
from benchmarks.peers import pocketsphinx
from synthrec import Recognizer
from synthrec.output.table import table
from synthrec.text import dictionary

CLIPS = 10


def peak_mb() -> int:
    """Linux only. Unlike getrusage, this does not inherit the parent's peak."""
    return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) // 1024


def loop(count: int) -> str:
    """The digits, and random words that both dictionaries have."""
    from pocketsphinx import get_model_path

    with open(get_model_path("en-us/cmudict-en-us.dict")) as file:
        shared = {line.split()[0] for line in file} & {word for word in dictionary.all_words() if word.isalpha()}
    others = np.random.default_rng(0).permutation(sorted(shared - set(DIGITS) - {"public", "import", "grammar"}))
    return f"#JSGF V1.0;\ngrammar loop;\npublic <loop> = ({' | '.join([*DIGITS, *others[: count - 10]])})+;"


def decode(system: str, grammar: str, repeats: int) -> dict[str, Any]:
    """Each recording is repeated so many times within one utterance."""
    clips = [clip for clip in load("dev-digit-strings") if "oh" not in clip.text][: 3 * CLIPS : 3]
    clips = [Clip(np.tile(clip.samples, repeats), " ".join([clip.text] * repeats)) for clip in clips]
    began = time.perf_counter()
    if system == "synthrec":
        recognizer = Recognizer(grammar, min_confidence=0, settings={"endpointing": "off"})
        hear = lambda samples: recognizer.recognize(samples, RATE).text  # noqa: E731
    else:
        hear = pocketsphinx(grammar)
    compiled = time.perf_counter() - began
    hear(clips[0].samples[:RATE])
    began = time.process_time()
    texts = [hear(clip.samples) for clip in clips]
    speed = sum(len(clip.samples) for clip in clips) / RATE / (time.process_time() - began)
    return {
        "compile s": round(compiled, 2),
        "times real time": round(speed, 1),
        "peak MB": peak_mb(),
        "word error": cell(scored(clips, texts)),
    }


def listen(minutes: int) -> dict[str, Any]:
    """Through `synthrec listen`, on a pipe."""
    turn = np.concatenate([np.pad(clip.samples, (0, RATE // 2)) for clip in load("dev-digit-strings")])
    data, left = (turn * 32767).astype("<i2").tobytes(), minutes * 60 * RATE * 2
    command = [sys.executable, "-m", "synthrec", "listen", "--format", "text", "--raw", str(RATE), "-"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
        assert process.stdin
        while left:
            left -= process.stdin.write(data[:left])
        status = Path(f"/proc/{process.pid}/status").read_text()
    return {"minutes": minutes, "peak MB": int(status.partition("VmHWM:")[2].split()[0]) // 1024}


def apart(*arguments: object) -> dict[str, Any]:
    done = subprocess.run(
        [sys.executable, "-m", "benchmarks.scaling", "one"],
        input=json.dumps(arguments),
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    )
    return json.loads(done.stdout)


def show(rows: list[dict[str, Any]]) -> None:
    print(table(list(rows[0]), [list(row.values()) for row in rows], markdown=True), end="\n\n", flush=True)


def main() -> None:
    sizes = [("synthrec", count) for count in (10, 100, 1000, 10000)] + [("PocketSphinx", 1000)]
    show([{"system": system, "words": count} | apart(system, loop(count), 1) for system, count in sizes])
    show(
        [
            {"words": count, "length": f"{repeats} times"} | apart("synthrec", loop(count), repeats)
            for count in (10, 1000)
            for repeats in (1, 10)
        ]
    )
    show([listen(minutes) for minutes in (10, 600)])


if __name__ == "__main__":
    print(json.dumps(decode(*json.load(sys.stdin)))) if sys.argv[1:] == ["one"] else main()
