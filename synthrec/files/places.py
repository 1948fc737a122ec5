"""Finding the packaged data, and writing files whole or not at all, with nothing lost."""

import itertools
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from synthrec.errors import SynthrecError


def data_folder(name: str) -> Path:
    """`grammars`, `languages` or `phoneme_library`: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).parents[1]
    packaged = package / "data" / name
    return packaged if packaged.is_dir() else package.parent / name


@contextmanager
def whole(path: Path) -> Iterator[Path]:
    """Yields a scratch path for a file or folder, which replaces `path` only if the block succeeds."""
    try:
        if path.exists() and not path.is_file() and not path.is_dir():  # a device or pipe cannot be replaced
            yield path
            return
        target = path.resolve()
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".synthrec-") as scratch:
            draft = Path(scratch, "new" + path.suffix)
            old = Path(scratch, "old")
            yield draft
            if draft.is_dir() and target.is_dir():
                target.rename(old)
            try:
                os.replace(draft, target)
            except OSError:
                if old.exists():
                    shutil.move(old, target)
                raise
    except OSError as problem:
        raise SynthrecError(f"cannot write {path}: {problem.strerror or problem}") from None


def keep_copy(path: Path) -> Path:
    """Copies a file or folder to NAME.old, or else NAME.old2 and so on."""
    path = Path(os.path.abspath(path)) if path.name in ("", "..") else path
    names = (path.with_name(f"{path.name}.old{number if number > 1 else ''}") for number in itertools.count(1))
    with whole(kept := next(name for name in names if not os.path.lexists(name))) as draft:
        shutil.copytree(path, draft, symlinks=True) if path.is_dir() else shutil.copy2(path, draft)
    return kept


def check_room(folder: Path, megabytes: float = 0) -> None:
    """Raises now what a long job would meet when it writes into a folder, which need not exist yet."""
    existing = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    try:
        with tempfile.TemporaryFile(dir=existing, buffering=0) as probe:
            probe.write(bytes(4096))
        free = shutil.disk_usage(existing).free / 1e6
    except OSError as problem:
        raise SynthrecError(f"cannot write in {existing}: {problem.strerror or problem}") from None
    if free < megabytes:
        raise SynthrecError(f"cannot write in {existing}: about {megabytes:.0f} MB are needed, and {free:.0f} are free")
