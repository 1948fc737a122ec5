"""Edits to the files of a library: all of them or none, and only inside its folder."""

import itertools
import os
import shutil
import tempfile
from pathlib import Path
from typing import Any

from synthrec.errors import LibraryError, SynthrecError
from synthrec.files.places import keep_copy
from synthrec.files.text import encoded_like, fold, read_text
from synthrec.library.load import read_library, resolve_library, yaml_files
from synthrec.library.patch import patched
from synthrec.library.schema import MODEL_FILE
from synthrec.library.write import Key, as_document, nested, value_at
from synthrec.library.yamlfile import Node, parse_yaml
from synthrec.model.file import write_layers
from synthrec.model.load import own_layers
from synthrec.model.parameters import Layer


def free_name(wanted: Path) -> Path:
    names = (wanted.with_name(f"{wanted.name}{f'-{number}' * (number > 1)}") for number in itertools.count(1))
    return next(path for path in names if not os.path.lexists(path))


def _as_written(tree: Node, key: Key) -> tuple[int, Key]:
    """How much of the key a file has, and the key as it spells it: a word may have any letter case."""
    entries = tree.value.get(key[0]) if isinstance(tree.value, dict) else None
    if entries is None or len(key) < 2 or not isinstance(entries.value, dict):
        return int(entries is not None), key
    own = next((name for name in entries.value if (fold(name) if key[0] == "words" else name) == key[1]), None)
    return (1, key) if own is None else (2, (key[0], own, *key[2:]))


def _no_longer(value: Any, node: Node | None, key: Key, saved: Any) -> Any:
    """A list that a file leaves short, for its parent to complete, stays so unless the rest has changed."""
    for name in key:
        node = node.value.get(name) if node and isinstance(node.value, dict) else None
    if not (key[-1].endswith("_hz") and node and all(isinstance(own, list) for own in (node.value, value, saved))):
        return value
    length = len(node.value)
    return value[:length] if value[length:] == saved[length : len(value)] else value


def _new_texts(folder: Path, values: dict[Key, Any], saved: dict[str, Any]) -> dict[Path, str]:
    """A value goes into the file that has its entry, else one that has its section, else the main one."""
    texts = {path: read_text(path, LibraryError) for path in yaml_files(folder)}
    trees = {path: parse_yaml(text, str(path), []) for path, text in texts.items()}
    shares: dict[Path, dict[Key, Any]] = {}
    for key, value in values.items():
        path = max(trees, key=lambda path: _as_written(trees[path], key)[0])
        shares.setdefault(path, {})[_as_written(trees[path], key)[1]] = _no_longer(
            value, trees[path], key, value_at(saved, key)
        )
    return {path: patched(texts[path], nested(own)) for path, own in shares.items()}


def _replace_all(drafts: dict[Path, Path], seen: dict[Path, bytes]) -> None:
    """Each draft has the old file beside it, to be put back if a later one fails."""
    done: list[Path] = []
    try:
        for path, draft in drafts.items():
            if (path.read_bytes() if path.exists() else None) != seen.get(path):
                raise SynthrecError(f"not saved: {path} has just been changed by something else; save again")
            os.replace(draft, path)
            done.append(path)
    except BaseException:
        for path in done:
            os.replace(f"{drafts[path]}.before", path) if path in seen else path.unlink()
        raise


def save_in_place(
    folder: Path,
    seen: dict[Path, bytes],
    values: dict[Key, Any],
    addition: Layer | None,
    saved: dict[str, Any],
    expected: dict[str, Any],
) -> None:
    """`seen` is what the files held when they were read, and `saved` their document. They must give `expected`."""
    texts = _new_texts(folder, values, saved)
    array = folder / MODEL_FILE
    if links := [path for path in (*texts, *[array] * (addition is not None)) if path.is_symlink()]:
        raise SynthrecError(f"not saved: {links[0]} is a link, and the studio writes only inside the library's folder")
    if as_document(resolve_library(read_library(folder, texts))) != expected:
        raise SynthrecError(
            "not saved: these files are laid out in a way that cannot take the changes; make them by hand"
        )
    try:
        with tempfile.TemporaryDirectory(dir=folder, prefix=".synthrec-") as scratch:
            drafts = {path: Path(scratch, path.name) for path in texts}
            for path, text in texts.items():
                drafts[path].write_bytes(encoded_like(text, seen.get(path, b"")))
            if addition is not None:
                write_layers([*own_layers([folder]), addition], drafts.setdefault(array, Path(scratch, MODEL_FILE)))
                if array.exists():
                    keep_copy(array)
            for path in filter(Path.exists, drafts):
                shutil.copymode(path, drafts[path])
                shutil.copy2(path, f"{drafts[path]}.before")
            _replace_all(drafts, seen)
    except OSError as problem:
        raise SynthrecError(f"not saved: cannot write in {folder}: {problem.strerror or problem}") from None
