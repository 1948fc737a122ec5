"""Libraries that were fitted in format 1. Their values hold only against the shipped parent of that time."""

import zipfile
from pathlib import Path

from synthrec.files.places import data_folder
from synthrec.library.schema import MODEL_FILE


def holds_format_1(folder: Path) -> bool:
    """False also if the folder has no model file, or a damaged one, which is reported when it is read."""
    try:
        with zipfile.ZipFile(folder / MODEL_FILE) as archive:
            return "format.npy" not in archive.namelist()
    except (OSError, zipfile.BadZipFile):
        return False


def as_of_format_1(folder: Path) -> Path:
    """A shipped library as it was in format 1; any other folder as it is."""
    shipped = data_folder("phoneme_library")
    frozen = shipped / "format-1" / folder.name
    return frozen if folder.parent == shipped and frozen.is_dir() else folder
