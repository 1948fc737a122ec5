"""Speech recognition from synthetic phoneme prototypes. The names in `__all__` are the public interface."""

import importlib
from typing import TYPE_CHECKING, Any

from synthrec.errors import AudioError, AudioWarning, GrammarError, GrammarWarning, LibraryError, SynthrecError

if TYPE_CHECKING:
    from synthrec.frontend.export import features
    from synthrec.frontend.transforms import fit_transform
    from synthrec.recognition.recognizer import Recognizer
    from synthrec.recognition.result import Result
    from synthrec.recognition.search import Search

__version__ = "0.1.0"
__all__ = [
    "AudioError",
    "AudioWarning",
    "GrammarError",
    "GrammarWarning",
    "LibraryError",
    "Recognizer",
    "Result",
    "Search",
    "SynthrecError",
    "features",
    "fit_transform",
]

# Imported on first use, so that `--help` needs no Numba.
_LAZY = {
    "Recognizer": "synthrec.recognition.recognizer",
    "Result": "synthrec.recognition.result",
    "Search": "synthrec.recognition.search",
    "features": "synthrec.frontend.export",
    "fit_transform": "synthrec.frontend.transforms",
}


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module 'synthrec' has no attribute {name!r}")
    return getattr(importlib.import_module(_LAZY[name]), name)
