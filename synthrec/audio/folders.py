"""Finding the recordings in a folder."""

import os
from pathlib import Path
from typing import NamedTuple

from synthrec.audio.signatures import HEAD_BYTES, container, headerless, id3_bytes

_SOUNDS = (
    "wav wave flac ogg oga opus spx mp3 mp2 aif aiff aifc sph nist au snd caf w64 rf64 m4a m4b mka aac ac3 amr wma wv"
)
_VIDEOS = "mp4 m4v mov webm mkv 3gp 3g2 avi wmv asf flv ogv mpg mpeg vob mts m2ts mxf"
_SUFFIXES = {f".{ending}" for ending in f"{_SOUNDS} {_VIDEOS}".split()}
MOST_NAMED = 5


class Listing(NamedTuple):
    recordings: list[Path]
    others: list[Path]

    def remark(self, folder: Path) -> str:
        """On the files that are passed over; empty if there are none."""
        count = len(self.others)
        names = [str(path.relative_to(folder)) for path in self.others[:MOST_NAMED]]
        more = f" and {count - MOST_NAMED} more" * (count > MOST_NAMED)
        hint = "; bare samples need --raw RATE" * any(map(headerless, self.others))
        return (
            f"{folder}: passed over {count} file{'s' * (count > 1)}, not known as audio: {', '.join(names)}{more}{hint}"
            * bool(count)
        )


def is_audio(path: Path, has_raw_rate: bool) -> bool:
    kind = headerless(path)
    if path.suffix.lower() in _SUFFIXES or (kind and (kind.rate or has_raw_rate)):
        return not path.exists() or path.is_file()  # a broken link is reported, and a pipe would never end
    try:
        with open(path if path.is_file() else os.devnull, "rb") as file:
            head = file.read(HEAD_BYTES)
    except OSError:
        return False
    return bool(id3_bytes(head) or container(head, surely=path.suffix.lower() != ".ts"))


def list_folder(folder: Path, has_raw_rate: bool = False) -> Listing:
    """Every file below `folder`, in order; recordings are told by name or by content. Hidden ones do not count."""
    listing = Listing([], [])
    seen = set()
    for parent, folders, names in os.walk(
        folder, onerror=lambda error: listing.others.append(Path(error.filename)), followlinks=True
    ):
        if (real := os.path.realpath(parent)) in seen:  # by another link
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted(
            (name for name in folders if name[0] != "."), key=lambda name: Path(parent, name).is_symlink()
        )
        for path in (Path(parent, name) for name in names if name[0] != "."):
            (listing.recordings if is_audio(path, has_raw_rate) else listing.others).append(path)
    return Listing(*map(sorted, listing))
