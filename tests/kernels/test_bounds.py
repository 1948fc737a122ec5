import os
import subprocess
import sys

from helpers import ROOT

CHECKED = [
    "tests/search",
    "tests/confidence",
    "tests/frontend/test_bark.py",
    "tests/fitting/test_losses.py",
    *(f"tests/recognition/test_{name}.py" for name in ("stream", "recognizer", "listening")),
    "tests/test_settings.py::test_other_choices_still_recognise",
]


def test_kernels_stay_inside_their_arrays():
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-qx", *CHECKED],
        cwd=ROOT,
        env=os.environ | {"NUMBA_BOUNDSCHECK": "1"},
        capture_output=True,
        text=True,
        timeout=900,
    )
    assert done.returncode == 0, done.stdout[-3000:]
