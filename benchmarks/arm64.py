"""The whole recogniser on arm64 under qemu-user: whether it gives the same words, and whether its kernels use NEON.

    python -m benchmarks.arm64 FOLDER

It needs Debian's `apt-get` and `qemu-user`, and the Python of that Debian. It unpacks an arm64 Python and wheels into
the folder, and installs nothing. Emulation says nothing of speed.
"""

import inspect
import os
import pickle
import re
import subprocess
import sys
import sysconfig
from importlib.metadata import version
from pathlib import Path
from typing import Any

from synthrec import Recognizer
from synthrec.frontend.analyses import bark_kernel
from synthrec.output.table import table
from synthrec.recognition import one_best
from synthrec.search.first_pass import scoring
from synthrec.search.first_pass import viterbi as first_pass

CPU = "cortex-a72"  # a Raspberry Pi 4
PACKAGES = ("python3", "libstdc++6", "zlib1g")
# The other packages are pure Python, and this machine's copies serve.
WHEELS = ("numba", "llvmlite", "numpy", "scipy", "pyyaml", "python-crfsuite", "rapidfuzz", "soundfile", "soxr", "cffi")
PLATFORMS = ("manylinux_2_28_aarch64", "manylinux_2_27_aarch64", "manylinux2014_aarch64")
MOST_FILES = 100  # of each workload
HOT_KERNELS = {
    "analysis": bark_kernel._analyse,
    "scoring": scoring.score_steps,
    "first pass": first_pass.advance,
    "decision, with the second pass": one_best._find_one_best,
}
Job = tuple[dict[str, Any], list[Any]]  # a recogniser's arguments, and the samples of some files


def _unpack_python(folder: Path) -> None:
    apt = folder / "apt"
    for name in ("lists/partial", "archives/partial"):
        (apt / name).mkdir(parents=True, exist_ok=True)
    (apt / "status").touch()
    settings = {"Dir::State": apt, "Dir::State::status": apt / "status", "Dir::Cache": apt}
    settings |= {"APT::Architecture": "arm64", "APT::Architectures": "arm64"}
    command = ["apt-get", "-qq", *(f"-o{name}={value}" for name, value in settings.items())]
    subprocess.run([*command, "update"], check=True)
    subprocess.run([*command, "install", "--download-only", "--no-install-recommends", *PACKAGES], check=True)
    for package in (apt / "archives").glob("*.deb"):
        subprocess.run(["dpkg-deb", "--extract", package, folder / "root"], check=True)


def _unpack_wheels(folder: Path) -> None:
    """The versions that this machine has."""
    command = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--only-binary=:all:"]
    command += [f"--target={folder / 'wheels'}", *(f"--platform={name}" for name in PLATFORMS)]
    subprocess.run([*command, *(f"{name}=={version(name)}" for name in WHEELS)], check=True)


def _jobs() -> dict[str, Job]:
    from benchmarks.corpora import COFFEE, load
    from benchmarks.orders import in_kitchen, load_orders
    from benchmarks.spotting import KEYWORDS

    workloads = {
        "digit strings": ({"grammar": "digits"}, load("dev-digit-strings")),
        "single commands": ({"grammar": "commands"}, load("dev-commands")),
        "8 kHz digits": ({"grammar": "digit"}, load("dev-digits-8k")),
        "spelt letters": ({"grammar": "letters"}, load("dev-letters")),
        "coffee orders in kitchen noise": ({"grammar": str(COFFEE)}, in_kitchen(load_orders(), 12)[::5]),
        "wake words": ({"words": KEYWORDS, "spot": True}, load("dev-wake")),
        "paper preset": ({"preset": "paper"}, load("dev-digit-strings")),
    }
    return {
        name: (arguments, [clip.samples for clip in clips[:: -(-len(clips) // MOST_FILES)]])
        for name, (arguments, clips) in workloads.items()
    }


def _hear(job: Job) -> list[tuple[str, float]]:
    arguments, files = job
    recognizer = Recognizer(**arguments)
    return [(result.text, result.confidence) for result in (recognizer.recognize(one, 16000) for one in files)]


def _vector_instructions(kernel: Any) -> dict[str, int]:
    """How often each instruction has a whole NEON register as its operand."""
    dispatcher = inspect.getclosurevars(kernel).nonlocals["dispatcher"]
    names = re.findall(r"^\s+(\w+)\s+v\d+\.(?:4s|8h)", "".join(dispatcher.inspect_asm().values()), re.MULTILINE)
    return {name: names.count(name) for name in sorted(set(names), key=names.count, reverse=True)}


def _as_guest(folder: Path) -> None:
    heard = {name: _hear(job) for name, job in pickle.loads((folder / "jobs").read_bytes()).items()}
    code = {name: _vector_instructions(kernel) for name, kernel in HOT_KERNELS.items()}
    (folder / "results").write_bytes(pickle.dumps((os.uname().machine, heard, code)))


def _run_guest(folder: Path) -> Any:
    root = folder / "root"
    paths = folder / "wheels", Path(__file__).parents[1], sysconfig.get_path("purelib")
    subprocess.run(["rm", "-rf", folder / "cache"], check=True)  # a kernel from the cache cannot show its code
    environment = {
        "PYTHONHOME": root / "usr",
        "PYTHONPATH": os.pathsep.join(map(str, paths)),
        "NUMBA_CACHE_DIR": folder / "cache",
        "XDG_CACHE_HOME": folder / "cache",
        "NUMBA_CPU_NAME": CPU,
        "NUMBA_CPU_FEATURES": "+neon",
    }
    python = ["qemu-aarch64", "-cpu", CPU, "-L", root, root / "usr/bin/python3"]
    subprocess.run([*python, "-m", "benchmarks.arm64", folder, "guest"], env=os.environ | environment, check=True)
    return pickle.loads((folder / "results").read_bytes())


def main(folder: Path) -> None:
    if not (folder / "root").exists():
        _unpack_python(folder)
    if not (folder / "wheels").exists():
        _unpack_wheels(folder)
    jobs = _jobs()
    (folder / "jobs").write_bytes(pickle.dumps(jobs))
    machine, heard, code = _run_guest(folder)
    rows = []
    for name, job in jobs.items():
        pairs = list(zip(_hear(job), heard[name], strict=True))
        differences = [abs(own[1] - other[1]) for own, other in pairs if own[0] == other[0]]
        rows.append((name, len(pairs), len(differences), f"{max(differences):.3f}"))
    print(table(("workload", "files", f"same words on {machine}", "most change in confidence"), rows, markdown=True))
    rows = [(name, sum(counts.values()), ", ".join(list(counts)[:5])) for name, counts in code.items()]
    print("\n" + table(("kernel", "NEON instructions", "the commonest"), rows, markdown=True))
    sys.exit(not all(code.values()))


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    (_as_guest if sys.argv[2:] == ["guest"] else main)(Path(sys.argv[1]).resolve())
