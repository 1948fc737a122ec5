"""Finding a library and reading its files."""

import os
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from synthrec.errors import LibraryError, suggest
from synthrec.files.places import data_folder
from synthrec.files.text import fold
from synthrec.library.format_1 import as_of_format_1, holds_format_1
from synthrec.library.lexicons import read_lexicon
from synthrec.library.resolve import Resolver
from synthrec.library.schema import FORMAT_VERSION, MAIN_FILE, LibraryData
from synthrec.library.typed import build
from synthrec.library.types import Library
from synthrec.library.yamlfile import Node, merge, parse_yaml, read_yaml

DEFAULT_LIBRARY = "en-us"
IPA_LIBRARY = "ipa"
MAX_ANCESTORS = 16


def shipped_libraries() -> dict[str, Path]:
    return {path.parent.name: path.parent for path in sorted(data_folder("phoneme_library").glob(f"*/{MAIN_FILE}"))}


@cache
def _defaults() -> Node:
    """The phonetic facts that hold in every library until it states its own."""
    return read_yaml(data_folder("phoneme_library") / "defaults.yaml", [])


def find_library(name: str | os.PathLike[str], beside: Path = Path()) -> Path:
    """The folder of a shipped library's name, or of a path. `./en-us` is a path; `en-us` is not."""
    shipped = shipped_libraries()
    if isinstance(name, str) and name in shipped:
        return shipped[name]
    path = beside / name
    if path.name == MAIN_FILE:
        path = path.parent
    if os.path.isfile(path / MAIN_FILE):
        return path
    if os.path.exists(path):
        raise LibraryError(f"{path} is not a library: a library is a folder that holds {MAIN_FILE}")
    raise LibraryError(
        f"there is no library {str(name)!r}{suggest(str(name), shipped)}; "
        f"give a folder, or one of: {', '.join(shipped)}"
    )


def yaml_files(folder: Path) -> list[Path]:
    """The main file, then the others by name. Hidden files are editors' and archivers' leavings."""
    found = (path for path in folder.iterdir() if path.suffix.lower() in (".yaml", ".yml") and path.name[0] != ".")
    return sorted(found, key=lambda path: (path.name != MAIN_FILE, path.name))


def _read_folder(folder: Path, problems: list[str], texts: Mapping[Path, str]) -> dict[str, Node]:
    """The folder's sections. One may be spread over files, so long as no entry stands twice."""
    sections: dict[str, Node] = {}
    broken = False
    for path in yaml_files(folder):
        try:
            tree = parse_yaml(texts[path], str(path), problems) if path in texts else read_yaml(path, problems)
            if not isinstance(tree.value, dict):
                raise LibraryError(f"{tree.where}: must be a mapping of `key: value` lines")
        except LibraryError as error:
            problems.append(str(error))
            broken = True
            continue
        for key, node in tree.value.items():
            old = sections.get(key)
            if old and isinstance(old.value, dict) and isinstance(node.value, dict):
                for entry in sorted(old.value.keys() & node.value.keys()):
                    first = old.value[entry].where
                    problems.append(f"{node.value[entry].where}: duplicate key {entry!r}, first at {first}")
            elif old and "" not in (old.value, node.value):
                problems.append(f"{node.where}: duplicate key {key!r}, first at {old.where}")
            sections[key] = merge(old, node) if old else node
    if broken:
        raise LibraryError("\n".join(problems))
    version = sections.get("format")
    if version is None:
        problems.append(f"{folder / MAIN_FILE}:1: the line `format: {FORMAT_VERSION}` is missing")
    elif str(version.value).isdecimal() and float(str(version.value)) > FORMAT_VERSION:
        raise LibraryError(
            f"{version.where}: format {version.value} is newer than this synthrec reads ({FORMAT_VERSION}); "
            "upgrade synthrec"
        )
    return sections


def _named_library(node: Node | None, folder: Path, frozen: bool) -> Path | None:
    if node is None or not isinstance(node.value, str):
        return None
    try:
        found = find_library(node.value, folder)
        return as_of_format_1(found) if frozen else found
    except LibraryError as error:
        raise LibraryError(f"{node.where}: {error}") from None


def _fold_words(tree: Node, problems: list[str]) -> Node:
    """Words override each other whatever their letter case."""
    words = tree.value.get("words") if isinstance(tree.value, dict) else None
    if words and isinstance(words.value, dict):
        folded: dict[str, Node] = {}
        for word, node in words.value.items():
            first = folded.setdefault(fold(word), node)
            if first is not node:
                problems.append(f"{node.where}: duplicate key {word!r}, first at {first.where}")
        words.value = folded
    return tree


def _is_under(node: Node, other: Node) -> bool:
    try:
        return float(str(node.value)) < float(str(other.value))
    except ValueError:
        return False


def _complete_lists(change: Node, base: Node, key: str = "") -> None:
    """Formants and bandwidths that `change` leaves out stay those of `base`, as long as they stay in order."""
    if isinstance(change.value, dict) and isinstance(base.value, dict):
        for inner in change.value.keys() & base.value.keys():
            _complete_lists(change.value[inner], base.value[inner], inner)
    elif isinstance(change.value, list) and isinstance(base.value, list) and len(change.value) >= 3:
        rest = base.value[len(change.value) :]
        if key == "bandwidths_hz" or (key == "formants_hz" and rest and _is_under(change.value[-1], rest[0])):
            change.value = change.value + rest


def _lineage(
    first: Path, problems: list[str], texts: Mapping[Path, str], frozen: bool = False
) -> dict[Path, dict[str, Node]]:
    """The sections of a library and of each that it extends, nearest first.

    Values that were fitted in format 1 hold only against the parent of that time, so it is the one that they get.
    """
    lineage: dict[Path, dict[str, Node]] = {}
    folder: Path | None = first
    while folder:
        if len(lineage) > MAX_ANCESTORS or any(folder.samefile(seen) for seen in lineage):
            raise LibraryError(f"{first / MAIN_FILE}: `extends` runs in a circle, or past {MAX_ANCESTORS} libraries")
        lineage[folder] = _read_folder(folder, problems, texts)
        frozen = frozen or holds_format_1(folder)
        folder = _named_library(lineage[folder].get("extends"), folder, frozen)
    return lineage


class Written(NamedTuple):
    """The YAML of a library, merged over that of all that it extends."""

    tree: Node
    folders: tuple[Path, ...]
    model_folders: tuple[Path, ...]
    problems: list[str]


def read_library(name: str | os.PathLike[str], texts: Mapping[Path, str] | None = None) -> Written:
    """`texts` stand in for some of its files."""
    problems: list[str] = []
    lineage = _lineage(find_library(name), problems, texts or {})
    tree = _defaults()
    lender = None
    frozen = any(map(holds_format_1, lineage))
    for folder, sections in reversed(lineage.items()):
        change = _fold_words(Node(sections, f"{folder / MAIN_FILE}:1"), problems)
        # In format 1, the formants that an extension leaves out are the neutral tract's, and not the parent's.
        if "format" in sections and _is_under(Node("1", ""), sections["format"]):
            _complete_lists(change, tree)
        tree = merge(tree, change)
        lender = _named_library(sections.get("spreads_from"), folder, frozen) or lender
    model_folders = tuple(_lineage(lender, problems, {}, frozen)) if lender else ()
    return Written(tree, tuple(lineage), model_folders, problems)


def resolve_library(written: Written, change: Node | None = None) -> Library:
    """One LibraryError lists every problem, a line each."""
    problems = list(written.problems)
    tree = merge(written.tree, _fold_words(change, problems)) if change else written.tree
    data = build(tree, LibraryData, "", problems)
    name = written.folders[0].resolve().name
    library = Resolver(data, tree, problems).library(name, written.folders, written.model_folders)
    if library is None:
        raise LibraryError("\n".join(dict.fromkeys(problems)))
    return library


def load_library(name: str | os.PathLike[str], lexicon: str | os.PathLike[str] | None = None) -> Library:
    written = read_library(name)
    return resolve_library(
        written, None if lexicon is None else read_lexicon(Path(lexicon), written.tree, written.problems)
    )
