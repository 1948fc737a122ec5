"""What libsndfile cannot read, decoded by ffmpeg where it is installed."""

import io
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import cast

from synthrec.audio.samples import Audio
from synthrec.audio.signatures import Container
from synthrec.audio.wav import is_wav, raw_blocks, read_layout
from synthrec.errors import AudioError

_ON_THE_CLOCK = ("-af", "aresample=async=1:first_pts=0")  # silence before a late sound track, and in its gaps
# In these, ffmpeg starts the clock with the first stream that it uses.
_WITH_VIDEO = dict.fromkeys(("mpeg", "mpegts"), ("-map", "0:v:0?", "-map", "0:a:0", "-c", "copy", "-f", "null", "-"))


def is_installed() -> bool:
    return shutil.which("ffmpeg") is not None


@contextmanager
def decoded(path: str, kind: Container, warn: Callable[[str], None], options: tuple[str, ...] = ()) -> Iterator[Audio]:
    """`path` must be absolute. The demuxer is named outright, so that no file can act as a playlist of others."""
    program = shutil.which("ffmpeg")
    if program is None:
        raise AudioError(f"{kind.label} needs ffmpeg; install ffmpeg, or convert the file to WAV")
    source = ["-protocol_whitelist", "file", "-f", kind.demuxer, *options, "-i", f"file:{path}"]
    target = ["-vn", *_ON_THE_CLOCK * kind.has_clock, "-c:a", "pcm_f32le", "-f", "wav", "-"]
    command = [program, "-nostdin", "-v", "error", *source, *target, *_WITH_VIDEO.get(kind.demuxer, ())]
    with tempfile.TemporaryFile() as log, subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log) as process:
        output = cast(io.BufferedReader, process.stdout)

        def complaint() -> str:
            """Not those about the video or the clock, which leave the sound whole."""
            process.wait()
            log.seek(0)
            lines = (line.strip() for line in log.read(1 << 16).decode(errors="replace").splitlines())
            passed_over = ("monotonically", "message repeated", "[h264", "[hevc", "[mpeg2video", "[null")
            first = next((line for line in lines if not any(sign in line for sign in passed_over)), "")
            return first.rpartition("] ")[2][:200] or (f"status {process.returncode}" if process.returncode else "")

        try:
            if not is_wav(output.read(12)):
                raise AudioError(f"damaged, or without a sound track (ffmpeg: {complaint()})")
            layout = read_layout(output)
            yield Audio(layout.rate, raw_blocks(output, layout))
            if not output.peek(1) and (cause := complaint()):
                warn(f"damaged or cut short (ffmpeg: {cause}); using what could be read")
        finally:
            process.kill()
