"""Finding the packaged data, and writing files whole or not at all."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from synthrec.errors import SynthrecError


def data_folder(name: str) -> Path:
    """`grammars` or `phoneme_library`: inside the package in a wheel, beside it in a checkout."""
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
            draft, old = Path(scratch, "new" + path.suffix), Path(scratch, "old")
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
