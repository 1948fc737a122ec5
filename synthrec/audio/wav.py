"""WAV and raw samples from a stream that cannot seek, or whose header gives no length."""

import io
import re
import struct
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import soundfile

from synthrec.errors import AudioError

UNKNOWN_SIZES = (0, 0x7FFFFFFF, 0xFFFFFFFF, 0x80000000)  # what writers put when they cannot go back
_SOX_SIZE = 0x7FFFF000  # which sox rounds down to whole frames
_SUBTYPES = {
    (1, 8): "PCM_U8",
    (1, 16): "PCM_16",
    (1, 24): "PCM_24",
    (1, 32): "PCM_32",
    (3, 32): "FLOAT",
    (3, 64): "DOUBLE",
    (6, 8): "ALAW",
    (7, 8): "ULAW",
}
LOW_24 = "24 bits in 4 bytes"  # arecord puts them in the low three, and others in the high three
SAMPLE_BYTES = {"PCM_S8": 1} | {subtype: bits // 8 for (_, bits), subtype in _SUBTYPES.items()}
_EXTENSIBLE = 0xFFFE
_MAX_CHUNK = 64 << 20


class Layout(NamedTuple):
    rate: int
    channels: int = 1
    subtype: str | None = "PCM_16"  # None for a compressed one
    frame_bytes: int = 2
    data_bytes: int | None = None  # None if the header does not say


def is_wav(head: bytes) -> bool:
    return head[:4] in (b"RIFF", b"RF64", b"BW64") and head[8:12] == b"WAVE"


def read_layout(stream: io.BufferedIOBase) -> Layout:
    """Reads from after the first 12 bytes up to the first sample."""
    layout = None
    long_size = 0
    while len(head := stream.read(8)) == 8:
        name, size = struct.unpack("<4sI", head)
        if name == b"data" and layout:
            unknown = size in UNKNOWN_SIZES or 0 <= _SOX_SIZE - size < layout.frame_bytes
            return layout._replace(data_bytes=(long_size if 0 < long_size < 1 << 62 else None) if unknown else size)
        body = stream.read(min(size + size % 2, _MAX_CHUNK))
        if name == b"ds64" and len(body) >= 16:
            long_size = int.from_bytes(body[8:16], "little")
        if name == b"fmt " and len(body) >= 16:
            code, channels, rate, _, frame_bytes, bits = struct.unpack("<HHIIHH", body[:16])
            if code == _EXTENSIBLE and len(body) >= 26:
                (code,) = struct.unpack("<H", body[24:26])
            if 0 < channels <= 1024:
                is_padded = code == 1 and frame_bytes % channels == 0 and bits <= 8 * frame_bytes // channels <= 32
                held = 8 * frame_bytes // channels if is_padded else bits
                subtype = LOW_24 if (code, bits, held) == (1, 24, 32) else _SUBTYPES.get((code, held))
                layout = Layout(rate, channels, subtype, channels * held // 8)
    raise AudioError("the WAV header is damaged or cut short")


def _decoded(data: bytes, layout: Layout) -> np.ndarray:
    if layout.subtype == "PCM_16":  # as live audio comes, in blocks too small to pay for opening each as a file
        return np.frombuffer(data, "<i2").reshape(-1, layout.channels) * np.float32(2**-15)
    if layout.subtype == LOW_24:
        return (np.frombuffer(data, "<i4") << 8).reshape(-1, layout.channels).astype(np.float32) * np.float32(2**-31)
    form = {"samplerate": layout.rate, "channels": layout.channels, "subtype": layout.subtype}
    return soundfile.read(io.BytesIO(data), dtype="float32", always_2d=True, format="RAW", endian="LITTLE", **form)[0]


def _is_high(data: bytes) -> bool:
    """The fourth byte of some sample is neither zero nor its sign."""
    top = np.frombuffer(data, "<i4") >> 23
    return bool(((top < -1) | (top > 1)).any())


def raw_blocks(stream: io.BufferedIOBase, layout: Layout, pending: bytes = b"") -> Iterator[np.ndarray]:
    """Yields samples as soon as they arrive, and returns early if the stream does. `pending` was read before."""
    wanted = layout.data_bytes or 1 << 62
    read = stream.read if stream.seekable() else stream.read1
    while wanted and (data := read(min(1 << 20, wanted))):
        pending = pending + data
        wanted = wanted - len(data)
        if usable := len(pending) - len(pending) % layout.frame_bytes:
            if layout.subtype == LOW_24 and _is_high(pending[:usable]):
                layout = layout._replace(subtype="PCM_32")
            yield _decoded(pending[:usable], layout)
            pending = pending[usable:]
    if usable := len(pending) - len(pending) % layout.frame_bytes:
        yield _decoded(pending[:usable], layout)


def unread_bytes(file: io.BufferedIOBase, layout: Layout) -> int:
    """Of a file that stands after its samples: how many more follow that are no chunk and no tag."""
    at = file.tell()
    size = file.seek(0, io.SEEK_END)
    file.seek(at)
    at += (layout.data_bytes or 0) % 2 * (file.read(1) == b"\0")
    while at + 8 <= size:
        file.seek(at)
        name, length = struct.unpack("<4sI", file.read(8))
        if name[:3] in (b"ID3", b"TAG", b"APE"):
            return 0
        if name in (b"RIFF", b"data") or not re.fullmatch(rb"[ -~]{4}", name) or at + 8 + length > size + 1:
            break
        at += 8 + length + length % 2
    return max(size - at, 0)
