"""Containers that libsndfile cannot read, decoded by ffmpeg where it is installed."""

import io
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import cast

from synthrec.audio.samples import Audio
from synthrec.audio.wav import is_wav, raw_blocks, read_layout
from synthrec.errors import AudioError

# The demuxer is named outright, so that no file can act as a playlist of other files or addresses.
_SIGNATURES = (
    (4, (b"ftyp", b"moov", b"mdat"), "mov", "M4A or MP4"),
    (0, (b"\x1a\x45\xdf\xa3",), "matroska", "WebM or Matroska"),
    (0, (b"\xff\xf1", b"\xff\xf9"), "aac", "AAC"),
    (0, (b"#!AMR",), "amr", "AMR"),
    (0, (b"\x30\x26\xb2\x75",), "asf", "WMA"),
    (0, (b"caff",), "caf", "this kind of CAF"),
    (0, (b"OggS",), "ogg", "this kind of Ogg"),
    (0, (b"fLaC",), "flac", "this FLAC file, which may be damaged,"),
    (8, (b"WAVE",), "wav", "this kind of WAV"),
    (0, (b"NIST_1A",), "nistsphere", "this kind of SPHERE"),
)


@contextmanager
def decoded(path: str, head: bytes, warn: Callable[[str], None]) -> Iterator[Audio]:
    """`path` must be absolute; `head` is the start of the file."""
    known = [(demuxer, label) for at, marks, demuxer, label in _SIGNATURES if head[at:].startswith(marks)]
    if not known:
        raise AudioError("not audio in any known format")
    program = shutil.which("ffmpeg")
    if program is None:
        raise AudioError(f"{known[0][1]} needs ffmpeg; install ffmpeg, or convert the file to WAV")
    source = ["-protocol_whitelist", "file", "-f", known[0][0], "-i", f"file:{path}"]
    command = [program, "-nostdin", "-v", "error", *source, "-vn", "-c:a", "pcm_f32le", "-f", "wav", "-"]
    with tempfile.TemporaryFile() as log, subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log) as process:
        output = cast(io.BufferedReader, process.stdout)

        def complaint() -> str:
            process.wait()
            log.seek(0)
            return log.readline(200).decode(errors="replace").strip().rpartition("] ")[2]

        try:
            if not is_wav(output.read(12)):
                raise AudioError(f"damaged, or without a sound track (ffmpeg: {complaint()})")
            layout = read_layout(output)
            yield Audio(layout.rate, raw_blocks(output, layout))
            if not output.peek(1) and (cause := complaint()):
                warn(f"damaged or cut short (ffmpeg: {cause}); using what could be read")
        finally:
            process.kill()
