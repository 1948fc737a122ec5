"""The files of a folder of sentences: `custom_sentences/en`, or `sentences/en` of the intents repository."""

import os
from pathlib import Path

from synthrec.errors import GrammarError
from synthrec.library.language import as_tag, without_region

MOST_FILES = 2000  # in a folder
_DECLARATIONS = "intents.yaml"  # at the root of the repository


def _yaml_files(folder: Path, is_deep: bool = True) -> list[Path]:
    """Hidden files are editors' and archivers' leavings."""
    found = []
    for parent, folders, files in os.walk(folder):
        folders[:] = [name for name in folders if name[0] != "." and is_deep]
        found += [Path(parent, name) for name in files if name[0] != "." and name.lower().endswith((".yaml", ".yml"))]
        if len(found) > MOST_FILES:
            raise GrammarError(f"{folder}: more than the limit of {MOST_FILES:,} YAML files")
    return sorted(found)


def _is_repository(folder: Path) -> bool:
    return os.path.isdir(folder / "sentences") and os.path.isfile(folder / _DECLARATIONS)


def declarations_file(sentences: Path) -> Path | None:
    """Of the repository in which a file lies as sentences/LANGUAGE/INTENT/NAME.yaml."""
    roots = Path(os.path.abspath(sentences)).parents[3:4]
    return roots[0] / _DECLARATIONS if roots and _is_repository(roots[0]) else None


def language_folder(folder: Path, language: str) -> Path:
    """The folder itself, unless it is the whole repository."""
    if not _is_repository(folder):
        return folder
    known = {as_tag(path.name): path for path in (folder / "sentences").iterdir()}
    if not (own := known.get(as_tag(language)) or known.get(without_region(language))):
        raise GrammarError(f"{folder}: has no sentences in the library's language; give one folder of its sentences/")
    return own


def sentence_files(folder: Path) -> list[Path]:
    """In the order in which they are merged. The repository keeps a language's lists and rules apart."""
    if _is_repository(folder):
        return [folder / _DECLARATIONS]
    whole = Path(os.path.abspath(folder))
    if whole.parent.name != "sentences":
        return _yaml_files(folder)
    root = whole.parents[1]
    shared = (
        _yaml_files(root / "lists", is_deep=False)
        if os.path.isdir(root / "lists" / whole.name) or _is_repository(root)
        else []
    )
    return (
        shared
        + _yaml_files(root / "lists" / whole.name)
        + _yaml_files(root / "rules" / whole.name)
        + _yaml_files(folder)
    )
