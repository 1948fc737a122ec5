"""WAV and raw samples from a stream that cannot seek, or whose header gives no length."""

import io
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
_EXTENSIBLE = 0xFFFE
_MAX_CHUNK = 64 << 20


class Layout(NamedTuple):
    rate: int
    channels: int = 1
    subtype: str | None = "PCM_16"  # None for a compressed one
    frame_bytes: int = 2
    data_bytes: int | None = None  # None if the header does not say


def is_wav(head: bytes) -> bool:
    return head[:4] == b"RIFF" and head[8:12] == b"WAVE"


def read_layout(stream: io.BufferedIOBase) -> Layout:
    """Reads from after the first 12 bytes up to the first sample."""
    layout = None
    while len(head := stream.read(8)) == 8:
        name, size = struct.unpack("<4sI", head)
        if name == b"data" and layout:
            unknown = size in UNKNOWN_SIZES or 0 <= _SOX_SIZE - size < layout.frame_bytes
            return layout._replace(data_bytes=None if unknown else size)
        body = stream.read(min(size + size % 2, _MAX_CHUNK))
        if name == b"fmt " and len(body) >= 16:
            code, channels, rate, _, _, bits = struct.unpack("<HHIIHH", body[:16])
            if code == _EXTENSIBLE and len(body) >= 26:
                (code,) = struct.unpack("<H", body[24:26])
            if 0 < channels <= 1024:
                layout = Layout(rate, channels, _SUBTYPES.get((code, bits)), channels * bits // 8)
    raise AudioError("the WAV header is damaged or cut short")


def _decoded(data: bytes, layout: Layout) -> np.ndarray:
    if layout.subtype == "PCM_16":  # as live audio comes, in blocks too small to pay for opening each as a file
        return np.frombuffer(data, "<i2").reshape(-1, layout.channels) * np.float32(2**-15)
    form = {"samplerate": layout.rate, "channels": layout.channels, "subtype": layout.subtype}
    return soundfile.read(io.BytesIO(data), dtype="float32", always_2d=True, format="RAW", endian="LITTLE", **form)[0]


def raw_blocks(stream: io.BufferedIOBase, layout: Layout) -> Iterator[np.ndarray]:
    """Yields samples as soon as they arrive, and returns early if the stream does."""
    pending, wanted = b"", layout.data_bytes or 1 << 62
    while wanted and (data := stream.read1(min(1 << 20, wanted))):
        pending, wanted = pending + data, wanted - len(data)
        if usable := len(pending) - len(pending) % layout.frame_bytes:
            yield _decoded(pending[:usable], layout)
            pending = pending[usable:]
