"""A front end applied to audio that arrives in blocks, at any rate and with any number of channels."""

from functools import cache
from typing import Any

import numpy as np

from synthrec.audio.samples import Audio, Resampler, as_samples, check_rate
from synthrec.errors import AudioError
from synthrec.frontend.base import Frontend
from synthrec.frontend.framing import FRAME_SHIFT, SAMPLE_RATE

MAX_UTTERANCE_S = 600
# Zeros before and after the audio. Speech that was trimmed too tightly then still has an onset and an end,
# and a place for the weak consonant that the trimming took.
PADDING = 5 * FRAME_SHIFT


def frame_seconds(frontend: Frontend, frame: float) -> float:
    """Where a frame's step begins, the step being centred on the frame's window."""
    return (frame * FRAME_SHIFT + (frontend.length - FRAME_SHIFT) / 2 - PADDING) / SAMPLE_RATE


@cache
def _zeros(frames: int, channels: int) -> np.ndarray:
    return np.zeros((frames, channels), np.float32)


class FrameStream:
    """Audio channels are averaged as power, so one that is silent or of opposite phase does no harm."""

    def __init__(self, frontend: Frontend, rate: Any) -> None:
        self._frontend = frontend
        self.rate = check_rate(rate)
        self._resampler: Resampler | None = None
        self._pending = _zeros(0, 1)
        self._count = 0

    @property
    def seconds(self) -> float:
        return self._count / self.rate

    def checked(self, block: Any) -> np.ndarray:
        """A caller's array in the form that `push` takes."""
        return as_samples(block, self._resampler.channels if self._resampler else None)

    def push(self, samples: np.ndarray, last: bool = False) -> np.ndarray:
        """Channel powers [frames, channels] of the frames that are now complete."""
        if self._resampler is None and len(samples):
            self._resampler = Resampler(self.rate, SAMPLE_RATE, samples.shape[1])
            self._pending = _zeros(PADDING, samples.shape[1])
        self._count += len(samples)
        joined = self._pending
        channels = joined.shape[1]
        if self._resampler:
            converted = self._resampler.convert(samples if len(samples) else joined[:0], last)
            after = (_zeros(PADDING + self._frontend.length, channels),) if last else ()
            joined = np.concatenate((joined, converted, *after))
        power = self._frontend.analyse(joined[:, 0])
        self._pending = joined[len(power) * FRAME_SHIFT :]
        if channels == 1:
            return power
        return sum(map(self._frontend.analyse, joined.T[1:]), power) / np.float32(channels)


def whole_power(audio: Audio, frontend: Frontend, limit_s: float = MAX_UTTERANCE_S) -> tuple[np.ndarray, float]:
    """The frames and the length in seconds of a recording that is to be treated as one utterance."""
    stream = FrameStream(frontend, audio.rate)
    parts = []
    for block in audio.blocks:
        parts.append(stream.push(stream.checked(block)))
        if stream.seconds > limit_s:
            raise AudioError(f"longer than the limit of {limit_s:g} s for one utterance")
    return np.concatenate([*parts, stream.push(np.zeros((0, 1), np.float32), last=True)]), stream.seconds
