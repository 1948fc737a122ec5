"""Where a private part of Numba is missing, its public API gives the same results."""

import json
import os
import subprocess
import sys

import numpy as np
import pytest
from helpers import run

from synthrec.kernels import internals, jit
from synthrec.kernels.lanes import LANES, load, splat, store, total


def test_this_numba_has_every_part():
    assert [name for name in internals.PARTS if internals.part(name) is None] == []


@pytest.mark.parametrize("name", internals.PARTS)
def test_a_kernel_works_without_any_one_part(name, monkeypatch, tmp_path):
    monkeypatch.setitem(internals.PARTS, name, internals.PARTS[name] + "_that_is_gone")
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(jit, "check_types", False)
    assert internals.part(name) is None

    @jit.inline
    def doubled(values):
        return load(values, 0) * splat(2)

    def double(values):
        store(values, 0, doubled(values))
        return total(load(values, 0))

    kernel, values = jit.hot_kernel(double), np.ones(LANES, np.float32)
    assert [kernel(values), kernel(values)] == [2 * LANES, 4 * LANES]


def test_the_recogniser_hears_the_same_without_them_all(clip):
    command = "recognize", clip, "--format", "jsonl"
    public = run(*command, env=os.environ | {"SYNTHREC_PUBLIC_NUMBA": "1"})
    assert public.returncode == 0, public.stderr
    assert json.loads(public.stdout) == json.loads(run(*command).stdout)


def test_loading_the_kernels_does_not_import_numbas_library(clip):
    script = "import sys, synthrec; synthrec.Recognizer(nbest=2).recognize(sys.argv[1]).voice; print(*sys.modules)"
    for _ in range(2):  # the first may have to compile
        done = subprocess.run([sys.executable, "-c", script, clip], capture_output=True, text=True, timeout=300)
    assert "synthrec.search.lattice.words" in done.stdout and "numba.np.arraymath" not in done.stdout
