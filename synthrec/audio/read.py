"""Opening a file or standard input as audio. The name decides the format only where there is no header."""

import io
import math
import os
import select
import shutil
import sys
import tempfile
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, cast

import numpy as np

from synthrec.audio.decoding import CUT_SHORT, Warn, decoded_file, decoded_headerless
from synthrec.audio.samples import Audio, Resampler, Span, as_samples, check_rate
from synthrec.audio.signatures import Headerless, container, headerless, id3_bytes
from synthrec.audio.wav import SAMPLE_BYTES, Layout, is_wav, raw_blocks, read_layout, unread_bytes
from synthrec.errors import AudioError, AudioWarning

MAX_WHOLE_S = 4 * 3600
LEAST_UNREAD_S = 0.1  # after the samples of a WAV file, to be worth a warning
MOST_OVERSHOOT_S = 0.5  # of a span past the end of its recording, as in Kaldi
LONGEST_WAIT_MS = 500  # on a silent pipe, before Python looks for signals again


class _Interruptible(io.FileIO):
    """A Ctrl-C that comes just before a read does not interrupt it, so a pipe is awaited in short turns."""

    def readinto(self, buffer: Any) -> int | None:
        if not self.seekable() and hasattr(select, "poll"):
            waiting = select.poll()
            waiting.register(self, select.POLLIN)
            while not waiting.poll(LONGEST_WAIT_MS):
                pass
        return super().readinto(buffer)


def _wav_blocks(stream: io.BufferedReader, layout: Layout, is_file: bool, warn: Warn) -> Iterator[np.ndarray]:
    done = 0
    for block in raw_blocks(stream, layout):
        done += len(block)
        yield block
    if done < (layout.data_bytes or 0) // layout.frame_bytes:
        warn(CUT_SHORT)
    elif is_file and (seconds := unread_bytes(stream, layout) / layout.frame_bytes / layout.rate) > LEAST_UNREAD_S:
        warn(f"about {seconds:.1f} s more follow the end that its header gives, and are not read")


def _seconds(layout: Layout, path: str | None) -> float | None:
    return os.path.getsize(path) / layout.frame_bytes / layout.rate if path else None


@contextmanager
def _as_file(stream: io.BufferedReader, head: bytes, path: str | None) -> Iterator[tuple[io.BufferedReader, str]]:
    """Most formats need to seek, so a pipe is saved first."""
    if path:
        yield stream, path
        return
    with tempfile.TemporaryDirectory() as folder:
        with open(copy := os.path.join(folder, "audio"), "wb") as file:
            file.write(head)
            shutil.copyfileobj(stream, file)
        with open(copy, "rb") as spooled:
            yield spooled, copy


@contextmanager
def _from_stream(stream: io.BufferedReader, path: str | None, bare: Headerless | None, warn: Warn) -> Iterator[Audio]:
    """`bare` is what it holds if it has no header."""
    head = stream.read(12)
    if not head and (path or not bare):
        raise AudioError("the file is empty" if path else "no audio arrived")
    if container(head, surely=True) or id3_bytes(head):
        bare = None
    if bare and bare.rate and bare.subtype in SAMPLE_BYTES:
        layout = Layout(bare.rate, 1, bare.subtype, SAMPLE_BYTES[bare.subtype])
        yield Audio(bare.rate, raw_blocks(stream, layout, head), _seconds(layout, path))
    elif is_wav(head) and (layout := read_layout(stream)).subtype:
        yield Audio(check_rate(layout.rate), _wav_blocks(stream, layout, bool(path), warn), _seconds(layout, path))
    elif is_wav(head) and not path:
        raise AudioError("compressed WAV cannot be read from a pipe; give the file's name")
    else:
        with _as_file(stream, head, path) as (file, name):
            opened = (
                decoded_headerless(file, name, bare, warn) if bare and bare.rate else decoded_file(file, name, warn)
            )
            with opened as audio:
                yield audio


def _excerpt(audio: Audio, span: Span, warn: Warn) -> Iterator[np.ndarray]:
    first = round(span.start_s * audio.rate)
    last = round(min(span.end_s, 1e9) * audio.rate)
    at = 0
    channels = slice(None) if span.channel is None else slice(span.channel, span.channel + 1)
    for block in audio.blocks:
        if (span.channel or 0) >= block.shape[1]:
            raise AudioError(f"there is no channel {span.channel}; it has {block.shape[1]}, counted from 0")
        yield block[max(0, first - at) : last - at, channels]
        if (at := at + len(block)) >= last:
            return
    if at <= first or at / audio.rate + MOST_OVERSHOOT_S < span.end_s < math.inf:
        end = f"{span.end_s:g} s" if span.end_s < math.inf else "the end"
        warn(f"the segment from {span.start_s:g} s to {end} runs past the recording's {at / audio.rate:.2f} s")


@contextmanager
def open_audio(
    path: str | os.PathLike[str], raw_rate: float | None = None, warn: Warn | None = None, span: Span | None = None
) -> Iterator[Audio]:
    """`-` is standard input. An input with no header is 16-bit mono at `raw_rate`, unless its name says otherwise.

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
        with io.BufferedReader(_Interruptible(sys.stdin.fileno() if piped else name, closefd=not piped)) as file:
            bare = headerless(name)
            stream = cast(io.BufferedReader, file)
            if raw_rate is not None and not (bare and bare.rate):
                bare = Headerless(round(check_rate(raw_rate)), bare.subtype if bare else "PCM_16")
            with _from_stream(
                stream, name if not piped and os.path.isfile(path) else None, bare, named_warning
            ) as audio:
                yield Audio(audio.rate, _excerpt(audio, span, named_warning)) if span else audio
    except BrokenPipeError:
        raise
    except (OSError, AudioError) as error:
        raise AudioError(f"{name}: {getattr(error, 'strerror', None) or error}") from None


def mono(audio: Audio, rate: int, limit_s: float = MAX_WHOLE_S) -> np.ndarray:
    """A whole recording at `rate`; of several channels, the strongest."""
    source_rate = check_rate(audio.rate)
    blocks = []
    resampler = None
    frames = 0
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
    path: str | os.PathLike[str],
    rate: int,
    span: Span | None = None,
    limit_s: float = MAX_WHOLE_S,
    raw_rate: float | None = None,
) -> np.ndarray:
    with open_audio(path, raw_rate, span=span) as audio:
        return mono(audio, rate, limit_s)
