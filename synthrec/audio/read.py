"""Opening a file or standard input as audio. The content decides the format, never the name."""

import io
import os
import re
import shutil
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import cast

import numpy as np
import soundfile

from synthrec.audio.samples import Audio, Resampler, as_samples, check_rate
from synthrec.audio.wav import Layout, is_wav, raw_blocks, read_layout
from synthrec.errors import AudioError, AudioWarning

Warn = Callable[[str], None]
BLOCK_FRAMES = 1 << 17
MAX_WHOLE_S = 4 * 3600
_CUT_SHORT = "cut short or damaged; using the part that is there"
_TRUNCATION = re.compile(r"(SSND|Data Size) *: \d+ \(should be|lacks an end-of-stream|Junk after the last page")


def _open(file: io.BufferedReader) -> soundfile.SoundFile:
    os.lseek(file.fileno(), 0, os.SEEK_SET)
    return soundfile.SoundFile(os.dup(file.fileno()))  # libsndfile closes it, even when it fails


def _sndfile_blocks(sound: soundfile.SoundFile, file: io.BufferedReader, warn: Warn) -> Iterator[np.ndarray]:
    done = 0
    while True:
        # Read into a marked buffer: when decoding breaks down, the frames before the break are still in it.
        block = np.full((min(BLOCK_FRAMES, sound.frames - done + 1), sound.channels), np.inf, np.float32)
        try:
            block = sound.read(out=block)
        except soundfile.SoundFileError:
            block = block[: int(np.isfinite(block[:, 0]).sum())]
            yield block
            done += len(block)
            break
        if not len(block):
            break
        done += len(block)
        yield block
        if done == sound.frames:
            break
    declared = sound.frames
    if sound.format == "NIST" and (count := re.search(rb"sample_count -i (\d+)", os.pread(file.fileno(), 1024, 0))):
        declared = int(count[1])
    if done < 0.98 * declared < 1 << 60 or _TRUNCATION.search(sound.extra_info):
        if not done:
            raise AudioError("cut short or damaged before its first sample")
        warn(_CUT_SHORT)


def _wav_blocks(stream: io.BufferedReader, layout: Layout, warn: Warn) -> Iterator[np.ndarray]:
    done = 0
    for block in raw_blocks(stream, layout):
        done += len(block)
        yield block
    if done < (layout.data_bytes or 0) // layout.frame_bytes:
        warn(_CUT_SHORT)


@contextmanager
def _from_stream(stream: io.BufferedReader, path: str | None, warn: Warn) -> Iterator[Audio]:
    head = stream.read(12)
    if not head:
        raise AudioError("the file is empty" if path else "no audio arrived")
    if is_wav(head):
        layout = read_layout(stream)
        if layout.subtype:
            check_rate(layout.rate)
            yield Audio(layout.rate, _wav_blocks(stream, layout, warn))
            return
        if path is None:
            raise AudioError("compressed WAV cannot be read from a pipe; give the file's name")
    if path is None:  # the other formats need to seek
        with tempfile.TemporaryDirectory() as folder:
            with open(copy := os.path.join(folder, "audio"), "wb") as file:
                file.write(head)
                shutil.copyfileobj(stream, file)
            with open(copy, "rb") as spooled, _from_stream(spooled, copy, warn) as audio:
                yield audio
        return
    try:
        sound = _open(stream)
    except soundfile.SoundFileError:
        sound = None
    if sound is None:
        from synthrec.audio.ffmpeg import decoded

        with decoded(os.path.abspath(path), head, warn) as audio:
            yield audio
    else:
        with sound:
            yield Audio(sound.samplerate, _sndfile_blocks(sound, stream, warn))


@contextmanager
def open_audio(path: str | os.PathLike[str], raw_rate: int | None = None, warn: Warn | None = None) -> Iterator[Audio]:
    """`-` is standard input. With `raw_rate` the bytes are 16-bit mono samples.

    Any AudioError raised inside the block leaves it with the input's name in front.
    """
    piped = path == "-"
    name = "standard input" if piped else os.fspath(path)

    def named_warning(cause: str) -> None:
        if warn:
            warn(f"{name}: {cause}")
        else:
            warnings.warn(f"{name}: {cause}", AudioWarning, stacklevel=2)

    try:
        if not piped and os.path.isdir(path):
            raise AudioError("a folder, in which no recordings were found")
        if "\0" in name:
            raise AudioError("not a file name")
        with open(sys.stdin.fileno() if piped else path, "rb", closefd=not piped) as file:
            stream = cast(io.BufferedReader, file)
            if raw_rate is not None:
                yield Audio(check_rate(raw_rate), raw_blocks(stream, Layout(raw_rate)))
            else:
                with _from_stream(stream, name if not piped and os.path.isfile(path) else None, named_warning) as audio:
                    yield audio
    except BrokenPipeError:
        raise
    except (OSError, AudioError) as error:
        raise AudioError(f"{name}: {getattr(error, 'strerror', None) or error}") from None


def excerpt(audio: Audio, start_s: float, end_s: float) -> Audio:
    def blocks() -> Iterator[np.ndarray]:
        first, last, at = round(start_s * audio.rate), round(min(end_s, 1e9) * audio.rate), 0
        for block in audio.blocks:
            yield block[max(0, first - at) : last - at]
            if (at := at + len(block)) >= last:
                break

    return Audio(audio.rate, blocks())


def mono(audio: Audio, rate: int, limit_s: float = MAX_WHOLE_S) -> np.ndarray:
    """A whole recording at `rate`; of several channels, the strongest."""
    source_rate, blocks, resampler, frames = check_rate(audio.rate), [], None, 0
    for block in audio.blocks:
        if len(samples := as_samples(block, resampler.channels if resampler else None)):
            resampler = resampler or Resampler(source_rate, rate, samples.shape[1])
            blocks.append(resampler.convert(samples))
        if (frames := frames + len(samples)) > limit_s * source_rate:
            raise AudioError(f"longer than the limit of {limit_s:g} s for audio that is held whole")
    if resampler is None:
        return np.zeros(0, np.float32)
    samples = np.concatenate([*blocks, resampler.convert(np.zeros((0, resampler.channels), np.float32), last=True)])
    return np.ascontiguousarray(samples[:, samples.var(axis=0).argmax() if len(samples) else 0])


def read_mono(
    path: str | os.PathLike[str], rate: int, span: tuple[float, float] | None = None, limit_s: float = MAX_WHOLE_S
) -> np.ndarray:
    with open_audio(path) as audio:
        return mono(excerpt(audio, *span) if span else audio, rate, limit_s)
