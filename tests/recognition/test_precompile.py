"""A command that runs for long has its kernels compiled by another process."""

import subprocess
import sys

import pytest

from synthrec.kernels import jit
from synthrec.recognition.precompile import compiling_apart

COUNT_KERNELS = """
import gc, sys
from synthrec import Recognizer
from synthrec.kernels.cache import CachedKernel
from synthrec.recognition.precompile import compile_kernels
from synthrec.recognition.recognizer import warm_up

def count():
    print(sum(len(one.overloads) for one in gc.get_objects() if type(one) is CachedKernel))

compile_kernels()
count()
for recognizer in Recognizer(), Recognizer("commands", nbest=3), Recognizer(words="one two", spot=True):
    warm_up(recognizer)
    recognizer.recognize(sys.argv[1], no_input=5)
count()
"""


@pytest.fixture
def uncached(monkeypatch, tmp_path):
    """Makes kernels that share one cache file, which is not there yet."""
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))

    def make():
        def double(value):
            return 2 * value

        return jit.kernel(double)

    return make


def test_only_the_first_kernel_that_is_missing_has_the_cache_filled(uncached):
    kernel, calls = uncached(), []
    with jit.on_first_cache_miss(lambda: calls.append(uncached()(1))):
        assert kernel(2) == 4
        assert kernel.stats.cache_hits and not kernel.stats.cache_misses
        assert kernel(0.25) == 0.5
    assert calls == [2]


def test_nothing_is_filled_for_a_cached_kernel_or_afterward(uncached):
    calls = []
    uncached()(1)
    with jit.on_first_cache_miss(lambda: calls.append(1)):
        assert uncached()(2) == 4
    assert uncached()(0.25) == 0.5
    assert not calls


def test_a_missing_kernel_starts_a_child_that_ends_well(uncached, monkeypatch):
    run, children = subprocess.run, []
    monkeypatch.setattr(subprocess, "run", lambda *given, **more: children.append(run(*given, **more, timeout=600)))
    with compiling_apart():
        assert uncached()(2) == 4
    assert [child.returncode for child in children] == [0]


def test_a_kernel_is_compiled_here_if_no_child_can_start(uncached, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
    with compiling_apart():
        assert uncached()(2) == 4


def test_other_grammars_need_no_further_kernel(clip):
    done = subprocess.run([sys.executable, "-c", COUNT_KERNELS, clip], capture_output=True, text=True, timeout=600)
    before, after = map(int, done.stdout.split())
    assert before == after > 40
