"""Kernels compiled by another process, for the commands that run for long.

Numba keeps all that it has compiled with, which is several times the memory of a recogniser. It keeps little of a
kernel that it loads from its cache.
"""

import contextlib
import subprocess
import sys
from contextlib import AbstractContextManager

import numpy as np

from synthrec.frontend.framing import SAMPLE_RATE
from synthrec.kernels.jit import on_first_cache_miss
from synthrec.recognition.recognizer import Recognizer, warm_up
from synthrec.recognition.result import worked_out
from synthrec.synthesis.prototypes import find_voice
from synthrec.synthesis.speech import speak

_GRAMMAR = "numbers"
_TEXTS = ("twenty one", "one hundred and", "nothing of the kind")  # a sentence, an unfinished one, and other speech


def compile_kernels() -> None:
    """Runs every kernel that a stream needs under the default preset, so that no client has to wait for one."""
    with contextlib.suppress(KeyboardInterrupt):  # Ctrl-C reaches the parent too, which reports it
        for recognizer in (Recognizer(_GRAMMAR), Recognizer(_GRAMMAR, nbest=2, min_confidence=0)):
            warm_up(recognizer)
            library = recognizer.engine.library
            stream = recognizer.stream(SAMPLE_RATE, no_match=True)
            for text in _TEXTS:
                samples = speak(text.split(), library, find_voice(library, None))
                stream.feed(np.pad(samples, (0, 3 * SAMPLE_RATE)))
                stream.partial()
                worked_out(recognizer.recognize(samples, SAMPLE_RATE))
            stream.finish()


def _compile_in_child() -> None:
    """If the child fails, this process compiles what is still missing."""
    script = f"import sys; sys.path[:] = {sys.path!r}; from {__name__} import compile_kernels; compile_kernels()"
    with contextlib.suppress(OSError):
        subprocess.run([sys.executable, "-c", script], stdin=subprocess.DEVNULL, check=False)


def compiling_apart() -> AbstractContextManager[None]:
    """Within the context, a kernel that is not cached first has a child process fill the cache."""
    return on_first_cache_miss(_compile_in_child)
