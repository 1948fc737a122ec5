"""Ogg and FLAC files that were joined end to end, of which libsndfile would read only the first."""

import re

from synthrec.audio.mapped import WINDOW, Mapped

_FLAC_START = re.compile(rb"fLaC[\0\x80]\0\0\x22")
_FLAC_MARK = 8
_OGG_HEADER = 27  # in bytes
_FIRST_PAGE = 2


def _ogg_starts(data: Mapped, at: int) -> list[int]:
    """A link begins with the first pages of all its streams."""
    starts = []
    was_first = False
    while 0 <= at <= len(data) - _OGG_HEADER:
        data.reach(at)
        if data[at : at + 5] != b"OggS\0":
            at = data.find(b"OggS\0", at + 1)
            continue
        is_first = bool(data[at + 5] & _FIRST_PAGE)
        body = at + _OGG_HEADER + data[at + _OGG_HEADER - 1]
        starts += [at] * (is_first and not was_first)
        after = body + sum(data[at + _OGG_HEADER : body])
        was_first = is_first
        at = after if data[after : after + 4] in (b"OggS", b"") and after <= len(data) else body  # or it was cut
    return starts


def links(data: Mapped, demuxer: str, start: int) -> list[tuple[int, int]]:
    """The first byte and the end of each whole file in it."""
    later = []
    if demuxer == "ogg":
        later = _ogg_starts(data, start)
    elif demuxer == "flac":
        for at in range(0, len(data), WINDOW):
            later += [found.start() for found in _FLAC_START.finditer(data, at, at + WINDOW + _FLAC_MARK - 1)]
            data.reach(at)
    starts = [start, *(at for at in later if at > start)]
    return list(zip(starts, [*starts[1:], len(data)], strict=True))
