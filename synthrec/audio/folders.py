"""Finding the recordings in a folder."""

import os
from pathlib import Path

_SUFFIXES = (
    "wav wave flac ogg oga opus mp3 aif aiff aifc sph nist au snd caf w64 rf64 m4a mp4 webm mkv mka aac amr 3gp wma"
)
_STARTS = (b"fLaC", b"OggS", b"ID3", b"NIST_1A", b"\x1a\x45\xdf\xa3")


def _is_audio(path: Path) -> bool:
    if path.suffix[1:].lower() in _SUFFIXES.split():
        return True
    try:
        with open(path, "rb") as file:
            head = file.read(12)
    except OSError:
        return False
    return head.startswith(_STARTS) or head[8:] in (b"WAVE", b"AIFF", b"AIFC", b"M4A ")


def audio_files(folder: Path) -> list[Path]:
    """Every file below `folder` that is audio by name or by content, in order. Hidden ones are passed over."""
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        found += [Path(parent, name) for name in names if not name.startswith(".")]
    return sorted(path for path in found if path.is_file() and _is_audio(path))
