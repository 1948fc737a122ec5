"""Making library folders: whole or not at all, and never over another unasked."""

import json
import os
import re
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from synthrec.errors import SynthrecError
from synthrec.files.places import data_folder, keep_copy, whole
from synthrec.files.text import read_text
from synthrec.library.format_1 import as_of_format_1
from synthrec.library.language import CODE, language_file, without_region
from synthrec.library.load import IPA_LIBRARY, library_of_language, shipped_libraries, yaml_files
from synthrec.library.patch import flow
from synthrec.library.schema import ESPEAK, GRUUT, MAIN_FILE, MODEL_FILE
from synthrec.library.types import Library

Report = Callable[[str], None]


def _silent(message: str) -> None:
    pass


def _own_files(folder: Path) -> list[Path]:
    return [*yaml_files(folder), *folder.glob(MODEL_FILE)]


def check_target(target: Path, force: bool) -> None:
    if target.exists() and not (target.is_dir() and not any(target.iterdir())):
        if not (target / MAIN_FILE).is_file():
            raise SynthrecError(f"{target} exists and is not a library; choose another name")
        if not force:
            raise SynthrecError(f"{target} is already a library; choose another name, or replace it with --force")


@contextmanager
def new_folder(target: Path, force: bool, report: Report = _silent) -> Iterator[Path]:
    """Yields an empty folder that becomes `target`. Whatever else a replaced library's folder held stays.

    The library that is replaced is kept beside it.
    """
    check_target(target, force)
    target.parent.mkdir(parents=True, exist_ok=True)
    with whole(target) as draft:
        if target.exists():
            shutil.copytree(target, draft, symlinks=True)
            for path in _own_files(draft):
                path.unlink()
        draft.mkdir(exist_ok=True)
        yield draft
        if (target / MAIN_FILE).exists():
            names = sorted({path.name for path in _own_files(target)} - {path.name for path in draft.iterdir()})
            also = f", with {', '.join(names)}" if names else ""
            report(f"the library that was in {target} is kept in {keep_copy(target)}{also}")


def reference_to(folder: Path, origin: Path) -> str:
    """How a library in `origin` names the one in `folder`."""
    for name, shipped in shipped_libraries().items():
        if folder.samefile(shipped) or folder.samefile(as_of_format_1(shipped)):
            return name
    if folder.resolve().drive != origin.resolve().drive:
        return folder.resolve().as_posix()
    path = Path(os.path.relpath(folder.resolve(), origin.resolve())).as_posix()
    return path if path.startswith("..") else f"./{path}"


def links(library: Library, target: Path) -> dict[str, str]:
    """The other libraries that this one needs, as a copy in `target` must name them."""
    needed = {"extends": library.folders[1:], "spreads_from": library.model_folders}
    return {key: reference_to(folders[0], target) for key, folders in needed.items() if folders}


def copy_library(library: Library, target: Path, force: bool, report: Report = _silent) -> None:
    if any(target.resolve() == folder.resolve() for folder in (*library.folders, *library.model_folders)):
        raise SynthrecError(f"{target} is part of the library being copied")
    with new_folder(target, force, report) as draft:
        for path in _own_files(library.folders[0]):
            if path.name == MODEL_FILE:
                shutil.copyfile(path, draft / path.name)
                continue
            text = read_text(path)
            for key, name in links(library, target).items():
                value = name if re.fullmatch(r"[\w./-]+", name) else json.dumps(name, ensure_ascii=False)
                text = re.sub(rf"(?m)^{key}:.*$", f"{key}: {value}".replace("\\", r"\\"), text)
            (draft / path.name).write_text(text, encoding="utf-8")


def _lines_for(language: str) -> dict[str, str]:
    """Those of the starter's that depend on the language, each with what replaces it."""
    parent = library_of_language(language)
    lines = {"extends: ipa\n": f"extends: {parent}\n", "# language: xx\n": f"language: {flow(language)}\n"}
    if parent == IPA_LIBRARY and without_region(language) in language_file("symbols/gruut")["languages"]:
        lines["# dictionary: xx\n"] = f"dictionary: {{package: [{ESPEAK}, {GRUUT}{without_region(language)}]}}\n"
    return lines


def start_library(target: Path, language: str | None, force: bool, report: Report = _silent) -> None:
    """An extension of the language's shipped library, or else of the IPA chart."""
    if language and not CODE.fullmatch(language):
        raise SynthrecError(f"a language is a code such as uk or pt_BR, not {language!r}")
    lines = {"# dictionary: xx\n": ""} | (_lines_for(language) if language else {})
    with new_folder(target, force, report) as draft:
        for path in yaml_files(data_folder("phoneme_library") / "new" / "starter"):
            text = "".join(lines.get(line, line) for line in read_text(path).splitlines(keepends=True))
            (draft / path.name).write_text(text, encoding="utf-8")
