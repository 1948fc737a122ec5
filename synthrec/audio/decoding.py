"""Which decoder a file gets, so that all of it is read, or a warning says that it is not."""

import io
import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager

import numpy as np

from synthrec.audio import chains, ffmpeg, mpeg
from synthrec.audio.mapped import Mapped
from synthrec.audio.samples import Audio, Resampler, check_rate
from synthrec.audio.signatures import HEAD_BYTES, MP3, Container, Headerless, container, id3_bytes
from synthrec.audio.sndfile import UNKNOWN_FRAMES, Sound, open_sound, sound_blocks
from synthrec.errors import AudioError

Warn = Callable[[str], None]
CUT_SHORT = "cut short or damaged; using the part that is there"
MP3_SLACK_S = 0.3  # its header, and the silence that encoders add
MOST_LINKS = 10_000


def _converted(audio: Audio, rate: float, channels: int) -> Iterator[np.ndarray]:
    resampler = Resampler(check_rate(audio.rate), round(rate), channels)
    for block in audio.blocks:
        yield resampler.convert(
            block if block.shape[1] == channels else block.mean(1, keepdims=True).repeat(channels, 1)
        )
    yield resampler.convert(np.zeros((0, channels), np.float32), last=True)


def _after(blocks: Iterable[np.ndarray], frames: int) -> Iterator[np.ndarray]:
    for block in blocks:
        if len(block) > frames:
            yield block[frames:]
        frames = max(frames - len(block), 0)


def _seconds(sound: Sound) -> float | None:
    return sound.frames / sound.samplerate if sound.frames < UNKNOWN_FRAMES else None


class _File:
    def __init__(self, file: io.BufferedReader, data: Mapped, path: str, warn: Warn) -> None:
        self.file = file
        self.data = data
        self.path = os.path.abspath(path)
        self.warn = warn

    def declared(self, sound: Sound) -> float:
        count = re.search(rb"sample_count -i (\d+)", self.data[:1024]) if sound.format == "NIST" else None
        return int(count[1]) if count else sound.frames - sound.samplerate * 0.05  # some formats count whole blocks

    def whole_or_more(self, sound: Sound, kind: Container | None) -> Iterator[np.ndarray]:
        """Where libsndfile stops early, ffmpeg may read on."""
        declared = self.declared(sound)
        complaints = list[str]()
        done, is_whole = yield from sound_blocks(sound, declared)
        if is_whole:
            return
        first = done
        if kind and ffmpeg.is_installed():
            with ExitStack() as stack:
                try:
                    audio = stack.enter_context(ffmpeg.decoded(self.path, kind, complaints.append))
                except AudioError:
                    audio = Audio(sound.samplerate, [])
                for block in _after(_converted(audio, sound.samplerate, sound.channels), first):
                    done += len(block)
                    yield block
        if not done:
            raise AudioError("cut short or damaged before its first sample")
        if done == first or done < declared < UNKNOWN_FRAMES // 2 or (complaints and done < declared):
            self.warn(CUT_SHORT + ("" if ffmpeg.is_installed() else ". Install ffmpeg, which may read on"))

    def chain(self, parts: list[tuple[int, int]], rate: int, channels: int) -> Iterator[np.ndarray]:
        if len(parts) > MOST_LINKS:
            raise AudioError(f"joined from more than the limit of {MOST_LINKS:,} files")
        for number, part in enumerate(parts, 1):
            with open_sound(self.file, part) as sound:
                if sound is None:
                    self.warn(f"part {number} of the {len(parts)} that it is joined from cannot be read")
                else:
                    yield from _converted(Audio(sound.samplerate, self.whole_or_more(sound, None)), rate, channels)

    @contextmanager
    def direct(self, kind: Container | None, start: int) -> Iterator[Audio]:
        parts = chains.links(self.data, kind.demuxer if kind else "", start)
        with open_sound(self.file, parts[0]) as sound:
            if sound and len(parts) > 1:
                yield Audio(sound.samplerate, self.chain(parts, sound.samplerate, sound.channels))
            elif sound:
                yield Audio(sound.samplerate, self.whole_or_more(sound, kind), _seconds(sound))
            elif kind:
                with ffmpeg.decoded(self.path, kind, self.warn) as audio:
                    yield audio
            else:
                raise AudioError("not audio in any known format; if it is bare 16-bit samples, give --raw RATE")

    def mp3_blocks(self, sound: Sound, frames: mpeg.Frames) -> Iterator[np.ndarray]:
        done, _ = yield from sound_blocks(sound, 0)
        if (seconds := done / sound.samplerate) < frames.seconds - MP3_SLACK_S:
            self.warn(f"only {seconds:.1f} of its {frames.seconds:.1f} s can be read; install ffmpeg to read it all")

    @contextmanager
    def mp3(self, frames: mpeg.Frames) -> Iterator[Audio]:
        """The frames have been counted, so a decoder's complaints about tags between them mean nothing."""
        if frames.is_cut or frames.has_gaps:
            self.warn(CUT_SHORT)
        with ExitStack() as stack:
            is_direct = frames.is_regular or not ffmpeg.is_installed()
            if is_direct and (sound := stack.enter_context(open_sound(self.file, (frames.start, frames.end)))):
                yield Audio(sound.samplerate, self.mp3_blocks(sound, frames), frames.seconds)
            else:
                audio = stack.enter_context(ffmpeg.decoded(self.path, MP3, lambda _: None))
                yield audio._replace(seconds=frames.seconds)


@contextmanager
def decoded_file(file: io.BufferedReader, path: str, warn: Warn) -> Iterator[Audio]:
    """Of a file that is not empty, in any format but those that a pipe may carry too."""
    with Mapped.of(file.fileno()) as data:
        own = _File(file, data, path, warn)
        start = 0
        while tag := id3_bytes(data[start : start + 10]):
            start += tag
        padding = data[start : start + (1 << 16)] if start else b""
        kind = container(data[start : start + HEAD_BYTES]) or container(padding.lstrip(b"\0")[:HEAD_BYTES])
        if kind and not kind.is_direct:
            opened = ffmpeg.decoded(own.path, kind, warn)
        elif not kind and (frames := mpeg.walk(data)):
            opened = own.mp3(frames)
        else:
            opened = own.direct(kind, start if start < len(data) else 0)
        with opened as audio:
            yield audio


@contextmanager
def decoded_headerless(file: io.BufferedReader, path: str, kind: Headerless, warn: Warn) -> Iterator[Audio]:
    """Of a compressed one."""
    if kind.demuxer:
        with ffmpeg.decoded(
            os.path.abspath(path), Container(kind.demuxer, kind.demuxer.upper()), warn, kind.options
        ) as audio:
            yield audio
        return
    with open_sound(file, format="RAW", subtype=kind.subtype, samplerate=kind.rate, channels=1) as sound:
        if sound is None:
            raise AudioError(f"not {kind.subtype} audio, as its name says")
        yield Audio(sound.samplerate, sound_blocks(sound, 0), _seconds(sound))
