import random
import subprocess
import sys
from collections import defaultdict
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from benchmarks.releases import Release
from synthrec import GrammarError
from synthrec.grammar.load import load_grammar
from synthrec.grammar.meaning import Parser
from synthrec.grammar.spoken import spoken_net
from synthrec.grammar.wordnet import END, START
from synthrec.library.load import load_library
from synthrec.synthesis.prototypes import find_voice
from synthrec.synthesis.speech import speak
from synthrec.text import espeak
from synthrec.text.numbers import number_names
from synthrec.text.values import NumberReader

ROOT = Path(__file__).parents[1]
RATE = 16000
SENTENCE = "four one nine seven"
LONGEST = 4
COMMAND = [sys.executable, "-m", "synthrec"]

library = cache(load_library)
needs_espeak = pytest.mark.skipif(not espeak.is_installed(), reason="espeak-ng is not installed")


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
    (folder / "library.yaml").write_text(f"format: 3\nextends: {parent}\n{text}", encoding="utf-8")
    return folder


def old_release(commit, scratch):
    try:
        return Release(commit, scratch)
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"the commit {commit} is needed: use a full git clone")


@contextmanager
def unchanged(folder):
    before = {path.name: path.read_bytes() for path in folder.iterdir()}
    yield
    assert before == {path.name: path.read_bytes() for path in folder.iterdir()}


def walk(leaving, start, is_final, longest):
    seen, pending = {(start, ())}, [(start, ())]
    while pending:
        node, said = pending.pop()
        for target, word in leaving[node]:
            step = (target, (*said, word) if word else said)
            if len(step[1]) <= longest and step not in seen:
                seen.add(step)
                pending.append(step)
    return {" ".join(said) for node, said in seen if said and is_final(node)}


def sentences(net, longest=LONGEST):
    assert not net.problems
    leaving = defaultdict(list)
    for arc in net.arcs:
        leaving[arc.source].append((arc.target, arc.word))
    return walk(leaving, START, lambda node: node == END, longest)


@cache
def _parser(grammar):
    return Parser(spoken_net(load_grammar(grammar), library("en-us")), NumberReader(number_names(library("en-us"))))


def meaning(grammar, said):
    return _parser(grammar).parse(said.split())


def text_of(grammar, said, numerals=False):
    return _parser(grammar).text(said.split(), numerals)


def slots(grammar, said):
    return [(slot.name, slot.value) for slot in meaning(grammar, said).slots]


def check_damage(tmp_path, sample):
    """Any damage to a grammar gives a net or our error."""
    chance, loaded = random.Random(0), 0
    for _ in range(300):
        text = list(sample)
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(text))
            text[at : at + chance.randint(0, 8)] = chance.choice([*'<>()[]{}|;:=/"\\\n\0é. -#0', "", "[]", "{}"])
        (tmp_path / "g").write_text("".join(text))
        try:
            loaded += bool(load_grammar(tmp_path / "g").contracted())
        except GrammarError as error:
            assert str(tmp_path) in str(error)
    assert 0 < loaded < 300
