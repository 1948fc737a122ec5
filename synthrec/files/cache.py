"""Large objects in the user's cache folder. Their arrays are mapped, so only the pages that are read take memory."""

import contextlib
import mmap
import os
import pickle
import struct
import tempfile
import zlib
from pathlib import Path
from typing import IO, Any

MOST_FILES = 4  # are kept: those that were last used
_SUFFIX = ".network"
_ALIGNMENT = 64
_BLOCK = 1 << 20
_TRAILER = struct.Struct("<QI")  # where the pickled part begins, and the checksum of all before the trailer


def cache_folder() -> Path | None:
    """None if the user wants none, or has no home."""
    if chosen := os.environ.get("SYNTHREC_CACHE"):
        return None if chosen == "off" else Path(chosen)
    root = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return Path(root, "synthrec") if os.path.isabs(root) else None


def _checksum(file: IO[bytes], size: int) -> int:
    file.seek(0)
    checksum = 0
    for at in range(0, size, _BLOCK):
        checksum = zlib.crc32(file.read(min(_BLOCK, size - at)), checksum)
    return checksum


def _write(file: IO[bytes], value: object) -> None:
    arrays: list[pickle.PickleBuffer] = []
    pickled = pickle.dumps(value, 5, buffer_callback=arrays.append)
    spans = []
    for array in arrays:
        file.write(bytes(-file.tell() % _ALIGNMENT))
        spans.append((file.tell(), file.write(array.raw())))
    start = file.tell()
    pickle.dump((spans, pickled), file)
    file.write(_TRAILER.pack(start, _checksum(file, file.tell())))


def store(folder: Path, name: str, value: object) -> None:
    """A folder that cannot be written only costs the next run its time."""
    with contextlib.suppress(OSError, pickle.PicklingError):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            with open(Path(scratch, name), "w+b") as file:
                _write(file, value)
            os.replace(file.name, folder / f"{name}{_SUFFIX}")
        for old in sorted(folder.glob(f"*{_SUFFIX}"), key=os.path.getmtime)[:-MOST_FILES]:
            old.unlink()


def _is_own(file: IO[bytes]) -> bool:
    """A pickle can run code, so another user's is not read."""
    return not hasattr(os, "getuid") or os.fstat(file.fileno()).st_uid == os.getuid()


def fetch(folder: Path, name: str) -> Any:
    """None if it is missing or damaged."""
    path = folder / f"{name}{_SUFFIX}"
    try:
        with open(path, "rb") as file:
            size = file.seek(-_TRAILER.size, os.SEEK_END)
            start, checksum = _TRAILER.unpack(file.read())
            if not _is_own(file) or _checksum(file, size) != checksum:
                return None
            file.seek(start)
            spans, pickled = pickle.load(file)
            memory = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_COPY))
        value = pickle.loads(pickled, buffers=[memory[at : at + length] for at, length in spans])
    except Exception:  # unpickling may raise anything
        return None
    with contextlib.suppress(OSError):
        path.touch()
    return value
