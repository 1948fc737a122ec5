"""The folder in which a fit keeps its spectra and its progress, so that it can resume."""

import hashlib
import os
import pickle
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from synthrec.errors import SynthrecError
from synthrec.files.places import data_folder, whole
from synthrec.fitting.corpus.recordings import Corpus, Report
from synthrec.library.schema import MODEL_FILE
from synthrec.library.types import Library
from synthrec.library.write import as_document

_MARK = "synthrec-fit"
PROGRESS = "progress"  # the file that is stored after each round
# Of disk: at least, and for each word of the transcripts.
LANGUAGE_MB = (100, 0.015)
SPEAKER_MB = (5, 0.01)


def store(path: Path, value: Any) -> None:
    with whole(path) as draft, open(draft, "wb") as file:
        pickle.dump(value, file, pickle.HIGHEST_PROTOCOL)


def load(path: Path) -> Any:
    """Only for what `store` wrote in a workspace, which is private and is emptied unless it is this very fit's."""
    try:
        with open(path, "rb") as file:
            return pickle.load(file)
    except (pickle.UnpicklingError, EOFError):
        raise SynthrecError(f"{path} is damaged; delete {path.parent} and fit again") from None


def fingerprint(corpus: Corpus, start: Library, *options: object) -> str:
    """Changes with anything that the result depends on, the code included."""
    digest = hashlib.sha256(repr((corpus, as_document(start), options)).encode())
    for recording in (*corpus.recordings, *corpus.noises):
        status = recording.path.stat() if os.path.isfile(recording.path) else None
        digest.update(repr(status and (status.st_size, status.st_mtime_ns)).encode())
    arrays = [folder / MODEL_FILE for folder in (*start.folders, *start.model_folders)]
    shipped = sorted(path for name in ("phoneme_library", "languages") for path in data_folder(name).rglob("*.*"))
    for path in filter(Path.exists, (*arrays, *shipped, *sorted(Path(__file__).parents[1].rglob("*.py")))):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def needed_megabytes(corpus: Corpus, target: Path, is_language: bool) -> float:
    """For the workspace and the result, beyond what an interrupted run has stored."""
    least, for_a_word = LANGUAGE_MB if is_language else SPEAKER_MB
    stored = sum(path.stat().st_size for path in workspace_of(target).glob("*")) / 1e6
    return least + max(for_a_word * sum(len(one.words) for one in corpus.recordings) - stored, 0)


def workspace_of(target: Path) -> Path:
    return target.resolve().with_name(f".{target.resolve().name}.fitting")


@contextmanager
def workspace(target: Path, mark: str, report: Report) -> Iterator[Path]:
    """A folder beside `target`. It stays if the block is interrupted, for a run with the same mark to go on in."""
    folder = workspace_of(target)
    try:
        if folder.exists() and not (folder / _MARK).is_file() and any(folder.iterdir()):
            raise SynthrecError(f"{folder} is in the way: a fit keeps its progress there")
        if (folder / _MARK).is_file() and (folder / _MARK).read_text() != mark:
            shutil.rmtree(folder)
        folder.mkdir(0o700, parents=True, exist_ok=True)
        (folder / _MARK).write_text(mark)
    except OSError as error:
        raise SynthrecError(f"cannot write {folder}: {error.strerror or error}") from None
    try:
        yield folder
    except BaseException:
        if (folder / PROGRESS).exists():
            report(f"the same command will resume from {folder}; delete that folder to give up")
        else:
            shutil.rmtree(folder, ignore_errors=True)
        raise
    shutil.rmtree(folder)
