"""Finding a library and reading its files."""

import os
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from synthrec.errors import LibraryError, suggest
from synthrec.files.places import data_folder
from synthrec.library.format_1 import as_of_format_1, holds_format_1
from synthrec.library.inherit import extended, fold_words, keep_f1_as_target
from synthrec.library.language import CODE, as_tag, without_region
from synthrec.library.lexicons import read_lexicon
from synthrec.library.resolve import Resolver
from synthrec.library.schema import FORMAT_VERSION, MAIN_FILE, LibraryData
from synthrec.library.typed import build
from synthrec.library.types import Library
from synthrec.library.yamlfile import Node, as_node, merge, parse_yaml, read_yaml

DEFAULT_LIBRARY = "en-us"
IPA_LIBRARY = "ipa"
MAX_ANCESTORS = 16
_FIRST_NAMES = ("en-us", "en-us-rules", "sv")  # as released. A user's folder wins over any other name

PathLike = str | os.PathLike[str]


def shipped_libraries() -> dict[str, Path]:
    return {path.parent.name: path.parent for path in sorted(data_folder("phoneme_library").glob(f"*/{MAIN_FILE}"))}


@cache
def _defaults() -> Node:
    """The phonetic facts that hold in every library until it states its own."""
    return read_yaml(data_folder("phoneme_library") / "defaults.yaml", [])


def find_library(name: PathLike, beside: Path = Path()) -> Path:
    """The folder of a path, or of a shipped library's name. `./en-us` is a path; `en-us` is not."""
    shipped = shipped_libraries()
    if isinstance(name, str) and name in _FIRST_NAMES:
        return shipped[name]
    path = beside / name
    if path.name == MAIN_FILE:
        path = path.parent
    if os.path.isfile(path / MAIN_FILE):
        return path
    if isinstance(name, str) and name in shipped:
        return shipped[name]
    if os.path.exists(path):
        raise LibraryError(f"{path} is not a library: a library is a folder that holds {MAIN_FILE}")
    raise LibraryError(
        f"there is no library {str(name)!r}{suggest(str(name), shipped)}; "
        f"give a folder, or one of: {', '.join(shipped)}"
    )


def library_of_language(code: str) -> str:
    """The name of the shipped library for a code such as pt_BR: its region's, its language's, or else the chart."""
    shipped = shipped_libraries().keys() - {IPA_LIBRARY}
    general = DEFAULT_LIBRARY if without_region(code) == without_region(DEFAULT_LIBRARY) else without_region(code)
    return next((name for name in (as_tag(code), general) if name in shipped), IPA_LIBRARY)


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


def read_library(name: PathLike, texts: Mapping[Path, str] | None = None) -> Written:
    """`texts` stand in for some of its files."""
    problems: list[str] = []
    lineage = _lineage(find_library(name), problems, texts or {})
    tree = _defaults()
    lender = None
    frozen = any(map(holds_format_1, lineage))
    for folder, sections in reversed(lineage.items()):
        if sections.get("format", Node("", "")).value in ("1", "2"):
            keep_f1_as_target(sections, tree)
        tree = extended(tree, Node(sections, f"{folder / MAIN_FILE}:1"), problems)
        lender = _named_library(sections.get("spreads_from"), folder, frozen) or lender
    model_folders = tuple(_lineage(lender, problems, {}, frozen)) if lender else ()
    return Written(tree, tuple(lineage), model_folders, problems)


def resolve_library(written: Written, change: Node | None = None) -> Library:
    """One LibraryError lists every problem, a line each."""
    problems = list(written.problems)
    tree = merge(written.tree, fold_words(change, problems)) if change else written.tree
    data = build(tree, LibraryData, "", problems)
    name = written.folders[0].resolve().name
    library = Resolver(data, tree, problems).library(name, written.folders, written.model_folders)
    if library is None:
        raise LibraryError("\n".join(dict.fromkeys(problems)))
    return library


def _with_lexicon(written: Written, lexicon: PathLike | None) -> Library:
    if lexicon is None:
        return resolve_library(written)
    return resolve_library(
        written, read_lexicon(Path(lexicon), build(written.tree, LibraryData, "", []), written.problems)
    )


def load_for_language(code: str, lexicon: PathLike | None = None) -> Library:
    """The shipped library that is best for a language, in that language and region."""
    written = read_library(shipped_libraries()[library_of_language(code)])
    return _with_lexicon(written._replace(tree=merge(written.tree, as_node({"language": code}, code))), lexicon)


def load_library(name: PathLike, lexicon: PathLike | None = None) -> Library:
    """`name` may also be a shipped language with a region, such as de-CH."""
    is_code = isinstance(name, str) and CODE.fullmatch(name) and name not in shipped_libraries()
    if is_code and library_of_language(str(name)) != IPA_LIBRARY and not os.path.exists(name):
        return load_for_language(str(name), lexicon)
    return _with_lexicon(read_library(name), lexicon)


def written_for(library: Library) -> tuple[Written, dict[tuple[str, ...], str]]:
    """Its files, and the values that make it from those: a grammar may have given it a language."""
    written = read_library(library.folders[0])
    has_own_language = resolve_library(written).data.language == library.data.language
    return written, {} if has_own_language else {("language",): library.data.language or ""}
