"""The microphone, through sounddevice."""

import queue
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from synthrec.audio.decoding import Warn
from synthrec.audio.samples import Audio
from synthrec.errors import AudioError

BLOCK_S = 0.05
_PIPE = "or pipe audio in: arecord -f S16_LE -r 16000 -t raw | synthrec listen --raw 16000 -"


@contextmanager
def open_microphone(device: str | None, warn: Warn) -> Iterator[Audio]:
    """`device` is a number or a part of a name; None is the system's default."""
    try:
        import sounddevice
    except ImportError:
        raise AudioError(f"the microphone needs sounddevice: pip install sounddevice, {_PIPE}") from None
    except OSError:
        raise AudioError(f"the microphone needs PortAudio (on Debian, libportaudio2); install it, {_PIPE}") from None
    arrivals: queue.SimpleQueue[tuple[np.ndarray, bool]] = queue.SimpleQueue()

    def arrive(block: np.ndarray, count: int, time: Any, status: Any) -> None:
        arrivals.put((block.copy(), bool(status.input_overflow)))

    def blocks() -> Iterator[np.ndarray]:
        while True:
            try:
                block, lost = arrivals.get(timeout=5)
            except queue.Empty:
                raise AudioError("the microphone has stopped sending audio") from None
            if lost:
                warn("the microphone dropped some audio")
            yield block

    chosen = int(device) if device and device.isdecimal() else device
    try:
        rate = sounddevice.query_devices(chosen, "input")["default_samplerate"]
        stream = sounddevice.InputStream(rate, round(rate * BLOCK_S), chosen, 1, "float32", callback=arrive)
        stream.start()
    except (sounddevice.PortAudioError, ValueError) as error:
        raise AudioError(f"no microphone could be opened ({error}); connect one, {_PIPE}") from None
    try:
        yield Audio(rate, blocks())
    finally:
        stream.close()
