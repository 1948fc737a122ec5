"""Arrays as callers bring them to float32 samples [frames, channels], and a change of rate."""

from collections.abc import Iterable
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from synthrec.errors import AudioError
from synthrec.kernels.jit import kernel

RATES_HZ = (4_000, 768_000)
MAX_CHANNELS = 64
_NUMBERS = (int, float, Real)  # the first two are far quicker to test for
_FLOAT32 = np.dtype(np.float32)
MAX_AMPLITUDE = 1e10  # float arrays may hold integer values; more than this would overflow float32 power


class Audio(NamedTuple):
    """Blocks are read as they are asked for, so a recording's length needs no memory."""

    rate: float
    blocks: Iterable[np.ndarray]
    seconds: float | None = None  # roughly, if it is known beforehand


class Span(NamedTuple):
    """A part of a recording."""

    start_s: float
    end_s: float
    channel: int | None = None  # from 0; None for all


def check_rate(rate: Any) -> float:
    if rate is None:
        raise AudioError("an array of samples needs its sample_rate, such as sample_rate=16000")
    is_number: bool = isinstance(rate, _NUMBERS)
    if not (is_number and RATES_HZ[0] <= rate <= RATES_HZ[1]):
        raise AudioError(f"the sample rate must be from {RATES_HZ[0]} to {RATES_HZ[1]} Hz, not {repr(rate)[:40]}")
    return float(rate)


@kernel
def _count_sane(samples: np.ndarray) -> int:
    count = np.int64(0)
    for at in range(len(samples)):
        count += abs(samples[at]) <= np.float32(MAX_AMPLITUDE)
    return int(count)


def _sane(flat: np.ndarray) -> np.ndarray:
    if _count_sane(flat) < len(flat):
        raise AudioError("some samples are NaN, infinite or absurdly large")
    return flat


def as_samples(given: Any, channels: int | None = None) -> np.ndarray:
    """Accepts [frames], [frames, channels] and [channels, frames]. `channels` is what earlier blocks had."""
    if type(given) is np.ndarray and given.ndim == 1 and channels in (None, 1) and given.dtype == _FLOAT32:
        return _sane(given.ravel())[:, None]  # the usual case, for less work
    try:
        array = np.asarray(given)
    except ValueError:
        array = np.asarray(None)
    if array.dtype.kind not in "iuf" or array.ndim not in (1, 2):
        raise AudioError(f"samples must be numbers in one or two dimensions, not {array.dtype} of shape {array.shape}")
    if array.ndim == 1:
        array = array[:, None]
    elif array.shape[1] != channels and 0 < array.shape[0] < array.shape[1] > 8:
        array = array.T
    if not 0 < array.shape[1] <= MAX_CHANNELS:
        raise AudioError(f"{array.shape[1]} channels; the limit is 1 to {MAX_CHANNELS}")
    if len(array) and array.shape[1] != (channels or array.shape[1]):
        raise AudioError(f"a block has {array.shape[1]} channels, but those before it had {channels}")
    if array.dtype.kind != "f":
        half = 2.0 ** (8 * array.dtype.itemsize - 1) if array.dtype.itemsize < 8 else 32768.0
        return (array.astype(np.float32) - half * (array.dtype.kind == "u")) / half
    if array.dtype != np.float32:
        with np.errstate(over="ignore"):
            array = array.astype(np.float32, "C")
    return _sane(array.ravel()).reshape(array.shape)


class Resampler:
    """The output does not depend on how the input is cut into blocks."""

    def __init__(self, rate: float, target: int, channels: int) -> None:
        self.channels = channels
        self._stream = None
        if rate != target:
            import soxr

            self._stream = soxr.ResampleStream(rate, target, channels, dtype="float32")

    def convert(self, block: np.ndarray, last: bool = False) -> np.ndarray:
        return self._stream.resample_chunk(np.ascontiguousarray(block), last) if self._stream else block
