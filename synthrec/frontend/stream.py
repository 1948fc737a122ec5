"""A front end applied to audio that arrives in blocks, at any rate and with any number of channels."""

from typing import Any

import numpy as np

from synthrec.audio.samples import Audio, Resampler, as_samples, check_rate
from synthrec.errors import AudioError
from synthrec.frontend.bark import BarkFrontend
from synthrec.frontend.framing import SAMPLE_RATE, STEP, STEP_MS

MAX_UTTERANCE_S = 600


class FrameStream:
    """Audio channels are averaged as power, so one that is silent or of opposite phase does no harm."""

    def __init__(self, frontend: BarkFrontend, rate: Any) -> None:
        self._frontend, self._rate = frontend, check_rate(rate)
        self._resampler: Resampler | None = None
        self._pending = np.zeros((0, 1), np.float32)

    def push(self, block: Any, last: bool = False) -> np.ndarray:
        """Channel powers [frames, channels] of the frames that are now complete."""
        samples = as_samples(block, self._resampler.channels if self._resampler else None)
        if self._resampler is None and len(samples):
            self._resampler = Resampler(self._rate, SAMPLE_RATE, samples.shape[1])
        if self._resampler and (len(samples) or last):
            fresh = self._resampler.convert(samples.reshape(-1, self._resampler.channels), last)
            self._pending = np.concatenate([self._pending, fresh]) if len(self._pending) else fresh
        if len(self._pending) < self._frontend.length:
            self._pending = self._pending.copy()  # the caller may reuse its buffer
            return np.zeros((0, len(self._frontend.centres_hz)), np.float32)
        first, *others = (self._frontend.analyse(channel) for channel in self._pending.T)
        self._pending = self._pending[len(first) * STEP :].copy()
        return sum(others, first) / np.float32(1 + len(others)) if others else first

    def finish(self) -> np.ndarray:
        return self.push(np.zeros(0, np.float32), last=True)


def whole_power(audio: Audio, frontend: BarkFrontend) -> np.ndarray:
    """A recording that is to be treated as one utterance."""
    stream, parts, frames = FrameStream(frontend, audio.rate), [], 0
    for block in audio.blocks:
        parts.append(stream.push(block))
        if (frames := frames + len(parts[-1])) * STEP_MS > 1000 * MAX_UTTERANCE_S:
            raise AudioError(f"longer than the limit of {MAX_UTTERANCE_S} s for one utterance")
    return np.concatenate([*parts, stream.finish()])
