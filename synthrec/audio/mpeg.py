"""A walk over the frames of an MP3 file. libsndfile believes its first frame, and so may stop early or complain."""

import re
from functools import lru_cache
from typing import NamedTuple

from synthrec.audio.mapped import Mapped
from synthrec.audio.signatures import id3_bytes

_KBPS = {  # by whether it is MPEG-1, and by layer; ISO 11172-3 and 13818-3
    (True, 1): (32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448),
    (True, 2): (32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384),
    (True, 3): (32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320),
    (False, 1): (32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256),
    **dict.fromkeys([(False, 2), (False, 3)], (8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160)),
}
_SYNC = re.compile(rb"\xff[\xe2-\xff]|ID3")
MOST_LEADING_BYTES = 1 << 16  # of padding or junk before the first frame
MOST_TRIES = 20_000  # at false starts of frames


class _Frame(NamedTuple):
    size: int
    samples: int
    rate: int
    is_mono: bool


class Frames(NamedTuple):
    start: int  # bytes
    end: int
    seconds: float
    is_regular: bool  # one run of like frames, as many as its header says
    is_cut: bool
    has_gaps: bool  # of something other than tags


@lru_cache(maxsize=1024)
def _frame(header: bytes) -> _Frame | None:
    if len(header) < 4 or header[0] != 0xFF or header[1] < 0xE0:
        return None
    version = header[1] >> 3 & 3
    layer = 4 - (header[1] >> 1 & 3)
    bitrate = header[2] >> 4
    rate_index = header[2] >> 2 & 3
    if version == 1 or layer == 4 or bitrate in (0, 15) or rate_index == 3:
        return None
    rate = (44100, 48000, 32000)[rate_index] >> (2, 0, 1, 0)[version]
    slot = 4 if layer == 1 else 1
    samples = 384 if layer == 1 else 576 if layer == 3 and version != 3 else 1152
    slots = samples * 125 * _KBPS[version == 3, layer][bitrate - 1] // slot // rate + (header[2] >> 1 & 1)
    return _Frame(slots * slot, samples, rate, header[3] >> 6 == 3)


def _begins_run(data: Mapped, at: int) -> bool:
    frames: list[tuple[int, ...]] = []
    while len(frames) < 4 and (frame := _frame(data[at : at + 4])):
        frames.append(frame[1:])
        at += frame.size
    return len(set(frames)) == 1 and (len(frames) == 4 or at == len(data))


def _next_run(data: Mapped, at: int, limit: int) -> tuple[int, int]:
    """Where it begins, or -1; and the bytes before it that are no tag and no padding."""
    junk = 0
    for _ in range(MOST_TRIES):
        if data[at : at + 3] == b"TAG":
            at += 128
        if not (found := _SYNC.search(data, at, limit)):
            break
        junk = junk + bool(data[at : min(found.start(), at + 4096)].strip(b"\0"))
        at = found.start()
        if tag := id3_bytes(data[at : at + 10]):
            at = at + tag
            limit = limit + tag
        elif _begins_run(data, at):
            return at, junk
        else:
            at = at + 1
            junk = junk + 1
    return -1, junk


def _declared_frames(first: bytes) -> int | None:
    """After this one, which is then a header and no sound."""
    header = re.search(rb"(?:Xing|Info)\0\0\0[\x01\x03\x05\x07\x09\x0b\x0d\x0f](....)", first[:60], re.DOTALL)
    return int.from_bytes(header[1]) if header else None


def walk(data: Mapped) -> Frames | None:
    """None if it is no MPEG audio."""
    start, _ = _next_run(data, 0, MOST_LEADING_BYTES)
    if start < 0:
        return None
    at = end = start
    count = runs = gaps = 0
    seconds = 0.0
    kinds = set()
    sizes = set()
    while at >= 0:
        while (frame := _frame(data[at : at + 4])) and at + frame.size <= len(data):
            at = at + frame.size
            count = count + 1
            seconds = seconds + frame.samples / frame.rate
            kinds.add(frame[1:])
            sizes.add(frame.size)
            data.reach(at)
        end = at
        runs = runs + 1
        at, junk = (-1, 0) if frame else _next_run(data, at, len(data))
        gaps += at >= 0 and junk > 0 and b"APETAGEX" not in data[max(end, at - 200) : at]
    declared = _declared_frames(data[start : start + 60])
    is_counted = abs(count - 1 - declared) <= 1 if declared else max(sizes, default=0) - min(sizes, default=0) <= 4
    is_cut = bool(declared and count < declared)
    return Frames(start, end, seconds, runs == len(kinds) == 1 and is_counted, is_cut, bool(gaps))
