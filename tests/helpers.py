import subprocess
import sys
from functools import cache
from pathlib import Path

import numpy as np

from synthrec.acoustics.speech import find_voice, speak
from synthrec.library.load import load_library

ROOT = Path(__file__).parents[1]
RATE = 16000
SENTENCE = "four one nine seven"
COMMAND = [sys.executable, "-m", "synthrec"]

library = cache(load_library)


@cache
def spoken(text, voice=None, name="en-us"):
    samples = speak(text.split(), library(name), find_voice(library(name), voice))
    samples.flags.writeable = False
    return samples


def noise(seconds, level=1e-4, seed=0):
    return np.random.default_rng(seed).normal(0, level, round(seconds * RATE)).astype(np.float32)


def run(*arguments, **options):
    """The command in a process of its own."""
    return subprocess.run([*COMMAND, *map(str, arguments)], capture_output=True, timeout=120, **options)


def extension(folder, text="", parent="en-us"):
    """A library that changes `parent` by the given YAML, which starts on line 3."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "library.yaml").write_text(f"format: 2\nextends: {parent}\n{text}", encoding="utf-8")
    return folder
