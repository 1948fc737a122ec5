"""CPU time from samples to words beside PocketSphinx; the cost of durations and adaptation; start-up; threads."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from benchmarks.corpora import RATE, cell, evaluate, forced, load
from benchmarks.peers import TIDIGITS, pocketsphinx
from synthrec import Recognizer
from synthrec.output.table import table
from synthrec.recognition.batch import Item, recognize_all
from synthrec.recognition.transcriber import make_transcriber
from synthrec.settings import FRONTENDS

ROUNDS = 11
PLAIN = {"duration_limits": "off", "duration_weight": 0, "source_adaptation": "off", "channel_correction": "off"}
BASELINE = "import numba, numpy\n@numba.njit(cache=True)\ndef total(x):\n    return x.sum()\ntotal(numpy.ones(9))\n"

Hear = Callable[[np.ndarray], str]


def shipped(preset: str = "default", **settings: object) -> Hear:
    """With the preset's own rejection."""
    recognizer = Recognizer(preset=preset, settings=settings)
    return lambda samples: recognizer.recognize(samples, RATE).text


def medians(
    jobs: dict[str, Callable[[], object]], clock: Callable[[], float], rounds: int = ROUNDS
) -> dict[str, float]:
    """The jobs take turns, so that a busy spell of the machine falls on all alike."""
    seconds: dict[str, list[float]] = {name: [] for name in jobs}
    for _ in range(rounds):
        for name, job in jobs.items():
            began = clock()
            job()
            seconds[name].append(clock() - began)
    return {name: statistics.median(times) for name, times in seconds.items()}


def race(systems: dict[str, Hear], peers: list[str], rounds: int = ROUNDS) -> dict[str, float]:
    clips = load("dev-digit-strings")
    errors = {name: cell(evaluate(hear, clips)) for name, hear in systems.items()}  # which also warms them up
    seconds = medians(
        {name: lambda hear=hear: [hear(clip.samples) for clip in clips] for name, hear in systems.items()},
        time.process_time,
        rounds,
    )
    audio_s = sum(len(clip.samples) for clip in clips) / RATE
    rows = [
        (name, errors[name], f"{audio_s / own:.0f}", *(f"{seconds[peer] / own:.1f}" for peer in peers))
        for name, own in seconds.items()
    ]
    print(
        table(("system", "word error", "times real time", *(f"times {peer}" for peer in peers)), rows, markdown=True),
        end="\n\n",
    )
    return seconds


def against_peers() -> None:
    peers = {"PocketSphinx en-us": pocketsphinx("digits")}
    if TIDIGITS.exists():
        peers["PocketSphinx TIDIGITS"] = pocketsphinx("digits", tidigits=True)
    own = {
        "default": shipped(),
        "paper": shipped("paper"),
        "default, plain search": shipped(**PLAIN),
        "paper, plain search": shipped("paper", **PLAIN),
    }
    seconds = race(own | peers, list(peers))
    for preset in ("default", "paper"):
        print(
            f"{preset}: durations and adaptation take "
            f"{seconds[preset] / seconds[f'{preset}, plain search']:.2f} times the plain search's time"
        )
        print(
            f"{preset}: word error with an open beam is "
            f"{cell(evaluate(shipped(preset, beam='inf'), load('dev-digit-strings')))}"
        )


def front_ends() -> None:
    race({name: forced("digits", frontend=name) for name in FRONTENDS}, [], 3)


def start_up() -> None:
    with tempfile.TemporaryDirectory() as folder:
        (script := Path(folder, "baseline.py")).write_text(BASELINE)
        commands = {
            "baseline": [str(script)],
            "recognize": ["-m", "synthrec", "recognize", str(load("dev-digit-strings")[0].path)],
        }
        options = {"check": True, "capture_output": True, "env": os.environ | {"NUMBA_CACHE_DIR": folder}}
        jobs = {
            name: lambda line=line: subprocess.run([sys.executable, *line], **options)
            for name, line in commands.items()
        }
        cold, warm = medians(jobs, time.perf_counter, 1), medians(jobs, time.perf_counter, 11)
    print(f"first run, with compilation: {cold['recognize']:.1f} s")
    print(
        f"one file, whole process: {warm['recognize']:.2f} s, "
        f"{warm['recognize'] / warm['baseline']:.2f} times a script with one cached Numba function"
    )


def threads() -> None:
    recognizer, items = make_transcriber(), [Item(str(clip.path)) for clip in load("dev-digit-strings")] * 10
    assert list(recognize_all(recognizer, items, 1)) == list(recognize_all(recognizer, items, 2))

    def two_processes() -> None:
        """What the machine's second core is worth when nothing is shared."""
        child = os.fork()
        list(recognize_all(recognizer, items[: len(items) // 2]))
        os.waitpid(child, 0) if child else os._exit(0)

    jobs = {f"--jobs {count}": lambda count=count: list(recognize_all(recognizer, items, count)) for count in (1, 2)}
    seconds = medians(jobs | {"two processes": two_processes}, time.perf_counter)
    for name in ("--jobs 2", "two processes"):
        print(f"{name}: {seconds['--jobs 1'] / seconds[name]:.2f} times as fast as --jobs 1")


if __name__ == "__main__":
    parts = {"peers": against_peers, "front-ends": front_ends, "start-up": start_up, "threads": threads}
    for part in sys.argv[1:] or parts:
        parts[part]()
