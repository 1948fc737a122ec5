"""Edits, written as a library that extends the one that they were made to."""

from pathlib import Path
from typing import Any

from synthrec.library.folder import Report, new_folder, reference_to
from synthrec.library.patch import flow, patched
from synthrec.library.schema import FORMAT_VERSION, MAIN_FILE, MODEL_FILE
from synthrec.library.write import Key, nested
from synthrec.model.file import write_layers
from synthrec.model.parameters import Layer


def write_extension(
    parent: Path,
    target: Path,
    values: dict[Key, Any],
    addition: Layer | None,
    force: bool = False,
    report: Report = lambda _: None,
) -> None:
    heading = f"format: {FORMAT_VERSION}\nextends: {flow(reference_to(parent, target))}\n"
    with new_folder(target, force, report) as draft:
        (draft / MAIN_FILE).write_text(patched(heading, nested(values)), encoding="utf-8")
        if addition is not None:
            write_layers([addition], draft / MODEL_FILE)
