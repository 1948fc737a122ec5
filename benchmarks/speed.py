"""CPU time beside PocketSphinx on every workload; start-up, compilation, jobs and idling."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import deque
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.corpora import COFFEE, RATE, load
from benchmarks.releases import spanish_digits
from benchmarks.workloads import WORKLOADS, Hear, whole, word_error
from synthrec import Recognizer
from synthrec.output.formats import Formatter
from synthrec.output.table import table
from synthrec.recognition.batch import Item, recognize_all
from synthrec.settings import FRONTENDS
from synthrec.text import dictionary

ROUNDS, TURN_S = 11, 20  # the systems take turns on so many seconds of audio
LEAST_PEER_S = 30  # a short workload is raced again until the peer has had so long
PHRASES, IDLE_S, IDLE_BLOCK_S = 5000, 20, 0.02
LIBRARY_S = 100
SWEDISH_DIGITS = ("noll", "ett", "två", "tre", "fyra", "fem", "sex", "sju", "åtta", "nio")
BASELINE = "import numba, numpy\n@numba.njit(cache=True)\ndef total(x):\n    return x.sum()\ntotal(numpy.ones(9))\n"
AVX2 = {"NUMBA_CPU_NAME": "haswell", "NUMBA_CPU_FEATURES": "+avx2,+fma,+bmi,+bmi2,+f16c,+lzcnt,+popcnt"}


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


def race(systems: Sequence[Hear], clips: Sequence[Any]) -> list[tuple[list[str], float]]:
    """What each system heard, and its CPU time. The first has heard every clip before, and the others one."""
    turns = np.cumsum([len(clip.samples) for clip in clips]) // (TURN_S * RATE)
    for hear, warming in zip(systems, (clips, *[clips[:1]] * len(systems)), strict=False):
        for clip in warming:
            hear(clip.samples)
    texts, seconds = [list[str]() for _ in systems], [0.0] * len(systems)
    for turn in np.unique(turns):
        some = [clips[at].samples for at in np.flatnonzero(turns == turn)]
        for at, hear in enumerate(systems):
            began = time.process_time()
            texts[at] += map(hear, some)
            seconds[at] += time.process_time() - began
    return list(zip(texts, seconds, strict=True))


def _real_time(clips: Sequence[Any], seconds: float) -> str:
    return f"{sum(len(clip.samples) for clip in clips) / RATE / seconds:.0f}"


def workloads() -> None:
    rows = []
    for name, workload in WORKLOADS.items():
        clips, systems = workload.clips(), [workload.ours(), workload.peer()]
        races = [race(systems, clips)]
        while sum(peer_s for _, (_, peer_s) in races) < LEAST_PEER_S:
            races.append(race(systems, clips))
        own_s, peer_s = np.array([[seconds for _, seconds in one] for one in races]).T
        scores = [workload.score(clips, texts) for texts, _ in races[0]]
        rows.append((name, f"{np.median(peer_s / own_s):.1f}", _real_time(clips, np.median(own_s)), *scores))
    header = ("workload", "times PocketSphinx", "times real time", "synthrec", "PocketSphinx")
    print(table(header, rows, markdown=True), end="\n\n", flush=True)


def avx2() -> None:
    """The same table from kernels that are compiled for a processor without AVX-512."""
    subprocess.run([sys.executable, "-m", "benchmarks.speed", "workloads"], env=os.environ | AVX2, check=True)


def front_ends() -> None:
    clips, rows = load("dev-digit-strings"), []
    for name in FRONTENDS:
        ((texts, seconds),) = race([whole(settings={"frontend": name}, min_confidence=0)], clips)
        rows.append((name, _real_time(clips, seconds), word_error(clips, texts)))
    print(table(("front end", "times real time", ""), rows, markdown=True), end="\n\n")


def compilation() -> None:
    """The phrases are the worst kind: two to five words each, drawn from the whole dictionary."""
    words, random = [word for word in dictionary.all_words() if word.isalpha()], np.random.default_rng(0)
    phrases = [
        " ".join(words[at] for at in random.integers(len(words), size=random.integers(2, 6))) for _ in range(PHRASES)
    ]
    Recognizer()
    jobs = {"the coffee grammar": partial(Recognizer, COFFEE), f"{PHRASES} phrases": partial(Recognizer, words=phrases)}
    for name, seconds in medians(jobs, time.perf_counter, 3).items():
        print(f"compiling {name}: {seconds:.2f} s")


def idle() -> None:
    """`listen` on a pipe that brings faint noise in real time. Linux only."""
    blocks = (
        np.random.default_rng(0).normal(0, 30, (round(IDLE_S / IDLE_BLOCK_S), round(IDLE_BLOCK_S * RATE))).astype("<i2")
    )
    command = [sys.executable, "-m", "synthrec", "listen", "--raw", str(RATE), "-"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, bufsize=0) as process:
        assert process.stdin
        process.stdin.write(blocks.tobytes())  # more than a pipe holds, so this waits for it to start
        time.sleep(1)
        used = _cpu_s(process.pid)
        for block in blocks:
            process.stdin.write(block.tobytes())
            time.sleep(IDLE_BLOCK_S)
        print(f"an idle listen: {(_cpu_s(process.pid) - used) / IDLE_S:.2%} of a core")


def _cpu_s(pid: int) -> float:
    return sum(int(path.read_text().split()[0]) for path in Path(f"/proc/{pid}/task").glob("*/schedstat")) / 1e9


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


def jobs() -> None:
    """Each result is rendered as a JSON line and dropped as it comes, as by the command."""
    recognizer, strings = Recognizer(), [Item(str(clip.path)) for clip in load("dev-digit-strings")]
    assert list(recognize_all(recognizer, strings, 1)) == list(recognize_all(recognizer, strings, 2))
    formatter = Formatter("jsonl", named=True)

    def run(items: list[Item], count: int) -> None:
        deque(recognize_all(recognizer, items, count, render=lambda at, one: formatter.result(items[at].path, one)), 0)

    for items in (strings * 20, strings * 100):
        one, two = medians({str(count): partial(run, items, count) for count in (1, 2)}, time.perf_counter).values()
        print(f"--jobs 2 on {len(items)} files: {one / two:.2f} times as fast as --jobs 1")


def libraries() -> None:
    """Real single digits under each library, for the same length of audio."""
    english = [clip for clip in load("dev-heidelberg") if clip.language == "en"]
    german = [clip for clip in load("dev-heidelberg") if clip.language == "de"]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "library.yaml").write_text("format: 3\nextends: ipa\nlanguage: de\n")
        trials = {
            "`en-us`": ("en-us", english),
            "`en-us-rules`": ("en-us-rules", english),
            "`sv`": ("sv", [clip for clip in load("dev-swedish") if clip.text in SWEDISH_DIGITS]),
            "`es`": ("es", spanish_digits()),
            "`de`": ("de", german),
            "`ipa` in German": (Path(folder), german),
        }
        jobs = {}
        for name, (library, clips) in trials.items():
            hear = whole(words=sorted({clip.text for clip in clips}), library=library)
            lengths = np.cumsum([len(clip.samples) for clip in clips * 50])
            samples = [clip.samples for clip in (clips * 50)[: lengths.searchsorted(LIBRARY_S * RATE)]]
            jobs[name] = partial(lambda hear, samples: list(map(hear, samples)), hear, samples)
            jobs[name]()
    seconds = medians(jobs, time.process_time)
    rows = [(name, f"{own / seconds['`en-us`']:.2f}") for name, own in seconds.items()]
    print(table(("library", "CPU time, over that of `en-us`"), rows, markdown=True), end="\n\n")


if __name__ == "__main__":
    usual = {"workloads": workloads, "start-up": start_up, "compilation": compilation, "jobs": jobs, "idle": idle}
    for part in sys.argv[1:] or usual:
        (usual | {"avx2": avx2, "front-ends": front_ends, "libraries": libraries})[part]()
