"""The time for which a stream waits for speech before it reports that there is no input."""

from collections.abc import Callable
from numbers import Real

from synthrec.errors import SynthrecError

_TICK_S = 0.1


class NoInputTimer:
    """It counts samples, and acts only at ticks that are fixed in the stream. So it does not depend on the chunks."""

    def __init__(self, seconds: object, rate: float) -> None:
        if isinstance(seconds, bool) or not (isinstance(seconds, Real) and float(seconds) > 0):
            raise SynthrecError(f"the time to wait for input must be a number of seconds over 0, not {seconds!r}")
        self._limit = float(seconds) * rate
        self._tick = round(_TICK_S * rate)
        self._now = 0
        self._since = 0

    @property
    def until_tick(self) -> int:
        return self._tick - self._now % self._tick

    def restart(self) -> None:
        self._since = max(self._since, self._now + self.until_tick)

    def hold(self, samples: int) -> None:
        """It starts again after so many."""
        self._since = max(self._since, self._now + samples)

    def has_run_out(self, samples: int, is_hearing: Callable[[], bool]) -> bool:
        """After so many more, which must not pass a tick. If so, it starts again."""
        self._now += samples
        if not samples or self._now % self._tick or self._now - self._since < self._limit or is_hearing():
            return False
        self._since = self._now
        return True
