"""The engines of large grammars, cached under a digest of all that they are compiled from."""

import contextlib
import gc
import hashlib
import os
import shutil
import sys
import warnings
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from synthrec.errors import GrammarWarning, noting_warnings
from synthrec.files.cache import cache_folder, fetch, store
from synthrec.files.places import data_folder
from synthrec.files.text import MAX_TEXT_BYTES, note_read, noting_reads
from synthrec.grammar.load import Grammar, grammar_files
from synthrec.kernels.memory import return_freed_memory
from synthrec.library.load import PathLike, yaml_files
from synthrec.library.types import Library
from synthrec.model.load import SHARED_MODEL, forget_shared_model, model_files
from synthrec.recognition.engine import Engine, without_collection
from synthrec.text.analogy import forget_analogies

MIN_STATES = 50_000  # of the second pass; fewer compile in about a second


class _Entry(NamedTuple):
    parts: dict[str, Any]  # of the engine
    files: dict[Path, str | None]  # that were read, such as imports, each with its digest
    warnings: list[str]


def _digest(path: Path) -> str | None:
    """None for what cannot be read twice, such as a pipe."""
    with contextlib.suppress(OSError, ValueError):
        if path.is_file() and (path.suffix == ".npz" or path.stat().st_size <= MAX_TEXT_BYTES):
            return hashlib.sha256(path.read_bytes()).hexdigest()
    return None


@cache
def _installation() -> str:
    """It changes with our code and data, with any package, and with espeak-ng."""
    paths = [*Path(__file__).parents[1].rglob("*.py"), SHARED_MODEL]
    paths += (path for name in ("grammars", "languages") for path in data_folder(name).rglob("*"))
    paths += data_folder("phoneme_library").rglob("*.yaml")
    paths += (Path(name) for name in sys.path if name.endswith("-packages") and os.path.isdir(name))
    paths += (Path(found) for found in [shutil.which("espeak-ng")] if found)
    stamps = [(str(path), status.st_mtime_ns, status.st_size) for path in sorted(paths) for status in [path.stat()]]
    return repr((sys.version, stamps))


def source_files(grammar: Grammar | None, library: Library, lexicon: PathLike | None) -> list[Path]:
    """Those that are known before the grammar is read."""
    folders = (*library.folders, *library.model_folders)
    files = [*(path for folder in folders for path in yaml_files(folder)), *model_files(folders)]
    files += [] if lexicon is None else [Path(lexicon)]
    return files + ([] if grammar is None else grammar_files(grammar))


def _name(files: Iterable[Path], choices: object) -> str | None:
    digests = [(os.path.abspath(path), _digest(path)) for path in files]
    if any(digest is None for _, digest in digests):
        return None
    return hashlib.sha256(ascii((digests, choices, _installation())).encode()).hexdigest()[:32]


def _fetched(folder: Path, name: str) -> _Entry | None:
    with without_collection():
        entry: _Entry | None = fetch(folder, name)
    if entry is None:
        return None
    for path, digest in entry.files.items():
        note_read(path)
        if digest is None or _digest(path) != digest:
            return None
    return entry


def _return_memory() -> None:
    """Compilation frees far more than the engine keeps, and the C library would hold on to it."""
    forget_analogies()
    forget_shared_model()  # the cached file has a copy
    gc.collect()
    return_freed_memory()


def cached_engine(make: Callable[[], Engine], files: Iterable[Path], choices: object) -> Engine:
    """What `make` gives. That must follow from the files, those that it reads itself, and the `repr` of `choices`."""
    folder = cache_folder()
    name = _name(files, choices) if folder else None
    if not (folder and name):
        return make()
    if entry := _fetched(folder, name):
        for text in entry.warnings:
            warnings.warn(text, GrammarWarning, stacklevel=3)
        return Engine.of_parts(entry.parts)

    entry = _Entry({}, {}, [])
    read = entry.files
    with noting_reads(lambda path: read.setdefault(path.absolute(), _digest(path))), noting_warnings(entry.warnings):
        engine = make()
    if len(engine.graphs.second.origin) < MIN_STATES:
        return engine
    store(folder, name, entry._replace(parts=engine.parts()))
    if entry := _fetched(folder, name):
        engine = Engine.of_parts(entry.parts)
    _return_memory()
    return engine
