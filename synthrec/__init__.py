"""Speech recognition from synthetic phoneme prototypes. The names in `__all__` are the public interface."""

import importlib
from typing import TYPE_CHECKING, Any

from synthrec.errors import AudioError, AudioWarning, GrammarError, LibraryError, SynthrecError

if TYPE_CHECKING:
    from synthrec.recognizer import Recognizer
    from synthrec.result import Result

__version__ = "0.1.0"
__all__ = ["AudioError", "AudioWarning", "GrammarError", "LibraryError", "Recognizer", "Result", "SynthrecError"]

_LAZY = {"Recognizer": "synthrec.recognizer", "Result": "synthrec.result"}  # so that `--help` needs no Numba


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module 'synthrec' has no attribute {name!r}")
    return getattr(importlib.import_module(_LAZY[name]), name)
