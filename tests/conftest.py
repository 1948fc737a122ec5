import os
import tempfile
from pathlib import Path

# As the command does, before NumPy loads: a sum's last digits depend on the number of BLAS threads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

os.environ["SYNTHREC_CACHE"] = (CACHE := tempfile.TemporaryDirectory()).name

import pytest
import soundfile
from helpers import RATE, SENTENCE, spoken

from synthrec import Recognizer
from synthrec.cli.main import main
from synthrec.kernels import jit

jit.check_types = True
# These take longest, so the workers begin with them. While one compiles the kernels, the other compiles checked ones.
SLOW_FILES = [
    "test_bounds",
    "test_real_speech",
    "test_real_living_room",
    "test_format_2",
    "test_edits",
    "test_format_1",
    "test_fit",
    "test_docs",
]


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: (SLOW_FILES + [item.path.stem]).index(item.path.stem))


@pytest.fixture(scope="session")
def corpora():
    folder = os.environ.get("SYNTHREC_CORPORA")
    if not folder:
        pytest.skip("real speech is needed: set SYNTHREC_CORPORA (see docs/accuracy.md)")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def digits():
    return Recognizer()


@pytest.fixture(scope="session")
def clip(tmp_path_factory):
    """SENTENCE as a WAV file."""
    path = tmp_path_factory.mktemp("clip") / "clip.wav"
    soundfile.write(path, spoken(SENTENCE), RATE)
    return path


@pytest.fixture
def cli(capsys):
    """Runs the command in this process. Returns its status, output and errors."""

    def run(*arguments):
        capsys.readouterr()
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        out, err = capsys.readouterr()
        return status, out, "".join(line for line in err.splitlines(True) if "compiling for this" not in line)

    return run
