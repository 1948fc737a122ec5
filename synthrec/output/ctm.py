"""NIST's time-marked words, as ctmValidator and sclite want them."""

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from synthrec.files.text import printable
from synthrec.recognition.result import Result

_ENGLISH = re.compile(r"[A-Za-z'-]+|[A-Za-z]\..*")  # the validator refuses any other word unless it has another type


def _plain(name: str) -> str:
    letters = "".join(letter for letter in unicodedata.normalize("NFKD", name) if not unicodedata.combining(letter))
    return re.sub(r"[^A-Za-z0-9_-]", "_", letters) or "_"


def ctm_ids(files: Sequence[str]) -> list[str]:
    """The files' names without their endings. Those that sclite could not tell apart get their folders, or a number."""
    parts = [Path(os.path.abspath(file)).with_suffix("").parts[1:] if file != "-" else ("stdin",) for file in files]
    depths = [1] * len(files)
    while True:
        ids = [_plain("_".join(own[-depth:])) for own, depth in zip(parts, depths, strict=True)]
        folders: dict[str, set[tuple[str, ...]]] = {}
        for name, own in zip(ids, parts, strict=True):
            folders.setdefault(name.lower(), set()).add(own[:-1])
        deeper = [
            len(folders[name.lower()]) > 1 and depth < len(own)
            for name, own, depth in zip(ids, parts, depths, strict=True)
        ]
        if not any(deeper):
            break
        depths = [depth + more for depth, more in zip(depths, deeper, strict=True)]
    taken = {name.lower() for name in ids}
    counts = Counter[str]()
    for at, name in enumerate(ids):
        counts[name.lower()] += 1
        while counts[name.lower()] > 1 and ids[at].lower() in taken:
            ids[at] = f"{name}-{counts[name.lower()]}"
            counts[name.lower()] += ids[at].lower() in taken
        taken.add(ids[at].lower())
    return ids


def ctm_lines(name: str, result: Result) -> str:
    lines = []
    for word in result.words:
        token = re.sub(r"\s", "-", printable(word.word).replace("’", "'"))
        kind = "" if _ENGLISH.fullmatch(token) else " misc"
        lines.append(f"{name} 1 {word.start:.3f} {word.end - word.start:.3f} {token} {word.conf:.3f}{kind}\n")
    return "".join(lines)
